//! Every way to a basis, against Buchberger's algorithm in its plainest form.

mod direct;
mod structures;

use super::conversion::completer::CompleteBy;
use super::*;
use crate::field::{Field, Prime, Rationals, with_field};
use crate::polynomial::{Block, Order, Polynomial, Ring};
use crate::{Cancel, Int, Random, Rational, groebner};

type Polynomials = Vec<Polynomial<Rational>>;

fn orders() -> [Order; 7] {
    let block = |size, weights: &[&[i32]], reverse| Block {
        size,
        weights: weights.iter().map(|w| w.to_vec()).collect(),
        reverse,
    };
    [
        Order::Grevlex,
        Order::Lex,
        Order::Eliminate(1),
        Order::deglex(3),
        Order::of_blocks(vec![block(3, &[&[3, 1, 2]], true)]),
        Order::of_blocks(vec![block(1, &[], false), block(2, &[&[2, 3]], true)]),
        Order::of_blocks(vec![block(3, &[&[1, 2, 0], &[0, -1, 3]], false)]),
    ]
}

fn random_polynomial(random: &mut Random) -> Polynomial<Rational> {
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    let term = |random: &mut Random| {
        let variables: Vec<usize> = (0..random.below(4)).map(|_| random.below(3)).collect();
        ring.term(Int::from(random.between(-4, 4)).into(), &variables)
    };
    (0..1 + random.below(3)).fold(term(random), |f, _| ring.add(&f, &term(random)))
}

fn random_system(random: &mut Random, characteristic: &Int, order: &Order) -> System {
    let generators = (0..2 + random.below(3)).map(|_| random_polynomial(random)).collect();
    System::new(characteristic.clone(), 3, order.clone(), generators)
}

fn system(characteristic: i64, order: Order, generators: Polynomials) -> System {
    let variables = generators[0].lead().len() - 1;
    System::new(characteristic.into(), variables, order, generators)
}

fn reference(system: &System) -> Polynomials {
    with_field!(&system.field(), field => {
        let ring = Ring::new(field.to_owned(), system.variables, system.order.clone());
        let image = |f: &Polynomial<Rational>| ring.sum(f.terms().map(|(c, e)| (field.rational(c).unwrap(), e))).unwrap();
        let generators: Vec<_> = system.generators.iter().map(image).collect();
        let basis = groebner::reduced_basis(&ring, &generators, &Cancel::default()).unwrap();
        basis.iter().map(|f| f.map(|c| field.fraction(c))).collect()
    })
}

fn compute(system: &System, strategy: Strategy, certify: bool) -> Basis {
    system.compute(&Method { strategy, seed: 18, certify }, &mut OneThread(&Cancel::default())).unwrap()
}

fn verdict(system: &System, generators: Polynomials) -> Result<(), Fault> {
    let basis = System { generators, ..system.clone() }.as_basis().unwrap();
    system.verify(&basis, 1, &mut OneThread(&Cancel::default())).unwrap()
}

#[test]
fn random_ideals_have_the_reference_basis_in_every_field_order_and_strategy() {
    let mut random = Random::new(17);
    for characteristic in [0, 2, 3, 65521, (1 << 31) - 1, (1 << 61) - 1, i128::MAX].map(Int::from) {
        for order in orders().iter().cycle().take(140) {
            let system = random_system(&mut random, &characteristic, order);
            let expected = reference(&system);
            for (strategy, certify) in
                [(Strategy::F4, false), (Strategy::F4, true), (Strategy::Sugar, false), (Strategy::Greedy, false)]
            {
                assert_eq!(
                    compute(&system, strategy, certify).polynomials().unwrap(),
                    expected,
                    "{strategy:?} {system:?}"
                );
            }
        }
    }
}

#[test]
fn a_change_of_order_gives_the_reference_basis() {
    let mut random = Random::new(24);
    let cancel = Cancel::default();
    let mut converted = [0, 0];
    for characteristic in [0, 2, 5, 32003, i128::MAX].map(Int::from) {
        for order in orders()[1..].iter().cycle().take(90) {
            let system = random_system(&mut random, &characteristic, order);
            let unrivalled = |completion: &Completion| completion.clone().alone().run(&cancel);
            let basis = system.converted(&Method::default(), &mut CompleteBy(unrivalled, &cancel)).unwrap();
            assert_eq!(basis.polynomials().unwrap(), reference(&system), "{system:?}");
            let size = basis.hilbert_series(&cancel).unwrap().dimension_and_degree();
            size.into_iter().for_each(|size| converted[size.0.min(1)] += 1);
        }
    }
    assert!(converted.iter().all(|&count| count > 50), "{converted:?}");
}

#[test]
fn the_hilbert_series_of_a_regular_sequence_leaves_nothing_to_chance() {
    let system = system(32003, Order::Grevlex, systems::quadrics(7)).homogenised().unwrap();
    let basis = compute(&system, Strategy::F4, false);
    assert_eq!(basis.polynomials().unwrap(), reference(&system));
    assert!(!basis.rests_on_chance());
}

/// Runs the rounds with items done and gathered in a random order, and a second copy that only hears the updates.
fn leads_when_shuffled(completion: &Completion, random: &mut Random) -> (Vec<Vec<u32>>, Basis) {
    let cancel = Cancel::default();
    let [mut leader, mut follower] = [(); 2].map(|()| completion.start().unwrap());
    while leader.begin(&cancel).unwrap().is_some() {
        assert!(follower.begin(&cancel).unwrap().is_some());
        let works = [&mut leader, &mut follower].map(|copy| copy.prepare(&cancel).unwrap());
        let mut open = Vec::new();
        while !leader.is_gathered() {
            open.extend((0..3).filter_map(|_| leader.next_item()));
            let item = open.swap_remove(random.below(open.len()));
            leader.gather(item, works[random.below(2)].work(item, &cancel).unwrap(), &cancel).unwrap();
        }
        follower.apply(leader.close(&cancel).unwrap());
    }
    assert!(follower.begin(&cancel).unwrap().is_none());
    (leader.leading_monomials().into_iter().map(<[u32]>::to_vec).collect(), follower.finish(&cancel).unwrap())
}

#[test]
fn only_the_greedy_strategy_depends_on_the_order_of_outcomes() {
    let system = system(32003, Order::Grevlex, systems::cyclic(6));
    let mut random = Random::new(25);
    for strategy in [Strategy::F4, Strategy::Sugar, Strategy::Greedy] {
        let completion = Method { strategy, seed: 1, certify: false }.completion(system.clone(), None);
        let [first, second] = [(); 2].map(|()| leads_when_shuffled(&completion, &mut random));
        assert_eq!(first.0 == second.0 && first.1.counts() == second.1.counts(), strategy != Strategy::Greedy);
        assert_eq!([first.1, second.1].map(|basis| basis.polynomials().unwrap()).to_vec(), vec![reference(&system); 2]);
    }
}

#[test]
fn degrees_beyond_the_packed_width_are_exact() {
    // With 32 variables, packed keys end at degree 3.
    let ring = Ring::new(Rationals, 32, Order::Grevlex);
    let binomial =
        |a: &[usize], b: &[usize]| ring.add(&ring.term(Int::ONE.into(), a), &ring.term(Int::from(-2).into(), b));
    let generators =
        vec![binomial(&[30; 7], &[31, 31, 0]), binomial(&[30, 30, 31], &[29; 2]), binomial(&[29, 31, 31, 31], &[0; 9])];
    for system in [Order::Grevlex, Order::Lex].map(|order| system(101, order, generators.clone())) {
        assert_eq!(compute(&system, Strategy::F4, false).polynomials().unwrap(), reference(&system));
    }
}

#[test]
fn a_lift_survives_a_wrong_image_wherever_it_comes() {
    let system = system(0, Order::Lex, systems::katsura(3));
    let cancel = Cancel::default();
    let mut others = [system.clone(), system.clone()];
    others[0].generators[0] = others[0].generators[0].map(|c| c * c);
    others[1].generators.pop();
    for (other, wrong) in others.iter().flat_map(|other| (0..4).map(move |wrong| (other, wrong))) {
        let sources = [&system, other].map(|system| Images::new(system.clone(), Strategy::F4, 19));
        let mut lifting = Lifting::default();
        let mut count = 0;
        while let Some(task) = lifting.next_task() {
            lifting.absorb(task, sources[usize::from(count == wrong)].image(task, &cancel).unwrap(), &cancel).unwrap();
            count += 1;
        }
        assert_eq!(lifting.finish().unwrap().polynomials().unwrap(), reference(&system));
    }
}

#[test]
fn verification_accepts_the_reduced_basis_and_nothing_else() {
    let mut random = Random::new(26);
    for characteristic in [0, 3, 32003].map(Int::from) {
        for order in orders().iter().cycle().take(70) {
            let system = random_system(&mut random, &characteristic, order);
            let right = reference(&system);
            let mut larger = system.clone();
            let mut smaller = system.clone();
            larger.generators.push(random_polynomial(&mut random));
            smaller.generators.pop();
            let mut altered = right.clone();
            let ring = Ring::new(Rationals, 3, order.clone());
            altered.last_mut().into_iter().for_each(|f| *f = ring.add(f, &ring.term(Rationals.one(), &[])));
            altered.retain(|f| f.degree() > 0);
            let short = right.get(1..).unwrap_or_default().to_vec();
            for claimed in [right.clone(), reference(&larger), reference(&smaller), altered, short] {
                assert_eq!(verdict(&system, claimed.clone()).is_ok(), claimed == right, "{claimed:?} for {system:?}");
            }
        }
    }
}

#[test]
fn operations_on_ideals_agree_with_their_definitions() {
    let mut random = Random::new(27);
    let cancel = Cancel::default();
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    for characteristic in [0, 7].map(Int::from).iter().cycle().take(60) {
        let mut system = random_system(&mut random, characteristic, &Order::Grevlex);
        system.generators.truncate(2);
        let f = random_polynomial(&mut random);
        let basis = system.basis(&cancel).unwrap();
        let form = |basis: &Basis, g: &Polynomial<Rational>| {
            basis.normal_forms(std::slice::from_ref(g), &cancel).unwrap().remove(0)
        };
        let shifted = ring.add(&f, &ring.mul(&random_polynomial(&mut random), &system.generators[0]).unwrap());
        let difference = ring.add(&f, &form(&basis, &f).map(|c| -c));
        assert_eq!(form(&basis, &shifted), form(&basis, &f));
        assert_eq!(
            reference(&System { generators: [&system.generators[..], &[difference]].concat(), ..system.clone() }),
            reference(&system)
        );

        let kept = reference(&System { order: Order::Lex, ..system.clone() }).into_iter().filter(|g| g.lead()[1] == 0);
        let kept = System { generators: kept.collect(), ..system.clone() }
            .rewritten(2, Order::Grevlex, |e, _| e[1..].to_vec());
        assert_eq!(system.eliminate(1, &cancel).unwrap().generators, reference(&kept.unwrap()));

        let times_power =
            |g: &Polynomial<Rational>| (0..12).fold(g.clone(), |g, _| form(&basis, &ring.mul(&g, &f).unwrap()));
        let saturation = system.saturate(&f, &cancel).unwrap();
        assert!(saturation.generators.iter().all(|g| times_power(g).is_empty()));
        let multiples = System {
            generators: system.generators.iter().map(|g| ring.mul(g, &f).unwrap()).collect(),
            ..system.clone()
        };
        assert_eq!(multiples.saturate(&f, &cancel).unwrap().generators, saturation.generators);
        assert_eq!(system.radical_contains(&f, &cancel).unwrap(), times_power(&f).is_empty());
    }
}

#[test]
fn a_run_ends_when_the_leading_monomials_are_enough() {
    let system = system(32003, Order::Grevlex, systems::katsura(5));
    let cancel = Cancel::default();
    let mut seen = 0;
    let cubic = |leads: &[&[u32]]| {
        seen = leads.len();
        leads.iter().any(|lead| lead.iter().sum::<u32>() == 3)
    };
    assert!(system.basis_unless(cubic, &cancel).unwrap().is_none());
    assert!(seen < system.basis_unless(|_| false, &cancel).unwrap().unwrap().len());
}

#[test]
fn the_benchmark_systems_have_their_numbers_of_solutions() {
    let known = [
        (systems::katsura(4), 16),
        (systems::cyclic(5), 70),
        (systems::eco(5), 8),
        (systems::noon(5), 233),
        (systems::reimer(5), 144),
        (systems::quadrics(5), 32),
    ];
    for (generators, solutions) in known {
        let basis = compute(&system(32003, Order::Grevlex, generators), Strategy::F4, false);
        assert_eq!(
            basis.hilbert_series(&Cancel::default()).unwrap().dimension_and_degree(),
            Some((0, solutions.into()))
        );
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn random_combinations_are_used_only_when_allowed_and_say_so() {
        for prime in [2, 251, 32003, i32::MAX.into(), (1 << 61) - 1] {
            let system = system(prime, Order::Grevlex, systems::katsura(7));
            let [quick, proved] = [false, true].map(|certify| compute(&system, Strategy::F4, certify));
            assert_eq!((quick.rests_on_chance(), proved.rests_on_chance()), (prime > 2, false));
            assert_eq!([quick, proved].map(|basis| basis.polynomials().unwrap()).to_vec(), vec![reference(&system); 2]);
        }
    }
}
