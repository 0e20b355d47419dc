//! The space of weights modulo the lineality space of a fan, with a group that permutes the coordinates.
//!
//! Linear programs use the *free* coordinates, those that remain when the lineality space clears the others. Rays are
//! taken orthogonal to the lineality space, so that the group just permutes their entries.

use std::sync::OnceLock;

use super::{Content, Details, Shape};
use crate::cone::{HalfSpaces, extreme_rays};
use crate::group::{Group, Permutation};
use crate::linear::{Echelon, Vector, apply, dot, primitive, unit};
use crate::{Cancel, Error, Int};

/// The orthogonal projection along a subspace.
pub struct Projection {
    /// Independent vectors of the subspace, each with the form that gives its coefficient times `scale`.
    terms: Vec<(Vector, Vector)>,
    scale: Int,
}

impl Projection {
    pub fn along(span: &[Vector]) -> Projection {
        let width = span.len() + span.first().map_or(0, Vec::len);
        let solved = Echelon::new(span.iter().map(|b| [apply(span, b), b.clone()].concat()), width);
        let term = |(row, &pivot): (&Vector, &usize)| (span[pivot].clone(), row[span.len()..].to_vec());
        let scale = solved.rows().first().map_or(Int::ONE, |row| row[solved.pivots()[0]].clone());
        Projection { terms: solved.rows().iter().zip(solved.pivots()).map(term).collect(), scale }
    }

    /// The primitive vector in the direction of the image.
    pub fn of(&self, vector: &[Int]) -> Vector {
        let mut image: Vector = vector.iter().map(|entry| entry * &self.scale).collect();
        for (direction, form) in &self.terms {
            let factor = -&dot(form, vector);
            image.iter_mut().zip(direction).for_each(|(entry, step)| *entry += &(&factor * step));
        }
        primitive(image)
    }
}

pub struct Space {
    pub lineality: Vec<Vector>,
    pub free: Vec<usize>,
    orthogonal: OnceLock<Projection>,
    pub group: Group,
}

/// The vector `i ↦ values[g(i)]`.
pub fn permuted<T: Clone>(values: &[T], g: &Permutation) -> Vec<T> {
    g.images().iter().map(|&i| values[i as usize].clone()).collect()
}

/// The sum of vectors of this length.
pub fn sum<'a>(vectors: impl IntoIterator<Item = &'a Vector>, length: usize) -> Vector {
    let mut sum = vec![Int::ZERO; length];
    vectors.into_iter().for_each(|vector| sum.iter_mut().zip(vector).for_each(|(a, b)| *a += b));
    sum
}

/// The distinct `values` in ascending order, and the place of each among them.
pub fn ranks<T: Ord>(values: &[T]) -> (Vec<&T>, Vec<u32>) {
    let mut sorted = Vec::from_iter(values);
    sorted.sort_unstable();
    sorted.dedup();
    let ranks = values.iter().map(|value| sorted.partition_point(|other| *other < value) as u32).collect();
    (sorted, ranks)
}

/// A point with positive entries at which all `normals` are positive, if there is one.
pub fn positive_point(normals: impl IntoIterator<Item = Vector>, ambient: usize) -> Option<Vector> {
    let all: Vec<Vector> = (0..ambient).map(|i| unit(ambient, i)).chain(normals).collect();
    HalfSpaces::new(&all, ambient).common_point().ok()
}

impl Space {
    pub fn new(ambient: usize, lineality: &[Vector], symmetry: &[Permutation]) -> Space {
        Space {
            lineality: lineality.to_vec(),
            free: Echelon::new(lineality.iter().cloned(), ambient).free().collect(),
            orthogonal: OnceLock::new(),
            group: Group::new(ambient, symmetry),
        }
    }

    pub fn ambient(&self) -> usize {
        self.group.degree()
    }

    /// The projection along the lineality space. Only rays need it, and it is dear if that space is large.
    pub fn orthogonal(&self) -> &Projection {
        self.orthogonal.get_or_init(|| Projection::along(&self.lineality))
    }

    fn restrict(&self, normals: &[&Vector]) -> Vec<Vector> {
        normals.iter().map(|normal| self.free.iter().map(|&i| normal[i].clone()).collect()).collect()
    }

    fn embed(&self, point: Vector) -> Vector {
        let mut embedded = vec![Int::ZERO; self.ambient()];
        self.free.iter().zip(point).for_each(|(&i, entry)| embedded[i] = entry);
        embedded
    }

    /// The places of the facets among the distinct primitive `normals` of a cone of full dimension.
    pub fn facets(&self, normals: &[&Vector]) -> Vec<usize> {
        let all = Vec::from_iter(0..normals.len() as u32);
        let facets = HalfSpaces::new(&self.restrict(normals), self.free.len()).facets(&all, &[]);
        facets.into_iter().map(|place| place as usize).collect()
    }

    /// The rays of the cone of full dimension with these facets, sorted.
    pub fn rays(&self, facets: &[&Vector], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        let rays = extreme_rays(&self.restrict(facets), self.free.len(), cancel)?;
        let mut rays: Vec<Vector> = rays.into_iter().map(|ray| self.orthogonal().of(&self.embed(ray))).collect();
        rays.sort_unstable();
        Ok(rays)
    }

    /// That cone as users see it. Its point has positive entries if that is possible.
    pub fn shape(
        &self,
        facets: &[&Vector],
        content: Content,
        details: Details,
        cancel: &Cancel,
    ) -> Result<Shape, Error> {
        let mut sorted: Vec<Vector> = facets.iter().copied().cloned().collect();
        sorted.sort_unstable();
        let any = || HalfSpaces::new(&sorted, self.ambient()).common_point().ok();
        let point = positive_point(sorted.iter().cloned(), self.ambient()).or_else(any).ok_or(Error::Node)?;
        let rays = if details.rays { self.rays(facets, cancel)? } else { Vec::new() };
        Ok(Shape { point, facets: if details.facets { sorted } else { Vec::new() }, rays, content, ..Shape::default() })
    }

    /// The canonical image of a value for each coordinate, an element that gives it, and the size of its orbit.
    pub fn canonical<T: Ord + Clone>(&self, values: &[T]) -> (Vec<T>, Permutation, Int) {
        let ranks = ranks(values).1;
        let colours: Vec<u64> = ranks.iter().map(|&rank| rank.into()).collect();
        let (_, g, size) = self.group.canonical(&colours, |g| permuted(&ranks, g));
        (permuted(values, &g), g, size)
    }

    pub fn images(&self, ray: &[Int]) -> Vec<Vector> {
        self.group.generators().iter().map(|g| permuted(ray, &g.inverse())).collect()
    }
}
