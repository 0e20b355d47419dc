//! What is asked of a GIT fan.

use std::sync::Arc;

use zariski_algebra::BitSet;
use zariski_algebra::cone::Cone;
use zariski_algebra::git::Problem;
use zariski_algebra::group::Permutation;

/// A GIT fan to compute.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The ideal, the grading and the group.
    pub problem: Arc<Problem>,
    /// The part of the fan that is wanted.
    pub restriction: Restriction,
    /// Whether to take it for granted that the group permutes the a-faces.
    pub trust_symmetry: bool,
    /// Faces to test instead of searching, trusted to meet every orbit of a-faces.
    pub representatives: Option<Vec<BitSet>>,
    /// All orbit cones, in working coordinates, with permutations of that list. They replace the ideal and the group.
    pub orbit_cones: Option<(Vec<Cone>, Vec<Permutation>)>,
    /// Whether to find the largest group and use that, instead of the problem's.
    pub find_symmetry: bool,
    /// The names of the variables, for the results.
    pub names: Vec<String>,
}

impl Job {
    /// The whole fan of `problem`, with nothing taken on trust.
    pub fn new(problem: Problem) -> Job {
        Job {
            names: (1..=problem.ideal().variables()).map(|i| format!("x{i}")).collect(),
            problem: Arc::new(problem),
            restriction: Restriction::None,
            trust_symmetry: false,
            representatives: None,
            orbit_cones: None,
            find_symmetry: false,
        }
    }
}

/// A cone to which the fan is restricted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Restriction {
    /// The whole fan.
    None,
    /// The moving cone.
    MovingCone,
    /// This cone, in working coordinates.
    Cone(Cone),
}
