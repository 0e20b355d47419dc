//! The minimal primes of an ideal, over a prime field or any [`Extension`] of one.
//!
//! A variety is cut into disjoint [branches](Branch), which are taken by descending dimension. So a prime is minimal
//! as soon as it contains none of those that are known, and a branch that does is dropped. The cheapest means come
//! first: factors of equations and of basis elements (Gräbe, "On factorized Gröbner bases"), birational projections,
//! the degrees of points on linear sections, and last the minimal polynomials over a field of rational functions.
//!
//! Over the field of fractions of `k[c]/P` these are the primes of `I + P` in `k[x, c]` that meet `k[c]` in `P`.
//!
//! ```
//! use zariski_algebra::components::minimal_primes;
//! use zariski_algebra::extension::Extension;
//! use zariski_algebra::f4::{System, systems};
//! use zariski_algebra::polynomial::Order;
//! use zariski_algebra::{Cancel, Int};
//!
//! // The cyclic 4-roots are two conics.
//! let system = System::new(Int::ZERO, 4, Order::Grevlex, systems::cyclic(4));
//! let primes = minimal_primes(&system, &Extension::default(), &Cancel::default())?;
//! assert_eq!(primes.len(), 2);
//! assert!(primes.iter().all(|prime| prime.dimension == 1 && prime.degree == Int::from(2)));
//! # Ok::<(), zariski_algebra::Error>(())
//! ```

mod branch;
mod component;
mod decision;
mod decomposer;
mod finite;
mod generic;
mod ideal;
mod problem;
mod projection;
mod radical;
mod slices;
mod step;
#[cfg(test)]
mod tests;
mod verification;
mod workspace;

pub use branch::Branch;
pub use component::{Component, Outcome, Prime};
pub use decomposer::{Decomposer, Decomposition};
pub use verification::{Fault, compare};

use crate::extension::Extension;
use crate::f4::{Method, System};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Rational};

type Poly = Polynomial<Rational>;

/// The minimal primes, proved, by descending dimension and then ascending degree. The unit ideal has none.
///
/// The system is an ideal of a commutative ring, with the generators of the `extension` as its last variables.
pub fn minimal_primes(system: &System, extension: &Extension, cancel: &Cancel) -> Result<Vec<Component>, Error> {
    minimal_primes_within(system, extension, u64::MAX, cancel)?.ok_or(Error::Size)
}

/// The same, unless that takes more than so many `steps`. They are counted alike on every machine, and a million take
/// about a second.
pub fn minimal_primes_within(
    system: &System,
    extension: &Extension,
    steps: u64,
    cancel: &Cancel,
) -> Result<Option<Vec<Component>>, Error> {
    let method = Method { certify: true, ..Method::default() };
    let limit = usize::try_from(steps.saturating_mul(1 << 10)).unwrap_or(usize::MAX);
    let decomposition = Decomposer::new(system, extension, method, cancel)?.run_within(limit, cancel)?;
    Ok(decomposition.map(|decomposition| decomposition.components))
}
