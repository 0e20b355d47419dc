//! The scheme that is asked about, and its weights.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Poly;
use super::action::{Action, MAX_WEIGHT};
use super::covering::Covering;
use super::quotient::Quotient;
use super::space::Space;
use super::variety::Variety;
use super::witness::{self, Witness};
use crate::cone::Cone;
use crate::extended::Extended;
use crate::extension::Extension;
use crate::f4::System;
use crate::linear::{Vector, primitive};
use crate::order::degree;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

/// An affine scheme, a cone without its vertex, or the semistable locus of a graded ideal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scheme {
    /// In a graded order, with the heavy variables first: that makes for far smaller bases.
    pub(super) system: System,
    pub(super) ambient: Ambient,
    /// The place that each variable had in the input.
    places: Vec<usize>,
}

/// Journals have the first two as a flag, which has the same bytes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Ambient {
    Affine,
    /// Affine space without its origin.
    Cone,
    Cells(Arc<Covering>),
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
        Ok(Scheme { places: (0..system.variables).collect(), system, ambient: Ambient::Affine })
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
        Scheme::cone(&system, &weights).map(Ok)
    }

    /// The zeros of `system` in affine space over a field, whose generators are its last variables.
    pub fn affine_over(system: &System, extension: &Extension) -> Result<Scheme, Error> {
        let input = Extended::new(system, extension)?;
        Scheme::of(Covering { action: Action::trivial(input.coordinates()), input })
    }

    /// [`Scheme::projective`] over such a field.
    pub fn projective_over(system: &System, extension: &Extension) -> Result<Result<Scheme, usize>, Error> {
        if extension.is_prime_field() {
            return Scheme::projective(system);
        }
        let input = Extended::new(system, extension)?;
        let supports = Scheme::projective(&System { order: system.order.clone(), ..input.supports()? })?;
        Ok(match supports.map(|scheme| scheme.weights().unwrap_or_default()) {
            Ok(weights) => Ok(Scheme::of(Covering { action: Action::weighted(&weights), input })?),
            Err(generator) => Err(generator),
        })
    }

    /// Its semistable zeros for a class, under a grading with these rows for which the generators are homogeneous. None
    /// of them may have an infinite stabiliser, as [`Problem::is_stable`](crate::git::Problem::is_stable) tells.
    pub fn graded(system: &System, extension: &Extension, rows: &[Vector], class: &[Int]) -> Result<Scheme, Error> {
        let input = Extended::new(system, extension)?;
        let action = Action::new(rows, class, input.coordinates()).ok_or_else(|| Error::Outside(class.to_vec()))?;
        Scheme::of(Covering { action: action.off_walls(), input })
    }

    /// The same for any class, but without a meaning for the dimension or the quotient.
    pub(crate) fn semistable(input: Extended, rows: &[Vector], class: &[Int]) -> Result<Scheme, Error> {
        let action = Action::new(rows, class, input.coordinates()).ok_or_else(|| Error::Outside(class.to_vec()))?;
        Ok(Scheme::of_cells(Covering { action, input }))
    }

    /// Without charts, where the field and the grading allow that.
    pub(super) fn of(covering: Covering) -> Result<Scheme, Error> {
        let Covering { input, action } = &covering;
        if input.extension.is_prime_field() && action.rank() == 0 {
            return Scheme::affine(&input.system);
        }
        match action.projective_weights().filter(|_| input.extension.is_prime_field()) {
            Some(weights) => Scheme::cone(&input.system, &weights),
            None => Ok(Scheme::of_cells(covering)),
        }
    }

    fn of_cells(covering: Covering) -> Scheme {
        let system = covering.input.system.with(Vec::new());
        Scheme { places: (0..system.variables).collect(), system, ambient: Ambient::Cells(Arc::new(covering)) }
    }

    fn cone(system: &System, weights: &[u32]) -> Result<Scheme, Error> {
        let mut places: Vec<usize> = (0..system.variables).collect();
        places.sort_by_key(|&place| std::cmp::Reverse(weights[place]));
        let arranged = |values: &[u32]| places.iter().map(|&place| values[place]).collect::<Vec<_>>();
        let system = system.rewritten(system.variables, Order::weighted(&arranged(weights)), |e, _| arranged(e))?;
        Ok(Scheme { system, ambient: Ambient::Cone, places })
    }

    /// The weights of the input's variables, if it lies in a weighted projective space.
    pub fn weights(&self) -> Option<Vec<u32>> {
        match &self.ambient {
            Ambient::Affine => None,
            Ambient::Cone => Some(self.restored(&self.system.order.grading(self.system.variables)?)),
            Ambient::Cells(covering) => covering.action.projective_weights(),
        }
    }

    fn space(&self) -> Space {
        if let Ambient::Cone = self.ambient { Space::Cone } else { Space::Affine }
    }

    fn restored(&self, values: &[u32]) -> Vec<u32> {
        let mut restored = values.to_vec();
        self.places.iter().zip(values).for_each(|(&place, &value)| restored[place] = value);
        restored
    }

    /// Polynomials of its own variables in those of the input.
    fn in_input(&self, polynomials: &[Poly]) -> Result<System, Error> {
        let system = self.system.with(polynomials.to_vec());
        system.rewritten(system.variables, Order::Grevlex, |exponents, _| self.restored(exponents))
    }

    /// A witness that a chart found, in the input's variables.
    pub fn present(&self, witness: &Witness) -> Result<Witness, Error> {
        if let Ambient::Cells(_) = self.ambient {
            return Ok(witness.clone());
        }
        Ok(Witness { ideal: self.in_input(&witness.ideal)?.generators, ..*witness })
    }

    /// The dimension, unless the scheme is empty. Under a grading it is that of the quotient.
    pub fn dimension(&self, cancel: &Cancel) -> Result<Option<usize>, Error> {
        if let Ambient::Cells(covering) = &self.ambient {
            return Ok(covering.occupied(cancel)?.1);
        }
        Ok(Variety::new(&self.system, &self.space(), 0, cancel)?.map(|variety| variety.dimension()))
    }

    /// Whether a witness, in the input's variables, has points, and all are singular.
    pub fn is_singular_at(&self, witness: &Witness, cancel: &Cancel) -> Result<bool, Error> {
        // Constants that the scheme lacks may stand in a witness that was read, with the exponent zero.
        let variables = self.system.variables;
        if witness.ideal.iter().flat_map(Poly::terms).any(|term| term.1.iter().skip(variables).any(|&e| e > 0)) {
            return Ok(false);
        }
        let arrange = |exponents: &[u32], _| self.places.iter().map(|&place| exponents[place]).collect();
        let ideal = self.system.with(witness.ideal.clone()).rewritten(variables, Order::Grevlex, arrange)?.generators;
        let witness = Witness { ideal, ..*witness };
        match &self.ambient {
            Ambient::Cells(covering) => covering.is_singular_at(&witness, cancel),
            _ => witness::is_singular(&self.system, &self.space(), &witness, cancel),
        }
    }

    /// Its quotient by the torus of its grading, given that it is smooth or else singular at this witness.
    pub fn quotient(&self, witness: Option<&Witness>, cancel: &Cancel) -> Result<Quotient, Error> {
        let variables = self.system.variables;
        let points = witness.map(|witness| self.system.with(witness.ideal.clone()));
        let points =
            points.map(|p| p.rewritten(variables, Order::Grevlex, |e, _| e[..variables].to_vec())).transpose()?;
        let points = points.as_ref().map(|points| &points.generators[..]);
        if let Ambient::Cells(covering) = &self.ambient {
            return covering.quotient(points, cancel);
        }
        let action = self.weights().map_or(Action::trivial(variables), |weights| Action::weighted(&weights));
        let input = Extended::over_prime_field(self.in_input(&self.system.generators)?);
        Covering { input, action }.quotient(points, cancel)
    }
}
