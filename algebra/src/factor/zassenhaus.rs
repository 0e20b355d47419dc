//! Factors in one variable over the integers: modulo a prime, lifted to a power of it, and recombined. See Zassenhaus,
//! "On Hensel factorization".

use super::hensel::Tree;
use super::knapsack::{Knapsack, coefficient_bits};
use super::remainders::symmetric;
use super::sparse::{Integers, Polynomials};
use crate::field::{Field, LargeField, SmallField};
use crate::polynomial::Polynomial;
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int};

type Image = Vec<u32>;

const RING: Polynomials<'static, Integers> = Polynomials(&Integers);

/// The factors modulo that prime, of a few, which has fewest. There are none if their degrees prove `f` irreducible.
fn modular_factors(f: &[Int], cancel: &Cancel) -> Result<Option<(SmallField, Vec<Image>)>, Error> {
    let degree = f.len() - 1;
    let mut possible = vec![true; degree + 1];
    let mut best: Option<(usize, SmallField, Vec<_>)> = None;
    let mut trials = 0;
    let mut above = 11;
    while let Some(prime) = (above..1u32 << 31).find(|&n| (2..=n.isqrt()).all(|d| n % d != 0)) {
        above = prime + 2;
        cancel.check()?;
        let field = SmallField::new(prime);
        let image: Vec<u32> = f.iter().map(|c| field.integer(c)).collect();
        if image[0] == 0 || image[degree] == 0 || !Univariate(&field).is_square_free(&image) {
            // Many roots need a large prime to stay apart.
            above += (prime / 4).min(1 << 12);
            continue;
        }
        let parts = Univariate(&field).by_degrees(&image, cancel)?;
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        let mut count = 0;
        for size in parts.iter().flat_map(|(part, size)| std::iter::repeat_n(*size, (part.len() - 1) / size)) {
            (size..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - size]);
            count += 1;
        }
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..degree].contains(&true) {
            return Ok(None);
        }
        if best.as_ref().is_none_or(|best| count < best.0) {
            best = Some((count, field, parts));
        }
        trials += 1;
        // Long coefficients make the lift dear, and a better prime cheap.
        if trials >= 3 + (f[0].bits() / (8 * degree)).min(8) {
            break;
        }
    }
    let (_, field, parts) = best.expect("few primes divide the discriminant");
    let split = parts.into_iter().map(|(part, size)| Univariate(&field).of_degree(part, size, cancel));
    Ok(Some((field, split.collect::<Result<Vec<_>, _>>()?.concat())))
}

/// The factors of `f`, if each class of modular factors gives one.
fn assemble(
    f: &[Int],
    factors: &[&[Int]],
    mut classes: Vec<Vec<usize>>,
    ring: &LargeField,
) -> Option<Vec<Polynomial<Int>>> {
    classes.sort_by_key(|class| class.iter().map(|&i| factors[i].len() - 1).sum::<usize>());
    let mut rest = RING.univariate(f);
    let mut found = Vec::new();
    for class in &classes[..classes.len() - 1] {
        let lead = rest.term(0).0;
        let constant = class.iter().fold(ring.integer(lead), |constant, &i| ring.mul(&constant, &factors[i][0]));
        if constant.is_zero() || !(&(lead * &f[0]) % &symmetric(constant, &ring.0)).is_zero() {
            return None;
        }
        let product = class.iter().fold(vec![ring.integer(lead)], |g, &i| Univariate(ring).mul(&g, factors[i]));
        let factor = RING.normal(RING.univariate(&Vec::from_iter(product.into_iter().map(|c| symmetric(c, &ring.0)))));
        rest = RING.quotient(&rest, &factor)?;
        found.push(factor);
    }
    found.push(rest);
    Some(found)
}

/// The lowest and the highest `count` coefficients of `f·g′/g`, each from the end inwards.
fn logarithmic_ends(ring: &LargeField, f: &[Int], g: &[Int], count: usize) -> [Vec<Int>; 2] {
    let line = Univariate(ring);
    let derivative: Vec<Int> = (1..g.len()).map(|e| ring.mul(&g[e], &e.into())).collect();
    [false, true].map(|from_top| {
        let [f, g, derivative] = [f, g, &derivative].map(|h| {
            Vec::from_iter(
                (0..count.min(h.len())).map(|i| ring.integer(&h[if from_top { h.len() - 1 - i } else { i }])),
            )
        });
        line.low_product(&line.series_quotient(&f, &g), &derivative, count)
    })
}

fn quadratic_factors(f: &[Int]) -> Vec<Polynomial<Int>> {
    use dashu_int::ops::{SquareRoot, UnsignedAbs};
    let discriminant = &f[1] * &f[1] - (&f[0] * &f[2]).shifted_up(2);
    let root = Int::from_big(discriminant.with_big(|d| d.unsigned_abs().sqrt().into()));
    if &root * &root != discriminant {
        return vec![RING.univariate(f)];
    }
    [&f[1] + &root, &f[1] - &root].map(|c| RING.normal(RING.univariate(&[c, f[2].shifted_up(1)]))).into()
}

/// The irreducible factors of a primitive and square-free polynomial with a positive lead, by ascending exponent.
///
/// One in a power of the variable is first factored as one in that power, which leaves less to recombine.
pub fn irreducibles(f: &[Int], cancel: &Cancel) -> Result<Vec<Polynomial<Int>>, Error> {
    let degree = f.len() - 1;
    let is_stride =
        |stride: &usize| degree.is_multiple_of(*stride) && (0..degree).all(|e| e % stride == 0 || f[e].is_zero());
    let Some(stride) = (2..degree).find(is_stride) else { return recombined(f, cancel) };
    let mut factors = Vec::new();
    for g in irreducibles(&Vec::from_iter(f.iter().step_by(stride).cloned()), cancel)? {
        let mut spread = vec![Int::ZERO; g.degree() as usize * stride + 1];
        g.terms().for_each(|(c, e)| spread[e[0] as usize * stride] = c.clone());
        factors.extend(recombined(&spread, cancel)?);
    }
    Ok(factors)
}

fn recombined(f: &[Int], cancel: &Cancel) -> Result<Vec<Polynomial<Int>>, Error> {
    let degree = f.len() - 1;
    if degree <= 2 {
        return Ok(if degree == 2 { quadratic_factors(f) } else { vec![RING.univariate(f)] });
    } else if f[0].is_zero() {
        return Ok([irreducibles(&f[1..], cancel)?, vec![RING.univariate(&[Int::ZERO, Int::ONE])]].concat());
    }
    let Some((field, factors)) = modular_factors(f, cancel)? else { return Ok(vec![RING.univariate(f)]) };
    let mut tree = Tree::new(&field, &factors);
    let mut knapsack = Knapsack::new(factors.len());
    let bits = coefficient_bits(f, 0).min(coefficient_bits(f, degree - 2)) + 2 * factors.len() + 24;
    let mut precision = (4 * bits).div_ceil(Int::from(u64::from(field.prime).pow(2)).bits() * 2 - 1);
    // Each modular factor may be a true one, with far shorter coefficients than their product has.
    for halvings in (1..precision.ilog2()).rev() {
        tree.lift(f, precision.div_ceil(1 << halvings), cancel)?;
        if let Some(found) = assemble(f, &tree.factors(), knapsack.classes(), &LargeField(tree.modulus())) {
            return Ok(found);
        }
    }
    let mut count = 8 + factors.len() / 8;
    loop {
        tree.lift(f, precision, cancel)?;
        let ring = LargeField(tree.modulus());
        let factors = tree.factors();
        let attempt = |knapsack: &Knapsack| assemble(f, &factors, knapsack.classes(), &ring);
        if let Some(found) = attempt(&knapsack) {
            return Ok(found);
        }
        count = count.min(degree.div_ceil(2));
        let ends: Vec<_> = factors.iter().map(|g| logarithmic_ends(&ring, f, g, count)).collect();
        let places = (0..count).flat_map(|i| [(i, 0, i), (degree - 1 - i, 1, i)]);
        let mut columns: Vec<_> = places.map(|(j, end, i)| (coefficient_bits(f, j), end, i)).collect();
        columns.sort_unstable();
        for (bits, end, i) in columns {
            let residues: Vec<Int> = ends.iter().map(|ends| ends[end][i].clone()).collect();
            if knapsack.impose(&residues, &ring.0, bits, cancel)?
                && knapsack.is_partition()
                && let Some(found) = attempt(&knapsack)
            {
                return Ok(found);
            }
        }
        precision *= 2;
        count *= 2;
    }
}
