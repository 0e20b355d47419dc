//! The generic basis along a line of parameters, where its coefficients are rational functions of one variable.
//!
//! A polynomial's common denominator is that of a random combination of its coefficients. It comes from the step of
//! Euclid's algorithm with the greatest quotient (Khodadad and Monagan, "Fast rational function reconstruction").

use std::array::from_fn;

use super::evaluation::{Evaluator, Failure, random_point};
use super::points::Points;
use crate::field::{Arithmetic, Field, SmallField};
use crate::univariate::Univariate;
use crate::vector::LANES;
use crate::{Cancel, Random};

/// The points beyond those that determine a rational function, which show that it is the right one.
const SPARE: usize = 2;
/// How often sixteen points are drawn again, before the whole line is taken to be special.
const ATTEMPTS: usize = 24;

/// For distinct nodes: the rows whose products with the values of a polynomial are its coefficients.
pub fn lagrange(field: &SmallField, nodes: &[u32]) -> Vec<Vec<u32>> {
    let columns = Univariate(field).lagrange(nodes);
    (0..nodes.len()).map(|e| columns.iter().skip(e).step_by(nodes.len()).copied().collect()).collect()
}

/// So many distinct residues that are not among the `known` ones.
pub fn fresh_nodes(field: &SmallField, count: usize, known: &[u32], random: &mut Random) -> Vec<u32> {
    let mut nodes = Vec::new();
    while nodes.len() < count {
        let node = random.below(field.prime as usize) as u32;
        nodes.extend((!known.contains(&node) && !nodes.contains(&node)).then_some(node));
    }
    nodes
}

/// The degrees of a polynomial's coefficients along a line.
#[derive(Clone, Copy, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Degrees {
    pub numerator: usize,
    pub denominator: usize,
}

/// The points that a line needs for these degrees.
pub fn length(degrees: &[Degrees]) -> usize {
    let needed = degrees.iter().map(|degrees| degrees.numerator + degrees.denominator).max().unwrap_or(0);
    (needed + 1 + SPARE).next_multiple_of(LANES)
}

/// The basis at some points `origin + z·direction`.
pub struct Line<'a> {
    evaluator: &'a Evaluator,
    origin: &'a [u32],
    direction: &'a [u32],
    /// The values of `z`.
    pub nodes: Vec<u32>,
    /// By polynomial, place in its tail, and node.
    pub values: Vec<Vec<Vec<u32>>>,
    pub lagrange: Vec<Vec<u32>>,
    master: Vec<u32>,
}

impl<'a> Line<'a> {
    pub fn new(evaluator: &'a Evaluator, origin: &'a [u32], direction: &'a [u32]) -> Self {
        let values = evaluator.model.shapes.iter().map(|shape| vec![Vec::new(); shape.length]).collect();
        Line { evaluator, origin, direction, nodes: Vec::new(), values, lagrange: Vec::new(), master: Vec::new() }
    }

    /// Evaluates at further points, until there are so many.
    pub fn extend(&mut self, count: usize, random: &mut Random, cancel: &Cancel) -> Result<(), Failure> {
        let field = &self.evaluator.field;
        let mut failures = 0;
        while self.nodes.len() < count {
            let nodes = fresh_nodes(field, LANES, &self.nodes, random);
            let coordinate = |(origin, step)| from_fn(|k| field.add(origin, &field.mul(step, &nodes[k])));
            let points = Vec::from_iter(self.origin.iter().zip(self.direction).map(coordinate));
            let Some(basis) = self.evaluator.evaluate(&points, cancel)? else {
                failures += 1;
                if failures == ATTEMPTS {
                    return Err(Failure::Unlucky);
                }
                continue;
            };
            failures = 0;
            self.nodes.extend(nodes);
            for (values, tail) in self.values.iter_mut().zip(&basis.tails) {
                values.iter_mut().zip(Points::view(tail)).for_each(|(values, new)| values.extend(new));
            }
        }
        self.lagrange = lagrange(field, &self.nodes);
        self.master = Univariate(field).vanishing(&self.nodes);
        Ok(())
    }

    /// For a random combination of a polynomial's coefficients: the degree of the numerator, and the denominator.
    fn fraction(&self, polynomial: usize, random: &mut Random) -> Option<(usize, Vec<u32>)> {
        let field = &self.evaluator.field;
        let ring = Univariate(field);
        let tail = &self.values[polynomial];
        let mut sums = vec![0; self.nodes.len()];
        for (values, factor) in tail.iter().zip(random_point(field, tail.len(), random)) {
            sums.iter_mut().zip(values).for_each(|(sum, value)| field.accumulate(sum, &factor, value));
        }
        let combination = Vec::from_iter(sums.iter_mut().map(|sum| field.settle(sum)));
        let interpolated = ring.trimmed(self.lagrange.iter().map(|row| field.dot(row, &combination)).collect());
        if interpolated.is_empty() {
            return Some((0, vec![1]));
        }
        let mut previous = (self.master.clone(), Vec::new());
        let mut current = (interpolated, vec![1]);
        let mut best = (SPARE, None);
        while previous.0.len() > best.0 + 1 && !current.0.is_empty() {
            let gap = previous.0.len() - current.0.len();
            if gap > best.0 {
                best = (gap, Some((current.0.len() - 1, current.1.clone())));
            }
            let (quotient, remainder) = ring.divide(&previous.0, &current.0);
            let next = (remainder, ring.sub(&previous.1, &ring.mul(&quotient, &current.1)));
            previous = std::mem::replace(&mut current, next);
        }
        best.1
    }

    /// A polynomial's denominator, whose degree is known.
    pub fn denominator(&self, polynomial: usize, degree: usize, random: &mut Random) -> Result<Vec<u32>, Failure> {
        let mut best = vec![1];
        // A combination may lose a factor by chance; if several do, the line has.
        for attempt in 0..3 {
            if best.len() <= degree {
                let found = self.fraction(polynomial, random).ok_or(Failure::Unlucky)?.1;
                best = if attempt == 0 || found.len() > best.len() { found } else { best };
            }
        }
        Ok(best)
    }

    /// The degrees of all polynomials, if the points so far show them.
    pub fn degrees(&self, random: &mut Random) -> Option<Vec<Degrees>> {
        let degrees = |polynomial: usize| {
            let (numerator, denominator) = self.fraction(polynomial, random)?;
            Some(Degrees { numerator, denominator: denominator.len() - 1 })
        };
        // The last polynomials tend to be the ones that need most.
        let mut all: Vec<Degrees> = (0..self.values.len()).rev().map(degrees).collect::<Option<_>>()?;
        all.reverse();
        Some(all)
    }
}
