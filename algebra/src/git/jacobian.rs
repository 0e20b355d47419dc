//! The points at which the rows of the Jacobian matrix of a graded ideal are dependent.

use std::collections::BTreeMap;

use super::Problem;
use crate::field::{Field, Ground};
use crate::polynomial::{Ideal, Order, Over, Ring};
use crate::{BitSet, Cancel, Error};

/// The products of terms that the minors may take, unless there is only one row.
const MAX_WORK: usize = 1 << 19;

impl Problem {
    /// The problem of the generators and the maximal minors, unless those are too large. For a complete intersection
    /// that is its singular locus.
    pub(super) fn with_jacobian_minors(&self, cancel: &Cancel) -> Result<Option<Problem>, Error> {
        let system = self.system().normalised()?;
        let field = system.field();
        let ring = Ring::new(field.clone(), system.variables, Order::Grevlex);
        // By their columns, the minors of the rows so far.
        let mut minors = BTreeMap::from([(BitSet::empty(system.variables), ring.term(field.one(), &[]))]);
        let mut work = 0;
        for f in &system.generators {
            let mut larger: BTreeMap<BitSet, Over<Ground>> = BTreeMap::new();
            let row = (0..system.variables).map(|column| (column, ring.derivative(f, column)));
            for (column, entry) in row.filter(|pair| !pair.1.is_empty()) {
                cancel.check()?;
                for (columns, minor) in minors.iter().filter(|pair| !pair.0.contains(column)) {
                    work += minor.len() * entry.len();
                    if work > MAX_WORK && system.generators.len() > 1 {
                        return Ok(None);
                    }
                    let mut product = ring.mul(minor, &entry)?;
                    if columns.iter().filter(|&other| other > column).count() % 2 == 1 {
                        product = product.map(|c| field.neg(c));
                    }
                    let mut columns = columns.clone();
                    columns.insert(column);
                    let sum = larger.entry(columns).or_insert(Over::<Ground>::zero());
                    *sum = ring.add(sum, &product);
                }
            }
            minors = larger;
        }
        let generators = Vec::from_iter(system.generators.into_iter().chain(minors.into_values()));
        Ok(Some(self.with_ideal(Ideal::new(&ring, &generators)?)))
    }
}
