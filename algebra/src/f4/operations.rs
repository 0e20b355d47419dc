//! What bases are for: elimination, saturation and radical membership. All answers are exact.

use super::driver::OneThread;
use super::input::method::Method;
use super::input::system::System;
use super::output::basis::Basis;
use crate::groebner::contracted;
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Error, Rational};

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
        let completion = Method { certify: true, ..Method::default() }.completion(self.clone(), None).alone();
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
        let mut completion = Method::default().completion(self.clone(), None).alone();
        completion.system.algebra.components = components;
        completion.run_until(&mut |rounds| enough(&rounds.leading_monomials()), cancel)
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

    /// The saturation `I : f^∞`, as its grevlex basis.
    pub fn saturate(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<System, Error> {
        self.saturate_by_all(std::slice::from_ref(f), cancel)
    }

    /// Whether some power of `f` lies in the ideal.
    pub fn radical_contains(&self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.localised(std::slice::from_ref(f))?.basis(cancel)?.is_unit())
    }
}
