//! Polynomials over the field of two elements, as bits. They are factored by linear algebra, which takes a word of
//! entries at a time. See Berlekamp, "Factoring polynomials over finite fields".

use crate::vector::Isa;
use crate::{Cancel, Error};

/// The highest degree at which the matrix is worth its memory.
pub const MAX_DEGREE: usize = 1 << 15;

/// The coefficients, ascending, maybe with zeros at the top.
type Bits = Vec<u64>;

fn degree(f: &[u64]) -> Option<usize> {
    f.iter().rposition(|&word| word != 0).map(|place| 64 * place + f[place].ilog2() as usize)
}

#[inline(always)]
fn has(f: &[u64], exponent: usize) -> bool {
    f[exponent / 64] >> (exponent % 64) & 1 == 1
}

fn flip(f: &mut [u64], exponent: usize) {
    f[exponent / 64] ^= 1 << (exponent % 64);
}

#[inline(always)]
fn add(f: &mut [u64], g: &[u64]) {
    f.iter_mut().zip(g).for_each(|(a, b)| *a ^= b);
}

/// Adds `g` times a power of the variable, for which `f` has room.
fn add_shifted(f: &mut [u64], g: &[u64], exponent: usize) {
    let f = &mut f[exponent / 64..];
    f.iter_mut().zip(g).for_each(|(a, b)| *a ^= b << (exponent % 64));
    f[1..].iter_mut().zip(g).for_each(|(a, b)| *a ^= b >> 1 >> (63 - exponent % 64));
}

/// Leaves the remainder in `f`, and gives each exponent of the quotient to `quotient`.
fn divide(f: &mut Bits, g: &[u64], mut quotient: impl FnMut(usize)) {
    let Some(below) = degree(g) else { return };
    while let Some(exponent) = degree(f).and_then(|top| top.checked_sub(below)) {
        f.truncate((exponent + below) / 64 + 1);
        add_shifted(f, g, exponent);
        quotient(exponent);
    }
}

fn gcd(mut f: Bits, mut g: Bits) -> Bits {
    while degree(&g).is_some() {
        divide(&mut f, &g, |_| {});
        std::mem::swap(&mut f, &mut g);
    }
    f
}

/// A basis of the residues modulo `f` that are their own squares.
#[inline(always)]
fn idempotents(f: &[u64], count: usize, cancel: &Cancel) -> Result<Vec<Bits>, Error> {
    let words = f.len();
    let mut equations = vec![vec![0; words]; count];
    let mut square = vec![0; words];
    square[0] = 1;
    for column in 0..count {
        crate::bitset::ones(square.iter().copied()).for_each(|row| flip(&mut equations[row], column));
        flip(&mut equations[column], column);
        for _ in 0..2 {
            square.iter_mut().fold(0, |carry, word| std::mem::replace(word, *word << 1 | carry) >> 63);
            if has(&square, count) {
                add(&mut square, f);
            }
        }
    }
    let mut pivots: Vec<usize> = Vec::new();
    let mut basis = Vec::new();
    for column in 0..count {
        cancel.check()?;
        let (done, rest) = equations.split_at_mut(pivots.len());
        if let Some(place) = rest.iter().position(|row| has(row, column)) {
            rest.swap(0, place);
            let [pivot, others @ ..] = rest else { continue };
            for row in others.iter_mut().filter(|row| has(row, column)) {
                add(&mut row[column / 64..], &pivot[column / 64..]);
            }
            pivots.push(column);
            continue;
        }
        let mut solution = vec![0; words];
        flip(&mut solution, column);
        for (row, &pivot) in done.iter().zip(&pivots).rev() {
            if row.iter().zip(&solution).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1 {
                flip(&mut solution, pivot);
            }
        }
        basis.push(solution);
    }
    Ok(basis)
}

/// The factors of a square-free polynomial of positive degree, by their coefficients.
pub fn irreducibles(coefficients: &[bool], cancel: &Cancel) -> Result<Vec<Vec<bool>>, Error> {
    let mut f = vec![0; coefficients.len().div_ceil(64)];
    (0..coefficients.len()).filter(|&e| coefficients[e]).for_each(|e| flip(&mut f, e));
    let basis = Isa::chosen().compiled(
        #[inline(always)]
        || idempotents(&f, coefficients.len() - 1, cancel),
    )?;
    let mut factors = vec![f];
    for idempotent in &basis {
        for place in 0..if factors.len() < basis.len() { factors.len() } else { 0 } {
            cancel.check()?;
            let common = gcd(idempotent.clone(), factors[place].clone());
            if degree(&common) > Some(0) && degree(&common) < degree(&factors[place]) {
                let mut rest = vec![0; factors[place].len()];
                divide(&mut factors[place], &common, |exponent| flip(&mut rest, exponent));
                factors[place] = common;
                factors.push(rest);
            }
        }
    }
    Ok(factors.iter().map(|g| (0..=degree(g).unwrap_or(0)).map(|e| has(g, e)).collect()).collect())
}

/// The product of two polynomials of 32 bits. Every fourth bit is multiplied as an integer, so that no carry arrives.
#[inline(always)]
pub fn word_product(a: u32, b: u32) -> u64 {
    const FOURTH: u64 = 0x1111_1111_1111_1111;
    let [a, b] = [a, b].map(|word| [0, 1, 2, 3].map(|i| u64::from(word) & FOURTH << i));
    (0..4).fold(0, |product, k| product | (0..4).fold(0, |sum, i| sum ^ (a[i] * b[(4 + k - i) % 4])) & FOURTH << k)
}
