//! An ideal with permutations of the variables that preserve it after changes of sign.

use serde::{Deserialize, Serialize};

use super::coefficients::Storable;
use super::space::permuted;
use crate::f4::System;
use crate::field::Field;
use crate::group::{Group, Permutation};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{BitSet, Cancel, Error};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SymmetricIdeal {
    /// The reduced grevlex basis, in stored form.
    pub system: System,
    /// Each generator on the variables, and then on the pairs `xᵢ`, `−xᵢ`. Empty if no sign is needed.
    pub signed: Vec<Permutation>,
}

/// The variables whose change of sign turns the monic polynomials `image` into `basis`, if there are such.
fn signs<F: Field>(field: &F, basis: &[Over<F>], image: &[Over<F>], variables: usize) -> Option<BitSet> {
    let alike = |(f, g): (&Over<F>, &Over<F>)| f.monomials().eq(g.monomials());
    (basis.len() == image.len() && basis.iter().zip(image).all(alike)).then_some(())?;
    // Linear equations over the field of two elements, by first unknown; the last place is the right-hand side.
    let mut equations: Vec<Option<BitSet>> = vec![None; variables];
    for (f, g) in basis.iter().zip(image) {
        for ((a, exponents), (b, _)) in f.terms().zip(g.terms()) {
            let changes = if a == b { false } else { (*a == field.neg(b)).then_some(true)? };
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

fn images<F: Field>(ring: &Ring<F>, generators: &[Over<F>], g: &Permutation) -> Result<Vec<Over<F>>, Error> {
    let inverse = g.inverse();
    generators.iter().map(|f| ring.import(f, |exponents| Some(permuted(exponents, &inverse)))).collect()
}

/// Whether `g` permutes the `generators` themselves, up to factors and the signs of the variables.
pub fn permutes<F: Field>(ring: &Ring<F>, generators: &[Over<F>], g: &Permutation) -> Result<bool, Error> {
    let arranged = |list: &[Over<F>]| {
        let mut list = Vec::from_iter(list.iter().map(|f| ring.monic(f)));
        list.sort_by(|f, g| f.monomials().cmp(g.monomials()));
        list
    };
    let images = arranged(&images(ring, generators, g)?);
    Ok(signs(ring.field(), &arranged(generators), &images, ring.variables()).is_some())
}

/// The [signed](SymmetricIdeal::signed) `symmetry` of a reduced `basis`. Fails if no signs mend some permutation.
pub fn signed<F: Storable>(
    ring: &Ring<F>,
    basis: &[Over<F>],
    symmetry: &[Permutation],
    cancel: &Cancel,
) -> Result<Vec<Permutation>, Error> {
    let n = ring.variables();
    let field = ring.field();
    let mut signed = Vec::new();
    let mut needed = false;
    for (place, g) in symmetry.iter().enumerate() {
        let image = field.basis_of(&field.system(n, Order::Grevlex, &images(ring, basis, g)?), cancel)?;
        let negated = signs(field, basis, &image, n).ok_or(Error::NoSymmetry(place))?;
        let pair = |point: usize| {
            (2 * g.image(point / 2) + (point + usize::from(negated.contains(g.image(point / 2)))) % 2) as u32
        };
        signed.extend(Permutation::new((0..2 * n).map(pair).collect()).map(|on_pairs| g.beside(&on_pairs)));
        needed |= !negated.is_empty();
    }
    Ok(if needed { signed } else { Vec::new() })
}

/// Carries marked bases from one cone to another of its orbit.
pub struct Transport {
    signed: Option<Group>,
}

impl Transport {
    pub fn new(signed: &[Permutation]) -> Transport {
        Transport { signed: signed.first().map(|g| Group::new(g.images().len(), signed)) }
    }

    /// The basis in which variable `i` stands where `g(i)` stood. Further variables stay.
    pub fn apply<F: Field>(&self, field: &F, basis: &[Over<F>], g: &Permutation) -> Vec<Over<F>> {
        let n = g.images().len();
        let lifted = self.signed.as_ref().map(|group| group.lift(g));
        let is_negated = |&i: &usize| lifted.as_ref().is_some_and(|lifted| (lifted.image(n + 2 * i) - n) % 2 == 1);
        let negated: Vec<usize> = (0..n).filter(is_negated).collect();
        let parity = |monomial: &[u32]| negated.iter().fold(0, |sum, &i| sum ^ monomial[g.image(i) + 1] & 1);
        let carry = |f: &Over<F>| {
            let mut image = Polynomial::zero();
            let mut moved = f.lead().to_vec();
            for (c, monomial) in (0..f.len()).map(|place| f.term(place)) {
                moved.copy_from_slice(monomial);
                (0..n).for_each(|i| moved[i + 1] = monomial[g.image(i) + 1]);
                image.push(if parity(monomial) == parity(f.lead()) { c.clone() } else { field.neg(c) }, &moved);
            }
            image
        };
        basis.iter().map(carry).collect()
    }
}
