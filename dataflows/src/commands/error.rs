//! Why a command has no answer.

use zariski_algebra::text;

/// Why a command has no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input or the options are wrong, or the problem has no answer of the kind asked for.
    #[error(transparent)]
    Input(#[from] text::Error),
    /// The run was stopped, or has failed for a reason other than its input.
    #[error(transparent)]
    Run(crate::Error),
    /// The journal of the runtime is that of another problem.
    #[error("this runtime has served another problem: take a new runtime, and a new run directory")]
    OtherProblem,
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Error {
        match error {
            crate::Error::Algebra(_) | crate::Error::NotASymmetry(_) => Error::Input(text::Error::new(error)),
            _ => Error::Run(error),
        }
    }
}

impl From<zariski_algebra::Error> for Error {
    fn from(error: zariski_algebra::Error) -> Error {
        crate::Error::from(error).into()
    }
}

impl From<zariski_storage::Error> for Error {
    fn from(error: zariski_storage::Error) -> Error {
        Error::Run(error.into())
    }
}
