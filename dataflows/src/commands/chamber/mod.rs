//! The GIT cone of one class, without the fan.

mod output;
mod question;

use zariski_algebra::text::{self, Document, GitInput, NamedOrder, NamedSystem, read_class, write};

pub(super) use self::question::Chamber;
pub use self::question::{Answer, FORMATS};
use super::computation::{Request, lines_of};
use super::error::Error;
use super::question::{ask, request};
use crate::Runtime;

const ANTICANONICAL: [&str; 2] = ["anticanonical", "-K"];

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The class, as in `1,-2,3/2`: an entry for each row of `Q`. By default it is the anticanonical class of a complete
    /// intersection, which may also be called `anticanonical`.
    pub at: Option<String>,
    /// Whether the rays of the cone are wanted.
    pub rays: bool,
    /// Whether to decide if the quotient is quasismooth.
    pub smooth: bool,
}

/// The GIT cone of one class for the ideal `I` under the grading `Q`, and the properties of its quotient.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::chamber;
///
/// // The plane blown up in a point is Fano. Its other chamber contracts the exceptional curve.
/// let text = "ring R = 0, (x,y,z,e), dp; ideal I = 0; intmat Q[2][4] = 1,1,1,0,  -1,-1,0,1;";
/// let mut options = chamber::Options::default();
/// assert_eq!(chamber(text, &options, &mut Runtime::on_calling_thread()?)?.fano, Some(true));
/// options.at = Some("1,1".into());
/// let plane = chamber(text, &options, &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(plane.contracted, ["e"]);
/// assert_eq!(plane.minimal_faces.len(), 3);
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn chamber(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
    let (question, input) = pose(&text.parse()?, options)?;
    ask(question, input, 0, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    let (question, input) = pose(document, options)?;
    Ok(request(question, input, 0))
}

fn pose(document: &Document, options: &Options) -> Result<(Chamber, NamedSystem), text::Error> {
    let grading = GitInput::read(document, false)?.grading;
    let is_named = |at: &&str| ANTICANONICAL.iter().any(|name| name.eq_ignore_ascii_case(at.trim()));
    let class = options.at.as_deref().filter(|at| !is_named(at)).map(|at| read_class(at, grading.len())).transpose()?;
    let question = Chamber {
        grading: lines_of(&write::matrix("Q", &grading)),
        class: class.map(|class| write::vector(&class, ",")),
        rays: options.rays,
        smooth: options.smooth,
    };
    Ok((question, document.commutative_ideal(NamedOrder::Grevlex)?))
}
