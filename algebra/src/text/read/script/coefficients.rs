//! The fields of coefficients that scripts name.

use super::work::{Outcome, Work};
use crate::extension::conway;
use crate::field::Rationals;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::text::source::Span;
use crate::{Int, Rational};

/// A prime field with parameters, and their relations, which are polynomials in those alone.
#[derive(Clone, Default)]
pub struct Coefficients {
    pub characteristic: Int,
    pub parameters: Vec<String>,
    pub relations: Vec<(Polynomial<Rational>, Span)>,
}

impl Coefficients {
    pub fn prime(characteristic: Int) -> Coefficients {
        Coefficients { characteristic, ..Coefficients::default() }
    }

    /// The prime and the exponent, if `size` is a higher power of a prime and has at most 64 bits.
    pub fn proper_prime_power(size: &Int) -> Option<(Int, usize)> {
        let size: u64 = size.to_i64()?.try_into().ok()?;
        (2..64).find_map(|exponent| {
            let root = (size as f64).powf(1.0 / f64::from(exponent)).round() as u64;
            let fits = root.checked_pow(exponent) == Some(size) && Int::from(root).is_probable_prime();
            fits.then(|| (root.into(), exponent as usize))
        })
    }

    /// The field of `prime^degree` elements. As in both systems, its generator is a root of the Conway polynomial.
    pub fn finite(prime: Int, degree: usize, generator: String, work: &mut Work) -> Outcome<Coefficients> {
        work.spend(1 << 25)?;
        let small = prime.to_i64().and_then(|prime| u32::try_from(prime).ok());
        let Some(coefficients) = small.and_then(|prime| conway(prime, u32::try_from(degree).ok()?)) else {
            let cause = format!("the Conway polynomial of degree {degree} modulo {prime:.40} is beyond our search");
            return Err(work.unknown(cause).help("give the minimal polynomial of the generator yourself"));
        };
        let terms = coefficients.into_iter().zip(0u32..).map(|(c, e)| (Int::from(c).into(), [e]));
        let relation = work.checked(Ring::new(Rationals, 1, Order::Grevlex).sum(terms))?;
        Ok(Coefficients {
            characteristic: prime,
            parameters: vec![generator],
            relations: vec![(relation, work.span.clone())],
        })
    }
}
