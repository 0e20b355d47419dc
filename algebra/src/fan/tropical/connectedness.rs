//! Quick proofs that a tropical variety is pure and connected through ridges.
//!
//! That of a hypersurface is, being dual to the edges of a polytope. So is that of an irreducible variety (Cartwright
//! and Payne, "Connectivity of tropicalizations"). A variety is irreducible if as many of its equations as its
//! codimension can be solved, one after another, each for a new variable: it is then open in an affine space.

use super::newton::Support;
use super::start::Degeneration;
use crate::fan::coefficients::Storable;
use crate::polynomial::Over;
use crate::{BitSet, Int, Random};

/// The orders of equations that are tried.
const ATTEMPTS: usize = 16;

struct Equation {
    /// The variables whose exponents differ among its terms.
    used: BitSet,
    /// Those in which it is linear, with a monomial as one of the two coefficients.
    solvable: BitSet,
}

impl Equation {
    fn new(support: &Support, variables: usize) -> Equation {
        let mut equation = Equation { used: BitSet::empty(variables), solvable: BitSet::empty(variables) };
        for variable in 0..variables {
            let exponents = support.iter().map(|point| &point[variable]);
            let Some((low, high)) = exponents.clone().min().zip(exponents.clone().max()) else { continue };
            let is_single = |value: &Int| exponents.clone().filter(|&e| e == value).count() == 1;
            if low != high {
                equation.used.insert(variable);
            }
            if (high - low).is_one() && (is_single(low) || is_single(high)) {
                equation.solvable.insert(variable);
            }
        }
        equation
    }
}

/// The number of equations in a greedy sequence, which always takes one with the fewest new variables.
fn solved(equations: &[Equation], variables: usize, random: &mut Random) -> usize {
    let mut new = BitSet::full(variables);
    for count in 0.. {
        let usable = equations.iter().filter(|equation| equation.solvable.common(&new).next().is_some());
        let Some(next) = usable.min_by_key(|equation| (equation.used.common(&new).count(), random.word())) else {
            return count;
        };
        new.subtract(&next.used);
    }
    unreachable!("each equation takes a variable")
}

/// Whether a variety of this `dimension` in the torus is rational by some equations with these `supports`.
fn is_graph(supports: &[Support], variables: usize, dimension: usize) -> bool {
    let equations = Vec::from_iter(supports.iter().map(|support| Equation::new(support, variables)));
    let mut random = Random::new(0);
    (0..ATTEMPTS).any(|_| solved(&equations, variables, &mut random) + dimension == variables)
}

impl<F: Storable> Degeneration<F> {
    /// Whether one of the proofs applies, to the slice or to some `elements` of the ideal in so many `variables`.
    pub fn is_plainly_connected(&self, elements: &[&[Over<F>]], variables: usize) -> bool {
        let of_slice = self.slice.supports();
        let support = |f: &Over<F>| f.terms().map(|term| term.1.iter().map(|&e| Int::from(e)).collect()).collect();
        let of_elements = || Vec::from_iter(elements.iter().copied().flatten().map(support));
        of_slice.len() <= 1
            || is_graph(&of_slice, self.slice.coordinates(), self.dimension)
            || is_graph(&of_elements(), variables, self.homogeneity.len() + self.dimension)
    }
}
