//! Marked Gröbner bases: each polynomial is monic and has its leading term first, and no order is kept.
//!
//! Division by such a basis ends in whatever order its steps are taken (Reeves and Sturmfels, "A note on polynomial
//! reduction"). So walking through a fan needs no weights, however large they would be.

use std::collections::BTreeMap;

use foldhash::HashMap;

use crate::field::Field;
use crate::linear::{Vector, dot};
use crate::monomial::{divides, mask};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, Int, Rational};

/// One over a prime field, or in stored form.
pub type Marked = Polynomial<Rational>;

/// The greatest degree of a term. Division only ever adds two, so it can go further than a [`Ring`].
pub const MAX_MARKED_DEGREE: u32 = u32::MAX / 2;

/// For each term but the first, the leading exponents minus its own.
pub fn differences<E>(f: &Polynomial<E>) -> impl Iterator<Item = Vector> + '_ {
    let difference = |term: &[u32]| {
        f.lead()[1..].iter().zip(&term[1..]).map(|(&a, &b)| Int::from(i64::from(a) - i64::from(b))).collect()
    };
    f.monomials().skip(1).map(difference)
}

/// The [`differences`] of all polynomials, as forms on weights that vanish beyond the first `variables`.
pub fn inequalities<E>(basis: &[Polynomial<E>], variables: usize) -> Vec<Vector> {
    let mut all = Vec::from_iter(basis.iter().flat_map(differences));
    all.iter_mut().for_each(|difference| difference.truncate(variables));
    all
}

/// The leading term of `f` and those others that are `kept`.
pub fn part<E: Clone>(f: &Polynomial<E>, kept: impl IntoIterator<Item = bool>) -> Polynomial<E> {
    let mut part = Polynomial::zero();
    for (place, _) in [true].into_iter().chain(kept).enumerate().filter(|term| term.1) {
        let (coefficient, monomial) = f.term(place);
        part.push(coefficient.clone(), monomial);
    }
    part
}

/// The same basis in a form that depends on its marked polynomials alone: sorted by grevlex, but for the leading terms.
pub fn sorted<E: Clone>(basis: &[Polynomial<E>]) -> Vec<Polynomial<E>> {
    let sort = |f: &Polynomial<E>| {
        let mut places = Vec::from_iter(0..f.len());
        let mut sorted = Polynomial::zero();
        places[1..].sort_unstable_by(|&a, &b| Order::Grevlex.compare(f.term(b).1, f.term(a).1));
        places.into_iter().map(|place| f.term(place)).for_each(|(c, monomial)| sorted.push(c.clone(), monomial));
        sorted
    };
    let mut basis: Vec<Polynomial<E>> = basis.iter().map(sort).collect();
    basis.sort_unstable_by(|f, g| Order::Grevlex.compare(f.lead(), g.lead()));
    basis
}

/// The reduced basis, for the order of `ring`, of the ideal of `forms`, whose terms may come in any order.
pub fn basis_in<F: Field>(ring: &Ring<F>, forms: &[Over<F>], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
    let in_order =
        |f: &Over<F>| if f.len() == 1 { Ok(f.clone()) } else { ring.sum(f.terms().map(|(c, e)| (c.clone(), e))) };
    crate::groebner::reduced_basis(ring, &forms.iter().map(in_order).collect::<Result<Vec<_>, _>>()?, cancel)
}

/// The reduced basis beyond a face of the cone of `basis`, from the one, `forms`, of the initial ideal at that face.
pub fn lift<F: Field>(field: &F, basis: &[Over<F>], forms: &[Over<F>], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
    let mut old = Division::new(field, basis);
    let mut lifted = forms.to_vec();
    for (form, f) in forms.iter().zip(&mut lifted) {
        old.remainder(form, 0, cancel, |c, monomial| f.push(field.neg(&c), monomial))?;
    }
    reduce_tails(field, &lifted, cancel)
}

/// The reduced form of a minimal basis.
pub fn reduce_tails<F: Field>(field: &F, basis: &[Over<F>], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
    let mut division = Division::new(field, basis);
    let reduce = |f: &Over<F>| {
        let mut reduced = part(f, []);
        division.remainder(f, 1, cancel, |c, monomial| reduced.push(c, monomial)).map(|()| reduced)
    };
    basis.iter().map(reduce).collect()
}

/// Division by a marked basis. Monomials are numbered so that each reduces to lower numbers only.
pub struct Division<'a, F: Field> {
    field: &'a F,
    basis: &'a [Over<F>],
    masks: Vec<u64>,
    numbers: HashMap<Vec<u32>, usize>,
    rewrites: Vec<Rewrite<'a, F>>,
}

/// How a monomial reduces.
struct Rewrite<'a, F: Field> {
    monomial: Vec<u32>,
    reducer: Option<&'a Over<F>>,
    /// The numbers of the other monomials of that multiple of the reducer.
    tail: Vec<usize>,
}

impl<'a, F: Field> Division<'a, F> {
    pub fn new(field: &'a F, basis: &'a [Over<F>]) -> Self {
        let masks = basis.iter().map(|f| mask(f.lead())).collect();
        Division { field, basis, masks, numbers: HashMap::default(), rewrites: Vec::new() }
    }

    fn open(&self, monomial: Vec<u32>) -> Result<Rewrite<'a, F>, Error> {
        let absent = !mask(&monomial);
        let fitting =
            self.basis.iter().zip(&self.masks).filter(|(f, mask)| *mask & absent == 0 && divides(f.lead(), &monomial));
        let reducer = fitting.map(|fit| fit.0).min_by_key(|f| f.len());
        if monomial[0] > MAX_MARKED_DEGREE {
            Err(Error::Degree)
        } else {
            Ok(Rewrite { monomial, reducer, tail: Vec::new() })
        }
    }

    fn number(&mut self, monomial: &[u32], cancel: &Cancel) -> Result<usize, Error> {
        if let Some(&number) = self.numbers.get(monomial) {
            return Ok(number);
        }
        let mut path = vec![self.open(monomial.to_vec())?];
        while let Some(rewrite) = path.last_mut() {
            if let Some(f) = rewrite.reducer.filter(|f| rewrite.tail.len() + 1 < f.len()) {
                let factors = rewrite.monomial.iter().zip(f.lead()).zip(f.term(rewrite.tail.len() + 1).1);
                let next: Vec<u32> = factors.map(|((own, lead), other)| own - lead + other).collect();
                match self.numbers.get(&next) {
                    Some(&number) => rewrite.tail.push(number),
                    None => path.push(self.open(next)?),
                }
            } else if let Some(rewrite) = path.pop() {
                cancel.check()?;
                path.last_mut().into_iter().for_each(|parent| parent.tail.push(self.rewrites.len()));
                self.numbers.insert(rewrite.monomial.clone(), self.rewrites.len());
                self.rewrites.push(rewrite);
            }
        }
        Ok(self.rewrites.len() - 1)
    }

    /// Emits the terms of the remainder of `f` without its first `skip` terms.
    pub fn remainder(
        &mut self,
        f: &Over<F>,
        skip: usize,
        cancel: &Cancel,
        mut emit: impl FnMut(F::Element, &[u32]),
    ) -> Result<(), Error> {
        let field = self.field;
        let mut sum = BTreeMap::new();
        for (coefficient, monomial) in (skip..f.len()).map(|place| f.term(place)) {
            let entry = sum.entry(self.number(monomial, cancel)?);
            entry.and_modify(|like| *like = field.add(like, coefficient)).or_insert_with(|| coefficient.clone());
        }
        while let Some((number, coefficient)) = sum.pop_last() {
            cancel.check()?;
            match &self.rewrites[number] {
                _ if field.is_zero(&coefficient) => {}
                Rewrite { monomial, reducer: None, .. } => emit(coefficient, monomial),
                Rewrite { reducer: Some(reducer), tail, .. } => {
                    let factor = field.neg(&coefficient);
                    for (&lower, (c, _)) in tail.iter().zip(reducer.terms().skip(1)) {
                        let term = field.mul(&factor, c);
                        sum.entry(lower).and_modify(|like| *like = field.add(like, &term)).or_insert(term);
                    }
                }
            }
        }
        Ok(())
    }
}

/// The terms that tie with the leading one under all `weights`.
pub fn initial_forms<E: Clone>(basis: &[Polynomial<E>], weights: &[Vector]) -> Vec<Polynomial<E>> {
    let ties = |difference: Vector| weights.iter().all(|weight| dot(weight, &difference).is_zero());
    basis.iter().map(|f| part(f, differences(f).map(ties))).collect()
}

/// The terms of greatest weight, of a polynomial that need not be marked.
pub fn leading_form<E: Clone>(f: &Polynomial<E>, weight: &[Int]) -> Polynomial<E> {
    let weigh = |exponents: &[u32]| exponents.iter().zip(weight).fold(Int::ZERO, |sum, (&e, w)| sum + w * &e.into());
    let weights = Vec::from_iter(f.terms().map(|term| weigh(term.1)));
    let greatest = weights.iter().max();
    let mut form = Polynomial::zero();
    for (c, monomial) in (0..f.len()).filter(|&place| Some(&weights[place]) == greatest).map(|place| f.term(place)) {
        form.push(c.clone(), monomial);
    }
    form
}
