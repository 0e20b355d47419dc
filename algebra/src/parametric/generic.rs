//! The basis over the field of the parameters, and the values at which it stays a basis.

use serde::{Deserialize, Serialize};

use super::case::{Branch, Case, Poly, Split};
use crate::extension::Extension;
use crate::f4::{Driver, Method, System};
use crate::factor::Factoriser;
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Task};

/// The distinct irreducible factors of a system's generators, the short ones first.
#[derive(Serialize, Deserialize)]
pub struct Conditions(System);

impl Task for Conditions {
    const NAME: &'static str = "conditions";
    type Output = Vec<Poly>;

    fn run(&self, cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let factoriser = Factoriser::new(&self.0.characteristic, self.0.variables);
        let mut divisors = self.0.generators.clone();
        divisors.sort_by_key(|f| (f.degree(), f.len()));
        let mut factors = Vec::new();
        for mut f in divisors {
            for known in &factors {
                cancel.check()?;
                while let Some(quotient) = factoriser.quotient(&f, known) {
                    f = quotient;
                }
            }
            factors.extend(factoriser.factors(&f, cancel)?.into_iter().map(|factor| factor.0));
        }
        factors.sort_by_key(|f| (f.degree(), f.len()));
        Ok(factors)
    }
}

/// One branch, with the reduced basis of `system` over `field`. If the method that found it does not tell where it
/// stays a basis, the case is empty: it asks that 0 be nonzero.
pub fn generic_branch<D: Driver>(
    field: &Extension,
    system: &System,
    method: &Method,
    driver: &mut D,
) -> Result<Split, D::Error> {
    let basis = field.compute(system, method, driver)?;
    let case = match basis.divisors {
        None => Case { not_all_zero: vec![Polynomial::zero()], ..Case::default() },
        Some(divisors) if divisors.is_empty() => Case::default(),
        Some(divisors) => {
            let variables = system.variables - system.algebra.components;
            let own = |e: &[u32], _| e[system.algebra.components..].to_vec();
            let divisors = system.with(divisors).rewritten(variables, crate::polynomial::Order::Grevlex, own)?;
            Case { nonzero: driver.run(Conditions(divisors))?, ..Case::default() }
        }
    };
    let branches = vec![Branch { case, basis: basis.polynomials }];
    Ok(Split { branches, cases: Vec::new(), by_chance: basis.by_chance })
}
