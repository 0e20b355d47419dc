//! The radical, as the intersection of the minimal primes.

use super::Poly;
use super::component::Component;
use super::decomposer::Decomposer;
use super::workspace::Workspace;
use crate::f4::System;
use crate::groebner::contracted;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

/// `A ∩ B`, by eliminating `t` from `t·A + (1 − t)·B`.
fn intersection(a: &[Poly], b: &[Poly], workspace: &mut Workspace<'_>) -> Result<Vec<Poly>, Error> {
    let zero = workspace.zero.clone();
    let times = |list: &[Poly], power: u32| {
        zero.with(list.to_vec()).rewritten(zero.variables + 1, Order::Eliminate(1), |e, _| [&[power], e].concat())
    };
    let mut system = times(a, 1)?;
    let ring = system.ring();
    for (f, multiple) in times(b, 0)?.generators.iter().zip(times(b, 1)?.generators) {
        system.generators.push(ring.add(f, &multiple.map(|c| -c)));
    }
    contracted(&zero.ring(), &workspace.basis(system)?.polynomials()?, 1)
}

impl Decomposer {
    /// Generators of the intersection of some of the minimal primes, at least one.
    fn intersect(&self, components: &[Component], workspace: &mut Workspace<'_>) -> Result<Vec<Poly>, Error> {
        let graded = |list: &[Poly]| System { generators: list.to_vec(), ..workspace.zero.clone() }.normalised();
        if let [only] = components {
            return Ok(graded(&only.basis)?.generators);
        }
        let (first, second) = components.split_at(components.len() / 2);
        let a = self.intersect(first, workspace)?;
        let b = self.intersect(second, workspace)?;
        // Principal ideals without a common prime are coprime.
        if let ([f], [g]) = (&a[..], &b[..]) {
            return Ok(vec![workspace.factoriser.product(f, g)]);
        }
        let [a, b] = [a, b].map(|list| [list, self.problem.relations.clone()].concat());
        intersection(&a, &b, workspace)
    }

    /// The reduced basis of the intersection of some minimal primes, and whether it rests on chance.
    pub(super) fn intersection(&self, components: &[Component], cancel: &Cancel) -> Result<(Vec<Poly>, bool), Error> {
        let workspace = &mut self.workspace(usize::MAX, cancel);
        let basis = match components {
            [] => vec![workspace.ring.term(Int::ONE.into(), &[])],
            [only] => only.basis.clone(),
            _ => {
                let generators = self.intersect(components, workspace)?;
                self.problem.basis(&self.problem.system.order, &generators, workspace)?
            }
        };
        Ok((basis, workspace.by_chance))
    }

    /// The reduced basis of the radical, from all minimal primes, and whether it rests on chance.
    pub fn radical(&self, components: &[Component], cancel: &Cancel) -> Result<(Vec<Poly>, bool), Error> {
        if components.len() > 1 && components.iter().all(|component| component.dimension == 0) {
            let workspace = &mut self.workspace(usize::MAX, cancel);
            let points = components.iter().fold(Int::ZERO, |sum, component| &sum + &component.degree);
            let whole = self.problem.component(&self.problem.system.generators, workspace)?;
            if let Some(whole) = whole.filter(|whole| whole.degree == points) {
                return Ok((whole.basis, workspace.by_chance));
            }
        }
        self.intersection(components, cancel)
    }
}
