//! Chooses the representation for gcds and factors over a prime field, a finite field or a number field.
//!
//! A finite field with too few points is replaced by an extension. Gcds and square-free parts are the same there, and
//! a factor is the product of an orbit under the Frobenius map.

use std::sync::OnceLock;

use super::decomposition::{Factorial, Powers};
use super::fields::{Embeddings, Galois, Stored, Vectors, Zech};
use super::over_finite::OverFinite;
use super::over_numbers::OverNumbers;
use super::reductions::Reductions;
use super::sparse::{Domain, Integers, Polynomials, degrees, is_constant, rewritten, width};
use super::tower::Tower;
use crate::field::{Ground, SmallField};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Int, Random};

/// A field of at least so many bits is tried as it is.
const ENOUGH: usize = 9;
/// The most elements of a field with tables.
const TABLE: u64 = 1 << 16;
/// The bits of a field in which bad luck is rare.
const LARGE: usize = 33;

/// What is asked, of polynomials that are not zero.
enum Question<'a, E> {
    Gcd(&'a Polynomial<E>, &'a Polynomial<E>),
    SquareFree(&'a Polynomial<E>),
    Factors(&'a Polynomial<E>),
}

impl<E> Question<'_, E> {
    fn answer<R: Factorial<Domain: Domain<Element = E>>>(&self, ring: &mut R) -> Result<Powers<R>, Error> {
        match self {
            Question::Gcd(f, g) => ring.cofactors(f, g).map(|[gcd, ..]| vec![(gcd, 1)]),
            Question::SquareFree(f) => Ok(ring.separable_parts(f)?.into_iter().map(|part| (part.0, part.1)).collect()),
            Question::Factors(f) => ring.factors(f),
        }
    }
}

/// A finite field inside one in which images are computed.
#[derive(Debug)]
enum Level {
    Prime(Embeddings<SmallField>),
    Table(Embeddings<Zech>),
    Polynomials(Embeddings<Galois>),
}

/// A field that is algebraic over its prime field. Beyond the primes of 31 bits, it is the prime field.
#[derive(Debug)]
pub struct Constants {
    pub tower: Tower,
    ground: Ground,
    /// Of the field, and of the rationals.
    reductions: [Reductions; 2],
    /// The field itself, an extension with tables, and a large one.
    levels: [OnceLock<Level>; 3],
}

/// Least natural residues, as words.
fn words(f: &Stored) -> Polynomial<u32> {
    f.map(|c| c.to_i64().unwrap_or_default() as u32)
}

impl Constants {
    pub fn new(characteristic: &Int, tower: Tower) -> Constants {
        Constants {
            tower,
            ground: Ground::new(characteristic),
            reductions: Default::default(),
            levels: Default::default(),
        }
    }

    fn level(&self, base: SmallField, level: usize, cancel: &Cancel) -> Result<&Level, Error> {
        if let Some(built) = self.levels[level].get() {
            return Ok(built);
        }
        let own = self.tower.degree();
        let size = |degree: usize| u64::from(base.prime).saturating_pow(degree as u32);
        let mut multiples = (1..).map(|factor| factor * own);
        let degree = match level {
            0 => Some(own),
            1 => multiples.find(|&degree| size(degree + own) > TABLE),
            _ => multiples.find(|&degree| size(degree) >> LARGE > 0),
        };
        let degree = degree.unwrap_or(own);
        let relations: Vec<Stored> = self.tower.relations.iter().map(|relation| relation.polynomial.clone()).collect();
        let built = if degree == 1 {
            Embeddings::new(base, base, &relations, true, cancel)?.map(Level::Prime)
        } else if size(degree) <= 2 * TABLE {
            Embeddings::new(base, Zech::new(base, degree), &relations, true, cancel)?.map(Level::Table)
        } else if let ([relation], true) = (&relations[..], degree == own) {
            let field = Galois::modulo(base, Polynomials(&base).on_axis(&words(relation), 0, own as u32));
            let point = vec![field.generator()];
            Some(Level::Polynomials(Embeddings::at(base, field, &relations, vec![point])))
        } else {
            Embeddings::new(base, Galois::new(base, degree, cancel)?, &relations, true, cancel)?.map(Level::Polynomials)
        };
        let built = built.ok_or(Error::Composite)?;
        Ok(self.levels[level].get_or_init(|| built))
    }

    fn answer_in<F: Vectors>(
        &self,
        maps: &Embeddings<F>,
        question: &Question<Int>,
        cancel: &Cancel,
    ) -> Result<Vec<(Stored, u32)>, Error> {
        let ring = Polynomials(&maps.field);
        let mut random = Random::new(1);
        let mut finite = OverFinite::new(&maps.field, &mut random, cancel);
        let mut found = match question {
            Question::Gcd(f, g) => Question::Gcd(&maps.image(f, 0), &maps.image(g, 0)).answer(&mut finite),
            Question::SquareFree(f) => Question::SquareFree(&maps.image(f, 0)).answer(&mut finite),
            Question::Factors(f) => Question::Factors(&maps.image(f, 0)).answer(&mut finite),
        }?;
        found.iter_mut().for_each(|part| part.0 = ring.normal(std::mem::replace(&mut part.0, Polynomial::zero())));
        let frobenius = |c: &F::Element| {
            (0..self.tower.degree()).fold(c.clone(), |c, _| maps.field.power(&c, maps.base.prime.into()))
        };
        let mut answer = Vec::new();
        while let Some((mut product, multiplicity)) = found.pop() {
            if maps.field.degree() > self.tower.degree() && matches!(question, Question::Factors(_)) {
                let mut conjugate = product.map(frobenius);
                while let Some(place) = found.iter().position(|other| other.0 == conjugate) {
                    product = ring.mul(&product, &found.swap_remove(place).0);
                    conjugate = conjugate.map(frobenius);
                }
            }
            answer.push((maps.preimage(&[product]).map(|&c| c.into()), multiplicity));
        }
        Ok(answer)
    }

    fn answer_modulo(
        &self,
        base: SmallField,
        question: &Question<Int>,
        cancel: &Cancel,
    ) -> Result<Vec<(Stored, u32)>, Error> {
        let (Question::Gcd(f, _) | Question::SquareFree(f) | Question::Factors(f)) = question;
        let is_small = u64::from(base.prime).saturating_pow(self.tower.degree() as u32) < 1 << (ENOUGH - 1);
        let is_univariate = || {
            let other = degrees(if let Question::Gcd(_, g) = question { g } else { f });
            degrees(f).iter().zip(other).take(width(f) - self.tower.generators).filter(|(a, b)| *a + b > 0).count() <= 1
        };
        for level in [usize::from(is_small && !is_univariate()), 2] {
            let answer = match self.level(base, level, cancel)? {
                Level::Prime(maps) => self.answer_in(maps, question, cancel),
                Level::Table(maps) => self.answer_in(maps, question, cancel),
                Level::Polynomials(maps) => self.answer_in(maps, question, cancel),
            };
            if !matches!(answer, Err(Error::Size)) {
                return answer;
            }
        }
        Err(Error::Size)
    }

    fn answer(&self, question: &Question<Int>, cancel: &Cancel) -> Result<Vec<(Stored, u32)>, Error> {
        match &self.ground {
            Ground::Rational(_) => question.answer(&mut OverNumbers::new(&self.tower, &self.reductions, cancel)),
            Ground::Large(field) => question.answer(&mut OverFinite::new(field, &mut Random::new(1), cancel)),
            Ground::Small(base) => self.answer_modulo(*base, question, cancel),
        }
    }

    /// The product over the prime field.
    pub fn mul(&self, f: &Stored, g: &Stored) -> Stored {
        match self.ground.small() {
            Some(field) => Polynomials(field).mul(&words(f), &words(g)).map(|&c| c.into()),
            None => self.tower.mul(f, g),
        }
    }

    /// The quotient over the prime field, or over the integers.
    pub fn quotient(&self, f: &Stored, g: &Stored) -> Option<Stored> {
        match self.ground.small() {
            Some(field) => Some(Polynomials(field).quotient(&words(f), &words(g))?.map(|&c| c.into())),
            None => self.tower.divide(f, g),
        }
    }

    /// The normal gcd of two polynomials that are not zero.
    pub fn gcd(&self, f: &Stored, g: &Stored, cancel: &Cancel) -> Result<Stored, Error> {
        Ok(self.answer(&Question::Gcd(f, g), cancel)?.swap_remove(0).0)
    }

    /// Coprime parts of a polynomial that is not zero, with their multiplicities: `irreducible` or only square-free.
    pub fn powers(&self, f: &Stored, irreducible: bool, cancel: &Cancel) -> Result<Vec<(Stored, u32)>, Error> {
        self.answer(&if irreducible { Question::Factors(f) } else { Question::SquareFree(f) }, cancel)
    }

    /// `f` without its factors that have no variable that `is_kept`.
    pub fn primitive_part(&self, f: Stored, is_kept: &dyn Fn(usize) -> bool, cancel: &Cancel) -> Result<Stored, Error> {
        let variables = width(&f);
        let first = variables - self.tower.generators;
        let top = degrees(&f);
        let (mut order, others): (Vec<usize>, Vec<usize>) = (0..variables).partition(|&v| v < first && is_kept(v));
        if others.iter().all(|&v| v >= first || top[v] == 0) {
            return Ok(f);
        }
        let kept = order.len();
        order.extend(&others);
        let sorted = Polynomials(&Integers).selected(&f, &order);
        let terms: Vec<_> = sorted.terms().collect();
        let mut groups: Vec<_> = terms.chunk_by(|a, b| a.1[..kept] == b.1[..kept]).collect();
        groups.sort_by_key(|group| group.len());
        let mut content: Stored = Polynomial::zero();
        for group in groups {
            let mut c = Polynomial::zero();
            group.iter().for_each(|term| c.push_term(term.0.clone(), &term.1[kept..]));
            content = if content.is_empty() { self.tower.normal(c, cancel)? } else { self.gcd(&content, &c, cancel)? };
            if is_constant(&content) {
                return Ok(f);
            }
        }
        let content =
            rewritten(&content, variables, |old, new| old.iter().zip(&others).for_each(|(&e, &v)| new[v] = e));
        self.tower.quotient(&f, &content).ok_or(Error::Composite)
    }
}
