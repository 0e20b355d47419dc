//! The classical benchmark systems, with integer coefficients, in the variables `0..n`.

use crate::field::Rationals;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Int, Random, Rational};

/// Each term is a coefficient and a list of variables.
fn polynomials<T: IntoIterator<Item = (i64, Vec<usize>)>>(
    n: usize,
    equations: impl Iterator<Item = T>,
) -> Vec<Polynomial<Rational>> {
    let ring = Ring::new(Rationals, n, Order::Grevlex);
    let add = |sum, (c, variables): (i64, Vec<usize>)| ring.add(&sum, &ring.term(Int::from(c).into(), &variables));
    equations.map(|terms| terms.into_iter().fold(Polynomial::zero(), add)).collect()
}

/// Katsura's system in `n + 1` variables, with 2ⁿ solutions.
pub fn katsura(n: usize) -> Vec<Polynomial<Rational>> {
    let range = || -(n as isize)..=n as isize;
    let linear: Vec<_> = range().map(|i| (1, vec![i.unsigned_abs()])).chain([(-1, vec![])]).collect();
    let quadric = |m: usize| {
        let products = range().map(|i| vec![i.unsigned_abs(), i.abs_diff(m as isize)]).filter(|pair| pair[1] <= n);
        products.map(|pair| (1, pair)).chain([(-1, vec![m])]).collect()
    };
    polynomials(n + 1, [linear].into_iter().chain((0..n).map(quadric)))
}

/// The cyclic `n`-roots.
pub fn cyclic(n: usize) -> Vec<Polynomial<Rational>> {
    let sums = (1..n).map(|length| (0..n).map(|first| (1, (first..first + length).map(|i| i % n).collect())).collect());
    polynomials(n, sums.chain([vec![(1, (0..n).collect()), (-1, vec![])]]))
}

/// Morgan's economic model in `n` variables, with 2ⁿ⁻² solutions.
pub fn eco(n: usize) -> Vec<Polynomial<Rational>> {
    let equation = |k: usize| {
        let products = (0..n - k - 1).map(|i| (1, vec![i, i + k, n - 1]));
        products.chain([(1, vec![k - 1, n - 1]), (-(k as i64), vec![])]).collect::<Vec<_>>()
    };
    polynomials(n, (1..n).map(equation).chain([(0..n - 1).map(|i| (1, vec![i])).chain([(1, vec![])]).collect()]))
}

/// Noonburg's neural network in `n` variables, with 3ⁿ − 2n solutions.
pub fn noon(n: usize) -> Vec<Polynomial<Rational>> {
    let equation =
        |i| (0..n).filter(move |&j| j != i).map(move |j| (10, vec![i, j, j])).chain([(-11, vec![i]), (10, vec![])]);
    polynomials(n, (0..n).map(equation))
}

/// Reimer's system in `n` variables.
pub fn reimer(n: usize) -> Vec<Polynomial<Rational>> {
    let equation = |power| (0..n).map(move |i| ([2, -2][i % 2], vec![i; power])).chain([(-1, vec![])]);
    polynomials(n, (2..=n + 1).map(equation))
}

/// `n` quadrics in `n` variables with all their terms. The coefficients are fixed pseudorandom numbers of 30 bits.
pub fn quadrics(n: usize) -> Vec<Polynomial<Rational>> {
    let mut random = Random::new(n as u64);
    let monomials = || (0..=n).flat_map(|i| (i..=n).map(move |j| [i, j].into_iter().filter(|&v| v < n).collect()));
    polynomials(n, (0..n).map(|_| monomials().map(|m| (random.between(1, 1 << 30), m)).collect::<Vec<_>>()))
}
