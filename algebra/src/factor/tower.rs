//! Arithmetic over a field that a triangular set presents, without denominators and therefore up to units.
//!
//! Inverses and norms are resultants, by Collins, "Subresultants and reduced polynomial remainder sequences".

use super::fields::Stored;
use super::sparse::{Integers, Polynomials, degrees, rewritten, width};
use crate::field::{Field, LargeField};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Int};

/// Evaluates an expression with a name for the polynomials over the prime field, or over the integers for zero.
macro_rules! with_ring {
    ($tower:expr, $ring:ident => $body:expr) => {
        match &$tower.prime_field {
            Some(field) => {
                let $ring = Polynomials(field);
                $body
            }
            None => {
                let $ring = Polynomials(&Integers);
                $body
            }
        }
    };
}

/// The minimal polynomial of a generator over the field of the later relations and of the transcendental generators.
#[derive(Clone, Debug)]
pub struct Relation {
    pub generator: usize,
    pub degree: u32,
    /// In the generators alone. Its leading coefficient has no algebraic one.
    pub polynomial: Stored,
}

/// A field whose generators are the last variables of a polynomial, however many others that has.
#[derive(Clone, Debug)]
pub struct Tower {
    pub prime_field: Option<LargeField>,
    pub generators: usize,
    pub relations: Vec<Relation>,
}

/// The coefficients of the powers of a variable, ascending.
pub fn coefficients(f: &Stored, variable: usize) -> Vec<Stored> {
    let mut all = vec![Polynomial::zero(); degrees(f).get(variable).map_or(0, |&degree| degree as usize + 1)];
    let mut rest = Vec::new();
    for (c, exponents) in f.terms() {
        exponents.clone_into(&mut rest);
        all[std::mem::take(&mut rest[variable]) as usize].push_term(c.clone(), &rest);
    }
    all
}

/// `f` times a power of a variable.
pub fn times_power(f: &Stored, variable: usize, exponent: usize) -> Stored {
    let variables = if f.is_empty() { 0 } else { width(f) };
    rewritten(f, variables, |old, new| {
        new.copy_from_slice(old);
        new[variable] += exponent as u32;
    })
}

/// A polynomial in the last variables, in a ring with so many.
pub fn widened(f: &Stored, variables: usize) -> Stored {
    rewritten(f, variables, |old, new| new[variables - old.len()..].copy_from_slice(old))
}

impl Tower {
    /// Rational functions in so many generators.
    pub fn new(characteristic: &Int, generators: usize) -> Tower {
        let prime_field = (!characteristic.is_zero()).then(|| LargeField(characteristic.clone()));
        Tower { prime_field, generators, relations: Vec::new() }
    }

    /// Makes a generator algebraic, which no relation has yet.
    pub fn adjoin(&mut self, generator: usize, relation: &Stored, cancel: &Cancel) -> Result<(), Error> {
        let relation = self.reduced(relation.clone());
        let Some(initial) = coefficients(&relation, generator).pop() else { return Ok(()) };
        let polynomial = self.rationalised(relation, initial, cancel)?;
        self.relations.insert(0, Relation { generator, degree: degrees(&polynomial)[generator], polynomial });
        Ok(())
    }

    /// The degree over the rational functions.
    pub fn degree(&self) -> usize {
        self.relations.iter().map(|relation| relation.degree as usize).product()
    }

    pub fn collected(&self, f: Stored) -> Stored {
        let f = if let Some(field) = &self.prime_field { f.map(|c| field.integer(c)) } else { f };
        with_ring!(self, ring => ring.collected(f))
    }

    pub fn derivative(&self, f: &Stored, variable: usize) -> Stored {
        with_ring!(self, ring => ring.derivative(f, variable))
    }

    /// The product, which is not reduced.
    pub fn mul(&self, f: &Stored, g: &Stored) -> Stored {
        with_ring!(self, ring => ring.mul(f, g))
    }

    pub fn add(&self, f: &Stored, g: &Stored) -> Stored {
        with_ring!(self, ring => ring.combination(f, &Int::ONE, g))
    }

    pub fn sub(&self, f: &Stored, g: &Stored) -> Stored {
        with_ring!(self, ring => ring.sub(f, g))
    }

    /// The quotient over the prime field, or over the integers.
    pub fn divide(&self, f: &Stored, g: &Stored) -> Option<Stored> {
        with_ring!(self, ring => ring.quotient(f, g))
    }

    /// Primitive with a positive lead, or monic.
    pub fn primitive(&self, f: Stored) -> Stored {
        with_ring!(self, ring => ring.normal(f))
    }

    /// The polynomial with these coefficients in a variable, at a value.
    pub fn substitute(&self, coefficients: &[Stored], value: &Stored) -> Stored {
        coefficients.iter().rev().fold(Polynomial::zero(), |sum, c| self.add(&self.mul(&sum, value), c))
    }

    /// Takes `f` modulo `g` in a variable, after multiplying it and its `companion` by the initial as often as needed.
    pub fn pseudo_reduce(&self, f: &mut Stored, g: &Stored, variable: usize, companion: &mut Stored) {
        let degree = degrees(g)[variable] as usize;
        if degrees(f).get(variable).is_none_or(|&top| (top as usize) < degree) {
            return;
        }
        let divisor = coefficients(g, variable);
        let initial = &divisor[degree];
        let is_monic = initial.len() == 1 && initial.lead()[0] == 0 && initial.term(0).0.is_one();
        let mut rest = coefficients(f, variable);
        while rest.len() > degree
            && let Some(top) = rest.pop()
        {
            let exact = if is_monic { Some(top.clone()) } else { self.divide(&top, initial) };
            if exact.is_none() {
                rest.iter_mut().chain([&mut *companion]).for_each(|c| *c = self.mul(c, initial));
            }
            self.subtract_multiple(&mut rest, &exact.unwrap_or(top), &divisor);
        }
        *f = self.joined(&rest, variable);
    }

    /// Subtracts `factor` times all but the last of the `divisor`'s coefficients from the top of `rest`.
    fn subtract_multiple(&self, rest: &mut [Stored], factor: &Stored, divisor: &[Stored]) {
        for (a, b) in rest.iter_mut().rev().zip(divisor.iter().rev().skip(1)).filter(|(_, b)| !b.is_empty()) {
            *a = self.sub(a, &self.mul(factor, b));
        }
    }

    fn joined(&self, coefficients: &[Stored], variable: usize) -> Stored {
        let terms = coefficients.iter().enumerate().map(|(e, c)| times_power(c, variable, e));
        terms.fold(Polynomial::zero(), |sum, term| self.add(&sum, &term))
    }

    /// Reduces `f` by the relations. That multiplies it by a unit, and its `companion` too.
    fn reduce(&self, f: &mut Stored, companion: &mut Stored) {
        let variables = if f.is_empty() { return } else { width(f) };
        for Relation { generator, polynomial, .. } in &self.relations {
            self.pseudo_reduce(f, &widened(polynomial, variables), variables - self.generators + generator, companion);
        }
    }

    pub fn reduced(&self, mut f: Stored) -> Stored {
        self.reduce(&mut f, &mut Polynomial::zero());
        f
    }

    pub fn product(&self, f: &Stored, g: &Stored) -> Stored {
        self.reduced(self.mul(f, g))
    }

    /// The coefficient, which is in the generators, of the monomial with these exponents of the other variables.
    pub fn coefficient(&self, f: &Stored, monomial: &[u32]) -> Stored {
        let mut c = Polynomial::zero();
        let mut exponents = vec![0; monomial.len() + self.generators];
        for (a, all) in
            f.terms().skip_while(|term| !term.1.starts_with(monomial)).take_while(|term| term.1.starts_with(monomial))
        {
            exponents[monomial.len()..].copy_from_slice(&all[monomial.len()..]);
            c.push_term(a.clone(), &exponents);
        }
        c
    }

    fn lead<'a>(&self, f: &'a Stored) -> &'a [u32] {
        &f.lead()[1..=width(f) - self.generators]
    }

    /// `f / g`, if that is a polynomial. `g` is normal.
    pub fn quotient(&self, f: &Stored, g: &Stored) -> Option<Stored> {
        if self.generators == 0 {
            return self.divide(f, g);
        }
        let initial = self.coefficient(g, self.lead(g));
        if self.relations.len() == self.generators && initial.degree() == 0 && !f.is_empty() {
            return self.algebraic_quotient(f, g);
        }
        let mut rest = f.clone();
        let mut quotient = Polynomial::zero();
        while !rest.is_empty() {
            let shift: Vec<u32> =
                self.lead(&rest).iter().zip(self.lead(g)).map(|(a, b)| a.checked_sub(*b)).collect::<Option<_>>()?;
            let top = self.coefficient(&rest, self.lead(&rest));
            let top = self.divide(&top, &initial).unwrap_or_else(|| {
                rest = self.mul(&rest, &initial);
                quotient = self.mul(&quotient, &initial);
                top
            });
            let term = rewritten(&top, width(g), |old, new| {
                new.copy_from_slice(old);
                new[..shift.len()].copy_from_slice(&shift);
            });
            quotient = self.add(&quotient, &term);
            rest = self.sub(&rest, &self.mul(&term, g));
            self.reduce(&mut rest, &mut quotient);
        }
        Some(self.primitive(quotient))
    }

    /// The same if all generators are algebraic. A common denominator is found by trial.
    fn algebraic_quotient(&self, f: &Stored, g: &Stored) -> Option<Stored> {
        let relations = self.relations.iter().rev().map(|relation| widened(&relation.polynomial, width(f)));
        let relations = Vec::from_iter(relations);
        let mut scale = Int::ONE;
        loop {
            match with_ring!(self, ring => ring.quotient_modulo(&ring.scaled(f, &scale), g, &relations)) {
                Ok(quotient) => return Some(self.primitive(quotient?)),
                Err(lead) => scale = &(&scale * &scale) * &lead,
            }
        }
    }

    /// The resultant of a relation and `f`, up to sign; or if `f` is inverted, a factor that frees it of the generator.
    fn eliminate(&self, relation: &Relation, f: &Stored, inverts: bool, cancel: &Cancel) -> Result<Stored, Error> {
        let variable = width(f) - self.generators + relation.generator;
        let one = Polynomials(&Integers).one(width(f));
        let power = |base: &Stored, exponent: usize| (0..exponent).fold(one.clone(), |power, _| self.mul(&power, base));
        let exact = |f: &Stored, g: &Stored| self.divide(f, g).expect("subresultants are polynomials");
        let mut a = (coefficients(&widened(&relation.polynomial, width(f)), variable), Polynomial::zero());
        let mut b = (coefficients(f, variable), if inverts { one.clone() } else { Polynomial::zero() });
        let mut lead = one.clone();
        let mut principal = one.clone();
        while b.0.len() > 1 {
            let initial = b.0[b.0.len() - 1].clone();
            let gap = a.0.len() - b.0.len();
            let (mut rest, mut cofactor) = a;
            for exponent in (0..=gap).rev() {
                cancel.check()?;
                let top = rest.pop().unwrap_or(Polynomial::zero());
                rest.iter_mut().chain([&mut cofactor]).for_each(|c| *c = self.mul(c, &initial));
                self.subtract_multiple(&mut rest, &top, &b.0);
                cofactor = self.sub(&cofactor, &times_power(&self.mul(&top, &b.1), variable, exponent));
            }
            while rest.pop_if(|c| c.is_empty()).is_some() {}
            let divisor = self.mul(&lead, &power(&principal, gap));
            a = std::mem::replace(
                &mut b,
                (rest.iter().map(|c| exact(c, &divisor)).collect(), exact(&cofactor, &divisor)),
            );
            principal = exact(&power(&initial, gap), &power(&principal, gap - 1));
            lead = initial;
        }
        // Only a relation that is reducible has a common factor with `f`.
        let last = b.0.first().ok_or(Error::Composite)?;
        Ok(if inverts { b.1 } else { exact(&power(last, a.0.len() - 1), &power(&principal, a.0.len() - 2)) })
    }

    /// The product of the conjugates of a reduced polynomial, which is not zero.
    pub fn norm(&self, f: &Stored, cancel: &Cancel) -> Result<Stored, Error> {
        self.relations.iter().try_fold(f.clone(), |f, relation| {
            let norm = self.primitive(self.reduced(self.eliminate(relation, &f, false, cancel)?));
            if norm.is_empty() { Err(Error::Composite) } else { Ok(norm) }
        })
    }

    /// The multiple of `f` in which its coefficient `c` has no algebraic generator.
    pub fn rationalised(&self, mut f: Stored, mut c: Stored, cancel: &Cancel) -> Result<Stored, Error> {
        for relation in &self.relations {
            if degrees(&c)[width(&c) - self.generators + relation.generator] > 0 {
                let factor = self.primitive(self.reduced(self.eliminate(relation, &c, true, cancel)?));
                f = self.product(&f, &factor);
                c = self.primitive(self.product(&c, &factor));
                if c.is_empty() {
                    return Err(Error::Composite);
                }
            }
        }
        Ok(self.primitive(f))
    }

    /// The multiple of a reduced polynomial whose leading coefficient has no algebraic generator.
    pub fn normal(&self, f: Stored, cancel: &Cancel) -> Result<Stored, Error> {
        if f.is_empty() || self.relations.is_empty() {
            return Ok(self.primitive(f));
        }
        let lead = self.coefficient(&f, self.lead(&f));
        self.rationalised(f, lead, cancel)
    }
}
