//! Kronecker's substitution: a polynomial at a large power of 2 is one integer, whose digits are its coefficients.

use dashu_int::{DoubleWord, UBig, Word};

use crate::Int;

const BITS: usize = Word::BITS as usize;

fn packed(f: &[Int], width: usize) -> UBig {
    let mut words: Vec<Word> = vec![0; f.len() * width / BITS + 2];
    for (i, c) in f.iter().enumerate() {
        c.with_big(|c| {
            for (place, &word) in (i * width / BITS..).zip(c.as_sign_words().1) {
                let moved = DoubleWord::from(word) << (i * width % BITS);
                words[place] |= moved as Word;
                words[place + 1] |= (moved >> BITS) as Word;
            }
        });
    }
    UBig::from_words(&words)
}

/// The product of polynomials whose coefficients are not negative.
pub fn integer_product(f: &[Int], g: &[Int]) -> Vec<Int> {
    let bits = |h: &[Int]| h.iter().map(Int::bits).max().unwrap_or(0);
    let width = bits(f) + bits(g) + Int::from(f.len().min(g.len())).bits();
    let product = packed(f, width) * packed(g, width);
    let word = |place: usize| DoubleWord::from(product.as_words().get(place).copied().unwrap_or(0));
    let mut digits: Vec<Word> = vec![0; width.div_ceil(BITS)];
    let coefficient = |i: usize| {
        for (place, digit) in (i * width / BITS..).zip(&mut digits) {
            *digit = ((word(place) | word(place + 1) << BITS) >> (i * width % BITS)) as Word;
        }
        let top = digits.len() - 1;
        digits[top] &= Word::MAX >> ((top + 1) * BITS - width);
        Int::from_big(UBig::from_words(&digits).into())
    };
    (0..f.len() + g.len() - 1).map(coefficient).collect()
}
