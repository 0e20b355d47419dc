//! The ideal of a problem over its field, whichever that is.

use crate::extended::{Extended, Presented};
use crate::extension::ExtensionField;
use crate::f4::System;
use crate::polynomial::{Ideal, Order, Over, Ring};

/// Evaluates an expression with a name for the field of an ideal.
macro_rules! over_field {
    ($ideal:expr, $field:ident => $body:expr) => {
        match &$ideal.extension_field() {
            Some($field) => $body,
            None => $crate::field::with_field!(&$ideal.field(), $field => $body),
        }
    };
}
pub(super) use over_field;

impl Ideal {
    /// Its field, unless that is a prime one.
    pub(super) fn extension_field(&self) -> Option<ExtensionField> {
        let field = || ExtensionField::new(&self.characteristic().into(), self.extension());
        (!self.extension().is_prime_field()).then(|| field().expect("the generators were reduced in it"))
    }

    /// The generators that are not zero, for F4.
    pub(super) fn extended(&self) -> Extended {
        let generators = self.generators().iter().filter(|f| !f.is_empty()).cloned().collect();
        let variables = self.variables() + self.extension().generators;
        let system = System::new(self.characteristic().into(), variables, Order::Grevlex, generators);
        Extended { system, extension: self.extension().clone() }
    }

    /// The ring over its `field`, and the same generators there.
    pub(super) fn split<F: Presented>(&self, field: &F) -> (Ring<F>, Vec<Over<F>>) {
        let ring = Ring::new(field.clone(), self.variables(), Order::Grevlex);
        let generators = self.generators().iter().filter(|f| !f.is_empty()).map(|f| field.import(&ring, f)).collect();
        (ring, generators)
    }
}
