//! Ideals of dimension zero: the factors of the minimal polynomial of an element split the quotient.
//!
//! Over the rationals that polynomial and the parts are lifted from primes. Parts that contain the ideal, have no
//! common zero and the degrees that add up to its degree are a proof, which is given whenever it is cheap or asked for.

use std::sync::Arc;

use super::Poly;
use super::ideal::Ideal;
use super::slices::{Degrees, factors, univariate};
use super::workspace::{Workspace, is_short};
use crate::f4::{Basis, Claim, Driver, Image, Lifting, OneThread, System};
use crate::factor::Factoriser;
use crate::polynomial::{Order, Ring};
use crate::{Error, Int, Rational};

/// Up to this degree a minimal polynomial is tested exactly, as that is quicker than the degrees of points.
const SMALL: usize = 24;
/// So many primes in a row may rule out no degree, before the proof by degrees is given up.
const PATIENCE: usize = 8;

/// A larger ideal.
pub struct Part {
    pub basis: Basis,
    pub is_prime: bool,
}

fn dense(f: &Poly) -> Vec<Rational> {
    let mut coefficients = vec![Rational::default(); f.degree() as usize + 1];
    f.terms().for_each(|(c, exponents)| coefficients[exponents[0] as usize] = c.clone());
    coefficients
}

/// An ideal of dimension zero and one element of its quotient, in a ring that need not be the workspace's.
struct Element<'a> {
    ideal: &'a Ideal,
    element: Poly,
    degree: usize,
}

impl<'a> Element<'a> {
    /// The last variable that is not known to be a number, then linear forms, then any elements.
    fn new(ideal: &'a Ideal, attempt: usize, workspace: &mut Workspace<'_>) -> Result<Element<'a>, Error> {
        let degree = ideal.degree.to_i64().filter(|&degree| degree < 1 << 20).ok_or(Error::Size)? as usize;
        let ring = Ring::new(ideal.system.field(), ideal.system.variables, Order::Grevlex);
        let bound = if attempt < 4 { 1 } else { attempt as u64 - 2 };
        let monomials = ideal.basis.standard_monomials(bound, workspace.cancel)?.0;
        let mut element = if attempt == 0 { monomials[1].clone() } else { Poly::zero() };
        while element.is_empty() {
            for monomial in &monomials[1..] {
                let c = workspace.number(3 << attempt.min(20));
                element = ring.add_multiple(&element, 0, &c, &vec![0; ring.variables() + 1], monomial, 0);
            }
        }
        Ok(Element { ideal, element: ring.monic(&element), degree })
    }

    /// Lifts what `compute` makes of the basis modulo primes, which divide no number of the element or of `others`.
    fn lift(
        &self,
        others: &[Poly],
        workspace: &mut Workspace<'_>,
        mut compute: impl FnMut(&Basis, &mut Workspace<'_>) -> Result<Basis, Error>,
    ) -> Result<Basis, Error> {
        let count = self.ideal.polynomials().len();
        let all = self.ideal.with(&[others, std::slice::from_ref(&self.element)].concat());
        let mut lifting = Lifting::default();
        while let Some(task) = lifting.next_task() {
            workspace.spend(self.degree.pow(3))?;
            let mut image = workspace.image(&all);
            image.generators.truncate(count);
            let image = compute(&image.as_basis()?, workspace)?;
            lifting.absorb(task, Image(Some(image)), workspace.cancel)?;
        }
        Ok(lifting.finish().expect("a lift that wants no image is done"))
    }

    /// Over the rationals it rests on chance.
    fn minimal_polynomial(&self, workspace: &mut Workspace<'_>) -> Result<Vec<Rational>, Error> {
        let cancel = workspace.cancel;
        if !self.ideal.system.is_rational() {
            workspace.spend(self.degree.pow(3))?;
            return self.ideal.basis.minimal_polynomial(&self.element, cancel);
        }
        let lifted = self.lift(&[], workspace, |image, _| {
            let minimal = univariate(&image.minimal_polynomial(&self.element, cancel)?)?;
            System::new(image.characteristic.clone(), 1, Order::Grevlex, vec![minimal]).as_list()
        })?;
        Ok(dense(&lifted.polynomials()?[0]))
    }

    /// Whether a lifted polynomial is taken to vanish at the element, since a proof is long and not asked for.
    fn is_trusted(&self, workspace: &mut Workspace<'_>) -> bool {
        let is_cheap = self.degree <= 2 * SMALL && is_short(self.ideal.polynomials());
        let is_trusted = self.ideal.system.is_rational() && !workspace.certify && !is_cheap;
        workspace.by_chance |= is_trusted;
        is_trusted
    }

    /// Whether the polynomial that was found as the minimal one does vanish at the element.
    fn is_root_of(&self, minimal: &[Rational], workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        if !self.ideal.system.is_rational() {
            return Ok(true);
        }
        workspace.spend(self.degree.saturating_pow(4))?;
        Ok(self.ideal.basis.values(&self.element, &[minimal.to_vec()], workspace.cancel)?[0].is_empty())
    }

    /// Whether an irreducible minimal polynomial shows the ideal to be prime.
    fn is_primitive(&self, minimal: &[Rational], workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        Ok(minimal.len() > self.degree
            && (is_prime_by_degrees(self.ideal, PATIENCE, workspace)?
                || self.is_trusted(workspace)
                || self.is_root_of(minimal, workspace)?))
    }

    /// The bases of the ideal with each of some polynomials in the element.
    fn parts(&self, polynomials: &[Poly], basis: &Basis, workspace: &mut Workspace<'_>) -> Result<Vec<Basis>, Error> {
        let values = basis.values(&self.element, &Vec::from_iter(polynomials.iter().map(dense)), workspace.cancel)?;
        let system = basis.system()?;
        let enlarged = |value: Poly| workspace.basis(system.with([&system.generators[..], &[value]].concat()));
        values.into_iter().map(enlarged).collect()
    }

    /// The same over the rationals, by chance.
    fn lifted_part(&self, f: &Poly, workspace: &mut Workspace<'_>) -> Result<Basis, Error> {
        let list = std::slice::from_ref(f);
        self.lift(list, workspace, |image, workspace| Ok(self.parts(list, image, workspace)?.remove(0)))
    }

    /// Whether the ideal is the intersection of these rational `parts`.
    fn is_intersection(&self, parts: &[Ideal], workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        let cancel = workspace.cancel;
        let mut all = self.ideal.system.with(vec![self.element.clone()]);
        all.generators.extend(parts.iter().flat_map(|part| part.polynomials().iter().cloned()));
        let prime = workspace.image(&all).characteristic;
        let factoriser = Factoriser::new(&prime, 1);
        let mut earlier = Vec::<Poly>::new();
        for part in parts {
            let claim = Claim {
                is_direct: false,
                multiplication: self.ideal.system.multiplication(),
                order: Order::Grevlex,
                basis: Arc::clone(&part.basis.batch),
                members: Arc::clone(&self.ideal.basis.batch),
                criterion: true,
            };
            workspace.spend(self.degree.pow(3) << 4)?;
            if part.dimension > 0 || !OneThread(cancel).check(&claim)? {
                return Ok(false);
            }
            let image = System { characteristic: prime.clone(), ..part.system.clone() }.as_basis()?;
            let minimal = univariate(&image.minimal_polynomial(&self.element, cancel)?)?;
            for other in &earlier {
                if factoriser.gcd(other, &minimal, cancel)?.degree() > 0 {
                    return Ok(false);
                }
            }
            earlier.push(minimal);
        }
        Ok(parts.iter().fold(Int::ZERO, |sum, part| &sum + &part.degree) == self.ideal.degree)
    }

    /// The parts for at least two coprime factors over the rationals; `None` after bad luck.
    fn lifted_parts(&self, factors: &[(Poly, u32)], workspace: &mut Workspace<'_>) -> Result<Option<Vec<Part>>, Error> {
        let ring = Ring::new(self.ideal.system.field(), 1, Order::Grevlex);
        let mut parts = Vec::new();
        for (factor, multiplicity) in factors {
            let power = (1..*multiplicity).try_fold(factor.clone(), |power, _| ring.mul(&power, factor))?;
            let Some(part) = Ideal::new(self.lifted_part(&power, workspace)?, workspace.cancel)? else {
                return Ok(None);
            };
            parts.push(part);
        }
        let is_proved = workspace.certify || parts.iter().all(|part| is_short(part.polynomials()));
        if is_proved && !self.is_intersection(&parts, workspace)? {
            return Ok(None);
        }
        workspace.by_chance |= !is_proved;
        let is_prime = |part: &Ideal, factor: &Poly| !is_proved && part.degree == factor.degree().into();
        let part =
            |(part, factor): (Ideal, &(Poly, u32))| Part { is_prime: is_prime(&part, &factor.0), basis: part.basis };
        Ok(Some(parts.into_iter().zip(factors).map(part).collect()))
    }

    /// Larger ideals with the same zeros, or the ideal itself if it is prime; `None` if the element tells nothing.
    fn split(&self, workspace: &mut Workspace<'_>) -> Result<Option<Vec<Part>>, Error> {
        let Element { ideal, degree, .. } = *self;
        let minimal = self.minimal_polynomial(workspace)?;
        let factors = factors(&ideal.system.characteristic, &minimal, workspace.cancel)?;
        if let [(_, 1)] = factors[..] {
            let is_prime = self.is_primitive(&minimal, workspace)?;
            return Ok(is_prime.then(|| vec![Part { basis: ideal.basis.clone(), is_prime }]));
        }
        let simple: Vec<Poly> = factors.iter().map(|factor| factor.0.clone()).collect();
        if ideal.system.is_rational() && factors.len() > 1 {
            return self.lifted_parts(&factors, workspace);
        }
        let bases = if self.is_trusted(workspace) {
            vec![self.lifted_part(&simple[0], workspace)?]
        } else if self.is_root_of(&minimal, workspace)? {
            self.parts(&simple, &ideal.basis, workspace)?
        } else {
            return Ok(None);
        };
        Ok(Some(bases.into_iter().map(|basis| Part { basis, is_prime: minimal.len() > degree }).collect()))
    }
}

/// Whether an ideal is rational and not small, and the degrees of its points modulo primes show it to be prime.
fn is_prime_by_degrees(ideal: &Ideal, patience: usize, workspace: &mut Workspace<'_>) -> Result<bool, Error> {
    let is_worthwhile = ideal.system.is_rational() && ideal.degree > SMALL.into();
    let Some(mut degrees) = Degrees::new(&ideal.degree).filter(|_| is_worthwhile) else { return Ok(false) };
    while !degrees.is_prime() && !degrees.is_stalled(patience) {
        let image = workspace.image(&ideal.system).as_basis()?;
        degrees.meet(&image, workspace)?;
    }
    Ok(degrees.is_prime())
}

/// True only if a rational ideal of dimension zero is prime.
pub fn is_prime(ideal: &Ideal, workspace: &mut Workspace<'_>) -> Result<bool, Error> {
    if ideal.degree.is_one() || is_prime_by_degrees(ideal, 2, workspace)? {
        return Ok(true);
    }
    let element = Element::new(ideal, 2, workspace)?;
    let minimal = element.minimal_polynomial(workspace)?;
    Ok(matches!(factors(&Int::ZERO, &minimal, workspace.cancel)?[..], [(_, 1)])
        && element.is_primitive(&minimal, workspace)?)
}

/// Larger ideals with the same zeros in all, or the ideal itself if it is prime.
pub fn split(ideal: &Ideal, workspace: &mut Workspace<'_>) -> Result<Vec<Part>, Error> {
    if ideal.degree.is_one() {
        return Ok(vec![Part { basis: ideal.basis.clone(), is_prime: true }]);
    }
    let mut attempt = 0;
    loop {
        if let Some(parts) = Element::new(ideal, attempt, workspace)?.split(workspace)? {
            return Ok(parts);
        }
        attempt += 1;
    }
}
