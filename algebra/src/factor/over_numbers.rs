//! Gcds and factors over the rationals and over number fields, from their images modulo primes.

use super::decomposition::{Division, Factorial};
use super::fields::{Embeddings, Stored, Vectors};
use super::images::{Common, Images};
use super::reductions::{Reductions, with_embeddings};
use super::remainders::Remainders;
use super::sparse::{Integers, Polynomials, is_constant, width};
use super::tower::Tower;
use super::trager::{self, Norms};
use super::zassenhaus;
use crate::polynomial::Polynomial;
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int, Random};

const RING: Polynomials<'static, Integers> = Polynomials(&Integers);

pub struct OverNumbers<'a> {
    tower: &'a Tower,
    /// Of the field.
    reductions: &'a Reductions,
    /// Of the rationals, in which norms are factored.
    rationals: &'a Reductions,
    random: Random,
    cancel: &'a Cancel,
    /// The guesses that were given up. Each lets the next take other primes, more of them, and larger points.
    failures: usize,
}

/// Factors in the first variable at a point.
struct Specialisation {
    point: Vec<Int>,
    parts: Vec<Stored>,
}

impl<'a> OverNumbers<'a> {
    pub fn new(tower: &'a Tower, [reductions, rationals]: &'a [Reductions; 2], cancel: &'a Cancel) -> Self {
        OverNumbers { tower, reductions, rationals, random: Random::new(1), cancel, failures: 0 }
    }

    /// The places of the primes for one guess. A wrong image spoils all that follow, so there must be an end.
    fn places(&self, f: &Stored) -> std::ops::Range<usize> {
        let bits = f.terms().map(|term| term.0.bits()).max().unwrap_or(0) + f.degree() as usize;
        self.failures..self.failures + (((4 + bits / 8) * self.tower.degree()) << self.failures.min(24))
    }

    fn common<F: Vectors>(
        &mut self,
        maps: &Embeddings<F>,
        f: &Stored,
        g: &Stored,
    ) -> Result<Option<Common<Polynomial<u32>>>, Error> {
        let top = [f, g].map(|h| self.degrees(h));
        let mut images = Images { field: &maps.field, random: &mut self.random, cancel: self.cancel };
        let mut divisors: Vec<Polynomial<F::Element>> = Vec::new();
        let mut is_greatest = false;
        for embedding in 0..maps.points.len() {
            match images.common(&maps.image(f, embedding), &maps.image(g, embedding), [&top[0], &top[1]])? {
                None => return Ok(None),
                Some(Common::Nothing) => return Ok(Some(Common::Nothing)),
                Some(Common::All(which)) => return Ok(Some(Common::All(which))),
                Some(Common::Part(divisor, _)) if divisors.iter().any(|other| other.lead() != divisor.lead()) => {
                    return Ok(None);
                }
                Some(Common::Part(divisor, meets_bounds)) => {
                    divisors.push(divisor);
                    is_greatest = meets_bounds;
                }
            }
        }
        Ok(Some(Common::Part(maps.preimage(&divisors), is_greatest)))
    }

    /// The factors of `f` at a random point, if it keeps its degree and is square-free there.
    fn specialise(&mut self, f: &Stored) -> Result<Option<Specialisation>, Error> {
        let variables = width(f) - self.generators();
        let mut point = vec![Int::ONE; width(f)];
        for (v, a) in point.iter_mut().enumerate().take(variables).skip(1) {
            // The second variable is lifted densely, so it need not be general.
            let bound = 1 << ((if v == 1 { 1 } else { 7 }) + 2 * self.failures).min(60);
            *a = Int::from(self.random.between(1, bound) * [1, -1][self.random.below(2)]);
        }
        let kept: Vec<usize> = [0].into_iter().chain(variables..width(f)).collect();
        let image = RING.selected(&RING.dilated(f, &point), &kept);
        if image.is_empty() || image.lead()[1] < f.lead()[1] {
            return Ok(None);
        }
        let [repeated, ..] = self.cofactors(&image, &RING.derivative(&image, 0))?;
        if !self.is_unit(&repeated) {
            return Ok(None);
        }
        point.truncate(variables);
        let image = RING.normal(image);
        Ok(Some(Specialisation { point, parts: self.irreducibles(&image)? }))
    }

    /// The images of all factors of `f` but the last. Unless the parts are `in_order`, this joins and orders them.
    fn factor_images<F: Vectors>(
        &mut self,
        maps: &Embeddings<F>,
        f: &Stored,
        start: &mut Specialisation,
        mut in_order: bool,
    ) -> Result<Option<Vec<Polynomial<u32>>>, Error> {
        let ring = Polynomials(&maps.field);
        let line = Univariate(&maps.field);
        let point: Vec<F::Element> = start.point.iter().map(|a| maps.field.integer(a)).collect();
        let mut found: Vec<Vec<Polynomial<F::Element>>> = Vec::new();
        for embedding in 0..maps.points.len() {
            let image = maps.image(f, embedding);
            let dense = |h: &Polynomial<F::Element>, degree: u32| line.monic(&ring.on_axis(h, 0, degree));
            let before: Vec<_> = start.parts.iter().map(|g| dense(&maps.image(g, embedding), g.lead()[1])).collect();
            if point.iter().any(|a| maps.field.is_zero(a)) || before.iter().any(Vec::is_empty) {
                return Ok(None);
            }
            let whole = dense(&ring.dilated(&image, &point), f.lead()[1]);
            if whole.is_empty() || !line.is_square_free(&whole) {
                return Ok(None);
            }
            let mut after = before.clone();
            let mut images = Images { field: &maps.field, random: &mut self.random, cancel: self.cancel };
            let Some(factors) = images.factors(&image, &point, &mut after, in_order)? else { return Ok(None) };
            if after != before {
                if in_order {
                    return Ok(None);
                }
                let joined = |product: &Vec<F::Element>| {
                    let members = start.parts.iter().zip(&before).filter(|(_, g)| line.divide(product, g).1.is_empty());
                    members.fold(RING.one(1 + self.generators()), |joined, member| self.product(&joined, member.0))
                };
                start.parts = after.iter().map(joined).collect();
            }
            in_order = true;
            found.resize(factors.len(), Vec::new());
            found.iter_mut().zip(factors).for_each(|(images, factor)| images.push(factor));
        }
        Ok(Some(found.iter().map(|images| maps.preimage(images)).collect()))
    }

    /// The factors of a polynomial in several variables, from those at a point.
    fn lift(&mut self, f: &Stored, mut start: Specialisation) -> Result<Option<Vec<Stored>>, Error> {
        let mut remainders: Vec<Remainders> = Vec::new();
        for place in self.places(f) {
            if start.parts.len() == 1 {
                return Ok(Some(vec![f.clone()]));
            }
            let reduction = self.reductions.get(self.tower, place, self.cancel)?;
            let in_order = !remainders.is_empty();
            let Some(images) =
                with_embeddings!(&*reduction, maps => self.factor_images(maps, f, &mut start, in_order))?
            else {
                return Ok(None);
            };
            remainders.resize(images.len(), Remainders::new());
            remainders.iter_mut().zip(&images).for_each(|(sum, image)| sum.add(reduction.base(), image));
            let guesses: Option<Vec<Stored>> = remainders.iter().map(|sum| sum.guess(f.term(0).0)).collect();
            if let Some(mut factors) = guesses
                && factors.iter().zip(&start.parts).all(|(factor, part)| factor.lead()[1] == part.lead()[1])
                && let Some(rest) = factors.iter().try_fold(f.clone(), |rest, g| self.quotient(&rest, g))
            {
                factors.push(rest);
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }
}

impl Factorial for OverNumbers<'_> {
    type Domain = Integers;

    fn ring(&self) -> Polynomials<'_, Integers> {
        RING
    }

    fn generators(&self) -> usize {
        self.tower.generators
    }

    fn product(&self, f: &Stored, g: &Stored) -> Stored {
        self.tower.product(f, g)
    }

    fn quotient(&self, f: &Stored, g: &Stored) -> Option<Stored> {
        self.tower.quotient(f, g)
    }

    fn normal(&mut self, f: Stored) -> Result<Stored, Error> {
        self.tower.normal(f, self.cancel)
    }

    fn common_divisor(&mut self, f: &Stored, g: &Stored) -> Result<Option<Division<Int>>, Error> {
        let scale = f.term(0).0.gcd(g.term(0).0);
        let mut remainders = Remainders::new();
        for place in self.places(if f.len() < g.len() { f } else { g }) {
            let reduction = self.reductions.get(self.tower, place, self.cancel)?;
            let common = match with_embeddings!(&*reduction, maps => self.common(maps, f, g))? {
                None => continue,
                Some(Common::Nothing) => Common::Nothing,
                Some(Common::All(which)) => Common::All(which),
                Some(Common::Part(image, is_greatest)) => {
                    remainders.add(reduction.base(), &image);
                    let Some(guess) = remainders.guess(&scale) else { continue };
                    Common::Part(guess, is_greatest)
                }
            };
            if let Some(division) = self.confirm(f, g, common)? {
                return Ok(Some(division));
            }
        }
        self.failures += 1;
        Ok(None)
    }

    fn irreducibles(&mut self, f: &Stored) -> Result<Vec<Stored>, Error> {
        if width(f) == 1 {
            return zassenhaus::irreducibles(&RING.on_axis(f, 0, f.lead()[1]), self.cancel);
        } else if width(f) == 1 + self.generators() {
            let is_rational = f.terms().all(|term| term.1[1..].iter().all(|&e| e == 0));
            let parts = if is_rational { self.simple_factors(f)? } else { None };
            let mut factors = Vec::new();
            for part in parts.unwrap_or_else(|| vec![f.clone()]) {
                factors.extend(trager::irreducibles(self, self.tower, &part, 0, self.cancel)?);
            }
            return Ok(factors);
        }
        let before = self.failures;
        loop {
            self.cancel.check()?;
            if let Some(start) = self.specialise(f)?
                && let Some(factors) = self.lift(f, start)?
            {
                self.failures = before;
                return Ok(factors);
            }
            self.failures += 1;
        }
    }

    fn root(&self, _: &Stored) -> (Stored, u32) {
        unreachable!("only constants have no derivative in characteristic zero")
    }
}

impl Norms for OverNumbers<'_> {
    fn simple_factors(&mut self, norm: &Stored) -> Result<Option<Vec<Stored>>, Error> {
        let tower = &Tower::new(&Int::ZERO, 0);
        let mut rationals = OverNumbers { tower, reductions: self.rationals, random: self.random.clone(), ..*self };
        let f = RING.selected(norm, &[0]);
        if !is_constant(&rationals.cofactors(&f, &RING.derivative(&f, 0))?[0]) {
            return Ok(None);
        }
        Ok(Some(rationals.irreducibles(&f)?.iter().map(|factor| RING.restored(factor, &[0], width(norm))).collect()))
    }

    fn take_gcd(&mut self, f: &Stored, g: &Stored) -> Result<[Stored; 2], Error> {
        self.cofactors(f, g).map(|[gcd, quotient, _]| [gcd, quotient])
    }
}
