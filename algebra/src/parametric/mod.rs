//! Ideals with parameters: the generic basis, and comprehensive Gröbner systems.
//!
//! We follow Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner systems". A [`Case`] is a set of
//! values of the parameters. One basis for a block order settles all of it but where a leading coefficient vanishes,
//! and those parts are further cases. Values range over the algebraic closure.

mod case;
mod coefficients;
mod generic;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use self::case::{Branch, Case, Poly, Split};
use self::coefficients::Coefficients;
pub(crate) use self::generic::Conditions;
pub use self::generic::generic_branch;
use crate::extension::Extension;
use crate::f4::{Basis, Method, OneThread, System};
use crate::field::Field;
use crate::polynomial::{Block, Order, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Rational, monomial};

/// The most variables and parameters together.
pub const MAX_VARIABLES: usize = crate::triangular::MAX_VARIABLES;

/// An ideal of a commutative ring with parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Family {
    /// With the block order.
    system: System,
    /// On the variables alone.
    order: Order,
    variables: usize,
    method: Method,
}

impl Family {
    /// The last so many variables of `system` are `parameters`, and its order is one on the others.
    pub fn new(system: &System, parameters: usize, method: Method) -> Result<Family, Error> {
        let variables = system.variables - parameters;
        let order = system.order.clone();
        let blocks = [order.blocks(variables), vec![Block::weighted(&vec![1; parameters])]].concat();
        Ok(Family {
            system: System { order: Order::of_blocks(blocks), ..system.clone() }.normalised()?,
            order,
            variables,
            method,
        })
    }

    fn is_coefficient(&self, f: &Poly) -> bool {
        f.lead()[1..=self.variables].iter().all(|&e| e == 0)
    }

    /// The leading exponents of the variables.
    fn lead<'a>(&self, f: &'a Poly) -> &'a [u32] {
        &f.lead()[1..=self.variables]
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

    /// Takes one step in a case, which is the default one or has come from another step.
    pub fn split(&self, case: &Case, cancel: &Cancel) -> Result<Split, Error> {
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

    /// One branch of almost all values, with the reduced basis over the field of fractions, in primitive polynomials.
    pub fn generic(&self, cancel: &Cancel) -> Result<Split, Error> {
        let field = Extension::new(self.system.variables - self.variables, Vec::new());
        let system = System { order: self.order.clone(), ..self.system.clone() };
        generic_branch(&field, &system, &self.method, &mut OneThread(cancel))
    }

    /// The Krull dimension and the degree of the quotients in a branch, unless they are zero.
    pub fn dimension_and_degree(&self, branch: &Branch, cancel: &Cancel) -> Result<Option<(usize, Int)>, Error> {
        let leads = branch.basis.iter().map(|f| self.lead(f).to_vec()).collect();
        Ok(HilbertSeries::new(self.variables, leads, cancel)?.dimension_and_degree())
    }

    /// The system of the variables alone that some `polynomials` give at these values of the parameters.
    pub fn specialise(&self, polynomials: &[Poly], values: &[Rational]) -> Result<System, Error> {
        let field = self.system.field();
        let values: Vec<Rational> =
            values.iter().map(|value| field.rational(value).ok_or(Error::Composite)).collect::<Result<_, _>>()?;
        let mut system =
            System { variables: self.variables, order: self.order.clone(), ..self.system.with(Vec::new()) };
        let ring = Ring::new(field.clone(), self.variables, self.order.clone());
        for f in polynomials {
            let times =
                |product: Rational, (value, &e): (&Rational, &u32)| field.mul(&product, &field.power(value, e.into()));
            let terms = f
                .terms()
                .map(|(c, e)| (values.iter().zip(&e[self.variables..]).fold(c.clone(), times), &e[..self.variables]));
            system.generators.push(ring.sum(terms)?);
        }
        Ok(system)
    }

    /// Whether these values of the parameters belong to a case.
    pub fn contains(&self, case: &Case, values: &[Rational]) -> Result<bool, Error> {
        let zeros = |list: &[Poly]| {
            Ok::<_, Error>(self.specialise(list, values)?.generators.iter().filter(|f| f.is_empty()).count())
        };
        Ok(zeros(&case.zero)? == case.zero.len()
            && zeros(&case.nonzero)? == 0
            && zeros(&case.not_all_zero)? < case.not_all_zero.len().max(1))
    }

    /// The reduced basis at values of the parameters that belong to the branch.
    pub fn basis_at(&self, branch: &Branch, values: &[Rational], cancel: &Cancel) -> Result<Basis, Error> {
        self.specialise(&branch.basis, values)?.interreduced(cancel)
    }
}
