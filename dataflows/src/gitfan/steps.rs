//! The steps of the GIT fan as graphs: their keys, records and result lines.
//!
//! Keys and records are stored in journals. Changing one needs a new format version.

use std::io::Write;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::git::{Arrangement, Chamber, Chambers, FaceSearch, Grading, Problem, RayOrbits, Region};
use zariski_algebra::linear::Vector;
use zariski_algebra::{BitSet, Cancel, Int};

use super::Details;
use crate::graph::{Expansion, Graph};
use crate::{Error, decode, encode};

/// The first byte of a key in a stage with two kinds of nodes: those that lead to others, and those that count.
pub const BRANCH: u8 = 0;
pub const LEAF: u8 = 1;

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
    Chambers(Arc<Arrangement>, Option<(Grading, Details)>),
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
            Step::Chambers(arrangement, lines) => return Arc::new(ChamberGraph::new(&arrangement, lines)),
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
    lines: Option<LineWriter>,
}

struct LineWriter {
    grading: Grading,
    details: Details,
    /// What ends every line: the equations and the lineality space, which all chambers share.
    ending: Vec<u8>,
}

impl ChamberGraph {
    pub fn new(arrangement: &Arrangement, lines: Option<(Grading, Details)>) -> ChamberGraph {
        let lines = lines.map(|(grading, details)| {
            let equations = grading.user_equations(&arrangement.region().cone().equations());
            let (lineality, mut ending) = (arrangement.lines(), Vec::new());
            if details.facets && !equations.is_empty() {
                write_vectors(&mut ending, "equations", equations);
            }
            if details.rays && !lineality.is_empty() {
                write_vectors(&mut ending, "lineality", lineality.iter().map(|line| grading.user_point(line)));
            }
            ending.extend(b"}\n");
            LineWriter { grading, details, ending }
        });
        ChamberGraph { fan: Chambers::new(arrangement.clone()), lines }
    }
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
        self.lines.as_ref().map_or(Ok(()), |lines| lines.write(&mut expansion.text, key, &orbit_size, &chamber, cancel))
    }
}

impl LineWriter {
    fn write(
        &self,
        text: &mut Vec<u8>,
        key: &[u8],
        size: &Int,
        chamber: &Chamber<'_>,
        cancel: &Cancel,
    ) -> Result<(), Error> {
        text.extend(b"{\"id\":\"");
        let code = if key.is_empty() { &[0] } else { key };
        text.extend(
            code.iter().rev().flat_map(|byte| [byte >> 4, byte & 15]).map(|d| b"0123456789abcdef"[usize::from(d)]),
        );
        text.extend(b"\",\"orbit_size\":");
        write_integer(text, size);
        text.extend(b",\"point\":");
        write_list(text, &self.grading.user_point(&chamber.point()), write_integer);
        if self.details.facets {
            write_vectors(text, "facets", chamber.facets().iter().map(|facet| self.grading.user_form(facet)));
        }
        if self.details.rays {
            write_vectors(text, "rays", chamber.rays(cancel)?.iter().map(|ray| self.grading.user_point(ray)));
        }
        text.extend(&self.ending);
        Ok(())
    }
}

fn write_integer(text: &mut Vec<u8>, value: &Int) {
    write!(text, "{value}").expect("a vector takes any bytes");
}

fn write_list<T>(text: &mut Vec<u8>, items: &[T], write_item: impl Fn(&mut Vec<u8>, &T)) {
    text.push(b'[');
    for (place, item) in items.iter().enumerate() {
        text.extend((place > 0).then_some(b','));
        write_item(text, item);
    }
    text.push(b']');
}

fn write_vectors(text: &mut Vec<u8>, name: &str, vectors: impl IntoIterator<Item = Vector>) {
    let mut vectors = Vec::from_iter(vectors);
    vectors.sort_unstable();
    text.extend(format!(",\"{name}\":").bytes());
    write_list(text, &vectors, |text, vector| write_list(text, vector, write_integer));
}
