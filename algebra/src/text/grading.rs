//! The parts of a graded ideal: the grading that a document declares, and the ideal over its field.

use super::declared::{IdealInput, MatrixInput};
use super::document::Document;
use super::error::Error;
use super::fields::checked_relations;
use super::git::grading_of;
use super::source::Source;
use super::system::NamedSystem;
use crate::extended::Extended;
use crate::extension::Extension;
use crate::f4::System;
use crate::linear::Vector;
use crate::polynomial::{Ideal, Order};

impl Document {
    fn declared_grading(&self) -> Result<MatrixInput, Error> {
        grading_of(self, false, &[], &mut Vec::new())
    }

    /// Whether it declares a grading `Q`.
    pub fn has_grading(&self) -> bool {
        self.declared_grading().is_ok()
    }

    /// The rows of `Q`.
    pub fn grading(&self) -> Result<Vec<Vector>, Error> {
        Ok(self.declared_grading()?.rows)
    }

    /// An error at the declaration of `Q`.
    pub fn refuse_grading(&self, cause: impl ToString) -> Error {
        self.declared_grading().map_or_else(|error| error, |q| Error::at(self.source(), q.span, cause))
    }
}

impl IdealInput {
    /// The ideal over its field, or over the prime field if that has its coefficients; unless the characteristic exceeds 2⁶³.
    pub fn over_its_field(&self, source: &Source) -> Result<Option<Ideal>, Error> {
        if self.context.parameters == 0 {
            return Ok(self.ideal());
        }
        let variables = self.names.len() - self.context.parameters;
        let relations = checked_relations(source, &self.characteristic, &self.names[variables..], &self.field)?;
        let system =
            System::new(self.characteristic.clone(), self.names.len(), Order::Grevlex, self.generators.clone());
        let Extended { system, extension } =
            Extended::new(&system, &Extension::new(self.context.parameters, relations))
                .map_err(|cause| Error::at(source, self.span.clone(), cause))?;
        Ok(Ideal::of_reduced(&self.characteristic, variables, system.generators, extension))
    }
}

impl NamedSystem {
    /// The positive weights that its order compares first, if there are such.
    pub fn order_weights(&self) -> Option<Vec<u32>> {
        self.system.order.grading(self.names.len() - self.parameters)
    }
}
