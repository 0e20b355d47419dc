//! The arithmetic of polynomials over any field.

use super::terms::Polynomial;
use crate::Error;
use crate::field::Field;
use crate::monomial::MAX_DEGREE;
use crate::order::Order;

/// A polynomial ring with a monomial order.
#[derive(Clone, Debug)]
pub struct Ring<F> {
    field: F,
    variables: usize,
    order: Order,
}

/// A polynomial over the field `F`.
pub type Over<F> = Polynomial<<F as Field>::Element>;

impl<F: Field> Ring<F> {
    /// The ring in this many variables.
    pub fn new(field: F, variables: usize, order: Order) -> Self {
        Ring { field, variables, order }
    }

    /// The coefficient field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The sum of these terms, each a coefficient and an exponent per variable.
    pub fn sum<M: AsRef<[u32]>>(&self, terms: impl IntoIterator<Item = (F::Element, M)>) -> Result<Over<F>, Error> {
        let mut unsorted = Polynomial::zero();
        for (coefficient, exponents) in terms {
            let exponents = exponents.as_ref();
            assert_eq!(exponents.len(), self.variables, "a term has an exponent per variable");
            let degree = exponents.iter().fold(0u32, |sum, &e| sum.saturating_add(e));
            if degree > MAX_DEGREE {
                return Err(Error::Degree);
            }
            unsorted.monomials.push(degree);
            unsorted.push(coefficient, exponents);
        }
        Ok(self.collected(&unsorted))
    }

    /// Sorts terms and adds like ones. It is apart from [`Ring::sum`] so that the sort is compiled once for a field.
    fn collected(&self, unsorted: &Over<F>) -> Over<F> {
        let mut terms: Vec<_> = unsorted.coefficients.iter().zip(unsorted.monomials()).collect();
        terms.sort_by(|a, b| self.order.compare(b.1, a.1));
        let mut sum = Polynomial::zero();
        for like in terms.chunk_by(|a, b| a.1 == b.1) {
            let coefficient = like[1..].iter().fold(like[0].0.clone(), |sum, term| self.field.add(&sum, term.0));
            if !self.field.is_zero(&coefficient) {
                sum.push(coefficient, like[0].1);
            }
        }
        sum
    }

    /// `coefficient` times the product of the `variables`, which may repeat.
    pub fn term(&self, coefficient: F::Element, variables: &[usize]) -> Over<F> {
        let mut term = Polynomial::zero();
        let mut monomial = vec![0; self.variables + 1];
        monomial[0] = variables.len() as u32;
        variables.iter().for_each(|&variable| monomial[variable + 1] += 1);
        if !self.field.is_zero(&coefficient) {
            term.push(coefficient, &monomial);
        }
        term
    }

    /// `f + g`.
    pub fn add(&self, f: &Over<F>, g: &Over<F>) -> Over<F> {
        self.add_multiple(f, 0, &self.field.one(), &vec![0; self.variables + 1], g, 0)
    }

    /// `f · g`.
    pub fn mul(&self, f: &Over<F>, g: &Over<F>) -> Result<Over<F>, Error> {
        self.sum(f.terms().flat_map(|(a, x)| {
            g.terms().map(move |(b, y)| (self.field.mul(a, b), x.iter().zip(y).map(|(x, y)| x + y).collect::<Vec<_>>()))
        }))
    }

    /// The derivative of `f` by a variable.
    pub fn derivative(&self, f: &Over<F>, variable: usize) -> Over<F> {
        let mut derivative = Polynomial::zero();
        for (c, monomial) in f.coefficients.iter().zip(f.monomials()) {
            let c = self.field.mul(c, &self.field.integer(&monomial[variable + 1].into()));
            let mut monomial = monomial.to_vec();
            if !self.field.is_zero(&c) {
                monomial[0] -= 1;
                monomial[variable + 1] -= 1;
                derivative.push(c, &monomial);
            }
        }
        derivative
    }

    /// `f` divided by its leading coefficient.
    pub fn monic(&self, f: &Over<F>) -> Over<F> {
        let inverse = f.coefficients.first().and_then(|lead| self.field.inverse(lead));
        inverse.map_or_else(Polynomial::zero, |inverse| f.map(|coefficient| self.field.mul(coefficient, &inverse)))
    }

    /// A polynomial of another ring in this one, with each exponent vector rewritten; `None` drops a term.
    pub fn import(&self, f: &Over<F>, mut rewrite: impl FnMut(&[u32]) -> Option<Vec<u32>>) -> Result<Over<F>, Error> {
        self.sum(f.terms().filter_map(|(coefficient, exponents)| Some((coefficient.clone(), rewrite(exponents)?))))
    }

    /// A polynomial in all variables but the last, made homogeneous by that one.
    pub(crate) fn homogenise(&self, f: &Over<F>) -> Result<Over<F>, Error> {
        let degree = f.degree();
        self.import(f, |exponents| Some([exponents, &[degree - exponents.iter().sum::<u32>()]].concat()))
    }

    /// `f + factor · shift · g`, leaving out the first `f_skip` terms of `f` and the first `g_skip` of `g`.
    pub(crate) fn add_multiple(
        &self,
        f: &Over<F>,
        f_skip: usize,
        factor: &F::Element,
        shift: &[u32],
        g: &Over<F>,
        g_skip: usize,
    ) -> Over<F> {
        let mut sum = Polynomial {
            monomials: Vec::with_capacity(f.monomials.len() + g.monomials.len()),
            coefficients: Vec::with_capacity(f.len() + g.len()),
        };
        let mut left = f.coefficients.iter().zip(f.monomials()).skip(f_skip).peekable();
        let mut shifted = shift.to_vec();
        for (coefficient, monomial) in g.coefficients.iter().zip(g.monomials()).skip(g_skip) {
            shifted.iter_mut().zip(monomial.iter().zip(shift)).for_each(|(sum, (a, b))| *sum = a + b);
            while let Some((a, greater)) = left.next_if(|term| self.order.compare(term.1, &shifted).is_gt()) {
                sum.push(a.clone(), greater);
            }
            let mut coefficient = self.field.mul(factor, coefficient);
            if let Some((a, _)) = left.next_if(|term| term.1 == shifted) {
                coefficient = self.field.add(a, &coefficient);
            }
            if !self.field.is_zero(&coefficient) {
                sum.push(coefficient, &shifted);
            }
        }
        left.for_each(|(a, monomial)| sum.push(a.clone(), monomial));
        sum
    }
}
