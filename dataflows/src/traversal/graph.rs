//! What a traversal needs to know of its graph.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64_with_seed;
use zariski_algebra::Cancel;
use zariski_storage::Entries;

use crate::Error;

/// The first byte of a key in a stage with two kinds of nodes: those that lead to others, and those that count.
pub const BRANCH: u8 = 0;
pub const LEAF: u8 = 1;

/// A directed graph whose nodes are named by canonical keys. A list of independent tasks is one without edges.
///
/// An expansion depends on its arguments alone: any worker may repeat it after a crash.
pub trait Graph: Send + Sync {
    /// Reports the neighbours and the result of the node `key`, which was discovered with `data`.
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error>;

    /// Writes the line of a finished node again. A graph whose nodes carry data must do so from the `record`.
    fn describe(&self, key: &[u8], _record: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        self.expand(key, &[], expansion, cancel)
    }
}

/// A description of a graph that can be sent to other processes.
pub trait GraphSource: Serialize + DeserializeOwned {
    /// Tells this kind of graph from all others.
    const NAME: &str;

    fn build(&self) -> Result<Arc<dyn Graph>, Error>;
}

/// What the expansions of a batch of nodes yield.
pub struct Expansion {
    /// The neighbours, by the shard that owns them.
    pub(crate) neighbours: Vec<Entries>,
    /// The result of the present node, for the journal.
    pub record: Vec<u8>,
    /// For the result file, if there is one: a line for each node of the batch.
    pub text: Vec<u8>,
}

/// The shard that owns `key`.
pub fn owner(key: &[u8], shards: usize) -> usize {
    // The seed keeps this independent of the hash within a shard.
    if shards == 1 { 0 } else { ((u128::from(xxh3_64_with_seed(key, 1)) * shards as u128) >> 64) as usize }
}

impl Expansion {
    pub(crate) fn new(shards: usize) -> Expansion {
        Expansion { neighbours: vec![Entries::default(); shards], record: Vec::new(), text: Vec::new() }
    }

    /// Reports a neighbour. If it is new, it will be expanded with `data`.
    #[inline]
    pub fn neighbour(&mut self, key: &[u8], data: &[u8]) {
        let shard = owner(key, self.neighbours.len());
        self.neighbours[shard].push(key, data);
    }
}
