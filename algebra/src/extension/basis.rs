//! Gröbner bases over an extension, on the kernels of the prime field.
//!
//! An algebraic generator becomes a last variable of degree zero, and its minimal polynomial a further generator. The
//! reduced basis then consists of the minimal polynomials and the reduced basis over the field. Transcendental
//! generators stay in the coefficients.

use serde::{Deserialize, Serialize};

use super::coefficients::Coefficients;
use super::presentation::Extension;
use super::race::{Race, Solved};
use crate::f4::{Driver, Method, OneThread, System};
use crate::field::Rationals;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

type Poly = Polynomial<Rational>;

/// The reduced Gröbner basis over an [`Extension`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ExtendedBasis {
    /// By ascending lead, and with their terms in the system's order and then in grevlex on the generators. A
    /// polynomial is monic, or if it has a transcendental generator, the primitive multiple of a monic one.
    pub polynomials: Vec<Poly>,
    /// Polynomials in the transcendental generators, if such are known: where none vanishes, the basis stays a basis.
    pub divisors: Option<Vec<Poly>>,
    /// Whether random choices may have made it wrong.
    pub by_chance: bool,
}

/// The generators that a system needs, in the order in which they become variables.
struct Layout {
    variables: usize,
    algebraic: usize,
    /// The algebraic ones, and then the transcendental ones.
    generators: Vec<usize>,
}

impl Layout {
    fn new(extension: &Extension, system: &System) -> Layout {
        let needed = extension.needed(&system.generators);
        let mut generators = Vec::from_iter(extension.tower().iter().map(|level| level.0).filter(|&main| needed[main]));
        let algebraic = generators.len();
        generators.extend(extension.transcendental().into_iter().filter(|&generator| needed[generator]));
        Layout { variables: system.variables - extension.generators, algebraic, generators }
    }

    /// The system with the minimal polynomials. Its order is one on all but the transcendental generators.
    fn adjoined(&self, extension: &Extension, system: &System) -> Result<System, Error> {
        let variables = self.variables;
        let arranged = |own: &[u32], generators: &[u32]| {
            Vec::from_iter(own.iter().copied().chain(self.generators.iter().map(|&generator| generators[generator])))
        };
        let rewrite = |exponents: &[u32], _| arranged(&exponents[..variables], &exponents[variables..]);
        let mut adjoined = system.rewritten(variables + self.generators.len(), Order::Grevlex, rewrite)?;
        let ring = adjoined.ring();
        let components = system.algebra.components;
        for (_, relation) in extension.tower().into_iter().filter(|level| self.generators.contains(&level.0)) {
            for component in 0..components.max(1) {
                let own = Vec::from_iter((0..variables).map(|place| u32::from(components > 0 && place == component)));
                adjoined.generators.push(ring.import(relation, |exponents| Some(arranged(&own, exponents)))?);
            }
        }
        Ok(System { order: system.order.adjoined(variables, self.algebraic), ..adjoined })
    }

    /// The exponents of all generators, from those of the last so many of the needed ones.
    fn restored(&self, extension: &Extension, exponents: &[u32]) -> Vec<u32> {
        let mut all = vec![0; extension.generators];
        self.generators.iter().rev().zip(exponents.iter().rev()).for_each(|(&generator, &e)| all[generator] = e);
        all
    }
}

impl Extension {
    /// The reduced basis of a system over this field, proved. See [`ExtendedBasis::polynomials`].
    ///
    /// ```
    /// use zariski_algebra::extension::Extension;
    /// use zariski_algebra::f4::System;
    /// use zariski_algebra::polynomial::Order;
    /// use zariski_algebra::text::Variables;
    /// use zariski_algebra::{Cancel, Int};
    ///
    /// // Over ℚ(t).
    /// let ring = Variables::new(["x", "y", "t"])?;
    /// let system = System::new(Int::ZERO, 3, Order::Lex, vec![ring.parse("x + t*y")?, ring.parse("t*x + y - 1")?]);
    /// let basis = Extension::new(1, Vec::new()).basis(&system, &Cancel::default())?;
    /// assert_eq!(ring.print(&basis[0]), "y*t^2-y+1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn basis(&self, system: &System, cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let method = Method { certify: true, ..Method::default() };
        Ok(self.compute(system, &method, &mut OneThread(cancel))?.polynomials)
    }

    /// The reduced basis of an ideal or a module over this field. The variables commute.
    pub fn compute<D: Driver>(
        &self,
        system: &System,
        method: &Method,
        driver: &mut D,
    ) -> Result<ExtendedBasis, D::Error> {
        let layout = Layout::new(self, system);
        let adjoined = layout.adjoined(self, system)?;
        let parameters = layout.generators.len() - layout.algebraic;
        let solved = if parameters == 0 {
            let basis = adjoined.compute(method, driver)?;
            Solved { basis: basis.polynomials()?, divisors: Some(Vec::new()), by_chance: basis.rests_on_chance() }
        } else {
            Race { system: adjoined, parameters, method: *method }.solve(driver)?
        };
        Ok(self.restored(system, &layout, solved)?)
    }

    fn restored(&self, system: &System, layout: &Layout, solved: Solved) -> Result<ExtendedBasis, Error> {
        let variables = layout.variables;
        let ring = Ring::new(Rationals, system.variables, system.order.before(variables, self.generators));
        let coefficients = Coefficients::new(&system.characteristic, 0);
        let is_relation = |f: &&Poly| f.lead()[1 + variables..][..layout.algebraic].iter().any(|&e| e > 0);
        let restore = |f: &Poly| {
            let f = ring.import(f, |e| Some([&e[..variables], &layout.restored(self, &e[variables..])].concat()))?;
            let has_parameters = |term: (_, &[u32])| {
                layout.generators[layout.algebraic..].iter().any(|&generator| term.1[variables + generator] > 0)
            };
            let is_monic = !f.terms().any(has_parameters);
            Ok(if is_monic {
                coefficients.ring.monic(&f)
            } else {
                coefficients.scaled(&f, &coefficients.normaliser([&f]))
            })
        };
        let polynomials = solved.basis.iter().filter(|f| !is_relation(f)).map(restore).collect::<Result<_, Error>>()?;
        let divisor = |f: &Poly| ring.import(f, |e| Some([vec![0; variables], layout.restored(self, e)].concat()));
        let divisors = solved.divisors.map(|list| list.iter().map(divisor).collect()).transpose()?;
        Ok(ExtendedBasis { polynomials, divisors, by_chance: solved.by_chance })
    }

    /// The dimension and the degree of the quotient by a `basis` of `system` over this field, unless that is zero.
    pub fn dimension_and_degree(
        &self,
        system: &System,
        basis: &[Poly],
        cancel: &Cancel,
    ) -> Result<Option<(usize, Int)>, Error> {
        let variables = system.variables - self.generators;
        let leads = basis.iter().map(|f| f.lead()[1..=variables].to_vec()).collect();
        Ok(HilbertSeries::of_module(system.algebra.components, variables, leads, cancel)?.dimension_and_degree())
    }
}
