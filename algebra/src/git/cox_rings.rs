//! Seeded Cox rings of the kinds that arise in classifications: few rows, many variables, and no symmetry.

use std::collections::BTreeMap;

use super::examples::{Example, polynomial, ring, subsets};
use crate::linear::transpose;
use crate::polynomial::Ideal;
use crate::{Error, Int, Random};

/// The relations of a seeded ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relations {
    /// None.
    Toric,
    /// Three terms that share out all variables.
    Trinomial,
    /// One form with every cubic monomial of its degree.
    Form,
    /// Two such forms with quadratic monomials, and one with cubic ones.
    Intersection,
}

/// A ring whose grading has a row of ones and `rank − 1` rows of small random numbers, for `rank + 4 ≤ variables`.
///
/// From rank 4 on the degrees repeat, as they do in practice: general ones would give billions of chambers.
pub fn cox_ring(relations: Relations, rank: usize, variables: usize, seed: u64) -> Result<Example, Error> {
    let mut random = Random::new(seed);
    let size = if rank <= 2 {
        4
    } else if rank == 3 {
        2
    } else {
        1
    };
    let distinct = if rank <= 3 { variables } else { variables.min(rank.max(7) + 3) };
    let degree =
        |random: &mut Random| Vec::from_iter((0..rank).map(|i| if i == 0 { 1 } else { random.between(-size, size) }));
    let mut degrees = Vec::from_iter((0..distinct).map(|_| degree(&mut random)));
    while degrees.len() < variables {
        degrees.push(degrees[random.below(distinct)].clone());
    }
    let ring = ring(variables);
    let terms: Vec<Vec<(Int, Vec<usize>)>> = match relations {
        Relations::Toric => Vec::new(),
        Relations::Trinomial => vec![trinomial(&mut degrees)],
        Relations::Form => dense_forms(&degrees, 3, 1, &mut random),
        Relations::Intersection => {
            [dense_forms(&degrees, 2, 2, &mut random), dense_forms(&degrees, 3, 1, &mut random)].concat()
        }
    };
    let generators = Vec::from_iter(terms.into_iter().map(|terms| polynomial(&ring, terms)));
    let columns = Vec::from_iter(degrees.iter().map(|degree| degree.iter().map(|&entry| entry.into()).collect()));
    Ok(Example {
        names: (1..=variables).map(|i| format!("x{i}")).collect(),
        ideal: Ideal::new(&ring, &generators)?,
        grading: transpose(&columns, rank),
        symmetry: Vec::new(),
    })
}

fn degree_of(monomial: &[usize], degrees: &[Vec<i64>]) -> Vec<i64> {
    (0..degrees[0].len()).map(|row| monomial.iter().map(|&variable| degrees[variable][row]).sum()).collect()
}

/// The last variables of two terms get the degrees that make it homogeneous.
fn trinomial(degrees: &mut [Vec<i64>]) -> Vec<(Int, Vec<usize>)> {
    let length = degrees.len() / 3;
    let terms = [0, 1, 2].map(|term| Vec::from_iter(term * length..(term + 1) * length));
    let total = degree_of(&terms[0], degrees);
    for term in &terms[1..] {
        let rest = degree_of(&term[..length - 1], degrees);
        degrees[term[length - 1]] = total.iter().zip(rest).map(|(total, rest)| total - rest).collect();
    }
    terms.into_iter().map(|term| (Int::ONE, term)).collect()
}

/// Forms in the `count` degrees that have the most monomials with so many factors.
fn dense_forms(degrees: &[Vec<i64>], factors: usize, count: usize, random: &mut Random) -> Vec<Vec<(Int, Vec<usize>)>> {
    let mut by_degree: BTreeMap<Vec<i64>, Vec<Vec<usize>>> = BTreeMap::new();
    for set in subsets(degrees.len() + factors - 1, factors) {
        let monomial = Vec::from_iter(set.iter().enumerate().map(|(place, member)| member - place));
        by_degree.entry(degree_of(&monomial, degrees)).or_default().push(monomial);
    }
    let mut classes = Vec::from_iter(by_degree.into_values());
    classes.sort_by_key(|monomials| std::cmp::Reverse(monomials.len()));
    let mut coefficient = || Int::from(random.between(1, 30) * [1, -1][random.below(2)]);
    let form = |monomials: Vec<Vec<usize>>| monomials.into_iter().map(|monomial| (coefficient(), monomial)).collect();
    classes.into_iter().take(count).map(form).collect()
}
