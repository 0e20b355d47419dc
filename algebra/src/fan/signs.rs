//! An ideal with permutations of the variables that preserve it after changes of sign.

use serde::{Deserialize, Serialize};

use super::marked::Marked;
use super::space::permuted;
use super::weighted::{or_in_big_integers, order};
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::group::{Group, Permutation};
use crate::polynomial::{Order, Polynomial};
use crate::{BitSet, Cancel, Error, Int};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SymmetricIdeal {
    /// The reduced grevlex basis.
    pub system: System,
    /// Each generator on the variables, and then on the pairs `xᵢ`, `−xᵢ`. Empty if no sign is needed.
    signed: Vec<Permutation>,
}

/// The variables whose change of sign turns the reduced basis `image` into `basis`, if there are such.
fn signs(ground: &Ground, basis: &[Marked], image: &[Marked], variables: usize) -> Option<BitSet> {
    let alike = |(f, g): (&Marked, &Marked)| f.monomials().eq(g.monomials());
    (basis.len() == image.len() && basis.iter().zip(image).all(alike)).then_some(())?;
    // Linear equations over the field of two elements, by first unknown; the last place is the right-hand side.
    let mut equations: Vec<Option<BitSet>> = vec![None; variables];
    for (f, g) in basis.iter().zip(image) {
        for ((a, exponents), (b, _)) in f.terms().zip(g.terms()) {
            let changes = if a == b { false } else { (*a == ground.neg(b)).then_some(true)? };
            let odd = (0..variables).filter(|&i| (exponents[i] ^ f.lead()[i + 1]) & 1 == 1);
            let mut equation = BitSet::of(variables + 1, odd.chain(changes.then_some(variables)));
            while let Some(first) = { equation.iter().next() } {
                let Some(known) = equations.get(first)? else {
                    equations[first] = Some(equation);
                    break;
                };
                known.iter().for_each(|place| equation.toggle(place));
            }
        }
    }
    let mut negated = BitSet::of(variables + 1, [variables]);
    for (variable, equation) in equations.iter().enumerate().rev() {
        if equation.as_ref().is_some_and(|equation| equation.common(&negated).count() % 2 == 1) {
            negated.insert(variable);
        }
    }
    negated.remove(variables);
    Some(negated)
}

impl SymmetricIdeal {
    /// Fails if a permutation preserves the ideal under no choice of signs.
    pub fn new(given: &System, symmetry: &[Permutation], cancel: &Cancel) -> Result<SymmetricIdeal, Error> {
        let n = given.variables;
        let ground = given.field();
        let given = System { order: Order::Grevlex, ..given.clone() };
        let system = given.with(given.basis(cancel)?.polynomials()?);
        let mut signed = Vec::new();
        let mut needed = false;
        for (place, g) in symmetry.iter().enumerate() {
            let inverse = g.inverse();
            let image = given.rewritten(n, Order::Grevlex, |exponents, _| permuted(exponents, &inverse))?;
            let negated = signs(&ground, &system.generators, &image.basis(cancel)?.polynomials()?, n);
            let negated = negated.ok_or(Error::NoSymmetry(place))?;
            let pair = |point: usize| {
                (2 * g.image(point / 2) + (point + usize::from(negated.contains(g.image(point / 2)))) % 2) as u32
            };
            signed.extend(Permutation::new((0..2 * n).map(pair).collect()).map(|on_pairs| g.beside(&on_pairs)));
            needed |= !negated.is_empty();
        }
        Ok(SymmetricIdeal { system, signed: if needed { signed } else { Vec::new() } })
    }

    /// The reduced basis for the [`order`] of these weights, from scratch.
    pub fn basis(&self, weights: &[&[Int]], cancel: &Cancel) -> Result<Vec<Marked>, Error> {
        let by_f4 = || System { order: order(weights)?, ..self.system.clone() }.basis(cancel)?.polynomials();
        or_in_big_integers(by_f4(), &self.ground(), weights, &self.system.generators, cancel)
    }

    pub fn ground(&self) -> Ground {
        self.system.field()
    }

    pub fn transport(&self) -> Transport {
        let signed = (!self.signed.is_empty()).then(|| Group::new(3 * self.system.variables, &self.signed));
        Transport { ground: self.ground(), signed }
    }
}

/// Carries marked bases from one cone to another of its orbit.
pub struct Transport {
    ground: Ground,
    signed: Option<Group>,
}

impl Transport {
    /// The basis in which variable `i` stands where `g(i)` stood.
    pub fn apply(&self, basis: &[Marked], g: &Permutation) -> Vec<Marked> {
        let n = g.images().len();
        let lifted = self.signed.as_ref().map(|group| group.lift(g));
        let is_negated = |&i: &usize| lifted.as_ref().is_some_and(|lifted| (lifted.image(n + 2 * i) - n) % 2 == 1);
        let negated: Vec<usize> = (0..n).filter(is_negated).collect();
        let parity = |monomial: &[u32]| negated.iter().fold(0, |sum, &i| sum ^ monomial[g.image(i) + 1] & 1);
        let carry = |f: &Marked| {
            let mut image = Polynomial::zero();
            let mut moved = vec![0; n + 1];
            for (c, monomial) in (0..f.len()).map(|place| f.term(place)) {
                moved[0] = monomial[0];
                (0..n).for_each(|i| moved[i + 1] = monomial[g.image(i) + 1]);
                image.push(if parity(monomial) == parity(f.lead()) { c.clone() } else { self.ground.neg(c) }, &moved);
            }
            image
        };
        basis.iter().map(carry).collect()
    }
}
