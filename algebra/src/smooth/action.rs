//! A torus that acts on affine space, and the cells into which the semistable locus of a class falls.

use serde::{Deserialize, Serialize};

use crate::cone::{Combinations, Cone};
use crate::f4::System;
use crate::linear::{Echelon, Vector, dot, is_zero, primitive, transpose};
use crate::{BitSet, Cancel, Error, Int};

/// Greater weights make no order.
pub const MAX_WEIGHT: i64 = 1 << 20;

/// A grading of full rank, and a class. Without a torus, all of affine space is one cell.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Action {
    /// One for each coordinate.
    pub degrees: Vec<Vector>,
    class: Vector,
}

/// The points at which some variables vanish, and others, with independent degrees, do not.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cell {
    pub zeros: BitSet,
    pub units: BitSet,
}

/// A class inside the chamber of a grading with these rows, if it has only one: its degrees then lie on independent rays.
pub fn only_chamber(rows: &[Vector]) -> Option<Vector> {
    let variables = rows.first().map_or(0, Vec::len);
    let mut rays = Vec::from_iter(transpose(rows, variables).into_iter().filter(|d| !is_zero(d)).map(primitive));
    rays.sort_unstable();
    rays.dedup();
    let sum = |row: usize| rays.iter().fold(Int::ZERO, |sum, ray| sum + ray[row].clone());
    (Echelon::new(rays.clone(), rows.len()).rank() == rays.len()).then(|| (0..rows.len()).map(sum).collect())
}

impl Action {
    /// `None` if the class is no non-negative combination of the columns.
    pub fn new(rows: &[Vector], class: &[Int], variables: usize) -> Option<Action> {
        let columns = transpose(rows, variables);
        Combinations::new(&columns, class).support(&BitSet::full(variables))?;
        let independent = Echelon::new(columns.clone(), rows.len());
        let select = |vector: &[Int]| Vec::from_iter(independent.pivots().iter().map(|&row| vector[row].clone()));
        Some(Action { degrees: columns.iter().map(|column| select(column)).collect(), class: select(class) })
    }

    pub fn trivial(variables: usize) -> Action {
        Action { degrees: vec![Vec::new(); variables], class: Vec::new() }
    }

    pub fn weighted(weights: &[u32]) -> Action {
        Action { degrees: weights.iter().map(|&weight| vec![weight.into()]).collect(), class: vec![Int::ONE] }
    }

    pub fn rank(&self) -> usize {
        self.class.len()
    }

    /// With the class moved into a chamber that it touches, by `ε·e₁ + ε²·e₂ + …`.
    pub fn off_walls(mut self) -> Action {
        let bound = self.degrees.iter().flatten().map(Int::abs).max().unwrap_or(Int::ONE);
        // This exceeds the sum of the entries of any wall's normal, which are minors.
        let scale = (1..=self.rank()).fold(Int::from(2), |scale, k| scale * Int::from(k) * bound.clone());
        for axis in 0..self.rank() {
            self.class.iter_mut().for_each(|entry| *entry = &*entry * &scale);
            self.class[axis] += &Int::ONE;
        }
        self
    }

    /// Positive degrees in a coarser grading. With them the quotient is proper.
    pub fn weights(&self) -> Option<Vec<u32>> {
        let form = Cone::from_inequalities(self.rank(), &self.degrees, &[]).interior_point();
        let weights = primitive(self.degrees.iter().map(|degree| dot(&form, degree)).collect());
        weights.iter().map(|weight| Some(weight.to_i64().filter(|w| (1..=MAX_WEIGHT).contains(w))? as u32)).collect()
    }

    /// The weights, if the quotient of affine space is a weighted projective space.
    pub fn projective_weights(&self) -> Option<Vec<u32>> {
        self.weights().filter(|_| self.rank() == 1 && self.class[0].signum() == self.degrees[0][0].signum())
    }

    /// Cells that cover the semistable zeros of equations with these `supports`. The first is open.
    ///
    /// We take variables whose cone has the class, and go on where one of them vanishes and those before it do not.
    pub fn cells(&self, supports: &System, cancel: &Cancel) -> Result<Vec<Cell>, Error> {
        let count = self.degrees.len();
        // Short degrees make charts with small stabilisers.
        let mut by_length = Vec::from_iter(0..count);
        by_length.sort_by_cached_key(|&variable| dot(&self.degrees[variable], &self.degrees[variable]));
        let sorted = Vec::from_iter(by_length.iter().map(|&variable| self.degrees[variable].clone()));
        let combinations = Combinations::new(&sorted, &self.class);
        let support = |exponents: &[u32]| BitSet::of(count, (0..count).filter(|&variable| exponents[variable] > 0));
        let relations: Vec<Vec<BitSet>> =
            supports.generators.iter().map(|f| f.terms().map(|term| support(term.1)).collect()).collect();
        let mut cells: Vec<Cell> = Vec::new();
        let mut pending = vec![(BitSet::empty(count), BitSet::empty(count))];
        while let Some((zeros, mut kept)) = pending.pop() {
            cancel.check()?;
            let has_no_zero = |terms: &Vec<BitSet>| {
                let mut alive = terms.iter().filter(|term| term.common(&zeros).next().is_none());
                alive.next().is_some_and(|term| term.is_subset(&kept)) && alive.next().is_none()
            };
            if relations.iter().any(has_no_zero) {
                continue;
            }
            let available = BitSet::of(count, (0..count).filter(|&place| !zeros.contains(by_length[place])));
            let Some(places) = combinations.clone().support(&available) else { continue };
            let units = BitSet::of(count, places.iter().map(|place| by_length[place]));
            for variable in units.iter() {
                if !kept.contains(variable) {
                    pending.push((BitSet::of(count, zeros.iter().chain([variable])), kept.clone()));
                    kept.insert(variable);
                }
            }
            match cells.iter_mut().find(|cell| cell.units == units) {
                Some(cell) => cell.zeros = cell.zeros.intersection(&zeros),
                None => cells.push(Cell { zeros, units }),
            }
        }
        Ok(cells)
    }
}
