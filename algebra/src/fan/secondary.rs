//! The secondary fan of a vector configuration: its regular triangulations, joined by flips.
//!
//! A weight lifts the vectors, and the lower faces give its subdivision. The cone of a triangulation has an inequality
//! for each interior wall and each unused vector, and each of its facets is a flip. See De Loera, Rambau and Santos,
//! "Triangulations". The key of a node is its triangulation, so it carries no data.

use std::sync::{Arc, PoisonError, RwLock};

use foldhash::HashMap;

use super::column_set::{ColumnSet, Wide, members};
use super::space::Space;
use super::{Audit, Content, Details, Fan, Location, Orbit, Report, Shape, audit, rows};
use crate::cone::{Cone, extreme_rays};
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, dot, negated, primitive, transpose, unit};
use crate::{Cancel, Error, Int};

/// The entries of circuits that a process remembers.
const MAX_REMEMBERED: usize = 1 << 23;
/// Up to so many simplices, comparing all pairs finds the neighbours sooner than a table of walls does.
const FEW_SIMPLICES: usize = 256;

/// A minimal linear relation among the columns, with the columns of positive and of negative coefficient.
struct Circuit<S> {
    relation: Vector,
    sides: (S, S),
}

impl<S: ColumnSet> Circuit<S> {
    fn new(relation: Vector) -> Circuit<S> {
        let side = |sign| S::of((0..relation.len()).filter(|&column| relation[column].signum() == sign));
        Circuit { sides: (side(1), side(-1)), relation }
    }
}

/// For each column outside a simplex, the circuit in both that is positive at this column.
type Circuits<S> = Arc<[Option<Arc<Circuit<S>>>]>;

/// Its lineality space is the row space of the configuration, so that gives the vectors. A simplex is an `S`.
struct SecondaryFan<S> {
    space: Space,
    columns: S,
    /// A basis of the relations among the columns.
    kernel: Vec<Vector>,
    circuits: RwLock<HashMap<S, Circuits<S>>>,
}

fn is_narrow(space: &Space) -> bool {
    space.ambient() <= u128::BITS as usize
}

pub fn fan(space: Space) -> Arc<dyn Fan> {
    if is_narrow(&space) {
        Arc::new(SecondaryFan::<u128>::new(space))
    } else {
        Arc::new(SecondaryFan::<Wide>::new(space))
    }
}

/// The key of one regular triangulation.
pub fn start(space: Space, cancel: &Cancel) -> Result<Vec<u8>, Error> {
    if is_narrow(&space) {
        SecondaryFan::<u128>::new(space).start(cancel)
    } else {
        SecondaryFan::<Wide>::new(space).start(cancel)
    }
}

/// The sorted simplices of the triangulation of so many columns that has this key.
pub fn triangulation(key: &[u8], columns: usize) -> Result<Vec<Vec<usize>>, Error> {
    Ok(lists(&rows::masks::<Wide>(key, columns)?))
}

fn lists<S: ColumnSet>(simplices: &[S]) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = simplices.iter().map(|&simplex| members(simplex).collect()).collect();
    lists.sort_unstable();
    lists
}

/// For each permutation of the columns, whether it preserves the linear relations among them.
pub fn are_linear(rows: &Echelon, symmetry: &[Permutation]) -> Vec<bool> {
    let kernel = rows.kernel();
    let support = |vector: &Vector| Vec::from_iter((0..vector.len()).filter(|&i| !vector[i].is_zero()));
    // A vector of either echelon form is zero at all pivots but one.
    let (sparse, dense) =
        if rows.rank() < kernel.len() { (&kernel[..], rows.rows()) } else { (rows.rows(), &kernel[..]) };
    let supports = Vec::from_iter(sparse.iter().map(support));
    let is_linear = |g: &Permutation| {
        sparse.iter().zip(&supports).all(|(a, support)| {
            dense.iter().all(|b| support.iter().fold(Int::ZERO, |sum, &i| sum + &a[i] * &b[g.image(i)]).is_zero())
        })
    };
    symmetry.iter().map(is_linear).collect()
}

impl<S: ColumnSet> SecondaryFan<S> {
    fn new(space: Space) -> SecondaryFan<S> {
        let kernel = Echelon::new(space.lineality.iter().cloned(), space.ambient()).kernel();
        SecondaryFan { columns: S::of(0..space.ambient()), kernel, space, circuits: RwLock::default() }
    }

    fn outside(&self, set: S) -> impl Iterator<Item = usize> + Clone + use<S> {
        members(!set & self.columns)
    }

    fn circuits(&self, simplex: S) -> Circuits<S> {
        if let Some(known) = self.circuits.read().unwrap_or_else(PoisonError::into_inner).get(&simplex) {
            return Arc::clone(known);
        }
        let width = self.space.ambient();
        // The relations come from the rows or from the kernel, whichever has fewer to reduce.
        let is_dual = self.kernel.len() < self.space.lineality.len();
        let (basis, first) =
            if is_dual { (&self.kernel, !simplex & self.columns) } else { (&self.space.lineality, simplex) };
        let order = Vec::from_iter(members(first).chain(self.outside(first)));
        let rows = basis.iter().map(|row| order.iter().map(|&column| row[column].clone()).collect());
        let reduced = Echelon::new(rows, width);
        let solutions = if is_dual { reduced.rows().to_vec() } else { reduced.kernel() };
        let mut circuits = vec![None; width];
        for (solution, column) in solutions.into_iter().zip(self.outside(simplex)) {
            let mut relation = vec![Int::ZERO; width];
            order.iter().zip(primitive(solution)).for_each(|(&column, entry)| relation[column] = entry);
            circuits[column] = Some(Arc::new(Circuit::new(relation)));
        }
        let mut known = self.circuits.write().unwrap_or_else(PoisonError::into_inner);
        if known.len() * width * self.space.free.len() > MAX_REMEMBERED {
            known.clear();
        }
        Arc::clone(known.entry(simplex).or_insert(circuits.into()))
    }

    fn canonical(&self, simplices: &[S]) -> (Vec<u8>, Int) {
        let row = |&simplex: &S| (0..self.space.ambient()).map(move |column| u32::from(simplex.contains(column)));
        let (key, _, size) = rows::canonical(&self.space.group, &Vec::from_iter(simplices.iter().flat_map(row)));
        (key, size)
    }

    /// The key of a placing triangulation: each vector in turn is joined to the part of the boundary that it sees.
    fn start(&self, cancel: &Cancel) -> Result<Vec<u8>, Error> {
        let mut simplices = Vec::new();
        let mut joined = vec![!S::of(self.space.free.iter().copied()) & self.columns];
        // Each wall of the boundary, with the column opposite.
        let mut boundary = HashMap::<S, usize>::default();
        for &column in &self.space.free {
            for (simplex, opposite) in joined.iter().flat_map(|&simplex| members(simplex).map(move |i| (simplex, i))) {
                let wall = simplex ^ S::single(opposite);
                if boundary.insert(wall, opposite).is_some() {
                    boundary.remove(&wall);
                }
            }
            simplices.append(&mut joined);
            for (&wall, &opposite) in &boundary {
                cancel.check()?;
                if self.separates(wall, opposite, column) {
                    joined.push(wall | S::single(column));
                }
            }
        }
        simplices.append(&mut joined);
        Ok(self.canonical(&simplices).0)
    }

    /// Whether two columns lie on different sides of a wall, which makes a simplex with the first.
    fn separates(&self, wall: S, first: usize, second: usize) -> bool {
        let simplex = wall | S::single(first);
        self.circuit(simplex, second).is_some_and(|circuit| circuit.sides.0.contains(first))
    }

    /// The circuit in a simplex and one more column. With many columns, few of a simplex's circuits are ever needed.
    fn circuit(&self, simplex: S, column: usize) -> Option<Arc<Circuit<S>>> {
        if is_narrow(&self.space) || self.kernel.len() < self.space.lineality.len() {
            return self.circuits(simplex)[column].clone();
        }
        Some(Arc::new(Circuit::new(self.relation(simplex, column))))
    }

    /// The relation among a simplex and one more column that is positive there.
    fn relation(&self, simplex: S, column: usize) -> Vector {
        let support = Vec::from_iter(members(simplex).chain([column]));
        let part = self.space.lineality.iter().map(|row| support.iter().map(|&i| row[i].clone()).collect());
        let mut relation = vec![Int::ZERO; self.space.ambient()];
        let solution = primitive(Echelon::new(part, support.len()).kernel().concat());
        support.iter().zip(solution).for_each(|(&i, entry)| relation[i] = entry);
        relation
    }

    /// The circuits that are facets of the cone of a regular triangulation.
    fn facets(&self, simplices: &[S], cancel: &Cancel) -> Result<Vec<Arc<Circuit<S>>>, Error> {
        let mut unused = !simplices.iter().fold(S::default(), |a, &b| a | b) & self.columns;
        let mut candidates = Vec::new();
        let mut open_walls = HashMap::<S, usize>::default();
        for (place, &simplex) in simplices.iter().enumerate() {
            cancel.check()?;
            let circuits = is_narrow(&self.space).then(|| self.circuits(simplex));
            let circuit = |column: usize| {
                circuits.as_ref().map_or_else(|| self.circuit(simplex, column), |all| all[column].clone())
            };
            if simplices.len() <= FEW_SIMPLICES {
                let apexes = simplices[..place].iter().map(|&other| other & !simplex).filter(|apex| apex.is_single());
                candidates.extend(apexes.filter_map(|apex| circuit(apex.lowest()?)));
            } else {
                let apexes = members(simplex).filter_map(|own| open_walls.insert(simplex ^ S::single(own), own));
                candidates.extend(apexes.filter_map(circuit));
            }
            for inside in members(unused).filter_map(circuit).filter(|circuit| circuit.sides.0.is_single()) {
                unused = unused ^ inside.sides.0;
                candidates.push(inside);
            }
        }
        candidates.sort_unstable_by_key(|circuit| circuit.sides);
        candidates.dedup_by_key(|circuit| circuit.sides);
        Ok(self.space.facets(&relations(&candidates)).into_iter().map(|place| Arc::clone(&candidates[place])).collect())
    }

    /// The cells under a weight, as the vertices of the polyhedron of linear forms that stay below it; unless
    /// there are none, or one is no simplex.
    fn triangulation(&self, weight: &[Int], cancel: &Cancel) -> Result<Option<Vec<S>>, Error> {
        let rank = self.space.lineality.len();
        let columns = transpose(&self.space.lineality, weight.len());
        let lifted =
            columns.iter().zip(weight).map(|(column, height)| [negated(column), vec![height.clone()]].concat());
        let normals: Vec<Vector> = lifted.chain([unit(rank + 1, rank)]).collect();
        let vertices = extreme_rays(&normals, rank + 1, cancel)?.into_iter().filter(|ray| !ray[rank].is_zero());
        let cells =
            Vec::from_iter(vertices.map(|ray| S::of((0..weight.len()).filter(|&i| dot(&normals[i], &ray).is_zero()))));
        Ok((!cells.is_empty() && cells.iter().all(|cell| cell.count() == rank)).then_some(cells))
    }
}

fn relations<S>(circuits: &[Arc<Circuit<S>>]) -> Vec<&Vector> {
    circuits.iter().map(|circuit| &circuit.relation).collect()
}

/// Replaces each simplex that lacks one column of the positive side by those that lack one of the negative side.
fn flip<S: ColumnSet>(simplices: &[S], (positive, negative): (S, S)) -> Vec<S> {
    let mut flipped = Vec::with_capacity(simplices.len() + 8);
    for &simplex in simplices {
        let lacking = (positive | negative) & !simplex;
        if !lacking.is_single() || (lacking & positive).is_empty() {
            flipped.push(simplex);
        } else if lacking.lowest() == positive.lowest() {
            flipped.extend(members(negative).map(|column| (simplex | lacking) ^ S::single(column)));
        }
    }
    flipped
}

impl<S: ColumnSet> Fan for SecondaryFan<S> {
    fn visit(&self, key: &[u8], _: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let simplices = rows::masks(key, self.space.ambient())?;
        // Beyond a relation without a negative side, no form stays below the weight.
        for facet in self.facets(&simplices, cancel)?.iter().filter(|facet| !facet.sides.1.is_empty()) {
            report(&self.canonical(&flip(&simplices, facet.sides)).0, &[]);
        }
        Ok(Orbit { size: self.canonical(&simplices).1, data: Vec::new() })
    }

    fn shape(&self, key: &[u8], _: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let simplices = rows::masks(key, self.space.ambient())?;
        self.space.shape(
            &relations(&self.facets(&simplices, cancel)?),
            Content::Triangulation(lists(&simplices)),
            details,
            cancel,
        )
    }

    fn rays(&self, key: &[u8], _: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        self.space.rays(&relations(&self.facets(&rows::masks(key, self.space.ambient())?, cancel)?), cancel)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn locate(&self, point: &[Int], cancel: &Cancel) -> Result<Option<Location>, Error> {
        let Some(cells) = self.triangulation(point, cancel)? else { return Ok(None) };
        let facets = self.facets(&cells, cancel)?.iter().map(|facet| facet.relation.clone()).collect();
        Ok(Some((self.canonical(&cells).0, facets)))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let Some(cells) = self.triangulation(point, cancel)? else { return Ok(None) };
        // Every vector is lifted above the plane of every cell.
        let inequalities =
            cells.iter().flat_map(|&cell| self.outside(cell).map(move |column| self.relation(cell, column)));
        let cone = Cone::from_inequalities(point.len(), &Vec::from_iter(inequalities), &[]);
        let beyond = |wall: &audit::Wall| Ok(wall.opposite_if(wall.normal.iter().any(|entry| entry.signum() < 0)));
        audit::audit(&self.space, &cone, point, Content::Triangulation(lists(&cells)), None, beyond, cancel)
    }
}
