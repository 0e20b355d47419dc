//! The three kinds of problem, and their preparation.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Node;
use super::coefficients::{Storable, with_storable};
use super::column_set::Wide;
use super::groebner::GroebnerFan;
use super::homogeneity::homogeneity;
use super::secondary::{self, are_linear};
use super::setting::{Kind, Setting};
use super::signs::{SymmetricIdeal, signed};
use super::space::Space;
use super::tropical::{Input, Preparation};
use crate::extension::{Extension, ExtensionField};
use crate::f4::System;
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, primitive};
use crate::polynomial::{Order, Over, Ring};
use crate::{Cancel, Error};

/// The most variables of an ideal whose fan is computed.
pub const MAX_VARIABLES: usize = 256;
/// The most vectors of a configuration.
pub const MAX_COLUMNS: usize = Wide::CAPACITY;

/// A fan to compute.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Problem {
    /// The Gröbner fan of an ideal. The system's order plays no part.
    Groebner(System),
    /// The tropical variety of an ideal.
    Tropical {
        /// The ideal.
        system: System,
        /// Whether initial forms keep the terms of least weight.
        min: bool,
    },
    /// The secondary fan of the columns of a matrix, whose rows are equally long.
    Secondary(Vec<Vector>),
}

impl Problem {
    /// The number of variables or columns. Over an extension, its generators are among the variables.
    pub fn ambient(&self) -> usize {
        match self {
            Problem::Groebner(system) | Problem::Tropical { system, .. } => system.variables,
            Problem::Secondary(rows) => rows.first().map_or(0, Vec::len),
        }
    }

    /// Checks the `symmetry`, which permutes the variables or columns, and finds the first cones.
    pub fn prepare(&self, symmetry: &[Permutation], cancel: &Cancel) -> Result<Setting, Error> {
        self.prepare_over(&Extension::default(), symmetry, cancel)
    }

    /// The same for an ideal over an `extension` of its prime field.
    pub fn prepare_over(
        &self,
        extension: &Extension,
        symmetry: &[Permutation],
        cancel: &Cancel,
    ) -> Result<Setting, Error> {
        let (mut setting, mut open) = self.begin(extension, symmetry, cancel)?;
        let Some(search) = setting.search().filter(|_| !open.is_empty()) else { return Ok(setting) };
        let mut seen = BTreeSet::from_iter(open.iter().map(|node| node.0.clone()));
        let mut found = Vec::new();
        while let Some((_, data)) = open.pop() {
            let mut report =
                |key: &[u8], data: &[u8]| open.extend(seen.insert(key.to_vec()).then(|| (key.to_vec(), data.to_vec())));
            found.extend(search.visit(&data, &mut report, cancel)?);
        }
        setting.add_seeds(found);
        Ok(setting)
    }

    /// The first half of [`Problem::prepare_over`]. The second is the [search](Setting::search) from these nodes,
    /// whose findings are [added](Setting::add_seeds).
    pub fn begin(
        &self,
        extension: &Extension,
        symmetry: &[Permutation],
        cancel: &Cancel,
    ) -> Result<(Setting, Vec<Node>), Error> {
        let ambient = self.ambient().saturating_sub(extension.generators);
        let limit = if let Problem::Secondary(_) = self { MAX_COLUMNS } else { MAX_VARIABLES };
        if !(1..=limit).contains(&ambient) {
            return Err(Error::Coordinates(limit));
        }
        if let Some(place) = symmetry.iter().position(|g| g.images().len() != ambient) {
            return Err(Error::NoSymmetry(place));
        }
        if let Problem::Groebner(system) | Problem::Tropical { system, .. } = self {
            ExtensionField::new(&system.characteristic, extension)?;
        }
        match self {
            Problem::Groebner(system) => with_storable!(&system.characteristic, extension, field => {
                Ok((groebner(Ring::new(field, ambient, Order::Grevlex), extension, system, symmetry, cancel)?, Vec::new()))
            }),
            Problem::Tropical { system, min } => with_storable!(&system.characteristic, extension, field => {
                let ring = Ring::new(field, ambient, Order::Grevlex);
                let input = Input { generators: generators(&ring, system)?, ring, extension, symmetry };
                let Preparation { cycle, lineality, start, open } = input.prepare(cancel)?;
                let kind = Kind::Cycle { cycle, min: *min };
                Ok((Setting { kind, ambient, lineality, symmetry: symmetry.to_vec(), start }, open))
            }),
            Problem::Secondary(rows) => Ok((secondary(rows, ambient, symmetry, cancel)?, Vec::new())),
        }
    }
}

/// Those generators of `system` that are not zero in `ring`.
fn generators<F: Storable>(ring: &Ring<F>, system: &System) -> Result<Vec<Over<F>>, Error> {
    let mut stored = system.normalised()?.generators;
    stored.retain(|f| !f.is_empty());
    let loaded = ring.field().load(stored);
    loaded.iter().filter(|f| !f.is_empty()).map(|f| ring.import(f, |exponents| Some(exponents.to_vec()))).collect()
}

fn groebner<F: Storable>(
    ring: Ring<F>,
    extension: &Extension,
    system: &System,
    symmetry: &[Permutation],
    cancel: &Cancel,
) -> Result<Setting, Error> {
    let field = ring.field();
    let ambient = ring.variables();
    let basis = field.basis_of(&System { order: Order::Grevlex, ..system.clone() }, cancel)?;
    let signed = signed(&ring, &basis, symmetry, cancel)?;
    let ideal = SymmetricIdeal { system: field.system(ambient, Order::Grevlex, &basis), signed };
    let lineality = homogeneity(&basis, ambient);
    let start = GroebnerFan::new(Space::new(ambient, &lineality, symmetry), field.clone(), &ideal).start();
    let kind =
        if extension.is_prime_field() { Kind::Groebner(ideal) } else { Kind::GroebnerOver(ideal, extension.clone()) };
    Ok(Setting { kind, ambient, lineality, symmetry: symmetry.to_vec(), start: Some((start, ambient)) })
}

fn secondary(rows: &[Vector], ambient: usize, symmetry: &[Permutation], cancel: &Cancel) -> Result<Setting, Error> {
    let span = Echelon::new(rows.iter().cloned(), ambient);
    let other = are_linear(&span, symmetry).iter().position(|is_linear| !is_linear);
    other.map_or(Ok(()), |place| Err(Error::NoSymmetry(place)))?;
    let lineality = Vec::from_iter(span.rows().iter().cloned().map(primitive));
    let key = secondary::start(Space::new(ambient, &lineality, symmetry), cancel)?;
    let start = Some(((key, Vec::new()), ambient));
    Ok(Setting { kind: Kind::Secondary, ambient, lineality, symmetry: symmetry.to_vec(), start })
}
