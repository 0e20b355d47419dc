//! The zeros of a polynomial system, as regular chains.

mod question;

use zariski_algebra::Rational;
use zariski_algebra::polynomial::Polynomial;
use zariski_algebra::text::{self, Document, NamedOrder, NamedSystem};
use zariski_algebra::triangular::{MAX_EXPONENT, MAX_VARIABLES};
pub use zariski_algebra::triangular::{Method, Sense};

pub(super) use self::question::RegularChains;
pub use self::question::{Answer, FORMATS};
use super::computation::Request;
use super::error::Error;
use super::question::{ask, request};
use crate::Runtime;
pub use crate::triangular::Schedule;

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How the chains are found.
    pub method: Method,
    /// What they cover.
    pub sense: Sense,
    /// When a task may start.
    pub schedule: Schedule,
    /// Whether to prove that no solution is missing.
    pub certify: bool,
    /// Over the rationals in dimension 0: whether to list the real solutions.
    pub real: bool,
    /// Over a prime field: whether to list the solutions in that field.
    pub points: bool,
    /// The seed of all random choices.
    pub seed: u64,
}

/// Covers the zeros of the ideal `I` by regular chains. The first variable is the greatest.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::triangularize;
///
/// // A circle meets a parabola in four points, of which two are real.
/// let text = "ring R = 0, (x,y), lp; ideal I = x^2 + y^2 - 1, x - y^2;";
/// let mut options = triangularize::Options::default();
/// options.real = true;
/// let zeros = triangularize(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(zeros.chains, [["y^4+y^2-1", "x-y^2"]]);
/// assert_eq!(zeros.solutions, Some(4.into()));
/// assert_eq!(zeros.real.map(|real| real.len()), Some(2));
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn triangularize(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
    let (question, input) = pose(&text.parse()?, options)?;
    ask(question, input, options.seed, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    let (question, input) = pose(document, options)?;
    Ok(request(question, input, options.seed))
}

fn pose(document: &Document, options: &Options) -> Result<(RegularChains, NamedSystem), text::Error> {
    let Options { method, sense, schedule, certify, real, points, .. } = *options;
    let input = document.commutative_ideal(NamedOrder::Lex)?;
    let system = &input.system;
    let is_steep = |f: &Polynomial<Rational>| f.terms().any(|term| term.1.iter().any(|&e| e > MAX_EXPONENT));
    if let Some(index) = system.generators.iter().position(is_steep) {
        let cause = format!("an exponent exceeds the limit of {MAX_EXPONENT} for regular chains");
        return Err(document.refuse_generator(index, cause));
    }
    let is_rational = system.characteristic.is_zero();
    let refusals = [
        (system.variables > MAX_VARIABLES, &*format!("regular chains have a limit of {MAX_VARIABLES} variables")),
        (
            real && input.parameters > 0,
            "--real needs the rationals themselves, without parameters or algebraic numbers",
        ),
        (points && input.parameters > 0, "--points needs a prime field, without parameters or algebraic numbers"),
        (real && !is_rational, "--real needs the rationals; over a prime field there is --points"),
        (points && is_rational, "--points needs a prime field; over the rationals there is --real"),
        (points && sense == Sense::Kalkbrener, "--points needs the sense of Lazard and Wu, which misses no point"),
    ];
    match refusals.into_iter().find(|refusal| refusal.0) {
        Some((_, cause)) => Err(text::Error::new(cause)),
        None => Ok((RegularChains { method, sense, schedule, certify, real, points }, input)),
    }
}
