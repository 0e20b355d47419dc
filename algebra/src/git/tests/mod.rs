//! Random small rings, reducible ones included, with their a-faces by Buchberger's algorithm.

mod classes;
mod fans;

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::cone::Cone;
use crate::field::{Field, PrimeField, Rationals};
use crate::groebner::meets_torus;
use crate::group::Permutation;
use crate::linear::{Vector, transpose};
use crate::polynomial::{Ideal, Order, Ring};
use crate::{BitSet, Cancel, Int, Random};

/// A problem with all its a-faces and their cones, in working coordinates.
struct Case {
    problem: Problem,
    faces: Vec<(BitSet, Cone)>,
}

fn all_subsets(size: usize) -> impl Iterator<Item = BitSet> {
    (0..1usize << size).map(move |mask| BitSet::of(size, (0..size).filter(|i| mask >> i & 1 == 1)))
}

/// With `symmetric`, rotating the coordinates of the degrees permutes the variables and the generators.
fn random_case(random: &mut Random, symmetric: bool) -> Case {
    let rank = if symmetric { 2 + random.below(2) } else { 1 + random.below(4) };
    let low = -(random.below(2) as i64);
    let length = if symmetric { rank } else { 1 };
    let mut degrees: Vec<Vec<i64>> = Vec::new();
    let mut images = Vec::new();
    for _ in 0..if symmetric { 6 / rank } else { 4 + random.below(4) } {
        let mut degree = Vec::from_iter((0..rank).map(|_| random.between(low, 2)));
        let first = degrees.len();
        for i in 0..length {
            degrees.push(degree.clone());
            images.push((first + (i + 1) % length) as u32);
            degree.rotate_left(1);
        }
    }
    let g = Permutation::new(images).unwrap();
    let mut by_degree = BTreeMap::<Vec<i64>, BTreeSet<Vec<usize>>>::new();
    for _ in 0..200 {
        let mut monomial = Vec::from_iter((0..1 + random.below(3)).map(|_| random.below(degrees.len())));
        monomial.sort_unstable();
        let degree = (0..rank).map(|row| monomial.iter().map(|&variable| degrees[variable][row]).sum()).collect();
        by_degree.entry(degree).or_default().insert(monomial);
    }
    let classes = Vec::from_iter(by_degree.values().filter(|class| class.len() > 1));
    let mut generators: Vec<Vec<(i64, Vec<usize>)>> = Vec::new();
    for _ in 0..random.below(4).min(classes.len()).min(4 - length.min(3)) {
        let class = classes[random.below(classes.len())];
        let terms = class.iter().take([1, 2, 3, 3, 6, 6][random.below(6)]);
        let mut generator = Vec::from_iter(terms.map(|monomial| (random.between(1, 4), monomial.clone())));
        for _ in 0..length {
            generators.push(generator.clone());
            generator.iter_mut().flat_map(|term| &mut term.1).for_each(|variable| *variable = g.image(*variable));
        }
    }
    let columns = Vec::from_iter(degrees.iter().map(|degree| degree.iter().map(|&entry| Int::from(entry)).collect()));
    let rows = transpose(&columns, rank);
    match [0, 0, 2, 5][random.below(4)] {
        0 => case_over(Rationals, &generators, &rows, g),
        prime => case_over(PrimeField::new(prime).unwrap(), &generators, &rows, g),
    }
}

fn case_over<F: Field>(field: F, generators: &[Vec<(i64, Vec<usize>)>], rows: &[Vector], g: Permutation) -> Case {
    let cancel = Cancel::default();
    let variables = rows[0].len();
    let ring = Ring::new(field.clone(), variables, Order::Grevlex);
    let restricted = |face: &BitSet| {
        let polynomial = |terms: &Vec<(i64, Vec<usize>)>| {
            let kept = terms.iter().filter(|term| term.1.iter().all(|&variable| face.contains(variable)));
            kept.fold(ring.term(field.integer(&Int::ZERO), &[]), |sum, (c, monomial)| {
                ring.add(&sum, &ring.term(field.integer(&(*c).into()), monomial))
            })
        };
        Vec::from_iter(generators.iter().map(polynomial))
    };
    let problem = Problem::new(Ideal::new(&ring, &restricted(&BitSet::full(variables))).unwrap(), rows, &[g]).unwrap();
    let grading = problem.grading();
    let with_cone = |face: BitSet| {
        let cone = Cone::from_generators(grading.rank(), &grading.degrees(&face), &cancel).unwrap();
        (face, cone)
    };
    let faces = all_subsets(variables).filter(|face| meets_torus(&ring, restricted(face), &cancel).unwrap());
    Case { faces: faces.map(with_cone).collect(), problem }
}

fn cases(seed: u64, count: usize) -> impl Iterator<Item = Case> {
    let mut random = Random::new(seed);
    (0..count).map(move |round| random_case(&mut random, round % 3 == 0))
}

#[test]
fn a_faces_are_those_of_buchberger() {
    for Case { problem, faces } in cases(1, 150) {
        let test = FaceTest::new(&problem);
        for face in all_subsets(problem.ideal().variables()) {
            let obstacle = test.obstacle(&face, &Cancel::default()).unwrap();
            assert_eq!(obstacle.is_none(), faces.iter().any(|known| known.0 == face), "{problem:?} {face:?}");
            assert_eq!(obstacle.is_none(), test.is_a_face(&face, &Cancel::default()).unwrap());
            let rules_out = |obstacle: &BitSet, known: &BitSet| obstacle.is_subset(known) && known.is_subset(&face);
            assert!(!obstacle.is_some_and(|obstacle| faces.iter().any(|known| rules_out(&obstacle, &known.0))));
        }
    }
}

/// `count` forms of bidegree (1,1) on the product of two planes. With `planted`, they vanish where all variables are one.
fn bilinear_forms(count: usize, planted: bool, random: &mut Random) -> Problem {
    let ring = examples::ring(6);
    let mut form = || {
        let mut coefficients = Vec::from_iter((0..9).map(|_| random.between(1000, 1 << 40)));
        coefficients[0] -= if planted { coefficients.iter().sum() } else { 0 };
        examples::polynomial(&ring, (0..9).map(|i| (coefficients[i].into(), vec![i / 3, 3 + i % 3])))
    };
    let ideal = Ideal::new(&ring, &Vec::from_iter((0..count).map(|_| form()))).unwrap();
    let rows = [0, 1].map(|row| (0..6).map(|variable| Int::from(u32::from(variable / 3 == row))).collect());
    Problem::new(ideal, &rows, &[]).unwrap()
}

#[test]
fn dense_forms_meet_the_torus_if_they_are_few_or_share_a_point() {
    let mut random = Random::new(2);
    for (count, planted) in (2..8).flat_map(|count| [(count, false), (count, true)]) {
        let problem = bilinear_forms(count, planted, &mut random);
        assert_eq!(problem.is_a_face(&BitSet::full(6), &Cancel::default()), Ok(count <= 4 || planted), "{count}");
    }
}

fn permutations(size: usize) -> Vec<Vec<u32>> {
    (0..size as u32).fold(vec![Vec::new()], |shorter, new| {
        let insert = |old: Vec<u32>| (0..=old.len()).map(move |place| [&old[..place], &[new], &old[place..]].concat());
        shorter.into_iter().flat_map(insert).collect()
    })
}

#[test]
fn the_group_that_is_found_has_every_symmetry() {
    let mut nontrivial = 0;
    for Case { problem, faces } in cases(3, 150).filter(|case| case.problem.ideal().variables() <= 6) {
        let faces = BTreeSet::from_iter(faces.into_iter().map(|face| face.0));
        let variables = problem.ideal().variables();
        let mut all = Vec::from_iter(permutations(variables).into_iter().filter_map(Permutation::new));
        all.retain(|g| faces.iter().all(|face| faces.contains(&g.image_of_set(face))));
        all.retain(|g| problem.grading().broken_relation(g).is_none());
        let found = Symmetry::find(&problem, &Cancel::default()).unwrap();
        assert!(found.is_whole && found.generators.iter().all(|g| all.contains(g)), "{problem:?}");
        assert_eq!(crate::group::Group::new(variables, &found.generators).order(), all.len().into(), "{problem:?}");
        nontrivial += usize::from(all.len() > 1);
    }
    assert!(nontrivial > 30, "{nontrivial}");
}
