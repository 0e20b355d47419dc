//! A tropical variety whose cones are all known beforehand, from the generators as given.
//!
//! A Gröbner basis of sparse polynomials of high degree is huge. Here it is needed only for the line of a cone at which
//! the initial forms of the generators are no regular sequence.

use std::collections::BTreeMap;

use super::cell;
use super::graded::{affine_basis, content};
use super::slice::multiplicity;
use crate::cone::extreme_rays;
use crate::fan::coefficients::Storable;
use crate::fan::faces::incidences;
use crate::fan::homogeneity::graded;
use crate::fan::marked::{initial_forms, leading_form};
use crate::fan::space::{Space, permuted, sum};
use crate::fan::{Audit, Details, Fan, Node, Orbit, Report, Shape, Summand, audit, decode, encode, weighted};
use crate::linear::{Echelon, Vector, dot};
use crate::polynomial::{Over, Polynomial};
use crate::{Cancel, Error, HilbertSeries, Int};

/// Maximal cones of one dimension, by their sorted rays, and their multiplicities.
pub type Cones = Vec<(Vec<Vector>, Int)>;
/// For the rays of each ridge, the places of the cones around it.
type Stars = BTreeMap<Vec<Vector>, Vec<usize>>;

/// The data of a node is its summand and the rays of its canonical cone.
pub struct ListedVariety<F: Storable> {
    space: Space,
    field: F,
    generators: Vec<Over<F>>,
    cones: Cones,
    stars: Stars,
}

fn ridges(rays: &[Vector], cancel: &Cancel) -> Result<Vec<Vec<Vector>>, Error> {
    let facets = incidences(&extreme_rays(rays, rays.first().map_or(0, Vec::len), cancel)?, rays);
    Ok(facets.iter().map(|facet| facet.iter().map(|place| rays[place].clone()).collect()).collect())
}

pub fn stars(cones: &Cones, cancel: &Cancel) -> Result<Stars, Error> {
    let mut stars = Stars::new();
    for (place, (rays, _)) in cones.iter().enumerate() {
        ridges(rays, cancel)?.into_iter().for_each(|ridge| stars.entry(ridge).or_default().push(place));
    }
    Ok(stars)
}

/// Whether so many polynomials with this Gröbner `basis` are a regular sequence, or have no zero.
pub fn is_regular<E>(count: usize, basis: &[Polynomial<E>], variables: usize, cancel: &Cancel) -> Result<bool, Error> {
    let leads = basis.iter().map(|f| f.lead()[1..].to_vec()).collect();
    let found = HilbertSeries::new(variables, leads, cancel)?.dimension_and_degree();
    Ok(found.is_none_or(|(dimension, _)| dimension + count == variables))
}

impl<F: Storable> ListedVariety<F> {
    pub fn new(space: Space, field: F, generators: Vec<Over<F>>, cones: Cones) -> Self {
        let stars = stars(&cones, &Cancel::default()).expect("nothing cancels it");
        ListedVariety { space, field, generators, cones, stars }
    }

    fn summand_of(&self, rays: &[Vector], multiplicity: Int) -> Summand {
        let rank = Echelon::new(rays.iter().cloned(), self.space.ambient()).rank();
        Summand { dimension: self.space.lineality.len() + rank, multiplicity }
    }

    fn node(&self, place: usize) -> Node {
        let (rays, multiplicity) = &self.cones[place];
        let (centre, g, _) = self.space.canonical(&sum(rays, self.space.ambient()));
        let mut moved = Vec::from_iter(rays.iter().map(|ray| permuted(ray, &g)));
        moved.sort_unstable();
        (encode(&centre), encode(&(self.summand_of(rays, multiplicity.clone()), moved)))
    }

    /// A node for each part that is connected through ridges, and the dimension; unless there is no cone.
    pub fn seeds(&self) -> Option<(Vec<Node>, usize)> {
        let dimension = self.summand_of(&self.cones.first()?.0, Int::ONE).dimension;
        let mut parts = Vec::from_iter(0..self.cones.len());
        for star in self.stars.values() {
            let joined = Vec::from_iter(star.iter().map(|&place| parts[place]));
            parts.iter_mut().filter(|part| joined.contains(part)).for_each(|part| *part = joined[0]);
        }
        let firsts = (0..parts.len()).filter(|&place| parts[place] == place);
        Some((firsts.map(|place| self.node(place)).collect(), dimension))
    }

    fn around(&self, ridge: &[Vector]) -> Result<&[usize], Error> {
        self.stars.get(ridge).map(Vec::as_slice).ok_or(Error::Node)
    }

    /// The reduced grevlex basis of the initial ideal.
    fn initial_ideal(&self, weight: &[Int], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
        let n = weight.len();
        let field = &self.field;
        let forms = Vec::from_iter(self.generators.iter().map(|f| leading_form(f, weight)));
        let basis = affine_basis(field, &forms, n, cancel)?;
        // The syzygies of a regular sequence lift.
        if forms == self.generators || is_regular(forms.len(), &basis, n, cancel)? {
            return Ok(basis);
        }
        let (grading, homogeneous) = graded(field, self.generators.clone(), n)?;
        let basis = weighted::by_f4(field, &[&grading, weight], &homogeneous, cancel)?;
        affine_basis(field, &initial_forms(&basis, &[weight.to_vec()]), n, cancel)
    }
}

impl<F: Storable> Fan for ListedVariety<F> {
    fn visit(&self, key: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let rays = self.rays(key, data, cancel)?;
        for ridge in ridges(&rays, cancel)? {
            let others = self.around(&ridge)?.iter().filter(|&&place| self.cones[place].0 != rays);
            others.map(|&place| self.node(place)).for_each(|node| report(&node.0, &node.1));
        }
        Ok(Orbit { size: self.space.canonical(&decode::<Vector>(key)?).2, data: data.to_vec() })
    }

    fn shape(&self, _: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let (summand, rays) = decode(data)?;
        let mut shape = cell::shape(&self.space, rays, details, cancel)?;
        shape.content = content(&self.field, &self.initial_ideal(&shape.point, cancel)?);
        shape.summand = Some(summand);
        Ok(shape)
    }

    fn rays(&self, _: &[u8], data: &[u8], _: &Cancel) -> Result<Vec<Vector>, Error> {
        decode(data).map(|(_, rays): (Summand, _)| rays)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let n = point.len();
        let forms = |weight: &[Int]| Vec::from_iter(self.generators.iter().map(|f| leading_form(f, weight)));
        let own = forms(point);
        for (rays, _) in self.cones.iter().filter(|cone| forms(&sum(&cone.0, n)) == own) {
            let cone = cell::cone(&self.space, rays, cancel)?;
            if !cone.contains(point) || cone.facets().iter().any(|facet| dot(facet, point).is_zero()) {
                continue;
            }
            let basis = self.initial_ideal(point, cancel)?;
            let span = [&rays[..], &self.space.lineality].concat();
            let found @ Some(_) = multiplicity(&self.field, &basis, &span, n, cancel)? else { break };
            let beyond = |wall: &audit::Wall| {
                let mut ridge = wall.rays.clone();
                ridge.sort_unstable();
                let side = |&place: &usize| wall.along.of(&sum(&self.cones[place].0, n));
                Ok(self.around(&ridge)?.iter().map(side).collect())
            };
            return audit::audit(&self.space, &cone, point, content(&self.field, &basis), found, beyond, cancel);
        }
        Ok(None)
    }

    fn anchors(&self, _: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        Ok(self.cones.iter().map(|cone| audit::cone_name(&self.space, &sum(&cone.0, self.space.ambient())).0).collect())
    }

    fn summand(&self, _: &[u8], data: &[u8], _: &Cancel) -> Result<Option<Summand>, Error> {
        decode(data).map(Some)
    }
}
