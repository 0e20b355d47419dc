//! Exact polyhedral cones.
//!
//! A cone is kept by its equations and facets, in a canonical form: equal cones compare equal. Redundant
//! inequalities are removed by the simplex method, so a cone with few facets and very many rays stays cheap until
//! its rays are asked for.

mod combinations;
mod double_description;
mod entry;
mod half_spaces;
mod interior;
mod low_dimension;
mod tableau;
#[cfg(test)]
mod tests;
mod walls;

pub(crate) use combinations::Combinations;
pub(crate) use double_description::extreme_rays;
pub(crate) use half_spaces::HalfSpaces;
pub(crate) use low_dimension::{Description, LowHalfSpaces};
use serde::{Deserialize, Serialize};

use crate::linear::{Echelon, Subspace, Vector, dot, is_zero, primitive};
use crate::{Cancel, Error, Int};

/// A rational polyhedral cone, of any dimension and perhaps containing lines.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cone {
    span: Subspace,
    /// Sorted primitive inner normals, in the coordinates of the span.
    facets: Vec<Vector>,
}

/// The distinct nonzero restrictions of `normals` to `span`, sorted.
pub(crate) fn restrictions<'a>(span: &Subspace, normals: impl IntoIterator<Item = &'a Vector>) -> Vec<Vector> {
    let mut restricted: Vec<Vector> = normals.into_iter().map(|n| span.restrict(n)).filter(|n| !is_zero(n)).collect();
    restricted.sort_unstable();
    restricted.dedup();
    restricted
}

impl Cone {
    /// The points of `ambient`-space on which the `inequalities` are non-negative and the `equations` vanish.
    pub fn from_inequalities(ambient: usize, inequalities: &[Vector], equations: &[Vector]) -> Cone {
        let mut span = Subspace::new(equations.iter().cloned(), ambient);
        loop {
            let normals = restrictions(&span, inequalities);
            let half_spaces = HalfSpaces::new(&normals, span.dimension());
            let Err(implied) = half_spaces.common_point() else {
                let facets = half_spaces.facets(&(0..normals.len() as u32).collect::<Vec<_>>(), &[]);
                return Cone { span, facets: facets.into_iter().map(|i| normals[i as usize].clone()).collect() };
            };
            let implied = span.extend(&normals[implied as usize]);
            span = Subspace::new(span.equations().iter().cloned().chain([implied]), ambient);
        }
    }

    /// The non-negative combinations of `generators` in `ambient`-space.
    pub fn from_generators(ambient: usize, generators: &[Vector], cancel: &Cancel) -> Result<Cone, Error> {
        let span = Subspace::new(Echelon::new(generators.iter().cloned(), ambient).kernel(), ambient);
        Ok(Cone { facets: restrictions(&span, &extreme_rays(generators, ambient, cancel)?), span })
    }

    /// The dimension of the space around the cone.
    pub fn ambient(&self) -> usize {
        self.span.ambient()
    }

    /// The dimension of the cone.
    pub fn dimension(&self) -> usize {
        self.span.dimension()
    }

    /// The primitive inner normals of the facets.
    pub fn facets(&self) -> Vec<Vector> {
        self.facets.iter().map(|facet| self.span.extend(facet)).collect()
    }

    /// A basis of the linear forms that vanish on the cone.
    pub fn equations(&self) -> Vec<Vector> {
        self.span.equations().iter().cloned().map(primitive).collect()
    }

    /// A basis of the largest linear space inside the cone.
    pub fn lineality(&self) -> Vec<Vector> {
        let kernel = Echelon::new(self.facets.iter().cloned(), self.dimension()).kernel();
        kernel.iter().map(|line| self.span.embed(line)).collect()
    }

    /// The primitive extreme rays, modulo the lineality space, sorted.
    pub fn rays(&self, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        let rays = extreme_rays(&self.facets, self.dimension(), cancel)?;
        let mut rays: Vec<Vector> = rays.iter().map(|ray| self.span.embed(ray)).collect();
        rays.sort_unstable();
        Ok(rays)
    }

    /// A primitive point of the relative interior.
    pub fn interior_point(&self) -> Vector {
        let point = HalfSpaces::new(&self.facets, self.dimension()).common_point();
        self.span.embed(&point.expect("a cone has full dimension in its span"))
    }

    /// Whether `point` lies in the cone.
    pub fn contains(&self, point: &[Int]) -> bool {
        self.span.equations().iter().all(|equation| dot(equation, point).is_zero())
            && self.facets.iter().all(|facet| dot(&self.span.extend(facet), point).signum() >= 0)
    }

    /// The intersection with a cone in the same space.
    pub fn intersection(&self, other: &Cone) -> Cone {
        let equations = [self.span.equations(), other.span.equations()].concat();
        Cone::from_inequalities(self.ambient(), &[self.facets(), other.facets()].concat(), &equations)
    }

    pub(crate) fn span(&self) -> &Subspace {
        &self.span
    }

    /// The facets in the coordinates of the span, sorted.
    pub(crate) fn relative_facets(&self) -> &[Vector] {
        &self.facets
    }
}
