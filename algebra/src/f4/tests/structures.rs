//! Modules, solvable algebras and races.

use std::sync::Arc;

use super::*;
use crate::Error;

fn times(system: &System, f: &Polynomial<Rational>, g: &Polynomial<Rational>) -> Polynomial<Rational> {
    system.multiply(f, g, &mut { usize::MAX }, &Cancel::default()).unwrap()
}

fn sum(system: &System, parts: impl IntoIterator<Item = Polynomial<Rational>>) -> Polynomial<Rational> {
    let field = system.field();
    let parts = Vec::from_iter(parts);
    let terms = parts.iter().flat_map(|f| f.terms()).map(|(c, e)| (field.rational(c).unwrap(), e));
    Ring::new(field.clone(), system.variables, system.order.clone()).sum(terms).unwrap()
}

fn term(coefficient: i64, variables: &[usize]) -> Polynomial<Rational> {
    Ring::new(Rationals, 3, Order::Grevlex).term(Int::from(coefficient).into(), variables)
}

/// By every strategy, with and without chance; all must agree, and pass the verification.
fn basis(system: &System) -> Basis {
    let cancel = Cancel::default();
    let proved = system.basis(&cancel).unwrap();
    for strategy in [Strategy::F4, Strategy::Sugar] {
        let other = system.compute(&Method { strategy, ..Method::default() }, &mut OneThread(&cancel)).unwrap();
        assert_eq!(other.polynomials(), proved.polynomials());
    }
    assert_eq!(system.verify(&proved, 0, &mut OneThread(&cancel)), Ok(Ok(())));
    proved
}

/// The entries of a vector.
fn entries_of(free: FreeModule, ring: &System, vector: &Polynomial<Rational>) -> Polynomials {
    let entry =
        |place: usize| ring.ring().import(vector, |e| (e[place] == 1).then(|| e[free.rank..].to_vec())).unwrap();
    (0..free.rank).map(|component| entry(free.place(component))).collect()
}

/// The entries of a combination of the vectors.
fn combination(free: FreeModule, entries: &System, coefficients: &[Polynomial<Rational>]) -> Polynomials {
    let product = |(vector, c): (&[Polynomial<Rational>], _), component: usize| match entries.algebra.side {
        Side::Right => times(entries, &vector[component], c),
        _ => times(entries, c, &vector[component]),
    };
    let entry = |i| sum(entries, entries.generators.chunks(free.rank).zip(coefficients).map(|pair| product(pair, i)));
    Vec::from_iter((0..free.rank).map(entry))
}

/// Checks that lifts give the basis.
pub(super) fn check_lifts(free: FreeModule, entries: &System, graph: &Basis) {
    let (image, lifts) = free.lifts(entries, graph).unwrap();
    assert_eq!(image.polynomials(), basis(&free.submodule(entries).unwrap()).polynomials());
    for (vector, lift) in image.polynomials().unwrap().iter().zip(&lifts) {
        assert_eq!(combination(free, entries, lift), entries_of(free, entries, vector));
    }
}

/// The same for the basis of the graph, whose syzygies must vanish.
fn check_graph(free: FreeModule, entries: &System) {
    let graph = basis(&free.graph(entries).unwrap());
    for syzygy in free.syzygies(entries, &graph).unwrap().polynomials().unwrap() {
        let coefficients = entries_of(free.relations(entries), entries, &syzygy);
        assert!(combination(free, entries, &coefficients).iter().all(Polynomial::is_empty));
    }
    check_lifts(free, entries, &graph);
}

#[test]
fn a_module_is_the_linear_part_of_an_ideal_and_its_syzygies_vanish() {
    let mut random = Random::new(21);
    for round in 0..56 {
        let free = FreeModule { rank: 2, position_first: round % 2 == 0, descending: round % 4 < 2 };
        let short = |_| {
            sum(
                &system(0, Order::Grevlex, vec![term(1, &[])]),
                (0..2).map(|_| {
                    let variables = Vec::from_iter((0..random.below(3)).map(|_| random.below(3)));
                    term(random.between(-3, 3), &variables)
                }),
            )
        };
        let entries =
            System::new([0, 2, 32003][round % 3].into(), 3, orders()[round % 7].clone(), (0..6).map(short).collect());
        let module = free.submodule(&entries).unwrap();
        let squares = [[0, 0], [0, 1], [1, 1]].map(|pair| module.ring().term(Rationals.one(), &pair));
        let mut expected = reference(&module.with([&module.generators[..], &squares].concat()));
        expected.retain(|f| f.lead()[1] + f.lead()[2] == 1);
        assert_eq!(basis(&module).polynomials().unwrap(), expected, "{entries:?}");
        check_graph(free, &entries);
    }
}

/// The Weyl algebra with a central variable, the enveloping algebra of sl₂, and a quantum space.
fn algebras() -> [Relations; 3] {
    let number = |value: i64| Rational::from(Int::from(value));
    let rule = |pair, factor, remainder| (pair, (number(factor), remainder));
    [
        [rule((0, 2), 1, term(1, &[]))].into(),
        [rule((0, 1), 1, term(-1, &[2])), rule((0, 2), 1, term(2, &[0])), rule((1, 2), 1, term(-2, &[1]))].into(),
        [rule((0, 1), 2, term(0, &[])), rule((1, 2), -3, term(0, &[]))].into(),
    ]
}

fn in_algebra(characteristic: u32, relations: &Relations, side: Side, generators: Polynomials) -> System {
    let algebra = Algebra { components: 0, relations: Some(Arc::new(relations.clone())), side };
    System { algebra, ..System::new(characteristic.into(), 3, Order::Grevlex, generators) }
}

#[test]
fn products_associate_and_operators_act_as_their_factors_do() {
    let mut random = Random::new(22);
    for round in 0..60 {
        let system = in_algebra(0, &algebras()[round % 3], Side::Left, Vec::new());
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&mut random));
        assert_eq!(times(&system, &times(&system, &f, &g), &h), times(&system, &f, &times(&system, &g, &h)));
        assert_eq!(system.defect(1 << 20, &Cancel::default()), Ok(None));
        if round % 3 == 0 {
            let ring = system.ring();
            let act = |operator: &Polynomial<Rational>, function: &Polynomial<Rational>| {
                let part = |(c, e): (&Rational, &[u32])| {
                    let derivative = (0..e[2]).fold(function.clone(), |f, _| ring.derivative(&f, 0));
                    ring.mul(&ring.sum([(c.clone(), [e[0], e[1], 0])]).unwrap(), &derivative).unwrap()
                };
                sum(&system, operator.terms().map(part))
            };
            let function = sum(&system, [term(1, &[0; 7]), term(3, &[0; 4])]);
            assert_eq!(act(&times(&system, &f, &g), &function), act(&f, &act(&g, &function)));
        }
    }
    let weyl = in_algebra(0, &algebras()[0], Side::Left, Vec::new());
    assert_eq!(times(&weyl, &term(1, &[2]), &term(1, &[0; 50_000])).len(), 2, "a high power needs no deep stack");
    assert_eq!(weyl.multiply(&term(1, &[2; 90]), &term(1, &[0; 90]), &mut 100, &Cancel::default()), Err(Error::Size));
}

#[test]
fn bases_in_solvable_algebras_are_closed_on_their_sides() {
    let mut random = Random::new(23);
    let cancel = Cancel::default();
    let mut proper = 0;
    for round in 0..72 {
        let side = [Side::Left, Side::Right, Side::TwoSided][round / 3 % 3];
        let binomial = |_| {
            let variables = Vec::from_iter((0..2 + random.below(2)).map(|_| random.below(3)));
            Ring::new(Rationals, 3, Order::Grevlex)
                .add(&term(1, &variables), &term(random.between(-1, 1), &[random.below(3)]))
        };
        let system = in_algebra([0, 5][round % 2], &algebras()[round % 3], side, (0..2).map(binomial).collect());
        let found = basis(&system);
        let mut members = system.generators.clone();
        for f in found.polynomials().unwrap() {
            let factor = random_polynomial(&mut random);
            members.extend((side != Side::Right).then(|| times(&system, &factor, &f)));
            members.extend((side != Side::Left).then(|| times(&system, &f, &factor)));
        }
        assert!(found.normal_forms(&members, &cancel).unwrap().iter().all(Polynomial::is_empty), "{system:?}");
        proper += usize::from(!found.is_unit());
        if side != Side::TwoSided {
            check_graph(FreeModule { rank: 1, ..FreeModule::default() }, &system);
        }
    }
    assert!(proper > 36);
}

#[test]
fn a_left_basis_is_no_two_sided_one() {
    let system = |side| in_algebra(0, &algebras()[1], side, vec![term(1, &[0, 0])]);
    let cancel = Cancel::default();
    let two_sided = system(Side::TwoSided);
    // The representations of dimension 1 and 2 have matrices with 1 + 4 entries.
    assert_eq!(basis(&two_sided).hilbert_series(&cancel).unwrap().dimension_and_degree(), Some((0, 5.into())));
    assert_eq!(
        two_sided.verify(&two_sided.as_basis().unwrap(), 0, &mut OneThread(&cancel)),
        Ok(Err(Fault::Incomplete))
    );
}

#[test]
fn every_entrant_gives_a_basis_that_converts_to_the_right_one() {
    let mut random = Random::new(24);
    let cancel = Cancel::default();
    let method = Method::default();
    for round in 0..42 {
        let system = random_system(&mut random, &[0, 7, 32003][round % 3].into(), &orders()[round % 7]);
        for entrant in
            system.entrants().into_iter().map(|entrant| Entrant { order: orders()[random.below(7)].clone(), ..entrant })
        {
            let found = entrant.run(&system, &method, &cancel).unwrap();
            assert_eq!(
                found.polynomials().unwrap(),
                reference(&System { order: entrant.equivalent_order(), ..system.clone() })
            );
            assert_eq!(
                system.convert(found, &method, &mut OneThread(&cancel)).unwrap().polynomials().unwrap(),
                reference(&system)
            );
        }
    }
}
