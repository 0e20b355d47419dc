//! The coefficients of a family, which are polynomials in its parameters, and their factors.

use std::collections::BTreeMap;

use crate::f4::System;
use crate::polynomial::{Order, Polynomial};
use crate::triangular::{Domain, MAX_EXPONENT, Nested};
use crate::{Cancel, Error, Int, Rational};

type Poly = Polynomial<Rational>;

pub struct Coefficients<'a> {
    system: &'a System,
    /// On the first so many variables, which are no parameters.
    order: &'a Order,
    variables: usize,
    domain: Domain<'a>,
}

/// The exponents of the variables and their coefficient, by their rank in the order.
type Terms = BTreeMap<Vec<i64>, (Vec<u32>, Nested)>;

impl<'a> Coefficients<'a> {
    pub fn new(system: &'a System, order: &'a Order, variables: usize, cancel: &'a Cancel) -> Self {
        Coefficients { system, order, variables, domain: Domain::new(system.field(), system.variables, cancel) }
    }

    /// A multiple of `f` by a number.
    fn terms(&self, f: &Poly) -> Result<Terms, Error> {
        if f.terms().any(|term| term.1.iter().any(|&e| e > MAX_EXPONENT)) {
            return Err(Error::Size);
        }
        let mut terms = Terms::new();
        let mut open = vec![(vec![0; self.variables], self.domain.nest(f))];
        while let Some((exponents, part)) = open.pop() {
            let variable = part.variable();
            if variable >= self.variables {
                terms.insert(self.order.rank(&exponents), (exponents, part));
                continue;
            }
            for (coefficient, e) in part.coefficients(variable).iter().zip(0..).filter(|term| !term.0.is_zero()) {
                open.push(([&exponents[..variable], &[e], &exponents[variable + 1..]].concat(), coefficient.clone()));
            }
        }
        Ok(terms)
    }

    fn polynomial<'t>(&self, terms: impl IntoIterator<Item = (&'t [u32], &'t Nested)>) -> Result<Poly, Error> {
        let mut all = Vec::new();
        for (exponents, coefficient) in terms {
            let expanded = self.domain.expand(coefficient)?;
            all.extend(expanded.terms().map(|(c, e)| (c.clone(), [exponents, &e[exponents.len()..]].concat())));
        }
        self.system.ring().sum(all)
    }

    fn leading(&self, f: &Poly) -> Result<Nested, Error> {
        Ok(self.terms(f)?.pop_last().expect("a basis has no zero").1.1)
    }

    /// Factors with the same zeros, as far as contents and derivatives split them.
    fn factors(&self, mut f: Nested) -> Result<Vec<Nested>, Error> {
        let mut factors = Vec::new();
        while !f.is_number() {
            let (content, primitive) = self.domain.split_content(&f)?;
            let variable = f.variable();
            let coefficients = primitive.coefficients(variable);
            let power = coefficients.iter().take_while(|c| c.is_zero()).count();
            factors.extend(
                (power > 0).then(|| Nested::new(variable, [0, 1].map(|c| Nested::Number(Int::from(c))).into())),
            );
            let rest = Nested::new(variable, coefficients[power..].to_vec());
            if !rest.is_number() {
                factors.push(if self.domain.is_tame(&rest) { self.domain.squarefree(&rest)? } else { rest });
            }
            f = content;
        }
        Ok(factors)
    }

    /// A divisor of a polynomial in the parameters that has the same zeros.
    pub fn radical(&self, f: &Poly) -> Result<Poly, Error> {
        let product = self
            .factors(self.leading(f)?)?
            .iter()
            .fold(Nested::Number(Int::ONE), |product, f| self.domain.mul(&product, f));
        self.polynomial([(&[][..], &product)])
    }

    /// Coprime divisors of the leading coefficients, the small ones first. With the `known` ones they have all their zeros.
    pub fn leading_factors(&self, basis: &[Poly], known: &[Poly]) -> Result<Vec<Poly>, Error> {
        let mut coprime: Vec<Nested> = known.iter().map(|f| self.leading(f)).collect::<Result<_, _>>()?;
        let mut open: Vec<Nested> =
            basis.iter().map(|f| self.factors(self.leading(f)?)).collect::<Result<Vec<_>, _>>()?.concat();
        open.sort_by_key(|f| std::cmp::Reverse(f.size()));
        while let Some(mut f) = open.pop() {
            for other in &coprime {
                f = self.domain.without(f, other)?;
            }
            // What it shares with a later one is likely to be a simpler condition.
            for other in &open {
                let common = self.domain.gcd(&f, other)?;
                if !common.is_number() && common != self.domain.normal(&f) {
                    coprime.push(common.clone());
                    f = self.domain.without(f, &common)?;
                }
            }
            coprime.extend((!f.is_number()).then(|| self.domain.normal(&f)));
        }
        coprime[known.len()..].iter().map(|f| self.polynomial([(&[][..], f)])).collect()
    }
}
