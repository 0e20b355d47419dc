//! The secondary fan of a vector configuration.

use zariski_algebra::text::{Document, FanKind};
use zariski_storage::Manifest;

use super::computation::Request;
use super::error::Error;
pub use super::fan::SECONDARY_FORMATS as FORMATS;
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

/// The regular triangulations of the columns of `A`, up to the group `G`.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::secondary_fan;
///
/// // A pentagon has five triangulations, each of three triangles.
/// let text = "intmat A[3][5] = 1,1,1,1,1,  0,1,2,1,0,  0,0,1,2,1;";
/// let fan = secondary_fan(text, &secondary_fan::Options::default(), &mut Runtime::on_calling_thread()?)?;
/// assert_eq!(fan.orbits, 5);
/// for orbit in fan.iter() {
///     assert_eq!(orbit?.triangulation.map(|triangles| triangles.len()), Some(3));
/// }
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn secondary_fan(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Fan, Error> {
    let (run, manifest) = pose(&text.parse()?, options)?;
    run.ask(&manifest, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    pose(document, options).map(|(run, manifest)| run.request(manifest))
}

fn pose(document: &Document, options: &Options) -> Result<(FanRun, Manifest), Error> {
    let Options { no_symmetry, facets, rays, f_vector, .. } = *options;
    let kind = FanKind::Secondary;
    weights::pose(weights::SECONDARY, document, Wanted { kind, no_symmetry, facets, rays, f_vector })
}
