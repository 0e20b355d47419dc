//! Polynomials modulo a prime below 2³¹, in loops that the compiler vectorises.

use super::transform;
use crate::vector::Modulus;

/// The coefficients of a product that are gathered in registers.
const BLOCK: usize = 16;

#[inline(always)]
fn wide(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

/// `f` is the shorter. Each sum goes through `fold` after each product.
#[inline(always)]
fn schoolbook(modulus: &Modulus, f: &[u32], g: &[u32], fold: impl Fn(u64) -> u64) -> Vec<u32> {
    let length = f.len() + g.len() - 1;
    let mut padded = vec![0; g.len() + 2 * BLOCK];
    padded[BLOCK..][..g.len()].copy_from_slice(g);
    let mut product = vec![0; length.next_multiple_of(BLOCK)];
    for (block, values) in product.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
        let start = block * BLOCK;
        let first = (start + 1).saturating_sub(g.len());
        let last = f.len().min(start + BLOCK);
        let mut sums = [0u64; BLOCK];
        for (&a, window) in f[first..last].iter().rev().zip(padded[BLOCK + start + 1 - last..].windows(BLOCK)) {
            (0..BLOCK).for_each(|k| sums[k] = fold(sums[k] + wide(a, window[k])));
        }
        (0..BLOCK).for_each(|k| values[k] = modulus.reduce(sums[k]));
    }
    product.truncate(length);
    product
}

/// The product of two polynomials.
pub fn word_product(modulus: &Modulus, prime: u32, f: &[u32], g: &[u32]) -> Vec<u32> {
    let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let never_overflows = wide(prime, prime).checked_mul(f.len() as u64).is_some();
    if transform::cost(prime, f.len(), g.len())
        .is_some_and(|cost| cost < f.len() * g.len() * if never_overflows { 1 } else { 2 })
    {
        return transform::product(modulus, prime, f, g);
    }
    modulus.compiled(
        #[inline(always)]
        || match never_overflows {
            true => schoolbook(modulus, f, g, |sum| sum),
            false => schoolbook(modulus, f, g, |sum| modulus.fold(sum)),
        },
    )
}

/// Replaces `f` by `scale·f + (high·x + low)·g`, as far as both reach.
pub fn euclid_step(modulus: &Modulus, f: &mut [u32], g: &[u32], [scale, high, low]: [u32; 3]) {
    f[0] = modulus.reduce(wide(scale, f[0]) + wide(low, g[0]));
    modulus.compiled(
        #[inline(always)]
        || {
            for ((a, &b), &below) in f[1..].iter_mut().zip(&g[1..]).zip(g) {
                *a = modulus.reduce(wide(scale, *a) + wide(low, b) + wide(high, below));
            }
        },
    );
}
