//! What the kernels of all instruction sets work on.

/// The number of 32-bit entries in the widest vector.
pub const LANES: usize = 16;

/// Tableau entries below this in absolute value cannot overflow in a pivot.
pub const ENTRY_BOUND: i32 = 1 << 14;

/// Sums of products of residues, one for each of [`LANES`] rows, below 2⁶³.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub struct Residues(pub [u64; LANES]);

/// The step `x ↦ (pivot·x − factor·y) / divisor`, where the division is known to be exact.
#[derive(Clone, Copy, Debug)]
pub struct Elimination {
    pub(super) pivot: i32,
    /// The divisor is an odd number times 2 to this power.
    pub(super) shift: u32,
    /// The inverse of that odd number modulo 2³².
    pub(super) inverse: i32,
}

/// The inverse of an odd number modulo 2⁶⁴, by Newton's iteration.
pub fn odd_inverse(odd: i64) -> i64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x))))
}

impl Elimination {
    pub fn new(pivot: i32, divisor: i32) -> Elimination {
        let shift = divisor.trailing_zeros();
        Elimination { pivot, shift, inverse: odd_inverse(i64::from(divisor >> shift)) as i32 }
    }
}

/// The first entries of each row, so that a loop over them needs no bounds checks.
#[inline(always)]
#[cfg(target_arch = "x86_64")]
pub fn cut_rows<const K: usize>(mut rows: [&[u32]; K], length: usize) -> [&[u32]; K] {
    for row in &mut rows {
        *row = &row[..length];
    }
    rows
}

/// The bits of `mask` for the `width` rows from `start`.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub fn lane_bits(mask: &[u64], start: usize, width: usize) -> u64 {
    mask[start / 64] >> (start % 64) & ((1 << width) - 1)
}
