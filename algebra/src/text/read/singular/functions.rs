//! The functions of Singular and of its standard libraries that build ideals.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value};
use crate::Int;
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::script::{Candidate, Element, Image, Listing, Map, Matrix, Origin, Outcome, Stop};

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
        if !self.defines_quotient {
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
            self.work.step(written.len())?;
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
            ("nc_algebra", [c, d]) => {
                let c = self.matrix(c)?;
                let d = self.matrix(d)?;
                let algebra = self.ring()?.algebra(&c, &d, &mut self.work);
                Value::Ring(self.add_scope(algebra)?)
            }
            _ => return Ok(None),
        }))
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

    /// A function of a polynomial, which may apply to each entry too, if those are known as well as `needed`.
    fn entrywise(
        &mut self,
        value: &Value,
        needed: Listing,
        image: &mut dyn FnMut(&Element, &mut crate::text::read::script::Work) -> Outcome<Element>,
    ) -> Outcome<Value> {
        let matrix = self.matrix(value)?;
        let mut images = matrix.known(needed, &self.work)?.map(&mut self.work, image)?;
        Ok(match value {
            Value::Array(shape, _) if !shape.is_integral() => Value::array(*shape, images),
            Value::Array(..) => return Err(value.misfit("polynomials", &self.work)),
            _ => Value::Element(images.entries.remove(0)),
        })
    }

    fn of_polynomials(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
        let Some((first, rest)) = values.split_first() else { return Ok(None) };
        let is_polynomial = matches!(first, Value::Int(_) | Value::Element(_));
        let is_ideal = is_polynomial || matches!(first, Value::Array(Shape::Ideal, _));
        let mut weights = None;
        if let ("jet" | "deg", [.., Value::Array(Shape::Intvec, _)]) = (name, rest) {
            let given = rest[rest.len() - 1].integers(&mut self.work)?;
            weights = Some(
                given.iter().map(|weight| self.work.bounded(weight, -1 << 31, 1 << 31)).collect::<Outcome<Vec<_>>>()?,
            );
        }
        let rest = &rest[..rest.len() - usize::from(weights.is_some())];
        Ok(Some(match (name, rest) {
            ("subst", [_, _, ..]) if rest.len() % 2 == 0 => {
                let mut value = if is_polynomial { Value::Element(self.element(first)?) } else { first.clone() };
                for pair in rest.chunks(2) {
                    let mut map = Map::identity(&self.ring()?, &mut self.work)?;
                    map.source.is_inspected(&self.work)?;
                    map.images[self.element(&pair[0])?.as_variable(&self.work)?] =
                        Image::Value(self.element(&pair[1])?);
                    value = self.mapped(&map, &value)?;
                }
                value
            }
            ("diff", [Value::Element(variable)]) => {
                let variable = variable.as_proper_variable(&self.work)?;
                self.entrywise(first, Listing::Shuffled, &mut |f, work| f.derivative(variable, work))?
            }
            ("jacob", []) if is_ideal => {
                let variables = Vec::from_iter(0..self.ring()?.variables());
                let rows = self.matrix(first)?.derivatives(&variables, &mut self.work)?.transposed(&mut self.work)?;
                Value::array(if is_polynomial { Shape::Ideal } else { Shape::Matrix }, rows)
            }
            ("homog", [Value::Element(variable)]) if is_ideal => {
                let variable = variable.as_proper_variable(&self.work)?;
                self.entrywise(first, Listing::Shuffled, &mut |f, work| f.homogenised(variable, None, work))?
            }
            ("jet", [degree]) => {
                let degree = degree.bounded(-1 << 31, 1 << 31, &self.work)?;
                let weights = weights.unwrap_or(vec![1; self.ring()?.variables()]);
                self.entrywise(first, Listing::Shuffled, &mut |f, work| f.part(i64::MIN, degree, Some(&weights), work))?
            }
            ("lead" | "leadcoef" | "leadmonom" | "normalize", [])
                if is_polynomial || (is_ideal && ["lead", "normalize"].contains(&name)) =>
            {
                self.entrywise(first, Listing::Shuffled, &mut |f, work| match (name, f.terms(work)?.first()) {
                    (_, None) => Ok(Element::zero(&f.ring, work)),
                    ("leadcoef", Some((_, c))) => Ok(c.clone()),
                    ("lead", Some((exponents, c))) => c.times_monomial(exponents, work),
                    ("normalize", Some((_, c))) => f.quotient(c, work),
                    (_, Some((exponents, _))) => Element::integer(&f.ring, 1, work)?.times_monomial(exponents, work),
                })?
            }
            ("leadexp", []) if is_polynomial => {
                let f = self.element(first)?;
                let lead = f.terms(&mut self.work)?.into_iter().next();
                self.intvec(lead.map_or(vec![0; f.ring.variables().max(1)], |term| term.0).into_iter().map(Int::from))?
            }
            ("monomial", []) if matches!(first, Value::Array(Shape::Intvec, _)) => {
                let ring = self.ring()?;
                let exponents =
                    first.integers(&mut self.work)?.into_iter().map(|e| Ok(self.work.bounded(&e, 0, 1 << 30)? as u32));
                let exponents = exponents.collect::<Outcome<Vec<_>>>()?;
                if exponents.len() > ring.variables() {
                    return Ok(None);
                }
                Value::Element(Element::integer(&ring, 1, &mut self.work)?.times_monomial(&exponents, &mut self.work)?)
            }
            ("deg", []) if is_polynomial => Value::int(
                self.element(first)?.degrees(weights.as_deref(), &mut self.work)?.into_iter().max().unwrap_or(-1),
            ),
            ("size", []) if matches!(first, Value::Element(_)) => {
                Value::int(self.element(first)?.size(&mut self.work)?)
            }
            _ => return Ok(None),
        }))
    }
}
