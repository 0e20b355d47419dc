use std::collections::{BTreeMap, BTreeSet};

use super::direct::complete_intersection;
use super::newton::mixed_volume;
use crate::extension::Extension;
use crate::f4::System;
use crate::fan::homogeneity::homogeneity;
use crate::fan::marked::initial_forms;
use crate::fan::space::sum;
use crate::fan::tests::{basis_at, orbits_over, random_terms, system_of};
use crate::fan::{Problem, Shape};
use crate::groebner::meets_torus;
use crate::group::Permutation;
use crate::linear::{Vector, primitive};
use crate::polynomial::{Order, Ring};
use crate::text::{FanInput, FanKind, Variables};
use crate::{Cancel, Int, Random};

/// The multiplicity of each maximal cone, by its rays.
type Cycle = BTreeMap<BTreeSet<Vector>, Int>;

fn variety(system: &System, extension: &Extension, symmetry: &[Permutation]) -> Vec<(Int, Shape)> {
    let problem = Problem::Tropical { system: system.clone(), min: false };
    assert!(problem.prepare_over(extension, symmetry, &Cancel::default()).unwrap().is_known_complete());
    orbits_over(&problem, extension, symmetry)
}

fn cycle_over(system: &System, extension: &Extension) -> Cycle {
    let summand = |(_, shape): (Int, Shape)| (BTreeSet::from_iter(shape.rays), shape.summand.unwrap().multiplicity);
    variety(system, extension, &[]).into_iter().map(summand).collect()
}

fn cycle(system: &System) -> Cycle {
    cycle_over(system, &Extension::default())
}

/// Each letter of `names` is a variable.
fn parsed(characteristic: u32, names: &str, generators: &[&str]) -> System {
    let variables = Variables::new(names.chars()).unwrap();
    let generators = generators.iter().map(|text| variables.parse(text).unwrap()).collect();
    System::new(characteristic.into(), names.len(), Order::Grevlex, generators)
}

fn product(first: &System, second: &System) -> System {
    let ring = Ring::new(first.field(), first.variables, Order::Grevlex);
    let products = first.generators.iter().flat_map(|f| second.generators.iter().map(|g| ring.mul(f, g).unwrap()));
    first.with(products.collect())
}

/// By the definition, among all faces of the Gröbner fan of a homogeneous ideal with at most four variables.
fn maximal_faces_without_a_monomial(system: &System) -> BTreeSet<BTreeSet<Vector>> {
    let n = system.variables;
    let mut faces = BTreeSet::new();
    for (_, chamber) in orbits_over(&Problem::Groebner(system.clone()), &Extension::default(), &[]) {
        for chosen in 0..1u32 << chamber.facets.len() {
            let facets = || (0..).zip(&chamber.facets).filter(|facet| chosen >> facet.0 & 1 == 1);
            let is_on = |ray: &&Vector| facets().all(|facet| crate::linear::dot(facet.1, ray).is_zero());
            faces.insert(BTreeSet::from_iter(chamber.rays.iter().filter(is_on).cloned()));
        }
    }
    faces.retain(|rays| {
        let weight = sum(rays, n);
        let (ring, basis) = basis_at(system, &[&vec![Int::ONE; n], &weight]);
        meets_torus(&ring, initial_forms(&basis, &[weight]), &Cancel::default()).unwrap()
    });
    let is_maximal = |face: &&BTreeSet<Vector>| faces.iter().all(|other| other == *face || !face.is_subset(other));
    faces.iter().filter(is_maximal).cloned().collect()
}

#[test]
fn any_ideal_has_the_maximal_groebner_cones_without_a_monomial() {
    let mut random = Random::new(11);
    let mut impure = 0;
    for round in 0..24 {
        let mut part = |degrees: &[usize]| {
            let generators = degrees.iter().map(|&degree| random_terms(&mut random, 4, 4, Some(degree))).collect();
            system_of([0, 3, 7][round % 3], 4, generators)
        };
        let plane = part(&[1]);
        let system = match round % 4 {
            0 => product(&plane, &part(&[1, 1])),
            1 => product(&plane, &part(&[1, 2])),
            2 => product(&part(&[1, 1]), &part(&[1, 1])),
            _ => product(&plane, &plane.with([plane.generators.clone(), part(&[2]).generators].concat())),
        };
        let found = variety(&system, &Extension::default(), &[]);
        let dimensions = BTreeSet::from_iter(found.iter().map(|orbit| orbit.1.summand.as_ref().unwrap().dimension));
        impure += usize::from(dimensions.len() > 1);
        let cones = BTreeSet::from_iter(found.into_iter().map(|orbit| BTreeSet::from_iter(orbit.1.rays)));
        assert_eq!(cones, maximal_faces_without_a_monomial(&system), "{system:?}");
    }
    assert!(impure >= 3, "{impure}");
}

#[test]
fn an_inhomogeneous_ideal_has_the_variety_of_its_homogenisation() {
    let cancel = Cancel::default();
    let mut random = Random::new(12);
    let mut compared = 0;
    for round in 0..30 {
        let mut part = |count| {
            let mut with_constant =
                || [random_terms(&mut random, 3, 3, Some(1)), vec![(Int::ONE, vec![0; 3])]].concat();
            system_of([0, 5][round % 2], 3, (0..count).map(|_| with_constant()).collect())
        };
        let system = product(&part(1 + round % 3 / 2), &part(2));
        let basis = system.with(system.basis(&cancel).unwrap().polynomials().unwrap());
        if !homogeneity(&basis.generators, 3).is_empty() {
            continue;
        }
        let affine = |ray: &Vector| primitive(ray[..3].iter().map(|entry| entry - &ray[3]).collect());
        let section = cycle(&basis.homogenised().unwrap()).into_iter();
        assert_eq!(cycle(&system), section.map(|(rays, m)| (rays.iter().map(affine).collect(), m)).collect());
        compared += 1;
    }
    assert!(compared >= 15, "{compared}");
}

#[test]
fn the_rays_of_a_projective_curve_add_up_to_its_degree() {
    let cancel = Cancel::default();
    let mut random = Random::new(13);
    let mut curves = 0;
    for round in 0..60 {
        let generators = [2, 2 + round % 7].map(|degree| random_terms(&mut random, 4, 4, Some(degree)));
        let system = system_of([0, 2, 3][round % 3], 4, generators.to_vec());
        let torus = system.ring().term(Int::ONE.into(), &[0, 1, 2, 3]);
        let series = system.saturate(&torus, &cancel).unwrap().basis(&cancel).unwrap().hilbert_series(&cancel).unwrap();
        let cycle = cycle(&system);
        let Some((2, degree)) = series.dimension_and_degree().filter(|_| cycle.len() > 2) else { continue };
        let mut total = Int::ZERO;
        for (rays, multiplicity) in &cycle {
            let ray = rays.first().unwrap();
            let greatest = ray.iter().max().unwrap();
            // The order of the zero of the first coordinate at this branch.
            total += &(multiplicity * &primitive(ray.iter().map(|entry| greatest - entry).collect())[0]);
        }
        assert_eq!(total, degree, "{system:?}");
        curves += 1;
    }
    assert!(curves >= 25, "{curves}");
}

#[test]
fn mixed_volumes_count_the_zeros_of_random_coefficients() {
    let cancel = Cancel::default();
    let mut random = Random::new(14);
    for round in 0..40 {
        let n = 2 + round % 2;
        let mut term = || (Int::from(random.between(1, 1 << 29)), (0..n).map(|_| random.below(3) as u32).collect());
        let system = system_of(1_000_000_007, n, (0..n).map(|_| (0..4).map(|_| term()).collect()).collect());
        let point = |exponents: &[u32]| exponents.iter().map(|&e| Int::from(e)).collect();
        let supports = Vec::from_iter(system.generators.iter().map(|f| f.terms().map(|term| point(term.1)).collect()));
        let torus = system.ring().term(Int::ONE.into(), &Vec::from_iter(0..n));
        let series = system.localised(&[torus]).unwrap().basis(&cancel).unwrap().hilbert_series(&cancel).unwrap();
        let zeros = series.dimension_and_degree().map_or(Int::ZERO, |found| found.1);
        assert_eq!(mixed_volume(&supports, &cancel).unwrap(), zeros, "{system:?}");
    }
}

#[test]
fn a_general_complete_intersection_has_the_cones_of_the_traversal() {
    let cancel = Cancel::default();
    let mut random = Random::new(15);
    let mut compared = 0;
    for round in 0..40 {
        let mut units = Vec::from_iter((0..5).map(|i| (Int::from(i + 1), (0..5).map(|j| u32::from(i == j)).collect())));
        units.truncate(4 + round % 2);
        let sparse = random_terms(&mut random, 5, 5, Some(4))[..2 + round % 2].to_vec();
        let powers = units.into_iter().map(|(c, e): (_, Vec<u32>)| (c, e.iter().map(|e| 4 * e).collect())).collect();
        let mut system = system_of(32003, 5, vec![powers, sparse]);
        if round % 4 >= 2 {
            system = system.rewritten(4, Order::Grevlex, |exponents, _| exponents[..4].to_vec()).unwrap();
        }
        let n = system.variables;
        let lineality = homogeneity(&system.generators, n);
        let found = complete_intersection(&system.field(), &system.generators, &lineality, n, &cancel).unwrap();
        if let Some(cones) = found {
            assert_eq!(cycle(&system), cones.into_iter().map(|(rays, m)| (BTreeSet::from_iter(rays), m)).collect());
            compared += 1;
        }
    }
    assert!(compared >= 5, "{compared}");
}

#[test]
fn sparse_polynomials_of_high_degree_have_the_multiplicities_of_their_intersection_numbers() {
    let multiplicities = |names, generators: &[&str]| {
        let mut all = Vec::from_iter(cycle(&parsed(0, names, generators)).into_values().map(|m| m.to_i64().unwrap()));
        all.sort_unstable();
        all
    };
    // The curve meets each plane of projective space in as many points as its degree.
    assert_eq!(multiplicities("xyz", &["x+y+z+1", "x^100+2*y^100+3*z^100+4"]), [100; 4]);
    // Here x is the parameter. It may tend to 0, to infinity, or to a root of one of two coprime polynomials.
    assert_eq!(multiplicities("xyz", &["y-x^1300-1", "z-x^700-3*x"]), [1, 1, 699, 1300]);
    // This curve contains three lines, on each of which two pairs of coordinates vanish together.
    assert_eq!(multiplicities("abcd", &["a+b+c+d", "a^25+b^25+c^25+d^25"]).iter().filter(|&&m| m == 1).count(), 6);
    assert_eq!(multiplicities("xy", &["x^1300+y+1", "y^1299+x+2"]), [1300 * 1299]);
}

#[test]
fn a_group_may_permute_components_of_several_dimensions() {
    let plane = parsed(0, "abcd", &["a+b+c+d"]);
    let lines = [["a-2*b", "a+2*c-d"], ["b-2*a", "b+2*c-d"]].map(|forms| parsed(0, "abcd", &forms));
    let system = product(&product(&plane, &lines[0]), &lines[1]);
    let count = |symmetry: &[Permutation]| {
        let mut counts = BTreeMap::<_, Int>::new();
        let orbits = variety(&system, &Extension::default(), symmetry);
        orbits.iter().for_each(|(size, shape)| *counts.entry(shape.summand.clone().unwrap()).or_default() += size);
        (counts, orbits.len())
    };
    let (all, cones) = count(&[]);
    let (by_orbits, orbits) = count(&[Permutation::new(vec![1, 0, 2, 3]).unwrap()]);
    assert!(all == by_orbits && orbits < cones);
}

#[test]
fn conjugate_components_share_their_variety() {
    let field = |text| Extension::new(1, vec![Variables::new(["i"]).unwrap().parse(text).unwrap()]);
    for characteristic in [0, 3] {
        let over_i = cycle_over(&parsed(characteristic, "abcdi", &["a+i*b+c+d"]), &field("i^2+1"));
        let both = cycle(&parsed(characteristic, "abcd", &["(a+c+d)^2+b^2"]));
        assert_eq!(over_i.len(), 6);
        assert_eq!(both, over_i.into_iter().map(|(rays, m)| (rays, m * Int::from(2))).collect());
    }
}

#[test]
fn parameters_give_the_fans_of_their_general_values() {
    let ideals: [&[&str]; 3] = [
        &["a+t*b+c+d", "a+b+(t+1)*c+t^2*d"],
        &["t*a*b-c^2+d^2", "a^2+b*c/2-t*d^2"],
        &["(a+t*b+c)*(a-t*d)", "(a+t*b+c)*(b+c+t*d)"],
    ];
    let parameter = Extension::new(1, Vec::new());
    for generators in ideals {
        let special = Vec::from_iter(generators.iter().map(|text| text.replace('t', "17")));
        let special = parsed(0, "abcd", &Vec::from_iter(special.iter().map(String::as_str)));
        let generic = parsed(0, "abcdt", generators);
        assert_eq!(cycle_over(&generic, &parameter), cycle(&special), "{generators:?}");
        let chambers = |system: &System, extension: &Extension| {
            let orbits = orbits_over(&Problem::Groebner(system.clone()), extension, &[]);
            BTreeSet::from_iter(orbits.into_iter().map(|orbit| orbit.1.rays))
        };
        assert_eq!(chambers(&generic, &parameter), chambers(&special, &Extension::default()));
    }
}

#[test]
fn a_line_over_nine_elements_meets_the_four_planes_in_distinct_points() {
    let nine = Extension::new(1, vec![Variables::new(["i"]).unwrap().parse("i^2+1").unwrap()]);
    let line = parsed(3, "xyzi", &["x+y+z+1", "y+i*z-1"]);
    let rays = [[-1, 0, 0], [0, -1, 0], [0, 0, -1], [1, 1, 1]].map(|ray| BTreeSet::from([ray.map(Int::from).to_vec()]));
    assert_eq!(cycle_over(&line, &nine), Cycle::from(rays.map(|ray| (ray, Int::ONE))));
}

#[test]
fn the_stored_declarations_keep_the_field() {
    // The minor of the first two columns vanishes just if the square of `t` is −1.
    let ideal = "ideal I = a + t*b + c, t*a - b + c + d;";
    for (field, relation, rays) in [("(0,t)", "", 4), ("(0,t)", "minpoly = t^2+1;", 3), ("(9,t)", "", 4)] {
        let read = |text: &str| FanInput::read(FanKind::Tropical, &text.parse().unwrap(), true).unwrap();
        let given = read(&format!("ring R = {field}, (a,b,c,d), dp; {relation} {ideal}"));
        let stored = read(&given.declarations());
        assert_eq!((&stored.extension, stored.declarations()), (&given.extension, given.declarations()));
        assert_eq!(orbits_over(&stored.problem, &stored.extension, &[]).len(), rays, "{field} {relation}");
    }
}
