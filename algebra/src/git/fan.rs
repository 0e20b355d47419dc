//! A GIT fan in the user's coordinates, to be exported and audited like any other [`Fan`].
//!
//! An audit takes the orbit cones and nothing else: it tests which of them contain a point, steps over each wall by a
//! symbolic perturbation, and finds least images by trying the whole group.

use super::walls::point_on;
use super::{Arrangement, Chambers, Contractions, Grading, Model};
use crate::fan::{Audit, Details, Fan, Location, Orbit, Report, Shape};
use crate::group::{Group, Permutation};
use crate::linear::{Vector, apply, dot, negated, transpose, unit};
use crate::{BitSet, Cancel, Error, Int};

/// A group is listed if that takes no more entries than this.
const MAX_LISTED: usize = 1 << 25;

/// The chambers of an arrangement with the grading that they came from.
pub struct GitFan {
    chambers: Chambers,
    grading: Grading,
    /// On the orbit cones, or on their walls if those are fewer.
    group: Group,
    by_walls: bool,
    elements: Option<Vec<Permutation>>,
}

impl GitFan {
    /// `grading` is that of the problem of `arrangement`.
    pub fn new(arrangement: Arrangement, grading: Grading) -> GitFan {
        let walls = arrangement.walls;
        let cones = arrangement.cones.len();
        let on_walls = |g: &(_, Permutation)| Permutation::new(g.1.images()[..walls].to_vec());
        let on_walls: Option<Vec<_>> =
            arrangement.linear.as_ref().and_then(|linear| linear.iter().map(on_walls).collect());
        let (by_walls, group) = match on_walls.filter(|_| walls < cones) {
            Some(generators) => (true, Group::new(walls, &generators)),
            None => (false, Group::new(cones, &arrangement.on_cones)),
        };
        let elements = (group.order() * group.degree().into() <= MAX_LISTED.into()).then(|| group.elements());
        GitFan { chambers: Chambers::new(arrangement), grading, group, by_walls, elements }
    }

    /// The chambers.
    pub fn chambers(&self) -> &Chambers {
        &self.chambers
    }

    /// Whether some chamber contains this class of the user's.
    pub fn covers(&self, class: &[Int]) -> bool {
        let region = self.chambers.arrangement.region.cone();
        let working = self.grading.working_class(class).filter(|working| region.contains(working));
        working.is_some_and(|working| !self.cones_at(&[region.span().coordinates(&working)]).is_empty())
    }

    /// The model of the chamber that has this point of the user's in its interior.
    pub fn model_at(&self, point: &[Int], kinds: &Contractions, cancel: &Cancel) -> Result<Option<Model>, Error> {
        let chamber = self.chamber_at(point).map(|(cones, _)| self.chambers.chamber(self.chambers.encode(cones)));
        chamber.map(|chamber| kinds.model(&chamber, cancel)).transpose()
    }

    /// The orbit cones that contain `flag[0] + ε·flag[1] + ε²·flag[2] + …` for small `ε`.
    fn cones_at(&self, flag: &[Vector]) -> BitSet {
        let normals = &self.chambers.arrangement.normals;
        let sign = |wall: usize| flag.iter().map(|point| dot(&normals[wall], point).signum()).find(|&sign| sign != 0);
        self.chambers.incidence.cones_within(|wall| sign(wall) != Some(-1))
    }

    /// The orbit cones and the facets of the chamber that has this point of the user's in its interior.
    fn chamber_at(&self, point: &[Int]) -> Option<(BitSet, Vec<u32>)> {
        let arrangement = &self.chambers.arrangement;
        let region = arrangement.region.cone();
        let working = self.grading.working_class(point).filter(|working| region.contains(working))?;
        let inside = region.span().coordinates(&working);
        let cones = self.cones_at(std::slice::from_ref(&inside));
        let bounds = self
            .chambers
            .walls_of(&cones)
            .iter()
            .map(|wall| wall as u32)
            .chain(self.chambers.boundary.clone())
            .collect::<Vec<_>>();
        if cones.is_empty() || bounds.iter().any(|&bound| dot(&arrangement.normals[bound as usize], &inside).is_zero())
        {
            return None;
        }
        Some((cones, self.chambers.half_spaces.facets(&bounds, &[])))
    }

    /// The least image of the chamber that lies in these `cones`, and the order of its stabiliser.
    fn name(&self, cones: BitSet) -> (Vec<u8>, Int) {
        let has_wall = |wall: &usize| self.chambers.incidence.owners(*wall).any(|cone| cones.contains(cone));
        let degree = self.group.degree();
        let set = if self.by_walls { BitSet::of(degree, (0..degree).filter(has_wall)) } else { cones };
        let values = Vec::from_iter((0..degree).map(|point| u32::from(!set.contains(point))));
        let (least, stabiliser) = self.elements.as_ref().map_or_else(
            || self.group.least_image(&values),
            |elements| {
                let mut least = values.clone();
                let mut count = 0u64;
                for g in elements {
                    let image = g.images().iter().map(|&point| values[point as usize]);
                    match image.clone().cmp(least.iter().copied()) {
                        std::cmp::Ordering::Less => {
                            least = image.collect();
                            count = 1;
                        }
                        order => count += u64::from(order.is_eq()),
                    }
                }
                (least, count.into())
            },
        );
        let mut name = Vec::new();
        BitSet::of(degree, (0..degree).filter(|&point| least[point] == 0)).write(degree, &mut name);
        (name, stabiliser)
    }
}

impl Fan for GitFan {
    fn visit(&self, key: &[u8], _: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        let neighbour = |code: &BitSet| {
            let mut key = Vec::new();
            code.write(self.chambers.code_size(), &mut key);
            report(&key, &[]);
        };
        Ok(Orbit {
            size: self.chambers.chamber(BitSet::from_bytes(key)).neighbours(neighbour, cancel)?,
            data: Vec::new(),
        })
    }

    fn shape(&self, key: &[u8], _: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        self.chambers.chamber(BitSet::from_bytes(key)).shape(&self.grading, details, cancel)
    }

    fn rays(&self, key: &[u8], data: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        Ok(self.shape(key, data, Details { rays: true, ..Details::default() }, cancel)?.rays)
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        let arrangement = &self.chambers.arrangement;
        let working = self.grading.working_point(ray);
        let Some(linear) = &arrangement.linear else { return self.group.generators().is_empty().then(Vec::new) };
        let image = |g: &(Permutation, _)| {
            self.grading
                .user_point(&apply(&transpose(&self.grading.action_on_forms(&g.0.inverse()), working.len()), &working))
        };
        Some(linear.iter().map(image).collect())
    }

    fn locate(&self, point: &[Int], _: &Cancel) -> Result<Option<Location>, Error> {
        let chambers = &self.chambers;
        let span = self.chambers.arrangement.region.cone().span();
        Ok(self.chamber_at(point).map(|(cones, facets)| {
            let mut key = Vec::new();
            chambers.orbits.representative(&chambers.encode(cones)).write(chambers.code_size(), &mut key);
            (
                key,
                facets
                    .iter()
                    .map(|&facet| self.grading.user_form(&span.extend(chambers.half_spaces.normal(facet))))
                    .collect(),
            )
        }))
    }

    fn audit(&self, point: &[Int], details: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let arrangement = &self.chambers.arrangement;
        let Some((cones, places)) = self.chamber_at(point) else {
            return Ok(None);
        };
        let facets = Vec::from_iter(places.iter().map(|&place| arrangement.normals[place as usize].clone()));
        let mut needs = Vec::new();
        for (wall, _) in facets.iter().zip(&places).filter(|(_, place)| (**place as usize) < arrangement.walls) {
            cancel.check()?;
            let beyond = self.cones_at(&[point_on(&facets, wall), negated(wall)]);
            needs.extend((!beyond.is_empty()).then(|| self.name(beyond).0));
        }
        let (name, stabiliser) = self.name(cones);
        let shape = self.chambers.shape(&self.grading, point.to_vec(), &facets, details, cancel)?;
        let orbit_size = self.group.order() / stabiliser;
        Ok(Some(Audit { shape, orbit_size, offers: vec![name.clone()], name, needs, stars: Vec::new() }))
    }

    /// A chamber in each orbit cone, since their union need not be connected through walls.
    fn anchors(&self, cancel: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        let dimension = self.chambers.arrangement.region.cone().dimension();
        let anchor = |cone: &Vec<u32>| {
            cancel.check()?;
            let point = self.chambers.half_spaces.interior_point(&[&cone[..], &self.chambers.boundary].concat());
            let flag = point.into_iter().chain((0..dimension).map(|axis| unit(dimension, axis)));
            Ok(self.name(self.cones_at(&Vec::from_iter(flag))).0)
        };
        self.chambers.arrangement.cones.iter().map(anchor).collect()
    }
}
