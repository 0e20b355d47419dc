//! Drawings of a run, and the page that shows them.

mod fan;
mod figure;
mod history;
mod label;
mod layout;
mod page;
mod section;
mod svg;
mod tree;

pub use page::page;
use zariski_algebra::text::read_class;
use zariski_dataflows::commands::Computation;
use zariski_dataflows::fans::Job;
use zariski_storage::{Journal, RunDirectory};

use self::figure::Figure;
use crate::failure::Failure;

/// The figures of what `computation` has loaded from `journal`, and then those of the run's past. `at` is a class through
/// which a GIT fan is to be sliced.
pub fn figures(
    directory: &RunDirectory,
    computation: &dyn Computation,
    journal: &Journal,
    at: Option<&str>,
) -> Result<Vec<Figure>, Failure> {
    let class = match (computation.fan(), at) {
        (_, None) => None,
        (Some(Job::Git(job)), Some(text)) => Some(read_class(text, job.problem.grading().user_dimension())?),
        _ => return Err(Failure::input("--at names a class of a GIT fan, and this is a run of another command")),
    };
    let mut figures = Vec::new();
    if let Some((job, fan)) = computation.fan().zip(computation.cones()) {
        figures.extend(fan::figures(job, fan, journal, class.as_deref())?);
    }
    figures.extend(computation.tree(journal)?.and_then(|(title, tree)| tree::figure(title, &tree)));
    figures.extend(history::figures(&directory.history()));
    Ok(figures)
}
