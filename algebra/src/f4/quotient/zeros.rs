//! Operations on ideals that linear algebra does best if there are finitely many zeros.

use std::sync::Arc;

use super::fglm::{self, MAX_CONVERTED};
use super::finite_ring::Quotient;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::Batch;
use crate::field::{Prime, with_field};
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Error, Random, Rational};

type Poly = Polynomial<Rational>;

impl Basis {
    /// The lexicographic basis of a proper ideal of dimension zero.
    pub(crate) fn to_lex(&self, cancel: &Cancel) -> Result<Basis, Error> {
        fglm::convert(self, &Order::Lex, cancel)
    }

    /// That of its quotient by the ideal of some polynomials.
    pub(crate) fn lex_quotient(&self, divisors: &[Poly], cancel: &Cancel) -> Result<Basis, Error> {
        let batch = with_field!(&self.field(), field => {
            let mut quotient = Quotient::new(field, &self.batch);
            let forms = quotient.forms(&Batch::of(field, self.batch.variables, &self.order, divisors)?, cancel)?;
            fglm::annihilator(&mut quotient, forms, 0..self.batch.variables, &Order::Lex, cancel)?
        });
        Ok(Basis { order: Order::Lex, batch: Arc::new(batch), ..self.clone() })
    }

    /// The minimal polynomial of each variable, for such an ideal.
    pub(crate) fn eliminants(&self, cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        with_field!(&self.field(), field => {
            let mut quotient = Quotient::new(field, &self.batch);
            let eliminant = |variable: usize| {
                let one = vec![quotient.unit(0)];
                Ok(fglm::annihilator(&mut quotient, one, variable..variable + 1, &Order::Lex, cancel)?.polynomials(&Order::Lex)?.remove(0))
            };
            (0..self.batch.variables).map(eliminant).collect()
        })
    }

    /// The proved basis of this ideal, of any dimension, with `further` generators.
    pub(crate) fn enlarged(&self, further: &[Poly], cancel: &Cancel) -> Result<Basis, Error> {
        let size = self.hilbert_series(cancel)?.dimension_and_degree();
        let mut further = further.to_vec();
        if size.is_some_and(|size| size.0 == 0 && size.1 <= MAX_CONVERTED.into()) {
            // A matrix for their high degrees would have far more columns than there are zeros.
            further = with_field!(&self.field(), field => {
                let mut quotient = Quotient::new(field, &self.batch);
                let forms = quotient.forms(&Batch::of(field, self.batch.variables, &self.order, &further)?, cancel)?;
                let monomial = |place: &u32| &quotient.standard[*place as usize][1..];
                let forms = forms.iter().map(|form| self.ring().sum(form.coefficients.iter().map(|c| field.fraction(c)).zip(form.columns.iter().map(monomial))));
                forms.collect::<Result<_, _>>()?
            });
        }
        if further.iter().all(Poly::is_empty) {
            return Ok(self.clone());
        }
        self.ring_system().with([self.polynomials()?, further].concat()).basis(cancel)
    }

    /// Whether `f` is a unit modulo an ideal of dimension zero. Its norm is not zero if that is so modulo a prime.
    pub(crate) fn has_unit(&self, f: &Poly, cancel: &Cancel) -> Result<bool, Error> {
        let further = std::slice::from_ref(f);
        if self.field().is_rational() {
            let image = self.ring_system().with([&self.polynomials()?, further].concat()).modular(&mut Random::new(0));
            if image.with(self.polynomials()?).as_basis()?.enlarged(further, cancel)?.is_unit() {
                return Ok(true);
            }
        }
        Ok(self.enlarged(further, cancel)?.is_unit())
    }
}
