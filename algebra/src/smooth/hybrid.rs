//! The hybrid test of Böhm, Decker, Frühbis-Krüger, Pfreundt, Rahn and Ristau, "Towards massively parallel computations
//! in algebraic geometry".
//!
//! On a chart, some of the equations define a smooth variety `W` that contains ours. The derivatives of the other
//! equations along `W` are the minors that border the chart's submatrix. If all vanish at a point, that is singular
//! (their Algorithm 2). Otherwise some of them cover the chart, and on each a further equation joins `W` (Algorithm 3).
//! As their Remark 3.24 allows, submatrices are nested, so the one of a chart is regular on all of it.
//!
//! The first charts overlap, and race. Each is then cut into disjoint parts, most of which have a smaller dimension.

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

    /// The charts for these further pivots, each on the zeros of the minors before it, if they cover this one.
    pub fn partition(&self, places: &[Place], cancel: &Cancel) -> Result<Option<Vec<Embedding>>, Error> {
        let mut parts = Vec::new();
        let mut rest = Arc::clone(&self.variety);
        for chart in self.bordered(places, cancel)? {
            let smaller = rest.within(chart.minor(), cancel)?;
            parts.push(Embedding { variety: rest, ..chart });
            let Some(smaller) = smaller else { return Ok(Some(parts)) };
            rest = Arc::new(smaller);
        }
        Ok(rest.locus.lies_in(&self.units, cancel)?.then_some(parts))
    }

    /// Whether its charts race.
    pub fn is_first(&self) -> bool {
        self.pivots.0.is_empty()
    }

    /// The charts for all further pivots, the simplest minor first.
    fn candidates(&self, cancel: &Cancel) -> Result<Vec<Embedding>, Error> {
        let equations = self.variety.system.generators.len();
        let coordinates = self.variety.locus.coordinates();
        let rows = self.pivots.rows();
        let columns = self.pivots.columns();
        let places = (0..equations).flat_map(|row| (0..coordinates).map(move |column| (row, column)));
        let places: Vec<_> = places.filter(|place| !rows.contains(&place.0) && !columns.contains(&place.1)).collect();
        let mut candidates = self.bordered(&places, cancel)?;
        candidates.sort_by_key(|chart| (chart.minor()[0].degree(), chart.minor()[0].len()));
        Ok(candidates)
    }

    /// Pivots for a [partition](Embedding::partition); or else a locus where all derivatives along `W` vanish.
    pub fn divide(&self, cancel: &Cancel) -> Result<Result<Vec<Place>, Box<Locus>>, Error> {
        let candidates = self.candidates(cancel)?;
        let minors: Vec<Poly> = candidates.iter().flat_map(Embedding::minor).cloned().collect();
        let mut rest = self.variety.locus.open_part(&self.units, cancel)?;
        let mut places = Vec::new();
        let mut next = 0;
        while let Some(locus) = rest {
            let padding = vec![0; locus.coordinates() - self.variety.locus.coordinates()];
            let ring = locus.basis.ring();
            let mut found = None;
            while found.is_none() && next < minors.len() {
                let minor = ring.import(&minors[next], |exponents| Some([&padding, exponents].concat()))?;
                found = locus.basis.normal_forms(&[minor], cancel)?.pop().filter(|minor| !minor.is_empty());
                next += 1;
            }
            let Some(minor) = found else {
                let zeros = self.variety.locus.cut(&minors, cancel)?;
                let zeros = zeros.map(|zeros| zeros.without(&self.units, cancel)).transpose()?.flatten();
                return Ok(zeros.map_or(Ok(places), |zeros| Err(Box::new(zeros))));
            };
            rest = locus.cut(&[minor], cancel)?;
            // With parameters, a remainder may be zero on the locus without being zero.
            if rest.as_ref().is_none_or(|rest| !rest.basis.leading_monomials().eq(locus.basis.leading_monomials())) {
                places.push(candidates[next - 1].pivots.0[self.pivots.0.len()]);
            }
        }
        Ok(Ok(places))
    }

    /// Pivots whose charts cover this one, and a few more; or else a locus where all derivatives along `W` vanish.
    pub fn descend(&self, cancel: &Cancel) -> Result<Result<Vec<Place>, Box<Locus>>, Error> {
        let candidates = self.candidates(cancel)?;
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
