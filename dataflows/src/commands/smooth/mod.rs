//! Whether a variety is smooth.

mod grading;
mod question;
mod summary;

pub use zariski_algebra::smooth::Method;
use zariski_algebra::smooth::Scheme;
use zariski_algebra::text::{Document, NamedOrder, NamedSystem};

use self::grading::Grading;
pub(super) use self::question::Smoothness;
pub use self::question::{Answer, FORMATS};
use super::computation::Request;
use super::error::Error;
use super::question::{ask, request};
use crate::Runtime;

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether the variety is the quotient by a grading: by `Q`, or else by the order's weights, or by inferred ones.
    pub projective: bool,
    /// A class inside one chamber of `Q`, as in `1,2`, if that has several. It implies `projective`.
    pub at: Option<String>,
    /// How the rank of the Jacobian matrix is bounded.
    pub method: Method,
    /// The seed of all random choices.
    pub seed: u64,
}

/// Decides whether the variety of the ideal `I` is smooth.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::smooth;
///
/// // The cone over a conic is singular at its vertex, and the conic itself is smooth.
/// let text = "ring R = 0, (x,y,z), dp; ideal I = x*y - z^2;";
/// let mut options = smooth::Options::default();
/// assert!(!smooth(text, &options, &mut Runtime::on_calling_thread()?)?.smooth);
/// options.projective = true;
/// let conic = smooth(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(conic.to_string(), "smooth of dimension 1");
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn smooth(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
    let (question, input) = pose(&text.parse()?, options)?;
    ask(question, input, options.seed, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    let (question, input) = pose(document, options)?;
    Ok(request(question, input, options.seed))
}

fn pose(document: &Document, options: &Options) -> Result<(Smoothness, NamedSystem), Error> {
    // Only its weights matter, so any order will do.
    let input =
        document.commutative_ideal(NamedOrder::Ring).or_else(|_| document.commutative_ideal(NamedOrder::Grevlex))?;
    let projective = options.projective || options.at.is_some();
    let mut grading = None;
    if options.at.is_some() || (projective && document.has_grading()) {
        grading = Some(Grading::read(document, options.at.as_deref())?);
    }
    if projective
        && grading.is_none()
        && let Err(index) = Scheme::projective_over(&input.system, &input.extension())?
    {
        let others = if index == 0 { "" } else { " together with those before it" };
        let cause = format!("no positive weights make generator {} homogeneous{others}", index + 1);
        return Err(document.refuse_generator(index, cause).help("without --projective, the variety is affine").into());
    }
    let question = Smoothness { projective, method: options.method, grading };
    // A class may lie outside the cone of the degrees.
    question.scheme(&input)?;
    Ok((question, input))
}
