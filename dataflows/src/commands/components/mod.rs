//! The irreducible components of a variety, as the minimal primes of its ideal.

mod claim;
mod question;

pub use zariski_algebra::text::NamedOrder;
use zariski_algebra::text::{self, Document, NamedSystem};

pub(super) use self::question::MinimalPrimes;
pub use self::question::{Answer, Component, FORMATS};
use super::computation::Request;
use super::error::Error;
use super::question::{ask, request};
use crate::Runtime;

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The order of the bases; by default the ring's.
    pub order: Option<NamedOrder>,
    /// Whether the intersection of the primes is wanted too. It is then what is written.
    pub radical: bool,
    /// Whether to prove every basis that is lifted from primes.
    pub certify: bool,
    /// The seed of all random choices.
    pub seed: u64,
}

/// Finds the minimal primes of the ideal `I`, over the field of its ring.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::components;
///
/// // A double plane and a line.
/// let text = "ring R = 0, (x,y,z), dp; ideal I = x^2*y, x^2*z;";
/// let mut options = components::Options::default();
/// options.radical = true;
/// let answer = components(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(answer.components[0].basis, ["x"]);
/// assert_eq!(answer.components[1].basis, ["z", "y"]);
/// assert_eq!(answer.components[1].dimension, 1);
/// assert_eq!(answer.radical.unwrap(), ["x*z", "x*y"]);
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn components(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
    let (question, input) = pose(&text.parse()?, options)?;
    ask(question, input, options.seed, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    let (question, input) = pose(document, options)?;
    Ok(request(question, input, options.seed))
}

fn pose(document: &Document, options: &Options) -> Result<(MinimalPrimes, NamedSystem), text::Error> {
    let input = document.commutative_ideal(options.order.unwrap_or(NamedOrder::Ring))?;
    Ok((MinimalPrimes { radical: options.radical, certify: options.certify }, input))
}
