//! The kinds of change to the file system.

use std::path::Path;

use serde::Serialize;

/// What is about to be done to a path.
#[derive(Clone, Copy, Serialize)]
#[serde(tag = "operation", rename_all = "snake_case")]
pub enum Operation<'a> {
    Create,
    CreateDirectory,
    Write { offset: u64, bytes: &'a [u8] },
    Truncate { length: u64 },
    Sync,
    SyncDirectory,
    Rename { to: &'a Path },
    Remove,
    Lock,
}
