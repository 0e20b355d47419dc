//! Polynomials in the transcendental generators, which are the numerators and denominators of a field.

use crate::factor::Factoriser;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, Int, Rational};

/// In grevlex order.
pub type Coefficient = Polynomial<Rational>;

#[derive(Clone, Debug)]
pub struct Coefficients {
    pub ring: Ring<Ground>,
    pub factoriser: Factoriser,
}

pub fn is_number(f: &Coefficient) -> bool {
    f.is_empty() || f.lead()[0] == 0
}

impl Coefficients {
    pub fn new(characteristic: &Int, variables: usize) -> Coefficients {
        let ring = Ring::new(Ground::new(characteristic), variables, Order::Grevlex);
        Coefficients { ring, factoriser: Factoriser::new(characteristic, variables) }
    }

    pub fn number(&self, value: Rational) -> Coefficient {
        self.ring.term(value, &[])
    }

    pub fn one(&self) -> Coefficient {
        self.number(Int::ONE.into())
    }

    pub fn scaled(&self, f: &Coefficient, factor: &Rational) -> Coefficient {
        f.map(|c| self.ring.field().mul(c, factor))
    }

    pub fn neg(&self, f: &Coefficient) -> Coefficient {
        f.map(|c| self.ring.field().neg(c))
    }

    pub fn mul(&self, f: &Coefficient, g: &Coefficient) -> Coefficient {
        match [(f, g), (g, f)].into_iter().find(|pair| pair.0.len() <= 1) {
            Some((term, _)) if term.is_empty() => Polynomial::zero(),
            Some((term, other)) => {
                self.ring.add_multiple(&Polynomial::zero(), 0, term.term(0).0, term.lead(), other, 0)
            }
            None => self.factoriser.product(f, g),
        }
    }

    /// The quotient by a divisor.
    pub fn divide(&self, f: &Coefficient, divisor: &Coefficient) -> Coefficient {
        if is_number(divisor) {
            return self.scaled(f, &self.ring.field().inverse(divisor.term(0).0).expect("the divisor is not zero"));
        }
        self.factoriser.quotient(f, divisor).expect("the divisor divides")
    }

    /// Of two that are not zero.
    pub fn gcd(&self, f: &Coefficient, g: &Coefficient, cancel: &Cancel) -> Result<Coefficient, Error> {
        if is_number(f) || is_number(g) { Ok(self.one()) } else { self.factoriser.gcd(f, g, cancel) }
    }

    /// Divides polynomials that are not zero by their gcd, and returns that.
    pub fn remove_content(&self, list: &mut [&mut Coefficient], cancel: &Cancel) -> Result<Coefficient, Error> {
        list.sort_by_key(|f| (f.lead()[0], f.len()));
        let Some(first) = list.first().filter(|first| !is_number(first)) else { return Ok(self.one()) };
        let mut content = Coefficient::clone(first);
        let mut quotients = vec![self.one()];
        for f in &list[1..] {
            // Most are multiples of the gcd so far, and a division is cheaper than another gcd.
            if let Some(quotient) = (quotients.len() > 1).then(|| self.factoriser.quotient(f, &content)).flatten() {
                quotients.push(quotient);
                continue;
            }
            let smaller = self.gcd(&content, f, cancel)?;
            if is_number(&smaller) {
                return Ok(smaller);
            }
            let lost = self.divide(&content, &smaller);
            quotients.iter_mut().for_each(|quotient| *quotient = self.mul(quotient, &lost));
            quotients.push(self.divide(f, &smaller));
            content = smaller;
        }
        list.iter_mut().zip(quotients).for_each(|(f, quotient)| **f = quotient);
        Ok(content)
    }

    /// The number that makes the first of some polynomials monic; over the rationals, that makes its lead positive and
    /// all their coefficients coprime integers.
    pub fn normaliser<'a>(&self, list: impl IntoIterator<Item = &'a Coefficient>) -> Rational {
        let field = self.ring.field();
        let mut numbers = list.into_iter().flat_map(|f| f.terms().map(|term| term.0)).peekable();
        let Some(&lead) = numbers.peek() else { return field.one() };
        if !field.is_rational() {
            return field.inverse(lead).expect("a lead is not zero");
        }
        let mut above = Int::ZERO;
        let mut below = Int::ONE;
        for c in numbers {
            above = if above.is_one() { above } else { above.gcd(c.numerator()) };
            below = if c.denominator().is_one() { below } else { below.lcm(c.denominator()) };
        }
        Rational::new(&(below * lead.numerator().signum().into()), &above).expect("a lead is not zero")
    }
}
