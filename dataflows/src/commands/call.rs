//! The tie between a runtime and the one problem that it serves.

use zariski_storage::Manifest;

use super::error::Error;
use crate::{Runtime, kept};

/// Ties an unused runtime to the problem of `manifest`, and refuses one that has served another.
///
/// Stages are known by their names alone, so those of another problem would pass for this one's. The caller chose the
/// manifest of the run directory, so the journal itself must tell: it keeps the problem's hash in place of an answer.
pub fn serve(runtime: &mut Runtime<'_>, manifest: &Manifest) -> Result<(), Error> {
    if runtime.journal().size() == 0 {
        return Ok(runtime.keep(&manifest.hash)?);
    }
    match kept::<String>(runtime.journal()) {
        Ok(Some(hash)) if hash == manifest.hash => Ok(()),
        Err(error @ crate::Error::Storage(_)) => Err(error.into()),
        _ => Err(Error::OtherProblem),
    }
}
