//! A graph of known size that costs nothing to expand, for measuring and testing the runtime itself.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_storage::Entries;

use crate::traversal::{self, Expansion, Graph, GraphSource, Stage};
use crate::{Error, Runtime};

const STAGE: &str = "synthetic";

/// The product of cycles of these lengths: a node has two neighbours in each direction.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Torus(pub Vec<u64>);

impl Torus {
    /// Visits every node, and returns their number.
    pub fn traverse(&self, runtime: &mut Runtime<'_>) -> Result<u64, Error> {
        let mut stage = Stage::new(STAGE, self.clone());
        stage.limited = true;
        runtime.timed(STAGE, |runtime| stage.traverse(runtime, [Ok(Entries::from_iter([[0; 8]]))]))?;
        Ok(runtime.journal().tally(STAGE).finished)
    }
}

pub(crate) fn register() {
    traversal::register::<Torus>();
}

impl GraphSource for Torus {
    const NAME: &str = "zariski torus";

    fn build(&self) -> Result<Arc<dyn Graph>, Error> {
        Ok(Arc::new(self.clone()))
    }
}

impl Graph for Torus {
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, _: &Cancel) -> Result<(), Error> {
        let node = u64::from_le_bytes(key.try_into().expect("a key is a word"));
        let mut stride = 1;
        for &length in &self.0 {
            let position = node / stride % length;
            for next in [(position + 1) % length, (position + length - 1) % length] {
                expansion.neighbour(&(node - position * stride + next * stride).to_le_bytes(), &[]);
            }
            stride *= length;
        }
        Ok(())
    }
}
