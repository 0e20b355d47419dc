//! Gröbner bases. Over the rationals the primes are tasks; over a prime field the whole basis is one.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::f4::{AnyBasis, Basis, System, lift};
use zariski_algebra::{Cancel, Random};
use zariski_storage::{Journal, Kind};

use crate::graph::{Expansion, Graph, Step};
use crate::runtime::Stage;
use crate::{Error, Runtime, decode, encode};

// The names of stages in the journal. A key is the number of a task.
/// Its one record is an [`AnyBasis`].
const BASIS: &str = "basis";
/// A record is a prime and the basis modulo it.
const PRIMES: &str = "primes";

/// A reduced Gröbner basis to compute.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Job {
    /// The generators, the field and the order.
    pub system: Arc<System>,
    /// The seed of the random choices; without one there are none, and the answer is proved.
    pub seed: Option<u64>,
}

impl Job {
    /// The basis of `system`.
    pub fn new(system: System, seed: Option<u64>) -> Job {
        Job { system: Arc::new(system), seed }
    }

    fn is_lifted(&self) -> bool {
        self.seed.is_some() && self.system.characteristic.is_zero()
    }
}

impl Graph for Job {
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let task: u64 = decode(key)?;
        let mut random = self.seed.map(|seed| Random::new(Random::new(seed).word() ^ task));
        expansion.record = match &mut random {
            Some(random) if self.is_lifted() => encode(&self.system.image(random, cancel)?),
            random => encode(&self.system.reduced_basis(random.as_mut(), cancel)?),
        };
        Ok(())
    }
}

fn run_tasks(runtime: &mut Runtime<'_>, stage: &str, job: &Job, count: u64) -> Result<(), Error> {
    runtime.traverse(Stage::new(stage, Step::Basis(job.clone())), [Ok((0..count).map(|task| encode(&task)).collect())])
}

/// The images in a journal, each read once.
#[derive(Default)]
struct Images {
    by_prime: BTreeMap<u32, Basis<u32>>,
    blocks: usize,
}

impl Images {
    fn lift(&mut self, journal: &Journal, job: &Job, cancel: &Cancel) -> Result<Option<AnyBasis>, Error> {
        for block in journal.blocks(Kind::Finished, PRIMES).skip(self.blocks) {
            for (_, record) in block?.iter() {
                self.by_prime.extend([decode::<(u32, Basis<u32>)>(record)?]);
            }
            self.blocks += 1;
        }
        Ok(lift(&self.by_prime, &job.system.order, cancel)?.map(AnyBasis::Rational))
    }
}

/// Does what the journal lacks of `job`.
pub fn run(runtime: &mut Runtime<'_>, job: &Job) -> Result<AnyBasis, Error> {
    if !job.is_lifted() {
        runtime.timed(BASIS, |runtime| run_tasks(runtime, BASIS, job, 1))?;
        return read(runtime.journal(), job)?
            .ok_or_else(|| Error::Internal("a finished basis is not in the journal".into()));
    }
    let (mut images, mut count) = (Images::default(), runtime.journal().tally(PRIMES).discovered.max(4));
    loop {
        runtime.timed(PRIMES, |runtime| run_tasks(runtime, PRIMES, job, count))?;
        if let Some(basis) = runtime.timed("lifting", |runtime| images.lift(runtime.journal(), job, runtime.stop()))? {
            return Ok(basis);
        }
        count += (count / 5 + 1).next_multiple_of(runtime.threads().max(1) as u64);
    }
}

/// The basis, if `journal` has all that it takes.
pub fn read(journal: &Journal, job: &Job) -> Result<Option<AnyBasis>, Error> {
    if job.is_lifted() {
        return Images::default().lift(journal, job, &Cancel::default());
    }
    let block = journal.blocks(Kind::Finished, BASIS).next().transpose()?;
    block.and_then(|block| block.iter().next().map(|(_, record)| decode(record))).transpose()
}
