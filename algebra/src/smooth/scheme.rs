//! The scheme that is asked about, its weights, and witnesses of its singular points.

use serde::{Deserialize, Serialize};

use super::variety::Variety;
use super::{Poly, components, points};
use crate::cone::Cone;
use crate::f4::System;
use crate::linear::{Vector, primitive};
use crate::order::degree;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Rational};

/// Greater weights are not looked for.
const MAX_WEIGHT: i64 = 1 << 20;

/// An affine scheme, or a cone without its vertex.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scheme {
    /// In a graded order, with the heavy variables first: that makes for far smaller bases.
    pub(super) system: System,
    pub(super) projective: bool,
    /// The place that each variable had in the input.
    places: Vec<usize>,
}

/// Finitely many singular points.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    /// How often the largest components must be set aside until these points have too small a rank.
    pub depth: usize,
    /// Their ideal in affine space, so in the cone of a projective scheme.
    pub ideal: Vec<Poly>,
}

fn is_homogeneous(generators: &[Poly], weights: &[u32]) -> bool {
    generators.iter().all(|f| f.terms().all(|term| degree(weights, term.1) == degree(weights, &f.lead()[1..])))
}

/// Positive weights that make the generators homogeneous.
fn infer_weights(generators: &[Poly], variables: usize) -> Option<Vec<u32>> {
    let difference = |a: &[u32], b: &[u32]| a.iter().zip(b).map(|(&a, &b)| Int::from(a) - Int::from(b)).collect();
    let equations: Vec<Vector> =
        generators.iter().flat_map(|f| f.terms().skip(1).map(|term| difference(term.1, &f.lead()[1..]))).collect();
    let units: Vec<Vector> =
        (0..variables).map(|i| (0..variables).map(|j| u32::from(i == j).into()).collect()).collect();
    let point = primitive(Cone::from_inequalities(variables, &units, &equations).interior_point());
    point
        .iter()
        .map(|weight| Some(weight.to_i64().filter(|weight| (1..=MAX_WEIGHT).contains(weight))? as u32))
        .collect()
}

impl Scheme {
    /// The zeros of `system` in affine space.
    pub fn affine(system: &System) -> Result<Scheme, Error> {
        let system =
            system.rewritten(system.variables, Order::Grevlex, |exponents, _| exponents.to_vec())?.normalised()?;
        Ok(Scheme { places: (0..system.variables).collect(), system, projective: false })
    }

    /// Its zeros in a weighted projective space. The weights are those of its order, or all one, or else any that make
    /// the generators homogeneous. If there are none, the error has the first generator that rules them out.
    pub fn projective(system: &System) -> Result<Result<Scheme, usize>, Error> {
        let system = system.normalised()?;
        let variables = system.variables;
        let given = system.order.grading(variables).into_iter().chain([vec![1; variables]]);
        let weights = |count: usize| {
            let generators = &system.generators[..count];
            given
                .clone()
                .find(|weights| is_homogeneous(generators, weights))
                .or_else(|| infer_weights(generators, variables))
        };
        let Some(weights) = weights(system.generators.len()) else {
            let counts: Vec<usize> = (1..=system.generators.len()).collect();
            return Ok(Err(counts.partition_point(|&count| weights(count).is_some())));
        };
        let mut places: Vec<usize> = (0..variables).collect();
        places.sort_by_key(|&place| std::cmp::Reverse(weights[place]));
        let arranged = |values: &[u32]| places.iter().map(|&place| values[place]).collect::<Vec<_>>();
        let system =
            system.rewritten(variables, Order::weighted(&arranged(&weights)), |exponents, _| arranged(exponents))?;
        Ok(Ok(Scheme { system, projective: true, places }))
    }

    /// The weights of the input's variables, if it is projective.
    pub fn weights(&self) -> Option<Vec<u32>> {
        Some(self.restored(&self.system.order.grading(self.system.variables).filter(|_| self.projective)?))
    }

    fn restored(&self, values: &[u32]) -> Vec<u32> {
        let mut restored = values.to_vec();
        self.places.iter().zip(values).for_each(|(&place, &value)| restored[place] = value);
        restored
    }

    /// A witness that a chart found, in the input's variables.
    pub fn present(&self, witness: &Witness) -> Result<Witness, Error> {
        let ideal = self.system.with(witness.ideal.clone());
        let ideal =
            ideal.rewritten(ideal.variables, Order::Grevlex, |exponents, _| self.restored(exponents))?.generators;
        Ok(Witness { ideal, ..*witness })
    }

    /// The dimension, unless the scheme is empty.
    pub fn dimension(&self, cancel: &Cancel) -> Result<Option<usize>, Error> {
        Ok(Variety::new(&self.system, self.projective, 0, cancel)?.map(|variety| variety.dimension()))
    }

    /// Whether a witness, in the input's variables, has points, and all are singular.
    pub fn is_singular_at(&self, witness: &Witness, cancel: &Cancel) -> Result<bool, Error> {
        let mut part = Variety::new(&self.system, self.projective, 0, cancel)?;
        for depth in 1..=witness.depth {
            let Some(rest) = part.map(|part| components::rest(&part, cancel)).transpose()?.flatten() else {
                return Ok(false);
            };
            part = Variety::new(&rest, self.projective, depth, cancel)?;
        }
        let arrange = |exponents: &[u32], _| self.places.iter().map(|&place| exponents[place]).collect();
        let ideal =
            self.system.with(witness.ideal.clone()).rewritten(self.system.variables, Order::Grevlex, arrange)?;
        part.map_or(Ok(false), |part| points::are_singular(&part, &ideal.generators, cancel))
    }
}

impl Witness {
    /// The coordinates, if the ideal is a reduced basis of one point in the field of this characteristic.
    pub fn point(&self, characteristic: &Int) -> Option<Vec<Rational>> {
        let mut point = vec![None; self.ideal.first()?.terms().next()?.1.len()];
        let modulus = Rational::from(characteristic.clone());
        for f in &self.ideal {
            let variable = f.terms().next()?.1.iter().position(|&e| e > 0).filter(|_| f.degree() == 1)?;
            let value = |(c, exponents): (&Rational, &[u32])| exponents.iter().all(|&e| e == 0).then(|| &modulus + &-c);
            point[variable] = f.terms().nth(1).map_or(Some(Rational::default()), value);
        }
        point.into_iter().collect()
    }
}
