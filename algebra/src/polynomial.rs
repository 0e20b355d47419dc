//! Sparse polynomials in any number of variables.
//!
//! A polynomial is its terms in descending order. It does not know its ring: the [`Ring`] does the arithmetic.

use serde::{Deserialize, Serialize};

use crate::field::{Field, Ground};
use crate::{Error, Rational};

pub use crate::monomial::MAX_DEGREE;
pub use crate::notation::{write_monomial, write_polynomial};
pub use crate::order::{Block, Order};

/// A polynomial with coefficients of type `E`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Polynomial<E> {
    /// For each term, its degree and then its exponents.
    monomials: Vec<u32>,
    coefficients: Vec<E>,
}

impl<E> Polynomial<E> {
    /// The polynomial without terms.
    pub const fn zero() -> Self {
        Polynomial { monomials: Vec::new(), coefficients: Vec::new() }
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms, that is, whether this is zero.
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The greatest total degree of a term; zero for the zero polynomial.
    pub fn degree(&self) -> u32 {
        self.monomials().map(|monomial| monomial[0]).max().unwrap_or(0)
    }

    /// The coefficients and exponents, the leading term first.
    pub fn terms(&self) -> impl Iterator<Item = (&E, &[u32])> + Clone {
        self.coefficients.iter().zip(self.monomials().map(|monomial| &monomial[1..]))
    }

    /// The same terms with other coefficients, none of which may be zero.
    pub fn map<T>(&self, f: impl FnMut(&E) -> T) -> Polynomial<T> {
        Polynomial { monomials: self.monomials.clone(), coefficients: self.coefficients.iter().map(f).collect() }
    }

    /// Like [`Polynomial::map`], unless a coefficient has no image.
    pub(crate) fn try_map<T>(&self, f: impl FnMut(&E) -> Option<T>) -> Option<Polynomial<T>> {
        let coefficients = self.coefficients.iter().map(f).collect::<Option<_>>()?;
        Some(Polynomial { monomials: self.monomials.clone(), coefficients })
    }

    pub(crate) fn monomials(&self) -> std::slice::ChunksExact<'_, u32> {
        self.monomials.chunks_exact((self.monomials.len() / self.len().max(1)).max(1))
    }

    pub(crate) fn term(&self, index: usize) -> (&E, &[u32]) {
        let stride = self.monomials.len() / self.len();
        (&self.coefficients[index], &self.monomials[index * stride..][..stride])
    }

    pub(crate) fn lead(&self) -> &[u32] {
        self.term(0).1
    }

    pub(crate) fn push(&mut self, coefficient: E, monomial: &[u32]) {
        self.coefficients.push(coefficient);
        self.monomials.extend_from_slice(monomial);
    }

    /// Appends the first `count` terms of `other`.
    pub(crate) fn extend(&mut self, other: &Self, count: usize)
    where
        E: Clone,
    {
        self.coefficients.extend_from_slice(&other.coefficients[..count]);
        self.monomials.extend_from_slice(&other.monomials[..count * (other.monomials.len() / other.len().max(1))]);
    }

    /// Divides by the greatest monomial that divides every term. Returns its degree.
    pub(crate) fn divide_out_variables(&mut self) -> u32 {
        let Some(mut common) = self.monomials().next().map(<[u32]>::to_vec) else { return 0 };
        self.monomials().for_each(|monomial| common.iter_mut().zip(monomial).for_each(|(c, &e)| *c = e.min(*c)));
        common[0] = common[1..].iter().sum();
        if common[0] > 0 {
            self.monomials.iter_mut().zip(common.iter().cycle()).for_each(|(e, c)| *e -= c);
        }
        common[0]
    }
}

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
        let mut terms: Vec<_> = unsorted.coefficients.iter().zip(unsorted.monomials()).collect();
        terms.sort_by(|a, b| self.order.compare(b.1, a.1));
        let mut sum = Polynomial::zero();
        for like in terms.chunk_by(|a, b| a.1 == b.1) {
            let coefficient = like[1..].iter().fold(like[0].0.clone(), |sum, term| self.field.add(&sum, term.0));
            if !self.field.is_zero(&coefficient) {
                sum.push(coefficient, like[0].1);
            }
        }
        Ok(sum)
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
                (monomial[0], monomial[variable + 1]) = (monomial[0] - 1, monomial[variable + 1] - 1);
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

/// Generators of an ideal over a field chosen at run time, in a form that can be stored and sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ideal {
    characteristic: u64,
    variables: usize,
    /// In the order [`Order::Grevlex`], with coefficients lifted to the rationals.
    generators: Vec<Polynomial<Rational>>,
}

impl Ideal {
    /// The ideal that polynomials of `ring` generate. Their coefficients lie in the prime field.
    #[expect(deprecated, reason = "a caller's field may have `lift` alone")]
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Over<F>]) -> Result<Ideal, Error> {
        let grevlex = Ring::new(ring.field.clone(), ring.variables, Order::Grevlex);
        let lift = |f: &Over<F>| Ok(grevlex.sum(f.terms().map(|(c, e)| (c.clone(), e)))?.map(|c| ring.field.lift(c)));
        let generators = generators.iter().map(lift).collect::<Result<_, Error>>()?;
        let characteristic =
            ring.field.characteristic().to_i64().expect("the public fields have small characteristic") as u64;
        Ok(Ideal { characteristic, variables: ring.variables, generators })
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The generators as given, with coefficients lifted to the rationals.
    pub fn generators(&self) -> &[Polynomial<Rational>] {
        &self.generators
    }

    pub(crate) fn field(&self) -> Ground {
        Ground::new(&self.characteristic.into())
    }

    /// The ring and the nonzero generators over `field`, which has the ideal's characteristic.
    pub(crate) fn over<F: Field>(&self, field: F) -> (Ring<F>, Vec<Over<F>>) {
        let image = |c: &Rational| field.rational(c).expect("coefficients were lifted from this field");
        let generators = self.generators.iter().filter(|f| !f.is_empty()).map(|f| f.map(image)).collect();
        (Ring::new(field, self.variables, Order::Grevlex), generators)
    }
}
