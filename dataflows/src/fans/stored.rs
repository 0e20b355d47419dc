//! What a journal knows of its fan.

use std::collections::BTreeMap;

use zariski_algebra::fan::Summand;
use zariski_algebra::git::{Arrangement, Method, Symmetry};
use zariski_algebra::{Cancel, Int};
use zariski_storage::{Entries, Journal};

use super::graphs::{id, split_record};
use super::job::{Job, RAYS};
use super::source::{Frame, Source};
use crate::gitfan::counts;
use crate::orbit_lines::hexadecimal;
use crate::traversal::{LEAF, for_each_finished};
use crate::{Error, decode, gitfan};

/// The orbits that a finished, stopped or live run has found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stored {
    pub(super) source: Option<Source>,
    stage: &'static str,
    /// For each size, the number of orbits of maximal cones.
    pub orbit_sizes: BTreeMap<Int, u64>,
    /// Whether those are all.
    pub complete: bool,
    /// Of a tropical variety: for each dimension and multiplicity, the number of maximal cones.
    pub summands: Option<BTreeMap<Summand, Int>>,
    /// Whether a verification has found those multiplicities balanced.
    pub is_balanced: bool,
    /// The number of rays, modulo the lineality space, if they have been counted.
    pub rays: Option<Int>,
    /// The number of walls of each [kind](zariski_algebra::git::WallKind::ALL), if they have been counted.
    pub walls: Option<[Int; 3]>,
    /// The number of cones of each dimension from the lineality space up, if they have been counted.
    pub f_vector: Option<Vec<Int>>,
    /// The group, if it was to be found and has been.
    pub symmetry: Option<Symmetry>,
    /// Whether [`Stored::arrangement`] has all orbit cones of full dimension, and not only those that make walls.
    pub has_all_orbit_cones: bool,
}

impl Job {
    /// Reads the journal of a run of this job.
    pub fn read(&self, journal: &Journal) -> Result<Stored, Error> {
        let stage = self.stage();
        let source = self.stored_source(journal)?;
        let is_empty = matches!(&source, Some(Source::Weights(setting)) if setting.start().is_none());
        let is_done =
            |stage| is_empty || (1..=journal.tally(stage).finished).contains(&journal.tally(stage).discovered);
        let is_git = matches!(self, Job::Git(_));
        let tropical = source.as_ref().and_then(Source::tropical);
        let mut stored = Stored {
            source,
            stage,
            orbit_sizes: BTreeMap::new(),
            complete: is_done(stage),
            summands: tropical.is_some().then(BTreeMap::new),
            is_balanced: false,
            rays: None,
            walls: (is_git && is_done(counts::WALLS)).then(|| counts::sum_walls(journal)).transpose()?,
            f_vector: is_done(counts::F_VECTOR).then(|| counts::sum_cones(journal)).transpose()?,
            symmetry: gitfan::records(journal, gitfan::FINDING_SYMMETRY)?.pop(),
            has_all_orbit_cones: has_all_orbit_cones(journal)?,
        };
        for_each_finished(journal, stage, |key, record| {
            let (size, data) = split_record(record)?;
            let summand = tropical.as_ref().map(|fan| fan.summand(key, data, &Cancel::default())).transpose()?;
            stored.add_orbit(size, summand.flatten());
            Ok(())
        })?;
        if is_done(RAYS) {
            let total = stored.rays.insert(Int::ZERO);
            for_each_finished(journal, RAYS, |key, weight| {
                if key[0] == LEAF { decode(weight).map(|weight: Int| *total += &weight) } else { Ok(()) }
            })?;
        }
        Ok(stored)
    }
}

pub(super) fn has_all_orbit_cones(journal: &Journal) -> Result<bool, Error> {
    Ok(!gitfan::records(journal, gitfan::METHOD)?.contains(&Method::Walls))
}

impl Stored {
    pub(super) fn add_orbit(&mut self, size: Int, summand: Option<Summand>) {
        if let Some((summands, summand)) = self.summands.as_mut().zip(summand) {
            *summands.entry(summand).or_default() += &size;
        }
        *self.orbit_sizes.entry(size).or_default() += 1;
    }

    /// The number of orbits found.
    pub fn orbits(&self) -> u64 {
        self.orbit_sizes.values().sum()
    }

    /// The number of cones in them.
    pub fn cones(&self) -> Int {
        self.orbit_sizes.iter().fold(Int::ZERO, |sum, (size, &count)| sum + size * &Int::from(count))
    }

    /// Known once the traversal has begun.
    pub fn frame(&self) -> Option<Frame> {
        self.source.as_ref().map(Source::frame)
    }

    /// The orbit cones of a GIT fan, once they are known.
    pub fn arrangement(&self) -> Option<&Arrangement> {
        if let Some(Source::Git(arrangement, _)) = &self.source { Some(arrangement) } else { None }
    }

    /// The keys and records of the orbits, by key.
    pub(super) fn nodes(&self, journal: &Journal) -> Result<Entries, Error> {
        let mut found = Entries::default();
        for_each_finished(journal, self.stage, |key, record| {
            found.push(key, record);
            Ok(())
        })?;
        let mut order = Vec::from_iter(found.iter());
        let mut sorted = Entries::default();
        order.sort_unstable();
        order.into_iter().for_each(|(key, record)| sorted.push(key, record));
        Ok(sorted)
    }

    /// The `id` that results give to the orbit with this key.
    pub fn id(&self, key: &[u8]) -> String {
        if self.arrangement().is_some() { hexadecimal(gitfan::id(key)) } else { hexadecimal(&id(key)) }
    }
}
