//! A stored fan in other forms: as lists, as a graph, and as codes.

use std::collections::{BTreeSet, HashSet};

use foldhash::HashMap;
use zariski_algebra::fan::{Complex, Section, Summand};
use zariski_algebra::git::Chambers;
use zariski_algebra::group::{Group, Permutation};
use zariski_algebra::{BitSet, Cancel, Int};
use zariski_storage::Journal;

use super::graphs::split_record;
use super::source::Source;
use super::stored::Stored;
use crate::Error;

impl Stored {
    /// The `id` and the size of each orbit, in the order of [`Stored::complex`] and [`Stored::adjacency`].
    pub fn labels(&self, journal: &Journal) -> Result<Vec<(String, Int)>, Error> {
        self.nodes(journal)?.iter().map(|(key, record)| Ok((self.id(key), split_record(record)?.0))).collect()
    }

    /// Of a tropical variety: the summand of each orbit, in the same order.
    pub fn summand_of_each(&self, journal: &Journal) -> Result<Option<Vec<Summand>>, Error> {
        let Some(fan) = self.source.as_ref().and_then(Source::tropical) else { return Ok(None) };
        let summand = |(key, record)| Ok(fan.summand(key, split_record(record)?.1, &Cancel::default())?);
        self.nodes(journal)?.iter().map(summand).collect()
    }

    /// The rays and the cones, unless the group is known only as permutations of stored orbit cones.
    pub fn complex(&self, journal: &Journal) -> Result<Option<Complex>, Error> {
        let (Some(source), nodes) = (&self.source, self.nodes(journal)?) else { return Ok(None) };
        let nodes = nodes.iter().map(|(key, record)| Ok((key, split_record(record)?.1)));
        let nodes = nodes.collect::<Result<Vec<_>, Error>>()?.into_iter();
        Ok(Complex::new(&*source.fan(), &source.frame().lineality, nodes, &Cancel::default())?)
    }

    /// The pairs of orbits that share a wall, the lesser first. An orbit may be next to itself.
    pub fn adjacency(&self, journal: &Journal) -> Result<BTreeSet<(usize, usize)>, Error> {
        let (Some(source), nodes) = (&self.source, self.nodes(journal)?) else { return Ok(BTreeSet::new()) };
        let places: HashMap<&[u8], usize> = nodes.iter().map(|node| node.0).zip(0..).collect();
        let fan = source.fan();
        let mut edges = BTreeSet::new();
        for (own, (key, record)) in nodes.iter().enumerate() {
            let mut report =
                |key: &[u8], _: &[u8]| edges.extend(places.get(key).map(|&other| (own.min(other), own.max(other))));
            fan.visit(key, split_record(record)?.1, &mut report, &Cancel::default())?;
        }
        Ok(edges)
    }

    /// Of a secondary fan, visits a triangulation of each orbit, or all of them if it is `expanded`.
    pub(crate) fn triangulations(
        &self,
        journal: &Journal,
        expanded: bool,
        mut visit: impl FnMut(&[Vec<usize>]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some(Source::Weights(setting)) = &self.source else { return Ok(()) };
        let image = |simplices: &[Vec<usize>], g: &Permutation| {
            let sorted =
                |simplex: &Vec<usize>| Vec::from_iter(BTreeSet::from_iter(simplex.iter().map(|&i| g.image(i))));
            Vec::from_iter(BTreeSet::from_iter(simplices.iter().map(sorted)))
        };
        for (key, _) in self.nodes(journal)?.iter() {
            let mut open = vec![setting.triangulation(key)?];
            let mut seen = HashSet::from([open[0].clone()]);
            while let Some(simplices) = open.pop() {
                visit(&simplices)?;
                let images = setting.symmetry().iter().filter(|_| expanded).map(|g| image(&simplices, g));
                open.extend(images.filter(|image| seen.insert(image.clone())));
            }
        }
        Ok(())
    }

    /// A picture of a fan of full dimension in its span: all of it if that is possible, and else a slice.
    pub fn section(&self, journal: &Journal) -> Result<Option<Section>, Error> {
        Ok(self.tiles(journal, None)?.map(|section| section.map(|tile| (tile.key, tile.corners))))
    }

    /// Of a GIT fan, visits the code of a chamber of each orbit, or of all if it is `expanded`: for each orbit cone, whether
    /// it contains the chamber. The first code of an orbit is its least.
    pub fn codes(&self, journal: &Journal, expanded: bool, mut visit: impl FnMut(&[u32])) -> Result<(), Error> {
        let Some(arrangement) = self.arrangement() else { return Ok(()) };
        let chambers = Chambers::new(arrangement.clone());
        let group = Group::new(arrangement.cone_count(), arrangement.action());
        for (key, _) in self.nodes(journal)?.iter() {
            let cones = chambers.orbit_cones(&BitSet::from_bytes(key));
            let least =
                group.least_image(&Vec::from_iter((0..group.degree()).map(|cone| cones.contains(cone).into()))).0;
            let mut seen = HashSet::from([least.clone()]);
            let mut open = vec![least];
            while let Some(code) = open.pop() {
                visit(&code);
                let generators = group.generators().iter().filter(|_| expanded);
                let images = generators.map(|g| Vec::from_iter(g.images().iter().map(|&cone| code[cone as usize])));
                open.extend(images.filter(|image| seen.insert(image.clone())));
            }
        }
        Ok(())
    }
}
