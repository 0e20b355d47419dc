//! A polynomial as the list of its terms.

use serde::{Deserialize, Serialize};

/// A polynomial with coefficients of type `E`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Polynomial<E> {
    /// For each term, its degree and then its exponents.
    pub(super) monomials: Vec<u32>,
    pub(super) coefficients: Vec<E>,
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

    /// No terms, with room for so many.
    pub(crate) fn with_capacity(terms: usize, variables: usize) -> Self {
        Polynomial { monomials: Vec::with_capacity(terms * (variables + 1)), coefficients: Vec::with_capacity(terms) }
    }

    /// Like [`Polynomial::push`], by the exponents alone.
    #[inline]
    pub(crate) fn push_term(&mut self, coefficient: E, exponents: &[u32]) {
        self.monomials.push(exponents.iter().sum());
        self.push(coefficient, exponents);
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
