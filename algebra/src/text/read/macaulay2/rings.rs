//! Macaulay2's rings and fields. A tower is one ring, with the variables of its top first.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::monoids::Monoid;
use super::subscripts::LETTERS;
use super::value::{Bracket, Value};

use crate::polynomial::Order;
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::script::{
    Candidate, Coefficients, Element, Matrix, Origin, Outcome, ScriptRing, Stop, Unknown, subsets,
};

/// How a ring was made.
#[derive(Clone, Default)]
pub struct Structure {
    /// The ring itself, so that its address is not used again.
    pub ring: Option<Rc<ScriptRing>>,
    /// What it is a quotient, a field of fractions or a polynomial ring of.
    pub base: Option<Rc<ScriptRing>>,
    pub coefficients: Option<Rc<ScriptRing>>,
    /// The number of its generators, which come first. The others are those of the coefficients.
    pub own: usize,
    pub is_named: bool,
    pub has_quotient: bool,
}

impl<'a> Interpreter<'a> {
    pub fn structure(&self, ring: &Rc<ScriptRing>) -> Structure {
        self.structures.get(&Rc::as_ptr(ring)).cloned().unwrap_or_default()
    }

    pub fn structure_mut(&mut self, ring: &Rc<ScriptRing>) -> &mut Structure {
        self.structures
            .entry(Rc::as_ptr(ring))
            .or_insert_with(|| Structure { ring: Some(ring.clone()), ..Structure::default() })
    }

    pub fn register(&mut self, mut ring: ScriptRing, structure: Structure) -> Rc<ScriptRing> {
        ring.is_reduced = true;
        let ring = Rc::new(ring);
        let own = self.structure_mut(&ring);
        *own = Structure { ring: own.ring.take(), is_named: false, has_quotient: false, ..structure };
        ring
    }

    pub fn ring(&self, value: &Value<'a>) -> Outcome<Rc<ScriptRing>> {
        let name = value.symbol().map(|name| name.split('_').next().unwrap_or_default());
        match (value, name) {
            (Value::Ring(ring), _) => Ok(ring.clone()),
            (_, Some("QQ")) => Ok(self.rationals.clone()),
            (_, Some("ZZ")) => {
                Err(self.work.unknown("the integers are no field").help("write QQ, or ZZ/p for a prime p"))
            }
            (_, Some(name @ ("RR" | "CC" | "RRi"))) => {
                let stop = self.work.unknown(format!("{name} is a floating-point field, and we compute exactly"));
                Err(stop.help("write QQ, or toField(QQ[i]/(i^2+1))"))
            }
            _ => Err(value.misfit("a ring", &self.work)),
        }
    }

    /// The row of its own variables.
    pub fn generators(&mut self, ring: &Rc<ScriptRing>) -> Outcome<Matrix> {
        Matrix::build(ring, [1, self.structure(ring).own], &mut self.work, &mut |_, j, work| {
            Element::variable(ring, j, work)
        })
    }

    fn bind(&mut self, name: &str, value: Value<'a>) {
        if let Some((stem, _)) = name.split_once('_') {
            self.globals.remove(stem);
            self.variables.remove(stem);
        }
        let name = Rc::<str>::from(name);
        self.variables.insert(name.clone());
        self.globals.insert(name, (value, self.work.span.clone()));
    }

    /// Lets the names of its variables stand for them.
    pub fn use_ring(&mut self, ring: &Rc<ScriptRing>) -> Outcome<()> {
        self.used = Some(ring.clone()).filter(|ring| ring.variables() > 0);
        let tower = Vec::from_iter(std::iter::successors(Some(ring.clone()), |ring| self.structure(ring).coefficients));
        for ring in tower.iter().rev() {
            self.work.step(64 + ring.declared.names.iter().map(String::len).sum::<usize>())?;
            for (name, variable) in ring.declared.names.iter().zip(self.generators(ring).map_err(Stop::fatal)?.entries)
            {
                self.bind(name, Value::Element(variable));
            }
        }
        Ok(())
    }

    fn variable_names(&mut self, parts: &[Value<'a>]) -> Outcome<Vec<String>> {
        let mut written = Vec::from_iter(parts.iter().filter(|part| part.option().is_none()).cloned());
        let option = |name| {
            parts.iter().filter_map(Value::option).find(|option| option.0.symbol() == Some(name)).map(|option| option.1)
        };
        match option("Variables") {
            Some(count @ Value::Int(_)) => {
                let stem = option("VariableBaseName").map_or(Some("p".into()), |stem| {
                    if let Value::Text(stem) = stem { Some(stem.clone()) } else { self.name_of(stem) }
                });
                let stem = stem.ok_or_else(|| self.work.unknown("expected a name as VariableBaseName"))?;
                return Ok((0..count.bounded(0, MAX_VARIABLES as i64, &self.work)?)
                    .map(|index| format!("{stem:.100}_{index}"))
                    .collect());
            }
            Some(names) => names.leaves(&mut written, &mut self.work)?,
            None => {}
        }
        let name = |value: &Value<'a>| match value {
            Value::Text(name) if name.chars().all(char::is_alphanumeric) && name.starts_with(char::is_alphabetic) => {
                Ok(name.to_string())
            }
            _ => self
                .name_of(value)
                .map(|name| name.to_string())
                .ok_or_else(|| value.misfit("the name of a variable", &self.work)),
        };
        if written.len() > MAX_VARIABLES {
            return Err(self.work.invalid(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
        }
        written.iter().map(name).collect()
    }

    /// `base[variables, options]`.
    pub fn polynomial_ring(&mut self, base: &Value<'a>, array: &Value<'a>) -> Outcome<Value<'a>> {
        let mut parts = Vec::new();
        array.leaves(&mut parts, &mut self.work)?;
        let names = self.variable_names(&parts).map_err(|stop| stop.with_origin(Origin::Ring));
        if let Err(Stop::Unknown(unknown)) = &names {
            self.forget_variables(unknown)?;
        }
        let names = names?;
        match self.ring(base).and_then(|base| self.extended(&base, names.clone(), &parts)) {
            Ok(ring) => self.use_ring(&ring).map(|()| Value::Ring(ring)),
            Err(stop) => {
                let unknown = Unknown { origin: Origin::Other, ..stop.into_unknown()? };
                names.iter().for_each(|name| self.bind(name, Value::Unknown(unknown.clone())));
                Ok(Value::Unknown(unknown))
            }
        }
    }

    fn extended(
        &mut self,
        base: &Rc<ScriptRing>,
        names: Vec<String>,
        options: &[Value<'a>],
    ) -> Outcome<Rc<ScriptRing>> {
        let own = names.len();
        let work = &mut self.work;
        let mut monoid = Monoid::read(options, own, work)?;
        let order = monoid.order(own, work)?;
        let mut ring = ScriptRing::new(&base.coefficients(), names, order, work)?;
        ring.declared.orders_components = !monoid.has_position;
        if let Some(degrees) = monoid.degrees.filter(|degrees| degrees.iter().all(|degree| !degree.is_empty())) {
            ring.weights = degrees.iter().map(|degree| degree[0].to_i64().filter(|_| degree.len() == 1)).collect();
            ring.grading = Some((degrees, work.span.clone()));
        }
        if base.variables() > 0 {
            ring = ring.tensor(base, true, work)?;
        }
        Ok(self.register(
            ring,
            Structure { base: Some(base.clone()), coefficients: Some(base.clone()), own, ..Structure::default() },
        ))
    }

    /// `R/I`, `R ** S` or `R^n`. A ring that we do not know may take the names of variables.
    pub fn on_ring(&mut self, operator: &str, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let ring = match (operator, left.symbol(), right) {
            ("^", ..) => {
                let ring = if left.symbol() == Some("ZZ") { self.rationals.clone() } else { self.ring(left)? };
                return Ok(Value::Free(ring, right.count(&self.work)?));
            }
            ("/", Some("ZZ"), Value::Int(prime)) if !prime.is_zero() => {
                self.field(&Coefficients::prime(prime.abs()), Structure::default())
            }
            ("/", Some("ZZ"), _) => return Err(right.misfit("a prime", &self.work)),
            ("/", ..) => self.ring(left).and_then(|ring| self.quotient_ring(&ring, right)),
            _ => self.ring(left).and_then(|first| self.product_ring(&first, right)),
        };
        ring.map(Value::Ring).map_err(|stop| stop.with_origin(Origin::Ring))
    }

    fn product_ring(&mut self, first: &Rc<ScriptRing>, second: &Value<'a>) -> Outcome<Rc<ScriptRing>> {
        let second = self.ring(second)?;
        if [first, &second].iter().any(|ring| self.structure(ring).own != ring.variables()) {
            return Err(self.work.unknown("we evaluate products only of rings over one field"));
        }
        let ring = first.tensor(&second, true, &mut self.work)?;
        let coefficients = self.structure(first).coefficients;
        let own = ring.variables();
        Ok(self.register(ring, Structure { base: coefficients.clone(), coefficients, own, ..Structure::default() }))
    }

    fn quotient_ring(&mut self, base: &Rc<ScriptRing>, relations: &Value<'a>) -> Outcome<Rc<ScriptRing>> {
        let ideal = self.ideal(relations)?;
        if !self.is_promoted(&ideal.ring, base)? || base.variables() == 0 {
            return Err(self.work.unknown("these relations are no polynomials of the ring"));
        }
        let ideal = self.promoted_matrix(&Rc::new(ideal), base)?;
        let ring = base.modulo(&ideal.entries, &mut self.work)?;
        if self.frame == 0 {
            let span = self.work.span.clone();
            self.unnamed.extend(
                self.candidate(&self.source.text()[span.clone()], &Value::Ideal(ideal), &span)
                    .map(|candidate| Candidate { is_relation: true, ..candidate }),
            );
        }
        self.structure_mut(base).has_quotient = true;
        Ok(self.register(ring, Structure { base: Some(base.clone()), ..self.structure(base) }))
    }

    pub fn of_rings(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let made = |ring: Outcome<Rc<ScriptRing>>| ring.map(Value::Ring).map_err(|stop| stop.with_origin(Origin::Ring));
        Ok(Some(match (name, arguments) {
            ("GF", _) => made(self.finite_field(arguments))?,
            ("frac", [ring]) if ring.symbol() == Some("ZZ") => Value::Ring(self.rationals.clone()),
            ("frac" | "toField", [ring]) => made(self.ring(ring).and_then(|ring| self.fractions(&ring)))?,
            ("tensor", [Value::Ring(first), second @ Value::Ring(_)]) => made(self.product_ring(first, second))?,
            ("use", [Value::Ring(ring)]) => self.use_ring(ring).map(|()| arguments[0].clone())?,
            ("ring", [Value::Ideal(matrix) | Value::Matrix(matrix) | Value::Module(matrix)]) => {
                Value::Ring(matrix.ring.clone())
            }
            ("ring", [Value::Element(f)]) => Value::Ring(f.ring.clone()),
            ("source" | "target", [Value::Map(map)]) => {
                Value::Ring(if name == "source" { &map.source } else { &map.target }.clone())
            }
            ("source" | "target", [Value::Matrix(matrix)]) => {
                Value::Free(matrix.ring.clone(), matrix.exact(&self.work)?.size()[usize::from(name == "source")])
            }
            ("coefficientRing", [Value::Ring(ring)]) => return Ok(self.structure(ring).coefficients.map(Value::Ring)),
            ("ambient", [Value::Ring(ring)]) => return Ok(self.ambient(ring).map(Value::Ring)),
            ("char", [Value::Ring(ring)]) => Value::Int(ring.characteristic().clone()),
            ("numgens", [Value::Ring(ring)]) if ring.variables() > 0 => Value::int(self.structure(ring).own),
            ("numgens" | "rank", [Value::Free(_, rank)]) => Value::int(*rank),
            ("gens" | "generators", [ring @ Value::Ring(_)]) => self.unary("_*", ring)?,
            ("vars", [Value::Ring(ring)]) => Value::matrix(self.generators(ring)?),
            ("vars", [Value::Int(_), ..] | [Value::List(..)]) => {
                let indices = if let [list @ Value::List(..)] = arguments {
                    list.spliced(&mut self.work)?
                } else {
                    arguments.to_vec()
                };
                let name = |index: &Value<'a>| {
                    let index = index.count(&self.work)?;
                    Ok(Value::Symbol(
                        LETTERS
                            .get(index..=index)
                            .map_or_else(|| format!("x{}", index - LETTERS.len()).into(), Rc::from),
                    ))
                };
                let mut names = indices.iter().map(name).collect::<Outcome<Vec<_>>>()?;
                if let [Value::Int(_)] = arguments {
                    names.remove(0)
                } else {
                    Value::enclose(Bracket::Sequence, names, &mut self.work)?
                }
            }
            ("newRing", [Value::Ring(ring), options @ ..])
                if options.iter().all(|option| option.option().is_some()) =>
            {
                let Structure { coefficients: Some(base), own, .. } = self.structure(ring) else { return Ok(None) };
                let has = |name| {
                    options.iter().any(|option| option.option().is_some_and(|option| option.0.symbol() == Some(name)))
                };
                // The options that are not given stay, and we know those only of the plainest ring.
                let is_other = ring.declared.order != Ok(Order::Grevlex);
                if is_other || has("Variables") || ring.grading.is_some() || !ring.quotient.is_empty() {
                    return Ok(None);
                }
                made(self.extended(&base, ring.declared.names[..own].to_vec(), options))?
            }
            ("Grassmannian", [plane, space, rest @ ..]) => return self.grassmannian(plane, space, rest),
            ("Eliminate", [Value::Int(_)]) => self.operate("=>", &Value::Symbol(name.into()), &arguments[0])?,
            ("ProductOrder", [sizes @ Value::List(..)]) => sizes.clone(),
            ("monoid", [array @ Value::List(Bracket::Array, ..)]) => array.clone(),
            _ => return Ok(None),
        }))
    }

    /// The ideal of the projective `plane`s in a projective `space`, in a given ring or a new one.
    fn grassmannian(&mut self, plane: &Value<'a>, space: &Value<'a>, rest: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let n = space.bounded(0, MAX_VARIABLES as i64, &self.work)? as usize + 1;
        let size = plane.bounded(0, n as i64 - 1, &self.work)? as usize + 1;
        let all = subsets(n, size, &mut self.work)?;
        let ring = match (rest, rest.first().and_then(Value::option)) {
            ([Value::Ring(ring)], _) => ring.clone(),
            ([_], Some((key, field)))
                if key.symbol() == Some("CoefficientRing") && size > 1 && all.len() <= MAX_VARIABLES =>
            {
                let name = |subset: &Vec<usize>| {
                    format!("p_({})", Vec::from_iter(subset.iter().map(usize::to_string)).join(","))
                };
                self.ring(field).and_then(|field| self.extended(&field, all.iter().map(name).collect(), &[]))?
            }
            ([], _) => {
                return Err(self.work.unknown("this ideal is one over the integers").help("add CoefficientRing => QQ"));
            }
            _ => return Ok(None),
        };
        Ok(Some(Value::ideal(Matrix::variables(&ring, all.len(), &mut self.work)?.pluecker(
            n,
            size,
            &mut self.work,
        )?)))
    }

    /// The polynomial ring that `ring` is a quotient of.
    pub fn ambient(&self, ring: &Rc<ScriptRing>) -> Option<Rc<ScriptRing>> {
        self.structure(ring).base.filter(|base| base.variables() == ring.variables() && ring.variables() > 0)
    }
}
