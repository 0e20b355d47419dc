//! Bases over the rationals, from their images modulo primes.

pub mod images;
pub mod lifting;
pub mod reconstruction;
