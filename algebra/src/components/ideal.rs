//! A proper ideal with its grevlex basis, and its saturations.

use super::Poly;
use super::workspace::Workspace;
use crate::f4::{Basis, System};
use crate::groebner::contracted;
use crate::monomial::{divides, mask};
use crate::polynomial::Order;
use crate::{Cancel, Error, HilbertSeries, Int};

pub struct Ideal {
    pub basis: Basis,
    /// The basis, as generators.
    pub system: System,
    pub dimension: usize,
    pub degree: Int,
    /// Of the leading monomials.
    masks: Vec<u64>,
}

impl Ideal {
    /// `None` for the whole ring.
    pub fn new(basis: Basis, cancel: &Cancel) -> Result<Option<Ideal>, Error> {
        let Some((dimension, degree)) = basis.hilbert_series(cancel)?.dimension_and_degree() else { return Ok(None) };
        let system = basis.system()?;
        let masks = system.generators.iter().map(|f| mask(f.lead())).collect();
        Ok(Some(Ideal { system, basis, dimension, degree, masks }))
    }

    pub fn polynomials(&self) -> &[Poly] {
        &self.system.generators
    }

    pub fn codimension(&self) -> usize {
        self.system.variables - self.dimension
    }

    pub fn is_linear(&self) -> bool {
        self.polynomials().iter().all(|f| f.lead()[0] == 1)
    }

    fn is_reducible(&self, monomial: &[u32]) -> bool {
        let absent = !mask(monomial);
        self.masks.iter().zip(self.polynomials()).any(|(own, g)| own & absent == 0 && divides(g.lead(), monomial))
    }

    pub fn remainder(&self, f: &Poly, cancel: &Cancel) -> Result<Poly, Error> {
        if !f.monomials().any(|monomial| self.is_reducible(monomial)) {
            return Ok(f.clone());
        }
        Ok(self.basis.normal_forms(std::slice::from_ref(f), cancel)?.remove(0))
    }

    pub fn contains(&self, f: &Poly, cancel: &Cancel) -> Result<bool, Error> {
        self.contains_all(std::slice::from_ref(f), cancel)
    }

    pub fn contains_any(&self, polynomials: &[Poly], cancel: &Cancel) -> Result<bool, Error> {
        polynomials.iter().try_fold(false, |any, f| Ok(any || self.contains(f, cancel)?))
    }

    pub fn contains_all(&self, polynomials: &[Poly], cancel: &Cancel) -> Result<bool, Error> {
        Ok(polynomials.iter().all(|f| f.is_empty() || self.is_reducible(f.lead()))
            && self.basis.normal_forms(polynomials, cancel)?.iter().all(Poly::is_empty))
    }

    /// The basis with `further` generators.
    pub fn with(&self, further: &[Poly]) -> System {
        self.system.with([self.polynomials(), further].concat())
    }

    /// True only if `h`, which is reduced and not zero, is no zero divisor; and then true but for an unlucky prime.
    ///
    /// A form is none just if the Hilbert series of its section is the least possible, and a series can only grow
    /// modulo a prime.
    fn is_regular(&self, h: &Poly, workspace: &mut Workspace<'_>) -> Result<bool, Error> {
        let is_coprime = |lead: &[u32]| lead.iter().zip(&h.lead()[1..]).all(|(&a, &b)| a == 0 || b == 0);
        if self.basis.leading_monomials().all(is_coprime) {
            return Ok(true);
        }
        let cancel = workspace.cancel;
        let leads = self.basis.leading_monomials().map(|lead| [lead, &[0]].concat()).collect();
        let least = HilbertSeries::new(self.system.variables + 1, leads, cancel)?.section(h.degree().into());
        let section = workspace.image(&self.with(std::slice::from_ref(h))).homogenised()?;
        let completion = workspace.method(false).completion(section, Some(least.clone()));
        let mut work = 0;
        let left = workspace.limit.saturating_sub(workspace.work);
        let basis = completion.run_within(left, &mut work, cancel)?.ok();
        workspace.spend(work)?;
        Ok(basis.map(|basis| basis.hilbert_series(cancel)).transpose()? == Some(least))
    }

    /// The basis of the saturation by `h`, unless that is the ideal itself.
    pub fn saturation(&self, h: &Poly, workspace: &mut Workspace<'_>) -> Result<Option<Basis>, Error> {
        let h = self.remainder(h, workspace.cancel)?;
        if !h.is_empty() && self.is_regular(&h, workspace)? {
            return Ok(None);
        }
        let localised = System { order: Order::Eliminate(1), ..self.system.localised(&[h])? };
        let generators = contracted(&self.system.ring(), &workspace.basis(localised)?.polynomials()?, 1)?;
        (generators != self.polynomials()).then(|| self.system.with(generators).as_basis()).transpose()
    }
}
