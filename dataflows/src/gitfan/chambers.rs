//! The graph of the orbits of chambers, with their result lines.

use std::io::Write;
use std::sync::Arc;

use serde_json::{Value, json};
use zariski_algebra::git::{Arrangement, Chambers, ConeUnion, Contractions, Grading, Model, Wall};
use zariski_algebra::{BitSet, Cancel};

use crate::orbit_lines::{Lines, hexadecimal};
use crate::traversal::{Expansion, Graph};
use crate::{Error, encode};

/// For each variable and then for none, the union of the orbit cones without it.
pub type Unions = Arc<Vec<ConeUnion>>;

pub struct ChamberGraph {
    pub fan: Chambers,
    grading: Grading,
    lines: Option<Lines>,
    /// If the lines tell of walls.
    contractions: Option<Contractions>,
}

/// `prefix`, then a subset of `0..size`.
pub fn set_key(prefix: &[u8], set: &BitSet, size: usize) -> Vec<u8> {
    let mut key = prefix.to_vec();
    set.write(size, &mut key);
    key
}

/// The chambers from which all others are reached.
pub fn first_keys(fan: &Chambers, cancel: &Cancel) -> Result<Vec<Vec<u8>>, zariski_algebra::Error> {
    Ok(fan.starts(cancel)?.iter().map(|code| set_key(&[], code, fan.code_size())).collect())
}

/// A code as the number that names its orbit in results.
pub fn id(key: &[u8]) -> &[u8] {
    if key.is_empty() { &[0] } else { key }
}

impl ChamberGraph {
    pub fn new(arrangement: &Arrangement, grading: &Grading, lines: Option<Lines>, unions: Option<&Unions>) -> Self {
        let fan = Chambers::new(arrangement.clone());
        let contractions = unions.map(|unions| Contractions::new(&fan, grading, unions));
        ChamberGraph { fan, grading: grading.clone(), lines, contractions }
    }

    /// The keys `contracted` and `walls`.
    fn write_model(&self, text: &mut Vec<u8>, model: &Model, names: &[String]) {
        let named = |variables: &BitSet| Value::from_iter(variables.iter().map(|variable| &*names[variable]));
        let wall = |wall: &Wall| {
            let number = |entry: &zariski_algebra::Int| entry.to_string().parse::<Value>().unwrap_or_default();
            let neighbour =
                wall.neighbour.as_ref().map(|code| hexadecimal(id(&set_key(&[], code, self.fan.code_size()))));
            json!({
                "normal": Value::from_iter(wall.normal.iter().map(number)),
                "kind": wall.kind.name(),
                "neighbour": neighbour,
                "contracts": named(&wall.contracts),
                "extracts": named(&wall.extracts),
            })
        };
        let walls = Value::from_iter(model.walls.iter().map(wall));
        write!(text, ",\"contracted\":{},\"walls\":{walls}", named(&model.contracted))
            .expect("a vector takes any bytes");
    }
}

impl Graph for ChamberGraph {
    fn expand(&self, key: &[u8], _: &[u8], expansion: &mut Expansion, cancel: &Cancel) -> Result<(), Error> {
        let chamber = self.fan.chamber(BitSet::from_bytes(key));
        let mut neighbour = Vec::new();
        let report = |code: &BitSet| {
            neighbour.clear();
            code.write(self.fan.code_size(), &mut neighbour);
            expansion.neighbour(&neighbour, &[]);
        };
        let orbit_size = chamber.neighbours(report, cancel)?;
        expansion.record = encode(&orbit_size);
        if let Some(lines) = &self.lines {
            let shape = chamber.shape(&self.grading, lines.details, cancel)?;
            let model = self.contractions.as_ref().map(|kinds| kinds.model(&chamber, cancel)).transpose()?;
            lines.write_with(&mut expansion.text, id(key), &orbit_size, shape, |text| {
                model.iter().for_each(|model| self.write_model(text, model, &lines.names));
            });
        }
        Ok(())
    }
}
