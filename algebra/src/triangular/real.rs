//! The real ones among finitely many solutions, in intervals with exact ends.
//!
//! A linear form that separates the solutions makes each coordinate a rational function of one root. Roots are isolated
//! by Descartes's rule (Collins and Akritas, "Polynomial real root isolation using Descartes' rule of signs") and
//! narrowed as in Abbott, "Quadratic interval refinement for real roots".

use serde::{Deserialize, Serialize};

use super::chain::Chain;
use super::recursive::Nested;
use super::solver::{Decomposition, Solver};
use super::{finite, lifted};
use crate::f4::{Method, OneThread};
use crate::field::{Field, Rationals};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int, Random, Rational};

/// An interval is at most about 2 to minus this wide.
const PRECISION: usize = 64;

/// A closed interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    /// Its lower end.
    pub low: Rational,
    /// Its upper end.
    pub high: Rational,
}

fn two_to(exponent: usize) -> Int {
    Int::ONE.shifted_up(exponent)
}

/// `f(x / 2^scale)`, times the denominator for this degree.
fn value(f: &[Int], x: &Int, scale: usize, degree: usize) -> Int {
    f.iter().enumerate().rev().fold(Int::ZERO, |sum, (k, c)| &sum * x + c.shifted_up(scale * (degree - k)))
}

/// `f(x + 1)`.
fn shifted(mut f: Vec<Int>) -> Vec<Int> {
    for start in 0..f.len() {
        (start..f.len() - 1).rev().for_each(|k| f[k] = &f[k] + &f[k + 1]);
    }
    f
}

/// The only root strictly between `left` and `left + 1`, over 2 to the `scale`; or that left end itself.
#[derive(Clone)]
struct Root {
    left: Int,
    scale: usize,
    is_exact: bool,
}

/// The positive roots of a squarefree polynomial that has them all below one.
fn isolate(f: Vec<Int>, cancel: &Cancel) -> Result<Vec<Root>, Error> {
    let mut pending = vec![(f, Int::ZERO, 0)];
    let mut roots = Vec::new();
    while let Some((f, left, scale)) = pending.pop() {
        cancel.check()?;
        let mut signs: Vec<i32> = shifted(f.iter().rev().cloned().collect()).iter().map(Int::signum).collect();
        let has_root_at_an_end = signs[0] == 0 || f[0].is_zero();
        signs.retain(|&sign| sign != 0);
        signs.dedup();
        if signs.len() == 2 && !has_root_at_an_end {
            roots.push(Root { left, scale, is_exact: false });
        } else if signs.len() > 1 {
            let lower: Vec<Int> = f.iter().enumerate().map(|(k, c)| c.shifted_up(f.len() - 1 - k)).collect();
            let upper = shifted(lower.clone());
            let middle = left.shifted_up(1) + Int::ONE;
            roots.extend(upper[0].is_zero().then(|| Root { left: middle.clone(), scale: scale + 1, is_exact: true }));
            pending.extend([(lower, left.shifted_up(1), scale + 1), (upper, middle, scale + 1)]);
        }
    }
    Ok(roots)
}

impl Root {
    /// Tries to gain so many bits by a secant, and else gains one. Returns those to try next.
    fn refine(&mut self, f: &[Int], bits: usize) -> usize {
        let at = |x: &Int, scale| value(f, x, scale, f.len() - 1);
        let low = at(&self.left, self.scale);
        let high = at(&(&self.left + &Int::ONE), self.scale);
        let guess = (low.shifted_up(bits) / (&low - &high), bits, 2 * bits);
        for (step, gain, next) in [guess, (Int::ZERO, 1, bits.div_ceil(2)), (Int::ONE, 1, bits.div_ceil(2))] {
            let left = self.left.shifted_up(gain) + step;
            let scale = self.scale + gain;
            let signs = [at(&left, scale).signum(), at(&(&left + &Int::ONE), scale).signum()];
            if signs[0] != signs[1] {
                *self = Root { left: left + u32::from(signs[1] == 0).into(), scale, is_exact: signs.contains(&0) };
                return next;
            }
        }
        unreachable!("the sign changes in one half")
    }

    /// `numerator / denominator` here, once it is known well enough. They have the same length.
    fn quotient(&self, numerator: &[Int], denominator: &[Int]) -> Option<Interval> {
        let degree = numerator.len() - 1;
        let far = self.left.abs() + Int::ONE;
        let enclose = |f: &[Int]| {
            let sizes: Vec<Int> = f.iter().map(Int::abs).collect();
            let error =
                value(&sizes, &(&far + &Int::ONE), self.scale, degree) - value(&sizes, &far, self.scale, degree);
            (value(f, &self.left, self.scale, degree), if self.is_exact { Int::ZERO } else { error })
        };
        let (a, a_error) = enclose(numerator);
        let (b, b_error) = enclose(denominator);
        if a_error.is_zero() && b_error.is_zero() {
            return Rational::new(&a, &b).map(|value| Interval { low: value.clone(), high: value });
        }
        // The quotient is off by at most (|a|·b_error + |b|·a_error) / (|b|·(|b| − b_error)).
        let error_bits = (a.bits() + b_error.bits()).max(b.bits() + a_error.bits()) + 4;
        (b_error.bits() + 2 <= b.bits() && error_bits + PRECISION <= 2 * b.bits()).then(|| {
            let middle = a.shifted_up(PRECISION) / b;
            let end = |offset: i32| Rational::new(&(&middle + &offset.into()), &two_to(PRECISION)).unwrap_or_default();
            Interval { low: end(-2), high: end(2) }
        })
    }
}

/// The real points of a chain whose elements are linear, but for the first, in variables that the others lack.
fn real_points(chain: &[Nested], cancel: &Cancel) -> Result<Option<Vec<Vec<Interval>>>, Error> {
    let last = chain[0].variable();
    let numbers = |f: &Nested| Some(f.numbers(last)?.into_iter().cloned().collect::<Vec<Int>>());
    let fraction = |t: &Nested| {
        Some([numbers(&t.tail())?.iter().map(|c| -c).collect(), numbers(t.initial()).filter(|_| t.degree() == 1)?])
    };
    let own = [vec![Int::ZERO, Int::ONE], vec![Int::ONE]];
    let Some(f) = numbers(&chain[0]) else { return Ok(None) };
    let Some(fractions) = chain[1..].iter().rev().map(fraction).chain([Some(own)]).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    // Fujiwara's bound. The variable is scaled by it, so that all roots are less than one.
    let degree = f.len() - 1;
    let bound =
        (0..degree).map(|k| (f[k].bits() + 1).saturating_sub(f[degree].bits()).div_ceil(degree - k)).max().unwrap_or(0)
            + 2;
    let mut points = Vec::new();
    for sign in [-1, 1] {
        let scaled = |f: &[Int], length: usize| -> Vec<Int> {
            let term = |k: usize| {
                f.get(k).map_or(Int::ZERO, |c| c.shifted_up(bound * k) * if k % 2 == 1 { sign } else { 1 }.into())
            };
            (0..length).map(term).collect()
        };
        let f = scaled(&f, f.len());
        let zero = (sign == 1 && f[0].is_zero()).then_some(Root { left: Int::ZERO, scale: 0, is_exact: true });
        for mut root in isolate(f.clone(), cancel)?.into_iter().chain(zero) {
            let mut point = Vec::new();
            let mut bits = 2;
            while let Some([numerator, denominator]) = fractions.get(point.len()) {
                cancel.check()?;
                let length = numerator.len().max(denominator.len());
                match root.quotient(&scaled(numerator, length), &scaled(denominator, length)) {
                    Some(interval) => point.push(interval),
                    None if root.is_exact => return Err(Error::Composite),
                    None => bits = root.refine(&f, bits),
                }
            }
            points.push(point);
        }
    }
    Ok(Some(points))
}

impl Solver {
    /// A box around each real solution, sorted; `None` unless this is a rational system of dimension at most zero.
    /// Boxes are about 2⁻⁶² wide, so those of solutions that are closer than that overlap.
    pub fn real_solutions(
        &self,
        decomposition: &Decomposition,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Vec<Interval>>>, Error> {
        let domain = self.domain(cancel);
        let variables = self.system.variables;
        if domain.is_field() || decomposition.chains.iter().any(|chain| chain.len() < variables) {
            return Ok(None);
        }
        let mut chains: Vec<Chain> =
            decomposition.chains.iter().map(|chain| chain.iter().map(|t| domain.nest(t)).collect()).collect();
        let count = |chains: &[Chain]| chains.iter().fold(Int::ZERO, |sum, chain| sum + finite::points(chain));
        let expected = count(&chains);
        let mut random = Random::new(self.bases.seed);
        for size in 2.. {
            let found = chains.iter().map(|chain| real_points(chain, cancel)).collect::<Result<Option<Vec<_>>, _>>()?;
            if let Some(found) = found.filter(|_| count(&chains) == expected) {
                let mut points: Vec<Vec<Interval>> =
                    found.into_iter().flatten().map(|point| point[..variables].to_vec()).collect();
                let place = |interval: &Interval| {
                    interval.low.numerator().shifted_up(PRECISION - 8) / interval.low.denominator().clone()
                };
                points.sort_by_cached_key(|point| point.iter().map(place).collect::<Vec<_>>());
                return Ok(Some(points));
            }
            let mut system =
                self.system.rewritten(variables + 1, Order::Grevlex, |exponents, _| [exponents, &[0]].concat())?;
            let ring = system.ring();
            let term = |v| ring.term(Int::from(random.between(-size * size, size * size)).into(), &[v]);
            system.generators.push(
                (0..variables)
                    .map(term)
                    .fold(ring.term(Rationals.one(), &[variables]), |sum, term| ring.add(&sum, &term)),
            );
            let method = Method { certify: false, seed: random.word(), ..self.bases };
            chains = lifted::lifted(&system, &method, &mut OneThread(cancel))?.unwrap_or_default();
        }
        Ok(None)
    }
}
