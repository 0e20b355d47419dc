//! The generic algorithms over GF(9), ℚ(i) and ℚ(t), against bases that are known.

use super::Field;
use super::extensions::{Gaussian, RationalFunctions, polynomial};
use crate::f4::{self, System, systems};
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::{Cancel, Random, Rational, groebner};

/// Calls a generic function with each field and its generator.
macro_rules! over_each_field {
    ($test:ident) => {
        for (field, i) in [3, 0].map(Gaussian::new) {
            $test(field, i);
        }
        $test(RationalFunctions, RationalFunctions::t());
    };
}

/// The basis on which F4 and Buchberger's algorithm agree.
fn basis<F: Field + 'static>(ring: &Ring<F>, generators: &[Over<F>]) -> Vec<Over<F>> {
    let basis = f4::reduced_basis(ring, generators, &Cancel::default()).unwrap();
    assert_eq!(basis, groebner::reduced_basis(ring, generators, &Cancel::default()).unwrap());
    basis
}

#[test]
fn a_twisted_cubic_has_its_basis_remainders_and_saturations() {
    fn test<F: Field + 'static>(field: F, a: F::Element) {
        let cancel = Cancel::default();
        let ring = Ring::new(field, 3, Order::Lex);
        let f = |terms: &[_]| polynomial(&ring, &a, terms);
        let expected = [
            f(&[(1, 0, "yyy"), (-1, -3, "zz")]),
            f(&[(1, 0, "xz"), (-1, 2, "yy")]),
            f(&[(1, 0, "xy"), (-1, -1, "z")]),
            f(&[(1, 0, "xx"), (-1, 1, "y")]),
        ];
        assert_eq!(basis(&ring, &[expected[3].clone(), f(&[(1, 0, "xxx"), (-1, 0, "z")])]), expected);
        assert_eq!(groebner::normal_form(&ring, &f(&[(1, 0, "xxxxx")]), &expected, &cancel), Ok(f(&[(1, 1, "yz")])));
        // These two vanish on the z-axis too.
        let with_axis = [expected[1].clone(), expected[3].clone()];
        assert_ne!(basis(&ring, &with_axis), expected);
        assert_eq!(
            basis(&ring, &groebner::saturate(&ring, &with_axis, &f(&[(1, 0, "x")]), &cancel).unwrap()),
            expected
        );
        assert_eq!(basis(&ring, &groebner::saturate_by_variables(&ring, &with_axis, &cancel).unwrap()), expected);
    }
    over_each_field!(test);
}

#[test]
fn a_line_through_the_centre_meets_the_circle_unless_it_is_isotropic() {
    fn meet<F: Field + 'static>(ring: &Ring<F>, slope: &F::Element) -> Vec<Over<F>> {
        let circle = polynomial(ring, slope, &[(1, 0, "xx"), (1, 0, "yy"), (-1, 0, "")]);
        basis(ring, &[circle, polynomial(ring, slope, &[(1, 0, "y"), (-1, 1, "x")])])
    }
    for (field, i) in [3, 0].map(Gaussian::new) {
        let ring = Ring::new(field, 2, Order::Lex);
        assert_eq!(meet(&ring, &i), [polynomial(&ring, &i, &[(1, 0, "")])]);
    }
    let ring = Ring::new(RationalFunctions, 2, Order::Lex);
    let t = RationalFunctions::t();
    let heights = ring.monic(&polynomial(&ring, &t, &[(1, 0, "yy"), (1, 2, "yy"), (-1, 2, "")]));
    assert_eq!(meet(&ring, &t), [heights, polynomial(&ring, &t, &[(1, 0, "x"), (-1, -1, "y")])]);
}

#[test]
fn scaling_the_variables_of_a_system_scales_its_basis() {
    fn test<F: Field + 'static>(field: F, a: F::Element) {
        for order in [Order::Grevlex, Order::Lex, Order::Eliminate(2)] {
            let ring = Ring::new(field.clone(), 4, order.clone());
            let system = System::new(field.characteristic(), 4, order, systems::katsura(3));
            let known = system.basis(&Cancel::default()).unwrap().polynomials().unwrap();
            // Without a scale the coefficients stay in the prime field.
            for scale in [a.clone(), field.one()] {
                let term = |c: &Rational, e: &[u32]| {
                    field.mul(&field.rational(c).unwrap(), &field.power(&scale, (e[0] + 3 * e[3]).into()))
                };
                let scaled =
                    |f: &Polynomial<Rational>| ring.monic(&ring.sum(f.terms().map(|(c, e)| (term(c, e), e))).unwrap());
                let generators = Vec::from_iter(system.generators.iter().map(scaled));
                let found = f4::reduced_basis(&ring, &generators, &Cancel::default()).unwrap();
                assert_eq!(found, Vec::from_iter(known.iter().map(scaled)));
            }
        }
    }
    over_each_field!(test);
}

#[test]
fn random_ideals_over_nine_elements_contain_their_generators() {
    let (field, i) = Gaussian::new(3);
    let mut random = Random::new(9);
    for round in 0..90 {
        let ring = Ring::new(field.clone(), 3, [Order::Grevlex, Order::Lex, Order::Eliminate(1)][round % 3].clone());
        let monomials = ["", "x", "y", "z", "xx", "xy", "yz", "zz", "xyz"];
        let mut term = || (random.between(-1, 1), random.below(2) as i32, monomials[random.below(monomials.len())]);
        let generators = Vec::from_iter((0..1 + round / 30).map(|_| polynomial(&ring, &i, &[(); 5].map(|()| term()))));
        let basis = basis(&ring, &generators);
        assert!(
            generators.iter().all(|f| groebner::normal_form(&ring, f, &basis, &Cancel::default()).unwrap().is_empty())
        );
    }
}
