//! Lists of elements whose field is known only at run time.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::{Int, Rational};

/// Elements of any one field. Residues are the least non-negative ones.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Coefficients {
    /// Modulo a prime below 2³¹.
    Small(#[serde(with = "crate::words")] Vec<u32>),
    /// Modulo a larger prime.
    Large(Vec<Int>),
    /// Over the rationals.
    Rational(Vec<Rational>),
    /// Of a caller's field. They exist only inside [`reduced_basis`](crate::f4::reduced_basis).
    #[doc(hidden)]
    #[serde(skip)]
    Other(Opaque),
}

impl Coefficients {
    /// Elements of a field that is never stored.
    pub(crate) fn opaque<E: Send + Sync + 'static>(elements: Vec<E>) -> Coefficients {
        Coefficients::Other(Opaque(Arc::new(elements)))
    }

    /// Panics on those of another field.
    pub(crate) fn downcast<E: 'static>(&self) -> &[E] {
        let Coefficients::Other(Opaque(list)) = self else { unreachable!("a computation has one field") };
        list.downcast_ref::<Vec<E>>().expect("a computation has one field")
    }

    /// One of them, as a rational number.
    pub fn get(&self, place: usize) -> Rational {
        match self {
            Coefficients::Small(residues) => Int::from(residues[place]).into(),
            Coefficients::Large(residues) => residues[place].clone().into(),
            Coefficients::Rational(fractions) => fractions[place].clone(),
            Coefficients::Other(_) => unreachable!("a `Basis` is over a prime field"),
        }
    }
}

/// A list of any type. Only its clones equal it.
#[derive(Clone, Debug)]
pub struct Opaque(pub(crate) Arc<dyn Any + Send + Sync>);

impl PartialEq for Opaque {
    fn eq(&self, other: &Opaque) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

// The list is never changed, so no panic can leave it half done.
impl UnwindSafe for Opaque {}
impl RefUnwindSafe for Opaque {}
