//! The rank of the Jacobian matrix at finitely many points, by elimination in their coordinate ring.
//!
//! That ring need not be a field. An entry that is neither zero nor a unit splits the points, as in Della Dora,
//! Dicrescenzo and Duval, "About a new method for computing in algebraic number fields".

use super::Poly;
use super::locus::Locus;
use super::minors::{Pivots, small};
use super::space::Space;
use super::strata;
use super::variety::Variety;
use crate::components::minimal_primes_within;
use crate::f4::{Product, System};
use crate::field::{Field, Rationals};
use crate::polynomial::Order;
use crate::{Cancel, Error, Random};

/// What a plainer witness may cost.
const PRIME_STEPS: u64 = 1 << 18;

pub enum Rank {
    /// It is too small at all these points.
    Deficient(Locus),
    /// It is large enough everywhere, and at some of the points by these pivots.
    Full(Pivots),
}

/// As many pivots as there are, up to the variety's rank; or equations for two parts of the points.
fn eliminate(variety: &Variety, points: &Locus, cancel: &Cancel) -> Result<Result<Pivots, [Vec<Poly>; 2]>, Error> {
    let basis = &points.basis;
    let mut matrix = variety.jacobian(points, cancel)?;
    let mut pivots = Pivots::default();
    let standard = basis.standard_monomials(u64::MAX, cancel)?.0;
    let one = basis.ring().term(Rationals.one(), &[]);
    while pivots.0.len() < variety.rank
        && let Some((row, column)) =
            matrix.iter().zip(0..).find_map(|(row, i)| Some((i, row.iter().position(|entry| !entry.is_empty())?)))
    {
        let entry = &matrix[row][column];
        let mut images = basis.multiples(&matrix[row][column], &standard, cancel)?;
        let annihilator = basis.kernel(&standard, &images, cancel)?;
        if !annihilator.is_empty() {
            return Ok(Err([vec![entry.clone()], annihilator]));
        }
        images.push(one.clone());
        let minus_inverse = basis.kernel(&[&standard[..], &[Poly::zero()]].concat(), &images, cancel)?.remove(0);
        let scaled = &basis.multiples(&minus_inverse, &matrix[row], cancel)?;
        let one = &one;
        let sums: Vec<Vec<Product<'_>>> = (matrix.iter())
            .flat_map(|row| {
                row.iter()
                    .zip(scaled)
                    .map(move |(entry, above)| vec![(one, entry, false), (&row[column], above, false)])
            })
            .collect();
        matrix = basis.sums_of_products(&sums, cancel)?.chunks(scaled.len()).map(<[Poly]>::to_vec).collect();
        pivots.0.push((row, column));
    }
    Ok(Ok(pivots))
}

/// The rank on a finite locus over a field with parameters, whose coordinate ring we do not have.
fn generic_rank(variety: &Variety, points: &Locus, cancel: &Cancel) -> Result<Rank, Error> {
    let mut found = Pivots::default();
    let is_deficient = |pivots: &Pivots| {
        found = pivots.clone();
        pivots.0.len() < variety.rank
    };
    let matrix = variety.jacobian(points, cancel)?;
    let stratum = strata::find(points, Vec::new(), matrix, variety.rank, is_deficient, cancel)?;
    let deficient = stratum.map(|stratum| stratum.locus.without(&stratum.units, cancel)).transpose()?.flatten();
    let Some(deficient) = deficient else { return Ok(Rank::Full(found)) };
    // One point, without its multiplicity, is the plainer witness.
    let system = System { order: Order::Grevlex, ..deficient.basis.system()? };
    let primes = minimal_primes_within(&system, &points.space.extension(), PRIME_STEPS, cancel)?;
    let Some(prime) = primes.into_iter().flatten().next() else { return Ok(Rank::Deficient(deficient)) };
    Ok(Rank::Deficient(deficient.cut(&prime.basis, cancel)?.unwrap_or(deficient)))
}

/// The rank on a finite locus.
pub fn rank(variety: &Variety, locus: &Locus, cancel: &Cancel) -> Result<Rank, Error> {
    if locus.space.constants() > 0 {
        return generic_rank(variety, locus, cancel);
    }
    let mut pending = Vec::new();
    let mut remaining = Some(locus.clone());
    let mut found = Pivots::default();
    // The charts `x₁ = 1`, then `x₁ = 0, x₂ = 1`, and so on.
    for variable in (0..variety.system.variables).rev().filter(|_| locus.is_projective()) {
        let Some(rest) = &remaining else { break };
        let x = locus.basis.ring().term(Rationals.one(), &[variable]);
        pending.extend(rest.level(&x, cancel)?);
        remaining = rest.cut(&[x], cancel)?;
    }
    pending.extend(remaining);
    while let Some(points) = pending.pop() {
        match eliminate(variety, &points, cancel)? {
            Ok(pivots) if pivots.0.len() < variety.rank => {
                let reduced = crate::triangular::radical(&points.basis, cancel)?;
                let reduced = reduced.map(|basis| Locus::of(basis, &Space::Affine, cancel)).transpose()?.flatten();
                return Ok(Rank::Deficient(reduced.unwrap_or(points)));
            }
            Ok(pivots) => found = pivots,
            Err(parts) => {
                for equations in parts.iter().rev() {
                    pending.extend(points.cut(equations, cancel)?);
                }
            }
        }
    }
    Ok(Rank::Full(found))
}

/// Whether `ideal` has finitely many points, which lie on the variety and all have too small a rank.
pub fn are_singular(variety: &Variety, ideal: &[Poly], cancel: &Cancel) -> Result<bool, Error> {
    let system = System { order: Order::Grevlex, ..variety.system.with(ideal.to_vec()) };
    let ring = variety.system.ring();
    let space = variety.locus.space.affine();
    let Some(points) = Locus::of(space.basis(&system, cancel)?, &space, cancel)?.filter(Locus::is_finite) else {
        return Ok(false);
    };
    if space.constants() > 0 {
        let is_full = |pivots: &Pivots| pivots.0.len() == variety.rank;
        let matrix = variety.jacobian(&points, cancel)?;
        return Ok(points.cut(&variety.system.generators, cancel)?.is_some_and(|part| part.degree == points.degree)
            && strata::find(&points, Vec::new(), matrix, variety.rank, is_full, cancel)?.is_none());
    }
    let vertex: Vec<Poly> = (0..system.variables).map(|variable| ring.term(Rationals.one(), &[variable])).collect();
    Ok(points.basis.normal_forms(&variety.system.generators, cancel)?.iter().all(Poly::is_empty)
        && !(variety.locus.is_projective() && points.cut(&vertex, cancel)?.is_some())
        && eliminate(variety, &points, cancel)?.is_ok_and(|pivots| pivots.0.len() < variety.rank))
}

/// Some points of a locus, in affine space.
pub fn sample(locus: &Locus, random: &mut Random, cancel: &Cancel) -> Result<Locus, Error> {
    let mut locus = locus.clone();
    let mut misses = 0;
    while locus.dimension > 0 {
        let ring = locus.basis.ring();
        let free = locus.independent_variables(cancel)?;
        let power = |c, exponent: usize| ring.term(c, &vec![free[0]; exponent]);
        // A tiny field may have no value at which the fibre has a point, but its extensions have.
        let degree = 1 + misses / 3;
        let equation =
            (0..degree).fold(power(Rationals.one(), degree), |sum, e| ring.add(&sum, &power(small(random), e)));
        let part = match locus.is_projective() {
            true => locus.level(&power(Rationals.one(), 1), cancel)?,
            false => locus.cut(&[equation], cancel)?,
        };
        (locus, misses) = part.map_or((locus, misses + 1), |part| (part, 0));
    }
    Ok(locus)
}
