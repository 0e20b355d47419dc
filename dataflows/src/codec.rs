//! The bytes of everything that is stored or sent as a value.

use serde::{Deserialize, Serialize};

use crate::error::Error;

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("our types have sequences of known length")
}

pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
    postcard::from_bytes(bytes).map_err(|error| Error::Internal(format!("a record cannot be read: {error}")))
}
