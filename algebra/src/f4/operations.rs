//! What bases are for: normal forms, elimination, saturation and radical membership. All answers are exact.

use std::sync::Arc;

use super::basis::Basis;
use super::batch::{Batch, Members};
use super::matrix::{Matrix, Request};
use super::reduction::Reduction;
use super::rounds::Completion;
use super::route::{Method, OneThread, Strategy, System};
use crate::arithmetic::{AnyField, Arithmetic, with_field};
use crate::field::{Field, Rationals};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, Rational};

impl Basis {
    /// The remainders of `polynomials`, with residues as integers. They are as certain as the basis.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<Rational>],
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Error> {
        let any = AnyField::new(&self.characteristic);
        with_field!(&any, field => self.normal_forms_in(field, &any, polynomials, cancel))
    }

    fn normal_forms_in<A: Arithmetic>(
        &self,
        field: &A,
        any: &AnyField,
        polynomials: &[Polynomial<Rational>],
        cancel: &Cancel,
    ) -> Result<Vec<Polynomial<Rational>>, Error> {
        let (order, variables) = (&self.order, self.batch.variables);
        let members =
            Members::of([Arc::clone(&self.batch), Arc::new(Batch::of(field, variables, order, polynomials)?)]);
        let rows = (self.len()..members.len()).map(|member| (member, members.shape(member).lead.clone())).collect();
        let request = Request { rows, reducers: (0..self.len()).collect(), ..Request::default() };
        let matrix = Arc::new(Matrix::new(&members, &request, order, cancel)?);
        let mut monic =
            Reduction::new(any, Arc::clone(&matrix), members, None).remainders::<A>(true, cancel)?.into_iter();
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
                    .map(|c| field.lift(&field.mul(c, &scale)))
                    .zip(row.columns.iter().map(exponents)),
            )
        };
        polynomials.iter().map(form).collect()
    }
}

impl System {
    /// The reduced basis, proved.
    pub fn basis(&self, cancel: &Cancel) -> Result<Basis, Error> {
        self.compute(&Method { certify: true, ..Method::default() }, &mut OneThread(cancel))
    }

    /// The reduced basis; or `None` as soon as elements of the ideal are known whose leading monomials are `enough`.
    ///
    /// Any run ends once 1 appears. This one stays in the system's own field and order, so over the rationals it suits
    /// small systems only.
    pub fn basis_unless(
        &self,
        mut enough: impl FnMut(&[&[u32]]) -> bool,
        cancel: &Cancel,
    ) -> Result<Option<Basis>, Error> {
        let completion = Completion { system: self.clone(), strategy: Strategy::F4, seed: None, series: None };
        completion.run_until(&mut |rounds| enough(&rounds.leading_monomials()), cancel)
    }

    /// The intersection of the ideal with the ring of all but the first `count` variables, as its grevlex basis.
    pub fn eliminate(&self, count: usize, cancel: &Cancel) -> Result<System, Error> {
        assert!(count <= self.variables, "the variables to eliminate are the system's");
        let mut generators = System { order: Order::Eliminate(count), ..self.clone() }.basis(cancel)?.polynomials()?;
        generators.retain(|f| f.lead()[1..=count].iter().all(|&e| e == 0));
        let kept = System { generators, ..self.clone() };
        kept.rewritten(self.variables - count, Order::Grevlex, |exponents, _| exponents[count..].to_vec())
    }

    /// With a new first variable `t`, and `t·f − 1` as a further generator.
    fn localised(&self, f: &Polynomial<Rational>) -> Result<System, Error> {
        let mut system =
            self.rewritten(self.variables + 1, Order::Grevlex, |exponents, _| [&[0], exponents].concat())?;
        let ring = Ring::new(Rationals, system.variables, Order::Grevlex);
        let product = ring.import(f, |exponents| Some([&[1], exponents].concat()))?;
        system.generators.push(ring.add(&product, &ring.term(-&Rationals.one(), &[])));
        Ok(system)
    }

    /// The saturation `I : f^∞`, as its grevlex basis.
    pub fn saturate(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<System, Error> {
        self.localised(f)?.eliminate(1, cancel)
    }

    /// Whether some power of `f` lies in the ideal.
    pub fn radical_contains(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.localised(f)?.basis(cancel)?.is_unit())
    }
}
