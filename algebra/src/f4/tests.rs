//! F4, the change of order and the lifting against Buchberger's algorithm.

use std::collections::BTreeMap;

use super::*;
use crate::groebner;
use crate::polynomial::Block;

fn orders() -> [Order; 6] {
    let block = |size, weights: &[&[i32]], reverse| Block {
        size,
        weights: weights.iter().map(|w| w.to_vec()).collect(),
        reverse,
    };
    [
        Order::Grevlex,
        Order::Lex,
        Order::Eliminate(1),
        Order::of_blocks(vec![block(3, &[&[1, 1, 1]], false)]),
        Order::of_blocks(vec![block(1, &[], false), block(2, &[&[2, 3]], true)]),
        Order::of_blocks(vec![block(3, &[&[1, 2, 1], &[0, -1, 3]], false)]),
    ]
}

fn random_system(random: &mut Random, characteristic: &Int, order: &Order) -> System {
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    let term = |random: &mut Random| {
        let variables: Vec<usize> = (0..random.below(4)).map(|_| random.below(3)).collect();
        ring.term(Int::from(random.between(-4, 4)).into(), &variables)
    };
    let polynomial =
        |random: &mut Random| (0..1 + random.below(3)).fold(term(random), |f, _| ring.add(&f, &term(random)));
    let generators = (0..2 + random.below(3)).map(|_| polynomial(random)).collect();
    System { characteristic: characteristic.clone(), variables: 3, order: order.clone(), generators }
}

fn assert_reference<F: Field>(field: F, system: &System, basis: &Basis<F::Element>) {
    let ring = Ring::new(field.clone(), system.variables, system.order.clone());
    let image = |f: &Polynomial<Rational>| ring.sum(f.terms().map(|(c, e)| (field.rational(c).unwrap(), e))).unwrap();
    let expected =
        groebner::reduced_basis(&ring, &system.generators.iter().map(image).collect::<Vec<_>>(), &Cancel::default());
    let expected = expected.unwrap();
    assert_eq!(basis.len(), expected.len(), "{system:?}");
    for (index, f) in expected.iter().enumerate() {
        assert!(basis.terms(index).map(|(c, m)| (c, &basis.monomials()[m][..])).eq(f.terms()), "{system:?}");
    }
}

fn check(system: &System, random: Option<&mut Random>) -> AnyBasis {
    let basis = system.reduced_basis(random, &Cancel::default()).unwrap();
    match &basis {
        AnyBasis::Small(basis) => {
            assert_reference(SmallField::new(system.characteristic.to_i64().unwrap() as u32), system, basis)
        }
        AnyBasis::Large(basis) => assert_reference(LargeField(system.characteristic.clone()), system, basis),
        AnyBasis::Rational(basis) => assert_reference(Rationals, system, basis),
    }
    basis
}

fn lifted(system: &System, random: &mut Random, mut images: BTreeMap<u32, Basis<u32>>) -> Basis<Rational> {
    loop {
        images.extend([system.image(random, &Cancel::default()).unwrap()]);
        if let Some(basis) = lift(&images, &system.order, &Cancel::default()).unwrap() {
            return basis;
        }
    }
}

#[test]
fn random_ideals_have_the_reference_basis_in_every_field_and_order() {
    let mut random = Random::new(17);
    for characteristic in [0, 2, 3, 65521, (1 << 31) - 1, (1 << 61) - 1, i128::MAX].map(Int::from) {
        for order in orders().iter().cycle().take(180) {
            let system = random_system(&mut random, &characteristic, order);
            check(&system, Some(&mut random));
            if characteristic.is_zero() {
                assert_reference(Rationals, &system, &lifted(&system, &mut random, BTreeMap::new()));
            }
        }
    }
}

#[test]
fn random_combinations_are_used_only_when_allowed_and_say_so() {
    for prime in [251, 32003, i32::MAX] {
        let system = System {
            characteristic: prime.into(),
            variables: 8,
            order: Order::Grevlex,
            generators: systems::katsura(7),
        };
        for allowed in [false, true] {
            let AnyBasis::Small(basis) = check(&system, allowed.then_some(&mut Random::new(18))) else {
                panic!("a small prime")
            };
            assert_eq!(basis.rests_on_chance(), allowed);
        }
    }
}

#[test]
fn degrees_beyond_the_packed_width_are_exact() {
    // With 32 variables a packed exponent has three bits.
    let ring = Ring::new(Rationals, 32, Order::Grevlex);
    let binomial =
        |a: &[usize], b: &[usize]| ring.add(&ring.term(Int::ONE.into(), a), &ring.term(Int::from(-2).into(), b));
    let generators =
        vec![binomial(&[30; 7], &[31, 31, 0]), binomial(&[30, 30, 31], &[29; 2]), binomial(&[29, 31, 31, 31], &[0; 9])];
    for order in [Order::Grevlex, Order::Lex] {
        check(&System { characteristic: 101.into(), variables: 32, order, generators: generators.clone() }, None);
    }
}

#[test]
fn a_wrong_image_is_outvoted_or_cancelled() {
    let system = System { characteristic: Int::ZERO, variables: 4, order: Order::Lex, generators: systems::katsura(3) };
    let mut random = Random::new(19);
    let (_, mut wrong_tail) = system.image(&mut random, &Cancel::default()).unwrap();
    let mut wrong_lead = wrong_tail.clone();
    wrong_tail.polynomials[0].coefficients[0] = 1;
    wrong_lead.polynomials.pop();
    let images = [(1_000_003, wrong_tail), (1_000_033, wrong_lead)].into();
    assert_reference(Rationals, &system, &lifted(&system, &mut random, images));
}

#[test]
fn the_benchmark_systems_have_their_numbers_of_solutions() {
    let known = [
        (systems::katsura(4), 16),
        (systems::cyclic(5), 70),
        (systems::eco(5), 8),
        (systems::noon(5), 233),
        (systems::reimer(5), 144),
    ];
    for (generators, solutions) in known {
        let system = System { characteristic: Int::ZERO, variables: 5, order: Order::Grevlex, generators };
        let (_, basis) = system.image(&mut Random::new(20), &Cancel::default()).unwrap();
        assert_eq!(
            basis.hilbert_series(5, &Cancel::default()).unwrap().dimension_and_degree(),
            Some((0, solutions.into()))
        );
    }
}
