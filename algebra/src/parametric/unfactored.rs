//! The step of version 0.1, whose conditions are only coprime. Its stored runs go on with it and are verified by it, so
//! its results must not change.

use super::case::{Branch, Case, Poly, Split};
use super::coefficients::Coefficients;
use super::family::Family;
use crate::f4::System;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, monomial};

impl Family {
    fn is_coefficient(&self, f: &Poly) -> bool {
        f.lead()[1..=self.variables].iter().all(|&e| e == 0)
    }

    fn one(&self) -> Poly {
        self.system.ring().term(Int::ONE.into(), &[])
    }

    /// The basis of the ideal with these equations added: those among the parameters, and a minimal set of the others.
    fn basis(&self, zero: &[Poly], by_chance: &mut bool, cancel: &Cancel) -> Result<(Vec<Poly>, Vec<Poly>), Error> {
        let basis = self.system.with([&self.system.generators, zero].concat()).basis_by(&self.method, cancel)?;
        *by_chance |= basis.rests_on_chance();
        let (equations, others): (Vec<Poly>, Vec<Poly>) =
            basis.polynomials()?.into_iter().partition(|f| self.is_coefficient(f));
        let mut minimal: Vec<Poly> = Vec::new();
        for f in others {
            let divides = |g: &Poly| monomial::divides(self.lead(g), self.lead(&f));
            if !minimal.iter().any(divides) {
                minimal.push(f);
            }
        }
        Ok((equations, minimal))
    }

    /// The ideal of the closure of the zeros of `zero` at which none of `nonzero` vanishes, unless there are none.
    fn closure(&self, zero: &[Poly], nonzero: &[Poly], cancel: &Cancel) -> Result<Option<System>, Error> {
        let mut ideal = System { order: Order::Grevlex, ..self.system.with(zero.to_vec()) };
        if zero.is_empty() {
            return Ok(Some(ideal));
        }
        ideal.generators = ideal.basis(cancel)?.polynomials()?;
        let is_unit = |ideal: &System| ideal.generators.iter().any(|f| f.degree() == 0);
        for f in nonzero {
            if !is_unit(&ideal) {
                ideal = ideal.saturate(f, cancel)?;
            }
        }
        Ok((!is_unit(&ideal)).then_some(ideal))
    }

    /// Like [`Family::split`], for the runs that began with this step.
    #[doc(hidden)]
    pub fn split_unfactored(&self, case: &Case, cancel: &Cancel) -> Result<Split, Error> {
        let coefficients = Coefficients::new(&self.system, &self.order, self.variables, cancel);
        let mut split = Split::default();
        let Some(closure) = self.closure(&case.zero, &case.nonzero, cancel)? else { return Ok(split) };
        let (equations, basis) = self.basis(&closure.generators, &mut split.by_chance, cancel)?;
        let mut new = Vec::new();
        for f in equations.iter().filter(|f| !closure.generators.contains(f)) {
            new.extend((closure.generators.is_empty() || !closure.radical_contains(f, cancel)?).then(|| f.clone()));
        }
        if !new.is_empty() {
            // Where an equation fails, the ideal has a constant.
            new.retain(|f| f.degree() > 0);
            let case = Case { zero: closure.generators, nonzero: case.nonzero.clone(), not_all_zero: new };
            split.branches.push(Branch { case, basis: vec![self.one()] });
        }
        let zero = equations.iter().map(|f| coefficients.radical(f)).collect::<Result<Vec<_>, _>>()?;
        let Some(closure) = self.closure(&zero, &case.nonzero, cancel)? else { return Ok(split) };
        let mut rest = Case { zero: closure.generators, ..case.clone() };
        for factor in coefficients.leading_factors(&basis, &case.nonzero)? {
            split.cases.push(Case { zero: [&rest.zero[..], std::slice::from_ref(&factor)].concat(), ..rest.clone() });
            rest.nonzero.push(factor);
        }
        if let Some(closure) = self.closure(&rest.zero, &rest.nonzero[case.nonzero.len()..], cancel)? {
            split.branches.push(Branch { case: Case { zero: closure.generators, ..rest }, basis });
        }
        Ok(split)
    }
}
