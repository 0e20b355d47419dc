//! Whether the scheme of an ideal is smooth on a semistable locus.
//!
//! The supports of the Jacobian minors may leave no semistable point. Around a minimal face the relations can often be
//! solved, which makes it an open part of an affine space. A complete intersection that is singular usually shows it on
//! a small face. What is left is covered by the charts on which independent variables do not vanish, and the torus
//! moves those to one. Over the rationals a complete intersection is tried modulo a prime first: if the grading is
//! pointed, the quotient is proper over the integers, so a singular point would have an image there. Over
//! other fields the question goes to [`crate::smooth`] at once.

use std::collections::BTreeSet;

use super::anticanonical::has_expected_dimension;
use super::cells::has_semistable_zero;
use super::minimal_faces::MinimalFaces;
use super::substitution::without_solved_variables;
use super::supports::{Branch, Supports, support, term_supports};
use super::{FaceTest, Problem, Semistable};
use crate::cone::Combinations;
use crate::f4::System;
use crate::linear::transpose;
use crate::polynomial::{Ideal, Order, Ring};
use crate::smooth::{Cell, Chart, Join, Method, Scheme, Slice};
use crate::{BitSet, Cancel, Error, Random};

/// The faces on which solving for variables may fail before it is given up.
const PATIENCE: usize = 64;
/// The faces that are searched for a singular point before the charts are.
const MAX_TESTS: usize = 64;

impl Semistable {
    /// Whether the scheme is smooth on this locus of `problem`.
    pub fn is_smooth(&self, problem: &Problem, cancel: &Cancel) -> Result<bool, Error> {
        if !problem.ideal().extension().is_prime_field() {
            let rows = transpose(problem.grading().columns(), problem.grading().rank());
            let scheme = Scheme::semistable(problem.ideal().extended(), &rows, &self.class)?;
            return Ok(decide(&scheme, cancel)?.is_some());
        }
        let system = problem.system();
        let mut combinations = Combinations::new(problem.grading().columns(), &self.class);
        let is_proper = problem.grading().in_lineality().is_empty();
        let may_be_complete = system.generators.len() + problem.grading().rank() <= system.variables;
        let dependent = if may_be_complete { problem.with_jacobian_minors(cancel)? } else { None };
        if let Some(dependent) = &dependent
            && !may_have_point(dependent, &mut combinations, cancel)?
        {
            return Ok(true);
        }
        let mut faces = Vec::new();
        for face in &self.minimal_faces {
            // Once so many have failed, the others are unlikely to be open parts of affine spaces.
            let is_open =
                faces.len() < PATIENCE && without_solved_variables(&system, face, cancel)?.generators.is_empty();
            faces.extend((!is_open).then(|| face.clone()));
        }
        if faces.is_empty() {
            return Ok(true);
        }
        let is_rational = system.is_rational();
        if let Some(dependent) = &dependent {
            let image = if is_rational { dependent.modular()? } else { dependent.clone() };
            if let Some(face) = MinimalFaces::new(&image, &self.class, cancel).first(MAX_TESTS)?
                && FaceTest::new(&dependent.on_face(&face)?).is_a_face(&face, cancel)?
                && has_expected_dimension(&problem.ideal().extended(), is_proper, cancel)?
            {
                return Ok(false);
            }
            let has_zero = || has_semistable_zero(&image.system().normalised()?, &combinations, cancel);
            if (is_proper || !is_rational) && !has_zero()? {
                return Ok(true);
            }
        } else if is_rational && is_proper && may_be_complete && self.has_smooth_image(problem, cancel)? {
            return Ok(true);
        }
        for chart in charts(&faces, &mut combinations) {
            if smooth_dimension(&on_chart(problem, &chart)?, cancel)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the Jacobian matrix has independent rows on the whole semistable locus modulo some prime.
    fn has_smooth_image(&self, problem: &Problem, cancel: &Cancel) -> Result<bool, Error> {
        let problem = problem.modular()?;
        let faces = MinimalFaces::new(&problem, &self.class, cancel).find(usize::MAX)?;
        for chart in charts(&faces, &mut Combinations::new(problem.grading().columns(), &self.class)) {
            let system = on_chart(&problem, &chart)?;
            let expected = system.variables.checked_sub(system.generators.len());
            if smooth_dimension(&system, cancel)?.is_none_or(|found| found.is_some() && found != expected) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Problem {
    /// A rational problem modulo a prime that divides no coefficient.
    fn modular(&self) -> Result<Problem, Error> {
        let image = self.system().modular(&mut Random::new(0));
        let ring = Ring::new(image.field(), image.variables, Order::Grevlex);
        Ok(self.with_ideal(Ideal::new(&ring, &image.generators)?))
    }

    /// With only the terms that survive on `face`.
    fn on_face(&self, face: &BitSet) -> Result<Problem, Error> {
        let system = self.system().normalised()?;
        let ring = Ring::new(system.field(), system.variables, Order::Grevlex);
        let restrict = |f| ring.import(f, |exponents| support(exponents).is_subset(face).then(|| exponents.to_vec()));
        let generators = system.generators.iter().map(restrict).collect::<Result<Vec<_>, _>>()?;
        Ok(self.with_ideal(Ideal::new(&ring, &generators)?))
    }
}

/// False only if the supports of the relations leave no face whose cone has the class.
fn may_have_point(problem: &Problem, combinations: &mut Combinations, cancel: &Cancel) -> Result<bool, Error> {
    let variables = problem.ideal().variables();
    let supports = Supports::new(variables, term_supports(problem.ideal()));
    let Some(root) = supports.propagated(Branch::within(BitSet::full(variables))) else { return Ok(false) };
    let wanted = |face: &BitSet| cancel.check().map(|()| combinations.support(face).is_some());
    Ok(!supports.largest_faces(root, 1, wanted, |_| Ok(None))?.is_empty())
}

/// In each face, independent variables whose cone has the class.
fn charts(faces: &[BitSet], combinations: &mut Combinations) -> Vec<BitSet> {
    BTreeSet::from_iter(faces.iter().filter_map(|face| combinations.support(face))).into_iter().collect()
}

/// A scheme that is smooth exactly if the variety is where the variables of `chart` do not vanish.
fn on_chart(problem: &Problem, chart: &BitSet) -> Result<System, Error> {
    let input = problem.ideal().extended();
    let cell = Cell { zeros: BitSet::empty(input.coordinates()), units: chart.clone() };
    Ok(Slice::new(&input, problem.grading().columns(), &cell).restrict(&input.system)?.system)
}

/// Nothing if the scheme is singular, and else its dimension unless it is empty.
fn smooth_dimension(system: &System, cancel: &Cancel) -> Result<Option<Option<usize>>, Error> {
    let system = without_solved_variables(system, &BitSet::empty(system.variables), cancel)?;
    decide(&Scheme::affine(&system)?, cancel)
}

/// The same of any scheme.
fn decide(scheme: &Scheme, cancel: &Cancel) -> Result<Option<Option<usize>>, Error> {
    let root = Chart::root(scheme, Method::Auto);
    let mut random = Random::new(0);
    loop {
        let step = root.search(random.word(), cancel)?;
        match settle(step.join, &mut random, cancel)? {
            Verdict::Holds => return Ok(Some(step.dimension)),
            Verdict::Singular => return Ok(None),
            Verdict::Open => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Holds,
    Open,
    Singular,
}

/// Goes through a tree of charts on this thread.
fn settle(join: Join, random: &mut Random, cancel: &Cancel) -> Result<Verdict, Error> {
    let (charts, neutral) = match join {
        Join::Singular(_) => return Ok(Verdict::Singular),
        Join::Failed => return Ok(Verdict::Open),
        Join::All(charts) | Join::Cover(charts) => (charts, Verdict::Holds),
        Join::Any(charts) => (charts, Verdict::Open),
    };
    for chart in &charts {
        let verdict = settle(chart.search(random.word(), cancel)?.join, random, cancel)?;
        if verdict != neutral {
            return Ok(verdict);
        }
    }
    Ok(neutral)
}
