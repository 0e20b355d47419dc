//! The answers about one class against their definitions.

use super::*;
use crate::f4::System;
use crate::git::anticanonical::has_expected_dimension;
use crate::git::minimal_faces::MinimalFaces;
use crate::linear::apply;
use crate::polynomial::Polynomial;
use crate::set_trie::minimal_sets;

fn sign(order: &[u32]) -> Int {
    let inversions = (0..order.len()).flat_map(|i| (0..i).filter(move |&j| order[j] > order[i])).count();
    Int::from(1 - 2 * (inversions as i64 % 2))
}

/// The greatest common divisor of the maximal minors.
fn index(vectors: &[Vector], rank: usize) -> Int {
    let determinant = |chosen: Vec<usize>| {
        let term = |order: &Vec<u32>| {
            (0..rank).fold(sign(order), |product, i| &product * &vectors[chosen[i]][order[i] as usize])
        };
        permutations(rank).iter().fold(Int::ZERO, |sum, order| sum + term(order))
    };
    examples::subsets(vectors.len(), rank).into_iter().fold(Int::ZERO, |divisor, set| divisor.gcd(&determinant(set)))
}

/// The generators, and the maximal minors of their Jacobian matrix.
fn jacobian_ideal(system: &System) -> System {
    let system = system.normalised().unwrap();
    let ring = Ring::new(system.field(), system.variables, Order::Grevlex);
    let count = system.generators.len();
    let minor = |chosen: Vec<usize>| {
        let term = |order: &Vec<u32>| {
            let entry = |i: usize| ring.derivative(&system.generators[i], chosen[order[i] as usize]);
            let sign = ring.term(ring.field().integer(&sign(order)), &[]);
            (0..count).fold(sign, |product, i| ring.mul(&product, &entry(i)).unwrap())
        };
        permutations(count).iter().fold(Polynomial::zero(), |sum, order| ring.add(&sum, &term(order)))
    };
    system.with(
        examples::subsets(system.variables, count).into_iter().map(minor).chain(system.generators.clone()).collect(),
    )
}

fn meets_stratum(system: &System, face: &BitSet) -> bool {
    let ring = Ring::new(system.field(), system.variables, Order::Grevlex);
    let restrict = |f| ring.import(f, |e| supports::support(e).is_subset(face).then(|| e.to_vec())).unwrap();
    meets_torus(&ring, system.generators.iter().map(restrict).collect(), &Cancel::default()).unwrap()
}

#[test]
fn semistable_loci_are_as_they_are_defined() {
    let cancel = &Cancel::default();
    let mut random = Random::new(7);
    let mut seen = BTreeSet::new();
    for case in cases(8, 250) {
        let problem = &case.problem;
        let grading = problem.grading();
        let exponents = Vec::from_iter(grading.columns().iter().map(|_| Int::from(random.between(-1, 3).max(0))));
        let class = apply(&transpose(grading.columns(), grading.rank()), &exponents);
        let holding = Vec::from_iter(case.faces.iter().filter(|face| face.1.contains(&class)));
        let expected = BTreeSet::from_iter(minimal_sets(holding.iter().map(|face| face.0.clone()).collect()));
        let mut search = MinimalFaces::new(problem, &class, cancel);
        for found in
            [search.by_growing(u64::MAX), search.by_deciding(u64::MAX, usize::MAX)].map(|found| found.unwrap().unwrap())
        {
            assert_eq!(
                (found.len(), &BTreeSet::from_iter(found)),
                (expected.len(), &expected),
                "{problem:?} {class:?}"
            );
        }
        let locus = Semistable::of(problem, &grading.user_point(&class), usize::MAX, cancel).unwrap();
        let cone = holding.iter().map(|face| face.1.clone()).reduce(|a, b| a.intersection(&b));
        assert_eq!(locus.as_ref().map(|locus| &locus.cone), cone.as_ref());
        let Some(locus) = locus else { continue };
        assert_eq!(locus.is_stable, holding.iter().all(|face| face.1.dimension() == grading.rank()));
        let all = index(grading.columns(), grading.rank());
        assert_eq!(locus.is_free, expected.iter().all(|face| index(&grading.degrees(face), grading.rank()) == all));
        let is_smooth = locus.is_smooth(problem, cancel).unwrap();
        let system = problem.system();
        if has_expected_dimension(&problem.ideal().extended(), false, cancel).unwrap() {
            let singular = jacobian_ideal(&system);
            let is_singular = holding.iter().any(|face| meets_stratum(&singular, &face.0));
            assert_eq!(is_smooth, !is_singular, "{problem:?} {class:?}");
        }
        seen.insert((locus.is_stable, locus.is_free, is_smooth));
    }
    assert_eq!(seen.len(), 6, "{seen:?}");
}

#[test]
fn the_anticanonical_class_is_that_of_adjunction() {
    let cancel = &Cancel::default();
    let mut random = Random::new(9);
    for count in 0..4 {
        let problem = bilinear_forms(count, false, &mut random);
        let monomial = problem.anticanonical_monomial(cancel).unwrap().unwrap();
        let class = apply(&transpose(problem.grading().columns(), 2), &monomial);
        assert_eq!(class, [Int::from(3 - count), Int::from(3 - count)]);
        assert_eq!(problem.is_ample_on_a_model(&class), count < 3);
    }
    assert_eq!(bilinear_forms(5, false, &mut random).anticanonical_monomial(cancel), Ok(None));
    let example = examples::grassmannian(5).unwrap();
    assert_eq!(Problem::new(example.ideal, &example.grading, &[]).unwrap().anticanonical_monomial(cancel), Ok(None));
}
