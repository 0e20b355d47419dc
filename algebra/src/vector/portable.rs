//! The kernels in safe, portable Rust.

use super::operands::{ENTRY_BOUND, Elimination, Residues};
use crate::bitset::ones;

pub fn compiled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub fn eliminate(step: Elimination, factor: i32, column: &mut [i32], pivots: &[i32], signs: &mut [u64]) -> bool {
    let mut sizes = 0;
    for (x, y) in column.iter_mut().zip(pivots) {
        *x = ((step.pivot * *x - factor * y) >> step.shift).wrapping_mul(step.inverse);
        sizes |= x.abs();
    }
    for (word, entries) in signs.iter_mut().zip(column.chunks(64)) {
        *word = entries.iter().rev().fold(0, |word, &x| word << 1 | u64::from(x < 0));
    }
    sizes < ENTRY_BOUND
}

pub fn tightest(column: &[i32], slacks: &[f32], rows: &[u64]) -> usize {
    let mut best = (0, f32::INFINITY);
    for row in ones(rows.iter().copied()) {
        let rate = column[row] as f32 / slacks[row];
        if rate < best.1 {
            best = (row, rate);
        }
    }
    best.0
}

pub fn least_xor(base: &[u32], terms: &[&[u32]], sum: &mut [u32]) -> u32 {
    sum.copy_from_slice(base);
    for term in terms {
        sum.iter_mut().zip(*term).for_each(|(x, y)| *x ^= y);
    }
    sum.iter().copied().fold(u32::MAX, u32::min)
}

pub fn positions(values: &[u32], value: u32, found: &mut Vec<usize>) {
    found.extend((0..values.len()).filter(|&i| values[i] == value));
}

pub fn add_multiples<const K: usize, const ROOM: usize>(
    bound: u64,
    cells: &mut [Residues],
    columns: &[u32],
    rows: [&[u32]; K],
    factors: [u32; K],
) {
    let factors = factors.map(|cell| cells[cell as usize].0.map(|factor| factor as u32));
    for (place, &column) in columns.iter().enumerate() {
        let mut sums = cells[column as usize].0;
        for k in 0..K {
            let coefficient = u64::from(rows[k][place]);
            sums.iter_mut().zip(factors[k]).for_each(|(sum, factor)| *sum += u64::from(factor) * coefficient);
            if (k + 1) % ROOM == 0 || k + 1 == K {
                sums = sums.map(|sum| sum.min(sum.wrapping_sub(bound)));
            }
        }
        cells[column as usize].0 = sums;
    }
}
