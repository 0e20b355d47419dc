//! Residues at sixteen points side by side, so that one pass over a matrix serves them all.

use std::array::from_fn;

use crate::Int;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, Field, SmallField};
use crate::univariate::Univariate;
use crate::vector::LANES;

/// A value at each point.
pub type Values = [u32; LANES];

/// A product of copies of a field. It passes for a field while all points are general: then a value is zero at all of
/// them or at none. Otherwise an inverse is missing, and the computation fails.
#[derive(Clone, Debug)]
pub struct Points(pub SmallField);

impl Field for Points {
    type Element = Values;

    fn characteristic(&self) -> Int {
        self.0.characteristic()
    }
    fn integer(&self, value: &Int) -> Values {
        [self.0.integer(value); LANES]
    }
    fn is_zero(&self, a: &Values) -> bool {
        *a == [0; LANES]
    }
    fn add(&self, a: &Values, b: &Values) -> Values {
        from_fn(|k| self.0.add(&a[k], &b[k]))
    }
    fn mul(&self, a: &Values, b: &Values) -> Values {
        let mut sum = [0; LANES];
        self.accumulate(&mut sum, a, b);
        self.settle(&mut sum)
    }
    fn neg(&self, a: &Values) -> Values {
        from_fn(|k| self.0.neg(&a[k]))
    }
    fn inverse(&self, a: &Values) -> Option<Values> {
        if *a == self.one() { Some(*a) } else { Univariate(&self.0).inverses(a)?.try_into().ok() }
    }
    fn one(&self) -> Values {
        [1; LANES]
    }
}

impl Arithmetic for Points {
    type Sum = [u64; LANES];

    #[inline]
    fn accumulate(&self, sum: &mut Self::Sum, a: &Values, b: &Values) {
        let modulus = self.0.modulus;
        let [a, b] = [*a, *b];
        modulus.compiled(
            #[inline(always)]
            || (0..LANES).for_each(|k| sum[k] = modulus.fold(sum[k] + u64::from(a[k]) * u64::from(b[k]))),
        );
    }
    #[inline]
    fn settle(&self, sum: &mut Self::Sum) -> Values {
        let modulus = self.0.modulus;
        let sum = std::mem::take(sum);
        let mut values = [0; LANES];
        modulus.compiled(
            #[inline(always)]
            || (0..LANES).for_each(|k| values[k] = modulus.reduce(sum[k])),
        );
        values
    }
    fn wrap(elements: Vec<Values>) -> Coefficients {
        Coefficients::opaque(elements)
    }
    fn view(coefficients: &Coefficients) -> &[Values] {
        coefficients.downcast()
    }
}
