//! The chambers of the resonance arrangement, whose hyperplanes are all sums of coordinates.
//!
//! `cargo run --example arrangement -- DIMENSION DIRECTORY [PROCESSES [HOST…]]` writes a line for each chamber
//! to `DIRECTORY.jsonl`. Kill it, and the same command goes on.

use std::path::Path;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::cone::Cone;
use zariski_algebra::linear::{Vector, negated};
use zariski_dataflows::custom::{self, Traversal};
use zariski_dataflows::{Error, Options};

/// Distinct primitive normals, all positive at some point.
#[derive(Serialize, Deserialize)]
struct Arrangement {
    normals: Vec<Vector>,
}

#[derive(Serialize, Deserialize)]
struct Chamber {
    point: String,
    walls: usize,
}

impl Traversal for Arrangement {
    const NAME: &str = "hyperplane arrangement";
    /// For each hyperplane, whether the chamber lies on its positive side.
    type Key = Vec<bool>;
    type Data = ();
    type Record = Chamber;

    fn starts(&self) -> Vec<(Vec<bool>, ())> {
        vec![(vec![true; self.normals.len()], ())]
    }

    fn expand(
        &self,
        sides: Vec<bool>,
        (): (),
        neighbour: &mut dyn FnMut(Vec<bool>, ()),
        _: &Cancel,
    ) -> Result<Chamber, Error> {
        let inward = |(normal, &side): (&Vector, &bool)| if side { normal.clone() } else { negated(normal) };
        let inequalities: Vec<Vector> = self.normals.iter().zip(&sides).map(inward).collect();
        let cone = Cone::from_inequalities(self.normals[0].len(), &inequalities, &[]);
        let walls = cone.facets();
        for wall in &walls {
            neighbour(sides.iter().zip(&inequalities).map(|(side, normal)| side ^ (normal == wall)).collect(), ());
        }
        Ok(Chamber { point: format!("{:?}", cone.interior_point()), walls: walls.len() })
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    custom::serve_if_worker::<Arrangement>();
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [dimension, directory, rest @ ..] = &arguments[..] else {
        return Err("give a dimension and a directory".into());
    };
    let dimension @ 1..=16u32 = dimension.parse()? else { return Err("the dimension is from 1 to 16".into()) };
    let normals = (1..1u32 << dimension).map(|set| (0..dimension).map(|i| (set >> i & 1).into()).collect()).collect();

    let mut options = Options::default();
    if let [processes, hosts @ ..] = rest {
        options.placement.processes = processes.parse()?;
        options.placement.hosts = hosts.to_vec();
    }
    let results = format!("{directory}.jsonl");
    let outcome = custom::run(&Arrangement { normals }, Path::new(directory), &options, Some(Path::new(&results)))?;

    let mut chambers = 0;
    let mut walls = 0;
    outcome.for_each(|_, chamber| (chambers, walls) = (chambers + 1, walls + chamber.walls))?;
    println!("{chambers} chambers, {} walls", walls / 2);
    Ok(())
}
