//! The steps of the GIT fan as graphs: their keys, records and result lines.
//!
//! Keys and records are stored in journals. Changing one needs a new format version.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::git::{Arrangement, Chambers, FaceSearch, Grading, Problem, RayOrbits, Region};
use zariski_algebra::{BitSet, Cancel};

use crate::fans::{BRANCH, LEAF, Lines};
use crate::graph::{Expansion, Graph};
use crate::{Error, decode, encode};

#[derive(Clone, Serialize, Deserialize)]
pub enum Step {
    /// The place of a generator, to whether it fixes the ideal up to scaling.
    Symmetry(Arc<Problem>),
    /// A branch is a prefix of choices, a byte each. A leaf is a face, to whether it is an a-face.
    Faces(Arc<Problem>),
    /// A variable, to the cone of the other degrees.
    Omitting(Arc<Problem>),
    /// An a-face, to its orbit cone if that meets the region.
    OrbitCones(Arc<Problem>, Arc<Region>),
    /// The code of a chamber, to the size of its orbit.
    Chambers(Arc<Arrangement>, Grading, Option<Lines>),
    /// A branch is the code of a chamber. A leaf is the name of a ray, to its weight.
    Rays(Arc<Arrangement>),
}

enum Prepared {
    Symmetry(Arc<Problem>),
    Faces(Arc<Problem>, FaceSearch),
    Omitting(Arc<Problem>),
    OrbitCones(Arc<Problem>, Arc<Region>),
    Rays(Box<Chambers>, RayOrbits),
}

impl Step {
    pub fn graph(self) -> Arc<dyn Graph> {
        Arc::new(match self {
            Step::Symmetry(problem) => Prepared::Symmetry(problem),
            Step::Faces(problem) => Prepared::Faces(Arc::clone(&problem), FaceSearch::new(&problem)),
            Step::Omitting(problem) => Prepared::Omitting(problem),
            Step::OrbitCones(problem, region) => Prepared::OrbitCones(problem, region),
            Step::Chambers(arrangement, grading, lines) => {
                return Arc::new(ChamberGraph::new(&arrangement, &grading, lines));
            }
            Step::Rays(arrangement) => {
                let fan = Chambers::new(Arrangement::clone(&arrangement));
                let rays = RayOrbits::new(&fan);
                Prepared::Rays(Box::new(fan), rays)
            }
        })
    }
}

/// `prefix`, then a subset of `0..size`.
pub fn set_key(prefix: &[u8], set: &BitSet, size: usize) -> Vec<u8> {
    let mut key = prefix.to_vec();
    set.write(size, &mut key);
    key
}

impl Graph for Prepared {
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        expansion.record = match (self, key) {
            (Prepared::Symmetry(problem), _) => {
                encode(&problem.symmetry_fixes_ideal(&problem.symmetry()[decode::<usize>(key)?], cancel)?)
            }
            (Prepared::Faces(problem, _), [LEAF, face @ ..]) => {
                encode(&problem.is_a_face(&BitSet::from_bytes(face), cancel)?)
            }
            (Prepared::Faces(problem, search), _) => {
                let branches =
                    search.explore(&key[1..].iter().map(|&choice| choice != 0).collect::<Vec<_>>(), cancel)?;
                for face in &branches.faces {
                    expansion.neighbour(&set_key(&[LEAF], face, problem.ideal().variables()), &[]);
                }
                for prefix in branches.prefixes {
                    expansion.neighbour(
                        &[BRANCH].into_iter().chain(prefix.into_iter().map(u8::from)).collect::<Vec<_>>(),
                        &[],
                    );
                }
                Vec::new()
            }
            (Prepared::Omitting(problem), _) => encode(&Region::omitting(problem, decode(key)?, cancel)?),
            (Prepared::OrbitCones(problem, region), _) => {
                encode(&region.orbit_cone(problem, &BitSet::from_bytes(key), cancel)?)
            }
            (Prepared::Rays(_, rays), [LEAF, name @ ..]) => encode(&rays.weight(name)),
            (Prepared::Rays(fan, rays), _) => {
                let chamber = fan.chamber(BitSet::from_bytes(&key[1..]));
                for name in rays.names(&chamber, cancel)? {
                    expansion.neighbour(&[&[LEAF], &name[..]].concat(), &[]);
                }
                for code in rays.translates(&chamber) {
                    expansion.neighbour(&set_key(&[BRANCH], &code, fan.code_size()), &[]);
                }
                Vec::new()
            }
        };
        Ok(())
    }
}

/// The graph of the orbits of chambers.
pub struct ChamberGraph {
    pub fan: Chambers,
    grading: Grading,
    lines: Option<Lines>,
}

impl ChamberGraph {
    pub fn new(arrangement: &Arrangement, grading: &Grading, lines: Option<Lines>) -> ChamberGraph {
        ChamberGraph { fan: Chambers::new(arrangement.clone()), grading: grading.clone(), lines }
    }
}

/// A code as the number that names its orbit in results.
pub fn id(key: &[u8]) -> &[u8] {
    if key.is_empty() { &[0] } else { key }
}

impl Graph for ChamberGraph {
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let (chamber, mut neighbour) = (self.fan.chamber(BitSet::from_bytes(key)), Vec::new());
        let report = |code: &BitSet| {
            neighbour.clear();
            code.write(self.fan.code_size(), &mut neighbour);
            expansion.neighbour(&neighbour, &[]);
        };
        let orbit_size = chamber.neighbours(report, cancel)?;
        expansion.record = encode(&orbit_size);
        if let Some(lines) = &self.lines {
            lines.write(
                &mut expansion.text,
                id(key),
                &orbit_size,
                chamber.shape(&self.grading, lines.details, cancel)?,
            );
        }
        Ok(())
    }
}
