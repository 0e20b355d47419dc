//! Macaulay2's functions of polynomials, matrices, ideals and maps.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Bracket, Value};
use crate::text::read::script::{Element, Image, Listing, Map, Matrix, Origin, Outcome, ScriptRing, Work};

impl<'a> Interpreter<'a> {
    /// The row of all polynomials in `value`. A matrix gives its entries column after column.
    pub fn ideal(&mut self, value: &Value<'a>) -> Outcome<Matrix> {
        let mut leaves = Vec::new();
        value.leaves(&mut leaves, &mut self.work)?;
        let (parts, ring) = self.matrices(&leaves)?;
        let rows = parts
            .iter()
            .map(|part| part.transposed(&mut self.work)?.flattened(&mut self.work))
            .collect::<Outcome<Vec<_>>>()?;
        Matrix::beside(&ring, &Vec::from_iter(&rows), &mut self.work)
    }

    /// The polynomials of a string in the notation of the package Classic, such as `"a2-bc,d3"`.
    fn classic(&mut self, text: &str) -> Outcome<Matrix> {
        let mut polynomials = Vec::new();
        for polynomial in text.replace([' ', '\n', '\t'], "").replace('-', "+-").split(',') {
            let mut terms = Vec::new();
            for term in polynomial.split('+').filter(|term| !term.is_empty()) {
                let word = term.strip_prefix('-').unwrap_or(term);
                let monomial = self.short_monomial(word)?.filter(|_| !word.is_empty());
                let monomial = monomial
                    .ok_or_else(|| self.work.unknown(format!("we do not evaluate `{word:.40}` in a string")))?;
                terms.push(Value::Element(if word == term { monomial } else { monomial.negated(&mut self.work)? }));
            }
            let terms = self.row(&terms)?;
            polynomials.push(Value::Element(Element::sum(&terms.ring, &terms.entries, &mut self.work)?));
        }
        self.row(&polynomials)
    }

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

    /// The map from `source` that the `options`, such as `x => y+1`, describe. Other variables keep their names.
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
        let mut map = Map::by_name(
            source,
            target.unwrap_or(own),
            if target.is_some() { Image::Zero } else { Image::Missing },
            &mut self.work,
        )?;
        for (key, value) in keys.into_iter().zip(&self.values_in(&values, &map.target)?.entries) {
            let place = self.name_of(key).and_then(|name| source.index.get(&*name).copied());
            map.images[place.ok_or_else(|| key.misfit("a variable of the ring", &self.work))?] =
                Image::Value(value.clone());
        }
        Ok(map)
    }

    fn values_in(&mut self, values: &Rc<Matrix>, ring: &Rc<ScriptRing>) -> Outcome<Rc<Matrix>> {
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

    fn variable_indices(&mut self, value: &Value<'a>, ring: &Rc<ScriptRing>) -> Outcome<Vec<usize>> {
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
                let [rows, columns] = both[1].exact(&self.work)?.size();
                let size = [both[0].exact(&self.work)?.rows * rows, both[0].columns * columns];
                let mut all = Matrix::build(&ring, size, &mut self.work, &mut |i, j, work| {
                    both[1]
                        .at(i % rows, j % columns)
                        .derivative(both[0].at(i / rows, j / columns).as_proper_variable(work)?, work)
                })?;
                if [by, of].iter().any(|value| matches!(value, Value::Matrix(_))) {
                    Value::matrix(all)
                } else {
                    Value::Element(all.entries.remove(0))
                }
            }
            ("homogenize", [value, Value::Element(variable), weights @ ..]) if weights.len() < 2 => {
                let weights = weights.first().map(|weights| weights.spliced(&mut self.work)).transpose()?;
                let weights = weights
                    .map(|all| {
                        all.iter().map(|weight| weight.bounded(0, 1 << 30, &self.work)).collect::<Outcome<Vec<_>>>()
                    })
                    .transpose()?;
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

    /// `matrix{{a,b},{c,d}}`, whose entries may be blocks.
    fn table(&mut self, rows: &Value<'a>) -> Outcome<Matrix> {
        let rows =
            rows.spliced(&mut self.work)?.iter().map(|row| row.spliced(&mut self.work)).collect::<Outcome<Vec<_>>>()?;
        if let Some(other) = rows.iter().flatten().find(|value| matches!(value, Value::Ideal(_) | Value::Module(_))) {
            return Err(other.misfit("a polynomial or a matrix", &self.work));
        }
        let (parts, ring) = self.matrices(&rows.concat())?;
        let mut rest = &parts[..];
        let mut whole = Matrix { rows: 0, ..Matrix::row(&ring, Vec::new()) };
        for row in &rows {
            let blocks = rest
                .split_off(..row.len())
                .unwrap_or_default()
                .iter()
                .map(|block| block.exact(&self.work))
                .collect::<Outcome<Vec<_>>>()?;
            let strip = Matrix::beside(&ring, &blocks, &mut self.work)?;
            if blocks.iter().any(|block| block.rows != strip.rows) || (whole.rows > 0 && strip.columns != whole.columns)
            {
                return Err(self.work.unknown("the rows of this matrix differ in length"));
            }
            whole.rows += strip.rows;
            whole.columns = strip.columns;
            whole.entries.extend(strip.entries);
        }
        Ok(whole)
    }

    pub fn of_matrices(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let work = &mut self.work;
        Ok(Some(Value::matrix(match (name, arguments) {
            ("matrix", [rows @ Value::List(..)]) => self.table(rows)?,
            ("matrix", [Value::Ring(ring), rows @ Value::List(..)]) => {
                let table = Rc::new(self.table(rows)?);
                return self.values_in(&table, ring).map(|table| Some(Value::Matrix(table)));
            }
            ("matrix", [Value::Matrix(matrix)])
            | ("gens" | "generators", [Value::Ideal(matrix) | Value::Module(matrix)]) => {
                return Ok(Some(Value::Matrix(matrix.clone())));
            }
            ("matrix", [Value::Map(map)]) => {
                self.generators(&map.source).and_then(|row| map.matrix(&row, &mut self.work))?
            }
            ("image", [Value::Matrix(matrix)]) | ("module", [Value::Ideal(matrix)]) => {
                return Ok(Some(Value::Module(matrix.clone())));
            }
            ("genericMatrix" | "genericSymmetricMatrix" | "genericSkewMatrix", [Value::Ring(ring), rest @ ..]) => {
                let (first, sizes) = match rest {
                    [Value::Element(first), sizes @ ..] => {
                        (self.variable_indices(&Value::Element(first.clone()), ring)?[0], sizes)
                    }
                    sizes => (0, sizes),
                };
                let work = &mut self.work;
                let mut row = Matrix::variables(ring, ring.variables(), work)?;
                row.entries.drain(..first);
                match (name, &sizes.iter().map(|size| size.count(work)).collect::<Outcome<Vec<_>>>()?[..]) {
                    ("genericMatrix", &[rows, columns]) if rows * columns <= row.entries.len() => Matrix::build(
                        ring,
                        [rows, columns],
                        work,
                        &mut |i, j, _| Ok(row.entries[j * rows + i].clone()),
                    )?,
                    ("genericMatrix", _) => return Err(work.unknown("the ring has too few variables for this matrix")),
                    (_, &[size]) => row.symmetric(size, name == "genericSkewMatrix", work)?,
                    _ => return Ok(None),
                }
            }
            ("diagonalMatrix", [Value::List(_, values, _)]) => {
                let row = self.row(values)?;
                let mut all =
                    Matrix::diagonal(&Element::zero(&row.ring, &self.work), [row.columns; 2], &mut self.work)?;
                all.entries
                    .iter_mut()
                    .step_by(row.columns + 1)
                    .zip(row.entries)
                    .for_each(|(entry, value)| *entry = value);
                all
            }
            ("transpose", [Value::Matrix(matrix)]) => matrix.known(Listing::Shuffled, work)?.transposed(work)?,
            ("flatten", [Value::Matrix(matrix)]) => matrix.transposed(work)?.flattened(work)?,
            ("jacobian", [value @ (Value::Ideal(_) | Value::Matrix(_) | Value::Element(_))]) => {
                let matrix = self.matrix(value)?;
                if matrix.rows != 1 || self.structure(&matrix.ring).own != matrix.ring.variables() {
                    return Ok(None);
                }
                matrix.derivatives(&Vec::from_iter(0..matrix.ring.variables()), &mut self.work)?
            }
            ("exteriorPower", [order, Value::Matrix(matrix)]) => matrix.exterior_power(order.count(work)?, work)?,
            ("symmetricPower", [degree, Value::Matrix(matrix)]) if matrix.rows == 1 => {
                matrix.symmetric_power(degree.count(work)?, work)?
            }
            ("basis", [degree @ Value::Int(_), Value::Ring(ring)])
                if ring.grading.is_none() && ring.quotient.is_empty() =>
            {
                Matrix::variables(ring, ring.variables(), work)?.symmetric_power(degree.count(work)?, work)?
            }
            ("submatrix" | "submatrix'", [Value::Matrix(matrix), chosen @ ..]) if (1..=2).contains(&chosen.len()) => {
                let mut places = |chosen: &Value<'_>, length: usize| {
                    let Value::List(..) = chosen else {
                        return if let Value::Null = chosen {
                            Ok(Vec::from_iter(0..length))
                        } else {
                            Err(chosen.misfit("a list", work))
                        };
                    };
                    let given = chosen.places(length, work)?;
                    work.spend(length * given.len())?;
                    Ok(if name == "submatrix" {
                        given
                    } else {
                        (0..length).filter(|place| !given.contains(place)).collect()
                    })
                };
                let rows = places(if chosen.len() == 2 { &chosen[0] } else { &Value::Null }, matrix.rows)?;
                let columns = places(&chosen[chosen.len() - 1], matrix.columns)?;
                matrix.submatrix(&rows, &columns, work)?
            }
            ("det" | "determinant", [Value::Matrix(matrix)]) => {
                return matrix.determinant(work).map(|f| Some(Value::element(f)));
            }
            ("trace", [Value::Matrix(matrix)]) => return matrix.trace(work).map(|f| Some(Value::element(f))),
            ("numrows" | "numRows", [Value::Matrix(matrix)]) => return Ok(Some(Value::int(matrix.exact(work)?.rows))),
            ("numcols" | "numColumns", [Value::Matrix(matrix)]) | ("numgens", [Value::Ideal(matrix)]) => {
                return Ok(Some(Value::int(matrix.exact(work)?.columns)));
            }
            ("entries", [Value::Matrix(matrix)]) => {
                let columns = matrix.exact(work)?.columns;
                let rows = (0..matrix.rows)
                    .map(|row| self.list_of(&matrix.entries[row * columns..][..columns]))
                    .collect::<Outcome<Vec<_>>>()?;
                return Value::list(rows, &mut self.work).map(Some);
            }
            _ => return Ok(None),
        })))
    }

    pub fn of_ideals(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let is_ideal = |value: &Value<'_>| matches!(value, Value::Ideal(_) | Value::Element(_));
        let work = &mut self.work;
        Ok(Some(Value::ideal(match (name, arguments) {
            ("ideal", [Value::Text(text)]) => self.classic(text)?,
            ("ideal", [Value::Ring(ring)]) => {
                let Some(ambient) = self.ambient(ring) else { return Ok(None) };
                let own = &ring.quotient[ambient.quotient.len()..];
                self.work.spend_terms(own.iter().map(|relation| relation.0.len()).sum(), ring.width(), 0)?;
                let entries = own.iter().map(|relation| Element::new(&ambient, relation.0.clone(), &self.work));
                Matrix::row(&ambient, entries.collect()).listed(Listing::Shuffled)
            }
            ("ideal" | "monomialIdeal", _) => {
                let all = Value::enclose(Bracket::List, arguments.to_vec(), work)?;
                let row = self.ideal(&all).map_err(|stop| stop.with_origin(Origin::Ideal))?;
                if name == "ideal" {
                    row
                } else if row.entries.iter().all(|f| f.numerator.len() <= 1) {
                    row.listed(Listing::Generating)
                } else {
                    return Ok(None);
                }
            }
            ("minors", [order, Value::Matrix(matrix)]) => {
                matrix.minors(order.bounded(1, 1 << 30, work)? as usize, work)?
            }
            ("pfaffians", [order, Value::Matrix(matrix)]) => {
                matrix.pfaffians(order.bounded(1, 1 << 30, work)? as usize, work)?
            }
            ("trim", [Value::Ideal(matrix)]) => matrix.flattened(work)?.listed(Listing::Generating),
            ("mingens", [Value::Ideal(matrix)]) => {
                return Ok(Some(Value::matrix(matrix.flattened(work)?.listed(Listing::Generating))));
            }
            ("eliminate", [Value::Ideal(matrix), variables] | [variables, Value::Ideal(matrix)]) => {
                let variables = self.variable_indices(variables, &matrix.ring)?;
                matrix.eliminated(&variables, &mut self.work)?
            }
            ("saturate", [Value::Ideal(matrix)]) if matrix.ring.grading.is_none() => {
                matrix.saturation(&Matrix::variables(&matrix.ring, matrix.ring.variables(), work)?, work)?
            }
            ("saturate" | "quotient", [Value::Ideal(_), other]) if is_ideal(other) => {
                let (both, _) = self.matrices(arguments)?;
                if name == "saturate" {
                    both[0].saturation(&both[1], &mut self.work)?
                } else {
                    both[0].colon(&both[1], &mut self.work)?
                }
            }
            ("intersect", _) => {
                let ideals = if let [Value::List(_, ideals, _)] = arguments { ideals } else { arguments };
                if ideals.is_empty() || !ideals.iter().all(is_ideal) {
                    return Ok(None);
                }
                let (all, _) = self.matrices(ideals)?;
                all[1..]
                    .iter()
                    .try_fold(Matrix::clone(&all[0]), |meet, other| meet.intersection(other, &mut self.work))?
            }
            ("ker" | "kernel", [Value::Map(map)]) => map.preimage(&Matrix::row(&map.target, Vec::new()), work)?,
            ("preimage", [Value::Map(map), Value::Ideal(ideal)]) => {
                self.values_in(ideal, &map.target).and_then(|ideal| map.preimage(&ideal, &mut self.work))?
            }
            ("monomialCurveIdeal", [Value::Ring(ring), exponents]) => {
                let exponents = exponents
                    .spliced(work)?
                    .iter()
                    .map(|e| Ok(e.bounded(1, 1 << 20, work)? as u32))
                    .collect::<Outcome<Vec<_>>>()?;
                Matrix::monomial_curve(ring, &exponents, work)?
            }
            _ => return Ok(None),
        })))
    }
}
