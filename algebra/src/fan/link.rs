//! The part of a variety in the torus, modulo a torus that acts on it; and its tropical variety if it is a curve.
//!
//! Initial ideals near a maximal cone are mostly binomial, and each primitive binomial removes a coordinate. The rays of
//! what is left are pieced together from the Newton polygons of its plane projections, and then tested exactly.

use std::collections::{BTreeMap, BTreeSet};

use super::marked::{MAX_MARKED_DEGREE, basis_in, initial_forms};
use super::space::sum;
use super::weighted::{self, order};
use crate::field::Field;
use crate::groebner::{contracted, meets_torus, saturate_by_variables};
use crate::linear::{Echelon, Vector, is_zero, primitive, unit};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, f4};

/// Terms with ascending exponents, which may be negative.
type Laurent<E> = Vec<(Vec<i64>, E)>;
/// The exponents of a polynomial in two variables.
type Polygon = Vec<[i64; 2]>;

#[derive(Clone)]
pub struct Slice<F: Field> {
    field: F,
    /// For each coordinate, the weight on the original variables that is one on it and zero on the others.
    directions: Vec<Vector>,
    polynomials: Vec<Laurent<F::Element>>,
}

fn laurent<E: Clone>(f: &Polynomial<E>, kept: &[usize]) -> Laurent<E> {
    f.terms().map(|(c, exponents)| (kept.iter().map(|&i| exponents[i].into()).collect(), c.clone())).collect()
}

impl<F: Field + 'static> Slice<F> {
    /// Sets as many variables to one as the `weights` allow, for which the `forms` are homogeneous. Then saturates.
    pub fn new(
        field: &F,
        forms: &[Over<F>],
        weights: &[Vector],
        variables: usize,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let kept = Vec::from_iter(Echelon::new(weights.iter().cloned(), variables).free());
        let directions = kept.iter().map(|&i| unit(variables, i)).collect();
        let polynomials = forms.iter().map(|f| laurent(f, &kept)).collect();
        Slice { field: field.clone(), directions, polynomials }.simplified(cancel)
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

    fn ring(&self) -> Ring<F> {
        Ring::new(self.field.clone(), self.coordinates(), Order::Grevlex)
    }

    /// The polynomials, each divided by the gcd of its monomials.
    fn ordinary(&self) -> Result<Vec<Over<F>>, Error> {
        let ring = self.ring();
        let ordinary = |f: &Laurent<F::Element>| {
            let least = Vec::from_iter((0..self.coordinates()).filter_map(|i| f.iter().map(|term| term.0[i]).min()));
            let shifted =
                |e: &[i64]| e.iter().zip(&least).map(|(e, low)| u32::try_from(e - low).unwrap_or(u32::MAX)).collect();
            ring.sum::<Vec<u32>>(f.iter().map(|(exponents, c)| (c.clone(), shifted(exponents))))
        };
        self.polynomials.iter().map(ordinary).collect()
    }

    /// With the reduced basis of the saturation for polynomials, and no primitive binomial among them.
    fn simplified(mut self, cancel: &Cancel) -> Result<Self, Error> {
        let mut is_saturated = false;
        loop {
            cancel.check()?;
            self.tidy();
            if let Some(place) = self.primitive_binomial() {
                self.substitute(place)?;
                is_saturated = false;
            } else if std::mem::replace(&mut is_saturated, true) || self.polynomials.len() <= 1 {
                return Ok(self);
            } else {
                let ring = self.ring();
                let all = Vec::from_iter(0..self.coordinates());
                let basis = basis_in(&ring, &saturate_by_variables(&ring, &self.ordinary()?, cancel)?, cancel)?;
                self.polynomials = basis.iter().map(|f| laurent(f, &all)).collect();
            }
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

    /// The dimension, unless there is no point.
    pub fn dimension(&self, cancel: &Cancel) -> Result<Option<usize>, Error> {
        // A hypersurface, whose degree may be beyond any ring.
        if let [f] = &self.polynomials[..] {
            return Ok((f.len() > 1).then(|| self.coordinates() - 1));
        }
        let leads = self.ordinary()?.iter().map(|f| f.lead()[1..].to_vec()).collect();
        Ok(HilbertSeries::new(self.coordinates(), leads, cancel)?.dimension_and_degree().map(|found| found.0))
    }

    /// Up to `wanted` rays of a curve, as weights on the original variables.
    pub fn rays(&self, wanted: usize, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        let m = self.coordinates();
        let mut rays = Vec::new();
        let mut curve = Curve { slice: self, basis: self.ordinary()?, projections: BTreeMap::new(), cancel };
        // The first entries of rays, of which the last is the first that is not zero.
        let begin = |first: usize| [1, -1].map(|sign| [vec![Int::ZERO; first], vec![sign.into()]].concat());
        let mut open: Vec<Vector> = (0..m).rev().flat_map(begin).collect();
        while let Some(begun) = open.pop().filter(|_| rays.len() < wanted) {
            if !curve.admits(&begun)? {
                continue;
            } else if begun.len() < m {
                open.extend(curve.extensions(&begun)?);
            } else if curve.basis.len() <= 1 || curve.has_ray(&begun)? {
                let scaled = self.directions.iter().zip(&begun).map(|(d, v)| d.iter().map(|entry| entry * v).collect());
                rays.push(sum(&Vec::from_iter(scaled), self.directions[0].len()));
            }
        }
        Ok(rays)
    }
}

struct Curve<'a, F: Field> {
    slice: &'a Slice<F>,
    basis: Vec<Over<F>>,
    /// For two coordinates, the supports of the equations of the image in their plane.
    projections: BTreeMap<[usize; 2], Vec<Polygon>>,
    cancel: &'a Cancel,
}

impl<F: Field + 'static> Curve<'_, F> {
    fn projection(&mut self, pair: [usize; 2]) -> Result<&[Polygon], Error> {
        if !self.projections.contains_key(&pair) {
            let m = self.slice.coordinates();
            let ring = |variables, order| Ring::new(self.slice.field.clone(), variables, order);
            let mut equations = self.basis.clone();
            if m > 2 {
                let whole = ring(m, Order::Eliminate(m - 2));
                let places = Vec::from_iter((0..m).filter(|i| !pair.contains(i)).chain(pair));
                let moved = |f| whole.import(f, |e| Some(places.iter().map(|&i| e[i]).collect()));
                let moved = self.basis.iter().map(moved).collect::<Result<Vec<_>, _>>()?;
                equations =
                    contracted(&ring(2, Order::Grevlex), &f4::reduced_basis(&whole, &moved, self.cancel)?, m - 2)?;
            }
            let support = |f: &Over<F>| f.terms().map(|(_, e)| [e[0].into(), e[1].into()]).collect();
            self.projections.insert(pair, equations.iter().map(support).collect());
        }
        Ok(&self.projections[&pair])
    }

    /// Whether the last entry fits the earlier ones: no initial form in the plane of two is a monomial.
    fn admits(&mut self, begun: &[Int]) -> Result<bool, Error> {
        let last = begun.len() - 1;
        for earlier in (0..last).filter(|&earlier| !begun[earlier].is_zero() || !begun[last].is_zero()) {
            let has_tie = |polygon: &Polygon| {
                let weights = Vec::from_iter(
                    polygon.iter().map(|&[a, b]| &begun[earlier] * &a.into() + &begun[last] * &b.into()),
                );
                let greatest = weights.iter().max();
                weights.iter().filter(|&weight| Some(weight) == greatest).count() > 1
            };
            if !self.projection([earlier, last])?.iter().all(has_tie) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The ways to add an entry that makes two terms tie, in the plane of that coordinate and the first that moves.
    fn extensions(&mut self, begun: &[Int]) -> Result<BTreeSet<Vector>, Error> {
        let first = (1..=begun.len()).take_while(|&length| is_zero(&begun[..length])).count();
        let polygon = self.projection([first, begun.len()])?.first().expect("the image of a curve has an equation");
        let mut outer = BTreeMap::<i64, Int>::new();
        for &[a, b] in polygon {
            let weight = &begun[first] * &a.into();
            outer.entry(b).and_modify(|known| *known = weight.clone().max(known.clone())).or_insert(weight);
        }
        let tie = |(low, at_low): (&i64, &Int), (high, at_high): (&i64, &Int)| {
            primitive(begun.iter().map(|entry| entry * &(high - low).into()).chain([at_low - at_high]).collect())
        };
        Ok(outer.iter().flat_map(|high| outer.range(..high.0).map(move |low| tie(low, high))).collect())
    }

    /// Whether the initial ideal has no monomial.
    fn has_ray(&self, ray: &[Int]) -> Result<bool, Error> {
        let field = &self.slice.field;
        let m = ray.len();
        let weight = [ray, &[Int::ZERO]].concat();
        let weights = [&vec![Int::ONE; m + 1][..], &weight];
        // Any order will do for the initial ideal; in that of the weight its basis is at hand.
        let ring = Ring::new(field.clone(), m + 1, order(&weights).unwrap_or(Order::Grevlex));
        let homogeneous = self.basis.iter().map(|f| ring.homogenise(f)).collect::<Result<Vec<_>, _>>()?;
        let basis = weighted::basis(field, &weights, &homogeneous, self.cancel)?;
        let in_order = |f: &Over<F>| ring.import(f, |exponents| Some(exponents.to_vec()));
        let forms =
            initial_forms(&basis, std::slice::from_ref(&weight)).iter().map(in_order).collect::<Result<_, _>>()?;
        meets_torus(&ring, forms, self.cancel)
    }
}
