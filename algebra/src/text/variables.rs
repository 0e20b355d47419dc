//! Single polynomials as text.

use std::collections::HashSet;

use super::error::Error;
use super::limits::MAX_VARIABLES;
use super::read::lines::read_polynomial;
use super::source::Source;
use crate::Rational;
use crate::polynomial::{Polynomial, write_polynomial};

/// The variables of a polynomial ring over the rationals, the greatest first.
///
/// ```
/// let ring = zariski_algebra::text::Variables::new(["x(1)", "y"])?;
/// let f = ring.parse("(x(1) - 1)*(x(1) + 1) - 3y^2")?;
/// assert_eq!(ring.print(&f), "x(1)^2-3*y^2-1");
/// assert_eq!(f.degree(), 2);
/// # Ok::<(), zariski_algebra::text::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Variables {
    names: Vec<String>,
}

impl Variables {
    /// Refuses a repeated name, one that is not read as a variable, and more than [`MAX_VARIABLES`].
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Variables, Error> {
        let names = Vec::from_iter(names.into_iter().take(MAX_VARIABLES + 1).map(Into::into));
        if !(1..=MAX_VARIABLES).contains(&names.len()) {
            return Err(Error::new(format!("a ring has from 1 to {MAX_VARIABLES} variables")));
        }
        let mut seen = HashSet::new();
        for name in &names {
            let alone = read_polynomial(&Source::new("name", name), std::slice::from_ref(name));
            let is_name =
                !name.starts_with(|c: char| c.is_ascii_digit()) && alone.is_ok_and(|f| f.len() == 1 && f.degree() == 1);
            if !is_name {
                return Err(Error::new(format!("{name:?} is no name of a variable")));
            }
            if !seen.insert(name) {
                return Err(Error::new(format!("the variable {name} is declared twice")));
            }
        }
        Ok(Variables { names })
    }

    /// Reads and expands a polynomial. Its terms are in graded reverse lexicographic order.
    pub fn parse(&self, text: &str) -> Result<Polynomial<Rational>, Error> {
        read_polynomial(&Source::new("input", text), &self.names)
    }

    /// A polynomial in these variables, as in `x^2*y-3/4*z+1`.
    pub fn print(&self, f: &Polynomial<Rational>) -> String {
        write_polynomial(&self.names, f)
    }
}
