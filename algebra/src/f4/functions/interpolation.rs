//! The generic basis modulo a prime, from its slices.
//!
//! The parameters come in one at a time, and a term that is absent so far is taken to stay so (Zippel, "Probabilistic
//! algorithms for sparse polynomials"). Known terms get their coefficients from the values at the powers of a point, by
//! a transposed Vandermonde system. Further primes have the same terms, and take only that step.

use serde::{Deserialize, Serialize};

use super::evaluation::{Evaluator, Failure, random_point};
use super::lines::{Degrees, Line, fresh_nodes, lagrange, length};
use super::slices::{Entry, Profile, line_cost};
use crate::f4::input::system::System;
use crate::field::{Arithmetic, Field, Prime, Rationals, SmallField};
use crate::polynomial::{Polynomial, Ring};
use crate::univariate::Univariate;
use crate::vector::LANES;
use crate::{Cancel, Error, Random, Rational};

/// The bits of confidence that the checks of a result give, if all degrees are small.
const CONFIDENCE: u32 = 56;

/// Exponents of all parameters; that of the main one is zero.
type Support = Vec<Vec<u32>>;

/// The terms of a generic basis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Skeleton {
    profile: Profile,
    entries: Vec<(Entry, Support)>,
}

/// By entry, by the value that a further parameter has, and by term.
type Solved = Vec<Vec<Vec<u32>>>;

/// A basis modulo a prime, and its terms.
type Interpolated = (Vec<Polynomial<Rational>>, Skeleton);

/// What the steps of one interpolation share.
struct Sampler {
    evaluator: Evaluator,
    anchor: Vec<u32>,
    random: Random,
}

fn monomial_values(field: &SmallField, support: &Support, point: &[u32]) -> Vec<u32> {
    let times = |product: u32, (base, &e): (&u32, &u32)| field.mul(&product, &field.power(base, e.into()));
    support.iter().map(|exponents| point.iter().zip(exponents).fold(1, times)).collect()
}

impl Skeleton {
    fn longest(&self) -> usize {
        self.entries.iter().map(|entry| entry.1.len()).max().unwrap_or(0)
    }

    /// A point at which the terms of each entry differ, and their values there.
    fn separating_point(&self, sampler: &mut Sampler) -> Result<(Vec<u32>, Vec<Vec<u32>>), Failure> {
        let field = &sampler.evaluator.field;
        for _ in 0..64 {
            let point = random_point(field, sampler.anchor.len(), &mut sampler.random);
            let distinct = |entry: &(Entry, Support)| {
                let nodes = monomial_values(field, &entry.1, &point);
                let mut sorted = nodes.clone();
                sorted.sort_unstable();
                sorted.is_sorted_by(|a, b| a < b).then_some(nodes)
            };
            if let Some(nodes) = self.entries.iter().map(distinct).collect() {
                return Ok((point, nodes));
            }
        }
        Err(Failure::Unlucky)
    }

    /// The coefficients of all terms, for each of the `bases`. The parameters that `vary` are the ones in the terms,
    /// and the others are as in a base.
    fn solve(
        &self,
        sampler: &mut Sampler,
        bases: &[Vec<u32>],
        vary: &[bool],
        cancel: &Cancel,
    ) -> Result<Solved, Failure> {
        let (ratio, nodes) = self.separating_point(sampler)?;
        let Sampler { evaluator, anchor, random } = sampler;
        let field = &evaluator.field;
        let mut samples = vec![vec![Vec::new(); bases.len()]; self.entries.len()];
        for (number, base) in bases.iter().enumerate() {
            let mut point = base.clone();
            for step in 0..self.longest() {
                for parameter in (0..point.len()).filter(|&parameter| vary[parameter]) {
                    point[parameter] = field.power(&ratio[parameter], step as u64 + 1);
                }
                let wanted = (0..self.entries.len()).filter(|&entry| self.entries[entry].1.len() > step);
                let entries = &mut wanted.clone().map(|entry| &self.entries[entry].0);
                let values = self.profile.slice(evaluator, [anchor, &point], entries, random, cancel)?;
                wanted.zip(values).for_each(|(entry, value)| samples[entry][number].push(value));
            }
        }
        let solve = |(nodes, samples): (&Vec<u32>, Vec<Vec<u32>>)| {
            cancel.check()?;
            Univariate(field).weights(nodes, &samples).ok_or(Failure::Unlucky)
        };
        nodes.iter().zip(samples).map(solve).collect()
    }

    /// The basis with these coefficients, if it is the right one at some random points.
    fn confirmed(
        &self,
        coefficients: &[Vec<u32>],
        system: &System,
        sampler: &mut Sampler,
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Failure> {
        let Sampler { evaluator, random, .. } = sampler;
        let model = &evaluator.model;
        let mut terms = vec![Vec::new(); model.len()];
        for ((entry, support), coefficients) in self.entries.iter().zip(coefficients) {
            let shape = &model.shapes[entry.polynomial];
            let monomial = entry.place.map_or(&shape.lead[..], |place| model.monomial(shape.place(place)));
            for (exponents, c) in support.iter().zip(coefficients) {
                let mut exponents = [&monomial[1..], exponents].concat();
                exponents[model.variables + self.profile.main] = entry.exponent as u32;
                terms[entry.polynomial].push((evaluator.field.fraction(c), exponents));
            }
        }
        let ring = Ring::new(Rationals, system.variables, system.order.before(model.variables, evaluator.parameters));
        let basis: Vec<_> = terms.into_iter().map(|terms| ring.sum(terms)).collect::<Result<_, _>>()?;
        let mut doubts = 0;
        let mut agreements = 0;
        while agreements * (evaluator.field.prime.ilog2() - 1) < CONFIDENCE {
            // A point may be special for the right basis too.
            *if evaluator.confirms(&basis, random, cancel)? { &mut agreements } else { &mut doubts } += 1;
            if doubts > 1 {
                return Err(Failure::Unlucky);
            }
        }
        Ok(basis)
    }

    /// The basis of `system`, which is modulo another prime.
    pub fn image(
        &self,
        system: &System,
        parameters: usize,
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Failure> {
        let mut sampler = Sampler::new(system, parameters, random, cancel)?;
        if sampler.evaluator.model.len() != self.profile.along.len() {
            return Err(Failure::Unlucky);
        }
        let solved = self.solve(&mut sampler, &[vec![0; parameters]], &vec![true; parameters], cancel)?;
        self.confirmed(&Vec::from_iter(solved.iter().map(|terms| terms.concat())), system, &mut sampler, cancel)
    }
}

impl Sampler {
    fn new(system: &System, parameters: usize, random: &mut Random, cancel: &Cancel) -> Result<Sampler, Failure> {
        let evaluator = Evaluator::new(system, parameters, random, cancel)?;
        let anchor = random_point(&evaluator.field, parameters, random);
        Ok(Sampler { evaluator, anchor, random: Random::new(random.word()) })
    }

    /// The degrees along a line through the anchor, if so many points show them.
    fn degrees(&mut self, direction: &[u32], points: usize, cancel: &Cancel) -> Result<Option<Vec<Degrees>>, Failure> {
        let mut line = Line::new(&self.evaluator, &self.anchor, direction);
        line.extend(points, &mut self.random, cancel)?;
        Ok(line.degrees(&mut self.random))
    }
}

/// A first interpolation under way. Its steps tell their cost beforehand, so it can race with other methods.
pub struct Interpolation {
    system: System,
    sampler: Sampler,
    /// For the parameters so far, the degrees along each.
    degrees: Vec<Vec<Degrees>>,
    /// The points with which the next line is tried.
    points: usize,
    /// Once all degrees are known: the terms in the parameters that `vary`, with the others as in the `base`.
    skeleton: Option<Skeleton>,
    coefficients: Vec<Vec<u32>>,
    vary: Vec<bool>,
    base: Vec<u32>,
}

impl Interpolation {
    /// The last so many variables of `system` are `parameters`, and its prime fits a word.
    pub fn new(system: &System, parameters: usize, random: &mut Random, cancel: &Cancel) -> Result<Self, Failure> {
        let sampler = Sampler::new(system, parameters, random, cancel)?;
        Ok(Interpolation {
            system: system.clone(),
            base: random_point(&sampler.evaluator.field, parameters, random),
            sampler,
            degrees: Vec::new(),
            points: LANES,
            skeleton: None,
            coefficients: Vec::new(),
            vary: vec![false; parameters],
        })
    }

    fn degree(&self, parameter: usize) -> usize {
        self.degrees[parameter].iter().map(|degrees| degrees.numerator.max(degrees.denominator)).max().unwrap_or(0)
    }

    /// The parameter that comes in next. The last one has all its values paid for in full, so it has a small degree.
    fn next_parameter(&self, skeleton: &Skeleton) -> Option<usize> {
        let is_missing = |&parameter: &usize| parameter != skeleton.profile.main && !self.vary[parameter];
        (0..self.vary.len()).filter(is_missing).max_by_key(|&parameter| self.degree(parameter))
    }

    /// Roughly the products in the next step.
    pub fn next_cost(&self) -> usize {
        let evaluator = &self.sampler.evaluator;
        let Some(skeleton) = &self.skeleton else { return line_cost(evaluator, self.points) };
        let values = self.next_parameter(skeleton).map_or(0, |parameter| self.degree(parameter));
        let systems: usize = skeleton.entries.iter().map(|entry| 16 * entry.1.len().pow(2)).sum();
        (values * skeleton.longest()).saturating_mul(skeleton.profile.cost(evaluator)).saturating_add(systems)
    }

    /// Measures the degrees along one more line, and after the last one takes the first slice.
    fn measure(&mut self, cancel: &Cancel) -> Result<(), Failure> {
        let parameters = self.vary.len();
        let main =
            (self.degrees.len() == parameters).then(|| (0..parameters).max_by_key(|&k| self.degree(k))).flatten();
        let sampler = &mut self.sampler;
        let mut direction = random_point(&sampler.evaluator.field, parameters, &mut sampler.random);
        for (parameter, step) in direction.iter_mut().enumerate() {
            *step *= u32::from(main.map_or(parameter == self.degrees.len(), |main| parameter != main));
        }
        if 4 * self.points > sampler.evaluator.field.prime as usize {
            return Err(Failure::Unlucky);
        }
        let Some(degrees) = sampler.degrees(&direction, self.points, cancel)? else {
            self.points *= 2;
            return Ok(());
        };
        self.points = length(&degrees);
        let Some(main) = main else {
            self.degrees.push(degrees);
            return Ok(());
        };
        let Sampler { evaluator, anchor, random } = sampler;
        let profile = Profile { main, along: self.degrees[main].clone(), across: degrees };
        let entries = profile.entries(evaluator);
        let values = profile.slice(evaluator, [anchor, &self.base], &mut entries.iter(), random, cancel)?;
        let nonzero = entries.into_iter().zip(values).filter(|entry| entry.1 != 0);
        let (entries, coefficients) = nonzero.map(|(entry, c)| ((entry, vec![vec![0; parameters]]), vec![c])).unzip();
        self.skeleton = Some(Skeleton { profile, entries });
        self.coefficients = coefficients;
        Ok(())
    }

    /// Finds the terms in one more parameter.
    fn include(&mut self, parameter: usize, skeleton: &mut Skeleton, cancel: &Cancel) -> Result<(), Failure> {
        let field = self.sampler.evaluator.field;
        let known = [self.base[parameter]];
        let values = fresh_nodes(&field, self.degree(parameter), &known, &mut self.sampler.random);
        let base = |&value: &u32| [&self.base[..parameter], &[value], &self.base[parameter + 1..]].concat();
        let solved = skeleton.solve(&mut self.sampler, &Vec::from_iter(values.iter().map(base)), &self.vary, cancel)?;
        let lagrange = lagrange(&field, &[&values[..], &known].concat());
        for (((_, support), coefficients), solved) in
            skeleton.entries.iter_mut().zip(&mut self.coefficients).zip(solved)
        {
            let terms = std::mem::take(support).into_iter().zip(std::mem::take(coefficients));
            for (term, (mut exponents, at_base)) in terms.enumerate() {
                let values = Vec::from_iter(solved.iter().map(|solved| solved[term]).chain([at_base]));
                for (c, e) in lagrange.iter().map(|row| field.dot(row, &values)).zip(0..).filter(|term| term.0 != 0) {
                    exponents[parameter] = e;
                    support.push(exponents.clone());
                    coefficients.push(c);
                }
            }
        }
        self.vary[parameter] = true;
        Ok(())
    }

    /// Takes a step. The last gives the basis, with its terms.
    pub fn advance(&mut self, cancel: &Cancel) -> Result<Option<Interpolated>, Failure> {
        let Some(mut skeleton) = self.skeleton.take() else { return self.measure(cancel).map(|()| None) };
        let Some(parameter) = self.next_parameter(&skeleton) else {
            return Ok(Some((
                skeleton.confirmed(&self.coefficients, &self.system, &mut self.sampler, cancel)?,
                skeleton,
            )));
        };
        self.include(parameter, &mut skeleton, cancel)?;
        self.skeleton = Some(skeleton);
        Ok(None)
    }
}

/// The basis modulo the system's prime, which is large: by the `skeleton` if that fits, and else from nothing.
pub fn image(
    system: &System,
    parameters: usize,
    skeleton: &Skeleton,
    random: &mut Random,
    cancel: &Cancel,
) -> Result<Vec<Polynomial<Rational>>, Error> {
    let afresh = |random: &mut Random| {
        let mut interpolation = Interpolation::new(system, parameters, random, cancel)?;
        loop {
            if let Some((basis, _)) = interpolation.advance(cancel)? {
                return Ok(basis);
            }
        }
    };
    let mut attempt = skeleton.image(system, parameters, random, cancel);
    loop {
        match attempt {
            Ok(basis) => return Ok(basis),
            Err(Failure::Other(error)) => return Err(error),
            Err(Failure::Unlucky) => attempt = afresh(random),
        }
    }
}
