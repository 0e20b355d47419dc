//! The stages of a fan of weights as graphs: their keys and records.
//!
//! Keys, data and records are stored in journals. Changing one needs a new format version.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;
use zariski_algebra::fan::{Faces, Fan, Search, Setting};
use zariski_algebra::linear::Vector;
use zariski_algebra::{Cancel, Int};

use crate::orbit_lines::Lines;
use crate::traversal::{Expansion, Graph, GraphSource, LEAF};
use crate::{Error, decode, encode};

#[derive(Clone, Serialize, Deserialize)]
pub enum WeightGraph {
    /// The key of an orbit, to its size followed by its data.
    Cones(Arc<Setting>, Option<Lines>),
    /// A branch is an orbit of cones. A leaf is a canonical ray, to the size of its orbit.
    Rays(Arc<Setting>),
    /// A branch is an orbit of cones. A leaf is the name of a face, to its dimension and the size of its orbit.
    Faces(Arc<Setting>),
    /// A node of the search for seeds, to the seed that it has found, if any.
    Search(Arc<Setting>),
}

impl GraphSource for WeightGraph {
    const NAME: &str = "zariski fan of weights";

    fn build(&self) -> Result<Arc<dyn Graph>, Error> {
        Ok(match self {
            WeightGraph::Cones(setting, lines) => Arc::new(ConeGraph { fan: setting.fan(), lines: lines.clone() }),
            WeightGraph::Rays(setting) => Arc::new(RayGraph { fan: setting.fan(), canonical: setting.ray_orbits() }),
            WeightGraph::Faces(setting) => Arc::new(FaceGraph { fan: setting.fan(), faces: setting.faces() }),
            WeightGraph::Search(setting) => {
                Arc::new(SearchGraph(setting.search().ok_or(zariski_algebra::Error::Node)?))
            }
        })
    }
}

/// The size of an orbit and its data.
pub fn split_record(record: &[u8]) -> Result<(Int, &[u8]), Error> {
    postcard::take_from_bytes(record).map_err(|error| Error::Internal(format!("a record cannot be read: {error}")))
}

/// Keys can be long, so results name an orbit by this hash.
pub fn id(key: &[u8]) -> [u8; 16] {
    xxh3_128(key).to_le_bytes()
}

pub struct ConeGraph {
    pub fan: Arc<dyn Fan>,
    pub lines: Option<Lines>,
}

impl Graph for ConeGraph {
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let orbit = self.fan.visit(key, data, &mut |key, data| expansion.neighbour(key, data), cancel)?;
        let record = [encode(&orbit.size), orbit.data].concat();
        self.describe(key, &record, expansion, cancel).map(|()| expansion.record = record)
    }

    fn describe(&self, key: &[u8], record: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        if let Some(lines) = &self.lines {
            let (size, data) = split_record(record)?;
            lines.write(&mut expansion.text, &id(key), &size, self.fan.shape(key, data, lines.details, cancel)?);
        }
        Ok(())
    }
}

struct RayGraph<F> {
    fan: Arc<dyn Fan>,
    canonical: F,
}

impl<F: Fn(&[Int]) -> (Vector, Int) + Send + Sync> Graph for RayGraph<F> {
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        if let [LEAF, ray @ ..] = key {
            expansion.record = encode(&(self.canonical)(&decode::<Vector>(ray)?).1);
            return Ok(());
        }
        for ray in self.fan.rays(&key[1..], data, cancel)? {
            expansion.neighbour(&encode(&(LEAF, (self.canonical)(&ray).0)), &[]);
        }
        expansion.record.clear();
        Ok(())
    }
}

struct FaceGraph {
    fan: Arc<dyn Fan>,
    faces: Faces,
}

impl Graph for FaceGraph {
    fn expand(&self, key: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        if let [LEAF, name @ ..] = key {
            expansion.record = encode(&self.faces.weight(name)?);
            return Ok(());
        }
        expansion.record.clear();
        let report = |name: &[u8]| expansion.neighbour(&[&[LEAF], name].concat(), &[]);
        Ok(self.faces.names(&self.fan.rays(&key[1..], data, cancel)?, report, cancel)?)
    }
}

struct SearchGraph(Arc<dyn Search>);

impl Graph for SearchGraph {
    fn expand(&self, _: &[u8], data: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let found = self.0.visit(data, &mut |key, data| expansion.neighbour(key, data), cancel)?;
        expansion.record = encode(&found);
        Ok(())
    }
}
