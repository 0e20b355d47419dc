//! The search for walls against the complete one, and the counts of a fan against their definitions.

use super::*;
use crate::Error;
use crate::linear::{dot, negated};

/// Everything that can be reached from `seeds`.
fn closure<T: Ord + Clone>(seeds: Vec<T>, mut next: impl FnMut(&T) -> Result<Vec<T>, Error>) -> Result<Vec<T>, Error> {
    let mut seen = BTreeSet::new();
    let mut open = seeds;
    while let Some(node) = open.pop() {
        if seen.insert(node.clone()) {
            open.extend(next(&node)?);
        }
    }
    Ok(seen.into_iter().collect())
}

fn a_faces(problem: &Problem, method: Method, cancel: &Cancel) -> Result<Vec<BitSet>, Error> {
    let mut faces = Vec::new();
    if method == Method::Complete {
        let search = FaceSearch::new(problem);
        closure(vec![Vec::new()], |prefix| {
            let branches = search.explore(prefix, cancel)?;
            faces.extend(branches.faces.into_iter().filter(|face| problem.is_a_face(face, cancel).unwrap()));
            Ok(branches.prefixes)
        })?;
    } else {
        let search = WallSearch::new(problem);
        closure(vec![WallSearch::least_flat(problem)], |flat| {
            let found = search.explore(flat, cancel)?;
            faces.extend(found.faces);
            Ok(found.larger)
        })?;
    }
    Ok(faces)
}

/// A fan, with the code of a chamber of each orbit.
fn traverse(problem: &Problem, method: Method, moving: bool) -> Result<(Chambers, Vec<BitSet>), Error> {
    let cancel = &Cancel::default();
    let omitting =
        Region::variable_orbits(problem).into_iter().map(|variable| Region::omitting(problem, variable, cancel));
    let region = match moving {
        true => Region::moving(problem, &omitting.collect::<Result<Vec<_>, _>>()?),
        false => Region::support(problem, cancel)?,
    };
    let faces = a_faces(problem, method, cancel)?;
    let cones = Vec::from_iter(faces.iter().filter_map(|face| region.orbit_cone(problem, face, cancel).unwrap()));
    let numbering = Numbering::new(problem, &region, &cones);
    let generators = numbering.generators(problem);
    let image =
        |set: &[u32], g: &Permutation| examples::sorted(set.iter().map(|&point| g.image(point as usize)).collect());
    let closed = closure(numbering.sets().to_vec(), |set| {
        Ok(generators.iter().map(|g| image(set, g).into_iter().map(|point| point as u32).collect()).collect())
    })?;
    assert_eq!(numbering.closure_size(problem).1, closed.len().into());
    let fan = Chambers::new(Arrangement::found_by(method, problem, region, numbering, &closed)?);
    let codes = closure(fan.starts(cancel)?, |code| {
        let mut around = Vec::new();
        fan.chamber(code.clone()).neighbours(|code| around.push(code.clone()), cancel)?;
        Ok(around)
    })?;
    Ok((fan, codes))
}

/// The facets of each chamber of a fan without a group.
fn shapes((fan, codes): &(Chambers, Vec<BitSet>)) -> BTreeSet<BTreeSet<Vector>> {
    codes.iter().map(|code| fan.chamber(code.clone()).relative_facets().into_iter().collect()).collect()
}

fn orbit_sizes((fan, codes): &(Chambers, Vec<BitSet>)) -> Vec<Int> {
    let mut sizes = Vec::from_iter(codes.iter().map(|code| fan.chamber(code.clone()).orbit_size()));
    sizes.sort_unstable();
    sizes
}

#[test]
fn both_methods_give_the_same_fan_or_the_same_refusal() {
    let mut counts = BTreeMap::new();
    for (Case { problem, .. }, moving) in cases(4, 900).zip([false, true].into_iter().cycle()) {
        let [complete, walls] = [Method::Complete, Method::Walls].map(|method| traverse(&problem, method, moving));
        assert_eq!(complete.as_ref().map(orbit_sizes), walls.as_ref().map(orbit_sizes), "{problem:?} {moving}");
        let plain = problem.without_symmetry();
        let [complete, walls] = [Method::Complete, Method::Walls].map(|method| traverse(&plain, method, moving));
        assert_eq!(complete.as_ref().map(shapes), walls.as_ref().map(shapes), "{problem:?} {moving}");
        let outcome = match walls.map(|(fan, _)| fan.arrangement.facets) {
            Ok(matching::Matching::Covered) => "covered",
            Ok(_) => "probed",
            Err(Error::Overlap) => "overlap",
            Err(_) => "empty",
        };
        *counts.entry(outcome).or_insert(0) += 1;
    }
    assert!(counts.len() == 4 && counts.values().all(|&count| count >= 3), "{counts:?}");
}

#[test]
fn both_methods_agree_on_rings_with_large_groups() {
    for example in [examples::grassmannian(6), examples::del_pezzo(5)].map(Result::unwrap) {
        let problem = Problem::new(example.ideal, &example.grading, &example.symmetry).unwrap();
        let [complete, walls] =
            [Method::Complete, Method::Walls].map(|method| traverse(&problem, method, false).unwrap());
        assert_eq!(orbit_sizes(&complete), orbit_sizes(&walls));
    }
}

impl Case {
    /// The variables of all a-faces of full rank whose cone has `point + ε·direction`, if there is one.
    fn contracted(&self, point: &[Int], direction: &[Int]) -> Option<BitSet> {
        let holds = |facet: &Vector| (dot(facet, point).signum(), dot(facet, direction).signum()) >= (0, 0);
        let faces =
            self.faces.iter().filter(|(_, cone)| cone.equations().is_empty() && cone.facets().iter().all(holds));
        faces.map(|face| face.0.clone()).reduce(|a, b| a.intersection(&b))
    }
}

fn facet_of(cone: &Cone, normal: &Vector) -> Cone {
    cone.intersection(&Cone::from_inequalities(cone.ambient(), &[], std::slice::from_ref(normal)))
}

#[test]
fn walls_and_faces_are_counted_as_they_are_defined() {
    let cancel = &Cancel::default();
    let mut kinds = BTreeSet::new();
    for (round, case) in cases(5, 200).enumerate() {
        let problem = &case.problem;
        let grading = problem.grading();
        let method = [Method::Complete, Method::Walls][round % 2];
        let moving = round % 4 < 2;
        let Ok((fan, codes)) = traverse(problem, method, moving) else { continue };
        let region = fan.arrangement.region();
        if region.cone().dimension() < grading.rank() {
            continue;
        }
        let search = WallSearch::new(problem);
        let union = |variable| ConeUnion::without(variable, problem, &search, region, cancel).unwrap();
        let contractions = Contractions::new(&fan, grading, &Vec::from_iter((0..=grading.columns().len()).map(union)));
        let orbits = ConeOrbits::new(&fan.arrangement, grading).unwrap();
        let mut names = BTreeSet::new();
        for chamber in codes.iter().map(|code| fan.chamber(code.clone())) {
            orbits.names(&chamber, |name| names.extend([name.to_vec()]), cancel).unwrap();
            let cone = Cone::from_inequalities(grading.rank(), &chamber.relative_facets(), &[]);
            let model = contractions.model(&chamber, cancel).unwrap();
            let inside = cone.interior_point();
            assert_eq!(Some(&model.contracted), case.contracted(&inside, &inside).as_ref());
            assert_eq!(model.walls.len(), cone.facets().len());
            for normal in cone.facets() {
                let wall = model.walls.iter().find(|wall| wall.normal == grading.user_form(&normal)).unwrap();
                let beyond = case.contracted(&facet_of(&cone, &normal).interior_point(), &negated(&normal));
                let mut claimed = model.contracted.clone();
                claimed.unite(&wall.contracts);
                claimed.subtract(&wall.extracts);
                assert_eq!(beyond, (wall.kind != WallKind::Fibration).then_some(claimed), "{problem:?}");
                assert_eq!(wall.kind == WallKind::Small, beyond.as_ref() == Some(&model.contracted));
                assert!(wall.neighbour.as_ref().map_or(moving || beyond.is_none(), |code| codes.contains(code)));
                kinds.insert(wall.kind);
            }
        }
        let mut counted = BTreeMap::new();
        for (dimension, weight) in names.iter().map(|name| orbits.weight(name).unwrap()) {
            *counted.entry(dimension + fan.arrangement.lineality()).or_insert(Int::ZERO) += &weight;
        }
        let mut listed = BTreeMap::new();
        let chambers = shapes(&traverse(&problem.without_symmetry(), method, moving).unwrap()).into_iter();
        let cone = |(facets, equations): &(Vec<Vector>, Vec<Vector>)| {
            Cone::from_inequalities(grading.rank(), facets, equations)
        };
        let key = |cone: Cone| (cone.facets(), cone.equations());
        let seeds = chambers.map(|facets| key(cone(&(facets.into_iter().collect(), Vec::new())))).collect();
        for face in
            closure(seeds, |face| Ok(face.0.iter().map(|normal| key(facet_of(&cone(face), normal))).collect())).unwrap()
        {
            *listed.entry(cone(&face).dimension()).or_insert(Int::ZERO) += &Int::ONE;
        }
        assert_eq!(counted, listed, "{problem:?}");
    }
    assert_eq!(kinds.len(), 3);
}

#[test]
fn the_cone_of_a_class_is_its_chamber() {
    let cancel = &Cancel::default();
    let mut compared = 0;
    for case in cases(6, 120) {
        let grading = case.problem.grading();
        let Ok((fan, codes)) = traverse(&case.problem, Method::Walls, false) else { continue };
        for code in codes {
            let cone = Cone::from_inequalities(grading.rank(), &fan.chamber(code).relative_facets(), &[]);
            let point = cone.interior_point();
            // A reducible variety may have a thin orbit cone inside a chamber.
            if case.faces.iter().all(|(_, other)| other.equations().is_empty() || !other.contains(&point)) {
                let locus =
                    Semistable::of(&case.problem, &grading.user_point(&point), usize::MAX, cancel).unwrap().unwrap();
                assert!(locus.is_stable && locus.cone == cone, "{:?}", case.problem);
                compared += 1;
            }
        }
    }
    assert!(compared > 200, "{compared}");
}
