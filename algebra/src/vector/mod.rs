//! Vector kernels: simplex pivots on small integers, least hashes over a listed group, and rows modulo a prime.
//!
//! Each kernel has an AVX-512 form, an AVX2 form and a portable twin. All three return the same bits, so hosts with
//! different processors can share a run. The widest form that the processor has is chosen at run time; the
//! environment variable `ZARISKI_VECTORS` (`portable` or `avx2`) asks for a narrower one.
//!
//! Slices have a multiple of [`LANES`] entries.

// Calling code compiled for an instruction set, and unaligned vector loads, cannot be expressed in safe Rust.
#![allow(unsafe_code)]

mod aligned;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod operands;
mod portable;

use std::sync::LazyLock;

/// An instruction set that this processor has. Only [`Isa::available`] makes one, which is what makes the calls safe.
#[derive(Clone, Copy, Debug)]
pub struct Isa(Kind);

#[derive(Clone, Copy, Debug)]
enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

macro_rules! dispatch {
    ($isa:expr, $kernel:ident$(::<$($constant:tt),*>)?($($argument:expr),*)) => {
        match $isa.0 {
            Kind::Portable => portable::$kernel$(::<$($constant),*>)?($($argument),*),
            // SAFETY: `Isa::available` has detected the instruction set.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { avx2::$kernel$(::<$($constant),*>)?($($argument),*) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { avx512::$kernel$(::<$($constant),*>)?($($argument),*) },
        }
    };
}

mod modular;
pub use aligned::Aligned;
pub use modular::{GROUP, Modulus};
pub use operands::{ENTRY_BOUND, Elimination, LANES, Residues, odd_inverse};

impl Isa {
    /// Every instruction set of this processor, the widest last.
    fn available() -> Vec<(&'static str, Isa)> {
        let sets = [
            ("portable", Kind::Portable, true),
            #[cfg(target_arch = "x86_64")]
            ("avx2", Kind::Avx2, avx2::is_available()),
            #[cfg(target_arch = "x86_64")]
            ("avx512", Kind::Avx512, avx512::is_available()),
        ];
        sets.into_iter().filter(|set| set.2).map(|(name, kind, _)| (name, Isa(kind))).collect()
    }

    /// The instruction set to use.
    pub fn chosen() -> Isa {
        static CHOSEN: LazyLock<Isa> = LazyLock::new(|| {
            let sets = Isa::available();
            let wanted = std::env::var("ZARISKI_VECTORS").unwrap_or_default();
            sets.iter().find(|set| set.0 == wanted).unwrap_or(&sets[sets.len() - 1]).1
        });
        *CHOSEN
    }

    /// Runs `work`, which should be inlined, compiled for this instruction set. Its plain loops and bit counts then
    /// use the wider instructions too, and the kernels are inlined into it.
    #[inline(always)]
    pub fn compiled<T>(self, work: impl FnOnce() -> T) -> T {
        dispatch!(self, compiled(work))
    }

    /// Applies `step` to `column`, with `y` from `pivots`, and records the negative results in the bits of `signs`.
    /// Returns whether all results are below [`ENTRY_BOUND`].
    #[inline(always)]
    pub fn eliminate(
        self,
        step: Elimination,
        factor: i32,
        column: &mut [i32],
        pivots: &[i32],
        signs: &mut [u64],
    ) -> bool {
        dispatch!(self, eliminate(step, factor, column, pivots, signs))
    }

    /// Among the rows marked in `rows`, the first with the greatest `−column / slack`; the slacks are positive.
    #[inline(always)]
    pub fn tightest(self, column: &[i32], slacks: &[f32], rows: &[u64]) -> usize {
        dispatch!(self, tightest(column, slacks, rows))
    }

    /// Sets `sum` to the exclusive or of `base` and `terms`, and returns its least entry.
    #[inline(always)]
    pub fn least_xor(self, base: &[u32], terms: &[&[u32]], sum: &mut [u32]) -> u32 {
        dispatch!(self, least_xor(base, terms, sum))
    }

    /// Appends the positions of `value` in `values` to `found`.
    #[inline(always)]
    pub fn positions(self, values: &[u32], value: u32, found: &mut Vec<usize>) {
        dispatch!(self, positions(values, value, found))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn every_instruction_set_matches_plain_arithmetic() {
        let mut random = Random::new(2);
        for (_, isa) in Isa::available().into_iter().cycle().take(900) {
            let length = LANES * (1 + random.below(12));
            let divisor = random.between(1, 24) as i32;
            let size = [2, 30][random.below(2)];
            let mut entries = || (0..length).map(|_| random.between(-size, size) as i32 * divisor).collect::<Vec<_>>();
            let mut column = entries();
            let pivots = entries();
            let pivot = random.between(1, 700) as i32;
            let factor = random.between(-700, 700) as i32;
            let expected: Vec<i32> = (0..length).map(|i| (pivot * column[i] - factor * pivots[i]) / divisor).collect();
            let mut signs = vec![u64::MAX; length.div_ceil(64)];
            let small = isa.eliminate(Elimination::new(pivot, divisor), factor, &mut column, &pivots, &mut signs);
            assert_eq!(column, expected);
            assert_eq!(small, expected.iter().all(|x| x.abs() < ENTRY_BOUND));
            let negative: Vec<usize> = (0..length).filter(|&i| column[i] < 0).collect();
            assert_eq!(crate::bitset::ones(signs.clone()).collect::<Vec<_>>(), negative);

            let slacks: Vec<f32> = (0..length).map(|_| random.between(1, 3) as f32).collect();
            let rate = |i: &&usize| column[**i] * (6 / slacks[**i] as i32);
            if let Some(&first) = negative.iter().min_by_key(rate) {
                assert_eq!(isa.tightest(&column, &slacks, &signs), first);
            }

            let mut words = || (0..length).map(|_| (random.below(8) as u32) << 29).collect::<Vec<_>>();
            let base = words();
            let a = words();
            let b = words();
            let mut sum = words();
            let mut found = Vec::new();
            let least = isa.least_xor(&base, &[&a, &b], &mut sum);
            assert!((0..length).all(|i| sum[i] == base[i] ^ a[i] ^ b[i]));
            assert_eq!(Some(&least), sum.iter().min());
            isa.positions(&sum, least, &mut found);
            assert_eq!(found, (0..length).filter(|&i| sum[i] == least).collect::<Vec<_>>());
        }
    }
}
