use super::*;
use crate::f4::{Method, System};
use crate::factor::Factoriser;
use crate::field::Rationals;
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Int, Random, Rational};

/// Two or three polynomials in two variables and two parameters.
fn random_system(random: &mut Random, characteristic: u32, order: Order) -> System {
    let ring = Ring::new(Rationals, 4, Order::Grevlex);
    let count = 2 + random.below(2);
    let mut term = || {
        let variables = Vec::from_iter((0..random.below(3)).map(|_| random.below(2)));
        let parameters = Vec::from_iter((0..random.below(3).min(1)).map(|_| 2 + random.below(2)));
        ring.term(Int::from(random.between(-2, 2) | 1).into(), &[variables, parameters].concat())
    };
    let generators = (0..count).map(|_| (0..3).fold(term(), |sum, _| ring.add(&sum, &term()))).collect();
    System::new(characteristic.into(), 4, order, generators)
}

#[test]
fn at_any_values_exactly_one_branch_applies_and_gives_the_basis() {
    let mut random = Random::new(1);
    let cancel = Cancel::default();
    let mut most = 0;
    for round in 0..60 {
        let system =
            random_system(&mut random, [0, 3, 0, 2, 32003][round % 5], [Order::Grevlex, Order::Lex][round % 2].clone());
        // Every third family is homogeneous, with weight 2 for the second parameter.
        let weight = |e: &[u32]| e.iter().sum::<u32>() + e[3];
        let form = |f: &Poly| {
            let top = f.terms().map(|term| weight(term.1)).max().unwrap_or(0);
            system.ring().import(f, |e| Some(vec![e[0], e[1], e[2] + top - weight(e), e[3]])).unwrap()
        };
        let system = if round % 3 == 0 { system.with(system.generators.iter().map(form).collect()) } else { system };
        let family = Family::new(&system, 2, Method::default()).unwrap();
        let mut open = vec![Case::default()];
        let mut branches = Vec::new();
        while let Some(case) = open.pop() {
            let split = family.split(&case, &cancel).unwrap();
            open.extend(split.cases);
            branches.extend(split.branches);
        }
        let factoriser = Factoriser::new(&system.characteristic, 4);
        for Branch { case, .. } in &branches {
            for f in case.zero.iter().chain(&case.nonzero) {
                assert_eq!(factoriser.factors(f, &cancel).unwrap(), [(f.clone(), 1)], "{system:?}");
            }
            let zeros = System::new(system.characteristic.clone(), 4, Order::Grevlex, case.zero.clone());
            let open = case.nonzero.iter().fold(zeros, |open, f| open.saturate(f, &cancel).unwrap());
            let is_met = |f: &Poly| !open.radical_contains(f, &cancel).unwrap();
            assert!(!open.basis(&cancel).unwrap().is_unit(), "{system:?}");
            assert!(case.not_all_zero.is_empty() || case.not_all_zero.iter().any(is_met), "{system:?}");
        }
        most = most.max(branches.len());
        let generic = family.generic(&cancel).unwrap().branches.remove(0);
        let special = (0..25).map(|point| [point / 5 - 2, point % 5 - 2]);
        for values in special.chain((0..3).map(|_| [(); 2].map(|()| random.between(-999, 999)))) {
            let values = values.map(|value| Rational::from(Int::from(value)));
            let specialised = family.specialise(&family.system.generators, &values).unwrap();
            let expected = specialised.basis(&cancel).unwrap().polynomials().unwrap();
            let applies = |branch: &&Branch| family.contains(&branch.case, &values).unwrap();
            assert_eq!(branches.iter().filter(applies).count(), 1, "{system:?} at {values:?}");
            for branch in branches.iter().filter(applies) {
                assert_eq!(branch.basis.len(), expected.len());
                assert_eq!(family.basis_at(branch, &values, &cancel).unwrap().polynomials().unwrap(), expected);
            }
            if applies(&&generic) {
                // It is reduced already.
                assert_eq!(
                    family.specialise(&generic.basis, &values).unwrap().as_basis().unwrap().polynomials().unwrap(),
                    expected
                );
            }
        }
    }
    assert!(most >= 5);
}

/// The branches of a family whose variables are `x`, `y`, …, and whose parameters are the other names.
fn branches_of(variables: usize, names: &[&str], generators: &[&str]) -> Vec<Branch> {
    let ring = crate::text::Variables::new(names.iter().copied()).unwrap();
    let generators = generators.iter().map(|text| ring.parse(text).unwrap()).collect();
    let system = System::new(Int::ZERO, names.len(), Order::Grevlex, generators);
    let family = Family::new(&system, names.len() - variables, Method::default()).unwrap();
    let mut open = vec![Case::default()];
    let mut branches = Vec::new();
    while let Some(case) = open.pop() {
        let split = family.split(&case, &Cancel::default()).unwrap();
        open.extend(split.cases);
        branches.extend(split.branches);
    }
    branches
}

#[test]
fn a_circulant_system_is_solvable_unless_a_factor_of_its_determinant_vanishes() {
    let rows = ["a*x+b*y+c*z+d*w-1", "b*x+c*y+d*z+a*w", "c*x+d*y+a*z+b*w", "d*x+a*y+b*z+c*w"];
    let branches = branches_of(4, &["x", "y", "z", "w", "a", "b", "c", "d"], &rows);
    assert_eq!(Vec::from_iter(branches[0].case.nonzero.iter().map(Poly::degree)), [1, 1, 2]);
    assert_eq!(Vec::from_iter(branches.iter().map(|branch| branch.basis.len())), [4, 1, 1, 1]);
}

#[test]
fn multiple_roots_have_branches_for_each_degree_of_the_gcd() {
    let branches = branches_of(1, &["x", "a", "b", "c", "d"], &["x^5+d*x^3+c*x^2+b*x+a", "5*x^4+3*d*x^2+2*c*x+b"]);
    // Two distinct roots have the multiplicities 4 and 1, or 3 and 2.
    assert_eq!(Vec::from_iter(branches.iter().map(|branch| branch.basis[0].lead()[1])), [0, 1, 2, 3, 3, 4]);
}
