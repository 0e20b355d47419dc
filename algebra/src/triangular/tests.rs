//! Both methods against each other, against Gröbner bases, and against all points of a small field.

use super::evaluation::Grid;
use super::fibre::Saturation;
use super::prime::{Prime, minimal_primes};
use super::recursive::{Domain, Nested};
use super::*;
use crate::extension::Extension;
use crate::f4::{self, OneThread, System, systems};
use crate::field::{Ground, Rationals};
use crate::polynomial::{Order, Ring};
use crate::text::Variables;
use crate::{Cancel, Int, Random, Rational};

fn decompose(system: &System, method: Method, sense: Sense) -> (Solver, Decomposition) {
    decompose_over(system, &Extension::default(), method, sense)
}

fn decompose_over(system: &System, extension: &Extension, method: Method, sense: Sense) -> (Solver, Decomposition) {
    let solver = Solver::new(system, method, sense, f4::Method::default()).unwrap().over(extension);
    let mut seen = std::collections::BTreeSet::new();
    let cancel = Cancel::default();
    let mut all = solver.start(&mut OneThread(&cancel)).unwrap();
    let mut decomposition = Decomposition::default();
    while let Some(task) = all.tasks.pop() {
        let outcome = solver.solve(&task, &cancel).unwrap();
        all.tasks.extend(outcome.tasks.into_iter().filter(|task| seen.insert(postcard::to_stdvec(task).unwrap())));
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
        let variables: Vec<usize> = (0..random.below(3)).map(|_| random.below(ring.variables())).collect();
        ring.add(&sum, &ring.term(Int::from(random.between(-3, 3)).into(), &variables))
    })
}

/// Some equations are products, with a factor that others have too.
fn random_system(characteristic: i64, random: &mut Random) -> System {
    random_system_in(3, characteristic, random)
}

fn random_system_in(variables: usize, characteristic: i64, random: &mut Random) -> System {
    let ring = Ring::new(Rationals, variables, Order::Grevlex);
    let shared = random_polynomial(&ring, random);
    let generator = |random: &mut Random| match (random.below(6), random_polynomial(&ring, random)) {
        (0 | 1, f) => ring.mul(&f, &shared).unwrap(),
        (2, f) => ring.mul(&f, &f).unwrap(),
        (_, f) => f,
    };
    let generators = (0..2 + random.below(2)).map(|_| generator(random)).collect();
    System::new(characteristic.into(), variables, Order::Grevlex, generators)
}

fn parsed(names: &str, polynomials: &str) -> Vec<Poly> {
    let ring = Variables::new(names.split(' ')).unwrap();
    polynomials.split_terminator(',').map(|f| ring.parse(f).unwrap()).collect()
}

/// The degrees, on which both methods agree in both senses. All chains are verified, and none of Kalkbrener's is spare.
fn verified_degrees(system: &System, extension: &Extension) -> Vec<(usize, i64)> {
    let cancel = Cancel::default();
    let mut degrees = Vec::new();
    for method in [Method::Auto, Method::Incremental] {
        for sense in [Sense::LazardWu, Sense::Kalkbrener] {
            let (solver, mut decomposition) = decompose_over(system, extension, method, sense);
            let context = format!("{method:?} {sense:?} {system:?} {extension:?}");
            assert_eq!(solver.verify(&decomposition, &cancel).unwrap(), Ok(()), "{context}");
            degrees.push(decomposition.degrees.clone().unwrap_or_default());
            if sense == Sense::Kalkbrener && decomposition.chains.pop().is_some() {
                assert_eq!(solver.verify(&decomposition, &cancel).unwrap(), Err(Fault::Missing), "{context}");
            }
        }
    }
    assert!(degrees.iter().all(|found| *found == degrees[0]), "{system:?} {extension:?}");
    degrees[0].iter().map(|(&dimension, degree)| (dimension, degree.to_i64().unwrap())).collect()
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
    for characteristic in [0, 2, 3, 32003, (1 << 61) - 1].into_iter().cycle().take(250) {
        verified_degrees(&random_system(characteristic, &mut random), &Extension::default());
    }
}

#[test]
fn so_they_do_over_extensions() {
    let mut random = Random::new(45);
    let fields = [(0, "a", "a^2+1"), (2, "a", "a^2+a+1"), (0, "a", ""), (3, "a", ""), (0, "a b", "a^2-b")];
    for (characteristic, names, relations) in fields.into_iter().cycle().take(100) {
        let extension = Extension::new(names.split(' ').count(), parsed(names, relations));
        verified_degrees(&random_system_in(3 + extension.generators, characteristic, &mut random), &extension);
    }
}

#[test]
fn degrees_over_extensions_are_those_over_the_closure() {
    let known = [
        // Two lines and their common point; a double point; and over an imperfect field, one point of degree three.
        (0, "a^2+1", "x^2+y^2, (x-a*y)*z", vec![(1, 1), (2, 1)]),
        (2, "a^2+a+1", "x^2+a, y^2+y+1, (y+a)*(z+1), z^2+z", vec![(0, 3)]),
        (3, "", "x^3-a, y^2-a, z-x*y", vec![(0, 2)]),
        // A parameter is no zero, and neither is a polynomial in it.
        (0, "", "a*x, (a^2-1)*y*z", vec![(1, 2)]),
        (0, "", "x-a, x-1", vec![]),
        (0, "a^2-2", "(a^2-2)*x", vec![(3, 1)]),
    ];
    for (characteristic, relations, equations, degrees) in known {
        let system = System::new(characteristic.into(), 4, Order::Grevlex, parsed("x y z a", equations));
        assert_eq!(verified_degrees(&system, &Extension::new(1, parsed("a", relations))), degrees, "{equations}");
    }
}

#[test]
fn forms_are_solved_in_a_chart() {
    for characteristic in [0, 7, 32003] {
        let cyclic = System::new(characteristic.into(), 5, Order::Grevlex, systems::cyclic(5));
        let (solver, decomposition) = decompose(&cyclic, Method::Incremental, Sense::LazardWu);
        assert_eq!(decomposition.degrees, Some([(0, 70.into())].into()));
        assert_eq!(solver.verify(&decomposition, &Cancel::default()).unwrap(), Ok(()));
        // A complete intersection, of which a line and a conic lie at infinity.
        let forms = parsed("x y z w", "x^2*y-y*z^2+y^3+w^3-x*w*z, w*(x*y-z*w+x^2)");
        let curve = System::new(characteristic.into(), 4, Order::Grevlex, forms);
        assert_eq!(verified_degrees(&curve, &Extension::default()), [(2, 9)]);
    }
}

#[test]
fn verify_names_the_fault_of_a_chain() {
    let umbrella = System::new(Int::ZERO, 3, Order::Grevlex, parsed("z x y", "y^2*z-x^2"));
    let solver = Solver::new(&umbrella, Method::Auto, Sense::LazardWu, f4::Method::default()).unwrap();
    let claims = [
        ("y^2*z-x^2; y, x", Ok(())),
        ("y^2*z-x^2", Err(Fault::Missing)),
        ("y^2*z-x^2; y, x, z", Err(Fault::Missing)),
        ("y^2*z-x^2; y, x^2", Err(Fault::Repeated(2))),
        ("y^2*z-x^2; y^2-y, y*x", Err(Fault::Irregular(2))),
        ("y^2*z-x^2; y^2-y, x", Err(Fault::Extra(2))),
    ];
    for (chains, verdict) in claims {
        let chains = chains.split(';').map(|chain| parsed("z x y", chain)).collect();
        assert_eq!(solver.verify(&Decomposition { chains, ..Default::default() }, &Cancel::default()), Ok(verdict));
    }
}

#[test]
fn elimination_finds_the_chain_of_a_prime() {
    let mut random = Random::new(46);
    let cancel = Cancel::default();
    let mut found = 0;
    let mut all = 0;
    for characteristic in [0, 32003].into_iter().cycle().take(30) {
        let domain = Domain::new(Ground::new(&characteristic.into()), 5, &cancel);
        let ring = Ring::new(Rationals, 5, Order::Grevlex);
        let mut factor = || random_polynomial(&ring, &mut random);
        let generators = Vec::from_iter((0..3).map(|_| ring.add(&ring.mul(&factor(), &factor()).unwrap(), &factor())));
        let equations = Vec::from_iter(generators.iter().map(|f| domain.nest(f)));
        for component in minimal_primes(generators, &f4::Method::default(), &domain).unwrap().components {
            all += 1;
            let prime = Prime::new(&component, &domain).unwrap();
            let Some(chain) = prime.eliminated(&equations).unwrap() else { continue };
            let basis = Vec::from_iter(component.basis.iter().map(|f| domain.nest(f)));
            assert!(chain.iter().all(|t| prime.contains(t).unwrap() && !prime.contains(t.initial()).unwrap()));
            assert_eq!(chain.len() + component.dimension, 5, "{component:?}");
            // Pseudo-division by a chain of greater degree takes minutes.
            if component.degree <= 8.into() {
                assert!(Saturation::new(&chain, &domain).unwrap().contains_all(&basis).unwrap(), "{component:?}");
            }
            found += 1;
        }
    }
    assert!(all > 20 && 10 * found > 9 * all, "{found} of {all}");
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
                domain.remainder_sequence(&f, &g).unwrap().last().unwrap_or(&g).variable() == f.variable(),
                gcd.variable() == f.variable()
            );
        }
    }
}

#[test]
fn interpolated_subresultants_are_those_of_the_remainder_sequence() {
    let mut random = Random::new(44);
    let cancel = Cancel::default();
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    let mut compared = 0;
    for characteristic in [0, 101, 32003].into_iter().cycle().take(300) {
        let domain = Domain::new(Ground::new(&characteristic.into()), 3, &cancel);
        let [f, g] = [7, 5].map(|degree| {
            let term = |_| (Int::from(random.between(-99, 99)).into(), [degree, 3, 2].map(|d| random.below(d) as u32));
            domain.nest(&ring.sum((0..5).map(term)).unwrap())
        });
        if f.degree() < g.degree() || f.variable() > 0 || g.variable() > 0 {
            continue;
        }
        let indices = random.below(g.degree())..g.degree();
        let sequence = domain.remainder_sequence(&f, &g).unwrap();
        let grid = Grid::new([&f, &g], indices.clone(), &domain).unwrap();
        for (s, index) in grid.subresultants(&domain).unwrap().into_iter().zip(indices) {
            let is_regular = |s: &Nested| !s.is_zero() && s.coefficients(0).len() == index + 1;
            match sequence.iter().find(|s| is_regular(s)) {
                Some(known) => assert!(s == *known || domain.add(s, known).is_zero(), "{f:?} {g:?} {index}"),
                None => assert!(!is_regular(&s), "{f:?} {g:?} {index}"),
            }
            compared += 1;
        }
    }
    assert!(compared > 300);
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
