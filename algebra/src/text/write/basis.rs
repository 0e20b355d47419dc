//! A basis as text. It can have gigabytes, so it comes in pieces that several threads may prepare.

use std::io::Write;
use std::ops::Range;

use super::declarations::{fresh_name, singular_ring};
use super::format::{Format, json_list, texts};
use super::macaulay2;
use crate::Rational;
use crate::f4::{Basis, Coefficients, FreeModule};
use crate::polynomial::{Order, Polynomial, write_monomial};
use crate::text::system::NamedSystem;

/// The terms in a piece of text.
const PIECE: usize = 1 << 14;

fn pieces(basis: &Basis) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut terms = 0;
    for index in 0..basis.len() {
        let (coefficients, monomials) = basis.tail(index);
        terms += monomials.len() * if matches!(coefficients, Coefficients::Small(_)) { 1 } else { 16 };
        if terms >= PIECE || index + 1 == basis.len() {
            pieces.push(start..index + 1);
            start = index + 1;
            terms = 0;
        }
    }
    pieces
}

/// What comes before, between and after the elements of a basis in a free module of this `rank`, or of an ideal. It
/// is not for Macaulay2.
fn frame(format: Format, names: &[String], ring: impl FnOnce() -> String, rank: usize, is_empty: bool) -> [String; 3] {
    let name = fresh_name("I", names);
    let zero = if is_empty { "0" } else { "" };
    match format {
        Format::Singular if rank == 0 => [format!("{}ideal {name} =\n{zero}", ring()), ",\n".into(), ";\n".into()],
        Format::Singular => [
            format!("{}module {name} =\n{zero}", ring()),
            ",\n".into(),
            format!(";\nattrib({name},\"rank\",{rank});\n"),
        ],
        _ if is_empty => Default::default(),
        Format::JsonLines => ["{\"polynomial\":\"", "\"}\n{\"polynomial\":\"", "\"}\n"].map(str::to_owned),
        _ => ["", "\n", "\n"].map(str::to_owned),
    }
}

/// Any polynomials of the ring of `input`, as [`BasisText`] would write them. In a module the components are their
/// first variables. The format must [admit](Format::admits) them.
pub fn polynomials(format: Format, input: &NamedSystem, list: &[Polynomial<Rational>]) -> String {
    let names = format.names(&input.names);
    let rank = input.module.rank;
    let variables = names.len() - input.parameters;
    let is_constant =
        list.iter().flat_map(Polynomial::terms).all(|term| term.1[rank..][..variables].iter().all(|&e| e == 0));
    let all = [&input.names_with_components()[..rank], &names].concat();
    let [opening, separator, closing] = match format {
        Format::Macaulay2 => macaulay2_frame(input, &names, &input.system.order, is_constant, list.is_empty()),
        _ => frame(format, &names, || singular_ring(input, &names, &input.system.order), rank, list.is_empty()),
    };
    format!("{opening}{}{closing}", texts(&all, list).join(&separator))
}

fn macaulay2_frame(
    input: &NamedSystem,
    names: &[String],
    order: &Order,
    is_constant: bool,
    is_empty: bool,
) -> [String; 3] {
    let ideal = fresh_name("I", names);
    // A constant alone would make an ideal of the integers.
    let constant = match (is_empty, is_constant) {
        (true, _) => format!("0*{}", names[0]),
        (_, true) => format!("{}^0*", names[0]),
        _ => String::new(),
    };
    let declaration = macaulay2::ring(input, names, order);
    [format!("{declaration}{ideal} = ideal(\n{constant}"), ",\n".into(), ");\n".into()]
}

/// The file of a basis: its opening, then all its pieces in order, and then its closing.
pub struct BasisText<'a> {
    basis: &'a Basis,
    opening: String,
    separator: String,
    closing: String,
    pieces: Vec<Range<usize>>,
    /// What follows each polynomial, if anything does.
    suffixes: Vec<String>,
    leads: Vec<String>,
    /// Each with a `*` before it; 1 is empty.
    factors: Vec<String>,
}

impl<'a> BasisText<'a> {
    /// A basis over the ring of `input` that lies in `module`. If the rank of that is zero, a component that the basis
    /// has is left out. `lifts` has, for each element, its coefficients in terms of the generators. The format must
    /// [admit](Format::admits) all this.
    pub fn new(
        format: Format,
        input: &NamedSystem,
        basis: &'a Basis,
        module: FreeModule,
        lifts: Option<&[Vec<Polynomial<Rational>>]>,
    ) -> BasisText<'a> {
        let names = format.names(&input.names);
        let order = if basis.rank() == 0 { basis.order() } else { &input.system.order };
        let [opening, mut separator, mut closing] = match format {
            Format::Macaulay2 => macaulay2_frame(input, &names, order, basis.is_unit(), basis.is_empty()),
            _ => frame(format, &names, || singular_ring(input, &names, order), module.rank, basis.is_empty()),
        };
        let lifts = lifts.filter(|_| !basis.is_empty()).map(|lifts| lifts.iter().map(|lift| texts(&names, lift)));
        let mut suffixes = Vec::new();
        match (format, lifts) {
            (_, None) => {}
            (Format::Singular, Some(lifts)) => {
                let columns = Vec::from_iter(lifts.map(|lift| format!("[{}]", lift.join(","))));
                let name = fresh_name("T", &names);
                let rows = input.system.generators.len() / module.rank.max(1);
                closing += &format!("module {name} =\n{};\nattrib({name},\"rank\",{rows});\n", columns.join(",\n"));
            }
            (Format::JsonLines, Some(lifts)) => {
                suffixes.extend(lifts.map(|lift| format!("\",\"lift\":{}", json_list(&lift))));
                [&mut separator, &mut closing].into_iter().for_each(|text| text.replace_range(..1, ""));
            }
            (_, Some(lifts)) => suffixes.extend(lifts.map(|lift| format!(", {}", lift.join(", ")))),
        }
        let monomial = |exponents: &[u32]| {
            let (components, own) = exponents.split_at(basis.rank());
            let component = components.iter().position(|&e| e > 0).filter(|_| module.rank > 0);
            match (write_monomial(&names, own), component.map(|place| module.place(place) + 1)) {
                (text, None) => text,
                (text, Some(component)) if text == "1" => format!("gen({component})"),
                (text, Some(component)) => format!("{text}*gen({component})"),
            }
        };
        let factor = |exponents| Some(format!("*{}", monomial(exponents))).filter(|factor| factor != "*1");
        let factors = basis.monomials().map(|exponents| factor(exponents).unwrap_or_default()).collect();
        let leads = basis.leading_monomials().map(monomial).collect();
        BasisText { basis, opening, separator, closing, pieces: pieces(basis), suffixes, leads, factors }
    }

    /// What comes before the pieces.
    pub fn opening(&self) -> &str {
        &self.opening
    }

    /// What comes after them.
    pub fn closing(&self) -> &str {
        &self.closing
    }

    /// The number of pieces.
    pub fn pieces(&self) -> usize {
        self.pieces.len()
    }

    #[inline]
    fn term(&self, text: &mut Vec<u8>, coefficient: &[u8], monomial: usize) {
        let factor = self.factors[monomial].as_bytes();
        let (sign, size) = coefficient.strip_prefix(b"-").map_or((b'+', coefficient), |size| (b'-', size));
        match (size, factor) {
            (b"0", _) => {}
            (b"1", [_, monomial @ ..]) => text.extend([sign].iter().chain(monomial)),
            _ => {
                text.push(sign);
                text.extend_from_slice(size);
                text.extend_from_slice(factor);
            }
        }
    }

    /// One of the pieces, counted from zero. It is UTF-8.
    pub fn piece(&self, number: usize) -> Vec<u8> {
        let mut text = Vec::with_capacity(32 * PIECE);
        let mut digits = Vec::new();
        for index in self.pieces[number].clone() {
            let separator = if index > 0 { self.separator.as_str() } else { "" };
            text.extend(separator.bytes().chain(self.leads[index].bytes()));
            let (coefficients, monomials) = self.basis.tail(index);
            for (place, monomial) in monomials.enumerate().rev() {
                if let Coefficients::Small(residues) = coefficients {
                    self.term(&mut text, itoa::Buffer::new().format(residues[place]).as_bytes(), monomial);
                } else {
                    digits.clear();
                    write!(digits, "{}", coefficients.get(place)).expect("a vector takes any bytes");
                    self.term(&mut text, &digits, monomial);
                }
            }
            text.extend(self.suffixes.get(index).map_or("", String::as_str).bytes());
        }
        text
    }
}
