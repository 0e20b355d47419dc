use std::collections::{BTreeMap, BTreeSet};

use super::marked::{differences, initial_forms};
use super::weighted::order;
use super::*;
use crate::Random;
use crate::extension::Extension;
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::groebner::{meets_torus, reduced_basis};
use crate::group::{Group, Permutation};
use crate::linear::tests::random_matrix;
use crate::linear::{Echelon, dot, transpose};
use crate::polynomial::{Order, Ring};

const ALL: Details = Details { facets: true, rays: true, walls: false, f_vector: false };

fn orbits(problem: &Problem, symmetry: &[Permutation]) -> Vec<(Int, Shape)> {
    orbits_over(problem, &Extension::default(), symmetry)
}

/// The size and the canonical cone of each orbit. Each is audited too, and the audits must fit together and balance.
pub fn orbits_over(problem: &Problem, extension: &Extension, symmetry: &[Permutation]) -> Vec<(Int, Shape)> {
    let cancel = Cancel::default();
    let setting = problem.prepare_over(extension, symmetry, &cancel).unwrap();
    let fan = setting.fan();
    let mut found = BTreeMap::new();
    let mut open = Vec::from_iter(setting.seeds().map(|(key, data)| (key.to_vec(), data.to_vec())));
    let mut names = BTreeSet::new();
    let mut offers = BTreeMap::new();
    let mut needs = fan.anchors(&cancel).unwrap();
    let mut stars = Vec::new();
    while let Some((key, data)) = open.pop() {
        found.entry(key.clone()).or_insert_with(|| {
            let orbit =
                fan.visit(&key, &data, &mut |key, data| open.push((key.to_vec(), data.to_vec())), &cancel).unwrap();
            let mut shape = fan.shape(&key, &orbit.data, ALL, &cancel).unwrap();
            let mut audit = fan.audit(&shape.point, ALL, &cancel).unwrap().unwrap();
            [&mut shape.rays, &mut audit.shape.rays].into_iter().for_each(|rays| rays.sort_unstable());
            assert_eq!((&audit.orbit_size, &audit.shape), (&orbit.size, &shape));
            assert!(names.insert(audit.name));
            offers.extend(audit.offers.into_iter().map(|name| (name, shape.summand.clone())));
            stars.extend(audit.stars);
            needs.extend(audit.needs);
            (orbit.size, shape)
        });
    }
    assert!(needs.iter().all(|need| offers.contains_key(need)));
    for star in stars.iter().filter(|star| !star.is_empty()) {
        let weights = Vec::from_iter(star.iter().map(|cone| offers[&cone.0].clone().unwrap().multiplicity));
        let vectors = Vec::from_iter(star.iter().map(|cone| cone.1.clone()));
        assert!(transpose(&vectors, vectors[0].len()).iter().all(|entries| dot(entries, &weights).is_zero()));
    }
    found.into_values().collect()
}

fn cones(problem: &Problem, symmetry: &[Permutation]) -> Int {
    orbits(problem, symmetry).iter().fold(Int::ZERO, |sum, orbit| &sum + &orbit.0)
}

fn system(example: &crate::git::examples::Example, characteristic: u32) -> System {
    let generators = example.ideal.generators().to_vec();
    System::new(characteristic.into(), example.names.len(), Order::Grevlex, generators)
}

/// A few terms in the first `used` variables, of this degree or else of any up to 3.
pub fn random_terms(random: &mut Random, variables: usize, used: usize, degree: Option<usize>) -> Vec<(Int, Vec<u32>)> {
    let term = |_| {
        let mut exponents = vec![0; variables];
        (0..degree.unwrap_or_else(|| random.below(4))).for_each(|_| exponents[random.below(used)] += 1);
        (Int::from(random.between(-2, 2) | 1), exponents)
    };
    (0..3).map(term).collect()
}

pub fn system_of(characteristic: u32, variables: usize, generators: Vec<Vec<(Int, Vec<u32>)>>) -> System {
    let ring = Ring::new(Ground::new(&characteristic.into()), variables, Order::Grevlex);
    let sum =
        |terms: Vec<(Int, Vec<u32>)>| ring.sum(terms.into_iter().map(|(c, e)| (ring.field().integer(&c), e))).unwrap();
    System::new(characteristic.into(), variables, Order::Grevlex, generators.into_iter().map(sum).collect())
}

/// By Buchberger's algorithm, from the generators.
pub fn basis_at(system: &System, weights: &[&[Int]]) -> (Ring<Ground>, Vec<Polynomial<Rational>>) {
    let ring = Ring::new(system.field(), system.variables, order(weights).unwrap());
    let generators = Vec::from_iter(system.generators.iter().map(|f| ring.import(f, |e| Some(e.to_vec())).unwrap()));
    let basis = reduced_basis(&ring, &generators, &Cancel::default()).unwrap();
    (ring, basis)
}

#[test]
fn random_weights_find_no_basis_outside_the_groebner_fan() {
    let mut random = Random::new(1);
    for round in 0..40 {
        let degree = [None, Some(2)][round % 2];
        let characteristic = [0, 2, 7][round % 3];
        let n = 3 + round % 2;
        let system = system_of(characteristic, n, (0..2).map(|_| random_terms(&mut random, n, n, degree)).collect());
        let fan = orbits(&Problem::Groebner(system.clone()), &[]);
        for _ in 0..20 {
            let weight = Vec::from_iter((0..n).map(|_| Int::from(random.between(1, 50))));
            let basis = marked::sorted(&basis_at(&system, &[&weight]).1);
            assert!(basis.iter().flat_map(differences).all(|difference| dot(&difference, &weight).signum() >= 0));
            assert_eq!(
                fan.iter().filter(|orbit| orbit.1.content == Content::Basis(basis.clone())).count(),
                1,
                "{system:?}"
            );
        }
    }
}

#[test]
fn weights_beyond_machine_words_give_the_bases_of_their_small_multiples() {
    let mut random = Random::new(7);
    let scale = Int::parse("1000000000000000000000007", 10).unwrap();
    for round in 0..120 {
        let degree = [None, Some(2), Some(3)][round / 3 % 3];
        let generators = (0..2 + round % 2).map(|_| random_terms(&mut random, 4, 4, degree)).collect();
        let system = system_of([0, 2, 7][round % 3], 4, generators);
        let small = Vec::from_iter((0..4).map(|_| Int::from(random.between(1, 5))));
        let big = Vec::from_iter(small.iter().map(|weight| weight * &scale));
        let (ring, expected) = basis_at(&system, &[&small]);
        let found = weighted::basis(ring.field(), &[&big], &system.generators, &Cancel::default()).unwrap();
        assert_eq!(marked::sorted(&found), marked::sorted(&expected), "{system:?}");
    }
}

#[test]
fn fans_whose_grading_exceeds_machine_words_pass_their_audits() {
    let power = |(variable, exponent)| (Int::ONE, (0..4).map(|i| if i == variable { exponent } else { 0 }).collect());
    let system = system_of(0, 4, vec![[1291, 1297, 1301, 1303].into_iter().enumerate().map(power).collect()]);
    // The Newton polytope is a tetrahedron.
    assert_eq!(cones(&Problem::Groebner(system.clone()), &[]), Int::from(4));
    assert_eq!(cones(&Problem::Tropical { system, min: false }, &[]), Int::from(6));
}

#[test]
fn the_rays_of_a_tropical_variety_are_the_groebner_rays_without_a_monomial() {
    let mut random = Random::new(2);
    for round in 0..24 {
        // The graph of a map is irreducible.
        let mut graph = |variable: usize| {
            let own = (Int::ONE, (0..5).map(|i| u32::from(i == variable)).collect());
            [random_terms(&mut random, 5, 3, Some(2)), vec![own]].concat()
        };
        let system = system_of([0, 2, 3][round % 3], 5, vec![graph(3), graph(4)]);
        let rays = |problem| BTreeSet::from_iter(orbits(&problem, &[]).into_iter().flat_map(|orbit| orbit.1.rays));
        let mut expected = rays(Problem::Groebner(system.clone()));
        expected.retain(|ray| {
            let (ring, basis) = basis_at(&system, &[&[1, 1, 1, 2, 2].map(Int::from), ray]);
            meets_torus(&ring, initial_forms(&basis, std::slice::from_ref(ray)), &Cancel::default()).unwrap()
        });
        assert_eq!(rays(Problem::Tropical { system: system.clone(), min: false }), expected, "{system:?}");
        let negated = expected.iter().map(|ray| crate::linear::negated(ray)).collect();
        assert_eq!(rays(Problem::Tropical { system, min: true }), negated);
    }
}

#[test]
fn random_weights_find_no_triangulation_outside_the_secondary_fan() {
    let mut random = Random::new(3);
    for round in 0..40 {
        let mut rows = random_matrix(&mut random, 2, 6, [2, 1 << 40][round % 2]);
        rows.push(vec![Int::ONE; 6]);
        let fan = orbits(&Problem::Secondary(rows.clone()), &[]);
        let rows = Echelon::new(rows, 6).rows().to_vec();
        for weight in random_matrix(&mut random, 10, 6, 1 << 50) {
            // A simplex is a lower face if the form that vanishes on its lifted vectors is positive on the others.
            let lifted = transpose(&[&rows[..], &[weight]].concat(), 6);
            let is_lower =
                |simplex: &Vec<usize>| match &Echelon::new(simplex.iter().map(|&i| lifted[i].clone()), rows.len() + 1)
                    .kernel()[..]
                {
                    [form] => (0..6).all(|i| {
                        simplex.contains(&i) || dot(form, &lifted[i]).signum() * form[rows.len()].signum() > 0
                    }),
                    _ => false,
                };
            let cells = Content::Triangulation(
                crate::git::examples::subsets(6, rows.len()).into_iter().filter(is_lower).collect(),
            );
            assert_eq!(fan.iter().filter(|orbit| orbit.1.content == cells).count(), 1, "{rows:?}");
        }
    }
}

#[test]
fn symmetry_with_signs_changes_no_count() {
    let planes = examples::grassmannian(2, 5).unwrap();
    let minors = examples::minors(2, 3, 3).unwrap();
    let cube = examples::cube(3);
    let trees = examples::grassmannian(2, 6).unwrap();
    // The last is the number of trivalent trees with six leaves.
    let known = [
        (Problem::Groebner(system(&planes, 0)), &planes.symmetry, 132),
        (Problem::Groebner(system(&minors, 3)), &minors.symmetry, 108),
        (Problem::Secondary(cube.0.clone()), &cube.1, 74),
        (Problem::Tropical { system: system(&trees, 0), min: false }, &trees.symmetry, 3 * 5 * 7),
        (Problem::Tropical { system: system(&trees, 2), min: true }, &trees.symmetry, 3 * 5 * 7),
    ];
    for (problem, symmetry, count) in known {
        assert_eq!(
            [cones(&problem, symmetry), cones(&problem, &symmetry[..1]), cones(&problem, &[])],
            [count; 3].map(Int::from)
        );
    }
}

#[test]
fn a_huge_stabiliser_is_not_listed() {
    let sum = (0..20).map(|variable| (Int::ONE, (0..20).map(|i| u32::from(i == variable)).collect())).collect();
    let singletons = crate::git::examples::subsets(20, 1);
    let symmetry = crate::git::examples::symmetric_group(20, &singletons, |set| set);
    assert_eq!(Group::new(20, &symmetry).order().to_string(), "2432902008176640000");
    assert_eq!(cones(&Problem::Groebner(system_of(0, 20, vec![sum])), &symmetry), 20.into());
}

#[test]
fn only_signs_may_mend_a_permutation() {
    let swap = [Permutation::new(vec![1, 0, 2]).unwrap()];
    let form = |coefficient: i32, power: u32| {
        let terms =
            vec![(Int::ONE, vec![power, 0, 0]), (coefficient.into(), vec![0, power, 0]), (Int::ONE, vec![0, 0, power])];
        Problem::Groebner(system_of(0, 3, vec![terms])).prepare(&swap, &Cancel::default()).err()
    };
    assert_eq!([form(-1, 1), form(-1, 2), form(2, 1)], [None, Some(Error::NoSymmetry(0)), Some(Error::NoSymmetry(0))]);
}

#[test]
fn a_flip_works_over_nine_elements() {
    use crate::field::extensions::{Gaussian, polynomial};

    let cancel = Cancel::default();
    let (field, i) = Gaussian::new(3);
    let ring = Ring::new(field.clone(), 3, Order::Grevlex);
    let f = |terms: &[_]| polynomial(&ring, &i, terms);
    let vector = |entries: [i64; 3]| Vec::from(entries.map(Int::from));

    let curve = [f(&[(1, 0, "xx"), (1, 1, "y"), (1, 0, "")]), f(&[(1, 0, "xxx"), (-1, 1, "z"), (1, 0, "x")])];
    let wall = vector([1, 2, 3]);
    let beside = |side, forms: &[_]| weighted::basis(&field, &[&wall, &vector(side)], forms, &cancel).unwrap();
    let near = beside([1, 0, 0], &curve);
    let far = marked::sorted(&beside([0, 1, 1], &curve));
    let turned = beside([0, 1, 1], &marked::initial_forms(&near, std::slice::from_ref(&wall)));
    assert_ne!(marked::sorted(&near), far);
    assert_eq!(marked::sorted(&marked::lift(&field, &near, &turned, &cancel).unwrap()), far);
}

#[test]
fn the_binomial_theorem_gives_the_basis_of_division() {
    let mut random = Random::new(8);
    for round in 0..12 {
        let linear = [random_terms(&mut random, 3, 3, Some(1)), vec![(Int::from(round % 2), vec![0; 3])]].concat();
        let system =
            system_of([0, 2, 7][round as usize % 3], 3, vec![linear, random_terms(&mut random, 3, 3, Some(25))]);
        let weight = Vec::from_iter((0..3).map(|_| Int::from(random.between(1, 5))));
        let (ring, expected) = basis_at(&system, &[&weight]);
        let found = weighted::by_f4(ring.field(), &[&weight], &system.generators, &Cancel::default()).unwrap();
        assert_eq!(found, expected, "{system:?}");
    }
}
