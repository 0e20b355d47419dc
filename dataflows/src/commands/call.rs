//! The tie between a runtime and the one problem that it serves.

use zariski_storage::Manifest;

use super::error::Error;
use crate::Runtime;

const PROBLEM: &str = "problem";

/// Ties an unused runtime to the problem of `manifest`, and refuses one that has served another.
///
/// Stages are known by their names alone, so those of another problem would pass for this one's. The caller chose the
/// manifest of the run directory, so the journal itself must tell: it begins with the problem's hash.
pub fn serve(runtime: &mut Runtime<'_>, manifest: &Manifest) -> Result<(), Error> {
    let is_unused = runtime.journal().size() == 0;
    let is_known = is_unused || runtime.journal().has_values(PROBLEM);
    if is_known && runtime.remember(PROBLEM, PROBLEM, |_| Ok(manifest.hash.clone()))? == manifest.hash {
        Ok(())
    } else {
        Err(Error::OtherProblem)
    }
}
