//! An ideal over an extension, as one over the prime field with the extension's generators as further variables.

use serde::{Deserialize, Serialize};

use super::Poly;
use super::branch::Branch;
use super::component::Component;
use super::workspace::{Workspace, is_short};
use crate::extension::Extension;
use crate::f4::{EASY, OneThread, System};
use crate::factor::Factoriser;
use crate::groebner::normal_form;
use crate::polynomial::Order;
use crate::{Cancel, Error, HilbertSeries};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Problem {
    /// With the order of the results. Its generators are in grevlex, with least residues.
    pub system: System,
    pub extension: Extension,
    /// The grevlex basis of the extension's relations, in all variables.
    pub relations: Vec<Poly>,
    /// Generators of the extension that are a transcendence basis.
    pub transcendental: Vec<usize>,
}

impl Problem {
    pub fn new(system: &System, extension: &Extension, cancel: &Cancel) -> Result<Problem, Error> {
        let graded = System { order: Order::Grevlex, ..system.clone() }.normalised()?;
        let first = system.variables - extension.generators;
        let embedded = |f: &Poly| graded.ring().import(f, |exponents| Some([&vec![0; first], exponents].concat()));
        let mut relations = Vec::new();
        if !extension.relations.is_empty() {
            let own = System { variables: extension.generators, ..graded.with(extension.relations.clone()) };
            relations = own.basis(cancel)?.polynomials()?.iter().map(embedded).collect::<Result<_, _>>()?;
        }
        let transcendental = extension.transcendental().iter().map(|generator| first + generator).collect();
        let system = System { order: system.order.clone(), ..graded.clone() };
        Ok(Problem { system, extension: extension.clone(), relations, transcendental })
    }

    /// The number of variables of the ring itself.
    pub fn variables(&self) -> usize {
        self.system.variables - self.extension.generators
    }

    pub fn root(&self) -> Branch {
        Branch {
            fresh: [&self.system.generators[..], &self.relations].concat(),
            least: self.transcendental.len(),
            greatest: self.system.variables,
            ..Branch::default()
        }
    }

    /// Whether one of these is an element of the field other than zero.
    pub fn has_unit(&self, polynomials: &[Poly], workspace: &Workspace<'_>) -> Result<bool, Error> {
        let is_number = |f: &&Poly| f.terms().all(|term| term.1[..self.variables()].iter().all(|&e| e == 0));
        for f in polynomials.iter().filter(is_number) {
            if !normal_form(&workspace.ring, f, &self.relations, workspace.cancel)?.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The irreducible factors over the extension, with their multiplicities.
    pub fn factors(&self, f: &Poly, workspace: &mut Workspace<'_>) -> Result<Vec<(Poly, u32)>, Error> {
        workspace.spend(f.len().saturating_mul((f.degree() as usize).pow(2) << 10))?;
        let factoriser = Factoriser::new(&self.system.characteristic, self.system.variables);
        factoriser.over(&self.extension).factors(f, workspace.cancel)
    }

    /// The reduced basis over the field.
    pub fn basis(&self, order: &Order, generators: &[Poly], workspace: &mut Workspace<'_>) -> Result<Vec<Poly>, Error> {
        let system = System { order: order.clone(), ..self.system.with(generators.to_vec()) };
        if self.extension.is_prime_field() {
            return workspace.basis(system)?.polynomials();
        }
        workspace.spend(EASY)?;
        let method = workspace.method(workspace.certify || !system.is_rational() || is_short(generators));
        let basis = self.extension.compute(&system, &method, &mut OneThread(workspace.cancel))?;
        workspace.by_chance |= basis.by_chance;
        Ok(basis.polynomials)
    }

    /// The component of a prime ideal, unless that is the whole ring over the field.
    pub fn component(&self, generators: &[Poly], workspace: &mut Workspace<'_>) -> Result<Option<Component>, Error> {
        let graded = self.basis(&Order::Grevlex, generators, workspace)?;
        let leads = graded.iter().map(|f| self.lead(f)).collect();
        let series = HilbertSeries::new(self.variables(), leads, workspace.cancel)?;
        let Some((dimension, degree)) = series.dimension_and_degree() else { return Ok(None) };
        Ok(Some(Component { basis: self.converted(graded, workspace)?, dimension, degree }))
    }

    /// The basis for the order of the results, from that for grevlex.
    pub fn converted(&self, graded: Vec<Poly>, workspace: &mut Workspace<'_>) -> Result<Vec<Poly>, Error> {
        if self.system.order == Order::Grevlex {
            Ok(graded)
        } else {
            self.basis(&self.system.order, &graded, workspace)
        }
    }

    /// The exponents of the leading monomial for grevlex over the field.
    fn lead(&self, f: &Poly) -> Vec<u32> {
        let monomials = f.terms().map(|term| &term.1[..self.variables()]);
        monomials.max_by_key(|exponents| Order::Grevlex.rank(exponents)).unwrap_or_default().to_vec()
    }
}
