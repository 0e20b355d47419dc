//! Known decompositions, and the laws of all.

use super::*;
use crate::f4::systems;
use crate::polynomial::Order;
use crate::text::{NamedOrder, NamedSystem};
use crate::{Int, Random};

fn input(ring: &str, generators: &str) -> NamedSystem {
    let document: crate::text::Document = format!("ring R = {ring}; ideal I = {generators};").parse().unwrap();
    document.commutative_ideal(NamedOrder::Ring).unwrap()
}

fn primes(input: &NamedSystem) -> Vec<Component> {
    minimal_primes(&input.system, &input.extension(), &Cancel::default()).unwrap()
}

fn sizes(components: &[Component]) -> Vec<(usize, i64)> {
    components.iter().map(|component| (component.dimension, component.degree.to_i64().unwrap())).collect()
}

fn decomposer(system: &System, extension: &Extension) -> Decomposer {
    Decomposer::new(system, extension, Method { certify: true, ..Method::default() }, &Cancel::default()).unwrap()
}

/// Checks that the minimal primes are the `expected` ideals, in any order.
#[track_caller]
fn assert_primes(ring: &str, generators: &str, expected: &[&str]) {
    let whole = input(ring, generators);
    let decomposer = decomposer(&whole.system, &whole.extension());
    let measured = |prime: &&str| decomposer.measure(&input(ring, prime).system.generators, &Cancel::default());
    let mut expected = Vec::from_iter(expected.iter().map(|prime| measured(prime).unwrap().unwrap()));
    expected.sort_by(Component::compare);
    assert_eq!(primes(&whole), expected, "{generators} in {ring}");
}

#[test]
fn embedded_and_multiple_components_leave_no_trace() {
    let ring = "0,(x,y,z),dp";
    assert_primes(ring, "x^2, x*y", &["x"]);
    assert_primes(ring, "x*y, x*z", &["x", "y, z"]);
    assert_primes(ring, "(x^2+y^2)^2, (z-x)^3, (x^2+y^2)*(z-x)", &["x^2+y^2, z-x"]);
    assert_primes(ring, "x*z-y^2, x^2*y-z^2", &["x*z-y^2, x^2*y-z^2, x^3-y*z", "y, z"]);
    assert_primes(ring, "x, x-1", &[]);
    assert_primes(ring, "0", &["0"]);
    assert_primes("0,(x,y,z),lp", "x^2-2, y^2-2", &["x-y, y^2-2", "x+y, y^2-2"]);
}

#[test]
fn a_generic_fibre_without_a_cyclic_group_is_decided() {
    for field in ["0", "3", "32003", "2305843009213693951"] {
        let ring = format!("{field},(x,y,u,v),dp");
        assert_primes(&ring, "x^2-u^2-1, y^2-v^2-1", &["x^2-u^2-1, y^2-v^2-1"]);
        let mixed = |sign: char| format!("(x+y)^2-u^2-v^2-1, (x-y)^2-u^2*(u^2+v^2+1), x-y{sign}u*(x+y)");
        assert_primes(&ring, "(x+y)^2-u^2-v^2-1, (x-y)^2-u^2*(u^2+v^2+1)", &[&mixed('+'), &mixed('-')]);
    }
}

#[test]
fn inseparable_ideals_have_their_radicals() {
    assert_primes("2,(x,y,u,v),dp", "x^2+u^3, y^2+v^3", &["x^2+u^3, y^2+v^3"]);
    assert_primes("2,(x,y,u),dp", "x^2+u^3, y^2+u^5", &["x^2+u^3, y+u*x"]);
    assert_primes("(3,t),(x,y),dp", "x^3-t, y^3-t", &["x^3-t, x-y"]);
    assert_primes("(2,s,t),(x,y),dp", "x^2+s, y^2+t", &["x^2+s, y^2+t"]);
}

#[test]
fn a_tiny_field_has_too_few_linear_forms_to_tell_its_points_apart() {
    // The points of the plane over the field of 16 elements, in orbits of sizes 1, 2 and 4.
    let found = sizes(&primes(&input("2,(x,y),dp", "x^16+x, y^16+y")));
    let count = |degree| found.iter().filter(|size| **size == (0, degree)).count();
    assert_eq!([count(1), count(2), count(4), found.len()], [4, 6, 60, 70]);
}

#[test]
fn the_field_decides_what_is_prime() {
    let gaussian = "(0,i),(x,y,z),dp; minpoly = i^2+1";
    assert_primes(gaussian, "x^2+y^2", &["x+i*y", "x-i*y"]);
    assert_primes(gaussian, "x^2-z, y^2+z", &["x^2-z, y+i*x", "x^2-z, y-i*x"]);
    assert_primes(gaussian, "i^2+1", &["0"]);
    assert_primes("(2,a),(x,y),dp; minpoly = a^2+a+1", "x^3+1, y^2+x", &["x+1, y+1", "x+a, y+a^2", "x+a^2, y+a"]);
    // Components that need a special value of a parameter are not generic.
    assert_primes("(0,t),(x,y),dp", "t*x*y, (t-1)*(x+y-1)", &["x, y-1", "y, x-1"]);
    assert_primes("(0,t),(x,y),dp", "x^2-t, y^2-t^3", &["x^2-t, y-t*x", "x^2-t, y+t*x"]);
    assert_primes("(0,t),(x,y),dp", "x-t, x^2-1", &[]);
}

#[test]
fn classical_systems_have_their_known_components() {
    let system = |n, generators| System::new(Int::ZERO, n, Order::Grevlex, generators);
    let cancel = Cancel::default();
    let cyclic = minimal_primes(&system(5, systems::cyclic(5)), &Extension::default(), &cancel).unwrap();
    assert_eq!(sizes(&cyclic), [vec![(0, 2); 5], vec![(0, 4); 15]].concat());
    // The rational quartic is not Cohen–Macaulay.
    assert_eq!(sizes(&primes(&input("0,(a,b,c,d),dp", "b*c-a*d, c^3-b*d^2, a*c^2-b^2*d, b^3-a^2*c"))), [(2, 4)]);
    let fermat = input("0,(a,b,c,d,e),dp", "a^3+b^3+c^3+d^3+e^3, a^2+2*b^2+3*c^2+4*d^2+5*e^2");
    assert_eq!(sizes(&primes(&fermat)), [(3, 6)]);
}

#[test]
fn a_budget_gives_up_or_gives_the_answer() {
    let system = System::new(Int::ZERO, 5, Order::Grevlex, systems::cyclic(5));
    let within = |steps| minimal_primes_within(&system, &Extension::default(), steps, &Cancel::default()).unwrap();
    assert_eq!(within(100), None);
    assert_eq!(within(100_000_000).unwrap().len(), 20);
}

/// A sum of a few terms of at most this degree, in these variables.
fn random_polynomial(random: &mut Random, variables: &[&str], degree: usize) -> String {
    let term = |_| {
        let factors = (0..random.below(degree + 1)).map(|_| format!("*{}", variables[random.below(variables.len())]));
        let monomial = String::from_iter(factors);
        format!("({}){monomial}", random.between(-3, 3))
    };
    Vec::from_iter((0..3).map(term)).join("+")
}

const FIELDS: [&str; 6] = ["0", "2", "3", "32003", "(0,t)", "0"];

#[test]
fn known_primes_are_recovered_from_their_product() {
    let mut random = Random::new(17);
    let cancel = Cancel::default();
    for field in FIELDS.iter().cycle().take(36) {
        let ring = format!("{field},(x,y,z,w),dp");
        // The graph of a map on a hypersurface that is irreducible by Eisenstein's criterion.
        let mut prime = || {
            let mut names = ["x", "y", "z", "w"];
            names.rotate_left(random.below(4));
            let [a, b, c, d] = names;
            let constant = if field.contains('t') { "t" } else { "1" };
            let mut generators =
                vec![format!("{c}^2+{d}*({constant}+{d}*({}))", random_polynomial(&mut random, &[d], 1))];
            for variable in [a, b].iter().take(random.below(3)) {
                generators.push(format!("{variable}+{}", random_polynomial(&mut random, &[c, d], 2)));
            }
            generators
        };
        let lists = [prime(), prime()];
        let products = lists[0].iter().flat_map(|f| lists[1].iter().map(move |g| format!("({f})*({g})")));
        let [first, second] = lists.each_ref().map(|list| list.join(","));
        let product = Vec::from_iter(products).join(",");
        let whole = input(&ring, &product);
        let decomposer = decomposer(&whole.system, &whole.extension());
        let measured = |text: &str| decomposer.measure(&input(&ring, text).system.generators, &cancel).unwrap();
        let sum = measured(&format!("{first},{second}"));
        let expected = match (sum == measured(&first), sum == measured(&second)) {
            (true, _) => vec![&*second],
            (_, true) => vec![&*first],
            _ => vec![&*first, &*second],
        };
        assert_primes(&ring, &product, &expected);
    }
}

fn intersections_are_radicals(count: usize) {
    let mut random = Random::new(count as u64);
    let cancel = Cancel::default();
    for field in ["0", "2", "3", "101"].iter().cycle().take(count) {
        let mut factor = || random_polynomial(&mut random, &["x", "y", "z"], 2);
        let generators = [0, 1].map(|_| format!("({})*({})+x*y*({})", factor(), factor(), factor())).join(",");
        let system = input(&format!("{field},(x,y,z),dp"), &generators).system;
        let components = minimal_primes(&system, &Extension::default(), &cancel).unwrap();
        let decomposer = decomposer(&system, &Extension::default());
        let radical = decomposer.radical(&components, &cancel).unwrap().0;
        assert!(radical.iter().all(|f| system.radical_contains(f, &cancel).unwrap()), "{generators} over {field}");
        let basis = system.with(radical).basis(&cancel).unwrap();
        assert!(basis.normal_forms(&system.generators, &cancel).unwrap().iter().all(Poly::is_empty));
        for place in 0..components.len() {
            let others = [&components[..place], &components[place + 1..]].concat();
            let rest = decomposer.intersection(&others, &cancel).unwrap().0;
            assert_ne!(rest, basis.polynomials().unwrap(), "a component of {generators} over {field} is needless");
        }
    }
}

#[test]
fn the_intersection_of_the_primes_is_the_radical_and_needs_them_all() {
    intersections_are_radicals(24);
}

#[test]
fn each_fault_of_a_claim_is_found() {
    let ring = "0,(x,y,z),dp";
    let whole = input(ring, "x*y, x*z");
    let decomposer = decomposer(&whole.system, &Extension::default());
    let verdict = |claims: &[(&str, usize, i64)]| {
        let claim = |&(text, dimension, degree): &(&str, usize, i64)| {
            Component::new(input(ring, text).system.generators, dimension, degree.into())
        };
        let examined = decomposer.examine(&Vec::from_iter(claims.iter().map(claim)), &Cancel::default()).unwrap()?;
        compare(&examined, &primes(&whole))
    };
    let plane = ("x", 2, 1);
    assert_eq!(verdict(&[("y+z, 2*z", 1, 1), plane]), Ok(()));
    assert_eq!(verdict(&[plane]), Err(Fault::Missing(1, Int::ONE)));
    assert_eq!(verdict(&[plane, ("y, z-1", 1, 1)]), Err(Fault::Outside(1)));
    assert_eq!(verdict(&[plane, ("y, z", 1, 2)]), Err(Fault::Size(1)));
    assert_eq!(verdict(&[plane, plane]), Err(Fault::Repeated(1)));
    assert_eq!(verdict(&[("1", 0, 0)]), Err(Fault::Empty(0)));
    assert_eq!(verdict(&[("x*y, x*z", 2, 1)]), Err(Fault::NotMinimalPrime(0)));
    assert_eq!(verdict(&[plane, ("y, z", 1, 1), ("x, y", 1, 1)]), Err(Fault::NotMinimalPrime(2)));
}

mod long {
    #[test]
    #[ignore = "long"]
    fn the_intersection_of_the_primes_is_the_radical_and_needs_them_all() {
        super::intersections_are_radicals(400);
    }
}
