//! Bases over the rationals, from their images modulo primes.

pub mod exact;
pub mod images;
pub mod lifting;
pub mod reconstruction;
