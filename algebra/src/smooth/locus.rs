//! Closed sets that are not empty, in affine space or in a cone without its vertex.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::space::Space;
use crate::extended::initial;
use crate::f4::{Basis, System};
use crate::field::{Field, Rationals};
use crate::polynomial::Order;
use crate::{Cancel, Error, Int};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Locus {
    /// Of a graded order. Its elements lie in the ideal even where it rests on chance, so a proof that a set is empty
    /// does not.
    pub basis: Basis,
    pub space: Space,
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

/// A basis with the same leading monomials, in the coordinates alone.
fn leading_ideal(basis: &Basis, space: &Space) -> Result<Basis, Error> {
    if space.constants() == 0 { Ok(basis.clone()) } else { initial(basis, basis.batch.variables - space.constants()) }
}

impl Locus {
    /// The zeros of a basis.
    pub fn of(basis: Basis, space: &Space, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let size = leading_ideal(&basis, space)?.hilbert_series(cancel)?.dimension_and_degree();
        let size = size.filter(|size| size.0 > 0 || !space.is_projective());
        Ok(size.map(|(dimension, degree)| Locus { basis, space: space.clone(), dimension, degree }))
    }

    /// The zeros of a system. The basis is given up as soon as it shows that there are none.
    pub fn new(system: &System, space: &Space, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let enough = |leads: &[&[u32]]| leaves_nothing(leads.iter().copied(), system.variables, space.is_projective());
        let basis = match system.is_rational() || space.constants() > 0 {
            true => Some(space.basis(system, cancel)?),
            false => system.likely_basis(0, enough, cancel)?,
        };
        basis.map_or(Ok(None), |basis| Locus::of(basis, space, cancel))
    }

    pub fn is_projective(&self) -> bool {
        self.space.is_projective()
    }

    /// The number of variables that are no constants.
    pub fn coordinates(&self) -> usize {
        self.basis.batch.variables - self.space.constants()
    }

    /// As many coordinates as the dimension, among which there is no relation.
    pub fn independent_variables(&self, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        leading_ideal(&self.basis, &self.space)?.independent_variables(cancel)
    }

    /// Whether it has finitely many points, or lines through the vertex.
    pub fn is_finite(&self) -> bool {
        self.dimension == usize::from(self.is_projective())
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
        Locus::new(&self.system_with(equations)?, &self.space, cancel)
    }

    /// Where `f` is one, as an affine set. For a form that is no constant, this meets each line on which it is not zero.
    pub fn level(&self, f: &Poly, cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let ring = self.basis.ring();
        let system = self.system_with(&[ring.add(f, &ring.term(-&Rationals.one(), &[]))])?;
        Locus::new(&System { order: Order::Grevlex, ..system }, &self.space.affine(), cancel)
    }

    /// A closed set with a point over each of ours at which no factor vanishes. It may have a further first variable.
    pub fn open_part(&self, factors: &[Poly], cancel: &Cancel) -> Result<Option<Locus>, Error> {
        let mut product = self.basis.ring().term(Rationals.one(), &[]);
        for factor in factors {
            product = self.basis.multiples(factor, &[product], cancel)?.remove(0);
        }
        match product.degree() {
            0 => Ok((!product.is_empty()).then(|| self.clone())),
            _ if self.is_projective() => self.level(&product, cancel),
            _ => Locus::new(&self.basis.system()?.localised(&[product])?, &self.space, cancel),
        }
    }

    /// Whether the product of the `factors` vanishes on all of it.
    pub fn lies_in(&self, factors: &[Poly], cancel: &Cancel) -> Result<bool, Error> {
        Ok(self.open_part(factors, cancel)?.is_none())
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
            let saturation = self.space.saturate(&system, &factor, cancel)?;
            locus = Locus::new(&system.with(saturation.generators), &self.space, cancel)?;
        }
        Ok(locus)
    }
}
