//! The parts of a scheme, with their Jacobian matrices.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::locus::Locus;
use super::space::Space;
use crate::f4::System;
use crate::order::degree;
use crate::{Cancel, Error};

/// Equations, on whose zeros the Jacobian matrix is claimed to have at least some rank.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Variety {
    pub system: System,
    pub locus: Locus,
    pub rank: usize,
    pub depth: usize,
    /// Whether this only stands for a rational variety, so that a singular point proves nothing.
    pub is_image: bool,
}

impl Variety {
    /// With the codimension as the rank; `None` if it is empty.
    pub fn new(system: &System, space: &Space, depth: usize, cancel: &Cancel) -> Result<Option<Variety>, Error> {
        let Some(locus) = Locus::of(space.basis(system, cancel)?, space, cancel)? else { return Ok(None) };
        let system = system.with(system.generators.iter().filter(|f| !f.is_empty()).cloned().collect());
        Ok(Some(Variety { rank: locus.coordinates() - locus.dimension, system, locus, depth, is_image: false }))
    }

    pub fn dimension(&self) -> usize {
        self.locus.dimension - usize::from(self.locus.is_projective())
    }

    /// The same claim of equations modulo a prime; `None` if they have no zero.
    pub fn image(&self, system: System, space: &Space, cancel: &Cancel) -> Result<Option<Variety>, Error> {
        let locus = Locus::new(&system, space, cancel)?;
        Ok(locus.map(|locus| Variety { system, locus, is_image: true, rank: self.rank, depth: self.depth }))
    }

    /// The same claim where the `equations` vanish too; `None` if that is nowhere.
    pub fn within(&self, equations: &[Poly], cancel: &Cancel) -> Result<Option<Variety>, Error> {
        Ok(self.locus.cut(equations, cancel)?.map(|locus| Variety { locus, system: self.system.clone(), ..*self }))
    }

    /// A row for each equation, reduced on `locus`.
    pub fn jacobian(&self, locus: &Locus, cancel: &Cancel) -> Result<Vec<Vec<Poly>>, Error> {
        let ring = &self.system.ring();
        let variables = locus.coordinates();
        let entries = self.system.generators.iter().flat_map(|f| (0..variables).map(move |v| ring.derivative(f, v)));
        Ok(locus
            .basis
            .normal_forms(&entries.collect::<Vec<_>>(), cancel)?
            .chunks(variables)
            .map(<[Poly]>::to_vec)
            .collect())
    }

    /// The weighted degrees of the equations.
    pub fn degrees(&self) -> Vec<u64> {
        let weights = self.locus.basis.weights();
        self.system
            .generators
            .iter()
            .map(|f| f.terms().map(|term| degree(&weights, term.1)).max().unwrap_or(0))
            .collect()
    }
}
