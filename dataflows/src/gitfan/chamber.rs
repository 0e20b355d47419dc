//! The GIT cone of one class and the properties of its quotient, without the fan.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use zariski_algebra::git::{Problem, Semistable};
use zariski_algebra::linear::Vector;
use zariski_algebra::{BitSet, Int};

use super::class_steps::Part;
use super::graphs::GitGraph;
use super::stages::single;
use crate::{Error, Runtime};

const MINIMAL_FACES: &str = "minimal faces";
/// What a minimal face takes in memory, in the search and in the copies of the answer.
const FACE_BYTES: usize = 512;

/// A class of the grading group.
#[derive(Clone, Debug)]
pub enum Class {
    /// An entry for each row of the user's grading.
    Given(Vector),
    /// That of a complete intersection, in the grading with these rows.
    Anticanonical(Vec<Vector>),
}

/// What is asked about a class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Job {
    /// The ideal and the grading. The group plays no part.
    pub problem: Arc<Problem>,
    /// The class.
    pub class: Class,
    /// Whether the rays of the cone are wanted.
    pub rays: bool,
    /// Whether the smoothness of the semistable locus is.
    pub smooth: bool,
}

/// The GIT cone of a class and its quotient, in the user's coordinates. All lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// The class.
    pub class: Vector,
    /// The dimension of the cone.
    pub dimension: usize,
    /// The inner normals of its facets.
    pub facets: Vec<Vector>,
    /// A basis of the forms that vanish on it.
    pub equations: Vec<Vector>,
    /// A basis of the largest linear space in it.
    pub lineality: Vec<Vector>,
    /// Its rays modulo that space, if they were wanted.
    pub rays: Option<Vec<Vector>>,
    /// The minimal a-faces whose cone contains the class.
    pub minimal_faces: Vec<BitSet>,
    /// The variables that all those have.
    pub contracted: Vec<usize>,
    /// Whether the quotient is geometric, with finite stabilisers.
    pub stable: bool,
    /// Whether the torus acts freely.
    pub free: bool,
    /// Whether the semistable locus is smooth, if that was wanted.
    pub quasismooth: Option<bool>,
    /// For the anticanonical class: whether it is ample on a variety with this Cox ring.
    pub fano: Option<bool>,
}

impl Job {
    /// The cone of `class`, without its rays and without the test of smoothness.
    pub fn new(problem: Problem, class: Class) -> Job {
        Job { problem: Arc::new(problem), class, rays: false, smooth: false }
    }

    /// Does what the journal lacks.
    pub fn run(&self, runtime: &mut Runtime<'_>) -> Result<Answer, Error> {
        let step = |part: Part| GitGraph::Chamber(Arc::clone(&self.problem), part);
        let grading = self.problem.grading();
        let (fano, class) = match &self.class {
            Class::Given(class) => (None, class.clone()),
            Class::Anticanonical(rows) => {
                single(runtime, "anticanonical class", step(Part::Anticanonical(rows.clone())))
                    .map(|(fano, class): (bool, Vector)| (Some(fano), class))?
            }
        };
        if class.len() != grading.user_dimension() {
            return Err(zariski_algebra::Error::Outside(class).into());
        }
        let most = runtime.memory_limit() / FACE_BYTES;
        let locus = single(runtime, MINIMAL_FACES, step(Part::Locus(class.clone(), most)));
        if let Err(Error::Algebra(zariski_algebra::Error::MinimalFaces(most))) = locus {
            let bytes = Int::from(most + 1) * FACE_BYTES.into();
            runtime.reserve(MINIMAL_FACES, &bytes, format!("the class has more than {most} minimal faces"))?;
        }
        let locus: Arc<Semistable> = locus?;
        let rays: Option<Vec<Vector>> =
            self.rays.then(|| single(runtime, "rays", step(Part::Rays(Arc::clone(&locus))))).transpose()?;
        let quasismooth = self
            .smooth
            .then(|| single(runtime, "smoothness", step(Part::Smoothness(Arc::clone(&locus)))))
            .transpose()?;
        let points = |points: Vec<Vector>| sorted(points.iter().map(|point| grading.user_point(point)).collect());
        Ok(Answer {
            class,
            dimension: locus.cone.dimension(),
            facets: sorted(locus.cone.facets().iter().map(|facet| grading.user_form(facet)).collect()),
            equations: sorted(grading.user_equations(&locus.cone.equations())),
            lineality: points(locus.cone.lineality()),
            rays: rays.map(points),
            minimal_faces: locus.minimal_faces.clone(),
            contracted: locus.contracted().iter().collect(),
            stable: locus.is_stable,
            free: locus.is_free,
            quasismooth,
            fano,
        })
    }
}

fn sorted(mut vectors: Vec<Vector>) -> Vec<Vector> {
    vectors.sort_unstable();
    vectors
}
