//! Facets and rays together, for many inequalities in few dimensions.
//!
//! Such a cone has few rays, so the double description method on machine words dismisses a redundant inequality by a
//! handful of products. That is quicker than the simplex method, whose entries are determinants.

use crate::Int;
use crate::linear::Vector;

/// The greatest dimension.
pub const LOW: usize = 6;
/// Entries stay below 2 to this power, so that a scalar product fits in 128 bits.
const BITS: u32 = 62;
/// After so many redundant half-spaces, the rest are taken as they come.
const PATIENCE: usize = 12;
/// A vector whose entries have fewer bits is not worth its greatest common divisor.
const SHORT: u32 = 24;

type Point = [i64; LOW];

/// A numbered list of half-spaces.
#[derive(Debug)]
pub struct LowHalfSpaces {
    dimension: usize,
    normals: Vec<Point>,
    /// The same with length one. They only choose the order of the work.
    directions: Vec<[f32; LOW]>,
}

/// A cone of full dimension.
pub struct Description {
    /// The half-spaces that are facets, ascending.
    pub facets: Vec<u32>,
    /// The rays, and the lines both ways.
    pub generators: Vec<Vector>,
}

/// A cone under construction.
struct Hull {
    lines: Vec<Point>,
    /// Each with a bit for each of the `cuts` that it lies on.
    rays: Vec<(Point, u128)>,
    /// The half-spaces that were not redundant when they came.
    cuts: Vec<u32>,
}

fn value(normal: &Point, point: &Point) -> i128 {
    normal.iter().zip(point).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

fn direction(point: &Point) -> [f32; LOW] {
    let length = point.iter().map(|&entry| (entry as f64).powi(2)).sum::<f64>().sqrt();
    point.map(|entry| (entry as f64 / length) as f32)
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 && b != 0 {
        (a, b) = (b, a % b);
    }
    if b == 0 {
        return a;
    }
    let mut a = a as u64;
    let mut b = b as u64;
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.into()
}

/// A short positive multiple of `a·x − b·y`, which is not zero, unless that overflows.
fn combine(a: i128, x: &Point, b: i128, y: &Point) -> Option<Point> {
    let mut wide = [0; LOW];
    for (entry, (&x, &y)) in wide.iter_mut().zip(x.iter().zip(y)) {
        *entry = a.checked_mul(x.into())?.checked_sub(b.checked_mul(y.into())?)?;
    }
    if wide.iter().all(|entry| entry.unsigned_abs() >> SHORT == 0) {
        return Some(wide.map(|entry| entry as i64));
    }
    let content =
        wide.iter().fold(0, |content, entry| if content == 1 { 1 } else { gcd(entry.unsigned_abs(), content) });
    let content = i128::try_from(content).ok()?;
    let reduced = if content > 1 { wide.map(|entry| entry / content) } else { wide };
    reduced.iter().all(|entry| entry.unsigned_abs() >> BITS == 0).then(|| reduced.map(|entry| entry as i64))
}

impl LowHalfSpaces {
    /// Nothing if the dimension or an entry is too large.
    pub fn new(normals: &[Vector], dimension: usize) -> Option<LowHalfSpaces> {
        let narrow = |normal: &Vector| {
            let mut point = [0; LOW];
            for (entry, exact) in point.iter_mut().zip(normal) {
                *entry = exact.to_i64().filter(|entry| entry.unsigned_abs() >> BITS == 0)?;
            }
            Some(point)
        };
        (dimension <= LOW).then_some(())?;
        let normals: Vec<Point> = normals.iter().map(narrow).collect::<Option<_>>()?;
        Some(LowHalfSpaces { dimension, directions: normals.iter().map(direction).collect(), normals })
    }

    /// The intersection of the distinct `chosen` half-spaces, which has full dimension, unless numbers grow too large.
    pub fn describe(&self, mut chosen: Vec<u32>) -> Option<Description> {
        let lines = (0..self.dimension).map(|axis| std::array::from_fn(|i| i64::from(i == axis))).collect();
        let mut hull = Hull { lines, rays: Vec::new(), cuts: Vec::new() };
        let mut middle = [0.0; LOW];
        let mut misses = 0;
        while !chosen.is_empty() {
            // The half-space that is closest to excluding the middle of the cone cuts deepest, and is likely a facet.
            if misses < PATIENCE {
                let depth =
                    |number: u32| self.directions[number as usize].iter().zip(&middle).map(|(a, b)| a * b).sum();
                let depths = chosen.iter().map(|&number| depth(number)).enumerate();
                let least = depths.fold((0, f32::MAX), |least, next| if next.1 < least.1 { next } else { least });
                let last = chosen.len() - 1;
                chosen.swap(least.0, last);
            }
            let number = chosen.pop()?;
            let normal = &self.normals[number as usize];
            if let Some(place) = hull.lines.iter().position(|line| value(normal, line) != 0) {
                hull.halve_line(place, normal)?;
            } else if hull.rays.iter().any(|ray| value(normal, &ray.0) < 0) {
                hull.cut(normal, self.dimension)?;
            } else {
                misses += 1;
                continue;
            }
            hull.cuts.push(number);
            let rays = hull.rays.iter().map(|ray| direction(&ray.0));
            middle = rays.fold([0.0; LOW], |sum, ray| std::array::from_fn(|i| sum[i] + ray[i]));
        }
        let exact = |point: &Point| point[..self.dimension].iter().map(|&entry| Int::from(entry)).collect();
        let lines = hull.lines.iter().flat_map(|line| [*line, line.map(|entry| -entry)]);
        let generators = hull.rays.iter().map(|ray| ray.0).chain(lines).map(|point| exact(&point)).collect();
        Some(Description { facets: hull.facets(), generators })
    }
}

impl Hull {
    /// The bit of the next cut, while there are any.
    fn next_bit(&self) -> Option<u128> {
        1u128.checked_shl(self.cuts.len() as u32)
    }

    /// Half of a line becomes a ray, and all else moves along it into the hyperplane.
    fn halve_line(&mut self, place: usize, normal: &Point) -> Option<()> {
        let bit = self.next_bit()?;
        let line = self.lines.swap_remove(place);
        let ray = if value(normal, &line) > 0 { line } else { line.map(|entry| -entry) };
        for point in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.0)) {
            *point = combine(value(normal, &ray), point, value(normal, point), &ray)?;
        }
        self.rays.iter_mut().for_each(|ray| ray.1 |= bit);
        self.rays.push((ray, bit - 1));
        Some(())
    }

    fn cut(&mut self, normal: &Point, dimension: usize) -> Option<()> {
        let bit = self.next_bit()?;
        let values = Vec::from_iter(self.rays.iter().map(|ray| value(normal, &ray.0)));
        let on_an_edge = (dimension - self.lines.len()).saturating_sub(2);
        let mut rays = Vec::with_capacity(2 * self.rays.len());
        for (outer, &below) in self.rays.iter().zip(&values) {
            if below >= 0 {
                rays.push((outer.0, outer.1 | if below == 0 { bit } else { 0 }));
                continue;
            }
            for (inner, &above) in self.rays.iter().zip(&values).filter(|pair| *pair.1 > 0) {
                let common = inner.1 & outer.1;
                if common.count_ones() as usize >= on_an_edge
                    && self.rays.iter().filter(|ray| common & !ray.1 == 0).count() == 2
                {
                    rays.push((combine(above, &outer.0, below, &inner.0)?, common | bit));
                }
            }
        }
        self.rays = rays;
        Some(())
    }

    /// A cut is a facet unless its rays all lie on another.
    fn facets(&self) -> Vec<u32> {
        let all = u128::MAX.checked_shr(128 - self.cuts.len() as u32).unwrap_or(0);
        let is_facet = |&place: &usize| {
            let on_cut = self.rays.iter().map(|ray| ray.1).filter(|tight| tight >> place & 1 == 1);
            on_cut.fold(all, |common, tight| common & tight) == 1 << place
        };
        let mut facets = Vec::from_iter((0..self.cuts.len()).filter(is_facet).map(|place| self.cuts[place]));
        facets.sort_unstable();
        facets
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cone::{Cone, restrictions};
    use crate::linear::tests::random_matrix;
    use crate::linear::{Subspace, dot, negated};
    use crate::{Cancel, Random};

    #[test]
    fn agrees_with_the_simplex_method_or_gives_up() {
        let mut random = Random::new(4);
        let mut answered = 0;
        for round in 0..600 {
            let dimension = 1 + random.below(LOW);
            let count = random.below(20);
            let inside = random_matrix(&mut random, 1, dimension, 9).remove(0);
            let mut normals = random_matrix(&mut random, count, dimension, [1, 3, 1 << 20][round % 3]);
            normals.retain(|normal| !dot(normal, &inside).is_zero());
            normals.iter_mut().filter(|normal| dot(normal, &inside).signum() < 0).for_each(|n| *n = negated(n));
            let normals = restrictions(&Subspace::new([], dimension), &normals);
            let Some(found) =
                LowHalfSpaces::new(&normals, dimension).unwrap().describe((0..normals.len() as u32).collect())
            else {
                continue;
            };
            let cone = Cone::from_inequalities(dimension, &normals, &[]);
            assert_eq!(Vec::from_iter(found.facets.iter().map(|&i| normals[i as usize].clone())), cone.facets());
            assert_eq!(Cone::from_generators(dimension, &found.generators, &Cancel::default()).unwrap(), cone);
            answered += 1;
        }
        assert!((400..600).contains(&answered), "{answered}");
    }
}
