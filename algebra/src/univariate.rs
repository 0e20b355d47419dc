//! Dense polynomials in one variable, by ascending exponent and without a zero at the top.

use crate::field::{Arithmetic, Field, schoolbook};

pub type Dense<A> = Vec<<A as Field>::Element>;

/// The polynomials in one variable over a field.
#[derive(Clone, Copy)]
pub struct Univariate<'a, A>(pub &'a A);

impl<A: Arithmetic> Univariate<'_, A> {
    pub fn trimmed(&self, mut f: Dense<A>) -> Dense<A> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    pub fn scaled(&self, f: &[A::Element], factor: &A::Element) -> Dense<A> {
        self.trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    /// Monic, unless it is zero.
    pub fn monic(&self, f: &[A::Element]) -> Dense<A> {
        f.last().and_then(|lead| self.0.inverse(lead)).map_or(Vec::new(), |inverse| self.scaled(f, &inverse))
    }

    pub fn derivative(&self, f: &[A::Element]) -> Dense<A> {
        self.trimmed(f.iter().zip(0usize..).skip(1).map(|(c, e)| self.0.mul(c, &self.0.integer(&e.into()))).collect())
    }

    pub fn add(&self, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
        let mut sum = f.to_vec();
        sum.resize(f.len().max(g.len()), Default::default());
        sum.iter_mut().zip(g).for_each(|(a, b)| *a = self.0.add(a, b));
        self.trimmed(sum)
    }

    /// As many terms of the power series `f / g` as `f` has. The constant term of `g` is not zero.
    pub fn series_quotient(&self, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
        let inverse = self.0.inverse(&g[0]).expect("the constant term is not zero");
        let mut reversed: Dense<A> = vec![Default::default(); f.len()];
        for (k, c) in (0..f.len()).rev().zip(f) {
            reversed[k] = self.0.mul(&self.0.add(c, &self.0.neg(&self.0.dot(&reversed[k + 1..], &g[1..]))), &inverse);
        }
        reversed.reverse();
        reversed
    }

    pub fn sub(&self, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), Default::default());
        difference.iter_mut().zip(g).for_each(|(a, b)| *a = self.0.add(a, &self.0.neg(b)));
        self.trimmed(difference)
    }

    pub fn mul(&self, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
        if f.is_empty() || g.is_empty() {
            return Vec::new();
        }
        if let ([c], h) | (h, [c]) = (f, g) {
            return self.scaled(h, c);
        }
        let is_long = f.len().min(g.len()) >= self.0.crossover();
        self.trimmed(if is_long { self.0.long_product(f, g) } else { schoolbook(self.0, f, g) })
    }

    /// So many first coefficients of a product, with any zeros at the top.
    pub fn low_product(&self, f: &[A::Element], g: &[A::Element], length: usize) -> Dense<A> {
        let mut product = self.mul(&f[..length.min(f.len())], &g[..length.min(g.len())]);
        product.resize(length, Default::default());
        product
    }

    /// The quotient of `x` to the degree of `g` plus `length − 1` by `g`, which has that length. By Newton's iteration.
    pub fn reciprocal(&self, g: &[A::Element], length: usize) -> Dense<A> {
        let reversed: Dense<A> = g.iter().rev().take(length).cloned().collect();
        let mut lengths = vec![length];
        while lengths[lengths.len() - 1] > 16 {
            lengths.push(lengths[lengths.len() - 1].div_ceil(2));
        }
        let mut one = vec![self.0.one()];
        one.resize(lengths.pop().unwrap_or(1), Default::default());
        let mut inverse = self.series_quotient(&one, &reversed);
        for length in lengths.into_iter().rev() {
            let error = self.low_product(&reversed, &inverse, length).split_off(inverse.len());
            inverse.extend(self.low_product(&error, &inverse, error.len()).iter().map(|c| self.0.neg(c)));
        }
        inverse.reverse();
        inverse
    }

    /// Like [`Univariate::divide`], by a [`Univariate::reciprocal`] that is at least as long as the quotient.
    pub fn divide_by(&self, f: &[A::Element], g: &[A::Element], reciprocal: &[A::Element]) -> (Dense<A>, Dense<A>) {
        let degree = g.len() - 1;
        let Some(top) = f.get(degree..).filter(|top| !top.is_empty()) else { return (Vec::new(), f.to_vec()) };
        let mut quotient = self.mul(top, &reciprocal[reciprocal.len() - top.len()..]);
        quotient.drain(..quotient.len().min(top.len() - 1));
        let remainder = self.sub(&f[..degree], &self.low_product(&quotient, g, degree));
        (quotient, remainder)
    }

    /// The quotient and the remainder by `g`, which is not zero.
    pub fn divide(&self, f: &[A::Element], g: &[A::Element]) -> (Dense<A>, Dense<A>) {
        let (lead, tail) = g.split_last().expect("the divisor is not zero");
        let inverse = self.0.inverse(lead).expect("the top coefficient is not zero");
        if f.len() <= g.len() + 2 {
            return self.divide_shortly(f, tail, &inverse);
        } else if g.len().min(f.len() - g.len()) / 8 >= self.0.crossover() {
            return self.divide_by(f, g, &self.reciprocal(g, f.len() - tail.len()));
        }
        let reversed: Dense<A> = tail.iter().rev().cloned().collect();
        let mut quotient: Dense<A> = vec![Default::default(); f.len().saturating_sub(tail.len())];
        let rest = |c: &A::Element, a: &[_], b: &[_]| self.0.add(c, &self.0.neg(&self.0.dot(a, b)));
        for k in (0..quotient.len()).rev() {
            quotient[k] = self.0.mul(&rest(&f[k + tail.len()], &quotient[k + 1..], &reversed), &inverse);
        }
        let remainder = (0..tail.len().min(f.len())).map(|k| rest(&f[k], &quotient, &reversed[tail.len() - 1 - k..]));
        let remainder = self.trimmed(remainder.collect());
        (quotient, remainder)
    }

    /// The same a term of the quotient at a time, which is quicker if it has few.
    fn divide_shortly(&self, f: &[A::Element], tail: &[A::Element], inverse: &A::Element) -> (Dense<A>, Dense<A>) {
        let mut rest = f.to_vec();
        let mut quotient = Vec::new();
        while rest.len() > tail.len()
            && let Some(top) = rest.pop()
        {
            quotient.insert(0, self.0.mul(&top, inverse));
            let factor = self.0.neg(&quotient[0]);
            let start = rest.len() - tail.len();
            rest[start..].iter_mut().zip(tail).for_each(|(a, b)| *a = self.0.add(a, &self.0.mul(&factor, b)));
        }
        (quotient, self.trimmed(rest))
    }

    /// Euclid's algorithm until a remainder has at most `length` coefficients: that, and its cofactor of `g`.
    fn euclid(&self, f: &[A::Element], g: &[A::Element], length: usize) -> (Dense<A>, Dense<A>) {
        let mut previous = (f.to_vec(), Vec::new());
        let mut current = (g.to_vec(), vec![self.0.one()]);
        while current.0.len() > length {
            let (quotient, remainder) = self.divide(&previous.0, &current.0);
            let next = (remainder, self.sub(&previous.1, &self.mul(&quotient, &current.1)));
            previous = std::mem::replace(&mut current, next);
        }
        current
    }

    /// Monic, unless both are zero.
    pub fn gcd(&self, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
        self.gcd_unless(f, g, &|| false)
    }

    /// The same, or zero once it is told to stop.
    pub fn gcd_unless(&self, f: &[A::Element], g: &[A::Element], stops: &dyn Fn() -> bool) -> Dense<A> {
        let mut previous = f.to_vec();
        let mut current = g.to_vec();
        while !current.is_empty() {
            if current.len() == 1 {
                return vec![self.0.one()];
            } else if current.len() > 1 << 10 && stops() {
                return Vec::new();
            } else if previous.len() == current.len() + 1 && self.0.euclid_step(&mut previous, &current) {
                previous = self.trimmed(previous);
            } else if previous.len() >= current.len() {
                previous = self.divide(&previous, &current).1;
            }
            std::mem::swap(&mut previous, &mut current);
        }
        self.monic(&previous)
    }

    /// The inverse of `g` modulo `f`, which has the greater degree, if there is one.
    pub fn inverse(&self, g: &[A::Element], f: &[A::Element]) -> Option<Dense<A>> {
        let (constant, cofactor) = self.euclid(f, g, 1);
        Some(self.scaled(&cofactor, &self.0.inverse(constant.first()?)?))
    }

    /// The monic minimal polynomial of a sequence that has a linear recurrence of at most half its length.
    pub fn recurrence(&self, sequence: &[A::Element]) -> Dense<A> {
        let mut power: Dense<A> = vec![Default::default(); sequence.len()];
        power.push(self.0.one());
        let (_, f) = self.euclid(&power, &self.trimmed(sequence.iter().rev().cloned().collect()), sequence.len() / 2);
        self.scaled(&f, &self.0.inverse(&f[f.len() - 1]).expect("the top coefficient is not zero"))
    }
}
