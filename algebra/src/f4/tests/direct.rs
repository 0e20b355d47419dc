//! The direct completions, their races with F4, and what is built on their derivations.

use super::*;
use crate::Task;
use crate::f4::completion::cofactors::Cofactors;
use crate::f4::completion::trace::Trace;
use crate::f4::modular::exact::ExactReplay;
use crate::f4::packed::divisors::Divisors;
use crate::f4::packed::packing::Packing;
use crate::monomial::divides;

fn monomial(exponents: &[u32]) -> Vec<u32> {
    [&[exponents.iter().sum()], exponents].concat()
}

fn polynomial<const N: usize>(terms: &[(i64, [u32; N])]) -> Polynomial<Rational> {
    Ring::new(Rationals, N, Order::Grevlex).sum(terms.iter().map(|(c, e)| (Int::from(*c).into(), e))).unwrap()
}

/// By the direct completion alone, which is interrupted all the time.
fn solved(system: &System, records: bool) -> Polynomials {
    let mut solver = system.solver(records).unwrap();
    while !solver.advance(solver.work() + 300, &Cancel::default()).unwrap() {}
    solver.finish().unwrap().basis.polynomials().unwrap()
}

#[test]
fn packed_monomials_compare_and_multiply_as_the_plain_ones_do() {
    let mut random = Random::new(31);
    for (order, bound) in orders().iter().cycle().zip([2, 40, 1 << 16, 1 << 27].into_iter().cycle()).take(560) {
        let [a, b] = [(); 2].map(|()| monomial(&[(); 3].map(|()| random.below(bound) as u32)));
        let product = Vec::from_iter(a.iter().zip(&b).map(|(x, y)| x + y));
        let packing = Packing::new(3, order, product[0]);
        let [x, y, one] = [&a[..], &b, &[0; 4]].map(|monomial| {
            let mut words = Vec::new();
            packing.pack(monomial, &mut words);
            words
        });
        assert_eq!(x.cmp(&y), order.compare(&a, &b));
        let sum = Vec::from_iter((0..packing.words).map(|k| x[k].wrapping_add(y[k]).wrapping_sub(one[k])));
        assert_eq!(packing.monomial(&sum), product);
    }
}

#[test]
fn a_growing_table_finds_just_the_divisors() {
    let mut random = Random::new(32);
    for bound in [3, 70, 100_000] {
        let mut draw = || monomial(&[(); 3].map(|()| random.below(bound) as u32));
        let mut divisors = Divisors::default();
        let mut list: Vec<Vec<u32>> = Vec::new();
        for length in 0..300 {
            let multiple = draw();
            let expected = Vec::from_iter((0..length).filter(|&place| divides(&list[place], &multiple)));
            assert_eq!(divisors.first(&multiple), expected.first().copied());
            let late = expected.into_iter().find(|&place| place >= length / 2 && place % 2 == 1);
            assert_eq!(divisors.find(length / 2, &multiple, |place| place % 2 == 1), late);
            list.push(draw());
            divisors.push(&list[length]);
        }
    }
}

#[test]
fn direct_completions_give_the_reference_basis_however_they_are_interrupted() {
    let mut random = Random::new(33);
    for characteristic in [2, 32003, i128::MAX].map(Int::from) {
        for order in orders().iter().cycle().take(140) {
            let system = random_system(&mut random, &characteristic, order);
            assert_eq!(solved(&system, true), reference(&system), "{system:?}");
        }
    }
}

#[test]
fn binomials_with_any_coefficients_give_the_reference_basis() {
    let mut random = Random::new(34);
    for (characteristic, size) in [(0, 1), (2, 1), (7, 3), (32003, 9)] {
        for order in orders().iter().cycle().take(70) {
            let mut term = || (random.between(-size, size), [(); 3].map(|()| random.between(-3, 9).max(0) as u32));
            let generators = (0..3).map(|_| polynomial(&[term(), term()])).collect();
            let system = System::new(characteristic.into(), 3, order.clone(), generators);
            assert!(system.is_binomial());
            assert_eq!(solved(&system, false), reference(&system), "{system:?}");
        }
    }
}

#[test]
fn large_exponents_of_binomials_are_taken_in_single_steps() {
    let roots = |order: u32| polynomial(&[(1, [order, 0]), (-1, [0, 0])]);
    let basis =
        compute(&system(0, Order::Lex, vec![roots(6 * 100_000_007), roots(6 * 99_999_989)]), Strategy::F4, false);
    assert_eq!(basis.polynomials().unwrap(), [roots(6)]);
    assert!(!basis.rests_on_chance());
}

#[test]
fn a_division_goes_on_when_its_degrees_outgrow_their_words() {
    // Twenty variables in two words leave room for degree 63.
    let term = |c, variable: usize, e| (c, std::array::from_fn::<u32, 20, _>(|v| if v == variable { e } else { 0 }));
    let step = |v: usize| polynomial(&[term(1, v, 1), term(2, v + 1, 5), term(3, 19, 1)]);
    let system = system(101, Order::Lex, vec![step(0), step(1), step(2), polynomial(&[term(1, 0, 2), term(1, 2, 1)])]);
    let basis = solved(&system, true);
    assert_eq!(basis[0].degree(), 250);
    assert_eq!(basis, reference(&system));
}

#[test]
fn weights_are_found_just_if_there_are_positive_ones() {
    let weights = |generators| system(0, Order::Lex, generators).homogenising_weights();
    let cusp = polynomial(&[(1, [2, 0, 0]), (1, [0, 3, 0])]);
    assert_eq!(weights(vec![cusp.clone(), polynomial(&[(1, [0, 0, 1]), (1, [1, 1, 0])])]), Some(vec![3, 2, 5]));
    assert_eq!(weights(vec![cusp.clone(), polynomial(&[(1, [0, 1, 1]), (1, [0, 1, 0])])]), None);
    assert_eq!(weights(vec![cusp, polynomial(&[(1, [1, 0, 1]), (1, [0, 1, 0])])]), None);
}

#[test]
fn weighted_conversions_give_the_reference_basis() {
    let mut random = Random::new(35);
    let mut weighted = 0;
    for order in [Order::Lex, Order::Eliminate(2)].iter().cycle().take(40) {
        let mut generator = |variable: usize| {
            let degree = 2 + random.below(2) as u32;
            let mut term = |degree: u32| {
                let first = random.below(degree as usize + 1) as u32;
                (random.between(1, 9), [first, degree - first, 0, 0, 0])
            };
            polynomial(&[term(degree), term(degree), (1, std::array::from_fn(|v| u32::from(v == variable)))])
        };
        let system = system(32003, order.clone(), (2..5).map(&mut generator).collect());
        let complete = |completion: &Completion| {
            weighted += usize::from(completion.series.is_some() && completion.is_shortcut());
            completion.clone().alone().run(&Cancel::default())
        };
        let basis = system.converted(&Method::default(), &mut CompleteBy(complete, &Cancel::default())).unwrap();
        assert_eq!(basis.polynomials().unwrap(), reference(&system), "{system:?}");
    }
    assert_eq!(weighted, 40);
}

/// Sums of five products with more and more factors, on whose matrices most columns stay zero.
fn sparse_system(characteristic: i64) -> System {
    let ring = Ring::new(Rationals, 26, Order::Grevlex);
    let product = |i: usize, length: usize| ring.term(Int::ONE.into(), &Vec::from_iter((0..length).map(|k| 5 * k + i)));
    let sum = |length| (0..5).fold(Polynomial::zero(), |sum, i| ring.add(&sum, &product(i, length)));
    let inverse = ring.add(&product(0, 6), &ring.term(Int::from(-1).into(), &[]));
    system(characteristic, Order::Grevlex, (1..=5).map(sum).chain([inverse]).collect())
}

#[test]
fn a_race_ends_alike_for_a_copy_that_takes_over_at_any_round() {
    let cancel = Cancel::default();
    let completion = Method::default().completion(sparse_system(32003), None);
    let run = |known: &[Update]| {
        let mut rounds = completion.start().unwrap();
        let mut updates = known.to_vec();
        let mut known = known.iter();
        while rounds.begin(&cancel).unwrap().is_some() {
            if let Some(update) = known.next() {
                rounds.apply(update.clone());
                continue;
            }
            let work = rounds.prepare(&cancel).unwrap();
            rounds.gather_alone(&*work, &cancel).unwrap();
            updates.push(rounds.close(&cancel).unwrap());
        }
        (updates, rounds.finish(&cancel).unwrap())
    };
    let (updates, basis) = run(&[]);
    assert!(matches!(updates[..], [_, _, .., Update(completion::rounds::Change::Won(_))]));
    assert_eq!(basis.polynomials(), completion.clone().alone().run(&cancel).unwrap().polynomials());
    for known in [1, updates.len() / 2, updates.len() - 1, updates.len()] {
        let (all, other) = run(&updates[..known]);
        assert_eq!(all.len(), updates.len());
        assert_eq!(other.counts(), basis.counts());
        assert_eq!(other.polynomials(), basis.polynomials());
    }
}

#[test]
fn a_derivation_serves_other_primes_and_the_rationals() {
    let mut random = Random::new(36);
    let cancel = Cancel::default();
    for order in orders().iter().cycle().take(140) {
        let system = random_system(&mut random, &Int::ZERO, order);
        let [first, second] = [(); 2].map(|()| system.modular(&mut random));
        let derivation = first.solved(true, &cancel).unwrap().derivation.unwrap();
        let trace = Trace::following(&first, &derivation, Counts::default(), &cancel).unwrap();
        let replayed = trace.replay(&Method::default().completion(second.clone(), None), &cancel).unwrap();
        assert_eq!(replayed.unwrap().polynomials().unwrap(), reference(&second), "{system:?}");
        let exact = ExactReplay { system: system.clone(), seed: 1 }.run(&cancel).unwrap();
        assert_eq!(exact.unwrap().polynomials().unwrap(), reference(&system), "{system:?}");
    }
}

#[test]
fn cofactors_without_syzygies_give_the_basis_and_no_wrong_ones_pass() {
    let mut random = Random::new(37);
    let cancel = Cancel::default();
    for round in 0..84 {
        let module = FreeModule { rank: 1 + round % 2, position_first: round % 4 < 2, descending: round % 8 < 4 };
        let generators = (0..4).map(|_| random_polynomial(&mut random)).collect();
        let entries = System::new([2, 3, 32003][round % 3].into(), 3, orders()[round % 7].clone(), generators);
        let lifted = Cofactors { module, entries: entries.clone() }.run(&cancel).unwrap();
        structures::check_lifts(module, &entries, &lifted);
        let verdict = |lifted: &Basis| module.verify_lifted(&entries, lifted, 0, &mut OneThread(&cancel)).unwrap();
        assert_eq!(verdict(&lifted), Ok(()));
        let graph = module.graph(&entries).unwrap();
        let mut altered = lifted.polynomials().unwrap();
        // The first vector's own component alone lies in the graph only if that vector is zero.
        if entries.normalised().unwrap().generators[..module.rank].iter().any(|f| !f.is_empty()) {
            let own = module.rank + module.relations(&entries).place(0);
            altered[0] = graph.ring().add(&altered[0], &graph.ring().term(Rationals.one(), &[own]));
            assert_eq!(verdict(&graph.with(altered.clone()).as_basis().unwrap()), Err(Fault::Foreign));
            assert_eq!(verdict(&graph.with(Vec::new()).as_basis().unwrap()), Err(Fault::Incomplete));
        }
    }
}

#[test]
fn rational_cofactors_are_lifted_and_proved() {
    let module = FreeModule { rank: 1, ..FreeModule::default() };
    for entries in [system(0, Order::Grevlex, systems::cyclic(5)), system(0, Order::Lex, systems::katsura(3))] {
        let method = Method { certify: true, ..Method::default() };
        let lifted = module.lifted(&entries, &method, &mut OneThread(&Cancel::default())).unwrap();
        assert!(!lifted.rests_on_chance());
        structures::check_lifts(module, &entries, &lifted);
    }
}
