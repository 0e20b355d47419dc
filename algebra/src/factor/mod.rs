//! Greatest common divisors and factors of polynomials in several variables, over every field of the library.
//!
//! ```
//! use zariski_algebra::factor::Factoriser;
//! use zariski_algebra::field::Rationals;
//! use zariski_algebra::polynomial::{Order, Ring, write_polynomial};
//! use zariski_algebra::{Cancel, Int};
//!
//! let ring = Ring::new(Rationals, 2, Order::Grevlex);
//! let f = ring.sum([(Int::ONE.into(), [4, 0]), (Int::from(4).into(), [0, 4])])?;
//! let factors = Factoriser::new(&Int::ZERO, 2).factors(&f, &Cancel::default())?;
//! let names = ["x".into(), "y".into()];
//! let written: Vec<String> = factors.iter().map(|factor| write_polynomial(&names, &factor.0)).collect();
//! assert_eq!(written, ["x^2-2*x*y+2*y^2", "x^2+2*x*y+2*y^2"]);
//! # Ok::<(), zariski_algebra::Error>(())
//! ```
//!
//! Everything is lifted from one variable over a finite field: to two by Hensel's lemma, to more by sparse
//! interpolation, and to characteristic zero by remainders modulo primes. Those steps guess, and a division confirms.

mod cantor_zassenhaus;
mod constants;
mod decomposition;
mod echelon;
mod factoriser;
mod fields;
mod hensel;
mod images;
mod knapsack;
mod lattice;
mod over_finite;
mod over_functions;
mod over_numbers;
mod plane;
mod products;
mod reductions;
mod remainders;
mod residue_ring;
mod sparse;
#[cfg(test)]
mod tests;
mod tower;
mod trager;
mod vandermonde;
mod zassenhaus;
mod zippel;

pub use factoriser::Factoriser;
