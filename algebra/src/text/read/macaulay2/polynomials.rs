//! Macaulay2's functions of polynomials, with substitutions and ring maps.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::rings::Structure;
use super::value::{Bracket, Value};
use crate::text::read::script::{Element, Image, Listing, Map, Matrix, Outcome, ScriptRing, Work};

impl<'a> Interpreter<'a> {
    /// The image of each entry, in a value of the same type.
    fn entrywise(
        &mut self,
        value: &Value<'a>,
        image: &mut dyn FnMut(&Matrix, &mut Work) -> Outcome<Matrix>,
    ) -> Outcome<Value<'a>> {
        let matrix = self.matrix(value)?;
        let mut images = image(&matrix, &mut self.work)?;
        Ok(match value {
            Value::Ideal(_) => Value::ideal(images),
            Value::Matrix(_) => Value::matrix(images),
            Value::Module(_) => Value::Module(Rc::new(images)),
            _ => Value::element(images.entries.remove(0)),
        })
    }

    pub fn mapped(&mut self, map: &Map, value: &Value<'a>) -> Outcome<Value<'a>> {
        let matrix = self.matrix(value)?;
        if !self.is_promoted(&matrix.ring, &map.source)? {
            return Err(self.work.unknown("this does not belong to the source of the map"));
        }
        map.source.is_inspected(&self.work)?;
        let matrix = self.promoted_matrix(&matrix, &map.source)?;
        self.entrywise(value, &mut |_, work| map.matrix(&matrix, work))
    }

    /// `sub(value, ring)`, which keeps the names of variables.
    pub fn substituted_into(&mut self, value: &Value<'a>, ring: &Rc<ScriptRing>) -> Outcome<Value<'a>> {
        let source = self.matrix(value)?.ring.clone();
        if !self.is_promoted(&source, ring)? {
            source.is_inspected(&self.work)?;
        }
        self.entrywise(value, &mut |matrix, work| Map::by_name(&source, ring, Image::Zero, work)?.matrix(matrix, work))
    }

    /// The map from `source` that the `options`, such as `x => y+1`, describe. Within one ring, other variables stay.
    fn substitution(
        &mut self,
        source: &Rc<ScriptRing>,
        target: Option<&Rc<ScriptRing>>,
        options: &[Value<'a>],
    ) -> Outcome<Map> {
        let pairs = options
            .iter()
            .map(|option| option.option().ok_or_else(|| option.misfit("an option such as x => 1", &self.work)));
        let (keys, values): (Vec<_>, Vec<_>) =
            pairs.collect::<Outcome<Vec<_>>>()?.into_iter().map(|(key, value)| (key, value.clone())).unzip();
        let values = Rc::new(self.row(&values)?);
        let own = if self.is_promoted(&values.ring, source)? { source } else { &values.ring };
        let mut map = Map::by_name(source, target.unwrap_or(own), Image::Missing, &mut self.work)?;
        if !Rc::ptr_eq(source, &map.target) {
            map.images[..self.structure(source).own].fill(Image::Missing);
        }
        for (key, value) in keys.into_iter().zip(&self.values_in(&values, &map.target)?.entries) {
            let place = self.name_of(key).and_then(|name| source.index.get(&*name).copied());
            map.images[place.ok_or_else(|| key.misfit("a variable of the ring", &self.work))?] =
                Image::Value(value.clone());
        }
        Ok(map)
    }

    pub fn values_in(&mut self, values: &Rc<Matrix>, ring: &Rc<ScriptRing>) -> Outcome<Rc<Matrix>> {
        if !self.is_promoted(&values.ring, ring)? {
            return Err(self.work.unknown("these images do not belong to the target of the map"));
        }
        self.promoted_matrix(values, ring)
    }

    /// With an image for each of the source's own variables, or for all. Those of its coefficients keep their names.
    fn ring_map(&mut self, source: &Rc<ScriptRing>, values: &Matrix) -> Outcome<Map> {
        let count = values.exact(&self.work)?.entries.len();
        if values.rows != 1 || ![self.structure(source).own, source.variables(), source.width()].contains(&count) {
            return Err(self.work.unknown(format!("this map needs {} images, and gets {count}", source.variables())));
        }
        let mut map = Map::by_name(source, &values.ring, Image::Zero, &mut self.work)?;
        map.images.splice(..count, values.entries.iter().cloned().map(Image::Value));
        Ok(map)
    }

    pub fn variable_indices(&mut self, value: &Value<'a>, ring: &Rc<ScriptRing>) -> Outcome<Vec<usize>> {
        let row = Rc::new(self.ideal(value)?);
        self.values_in(&row, ring)?
            .exact(&self.work)?
            .entries
            .iter()
            .map(|f| f.as_proper_variable(&self.work))
            .collect()
    }

    pub fn of_polynomials(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        Ok(Some(match (name, arguments) {
            ("sub" | "substitute" | "promote", [value, ring])
                if matches!(ring, Value::Ring(_)) || ring.symbol() == Some("QQ") =>
            {
                self.ring(ring).and_then(|ring| self.substituted_into(value, &ring))?
            }
            ("sub" | "substitute", [value, Value::Matrix(images)]) => {
                let source = self.matrix(value)?.ring.clone();
                self.ring_map(&source, images).and_then(|map| self.mapped(&map, value))?
            }
            ("sub" | "substitute", [value, options @ ..]) if !options.is_empty() => {
                let mut pairs = Vec::new();
                options.iter().try_for_each(|option| option.leaves(&mut pairs, &mut self.work))?;
                let source = self.matrix(value)?.ring.clone();
                self.substitution(&source, None, &pairs).and_then(|map| self.mapped(&map, value))?
            }
            ("map", [Value::Ring(target), Value::Ring(source), images @ ..]) => Value::Map(Rc::new(match images {
                [] => Map::by_name(source, target, Image::Zero, &mut self.work)?,
                [Value::List(_, options, _)] if options.first().is_some_and(|first| first.option().is_some()) => {
                    self.substitution(source, Some(target), options)?
                }
                [images] => {
                    let row = Rc::new(self.ideal(images)?);
                    self.values_in(&row, target).and_then(|row| self.ring_map(source, &row))?
                }
                _ => return Ok(None),
            })),
            (
                "diff",
                [
                    by @ (Value::Element(_) | Value::Matrix(_)),
                    of @ (Value::Element(_) | Value::Matrix(_) | Value::Int(_)),
                ],
            ) => {
                let (both, ring) = self.matrices(&[by.clone(), of.clone()])?;
                if self.structure(&ring).own != ring.variables()
                    || !both[0]
                        .entries
                        .iter()
                        .all(|f| ring.parameters() == 0 || f.as_proper_variable(&self.work).is_ok())
                {
                    return Ok(None);
                }
                let [rows, columns] = both[1].exact(&self.work)?.size();
                let size = [both[0].exact(&self.work)?.rows * rows, both[0].columns * columns];
                let mut all = Matrix::build(&ring, size, &mut self.work, &mut |i, j, work| {
                    both[1].at(i % rows, j % columns).differentiated(both[0].at(i / rows, j / columns), work)
                })?;
                if [by, of].iter().any(|value| matches!(value, Value::Matrix(_))) {
                    Value::matrix(all)
                } else {
                    Value::Element(all.entries.remove(0))
                }
            }
            ("resultant", [f @ Value::Element(_), g @ Value::Element(_), variable]) => {
                let [f, g] = self.pair(f, g)?;
                let [variable] = self.variable_indices(variable, &f.ring)?[..] else { return Ok(None) };
                Value::Element(f.resultant(&g, variable, &mut self.work)?)
            }
            ("coefficients", [Value::Element(f), options @ ..]) => {
                let variables = match (options, options.first().and_then(Value::option)) {
                    ([], _) => (0..self.structure(&f.ring).own.min(f.ring.variables())).collect(),
                    ([_], Some((key, variables))) if key.symbol() == Some("Variables") => {
                        self.variable_indices(variables, &f.ring)?
                    }
                    _ => return Ok(None),
                };
                let work = &mut self.work;
                let terms = f.expansion(&variables, work)?;
                let one = Element::integer(&f.ring, 1, work)?;
                let monomials = Matrix::build(&f.ring, [1, terms.len()], work, &mut |_, j, work| {
                    one.times_monomial(&terms[j].0, work)
                })?;
                let coefficients = Matrix::column(&f.ring, terms.into_iter().map(|term| term.1).collect());
                Value::enclose(Bracket::Sequence, vec![Value::matrix(monomials), Value::matrix(coefficients)], work)?
            }
            ("coefficient", [Value::Element(monomial), Value::Element(f)]) if Rc::ptr_eq(&monomial.ring, &f.ring) => {
                let Structure { own, coefficients: Some(base), .. } = self.structure(&f.ring) else { return Ok(None) };
                let [(wanted, _)] = &monomial.terms(&mut self.work)?[..] else { return Ok(None) };
                let found =
                    f.expansion(&Vec::from_iter(0..own), &mut self.work)?.into_iter().find(|term| term.0 == *wanted);
                self.substituted_into(&found.map_or(Value::int(0), |term| Value::Element(term.1)), &base)?
            }
            ("homogenize", [value, Value::Element(variable), weights @ ..]) if weights.len() < 2 => {
                let weights = weights.first().map(|weights| weights.spliced(&mut self.work)).transpose()?;
                let weights = weights
                    .map(|all| {
                        all.iter().map(|weight| weight.bounded(0, 1 << 30, &self.work)).collect::<Outcome<Vec<_>>>()
                    })
                    .transpose()?;
                // Of an ideal Macaulay2 homogenises a basis, unless weights are given.
                let value = &match value {
                    Value::Ideal(ideal) if weights.is_none() => Value::ideal(ideal.reduced(None, &mut self.work)?),
                    Value::Module(_) => return Ok(None),
                    other => other.clone(),
                };
                let matrix = self.matrix(value)?;
                let place = self.variable_indices(&Value::Element(variable.clone()), &matrix.ring)?[0];
                if matrix.known(Listing::Shuffled, &self.work)?.rows > 1 {
                    return Ok(None);
                }
                self.entrywise(value, &mut |matrix, work| {
                    matrix.map(work, &mut |f, work| f.homogenised(place, weights.as_deref(), work))
                })?
            }
            (_, [Value::Element(f)]) if self.structure(&f.ring).own == f.ring.variables() && f.ring.variables() > 0 => {
                return self.of_terms(name, f);
            }
            _ => return Ok(None),
        }))
    }

    fn of_terms(&mut self, name: &str, f: &Element) -> Outcome<Option<Value<'a>>> {
        let work = &mut self.work;
        if !["size", "terms", "leadTerm", "leadCoefficient", "leadMonomial", "degree", "index", "exponents"]
            .contains(&name)
        {
            return Ok(None);
        }
        let terms = f.terms(work)?;
        Ok(Some(match (name, terms.first()) {
            ("size", _) => Value::int(terms.len()),
            ("index", _) => Value::int(f.as_proper_variable(work)?),
            ("terms", _) => {
                let all = terms
                    .iter()
                    .map(|(exponents, c)| c.times_monomial(exponents, work))
                    .collect::<Outcome<Vec<_>>>()?;
                self.list_of(&all)?
            }
            ("exponents", _) => {
                let all = terms
                    .iter()
                    .map(|term| Value::list(term.0.iter().copied().map(Value::int), work))
                    .collect::<Outcome<Vec<_>>>()?;
                Value::list(all, work)?
            }
            ("leadTerm", Some((exponents, c))) => Value::Element(c.times_monomial(exponents, work)?),
            ("leadMonomial", Some((exponents, _))) => {
                Value::Element(Element::integer(&f.ring, 1, work)?.times_monomial(exponents, work)?)
            }
            ("leadCoefficient", Some((_, c))) => Value::Element(c.clone()),
            ("degree", Some(_)) => Value::list(f.degrees(None, work)?.into_iter().max().map(Value::int), work)?,
            _ => return Ok(None),
        }))
    }
}
