//! The steps that lead from a scheme to its cells and its image, and carry what is found there back.

use std::sync::Arc;

use super::chart::{Chart, Claim, Inference, Join, Method};
use super::choice::Choice;
use super::covering::Covering;
use super::scheme::Scheme;
use super::slice::Slice;
use super::variety::Variety;
use crate::{Cancel, Error};

impl Claim {
    pub fn innermost(&self) -> &Claim {
        if let Claim::OnCell(_, inner) | Claim::OnImage(inner) = self { inner.innermost() } else { self }
    }

    /// Another claim about the same cell or image.
    pub fn around(&self, claim: Claim) -> Claim {
        match self {
            Claim::OnCell(slice, inner) => Claim::OnCell(Arc::clone(slice), Box::new(inner.around(claim))),
            Claim::OnImage(inner) => Claim::OnImage(Box::new(inner.around(claim))),
            _ => claim,
        }
    }
}

impl Chart {
    pub(super) fn cells(&self, covering: &Covering, cancel: &Cancel) -> Result<(Join, Option<usize>), Error> {
        let (slices, dimension) = covering.occupied(cancel)?;
        let chart = |slice: Slice| {
            let (space, system) = covering.equations(&slice)?;
            let claim = Claim::Smooth { system: Box::new(system), space, depth: 0 };
            Ok(self.sub(Claim::OnCell(Arc::new(slice), Box::new(claim))))
        };
        Ok((Join::All(slices.into_iter().map(chart).collect::<Result<_, Error>>()?), dimension))
    }

    pub(super) fn specialise(
        &self,
        covering: &Arc<Covering>,
        seed: u64,
        cancel: &Cancel,
    ) -> Result<(Join, Option<usize>), Error> {
        let mut ways = Vec::new();
        let dimension = match covering.image(seed, cancel)? {
            Some(image) => {
                let claim = Chart::root(&Scheme::of(image.covering)?, self.method).claim;
                ways.push(self.sub(Claim::OnImage(Box::new(claim))));
                image.dimension
            }
            None => covering.occupied(cancel)?.1,
        };
        if self.method == Method::Auto && covering.input.is_algebraic() {
            ways.push(self.sub(Claim::LiftOnCells(Arc::clone(covering))));
        }
        ways.push(self.sub(Claim::Cells(Arc::clone(covering))));
        Ok((Join::Any(ways), dimension))
    }

    pub(super) fn take_inside(&self, choice: &Choice, cancel: &Cancel) -> Result<Inference, Error> {
        let inference = match &self.claim {
            Claim::OnCell(slice, inner) => match (&**inner, choice) {
                (Claim::Smooth { system, space, depth }, Choice::Dimension) => {
                    let variety = Variety::new(system, space, *depth, cancel)?;
                    let dimension = variety.as_ref().map(Variety::dimension);
                    let mut charts = Vec::new();
                    if let Some(variety) = variety.filter(|variety| variety.rank > 0)
                        && let Some(cell) = variety.within(&slice.cell(), cancel)?
                    {
                        charts = vec![self.rank(Arc::new(cell)), self.sub(Claim::RestIsSmooth(Arc::new(variety)))];
                    }
                    Inference { choice: Choice::Dimension, dimension, join: Join::All(charts) }
                }
                _ => self.sub(Claim::clone(inner)).take(choice, cancel)?,
            },
            Claim::OnImage(inner) => self.sub(Claim::clone(inner)).take(choice, cancel)?,
            _ => return self.take(choice, cancel),
        };
        self.carried_out(inference, cancel)
    }

    /// What a step on the claim inside this one means here.
    pub(super) fn carried_out(&self, mut inference: Inference, cancel: &Cancel) -> Result<Inference, Error> {
        let slice = if let Claim::OnCell(slice, _) = &self.claim { Some(slice) } else { None };
        let wrap = |chart: Chart| {
            self.sub(match slice {
                Some(slice) => Claim::OnCell(Arc::clone(slice), Box::new(chart.claim)),
                None => Claim::OnImage(Box::new(chart.claim)),
            })
        };
        match (&mut inference.join, slice) {
            (Join::All(charts) | Join::Any(charts) | Join::Cover(charts), _) => {
                *charts = charts.drain(..).map(wrap).collect();
            }
            (Join::Singular(witness), Some(slice)) => witness.ideal = slice.extend(witness.ideal.clone(), cancel)?,
            (join, _) => *join = Join::Failed,
        }
        let excess = slice.map_or(0, |slice| slice.excess);
        inference.dimension = inference.dimension.map(|dimension| dimension.saturating_sub(excess));
        Ok(inference)
    }
}
