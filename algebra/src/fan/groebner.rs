//! The Gröbner fan of an ideal: its marked reduced bases, joined by flips.
//!
//! We follow Fukuda, Jensen and Thomas, "Computing Gröbner fans". The key of a node is its initial ideal, which the
//! cheap half of a flip already gives. So a neighbour is reported half done, and is lifted only if it is new.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::coefficients::Storable;
use super::homogeneity::grading;
use super::marked::{Marked, basis_in, differences, lift, part, sorted};
use super::signs::{SymmetricIdeal, Transport};
use super::space::{Space, positive_point, ranks};
use super::weighted::{by_f4, or_in_big_integers};
use super::{Audit, Content, Details, Fan, Location, Orbit, Report, Shape, audit, decode, encode, rows};
use crate::cone::{Cone, HalfSpaces};
use crate::group::Permutation;
use crate::linear::{Vector, apply, negated, primitive, transpose, unit};
use crate::polynomial::{Block, Order, Over, Polynomial, Ring};
use crate::{Cancel, Error, Int};

/// The data of a node. Its polynomials are in stored form.
#[derive(Serialize, Deserialize)]
struct Data<'a> {
    /// An encoded basis.
    basis: &'a [u8],
    /// If that basis is a neighbour's: this cone's basis of the initial ideal at their wall.
    forms: Option<Cow<'a, [Marked]>>,
}

pub struct GroebnerFan<F: Storable> {
    space: Space,
    field: F,
    /// The reduced grevlex basis.
    generators: Vec<Over<F>>,
    transport: Transport,
    /// Positive weights for which the ideal is homogeneous.
    grading: Option<Vector>,
}

/// The inequalities of the cone of a basis.
struct Inequalities {
    /// Distinct and primitive.
    normals: Vec<Vector>,
    /// For each term of a tail, the place of its normal.
    places: Vec<u32>,
}

impl Inequalities {
    fn of<E>(basis: &[Polynomial<E>]) -> Inequalities {
        let all: Vec<Vector> = basis.iter().flat_map(differences).map(primitive).collect();
        let (normals, places) = ranks(&all);
        Inequalities { normals: normals.into_iter().cloned().collect(), places }
    }

    fn facets(&self, space: &Space) -> Vec<&Vector> {
        space.facets(&Vec::from_iter(&self.normals)).into_iter().map(|place| &self.normals[place]).collect()
    }
}

impl<F: Storable> GroebnerFan<F> {
    pub fn new(space: Space, field: F, ideal: &SymmetricIdeal) -> Self {
        let grading = grading(&space.lineality, space.ambient());
        let generators = field.load(ideal.system.generators.clone());
        GroebnerFan { space, field, generators, transport: Transport::new(&ideal.signed), grading }
    }

    pub fn start(&self) -> (Vec<u8>, Vec<u8>) {
        let basis = encode(&self.field.store(&self.generators));
        (self.canonical(&self.generators).0, encode(&Data { basis: &basis, forms: None }))
    }

    fn canonical(&self, basis: &[Over<F>]) -> (Vec<u8>, Permutation, Int) {
        rows::canonical(&self.space.group, &Vec::from_iter(basis.iter().flat_map(|f| &f.lead()[1..]).copied()))
    }

    /// The other reduced basis of the initial ideal at a facet.
    fn flip(
        &self,
        basis: &[Over<F>],
        cone: &Inequalities,
        facet: &Vector,
        cancel: &Cancel,
    ) -> Result<Vec<Over<F>>, Error> {
        let own = cone.normals.binary_search(facet).map_err(|_| Error::Node)?;
        let mut places = cone.places.iter();
        let initial = |f: &Over<F>| part(f, places.by_ref().take(f.len() - 1).map(|&place| place as usize == own));
        let forms: Vec<Over<F>> = basis.iter().map(initial).collect();
        // The exponents of each form lie on a line, so one variable that grows towards its other end is the order.
        let growing = facet.iter().position(|entry| entry.signum() < 0).ok_or(Error::Node)?;
        let weights = vec![(0..=growing).map(|variable| i32::from(variable == growing)).collect()];
        let order = Order::of_blocks(vec![Block { size: facet.len(), weights, reverse: false }]);
        let attempt = basis_in(&Ring::new(self.field.clone(), facet.len(), order), &forms, cancel);
        let weights = [unit(facet.len(), growing), vec![Int::ONE; facet.len()]];
        or_in_big_integers(attempt, &self.field, &[&weights[0], &weights[1]], &forms, cancel)
    }

    fn basis(&self, data: &[u8], cancel: &Cancel) -> Result<Vec<Over<F>>, Error> {
        let Data { basis, forms } = decode(data)?;
        let basis = self.field.load(decode(basis)?);
        match forms {
            Some(forms) => lift(&self.field, &basis, &self.field.load(forms.into_owned()), cancel),
            None => Ok(basis),
        }
    }

    /// From scratch, for a weight that the lineality space can make positive.
    fn basis_at(&self, weight: &[Int], cancel: &Cancel) -> Result<Option<Vec<Over<F>>>, Error> {
        let in_order = |weights: &[&[Int]]| by_f4(&self.field, weights, &self.generators, cancel);
        let basis = match &self.grading {
            _ if weight.iter().all(|entry| entry.signum() > 0) => in_order(&[weight]),
            Some(grading) => in_order(&[grading, weight]),
            None => {
                let span = [&[weight.to_vec()], &self.space.lineality[..]].concat();
                let entries = transpose(&span, weight.len());
                let positive =
                    HalfSpaces::new(&[&entries[..], &[unit(span.len(), 0)]].concat(), span.len()).common_point();
                let Ok(coefficients) = positive else { return Ok(None) };
                in_order(&[&primitive(apply(&entries, &coefficients))])
            }
        };
        Ok(Some(sorted(&basis?)))
    }

    fn content(&self, basis: &[Over<F>]) -> Content {
        Content::Basis(self.field.store(basis).into_owned())
    }

    /// Whether a term order lies beyond the facet. The cone has positive points, so then the facet has some too.
    fn is_flippable(&self, facets: &[&Vector], facet: &Vector) -> bool {
        let beyond = facets.iter().map(|&other| if other == facet { negated(other) } else { other.clone() });
        self.grading.is_some() || positive_point(beyond, facet.len()).is_some()
    }
}

impl<F: Storable> Fan for GroebnerFan<F> {
    fn visit(&self, _: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let found = self.basis(data, cancel)?;
        let (_, g, size) = self.canonical(&found);
        let basis = sorted(&self.transport.apply(&self.field, &found, &g));
        let cone = Inequalities::of(&basis);
        let encoded = encode(&self.field.store(&basis));
        let facets = cone.facets(&self.space);
        for &facet in facets.iter().filter(|facet| self.is_flippable(&facets, facet)) {
            let forms = self.flip(&basis, &cone, facet, cancel)?;
            let data = Data { basis: &encoded, forms: Some(self.field.store(&forms)) };
            report(&self.canonical(&forms).0, &encode(&data));
        }
        Ok(Orbit { size, data: encode(&Data { basis: &encoded, forms: None }) })
    }

    fn shape(&self, _: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let basis = self.basis(data, cancel)?;
        self.space.shape(&Inequalities::of(&basis).facets(&self.space), self.content(&basis), details, cancel)
    }

    fn rays(&self, _: &[u8], data: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        self.space.rays(&Inequalities::of(&self.basis(data, cancel)?).facets(&self.space), cancel)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        Some(self.space.images(ray))
    }

    fn locate(&self, point: &[Int], cancel: &Cancel) -> Result<Option<Location>, Error> {
        let Some(basis) = self.basis_at(point, cancel)? else { return Ok(None) };
        Ok(Some((
            self.canonical(&basis).0,
            Inequalities::of(&basis).facets(&self.space).into_iter().cloned().collect(),
        )))
    }

    fn audit(&self, point: &[Int], _: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let n = point.len();
        let Some(basis) = self.basis_at(point, cancel)? else { return Ok(None) };
        let cone = Cone::from_inequalities(n, &Vec::from_iter(basis.iter().flat_map(differences)), &[]);
        let in_orthant: Vec<Vector> = cone.facets().into_iter().chain((0..n).map(|i| unit(n, i))).collect();
        let beyond = |wall: &audit::Wall| {
            let part = Cone::from_inequalities(n, &in_orthant, std::slice::from_ref(&wall.normal));
            let is_positive = part.interior_point().iter().all(|entry| entry.signum() > 0);
            Ok(wall.opposite_if(part.dimension() + 1 == n && is_positive))
        };
        audit::audit(&self.space, &cone, point, self.content(&basis), None, beyond, cancel)
    }
}
