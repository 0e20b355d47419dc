//! The reading and the manifest of Gröbner, tropical and secondary fans.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use zariski_algebra::text::{self, Document, FanInput, FanKind};
use zariski_storage::{Manifest, RunDirectory};

use super::computation::{Computation, lines_of, stored_document, stored_problem};
use super::error::Error;
use super::fan::FanRun;
use crate::fans::{Details, Job};

pub const GROEBNER: &str = "groebner-fan";
pub const TROPICAL: &str = "tropical";
pub const SECONDARY: &str = "secondary-fan";

/// Comments, layout and the names of the variables leave no trace here, so they do not make another problem.
#[derive(Serialize, Deserialize)]
struct Specification {
    kind: FanKind,
    /// The lines of a file of declarations.
    declarations: Vec<String>,
}

impl Specification {
    fn run(&self, names: &[String]) -> Result<FanRun, text::Error> {
        let FanInput { problem, symmetry, extension, .. } =
            FanInput::read(self.kind, &stored_document(&self.declarations)?, true)?;
        if self.kind != FanKind::Secondary && names.len() != problem.ambient() {
            return Err(text::Error::new("the manifest has the wrong number of names"));
        }
        let mut run = FanRun::new(Job::Weights { problem, symmetry, names: names.to_vec() });
        run.extension = extension;
        Ok(run)
    }
}

/// What the options of the three commands have in common.
pub struct Wanted {
    pub kind: FanKind,
    pub no_symmetry: bool,
    pub facets: bool,
    pub rays: bool,
    pub f_vector: bool,
}

pub fn pose(command: &str, document: &Document, wanted: Wanted) -> Result<(FanRun, Manifest), Error> {
    let input = FanInput::read(wanted.kind, document, !wanted.no_symmetry)?;
    input.notes.iter().for_each(|note| tracing::warn!("{note}"));
    let specification = Specification { kind: wanted.kind, declarations: lines_of(&input.declarations()) };
    let mut run = specification.run(&input.names)?;
    let mut details = Details::default();
    details.facets = wanted.facets;
    details.rays = wanted.rays;
    details.f_vector = wanted.f_vector;
    run.configure(details, 0)?;
    run.blame = Box::new(move |error| match error {
        crate::Error::Algebra(error) => Some(input.explain(error)),
        _ => None,
    });
    Ok((run, Manifest::new(command, json!(specification), Value::Null)))
}

pub fn restore(directory: &RunDirectory, variables: &[String]) -> Result<Box<dyn Computation>, text::Error> {
    Ok(Box::new(stored_problem::<Specification>(directory)?.run(variables)?))
}
