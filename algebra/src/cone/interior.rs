//! A point at which all inequalities are strict, or an inequality that never is.
//!
//! The trial point is where all inequalities of the basis equal one, so a row's value there is its sum. The dual
//! simplex method brings violated rows into the basis. Its costs are floating-point numbers that only choose pivots;
//! should they stall, Bland's rule for the system "all at least one" takes over.

use super::entry::{Entry, Overflow};
use super::tableau::Tableau;
use crate::linear::{Vector, primitive};

/// Guided pivots, per column, before Bland's rule takes over.
const PATIENCE: usize = 32;

/// An interior point, or the label of an inequality that vanishes on the whole cone.
#[inline(always)]
pub fn interior_point<E: Entry>(mut tableau: Tableau<E>) -> Result<Result<Vector, usize>, Overflow> {
    let zero = E::default();
    let width = tableau.width();
    let mut costs: Vec<f32> = (0..width).map(|column| 1.0 + (column * 37 % 64) as f32 / 256.0).collect();
    let mut sums = vec![zero.clone(); tableau.height];
    let mut patience = PATIENCE * width;
    loop {
        sums.fill(zero.clone());
        for column in 0..width {
            sums.iter_mut().zip(tableau.column(column)).for_each(|(sum, entry)| *sum = sum.plus(entry));
        }
        let worst = tableau.live.iter().min_by_key(|&row| &sums[row]);
        let Some(mut row) = worst.filter(|&row| sums[row] <= zero) else { break };
        if patience == 0 {
            let violated = tableau.live.iter().filter(|&row| sums[row] < tableau.denominator);
            row = violated.min_by_key(|&row| tableau.row_labels[row]).unwrap_or(row);
        }
        let rate = |column: usize| tableau.entry(row, column).ratio(&tableau.denominator);
        let ascents = (0..width).filter(|&column| *tableau.entry(row, column) > zero);
        let column = if patience > 0 {
            ascents.map(|k| (k, costs[k] / rate(k))).min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
        } else {
            ascents.min_by_key(|&column| tableau.column_labels[column])
        };
        let Some(column) = column else { return Ok(Err(tableau.row_labels[row])) };
        let price = costs[column] / rate(column);
        costs.iter_mut().enumerate().for_each(|(k, cost)| *cost = (*cost - price * rate(k)).max(0.0));
        costs[column] = price.max(0.0);
        patience = patience.saturating_sub(1);
        tableau.pivot(row, column)?;
    }
    // A coordinate that is still a column is free, and equals one like the others.
    let count = tableau.row_labels.len();
    let mut point = vec![tableau.denominator.widen(); width];
    for (sum, &label) in sums.iter().zip(&tableau.row_labels).filter(|(_, label)| **label >= count) {
        point[label - count] = sum.widen();
    }
    Ok(Ok(primitive(point)))
}
