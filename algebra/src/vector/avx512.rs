//! The kernels on sixteen lanes.

use std::arch::x86_64::*;

use super::operands::{ENTRY_BOUND, Elimination, Residues, cut_rows, lane_bits};
use crate::bitset::ones;

pub fn is_available() -> bool {
    super::avx2::is_available()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512bw")
}

#[target_feature(enable = "avx512f,avx512dq,avx512vl,avx512bw,bmi1,bmi2,popcnt")]
pub fn compiled<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline]
#[target_feature(enable = "avx512f")]
fn load<T: Copy, const N: usize>(lanes: &[T; N]) -> __m512i {
    const { assert!(size_of::<[T; N]>() == 64) };
    // SAFETY: the array has 64 bytes, and the load needs no alignment.
    unsafe { _mm512_loadu_si512(lanes.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store<T: Copy, const N: usize>(lanes: &mut [T; N], value: __m512i) {
    const { assert!(size_of::<[T; N]>() == 64) };
    // SAFETY: as for `load`; it is called on integers only, for which all bit patterns are valid.
    unsafe { _mm512_storeu_si512(lanes.as_mut_ptr().cast(), value) }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn eliminate(step: Elimination, factor: i32, column: &mut [i32], pivots: &[i32], signs: &mut [u64]) -> bool {
    let pivot = _mm512_set1_epi32(step.pivot);
    let factor = _mm512_set1_epi32(factor);
    let shift = _mm512_set1_epi32(step.shift as i32);
    let inverse = _mm512_set1_epi32(step.inverse);
    let mut sizes = _mm512_setzero_si512();
    let mut word = 0;
    for (i, (x, y)) in column.as_chunks_mut::<16>().0.iter_mut().zip(pivots.as_chunks::<16>().0).enumerate() {
        let minor = _mm512_sub_epi32(_mm512_mullo_epi32(pivot, load(x)), _mm512_mullo_epi32(factor, load(y)));
        let entry = _mm512_mullo_epi32(_mm512_srav_epi32(minor, shift), inverse);
        store(x, entry);
        sizes = _mm512_or_si512(sizes, _mm512_abs_epi32(entry));
        let negative = u64::from(_mm512_cmplt_epi32_mask(entry, _mm512_setzero_si512()));
        word = if i % 4 == 0 { negative } else { word | negative << (i % 4 * 16) };
        signs[i / 4] = word;
    }
    _mm512_cmpge_epi32_mask(sizes, _mm512_set1_epi32(ENTRY_BOUND)) == 0
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn tightest(column: &[i32], slacks: &[f32], rows: &[u64]) -> usize {
    let mut least = _mm512_set1_ps(f32::INFINITY);
    let mut places = _mm512_setzero_si512();
    let mut place = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    for (i, (x, slack)) in column.as_chunks::<16>().0.iter().zip(slacks.as_chunks::<16>().0).enumerate() {
        let rate = _mm512_div_ps(_mm512_cvtepi32_ps(load(x)), _mm512_castsi512_ps(load(slack)));
        let better = _mm512_mask_cmp_ps_mask::<_CMP_LT_OQ>(lane_bits(rows, 16 * i, 16) as u16, rate, least);
        least = _mm512_mask_mov_ps(least, better, rate);
        places = _mm512_mask_mov_epi32(places, better, place);
        place = _mm512_add_epi32(place, _mm512_set1_epi32(16));
    }
    let winners = _mm512_cmp_ps_mask::<_CMP_EQ_OQ>(least, _mm512_set1_ps(_mm512_reduce_min_ps(least)));
    _mm512_mask_reduce_min_epu32(winners, places) as usize
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn least_xor(base: &[u32], terms: &[&[u32]], sum: &mut [u32]) -> u32 {
    let mut least = _mm512_set1_epi32(-1);
    for (i, (total, start)) in sum.as_chunks_mut::<16>().0.iter_mut().zip(base.as_chunks::<16>().0).enumerate() {
        let mut value = load(start);
        for term in terms {
            value = _mm512_xor_si512(value, load(&term.as_chunks::<16>().0[i]));
        }
        store(total, value);
        least = _mm512_min_epu32(least, value);
    }
    _mm512_reduce_min_epu32(least)
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn positions(values: &[u32], value: u32, found: &mut Vec<usize>) {
    let value = _mm512_set1_epi32(value as i32);
    for (i, lanes) in values.as_chunks::<16>().0.iter().enumerate() {
        let equal = _mm512_cmpeq_epi32_mask(load(lanes), value);
        if equal != 0 {
            found.extend(ones([u64::from(equal)]).map(|lane| 16 * i + lane));
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
pub fn add_multiples<const K: usize, const ROOM: usize>(
    bound: u64,
    cells: &mut [Residues],
    columns: &[u32],
    rows: [&[u32]; K],
    factors: [u32; K],
) {
    let bound = _mm512_set1_epi64(bound as i64);
    let mut loaded = [[_mm512_setzero_si512(); 2]; K];
    for k in 0..K {
        let parts = cells[factors[k] as usize].0.as_chunks::<8>().0;
        loaded[k] = [load(&parts[0]), load(&parts[1])];
    }
    let rows = cut_rows(rows, columns.len());
    for place in 0..columns.len() {
        super::avx2::prefetch(cells, columns, place);
        for (part, sums) in cells[columns[place] as usize].0.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let mut total = load(sums);
            for k in 0..K {
                let product = _mm512_mul_epu32(_mm512_set1_epi32(rows[k][place] as i32), loaded[k][part]);
                total = _mm512_add_epi64(total, product);
                if (k + 1) % ROOM == 0 || k + 1 == K {
                    total = _mm512_min_epu64(total, _mm512_sub_epi64(total, bound));
                }
            }
            store(sums, total);
        }
    }
}
