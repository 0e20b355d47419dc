//! Why a computation gave no answer.

use crate::Int;
use crate::monomial::MAX_DEGREE;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Error {
    /// Its [`Cancel`](crate::Cancel) token was set.
    #[error("the computation was cancelled")]
    Cancelled,
    /// A polynomial outgrew [`MAX_DEGREE`].
    #[error("a polynomial's degree exceeds the limit of {}", MAX_DEGREE)]
    Degree,
    /// Two GIT cones share interior points or only part of a wall, which only a reducible variety allows.
    #[error("the GIT cones overlap and form no fan: the variety is reducible, so run each component on its own")]
    Overlap,
    /// There is no chamber.
    #[error("no orbit cone has full dimension: remove the variables that vanish on the variety, or run each component")]
    NoChamber,
    /// The cone to which a fan is restricted is moved by the group.
    #[error("the stored moving cone is not invariant under the symmetry group")]
    RegionNotInvariant,
    /// The permutations given for stored orbit cones do not fit them.
    #[error("the group given for the stored orbit cones is no symmetry of them")]
    StoredAction,
    /// A number that is not zero has no inverse.
    #[error("the characteristic is not a prime, or divides a denominator")]
    Composite,
    /// The permutation at this place is no symmetry of a fan's ideal or configuration.
    #[error("permutation {} is no symmetry", .0 + 1)]
    NoSymmetry(usize),
    /// No positive weights make an ideal homogeneous. No fan needs that.
    #[error("the ideal is homogeneous for no positive weights")]
    Inhomogeneous,
    /// A fan has no coordinate, or more than this limit.
    #[error("this fan can have from 1 to {0} coordinates")]
    Coordinates(usize),
    /// A monomial order would need a weight that is too large.
    #[error("a weight of a monomial order exceeds the limit of 2^31")]
    Weight,
    /// The key or the data of a node is not what the fan wrote.
    #[error("a stored cone does not belong to this fan")]
    Node,
    /// A polynomial has more terms than were allowed for it.
    #[error("a polynomial exceeds the limit of its size")]
    Size,
    /// The faces of a cone were to be counted, and it has more than this limit.
    #[error("a chamber has more than {0} faces, which is the limit for an f-vector")]
    Faces(usize),
    /// A class has more minimal a-faces than this, which was all that were allowed.
    #[error("the class has more than {0} minimal faces")]
    MinimalFaces(usize),
    /// Something was asked that needs the ideal and the group, and only orbit cones were given.
    #[error("{0} cannot be found from stored orbit cones: give the ideal and the group instead")]
    OnlyStoredCones(String),
    /// No point is semistable for this class, or it lies outside the part of a fan that was computed.
    #[error("the class ({}) is outside the support of the fan", Vec::from_iter(.0.iter().map(Int::to_string)).join(", "))]
    Outside(Vec<Int>),
    /// The anticanonical class was asked for, and cannot be read off the degrees.
    #[error("the input does not define an anticanonical class: its generators are no complete intersection")]
    NoAnticanonicalClass,
    /// Some semistable points of this class have infinite stabilisers.
    #[error("the class ({}) lies on a wall: give one inside a chamber", Vec::from_iter(.0.iter().map(Int::to_string)).join(", "))]
    Wall(Vec<Int>),
}
