//! The functions of Singular and of its standard libraries that build ideals.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value};
use crate::Int;
use crate::polynomial::Order;
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::script::{Candidate, Coefficients, Element, Listing, Matrix, Origin, Outcome, ScriptRing, Stop};

/// The basis computations. The first ten return a basis of their first argument.
pub const BASES: [&str; 15] = [
    "std", "groebner", "slimgb", "sba", "stdfglm", "stdhilb", "modStd", "nfmodStd", "ffmodStd", "janet", "liftstd",
    "twostd", "rightstd", "mstd", "facstd",
];

impl Interpreter<'_> {
    pub fn not_evaluated(&self, name: &str, arguments: &[Item]) -> Stop {
        let mut values = arguments.iter().map(|item| &item.value);
        let is_result = values.clone().any(|value| match value {
            Value::Unknown(unknown) => unknown.origin == Origin::Result,
            other => matches!(other, Value::Array(Shape::Ideal | Shape::Module, _)),
        });
        let stop = match values.find(|value| matches!(value, Value::Unknown(_))) {
            Some(Value::Unknown(unknown)) => unknown.into(),
            _ if name.contains("random") => self
                .work
                .unknown(format!("`{name:.40}` makes random choices, which we cannot repeat"))
                .help("write the chosen values out"),
            _ => {
                let types = Vec::from_iter(arguments.iter().take(6).map(|item| item.value.type_name())).join(", ");
                let stop = self.work.unknown(format!("we do not evaluate the function `{name:.40}({types})`"));
                stop.help("write its value out, or let Singular write the ideal: write(\"ssi:w FILE\", I);")
            }
        };
        stop.with_origin(if is_result { Origin::Result } else { Origin::Other })
    }

    /// `None` if we know no such function of such arguments.
    pub fn call(&mut self, name: &str, items: &[Item]) -> Outcome<Option<Value>> {
        self.refuse_opaque(name)?;
        let values = Vec::from_iter(items.iter().map(|item| item.value.clone()));
        if let Some(variable) = self.variable(name) {
            return Err(variable.value.misfit("a function", &self.work));
        } else if BASES.contains(&name) && !items.is_empty() {
            return self.basis(name, items).map(Some);
        } else if name == "list" {
            return Value::list(values, &mut self.work).map(Some);
        } else if values.iter().any(|value| matches!(value, Value::Unknown(_))) {
            return Ok(None);
        }
        for family in [
            Self::conversion,
            Self::of_ring,
            Self::of_integers,
            Self::of_polynomials,
            Self::of_matrices,
            Self::of_ideals,
        ] {
            if let Some(value) = family(self, name, &values)? {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// Notes the problem. The result generates the same, and is not known further.
    fn basis(&mut self, name: &str, items: &[Item]) -> Outcome<Value> {
        let call = self.work.span.clone();
        let is_module = matches!(items[0].value, Value::Array(Shape::Module | Shape::Vector | Shape::Matrix, _));
        // After the ideal may come more generators, or hints.
        let is_more = |item: &&Item| {
            name == "std"
                && matches!(
                    item.value,
                    Value::Element(_) | Value::Array(Shape::Ideal | Shape::Vector | Shape::Module, _)
                )
        };
        let given = Vec::from_iter(items[..1].iter().chain(items[1..].iter().filter(is_more)).cloned());
        let mut generators = self
            .convert(if is_module { "module" } else { "ideal" }, None, &given)
            .and_then(|value| self.matrix(&value));
        if let Some(span) = self.truncation.clone() {
            let stop = self.work.at(span).unknown("this bound truncates the basis, and we compute whole ones");
            generators = Err(stop.help("leave it out"));
        }
        let generators = generators.map(Ok).or_else(|stop| stop.into_unknown().map(Err))?;
        // `reduce(f, std(0))` only asks for a normal form in a quotient ring.
        let is_idiom = ["0", "ideal(0)"].contains(&&self.tokens.text[items[0].span.clone()]) && given.len() == 1;
        if !self.defines_quotient && !is_idiom {
            self.is_script = true;
            let written = &self.tokens.text[given[0].span.start..given[given.len() - 1].span.end];
            let span = self.variable(written).map_or(&items[0].span, |variable| &variable.span).clone();
            let candidate = Candidate {
                name: written.to_owned(),
                span,
                generators: generators.clone(),
                is_module,
                is_relation: false,
            };
            self.work.step(1024 + written.len())?;
            if self.choice.hand(candidate, call.clone()) && self.is_settled(self.statement, true) {
                return Err(Stop::Done);
            }
        }
        let generators = generators.map_err(|unknown| Stop::Unknown(unknown).with_origin(Origin::Result))?;
        let is_basis = BASES[..10].contains(&name) || (BASES[..13].contains(&name) && generators.ring.is_commutative());
        if !is_basis || name == "liftstd" {
            return Err(self.not_evaluated(name, items));
        }
        self.work.spend(generators.entries.len())?;
        let basis = Rc::new(Matrix::clone(&generators).listed(Listing::Generating));
        self.bases.push((basis.clone(), call));
        Ok(Value::Array(if is_module { Shape::Module } else { Shape::Ideal }, basis))
    }

    fn conversion(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        let items =
            Vec::from_iter(values.iter().map(|value| Item { value: value.clone(), span: self.work.span.clone() }));
        let work = &mut self.work;
        Ok(Some(match (name, values) {
            ("ideal", [Value::Array(Shape::Module | Shape::Vector, matrix)]) => {
                Value::ideal(matrix.exact(work)?.transposed(work)?, work)
            }
            ("matrix" | "intmat", [Value::Array(Shape::Ideal | Shape::Intvec, matrix), rows, columns]) => {
                let size = [rows.bounded(1, 1 << 20, work)? as usize, columns.bounded(1, 1 << 20, work)? as usize];
                let row = matrix.exact(work)?.flattened(work)?.resized([1, size[0] * size[1]], work)?;
                let items = [Item { value: Value::array(Shape::Intvec, row), span: work.span.clone() }];
                if name == "intmat" && !Rc::ptr_eq(&matrix.ring, &self.rationals) {
                    return Ok(None);
                }
                self.convert(name, Some(size), &items)?
            }
            ("matrix", [Value::Array(_, matrix), rows, columns]) => {
                let size = [rows.bounded(1, 1 << 20, work)? as usize, columns.bounded(1, 1 << 20, work)? as usize];
                let resized = Rc::new(matrix.exact(work)?.resized(size, work)?);
                Value::Array(Shape::Matrix, self.in_ring(&resized)?)
            }
            ("ideal" | "module" | "intvec", _) | ("matrix" | "intmat" | "bigintmat" | "vector" | "poly", [_]) => {
                self.convert(name, None, &items)?
            }
            ("number", [value]) => match self.element(value)? {
                f if f.is_scalar() => Value::Element(f),
                _ => return Ok(None),
            },
            ("int" | "bigint", [Value::Int(_)]) => values[0].clone(),
            ("int" | "bigint", [Value::Element(f)]) => match f.as_number(work)? {
                Some(number) if number.denominator().is_one() => Value::Int(number.numerator().clone()),
                _ => return Ok(None),
            },
            ("string", [Value::Int(value)]) if value.bits() < 64 => Value::Text(value.to_string().into()),
            ("size", [Value::List(values, _)]) => Value::int(values.len()),
            ("size", [Value::Text(text)]) => Value::int(text.len()),
            ("insert", [Value::List(list, _), value, rest @ ..]) if rest.len() < 2 => {
                let place = rest.first().map_or(Ok(0), |place| place.bounded(0, list.len() as i64, work))? as usize;
                Value::list([&list[..place], std::slice::from_ref(value), &list[place..]].concat(), work)?
            }
            ("delete", [Value::List(list, _), place @ Value::Int(_)]) => {
                let place = place.places(list.len(), work)?[0];
                Value::list([&list[..place], &list[place + 1..]].concat(), work)?
            }
            _ => return Ok(None),
        }))
    }

    fn of_ring(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        Ok(Some(match (name, values) {
            ("nvars", &[Value::Ring(scope)]) => Value::int(self.ring_of(scope)?.variables()),
            ("npars", &[Value::Ring(scope)]) => Value::int(self.ring_of(scope)?.parameters()),
            ("char", &[Value::Ring(scope)]) => Value::Int(self.ring_of(scope)?.characteristic().clone()),
            ("var" | "par", [index]) => {
                let ring = self.ring()?;
                let (first, count) =
                    if name == "var" { (0, ring.variables()) } else { (ring.variables(), ring.parameters()) };
                let places = index.places(count, &mut self.work)?;
                let variable = |place| Element::variable(&ring, first + place, &mut self.work).map(Value::Element);
                Value::several(places.into_iter().map(variable).collect::<Outcome<_>>()?)
            }
            ("gen", [index]) => {
                let rank = index.bounded(1, MAX_VARIABLES as i64, &self.work)? as usize;
                let ring = self.ring()?;
                let mut column = Matrix::diagonal(&Element::zero(&ring, &self.work), [rank, 1], &mut self.work)?;
                column.entries[rank - 1] = Element::integer(&ring, 1, &mut self.work)?;
                Value::array(Shape::Vector, column)
            }
            ("freemodule" | "unitmat", [size]) => {
                let size = size.bounded(1, 1 << 20, &self.work)? as usize;
                let identity =
                    Matrix::diagonal(&Element::integer(&self.ring()?, 1, &mut self.work)?, [size; 2], &mut self.work)?;
                Value::array(if name == "unitmat" { Shape::Matrix } else { Shape::Module }, identity)
            }
            ("maxideal", [degree]) => {
                let ring = self.ring()?;
                let work = &mut self.work;
                let degree = degree.bounded(i32::MIN.into(), 1 << 30, work)?.max(0) as usize;
                let mut power = Matrix::variables(&ring, ring.variables(), work)?;
                if degree != 1 {
                    power = power.symmetric_power(degree, work)?;
                    power.entries.reverse();
                }
                Value::ideal(power, work)
            }
            ("cyclic" | "katsura", [_]) | ("katsura", []) => {
                let ring = self.ring().map_err(|stop| stop.help("declare a ring with enough variables first"))?;
                let work = &mut self.work;
                let count =
                    values.first().map_or(Ok(ring.variables() as i64), |count| count.bounded(1, 1 << 20, work))?;
                let variables = Matrix::variables(&ring, count as usize, work).map_err(Stop::fatal)?;
                Value::ideal(if name == "cyclic" { variables.cyclic(work) } else { variables.katsura(work) }?, work)
            }
            ("Weyl" | "makeWeyl" | "makeUsl2", _) => {
                let Some(algebra) = self.stock_algebra(name, values).transpose() else { return Ok(None) };
                Value::Ring(self.add_scope(algebra)?)
            }
            ("elemSymmPoly", [degree, first, last]) => {
                let ring = self.ring()?;
                let work = &mut self.work;
                let mut row = Matrix::variables(&ring, last.count(work)?, work)?;
                row.entries.drain(..first.places(row.columns, work)?[0]);
                Value::Element(row.elementary(degree.count(work)?, work)?)
            }
            ("elemSymmId", [count]) => {
                let ring = self.ring()?;
                let work = &mut self.work;
                let row = Matrix::variables(&ring, count.count(work)?, work)?;
                Value::ideal(
                    Matrix::build(&ring, row.size(), work, &mut |_, j, work| row.elementary(j + 1, work))?,
                    work,
                )
            }
            ("nc_algebra", [c, d]) => {
                let c = self.matrix(c)?;
                let d = self.matrix(d)?;
                let algebra = self.ring()?.algebra(&c, &d, &mut self.work);
                Value::Ring(self.add_scope(algebra)?)
            }
            _ => return Ok(None),
        }))
    }

    /// The Weyl algebra on the present ring or on a new one, and the enveloping algebra of sl(2).
    fn stock_algebra(&mut self, name: &str, values: &[Value]) -> Outcome<Option<ScriptRing>> {
        let (names, characteristic) = match (name, values) {
            ("Weyl", []) => (Vec::new(), &[][..]),
            ("makeUsl2", [] | [_]) => (["e", "f", "h"].map(str::to_owned).to_vec(), values),
            ("makeWeyl", [count, characteristic @ ..]) if characteristic.len() < 2 => {
                let count = count.bounded(1, 128, &self.work)?;
                let indexed = |stem| {
                    (1..=count)
                        .map(move |index| if count == 1 { String::from(stem) } else { format!("{stem}({index})") })
                };
                (indexed("x").chain(indexed("D")).collect(), characteristic)
            }
            _ => return Ok(None),
        };
        let field =
            Coefficients::prime(characteristic.first().map_or(Ok(Int::ZERO), |value| value.integer(&self.work))?);
        let ring = if names.is_empty() {
            self.ring()?
        } else {
            Rc::new(ScriptRing::new(&field, names, Ok(Order::Grevlex), &mut self.work)?)
        };
        let work = &mut self.work;
        let size = ring.width();
        let d = Matrix::build(&ring, [size; 2], work, &mut |i, j, work| {
            let (factor, variable) = match (name, i, j) {
                ("makeUsl2", 0, 1) => (-1, 2),
                ("makeUsl2", 0, 2) => (2, 0),
                ("makeUsl2", 1, 2) => (-2, 1),
                _ => return Element::integer(&ring, i32::from(size % 2 == 0 && j == i + size / 2), work),
            };
            Element::variable(&ring, variable, work)?.times(&Element::integer(&ring, factor, work)?, work)
        })?;
        if name == "Weyl" && size % 2 == 1 {
            return Ok(None);
        }
        ring.algebra(&Matrix::row(&ring, vec![Element::integer(&ring, 1, work)?]), &d, work).map(Some)
    }

    fn of_integers(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        let work = &mut self.work;
        let integers = Option::<Vec<&Int>>::from_iter(
            values.iter().map(|value| if let Value::Int(n) = value { Some(n) } else { None }),
        );
        let integers = integers.unwrap_or_default();
        work.spend_terms(1, 0, integers.iter().map(|n| n.bits()).max().unwrap_or(0))?;
        Ok(Some(Value::Int(match (name, &integers[..]) {
            ("absValue" | "abs", [n]) => n.abs(),
            ("gcd", [a, b]) => a.gcd(b),
            ("min", [first, rest @ ..]) => rest.iter().fold(*first, |least, n| least.min(n)).clone(),
            ("max", [first, rest @ ..]) => rest.iter().fold(*first, |most, n| most.max(n)).clone(),
            ("factorial", [n]) => work.falling(n, values[0].count(work)?, false)?,
            ("binomial", [n, k]) if n.signum() >= 0 && k.signum() >= 0 => {
                work.falling(n, values[1].count(work)?, true)?
            }
            ("prime", [n]) => {
                work.spend(1 << 14)?;
                (2..=work.bounded(n, 2, i32::MAX.into())?)
                    .rev()
                    .map(Int::from)
                    .find(Int::is_probable_prime)
                    .unwrap_or_default()
            }
            _ => return Ok(None),
        })))
    }
}
