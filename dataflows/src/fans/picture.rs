//! A stored fan as a picture.

use zariski_algebra::fan::{Details, Section, Tile};
use zariski_algebra::git::{Contractions, GitFan, WallKind};
use zariski_algebra::linear::{Vector, dot};
use zariski_algebra::{Cancel, Int};
use zariski_storage::Journal;

use super::graphs::split_record;
use super::job::Job;
use super::source::Source;
use super::stored::Stored;
use crate::Error;
use crate::gitfan::counts;

/// The orbits whose points may span a slice.
const SPANNING: usize = 8;

/// A cone in a picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Polygon {
    /// The `id` of its orbit.
    pub id: String,
    /// In the square from −1 to 1.
    pub corners: Vec<[f64; 2]>,
    /// For the edge from each corner to the next, its kind, if it is a wall of a GIT fan.
    pub walls: Vec<Option<WallKind>>,
    /// Whether the cone contains the class that the picture is about.
    pub has_class: bool,
}

impl Stored {
    /// A picture of the fan of `job`, which has full dimension in its span: all of it if that is possible, and else a
    /// slice through `class`. By default that is a point of an orbit of least size.
    pub fn picture(
        &self,
        job: &Job,
        journal: &Journal,
        class: Option<&[Int]>,
    ) -> Result<Option<Section<Polygon>>, Error> {
        let cancel = Cancel::default();
        let mut kinds = None;
        if let (Job::Git(job), Some(Source::Git(arrangement, grading))) = (job, &self.source) {
            let fan = GitFan::new(arrangement.as_ref().clone(), grading.clone());
            if let Some(class) = class.filter(|class| !fan.covers(class)) {
                return Err(zariski_algebra::Error::Outside(class.to_vec()).into());
            } else if job.orbit_cones.is_none() {
                let unions = counts::stored_unions(journal, job, arrangement)?;
                kinds = Some((Contractions::new(fan.chambers(), grading, &unions), fan));
            }
        }
        let Some(class) = class.map(<[Int]>::to_vec).or(self.central_point(journal)?) else { return Ok(None) };
        let mut outcome = Ok(());
        let polygon = |tile: Tile| {
            let model = kinds.as_ref().map(|(kinds, fan)| fan.model_at(&tile.point, kinds, &cancel)).transpose();
            let model = model.map_err(|error| outcome = Err(error)).ok().flatten().flatten();
            let kind =
                |facet: usize| Some(model.as_ref()?.walls.iter().find(|wall| wall.normal == tile.facets[facet])?.kind);
            Polygon {
                id: self.id(&tile.key),
                walls: tile.edges.iter().map(|edge| edge.and_then(kind)).collect(),
                has_class: tile.facets.iter().all(|facet| dot(facet, &class).signum() >= 0),
                corners: tile.corners,
            }
        };
        let picture = self.tiles(journal, Some(&class))?.map(|section| section.map(polygon));
        outcome?;
        Ok(picture)
    }

    /// A point inside a cone of an orbit of least size.
    fn central_point(&self, journal: &Journal) -> Result<Option<Vector>, Error> {
        let nodes = self.nodes(journal)?;
        let mut least = None;
        for (key, record) in nodes.iter() {
            let (size, data) = split_record(record)?;
            if least.as_ref().is_none_or(|(least, _, _)| size < *least) {
                least = Some((size, key, data));
            }
        }
        let (Some(source), Some((_, key, data))) = (&self.source, least) else { return Ok(None) };
        Ok(Some(source.fan().shape(key, data, Details::default(), &Cancel::default())?.point))
    }

    pub(super) fn tiles(&self, journal: &Journal, centre: Option<&Vector>) -> Result<Option<Section<Tile>>, Error> {
        let Some(source) = &self.source else { return Ok(None) };
        let nodes = self.nodes(journal)?;
        let cancel = Cancel::default();
        let fan = source.fan();
        let frame = source.frame();
        if frame.dimension.is_some_and(|dimension| dimension <= frame.lineality.len() + 3)
            && let Some(complex) = self.complex(journal)?
        {
            return Ok(Section::whole_in_tiles(&*fan, &frame.lineality, &complex.rays, &cancel)?);
        }
        let mut points = Vec::from_iter(centre.cloned());
        let mut details = Details::default();
        details.rays = nodes.len() < SPANNING;
        for (key, record) in nodes.iter().step_by(nodes.len().div_ceil(SPANNING).max(1)) {
            let shape = fan.shape(key, split_record(record)?.1, details, &cancel)?;
            points.extend([shape.point].into_iter().chain(shape.rays));
        }
        Ok(Section::slice_in_tiles(&*fan, &points, &cancel)?)
    }
}
