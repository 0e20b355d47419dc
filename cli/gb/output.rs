//! A basis as text. It can have gigabytes, so several threads prepare it while one writes.

use std::io::Write;
use std::ops::Range;
use std::sync::mpsc::sync_channel;

use zariski_algebra::Rational;
use zariski_algebra::f4::{Basis, Coefficients, FreeModule, System};
use zariski_algebra::polynomial::Polynomial;
use zariski_storage::Error;

use crate::formats::{fresh_name, macaulay2, write_monomial, write_polynomial, write_whole_ring};
use crate::solving::{Problem, Sink};

/// The terms in a piece of text.
const PIECE: usize = 1 << 14;

struct Printer<'a> {
    basis: &'a Basis,
    separator: &'a str,
    /// What follows each polynomial, if anything does.
    suffixes: Vec<String>,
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
        let mut text = Vec::with_capacity(32 * PIECE);
        let mut digits = Vec::new();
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
            text.extend(self.suffixes.get(index).map_or("", String::as_str).bytes());
        }
        text
    }
}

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
pub fn frame(
    format: &str,
    names: &[String],
    ring: impl FnOnce() -> String,
    rank: usize,
    is_empty: bool,
) -> [String; 3] {
    let name = fresh_name("I", names);
    let zero = if is_empty { "0" } else { "" };
    match format {
        "sing" if rank == 0 => [format!("{}ideal {name} =\n{zero}", ring()), ",\n".into(), ";\n".into()],
        "sing" => [
            format!("{}module {name} =\n{zero}", ring()),
            ",\n".into(),
            format!(";\nattrib({name},\"rank\",{rank});\n"),
        ],
        _ if is_empty => Default::default(),
        "jsonl" => ["{\"polynomial\":\"", "\"}\n{\"polynomial\":\"", "\"}\n"].map(str::to_owned),
        _ => ["", "\n", "\n"].map(str::to_owned),
    }
}

/// A basis as it is to be written.
pub struct Listing<'a> {
    pub problem: &'a Problem,
    pub basis: Basis,
    /// Where it lies. If the rank is zero, a component that the basis has is left out.
    pub module: FreeModule,
    /// For each element, its coefficients in terms of the generators.
    pub lifts: Option<Vec<Vec<Polynomial<Rational>>>>,
}

impl Listing<'_> {
    pub fn write(&self, sink: &mut Sink) -> Result<(), Error> {
        let Listing { problem: Problem { system, names, context, .. }, basis, module, .. } = self;
        let names = sink.names(names);
        let order = if basis.rank() == 0 { basis.order() } else { &system.order };
        let [opening, mut separator, mut closing] = if sink.format == "m2" {
            let [ring, ideal] = ["R", "I"].map(|name| fresh_name(name, &names));
            // A constant alone would make an ideal of the integers.
            let constant = match (basis.is_unit(), basis.is_empty()) {
                (true, _) => format!("{}^0*", names[0]),
                (_, true) => format!("0*{}", names[0]),
                _ => String::new(),
            };
            let declaration = macaulay2::ring(&system.characteristic, &names, order);
            [format!("{ring} = {declaration};\n{ideal} = ideal(\n{constant}"), ",\n".into(), ");\n".into()]
        } else {
            let ring = || write_whole_ring(&System { order: order.clone(), ..system.clone() }, &names, *context);
            frame(&sink.format, &names, ring, module.rank, basis.is_empty())
        };
        let texts = |lift: &Vec<_>| Vec::from_iter(lift.iter().map(|f| write_polynomial(&names, f)));
        let lifts = self.lifts.iter().flatten().map(texts);
        let mut suffixes = Vec::new();
        match &*sink.format {
            _ if self.lifts.is_none() || basis.is_empty() => {}
            "sing" => {
                let columns = Vec::from_iter(lifts.map(|lift| format!("[{}]", lift.join(","))));
                let name = fresh_name("T", &names);
                let rows = system.generators.len() / module.rank.max(1);
                closing += &format!("module {name} =\n{};\nattrib({name},\"rank\",{rows});\n", columns.join(",\n"));
            }
            "jsonl" => {
                suffixes.extend(lifts.map(|lift| format!("\",\"lift\":{}", serde_json::Value::from(lift))));
                [&mut separator, &mut closing].into_iter().for_each(|text| text.replace_range(..1, ""));
            }
            _ => suffixes.extend(lifts.map(|lift| format!(", {}", lift.join(", ")))),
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
        write(sink, &Printer { basis, separator: &separator, suffixes, leads, factors }, &opening, &closing)
    }
}

fn write(sink: &mut Sink, printer: &Printer<'_>, opening: &str, closing: &str) -> Result<(), Error> {
    let pieces = &pieces(printer.basis);
    sink.file.write(opening.as_bytes(), 0)?;
    match sink.threads.min(pieces.len()) {
        0 | 1 => pieces.iter().try_for_each(|piece| sink.file.write(&printer.piece(piece.clone()), 0))?,
        threads => std::thread::scope(|scope| {
            let start = |first: usize| {
                let (sender, receiver) = sync_channel(4);
                let mut own = pieces[first..].iter().step_by(threads);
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
