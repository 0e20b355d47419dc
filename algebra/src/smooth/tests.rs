//! Every method against the plain criterion, and against varieties whose answer is known by construction.

use super::*;
use crate::cancel::POLLS_LEFT;
use crate::f4::System;
use crate::field::{Field, Rationals};
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Error, Int, Random};

const METHODS: [Method; 4] = [Method::Auto, Method::Hybrid(0), Method::Hybrid(2), Method::Jacobian];

/// Whether a chart holds, or else the witness. Each step that was searched is also taken again.
fn prove(chart: &Chart, random: &mut Random, cancel: &Cancel) -> Result<Result<bool, Witness>, Error> {
    let step = chart.search(random.word(), cancel)?;
    let (charts, decisive) = match step.join {
        Join::Singular(witness) => return Ok(Err(witness)),
        Join::Failed => return Ok(Ok(false)),
        Join::All(charts) | Join::Cover(charts) => (charts, false),
        Join::Any(charts) => (charts, true),
    };
    assert!(!matches!(chart.take(&step.choice, cancel)?.join, Join::Failed));
    for chart in &charts {
        let verdict = prove(chart, random, cancel)?;
        if verdict != Ok(!decisive) {
            return Ok(verdict);
        }
    }
    Ok(Ok(!decisive))
}

fn is_smooth(scheme: &Scheme, chart: &Chart, random: &mut Random) -> bool {
    let verdict = prove(chart, random, &Cancel::default()).unwrap();
    if let Err(witness) = &verdict {
        assert!(scheme.is_singular_at(&scheme.present(witness).unwrap(), &Cancel::default()).unwrap());
    }
    assert_ne!(verdict, Ok(false), "{scheme:?}");
    verdict.is_ok()
}

/// The common answer of all methods. The projections are also tried where `auto` would take minors.
fn answer(system: &System, projective: bool, random: &mut Random) -> bool {
    let scheme =
        if projective { Scheme::projective(system).unwrap().unwrap() } else { Scheme::affine(system).unwrap() };
    let answers = METHODS.map(|method| is_smooth(&scheme, &Chart::root(&scheme, method), random));
    assert_eq!(answers, [answers[3]; 4], "{system:?}");
    let cancel = Cancel::default();
    if let Some(variety) = variety::Variety::new(
        &scheme.system,
        if projective { &space::Space::Cone } else { &space::Space::Affine },
        0,
        &cancel,
    )
    .unwrap()
    .map(std::sync::Arc::new)
    {
        let [by_projections, by_minors] =
            [candidates::Criterion::Coordinates, candidates::Criterion::AllMinors].map(|criterion| {
                candidates::Candidates::new(variety.clone(), criterion, Pivots::default(), Vec::new())
                    .settle(random, &cancel)
                    .unwrap()
                    .is_none()
            });
        assert_eq!(by_projections, by_minors, "{system:?}");
    }
    answers[3]
}

fn system(characteristic: i64, variables: usize, generators: Vec<Poly>) -> System {
    System::new(characteristic.into(), variables, Order::Grevlex, generators)
}

/// A sum of random products of the `forms`, each with a number of factors from `degrees`.
fn random_polynomial(ring: &Ring<Rationals>, forms: &[Poly], degrees: [i64; 2], random: &mut Random) -> Poly {
    (0..2 + random.below(3)).fold(Poly::zero(), |sum, _| {
        let constant = ring.term(Int::from(random.between(-3, 3)).into(), &[]);
        let factors = 0..random.between(degrees[0], degrees[1]);
        ring.add(&sum, &factors.fold(constant, |term, _| ring.mul(&term, &forms[random.below(forms.len())]).unwrap()))
    })
}

fn variables(ring: &Ring<Rationals>) -> Vec<Poly> {
    (0..ring.variables()).map(|variable| ring.term(Rationals.one(), &[variable])).collect()
}

#[test]
fn all_methods_agree_on_random_ideals() {
    let mut random = Random::new(31);
    let mut counts = [0; 2];
    for (characteristic, projective) in
        [0, 2, 3, 32003].into_iter().flat_map(|p| [(p, false), (p, true)]).cycle().take(400)
    {
        let ring = Ring::new(Rationals, 3 + usize::from(projective), Order::Grevlex);
        let generator = |random: &mut Random| {
            let degree = random.between(1, 3).min(2 + i64::from(characteristic > 0));
            random_polynomial(&ring, &variables(&ring), [if projective { degree } else { 0 }, degree], random)
        };
        let generators = (0..1 + random.below(3)).map(|_| generator(&mut random)).collect();
        counts[usize::from(answer(&system(characteristic, ring.variables(), generators), projective, &mut random))] +=
            1;
    }
    assert!(counts.iter().all(|&count| count > 60), "{counts:?}");
}

#[test]
fn a_planted_point_is_found_in_any_coordinates() {
    let mut random = Random::new(32);
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    for characteristic in [0, 2, 3, 32003].into_iter().cycle().take(80) {
        let x = variables(&ring);
        let moved = |v: usize| {
            ring.add(
                &x[v],
                &random_polynomial(&ring, &[&x[..v], &[ring.term(Rationals.one(), &[])]].concat(), [1, 1], &mut random),
            )
        };
        let coordinates: Vec<Poly> = (0..3).map(moved).collect();
        // The second equation has no linear part at the new origin, so the tangent space there is a plane.
        let first = ring.add(&coordinates[2], &random_polynomial(&ring, &coordinates[..2], [2, 2], &mut random));
        let second = random_polynomial(&ring, &coordinates[..2], [2, 3], &mut random);
        let system = system(characteristic, 3, vec![first, second]).normalised().unwrap();
        assert_eq!(answer(&system, false, &mut random), system.generators[1].is_empty());
    }
}

#[test]
fn a_smaller_component_counts_with_its_own_dimension() {
    let mut random = Random::new(33);
    let ring = Ring::new(Rationals, 3, Order::Grevlex);
    for characteristic in [0, 2, 3, 32003].into_iter().cycle().take(40) {
        // The plane z = 0, and a curve or points in the plane z = 1.
        let x = variables(&ring);
        let mut far: Vec<Poly> =
            (0..1 + random.below(2)).map(|_| random_polynomial(&ring, &x[..2], [0, 3], &mut random)).collect();
        far.push(ring.add(&x[2], &ring.term(-&Rationals.one(), &[])));
        let union = far.iter().map(|f| ring.mul(f, &x[2]).unwrap()).collect();
        let [alone, together] =
            [far, union].map(|generators| answer(&system(characteristic, 3, generators), false, &mut random));
        assert_eq!(alone, together);
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn a_veronese_threefold_is_smooth_and_its_cone_is_not() {
        for characteristic in [2, 3, 32003] {
            let system = examples::veronese(3, &characteristic.into()).unwrap();
            let schemes = [Scheme::projective(&system).unwrap().unwrap(), Scheme::affine(&system).unwrap()];
            assert_eq!(
                schemes.map(|scheme| is_smooth(&scheme, &Chart::root(&scheme, Method::Auto), &mut Random::new(34))),
                [true, false]
            );
        }
    }

    #[test]
    #[ignore = "long"]
    fn a_cancelled_search_stops_within_a_few_polls() {
        let scheme = Scheme::projective(&examples::veronese(2, &32003.into()).unwrap()).unwrap().unwrap();
        for method in METHODS {
            let attempt = |polls: i64| {
                POLLS_LEFT.set(polls);
                (prove(&Chart::root(&scheme, method), &mut Random::new(35), &Cancel::default()), POLLS_LEFT.get())
            };
            let all = i64::MAX - attempt(i64::MAX).1;
            assert!(all > 1000);
            for (outcome, left) in (0..12).map(|part| attempt(all * part / 12)) {
                assert!(outcome == Err(Error::Cancelled) && left > -4, "{outcome:?} after {} further polls", -left);
            }
        }
    }
}
