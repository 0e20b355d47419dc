//! Whether the quotient of a semistable locus with finite stabilisers is smooth.
//!
//! Near a smooth point it is the quotient of the tangent space by the stabiliser (Luna's slice theorem), which is smooth
//! exactly if the order of the group that the characters there generate is the product of theirs. The characters are the
//! degrees of the vanishing variables, less one for each pivot of their columns in the Jacobian matrix. A singular point
//! without such characters stays singular. Of other singular points we say nothing.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::action::Cell;
use super::covering::Covering;
use super::locus::Locus;
use super::minors::Pivots;
use super::space::Space;
use super::strata;
use crate::field::{Field, Rationals};
use crate::linear::covolume;
use crate::polynomial::Order;
use crate::{BitSet, Cancel, Error, Int};

/// What is known of the quotient of a scheme by the torus of its grading.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quotient {
    /// It is smooth, and so is the scheme.
    Smooth,
    /// The scheme is smooth, and the quotient has a singular point at which these variables vanish. They are numbered
    /// from zero.
    Orbifold(Vec<usize>),
    /// It is singular at the image of a singular point.
    Singular,
    /// The singular points that were found have stabilisers, by which the quotient might be smooth.
    Undecided,
}

/// The points of a cell, on which the stabiliser is that of the units.
struct Isotropy<'a> {
    covering: &'a Covering,
    /// Those units that the torus moves to one.
    ones: &'a BitSet,
    cell: Cell,
}

impl Covering {
    /// The order of the stabiliser where just these variables are not zero, up to a common factor.
    fn index(&self, variables: impl Iterator<Item = usize>) -> Int {
        covolume(variables.map(|variable| self.action.degrees[variable].clone()).collect(), self.action.rank())
    }

    /// The first part of `cell` with one stabiliser that is `wanted`. Those on which the torus acts freely are left out
    /// unless `with_free`.
    fn find_isotropy(
        &self,
        cell: &Cell,
        with_free: bool,
        mut wanted: impl FnMut(&Isotropy<'_>) -> Result<bool, Error>,
        cancel: &Cancel,
    ) -> Result<Option<Cell>, Error> {
        let count = self.action.degrees.len();
        let least = self.index(0..count);
        let mut pending = vec![cell.clone()];
        while let Some(part) = pending.pop() {
            cancel.check()?;
            let index = self.index(part.units.iter());
            let matters = |&v: &usize| !part.zeros.contains(v) && self.index(part.units.iter().chain([v])) != index;
            if index == least && !with_free {
                continue;
            } else if let Some(variable) = (0..count).find(matters) {
                let and = |set: &BitSet| BitSet::of(count, set.iter().chain([variable]));
                pending.push(Cell { zeros: part.zeros.clone(), units: and(&part.units) });
                pending.push(Cell { zeros: and(&part.zeros), units: part.units });
            } else if wanted(&Isotropy { covering: self, ones: &cell.units, cell: part.clone() })? {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }

    /// The quotient of a scheme that is smooth, or else singular at all of these `points`.
    pub fn quotient(&self, points: Option<&[Poly]>, cancel: &Cancel) -> Result<Quotient, Error> {
        for cell in self.action.cells(&self.input.supports()?, cancel)? {
            let wanted = |part: &Isotropy<'_>| match points {
                Some(points) => part.has_point(Some(points), <[usize]>::is_empty, cancel),
                None => part.has_point(None, |characters| !part.has_free_invariants(characters), cancel),
            };
            if let Some(part) = self.find_isotropy(&cell, points.is_some(), wanted, cancel)? {
                return Ok(points.map_or(Quotient::Orbifold(part.zeros.iter().collect()), |_| Quotient::Singular));
            }
        }
        Ok(points.map_or(Quotient::Smooth, |_| Quotient::Undecided))
    }
}

impl Isotropy<'_> {
    /// The order of the group of characters that the degrees of these variables generate.
    fn order(&self, variables: &[usize]) -> Int {
        let units = || self.cell.units.iter();
        self.covering.index(units()) / self.covering.index(units().chain(variables.iter().copied()))
    }

    fn has_free_invariants(&self, variables: &[usize]) -> bool {
        variables.iter().fold(Int::ONE, |product, &v| product * self.order(&[v])) == self.order(variables)
    }

    /// Whether the scheme has a point here, among the given `points` if there are any, whose tangent space has `wanted`
    /// characters. Those are given as variables, and none is trivial.
    fn has_point(
        &self,
        points: Option<&[Poly]>,
        wanted: impl Fn(&[usize]) -> bool,
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        let input = &self.covering.input;
        let moved = Vec::from_iter(self.cell.zeros.iter().filter(|&v| !self.order(&[v]).is_one()));
        if points.is_none() && self.has_free_invariants(&moved) {
            return Ok(false);
        }
        // Given points are not moved along their orbits.
        let is_one = |v: usize| points.is_none() && v < input.coordinates() && self.ones.contains(v);
        let is_zero = |v: usize| points.is_none() && v < input.coordinates() && self.cell.zeros.contains(v);
        let kept = Vec::from_iter((0..input.system.variables).filter(|&v| !is_one(v) && !is_zero(v)));
        let mut system = input.system.with(Vec::new()).rewritten(kept.len(), Order::Grevlex, |e, _| e.to_vec())?;
        let ring = system.ring();
        let restrict = |f: &Poly| {
            let survives = |e: &[u32]| (0..e.len()).all(|v| e[v] == 0 || !is_zero(v));
            ring.import(f, |e| survives(e).then(|| kept.iter().map(|&v| e[v]).collect()))
        };
        let variables = |set: &BitSet| {
            let places =
                (0..kept.len()).filter(|&place| kept[place] < input.coordinates() && set.contains(kept[place]));
            Vec::from_iter(places.map(|place| ring.term(Rationals.one(), &[place])))
        };
        system.generators =
            points.unwrap_or(&input.system.generators).iter().map(restrict).collect::<Result<_, _>>()?;
        system.generators.extend(variables(&self.cell.zeros));
        let (space, system) = Space::of(&input.with(system.normalised()?))?;
        let Some(locus) = Locus::of(space.basis(&system, cancel)?, &space, cancel)? else { return Ok(false) };
        let whole = input.system.ring();
        let row = |f: &Poly| moved.iter().map(|&v| restrict(&whole.derivative(f, v))).collect();
        let matrix = input.system.generators.iter().map(row).collect::<Result<_, _>>()?;
        let is_wanted = |pivots: &Pivots| {
            let free = (0..moved.len()).filter(|column| !pivots.columns().contains(column));
            wanted(&Vec::from_iter(free.map(|column| moved[column])))
        };
        Ok(strata::find(&locus, variables(&self.cell.units), matrix, usize::MAX, is_wanted, cancel)?.is_some())
    }
}
