//! Extreme rays from inequalities, by the double description method.
//!
//! Inequalities are added one at a time, and adjacency is decided on bit sets of tight inequalities (Fukuda and
//! Prodon, "Double description method revisited"). By duality the same routine finds facets from generators.

use crate::linear::{Echelon, Vector, difference, dot, primitive, scaled_inverse, transpose};
use crate::{Cancel, Error, Int};

/// The primitive extreme rays of `{x : normal · x ≥ 0}`, modulo its lineality space, in no particular order.
///
/// A ray vanishes outside the pivot columns of the normals, which makes it canonical.
pub fn extreme_rays(normals: &[Vector], ambient: usize, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
    let basis = Echelon::new(transpose(normals, ambient), normals.len()).pivots().to_vec();
    if basis.len() == ambient {
        return pointed(normals, &basis, cancel);
    }
    let coordinates = Echelon::new(basis.iter().map(|&i| normals[i].clone()), ambient).pivots().to_vec();
    let projected: Vec<Vector> = normals.iter().map(|n| coordinates.iter().map(|&j| n[j].clone()).collect()).collect();
    let lift = |ray: Vector| {
        let mut lifted = vec![Int::ZERO; ambient];
        coordinates.iter().zip(ray).for_each(|(&j, entry)| lifted[j] = entry);
        lifted
    };
    Ok(pointed(&projected, &basis, cancel)?.into_iter().map(lift).collect())
}

/// The case in which the normals at the places `basis` are a basis of the dual space.
fn pointed(normals: &[Vector], basis: &[usize], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
    let dimension = basis.len();
    let words = normals.len().div_ceil(64).max(1);
    let square: Vec<Vector> = basis.iter().map(|&i| normals[i].clone()).collect();
    let mut rays: Vec<Vector> = transpose(&scaled_inverse(&square), dimension).into_iter().map(primitive).collect();
    let mut tight = vec![0u64; words * dimension];
    for (ray, set) in tight.chunks_exact_mut(words).enumerate() {
        basis.iter().filter(|&&i| i != basis[ray]).for_each(|&i| set[i / 64] |= 1 << (i % 64));
    }
    let mut common = vec![0u64; words];
    for (index, normal) in normals.iter().enumerate().filter(|(index, _)| !basis.contains(index)) {
        let values: Vec<Int> = rays.iter().map(|ray| dot(normal, ray)).collect();
        let side = |sign: i32| (0..rays.len()).filter(|&ray| values[ray].signum() == sign).collect::<Vec<_>>();
        let inside = side(1);
        let outside = side(-1);
        let mut next_rays = Vec::new();
        let mut next_tight = Vec::new();
        let set = |ray: usize| &tight[ray * words..][..words];
        let mut near = Vec::new();
        for &b in &outside {
            cancel.check()?;
            // Only rays that share enough tight inequalities with `b` can be adjacent to it, or disprove adjacency.
            let shared = |other: &[u64]| other.iter().zip(set(b)).map(|(x, y)| (x & y).count_ones()).sum::<u32>();
            near.clear();
            near.extend((0..rays.len()).filter(|&ray| ray != b && shared(set(ray)) as usize + 2 >= dimension));
            for &a in near.iter().filter(|a| inside.binary_search(a).is_ok()) {
                common.iter_mut().zip(set(a).iter().zip(set(b))).for_each(|(both, (x, y))| *both = x & y);
                if !near.iter().any(|&c| c != a && common.iter().zip(set(c)).all(|(both, z)| both & !z == 0)) {
                    next_rays.push(primitive(difference(&values[a], &rays[b], &values[b], &rays[a])));
                    common[index / 64] |= 1 << (index % 64);
                    next_tight.extend_from_slice(&common);
                }
            }
        }
        for (place, ray) in rays.into_iter().enumerate().filter(|(place, _)| values[*place].signum() >= 0) {
            next_tight.extend_from_slice(set(place));
            next_tight[next_rays.len() * words + index / 64] |= u64::from(values[place].is_zero()) << (index % 64);
            next_rays.push(ray);
        }
        rays = next_rays;
        tight = next_tight;
    }
    Ok(rays)
}
