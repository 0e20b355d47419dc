//! The kinds of the walls and the f-vector: what they need before the traversal, and their sums after it.

use std::sync::Arc;

use zariski_algebra::git::{Arrangement, ConeUnion, WallSearch};
use zariski_algebra::{Cancel, Int};
use zariski_storage::Journal;

use super::chambers::Unions;
use super::graphs::GitGraph;
use super::job::Job;
use crate::traversal::{LEAF, Stage, for_each_finished};
use crate::{Error, Runtime, decode, encode};

const CONTRACTIONS: &str = "contractions";
pub const WALLS: &str = "walls";
pub const F_VECTOR: &str = "f-vector";

/// Refuses what stored orbit cones cannot tell.
pub fn require_ideal(job: &Job) -> Result<(), Error> {
    match job.orbit_cones {
        Some(_) => Err(zariski_algebra::Error::OnlyStoredCones("the kinds of walls".to_owned()).into()),
        None => Ok(()),
    }
}

pub fn unions(runtime: &mut Runtime<'_>, job: &Job, arrangement: &Arrangement) -> Result<Unions, Error> {
    require_ideal(job)?;
    let keys = Vec::from_iter((0..=job.problem.ideal().variables()).map(|variable| encode(&variable)));
    let step = GitGraph::Unions(Arc::clone(&job.problem), Arc::new(arrangement.region().clone()));
    runtime
        .timed(CONTRACTIONS, |runtime| Stage::new(CONTRACTIONS, step).traverse(runtime, [Ok(keys.iter().collect())]))?;
    stored_unions(runtime.journal(), job, arrangement)
}

/// What the journal lacks is computed on this thread.
pub fn stored_unions(journal: &Journal, job: &Job, arrangement: &Arrangement) -> Result<Unions, Error> {
    require_ideal(job)?;
    let mut unions = vec![None; job.problem.ideal().variables() + 1];
    for_each_finished(journal, CONTRACTIONS, |key, record| {
        unions[decode::<usize>(key)?] = Some(decode(record)?);
        Ok(())
    })?;
    let search = std::cell::LazyCell::new(|| WallSearch::new(&job.problem));
    let complete = |(variable, known): (usize, Option<ConeUnion>)| match known {
        Some(union) => Ok(union),
        None => ConeUnion::without(variable, &job.problem, &search, arrangement.region(), &Cancel::default()),
    };
    Ok(Arc::new(unions.into_iter().enumerate().map(complete).collect::<Result<_, _>>()?))
}

/// The number of walls of each kind, from a complete stage.
pub fn sum_walls(journal: &Journal) -> Result<[Int; 3], Error> {
    let mut halves = [Int::ZERO; 3];
    for_each_finished(journal, WALLS, |_, record| {
        halves.iter_mut().zip(decode::<[Int; 3]>(record)?).for_each(|(sum, count)| *sum += &count);
        Ok(())
    })?;
    Ok(halves.map(|sum| sum / 2.into()))
}

/// The number of cones of each dimension, from a complete stage.
pub fn sum_cones(journal: &Journal) -> Result<Vec<Int>, Error> {
    let mut counts = Vec::new();
    for_each_finished(journal, F_VECTOR, |key, record| {
        if key[0] == LEAF {
            let (dimension, weight): (usize, Int) = decode(record)?;
            counts.resize(counts.len().max(dimension + 1), Int::ZERO);
            counts[dimension] += &weight;
        }
        Ok(())
    })?;
    Ok(counts)
}
