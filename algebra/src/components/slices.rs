//! Proofs of primality from finite fibres.
//!
//! Let a quotient be finite and flat of degree `D` over an open part of an affine space. A component of degree `k`
//! gives each fibre, also modulo a prime, a part of length `k`. So if the degrees of the closed points of some reduced
//! fibres have no common partial sum but 0 and `D`, there is just one component, and it is reduced.

use super::Poly;
use super::ideal::Ideal;
use super::workspace::Workspace;
use crate::f4::{Basis, System};
use crate::factor::Factoriser;
use crate::field::Rationals;
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// Fibres with more points are not looked at.
const MAX_POINTS: i64 = 1 << 12;

/// The polynomial in one variable with these ascending coefficients.
pub fn univariate(coefficients: &[Rational]) -> Result<Poly, Error> {
    Ring::new(Rationals, 1, Order::Grevlex).sum(coefficients.iter().cloned().zip((0..).map(|e| [e])))
}

/// The factors of the polynomial with these ascending coefficients.
pub fn factors(characteristic: &Int, coefficients: &[Rational], cancel: &Cancel) -> Result<Vec<(Poly, u32)>, Error> {
    Factoriser::new(characteristic, 1).factors(&univariate(coefficients)?, cancel)
}

/// The degrees that a component may still have.
pub struct Degrees {
    possible: Vec<bool>,
    /// Whether a fibre was reduced.
    is_reduced: bool,
    /// The fibres since the last one that ruled something out.
    pub idle: usize,
    /// Whether the last variable has failed to tell the points of a fibre apart.
    needs_form: bool,
}

impl Degrees {
    /// All up to `degree`, unless that is too large.
    pub fn new(degree: &Int) -> Option<Degrees> {
        let degree = degree.to_i64().filter(|&degree| degree <= MAX_POINTS)? as usize;
        Some(Degrees { possible: vec![true; degree + 1], is_reduced: false, idle: 0, needs_form: false })
    }

    pub fn is_prime(&self) -> bool {
        self.is_reduced && self.possible.iter().filter(|&&is_possible| is_possible).count() == 2
    }

    /// Whether it is time to give up after so many idle fibres. If none was reduced, probably none is.
    pub fn is_stalled(&self, patience: usize) -> bool {
        self.idle >= if self.is_reduced { patience } else { patience.div_ceil(3) }
    }

    /// Takes in a fibre over a finite field.
    pub fn meet(&mut self, fibre: &Basis, workspace: &mut Workspace<'_>) -> Result<(), Error> {
        let cancel = workspace.cancel;
        let degree = self.possible.len() - 1;
        self.idle += 1;
        if fibre.hilbert_series(cancel)?.dimension_and_degree() != Some((0, degree.into())) {
            return Ok(());
        }
        workspace.spend(degree.pow(3))?;
        let ring = fibre.ring();
        let last = ring.variables() - 1;
        let mut element = ring.term(Int::ONE.into(), &[last]);
        let mut minimal = if self.needs_form { Vec::new() } else { fibre.minimal_polynomial(&element, cancel)? };
        if minimal.len() <= degree {
            self.needs_form = true;
            element = ring.term(Int::ONE.into(), &[0]);
            for variable in 1..=last {
                element = ring.add(&element, &ring.term(Int::from(workspace.random.word() >> 8).into(), &[variable]));
            }
            minimal = fibre.minimal_polynomial(&element, cancel)?;
        }
        if minimal.len() <= degree {
            return Ok(());
        }
        let factors = factors(&fibre.characteristic, &minimal, cancel)?;
        if factors.iter().any(|factor| factor.1 > 1) {
            return Ok(());
        }
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        for part in factors.iter().map(|factor| factor.0.degree() as usize) {
            (part..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - part]);
        }
        sums.iter_mut().zip(&self.possible).for_each(|(sum, possible)| *sum &= possible);
        if !self.is_reduced || sums != self.possible {
            self.idle = 0;
        }
        self.is_reduced = true;
        self.possible = sums;
        Ok(())
    }
}

/// What a linear section of complementary dimension is.
pub enum Slice {
    /// The basis of its affine part. Nothing of the projective closure lies in it at infinity.
    Fibre(Basis),
    /// The section was special.
    Special,
    /// The ideal is not known to be unmixed, so that no fibre proves anything.
    Useless,
    TooLong,
}

/// Cuts the projective closure by random hyperplanes, over a finite field, solved for the `free` variables.
///
/// The ideal is Cohen–Macaulay, and so unmixed, if the section at infinity has the degree of the ideal as its length.
pub fn slice(
    ideal: &Ideal,
    free: &[usize],
    is_unmixed: bool,
    limit: usize,
    workspace: &mut Workspace<'_>,
) -> Result<Slice, Error> {
    let cancel = workspace.cancel;
    let variables = workspace.variables();
    let image = workspace.image(&ideal.system);
    let mut projective = image.homogenised()?;
    let ring = projective.ring();
    let bound: Vec<usize> = (0..variables).filter(|v| !free.contains(v)).collect();
    let is_finite = ideal.basis.leading_monomials().all(|lead| free.iter().all(|&v| lead[v] == 0));
    for &variable in free {
        let mut form = ring.term(Int::ONE.into(), &[variable]);
        for &other in bound.iter().filter(|_| !is_finite).chain([&variables]) {
            form = ring.add(&form, &ring.term(Int::from(workspace.random.word() >> 8).into(), &[other]));
        }
        projective.generators.push(form);
    }
    // With the free variables first, the hyperplanes lead with them, and the rest of the basis is in the others.
    let places = [free, &bound, &[variables]].concat();
    let arranged = |exponents: &[u32], _| places.iter().map(|&place| exponents[place]).collect();
    let Some(basis) = workspace.within(&projective.rewritten(variables + 1, Order::Grevlex, arranged)?, limit)? else {
        return Ok(Slice::TooLong);
    };
    let at_infinity = basis.leading_monomials().filter(|lead| lead[variables] == 0);
    let series = HilbertSeries::new(variables, at_infinity.map(|lead| lead[..variables].to_vec()).collect(), cancel)?;
    match series.dimension_and_degree() {
        Some((0, length)) if length == ideal.degree || is_unmixed => {}
        Some((0, _)) => return Ok(Slice::Useless),
        _ => return Ok(Slice::Special),
    }
    let mut generators = basis.polynomials()?;
    generators.retain(|f| f.lead()[1..=free.len()].iter().all(|&e| e == 0));
    let affine = |exponents: &[u32], _| exponents[free.len()..variables].to_vec();
    let fibre = System { generators, ..image }.rewritten(bound.len(), Order::Grevlex, affine)?;
    Ok(Slice::Fibre(fibre.interreduced(cancel)?))
}
