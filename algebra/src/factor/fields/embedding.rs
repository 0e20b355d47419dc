//! The maps from a finite field or a number field, given by a triangular set, into a finite field; and the way back.

use super::finite::Vectors;
use crate::factor::echelon::Echelon;
use crate::factor::sparse::{Polynomials, degrees, width};
use crate::field::{Field, SmallField};
use crate::polynomial::Polynomial;
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int};

/// A polynomial whose last variables are the generators of its field.
pub type Stored = Polynomial<Int>;

/// One embedding from each orbit of the Frobenius map. Together they determine an element modulo the prime.
#[derive(Clone, Debug)]
pub struct Embeddings<F: Vectors> {
    pub base: SmallField,
    pub field: F,
    /// The values of the generators.
    pub points: Vec<Vec<F::Element>>,
    /// The exponents of the monomials of a basis, descending.
    basis: Vec<Vec<u32>>,
    /// Places among the coordinates of all images, each with the element that has 1 there and 0 at the others.
    inverse: Vec<(usize, Vec<u32>)>,
}

impl<F: Vectors> Embeddings<F> {
    /// `relations[i]` is a polynomial in the generators from the `i`-th on. There are no embeddings unless all their
    /// roots lie in the field and differ. If `is_field`, the relations are irreducible modulo the prime.
    pub fn new(
        base: SmallField,
        field: F,
        relations: &[Stored],
        is_field: bool,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Error> {
        let ring = Polynomials(&field);
        let mut points = vec![vec![field.one(); relations.len()]];
        for (generator, relation) in relations.iter().enumerate().rev() {
            let degree = degrees(relation)[generator];
            let relation = relation.map(|c| field.integer(c));
            for mut point in std::mem::take(&mut points) {
                let fibre = ring.on_axis(&ring.dilated(&relation, &point), generator, degree);
                let roots = Univariate(&field).roots(&Univariate(&field).trimmed(fibre), cancel)?;
                if roots.len() < degree as usize {
                    return Ok(None);
                }
                for root in roots.into_iter().take(if is_field { 1 } else { usize::MAX }) {
                    point[generator] = root;
                    points.push(point.clone());
                }
            }
        }
        let mut chosen = Vec::new();
        while let Some(mut point) = points.pop() {
            chosen.push(point.clone());
            for _ in 1..field.degree() {
                point.iter_mut().for_each(|a| *a = field.power(a, base.prime.into()));
                points.retain(|other| *other != point);
            }
        }
        Ok(Some(Embeddings::at(base, field, relations, chosen)))
    }

    /// The same, with the values of the generators given.
    pub fn at(base: SmallField, field: F, relations: &[Stored], chosen: Vec<Vec<F::Element>>) -> Self {
        let ring = Polynomials(&field);
        let mut basis = vec![vec![0; relations.len()]];
        for (generator, relation) in relations.iter().enumerate().rev() {
            let degree = degrees(relation)[generator];
            let with = |e: u32, lower: &[u32]| [&lower[..generator], &[e], &lower[generator + 1..]].concat();
            basis = (0..degree).rev().flat_map(|e| basis.iter().map(move |lower| with(e, lower))).collect();
        }
        let columns = chosen.len() * field.degree();
        let powers: Vec<_> = chosen.iter().map(|point| ring.powers(point, &basis[0])).collect();
        let mut echelon = Echelon::new(&base);
        for (place, exponents) in basis.iter().enumerate() {
            let images =
                powers.iter().flat_map(|powers| field.coordinates(&ring.value(&field.one(), exponents, powers)));
            echelon.insert(images.chain((0..basis.len()).map(|other| u32::from(other == place))).collect());
        }
        let inverse = echelon.rows.into_iter().map(|(pivot, row)| (pivot, row[columns..].to_vec())).collect();
        Embeddings { base, field, points: chosen, basis, inverse }
    }

    /// The image of `f` under an embedding.
    pub fn image(&self, f: &Stored, embedding: usize) -> Polynomial<F::Element> {
        let ring = Polynomials(&self.field);
        let point = &self.points[embedding];
        if point.is_empty() || f.is_empty() {
            return ring.collected(f.map(|c| self.field.integer(c)));
        }
        let variables = width(f) - point.len();
        let powers = ring.powers(point, &degrees(f)[variables..]);
        let mut image = Polynomial::with_capacity(f.len(), variables);
        for (c, exponents) in f.terms() {
            image.push_term(
                ring.value(&self.field.integer(c), &exponents[variables..], &powers),
                &exponents[..variables],
            );
        }
        ring.collected(image)
    }

    /// The polynomial with these images, modulo the prime, if there is one.
    pub fn preimage(&self, images: &[Polynomial<F::Element>]) -> Polynomial<u32> {
        let mut terms: Vec<_> = images.iter().map(|image| image.terms().peekable()).collect();
        let mut f = Polynomial::zero();
        let mut coordinates = Vec::new();
        let mut exponents = Vec::new();
        while let Some(next) = terms.iter_mut().filter_map(|terms| Some(terms.peek()?.1)).max() {
            coordinates.clear();
            for terms in &mut terms {
                let c = terms.next_if(|term| term.1 == next).map(|term| term.0.clone());
                coordinates.extend(self.field.coordinates(&c.unwrap_or_default()));
            }
            for (place, monomial) in self.basis.iter().enumerate() {
                let products = self.inverse.iter().map(|(pivot, row)| self.base.mul(&coordinates[*pivot], &row[place]));
                let c = products.fold(0, |sum, product| self.base.add(&sum, &product));
                if c != 0 {
                    next.clone_into(&mut exponents);
                    exponents.extend(monomial);
                    f.push_term(c, &exponents);
                }
            }
        }
        f
    }
}
