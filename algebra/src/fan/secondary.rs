//! The secondary fan of a vector configuration: its regular triangulations, joined by flips.
//!
//! A weight lifts the vectors, and the lower faces give its subdivision. The cone of a triangulation has an inequality
//! for each interior wall and each unused vector, and each of its facets is a flip. See De Loera, Rambau and Santos,
//! "Triangulations". The key of a node is its triangulation, so it carries no data.

use std::sync::{Arc, PoisonError, RwLock};

use foldhash::HashMap;

use super::space::Space;
use super::{Audit, Content, Details, Fan, Location, Orbit, Report, Shape, audit, rows};
use crate::cone::{Cone, extreme_rays};
use crate::linear::{Echelon, Vector, dot, negated, primitive, transpose, unit};
use crate::{Cancel, Error, Int};

/// The entries of circuits that a process remembers.
const MAX_REMEMBERED: usize = 1 << 23;

/// A set of columns.
type Simplex = u128;

/// A minimal linear relation among the columns, with the columns of positive and of negative coefficient.
struct Circuit {
    relation: Vector,
    sides: (Simplex, Simplex),
}

/// For each column outside a simplex, the circuit in both that is positive at this column.
type Circuits = Arc<[Option<Arc<Circuit>>]>;

/// Its lineality space is the row space of the configuration, so that gives the vectors.
pub struct SecondaryFan {
    space: Space,
    circuits: RwLock<HashMap<Simplex, Circuits>>,
}

fn members(mut set: Simplex) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

fn set_of(columns: impl IntoIterator<Item = usize>) -> Simplex {
    columns.into_iter().fold(0, |set, column| set | 1 << column)
}

fn content(simplices: &[Simplex]) -> Content {
    let mut lists: Vec<Vec<usize>> = simplices.iter().map(|&simplex| members(simplex).collect()).collect();
    lists.sort_unstable();
    Content::Triangulation(lists)
}

impl SecondaryFan {
    pub fn new(space: Space) -> SecondaryFan {
        SecondaryFan { space, circuits: RwLock::default() }
    }

    fn outside(&self, set: Simplex) -> impl Iterator<Item = usize> + Clone + use<> {
        members(!set & Simplex::MAX >> (Simplex::BITS as usize - self.space.ambient()))
    }

    fn circuits(&self, simplex: Simplex) -> Circuits {
        if let Some(known) = self.circuits.read().unwrap_or_else(PoisonError::into_inner).get(&simplex) {
            return Arc::clone(known);
        }
        let width = self.space.ambient();
        let order = Vec::from_iter(members(simplex).chain(self.outside(simplex)));
        let rows = self.space.lineality.iter().map(|row| order.iter().map(|&column| row[column].clone()).collect());
        let mut circuits = vec![None; width];
        for (solution, column) in Echelon::new(rows, width).kernel().into_iter().zip(self.outside(simplex)) {
            let mut relation = vec![Int::ZERO; width];
            order.iter().zip(primitive(solution)).for_each(|(&column, entry)| relation[column] = entry);
            let side = |sign| set_of((0..width).filter(|&column| relation[column].signum() == sign));
            circuits[column] = Some(Arc::new(Circuit { sides: (side(1), side(-1)), relation }));
        }
        let mut known = self.circuits.write().unwrap_or_else(PoisonError::into_inner);
        if known.len() * width * self.space.free.len() > MAX_REMEMBERED {
            known.clear();
        }
        Arc::clone(known.entry(simplex).or_insert(circuits.into()))
    }

    fn canonical(&self, simplices: &[Simplex]) -> (Vec<u8>, Int) {
        let row = |&simplex: &Simplex| (0..self.space.ambient()).map(move |column| (simplex >> column) as u32 & 1);
        let (key, _, size) = rows::canonical(&self.space.group, &Vec::from_iter(simplices.iter().flat_map(row)));
        (key, size)
    }

    /// The key of a placing triangulation: each vector in turn is joined to the part of the boundary that it sees.
    pub fn start(&self, cancel: &Cancel) -> Result<Vec<u8>, Error> {
        let mut simplices = vec![set_of(self.outside(set_of(self.space.free.iter().copied())))];
        for &column in &self.space.free {
            let mut joined = Vec::new();
            for &simplex in &simplices {
                cancel.check()?;
                let facing = self.circuits(simplex)[column].as_ref().map_or(0, |circuit| circuit.sides.0 & simplex);
                let walls = members(facing).map(|opposite| simplex ^ 1 << opposite);
                let on_boundary =
                    |wall: &Simplex| !simplices.iter().any(|&other| other != simplex && other & wall == *wall);
                joined.extend(walls.filter(on_boundary).map(|wall| wall | 1 << column));
            }
            simplices.append(&mut joined);
        }
        Ok(self.canonical(&simplices).0)
    }

    /// The circuits that are facets of the cone of a regular triangulation.
    fn facets(&self, simplices: &[Simplex]) -> Vec<Arc<Circuit>> {
        let mut unused = set_of(self.outside(simplices.iter().fold(0, |a, b| a | b)));
        let mut candidates = Vec::new();
        for (place, &simplex) in simplices.iter().enumerate() {
            let circuits = self.circuits(simplex);
            let apexes = simplices[..place].iter().map(|other| other & !simplex).filter(|apex| apex.is_power_of_two());
            candidates.extend(apexes.filter_map(|apex| circuits[apex.trailing_zeros() as usize].clone()));
            for inside in members(unused).filter_map(|column| circuits[column].clone()) {
                if inside.sides.0.is_power_of_two() {
                    unused ^= inside.sides.0;
                    candidates.push(inside);
                }
            }
        }
        candidates.sort_unstable_by_key(|circuit| circuit.sides);
        candidates.dedup_by_key(|circuit| circuit.sides);
        self.space.facets(&relations(&candidates)).into_iter().map(|place| Arc::clone(&candidates[place])).collect()
    }

    /// The cells under a weight, as the vertices of the polyhedron of linear forms that stay below it; unless
    /// there are none, or one is no simplex.
    fn triangulation(&self, weight: &[Int], cancel: &Cancel) -> Result<Option<Vec<Simplex>>, Error> {
        let rank = self.space.lineality.len();
        let columns = transpose(&self.space.lineality, weight.len());
        let lifted =
            columns.iter().zip(weight).map(|(column, height)| [negated(column), vec![height.clone()]].concat());
        let normals: Vec<Vector> = lifted.chain([unit(rank + 1, rank)]).collect();
        let vertices = extreme_rays(&normals, rank + 1, cancel)?.into_iter().filter(|ray| !ray[rank].is_zero());
        let cells =
            Vec::from_iter(vertices.map(|ray| set_of((0..weight.len()).filter(|&i| dot(&normals[i], &ray).is_zero()))));
        Ok((!cells.is_empty() && cells.iter().all(|cell| cell.count_ones() as usize == rank)).then_some(cells))
    }
}

fn relations(circuits: &[Arc<Circuit>]) -> Vec<&Vector> {
    circuits.iter().map(|circuit| &circuit.relation).collect()
}

/// Replaces each simplex that lacks one column of the positive side by those that lack one of the negative side.
fn flip(simplices: &[Simplex], (positive, negative): (Simplex, Simplex)) -> Vec<Simplex> {
    let mut flipped = Vec::with_capacity(simplices.len() + 8);
    for &simplex in simplices {
        let lacking = (positive | negative) & !simplex;
        if !lacking.is_power_of_two() || lacking & positive == 0 {
            flipped.push(simplex);
        } else if lacking.trailing_zeros() == positive.trailing_zeros() {
            flipped.extend(members(negative).map(|column| (simplex | lacking) ^ 1 << column));
        }
    }
    flipped
}

impl Fan for SecondaryFan {
    fn visit(&self, key: &[u8], _: &[u8], report: &mut Report<'_>, _: &Cancel) -> Result<Orbit, Error> {
        let simplices = rows::masks(key, self.space.ambient())?;
        // Beyond a relation without a negative side, no form stays below the weight.
        for facet in self.facets(&simplices).iter().filter(|facet| facet.sides.1 != 0) {
            report(&self.canonical(&flip(&simplices, facet.sides)).0, &[]);
        }
        Ok(Orbit { size: self.canonical(&simplices).1, data: Vec::new() })
    }

    fn shape(&self, key: &[u8], _: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let simplices = rows::masks(key, self.space.ambient())?;
        self.space.shape(&relations(&self.facets(&simplices)), content(&simplices), details, cancel)
    }

    fn rays(&self, key: &[u8], _: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        self.space.rays(&relations(&self.facets(&rows::masks(key, self.space.ambient())?)), cancel)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn locate(&self, point: &[Int], cancel: &Cancel) -> Result<Option<Location>, Error> {
        let facets = |cells: &[Simplex]| self.facets(cells).iter().map(|facet| facet.relation.clone()).collect();
        Ok(self.triangulation(point, cancel)?.map(|cells| (self.canonical(&cells).0, facets(&cells))))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let rows = &self.space.lineality;
        let Some(cells) = self.triangulation(point, cancel)? else { return Ok(None) };
        // Every vector is lifted above the plane of every cell.
        let above = |cell: Simplex, column: usize| {
            let support = Vec::from_iter(members(cell).chain([column]));
            let part = rows.iter().map(|row| support.iter().map(|&i| row[i].clone()).collect());
            let mut relation = vec![Int::ZERO; point.len()];
            let solution = Echelon::new(part, support.len()).kernel();
            support.iter().zip(solution.concat()).for_each(|(&i, entry)| relation[i] = entry);
            relation
        };
        let inequalities = cells.iter().flat_map(|&cell| self.outside(cell).map(move |column| above(cell, column)));
        let cone = Cone::from_inequalities(point.len(), &Vec::from_iter(inequalities), &[]);
        let beyond = |wall: &audit::Wall| Ok(wall.opposite_if(wall.normal.iter().any(|entry| entry.signum() < 0)));
        audit::audit(&self.space, &cone, point, content(&cells), None, beyond, cancel)
    }
}
