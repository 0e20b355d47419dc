//! Skipping the pairs that a Hilbert series shows to reduce to zero.

use crate::f4::packed::batch::Batch;
use crate::groebner::pairs::Pairs;
use crate::order::degree;
use crate::polynomial::MAX_DEGREE;
use crate::{Cancel, Error, HilbertSeries};

/// A lower bound on the Hilbert function of a homogeneous ideal. Once the leading monomials reach it in some degree,
/// all pairs left there reduce to zero (Traverso, "Hilbert functions and the Buchberger algorithm").
pub struct HilbertBound {
    bound: HilbertSeries,
    /// That of the first so many leading monomials.
    reached: Option<(usize, HilbertSeries)>,
    /// Roughly the nanoseconds so far.
    pub work: u64,
}

impl HilbertBound {
    pub fn new(bound: HilbertSeries) -> HilbertBound {
        HilbertBound { bound, reached: None, work: 0 }
    }

    /// At most how many leading monomials of this degree are still to be found.
    pub fn missing(&mut self, pairs: &Pairs, variables: usize, degree: u64, cancel: &Cancel) -> Result<usize, Error> {
        let reached = match self.reached.take().filter(|reached| reached.0 == pairs.leads.len()) {
            Some((_, series)) => series,
            None => {
                self.work += (pairs.leads.len() * (4 * variables.min(64).pow(3) + pairs.leads.len())) as u64;
                let leads = pairs.leads.iter().map(|lead| stretched(&lead.monomial[1..], &pairs.weights));
                HilbertSeries::of_module(pairs.components, variables, leads.collect::<Result<_, _>>()?, cancel)?
            }
        };
        let missing = reached.value(degree) - self.bound.value(degree);
        self.reached = Some((pairs.leads.len(), reached));
        Ok(missing.to_i64().and_then(|missing| usize::try_from(missing).ok()).unwrap_or(usize::MAX))
    }
}

/// The exponents after each variable is replaced by its power to its weight. That makes a weighted degree an ordinary
/// one, and keeps bases and their leads.
pub fn stretched(exponents: &[u32], weights: &[u32]) -> Result<Vec<u32>, Error> {
    if degree(weights, exponents) > MAX_DEGREE.into() {
        return Err(Error::Degree);
    }
    Ok(exponents.iter().zip(weights).map(|(e, weight)| e * weight).collect())
}

/// No homogeneous ideal with generators of these degrees has a smaller Hilbert function than a complete intersection.
pub fn complete_intersection(generators: &Batch) -> Option<HilbertSeries> {
    let degree = |index: usize| generators.shapes[index].lead[0];
    let homogeneous = (0..generators.len()).all(|i| generators.tail_monomials(i).all(|m| m[0] == degree(i)));
    let power = |index: usize| (0..generators.variables).map(|v| if v == index { degree(index) } else { 0 }).collect();
    (homogeneous && generators.len() <= generators.variables)
        .then(|| {
            HilbertSeries::new(generators.variables, (0..generators.len()).map(power).collect(), &Cancel::default())
        })?
        .ok()
}
