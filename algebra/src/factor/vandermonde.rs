//! Interpolation in one variable, and its transpose, which finds the coefficients of known monomials from values at the
//! powers of a point. See Zippel, "Interpolating polynomials from their values".

use super::fields::Finite;
use crate::univariate::{Dense, Univariate};

impl<F: Finite> Univariate<'_, F> {
    /// The monic polynomial with these roots.
    pub(crate) fn vanishing(&self, roots: &[F::Element]) -> Dense<F> {
        if let [root] = roots {
            return vec![self.0.neg(root), self.0.one()];
        }
        let (low, high) = roots.split_at(roots.len() / 2);
        if low.is_empty() { vec![self.0.one()] } else { self.mul(&self.vanishing(low), &self.vanishing(high)) }
    }

    /// The inverses of units, for the price of one.
    pub(crate) fn inverses(&self, units: &[F::Element]) -> Option<Vec<F::Element>> {
        let mut product = self.0.one();
        let mut inverses = Vec::with_capacity(units.len());
        for unit in units {
            inverses.push(product.clone());
            product = self.0.mul(&product, unit);
        }
        let mut inverse = self.0.inverse(&product)?;
        for (before, unit) in inverses.iter_mut().zip(units).rev() {
            *before = self.0.mul(before, &inverse);
            inverse = self.0.mul(&inverse, unit);
        }
        Some(inverses)
    }

    /// Replaces each value `v` by `v · point + c`.
    fn horner_step(&self, values: &mut [F::Element], points: &[F::Element], c: &F::Element) {
        let field = self.0;
        field.compiled(
            #[inline(always)]
            || {
                for (value, point) in values.iter_mut().zip(points) {
                    *value = field.add(&field.mul_lane(value, point), c);
                }
            },
        );
    }

    /// The values at many points.
    pub(crate) fn values(&self, f: &[F::Element], points: &[F::Element]) -> Vec<F::Element> {
        let mut values = vec![F::Element::default(); points.len()];
        f.iter().rev().for_each(|c| self.horner_step(&mut values, points, c));
        values
    }

    /// For each of the distinct points, the coefficients of the polynomial that is 1 there and 0 at the others.
    pub(crate) fn lagrange(&self, points: &[F::Element]) -> Vec<F::Element> {
        let count = points.len();
        let master = self.vanishing(points);
        let mut column = self.inverses(&self.values(&self.derivative(&master), points)).expect("the points differ");
        let weights = column.clone();
        let mut matrix = vec![F::Element::default(); count * count];
        for e in (0..count).rev() {
            for (p, entry) in column.iter_mut().enumerate() {
                matrix[p * count + e] = entry.clone();
                *entry = self.0.add(&self.0.mul(entry, &points[p]), &self.0.mul(&weights[p], &master[e]));
            }
        }
        matrix
    }

    /// For each sequence, the `c` for which its `k`-th entry, counted from 1, is the sum of `c[i] · nodes[i]^k`. Only as
    /// many entries are read as there are nodes. There are none unless the nodes are distinct units.
    pub(crate) fn weights(&self, nodes: &[F::Element], sequences: &[Vec<F::Element>]) -> Option<Vec<Vec<F::Element>>> {
        let field = self.0;
        let count = nodes.len();
        let master = self.vanishing(nodes);
        let mut scales = self.values(&self.derivative(&master), nodes);
        scales.iter_mut().zip(nodes).for_each(|(scale, node)| *scale = field.mul(scale, node));
        let scales = self.inverses(&scales)?;
        let mut sums = vec![vec![F::Sum::default(); count]; sequences.len()];
        // The coefficients of the quotients of the master polynomial by its linear factors, from the top.
        let mut quotients = vec![F::Element::default(); count];
        for k in (0..count).rev() {
            self.horner_step(&mut quotients, nodes, &master[k + 1]);
            field.compiled(
                #[inline(always)]
                || {
                    for (sums, sequence) in sums.iter_mut().zip(sequences) {
                        field.add_multiple(sums, &sequence[k], &quotients);
                    }
                },
            );
        }
        let settled = |sums: &mut Vec<F::Sum>| {
            sums.iter_mut().zip(&scales).map(|(sum, scale)| field.mul(&field.settle(sum), scale)).collect()
        };
        Some(sums.iter_mut().map(settled).collect())
    }
}
