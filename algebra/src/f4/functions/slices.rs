//! The generic basis without denominators, as polynomials in one *main* parameter at given values of the others.
//!
//! A line in the main direction gives each polynomial up to a factor. A second line, from a fixed anchor to that one,
//! tells the factor: every denominator is scaled to be 1 at the anchor. So slices are the values of polynomials.

use serde::{Deserialize, Serialize};

use super::evaluation::{Evaluator, Failure};
use super::lines::{Degrees, Line, length};
use crate::field::{Arithmetic, Field};
use crate::univariate::Univariate;
use crate::{Cancel, Random};

/// What all slices of a basis have in common, modulo any prime.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Profile {
    pub main: usize,
    /// For each polynomial, along the main parameter.
    pub along: Vec<Degrees>,
    /// The same along a general line on which that parameter is constant.
    pub across: Vec<Degrees>,
}

/// One number of a slice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub polynomial: usize,
    /// The place in its tail; none for the lead, whose coefficient is the denominator.
    pub place: Option<usize>,
    /// Of the main parameter.
    pub exponent: usize,
}

/// Roughly the products that a line of so many points takes.
pub fn line_cost(evaluator: &Evaluator, points: usize) -> usize {
    let terms: usize = evaluator.model.shapes.iter().map(|shape| shape.length + 1).sum();
    points * (evaluator.cost + 8 * terms + points * (16 * evaluator.model.len() + 32 + terms / 4))
}

impl Profile {
    fn needs_scales(&self) -> bool {
        self.across.iter().any(|degrees| degrees.denominator > 0)
    }

    /// Roughly the products in a slice.
    pub fn cost(&self, evaluator: &Evaluator) -> usize {
        let scales = if self.needs_scales() { line_cost(evaluator, length(&self.across)) } else { 0 };
        scales + line_cost(evaluator, length(&self.along))
    }

    /// All entries that may be nonzero.
    pub fn entries(&self, evaluator: &Evaluator) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (polynomial, (places, degrees)) in evaluator.places().into_iter().zip(&self.along).enumerate() {
            let lead = [(None, degrees.denominator)];
            for (place, degree) in places.into_iter().map(|place| (Some(place), degrees.numerator)).chain(lead) {
                entries.extend((0..=degree).map(|exponent| Entry { polynomial, place, exponent }));
            }
        }
        entries
    }

    /// The denominators where the main parameter is as at the `anchor`, and the others are as at `point`.
    fn scales(
        &self,
        evaluator: &Evaluator,
        [anchor, point]: [&[u32]; 2],
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Failure> {
        let field = &evaluator.field;
        if !self.needs_scales() {
            return Ok(vec![1; self.across.len()]);
        }
        let mut direction = Vec::from_iter(point.iter().zip(anchor).map(|(a, b)| field.add(a, &field.neg(b))));
        direction[self.main] = 0;
        let mut line = Line::new(evaluator, anchor, &direction);
        line.extend(length(&self.across), random, cancel)?;
        let scale = |(polynomial, degrees): (usize, &Degrees)| {
            let denominator = line.denominator(polynomial, degrees.denominator, random)?;
            let inverse = field.inverse(&denominator[0]).ok_or(Failure::Unlucky)?;
            Ok(field.mul(&Univariate(field).values(&denominator, &[1])[0], &inverse))
        };
        self.across.iter().enumerate().map(scale).collect()
    }

    /// The values of some `entries` at a point, whose main coordinate is ignored.
    pub fn slice(
        &self,
        evaluator: &Evaluator,
        [anchor, point]: [&[u32]; 2],
        entries: &mut dyn Iterator<Item = &Entry>,
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Vec<u32>, Failure> {
        let field = &evaluator.field;
        let scales = self.scales(evaluator, [anchor, point], random, cancel)?;
        let mut origin = point.to_vec();
        let mut direction = vec![0; point.len()];
        origin[self.main] = 0;
        direction[self.main] = 1;
        let mut line = Line::new(evaluator, &origin, &direction);
        line.extend(length(&self.along), random, cancel)?;
        let mut denominators = Vec::new();
        for (polynomial, (degrees, scale)) in self.along.iter().zip(scales).enumerate() {
            let mut denominator = line.denominator(polynomial, degrees.denominator, random)?;
            let at_anchor = Univariate(field).values(&denominator, &[anchor[self.main]])[0];
            let inverse = field.inverse(&at_anchor).ok_or(Failure::Unlucky)?;
            let factor = field.mul(&inverse, &scale);
            denominator.iter_mut().for_each(|c| *c = field.mul(c, &factor));
            let factors = Univariate(field).values(&denominator, &line.nodes);
            for values in &mut line.values[polynomial] {
                values.iter_mut().zip(&factors).for_each(|(value, factor)| *value = field.mul(value, factor));
            }
            denominators.push(denominator);
        }
        let value = |entry: &Entry| match entry.place {
            None => Some(denominators[entry.polynomial].get(entry.exponent).copied().unwrap_or(0)),
            Some(place) => Some(field.dot(&line.lagrange[entry.exponent], line.values[entry.polynomial].get(place)?)),
        };
        entries.map(value).collect::<Option<_>>().ok_or(Failure::Unlucky)
    }
}
