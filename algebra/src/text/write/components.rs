//! Minimal primes as text, a line each.

use super::declarations::{fresh_name, singular_ring};
use super::format::{Format, json_list, texts};
use super::macaulay2;
use crate::components::Component;
use crate::text::system::NamedSystem;

/// The file of a decomposition into primes: its opening, and then a line for each.
pub struct ComponentText {
    format: Format,
    names: Vec<String>,
    /// What a script calls the list of primes.
    list: String,
    opening: String,
}

impl ComponentText {
    /// For primes of the ring of `input`.
    pub fn new(format: Format, input: &NamedSystem) -> ComponentText {
        let names = format.names(&input.names);
        let list = fresh_name("L", &names);
        let order = &input.system.order;
        let opening = match format {
            Format::Singular => format!("{}list {list};\n", singular_ring(input, &names, order)),
            Format::Macaulay2 => format!("{}{list} = {{}};\n", macaulay2::ring(input, &names, order)),
            _ => String::new(),
        };
        ComponentText { format, names, list, opening }
    }

    /// What comes before the lines.
    pub fn opening(&self) -> &str {
        &self.opening
    }

    /// The line of the component with this `number`, counted from one.
    pub fn line(&self, number: usize, component: &Component) -> String {
        let Component { basis, dimension, degree } = component;
        let list = &self.list;
        let elements = texts(&self.names, basis);
        let or = |zero: String| if elements.is_empty() { zero } else { elements.join(", ") };
        let size = format!("dimension {dimension}, degree {degree}");
        match self.format {
            Format::Singular => format!("{list}[{number}] = ideal({});  // {size}\n", or("0".into())),
            Format::Macaulay2 => {
                format!("{list} = append({list}, ideal({}));  -- {size}\n", or(format!("0*{}", self.names[0])))
            }
            Format::JsonLines => {
                format!("{{\"dimension\":{dimension},\"degree\":{degree},\"basis\":{}}}\n", json_list(&elements))
            }
            Format::Text => format!("{}  // {size}\n", or("0".into())),
        }
    }
}
