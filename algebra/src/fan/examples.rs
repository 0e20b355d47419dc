//! Classical ideals and configurations with their symmetries, generated from formulas.

use crate::field::Rationals;
use crate::git::examples::{Example, indexed, induced, polynomial, position, ring, sorted, subsets, symmetric_group};
use crate::group::Permutation;
use crate::linear::Vector;
use crate::polynomial::{Ideal, Over};
use crate::{Cancel, Error, Int};

/// The rows of a matrix, and permutations of its columns.
pub type Configuration = (Vec<Vector>, Vec<Permutation>);

fn sign(list: &[usize]) -> Int {
    let inversions = subsets(list.len(), 2).iter().filter(|pair| list[pair[0]] > list[pair[1]]).count();
    (if inversions % 2 == 0 { 1 } else { -1 }).into()
}

/// The cone over the Grassmannian of `k`-planes in `n`-space, for `0 < k < n`, with its torus and the symmetric group.
pub fn grassmannian(k: usize, n: usize) -> Result<Example, Error> {
    let sets = subsets(n, k);
    let ring = ring(sets.len());
    let exchange = |short: &[usize], long: &[usize]| {
        let term = |&moved: &usize| {
            let gained = [short, &[moved]].concat();
            let rest = Vec::from_iter(long.iter().copied().filter(|&i| i != moved));
            let sign = sign(&gained) * sign(&[&[moved], &rest[..]].concat());
            (sign, vec![position(&sets, &sorted(gained)), position(&sets, &rest)])
        };
        polynomial(&ring, long.iter().filter(|moved| !short.contains(moved)).map(term))
    };
    let short = subsets(n, k - 1);
    let long = subsets(n, k + 1);
    let relations = Vec::from_iter(short.iter().flat_map(|short| long.iter().map(|long| exchange(short, long))));
    Ok(Example {
        names: sets.iter().map(|set| indexed('p', set, n)).collect(),
        ideal: Ideal::new(&ring, &crate::groebner::minimal_generators(&ring, &relations, &Cancel::default())?)?,
        grading: (0..n).map(|i| sets.iter().map(|set| u32::from(set.contains(&i)).into()).collect()).collect(),
        symmetry: symmetric_group(n, &sets, sorted),
    })
}

/// The vertices of the product of simplices with `rows` and `columns` vertices, both at least 2, with both symmetric groups.
pub fn simplices(rows: usize, columns: usize) -> Configuration {
    let cells = Vec::from_iter((0..rows).flat_map(|i| (0..columns).map(move |j| [i, j])));
    let indicator =
        |side: usize, index: usize| cells.iter().map(|cell| u32::from(cell[side] == index).into()).collect();
    let swap = |i: usize| if i < 2 { 1 - i } else { i };
    let symmetry = vec![
        induced(&cells, |&[i, j]| [swap(i), j]),
        induced(&cells, |&[i, j]| [(i + 1) % rows, j]),
        induced(&cells, |&[i, j]| [i, swap(j)]),
        induced(&cells, |&[i, j]| [i, (j + 1) % columns]),
    ];
    ((0..rows).map(|i| indicator(0, i)).chain((0..columns).map(|j| indicator(1, j))).collect(), symmetry)
}

/// The minors of this `size` of a generic matrix, with its torus and the permutations of its rows and columns.
pub fn minors(size: usize, rows: usize, columns: usize) -> Result<Example, Error> {
    let ring = ring(rows * columns);
    let (grading, symmetry) = simplices(rows, columns);
    let orders = (0..size).fold(vec![Vec::new()], |shorter: Vec<Vec<usize>>, new| {
        shorter.iter().flat_map(|list| (0..=new).map(move |at| [&list[..at], &[new], &list[at..]].concat())).collect()
    });
    let minor = |these: &[usize], those: &[usize]| -> Over<Rationals> {
        let cells = |order: &[usize]| these.iter().zip(order).map(|(i, &j)| i * columns + those[j]).collect();
        polynomial(&ring, orders.iter().map(|order| (sign(order), cells(order))))
    };
    let these = subsets(rows, size);
    let those = subsets(columns, size);
    let minors = Vec::from_iter(these.iter().flat_map(|these| those.iter().map(|those| minor(these, those))));
    let names =
        (0..rows * columns).map(|cell| indexed('x', &[cell / columns, cell % columns], rows.max(columns))).collect();
    Ok(Example { names, ideal: Ideal::new(&ring, &minors)?, grading, symmetry })
}

/// The vertices of the cube of a dimension from 2 on, with all its symmetries.
pub fn cube(dimension: usize) -> Configuration {
    let vertices = Vec::from_iter(0..1usize << dimension);
    let coordinate = |axis: usize| vertices.iter().map(|vertex| (vertex >> axis & 1).into()).collect();
    let symmetry = vec![
        induced(&vertices, |vertex| vertex ^ 1),
        induced(&vertices, |vertex| vertex & !3 | (vertex & 1) << 1 | vertex >> 1 & 1),
        induced(&vertices, |vertex| vertex >> 1 | (vertex & 1) << (dimension - 1)),
    ];
    ([vec![Int::ONE; vertices.len()]].into_iter().chain((0..dimension).map(coordinate)).collect(), symmetry)
}
