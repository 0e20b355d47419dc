//! Closed sets that are not empty, in affine space or in a cone without its vertex.

use serde::{Deserialize, Serialize};

use super::Poly;
use crate::f4::{Basis, System};
use crate::field::{Field, Rationals};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Locus {
    /// Of a graded order. Its elements lie in the ideal even where it rests on chance, so a proof that a set is empty
    /// does not.
    pub basis: Basis,
    pub projective: bool,
    /// In affine space, so that of the cone; and the degree of the leading ideal.
    pub dimension: usize,
    pub degree: Int,
}

/// Whether these leading monomials leave no point.
pub fn leaves_nothing<'a>(leads: impl Iterator<Item = &'a [u32]>, variables: usize, projective: bool) -> bool {
    let mut bounded = vec![false; variables];
    for lead in leads {
        let mut support = (0..variables).filter(|&variable| lead[variable] > 0);
        match (support.next(), support.next()) {
            (None, _) => return true,
            (Some(variable), None) => bounded[variable] = true,
            _ => {}
        }
    }
    projective && !bounded.contains(&false)
}

impl Locus {
    /// The zeros of a basis.
    pub fn of(basis: Basis, projective: bool, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let size = basis.hilbert_series(cancel)?.dimension_and_degree().filter(|size| size.0 > 0 || !projective);
        Ok(size.map(|(dimension, degree)| Locus { basis, projective, dimension, degree }))
    }

    /// The zeros of a system. The basis is given up as soon as it shows that there are none.
    pub fn new(system: &System, projective: bool, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let enough = |leads: &[&[u32]]| leaves_nothing(leads.iter().copied(), system.variables, projective);
        let basis = match system.is_rational() {
            true => Some(system.basis(cancel)?),
            false => system.likely_basis(0, enough, cancel)?,
        };
        basis.map_or(Ok(None), |basis| Locus::of(basis, projective, cancel))
    }

    /// Whether it has finitely many points, or lines through the vertex.
    pub fn is_finite(&self) -> bool {
        self.dimension == usize::from(self.projective)
    }

    pub fn is_smaller_than(&self, other: &Locus) -> bool {
        (self.dimension, &self.degree) < (other.dimension, &other.degree)
    }

    fn system_with(&self, equations: &[Poly]) -> Result<System, Error> {
        let mut system = self.basis.system()?;
        system.generators.extend_from_slice(equations);
        Ok(system)
    }

    /// Where the `equations` vanish too.
    pub fn cut(&self, equations: &[Poly], cancel: &Cancel) -> Result<Option<Locus>, Error> {
        if equations.iter().all(Poly::is_empty) {
            return Ok(Some(self.clone()));
        }
        Locus::new(&self.system_with(equations)?, self.projective, cancel)
    }

    /// Where `f` is one, as an affine set. For a form that is no constant, this meets each line on which it is not zero.
    pub fn level(&self, f: &Poly, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let ring = self.basis.ring();
        let system = self.system_with(&[ring.add(f, &ring.term(-&Rationals.one(), &[]))])?;
        Locus::new(&System { order: Order::Grevlex, ..system }, false, cancel)
    }

    /// Whether the product of the `factors` vanishes on all of it.
    pub fn lies_in(&self, factors: &[Poly], cancel: &Cancel) -> Result<bool, Error> {
        let mut product = self.basis.ring().term(Rationals.one(), &[]);
        for factor in factors {
            product = self.basis.multiples(factor, &[product], cancel)?.remove(0);
        }
        match product.degree() {
            0 => Ok(product.is_empty()),
            _ if self.projective => Ok(self.level(&product, cancel)?.is_none()),
            _ => Ok(Locus::new(&self.basis.system()?.localised(&[product])?, false, cancel)?.is_none()),
        }
    }

    /// The closure of the part where no factor vanishes.
    pub fn without(&self, factors: &[Poly], cancel: &Cancel) -> Result<Option<Locus>, Error> {
        if self.lies_in(factors, cancel)? {
            return Ok(None);
        }
        let mut locus = Some(self.clone());
        for factor in factors.iter().filter(|factor| factor.degree() > 0) {
            let Some(Locus { basis, .. }) = locus else { break };
            let system = basis.system()?;
            let factor = basis.normal_forms(std::slice::from_ref(factor), cancel)?;
            locus = Locus::new(&system.with(system.saturate(&factor[0], cancel)?.generators), self.projective, cancel)?;
        }
        Ok(locus)
    }
}
