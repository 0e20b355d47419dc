//! The tropical variety of a slice of dimension one.
//!
//! The rays of a general slice are read off its Newton polytopes. Otherwise they are pieced together from the Newton
//! polygons of its plane projections, and then tested exactly. The slice need not be irreducible, reduced or pure.

use std::collections::{BTreeMap, BTreeSet};

use super::newton::tropical_curve;
use super::slice::{Slice, multiplicity};
use crate::fan::coefficients::Storable;
use crate::fan::marked::initial_forms;
use crate::fan::weighted;
use crate::groebner::contracted;
use crate::linear::{Vector, is_zero, primitive};
use crate::polynomial::{Order, Over, Ring};
use crate::{Cancel, Error, Int};

/// The exponents of a polynomial in two variables.
type Polygon = Vec<[i64; 2]>;

impl<F: Storable> Slice<F> {
    /// Up to `wanted` rays of a curve, as weights on the original variables.
    pub fn rays(&self, wanted: usize, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        Ok(self.weighted_rays(wanted, cancel)?.into_iter().map(|ray| ray.0).collect())
    }

    /// The same with their multiplicities, which like their lengths refer to the lattice of the slice.
    pub fn weighted_rays(&self, wanted: usize, cancel: &Cancel) -> Result<Vec<(Vector, Int)>, Error> {
        let rays = if self.is_general {
            tropical_curve(&self.supports(), cancel)?
        } else {
            Curve { slice: self, basis: self.ordinary()?, projections: BTreeMap::new(), cancel }.rays(wanted)?
        };
        Ok(rays.into_iter().take(wanted).map(|(ray, multiplicity)| (self.original(&ray), multiplicity)).collect())
    }
}

struct Curve<'a, F: Storable> {
    slice: &'a Slice<F>,
    basis: Vec<Over<F>>,
    /// For two coordinates, the supports of the equations of the image in their plane.
    projections: BTreeMap<[usize; 2], Vec<Polygon>>,
    cancel: &'a Cancel,
}

impl<F: Storable> Curve<'_, F> {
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
                let field = whole.field();
                let basis = field.basis_of(&field.system(m, whole.order().clone(), &moved), self.cancel)?;
                equations = contracted(&ring(2, Order::Grevlex), &basis, m - 2)?;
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

    fn rays(&mut self, wanted: usize) -> Result<Vec<(Vector, Int)>, Error> {
        let m = self.slice.coordinates();
        let mut rays = Vec::new();
        // The first entries of rays, of which the last is the first that is not zero.
        let begin = |first: usize| [1, -1].map(|sign| [vec![Int::ZERO; first], vec![sign.into()]].concat());
        let mut open: Vec<Vector> = (0..m).rev().flat_map(begin).collect();
        while let Some(begun) = open.pop().filter(|_| rays.len() < wanted) {
            if !self.admits(&begun)? {
                continue;
            } else if begun.len() < m {
                open.extend(self.extensions(&begun)?);
            } else if let Some(multiplicity) = self.multiplicity(&begun)? {
                rays.push((begun, multiplicity));
            }
        }
        Ok(rays)
    }

    /// There is none if the initial ideal has a monomial.
    fn multiplicity(&self, ray: &Vector) -> Result<Option<Int>, Error> {
        let field = &self.slice.field;
        let m = ray.len();
        let ray = std::slice::from_ref(ray);
        let ring = Ring::new(field.clone(), m + 1, Order::Grevlex);
        let homogeneous = self.basis.iter().map(|f| ring.homogenise(f)).collect::<Result<Vec<_>, _>>()?;
        let basis = weighted::by_size(field, &[&vec![Int::ONE; m + 1], &ray[0]], &homogeneous, self.cancel)?;
        multiplicity(field, &initial_forms(&basis, ray), ray, m, self.cancel)
    }
}
