//! Normal forms of many polynomials, as one matrix.

use std::sync::Arc;

use super::reduction::{Reduction, row_field};
use crate::f4::input::algebra::Multiplication;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::{Batch, Members};
use crate::f4::preprocessing::matrix::Matrix;
use crate::f4::preprocessing::request::Request;
use crate::field::{Arithmetic, Prime, Rationals, with_field};
use crate::polynomial::{Polynomial, Ring};
use crate::{Cancel, Error, Rational};

impl Basis {
    /// The remainders of `polynomials`, with residues as integers. They are as certain as the basis.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<Rational>],
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Error> {
        with_field!(&self.field(), field => self.normal_forms_in(field, polynomials, cancel))
    }

    fn normal_forms_in<A: Arithmetic + Prime>(
        &self,
        field: &A,
        polynomials: &[Polynomial<Rational>],
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Error> {
        let order = &self.order;
        let variables = self.batch.variables;
        let members =
            Members::of([Arc::clone(&self.batch), Arc::new(Batch::of(field, variables, order, polynomials)?)]);
        let rows = (self.len()..members.len()).map(|member| (member, members.shape(member).lead.clone())).collect();
        let multiplication =
            Multiplication { characteristic: self.characteristic.clone(), algebra: self.algebra.clone() };
        let request = Request { rows, reducers: (0..self.len()).collect(), multiplication, ..Request::default() };
        let matrix = Arc::new(Matrix::new(&members, &request, order, cancel)?);
        let mut monic = Reduction::new(&row_field(field), Arc::clone(&matrix), members, None)
            .remainders::<A>(true, cancel)?
            .into_iter();
        let ring = Ring::new(Rationals, variables, order.clone());
        let exponents = |column: &u32| &matrix.monomials[*column as usize * (variables + 1)..][1..=variables];
        let form = |f: &Polynomial<Rational>| {
            let terms = (0..f.len()).filter_map(|i| Some((field.rational(f.term(i).0)?, f.term(i).1)));
            let lead = terms.filter(|term| !field.is_zero(&term.0)).max_by(|a, b| order.compare(a.1, b.1));
            let Some((scale, row)) = lead.and_then(|lead| Some((lead.0, monic.next()?))) else {
                return Ok(Polynomial::zero());
            };
            ring.sum(
                row.coefficients
                    .iter()
                    .map(|c| field.fraction(&field.mul(c, &scale)))
                    .zip(row.columns.iter().map(exponents)),
            )
        };
        polynomials.iter().map(form).collect()
    }
}
