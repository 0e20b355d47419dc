//! The coefficients of the generic basis as functions of the parameters, which a replayed trace evaluates.

use std::array::from_fn;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::points::{Points, Values};
use crate::f4::completion::easy::if_easy;
use crate::f4::completion::rounds::Completion;
use crate::f4::completion::trace::Trace;
use crate::f4::conversion::completer::CompleteBy;
use crate::f4::elimination::reduction::{RowField, row_field};
use crate::f4::input::method::Method;
use crate::f4::input::system::System;
use crate::f4::packed::batch::Batch;
use crate::f4::quotient::fglm::{self, MAX_CONVERTED};
use crate::field::{Arithmetic, Field, Prime, SmallField};
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Error, Random};

/// A polynomial in the parameters: residues, each with the parameters that occur and their exponents.
type Coefficient = Vec<(u32, Vec<(usize, u32)>)>;

/// Why an attempt gave nothing.
pub enum Failure {
    /// A random choice was special. Other choices will do.
    Unlucky,
    Other(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Other(error)
    }
}

/// A system modulo a prime, ready to be solved at many values of its parameters.
pub struct Evaluator {
    pub field: SmallField,
    pub parameters: usize,
    rows: Arc<dyn RowField>,
    /// The zero ideal in the variables alone.
    ring: System,
    generators: Vec<Polynomial<Coefficient>>,
    trace: Trace,
    /// The order of the trace. If that is not the ring's, FGLM follows.
    traced: Order,
    /// The basis at some general points.
    pub model: Batch,
    /// Roughly the products in an evaluation, for each point.
    pub cost: usize,
}

fn by_monomial(field: &SmallField, f: &Polynomial<crate::Rational>, variables: usize) -> Polynomial<Coefficient> {
    let mut terms = BTreeMap::<&[u32], Coefficient>::new();
    for (c, exponents) in f.terms() {
        let (own, parameters) = exponents.split_at(variables);
        let factors = parameters.iter().copied().enumerate().filter(|factor| factor.1 > 0).collect();
        terms.entry(own).or_default().push((field.rational(c).unwrap_or(0), factors));
    }
    let mut grouped = Polynomial::zero();
    terms.into_iter().for_each(|(own, coefficient)| grouped.push(coefficient, &[&[own.iter().sum()], own].concat()));
    grouped
}

fn value<F: Field>(field: &F, coefficient: &Coefficient, point: &[F::Element]) -> F::Element {
    coefficient.iter().fold(field.integer(&0.into()), |sum, (c, factors)| {
        let mut term = field.integer(&(*c).into());
        for &(parameter, e) in factors {
            let base = &point[parameter];
            term = if e == 1 { field.mul(&term, base) } else { field.mul(&term, &field.power(base, e.into())) };
        }
        field.add(&sum, &term)
    })
}

/// The polynomials in `ring` that some with parameters give at a point.
fn specialised(ring: &System, polynomials: &[Polynomial<Coefficient>], point: &[u32]) -> Result<System, Error> {
    let field = *ring.field().small().expect("the prime fits a word");
    let at_point = |f: &Polynomial<Coefficient>| {
        ring.ring().sum(f.terms().map(|(c, exponents)| (field.fraction(&value(&field, c, point)), exponents)))
    };
    Ok(ring.with(polynomials.iter().map(at_point).collect::<Result<_, _>>()?))
}

pub fn random_point(field: &SmallField, length: usize, random: &mut Random) -> Vec<u32> {
    (0..length).map(|_| 1 + random.below(field.prime as usize - 1) as u32).collect()
}

/// The order in which a system is best traced.
fn order_to_trace(system: &System, cancel: &Cancel) -> Result<Order, Error> {
    let direct = Method::default().completion(system.clone(), None);
    if system.order.grading(system.variables).is_some() || system.algebra.components > 0 {
        return Ok(system.order.clone());
    }
    let order = system.order.quickest(system.variables);
    let graded = Method::default().completion(System { order: order.clone(), ..system.clone() }, None).run(cancel)?;
    Ok(match graded.hilbert_series(cancel)?.dimension_and_degree() {
        None => order,
        Some((0, degree)) if degree <= MAX_CONVERTED.into() && if_easy(&direct, cancel)?.is_none() => order,
        Some(_) => system.order.clone(),
    })
}

impl Evaluator {
    /// The last so many variables of `system` are `parameters`, and its prime fits a word.
    pub fn new(system: &System, parameters: usize, random: &mut Random, cancel: &Cancel) -> Result<Self, Failure> {
        let field = *system.field().small().expect("the prime fits a word");
        let variables = system.variables - parameters;
        let ring = System { variables, ..system.with(Vec::new()) };
        let generators = Vec::from_iter(system.generators.iter().map(|f| by_monomial(&field, f, variables)));
        let first = specialised(&ring, &generators, &random_point(&field, parameters, random))?;
        let traced = order_to_trace(&first, cancel)?;
        let completion = Method::default().completion(System { order: traced.clone(), ..first }, None);
        let (trace, basis) = Trace::learn(&completion, cancel)?;
        let size = basis.monomials().count();
        let conversion = if traced == ring.order { 0 } else { 4 * size.pow(3) };
        let terms: usize = system.generators.iter().map(Polynomial::len).sum();
        let cost = trace.cost() + conversion + (basis.len() + 4) * (8 * size + 64) + 32 * terms;
        let rows = row_field(&Points(field));
        let model = Batch::clone(&basis.batch);
        let mut evaluator = Evaluator { field, parameters, rows, ring, generators, trace, traced, model, cost };
        for _ in 0..4 {
            let mut draw = || from_fn(|_| random.below(field.prime as usize) as u32);
            let points = Vec::from_iter((0..parameters).map(|_| draw()));
            if let Some(model) = evaluator.basis(&points, cancel)? {
                evaluator.model = model;
                return Ok(evaluator);
            }
        }
        Err(Failure::Unlucky)
    }

    fn basis(&self, points: &[Values], cancel: &Cancel) -> Result<Option<Batch>, Error> {
        let field = Points(self.field);
        let attempt = || {
            let image = |c: &Coefficient| Ok(value(&field, c, points));
            let generators = Batch::of_images(&field, self.ring.variables, &self.traced, &self.generators, image)?;
            let Some(basis) = self.trace.replay_over(&self.rows, generators, &self.traced, cancel)? else {
                return Ok(None);
            };
            if self.traced == self.ring.order || basis.is_unit() {
                return Ok(Some(Arc::unwrap_or_clone(basis.batch)));
            }
            fglm::convert_over(&field, &basis.batch, &self.ring.order, cancel).map(Some)
        };
        // That is how a missing inverse is reported.
        attempt().or_else(|error| if error == Error::Composite { Ok(None) } else { Err(error) })
    }

    /// The basis in the shape of the model, unless one of the points is special.
    pub fn evaluate(&self, points: &[Values], cancel: &Cancel) -> Result<Option<Batch>, Error> {
        Ok(self.basis(points, cancel)?.filter(|batch| batch.is_like(&self.model)))
    }

    /// Whether polynomials with parameters give the basis at a random point, which is found without the trace.
    pub fn confirms(
        &self,
        polynomials: &[Polynomial<crate::Rational>],
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        let point = random_point(&self.field, self.parameters, random);
        let grouped = Vec::from_iter(polynomials.iter().map(|f| by_monomial(&self.field, f, self.ring.variables)));
        let claimed = specialised(&self.ring, &grouped, &point)?.as_basis()?;
        let method = Method { seed: random.word(), ..Method::default() };
        let alone = &mut CompleteBy(|completion: &Completion| completion.run(cancel), cancel);
        let right = specialised(&self.ring, &self.generators, &point)?.in_own_field(&method, alone)?;
        Ok(claimed.polynomials()? == right.polynomials()?)
    }

    /// For each polynomial of the model, the places in its tail that are not zero.
    pub fn places(&self) -> Vec<Vec<usize>> {
        let places = |tail| {
            let values: &[Values] = Points::view(tail);
            (0..values.len()).filter(|&place| values[place].iter().any(|&value| value != 0)).collect()
        };
        self.model.tails.iter().map(places).collect()
    }
}
