//! What one step computes with: bases and factors, with a count of the work and a note of whether chance was used.

use foldhash::HashMap;

use super::Poly;
use crate::f4::{Basis, Claim, Completion, Driver, EASY, Images, Lifting, Method, OneThread, System};
use crate::factor::Factoriser;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Error, Int, Random, Rational};

/// The word operations that any call of a kernel is taken to cost.
const OVERHEAD: usize = 1 << 15;

/// Polynomials with at most so many bits in all are proved even if nobody asks.
const SHORT_BITS: usize = 1 << 17;

pub struct Workspace<'a> {
    /// The zero ideal, for grevlex.
    pub zero: System,
    pub ring: Ring<Ground>,
    pub factoriser: Factoriser,
    pub random: Random,
    pub cancel: &'a Cancel,
    pub certify: bool,
    pub by_chance: bool,
    /// The word operations so far. Beyond the `limit` they end the step with [`Error::Size`].
    pub work: usize,
    pub limit: usize,
    factors: HashMap<Poly, Vec<(Poly, u32)>>,
}

/// Lifts on this thread, and charges for each prime what the first has cost.
struct Metered<'w, 'a> {
    workspace: &'w mut Workspace<'a>,
    cost: usize,
}

impl Driver for Metered<'_, '_> {
    type Error = Error;

    fn cancel(&self) -> Cancel {
        self.workspace.cancel.clone()
    }

    fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
        OneThread(self.workspace.cancel).complete(completion)
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let cancel = self.workspace.cancel;
        let mut lifting = Lifting::default();
        while let Some(task) = lifting.next_task() {
            self.workspace.spend(self.cost)?;
            lifting.absorb(task, images.image(task, cancel)?, cancel)?;
        }
        Ok(lifting.finish().expect("a lift that wants no image is done"))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        self.workspace.spend(self.cost.saturating_mul(16))?;
        OneThread(self.workspace.cancel).check(claim)
    }
}

impl<'a> Workspace<'a> {
    pub fn new(system: &System, method: &Method, limit: usize, cancel: &'a Cancel) -> Workspace<'a> {
        Workspace {
            zero: System::new(system.characteristic.clone(), system.variables, Order::Grevlex, Vec::new()),
            ring: Ring::new(system.field(), system.variables, Order::Grevlex),
            factoriser: Factoriser::new(&system.characteristic, system.variables),
            random: Random::new(method.seed),
            cancel,
            certify: method.certify,
            by_chance: false,
            work: 0,
            limit,
            factors: HashMap::default(),
        }
    }

    pub fn variables(&self) -> usize {
        self.zero.variables
    }

    pub fn variable(&self, variable: usize) -> Poly {
        self.ring.term(Int::ONE.into(), &[variable])
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work = self.work.saturating_add(work).saturating_add(OVERHEAD);
        if self.work > self.limit { Err(Error::Size) } else { self.cancel.check() }
    }

    pub fn method(&mut self, certify: bool) -> Method {
        Method { seed: self.random.word(), certify, ..Method::default() }
    }

    /// A random element of a finite field, or an integer of at most this size.
    pub fn number(&mut self, size: i64) -> Rational {
        let value = match self.zero.is_rational() {
            true => self.random.between(-size, size).into(),
            false => self.random.word().into(),
        };
        self.ring.field().integer(&value)
    }

    /// The system itself over a finite field, and else modulo a random prime. A basis stays one, with the same leads.
    pub fn image(&mut self, system: &System) -> System {
        if system.is_rational() { system.modular(&mut self.random) } else { system.clone() }
    }

    /// The exact basis if it takes little work, and else some elements of the ideal.
    pub fn attempt(&mut self, system: System) -> Result<Result<Basis, Vec<Poly>>, Error> {
        // Fractions grow within a round, where the count of work does not see it, unless the rows are sparse.
        let terms: usize = system.generators.iter().map(Poly::len).sum();
        let is_sparse = terms <= 4 * system.generators.len();
        let limit = if is_sparse || !system.is_rational() { 4 * EASY } else { EASY / 4 };
        let mut work = 0;
        let result = self.method(true).completion(system, None).run_within(limit, &mut work, self.cancel)?;
        self.spend(work)?;
        Ok(result)
    }

    /// The exact basis over a finite field, if it takes at most this work.
    pub fn within(&mut self, system: &System, limit: usize) -> Result<Option<Basis>, Error> {
        let left = self.limit.saturating_sub(self.work);
        let mut work = 0;
        let basis = system.basis_within(&self.method(true), limit.min(left), &mut work, self.cancel)?;
        self.spend(if basis.is_some() { work } else { limit.min(left) })?;
        Ok(basis)
    }

    /// The exact basis over a finite field.
    pub fn finite_basis(&mut self, system: &System) -> Result<Basis, Error> {
        self.within(system, usize::MAX)?.ok_or(Error::Degree)
    }

    pub fn basis(&mut self, system: System) -> Result<Basis, Error> {
        if system.is_rational()
            && let Ok(basis) = self.attempt(system.clone())?
        {
            return Ok(basis);
        }
        self.long_basis(&system)
    }

    /// The same for a system that is not easy.
    pub fn long_basis(&mut self, system: &System) -> Result<Basis, Error> {
        if !system.is_rational() {
            return self.finite_basis(system);
        }
        let mut cost = EASY;
        if self.limit < usize::MAX {
            let before = self.work;
            let image = self.image(system);
            self.finite_basis(&image)?;
            cost = (self.work - before) / 4;
        }
        let method = self.method(self.certify);
        let basis = system.compute(&method, &mut Metered { workspace: self, cost })?;
        self.by_chance |= basis.rests_on_chance();
        Ok(basis)
    }

    /// Notes that these monic polynomials are irreducible.
    pub fn note_irreducible<'p>(&mut self, polynomials: impl IntoIterator<Item = &'p Poly>) {
        let unclear = polynomials.into_iter().filter(|f| !is_plainly_irreducible(f));
        self.factors.extend(unclear.map(|f| (f.clone(), vec![(f.clone(), 1)])));
    }

    /// The monic irreducible factors of a polynomial that is not zero.
    pub fn factors(&mut self, f: &Poly) -> Result<Vec<(Poly, u32)>, Error> {
        let mut rest = self.ring.monic(f);
        let mut factors = Vec::new();
        if rest.divide_out_variables() > 0 {
            let powers = f.lead().iter().zip(rest.lead()).skip(1).map(|(e, left)| e - left).enumerate();
            factors.extend(powers.filter(|power| power.1 > 0).map(|(variable, e)| (self.variable(variable), e)));
        }
        if is_plainly_irreducible(&rest) {
            factors.push((rest, 1));
        } else if let Some(known) = self.factors.get(&rest) {
            factors.extend(known.iter().cloned());
        } else if rest.degree() > 0 {
            self.spend(rest.len().saturating_mul((rest.degree() as usize).pow(2) << 6))?;
            let mut found = self.factoriser.factors(&rest, self.cancel)?;
            found.iter_mut().for_each(|factor| factor.0 = self.ring.monic(&factor.0));
            self.note_irreducible(found.iter().map(|factor| &factor.0));
            factors.extend(found.iter().cloned());
            self.factors.insert(rest, found);
        }
        Ok(factors)
    }

    /// The same without their multiplicities.
    pub fn distinct_factors(&mut self, f: &Poly) -> Result<Vec<Poly>, Error> {
        Ok(self.factors(f)?.into_iter().map(|factor| factor.0).collect())
    }
}

/// Whether a proof about these polynomials is cheap.
pub fn is_short(polynomials: &[Poly]) -> bool {
    let terms = polynomials.iter().flat_map(Poly::terms);
    terms.map(|(c, _)| c.numerator().bits() + c.denominator().bits()).sum::<usize>() <= SHORT_BITS
}

/// Whether `f`, which no variable divides, has a variable that occurs in just one term, and linearly.
fn is_plainly_irreducible(f: &Poly) -> bool {
    let variables = f.terms().next().map_or(0, |term| term.1.len());
    (0..variables).any(|variable| f.terms().map(|term| u64::from(term.1[variable])).sum::<u64>() == 1)
}
