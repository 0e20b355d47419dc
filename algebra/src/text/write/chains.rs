//! Regular chains as text, a line each.

use super::declarations::{fresh_name, singular_ring};
use super::format::{Format, json_list, texts};
use super::macaulay2;
use crate::Rational;
use crate::polynomial::{Order, Polynomial};
use crate::text::system::NamedSystem;

/// The file of a triangular decomposition: its opening, and then a line for each chain.
pub struct ChainText {
    format: Format,
    names: Vec<String>,
    /// Those that are no parameters.
    variables: usize,
    /// What a script calls the list of chains.
    list: String,
    opening: String,
}

impl ChainText {
    /// For chains in the ring of `input`.
    pub fn new(format: Format, input: &NamedSystem) -> ChainText {
        let names = format.names(&input.names);
        let list = fresh_name("T", &names);
        let opening = match format {
            Format::Singular => format!("{}list {list};\n", singular_ring(input, &names, &Order::Lex)),
            Format::Macaulay2 => format!("{}{list} = {{}};\n", macaulay2::ring(input, &names, &Order::Lex)),
            _ => String::new(),
        };
        ChainText { format, variables: names.len() - input.parameters, names, list, opening }
    }

    /// What comes before the lines.
    pub fn opening(&self) -> &str {
        &self.opening
    }

    /// The line of the chain with this `number`, counted from one.
    pub fn line(&self, number: usize, chain: &[Polynomial<Rational>]) -> String {
        let list = &self.list;
        let elements = texts(&self.names, chain);
        let or = |zero: String| if elements.is_empty() { zero } else { elements.join(", ") };
        match self.format {
            Format::Singular => format!("{list}[{number}] = ideal({});\n", or("0".into())),
            Format::Macaulay2 => format!("{list} = append({list}, ideal({}));\n", or(format!("0*{}", self.names[0]))),
            Format::JsonLines => {
                format!("{{\"dimension\":{},\"chain\":{}}}\n", self.variables - chain.len(), json_list(&elements))
            }
            Format::Text => or(String::new()) + "\n",
        }
    }
}
