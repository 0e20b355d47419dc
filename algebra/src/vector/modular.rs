//! Rows modulo a prime below 2³¹, sixteen side by side, with reductions delayed.

use super::operands::{LANES, Residues};
use super::{Isa, Kind, portable};
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};

/// The most rows that are added in one pass.
pub const GROUP: usize = 8;
/// Up to this prime, and so for all of 16 bits, a sum has room for the products of a whole group. Beyond, for two.
const NARROW: u32 = 1 << 30;

/// A prime with what its vector arithmetic needs.
#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    isa: Isa,
    prime: u32,
    /// The greatest multiple of 2³² times the prime up to 2⁶³. Sums stay below it.
    bound: u64,
    /// 2³² modulo the prime.
    radix: u32,
    /// For `radix` and for 1, the quotient of 2³² times that by the prime, as in Shoup's multiplication.
    quotients: [u32; 2],
}

#[inline(always)]
fn wide(a: u64, b: u32) -> u64 {
    u64::from(a as u32) * u64::from(b)
}

impl Modulus {
    pub fn new(prime: u32) -> Modulus {
        let p = u64::from(prime);
        let radix = (1 << 32) % u64::from(prime);
        let quotients = [radix, 1].map(|factor| ((factor << 32) / p) as u32);
        Modulus { isa: Isa::chosen(), prime, bound: ((1 << 31) / p * p) << 32, radix: radix as u32, quotients }
    }

    /// A sum below twice the bound, brought below it.
    #[inline(always)]
    pub fn fold(&self, sum: u64) -> u64 {
        sum.min(sum.wrapping_sub(self.bound))
    }

    /// The least non-negative residue. It has no branch and no wide product, so loops over it are vectorised.
    #[inline(always)]
    pub fn reduce(&self, sum: u64) -> u32 {
        let high = sum >> 32;
        let low = u64::from(sum as u32);
        let p = u64::from(self.prime);
        let high = wide(high, self.radix) - wide(wide(high, self.quotients[0]) >> 32, self.prime);
        let total = high + low - wide(wide(low, self.quotients[1]) >> 32, self.prime);
        let total = total.min(total.wrapping_sub(2 * p));
        total.min(total.wrapping_sub(p)) as u32
    }

    /// Runs `work`, which should be inlined, compiled for the processor's vectors.
    #[inline(always)]
    pub fn compiled<T>(&self, work: impl FnOnce() -> T) -> T {
        self.isa.compiled(work)
    }

    #[inline(always)]
    pub fn residues(&self, cell: &Residues) -> [u32; LANES] {
        let mut residues = [0; LANES];
        for (residue, sum) in residues.iter_mut().zip(&cell.0) {
            *residue = self.reduce(*sum);
        }
        residues
    }

    /// Replaces sums by the factors that cancel them, and tells whether any is not zero.
    #[inline(always)]
    pub fn negate(&self, cell: &mut Residues) -> bool {
        if cell.0.iter().fold(0, |any, sum| any | sum) == 0 {
            return false;
        }
        let mut any = 0;
        for sum in &mut cell.0 {
            *sum = self.reduce(self.bound - *sum).into();
            any |= *sum;
        }
        any != 0
    }

    /// The scalar product of two vectors of residues.
    pub fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let (low, high) = self.compiled(
            #[inline(always)]
            || {
                let products = a.iter().zip(b).map(|(&x, &y)| u64::from(x) * u64::from(y));
                products.fold((0u64, 0u64), |(low, high), product| (low.wrapping_add(product), high + (product >> 32)))
            },
        );
        let low = low.wrapping_sub(high << 32);
        self.reduce(wide(self.reduce(high).into(), self.radix) + u64::from(self.reduce(low)))
    }

    /// Adds to the cell of each column, for up to [`GROUP`] rows, the row's coefficient there times its factors.
    /// Those are residues, in the cells numbered by `factors`, which are not among the `columns`.
    #[inline(always)]
    pub fn add_multiples(&self, cells: &mut [Residues], columns: &[u32], rows: &[&[u32]], factors: &[u32]) {
        match rows.len() {
            0 => {}
            1 => self.add::<1>(cells, columns, rows, factors),
            2 => self.add::<2>(cells, columns, rows, factors),
            3 => self.add::<3>(cells, columns, rows, factors),
            4 => self.add::<4>(cells, columns, rows, factors),
            5 => self.add::<5>(cells, columns, rows, factors),
            6 => self.add::<6>(cells, columns, rows, factors),
            7 => self.add::<7>(cells, columns, rows, factors),
            _ => self.add::<GROUP>(cells, columns, rows, factors),
        }
    }

    #[inline(always)]
    fn add<const K: usize>(&self, cells: &mut [Residues], columns: &[u32], rows: &[&[u32]], factors: &[u32]) {
        let rows = std::array::from_fn(|k| rows[k]);
        let factors = std::array::from_fn(|k| factors[k]);
        if K > 2 && self.prime <= NARROW {
            dispatch!(self.isa, add_multiples::<K, GROUP>(self.bound, cells, columns, rows, factors))
        } else {
            dispatch!(self.isa, add_multiples::<K, 2>(self.bound, cells, columns, rows, factors))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn every_instruction_set_matches_wide_arithmetic() {
        let mut random = Random::new(21);
        for prime in [2, 3, 65521, 65537, (1 << 30) - 35, (1 << 30) + 3, (1 << 31) - 1] {
            let residue = |random: &mut Random| [prime - 1, random.below(prime as usize) as u32][random.below(2)];
            for (_, isa) in Isa::available() {
                let modulus = Modulus { isa, ..Modulus::new(prime) };
                let mut cells = vec![Residues::default(); 5 + GROUP];
                let mut expected = [[0u128; LANES]; 5];
                for count in (1..=GROUP).cycle().take(200) {
                    cells[5..].fill_with(|| Residues(std::array::from_fn(|_| residue(&mut random).into())));
                    let rows: Vec<[u32; 2]> = (0..count).map(|_| [(); 2].map(|()| residue(&mut random))).collect();
                    let columns = [random.below(2) as u32, 2 + random.below(3) as u32];
                    let slices: Vec<&[u32]> = rows.iter().map(|row| &row[..]).collect();
                    modulus.add_multiples(&mut cells, &columns, &slices, &[5, 6, 7, 8, 9, 10, 11, 12][..count]);
                    for (row, factors) in rows.iter().zip(&cells[5..]) {
                        for (column, &c) in columns.into_iter().zip(row) {
                            let sums = expected[column as usize].iter_mut().zip(factors.0);
                            sums.for_each(|(sum, factor)| *sum += u128::from(factor) * u128::from(c));
                        }
                    }
                }
                for (cell, sums) in cells.iter_mut().zip(expected) {
                    let residues = sums.map(|sum| (sum % u128::from(prime)) as u32);
                    assert_eq!(modulus.compiled(|| modulus.residues(cell)), residues);
                    assert_eq!(modulus.negate(cell), residues != [0; LANES]);
                    assert_eq!(cell.0, residues.map(|residue| u64::from((prime - residue) % prime)));
                }
                let [a, b] = [(); 2].map(|()| (0..999).map(|_| residue(&mut random)).collect::<Vec<_>>());
                let dot: u128 = a.iter().zip(&b).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum();
                assert_eq!(u128::from(modulus.dot(&a, &b)), dot % u128::from(prime));
            }
        }
    }
}
