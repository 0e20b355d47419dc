//! The subresultant chain of two polynomials, of which only as much is computed as is asked for.

use std::collections::BTreeMap;

use super::evaluation::Grid;
use super::recursive::{Domain, Nested, ONE, ZERO};
use crate::Error;

pub struct Subresultants {
    /// They have one main variable, and the first has no smaller degree.
    pair: [Nested; 2],
    known: BTreeMap<usize, Nested>,
}

impl Domain<'_> {
    /// Those subresultants whose degree is their index, up to sign. `g` has no greater degree in the common main variable.
    /// See Brown and Traub, "On Euclid's algorithm and the theory of subresultants".
    pub fn remainder_sequence(&self, f: &Nested, g: &Nested) -> Result<Vec<Nested>, Error> {
        let exact = |f: &Nested, g: &Nested| self.divide(f, g).expect("subresultants are polynomials");
        let variable = f.variable();
        let mut chain = Vec::new();
        let mut a = f.clone();
        let mut b = g.clone();
        let mut divisor = ONE;
        let mut principal = self.power(g.initial(), f.degree() - g.degree());
        while b.variable() == variable {
            let (_, remainder, power) = self.pseudo_divide(&a, &b)?;
            let next =
                exact(&self.mul(&remainder, &self.power(b.initial(), a.degree() - b.degree() + 1 - power)), &divisor);
            if next.is_zero() {
                break;
            }
            let coefficients = next.coefficients(variable);
            let gap = b.degree() + 1 - coefficients.len();
            let lead = &coefficients[coefficients.len() - 1];
            if coefficients.len() > 1 {
                divisor = self.mul(b.initial(), &self.power(&principal, gap));
            }
            let regular = (1..gap).fold(next.clone(), |scaled, _| exact(&self.mul(&scaled, lead), &principal));
            principal = regular.coefficients(variable)[coefficients.len() - 1].clone();
            chain.push(regular);
            a = std::mem::replace(&mut b, next);
        }
        Ok(chain)
    }
}

/// A bound on the total degree of the resultant.
pub fn resultant_degree(f: &Nested, g: &Nested) -> usize {
    f.total_degree() * g.degree() + g.total_degree() * f.degree() - f.degree() * g.degree()
}

impl Subresultants {
    /// Of two polynomials with the same main variable.
    pub fn new(f: &Nested, g: &Nested) -> Subresultants {
        let pair = if f.degree() < g.degree() { [g, f] } else { [f, g] };
        Subresultants { pair: pair.map(Nested::clone), known: BTreeMap::new() }
    }

    /// The smaller degree. Indices are below it.
    pub fn len(&self) -> usize {
        self.pair[1].degree()
    }

    /// Whether values are likely to be quicker than the remainder sequence, which multiplies polynomials that are about
    /// as long as the resultant.
    fn prefers(&self, grid: &Grid<'_>) -> bool {
        let [f, g] = &self.pair;
        let spread = |f: &Nested, g: &Nested| (f.terms() as f64 / 2.0).max(1.5).powi(g.degree() as i32);
        let simplex = (2..=grid.dimension()).fold(grid.points() as f64, |volume, k| volume / k as f64);
        let terms = (spread(f, g) * spread(g, f)).min(simplex);
        g.degree() > 1 && terms * terms * (g.degree() - 1).pow(2) as f64 > grid.cost()
    }

    /// The subresultant with this index, up to sign, if that is its degree; and else zero.
    pub fn regular(&mut self, index: usize, domain: &Domain<'_>) -> Result<&Nested, Error> {
        if !self.known.contains_key(&index) {
            let [f, g] = &self.pair;
            let degree = |s: &Nested| s.coefficients(f.variable()).len() - 1;
            let mut indices = index..self.len().min(index + 2 + index / 2);
            let found = match Grid::new([f, g], indices.clone(), domain).filter(|grid| self.prefers(grid)) {
                Some(grid) => {
                    let found = grid.subresultants(domain)?.into_iter().zip(indices.clone());
                    found.filter(|(s, j)| degree(s) == *j).map(|pair| pair.0).collect()
                }
                None => {
                    indices = 0..self.len();
                    domain.remainder_sequence(f, g)?
                }
            };
            self.known.extend(indices.map(|j| (j, ZERO)));
            self.known.extend(found.into_iter().map(|s| (degree(&s), s)));
        }
        Ok(&self.known[&index])
    }
}
