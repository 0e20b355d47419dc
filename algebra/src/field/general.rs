//! Row reduction over a field of which nothing is known but its [`Field`] methods.

use super::arithmetic::Arithmetic;
use super::coefficients::Coefficients;
use super::traits::Field;
use crate::Int;

/// The same field with `None` for zero, so that a row can be cleared without the field at hand.
#[derive(Clone, Debug)]
pub struct General<F>(pub F);

impl<F: Field> General<F> {
    pub fn element(&self, a: F::Element) -> Option<F::Element> {
        (!self.0.is_zero(&a)).then_some(a)
    }
}

impl<F: Field> Field for General<F> {
    type Element = Option<F::Element>;

    fn characteristic(&self) -> Int {
        self.0.characteristic()
    }
    fn integer(&self, value: &Int) -> Self::Element {
        self.element(self.0.integer(value))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_none()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a, b) {
            (Some(a), Some(b)) => self.element(self.0.add(a, b)),
            (None, other) | (other, None) => other.clone(),
        }
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        Some(self.0.mul(a.as_ref()?, b.as_ref()?))
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        a.as_ref().map(|a| self.0.neg(a))
    }
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.0.inverse(a.as_ref()?).map(Some)
    }
}

impl<F: Field + 'static> Arithmetic for General<F> {
    type Sum = Self::Element;

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element) {
        if let product @ Some(_) = self.mul(a, b) {
            *sum = self.add(sum, &product);
        }
    }
    fn settle(&self, sum: &mut Self::Sum) -> Self::Element {
        sum.take()
    }
    fn wrap(elements: Vec<Self::Element>) -> Coefficients {
        Coefficients::opaque(elements)
    }
    fn view(coefficients: &Coefficients) -> &[Self::Element] {
        coefficients.downcast()
    }
}
