//! Monic polynomials in batches that share one list of monomials.
//!
//! The polynomials of one round tend to have the same monomials. A multiplier is then applied to that list once, and
//! all the rows that it gives share their column numbers. Monomials are written as their degree and their exponents.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::divisors::Divisors;
use super::monomials::Monomials;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, Rationals};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Error, Rational};

/// The percentage of nonzero coefficients from which a polynomial keeps one for each monomial of the list.
const DENSE: usize = 40;

/// A sparse vector. Its columns ascend.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Row<E> {
    pub columns: Vec<u32>,
    pub coefficients: Vec<E>,
}

impl<E> Row<E> {
    #[inline]
    pub fn push(&mut self, column: u32, coefficient: E) {
        self.columns.push(column);
        self.coefficients.push(coefficient);
    }

    pub fn reverse(&mut self) {
        self.columns.reverse();
        self.coefficients.reverse();
    }
}

/// The monomials of a polynomial.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub lead: Vec<u32>,
    /// The number of coefficients in the tail.
    pub length: usize,
    /// Their places in the batch's list. Without any, the tail has all monomials of the list below the lead, and some
    /// of its coefficients may be zero.
    pub support: Option<Vec<u32>>,
}

impl Shape {
    #[inline]
    pub fn place(&self, term: usize) -> usize {
        self.support.as_ref().map_or(term, |support| support[term] as usize)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub variables: usize,
    /// The monomials of the tails, ascending, one after another.
    pub monomials: Vec<u32>,
    pub shapes: Vec<Shape>,
    pub tails: Vec<Coefficients>,
}

impl Batch {
    /// From leading monomials and tails whose columns number the ascending `monomials`.
    pub fn pack<A: Arithmetic>(
        variables: usize,
        order: &Order,
        monomials: &[u32],
        polynomials: Vec<(Vec<u32>, Row<A::Element>)>,
    ) -> Batch {
        let stride = variables + 1;
        let mut places = vec![None; monomials.len() / (variables + 1)];
        polynomials.iter().flat_map(|f| &f.1.columns).for_each(|&column| places[column as usize] = Some(0));
        let mut used: Vec<&[u32]> = Vec::new();
        for (place, monomial) in places.iter_mut().zip(monomials.chunks(stride)).filter(|pair| pair.0.is_some()) {
            *place = Some(used.len() as u32);
            used.push(monomial);
        }
        let mut batch = Batch { variables, monomials: used.concat(), shapes: Vec::new(), tails: Vec::new() };
        for (lead, Row { mut columns, mut coefficients }) in polynomials {
            columns.iter_mut().for_each(|column| *column = places[*column as usize].unwrap_or(0));
            let below = used.partition_point(|monomial| order.compare(monomial, &lead).is_lt());
            let sparse = 100 * columns.len() < DENSE * below;
            if !sparse && columns.len() < below {
                let terms = std::mem::replace(&mut coefficients, vec![Default::default(); below]);
                columns.iter().zip(terms).for_each(|(&place, c)| coefficients[place as usize] = c);
            }
            coefficients.shrink_to_fit();
            batch.shapes.push(Shape { lead, length: coefficients.len(), support: sparse.then(|| columns.to_vec()) });
            batch.tails.push(A::wrap(coefficients));
        }
        batch
    }

    /// The monic images of those `polynomials` that do not vanish in `field`.
    pub fn of<A: Arithmetic>(
        field: &A,
        variables: usize,
        order: &Order,
        polynomials: &[Polynomial<Rational>],
    ) -> Result<Batch, Error> {
        Batch::of_images(field, variables, order, polynomials, |c| field.rational(c).ok_or(Error::Composite))
    }

    /// The same under any map of the coefficients.
    pub fn of_images<A: Arithmetic, C>(
        field: &A,
        variables: usize,
        order: &Order,
        polynomials: &[Polynomial<C>],
        image: impl Fn(&C) -> Result<A::Element, Error>,
    ) -> Result<Batch, Error> {
        let mut table = Monomials::wide(variables);
        let mut rows = Vec::new();
        for f in polynomials {
            let mut terms = Vec::new();
            for (c, monomial) in (0..f.len()).map(|i| f.term(i)) {
                let c = image(c)?;
                terms.extend((!field.is_zero(&c)).then(|| (table.intern(monomial), c)));
            }
            rows.push(terms);
        }
        let ascending = table.ascending(order);
        let mut places = vec![0; ascending.len()];
        ascending.iter().zip(0..).for_each(|(&id, place)| places[id as usize] = place);
        let mut monic = Vec::new();
        for mut terms in rows {
            terms.sort_unstable_by_key(|term| places[term.0 as usize]);
            let Some((lead, c)) = terms.pop() else { continue };
            let inverse = field.inverse(&c).ok_or(Error::Composite)?;
            let mut tail = Row::default();
            // A product of fractions costs a gcd even if one of them is 1.
            let is_monic = inverse == field.one();
            for (id, c) in terms {
                tail.push(places[id as usize], if is_monic { c } else { field.mul(&c, &inverse) });
            }
            monic.push((table.get(lead).to_vec(), tail));
        }
        let monomials: Vec<u32> = ascending.iter().flat_map(|&id| table.get(id)).copied().collect();
        Ok(Batch::pack::<A>(variables, order, &monomials, monic))
    }

    pub fn len(&self) -> usize {
        self.shapes.len()
    }

    #[inline]
    pub fn monomial(&self, place: usize) -> &[u32] {
        &self.monomials[place * (self.variables + 1)..][..self.variables + 1]
    }

    /// The monomials for which a polynomial has a coefficient, ascending.
    pub fn tail_monomials(&self, index: usize) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        let shape = &self.shapes[index];
        (0..shape.length).map(|term| self.monomial(shape.place(term)))
    }

    /// Whether the two differ at most in their coefficients.
    pub fn is_like(&self, other: &Batch) -> bool {
        self.monomials == other.monomials && self.shapes == other.shapes
    }

    /// The polynomials, with their coefficients lifted to the rationals and their terms in the batch's `order`.
    pub fn polynomials(&self, order: &Order) -> Result<Vec<Polynomial<Rational>>, Error> {
        let ring = Ring::new(Rationals, self.variables, order.clone());
        let polynomial = |index: usize| {
            let tail = self.tail_monomials(index).enumerate().map(|(term, m)| (self.tails[index].get(term), &m[1..]));
            ring.sum([(crate::Int::ONE.into(), &self.shapes[index].lead[1..])].into_iter().chain(tail.rev()))
        };
        (0..self.len()).map(polynomial).collect()
    }
}

/// The polynomials of several batches, numbered through.
#[derive(Clone, Default)]
pub struct Members {
    pub batches: Vec<Arc<Batch>>,
    /// The batch of each, and its place there.
    pub places: Vec<(usize, usize)>,
    /// The tails of one matrix's products in a solvable algebra, numbered on from the members.
    pub products: Arc<Vec<Coefficients>>,
}

impl Members {
    pub fn of(batches: impl IntoIterator<Item = Arc<Batch>>) -> Members {
        let mut members = Members::default();
        batches.into_iter().for_each(|batch| members.push(batch));
        members
    }

    pub fn push(&mut self, batch: Arc<Batch>) {
        self.places.extend((0..batch.len()).map(|index| (self.batches.len(), index)));
        self.batches.push(batch);
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub fn shape(&self, member: usize) -> &Shape {
        let (batch, index) = self.places[member];
        &self.batches[batch].shapes[index]
    }

    #[inline]
    pub fn tail<A: Arithmetic>(&self, member: usize) -> &[A::Element] {
        A::view(match self.places.get(member) {
            Some(&(batch, index)) => &self.batches[batch].tails[index],
            None => &self.products[member - self.len()],
        })
    }

    /// Those of the `candidates` whose leads generate the same ideal as all of theirs, by ascending lead.
    pub fn minimal(&self, candidates: impl Iterator<Item = usize>, order: &Order) -> Vec<usize> {
        let mut sorted: Vec<usize> = candidates.collect();
        sorted.sort_by(|&a, &b| order.compare(&self.shape(a).lead, &self.shape(b).lead));
        let divisors = Divisors::new(sorted.iter().map(|&m| &self.shape(m).lead[..]).collect());
        let first = |place: &usize| divisors.first(&self.shape(sorted[*place]).lead) == Some(*place);
        (0..sorted.len()).filter(first).map(|place| sorted[place]).collect()
    }
}
