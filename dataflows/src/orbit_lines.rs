//! The line of an orbit in a result file.

use std::io::Write;

use serde::{Deserialize, Serialize};
use zariski_algebra::fan::{Content, Details, Shape, Summand};
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Polynomial, write_polynomial};
use zariski_algebra::{Int, Rational};

/// What all lines of a file have in common.
#[derive(Clone, Serialize, Deserialize)]
pub struct Lines {
    pub names: Vec<String>,
    pub details: Details,
    pub lineality: Vec<Vector>,
}

impl Lines {
    /// `id` is a number, lowest byte first.
    pub fn write(&self, text: &mut Vec<u8>, id: &[u8], orbit_size: &Int, shape: Shape) {
        self.write_with(text, id, orbit_size, shape, |_| {});
    }

    /// The same with the keys that `more` writes, each after a comma.
    pub fn write_with(
        &self,
        text: &mut Vec<u8>,
        id: &[u8],
        orbit_size: &Int,
        shape: Shape,
        more: impl FnOnce(&mut Vec<u8>),
    ) {
        text.extend(b"{\"id\":\"");
        text.extend(hexadecimal(id).bytes());
        text.extend(b"\",\"orbit_size\":");
        write_integer(text, orbit_size);
        text.extend(b",\"point\":");
        write_list(text, &shape.point, write_integer);
        if let Some(Summand { dimension, multiplicity, .. }) = &shape.summand {
            text.extend(format!(",\"dimension\":{dimension},\"multiplicity\":{multiplicity}").bytes());
        }
        let Details { facets, rays, .. } = self.details;
        let lists = [
            ("facets", facets.then_some(shape.facets)),
            ("rays", rays.then_some(shape.rays)),
            ("equations", (facets && !shape.equations.is_empty()).then_some(shape.equations)),
            ("lineality", (rays && !self.lineality.is_empty()).then(|| self.lineality.clone())),
        ];
        for (name, mut vectors) in lists.into_iter().filter_map(|(name, list)| Some((name, list?))) {
            vectors.sort_unstable();
            text.extend(format!(",\"{name}\":").bytes());
            write_list(text, &vectors, |text, vector| write_list(text, vector, write_integer));
        }
        let polynomial = |text: &mut Vec<u8>, f: &Polynomial<Rational>| {
            text.extend(serde_json::Value::from(write_polynomial(&self.names, f)).to_string().bytes());
        };
        match &shape.content {
            Content::None => {}
            Content::Basis(basis) => {
                text.extend(b",\"basis\":");
                write_list(text, basis, polynomial);
            }
            Content::InitialIdeal(basis) => {
                text.extend(b",\"initial_ideal\":");
                write_list(text, basis, polynomial);
            }
            Content::Triangulation(simplices) => {
                text.extend(b",\"triangulation\":");
                let column = |text: &mut Vec<u8>, column: &usize| write_integer(text, &(column + 1).into());
                write_list(text, simplices, |text, simplex| write_list(text, simplex, column));
            }
        }
        more(text);
        text.extend(b"}\n");
    }
}

/// A number that is given lowest byte first.
pub fn hexadecimal(bytes: &[u8]) -> String {
    let digits = bytes.iter().rev().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| char::from(b"0123456789abcdef"[usize::from(digit)])).collect()
}

fn write_integer(text: &mut Vec<u8>, value: &Int) {
    write!(text, "{value}").expect("a vector takes any bytes");
}

fn write_list<T>(text: &mut Vec<u8>, items: &[T], write_item: impl Fn(&mut Vec<u8>, &T)) {
    text.push(b'[');
    for (place, item) in items.iter().enumerate() {
        text.extend((place > 0).then_some(b','));
        write_item(text, item);
    }
    text.push(b']');
}
