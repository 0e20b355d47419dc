//! The hybrid test of Böhm, Decker, Frühbis-Krüger, Pfreundt, Rahn and Ristau, "Towards massively parallel computations
//! in algebraic geometry".
//!
//! On a chart, some of the equations define a smooth variety `W` that contains ours. The derivatives of the other
//! equations along `W` are the minors that border the chart's submatrix. If all vanish at a point, that is singular
//! (their Algorithm 2). Otherwise some of them cover the chart, and on each a further equation joins `W` (Algorithm 3).
//! As their Remark 3.24 allows, submatrices are nested, so the one of a chart is regular on all of it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Poly;
use super::locus::Locus;
use super::minors::{self, Pivots};
use super::variety::Variety;
use crate::{Cancel, Error};

/// The charts beyond a cover that join the race.
const SPARE: usize = 2;

/// A row and a column.
type Place = (usize, usize);

/// The open set where some minors are not zero, and the submatrix of the last of them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Embedding {
    pub variety: Arc<Variety>,
    pub pivots: Pivots,
    pub units: Vec<Poly>,
}

impl Embedding {
    /// The charts for these further pivots, but for those whose minor is zero.
    pub fn bordered(&self, places: &[Place], cancel: &Cancel) -> Result<Vec<Embedding>, Error> {
        let locus = &self.variety.locus;
        let jacobian = self.variety.jacobian(&self.variety.locus, cancel)?;
        let selected = places
            .iter()
            .map(|&place| self.pivots.and(place))
            .filter_map(|pivots| Some((pivots.select(&jacobian)?, pivots)));
        let (matrices, pivots): (Vec<_>, Vec<_>) = selected.unzip();
        let minors =
            minors::maximal(&locus.basis, &matrices, cancel)?.into_iter().zip(pivots).filter(|pair| !pair.0.is_empty());
        let chart = |(minor, pivots)| Embedding {
            variety: Arc::clone(&self.variety),
            pivots,
            units: [self.units.clone(), minor].concat(),
        };
        Ok(minors.map(chart).collect())
    }

    fn minor(&self) -> &[Poly] {
        &self.units[self.units.len() - 1..]
    }

    /// Whether some of this chart's own charts cover it.
    pub fn is_covered_by<'a>(
        &self,
        charts: impl Iterator<Item = &'a Embedding>,
        cancel: &Cancel,
    ) -> Result<bool, Error> {
        let minors: Vec<Poly> = charts.flat_map(Embedding::minor).cloned().collect();
        self.variety.locus.cut(&minors, cancel)?.map_or(Ok(true), |rest| rest.lies_in(&self.units, cancel))
    }

    /// Pivots whose charts cover this one, and a few more; or else a locus where all derivatives along `W` vanish.
    pub fn descend(&self, cancel: &Cancel) -> Result<Result<Vec<Place>, Box<Locus>>, Error> {
        let system = &self.variety.system;
        let rows = self.pivots.rows();
        let columns = self.pivots.columns();
        let places =
            (0..system.generators.len()).flat_map(|row| (0..system.variables).map(move |column| (row, column)));
        let places: Vec<_> = places.filter(|place| !rows.contains(&place.0) && !columns.contains(&place.1)).collect();
        let mut candidates = self.bordered(&places, cancel)?;
        candidates.sort_by_key(|chart| (chart.minor()[0].degree(), chart.minor()[0].len()));
        let mut cover = Vec::new();
        let mut rest = Some(self.variety.locus.clone());
        // First the minors that lower the dimension of what is left, and then any that gain a point.
        for (eager, chart) in
            [true, false].into_iter().flat_map(|eager| candidates.iter().map(move |chart| (eager, chart)))
        {
            let Some(locus) = &rest else { break };
            if locus.basis.normal_forms(chart.minor(), cancel)?[0].is_empty()
                || (!eager && locus.lies_in(&chart.units, cancel)?)
            {
                continue;
            }
            let smaller = locus.cut(chart.minor(), cancel)?;
            let covered = smaller.as_ref().map_or(Ok(true), |smaller| smaller.lies_in(&self.units, cancel))?;
            if covered || !eager || smaller.as_ref().is_some_and(|smaller| smaller.dimension < locus.dimension) {
                cover.push(chart);
                rest = smaller.filter(|_| !covered);
            }
        }
        if let Some(locus) = rest.map(|locus| locus.without(&self.units, cancel)).transpose()?.flatten() {
            return Ok(Err(Box::new(locus)));
        }
        for place in (0..cover.len().saturating_sub(1)).rev() {
            let chart = cover.remove(place);
            if !self.is_covered_by(cover.iter().copied(), cancel)? {
                cover.insert(place, chart);
            }
        }
        let spare: Vec<_> = candidates
            .iter()
            .filter(|chart| cover.iter().all(|other| other.pivots != chart.pivots))
            .take(SPARE)
            .collect();
        Ok(Ok(cover.into_iter().chain(spare).map(|chart| chart.pivots.0[self.pivots.0.len()]).collect()))
    }
}
