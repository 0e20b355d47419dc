//! The solutions that lie in a prime field itself.

use std::collections::BTreeSet;

use super::recursive::Nested::{self, Number};
use super::recursive::{Domain, ONE, ZERO};
use super::solver::{Decomposition, Solver};
use crate::{Cancel, Error, Int, Random};

/// The most points, and values of free variables, that are gone through.
const MAX_POINTS: usize = 1 << 20;

impl Domain<'_> {
    /// `(x + shift)` to a power, modulo a polynomial in `x`.
    fn power_modulo(&self, shift: Int, exponent: &Int, f: &Nested) -> Result<Nested, Error> {
        let base = Nested::new(f.variable(), vec![Number(shift), ONE]);
        let modulus = [f.clone()];
        (0..exponent.bits()).rev().try_fold(ONE, |power, bit| {
            self.cancel.check()?;
            let square = self.mul_in(&power, &power, &modulus)?;
            if exponent.shifted_down(bit).residue(2) == 1 { self.mul_in(&square, &base, &modulus) } else { Ok(square) }
        })
    }

    /// The roots of a polynomial in one variable, by the method of Cantor and Zassenhaus.
    fn roots(&self, f: &Nested, random: &mut Random) -> Result<Vec<Int>, Error> {
        let x = Nested::new(f.variable(), vec![ZERO, ONE]);
        let f = self.normal(f);
        let linear = if f.degree() == 1 {
            f
        } else {
            self.gcd(&f, &self.sub(self.power_modulo(Int::ZERO, &self.modulus, &f)?, &x))?
        };
        let mut pending = vec![linear];
        let mut roots = Vec::new();
        while let Some(f) = pending.pop() {
            if f.degree() == 1 {
                roots.push(self.residue(-f.tail().lead()));
            } else if f.degree() > 1 {
                // Half of the field for an odd prime, and one of its two elements otherwise.
                let half = self.power_modulo(self.residue(random.word().into()), &self.modulus.shifted_down(1), &f)?;
                let factor = self.gcd(&f, &self.sub(half, &ONE))?;
                pending.extend([self.divide(&f, &factor).expect("a gcd divides"), factor]);
            }
        }
        Ok(roots)
    }
}

impl Solver {
    /// The points of the quasi-components in a prime field, sorted. `None` over an extension, or if there are more than
    /// 2²⁰ to go through.
    pub fn points(&self, decomposition: &Decomposition, cancel: &Cancel) -> Result<Option<Vec<Vec<Int>>>, Error> {
        let domain = self.domain(cancel);
        if !self.extension.is_prime_field() {
            return Ok(None);
        }
        let mut random = Random::new(1);
        let mut all = BTreeSet::new();
        let size = domain.modulus.to_i64().map_or(usize::MAX, |prime| prime as usize);
        for chain in &decomposition.chains {
            let chain: Vec<Nested> = chain.iter().map(|t| domain.nest(t)).collect();
            let mut points = vec![vec![Int::ZERO; domain.variables]];
            for variable in (0..domain.variables).rev() {
                let element = super::chain::element(&chain, variable);
                if element.is_none() && points.len().saturating_mul(size).saturating_add(all.len()) > MAX_POINTS {
                    return Ok(None);
                }
                for point in std::mem::take(&mut points) {
                    cancel.check()?;
                    let values = match element
                        .map(|t| (t, domain.evaluate(t, &|v| (v != variable).then(|| point[v].clone()))))
                    {
                        None => (0..size).map(Int::from).collect(),
                        Some((t, fibre)) if fibre.degree() == t.degree() => domain.roots(&fibre, &mut random)?,
                        Some(_) => Vec::new(),
                    };
                    points.extend(
                        values.into_iter().map(|value| [&point[..variable], &[value], &point[variable + 1..]].concat()),
                    );
                }
            }
            all.extend(points);
        }
        Ok(Some(all.into_iter().collect()))
    }
}
