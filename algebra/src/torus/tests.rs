//! The test for a zero in the torus against Buchberger's algorithm.

use super::*;
use crate::f4::System;
use crate::field::{Field, Prime, PrimeField, Rationals};
use crate::groebner::saturate_by_variables;
use crate::polynomial::{Order, Over, Ring};

fn has_zero<F: Prime>(ring: &Ring<F>, generators: &[Over<F>]) -> bool {
    let blocks = blocks(ring.field(), generators);
    let system = Laurent { field: ring.field().clone(), unknowns: ring.variables(), blocks };
    system.has_zero(|| Ok(false), &Cancel::default()).unwrap()
}

fn agrees_on_random_systems<F: Prime>(field: F, seed: u64) {
    let mut random = Random::new(seed);
    let mut counts = [0; 2];
    for _ in 0..400 {
        let ring = Ring::new(field.clone(), 1 + random.below(3), Order::Grevlex);
        let polynomial = |random: &mut Random| {
            let terms = (0..2 + random.below(3)).map(|_| {
                let exponents = Vec::from_iter((0..ring.variables()).map(|_| random.between(-1, 2).max(0) as u32));
                (field.integer(&random.between(-2, 2).into()), exponents)
            });
            ring.sum(terms).unwrap()
        };
        let mut generators = Vec::from_iter((0..2 + random.below(2)).map(|_| polynomial(&mut random)));
        if random.below(3) == 0 {
            let multiple = ring.mul(&generators[0], &polynomial(&mut random)).unwrap();
            generators.push(ring.add(&multiple, &generators[1]));
        }
        generators.retain(|f| !f.is_empty());
        let saturation = saturate_by_variables(&ring, &generators, &Cancel::default()).unwrap();
        let expected = saturation.iter().all(|f| f.degree() > 0);
        assert_eq!(has_zero(&ring, &generators), expected, "{generators:?}");
        counts[usize::from(expected)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}

#[test]
fn agrees_with_saturation() {
    agrees_on_random_systems(Rationals, 1);
    [2, 3, 32003].into_iter().for_each(|prime| agrees_on_random_systems(PrimeField::new(prime).unwrap(), prime));
}

#[test]
fn a_prime_that_deceives_changes_nothing() {
    let ring = Ring::new(Rationals, 1, Order::Grevlex);
    let polynomial = |coefficients: &[i64]| {
        ring.sum(coefficients.iter().zip(0..).map(|(&c, e)| (Rationals.integer(&c.into()), [e]))).unwrap()
    };
    let f = polynomial(&[1, 1, 1, 1]);
    let first_prime = System::new(0.into(), 1, Order::Grevlex, vec![f.clone()]).modular(&mut Random::new(0));
    let prime = first_prime.characteristic.to_i64().unwrap();
    // These share the root −1 modulo the prime only. The shift keeps them in two blocks.
    let g = polynomial(&[0, 0, 0, 0, 2 + prime, 3, 1]);
    assert!(!has_zero(&ring, &[f.clone(), g]));
    assert!(has_zero(&ring, &[f, polynomial(&[0, 0, 0, 0, 2, 3, 1])]));
}
