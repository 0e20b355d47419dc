//! Singular's ssi format: ideals, modules, integer matrices, lists of permutations, and cones.
//!
//! Each object begins with the number of its type. A list of integer vectors or of permutations is read as a matrix with
//! those rows.

mod polynomials;
mod rings;
mod tokens;

use std::rc::Rc;

use self::polynomials::Ring;
use self::rings::Rings;
use self::tokens::Tokens;
use crate::linear::Vector;
use crate::text::declared::{Declared, IdealInput, MatrixInput};
use crate::text::error::Error;
use crate::text::limits::{MAX_NESTING, MAX_VARIABLES};
use crate::text::source::Source;

/// A cone, as rows of inequalities and of equations.
pub struct ConeInput {
    pub ambient: usize,
    pub inequalities: Vec<Vector>,
    pub equations: Vec<Vector>,
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    rings: Rings,
    ring: Option<Rc<Ring>>,
    ideals: Vec<IdealInput>,
    matrices: Vec<MatrixInput>,
    cones: Vec<ConeInput>,
}

/// A file without a header may look like a table of numbers. Then it must have names, or be one object after another.
pub fn is_ssi(source: &Source) -> bool {
    let first = Vec::from_iter(source.text().split_whitespace().take(3).map(|token| token.parse::<i64>().ok()));
    let has_names = || {
        source
            .lines()
            .next()
            .is_some_and(|line| line.1.split('#').next().unwrap_or_default().contains(char::is_alphabetic))
    };
    match first[..] {
        [Some(98), Some(0..50), Some(300..1000)] => true,
        [Some(5 | 14 | 15 | 20 | 21), Some(_), ..] if has_names() => true,
        [Some(14 | 17 | 18 | 19 | 21 | 24 | 98), Some(_), ..] => {
            objects(source).is_ok_and(|reader| reader.matrices.len() == 1)
        }
        _ => false,
    }
}

fn objects(source: &Source) -> Result<Reader<'_>, Error> {
    let mut reader = Reader {
        tokens: Tokens::new(source),
        rings: Rings::default(),
        ring: None,
        ideals: Vec::new(),
        matrices: Vec::new(),
        cones: Vec::new(),
    };
    while reader.tokens.peek().is_some() {
        reader.object(0).map_err(|error| match reader.rings.may_lack_matrix {
            true => error.help("Singular 4.3.1 does not write the matrix of an order; give the declarations instead"),
            false => error,
        })?;
    }
    Ok(reader)
}

pub fn read(source: &Source) -> Result<Declared, Error> {
    let Reader { ideals, matrices, mut rings, .. } = objects(source)?;
    rings.notes.dedup();
    Ok(Declared {
        ideals: ideals.into_iter().map(|ideal| (String::new(), ideal)).collect(),
        matrices: matrices.into_iter().map(|matrix| (String::new(), matrix)).collect(),
        notes: rings.notes,
        ..Declared::default()
    })
}

/// The first cone of a file.
pub fn read_cone(source: &Source) -> Result<ConeInput, Error> {
    let cone = objects(source)?.cones.into_iter().next();
    cone.ok_or_else(|| Error::at(source, source.end(), format!("{} holds no cone in the ssi format", source.name())))
}

impl Reader<'_> {
    fn present_ring(&self) -> Result<Rc<Ring>, Error> {
        self.ring.clone().ok_or_else(|| self.tokens.error("a polynomial comes before any ring"))
    }

    fn object(&mut self, depth: usize) -> Result<(), Error> {
        let tokens = &mut self.tokens;
        if depth > MAX_NESTING {
            return Err(tokens.error(format_args!("the nesting exceeds the limit of {MAX_NESTING}")));
        }
        match tokens.token()? {
            "98" => {
                self.rings.version = Some(tokens.count(usize::MAX)?);
                tokens.skip(3)
            }
            "16" | "99" => Ok(()),
            "1" => tokens.skip(1),
            "2" => tokens.name().map(drop),
            "4" => tokens.number().map(drop),
            "5" => self.enter_ring(),
            "15" => self.enter_ring().and_then(|()| self.object(depth + 1)),
            "21" => tokens.skip(2).and_then(|()| self.object(depth + 1)),
            kind @ ("6" | "7" | "10") => self.system(kind),
            "14" => self.list(depth),
            kind @ ("17" | "18" | "19" | "24") => self.matrix(kind),
            "20" => self.named_type(depth),
            kind => {
                let names =
                    [("3", "a number"), ("8", "a matrix of polynomials"), ("9", "a vector"), ("13", "a procedure")];
                let name = names.iter().find(|known| known.0 == kind).map_or("of an unknown type", |known| known.1);
                let error = tokens.error(format_args!("this object is {name}, which we do not read"));
                Err(error.help("write an ideal, a module, an intmat, or a list of permutations"))
            }
        }
    }

    fn enter_ring(&mut self) -> Result<(), Error> {
        let mut ring = self.rings.read(&mut self.tokens, false)?;
        while self.tokens.accept("23") {
            ring = self.rings.property(&mut self.tokens, &ring)?;
        }
        self.ring = Some(ring);
        Ok(())
    }

    /// A polynomial, an ideal or a module.
    fn system(&mut self, kind: &str) -> Result<(), Error> {
        let ring = self.present_ring()?;
        let rank = if kind == "10" { self.tokens.count(MAX_VARIABLES)?.max(1) } else { 0 };
        let count = if kind == "6" { 1 } else { self.tokens.length()? };
        self.ideals.push(ring.system(&mut self.tokens, count, rank)?);
        if !ring.quotient.is_empty() {
            self.rings.notes.push("the ring is a quotient, so its relations join the generators".to_owned());
        }
        Ok(())
    }

    fn matrix(&mut self, kind: &str) -> Result<(), Error> {
        let height = if ["17", "24"].contains(&kind) { 1 } else { self.tokens.length()? };
        let width = self.tokens.length()?;
        let is_small = ["17", "18"].contains(&kind);
        self.matrices.push(self.tokens.rows(
            height,
            width,
            if is_small { |r| r.integer(10) } else { Tokens::big_integer },
        )?);
        Ok(())
    }

    fn list(&mut self, depth: usize) -> Result<(), Error> {
        let length = self.tokens.length()?;
        let mut list =
            MatrixInput { rows: Vec::new(), span: self.tokens.last.clone(), row_spans: Vec::new(), first: 1 };
        let before = self.matrices.len();
        (0..length).try_for_each(|_| self.object(depth + 1))?;
        if self.matrices.len() == before + length {
            for member in self.matrices.drain(before..) {
                list.rows.extend(member.rows);
                list.row_spans.extend(member.row_spans);
            }
            if list.rows.iter().any(|row| row.len() != list.rows[0].len()) {
                return Err(Error::at(self.tokens.source, list.span, "the rows of this list differ in length"));
            }
            self.matrices.push(list);
        }
        Ok(())
    }

    fn named_type(&mut self, depth: usize) -> Result<(), Error> {
        let tokens = &mut self.tokens;
        match (tokens.token()?, tokens.name()?) {
            ("2", "permutation") if (tokens.token()?, tokens.token()?) == ("1", "0") => self.object(depth + 1),
            ("2", "cone") => {
                tokens.count(3)?;
                let mut matrix = || {
                    let height = tokens.length()?;
                    let width = tokens.count(MAX_VARIABLES)?;
                    Ok::<_, Error>((width, tokens.rows(height, width, |r| r.integer(16))?.rows))
                };
                let (ambient, inequalities) = matrix()?;
                let (width, equations) = matrix()?;
                if width != ambient && !equations.is_empty() {
                    return Err(tokens.error("the equations and the inequalities of a cone differ in length"));
                }
                self.cones.push(ConeInput { ambient, inequalities, equations });
                Ok(())
            }
            _ => Err(tokens.error("the only supported named types are permutation and cone")),
        }
    }
}
