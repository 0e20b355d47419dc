//! Minors of a Jacobian matrix, expanded modulo an ideal.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Poly;
use super::locus::Locus;
use super::variety::Variety;
use crate::f4::{Basis, Product};
use crate::field::{Field, Rationals};
use crate::{Cancel, Error, Int, Random, Rational};

pub type Matrix = Vec<Vec<Poly>>;

/// The row and the column of each pivot. They select a square submatrix.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Pivots(pub(super) Vec<(usize, usize)>);

impl Pivots {
    pub(super) fn and(&self, pivot: (usize, usize)) -> Pivots {
        Pivots([&self.0[..], &[pivot]].concat())
    }

    pub(super) fn rows(&self) -> Vec<usize> {
        self.0.iter().map(|pivot| pivot.0).collect()
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        self.0.iter().map(|pivot| pivot.1).collect()
    }

    /// `None` if the matrix has no such places.
    pub(super) fn select(&self, matrix: &Matrix) -> Option<Matrix> {
        self.0
            .iter()
            .map(|row| self.0.iter().map(|column| matrix.get(row.0)?.get(column.1).cloned()).collect())
            .collect()
    }
}

/// A small number: its residue is as good as any, and the choices are the same modulo all primes.
pub fn small(random: &mut Random) -> Rational {
    Int::from(random.between(-29, 30)).into()
}

/// For each matrix, its maximal minors that are not zero, by Laplace's expansion a row at a time.
pub fn maximal(basis: &Basis, matrices: &[Matrix], cancel: &Cancel) -> Result<Vec<Vec<Poly>>, Error> {
    let mut minors = vec![vec![(Vec::new(), basis.ring().term(Rationals.one(), &[]))]; matrices.len()];
    for row in 0..matrices.first().map_or(0, Vec::len) {
        let mut sums: BTreeMap<(usize, Vec<usize>), Vec<Product<'_>>> = BTreeMap::new();
        for (number, (matrix, minors)) in matrices.iter().zip(&minors).enumerate() {
            for (columns, minor) in minors {
                cancel.check()?;
                for (column, entry) in matrix[row].iter().enumerate().filter(|entry| !entry.1.is_empty()) {
                    if let Err(place) = columns.binary_search(&column) {
                        let wider = [&columns[..place], &[column], &columns[place..]].concat();
                        sums.entry((number, wider)).or_default().push((entry, minor, (row + place) % 2 == 1));
                    }
                }
            }
        }
        let (keys, sums): (Vec<_>, Vec<_>) = sums.into_iter().unzip();
        let values = basis.sums_of_products(&sums, cancel)?;
        let mut next = vec![Vec::new(); matrices.len()];
        for ((number, columns), value) in keys.into_iter().zip(values).filter(|pair| !pair.1.is_empty()) {
            next[number].push((columns, value));
        }
        minors = next;
    }
    Ok(minors.into_iter().map(|minors| minors.into_iter().map(|minor| minor.1).collect()).collect())
}

/// Where all minors of the variety's rank vanish on `locus`.
pub fn cut_by_all(variety: &Variety, mut locus: Locus, cancel: &Cancel) -> Result<Option<Locus>, Error> {
    let jacobian = variety.jacobian(&locus, cancel)?;
    let size = variety.rank;
    let first = Some((0..size).collect::<Vec<usize>>()).filter(|_| size <= jacobian.len());
    let mut choices = std::iter::successors(first, |rows| {
        let last = (0..size).rfind(|&k| rows[k] + size - k < jacobian.len())?;
        Some((0..size).map(|k| if k < last { rows[k] } else { rows[last] + 1 + k - last }).collect())
    });
    loop {
        let matrices = choices.by_ref().take(64).map(|rows| rows.iter().map(|&row| jacobian[row].clone()).collect());
        let minors = maximal(&locus.basis, &matrices.collect::<Vec<_>>(), cancel)?;
        if minors.is_empty() {
            return Ok(Some(locus));
        }
        let Some(smaller) = locus.cut(&minors.concat(), cancel)? else { return Ok(None) };
        locus = smaller;
    }
}

/// `count` of the places of `costs` that are not `taken`: the cheapest, or with more `spread` any.
pub fn pick(costs: &[u64], taken: &[usize], count: usize, spread: usize, random: &mut Random) -> Vec<usize> {
    let mut places: Vec<usize> = (0..costs.len()).filter(|place| !taken.contains(place)).collect();
    let range = costs.iter().max().zip(costs.iter().min()).map_or(0, |(most, least)| most - least) as usize;
    places.sort_by_cached_key(|&place| 1024 * costs[place] + random.below(1024 * (1 + spread * range)) as u64);
    places.truncate(count);
    places
}

/// A random combination that has `place` and the others of its degree, or of at most that for an affine variety.
pub fn mixture(degrees: &[u64], place: usize, projective: bool, random: &mut Random) -> Vec<(usize, Rational)> {
    let alike = (0..degrees.len())
        .filter(|&other| degrees[other] == degrees[place] || (!projective && degrees[other] < degrees[place]));
    alike.map(|other| (other, small(random))).collect()
}

/// Determinants `det(A·J·B)` for random constant `A` and `B` that keep the `fixed` rows and columns. By Cauchy and Binet
/// they lie in the ideal of the minors, and a few of them cut out as much as hundreds of those.
pub fn mixed(
    variety: &Variety,
    locus: &Locus,
    fixed: &Pivots,
    count: usize,
    seed: u64,
    cancel: &Cancel,
) -> Result<Vec<Poly>, Error> {
    let jacobian = variety.jacobian(locus, cancel)?;
    let ring = locus.basis.ring();
    let mut random = Random::new(seed);
    let degrees = variety.degrees();
    let weights = locus.basis.weights();
    let lightness: Vec<u64> =
        weights[..locus.coordinates()].iter().map(|&weight| u64::from(weights[0] - weight)).collect();
    let mut matrices = Vec::new();
    for number in 0..count {
        cancel.check()?;
        let mut side = |costs: &[u64], taken: Vec<usize>| {
            let others = pick(costs, &taken, variety.rank - taken.len(), number % 4 * 2, &mut random);
            let mixed = others.into_iter().map(|place| mixture(costs, place, locus.is_projective(), &mut random));
            taken.into_iter().map(|place| vec![(place, Rationals.one())]).chain(mixed).collect::<Vec<_>>()
        };
        let rows = side(&degrees, fixed.rows());
        let columns = side(&lightness, fixed.columns());
        let combine = |mixture: &[(usize, Rational)], part: &dyn Fn(usize) -> Poly| {
            mixture.iter().fold(Poly::zero(), |sum, (place, c)| {
                ring.add_multiple(&sum, 0, c, &vec![0; weights.len() + 1], &part(*place), 0)
            })
        };
        let row = |mixture: &Vec<(usize, Rational)>| {
            let row: Vec<Poly> = (0..lightness.len()).map(|v| combine(mixture, &|i| jacobian[i][v].clone())).collect();
            columns.iter().map(|mixture| combine(mixture, &|v| row[v].clone())).collect()
        };
        matrices.extend((rows.len() == variety.rank).then(|| rows.iter().map(row).collect()));
    }
    Ok(maximal(&locus.basis, &matrices, cancel)?.concat())
}
