//! From bases modulo primes to a basis over the rationals, a polynomial at a time as the primes come in.
//!
//! The lift is compared with a witness that had no part in it. That is evidence, not proof. If they differ, some prime
//! was unlucky, and a new generation begins.

use std::sync::Arc;

use super::images::{Image, PrimeTask};
use super::reconstruction::Reconstruction;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::Batch;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, Field, Rationals, SmallField};
use crate::{Cancel, Error, Int};

/// A trace is given up once this many more primes have left it than have followed it.
const MAX_MISMATCHES: usize = 3;

/// A lift under way. It names the images that it wants, and takes them in any order.
#[derive(Default)]
pub struct Lifting {
    generation: u32,
    /// The greatest number that was handed out, and whether the witness was.
    issued: u32,
    witness_issued: bool,
    witness: Option<Basis>,
    /// The first image, which all others must be like.
    model: Option<Basis>,
    /// Each prime with its tails; those that are lifted are dropped.
    residues: Vec<(u32, Vec<Coefficients>)>,
    mismatches: usize,
    /// The number of primes at the last attempt.
    attempted: usize,
    lifted: Vec<Coefficients>,
    /// Of the last polynomial. The next often has much the same.
    denominator: Option<Int>,
    confirmed: bool,
}

fn prime(image: &Basis) -> u32 {
    image.characteristic.residue(1 << 32) as u32
}

impl Lifting {
    fn is_lifted(&self) -> bool {
        self.model.as_ref().is_some_and(|model| model.len() == self.lifted.len())
    }

    /// A further image that would be of use.
    pub fn next_task(&mut self) -> Option<PrimeTask> {
        let generation = self.generation;
        if self.issued > 0 && !std::mem::replace(&mut self.witness_issued, true) {
            return Some(PrimeTask { generation, number: 0 });
        }
        self.issued += u32::from(!self.is_lifted());
        (!self.is_lifted()).then_some(PrimeTask { generation, number: self.issued })
    }

    /// Whether an image that was asked for is still of use.
    pub fn wants(&self, task: PrimeTask) -> bool {
        task.generation == self.generation && if task.number == 0 { self.witness.is_none() } else { !self.is_lifted() }
    }

    /// Takes in an image, also one that an earlier run asked for.
    pub fn absorb(&mut self, task: PrimeTask, image: Image, cancel: &Cancel) -> Result<(), Error> {
        if task.generation > self.generation {
            *self = Lifting { generation: task.generation, ..Lifting::default() };
        }
        if !self.wants(task) {
            return Ok(());
        }
        self.issued = self.issued.max(task.number);
        match image.0 {
            witness if task.number == 0 => {
                self.witness = witness;
                self.witness_issued = true;
            }
            Some(image) if self.model.as_ref().is_none_or(|model| model.batch.is_like(&image.batch)) => {
                let own = prime(&image);
                self.model.get_or_insert_with(|| image.clone());
                if self.residues.iter().all(|known| known.0 != own) {
                    self.residues.push((own, Arc::unwrap_or_clone(image.batch).tails));
                }
                self.advance(cancel)?;
            }
            _ => self.mismatches += 1,
        }
        let unlike = self.witness.as_ref().zip(self.model.as_ref()).is_some_and(|(a, b)| !a.batch.is_like(&b.batch));
        let judged = !unlike && self.is_lifted() && self.witness.is_some();
        self.confirmed = judged && self.agrees_with_witness();
        if unlike || (judged && !self.confirmed) || self.mismatches >= self.residues.len() + MAX_MISMATCHES {
            *self = Lifting { generation: self.generation + 1, ..Lifting::default() };
        }
        Ok(())
    }

    /// Lifts the polynomials for which there are primes enough.
    fn advance(&mut self, cancel: &Cancel) -> Result<(), Error> {
        // An attempt costs the square of the number of primes, so they get rarer.
        if self.residues.len() <= self.attempted + self.attempted / 32 {
            return Ok(());
        }
        self.attempted = self.residues.len();
        let reconstruction = Reconstruction::new(self.residues.iter().map(|image| image.0));
        while !self.is_lifted() {
            cancel.check()?;
            let index = self.lifted.len();
            let residues: Vec<&[u32]> = self.residues.iter().map(|image| SmallField::view(&image.1[index])).collect();
            let mut guesses = self.denominator.iter().cloned().chain([Int::ONE]);
            let Some((tail, denominator)) = guesses.find_map(|guess| reconstruction.fractions(&residues, guess)) else {
                break;
            };
            self.lifted.push(Rationals::wrap(tail));
            self.denominator = Some(denominator).filter(|denominator| !denominator.is_one());
            self.residues.iter_mut().for_each(|image| image.1[index] = Coefficients::Small(Vec::new()));
        }
        Ok(())
    }

    fn agrees_with_witness(&self) -> bool {
        let fresh = |witness: &&Basis| self.residues.iter().all(|image| image.0 != prime(witness));
        self.witness.as_ref().filter(fresh).is_some_and(|witness| {
            let field = SmallField::new(prime(witness));
            let tails = self.lifted.iter().zip(&witness.batch.tails);
            let mut terms =
                tails.flat_map(|(lifted, image)| Rationals::view(lifted).iter().zip(SmallField::view(image)));
            terms
                .all(|(c, residue)| field.integer(c.numerator()) == field.mul(residue, &field.integer(c.denominator())))
        })
    }

    /// The primes in use, the polynomials that are lifted, and all that are to be.
    pub fn progress(&self) -> (usize, usize, usize) {
        (self.residues.len(), self.lifted.len(), self.model.as_ref().map_or(0, Basis::len))
    }

    /// Whether the lift is complete and confirmed.
    pub fn is_done(&self) -> bool {
        self.confirmed
    }

    /// The basis, if the lift is done.
    pub fn finish(self) -> Option<Basis> {
        let witness = self.witness.filter(|_| self.confirmed)?;
        let batch = Arc::new(Batch { tails: self.lifted, ..Arc::unwrap_or_clone(witness.batch) });
        // Which way the witness takes depends on whether the trace is known by then.
        let counts = self.model?.counts;
        Some(Basis { characteristic: Int::ZERO, batch, by_chance: true, counts, ..witness })
    }
}
