//! Gcds and factors over one finite field, which must have enough points.

use super::decomposition::{Division, Factorial};
use super::fields::Finite;
use super::images::Images;
use super::sparse::{Polynomials, degrees, rewritten, width};
use crate::polynomial::Over;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Int, Random};

pub struct OverFinite<'a, F> {
    images: Images<'a, F>,
    /// The guesses that may yet fail, before [`Error::Size`] asks for a larger field.
    attempts: usize,
}

impl<'a, F: Finite> OverFinite<'a, F> {
    pub fn new(field: &'a F, random: &'a mut Random, cancel: &'a Cancel) -> Self {
        let attempts = if field.size().bits() > 31 { usize::MAX } else { 8 };
        OverFinite { images: Images { field, random, cancel }, attempts }
    }

    fn fail(&mut self) -> Result<(), Error> {
        self.attempts = self.attempts.checked_sub(1).ok_or(Error::Size)?;
        self.images.cancel.check()
    }

    /// The factors of `f`, from those at a random point.
    fn attempt(&mut self, f: &Over<F>) -> Result<Option<Vec<Over<F>>>, Error> {
        let ring = Polynomials(self.images.field);
        let line = Univariate(self.images.field);
        let mut point = self.images.point(width(f));
        point[0] = ring.0.one();
        let image = line.trimmed(ring.on_axis(&ring.dilated(f, &point), 0, f.lead()[1]));
        if image.len() <= f.lead()[1] as usize || !line.is_square_free(&image) {
            return Ok(None);
        }
        let mut parts: Vec<Dense<F>> = line.irreducibles(&image, self.images.cancel)?;
        let Some(mut factors) = self.images.factors(f, &point, &mut parts, false)? else { return Ok(None) };
        let Some(rest) = factors.iter().try_fold(f.clone(), |rest, g| ring.quotient(&rest, g)) else { return Ok(None) };
        factors.push(rest);
        Ok(Some(factors))
    }
}

impl<F: Finite> Factorial for OverFinite<'_, F> {
    type Domain = F;

    fn ring(&self) -> Polynomials<'_, F> {
        Polynomials(self.images.field)
    }

    fn common_divisor(&mut self, f: &Over<F>, g: &Over<F>) -> Result<Option<Division<F::Element>>, Error> {
        if let Some(common) = self.images.common(f, g, [&degrees(f), &degrees(g)])?
            && let Some(division) = self.confirm(f, g, common)?
        {
            return Ok(Some(division));
        }
        self.fail().map(|()| None)
    }

    fn irreducibles(&mut self, f: &Over<F>) -> Result<Vec<Over<F>>, Error> {
        let ring = Polynomials(self.images.field);
        if width(f) == 1 {
            let factors = Univariate(ring.0).irreducibles(&ring.on_axis(f, 0, f.lead()[1]), self.images.cancel)?;
            return Ok(factors.iter().map(|factor| ring.univariate(factor)).collect());
        }
        loop {
            match self.attempt(f)? {
                Some(factors) => return Ok(factors),
                None => self.fail()?,
            }
        }
    }

    fn root(&self, f: &Over<F>) -> (Over<F>, u32) {
        let field = self.images.field;
        let prime = field.characteristic().to_i64().expect("the characteristic divides an exponent") as u32;
        let exponent = field.size() / Int::from(prime);
        let root = rewritten(f, width(f), |old, new| new.iter_mut().zip(old).for_each(|(new, old)| *new = old / prime));
        (root.map(|c| field.raise(c, &exponent)), prime)
    }
}
