//! The two lowest subresultants of plane curves over a small prime field, from their values.
//!
//! The remainder sequence multiplies long polynomials for every coefficient of every subresultant, though as a rule
//! only these two are needed (Collins, "The calculation of multivariate polynomial resultants").

use super::division::dense;
use super::recursive::{Domain, Nested};
use crate::Error;
use crate::field::{Arithmetic, Field, SmallField};
use crate::univariate::Univariate;

/// The coefficients of the first subresultant and the resultant; `None` unless both have their full degree.
fn values(field: &SmallField, mut a: Vec<u32>, mut b: Vec<u32>) -> Option<[u32; 3]> {
    let mut factors = [1, 1];
    while b.len() > 2 {
        let remainder = Univariate(field).divide(&a, &b).1;
        let lead = b[b.len() - 1];
        for (j, factor) in factors.iter_mut().enumerate() {
            let size = field.mul(factor, &field.power(&lead, (a.len() - remainder.len()) as u64));
            *factor = if (a.len() - 1 - j) * (b.len() - 1 - j) % 2 == 1 { field.neg(&size) } else { size };
        }
        a = std::mem::replace(&mut b, remainder);
    }
    let &[constant, lead] = &b[..] else { return None };
    let scale = field.mul(&factors[1], &field.power(&lead, a.len() as u64 - 3));
    let rest = Univariate(field).divide(&a, &b).1;
    let resultant = field
        .mul(&field.mul(&factors[0], rest.first().unwrap_or(&0)), &field.power(&field.neg(&lead), a.len() as u64 - 1));
    Some([field.mul(&constant, &scale), field.mul(&lead, &scale), resultant])
}

/// The polynomials of least degree with these values, by Lagrange's formula.
fn interpolate(field: &SmallField, samples: &[(u32, [u32; 3])], domain: &Domain<'_>) -> Result<[Vec<u32>; 3], Error> {
    let mut product = vec![1];
    for (x, _) in samples {
        product.insert(0, 0);
        (1..product.len())
            .for_each(|k| product[k - 1] = field.add(&product[k - 1], &field.mul(&product[k], &field.neg(x))));
    }
    // Each polynomial is the whole part of `product · Σ weight / (y − x)`, and that sum has the moments of the weights.
    let derivative: Vec<u32> = product.iter().zip(0..).skip(1).map(|(c, k)| field.mul(c, &k)).collect();
    let mut moments = [(); 3].map(|()| vec![0; samples.len()]);
    for (x, values) in samples {
        domain.cancel.check()?;
        let powers = powers(field, *x, samples.len());
        let inverse = field.inverse(&field.dot(&derivative, &powers)).ok_or(Error::Composite)?;
        for (sums, value) in moments.iter_mut().zip(values) {
            let weight = field.mul(value, &inverse);
            field.modulus.compiled(
                #[inline(always)]
                || sums.iter_mut().zip(&powers).for_each(|(sum, power)| field.accumulate(sum, &weight, power)),
            );
        }
    }
    Ok(moments.map(|sums| {
        let moments: Vec<u32> = sums.into_iter().map(|sum| field.reduce(sum)).collect();
        (1..product.len()).map(|k| field.dot(&product[k..], &moments)).collect()
    }))
}

/// By doubling, so that the products do not wait for each other.
fn powers(field: &SmallField, x: u32, count: usize) -> Vec<u32> {
    let mut powers = vec![1];
    let mut step = x;
    while powers.len() < count {
        let start = powers.len();
        powers.extend_from_within(..start.min(count - start));
        powers[start..].iter_mut().for_each(|power| *power = field.mul(power, &step));
        step = field.mul(&step, &step);
    }
    powers
}

impl Domain<'_> {
    /// The resultant and the first subresultant, if `t` and `f` are in one more variable and the field has points enough
    /// at which the remainder sequence passes through degree one. `f` has the smaller degree.
    pub fn lowest_subresultants(&self, t: &Nested, f: &Nested) -> Result<Option<[Nested; 2]>, Error> {
        let main = t.variable();
        let both = [t, f].map(|h| h.coefficients(t.variable()));
        let other = both.iter().copied().flatten().map(Nested::variable).min().unwrap_or(usize::MAX);
        let residues =
            |c: &Nested| Some(c.numbers(other)?.iter().map(|c| c.to_i64().unwrap_or(0) as u32).collect::<Vec<_>>());
        let Some(field) = self.field.small() else { return Ok(None) };
        let [Some(a), Some(b)] = both.map(|h| h.iter().map(residues).collect::<Option<Vec<_>>>()) else {
            return Ok(None);
        };
        // Bounds for the degrees in the other variable: by those of the curves, and by their total degrees.
        let [heights, totals] = [0, 1].map(|slope| {
            [&a, &b].map(|h| h.iter().enumerate().map(|(k, c)| slope * k + c.len() - 1).max().unwrap_or(0))
        });
        let m = t.degree();
        let n = f.degree();
        let bound = (heights[0] * n + heights[1] * m).min(totals[0] * n + totals[1] * m - m * n + 1);
        let mut samples = Vec::new();
        for x in (0..field.prime).take(if n < 2 || other == usize::MAX { 0 } else { 2 * bound + 8 }) {
            self.cancel.check()?;
            let powers = powers(field, x, heights[0].max(heights[1]) + 1);
            let [a, b] = [&a, &b].map(|h| h.iter().map(|c| field.dot(c, &powers)).collect::<Vec<_>>());
            samples.extend((a[m] != 0 && b[n] != 0).then(|| values(field, a, b)).flatten().map(|values| (x, values)));
            if samples.len() > bound {
                let [constant, lead, resultant] =
                    interpolate(field, &samples, self)?.map(|residues| dense(other, residues));
                return Ok(Some([resultant, Nested::new(main, vec![constant, lead])]));
            } else if samples.is_empty() && x > 16 {
                break;
            }
        }
        Ok(None)
    }
}
