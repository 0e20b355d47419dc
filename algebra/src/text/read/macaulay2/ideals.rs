//! Macaulay2's functions of ideals.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::{Bracket, Value};
use crate::text::read::script::{Element, Listing, Matrix, Origin, Outcome};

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
                let mut row = self.ideal(&all).map_err(|stop| stop.with_origin(Origin::Ideal))?;
                // An ideal of numbers is meant to be one of the present ring.
                if let Some(ring) = self.used.clone().filter(|_| Rc::ptr_eq(&row.ring, &self.rationals)) {
                    row = Rc::unwrap_or_clone(self.promoted_matrix(&Rc::new(row), &ring)?);
                }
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
