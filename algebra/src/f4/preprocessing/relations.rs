//! Products of polynomials in a solvable algebra, and the check that relations define one.

use super::products::Products;
use crate::f4::input::algebra::Side;
use crate::f4::input::system::System;
use crate::field::{Arithmetic, Field, Prime, Rationals, with_field};
use crate::polynomial::{Polynomial, Ring};
use crate::{Cancel, Error, Rational};

/// Why relations define no solvable algebra. The numbers are those of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// The factor `c` of this pair is zero in the field.
    Zero([usize; 2]),
    /// The polynomial `d` of this pair has a term that is not below their product.
    Order([usize; 2]),
    /// The product of these three in descending order depends on the parentheses.
    Associativity([usize; 3]),
}

impl System {
    /// `f · g` in the system's algebra and field. It fails with [`Error::Size`] once it has made more terms than
    /// `budget`, from which those are taken.
    pub fn multiply(
        &self,
        f: &Polynomial<Rational>,
        g: &Polynomial<Rational>,
        budget: &mut usize,
        cancel: &Cancel,
    ) -> Result<Polynomial<Rational>, Error> {
        with_field!(&self.field(), field => {
            let mut products = Products::new(field, self.variables, &self.algebra, Side::Left)?;
            products.budget = *budget;
            let product = products.product(f, g, cancel).and_then(|terms| self.ring().sum(terms));
            *budget = products.budget;
            product
        })
    }

    /// What is wrong with the relations in this system's field and order, if anything. The check fails with
    /// [`Error::Size`] if it makes more terms than `budget`.
    pub fn defect(&self, budget: usize, cancel: &Cancel) -> Result<Option<Defect>, Error> {
        with_field!(&self.field(), field => self.defect_in(field, budget, cancel))
    }

    fn defect_in<A: Arithmetic + Prime>(
        &self,
        field: &A,
        budget: usize,
        cancel: &Cancel,
    ) -> Result<Option<Defect>, Error> {
        let Some(relations) = &self.algebra.relations else { return Ok(None) };
        let ring = Ring::new(Rationals, self.variables, self.order.clone());
        let monomial = |variables: &[usize]| ring.term(Rationals.one(), variables);
        let is_present = |c: &Rational| field.rational(c).is_some_and(|c| !field.is_zero(&c));
        for (&(i, j), (c, d)) in relations.iter() {
            let is_high = |(c, other): (&Rational, &[u32])| {
                is_present(c) && self.order.compare(other, monomial(&[i, j]).lead()).is_ge()
            };
            if !is_present(c) {
                return Ok(Some(Defect::Zero([i, j])));
            } else if (0..d.len()).map(|place| d.term(place)).any(is_high) {
                return Ok(Some(Defect::Order([i, j])));
            }
        }
        let mut products = Products::new(field, self.variables, &self.algebra, Side::Left)?;
        products.budget = budget;
        let mut times = |f: &_, g: &_| ring.sum(products.product(f, g, cancel)?);
        // Factors alone always associate.
        let with_remainder = relations.iter().filter(|rule| !rule.1.1.is_empty()).map(|rule| *rule.0);
        let third = |(i, j)| (0..self.variables).filter(move |k| ![i, j].contains(k)).map(move |k| [i, j, k]);
        for mut triple in with_remainder.flat_map(third) {
            triple.sort_unstable();
            let [x, y, z] = triple.map(|variable| monomial(&[variable]));
            let first = times(&z, &y)?;
            let second = times(&y, &x)?;
            if times(&first, &x)? != times(&z, &second)? {
                return Ok(Some(Defect::Associativity(triple)));
            }
        }
        Ok(None)
    }
}
