//! The three widths of tableau entries: vector lanes, machine words, and integers of any size.

use crate::Int;
use crate::bitset::ones;
use crate::vector::{ENTRY_BOUND, Elimination, Isa, odd_inverse};

/// An entry outgrew its type; the caller starts again with a wider one.
#[derive(Debug)]
pub struct Overflow;

/// Word entries stay below this, so that a row of up to [`MAX_WORD_COLUMNS`] sums without overflow.
const WORD_BOUND: u64 = 1 << 54;
pub const MAX_WORD_COLUMNS: usize = 1 << 8;

pub trait Entry: Clone + Ord + Default {
    /// What all columns of one pivot have in common.
    type Pivoting;

    fn narrow(value: &Int) -> Option<Self>;
    fn widen(&self) -> Int;
    fn one() -> Self;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    /// Roughly `self / denominator`.
    fn ratio(&self, denominator: &Self) -> f32;
    fn pivoting(pivot: &Self, divisor: &Self) -> Self::Pivoting;
    /// Replaces `x` in `column` by `(pivot·x − factor·y) / divisor` and marks the negative results in `signs`.
    fn eliminate(
        isa: Isa,
        pivoting: &Self::Pivoting,
        factor: &Self,
        column: &mut [Self],
        pivots: &[Self],
        signs: &mut [u64],
    ) -> Result<(), Overflow>;

    /// The ratio test: the row among `rows` whose slack runs out first as this column grows.
    fn tightest(_: Isa, column: &[Self], denominator: &Self, slacks: &[f32], rows: &[u64]) -> usize {
        let rates = ones(rows.iter().copied()).map(|row| (row, column[row].ratio(denominator) / slacks[row]));
        rates.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |best| best.0)
    }
}

#[inline(always)]
pub fn mark_negative<E: Entry>(column: &[E], signs: &mut [u64]) {
    let zero = E::default();
    for (word, entries) in signs.iter_mut().zip(column.chunks(64)) {
        *word = entries.iter().rev().fold(0, |word, x| word << 1 | u64::from(*x < zero));
    }
}

macro_rules! machine_arithmetic {
    () => {
        fn widen(&self) -> Int {
            Int::from(*self)
        }
        fn one() -> Self {
            1
        }
        fn negated(&self) -> Self {
            -self
        }
        fn plus(&self, other: &Self) -> Self {
            self + other
        }
        #[inline(always)]
        fn ratio(&self, denominator: &Self) -> f32 {
            *self as f32 * (1.0 / *denominator as f32)
        }
    };
}

impl Entry for i32 {
    type Pivoting = Elimination;
    machine_arithmetic!();

    fn narrow(value: &Int) -> Option<i32> {
        value.to_i64().filter(|x| x.unsigned_abs() < ENTRY_BOUND as u64).map(|x| x as i32)
    }
    fn pivoting(pivot: &i32, divisor: &i32) -> Elimination {
        Elimination::new(*pivot, *divisor)
    }
    #[inline(always)]
    fn eliminate(
        isa: Isa,
        pivoting: &Elimination,
        factor: &i32,
        column: &mut [i32],
        pivots: &[i32],
        signs: &mut [u64],
    ) -> Result<(), Overflow> {
        isa.eliminate(*pivoting, *factor, column, pivots, signs).then_some(()).ok_or(Overflow)
    }
    #[inline(always)]
    fn tightest(isa: Isa, column: &[i32], _: &i32, slacks: &[f32], rows: &[u64]) -> usize {
        isa.tightest(column, slacks, rows)
    }
}

impl Entry for i64 {
    /// The pivot, the divisor, and the inverse of its odd part.
    type Pivoting = (i64, i64, i64);
    machine_arithmetic!();

    fn narrow(value: &Int) -> Option<i64> {
        value.to_i64().filter(|x| x.unsigned_abs() < WORD_BOUND)
    }
    fn pivoting(pivot: &i64, divisor: &i64) -> Self::Pivoting {
        (*pivot, *divisor, odd_inverse(divisor >> divisor.trailing_zeros()))
    }
    fn eliminate(
        _: Isa,
        &(pivot, divisor, inverse): &Self::Pivoting,
        factor: &i64,
        column: &mut [i64],
        pivots: &[i64],
        signs: &mut [u64],
    ) -> Result<(), Overflow> {
        let shift = divisor.trailing_zeros() % 64;
        let bound = divisor as u128 * u128::from(WORD_BOUND);
        let mut fits = true;
        for (x, y) in column.iter_mut().zip(pivots) {
            let minor = i128::from(pivot) * i128::from(*x) - i128::from(*factor) * i128::from(*y);
            fits &= minor.unsigned_abs() < bound;
            *x = ((minor >> shift) as i64).wrapping_mul(inverse);
        }
        mark_negative(column, signs);
        fits.then_some(()).ok_or(Overflow)
    }
}

impl Entry for Int {
    /// The pivot and the divisor.
    type Pivoting = (Int, Int);

    fn narrow(value: &Int) -> Option<Int> {
        Some(value.clone())
    }
    fn widen(&self) -> Int {
        self.clone()
    }
    fn one() -> Int {
        Int::ONE
    }
    fn negated(&self) -> Int {
        -self
    }
    fn plus(&self, other: &Int) -> Int {
        self + other
    }
    fn ratio(&self, denominator: &Int) -> f32 {
        Int::ratio(self, denominator)
    }
    fn pivoting(pivot: &Int, divisor: &Int) -> Self::Pivoting {
        (pivot.clone(), divisor.clone())
    }
    fn eliminate(
        _: Isa,
        (pivot, divisor): &Self::Pivoting,
        factor: &Int,
        column: &mut [Int],
        pivots: &[Int],
        signs: &mut [u64],
    ) -> Result<(), Overflow> {
        for (x, y) in column.iter_mut().zip(pivots).filter(|(x, y)| !x.is_zero() || !y.is_zero()) {
            *x = &(pivot * &*x - factor * y) / divisor;
        }
        mark_negative(column, signs);
        Ok(())
    }
}
