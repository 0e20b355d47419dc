//! The tropical variety of an ideal.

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
    /// Whether initial forms keep the terms of least weight, which negates the fan.
    pub min: bool,
    /// Whether to ignore the group `G`.
    pub no_symmetry: bool,
    /// Whether each orbit has the inner normals of its facets.
    pub facets: bool,
    /// Whether each orbit has its rays, and those of the fan are counted.
    pub rays: bool,
    /// Whether the cones of each dimension are counted.
    pub f_vector: bool,
}

/// The tropical variety of the ideal `I` with its multiplicities, up to the group `G`.
///
/// ```
/// use zariski_dataflows::Runtime;
/// use zariski_dataflows::commands::tropical;
///
/// // The Grassmannian G(2,4) has a cone for each of the three trees with four leaves.
/// let text = "Q[a,b,c,d,e,f] {a*f - b*e + c*d}";
/// let fan = tropical(text, &tropical::Options::default(), &mut Runtime::on_calling_thread()?)?;
/// assert_eq!((fan.orbits, fan.dimension, fan.lineality), (3, Some(5), 4));
/// # Ok::<(), zariski_dataflows::commands::Error>(())
/// ```
pub fn tropical(text: &str, options: &Options, runtime: &mut Runtime<'_>) -> Result<Fan, Error> {
    let (run, manifest) = pose(&text.parse()?, options)?;
    run.ask(&manifest, runtime)
}

/// Reads and checks the problem, and computes nothing.
pub fn read(document: &Document, options: &Options) -> Result<Request, Error> {
    pose(document, options).map(|(run, manifest)| run.request(manifest))
}

fn pose(document: &Document, options: &Options) -> Result<(FanRun, Manifest), Error> {
    let Options { no_symmetry, facets, rays, f_vector, .. } = *options;
    let kind = if options.min { FanKind::TropicalMin } else { FanKind::Tropical };
    weights::pose(weights::TROPICAL, document, Wanted { kind, no_symmetry, facets, rays, f_vector })
}
