//! Orders that race each other.
//!
//! The time of a basis can depend a hundredfold on the order of the variables, and no rule tells the best one.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::driver::OneThread;
use super::input::method::Method;
use super::input::system::System;
use super::output::basis::Basis;
use crate::group::Permutation;
use crate::polynomial::{Block, Order};
use crate::{Cancel, Error};

/// A monomial order on rearranged variables.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entrant {
    /// The order, after rearranging.
    pub order: Order,
    /// For each place, the variable that goes there.
    pub variables: Permutation,
}

impl Entrant {
    /// The same order on the variables as they were.
    pub fn equivalent_order(&self) -> Order {
        let size = self.variables.images().len();
        let places = self.variables.inverse();
        if self.variables == Permutation::identity(size) {
            return self.order.clone();
        }
        let restored = |row: Vec<i32>| places.images().iter().map(|&place| row[place as usize]).collect();
        Order::of_blocks(vec![Block {
            size,
            weights: self.order.matrix(size).into_iter().map(restored).collect(),
            reverse: false,
        }])
    }

    /// The basis of an ideal of a commutative ring, for the [equivalent order](Entrant::equivalent_order).
    pub fn run(&self, system: &System, method: &Method, cancel: &Cancel) -> Result<Basis, Error> {
        let arranged = |exponents: &[u32], _| self.variables.images().iter().map(|&i| exponents[i as usize]).collect();
        let mut basis = system
            .rewritten(system.variables, self.order.clone(), arranged)?
            .compute(method, &mut OneThread(cancel))?;
        let batch = Arc::make_mut(&mut basis.batch);
        let mut old = Vec::new();
        let leads = batch.shapes.iter_mut().map(|shape| &mut shape.lead[..]);
        for monomial in batch.monomials.chunks_mut(system.variables + 1).chain(leads) {
            monomial[1..].clone_into(&mut old);
            old.iter().zip(self.variables.images()).for_each(|(&e, &variable)| monomial[variable as usize + 1] = e);
        }
        Ok(Basis { order: self.equivalent_order(), ..basis })
    }
}

impl System {
    /// Distinct orders that are worth a try, the likeliest first: grevlex with the variables as declared, with those
    /// first that occur least (Böge, Gebauer and Kredel, "Some examples for solving systems of algebraic equations by
    /// calculating Groebner bases"), and with both of these reversed; then the system's own order.
    pub fn entrants(&self) -> Vec<Entrant> {
        let occurrence = |variable: usize| {
            let exponents = self.generators.iter().flat_map(|f| f.terms()).map(|term| term.1[variable]);
            let greatest = exponents.clone().max();
            (greatest, exponents.clone().filter(|&e| Some(e) == greatest).count(), exponents.filter(|&e| e > 0).count())
        };
        let declared = Vec::from_iter(0..self.variables as u32);
        let mut rare_first = declared.clone();
        rare_first.sort_by_cached_key(|&variable| occurrence(variable as usize));
        let reversed = |list: &[u32]| Vec::from_iter(list.iter().rev().copied());
        let lists = [declared.clone(), rare_first.clone(), reversed(&declared), reversed(&rare_first)];
        let mut entrants: Vec<Entrant> = Vec::new();
        for (order, list) in
            lists.map(|list| (Order::Grevlex, list)).into_iter().chain([(self.order.clone(), declared)])
        {
            let entrant = Permutation::new(list).map(|variables| Entrant { order, variables });
            entrants.extend(entrant.filter(|entrant| !entrants.contains(entrant)));
        }
        entrants
    }
}
