//! Whether polynomials have a common zero without a zero coordinate, over the algebraic closure.
//!
//! Both answers are proved. Linear algebra and the elimination of binomials settle most sparse systems. Then we fix
//! unknowns at random values, since a zero of a slice is a zero of the system. F4 looks at the smallest slices first,
//! modulo a prime. Over an infinite field that only guides, but for one case: an isolated zero of as many equations as
//! unknowns lifts, because by Krull's theorem its local ring over the integers, with the generators of the field, has a
//! dimension that its fibre lacks.

mod block;
mod laurent;
#[cfg(test)]
mod tests;

use crate::extended::{Extended, Presented};
use crate::f4::Basis;
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Random};
pub use block::{Block, blocks, eliminate};
pub use laurent::{Laurent, Place};

/// How often we try to reach a zero of sparse equations by fixing one unknown after another.
const DESCENTS: usize = 3;

impl<F: Presented> Laurent<F> {
    /// Whether there is a zero. If there is none modulo a prime, `refute` may prove that for an infinite field more
    /// quickly than a basis would.
    pub fn has_zero(mut self, refute: impl FnOnce() -> Result<bool, Error>, cancel: &Cancel) -> Result<bool, Error> {
        if let Some(answer) = self.simplify(cancel)? {
            return Ok(answer);
        }
        let random = &mut Random::new(0);
        if let Some(kept) = self.transversal(random)
            && let Some(mut square) = self.slice(self.used().iter().filter(|unknown| !kept.contains(unknown)), random)
            && square.simplify(cancel)?.map_or_else(|| square.shows_zero(random, cancel), Ok)?
        {
            return Ok(true);
        }
        let mut slices = Vec::new();
        for _ in 0..if self.is_dense() { 1 } else { DESCENTS } {
            match self.descend(random, cancel)? {
                Some(longer) if longer.len() > slices.len() => slices = longer,
                Some(_) => {}
                None => return Ok(true),
            }
        }
        for slice in slices.iter().rev().chain([&self]) {
            if slice.shows_zero(random, cancel)? {
                return Ok(true);
            }
        }
        if self.field.is_finite() || refute()? {
            return Ok(false);
        }
        Ok(!on_torus(&self.polynomials()?, cancel)?.is_unit())
    }

    /// Ever smaller slices that are not plainly empty, unless one plainly has a zero.
    fn descend(&self, random: &mut Random, cancel: &Cancel) -> Result<Option<Vec<Self>>, Error> {
        let mut slices: Vec<Self> = Vec::new();
        loop {
            let last = slices.last().unwrap_or(self);
            let unknown = last.undetermined(random);
            let Some(mut slice) = unknown.and_then(|unknown| last.slice([unknown], random)) else { break };
            match slice.simplify(cancel)? {
                Some(true) => return Ok(None),
                Some(false) => break,
                None => slices.push(slice),
            }
        }
        Ok(Some(slices))
    }

    /// An unknown that seems free to choose, from the equation that is closest to a binomial.
    fn undetermined(&self, random: &mut Random) -> Option<usize> {
        let mut open = Vec::from_iter(self.places().map(|place| self.varying(place)));
        while let Some(determined) = open.iter().find(|set| set.len() == 1).cloned() {
            open.iter_mut().for_each(|set| set.subtract(&determined));
        }
        let fewest = open.iter().filter(|set| !set.is_empty()).min_by_key(|set| (set.len(), random.word()))?;
        fewest.iter().nth(random.below(fewest.len()))
    }

    /// Whether F4 proves a zero. Over an infinite field an unlucky prime may hide one.
    fn shows_zero(&self, random: &mut Random, cancel: &Cancel) -> Result<bool, Error> {
        let system = self.polynomials()?;
        if system.is_finite() {
            return Ok(!on_torus(&system, cancel)?.is_unit());
        }
        let Some(image) = system.image(random, cancel)? else { return Ok(false) };
        let image = on_torus(&Extended::over_prime_field(image), cancel)?;
        let Some((dimension, _)) = image.hilbert_series(cancel)?.dimension_and_degree() else { return Ok(false) };
        // The argument for isolated zeros holds in any dimension that is the expected one.
        Ok(dimension + system.system.generators.len() == system.coordinates() || !on_torus(&system, cancel)?.is_unit())
    }
}

/// A basis of an ideal whose zeros correspond to those of `system` in the torus.
fn on_torus(system: &Extended, cancel: &Cancel) -> Result<Basis, Error> {
    let mut input = system.clone();
    loop {
        let basis = input.basis(Order::Grevlex, cancel)?;
        if basis.is_unit() {
            return Ok(basis);
        }
        input.system.generators = basis.polynomials()?;
        let divided: u32 = input.system.generators.iter_mut().map(|f| f.divide_out_variables().min(1)).sum();
        if divided == 0 {
            let product = input.system.ring().term(Int::ONE.into(), &Vec::from_iter(0..input.coordinates()));
            return input.with(input.system.localised(&[product])?).basis(Order::Grevlex, cancel);
        }
    }
}
