//! Classical graded rings with their symmetries, generated from formulas.

pub use super::cox_rings::{Relations, cox_ring};
use crate::field::Rationals;
use crate::groebner::{minimal_generators, saturate_by_variables};
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, primitive, transpose};
use crate::polynomial::{Ideal, Order, Over, Ring};
use crate::{Cancel, Error, Int, Rational};

/// The input of a GIT fan, with names for the variables.
#[non_exhaustive]
pub struct Example {
    /// The names of the variables.
    pub names: Vec<String>,
    /// The ideal, over the rationals.
    pub ideal: Ideal,
    /// The rows of the grading.
    pub grading: Vec<Vector>,
    /// Generators of the symmetry group.
    pub symmetry: Vec<Permutation>,
}

pub(crate) fn ring(variables: usize) -> Ring<Rationals> {
    Ring::new(Rationals, variables, Order::Grevlex)
}

pub(crate) fn polynomial(
    ring: &Ring<Rationals>,
    terms: impl IntoIterator<Item = (Int, Vec<usize>)>,
) -> Over<Rationals> {
    terms
        .into_iter()
        .fold(Over::<Rationals>::zero(), |sum, (c, variables)| ring.add(&sum, &ring.term(c.into(), &variables)))
}

/// The subsets of `0..n` with `size` elements, in lexicographic order.
pub(crate) fn subsets(n: usize, size: usize) -> Vec<Vec<usize>> {
    (0..size).fold(vec![Vec::new()], |shorter, _| {
        let extend =
            |set: Vec<usize>| (set.last().map_or(0, |last| last + 1)..n).map(move |i| [&set[..], &[i]].concat());
        shorter.into_iter().flat_map(extend).collect()
    })
}

pub(crate) fn position<T: PartialEq>(list: &[T], item: &T) -> usize {
    list.iter().position(|other| other == item).expect("the formula stays within its variables")
}

/// The permutation that `map` induces on `list`.
pub(crate) fn induced<T: PartialEq>(list: &[T], map: impl Fn(&T) -> T) -> Permutation {
    Permutation::new(list.iter().map(|item| position(list, &map(item)) as u32).collect()).expect("a bijection")
}

/// A transposition and a cycle that generate the symmetric group on `0..n`, acting on sets in normal form.
pub(crate) fn symmetric_group(
    n: usize,
    sets: &[Vec<usize>],
    normal: impl Fn(Vec<usize>) -> Vec<usize>,
) -> Vec<Permutation> {
    let maps: [&dyn Fn(usize) -> usize; 2] = [&|i| if i < 2 { 1 - i } else { i }, &|i| (i + 1) % n];
    maps.iter().map(|map| induced(sets, |set| normal(set.iter().map(|&i| map(i)).collect()))).collect()
}

pub(crate) fn sorted(mut set: Vec<usize>) -> Vec<usize> {
    set.sort_unstable();
    set
}

/// The three ways to split four indices into pairs, with the signs of the Plücker relation.
fn splittings(four: &[usize]) -> [(Int, [usize; 4]); 3] {
    [(1, [0, 1, 2, 3]), (-1, [0, 2, 1, 3]), (1, [0, 3, 1, 2])]
        .map(|(sign, order)| (sign.into(), order.map(|i| four[i])))
}

pub(crate) fn indexed(letter: char, set: &[usize], n: usize) -> String {
    let indices: Vec<String> = set.iter().map(|i| (i + 1).to_string()).collect();
    format!("{letter}{}", indices.join(if n > 9 { "_" } else { "" }))
}

/// A quadric whose four degrees are the corners of a square, with the dihedral group.
pub fn square() -> Result<Example, Error> {
    let ring = ring(4);
    let corners = [[1, 1], [-1, 1], [-1, -1], [1, -1]];
    Ok(Example {
        names: (0..4).map(|i| indexed('x', &[i], 4)).collect(),
        ideal: Ideal::new(&ring, &[polynomial(&ring, [(1.into(), vec![0, 2]), ((-1).into(), vec![1, 3])])])?,
        grading: (0..2).map(|row| corners.iter().map(|corner| corner[row].into()).collect()).collect(),
        symmetry: vec![induced(&corners, |&[x, y]| [-y, x]), induced(&corners, |&[x, y]| [-x, y])],
    })
}

/// The cone over the Grassmannian of planes in `n`-space, for `n ≥ 3`, with its torus and the symmetric group.
pub fn grassmannian(n: usize) -> Result<Example, Error> {
    let pairs = subsets(n, 2);
    let ring = ring(pairs.len());
    let term =
        |(sign, i): (Int, [usize; 4])| (sign, i.chunks(2).map(|pair| position(&pairs, &pair.to_vec())).collect());
    let relations: Vec<_> = subsets(n, 4).iter().map(|four| polynomial(&ring, splittings(four).map(term))).collect();
    Ok(Example {
        names: pairs.iter().map(|pair| indexed('p', pair, n)).collect(),
        ideal: Ideal::new(&ring, &relations)?,
        grading: (0..n).map(|i| pairs.iter().map(|pair| u32::from(pair.contains(&i)).into()).collect()).collect(),
        symmetry: symmetric_group(n, &pairs, sorted),
    })
}

/// The subring of the Cox ring of M̄0,6 that the 25 boundary divisors generate, with the Picard grading and S₆.
///
/// See Bernal Guillén and Maclagan, "A presentation for the Cox ring of M̄0,6".
pub fn m06() -> Result<Example, Error> {
    // A triple stands for its complement too; we keep the one with the first index.
    let normal = |set: Vec<usize>| match set.len() == 3 && !set.contains(&0) {
        true => (0..6).filter(|i| !set.contains(i)).collect(),
        false => sorted(set),
    };
    let divisors: Vec<Vec<usize>> = subsets(6, 2).into_iter().chain(subsets(6, 3).into_iter().take(10)).collect();
    let ring = ring(divisors.len());
    let cancel = Cancel::default();
    let trinomial = |four: &Vec<usize>| {
        let term = |(sign, [p, q, r, s]): (Int, [usize; 4])| {
            let triples = (0..6).filter(|e| !four.contains(e)).map(|e| vec![p, q, e]);
            (
                sign,
                [vec![p, q], vec![r, s]]
                    .into_iter()
                    .chain(triples)
                    .map(|set| position(&divisors, &normal(set)))
                    .collect(),
            )
        };
        polynomial(&ring, splittings(four).map(term))
    };
    let trinomials: Vec<_> = subsets(6, 4).iter().map(trinomial).collect();
    let differences = trinomials.iter().flat_map(|f| {
        f.terms().map(|term| term.1.iter().zip(&f.lead()[1..]).map(|(&a, &b)| Int::from(a) - Int::from(b)).collect())
    });
    let grading = Echelon::new(differences, divisors.len()).kernel().into_iter().map(primitive).collect();
    let saturation = saturate_by_variables(&ring, &trinomials, &cancel)?;
    Ok(Example {
        names: divisors.iter().map(|set| indexed(if set.len() == 2 { 'x' } else { 'z' }, set, 6)).collect(),
        ideal: Ideal::new(&ring, &minimal_generators(&ring, &[trinomials, saturation].concat(), &cancel)?)?,
        grading,
        symmetry: symmetric_group(6, &divisors, normal),
    })
}

/// The Cox ring of the plane blown up in `points` general points, from 3 to 7, with the Weyl group.
///
/// There is a variable for each line on the surface, and the quadrics come from the pairs that meet: Batyrev and Popov,
/// "The Cox ring of a del Pezzo surface".
pub fn del_pezzo(points: usize) -> Result<Example, Error> {
    // No three of these lie on a line, nor six on a conic, and no three lines of the surface meet.
    const CENTRES: [[i64; 3]; 7] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1], [1, 2, 5], [1, 7, 3], [1, 31, -19]];
    let plane = ring(3);
    // A line on the surface is a plane curve of degree up to 3: its class, and its equation. A cubic has a node
    // at the point that is named, and passes through all.
    let curve = |degree: usize, through: &[usize]| {
        let monomials: Vec<Vec<usize>> = subsets(degree + 2, degree)
            .iter()
            .map(|set| set.iter().enumerate().map(|(k, i)| i - k).collect())
            .collect();
        let values =
            |&i: &usize| monomials.iter().map(|m| m.iter().map(|&x| CENTRES[i][x]).product::<i64>().into()).collect();
        let derivative = |x: usize| {
            let value = |m: &Vec<usize>| {
                let without =
                    |k: usize| (0..degree).filter(|&j| j != k).map(|j| CENTRES[through[0]][m[j]]).product::<i64>();
                (0..degree).filter(|&k| m[k] == x).map(without).sum::<i64>().into()
            };
            monomials.iter().map(value).collect()
        };
        let conditions: Vec<Vector> = match degree {
            0 => Vec::new(),
            3 => (0..points).map(|i| values(&i)).chain((0..3).map(derivative)).collect(),
            _ => through.iter().map(values).collect(),
        };
        let equation = Echelon::new(conditions, monomials.len()).kernel().swap_remove(0);
        let multiplicity =
            |i| i64::from(through.contains(&i)) * if degree == 0 { 1 } else { -1 } - i64::from(degree == 3);
        let class: Vec<i64> = [degree as i64].into_iter().chain((0..points).map(multiplicity)).collect();
        (class, polynomial(&plane, primitive(equation).into_iter().zip(monomials)))
    };
    let mut names = Vec::new();
    let mut classes = Vec::new();
    let mut equations = Vec::new();
    for (letter, degree, size) in
        [('e', 0, 1), ('l', 1, 2), ('c', 2, 5)].into_iter().chain((points == 7).then_some(('n', 3, 1)))
    {
        for through in subsets(points, size) {
            let (class, equation) = curve(degree, &through);
            names.push(indexed(letter, &through, points));
            classes.push(class);
            equations.push(equation);
        }
    }
    let sum = |pair: &[usize]| classes[pair[0]].iter().zip(&classes[pair[1]]).map(|(a, b)| a + b).collect::<Vec<_>>();
    let intersection = |a: &[i64], b: &[i64]| 2 * a[0] * b[0] - a.iter().zip(b).map(|(a, b)| a * b).sum::<i64>();
    let mut fibres = subsets(classes.len(), 2);
    fibres.retain(|pair| intersection(&classes[pair[0]], &classes[pair[1]]) > 0);
    fibres.sort_by_key(|pair| sum(pair));
    let cox = ring(classes.len());
    let mut relations = Vec::new();
    for bundle in fibres.chunk_by(|a, b| sum(a) == sum(b)) {
        let products = bundle.iter().map(|pair| plane.mul(&equations[pair[0]], &equations[pair[1]]));
        let products = products.collect::<Result<Vec<_>, _>>()?;
        let coefficient = |f: &Over<Rationals>, monomial: &[u32]| {
            f.terms().find(|term| term.1 == monomial).map_or(Int::ZERO, |term| Rational::numerator(term.0).clone())
        };
        let rows = products
            .iter()
            .flat_map(|f| f.terms())
            .map(|term| products.iter().map(|f| coefficient(f, term.1)).collect());
        let kernel = Echelon::new(rows, bundle.len()).kernel().into_iter();
        relations.extend(kernel.map(|relation| polynomial(&cox, primitive(relation).into_iter().zip(bundle.to_vec()))));
    }
    let reflect = |class: &Vec<i64>| {
        let root: Vec<i64> = (0..=points).map(|i| [1, -1, -1, -1].get(i).copied().unwrap_or(0)).collect();
        class.iter().zip(&root).map(|(a, r)| a + intersection(class, &root) * r).collect()
    };
    let swap = |class: &Vec<i64>| [&[class[0], class[2], class[1]], &class[3..]].concat();
    let cycle = |class: &Vec<i64>| [&class[..1], &class[2..], &class[1..2]].concat();
    let columns: Vec<Vector> = classes.iter().map(|class| class.iter().map(|&a| a.into()).collect()).collect();
    Ok(Example {
        names,
        ideal: Ideal::new(&cox, &relations)?,
        grading: transpose(&columns, points + 1),
        symmetry: vec![induced(&classes, swap), induced(&classes, cycle), induced(&classes, reflect)],
    })
}
