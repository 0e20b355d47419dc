//! Where a closed set lies.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Poly;
use crate::extended::Extended;
use crate::extension::Extension;
use crate::f4::{Basis, System};
use crate::polynomial::Order;
use crate::{Cancel, Error};

/// Journals have the first two as a flag, which has the same bytes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Space {
    Affine,
    /// Affine space without its origin, for equations that are homogeneous.
    Cone,
    /// Affine space over a field with parameters. Its generators are the last variables, and have no differentials.
    Generic(Arc<Extension>),
}

impl Space {
    /// The affine space of a system, and its equations there.
    ///
    /// A finite extension of the prime field is separable, so a scheme is smooth over it exactly if it is over the
    /// prime field, and the generators become coordinates.
    pub fn of(system: &Extended) -> Result<(Space, System), Error> {
        Ok(match system.is_algebraic() {
            true => (Space::Affine, system.adjoined()?),
            false => (Space::Generic(Arc::new(system.extension.clone())), system.system.clone()),
        })
    }

    pub fn is_projective(&self) -> bool {
        matches!(self, Space::Cone)
    }

    /// The number of last variables that are no coordinates.
    pub fn constants(&self) -> usize {
        if let Space::Generic(extension) = self { extension.generators } else { 0 }
    }

    pub fn extension(&self) -> Extension {
        if let Space::Generic(extension) = self { Extension::clone(extension) } else { Extension::default() }
    }

    /// The same, with the origin.
    pub fn affine(&self) -> Space {
        if self.is_projective() { Space::Affine } else { self.clone() }
    }

    fn extended(&self, system: &System) -> Option<Extended> {
        (self.constants() > 0).then(|| Extended { system: system.clone(), extension: self.extension() })
    }

    /// The basis for an order on the coordinates.
    pub fn basis_for(&self, system: &System, order: Order, cancel: &Cancel) -> Result<Basis, Error> {
        match self.extended(system) {
            Some(system) => system.basis(order, cancel),
            None => System { order, ..system.clone() }.basis(cancel),
        }
    }

    /// The basis for a graded order, which over a prime field is the system's.
    pub fn basis(&self, system: &System, cancel: &Cancel) -> Result<Basis, Error> {
        self.basis_for(system, if self.constants() > 0 { Order::Grevlex } else { system.order.clone() }, cancel)
    }

    /// The saturation by the ideal of `others`.
    pub fn saturate(&self, system: &System, others: &[Poly], cancel: &Cancel) -> Result<System, Error> {
        match self.extended(system) {
            Some(extended) => extended.with(system.localised(others)?).eliminate(others.len(), cancel),
            None => system.saturate_by_all(others, cancel),
        }
    }
}
