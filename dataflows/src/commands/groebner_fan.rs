//! The Gröbner fan of an ideal.

use zariski_algebra::text::{Document, FanKind};
use zariski_storage::Manifest;

use super::computation::Request;
use super::error::Error;
use super::fan::{Fan, FanRun};
use super::weights::{self, Wanted};
use crate::Runtime;

/// The flags of the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether to ignore the group `G`.
    pub no_symmetry: bool,
    /// Whether each orbit has the inner normals of its facets.
    pub facets: bool,
    /// Whether each orbit has its rays, and those of the fan are counted.
    pub rays: bool,
    /// Whether the cones of each dimension are counted.
    pub f_vector: bool,
}

/// The Gröbner fan of the ideal `I`, up to the group `G`.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::groebner_fan;
///
/// // The twisted cubic has eight reduced Gröbner bases.
/// let text = "ring R = 0, (a,b,c,d), dp; ideal I = ac - b2, bd - c2, ad - bc;";
/// let fan = groebner_fan(text, &groebner_fan::Options::default(), &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(fan.to_string(), "8 cones of dimension 4 in 8 orbits");
/// for orbit in fan.iter() {
///     assert!(orbit?.basis.is_some_and(|basis| basis.len() >= 3));
/// }
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn groebner_fan(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Fan, Error> {
    let (run, manifest) = pose(&text.parse()?, options)?;
    run.ask(&manifest, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    pose(document, options).map(|(run, manifest)| run.request(manifest))
}

fn pose(document: &Document, options: &Options) -> Result<(FanRun, Manifest), Error> {
    let Options { no_symmetry, facets, rays, f_vector, .. } = *options;
    let kind = FanKind::Groebner;
    weights::pose(weights::GROEBNER, document, Wanted { kind, no_symmetry, facets, rays, f_vector })
}
