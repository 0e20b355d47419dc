//! An ideal with parameters, and what is asked of its cases and branches.

use serde::{Deserialize, Serialize};

use super::case::{Branch, Case, Poly, Split};
use super::generic::generic_branch;
use super::step::Step;
use crate::extension::Extension;
use crate::f4::{Basis, Method, OneThread, System};
use crate::field::Field;
use crate::polynomial::{Block, Order, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// An ideal of a commutative ring with parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Family {
    /// With the block order.
    pub(super) system: System,
    /// On the variables alone.
    pub(super) order: Order,
    pub(super) variables: usize,
    pub(super) method: Method,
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

    /// The leading exponents of the variables.
    pub(super) fn lead<'a>(&self, f: &'a Poly) -> &'a [u32] {
        &f.lead()[1..=self.variables]
    }

    /// Takes one step in a case, which is the default one or has come from another step. In its branches, the
    /// polynomials that vanish and those that do not are irreducible.
    pub fn split(&self, case: &Case, cancel: &Cancel) -> Result<Split, Error> {
        Step::new(&self.system, &self.order, self.variables, case, self.method, cancel).split(case)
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
