//! Small finite fields by Zech's logarithms: an element is its exponent to a generator, and a table gives sums.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::finite::{Finite, Vectors};
use super::galois::Galois;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, Field, SmallField};
use crate::{Int, Random};

/// A field of a few million elements at most. Zero is 0, and the generator to the power `e` is `e + 1`.
#[derive(Clone, Debug)]
pub struct Zech {
    prime: u32,
    degree: usize,
    /// The number of units.
    units: u32,
    /// For each exponent, one more than the generator to that power.
    successors: Arc<[u32]>,
    /// For each element, the number whose digits are its coordinates.
    digits: Arc<[u32]>,
    /// The elements of the prime field.
    integers: Arc<[u32]>,
}

/// A monic polynomial whose root generates the units.
fn primitive(base: SmallField, degree: usize, units: u32) -> Vec<u32> {
    let divisors = (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d)).flat_map(|d| [d, units / d]);
    let primes: Vec<u32> = divisors.filter(|&d| crate::primality::is_prime(d.into())).collect();
    let mut random = Random::new(1);
    loop {
        let modulus: Vec<u32> = (0..degree).map(|_| base.random(&mut random)).chain([1]).collect();
        let ring = Galois::modulo(base, modulus.clone());
        let is_one = |exponent: u32| ring.power(&ring.generator(), exponent.into()) == ring.one();
        if is_one(units) && primes.iter().all(|prime| !is_one(units / prime)) {
            return modulus;
        }
    }
}

impl Zech {
    /// The field of this degree, which is at least 2. Its tables are built once in a process.
    pub fn new(base: SmallField, degree: usize) -> Zech {
        static BUILT: Mutex<BTreeMap<(u32, usize), Zech>> = Mutex::new(BTreeMap::new());
        let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
        built.entry((base.prime, degree)).or_insert_with(|| Zech::build(base, degree)).clone()
    }

    fn build(base: SmallField, degree: usize) -> Zech {
        let prime = base.prime;
        let units = prime.pow(degree as u32) - 1;
        let modulus = primitive(base, degree, units);
        let multiples: Vec<Vec<u32>> =
            (0..prime).map(|c| modulus.iter().map(|a| base.neg(&base.mul(a, &c))).collect()).collect();
        let places: Vec<u32> = (0..degree as u32).map(|e| prime.pow(e)).collect();
        let mut digits = vec![0; units as usize + 1];
        let mut elements = vec![0; units as usize + 1];
        let mut power = vec![0; degree + 1];
        let mut next = power.clone();
        power[1] = 1;
        for element in 1..=units {
            let number: u32 = power[1..].iter().zip(&places).map(|(c, place)| c * place).sum();
            digits[element as usize] = number;
            elements[number as usize] = element;
            let terms = power.iter().zip(&multiples[power[degree] as usize]);
            next[1..].iter_mut().zip(terms).for_each(|(sum, (a, b))| *sum = base.add(a, b));
            std::mem::swap(&mut power, &mut next);
        }
        let successor =
            |&number: &u32| elements[(number + 1 - if number % prime == prime - 1 { prime } else { 0 }) as usize];
        let successors = digits[1..].iter().map(successor).collect();
        Zech { prime, degree, units, successors, digits: digits.into(), integers: elements[..prime as usize].into() }
    }
}

impl Field for Zech {
    type Element = u32;

    fn characteristic(&self) -> Int {
        self.prime.into()
    }
    fn integer(&self, value: &Int) -> u32 {
        self.integers[value.residue(self.prime.into()) as usize]
    }
    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        if *a == 0 || *b == 0 {
            return a | b;
        }
        self.mul(a.min(b), &self.successors[a.abs_diff(*b) as usize])
    }
    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        let exponent = (a + b).wrapping_sub(2);
        if *a == 0 || *b == 0 { 0 } else { exponent.min(exponent.wrapping_sub(self.units)) + 1 }
    }
    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        if self.prime == 2 { *a } else { self.mul(a, &(self.units / 2 + 1)) }
    }
    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| if *a == 1 { 1 } else { self.units + 2 - a })
    }
    fn one(&self) -> u32 {
        1
    }
    fn power(&self, a: &u32, exponent: u64) -> u32 {
        let units = u64::from(self.units);
        if *a == 0 { u32::from(exponent == 0) } else { (u64::from(a - 1) * (exponent % units) % units) as u32 + 1 }
    }
}

impl Arithmetic for Zech {
    type Sum = u32;

    #[inline]
    fn accumulate(&self, sum: &mut u32, a: &u32, b: &u32) {
        *sum = self.add(sum, &self.mul(a, b));
    }
    #[inline]
    fn settle(&self, sum: &mut u32) -> u32 {
        std::mem::take(sum)
    }
    fn wrap(elements: Vec<u32>) -> Coefficients {
        SmallField::wrap(elements)
    }
    fn view(coefficients: &Coefficients) -> &[u32] {
        SmallField::view(coefficients)
    }
}

impl Finite for Zech {
    fn degree(&self) -> usize {
        self.degree
    }
    fn element(&self, index: u64) -> u32 {
        (index % u64::from(self.units + 1)) as u32
    }
}

impl Vectors for Zech {
    fn coordinates(&self, a: &u32) -> impl Iterator<Item = u32> + use<> {
        let prime = self.prime;
        let rests = std::iter::successors(Some(self.digits[*a as usize]), move |rest| Some(rest / prime));
        rests.map(move |rest| rest % prime).take(self.degree)
    }
}
