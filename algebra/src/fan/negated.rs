//! The mirror image of a fan, for initial forms that keep the terms of least weight. It has the same nodes.

use std::sync::Arc;

use super::{Audit, Details, Fan, Orbit, Report, Shape, Summand};
use crate::linear::{Vector, negated};
use crate::{Cancel, Error, Int};

pub struct Negated(pub Arc<dyn Fan>);

fn negate(shape: &mut Shape) {
    let vectors = [&mut shape.point].into_iter().chain(&mut shape.facets).chain(&mut shape.rays);
    vectors.for_each(|vector| *vector = negated(vector));
}

impl Fan for Negated {
    fn visit(&self, key: &[u8], data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Orbit, Error> {
        self.0.visit(key, data, report, cancel)
    }

    fn shape(&self, key: &[u8], data: &[u8], details: Details, cancel: &Cancel) -> Result<Shape, Error> {
        let mut shape = self.0.shape(key, data, details, cancel)?;
        negate(&mut shape);
        Ok(shape)
    }

    fn rays(&self, key: &[u8], data: &[u8], cancel: &Cancel) -> Result<Vec<Vector>, Error> {
        Ok(self.0.rays(key, data, cancel)?.iter().map(|ray| negated(ray)).collect())
    }

    fn images(&self, ray: &[Int]) -> Option<Vec<Vector>> {
        self.0.images(ray)
    }

    fn audit(&self, point: &[Int], details: Details, cancel: &Cancel) -> Result<Option<Audit>, Error> {
        let mut audit = self.0.audit(&negated(point), details, cancel)?;
        audit.iter_mut().for_each(|audit| negate(&mut audit.shape));
        Ok(audit)
    }

    fn anchors(&self, cancel: &Cancel) -> Result<Vec<Vec<u8>>, Error> {
        self.0.anchors(cancel)
    }

    fn summand(&self, key: &[u8], data: &[u8], cancel: &Cancel) -> Result<Option<Summand>, Error> {
        self.0.summand(key, data, cancel)
    }
}
