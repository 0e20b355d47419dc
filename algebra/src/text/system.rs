//! A system with the names of its variables, and the reading of polynomials and values in its ring.

use super::error::Error;
use super::read::lines::read_lines;
use super::source::Source;
use crate::extension::Extension;
use crate::f4::{FreeModule, System};
use crate::polynomial::Polynomial;
use crate::{Int, Rational};

/// An ideal or a module, and what its variables are called.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedSystem {
    /// For a module, the generators are the entries of its vectors, one vector after another.
    pub system: System,
    /// A name for each variable of the system.
    pub names: Vec<String>,
    /// For an ideal the rank is zero.
    pub module: FreeModule,
    /// The last so many variables are parameters, and the order is one on the others.
    pub parameters: usize,
    /// The relations among the parameters, such as a minimal polynomial. They are polynomials in those alone.
    pub relations: Vec<Polynomial<Rational>>,
}

/// `x1`, `x2` and so on.
pub fn numbered_names(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

fn fraction(text: &str) -> Option<Rational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let integer = |text: &str| Int::parse(text.trim().replace('−', "-").trim_start_matches('+'), 10);
    Rational::new(&integer(numerator)?, &integer(denominator)?)
}

impl NamedSystem {
    /// An ideal in a ring without parameters. There is a name for each variable.
    pub fn new(system: System, names: Vec<String>) -> NamedSystem {
        NamedSystem { system, names, module: FreeModule::default(), parameters: 0, relations: Vec::new() }
    }

    /// The field that the parameters generate.
    pub fn extension(&self) -> Extension {
        Extension::new(self.parameters, self.relations.clone())
    }

    /// Reads polynomials of its ring: those of each line that has any, with commas between them.
    pub fn read_lines(&self, source: &Source) -> Result<Vec<Vec<Polynomial<Rational>>>, Error> {
        read_lines(source, &self.system.characteristic, &self.names)
    }

    /// The names, after those of the components, `gen(i)`, if it is a module.
    pub fn names_with_components(&self) -> Vec<String> {
        let components = (0..self.module.rank).map(|place| format!("gen({})", self.module.place(place) + 1));
        components.chain(self.names.clone()).collect()
    }

    /// Reads a basis as it is written in text. In a module the components are the first variables.
    pub fn read_basis(&self, source: &Source) -> Result<Vec<Polynomial<Rational>>, Error> {
        let rank = self.module.rank;
        let names = self.names_with_components();
        let elements = read_lines(source, &self.system.characteristic, &names)?.concat();
        if rank > 0 && elements.iter().flat_map(|f| f.terms()).any(|term| term.1[..rank].iter().sum::<u32>() != 1) {
            return Err(Error::new(format!("in {}: each term of a vector has one factor gen(i)", source.name())));
        }
        Ok(elements)
    }

    /// The value of each parameter, from assignments such as `a=1/2`.
    pub fn read_values(&self, assignments: &[String]) -> Result<Vec<Rational>, Error> {
        let parameters = &self.names[self.names.len() - self.parameters..];
        let characteristic = &self.system.characteristic;
        let refuse = |cause: String| {
            Error::new(format!("in --at: {cause}")).help(format!("the parameters are {}", parameters.join(", ")))
        };
        let is_defined =
            |value: &Rational| characteristic.is_zero() || !(value.denominator() % characteristic).is_zero();
        let mut values = vec![None; parameters.len()];
        for assignment in assignments {
            let (name, value) =
                assignment.split_once('=').ok_or_else(|| refuse(format!("{assignment:?} is not like a=1/2")))?;
            let place = parameters.iter().position(|known| known == name.trim());
            let place = place.ok_or_else(|| refuse(format!("the parameter {:?} is unknown", name.trim())))?;
            let number = fraction(value).filter(is_defined);
            let number = number.ok_or_else(|| refuse(format!("{value:?} is no number of the field")))?;
            if values[place].replace(number).is_some() {
                return Err(refuse(format!("{name} has two values")));
            }
        }
        let given = |(value, name): (Option<Rational>, &String)| {
            value.ok_or_else(|| refuse(format!("a value of {name} is missing")))
        };
        values.into_iter().zip(parameters).map(given).collect()
    }
}
