//! One call for each command: text in, answer out.
//!
//! ```
//! use zariski_dataflows::Runtime;
//! use zariski_dataflows::commands::gb;
//!
//! let text = "ring R = 0, (x,y), lp; ideal I = x^2 - y, x*y - 1;";
//! let basis = gb(text, &gb::Options::default(), &mut Runtime::on_calling_thread()?)?;
//! assert_eq!(basis.to_string(), "y^3-1\nx-y^2\n");
//! # Ok::<(), zariski_dataflows::commands::Error>(())
//! ```
//!
//! | Function | Answer |
//! |---|---|
//! | [`gitfan()`], [`groebner_fan()`], [`tropical()`], [`secondary_fan()`] | a [`Fan`] |
//! | [`chamber()`] | the GIT cone of one class |
//! | [`gb()`] | a reduced Gröbner basis, or a comprehensive system |
//! | [`components()`] | the minimal primes, and the radical |
//! | [`smooth()`] | whether a variety is smooth, or its singular points |
//! | [`triangularize()`] | regular chains, and the solutions |
//!
//! The text is any input of the command line. The module of the same name has the options, which are that command's
//! flags. The runtime is the calling thread, or one that is [open](crate::Runtime::open) on a run directory, with
//! threads and limits; there a call that was stopped goes on when it is made again. A runtime serves one problem, and
//! refuses any other with [`Error::OtherProblem`].
//!
//! A program that keeps runs as the command line does takes the call apart: each module's `read` makes a [`Request`],
//! and [`restore`] makes its [`Computation`] again from a manifest.

mod call;
pub mod chamber;
pub mod components;
mod computation;
mod error;
mod fan;
pub mod gb;
pub mod gitfan;
pub mod groebner_fan;
mod question;
pub mod secondary_fan;
pub mod smooth;
mod summary;
#[cfg(test)]
mod tests;
pub mod triangularize;
pub mod tropical;
mod weights;

pub use chamber::chamber;
pub use components::components;
pub use computation::{Computation, Delivery, Request, Sink, Tree};
pub use error::Error;
pub use fan::{FORMATS as FAN_FORMATS, Fan, Orbit};
pub use gb::gb;
pub use gitfan::gitfan;
pub use groebner_fan::groebner_fan;
pub use secondary_fan::secondary_fan;
pub use smooth::smooth;
pub use summary::Summary;
pub use triangularize::triangularize;
pub use tropical::tropical;
use zariski_algebra::text;
use zariski_storage::RunDirectory;

use self::question::Question;

/// The computation of the [`Request`] whose manifest `directory` has, with these names for its variables. It is yet to be
/// [configured](Computation::configure).
pub fn restore(directory: &RunDirectory, variables: &[String]) -> Result<Box<dyn Computation>, Error> {
    let restore = match &*directory.manifest().command {
        gitfan::COMMAND => gitfan::restore,
        weights::GROEBNER | weights::TROPICAL | weights::SECONDARY => weights::restore,
        chamber::Chamber::COMMAND => question::restore::<chamber::Chamber>,
        gb::ReducedBasis::COMMAND => question::restore::<gb::ReducedBasis>,
        gb::Parametric::COMMAND => question::restore::<gb::Parametric>,
        components::MinimalPrimes::COMMAND => question::restore::<components::MinimalPrimes>,
        smooth::Smoothness::COMMAND => question::restore::<smooth::Smoothness>,
        triangularize::RegularChains::COMMAND => question::restore::<triangularize::RegularChains>,
        command => {
            let place = directory.path().display();
            return Err(text::Error::new(format!("{place} is a run of {command:?}, which this release lacks")).into());
        }
    };
    Ok(restore(directory, variables)?)
}
