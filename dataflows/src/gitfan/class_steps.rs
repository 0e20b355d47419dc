//! The questions about one class, and their records.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::git::{Problem, Semistable};
use zariski_algebra::linear::{Vector, apply};

use crate::encode;

/// The steps, each a single task.
#[derive(Clone, Serialize, Deserialize)]
pub enum Part {
    Anticanonical(Vec<Vector>),
    /// With the most faces that may be held.
    Locus(Vector, usize),
    Rays(Arc<Semistable>),
    Smoothness(Arc<Semistable>),
}

impl Part {
    /// The record of the task.
    pub fn compute(&self, problem: &Problem, cancel: &Cancel) -> Result<Vec<u8>, zariski_algebra::Error> {
        use zariski_algebra::Error::{NoAnticanonicalClass, Outside};
        Ok(match self {
            Part::Anticanonical(rows) => {
                let class = apply(rows, &problem.anticanonical_monomial(cancel)?.ok_or(NoAnticanonicalClass)?);
                encode(&(problem.is_ample_on_a_model(&class), class))
            }
            Part::Locus(class, most) => {
                encode(&Semistable::of(problem, class, *most, cancel)?.ok_or_else(|| Outside(class.clone()))?)
            }
            Part::Rays(locus) => encode(&locus.cone.rays(cancel)?),
            Part::Smoothness(locus) => encode(&locus.is_smooth(problem, cancel)?),
        })
    }
}
