//! A declared grading, and the chamber whose quotient is meant.

use serde::{Deserialize, Serialize};
use zariski_algebra::git::Problem;
use zariski_algebra::linear::Vector;
use zariski_algebra::smooth::only_chamber;
use zariski_algebra::text::{self, Document, GitInput, NamedSystem, read_class, write};

use crate::commands::computation::{lines_of, stored_document, stored_source};

/// As the manifest keeps it.
#[derive(Serialize, Deserialize)]
pub struct Grading {
    /// The lines that declare `Q`.
    declaration: Vec<String>,
    /// Integers between commas.
    class: String,
}

impl Grading {
    pub fn read(document: &Document, at: Option<&str>) -> Result<Grading, text::Error> {
        let rows = GitInput::read(document, false)?.grading;
        let several = || {
            document
                .refuse_grading("this grading has several chambers, and each gives another variety")
                .note("zariski gitfan lists them, each with a point inside")
                .help(format!("choose one by an ample class, with --at and {} entries between commas", rows.len()))
        };
        let class = at.map_or_else(|| only_chamber(&rows).ok_or_else(several), |at| read_class(at, rows.len()))?;
        Ok(Grading { declaration: lines_of(&write::matrix("Q", &rows)), class: write::vector(&class, ",") })
    }

    /// The rows and the class.
    pub fn parts(&self) -> Result<(Vec<Vector>, Vector), text::Error> {
        let rows = stored_document(&self.declaration)?.grading()?;
        let class = read_class(&self.class, rows.len())?;
        Ok((rows, class))
    }

    pub fn problem(&self, input: &NamedSystem) -> Result<Problem, text::Error> {
        let text = write::numbered_system(input) + &self.declaration.join("\n");
        Ok(GitInput::read(&Document::parse(stored_source(text))?, false)?.problem)
    }
}
