//! Factors in one variable over a finite field: by their degrees, and then at random, as in Cantor and Zassenhaus, "A
//! new algorithm for factoring polynomials over finite fields". The degrees are searched by baby steps and giant steps,
//! as in Kaltofen and Shoup, "Subquadratic-time factoring of polynomials over finite fields".

use super::binary;
use super::fields::Finite;
use super::residue_ring::{Composition, ResidueRing};
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Int, Random};

impl<F: Finite> Univariate<'_, F> {
    fn variable(&self) -> Dense<F> {
        vec![F::Element::default(), self.0.one()]
    }

    pub(crate) fn is_square_free(&self, f: &[F::Element]) -> bool {
        self.gcd(f, &self.derivative(f)).len() == 1
    }

    pub(crate) fn is_irreducible(&self, f: &[F::Element], cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.is_square_free(f) && self.by_degrees(f, cancel)?.iter().all(|part| part.1 + 1 == f.len()))
    }

    /// The distinct roots of a polynomial; none for zero.
    pub(crate) fn roots(&self, f: &[F::Element], cancel: &Cancel) -> Result<Vec<F::Element>, Error> {
        let mut linear = self.monic(f);
        if linear.len() > 2 {
            let power = ResidueRing::new(self.0, &linear).power(&self.variable(), &self.0.size(), cancel)?;
            linear = self.gcd(&linear, &self.sub(&power, &self.variable()));
        }
        Ok(self.of_degree(linear, 1, cancel)?.iter().map(|factor| self.0.neg(&factor[0])).collect())
    }

    /// The monic factors of a square-free polynomial.
    pub(crate) fn irreducibles(&self, f: &[F::Element], cancel: &Cancel) -> Result<Vec<Dense<F>>, Error> {
        if self.0.size() == Int::from(2) && f.len() <= binary::MAX_DEGREE {
            let factors = binary::irreducibles(&Vec::from_iter(f.iter().map(|c| !self.0.is_zero(c))), cancel)?;
            return Ok(factors.iter().map(|g| g.iter().map(|&bit| self.0.element(bit.into())).collect()).collect());
        }
        let mut factors = Vec::new();
        for (part, degree) in self.by_degrees(f, cancel)? {
            factors.extend(self.of_degree(part, degree, cancel)?);
        }
        Ok(factors)
    }

    /// The products of the factors of each degree of a square-free polynomial, with those degrees.
    pub(crate) fn by_degrees(&self, f: &[F::Element], cancel: &Cancel) -> Result<Vec<(Dense<F>, usize)>, Error> {
        let mut rest = self.monic(f);
        let mut parts = Vec::new();
        if rest.len() > 2 {
            let steps = if f.len() < 16 { 1 } else { (f.len() / 2).isqrt() };
            let mut ring = ResidueRing::new(self.0, &rest);
            let mut babies = vec![self.variable(), ring.power(&self.variable(), &self.0.size(), cancel)?];
            let frobenius = Composition::frobenius(&ring, &babies[1], steps - 1, cancel)?;
            while babies.len() <= steps {
                babies.push(frobenius.apply(&ring, &babies[babies.len() - 1], cancel)?);
            }
            let mut stride = babies.pop().unwrap_or_default();
            let mut giant = stride.clone();
            let mut composition = None;
            // No factor of the rest has a degree up to this.
            let mut searched = 0;
            while 2 * (searched + 1) < rest.len() {
                if searched > 0 {
                    let uses = (rest.len() / 2 - searched).div_ceil(steps);
                    let step = match composition.take() {
                        Some(step) => step,
                        None => Composition::new(&ring, &stride, uses, cancel)?,
                    };
                    giant = step.apply(&ring, &giant, cancel)?;
                    composition = Some(step);
                }
                let differences: Vec<Dense<F>> = babies.iter().rev().map(|baby| self.sub(&giant, baby)).collect();
                let product = differences[1..].iter().fold(differences[0].clone(), |product, a| ring.mul(&product, a));
                let common = self.gcd(&rest, &product);
                if common.len() > 1 {
                    rest = self.divide(&rest, &common).0;
                    self.sort_interval(common, searched + 1, &differences, &mut parts);
                }
                searched += steps;
                if 2 * (searched + 1) < rest.len() && 4 * rest.len() <= 3 * ring.degree() {
                    ring = ResidueRing::new(self.0, &rest);
                    babies.iter_mut().chain([&mut stride, &mut giant]).for_each(|a| *a = self.divide(a, &rest).1);
                    composition = None;
                }
                cancel.check()?;
            }
        }
        if rest.len() > 1 {
            let degree = rest.len() - 1;
            parts.push((rest, degree));
        }
        Ok(parts)
    }

    /// Sorts factors whose degrees are from `first` on, each of which divides the difference for its degree.
    fn sort_interval(
        &self,
        mut f: Dense<F>,
        first: usize,
        differences: &[Dense<F>],
        parts: &mut Vec<(Dense<F>, usize)>,
    ) {
        for (degree, difference) in (first..).zip(differences) {
            let left = f.len() - 1;
            if left < 2 * degree || degree + 1 == first + differences.len() {
                parts.extend((left > 0).then(|| (f, if left < 2 * degree { left } else { degree })));
                return;
            }
            let part = self.gcd(difference, &f);
            if part.len() > 1 {
                f = self.divide(&f, &part).0;
                parts.push((part, degree));
            }
        }
    }

    /// The factors of a monic product of distinct irreducibles of this degree.
    pub(crate) fn of_degree(&self, f: Dense<F>, degree: usize, cancel: &Cancel) -> Result<Vec<Dense<F>>, Error> {
        if f.len() <= degree + 1 {
            return Ok(Vec::from_iter((f.len() > 1).then_some(f)));
        }
        let mut random = Random::new(1);
        let ring = ResidueRing::new(self.0, &f);
        let power = if degree > 1 { ring.power(&self.variable(), &self.0.size(), cancel)? } else { Vec::new() };
        let frobenius = Composition::frobenius(&ring, &power, 2 * (degree - 1), cancel)?;
        let mut factors = Vec::new();
        let mut unsplit = vec![f.clone()];
        while !unsplit.is_empty() {
            // A trace is constant modulo each factor.
            let start = self.trimmed((1..f.len()).map(|_| self.0.random(&mut random)).collect());
            let mut trace = start.clone();
            for _ in 1..degree {
                trace = self.add(&frobenius.apply(&ring, &trace, cancel)?, &start);
            }
            let mut pending: Vec<_> = unsplit.drain(..).map(|g| (self.divide(&trace, &g).1, g)).collect();
            while let Some((trace, g)) = pending.pop() {
                if g.len() == degree + 1 {
                    factors.push(g);
                } else if trace.len() <= 1 {
                    unsplit.push(g);
                } else {
                    let half = self.half(&g, &trace, &mut random, cancel)?;
                    let halves = [self.divide(&g, &half).0, half].into_iter().filter(|h| h.len() > 1);
                    pending.extend(halves.map(|h| (self.divide(&trace, &h).1, h)));
                }
            }
        }
        Ok(factors)
    }

    /// The factors of `f` modulo which `trace` lies in a random half of the field.
    fn half(
        &self,
        f: &[F::Element],
        trace: &[F::Element],
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Dense<F>, Error> {
        let ring = ResidueRing::new(self.0, f);
        if self.0.characteristic() == Int::from(2) {
            let start = self.scaled(trace, &self.0.random_unit(random));
            let sum = (1..self.0.degree()).fold(start.clone(), |sum, _| self.add(&ring.mul(&sum, &sum), &start));
            return Ok(self.gcd(f, &sum));
        }
        let shifted = self.sub(trace, &[self.0.random(random)]);
        let character = ring.power(&shifted, &self.0.size().shifted_down(1), cancel)?;
        Ok(self.gcd(f, &self.sub(&character, &[self.0.one()])))
    }
}
