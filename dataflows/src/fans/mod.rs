//! Fans of every kind on the one traversal: running them, reading their journals, and verifying them.

mod audit;
mod balancing;
mod graphs;
mod job;
mod picture;
mod source;
mod stored;
mod tasks;
mod verification;
mod views;

pub use job::Job;
pub use picture::Polygon;
pub use source::Frame;
pub use stored::Stored;
pub use verification::{Claims, Fault};
pub use zariski_algebra::fan::Details;

use crate::{task, traversal};

pub(crate) fn register() {
    traversal::register::<graphs::WeightGraph>();
    traversal::register::<audit::Audits>();
    task::register::<tasks::Preparation>();
    task::register::<tasks::Anchors>();
}
