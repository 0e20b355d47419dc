//! The kernels on eight lanes.

use std::arch::x86_64::*;

use super::operands::{ENTRY_BOUND, Elimination, Residues, cut_rows, lane_bits};
use crate::bitset::ones;

pub fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("popcnt")
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub fn compiled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline]
#[target_feature(enable = "avx2")]
fn load<T: Copy, const N: usize>(lanes: &[T; N]) -> __m256i {
    const { assert!(size_of::<[T; N]>() == 32) };
    // SAFETY: the array has 32 bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(lanes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn spill<T: Copy + Default, const N: usize>(value: __m256i) -> [T; N] {
    const { assert!(size_of::<[T; N]>() == 32) };
    let mut lanes = [T::default(); N];
    // SAFETY: as for `load`; it is called on integers and floats only, for which all bit patterns are valid.
    unsafe { _mm256_storeu_si256(lanes.as_mut_ptr().cast(), value) };
    lanes
}

#[inline]
#[target_feature(enable = "avx2")]
fn sign_bits(value: __m256i) -> u64 {
    _mm256_movemask_ps(_mm256_castsi256_ps(value)) as u64
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn eliminate(step: Elimination, factor: i32, column: &mut [i32], pivots: &[i32], signs: &mut [u64]) -> bool {
    let pivot = _mm256_set1_epi32(step.pivot);
    let factor = _mm256_set1_epi32(factor);
    let shift = _mm256_set1_epi32(step.shift as i32);
    let inverse = _mm256_set1_epi32(step.inverse);
    let mut sizes = _mm256_setzero_si256();
    let mut word = 0;
    for (i, (x, y)) in column.as_chunks_mut::<8>().0.iter_mut().zip(pivots.as_chunks::<8>().0).enumerate() {
        let minor = _mm256_sub_epi32(_mm256_mullo_epi32(pivot, load(x)), _mm256_mullo_epi32(factor, load(y)));
        let entry = _mm256_mullo_epi32(_mm256_srav_epi32(minor, shift), inverse);
        *x = spill(entry);
        sizes = _mm256_or_si256(sizes, _mm256_abs_epi32(entry));
        word = if i % 8 == 0 { sign_bits(entry) } else { word | sign_bits(entry) << (i % 8 * 8) };
        signs[i / 8] = word;
    }
    sign_bits(_mm256_cmpgt_epi32(sizes, _mm256_set1_epi32(ENTRY_BOUND - 1))) == 0
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn tightest(column: &[i32], slacks: &[f32], rows: &[u64]) -> usize {
    let mut least = _mm256_set1_ps(f32::INFINITY);
    let mut places = _mm256_setzero_ps();
    let mut place = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    let to_sign = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
    for (i, (x, slack)) in column.as_chunks::<8>().0.iter().zip(slacks.as_chunks::<8>().0).enumerate() {
        let rate = _mm256_div_ps(_mm256_cvtepi32_ps(load(x)), _mm256_castsi256_ps(load(slack)));
        let marked = _mm256_sllv_epi32(_mm256_set1_epi32(lane_bits(rows, 8 * i, 8) as i32), to_sign);
        let better = _mm256_and_ps(_mm256_cmp_ps::<_CMP_LT_OQ>(rate, least), _mm256_castsi256_ps(marked));
        least = _mm256_blendv_ps(least, rate, better);
        places = _mm256_blendv_ps(places, _mm256_castsi256_ps(place), better);
        place = _mm256_add_epi32(place, _mm256_set1_epi32(8));
    }
    let lanes =
        spill::<f32, 8>(_mm256_castps_si256(least)).into_iter().zip(spill::<u32, 8>(_mm256_castps_si256(places)));
    lanes.fold((f32::INFINITY, u32::MAX), |best, lane| if lane < best { lane } else { best }).1 as usize
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn least_xor(base: &[u32], terms: &[&[u32]], sum: &mut [u32]) -> u32 {
    let mut least = _mm256_set1_epi32(-1);
    for (i, (total, start)) in sum.as_chunks_mut::<8>().0.iter_mut().zip(base.as_chunks::<8>().0).enumerate() {
        let mut value = load(start);
        for term in terms {
            value = _mm256_xor_si256(value, load(&term.as_chunks::<8>().0[i]));
        }
        *total = spill(value);
        least = _mm256_min_epu32(least, value);
    }
    spill::<u32, 8>(least).into_iter().fold(u32::MAX, u32::min)
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn positions(values: &[u32], value: u32, found: &mut Vec<usize>) {
    let value = _mm256_set1_epi32(value as i32);
    for (i, lanes) in values.as_chunks::<8>().0.iter().enumerate() {
        let equal = sign_bits(_mm256_cmpeq_epi32(load(lanes), value));
        if equal != 0 {
            found.extend(ones([equal]).map(|lane| 8 * i + lane));
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn add_multiples<const K: usize, const ROOM: usize>(
    bound: u64,
    cells: &mut [Residues],
    columns: &[u32],
    rows: [&[u32]; K],
    factors: [u32; K],
) {
    let bound = _mm256_set1_epi64x(bound as i64);
    let factors = factors.map(|cell| cells[cell as usize]);
    // The low half of the bound is zero, so the high halves decide.
    let fold = |sum| _mm256_min_epu32(sum, _mm256_sub_epi32(sum, bound));
    let rows = cut_rows(rows, columns.len());
    for place in 0..columns.len() {
        prefetch(cells, columns, place);
        let sums = cells[columns[place] as usize].0.as_chunks_mut::<4>().0;
        let mut totals = [load(&sums[0]), load(&sums[1]), load(&sums[2]), load(&sums[3])];
        let mut pending = [_mm256_setzero_si256(); 4];
        // Written out, as the compiler would leave this a loop with branches.
        macro_rules! add_rows {
            ($($k:literal)*) => {$(if let (Some(row), Some(factors)) = (rows.get($k), factors.get($k)) {
                let coefficient = _mm256_set1_epi32(row[place] as i32);
                let factors = factors.0.as_chunks::<4>().0;
                for part in 0..4 {
                    pending[part] = _mm256_add_epi64(pending[part], _mm256_mul_epu32(coefficient, load(&factors[part])));
                    if $k + 1 == K || ($k + 1) % (2 * ROOM) == 0 {
                        let sum = std::mem::replace(&mut pending[part], _mm256_setzero_si256());
                        let sum = if $k % (2 * ROOM) < ROOM { sum } else { fold(sum) };
                        totals[part] = fold(_mm256_add_epi64(totals[part], sum));
                    }
                }
            })*};
        }
        add_rows!(0 1 2 3 4 5 6 7);
        for part in 0..4 {
            sums[part] = spill(totals[part]);
        }
    }
}

/// Asks for the cell of a later column. A matrix's cells seldom fit the nearer caches.
#[inline]
#[target_feature(enable = "avx2")]
pub fn prefetch(cells: &[Residues], columns: &[u32], place: usize) {
    if let Some(&column) = columns.get(place + 12) {
        let cell = cells.as_ptr().wrapping_add(column as usize).cast::<i8>();
        _mm_prefetch::<_MM_HINT_T0>(cell);
        _mm_prefetch::<_MM_HINT_T0>(cell.wrapping_add(64));
    }
}
