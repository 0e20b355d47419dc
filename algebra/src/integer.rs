//! Integers of any size that cost no allocation while they fit a machine word.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub};

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig, Word};
use serde::{Deserialize, Serialize};

use crate::Random;
use crate::primality::is_prime;

/// An integer. Arithmetic is checked and moves to big integers instead of overflowing.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "Stored", from = "Stored")]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Small`, so derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<IBig>),
}
use Repr::{Big, Small};

/// The serialised form, independent of the big-integer crate.
#[derive(Serialize, Deserialize)]
enum Stored {
    Small(i64),
    Big { negative: bool, little_endian: Vec<u8> },
}

impl Int {
    /// Zero.
    pub const ZERO: Int = Int(Small(0));
    /// One.
    pub const ONE: Int = Int(Small(1));

    pub(crate) fn from_big(value: IBig) -> Self {
        i64::try_from(&value).map_or_else(|_| Int(Big(Box::new(value))), Int::from)
    }

    #[inline]
    pub(crate) fn with_big<T>(&self, f: impl FnOnce(&IBig) -> T) -> T {
        match &self.0 {
            Small(value) => f(&IBig::from(*value)),
            Big(value) => f(value),
        }
    }

    #[inline(never)]
    fn combine(&self, other: &Int, f: fn(&IBig, &IBig) -> IBig) -> Int {
        Int::from_big(self.with_big(|a| other.with_big(|b| f(a, b))))
    }

    /// Reads digits in `radix`, with an optional sign.
    pub fn parse(text: &str, radix: u32) -> Option<Int> {
        if text.contains('_') {
            return None;
        }
        IBig::from_str_radix(text, radix).ok().map(Int::from_big)
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is one.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// −1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(value) => value.signum() as i32,
            Big(value) if **value < IBig::ZERO => -1,
            Big(_) => 1,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Int {
        if self.signum() < 0 { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value.
    pub fn bits(&self) -> usize {
        match &self.0 {
            Small(value) => 64 - value.unsigned_abs().leading_zeros() as usize,
            Big(value) => {
                let words = value.as_sign_words().1;
                words.len() * Word::BITS as usize - words[words.len() - 1].leading_zeros() as usize
            }
        }
    }

    /// The non-negative greatest common divisor.
    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Int::from(word_gcd(a.unsigned_abs(), b.unsigned_abs())),
            _ => self.combine(other, |a, b| a.gcd(b).into()),
        }
    }

    /// The least common multiple of a positive number and one that is not zero.
    pub(crate) fn lcm(&self, other: &Int) -> Int {
        if (self % other).is_zero() { self.clone() } else { self * &(other.abs() / self.gcd(other)) }
    }

    /// The product with 2 to this power.
    pub(crate) fn shifted_up(&self, bits: usize) -> Int {
        Int::from_big(self.with_big(|value| value << bits))
    }

    /// The least non-negative residue modulo `modulus`, which is positive.
    pub fn residue(&self, modulus: u64) -> u64 {
        let remainder = match &self.0 {
            Small(value) => value.unsigned_abs() % modulus,
            Big(value) => (value.as_ref() % IBig::from(modulus)).unsigned_abs().try_into().unwrap_or(0),
        };
        if self.signum() < 0 && remainder != 0 { modulus - remainder } else { remainder }
    }

    /// Whether this is a prime: proved below 2⁶³, and beyond that by the test of Miller and Rabin.
    pub fn is_probable_prime(&self) -> bool {
        let Big(value) = &self.0 else {
            return self.to_i64().and_then(|p| u64::try_from(p).ok()).is_some_and(is_prime);
        };
        let Ok(number) = UBig::try_from(IBig::clone(value)) else { return false };
        let even = &number - UBig::ONE;
        let ring = ConstDivisor::new(number);
        let twos = even.trailing_zeros().unwrap_or(0);
        // A round takes seconds on the largest numbers. The bases depend on the number, so no list of them can be beaten.
        let rounds = (1 << 14) / self.bits().max(400) + 1;
        let mut random = Random::new(self.residue(u64::MAX - 58));
        twos > 0
            && (0..rounds).all(|_| {
                let root = ring.reduce(random.word() / 2 + 2).pow(&(&even >> twos));
                let mut squares = std::iter::successors(Some(root.clone()), |x| Some(x.sqr())).take(twos);
                root.residue() == UBig::ONE || squares.any(|x| x.residue() == even)
            })
    }

    /// The inverse modulo a positive number, if there is one.
    pub(crate) fn inverse_modulo(&self, modulus: &Int) -> Option<Int> {
        let ring = ConstDivisor::new(modulus.with_big(|modulus| modulus.unsigned_abs()));
        Some(Int::from_big(self.with_big(|value| ring.reduce(value.clone())).inv()?.residue().into()))
    }

    /// The quotient by 2 to this power, rounded down.
    pub(crate) fn shifted_down(&self, bits: usize) -> Int {
        Int::from_big(self.with_big(|value| value >> bits))
    }

    /// The absolute value in base 2⁶⁴, low digits first.
    pub(crate) fn to_words(&self) -> Vec<u64> {
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        self.with_big(|value| value.unsigned_abs().to_le_bytes()).chunks(8).map(word).collect()
    }

    pub(crate) fn from_words(words: &[u64]) -> Int {
        let bytes: Vec<[u8; 8]> = words.iter().map(|word| word.to_le_bytes()).collect();
        Int::from_big(UBig::from_le_bytes(bytes.as_flattened()).into())
    }

    /// An approximation of `self / divisor` that survives operands beyond the range of floats.
    pub(crate) fn ratio(&self, divisor: &Int) -> f32 {
        let shift = divisor.bits().saturating_sub(512);
        let float = |x: &Int| x.with_big(|x| (x >> shift).to_f64().value());
        (float(self) / float(divisor)) as f32
    }
}

fn word_gcd(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    if a == 1 || b == 1 {
        return 1;
    }
    let twos = (a | b).trailing_zeros();
    let mut a = a >> a.trailing_zeros();
    let mut b = b >> b.trailing_zeros();
    while a != b {
        let difference = a.abs_diff(b);
        a = a.min(b);
        b = difference >> difference.trailing_zeros();
    }
    a << twos
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(value) = a.$checked(*b)
                {
                    return Int(Small(value));
                }
                self.combine(other, |a, b| a.$method(b))
            }
        }
        impl $name<Int> for Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: Int) -> Int {
                (&self).$method(&other)
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Int) {
        *self = &*self + other;
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.with_big(|a| other.with_big(|b| a.cmp(b))),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Int {
    fn default() -> Self {
        Int::ZERO
    }
}

macro_rules! conversion {
    ($($source:ty),*) => {$(
        impl From<$source> for Int {
            #[inline]
            fn from(value: $source) -> Int {
                i64::try_from(value).map_or_else(|_| Int(Big(Box::new(value.into()))), |value| Int(Small(value)))
            }
        }
    )*};
}
conversion!(i32, i64, i128, u32, u64, usize);

impl From<Int> for Stored {
    fn from(value: Int) -> Stored {
        let negative = value.signum() < 0;
        match value.0 {
            Small(value) => Stored::Small(value),
            Big(value) => Stored::Big { negative, little_endian: value.unsigned_abs().to_le_bytes().into() },
        }
    }
}

impl From<Stored> for Int {
    fn from(stored: Stored) -> Int {
        match stored {
            Stored::Small(value) => value.into(),
            Stored::Big { negative, little_endian } => {
                let magnitude = IBig::from(UBig::from_le_bytes(&little_endian));
                Int::from_big(if negative { -magnitude } else { magnitude })
            }
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(value) => fmt::Display::fmt(value, f),
            Big(value) => fmt::Display::fmt(value, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Sign and magnitude, not two's complement.
impl fmt::LowerHex for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_big(|value| fmt::LowerHex::fmt(value, f))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_arithmetic_at_the_edges_of_a_word() {
        let edges = [0, 1, -1, 6, -15, 1 << 32, i64::MAX, i64::MIN, i64::MIN + 1, i64::MAX - 1];
        for (a, b) in edges.iter().flat_map(|&a| edges.map(|b| (i128::from(a), i128::from(b)))) {
            let x = Int::from(a);
            let y = Int::from(b);
            assert_eq!((&x + &y, &x - &y, &x * &y, -&x), ((a + b).into(), (a - b).into(), (a * b).into(), (-a).into()));
            assert_eq!((&x * &y).cmp(&x), (a * b).cmp(&a));
            assert_eq!((&x * &y).residue(97), (a * b).rem_euclid(97) as u64);
            assert_eq!(Int::from(Stored::from(&x * &y)), &x * &y);
            if b != 0 {
                assert_eq!((&x / &y, &x % &y), ((a / b).into(), (a % b).into()));
                assert_eq!((&x * &y).gcd(&(&y * &y)), x.gcd(&y) * y.abs());
            }
        }
    }

    #[test]
    fn tells_mersenne_primes_from_their_composite_neighbours() {
        let mersenne = |exponent: usize| Int::parse(&"1".repeat(exponent), 2).unwrap();
        let primes: Vec<usize> = (1..130).filter(|&exponent| mersenne(exponent).is_probable_prime()).collect();
        assert_eq!(primes, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    }

    #[test]
    fn reads_and_writes_signed_hexadecimal() {
        assert_eq!(Int::parse("-c9f2", 16), Some(Int::from(-51698)));
        assert_eq!(format!("{:x}", Int::from(-51698)), "-c9f2");
        assert_eq!(Int::parse("1_0", 10), None);
    }
}
