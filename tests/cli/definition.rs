//! Random small fans against a brute force from the definition.
//!
//! The brute force saturates on every face, cuts the support along all walls, and intersects the orbit cones around a
//! point of each cell. It uses no pruning, no numbering of half-spaces, no wall crossing and no canonical image.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use zariski_algebra::cone::Cone;
use zariski_algebra::field::{Field, PrimeField};
use zariski_algebra::groebner::saturate;
use zariski_algebra::linear::{Vector, dot, negated};
use zariski_algebra::polynomial::{Order, Ring};
use zariski_algebra::{Cancel, Int, Random};

use crate::support::Folder;

const PRIME: u64 = 5;

/// A term is a coefficient and a list of variables.
type Generator = Vec<(i64, Vec<usize>)>;

struct Case {
    degrees: Vec<Vec<i64>>,
    generators: Vec<Generator>,
    /// It permutes the degrees as rotating their coordinates does; or it is the identity.
    permutation: Vec<usize>,
    symmetric: bool,
}

fn random_case(random: &mut Random, symmetric: bool) -> Case {
    let rows = 2 + random.below(2);
    let low = -(random.below(2) as i64);
    let mut degrees = Vec::<Vec<i64>>::new();
    let mut permutation = Vec::new();
    for _ in 0..if symmetric { 6 / rows } else { 3 + random.below(4) } {
        let mut degree: Vec<i64> = (0..rows).map(|_| random.between(low, 2)).collect();
        let first = degrees.len();
        let length = if symmetric { rows } else { 1 };
        for i in 0..length {
            degrees.push(degree.clone());
            permutation.push(first + (i + 1) % length);
            degree.rotate_left(1);
        }
    }
    let mut by_degree = BTreeMap::<Vec<i64>, BTreeSet<Vec<usize>>>::new();
    for _ in 0..150 {
        let mut monomial: Vec<usize> = (0..1 + random.below(3)).map(|_| random.below(degrees.len())).collect();
        monomial.sort_unstable();
        let degree = (0..rows).map(|row| monomial.iter().map(|&variable| degrees[variable][row]).sum()).collect();
        by_degree.entry(degree).or_default().insert(monomial);
    }
    let classes: Vec<_> = by_degree.values().filter(|class| class.len() > 1).collect();
    let mut generators = Vec::new();
    for _ in 0..random.below(3).min(classes.len()) {
        let terms = classes[random.below(classes.len())].iter().take(3);
        let mut generator: Generator = terms.map(|monomial| (random.between(1, 4), monomial.clone())).collect();
        for _ in 0..if symmetric { rows } else { 1 } {
            generators.push(generator.clone());
            generator.iter_mut().flat_map(|term| &mut term.1).for_each(|variable| *variable = permutation[*variable]);
        }
    }
    Case { degrees, generators, permutation, symmetric }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn vectors(value: &Value) -> Vec<Vector> {
    value.as_array().into_iter().flatten().map(vector).collect()
}

fn vector(value: &Value) -> Vector {
    value.as_array().unwrap().iter().map(|entry| Int::parse(&entry.to_string(), 10).unwrap()).collect()
}

impl Case {
    fn text(&self) -> String {
        let n = self.degrees.len();
        let rows = self.degrees[0].len();
        let term = |(c, monomial): &(i64, Vec<usize>)| {
            format!("{c}*{}", joined(monomial.iter().map(|v| format!("x({v})")), "*"))
        };
        let ideal = joined(self.generators.iter().map(|f| joined(f.iter().map(term), "+")).chain(["0".into()]), ",");
        let grading = joined((0..rows).flat_map(|row| self.degrees.iter().map(move |degree| degree[row])), ",");
        let images = joined(self.permutation.iter().map(|image| image + 1), ",");
        format!(
            "ring r={PRIME},x(0..{}),dp; ideal I={ideal}; intmat Q[{rows}][{n}]={grading}; intmat G[1][{n}]={images};",
            n - 1
        )
    }

    fn cone(&self, variables: impl Iterator<Item = usize>) -> Cone {
        let degrees: Vec<Vector> =
            variables.map(|v| self.degrees[v].iter().map(|&entry| entry.into()).collect()).collect();
        Cone::from_generators(self.degrees[0].len(), &degrees, &Cancel::default()).unwrap()
    }

    fn is_a_face(&self, face: &[usize]) -> bool {
        let ring = Ring::new(PrimeField::new(PRIME).unwrap(), self.degrees.len(), Order::Grevlex);
        let restrict = |f: &Generator| {
            let surviving = f.iter().filter(|term| term.1.iter().all(|variable| face.contains(variable)));
            surviving.fold(ring.term(0, &[]), |sum, (c, m)| {
                ring.add(&sum, &ring.term(ring.field().integer(&(*c).into()), m))
            })
        };
        let restricted: Vec<_> = self.generators.iter().map(restrict).collect();
        saturate(&ring, &restricted, &ring.term(1, face), &Cancel::default()).unwrap().iter().all(|f| f.degree() > 0)
    }

    /// The GIT cones of top dimension.
    fn chambers(&self) -> Vec<Cone> {
        let n = self.degrees.len();
        let support = self.cone(0..self.degrees.len());
        let faces = (0..1 << n).map(|bits| (0..n).filter(|i| bits >> i & 1 == 1).collect::<Vec<_>>());
        let cones = faces.filter(|face| self.is_a_face(face)).map(|face| self.cone(face.into_iter()));
        let orbit_cones = distinct(cones.filter(|cone| cone.dimension() == support.dimension()));
        let mut cells = vec![support.clone()];
        for wall in orbit_cones.iter().flat_map(Cone::facets).collect::<BTreeSet<_>>() {
            let halves =
                [negated(&wall), wall].map(|normal| Cone::from_inequalities(support.ambient(), &[normal], &[]));
            let parts = cells.iter().flat_map(|cell| halves.iter().map(|half| cell.intersection(half)));
            cells = parts.filter(|part| part.dimension() == support.dimension()).collect();
        }
        distinct(cells.iter().map(Cone::interior_point).filter_map(|point| {
            orbit_cones.iter().filter(|cone| cone.contains(&point)).cloned().reduce(|a, b| a.intersection(&b))
        }))
    }

    fn moving_cone(&self) -> Cone {
        let n = self.degrees.len();
        (0..n).map(|i| self.cone((0..n).filter(|&j| j != i))).reduce(|a, b| a.intersection(&b)).unwrap()
    }

    fn orbit(&self, cone: Cone) -> Vec<Cone> {
        let rotated =
            |forms: Vec<Vector>| forms.iter().map(|form| [&form[1..], &form[..1]].concat()).collect::<Vec<_>>();
        let next = |cone: &Cone| {
            Some(Cone::from_inequalities(cone.ambient(), &rotated(cone.facets()), &rotated(cone.equations())))
        };
        let order = if self.symmetric { cone.ambient() } else { 1 };
        distinct(std::iter::successors(Some(cone), next).take(order))
    }

    fn assert_fan(&self, folder: &Folder, flags: &str, expected: &[Cone]) {
        let outcome = folder.run(&format!("gitfan input --json --facets --rays -o out.jsonl {flags}"));
        assert_eq!(outcome.code, Some(0), "{} {flags}\n{}", self.text(), outcome.stderr);
        let summary = outcome.json();
        let cancel = Cancel::default();
        let mut found = Vec::new();
        for line in folder.results("out.jsonl") {
            let facets = vectors(&line["facets"]);
            let point = vector(&line["point"]);
            let cone = Cone::from_inequalities(point.len(), &facets, &vectors(&line["equations"]));
            assert!(cone.contains(&point) && facets.iter().all(|facet| dot(facet, &point).signum() > 0));
            let lines = vectors(&line["lineality"]).into_iter().flat_map(|line| [negated(&line), line]);
            let generators: Vec<Vector> = vectors(&line["rays"]).into_iter().chain(lines).collect();
            assert_eq!(Cone::from_generators(point.len(), &generators, &cancel).unwrap(), cone);
            assert_eq!(facets.len(), cone.facets().len());
            let orbit = if flags.contains("--no-symmetry") { vec![cone] } else { self.orbit(cone) };
            assert_eq!(line["orbit_size"], orbit.len());
            found.extend(orbit);
        }
        assert!(
            found.len() == expected.len() && expected.iter().all(|cone| found.contains(cone)),
            "{} {flags}",
            self.text()
        );
        let rays: BTreeSet<Vector> = expected.iter().flat_map(|cone| cone.rays(&cancel).unwrap()).collect();
        let counts = [expected.len(), rays.len(), expected[0].dimension(), expected[0].lineality().len()];
        assert_eq!(
            ["cones", "rays", "dimension", "lineality"].map(|key| summary[key].as_u64().unwrap() as usize),
            counts
        );
    }
}

fn distinct(cones: impl Iterator<Item = Cone>) -> Vec<Cone> {
    let mut list = Vec::new();
    cones.for_each(|cone| list.extend((!list.contains(&cone)).then_some(cone)));
    list
}

/// Returns how many of the cases were rightly refused.
fn compare(seed: u64, symmetric: bool, cases: usize) -> usize {
    let mut random = Random::new(seed);
    let mut answered = 0;
    let mut refused = 0;
    for _ in 0..cases {
        let case = random_case(&mut random, symmetric);
        let folder = Folder::with_input(&case.text());
        let chambers = case.chambers();
        let overlap = |a: &Cone| chambers.iter().any(|b| a != b && a.intersection(b).dimension() == a.dimension());
        if chambers.is_empty() || chambers.iter().any(overlap) {
            let outcome = folder.run("gitfan input");
            assert_eq!(outcome.code, Some(2), "{}", case.text());
            outcome.assert_error(2, &[if chambers.is_empty() { "full dimension" } else { "overlap" }]);
            refused += 1;
            continue;
        }
        // Chambers that share only part of a wall are no fan either. They may be refused, but not misreported.
        let misfit = |a: &Cone| {
            let walls: Vec<Cone> = a
                .facets()
                .into_iter()
                .map(|facet| a.intersection(&Cone::from_inequalities(a.ambient(), &[], &[facet])))
                .collect();
            chambers
                .iter()
                .map(|b| a.intersection(b))
                .any(|c| c.dimension() + 1 == a.dimension() && !walls.contains(&c))
        };
        if chambers.iter().any(misfit) && folder.run("gitfan input").code == Some(2) {
            continue;
        }
        case.assert_fan(&folder, "", &chambers);
        if symmetric {
            case.assert_fan(&folder, "--no-symmetry", &chambers);
        }
        let moving = case.moving_cone();
        let parts =
            distinct(chambers.iter().map(|c| c.intersection(&moving)).filter(|c| c.dimension() == moving.dimension()));
        if !parts.is_empty() {
            case.assert_fan(&folder, "--moving-cone", &parts);
        }
        answered += 1;
    }
    assert!(2 * answered > cases, "{answered} answered, {refused} refused");
    refused
}

#[test]
fn random_fans_match_the_definition() {
    compare(10, false, 20);
}

#[test]
fn random_symmetric_fans_match_the_definition() {
    compare(11, true, 20);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn random_fans_match_the_definition() {
        assert_ne!(compare(10, false, 120), 0);
    }

    #[test]
    #[ignore = "long"]
    fn random_symmetric_fans_match_the_definition() {
        assert_ne!(compare(11, true, 120), 0);
    }
}
