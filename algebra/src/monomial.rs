//! Monomials, each written as its degree and then its exponents.

/// The greatest total degree of a term. Two such degrees add up without overflow.
pub const MAX_DEGREE: u32 = 1 << 30;

/// Bits that a multiple has too: a quick test that rules out most divisions. Each variable counts in its share of them.
#[inline]
pub fn mask(monomial: &[u32]) -> u64 {
    let share = (64 / (monomial.len() - 1).max(1)).clamp(1, 32);
    let bits = |(i, &e): (usize, &u32)| ((1u64 << e.min(share as u32)) - 1) << (i * share % 64);
    monomial[1..].iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits)
}

#[inline]
pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(true, |all, (x, y)| all & (x <= y))
}

/// Its degree and its exponents.
pub type Monomial = Vec<u32>;

/// The product with a variable.
pub fn times(monomial: &[u32], variable: usize) -> Monomial {
    let mut product = monomial.to_vec();
    product[0] += 1;
    product[variable + 1] += 1;
    product
}
