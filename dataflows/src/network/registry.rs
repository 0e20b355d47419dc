//! The kinds of stages that this process can take part in, by name.
//!
//! The launcher announces a stage as a name and an encoded problem. That is all that the runtime knows of it.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::process::Process;
use crate::Error;

/// A worker's part in a stage, given its problem.
pub type Serve = fn(&mut Process, Vec<u8>) -> Result<(), Error>;

static KINDS: Mutex<BTreeMap<String, Serve>> = Mutex::new(BTreeMap::new());

pub fn register(kind: String, serve: Serve) {
    KINDS.lock().unwrap_or_else(PoisonError::into_inner).insert(kind, serve);
}

pub fn find(kind: &str) -> Result<Serve, Error> {
    let serve = KINDS.lock().unwrap_or_else(PoisonError::into_inner).get(kind).copied();
    serve.ok_or_else(|| Error::Internal(format!("this program does not know the {kind}")))
}
