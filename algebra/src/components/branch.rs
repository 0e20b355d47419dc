//! A case of the decomposition: equations, and polynomials that are not zero.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::projection::{Solved, substitute};
use super::workspace::Workspace;
use crate::Error;
use crate::f4::Basis;

/// A locally closed set. Each minimal prime of the input has its generic point in just one of the open branches.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Branch {
    /// Monic and irreducible. With the `fresh` ones they generate the ideal, once all is inverted that is not zero.
    pub(super) equations: Vec<Poly>,
    /// Equations that are yet to be factored.
    pub(super) fresh: Vec<Poly>,
    /// Further elements of the ideal.
    pub(super) implied: Vec<Poly>,
    /// Monic and irreducible.
    pub(super) nonzero: Vec<Poly>,
    /// The grevlex basis of all equations, if it is known.
    pub(super) basis: Option<Basis>,
    /// Bounds on the dimension of the minimal primes in it.
    pub(super) least: usize,
    pub(super) greatest: usize,
}

impl Branch {
    /// A bound on the dimension of its components, in the ring that has the field's generators as variables.
    pub fn level(&self) -> usize {
        self.greatest
    }

    /// The part on which `f` vanishes.
    pub(super) fn with(&self, f: Poly) -> Branch {
        let mut part = self.clone();
        part.basis = None;
        part.fresh.push(f);
        part
    }

    pub(super) fn exclude(&mut self, h: &Poly) {
        if !self.nonzero.contains(h) {
            self.nonzero.push(h.clone());
        }
    }

    /// Disjoint parts, if the product of these irreducible `factors` vanishes. Short and frequent ones come first,
    /// since they are the cheapest to invert in the later parts.
    pub(super) fn cases(mut self, mut factors: Vec<Poly>) -> Vec<Branch> {
        factors.retain(|f| !self.nonzero.contains(f));
        let occurrences = |f: &Poly| {
            let terms = self.equations.iter().chain(&self.fresh).flat_map(Poly::monomials);
            terms.filter(|monomial| crate::monomial::divides(f.lead(), monomial)).count()
        };
        factors.sort_by_cached_key(|f| (f.len(), f.degree(), std::cmp::Reverse(occurrences(f))));
        self.basis = None;
        let mut parts = Vec::new();
        for factor in factors {
            let mut part = self.clone();
            part.equations.push(factor.clone());
            parts.push(part);
            self.nonzero.push(factor);
        }
        parts
    }

    /// Substitutes the equations `x = c` and `x = c·y` in the others. False if the branch is then seen to be empty.
    fn substitute_short(&mut self, workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        let is_short = |f: &Poly| f.degree() == 1 && f.len() <= 2;
        let mut place = 0;
        while let Some(short) = self.equations.get(place).cloned() {
            place += 1;
            let Some(variable) = short.lead()[1..].iter().position(|&e| e > 0).filter(|_| is_short(&short)) else {
                continue;
            };
            let has_variable = |f: &mut Poly| f.terms().any(|term| term.1[variable] > 0);
            let solved = Solved::new(&short, variable, workspace)?;
            self.equations.remove(place - 1);
            let mut changed: Vec<Poly> = self.equations.extract_if(.., has_variable).collect();
            // Earlier equations may have gone, and no harm comes of looking at one twice.
            place = if changed.is_empty() { place } else { 1 };
            self.equations.insert(place - 1, short);
            changed.extend(self.fresh.extract_if(.., has_variable));
            for f in changed {
                self.fresh.push(substitute(&f, &solved, workspace)?);
            }
            for h in Vec::from_iter(self.nonzero.extract_if(.., has_variable)) {
                let h = substitute(&h, &solved, workspace)?;
                if h.is_empty() {
                    return Ok(false);
                }
                workspace.distinct_factors(&h)?.iter().for_each(|factor| self.exclude(factor));
            }
        }
        Ok(true)
    }

    /// Factors the equations. Returns the parts if one splits; there are none if the branch is empty.
    pub(super) fn simplify(&mut self, workspace: &mut Workspace<'_>) -> Result<Option<Vec<Branch>>, Error> {
        loop {
            if !self.substitute_short(workspace)? {
                return Ok(Some(Vec::new()));
            }
            let known = self.equations.len();
            let mut products = Vec::new();
            for f in std::mem::take(&mut self.fresh).into_iter().filter(|f| !f.is_empty()) {
                let mut factors = workspace.distinct_factors(&f)?;
                if factors.iter().any(|factor| self.equations.contains(factor)) {
                    continue;
                }
                factors.retain(|factor| !self.nonzero.contains(factor));
                match factors.len() {
                    0 => return Ok(Some(Vec::new())),
                    1 => self.equations.extend(factors),
                    _ => products.push((f, factors)),
                }
            }
            if self.equations.iter().any(|f| self.nonzero.contains(f)) {
                return Ok(Some(Vec::new()));
            }
            // By Krull's principal ideal theorem.
            let count = self.equations.len() + products.len();
            self.least = self.least.max(workspace.variables().saturating_sub(count));
            let best = (0..products.len()).min_by_key(|&i| (products[i].1.len(), products[i].0.len()));
            let factors = best.filter(|_| self.equations.len() == known).map(|place| products.remove(place).1);
            self.fresh.extend(products.into_iter().map(|product| product.0));
            if self.equations.len() == known {
                return Ok(factors.map(|factors| std::mem::take(self).cases(factors)));
            }
        }
    }
}
