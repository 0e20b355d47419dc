//! A complete fan as a caller gets it. Its orbits wait in a temporary file, since they may not fit in memory.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, BufRead, BufReader};

use serde_json::Value;
use tempfile::NamedTempFile;
use zariski_algebra::Int;
use zariski_algebra::linear::Vector;
use zariski_storage::ResultFile;

use crate::commands::computation::Sink;
use crate::commands::error::Error;
use crate::commands::summary::{Summary, count, integer, list};
use crate::fans::{Details, Stored};

/// A fan up to its group. It prints as a line of counts; [`Fan::iter`] has its cones.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fan {
    /// The number of maximal cones.
    pub cones: Int,
    /// The number of their orbits.
    pub orbits: u64,
    /// For each size, the number of orbits.
    pub orbit_sizes: BTreeMap<Int, u64>,
    /// The greatest dimension of a cone, unless there is none.
    pub dimension: Option<usize>,
    /// In a tropical variety: for each multiplicity, the number of maximal cones.
    pub multiplicities: Option<BTreeMap<Int, Int>>,
    /// The dimension of the linear space that all cones contain.
    pub lineality: usize,
    /// The number of rays modulo that space, if they were wanted.
    pub rays: Option<Int>,
    /// The numbers of small, divisorial and fibration walls, if they were wanted.
    pub walls: Option<[Int; 3]>,
    /// The number of cones of each dimension from the lineality space up, if that was wanted.
    pub f_vector: Option<Vec<Int>>,
    /// Whether nothing was taken on trust. Otherwise `proof_note` in the summary says what was.
    pub is_exact: bool,
    /// All keys, such as the `group` that was found.
    pub summary: Summary,
    lines: OrbitFile,
}

/// An orbit of maximal cones, by one of them. It prints as its line in a `.jsonl` file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// Its name, which is the same in every run of the problem.
    pub id: String,
    /// The number of its cones.
    pub orbit_size: Int,
    /// A point of the cone's relative interior.
    pub point: Vector,
    /// The inner normals of its facets, if they were wanted.
    pub facets: Option<Vec<Vector>>,
    /// Its rays modulo the lineality space, if they were wanted.
    pub rays: Option<Vec<Vector>>,
    /// In a Gröbner fan: the reduced basis, each polynomial with its leading term first.
    pub basis: Option<Vec<String>>,
    /// In a tropical variety: generators of the initial ideal.
    pub initial_ideal: Option<Vec<String>>,
    /// In a tropical variety: the dimension of its cones.
    pub dimension: Option<usize>,
    /// In a tropical variety: their multiplicity.
    pub multiplicity: Option<Int>,
    /// In a secondary fan: the simplices, as columns counted from one.
    pub triangulation: Option<Vec<Vec<usize>>>,
    /// All keys of its line, such as the `walls` of a chamber.
    pub line: Value,
}

/// A line for each orbit.
#[derive(Debug)]
pub struct OrbitFile(NamedTempFile);

impl OrbitFile {
    /// An empty one, and the sink that fills it.
    pub fn new() -> Result<(OrbitFile, Sink), Error> {
        let path = std::env::temp_dir();
        let failed = |source| zariski_storage::Error::Io { action: "make a file in", path, source };
        let file = NamedTempFile::new().map_err(failed)?;
        let sink = Sink::new(ResultFile::open(file.path())?, "jsonl".to_owned(), Some(1));
        Ok((OrbitFile(file), sink))
    }

    fn failed(&self, source: io::Error) -> Error {
        zariski_storage::Error::Io { action: "read", path: self.0.path().to_owned(), source }.into()
    }
}

impl Fan {
    pub(super) fn new(stored: Stored, asked: Details, summary: Summary, lines: OrbitFile) -> Fan {
        let tally =
            |counts: &Summary| counts.iter().map(|(key, n)| Some((Int::parse(key, 10)?, integer(n)?))).collect();
        Fan {
            cones: stored.cones(),
            orbits: stored.orbits(),
            orbit_sizes: stored.orbit_sizes,
            dimension: count(&summary, "dimension"),
            multiplicities: summary.get("multiplicities").and_then(Value::as_object).and_then(tally),
            lineality: count(&summary, "lineality").unwrap_or(0),
            rays: stored.rays.filter(|_| asked.rays),
            walls: stored.walls.filter(|_| asked.walls),
            f_vector: stored.f_vector.filter(|_| asked.f_vector),
            is_exact: summary["proof"] == "exact",
            summary,
            lines,
        }
    }

    /// The orbits, in the order in which they were found. They are read from disk, which may fail.
    pub fn iter(&self) -> impl Iterator<Item = Result<Orbit, Error>> + '_ {
        let mut lines = self.lines.0.reopen().map(|file| BufReader::new(file).lines());
        (0..self.orbits).map(move |_| {
            let line = match &mut lines {
                Ok(lines) => lines.next().unwrap_or_else(|| Err(io::ErrorKind::UnexpectedEof.into())),
                Err(error) => Err(error.kind().into()),
            };
            let orbit = line.and_then(|line| Orbit::read(&line).ok_or_else(|| io::ErrorKind::InvalidData.into()));
            orbit.map_err(|error| self.lines.failed(error))
        })
    }
}

impl Orbit {
    fn read(text: &str) -> Option<Orbit> {
        let line: Value = serde_json::from_str(text).ok()?;
        let vector = |value: &Value| list(value, integer);
        let texts = |value: &Value| list(value, |text| text.as_str().map(str::to_owned));
        let simplex = |value: &Value| list(value, |column| column.as_u64()?.try_into().ok());
        Some(Orbit {
            id: line["id"].as_str()?.to_owned(),
            orbit_size: integer(&line["orbit_size"])?,
            point: vector(&line["point"])?,
            facets: list(&line["facets"], vector),
            rays: list(&line["rays"], vector),
            basis: texts(&line["basis"]),
            initial_ideal: texts(&line["initial_ideal"]),
            dimension: count(line.as_object()?, "dimension"),
            multiplicity: integer(&line["multiplicity"]),
            triangulation: list(&line["triangulation"], simplex),
            line,
        })
    }
}

impl fmt::Display for Fan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(dimension) = self.dimension else { return formatter.write_str("the empty fan") };
        let cones = if self.cones.is_one() { "cone" } else { "cones" };
        let orbits = if self.orbits == 1 { "orbit" } else { "orbits" };
        let dimensions = self.summary.get("cones_by_dimension").and_then(Value::as_object);
        let up_to = if dimensions.is_some_and(|counts| counts.len() > 1) { "up to " } else { "" };
        write!(formatter, "{} {cones} of dimension {up_to}{dimension} in {} {orbits}", self.cones, self.orbits)
    }
}

impl fmt::Display for Orbit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.fmt(formatter)
    }
}
