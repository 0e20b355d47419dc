//! What bases are for: normal forms, elimination, saturation and radical membership. All answers are exact.

use std::sync::Arc;

use super::basis::Basis;
use super::batch::{Batch, Members};
use super::matrix::{Matrix, Multiplication, Request};
use super::reduction::{Reduction, row_field};
use super::route::{Method, OneThread, System};
use crate::field::{Arithmetic, Field, Prime, PrimeField, Rationals, SmallField, with_field};
use crate::groebner::{contracted, localised};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, Random, Rational};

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
        let completion = Method { certify: true, ..Method::default() }.completion(self.clone(), None);
        completion.run_until(&mut |rounds| enough(&rounds.leading_monomials()), cancel)
    }

    /// Over a prime field: elements of the ideal that are its basis but for bad luck, unless their leading monomials
    /// are `enough`. Products of two of the first `components` variables are left out.
    pub(crate) fn likely_basis(
        &self,
        components: usize,
        mut enough: impl FnMut(&[&[u32]]) -> bool,
        cancel: &Cancel,
    ) -> Result<Option<Basis>, Error> {
        let mut completion = Method::default().completion(self.clone(), None);
        completion.system.algebra.components = components;
        completion.run_until(&mut |rounds| enough(&rounds.leading_monomials()), cancel)
    }

    /// With least non-negative residues as coefficients, and without the terms that vanish in the field.
    pub(crate) fn normalised(&self) -> Result<System, Error> {
        with_field!(&self.field(), field => {
            let image = |f: &Polynomial<Rational>| {
                let terms = f.terms().map(|(c, e)| Ok((field.fraction(&field.rational(c).ok_or(Error::Composite)?), e)));
                self.ring().sum(terms.collect::<Result<Vec<_>, Error>>()?)
            };
            Ok(self.with(self.generators.iter().map(image).collect::<Result<_, _>>()?))
        })
    }

    /// The same ring with other generators.
    pub(crate) fn with(&self, generators: Vec<Polynomial<Rational>>) -> System {
        System {
            characteristic: self.characteristic.clone(),
            variables: self.variables,
            order: self.order.clone(),
            generators,
            algebra: self.algebra.clone(),
        }
    }

    /// The ring, with the rationals standing for the field.
    pub(crate) fn ring(&self) -> Ring<Rationals> {
        Ring::new(Rationals, self.variables, self.order.clone())
    }

    /// The generators modulo a random prime of 30 bits that divides no coefficient's numerator or denominator. Rows are
    /// reduced by a quarter faster than at 31 bits.
    pub(crate) fn modular(&self, random: &mut Random) -> System {
        loop {
            let prime = random.between(1 << 29, (1 << 30) - 1) as u32 | 1;
            let field = SmallField::new(prime);
            let mut is_whole = true;
            let mut residue = |c: &Rational| {
                let residue = if is_whole { field.rational(c).unwrap_or(0) } else { 0 };
                is_whole = residue != 0;
                field.fraction(&residue)
            };
            let generators =
                PrimeField::new(prime.into()).map(|_| self.generators.iter().map(|f| f.map(&mut residue)).collect());
            self.algebra.numbers().for_each(|c| drop(residue(c)));
            if let Some(generators) = generators.filter(|_| is_whole) {
                return System { characteristic: prime.into(), ..self.with(generators) };
            }
        }
    }

    /// The saturation by the ideal of `others`, as its grevlex basis.
    pub(crate) fn saturate_by_all(&self, others: &[Polynomial<Rational>], cancel: &Cancel) -> Result<System, Error> {
        self.localised(others)?.eliminate(others.len(), cancel)
    }

    /// The intersection of the ideal with the ring of all but the first `count` variables, as its grevlex basis.
    pub fn eliminate(&self, count: usize, cancel: &Cancel) -> Result<System, Error> {
        self.eliminate_by(count, &Method { certify: true, ..Method::default() }, cancel)
    }

    pub(crate) fn eliminate_by(&self, count: usize, method: &Method, cancel: &Cancel) -> Result<System, Error> {
        assert!(count <= self.variables, "the variables to eliminate are the system's");
        let basis =
            System { order: Order::Eliminate(count), ..self.clone() }.compute(method, &mut OneThread(cancel))?;
        let subring = System { variables: self.variables - count, order: Order::Grevlex, ..self.with(Vec::new()) };
        Ok(subring.with(contracted(&subring.ring(), &basis.polynomials()?, count)?))
    }

    /// With new first variables `tᵢ`, and `Σ tᵢ·fᵢ − 1` as a further generator.
    pub(crate) fn localised(&self, others: &[Polynomial<Rational>]) -> Result<System, Error> {
        let extended =
            System { variables: self.variables + others.len(), order: Order::Grevlex, ..self.with(Vec::new()) };
        Ok(extended.with(localised(&extended.ring(), &self.generators, others)?))
    }

    /// The saturation `I : f^∞`, as its grevlex basis.
    pub fn saturate(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<System, Error> {
        self.saturate_by_all(std::slice::from_ref(f), cancel)
    }

    /// Whether some power of `f` lies in the ideal.
    pub fn radical_contains(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.localised(std::slice::from_ref(f))?.basis(cancel)?.is_unit())
    }
}
