//! The way from generators to a basis in the order asked for.
//!
//! An order that compares a degree first is computed directly. For any other, unless that proves easy, we start from
//! grevlex: by FGLM in dimension zero, and else by a homogeneous completion that the Hilbert series drives.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::algebra::Algebra;
use super::basis::{Basis, Interreduction};
use super::batch::{Batch, Members};
use super::engine::Engine;
use super::images::Images;
use super::lifting::Lifting;
use super::matrix::Multiplication;
use super::proof;
use super::rounds::{Completion, Rounds};
use super::standard::Claim;
use super::tasks::{AffineBasis, OrderChange, Series};
use crate::arithmetic::{AnyField, Arithmetic, with_field};
use crate::field::Rationals;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Random, Rational, Task};

/// Beyond this many solutions the dense matrices of FGLM need gigabytes.
pub const MAX_CONVERTED: u32 = 1 << 14;
/// The word operations and the columns within which a direct computation counts as easy: some milliseconds.
const EASY: (usize, usize) = (1 << 22, 1 << 14);

/// Generators with rational coefficients, to be read in a field, and a global order.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct System {
    /// Zero or a prime, which divides no denominator.
    pub characteristic: Int,
    /// The number of variables.
    pub variables: usize,
    /// The order of the basis. The generators may be sorted by any.
    pub order: Order,
    /// The generators.
    pub generators: Vec<Polynomial<Rational>>,
    /// What the variables stand for. Elimination, saturation and radicals are for the default only.
    pub algebra: Algebra,
}

/// How pairs are reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Strategy {
    /// All pairs of least degree at once, as a matrix.
    #[default]
    F4,
    /// One by one, committed by least sugar whatever the number of workers.
    Sugar,
    /// One by one, committed as workers finish them.
    Greedy,
}

/// How a basis is computed. By default that is F4, with chance allowed.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Method {
    /// How pairs are reduced.
    pub strategy: Strategy,
    /// The seed of all random choices.
    pub seed: u64,
    /// Whether the basis must be proved. Bad luck then costs only time.
    pub certify: bool,
}

/// Runs the long parts of a computation. They come in the same order whenever a computation is repeated.
pub trait Driver {
    /// Why a part gave no answer.
    type Error: From<Error>;

    /// The token that the parts in between poll.
    fn cancel(&self) -> Cancel;
    /// Takes a completion through its rounds.
    fn complete(&mut self, completion: &Completion) -> Result<Basis, Self::Error>;
    /// Feeds a [`Lifting`] with images until it is done.
    fn lift(&mut self, images: &Images) -> Result<Basis, Self::Error>;
    /// Whether all parts of a claim hold.
    fn check(&mut self, claim: &Claim) -> Result<bool, Self::Error>;

    /// Does any other long step, by default on the calling thread. [`register_tasks`](crate::register_tasks) lists them.
    fn run<T: Task>(&mut self, task: T) -> Result<T::Output, Self::Error>
    where
        Self: Sized,
    {
        Ok(task.run(&self.cancel())?)
    }
}

/// The part of a driver that is needed within one field, where nothing is lifted or checked.
pub(crate) trait Completer {
    type Error: From<Error>;

    fn token(&self) -> Cancel;
    fn basis(&mut self, completion: &Completion) -> Result<Basis, Self::Error>;
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, Self::Error>;

    fn series(&mut self, series: Series) -> Result<HilbertSeries, Self::Error> {
        if series.is_short() { Ok(series.run(&self.token())?) } else { self.output(series) }
    }
}

impl<D: Driver> Completer for D {
    type Error = D::Error;

    fn token(&self) -> Cancel {
        self.cancel()
    }
    fn basis(&mut self, completion: &Completion) -> Result<Basis, D::Error> {
        self.complete(completion)
    }
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, D::Error> {
        self.run(task)
    }
}

/// Completes by a function, and does all else on the calling thread.
pub(super) struct CompleteBy<'a, F>(pub F, pub &'a Cancel);

impl<E: From<Error>, F: FnMut(&Completion) -> Result<Basis, E>> Completer for CompleteBy<'_, F> {
    type Error = E;

    fn token(&self) -> Cancel {
        self.1.clone()
    }
    fn basis(&mut self, completion: &Completion) -> Result<Basis, E> {
        self.0(completion)
    }
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, E> {
        Ok(task.run(self.1)?)
    }
}

impl Basis {
    /// The dimension and the degree of the quotient, unless that is zero.
    pub(crate) fn size_by<C: Completer>(&self, completer: &mut C) -> Result<Option<(usize, Int)>, C::Error> {
        Ok(completer.series(Series::of(self, 0))?.dimension_and_degree())
    }
}

/// Runs everything on the calling thread.
pub struct OneThread<'a>(pub &'a Cancel);

impl Driver for OneThread<'_> {
    type Error = Error;

    fn cancel(&self) -> Cancel {
        self.0.clone()
    }

    fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
        Ok(completion.run_until(&mut |_| false, self.0)?.expect("the run was not cut short"))
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let mut lifting = Lifting::default();
        while let Some(task) = lifting.next_task() {
            lifting.absorb(task, images.image(task, self.0)?, self.0)?;
        }
        Ok(lifting.finish().expect("a lift that wants no image is done"))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        let checker = claim.checker(self.0)?;
        (0..claim.parts()).try_fold(true, |holds, part| Ok(holds && checker.holds(part, self.0)?))
    }
}

impl Method {
    pub(super) fn completion(&self, system: System, series: Option<HilbertSeries>) -> Completion {
        Completion { system, strategy: self.strategy, seed: (!self.certify).then_some(self.seed), series }
    }

    /// The same with other random choices.
    pub(super) fn reseeded(&self) -> Method {
        Method { seed: Random::new(self.seed).word(), ..*self }
    }
}

impl System {
    /// An ideal of a commutative ring.
    pub fn new(characteristic: Int, variables: usize, order: Order, generators: Vec<Polynomial<Rational>>) -> System {
        System { characteristic, variables, order, generators, algebra: Algebra::default() }
    }

    /// The reduced basis on this thread. If it takes little work it is exact, whatever the `method` allows.
    pub(crate) fn basis_by(&self, method: &Method, cancel: &Cancel) -> Result<Basis, Error> {
        let exact = Method { certify: true, ..*method }.completion(self.clone(), None);
        if_easy(&exact, cancel)?.map_or_else(|| self.compute(method, &mut OneThread(cancel)), Ok)
    }

    /// The reduced basis.
    pub fn compute<D: Driver>(&self, method: &Method, driver: &mut D) -> Result<Basis, D::Error> {
        let cancel = driver.cancel();
        let mut method = *method;
        // A lift is proved by homogenising, which a solvable algebra need not allow.
        if !self.characteristic.is_zero() || (method.certify && self.algebra.relations.is_some()) {
            return self.route(&method, driver);
        }
        // Rational arithmetic is its own proof, and the quickest while the numbers stay short.
        if method.certify
            && method.strategy == Strategy::F4
            && let Some(basis) = if_easy(&method.completion(self.clone(), None), &cancel)?
        {
            return Ok(basis);
        }
        loop {
            let basis = driver.lift(&Images::new(self.clone(), method.strategy, method.seed))?;
            method = method.reseeded();
            if !method.certify || proof::prove(self, &basis, &method, driver)?.is_ok() {
                return Ok(Basis { by_chance: !method.certify, ..basis });
            }
        }
    }

    /// The reduced basis by arithmetic in the system's own field.
    pub(super) fn route<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        let direct = method.completion(self.clone(), None);
        if self.order.grading(self.variables).is_some() || self.algebra.relations.is_some() {
            return completer.basis(&direct);
        }
        if let Some(basis) = if_easy(&direct, &completer.token())? {
            return if method.strategy == Strategy::F4 { Ok(basis) } else { completer.basis(&direct) };
        }
        self.converted(method, completer)
    }

    /// The same by way of grevlex.
    pub(super) fn converted<C: Completer>(&self, method: &Method, completer: &mut C) -> Result<Basis, C::Error> {
        let graded = completer.basis(&method.completion(System { order: Order::Grevlex, ..self.clone() }, None))?;
        self.converted_from(graded, method, completer)
    }

    /// The same from the basis for another order.
    pub(super) fn converted_from<C: Completer>(
        &self,
        graded: Basis,
        method: &Method,
        completer: &mut C,
    ) -> Result<Basis, C::Error> {
        match graded.size_by(completer)? {
            None => Ok(Basis { order: self.order.clone(), ..graded }),
            Some((0, degree)) if degree <= MAX_CONVERTED.into() && self.algebra.components == 0 => {
                completer.output(OrderChange { basis: graded, order: self.order.clone() })
            }
            Some(_) if graded.order.grading(self.variables) != Some(vec![1; self.variables]) => {
                let system = System { order: Order::Grevlex, ..self.with(graded.polynomials()?) };
                let regraded = completer.basis(&method.completion(system, None))?;
                self.converted_from(regraded.derived_from(&graded), method, completer)
            }
            Some(_) => {
                // A graded basis, homogenised, is a basis of the homogenised ideal.
                let projective = self.with(graded.polynomials()?).homogenised()?;
                let series = completer.series(Series::of(&graded, 1))?;
                let homogeneous = completer.basis(&method.completion(projective, Some(series)))?.derived_from(&graded);
                completer.output(AffineBasis { ring: self.with(Vec::new()), homogeneous })
            }
        }
    }

    pub(super) fn multiplication(&self) -> Multiplication {
        Multiplication { characteristic: self.characteristic.clone(), algebra: self.algebra.clone() }
    }

    pub(super) fn monic_generators(&self) -> Result<Batch, Error> {
        let field = AnyField::new(&self.characteristic);
        with_field!(&field, field => Batch::of(field, self.variables, &self.order, &self.generators))
    }

    /// The system in other variables, with each exponent vector of a generator rewritten.
    pub(crate) fn rewritten(
        &self,
        variables: usize,
        order: Order,
        rewrite: impl Fn(&[u32], u32) -> Vec<u32>,
    ) -> Result<System, Error> {
        let ring = Ring::new(Rationals, variables, order.clone());
        let image = |f: &Polynomial<Rational>| {
            let degree = f.degree();
            ring.import(f, |exponents| Some(rewrite(exponents, degree)))
        };
        let generators = self.generators.iter().map(image).collect::<Result<_, _>>()?;
        Ok(System { variables, order, ..self.with(generators) })
    }

    /// With the generators made homogeneous by a last variable.
    pub(crate) fn homogenised(&self) -> Result<System, Error> {
        let rewrite = |exponents: &[u32], degree| [exponents, &[degree - exponents.iter().sum::<u32>()]].concat();
        self.rewritten(self.variables + 1, self.order.homogenised(self.variables), rewrite)
    }

    /// A Gröbner basis of this system, not reduced, from one of its homogenisation.
    pub(super) fn dehomogenised(&self, basis: &Basis) -> Result<System, Error> {
        let projective = System { generators: basis.polynomials()?, ..self.clone() };
        projective.rewritten(self.variables, self.order.clone(), |exponents, _| exponents[..self.variables].to_vec())
    }

    /// The generators, made monic and sorted, as a basis that is still to be [verified](System::verify).
    pub fn as_basis(&self) -> Result<Basis, Error> {
        let mut basis = self.as_list()?;
        let batch = Arc::make_mut(&mut basis.batch);
        let mut members: Vec<_> = batch.shapes.drain(..).zip(batch.tails.drain(..)).collect();
        members.sort_by(|a, b| self.order.compare(&a.0.lead, &b.0.lead));
        (batch.shapes, batch.tails) = members.into_iter().unzip();
        Ok(basis)
    }

    /// The generators, made monic, in the form in which images are lifted.
    pub(crate) fn as_list(&self) -> Result<Basis, Error> {
        let characteristic = self.characteristic.clone();
        let order = self.order.clone();
        let batch = Arc::new(self.monic_generators()?);
        Ok(Basis {
            characteristic,
            order,
            algebra: self.algebra.clone(),
            batch,
            by_chance: true,
            counts: Default::default(),
        })
    }

    /// Whether the basis takes little work in the system's own order.
    pub(crate) fn is_easy(&self, cancel: &Cancel) -> Result<bool, Error> {
        let system = if self.characteristic.is_zero() { self.modular(&mut Random::new(0)) } else { self.clone() };
        Ok(if_easy(&Method::default().completion(system, None), cancel)?.is_some())
    }

    /// The reduced basis, if the generators are a Gröbner basis.
    pub(crate) fn interreduced(&self, cancel: &Cancel) -> Result<Basis, Error> {
        let members = Members::of([Arc::new(self.monic_generators()?)]);
        let interreduction =
            Interreduction::new(&members, 0..members.len(), &self.order, &self.multiplication(), cancel)?;
        interreduction.basis(&AnyField::new(&self.characteristic), members, &self.order, cancel)
    }
}

/// The basis, if F4 finds it with little work.
fn if_easy(completion: &Completion, cancel: &Cancel) -> Result<Option<Basis>, Error> {
    let mut engine = Engine::new(completion)?;
    let mut work = 0usize;
    let mut words = completion.system.characteristic.bits().div_ceil(32);
    engine.max_columns = Some(EASY.1);
    while let Some(round) = engine.begin(cancel)? {
        let reduction = match engine.open(&engine.request(), cancel) {
            Err(Error::Cancelled | Error::Degree) if !cancel.is_set() => return Ok(None),
            reduction => reduction?,
        };
        if let Some(newest) = engine.members.batches.last().filter(|_| completion.system.characteristic.is_zero()) {
            let fractions = newest.tails.iter().flat_map(Rationals::view);
            words = fractions
                .map(|c| 2 + (c.numerator().bits() + c.denominator().bits()) / 64)
                .fold(words.max(2), usize::max);
        }
        let sweeps = 16 + reduction.matrix.rows.len() / 4;
        work += (reduction.matrix.entries() * sweeps).saturating_mul(words * words)
            + 64 * (round.pairs + engine.members.len());
        if work > EASY.0 {
            return Ok(None);
        }
        engine.gather_alone(&*reduction, cancel)?;
        engine.close(cancel)?;
    }
    Box::new(engine).finish(cancel).map(Some)
}
