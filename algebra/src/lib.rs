//! The mathematics of Zariski: exact numbers, polynomials, cones, groups, and one step of each algorithm.
//!
//! Nothing here knows of threads, files or clocks. A step depends on its arguments alone, so any worker may repeat
//! it after a crash and get the same answer.
//!
//! | To | Begin with |
//! |---|---|
//! | read and write the languages of computer algebra systems | [`text`] |
//! | compute with polynomials | a [`Ring`](polynomial::Ring) over a [`Field`](field::Field), with an [`Order`](polynomial::Order) |
//! | find a Gröbner basis, eliminate or saturate | [`f4::System`], which gives a [`f4::Basis`] |
//! | find one over a field of your own | [`f4::reduced_basis`] |
//! | find gcds and factors | [`factor::Factoriser`] |
//! | find bases for all values of parameters | [`parametric::Family`] |
//! | solve equations by regular chains | [`triangular::Solver`] |
//! | find the minimal primes of an ideal | [`components::minimal_primes`] |
//! | decide smoothness | [`smooth::Scheme`] |
//! | find a GIT fan | [`git::Problem`] |
//! | find a Gröbner, tropical or secondary fan | [`fan::Problem`] |
//! | compute with cones and symmetries | [`cone::Cone`], [`group::Group`] |
//! | stop a computation, or run its long parts elsewhere | [`Cancel`], [`f4::Driver`] |
//!
//! The number of solutions of Katsura's system in four variables, proved over the rationals:
//!
//! ```
//! use zariski_algebra::f4::{System, systems};
//! use zariski_algebra::polynomial::Order;
//! use zariski_algebra::{Cancel, Int};
//!
//! let cancel = Cancel::default();
//! let system = System::new(Int::ZERO, 4, Order::Grevlex, systems::katsura(3));
//! let series = system.basis(&cancel)?.hilbert_series(&cancel)?;
//! assert_eq!(series.dimension_and_degree(), Some((0, Int::from(8))));
//! # Ok::<(), zariski_algebra::Error>(())
//! ```
//!
//! The equation of the curve `(t², t³)`, by eliminating `t`:
//!
//! ```
//! use zariski_algebra::f4::System;
//! use zariski_algebra::field::Rationals;
//! use zariski_algebra::polynomial::{Order, Ring, write_polynomial};
//! use zariski_algebra::{Cancel, Int};
//!
//! let ring = Ring::new(Rationals, 3, Order::Grevlex);
//! let difference = |a: [u32; 3], b| ring.sum([(Int::ONE.into(), a), (Int::from(-1).into(), b)]);
//! let graph = vec![difference([0, 1, 0], [2, 0, 0])?, difference([0, 0, 1], [3, 0, 0])?];
//! let curve = System::new(Int::ZERO, 3, Order::Grevlex, graph).eliminate(1, &Cancel::default())?;
//! assert_eq!(write_polynomial(&["x".into(), "y".into()], &curve.generators[0]), "x^3-y^2");
//! # Ok::<(), zariski_algebra::Error>(())
//! ```

mod bitset;
mod cancel;
pub mod components;
pub mod cone;
mod convolution;
mod error;
mod extended;
pub mod extension;
pub mod f4;
pub mod factor;
pub mod fan;
pub mod field;
pub mod git;
pub mod groebner;
pub mod group;
mod hilbert;
mod integer;
pub mod linear;
mod monomial;
mod notation;
mod order;
pub mod parametric;
pub mod polynomial;
mod primality;
mod product_sum;
mod random;
mod rational;
mod released;
mod set_trie;
pub mod smooth;
mod specialisation;
mod task;
pub mod text;
mod torus;
pub mod triangular;
mod univariate;
mod vector;
mod words;

pub use bitset::BitSet;
pub use cancel::Cancel;
pub use error::Error;
pub use hilbert::HilbertSeries;
pub use integer::Int;
pub use random::Random;
pub use rational::Rational;
pub use task::{Task, TaskRegistry};

/// Tells `registry` every kind of task that this crate gives to a [`Driver`](f4::Driver).
pub fn register_tasks(registry: &mut impl TaskRegistry) {
    extension::register_tasks(registry);
    f4::register_tasks(registry);
    registry.register::<parametric::Conditions>();
    triangular::register_tasks(registry);
}
