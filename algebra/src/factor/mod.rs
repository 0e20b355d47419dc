//! Greatest common divisors and factors of polynomials in several variables, over every field of the library.
//!
//! ```
//! use zariski_algebra::extension::Extension;
//! use zariski_algebra::factor::Factoriser;
//! use zariski_algebra::text::Variables;
//! use zariski_algebra::{Cancel, Int};
//!
//! let ring = Variables::new(["x", "y", "i"])?;
//! let gaussian = Extension::new(1, vec![Variables::new(["i"])?.parse("i^2 + 1")?]);
//! let factoriser = Factoriser::new(&Int::ZERO, 3).over(&gaussian);
//! let factors = factoriser.factors(&ring.parse("3*x^2 + 3*(y^2 + 1)^2")?, &Cancel::default())?;
//! let written: Vec<String> = factors.iter().map(|(factor, _)| ring.print(factor)).collect();
//! assert_eq!(written, ["y^2-x*i+1", "y^2+x*i+1"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Everything is lifted from one variable over a finite field: to two by Hensel's lemma, to more by sparse
//! interpolation, and to characteristic zero by remainders modulo primes. Those steps guess, and a division confirms.

mod binary;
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
mod separable;
mod sparse;
#[cfg(test)]
mod tests;
mod tower;
mod trager;
mod vandermonde;
mod zassenhaus;
mod zippel;

pub use factoriser::Factoriser;
