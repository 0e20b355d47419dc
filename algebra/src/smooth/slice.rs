//! The affine chart around a cell, on which the torus has moved the cell's units to one.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::action::Cell;
use crate::extended::Extended;
use crate::extension::Extension;
use crate::f4::System;
use crate::field::{Field, Rationals};
use crate::linear::{Vector, transpose};
use crate::polynomial::Order;
use crate::torus::eliminate;
use crate::{Cancel, Error, Int};

/// Its variables are the inverse of the `inverted` ones, if there are any, and then those that are not `fixed`. The
/// scheme is smooth where the units do not vanish exactly if it is smooth here.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Slice {
    characteristic: Int,
    extension: Extension,
    /// Those of the input, with the constants.
    variables: usize,
    fixed: Vec<usize>,
    inverted: Vec<usize>,
    zeros: Vec<usize>,
    /// The dimension of the orbits inside it.
    pub excess: usize,
}

impl Slice {
    pub fn new(input: &Extended, degrees: &[Vector], cell: &Cell) -> Slice {
        let units = Vec::from_iter(cell.units.iter());
        // Moving coordinates to one is a smooth map only if their degrees are independent in the field.
        let field = input.system.field();
        let rank = degrees.first().map_or(0, Vec::len);
        let degrees = Vec::from_iter(units.iter().map(|&variable| degrees[variable].clone()));
        let residues = |row: &Vec<Int>| Vec::from_iter(row.iter().map(|entry| field.integer(entry)));
        let mut rows = Vec::from_iter(transpose(&degrees, rank).iter().map(residues));
        eliminate(&field, &mut rows);
        let pivots = rows.iter().filter_map(|row| row.iter().position(|entry| !field.is_zero(entry)));
        let fixed = Vec::from_iter(pivots.map(|place| units[place]));
        Slice {
            characteristic: input.system.characteristic.clone(),
            extension: input.extension.clone(),
            variables: input.system.variables,
            inverted: units.into_iter().filter(|variable| !fixed.contains(variable)).collect(),
            zeros: cell.zeros.iter().collect(),
            excess: rank - fixed.len(),
            fixed,
        }
    }

    fn kept(&self) -> Vec<usize> {
        (0..self.variables).filter(|variable| !self.fixed.contains(variable)).collect()
    }

    fn inverses(&self) -> usize {
        usize::from(!self.inverted.is_empty())
    }

    /// The equations that a system in the input's variables has here.
    pub fn restrict(&self, system: &System) -> Result<Extended, Error> {
        let kept = self.kept();
        let select = |exponents: &[u32], _| kept.iter().map(|&variable| exponents[variable]).collect();
        let mut system = system.rewritten(kept.len(), Order::Grevlex, select)?;
        if !self.inverted.is_empty() {
            let places = Vec::from_iter((0..kept.len()).filter(|&place| self.inverted.contains(&kept[place])));
            system = system.localised(&[system.ring().term(Rationals.one(), &places)])?;
        }
        Ok(Extended { system: system.normalised()?, extension: self.extension.clone() })
    }

    /// The zero ideal here.
    fn ring(&self) -> System {
        let variables = self.inverses() + self.variables - self.fixed.len();
        System::new(self.characteristic.clone(), variables, Order::Grevlex, Vec::new())
    }

    /// The equations of the cell.
    pub fn cell(&self) -> Vec<Poly> {
        let ring = self.ring().ring();
        let places = self.kept().into_iter().zip(self.inverses()..).filter(|pair| self.zeros.contains(&pair.0));
        places.map(|(_, place)| ring.term(Rationals.one(), &[place])).collect()
    }

    /// The basis over the field, in the input's variables, of an ideal of this chart.
    pub fn extend(&self, ideal: Vec<Poly>, cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let kept = self.kept();
        let inverses = self.inverses();
        let spread = |exponents: &[u32], _| {
            let mut spread = [&exponents[..inverses], &vec![0; self.variables]].concat();
            kept.iter().zip(&exponents[inverses..]).for_each(|(&variable, &e)| spread[inverses + variable] = e);
            spread
        };
        let mut system = self.ring().with(ideal).rewritten(inverses + self.variables, Order::Grevlex, spread)?;
        let ring = system.ring();
        let minus_one = ring.term(-&Rationals.one(), &[]);
        let is_one = |&variable: &usize| ring.add(&ring.term(Rationals.one(), &[inverses + variable]), &minus_one);
        system.generators.extend(self.fixed.iter().map(is_one));
        Ok(Extended { system, extension: self.extension.clone() }.eliminate(inverses, cancel)?.generators)
    }
}
