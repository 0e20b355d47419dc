//! The primes for images of polynomials over the integers.

use std::cell::RefCell;

use crate::field::SmallField;
use crate::primality::is_prime;

thread_local! {
    /// A search for a prime would cost more than a small gcd.
    static FOUND: RefCell<Vec<SmallField>> = const { RefCell::new(Vec::new()) };
}

/// The primes below 2³¹, descending.
pub fn primes() -> impl Iterator<Item = SmallField> {
    (0..).map_while(|index| {
        FOUND.with_borrow_mut(|found| {
            if index == found.len() {
                let above = found.last().map_or(1 << 31, |field| field.prime);
                found.push(SmallField::new((2..above).rev().find(|&n| n % 2 == 1 && is_prime(n.into()))?));
            }
            Some(found[index])
        })
    })
}
