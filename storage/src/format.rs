//! The version of what is stored.

/// The version of the manifest, the journal, and the keys and records in it.
pub const FORMAT: u64 = 2;
