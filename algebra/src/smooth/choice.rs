//! The choices of a proof, which are its certificate.

use serde::{Deserialize, Serialize};

use super::minors::Pivots;
use super::quotient::Quotient;

/// What a step does.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Choice {
    /// Finds the dimension of a part of the scheme.
    Dimension,
    /// Sets aside components of that dimension.
    Components,
    /// Goes to the field of the prime that this seed gives, before trying the rationals.
    Prime(u64),
    /// Searches for singular points modulo primes.
    Lift,
    /// Cuts by all minors.
    AllMinors,
    /// Cuts by random combinations of minors.
    MixedMinors {
        /// Their number.
        count: usize,
        /// For their coefficients.
        seed: u64,
        /// A plain one beside them.
        minor: Option<Pivots>,
    },
    /// Cuts by the annihilator of the differentials relative to a projection.
    Projection {
        /// The variables, numbered from zero by descending weight.
        coordinates: Vec<usize>,
        /// With one, each is mixed with the others of its weight.
        seed: Option<u64>,
        /// How many further degrees are searched.
        slack: u64,
    },
    /// Finds the rank at each of finitely many points.
    Elimination,
    /// Covers the chart by those where a further pivot, a row and a column, is not zero.
    Descent(Vec<(usize, usize)>),
    /// Tests whether some of those cover it already.
    Cover,
    /// Looks at points.
    Points,
    /// Finds the dimension, and covers the scheme by affine charts.
    Cells,
    /// As [`Choice::Descent`], but each chart has only the points that those before it lack.
    Partition(Vec<(usize, usize)>),
    /// No step of the tree: what follows from its answer for the quotient by a grading.
    Quotient(Quotient),
}
