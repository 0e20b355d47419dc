//! The Hilbert series of a monomial ideal, and the dimension and degree that it gives.
//!
//! We split on a power of a frequent variable, as in Bigatti, "Computation of Hilbert–Poincaré series".

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::monomial::divides;
use crate::{Cancel, Error, Int};

/// The series of the quotient by a monomial ideal, for the standard grading.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HilbertSeries {
    variables: usize,
    numerator: BTreeMap<u64, Int>,
}

fn minimal(mut generators: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    generators.sort_by_cached_key(|monomial| monomial.iter().sum::<u32>());
    let mut kept: Vec<Vec<u32>> = Vec::new();
    let mut masks = Vec::new();
    for monomial in generators {
        // The variables that occur, and those that occur twice, rule out most divisors.
        let bits = monomial.iter().zip(0..).map(|(&e, v)| u128::from((1u8 << e.min(2)) - 1) << (2 * v % 128));
        let mask = bits.fold(0, |mask, bits| mask | bits);
        if !masks.iter().zip(&kept).any(|(own, divisor)| own & !mask == 0 && divides(divisor, &monomial)) {
            kept.push(monomial);
            masks.push(mask);
        }
    }
    kept
}

/// The product of `1 − t^degree` with some terms. Their exponents ascend.
fn times_factor(terms: &[(u64, Int)], degree: u64) -> Vec<(u64, Int)> {
    let mut product = Vec::with_capacity(2 * terms.len());
    let mut plain = terms.iter().peekable();
    for (exponent, c) in terms.iter().map(|(e, c)| (e + degree, c)) {
        product.extend(std::iter::from_fn(|| plain.next_if(|term| term.0 < exponent)).cloned());
        product.push((exponent, plain.next_if(|term| term.0 == exponent).map_or_else(|| -c, |term| &term.1 - c)));
    }
    product
}

impl HilbertSeries {
    /// From the exponents of generators of the ideal.
    pub fn new(variables: usize, generators: Vec<Vec<u32>>, cancel: &Cancel) -> Result<HilbertSeries, Error> {
        let mut numerator = BTreeMap::<u64, Int>::new();
        let mut pending = vec![(0, minimal(generators))];
        while let Some((shift, mut ideal)) = pending.pop() {
            cancel.check()?;
            let mut counts = vec![0u32; variables];
            ideal.iter().for_each(|monomial| {
                counts.iter_mut().zip(monomial).for_each(|(count, &e)| *count += u32::from(e > 0))
            });
            let Some(variable) = (0..variables).max_by_key(|&variable| counts[variable]).filter(|&v| counts[v] > 1)
            else {
                // The generators are coprime, so the numerator is a product.
                let mut product = vec![(shift, Int::ONE)];
                for degree in ideal.iter().map(|monomial| u64::from(monomial.iter().sum::<u32>())) {
                    product = times_factor(&product, degree);
                }
                product.into_iter().for_each(|(e, c)| *numerator.entry(e).or_default() += &c);
                continue;
            };
            // The lower median: a pure power has the greatest exponent, so the pivot is not in the ideal.
            let mut exponents: Vec<u32> = ideal.iter().map(|monomial| monomial[variable]).filter(|&e| e > 0).collect();
            let middle = (exponents.len() - 1) / 2;
            let power = *exponents.select_nth_unstable(middle).1;
            let mut quotient = ideal.clone();
            quotient.iter_mut().for_each(|monomial| monomial[variable] = monomial[variable].saturating_sub(power));
            ideal.retain(|monomial| monomial[variable] < power);
            ideal.push((0..variables).map(|other| if other == variable { power } else { 0 }).collect());
            pending.extend([(shift, ideal), (shift + u64::from(power), minimal(quotient))]);
        }
        numerator.retain(|_, coefficient| !coefficient.is_zero());
        Ok(HilbertSeries { variables, numerator })
    }

    /// The same for a submodule, if the first so many variables are its `components`. Each has degree one.
    pub(crate) fn of_module(
        components: usize,
        variables: usize,
        generators: Vec<Vec<u32>>,
        cancel: &Cancel,
    ) -> Result<HilbertSeries, Error> {
        if components == 0 {
            return HilbertSeries::new(variables, generators, cancel);
        }
        let mut sum = HilbertSeries { variables: variables - components, numerator: BTreeMap::new() };
        for component in 0..components {
            let own = generators
                .iter()
                .filter(|exponents| exponents[component] > 0)
                .map(|exponents| exponents[components..].to_vec());
            let series = HilbertSeries::new(sum.variables, own.collect(), cancel)?;
            series.numerator.iter().for_each(|(exponent, c)| *sum.numerator.entry(exponent + 1).or_default() += c);
        }
        sum.numerator.retain(|_, coefficient| !coefficient.is_zero());
        Ok(sum)
    }

    /// The coefficients, by exponent, of the numerator over `(1 − t)` to the number of variables.
    pub fn numerator(&self) -> &BTreeMap<u64, Int> {
        &self.numerator
    }

    /// The number of standard monomials of this degree.
    pub fn value(&self, degree: u64) -> Int {
        let monomials = |degree: u64| match self.variables as u64 {
            0 => Int::from(u64::from(degree == 0)),
            n => (1..n).fold(Int::ONE, |count, k| count * Int::from(degree + k) / Int::from(k)),
        };
        self.numerator.range(..=degree).fold(Int::ZERO, |sum, (e, c)| sum + c * &monomials(degree - e))
    }

    /// The series of the kernel of a form of this degree, shifted, from that of its `cokernel`.
    pub(crate) fn kernel(&self, degree: u64, cokernel: &HilbertSeries) -> HilbertSeries {
        let mut numerator = cokernel.numerator.clone();
        for (&exponent, c) in &self.numerator {
            *numerator.entry(exponent).or_default() += &-c;
            *numerator.entry(exponent + degree).or_default() += c;
        }
        numerator.retain(|_, coefficient| !coefficient.is_zero());
        HilbertSeries { variables: self.variables, numerator }
    }

    /// The series of the quotient by a form of this degree that is no zero divisor. That of any other form is greater.
    pub(crate) fn section(&self, degree: u64) -> HilbertSeries {
        let mut numerator = self.numerator.clone();
        self.numerator.iter().for_each(|(exponent, c)| *numerator.entry(exponent + degree).or_default() += &-c);
        numerator.retain(|_, coefficient| !coefficient.is_zero());
        HilbertSeries { variables: self.variables, numerator }
    }

    /// The Krull dimension and the degree of the quotient, unless that is zero.
    pub fn dimension_and_degree(&self) -> Option<(usize, Int)> {
        // The Taylor coefficients at 1, up to sign; the first that is not zero is the degree.
        let mut terms: Vec<(u64, Int)> = self.numerator.clone().into_iter().collect();
        (0..=self.variables).find_map(|codimension| {
            let sum = terms.iter().fold(Int::ZERO, |sum, term| &sum + &term.1);
            for (exponent, c) in &mut terms {
                *c = &*c * &Int::from(exponent.saturating_sub(codimension as u64)) / Int::from(codimension + 1);
            }
            (!sum.is_zero()).then(|| (self.variables - codimension, sum.abs()))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn dimension_and_degree_match_a_count() {
        let mut random = Random::new(16);
        for _ in 0..500 {
            let ideal: Vec<Vec<u32>> =
                (0..random.below(9)).map(|_| (0..3).map(|_| random.between(-3, 4).max(0) as u32).collect()).collect();
            let standard = |m: [u32; 3]| !ideal.iter().any(|g| g.iter().zip(m).all(|(&a, b)| a <= b));
            // An exponent of 4 stands for all greater ones.
            let box_points = (0..125).map(|i| [i % 5, i / 5 % 5, i / 25]).filter(|&m| standard(m));
            let freedoms: Vec<usize> = box_points.map(|m| m.iter().filter(|&&e| e == 4).count()).collect();
            let expected =
                freedoms.iter().max().map(|&top| (top, freedoms.iter().filter(|&&f| f == top).count().into()));
            let series = HilbertSeries::new(3, ideal.clone(), &Cancel::default()).unwrap();
            assert_eq!(series.dimension_and_degree(), expected);
            let sextics = (0..7).flat_map(|a| (0..7 - a).map(move |b| [a, b, 6 - a - b]));
            assert_eq!(series.value(6), sextics.filter(|&m| standard(m)).count().into());
        }
    }
}
