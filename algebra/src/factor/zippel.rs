//! Lifts coprime factors in one variable to any number of them, over a finite field.
//!
//! The first variable is the main one. The others come one at a time, on the assumption of Zippel, "Probabilistic
//! algorithms for sparse polynomials", that a new variable brings no new monomial in the old ones. The coefficients are
//! interpolated from lifts in a plane, as in Chen and Monagan, "A new black box factorization algorithm: the non-monic
//! case". Each such lift is primitive and is scaled to agree with what is known, which settles the leading coefficients.
//!
//! The caller has dilated the polynomial, so that the point of departure is `(1, …, 1)`. All results are guesses.

use std::ops::Range;

use super::fields::Finite;
use super::plane::{Lifter, Plane, height};
use super::sparse::{Polynomials, degrees, width};
use crate::polynomial::{Over, Polynomial};
use crate::univariate::{Dense, Univariate};
use crate::{Error, Random};

/// The values of a polynomial's coefficients in two variables, at the powers of a point in those between them.
pub struct Progression<F: Finite> {
    /// The terms of each coefficient, with its exponents.
    slots: Vec<([u32; 2], Range<usize>)>,
    /// The values of the monomials at the point.
    nodes: Vec<F::Element>,
    terms: Vec<F::Element>,
}

impl<F: Finite> Progression<F> {
    /// The variables are the first and the one after those of the `powers`, if there is one.
    fn new(field: &F, f: &Over<F>, powers: &[Vec<F::Element>]) -> Self {
        let last = |exponents: &[u32]| exponents.get(powers.len() + 1).copied().unwrap_or(0);
        let mut places: Vec<([u32; 2], usize)> = f.terms().map(|term| [term.1[0], last(term.1)]).zip(0..).collect();
        places.sort_unstable();
        let mut slots = Vec::new();
        let mut start = 0;
        for slot in places.chunk_by(|a, b| a.0 == b.0) {
            slots.push((slot[0].0, start..start + slot.len()));
            start += slot.len();
        }
        let one = field.one();
        let nodes =
            places.iter().map(|place| Polynomials(field).value(&one, &f.term(place.1).1[2..], powers)).collect();
        Progression { slots, nodes, terms: places.iter().map(|place| f.term(place.1).0.clone()).collect() }
    }

    /// The image at the next power.
    fn next(&mut self, field: &F) -> Plane<F> {
        let mut plane: Plane<F> = vec![Vec::new(); self.slots[self.slots.len() - 1].0[0] as usize + 1];
        field.compiled(
            #[inline(always)]
            || {
                for (term, node) in self.terms.iter_mut().zip(&self.nodes) {
                    *term = field.mul_lane(term, node);
                }
                for ([x, y], terms) in self.slots.iter().rev() {
                    let sum = field.sum(&self.terms[terms.clone()]);
                    let c = &mut plane[*x as usize];
                    if !field.is_zero(&sum) {
                        c.resize(c.len().max(*y as usize + 1), Default::default());
                        c[*y as usize] = sum;
                    }
                }
            },
        );
        plane
    }

    fn longest(&self) -> usize {
        self.slots.iter().map(|slot| slot.1.len()).max().unwrap_or(0)
    }

    fn has_distinct_nodes(&self, field: &F) -> bool {
        self.slots.iter().all(|slot| field.are_distinct(&self.nodes[slot.1.clone()]))
    }
}

/// `f` in the first variable and another, with 1 for the rest.
pub fn plane<F: Finite>(field: &F, f: &Over<F>, variable: usize) -> Plane<F> {
    let mut plane: Plane<F> = vec![Vec::new(); f.lead()[1] as usize + 1];
    for (c, exponents) in f.terms() {
        let row = &mut plane[exponents[0] as usize];
        let e = exponents[variable] as usize;
        row.resize(row.len().max(e + 1), Default::default());
        row[e] = field.add(&row[e], c);
    }
    plane.into_iter().map(|row| Univariate(field).trimmed(row)).collect()
}

pub fn from_plane<F: Finite>(field: &F, plane: &Plane<F>) -> Over<F> {
    let mut f = Polynomial::zero();
    for (x, row) in plane.iter().enumerate().rev() {
        let terms = row.iter().enumerate().rev().filter(|term| !field.is_zero(term.1));
        terms.for_each(|(y, c)| f.push_term(c.clone(), &[x as u32, y as u32]));
    }
    f
}

impl<F: Finite> Lifter<'_, F> {
    /// The first `variables` variables of factors of `f`, from the first two. Their cofactor is coprime to them.
    pub fn interpolate(
        &self,
        f: &Over<F>,
        mut parts: Vec<Over<F>>,
        variables: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<Over<F>>>, Error> {
        let mut images: Vec<Over<F>> = Vec::new();
        for count in (3..=variables.min(width(f) - 1)).rev() {
            images.push(Polynomials(self.field).selected(images.last().unwrap_or(f), &Vec::from_iter(0..count)));
        }
        for image in images.iter().rev().chain((variables == width(f) && variables > 2).then_some(f)) {
            let Some(lifted) = self.add_variable(image, &parts, random)? else { return Ok(None) };
            parts = lifted;
        }
        Ok(Some(parts))
    }

    /// Factors of `f`, from what they are when its last variable is 1.
    fn add_variable(&self, f: &Over<F>, parts: &[Over<F>], random: &mut Random) -> Result<Option<Vec<Over<F>>>, Error> {
        let field = self.field;
        let top = degrees(f);
        let between = &top[1..top.len() - 1];
        let attempt = |_| {
            let point: Vec<F::Element> = between.iter().map(|_| field.random_unit(random)).collect();
            let powers = Polynomials(field).powers(&point, between);
            let known: Vec<_> = parts.iter().map(|part| Progression::new(field, part, &powers)).collect();
            known.iter().all(|part| part.has_distinct_nodes(field)).then_some((powers, known))
        };
        if parts.iter().any(|part| !crate::monomial::divides(&degrees(part), &top)) {
            return Ok(None);
        }
        let Some((powers, mut known)) = (0..24).find_map(attempt) else { return Ok(None) };
        let mut whole = Progression::new(field, f, &powers);
        let mut lifts: Vec<Vec<Plane<F>>> = vec![Vec::new(); parts.len()];
        for _ in 0..known.iter().map(Progression::longest).max().unwrap_or(0) {
            let images = known.iter_mut().map(|part| at_one(field, &part.next(field))).collect();
            let Some(planes) = self.lift_images(whole.next(field), images)? else { return Ok(None) };
            lifts.iter_mut().zip(planes).for_each(|(lifts, plane)| lifts.push(plane));
        }
        let solved = parts.iter().zip(&known).zip(&lifts).map(|((part, known), lifts)| self.solve(part, known, lifts));
        Ok(solved.collect())
    }

    /// The primitive factors of `f` that are the `images` at `y = 1`, if the point is not special.
    pub fn lift_images(&self, f: Plane<F>, images: Vec<Dense<F>>) -> Result<Option<Vec<Plane<F>>>, Error> {
        let ring = Univariate(self.field);
        let mut rest = at_one(self.field, &f);
        if images.iter().chain([&rest]).any(|image| self.field.is_zero(&image[image.len() - 1])) {
            return Ok(None);
        }
        let mut parts: Vec<Dense<F>> = images.iter().map(|image| ring.monic(image)).collect();
        for part in &parts {
            let (quotient, remainder) = ring.divide(&rest, part);
            if !remainder.is_empty() {
                return Ok(None);
            }
            rest = quotient;
        }
        parts.extend((rest.len() > 1).then(|| ring.monic(&rest)));
        let scaled = |(plane, image): (&Plane<F>, &Dense<F>)| {
            plane.iter().map(|c| ring.scaled(c, &image[image.len() - 1])).collect()
        };
        Ok(self.lift(f, &parts)?.map(|planes| planes.iter().zip(&images).map(scaled).collect()))
    }

    /// The polynomial with the monomials of `part`, times powers of a new variable, that has these images.
    fn solve(&self, part: &Over<F>, known: &Progression<F>, lifts: &[Plane<F>]) -> Option<Over<F>> {
        let length = lifts.iter().map(|plane| height(plane)).max()? + 1;
        let mut terms = part.terms();
        let mut f = Polynomial::zero();
        let mut exponents = Vec::new();
        for ([x, _], slot) in known.slots.iter().rev() {
            let rows = || lifts[..slot.len()].iter().map(|plane| &plane[*x as usize]);
            let entry = |row: &Dense<F>, y: usize| row.get(y).cloned().unwrap_or_default();
            let present: Vec<usize> =
                (0..length).rev().filter(|&y| rows().any(|row| !self.field.is_zero(&entry(row, y)))).collect();
            let sequences: Vec<Dense<F>> = present.iter().map(|&y| rows().map(|row| entry(row, y)).collect()).collect();
            let weights = Univariate(self.field).weights(&known.nodes[slot.clone()], &sequences)?;
            for (i, (_, old)) in terms.by_ref().take(slot.len()).enumerate() {
                for (&y, weights) in
                    present.iter().zip(&weights).filter(|(_, weights)| !self.field.is_zero(&weights[i]))
                {
                    old.clone_into(&mut exponents);
                    exponents.push(y as u32);
                    f.push_term(weights[i].clone(), &exponents);
                }
            }
        }
        (!f.is_empty() && f.lead()[1] == part.lead()[1]).then_some(f)
    }
}

/// The coefficients in `x` at `y = 1`. The top may be zero.
fn at_one<F: Finite>(field: &F, f: &Plane<F>) -> Dense<F> {
    f.iter().map(|c| field.sum(c)).collect()
}
