//! The simplex method and the double description method share no code, so each checks the other.

use super::*;
use crate::Random;
use crate::linear::tests::random_matrix;

#[test]
fn both_descriptions_agree_at_every_entry_size() {
    let mut random = Random::new(3);
    let cancel = Cancel::default();
    for round in 0..900 {
        let ambient = 1 + random.below(5);
        let count = random.below(24);
        let mut normals = random_matrix(&mut random, count, ambient, [1, 3, 200, 1 << 40][round % 4]);
        if round % 3 != 0 {
            normals.iter_mut().for_each(|normal| normal[0] = normal[0].abs());
        }
        let cone = Cone::from_inequalities(ambient, &normals, &[]);
        let lines = Echelon::new(normals.clone(), ambient).kernel();
        let mut generators = extreme_rays(&normals, ambient, &cancel).unwrap();
        assert_eq!(generators.len(), cone.rays(&cancel).unwrap().len());
        generators.extend(lines.iter().flat_map(|line| [line.clone(), crate::linear::negated(line)]));
        assert_eq!(cone, Cone::from_generators(ambient, &generators, &cancel).unwrap(), "{normals:?}");
        assert_eq!(cone.lineality().len(), lines.len());
        assert!(generators.iter().all(|generator| cone.contains(generator)));
        let point = cone.interior_point();
        assert!(cone.contains(&point) && cone.facets().iter().all(|facet| dot(facet, &point).signum() > 0));
    }
}

#[test]
fn the_cone_over_a_cube_has_its_known_faces() {
    let cancel = Cancel::default();
    let vertex = |bits: i32| (0..8).map(|i| Int::from(if i == 7 { 1 } else { (bits >> i & 1) * 2 - 1 })).collect();
    let vertices: Vec<Vector> = (0..128).map(vertex).collect();
    let cube = Cone::from_generators(8, &vertices, &cancel).unwrap();
    assert_eq!((cube.facets().len(), cube.rays(&cancel).unwrap().len()), (14, 128));
    let cross_polytope = Cone::from_inequalities(8, &vertices, &[]);
    assert_eq!((cross_polytope.facets().len(), cross_polytope.rays(&cancel).unwrap().len()), (128, 14));
    assert_eq!(cube.intersection(&cross_polytope), cross_polytope);
}
