//! The part of a variety in the torus, modulo a torus that acts on it.
//!
//! Initial ideals near a maximal cone are mostly binomial, and each primitive binomial removes a coordinate. What is left
//! is saturated, unless it is [general](super::bernstein).

use super::newton::{self, Support};
use super::saturation::saturated;
use crate::fan::coefficients::Storable;
use crate::fan::lattice::index_of_free_coordinates;
use crate::fan::marked::MAX_MARKED_DEGREE;
use crate::fan::space::sum;
use crate::field::Field;
use crate::linear::{Echelon, Vector, apply, transpose, unit};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int};

/// Terms with ascending exponents, which may be negative.
pub type Laurent<E> = Vec<(Vec<i64>, E)>;

#[derive(Clone)]
pub struct Slice<F: Field> {
    pub field: F,
    /// For each coordinate, the weight on the original variables that is one on it and zero on the others.
    pub directions: Vec<Vector>,
    pub polynomials: Vec<Laurent<F::Element>>,
    /// If not, the polynomials are the reduced grevlex basis of a saturated ideal.
    pub is_general: bool,
}

fn laurent<E: Clone>(f: &Polynomial<E>, kept: &[usize]) -> Laurent<E> {
    f.terms().map(|(c, exponents)| (kept.iter().map(|&i| exponents[i].into()).collect(), c.clone())).collect()
}

/// The multiplicity of a cone with this `span` and these initial `forms`, unless it is no maximal cone of their variety.
pub fn multiplicity<F: Storable>(
    field: &F,
    forms: &[Over<F>],
    span: &[Vector],
    variables: usize,
    cancel: &Cancel,
) -> Result<Option<Int>, Error> {
    // The slice covers the quotient of the tori so many times.
    let sheets = || index_of_free_coordinates(&Echelon::new(span.iter().cloned(), variables), variables);
    Ok(Slice::new(field, forms, span, variables, cancel)?.length(cancel)?.map(|length| length / sheets()))
}

impl<F: Storable> Slice<F> {
    /// Sets as many of the first `variables` to one as the `weights` allow, for which the `forms` are homogeneous.
    /// Further variables are one too. Nothing can be asked of it but its [cells](Slice::general_cells).
    pub fn of_forms(field: &F, forms: &[Over<F>], weights: &[Vector], variables: usize) -> Self {
        let kept = Vec::from_iter(Echelon::new(weights.iter().cloned(), variables).free());
        let directions = kept.iter().map(|&i| unit(variables, i)).collect();
        let polynomials = forms.iter().map(|f| laurent(f, &kept)).collect();
        Slice { field: field.clone(), directions, polynomials, is_general: false }
    }

    /// The same, simplified.
    pub fn new(
        field: &F,
        forms: &[Over<F>],
        weights: &[Vector],
        variables: usize,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        Slice::of_forms(field, forms, weights, variables).simplified(cancel)
    }

    /// The part on which a polynomial with these coefficients vanishes at one coordinate.
    pub fn cut(&self, coordinate: usize, coefficients: &[Int], cancel: &Cancel) -> Result<Self, Error> {
        let power = |e: usize| (0..self.coordinates()).map(|i| if i == coordinate { e as i64 } else { 0 }).collect();
        let mut cut = self.clone();
        cut.polynomials.push(coefficients.iter().enumerate().map(|(e, c)| (power(e), self.field.integer(c))).collect());
        cut.simplified(cancel)
    }

    pub fn coordinates(&self) -> usize {
        self.directions.len()
    }

    /// A weight on the coordinates, of which there is one at least, as one on the original variables.
    pub fn original(&self, weight: &[Int]) -> Vector {
        apply(&transpose(&self.directions, self.directions[0].len()), weight)
    }

    pub fn supports(&self) -> Vec<Support> {
        let point = |exponents: &[i64]| exponents.iter().map(|&e| Int::from(e)).collect();
        self.polynomials.iter().map(|f| f.iter().map(|term| point(&term.0)).collect()).collect()
    }

    fn ring(&self) -> Ring<F> {
        Ring::new(self.field.clone(), self.coordinates(), Order::Grevlex)
    }

    /// The polynomials, each divided by the gcd of its monomials.
    pub fn ordinary(&self) -> Result<Vec<Over<F>>, Error> {
        let ring = self.ring();
        let ordinary = |f: &Laurent<F::Element>| {
            let least = Vec::from_iter((0..self.coordinates()).filter_map(|i| f.iter().map(|term| term.0[i]).min()));
            let shifted =
                |e: &[i64]| e.iter().zip(&least).map(|(e, low)| u32::try_from(e - low).unwrap_or(u32::MAX)).collect();
            ring.sum::<Vec<u32>>(f.iter().map(|(exponents, c)| (c.clone(), shifted(exponents))))
        };
        self.polynomials.iter().map(ordinary).collect()
    }

    /// General or saturated, and without a primitive binomial.
    pub fn simplified(mut self, cancel: &Cancel) -> Result<Self, Error> {
        let mut is_saturated = false;
        loop {
            cancel.check()?;
            self.tidy();
            if let Some(place) = self.primitive_binomial() {
                self.substitute(place)?;
                is_saturated = false;
                continue;
            }
            self.is_general = match &self.polynomials[..] {
                [] => true,
                [f] => f.len() > 1,
                _ => !is_saturated && self.general_cells(cancel)?.is_some(),
            };
            if is_saturated || self.is_general || self.polynomials.len() == 1 {
                return Ok(self);
            }
            let all = Vec::from_iter(0..self.coordinates());
            let basis = saturated(&self.ring(), &self.ordinary()?, cancel)?;
            self.polynomials = basis.iter().map(|f| laurent(f, &all)).collect();
            is_saturated = true;
        }
    }

    /// Collects like terms, and keeps one of the polynomials that differ by a unit.
    fn tidy(&mut self) {
        let field = &self.field;
        for f in &mut self.polynomials {
            f.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            f.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 = field.add(&kept.1, &next.1)).is_some());
            f.retain(|term| !field.is_zero(&term.1));
            if let Some((shift, inverse)) =
                f.first().and_then(|first| Some((first.0.clone(), field.inverse(&first.1)?)))
            {
                for (exponents, c) in f {
                    exponents.iter_mut().zip(&shift).for_each(|(e, shift)| *e -= shift);
                    *c = field.mul(c, &inverse);
                }
            }
        }
        self.polynomials.retain(|f| !f.is_empty());
        self.polynomials
            .sort_by(|f, g| f.len().cmp(&g.len()).then_with(|| f.iter().map(|t| &t.0).cmp(g.iter().map(|t| &t.0))));
        self.polynomials.dedup();
        if self.polynomials.first().is_some_and(|f| f.len() == 1) {
            self.polynomials.truncate(1);
        }
    }

    fn primitive_binomial(&self) -> Option<usize> {
        let is_primitive = |e: &[i64]| e.iter().fold(Int::ZERO, |gcd, &e| gcd.gcd(&e.into())).is_one();
        self.polynomials.iter().position(|f| f.len() == 2 && is_primitive(&f[1].0))
    }

    /// Makes the monomial of the binomial `1 + c·m` at `place` a coordinate, by Euclid's algorithm, and puts in its value.
    fn substitute(&mut self, place: usize) -> Result<(), Error> {
        let (mut exponents, coefficient) = self.polynomials.swap_remove(place).swap_remove(1);
        let solved = loop {
            let support = Vec::from_iter((0..exponents.len()).filter(|&i| exponents[i] != 0));
            let least = support.iter().copied().min_by_key(|&i| exponents[i].abs()).expect("the monomial is not 1");
            if support.len() == 1 {
                break least;
            }
            for other in support.into_iter().filter(|&other| other != least) {
                let times = exponents[other] / exponents[least];
                for e in self.polynomials.iter_mut().flatten().map(|term| &mut term.0).chain([&mut exponents]) {
                    let moved = times.checked_mul(e[least]).and_then(|step| e[other].checked_sub(step));
                    e[other] = moved.filter(|e| e.unsigned_abs() <= MAX_MARKED_DEGREE.into()).ok_or(Error::Degree)?;
                }
                let step: Vector = self.directions[least].iter().map(|entry| entry * &(-times).into()).collect();
                self.directions[other] = sum([&self.directions[other], &step], step.len());
            }
        };
        let reciprocal = self.field.neg(&coefficient);
        let value = self.field.inverse(&reciprocal).expect("a coefficient is not zero");
        for (e, c) in self.polynomials.iter_mut().flatten() {
            let power = e.remove(solved) * exponents[solved];
            if power != 0 {
                *c = self
                    .field
                    .mul(c, &self.field.power(if power > 0 { &value } else { &reciprocal }, power.unsigned_abs()));
            }
        }
        self.directions.remove(solved);
        Ok(())
    }

    fn dimension_and_degree(&self, cancel: &Cancel) -> Result<Option<(usize, Int)>, Error> {
        let leads = self.ordinary()?.iter().map(|f| f.lead()[1..].to_vec()).collect();
        Ok(HilbertSeries::new(self.coordinates(), leads, cancel)?.dimension_and_degree())
    }

    /// The dimension, unless there is no point.
    pub fn dimension(&self, cancel: &Cancel) -> Result<Option<usize>, Error> {
        if self.is_general {
            return Ok(Some(self.coordinates() - self.polynomials.len()));
        }
        Ok(self.dimension_and_degree(cancel)?.map(|found| found.0))
    }

    /// The number of points with their multiplicities, unless it is zero or infinite.
    pub fn length(&self, cancel: &Cancel) -> Result<Option<Int>, Error> {
        if self.is_general {
            let is_finite = self.coordinates() == self.polynomials.len();
            return is_finite.then(|| newton::mixed_volume(&self.supports(), cancel)).transpose();
        }
        Ok(self.dimension_and_degree(cancel)?.filter(|found| found.0 == 0).map(|found| found.1))
    }
}
