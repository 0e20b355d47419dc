//! The steps of the GIT fan as graphs: their keys and records.
//!
//! Keys and records are stored in journals. Changing one needs a new format version.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::git::{
    Arrangement, Chambers, ConeOrbits, ConeUnion, Contractions, FaceSearch, FaceTest, Grading, Method, Problem,
    RayOrbits, Region, Symmetry, WallSearch,
};
use zariski_algebra::{BitSet, Cancel, Int};

use super::chambers::{ChamberGraph, Unions, set_key};
use super::class_steps::Part;
use crate::orbit_lines::Lines;
use crate::traversal::{BRANCH, Expansion, Graph, GraphSource, LEAF};
use crate::{Error, decode, encode};

#[derive(Clone, Serialize, Deserialize)]
pub enum GitGraph {
    /// One task, to the group.
    FindSymmetry(Arc<Problem>),
    /// The place of a generator, to whether the ideal shows that it permutes the a-faces.
    Symmetry(Arc<Problem>),
    /// One task, to the method.
    Method(Arc<Problem>),
    /// A branch is a prefix of choices, a byte each. A leaf is a face, to whether it is an a-face.
    Faces(Arc<Problem>),
    /// A flat, to the a-faces found there.
    Flats(Arc<Problem>),
    /// A variable, to the cone of the other degrees.
    Omitting(Arc<Problem>),
    /// An a-face, to its orbit cone if that meets the region.
    OrbitCones(Arc<Problem>, Arc<Region>),
    /// A variable, to the union of the orbit cones without it.
    Unions(Arc<Problem>, Arc<Region>),
    /// The code of a chamber, to the size of its orbit.
    Chambers(Arc<Arrangement>, Grading, Option<Lines>, Option<Unions>),
    /// A branch is the code of a chamber. A leaf is the name of a ray, to its weight.
    Rays(Arc<Arrangement>),
    /// A branch is the code of a chamber, to twice its orbit's share in the walls of each kind.
    Walls(Arc<Arrangement>, Grading, Unions),
    /// A branch is the code of a chamber. A leaf is the name of a cone, to its dimension and its weight.
    Cones(Arc<Arrangement>, Grading),
    /// One task about a single class.
    Chamber(Arc<Problem>, Part),
}

/// A graph that is given by its expansion, which returns the record.
struct Tasks<F>(F);

impl<F> Graph for Tasks<F>
where
    F: Fn(&[u8], &mut Expansion, &Cancel) -> Result<Vec<u8>, Error> + Send + Sync,
{
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        expansion.record = self.0(key, expansion, cancel)?;
        Ok(())
    }
}

fn tasks(
    expand: impl Fn(&[u8], &mut Expansion, &Cancel) -> Result<Vec<u8>, Error> + Send + Sync + 'static,
) -> Arc<dyn Graph> {
    Arc::new(Tasks(expand))
}

impl GraphSource for GitGraph {
    const NAME: &str = "zariski GIT fan";

    fn build(&self) -> Result<Arc<dyn Graph>, Error> {
        Ok(match self.clone() {
            GitGraph::FindSymmetry(problem) => {
                tasks(move |_, _, cancel| Ok(encode(&Symmetry::find(&problem, cancel)?)))
            }
            GitGraph::Symmetry(problem) => tasks(move |key, _, cancel| {
                Ok(encode(&problem.plainly_permutes_faces(&problem.symmetry()[decode::<usize>(key)?], cancel)?))
            }),
            GitGraph::Method(problem) => tasks(move |_, _, cancel| Ok(encode(&Method::choose(&problem, cancel)?))),
            GitGraph::Faces(problem) => faces(&problem),
            GitGraph::Flats(problem) => flats(&problem),
            GitGraph::Omitting(problem) => {
                tasks(move |key, _, cancel| Ok(encode(&Region::omitting(&problem, decode(key)?, cancel)?)))
            }
            GitGraph::OrbitCones(problem, region) => tasks(move |key, _, cancel| {
                Ok(encode(&region.orbit_cone(&problem, &BitSet::from_bytes(key), cancel)?))
            }),
            GitGraph::Unions(problem, region) => {
                let search = WallSearch::new(&problem);
                tasks(move |key, _, cancel| {
                    Ok(encode(&ConeUnion::without(decode(key)?, &problem, &search, &region, cancel)?))
                })
            }
            GitGraph::Chambers(arrangement, grading, lines, unions) => {
                Arc::new(ChamberGraph::new(&arrangement, &grading, lines, unions.as_ref()))
            }
            GitGraph::Rays(arrangement) => rays(&arrangement),
            GitGraph::Walls(arrangement, grading, unions) => walls(&arrangement, &grading, &unions),
            GitGraph::Cones(arrangement, grading) => cones(&arrangement, &grading)?,
            GitGraph::Chamber(problem, part) => tasks(move |_, _, cancel| Ok(part.compute(&problem, cancel)?)),
        })
    }
}

fn faces(problem: &Problem) -> Arc<dyn Graph> {
    let search = FaceSearch::new(problem);
    let test = FaceTest::new(problem);
    let variables = problem.ideal().variables();
    tasks(move |key, expansion, cancel| {
        if let [LEAF, face @ ..] = key {
            return Ok(encode(&test.is_full_a_face(&BitSet::from_bytes(face), cancel)?));
        }
        let branches = search.explore(&Vec::from_iter(key[1..].iter().map(|&choice| choice != 0)), cancel)?;
        for face in &branches.faces {
            expansion.neighbour(&set_key(&[LEAF], face, variables), &[]);
        }
        for prefix in branches.prefixes {
            expansion.neighbour(&Vec::from_iter([BRANCH].into_iter().chain(prefix.into_iter().map(u8::from))), &[]);
        }
        Ok(Vec::new())
    })
}

fn flats(problem: &Problem) -> Arc<dyn Graph> {
    let search = WallSearch::new(problem);
    let variables = problem.ideal().variables();
    tasks(move |key, expansion, cancel| {
        let flat = search.explore(&BitSet::from_bytes(key), cancel)?;
        flat.larger.iter().for_each(|larger| expansion.neighbour(&set_key(&[], larger, variables), &[]));
        Ok(encode(&flat.faces))
    })
}

fn rays(arrangement: &Arrangement) -> Arc<dyn Graph> {
    let fan = Chambers::new(arrangement.clone());
    let rays = RayOrbits::new(&fan);
    tasks(move |key, expansion, cancel| {
        if let [LEAF, name @ ..] = key {
            return Ok(encode(&rays.weight(name)));
        }
        let chamber = fan.chamber(BitSet::from_bytes(&key[1..]));
        for name in rays.names(&chamber, cancel)? {
            expansion.neighbour(&[&[LEAF], &name[..]].concat(), &[]);
        }
        for code in rays.translates(&chamber) {
            expansion.neighbour(&set_key(&[BRANCH], &code, fan.code_size()), &[]);
        }
        Ok(Vec::new())
    })
}

fn walls(arrangement: &Arrangement, grading: &Grading, unions: &[ConeUnion]) -> Arc<dyn Graph> {
    let fan = Chambers::new(arrangement.clone());
    let contractions = Contractions::new(&fan, grading, unions);
    tasks(move |key, _, cancel| {
        let chamber = fan.chamber(BitSet::from_bytes(&key[1..]));
        let mut halves = [0u64; 3];
        for wall in contractions.model(&chamber, cancel)?.walls {
            halves[wall.kind as usize] += if wall.neighbour.is_some() { 1 } else { 2 };
        }
        let orbit_size = chamber.orbit_size();
        Ok(encode(&halves.map(|count| &orbit_size * &Int::from(count))))
    })
}

fn cones(arrangement: &Arrangement, grading: &Grading) -> Result<Arc<dyn Graph>, Error> {
    let orbits = ConeOrbits::new(arrangement, grading)?;
    let fan = Chambers::new(arrangement.clone());
    Ok(tasks(move |key, expansion, cancel| {
        if let [LEAF, name @ ..] = key {
            return Ok(encode(&orbits.weight(name)?));
        }
        let report = |name: &[u8]| expansion.neighbour(&[&[LEAF], name].concat(), &[]);
        orbits.names(&fan.chamber(BitSet::from_bytes(&key[1..])), report, cancel)?;
        Ok(Vec::new())
    }))
}
