//! Marked Gröbner bases: each polynomial is monic and has its leading term first, and no order is kept.
//!
//! Division by such a basis ends in whatever order its steps are taken (Reeves and Sturmfels, "A note on polynomial
//! reduction"). So walking through a fan needs no weights, however large they would be.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::field::{Field, Ground};
use crate::groebner::pairs::{divides, mask};
use crate::linear::Vector;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, Int, Rational};

pub type Marked = Polynomial<Rational>;

/// The greatest degree of a term. Division only ever adds two, so it can go further than a [`Ring`].
pub const MAX_MARKED_DEGREE: u32 = u32::MAX / 2;

/// For each term but the first, the leading exponents minus its own.
pub fn differences(f: &Marked) -> impl Iterator<Item = Vector> + '_ {
    let difference = |term: &[u32]| {
        f.lead()[1..].iter().zip(&term[1..]).map(|(&a, &b)| Int::from(i64::from(a) - i64::from(b))).collect()
    };
    f.monomials().skip(1).map(difference)
}

/// The leading term of `f` and those others that are `kept`.
pub fn part(f: &Marked, kept: impl IntoIterator<Item = bool>) -> Marked {
    let mut part = Polynomial::zero();
    for (place, _) in [true].into_iter().chain(kept).enumerate().filter(|term| term.1) {
        let (coefficient, monomial) = f.term(place);
        part.push(coefficient.clone(), monomial);
    }
    part
}

/// The same basis in a form that depends on its marked polynomials alone: sorted by grevlex, but for the leading terms.
pub fn sorted(basis: &[Marked]) -> Vec<Marked> {
    let sort = |f: &Marked| {
        let mut places = Vec::from_iter(0..f.len());
        let mut sorted = Polynomial::zero();
        places[1..].sort_unstable_by(|&a, &b| Order::Grevlex.compare(f.term(b).1, f.term(a).1));
        places.into_iter().map(|place| f.term(place)).for_each(|(c, monomial)| sorted.push(c.clone(), monomial));
        sorted
    };
    let mut basis: Vec<Marked> = basis.iter().map(sort).collect();
    basis.sort_unstable_by(|f, g| Order::Grevlex.compare(f.lead(), g.lead()));
    basis
}

/// The reduced basis, for the order of `ring`, of the ideal of `forms`, whose terms may come in any order.
pub fn basis_in(ring: &Ring<Ground>, forms: &[Marked], cancel: &Cancel) -> Result<Vec<Marked>, Error> {
    let in_order =
        |f: &Marked| if f.len() == 1 { Ok(f.clone()) } else { ring.sum(f.terms().map(|(c, e)| (c.clone(), e))) };
    crate::groebner::reduced_basis(ring, &forms.iter().map(in_order).collect::<Result<Vec<_>, _>>()?, cancel)
}

/// The reduced basis beyond a face of the cone of `basis`, from the one, `forms`, of the initial ideal at that face.
pub fn lift(ground: &Ground, basis: &[Marked], forms: &[Marked], cancel: &Cancel) -> Result<Vec<Marked>, Error> {
    let mut old = Division::new(ground, basis);
    let mut lifted = forms.to_vec();
    for (form, f) in forms.iter().zip(&mut lifted) {
        old.remainder(form, 0, cancel, |c, monomial| f.push(ground.neg(&c), monomial))?;
    }
    reduce_tails(ground, &lifted, cancel)
}

/// The reduced form of a minimal basis.
pub fn reduce_tails(ground: &Ground, basis: &[Marked], cancel: &Cancel) -> Result<Vec<Marked>, Error> {
    let mut division = Division::new(ground, basis);
    let reduce = |f: &Marked| {
        let mut reduced = part(f, []);
        division.remainder(f, 1, cancel, |c, monomial| reduced.push(c, monomial)).map(|()| reduced)
    };
    basis.iter().map(reduce).collect()
}

/// Division by a marked basis. Monomials are numbered so that each reduces to lower numbers only.
pub struct Division<'a> {
    ground: &'a Ground,
    basis: &'a [Marked],
    masks: Vec<u64>,
    numbers: HashMap<Vec<u32>, usize>,
    steps: Vec<Step<'a>>,
}

struct Step<'a> {
    monomial: Vec<u32>,
    reducer: Option<&'a Marked>,
    /// The numbers of the other monomials of that multiple of the reducer.
    tail: Vec<usize>,
}

impl<'a> Division<'a> {
    pub fn new(ground: &'a Ground, basis: &'a [Marked]) -> Self {
        let masks = basis.iter().map(|f| mask(f.lead())).collect();
        Division { ground, basis, masks, numbers: HashMap::default(), steps: Vec::new() }
    }

    fn open(&self, monomial: Vec<u32>) -> Result<Step<'a>, Error> {
        let absent = !mask(&monomial);
        let fitting =
            self.basis.iter().zip(&self.masks).filter(|(f, mask)| *mask & absent == 0 && divides(f.lead(), &monomial));
        let reducer = fitting.map(|fit| fit.0).min_by_key(|f| f.len());
        if monomial[0] > MAX_MARKED_DEGREE {
            Err(Error::Degree)
        } else {
            Ok(Step { monomial, reducer, tail: Vec::new() })
        }
    }

    fn number(&mut self, monomial: &[u32], cancel: &Cancel) -> Result<usize, Error> {
        if let Some(&number) = self.numbers.get(monomial) {
            return Ok(number);
        }
        let mut path = vec![self.open(monomial.to_vec())?];
        while let Some(step) = path.last_mut() {
            if let Some(f) = step.reducer.filter(|f| step.tail.len() + 1 < f.len()) {
                let factors = step.monomial.iter().zip(f.lead()).zip(f.term(step.tail.len() + 1).1);
                let next: Vec<u32> = factors.map(|((own, lead), other)| own - lead + other).collect();
                match self.numbers.get(&next) {
                    Some(&number) => step.tail.push(number),
                    None => path.push(self.open(next)?),
                }
            } else if let Some(step) = path.pop() {
                cancel.check()?;
                path.last_mut().into_iter().for_each(|parent| parent.tail.push(self.steps.len()));
                self.numbers.insert(step.monomial.clone(), self.steps.len());
                self.steps.push(step);
            }
        }
        Ok(self.steps.len() - 1)
    }

    /// Emits the terms of the remainder of `f` without its first `skip` terms.
    pub fn remainder(
        &mut self,
        f: &Marked,
        skip: usize,
        cancel: &Cancel,
        mut emit: impl FnMut(Rational, &[u32]),
    ) -> Result<(), Error> {
        let ground = self.ground;
        let mut sum = BTreeMap::new();
        for (coefficient, monomial) in (skip..f.len()).map(|place| f.term(place)) {
            let entry = sum.entry(self.number(monomial, cancel)?);
            entry.and_modify(|like| *like = ground.add(like, coefficient)).or_insert_with(|| coefficient.clone());
        }
        while let Some((number, coefficient)) = sum.pop_last() {
            cancel.check()?;
            match &self.steps[number] {
                _ if ground.is_zero(&coefficient) => {}
                Step { monomial, reducer: None, .. } => emit(coefficient, monomial),
                Step { reducer: Some(reducer), tail, .. } => {
                    let factor = ground.neg(&coefficient);
                    for (&lower, (c, _)) in tail.iter().zip(reducer.terms().skip(1)) {
                        let entry = sum.entry(lower).or_default();
                        *entry = ground.add(entry, &ground.mul(&factor, c));
                    }
                }
            }
        }
        Ok(())
    }
}
