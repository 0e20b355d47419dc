//! The nodes of a proof. Each is settled by one step, which makes a choice and may leave further charts.
//!
//! Searching finds the choice; taking the step proves what it claims, whatever the choice was. So the choices are a
//! certificate, and to check one is to take its steps again.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::candidates::{Candidates, Criterion, Refinement, lifted_points};
use super::choice::Choice;
use super::covering::Covering;
use super::hybrid::Embedding;
use super::locus::Locus;
use super::minors::Pivots;
use super::points::{self, Rank};
use super::scheme::{Ambient, Scheme};
use super::slice::Slice;
use super::space::Space;
use super::variety::Variety;
use super::witness::Witness;
use super::{Poly, components};
use crate::f4::System;
use crate::{Cancel, Error, Random};

/// How the rank of the Jacobian matrix is bounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// By minors or projections, whichever suits the equations.
    #[default]
    Auto,
    /// By descent, until at most this codimension is left.
    Hybrid(usize),
    /// By all minors, in the variety's own field.
    Jacobian,
}

/// What settles a chart.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Join {
    /// It holds if all these do.
    All(Vec<Chart>),
    /// It holds if one of these does. They are best tried in turn.
    Any(Vec<Chart>),
    /// It holds if all these do, or some whose [`Chart::cover`] holds.
    Cover(Vec<Chart>),
    /// The scheme is singular.
    Singular(Witness),
    /// This way gives no proof.
    Failed,
}

/// A step that was taken.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inference {
    /// What it did.
    pub choice: Choice,
    /// The dimension of the part or the locus that it found, unless that is empty.
    pub dimension: Option<usize>,
    /// What is left to do.
    pub join: Join,
}

/// A claim to be proved.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chart {
    pub(super) claim: Claim,
    pub(super) method: Method,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Claim {
    Smooth {
        system: Box<System>,
        space: Space,
        depth: usize,
    },
    RestIsSmooth(Arc<Variety>),
    RationalRank(Arc<Variety>),
    /// Never proved, but it may be refuted quickly.
    Lift(Arc<Variety>),
    RankOnLocus(Box<Candidates>),
    RankOnChart(Embedding),
    Covered(Embedding, Vec<Embedding>),
    /// A scheme over an infinite field is smooth.
    Specialisable(Arc<Covering>),
    /// It is smooth on each cell, in its own field.
    Cells(Arc<Covering>),
    /// As [`Claim::Lift`], for each cell.
    LiftOnCells(Arc<Covering>),
    /// A claim about the points of one cell, in the variables of its chart.
    OnCell(Arc<Slice>, Box<Claim>),
    /// A claim about an image, whose singular points prove nothing.
    OnImage(Box<Claim>),
}

/// Singular points, if they are that.
fn conclude(variety: &Variety, ideal: Option<Vec<Poly>>, cancel: &Cancel) -> Result<Join, Error> {
    let Some(ideal) = ideal.filter(|_| !variety.is_image) else { return Ok(Join::Failed) };
    let proved = points::are_singular(variety, &ideal, cancel)?;
    Ok(if proved { Join::Singular(Witness { depth: variety.depth, ideal }) } else { Join::Failed })
}

impl Chart {
    /// The claim that a scheme is smooth.
    pub fn root(scheme: &Scheme, method: Method) -> Chart {
        let smooth = |space| Claim::Smooth { system: Box::new(scheme.system.clone()), space, depth: 0 };
        let claim = match &scheme.ambient {
            Ambient::Affine => smooth(Space::Affine),
            Ambient::Cone => smooth(Space::Cone),
            Ambient::Cells(covering) => {
                let is_modular = method == Method::Auto || (method != Method::Jacobian && covering.action.rank() > 0);
                let claim = if is_modular && !covering.input.is_finite() { Claim::Specialisable } else { Claim::Cells };
                claim(Arc::clone(covering))
            }
        };
        Chart { claim, method }
    }

    /// The claim that `charts`, which are of this one's [`Join::Cover`], cover it.
    pub fn cover<'a>(&self, charts: impl Iterator<Item = &'a Chart>) -> Option<Chart> {
        let embedding = |chart: &Chart| {
            if let Claim::RankOnChart(embedding) = chart.claim.innermost() { Some(embedding.clone()) } else { None }
        };
        let covered = Claim::Covered(embedding(self)?, charts.map(embedding).collect::<Option<_>>()?);
        Some(self.sub(self.claim.around(covered)))
    }

    pub(super) fn sub(&self, claim: Claim) -> Chart {
        Chart { claim, method: self.method }
    }

    /// The claim of the rank, to be proved in the variety's own field.
    pub(super) fn rank(&self, variety: Arc<Variety>) -> Chart {
        let criterion = match self.method {
            Method::Hybrid(_) => {
                return self.sub(Claim::RankOnChart(Embedding {
                    variety,
                    pivots: Pivots::default(),
                    units: Vec::new(),
                }));
            }
            Method::Auto => Criterion::best_for(&variety),
            Method::Jacobian => Criterion::AllMinors,
        };
        self.sub(Claim::RankOnLocus(Box::new(Candidates::new(variety, criterion, Pivots::default(), Vec::new()))))
    }

    /// The embedded Jacobian criterion, if a chart of the hybrid test is due for it.
    fn embedded_jacobian(&self, chart: &Embedding) -> Option<Candidates> {
        let due =
            matches!(self.method, Method::Hybrid(threshold) if chart.variety.rank - chart.pivots.0.len() <= threshold);
        due.then(|| {
            Candidates::new(
                Arc::clone(&chart.variety),
                Criterion::MixedMinors,
                chart.pivots.clone(),
                chart.units.clone(),
            )
        })
    }

    /// Finds a step and takes it.
    pub fn search(&self, seed: u64, cancel: &Cancel) -> Result<Inference, Error> {
        let mut random = Random::new(seed);
        let (variety, found) = match &self.claim {
            Claim::Smooth { .. } => return self.take(&Choice::Dimension, cancel),
            Claim::RestIsSmooth(_) => return self.take(&Choice::Components, cancel),
            Claim::RationalRank(_) | Claim::Specialisable(_) => {
                return self.take(&Choice::Prime(random.word()), cancel);
            }
            Claim::Cells(_) => return self.take(&Choice::Cells, cancel),
            Claim::LiftOnCells(covering) => {
                let join = covering.lifted_witness(seed, cancel)?.map_or(Join::Failed, Join::Singular);
                return Ok(Inference { choice: Choice::Lift, dimension: None, join });
            }
            Claim::OnCell(_, inner) if matches!(**inner, Claim::Smooth { .. }) => {
                return self.take(&Choice::Dimension, cancel);
            }
            Claim::OnCell(_, inner) | Claim::OnImage(inner) => {
                return self.carried_out(self.sub(Claim::clone(inner)).search(seed, cancel)?, cancel);
            }
            Claim::Covered(..) => return self.take(&Choice::Cover, cancel),
            Claim::Lift(variety) => {
                let join = conclude(variety, lifted_points(variety, &[], seed, cancel)?, cancel)?;
                return Ok(Inference { choice: Choice::Lift, dimension: None, join });
            }
            Claim::RankOnLocus(candidates) => (&candidates.variety, candidates.choose(&mut random, cancel)?),
            Claim::RankOnChart(chart) if chart.pivots.0.len() == chart.variety.rank => {
                return self.take(&Choice::Descent(Vec::new()), cancel);
            }
            Claim::RankOnChart(chart) => match self.embedded_jacobian(chart) {
                Some(candidates) => (&chart.variety, candidates.choose(&mut random, cancel)?),
                None if chart.is_first() => (&chart.variety, chart.descend(cancel)?.map(Choice::Descent)),
                None => (&chart.variety, chart.divide(cancel)?.map(Choice::Partition)),
            },
        };
        let locus: Box<Locus> = match found {
            Ok(choice) => return self.take(&choice, cancel),
            Err(locus) => locus,
        };
        let ideal = match points::rank(variety, &points::sample(&locus, &mut random, cancel)?, cancel)? {
            Rank::Deficient(points) => Some(points.basis.polynomials()?),
            Rank::Full(_) => None,
        };
        Ok(Inference { choice: Choice::Points, dimension: None, join: conclude(variety, ideal, cancel)? })
    }

    /// Takes a given step. One that does not fit fails.
    pub fn take(&self, choice: &Choice, cancel: &Cancel) -> Result<Inference, Error> {
        let (join, dimension) = match (&self.claim, choice) {
            (Claim::OnCell(..) | Claim::OnImage(_), _) => return self.take_inside(choice, cancel),
            (Claim::Specialisable(covering), &Choice::Prime(seed)) => self.specialise(covering, seed, cancel)?,
            (Claim::Cells(covering), Choice::Cells) => self.cells(covering, cancel)?,
            (Claim::Smooth { system, space, depth }, Choice::Dimension) => {
                let variety = Variety::new(system, space, *depth, cancel)?.map(Arc::new);
                (
                    Join::All(variety.iter().flat_map(|variety| self.branches(variety)).collect()),
                    variety.map(|v| v.dimension()),
                )
            }
            (Claim::RestIsSmooth(variety), Choice::Components) => {
                let space = variety.locus.space.clone();
                let depth = variety.depth + 1;
                let claim = |system| self.sub(Claim::Smooth { system: Box::new(system), space, depth });
                (Join::All(components::rest(variety, cancel)?.map(claim).into_iter().collect()), None)
            }
            (Claim::RationalRank(variety), &Choice::Prime(seed)) => (self.fields(variety, seed, cancel)?, None),
            (Claim::Covered(chart, cover), Choice::Cover) => {
                (if chart.is_covered_by(cover.iter(), cancel)? { Join::All(Vec::new()) } else { Join::Failed }, None)
            }
            (Claim::RankOnChart(chart), Choice::Descent(_)) if chart.pivots.0.len() == chart.variety.rank => {
                (Join::All(Vec::new()), None)
            }
            (Claim::RankOnChart(chart), Choice::Descent(places)) => {
                let charts = chart.bordered(places, cancel)?;
                let covered = chart.is_covered_by(charts.iter(), cancel)?;
                let charts = charts.into_iter().map(|chart| self.sub(Claim::RankOnChart(chart))).collect();
                (if covered { Join::Cover(charts) } else { Join::Failed }, None)
            }
            (Claim::RankOnChart(chart), Choice::Partition(places)) if chart.pivots.0.len() < chart.variety.rank => {
                let claims = |parts: Vec<_>| parts.into_iter().map(|part| self.sub(Claim::RankOnChart(part))).collect();
                (chart.partition(places, cancel)?.map(claims).map_or(Join::Failed, Join::All), None)
            }
            (Claim::RankOnChart(chart), _) => match self.embedded_jacobian(chart) {
                Some(candidates) => self.shrink(&candidates, choice, cancel)?,
                None => (Join::Failed, None),
            },
            (Claim::RankOnLocus(candidates), _) => self.shrink(candidates, choice, cancel)?,
            _ => (Join::Failed, None),
        };
        Ok(Inference { choice: choice.clone(), dimension, join })
    }

    fn branches(&self, variety: &Arc<Variety>) -> Vec<Chart> {
        let modular = variety.system.is_rational() && self.method != Method::Jacobian;
        let rank =
            if modular { self.sub(Claim::RationalRank(Arc::clone(variety))) } else { self.rank(Arc::clone(variety)) };
        if variety.rank == 0 { Vec::new() } else { vec![rank, self.sub(Claim::RestIsSmooth(Arc::clone(variety)))] }
    }

    /// A rank can only drop modulo a prime, and a projective set cannot vanish there. So the claim for an image proves
    /// it over the rationals; an affine variety must be closed up for that, lest its singular points go to infinity.
    fn fields(&self, variety: &Arc<Variety>, seed: u64, cancel: &Cancel) -> Result<Join, Error> {
        let auto = self.method == Method::Auto;
        let mut ways = Vec::new();
        if variety.locus.is_projective() || auto {
            let forms = if variety.locus.is_projective() {
                variety.system.clone()
            } else {
                variety.locus.basis.system()?.homogenised()?
            };
            ways.extend(
                variety
                    .image(forms.modular(&mut Random::new(seed)), &Space::Cone, cancel)?
                    .map(|image| self.rank(Arc::new(image))),
            );
        }
        ways.extend(auto.then(|| self.sub(Claim::Lift(Arc::clone(variety)))));
        ways.push(self.rank(Arc::clone(variety)));
        Ok(Join::Any(ways))
    }

    fn shrink(
        &self,
        candidates: &Candidates,
        choice: &Choice,
        cancel: &Cancel,
    ) -> Result<(Join, Option<usize>), Error> {
        Ok(match candidates.apply(choice, cancel)? {
            None => (Join::Failed, None),
            Some(Refinement::Cleared) => (Join::All(Vec::new()), None),
            Some(Refinement::Singular(points)) => {
                (conclude(&candidates.variety, Some(points.basis.polynomials()?), cancel)?, None)
            }
            Some(Refinement::Remains(next)) => {
                let dimension = next.locus.dimension - usize::from(next.locus.is_projective());
                (Join::All(vec![self.sub(Claim::RankOnLocus(next))]), Some(dimension))
            }
        })
    }
}
