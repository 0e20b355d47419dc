//! A basis as text. It can have gigabytes, so several threads prepare it while one writes.

use std::io::Write;
use std::ops::Range;
use std::sync::mpsc::sync_channel;

use zariski_algebra::f4::{Basis, Coefficients};
use zariski_storage::Error;

use crate::formats::{fresh_name, macaulay2, write_monomial, write_ring};
use crate::solving::{Problem, Sink};

/// The terms in a piece of text.
const PIECE: usize = 1 << 14;

struct Printer<'a> {
    basis: &'a Basis,
    separator: &'static str,
    leads: Vec<String>,
    /// Each with a `*` before it; 1 is empty.
    factors: Vec<String>,
}

impl Printer<'_> {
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

    fn piece(&self, polynomials: Range<usize>) -> Vec<u8> {
        let (mut text, mut digits) = (Vec::with_capacity(32 * PIECE), Vec::new());
        for index in polynomials {
            text.extend(if index > 0 { self.separator } else { "" }.bytes().chain(self.leads[index].bytes()));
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
        }
        text
    }
}

fn pieces(basis: &Basis) -> Vec<Range<usize>> {
    let (mut pieces, mut start, mut terms) = (Vec::new(), 0, 0);
    for index in 0..basis.len() {
        let (coefficients, monomials) = basis.tail(index);
        terms += monomials.len() * if matches!(coefficients, Coefficients::Small(_)) { 1 } else { 16 };
        if terms >= PIECE || index + 1 == basis.len() {
            pieces.push(start..index + 1);
            (start, terms) = (index + 1, 0);
        }
    }
    pieces
}

pub fn write(sink: &mut Sink, basis: &Basis, Problem { system, names, .. }: &Problem) -> Result<(), Error> {
    let names = if sink.format == "m2" { macaulay2::names(names) } else { names.clone() };
    let [ring, ideal] = ["R", "I"].map(|name| fresh_name(name, &names));
    let or_zero = |zero: &str| if basis.is_empty() { zero.to_owned() } else { String::new() };
    let (opening, separator, closing) = match &*sink.format {
        "sing" => {
            let ring = write_ring(&system.characteristic, &names, &system.order);
            (format!("{ring}\nideal {ideal} =\n{}", or_zero("0")), ",\n", ";\n")
        }
        "m2" => {
            let declaration = macaulay2::ring(&system.characteristic, &names, &system.order);
            // A constant alone would make an ideal of the integers.
            let constant =
                if basis.is_unit() { format!("{}^0*", names[0]) } else { or_zero(&format!("0*{}", names[0])) };
            (format!("{ring} = {declaration};\n{ideal} = ideal(\n{constant}"), ",\n", ");\n")
        }
        _ if basis.is_empty() => return Ok(()),
        "jsonl" => ("{\"polynomial\":\"".to_owned(), "\"}\n{\"polynomial\":\"", "\"}\n"),
        _ => (String::new(), "\n", "\n"),
    };
    let factor = |exponents| Some(format!("*{}", write_monomial(&names, exponents))).filter(|factor| factor != "*1");
    let factors = basis.monomials().map(|exponents| factor(exponents).unwrap_or_default()).collect();
    let leads = basis.leading_monomials().map(|exponents| write_monomial(&names, exponents)).collect();
    let (printer, pieces) = (&Printer { basis, separator, leads, factors }, &pieces(basis));
    sink.file.write(opening.as_bytes(), 0)?;
    match sink.threads.min(pieces.len()) {
        0 | 1 => pieces.iter().try_for_each(|piece| sink.file.write(&printer.piece(piece.clone()), 0))?,
        threads => std::thread::scope(|scope| {
            let start = |first: usize| {
                let ((sender, receiver), mut own) = (sync_channel(4), pieces[first..].iter().step_by(threads));
                scope.spawn(move || own.try_for_each(|piece| sender.send(printer.piece(piece.clone()))).is_ok());
                receiver
            };
            let receivers: Vec<_> = (0..threads).map(start).collect();
            receivers
                .iter()
                .cycle()
                .map_while(|receiver| receiver.recv().ok())
                .try_for_each(|text| sink.file.write(&text, 0))
        })?,
    }
    sink.file.write(closing.as_bytes(), 0)
}
