//! A number field modulo primes. Those are preferred whose residue fields are small.

use std::sync::{Arc, Mutex, PoisonError};

use super::fields::{Embeddings, Galois, Stored, primes};
use super::sparse::{Integers, Polynomials};
use super::tower::Tower;
use super::trager::shift;
use crate::field::{Field, SmallField};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int};

/// All maps of the field into one finite field.
#[derive(Debug)]
pub enum Reduction {
    Split(Embeddings<SmallField>),
    Extended(Embeddings<Galois>),
}

/// Evaluates an expression with a name for the embeddings inside a [`Reduction`].
macro_rules! with_embeddings {
    ($reduction:expr, $maps:ident => $body:expr) => {
        match $reduction {
            $crate::factor::reductions::Reduction::Split($maps) => $body,
            $crate::factor::reductions::Reduction::Extended($maps) => $body,
        }
    };
}
pub(super) use with_embeddings;

impl Reduction {
    pub fn base(&self) -> &SmallField {
        with_embeddings!(self, maps => &maps.base)
    }
}

#[derive(Debug, Default)]
struct Search {
    found: Vec<Arc<Reduction>>,
    /// The number of primes that were looked at.
    seen: usize,
    /// The minimal polynomial of a primitive element.
    minimal: Vec<Int>,
}

/// The reductions of one field, in a fixed order.
#[derive(Debug, Default)]
pub struct Reductions(Mutex<Search>);

/// The characteristic polynomial of a combination of the generators.
fn characteristic_polynomial(tower: &Tower, attempt: usize, cancel: &Cancel) -> Result<Vec<Int>, Error> {
    let norm = tower.norm(&tower.reduced(shift(tower, tower.generators + 1, 0, attempt + 1)), cancel)?;
    Ok(Polynomials(&Integers).on_axis(&norm, 0, norm.lead()[1]))
}

/// The degree of the splitting field modulo a prime, unless that divides the lead or the discriminant.
fn splitting_degree(field: &SmallField, f: &[Int], cancel: &Cancel) -> Result<Option<usize>, Error> {
    let image: Vec<u32> = f.iter().map(|c| field.integer(c)).collect();
    if image[f.len() - 1] == 0 || !Univariate(field).is_square_free(&image) {
        return Ok(None);
    }
    let parts = Univariate(field).by_degrees(&image, cancel)?;
    Ok(parts.iter().fold(Int::ONE, |lcm, part| lcm.lcm(&part.1.into())).to_i64().map(|lcm| lcm as usize))
}

impl Search {
    fn next(&mut self, tower: &Tower, cancel: &Cancel) -> Result<Reduction, Error> {
        let relations: Vec<Stored> = tower.relations.iter().map(|relation| relation.polynomial.clone()).collect();
        let mut attempt = 0;
        while self.minimal.is_empty() {
            let candidate = if relations.is_empty() {
                vec![Int::ONE; 2]
            } else {
                characteristic_polynomial(tower, attempt, cancel)?
            };
            for field in primes().skip(attempt).take(1) {
                if splitting_degree(&field, &candidate, cancel)?.is_some() {
                    self.minimal = candidate.clone();
                }
            }
            attempt += 1;
        }
        let mut best: Option<(usize, SmallField)> = None;
        for (tried, base) in primes().skip(self.seen).enumerate() {
            if let Some(degree) = splitting_degree(&base, &self.minimal, cancel)?
                && relations.iter().all(|relation| base.integer(relation.term(0).0) != 0)
                && best.is_none_or(|best| degree < best.0)
            {
                best = Some((degree, base));
            }
            let found = match best.take_if(|best| best.0 == 1 || tried >= 32 + 2 * tower.degree()) {
                None => None,
                Some((1, base)) => Embeddings::new(base, base, &relations, false, cancel)?.map(Reduction::Split),
                Some((degree, base)) => {
                    Embeddings::new(base, Galois::new(base, degree, cancel)?, &relations, false, cancel)?
                        .map(Reduction::Extended)
                }
            };
            if let Some(found) = found {
                self.seen += tried + 1;
                return Ok(found);
            }
        }
        Err(Error::Size)
    }
}

impl Reductions {
    /// The reduction at this place in the order.
    pub fn get(&self, tower: &Tower, place: usize, cancel: &Cancel) -> Result<Arc<Reduction>, Error> {
        let mut search = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        while search.found.len() <= place {
            let next = search.next(tower, cancel)?;
            search.found.push(Arc::new(next));
        }
        Ok(search.found[place].clone())
    }
}
