//! Singular's ssi format: ideals, integer matrices, lists of permutations, and cones.
//!
//! Tokens are separated by blanks, and each object begins with the number of its type. A list of integer vectors or
//! of permutations is read as a matrix with those rows.

use crate::linear::Vector;
use crate::polynomial::{MAX_DEGREE, Polynomial};
use crate::text::declared::{Declared, DeclaredRing, IdealInput, MatrixInput, term_hash};
use crate::text::error::Error;
use crate::text::limits::{MAX_NESTING, MAX_VARIABLES};
use crate::text::orders::{self, Written};
use crate::text::source::{Source, Span};
use crate::{Int, Rational};

/// The names of monomial orders, by their codes.
const ORDERS: [&str; 19] =
    ["?", "a", "?", "c", "C", "M", "?", "?", "lp", "dp", "rp", "Dp", "wp", "Wp", "ls", "ds", "Ds", "ws", "Ws"];

/// A cone, as rows of inequalities and of equations.
pub struct ConeInput {
    pub ambient: usize,
    pub inequalities: Vec<Vector>,
    pub equations: Vec<Vector>,
}

enum Object {
    /// A header, a ring, or the like.
    Nothing,
    Ideal(IdealInput),
    Matrix(MatrixInput),
    Cone(ConeInput),
}

struct Reader<'a> {
    source: &'a Source,
    /// The place of the last token.
    last: Span,
    ring: Option<DeclaredRing>,
}

/// No Singular statement begins with a digit.
pub fn is_ssi(source: &Source) -> bool {
    source.text().split_whitespace().next().is_some_and(|first| first.bytes().all(|byte| byte.is_ascii_digit()))
}

fn objects(source: &Source) -> Result<Vec<Object>, Error> {
    let mut reader = Reader { source, last: 0..0, ring: None };
    let mut objects = Vec::new();
    while !source.text()[reader.last.end..].trim_start().is_empty() {
        objects.push(reader.object(0)?);
    }
    Ok(objects)
}

pub fn read(source: &Source) -> Result<Declared, Error> {
    let mut declared = Declared::default();
    for object in objects(source)? {
        match object {
            Object::Ideal(ideal) => declared.ideals.push((String::new(), ideal)),
            Object::Matrix(matrix) => declared.matrices.push((String::new(), matrix)),
            Object::Nothing | Object::Cone(_) => {}
        }
    }
    Ok(declared)
}

/// The first cone of a file.
pub fn read_cone(source: &Source) -> Result<ConeInput, Error> {
    let cone =
        objects(source)?.into_iter().find_map(|object| if let Object::Cone(cone) = object { Some(cone) } else { None });
    cone.ok_or_else(|| Error::at(source, source.end(), format!("{} holds no cone in the ssi format", source.name())))
}

impl<'a> Reader<'a> {
    fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::at(self.source, self.last.clone(), format!("in this ssi file, {cause}"))
    }

    fn token(&mut self) -> Result<&'a str, Error> {
        let token = self.source.text()[self.last.end..].split_whitespace().next();
        let token = token.ok_or_else(|| self.error("an object is cut off by the end of the file"))?;
        self.last = self.source.span_of(token);
        Ok(token)
    }

    fn integer(&mut self, radix: u32) -> Result<Int, Error> {
        let token = self.token()?;
        Int::parse(token, radix).ok_or_else(|| self.error(format_args!("`{token:.40}` is no integer in base {radix}")))
    }

    fn count(&mut self, limit: usize) -> Result<usize, Error> {
        let count = self.token()?.parse().ok().filter(|&count| count <= limit);
        count.ok_or_else(|| self.error(format_args!("expected a number from 0 to the limit of {limit}")))
    }

    /// A number of things that each take some bytes of the file.
    fn length(&mut self) -> Result<usize, Error> {
        let length = self.count(usize::MAX)?;
        if length > self.source.text().len() {
            Err(self.error("a length exceeds that of the file"))
        } else {
            Ok(length)
        }
    }

    fn name(&mut self) -> Result<&'a str, Error> {
        let length = self.length()?;
        let start = self.last.end + 1;
        let name = self.source.text().get(start..start + length).ok_or_else(|| self.error("a name is cut off"))?;
        self.last = self.source.span_of(name);
        Ok(name)
    }

    fn number(&mut self) -> Result<Rational, Error> {
        match self.token()? {
            "4" => Ok(self.integer(10)?.into()),
            "8" => Ok(self.integer(16)?.into()),
            "5" | "6" => {
                Rational::new(&self.integer(16)?, &self.integer(16)?).ok_or_else(|| self.error("a denominator is zero"))
            }
            _ => Err(self.error("this is no kind of number")),
        }
    }

    fn big_integer(&mut self) -> Result<Int, Error> {
        let number = self.number()?;
        if number.denominator().is_one() {
            Ok(number.numerator().clone())
        } else {
            Err(self.error("expected an integer"))
        }
    }

    fn rows(
        &mut self,
        height: usize,
        width: usize,
        entry: fn(&mut Self) -> Result<Int, Error>,
    ) -> Result<MatrixInput, Error> {
        let mut matrix = MatrixInput { rows: Vec::new(), span: self.last.clone(), row_spans: Vec::new(), first: 1 };
        for _ in 0..height {
            let start = self.last.end;
            matrix.rows.push((0..width).map(|_| entry(self)).collect::<Result<_, _>>()?);
            matrix.row_spans.push((start + 1).min(self.last.end)..self.last.end);
        }
        Ok(matrix)
    }

    fn object(&mut self, depth: usize) -> Result<Object, Error> {
        if depth > MAX_NESTING {
            return Err(self.error(format_args!("the nesting exceeds the limit of {MAX_NESTING}")));
        }
        let skip = |reader: &mut Self, count: usize| (0..count).try_for_each(|_| reader.integer(10).map(drop));
        Ok(match self.token()? {
            "98" => skip(self, 4).map(|()| Object::Nothing)?,
            "99" => Object::Nothing,
            "1" => skip(self, 1).map(|()| Object::Nothing)?,
            "2" => self.name().map(|_| Object::Nothing)?,
            "4" => self.number().map(|_| Object::Nothing)?,
            "5" => self.ring().map(|()| Object::Nothing)?,
            "15" => self.ring().and_then(|()| self.object(depth + 1))?,
            "21" => skip(self, 2).and_then(|()| self.object(depth + 1))?,
            "6" => Object::Ideal(self.ideal(1)?),
            "7" => Object::Ideal(self.length().and_then(|count| self.ideal(count))?),
            "14" => self.list(depth)?,
            "17" => Object::Matrix(self.length().and_then(|length| self.rows(1, length, |r| r.integer(10)))?),
            kind @ ("18" | "19") => {
                let height = self.length()?;
                let width = self.length()?;
                Object::Matrix(self.rows(
                    height,
                    width,
                    if kind == "18" { |r| r.integer(10) } else { Self::big_integer },
                )?)
            }
            "20" => self.named_type(depth)?,
            _ => return Err(self.error("this type of object is not supported")),
        })
    }

    fn list(&mut self, depth: usize) -> Result<Object, Error> {
        let length = self.length()?;
        let mut list = MatrixInput { rows: Vec::new(), span: self.last.clone(), row_spans: Vec::new(), first: 1 };
        for _ in 0..length {
            let Object::Matrix(member) = self.object(depth + 1)? else {
                return Err(self.error("a list may only hold permutations or integer vectors"));
            };
            list.rows.extend(member.rows);
            list.row_spans.extend(member.row_spans);
        }
        Ok(Object::Matrix(list))
    }

    fn named_type(&mut self, depth: usize) -> Result<Object, Error> {
        match (self.token()?, self.name()?) {
            ("2", "permutation") if (self.token()?, self.token()?) == ("1", "0") => self.object(depth + 1),
            ("2", "cone") => {
                self.count(3)?;
                let mut matrix = || {
                    let height = self.length()?;
                    let width = self.count(MAX_VARIABLES)?;
                    Ok::<_, Error>((width, self.rows(height, width, |r| r.integer(16))?.rows))
                };
                let (ambient, inequalities) = matrix()?;
                let (width, equations) = matrix()?;
                if width != ambient && !equations.is_empty() {
                    return Err(self.error("the equations and the inequalities of a cone differ in length"));
                }
                Ok(Object::Cone(ConeInput { ambient, inequalities, equations }))
            }
            _ => Err(self.error("the only supported named types are permutation and cone")),
        }
    }

    fn ring(&mut self) -> Result<(), Error> {
        let characteristic = self.integer(10)?;
        let place = self.last.clone();
        if characteristic.signum() < 0 {
            return Err(self.error("the field has parameters or is of another unsupported kind"));
        }
        let names =
            (0..self.count(MAX_VARIABLES)?).map(|_| self.name().map(str::to_owned)).collect::<Result<Vec<_>, _>>()?;
        if names.is_empty() {
            return Err(self.error("a ring has no variables"));
        }
        let mut blocks = Vec::new();
        for _ in 0..self.length()? {
            let name = ORDERS[self.count(ORDERS.len() - 1)?];
            let span = self.last.clone();
            let first = self.count(names.len())?;
            let last = self.count(names.len())?;
            let size = (last + 1).saturating_sub(first);
            let arguments = match name {
                "a" | "wp" | "Wp" | "ws" | "Ws" => self.rows(1, size, |r| r.integer(10))?.rows.concat(),
                "M" => self.rows(size, size, |r| r.integer(10))?.rows.concat(),
                _ => vec![size.into()],
            };
            blocks.push(Written { name, arguments, span });
        }
        let order = orders::order(&blocks, names.len());
        if self.token()? != "0" {
            return Err(self.error("quotient rings are not supported"));
        }
        self.ring = Some(
            DeclaredRing::new(characteristic, names, order).map_err(|cause| Error::at(self.source, place, cause))?,
        );
        Ok(())
    }

    fn ideal(&mut self, count: usize) -> Result<IdealInput, Error> {
        let ring = self.ring.take().ok_or_else(|| self.error("a polynomial comes before any ring"))?;
        let mut generators = Vec::<Polynomial<Rational>>::new();
        let mut places = Vec::new();
        for _ in 0..count {
            let length = self.length()?;
            let start = self.last.start;
            let mut terms = Vec::new();
            let mut term_places = Vec::new();
            for _ in 0..length {
                let term_start = self.last.end + 1;
                let coefficient = if ring.characteristic.is_zero() { self.number()? } else { self.integer(10)?.into() };
                self.count(0)?;
                let exponents = ring.names.iter().map(|_| self.count(MAX_DEGREE as usize).map(|e| e as u32));
                let exponents = exponents.collect::<Result<Vec<_>, _>>()?;
                term_places.push((term_start..self.last.end, term_hash(&exponents)));
                terms.push((coefficient, exponents));
            }
            generators.push(ring.rational.sum(terms).map_err(|error| self.error(error))?);
            places.push((start..self.last.end, term_places));
        }
        let input = ring.ideal(generators, places).map_err(|cause| self.error(cause))?;
        self.ring = Some(ring);
        Ok(input)
    }
}
