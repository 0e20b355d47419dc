//! Greatest common divisors from their images at points and modulo primes, as in Brown, "On Euclid's algorithm and the
//! computation of polynomial greatest common divisors". They are guesses, which a division must confirm.

use super::division::test_value;
use super::recursive::Nested::{self, Number, Sum};
use super::recursive::{Domain, ONE, ZERO};
use crate::field::Ground;
use crate::{Error, Int};

fn last_variable(f: &Nested) -> Option<usize> {
    let Sum(variable, coefficients) = f else { return None };
    coefficients.iter().filter_map(last_variable).max().or(Some(*variable))
}

impl Domain<'_> {
    /// The gcd of `f` and `g` in their common main variable, scaled to have the `initial`, which is a multiple of its
    /// own. The guess has at least the true degree. There is none if the field has too few points.
    pub fn guess_gcd(&self, [f, g, initial]: [&Nested; 3]) -> Result<Option<Nested>, Error> {
        let main = f.variable();
        let last = [f, g].into_iter().filter_map(last_variable).max().filter(|&last| last > main);
        if self.is_field() && last.is_none() {
            return Ok(Some(self.mul(&self.gcd(f, g)?, initial)));
        }
        // Newton's interpolation, or Garner's for primes: `vanishing` is zero in all images so far.
        let mut guess = ZERO;
        let mut vanishing = ONE;
        let mut prime = Int::from(1 << 30);
        let last = last.filter(|_| self.is_field());
        for step in (0i64..).take_while(|&step| !self.is_field() || self.modulus > step.into()) {
            self.cancel.check()?;
            let value = self.residue(test_value(last.unwrap_or(0)) + step.into());
            let field = if self.is_field() {
                self.clone()
            } else {
                prime = std::iter::successors(Some(prime), |n| Some(n - &Int::ONE))
                    .skip(1)
                    .find(Int::is_probable_prime)
                    .unwrap_or_default();
                Domain::new(Ground::new(&prime), self.variables, self.cancel)
            };
            let image = |h: &Nested| field.evaluate(h, &|variable| (Some(variable) == last).then(|| value.clone()));
            let images = [f, g, initial].map(image);
            if [f, g].iter().zip(&images).any(|(h, image)| (image.variable(), image.degree()) != (main, h.degree())) {
                continue;
            }
            let Some(found) = field.guess_gcd(images.each_ref())? else { return Ok(None) };
            let [degree, so_far] = [&found, &guess].map(|h| h.coefficients(main).len());
            if degree < so_far {
                guess = ZERO;
                vanishing = ONE;
            } else if degree > so_far && !guess.is_zero() {
                continue;
            }
            let Some(error) = field.divide(&field.sub(found, &image(&guess)), &image(&vanishing)) else {
                return Ok(None);
            };
            if error.is_zero() {
                return Ok(Some(guess));
            }
            let (error, factor) = match last {
                Some(variable) => (error, Nested::new(variable, vec![Number(self.residue(-&value)), ONE])),
                None => (
                    error.map(&|c| if c.shifted_up(1) > prime { c - &prime } else { c.clone() }),
                    Number(prime.clone()),
                ),
            };
            guess = self.add(guess, &self.mul(&error, &vanishing));
            vanishing = self.mul(&vanishing, &factor);
        }
        Ok(None)
    }
}
