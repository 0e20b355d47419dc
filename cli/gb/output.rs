//! A basis as text: a polynomial per line, or Singular declarations.

use std::fmt::Display;
use std::io::Write;

use zariski_algebra::f4::{AnyBasis, Basis};
use zariski_storage::ResultFile;

use crate::failure::Failure;
use crate::formats::write_monomial;

/// The text gathered before it is written.
const CHUNK: usize = 1 << 18;

/// What comes before the polynomials, between them, and after them.
pub struct Layout {
    opening: String,
    separator: &'static str,
    closing: &'static str,
}

impl Layout {
    pub fn lines(is_empty: bool) -> Layout {
        Layout { opening: String::new(), separator: "\n", closing: if is_empty { "" } else { "\n" } }
    }

    /// `ring` is its declaration.
    pub fn singular(ring: &str, is_empty: bool) -> Layout {
        Layout {
            opening: format!("{ring}\nideal I =\n{}", if is_empty { "0" } else { "" }),
            separator: ",\n",
            closing: ";\n",
        }
    }
}

pub fn write(file: &mut ResultFile, basis: &AnyBasis, names: &[String], layout: &Layout) -> Result<(), Failure> {
    fn displayed(text: &mut Vec<u8>, value: &impl Display) {
        write!(text, "{value}").expect("a vector takes any bytes");
    }
    match basis {
        AnyBasis::Small(basis) => {
            write_with(file, basis, names, layout, |text, c| text.extend(itoa::Buffer::new().format(*c).as_bytes()))
        }
        AnyBasis::Large(basis) => write_with(file, basis, names, layout, displayed),
        AnyBasis::Rational(basis) => write_with(file, basis, names, layout, displayed),
    }
}

fn write_with<E>(
    file: &mut ResultFile,
    basis: &Basis<E>,
    names: &[String],
    layout: &Layout,
    write_coefficient: impl Fn(&mut Vec<u8>, &E),
) -> Result<(), Failure> {
    let monomials: Vec<String> = basis.monomials().iter().map(|exponents| write_monomial(names, exponents)).collect();
    let (mut text, mut number) = (layout.opening.clone().into_bytes(), Vec::new());
    for polynomial in 0..basis.len() {
        text.extend(if polynomial > 0 { layout.separator } else { "" }.as_bytes());
        for (place, (coefficient, monomial)) in basis.terms(polynomial).enumerate() {
            number.clear();
            write_coefficient(&mut number, coefficient);
            text.extend((place > 0 && number[0] != b'-').then_some(b'+'));
            match (&number[..], monomials[monomial].as_bytes()) {
                (number, b"1") => text.extend(number),
                ([sign @ .., b'1'], monomial) if sign.is_empty() || sign == b"-" => {
                    text.extend([sign, monomial].concat())
                }
                (number, monomial) => {
                    [number, b"*", monomial].into_iter().for_each(|part| text.extend_from_slice(part))
                }
            }
        }
        if text.len() >= CHUNK {
            file.write(&text, 0)?;
            text.clear();
        }
    }
    text.extend(layout.closing.as_bytes());
    Ok(file.write(&text, 0)?)
}
