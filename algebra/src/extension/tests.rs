use super::race::{Race, Won};
use super::{Extension, ExtensionField};
use crate::f4::{Method, OneThread, System};
use crate::field::{Field, Rationals};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::text::Variables;
use crate::{Cancel, Int, Random, Rational, Task, groebner};

type Poly = Polynomial<Rational>;

fn extension(names: &[&str], relations: &[&str]) -> Extension {
    let generators = Variables::new(names.iter().copied()).unwrap();
    Extension::new(names.len(), relations.iter().map(|f| generators.parse(f).unwrap()).collect())
}

fn fields() -> Vec<(Int, Extension)> {
    vec![
        (3.into(), extension(&["a"], &["a^2+2*a+2"])),
        (2.into(), extension(&["a"], &["a^5+a^2+1"])),
        (0.into(), extension(&["i"], &["i^2+1"])),
        (0.into(), extension(&["a", "b"], &["a^2-b-1", "2*b^2-3"])),
        (0.into(), extension(&["s", "t"], &[])),
        (32003.into(), extension(&["t"], &[])),
        (2.into(), extension(&["a", "t"], &["a^2+t"])),
        (0.into(), extension(&["s", "a", "t"], &["t*a^2-t-1"])),
    ]
}

/// So many terms, of at most this degree in the first `variables` and of at most degree one in the `generators`.
fn polynomial(variables: usize, generators: usize, terms: usize, degree: usize, random: &mut Random) -> Poly {
    let mut term = |_| {
        let mut exponents = vec![0; variables + generators];
        (0..degree).for_each(|_| exponents[random.below(variables)] += u32::from(random.below(4) > 0));
        exponents[variables + random.below(generators)] = random.below(2) as u32;
        (Int::from(random.between(-3, 3)).into(), exponents)
    };
    Ring::new(Rationals, variables + generators, Order::Grevlex).sum(Vec::from_iter((0..terms).map(&mut term))).unwrap()
}

#[test]
fn the_laws_of_a_field_hold() {
    let mut random = Random::new(1);
    for (characteristic, extension) in fields() {
        let field = ExtensionField::new(&characteristic, &extension).unwrap();
        let mut element = || field.element(&polynomial(0, extension.generators, 4, 0, &mut random)).unwrap();
        for _ in 0..10 {
            let [a, b, c] = [(); 3].map(|()| element());
            let Some(inverse) = field.inverse(&b) else {
                assert!(field.is_zero(&b));
                continue;
            };
            assert_eq!(field.mul(&b, &inverse), field.one());
            let quotient = field.mul(&a, &inverse);
            assert_eq!(field.mul(&field.add(&quotient, &c), &b), field.add(&a, &field.mul(&c, &b)));
            assert!(field.is_zero(&field.add(&quotient, &field.neg(&quotient))));
        }
        assert!(extension.relations.iter().all(|f| field.is_zero(&field.element(f).unwrap())));
    }
}

#[test]
fn bases_are_those_of_buchbergers_algorithm_in_the_field() {
    let cancel = Cancel::default();
    let mut random = Random::new(2);
    for (characteristic, extension) in fields() {
        let field = ExtensionField::new(&characteristic, &extension).unwrap();
        for (variables, order) in [(2, Order::Lex), (2, Order::Grevlex), (3, Order::Grevlex)].iter().cycle().take(6) {
            let generators =
                Vec::from_iter((0..2).map(|_| polynomial(*variables, extension.generators, 4, 2, &mut random)));
            let ring = Ring::new(field.clone(), *variables, order.clone());
            let split = Vec::from_iter(generators.iter().map(|f| field.split(&ring, f).unwrap()));
            let expected = groebner::reduced_basis(&ring, &split, &cancel).unwrap();
            let system =
                System::new(characteristic.clone(), variables + extension.generators, order.clone(), generators);
            let basis = extension.basis(&system, &cancel).unwrap();
            assert_eq!(basis, Vec::from_iter(expected.iter().map(|f| field.join(f))), "{system:?}");
        }
    }
}

fn quadrics(characteristic: u32, order: Order) -> System {
    let ring = Variables::new(["x", "y", "z", "a", "b"]).unwrap();
    let generators = ["x^2+a*y*z+b*x+y-1", "y^2+b*x*z+2*y-z", "z^2+x*y+a*z+x"].map(|f| ring.parse(f).unwrap());
    System::new(characteristic.into(), 5, order, generators.into())
}

#[test]
fn an_interpolated_basis_is_the_proved_one_and_specialises() {
    let cancel = Cancel::default();
    let field = Extension::new(2, Vec::new());
    for characteristic in [0, 32003] {
        let system = quadrics(characteristic, Order::Lex);
        let race = Race { system: system.clone(), parameters: 2, method: Method::default() };
        assert!(matches!(race.run(&cancel).unwrap(), Won::ByInterpolation(..)));
        let basis = field.compute(&system, &Method::default(), &mut OneThread(&cancel)).unwrap();
        assert!(basis.by_chance);
        assert_eq!(basis.polynomials, field.basis(&system, &cancel).unwrap());
        let family = crate::parametric::Family::new(&system, 2, Method::default()).unwrap();
        let values = [17, -23].map(|value| Int::from(value).into());
        let specialised = family.specialise(&basis.polynomials, &values).unwrap().as_basis().unwrap();
        let expected = family.specialise(&system.generators, &values).unwrap().basis(&cancel).unwrap();
        assert_eq!(specialised.polynomials(), expected.polynomials());
    }
}
