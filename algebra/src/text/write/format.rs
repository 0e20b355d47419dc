//! The languages in which polynomials are written.

use super::{macaulay2, singular};
use crate::Rational;
use crate::polynomial::{Polynomial, write_polynomial};
use crate::text::error::Error;
use crate::text::system::NamedSystem;

/// The language of a file of results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A result on each line.
    Text,
    /// A JSON object on each line.
    JsonLines,
    /// A script for Singular.
    Singular,
    /// A script for Macaulay2.
    Macaulay2,
}

impl Format {
    /// The format of `jsonl`, `json`, `sing` or `m2`. Any other extension means text.
    pub fn of_extension(extension: &str) -> Format {
        match extension {
            "jsonl" | "json" => Format::JsonLines,
            "sing" => Format::Singular,
            "m2" => Format::Macaulay2,
            _ => Format::Text,
        }
    }

    /// The names of variables as the system can read them: with a prime if reserved, or numbered if it cannot spell one.
    pub fn names(self, names: &[String]) -> Vec<String> {
        let round = || Vec::from_iter(names.iter().map(|name| name.replace('[', "(").replace(']', ")")));
        match self {
            Format::Macaulay2 => macaulay2::names(&round()),
            Format::Singular => singular::names(&round()),
            _ => names.to_vec(),
        }
    }

    /// Refuses results for `input` that cannot be written in it. They may be ideals, or more than that.
    pub fn admits(self, input: &NamedSystem, are_ideals: bool) -> Result<(), Error> {
        let is_plain = input.module.rank == 0 && input.system.algebra.relations.is_none();
        if self == Format::Macaulay2 && !(is_plain && are_ideals) {
            let cause = "we write only ideals of commutative rings for Macaulay2";
            return Err(Error::new(cause).help("write a .txt, .jsonl or .sing file"));
        }
        if self == Format::Macaulay2 && input.system.characteristic.bits() > 64 {
            return Err(Error::new("Macaulay2 has no prime fields beyond 2^64").help("write a .txt or .sing file"));
        }
        if self == Format::Singular && !input.relations.is_empty() && input.system.characteristic.bits() > 29 {
            let cause = "Singular has no algebraic extensions of prime fields beyond 2^29";
            return Err(Error::new(cause).help("write a .txt or .m2 file"));
        }
        Ok(())
    }
}

pub fn texts(names: &[String], list: &[Polynomial<Rational>]) -> Vec<String> {
    list.iter().map(|f| write_polynomial(names, f)).collect()
}

/// A JSON list of strings. The names in an ssi file may have any character.
pub fn json_list(texts: &[String]) -> String {
    let quote = |text: &String| {
        let mut quoted = String::from('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                '\0'..' ' => quoted += &format!("\\u{:04x}", u32::from(c)),
                _ => quoted.push(c),
            }
        }
        quoted + "\""
    };
    format!("[{}]", Vec::from_iter(texts.iter().map(quote)).join(","))
}
