//! Both methods against each other, against Gröbner bases, and against all points of a small field.

use super::recursive::{Domain, Nested};
use super::*;
use crate::f4::{self, OneThread, System, systems};
use crate::field::{Ground, Rationals};
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Int, Random, Rational};

fn decompose(system: &System, method: Method, sense: Sense) -> (Solver, Decomposition) {
    let solver = Solver::new(system, method, sense, f4::Method::default()).unwrap();
    let cancel = Cancel::default();
    let mut all = solver.start(&mut OneThread(&cancel)).unwrap();
    let mut decomposition = Decomposition::default();
    while let Some(task) = all.tasks.pop() {
        let outcome = solver.solve(&task, &cancel).unwrap();
        all.tasks.extend(outcome.tasks);
        all.families.extend(outcome.families);
    }
    for dimension in (0..=system.variables).rev() {
        let families = all.families.iter().filter(|family| family.0 == dimension).map(|family| family.1.clone());
        let last = Task::irredundant(dimension, &all.components, families.collect());
        all.components.extend(solver.solve(&last, &cancel).unwrap().components);
    }
    all.components.iter().for_each(|component| solver.extend(&mut decomposition, component).unwrap());
    (solver, decomposition)
}

fn random_polynomial(ring: &Ring<Rationals>, random: &mut Random) -> Poly {
    (0..2 + random.below(2)).fold(Poly::zero(), |sum, _| {
        let variables: Vec<usize> = (0..random.below(3)).map(|_| random.below(3)).collect();
        ring.add(&sum, &ring.term(Int::from(random.between(-3, 3)).into(), &variables))
    })
}

/// Some equations are products, with a factor that others have too.
fn random_system(characteristic: i64, random: &mut Random) -> System {
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    let shared = random_polynomial(&ring, random);
    let generator = |random: &mut Random| match (random.below(6), random_polynomial(&ring, random)) {
        (0 | 1, f) => ring.mul(&f, &shared).unwrap(),
        (2, f) => ring.mul(&f, &f).unwrap(),
        (_, f) => f,
    };
    let generators = (0..2 + random.below(2)).map(|_| generator(random)).collect();
    System::new(characteristic.into(), 3, Order::Grevlex, generators)
}

fn value(f: &Poly, point: &[Rational]) -> Rational {
    let term = |(c, e): (&Rational, &[u32])| {
        point.iter().zip(e).fold(c.clone(), |term, (x, &e)| (0..e).fold(term, |term, _| &term * x))
    };
    f.terms().map(term).fold(Rational::default(), |sum, term| &sum + &term)
}

#[test]
fn both_methods_give_verified_chains_with_the_same_degrees() {
    let mut random = Random::new(41);
    let cancel = Cancel::default();
    for characteristic in [0, 2, 3, 32003, (1 << 61) - 1].into_iter().cycle().take(250) {
        let system = random_system(characteristic, &mut random);
        let mut degrees = Vec::new();
        for (method, sense) in
            [Method::Auto, Method::Incremental].into_iter().flat_map(|m| [(m, Sense::LazardWu), (m, Sense::Kalkbrener)])
        {
            let (solver, mut decomposition) = decompose(&system, method, sense);
            assert_eq!(solver.verify(&decomposition, &cancel).unwrap(), Ok(()), "{method:?} {sense:?} {system:?}");
            degrees.push(decomposition.degrees.clone());
            if sense == Sense::Kalkbrener && decomposition.chains.pop().is_some() {
                assert_eq!(solver.verify(&decomposition, &cancel).unwrap(), Err(Fault::Missing), "{system:?}");
            }
        }
        assert!(degrees.iter().all(|found| *found == degrees[0]), "{system:?}");
    }
}

#[test]
fn the_chains_have_exactly_the_zeros_in_a_small_field() {
    let mut random = Random::new(42);
    for prime in [2, 3, 5, 7].into_iter().cycle().take(200) {
        let system = random_system(prime, &mut random);
        let all = (0..prime.pow(3)).map(|k| [k / prime / prime, k / prime % prime, k % prime].map(Int::from).to_vec());
        let is_zero = |point: &Vec<Int>| {
            let point: Vec<Rational> = point.iter().cloned().map(Rational::from).collect();
            system.generators.iter().all(|f| value(f, &point).numerator().residue(prime as u64) == 0)
        };
        let zeros: Vec<Vec<Int>> = all.filter(is_zero).collect();
        for method in [Method::Auto, Method::Incremental] {
            let (solver, decomposition) = decompose(&system, method, Sense::LazardWu);
            assert_eq!(
                solver.points(&decomposition, &Cancel::default()).unwrap().unwrap(),
                zeros,
                "{method:?} {system:?}"
            );
        }
    }
}

#[test]
fn a_gcd_has_the_common_factor_and_a_resultant_vanishes_just_then() {
    let mut random = Random::new(43);
    let cancel = Cancel::default();
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    for characteristic in [0, 3, 32003].into_iter().cycle().take(600) {
        let domain = Domain::new(Ground::new(&characteristic.into()), 3, &cancel);
        let [a, b, c, d]: [Nested; 4] = [(); 4].map(|()| domain.nest(&random_polynomial(&ring, &mut random)));
        let f = domain.mul(&domain.mul(&a, &d), &c);
        let g = domain.mul(&b, &c);
        if f.is_zero() || g.is_zero() {
            continue;
        }
        let gcd = domain.gcd(&f, &g).unwrap();
        let [f_rest, g_rest] = [&f, &g].map(|h| domain.divide(h, &gcd).unwrap());
        assert!(domain.divide(&gcd, &domain.normal(&c)).is_some() && domain.gcd(&f_rest, &g_rest).unwrap().is_number());
        if f.variable() == g.variable() && f.degree() > g.degree() {
            assert_eq!(
                domain.subresultants(&f, &g).unwrap()[0].variable() == f.variable(),
                gcd.variable() == f.variable()
            );
        }
    }
}

#[test]
fn interpolated_subresultants_are_those_of_the_remainder_sequence() {
    let mut random = Random::new(44);
    let cancel = Cancel::default();
    let ring = Ring::new(Rationals, 2, Order::Grevlex);
    let mut compared = 0;
    for prime in [101, 32003].into_iter().cycle().take(200) {
        let domain = Domain::new(Ground::new(&prime.into()), 2, &cancel);
        let [t, f] = [6, 4].map(|degree| {
            let term =
                |_| (Int::from(random.between(-9, 9)).into(), [random.below(degree) as u32, random.below(4) as u32]);
            domain.nest(&ring.sum((0..8).map(term)).unwrap())
        });
        if let Some(lowest) = (t.degree() > f.degree() && f.variable() == 0)
            .then(|| domain.lowest_subresultants(&t, &f).unwrap())
            .flatten()
        {
            let all: Vec<Nested> = domain.subresultants(&t, &f).unwrap().iter().map(|s| domain.normal(s)).collect();
            assert!(lowest.iter().all(|s| s.is_zero() || all.contains(&domain.normal(s))));
            compared += 1;
        }
    }
    assert!(compared > 100);
}

#[test]
fn real_solutions_are_counted_and_nearly_solve_the_system() {
    // A double plane z = 1 over the points (±√2, ±√3), and then systems for which the counts are msolve's.
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    let binomial =
        |power: &[usize], c: i64| ring.add(&ring.term(Int::ONE.into(), power), &ring.term(Int::from(-c).into(), &[]));
    let grid =
        vec![binomial(&[0, 0], 2), binomial(&[1, 1], 3), ring.mul(&binomial(&[2], 1), &binomial(&[2], 1)).unwrap()];
    let known =
        [(grid, 4), (systems::katsura(4), 12), (systems::cyclic(5), 10), (systems::eco(5), 4), (systems::noon(3), 7)];
    for (generators, count) in known {
        let system = System::new(Int::ZERO, generators[0].lead().len() - 1, Order::Grevlex, generators);
        let (solver, decomposition) = decompose(&system, Method::Auto, Sense::LazardWu);
        let solutions = solver.real_solutions(&decomposition, &Cancel::default()).unwrap().unwrap();
        assert_eq!(solutions.len(), count);
        for point in
            solutions.iter().map(|intervals| intervals.iter().map(|interval| interval.low.clone()).collect::<Vec<_>>())
        {
            let residuals = system.generators.iter().map(|f| value(f, &point));
            assert!(
                residuals
                    .into_iter()
                    .all(|r| r.numerator().is_zero() || r.numerator().bits() + 50 < r.denominator().bits())
            );
        }
    }
}
