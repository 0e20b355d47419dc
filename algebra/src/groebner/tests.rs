//! Bases against Buchberger's criterion and a textbook answer; the two saturations against each other.

use super::*;
use crate::field::{Field, PrimeField, Rationals};
use crate::polynomial::{Order, Over, Ring};
use crate::{Cancel, Random};

fn random_ideal<F: Field>(ring: &Ring<F>, random: &mut Random) -> Vec<Over<F>> {
    let term = |random: &mut Random| {
        let variables: Vec<usize> = (0..random.below(4)).map(|_| random.below(ring.variables())).collect();
        ring.term(ring.field().integer(&random.between(-3, 3).into()), &variables)
    };
    let polynomial =
        |random: &mut Random| (0..2 + random.below(2)).fold(term(random), |f, _| ring.add(&f, &term(random)));
    (0..1 + random.below(3)).map(|_| polynomial(random)).collect()
}

fn obeys_the_criterion<F: Field>(field: F, seed: u64) {
    let mut random = Random::new(seed);
    let cancel = Cancel::default();
    for round in 0..150 {
        let ring = Ring::new(field.clone(), 3, [Order::Grevlex, Order::Lex, Order::Eliminate(1)][round % 3].clone());
        let mut generators = random_ideal(&ring, &mut random);
        let basis = reduced_basis(&ring, &generators, &cancel).unwrap();
        let member = |f: &Over<F>| normal_form(&ring, f, &basis, &cancel).unwrap().is_empty();
        assert!(generators.iter().all(member));
        for (f, g) in basis.iter().flat_map(|f| basis.iter().map(move |g| (f, g))) {
            let cofactor = |f: &Over<F>, g: &Over<F>, sign: i64| {
                let exponents: Vec<u32> = (1..4).map(|i| g.lead()[i].saturating_sub(f.lead()[i])).collect();
                ring.mul(f, &ring.sum([(field.integer(&sign.into()), exponents)]).unwrap()).unwrap()
            };
            assert!(member(&ring.add(&cofactor(f, g, 1), &cofactor(g, f, -1))));
        }
        generators.reverse();
        generators.push(ring.mul(&generators[0], &generators[0]).unwrap());
        assert_eq!(
            reduced_basis(&ring, &minimal_generators(&ring, &generators, &cancel).unwrap(), &cancel).unwrap(),
            basis
        );
    }
}

#[test]
fn bases_obey_the_criterion_and_ignore_the_generators() {
    obeys_the_criterion(Rationals, 6);
    obeys_the_criterion(PrimeField::new(5).unwrap(), 7);
}

#[test]
fn the_twisted_cubic_has_its_lexicographic_basis() {
    let ring = Ring::new(Rationals, 3, Order::Lex);
    let binomial = |a: &[usize], b: &[usize]| {
        ring.add(&ring.term(Rationals.one(), a), &ring.term(Rationals.neg(&Rationals.one()), b))
    };
    let basis = reduced_basis(&ring, &[binomial(&[0, 0], &[1]), binomial(&[0, 0, 0], &[2])], &Cancel::default());
    let expected =
        [binomial(&[1, 1, 1], &[2, 2]), binomial(&[0, 2], &[1, 1]), binomial(&[0, 1], &[2]), binomial(&[0, 0], &[1])];
    assert_eq!(basis.unwrap(), expected);
}

#[test]
fn saturating_by_each_variable_equals_saturating_by_their_product() {
    let mut random = Random::new(8);
    let cancel = Cancel::default();
    let field = PrimeField::new(7).unwrap();
    let ring = Ring::new(field, 4, Order::Grevlex);
    let mut empty = 0;
    for _ in 0..300 {
        let generators = random_ideal(&ring, &mut random);
        let reduced = |generators: Vec<_>| reduced_basis(&ring, &generators, &cancel).unwrap();
        let expected = reduced(saturate(&ring, &generators, &ring.term(1, &[0, 1, 2, 3]), &cancel).unwrap());
        assert_eq!(reduced(saturate_by_variables(&ring, &generators, &cancel).unwrap()), expected);
        let unit = expected == [ring.term(1, &[])];
        assert_eq!(meets_torus(&ring, generators, &cancel).unwrap(), !unit);
        empty += usize::from(unit);
    }
    assert!((10..290).contains(&empty), "both answers occur");
}
