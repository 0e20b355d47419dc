//! Singular's functions of polynomials.

use super::interpreter::Interpreter;
use super::value::{Shape, Value};
use crate::Int;
use crate::text::read::script::{Element, Image, Listing, Map, Matrix, Outcome, Work};

impl Interpreter<'_> {
    /// A function of a polynomial, which may apply to each entry too, if those are known as well as `needed`.
    fn entrywise(
        &mut self,
        value: &Value,
        needed: Listing,
        image: &mut dyn FnMut(&Element, &mut Work) -> Outcome<Element>,
    ) -> Outcome<Value> {
        let matrix = self.matrix(value)?;
        let mut images = matrix.known(needed, &self.work)?.map(&mut self.work, image)?;
        Ok(match value {
            Value::Array(shape, _) if !shape.is_integral() => Value::array(*shape, images),
            Value::Array(..) => return Err(value.misfit("polynomials", &self.work)),
            _ => Value::Element(images.entries.remove(0)),
        })
    }

    pub fn of_polynomials(&mut self, name: &str, values: &[Value]) -> Outcome<Option<Value>> {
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
                    let place = self.element(&pair[0])?.as_variable(&self.work)?;
                    if place >= map.source.variables()
                        && self.matrix(&value)?.entries.iter().any(|f| !f.denominator.is_empty())
                    {
                        return Err(self
                            .work
                            .unknown("Singular ignores denominators when it substitutes for a parameter"));
                    }
                    map.images[place] = Image::Value(self.element(&pair[1])?);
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
            ("coeffs", [Value::Element(variable)]) if is_ideal => {
                let variable = variable.as_proper_variable(&self.work)?;
                let row = self.matrix(first)?;
                let work = &mut self.work;
                row.known(Listing::Shuffled, work)?;
                let column = |f: &Element| Ok(Matrix::column(&f.ring, f.powers(variable, work)?));
                let columns = row.entries.iter().map(column).collect::<Outcome<Vec<_>>>()?;
                Value::array(
                    Shape::Matrix,
                    Matrix::beside(&row.ring, &Vec::from_iter(&columns), work)?.listed(row.listing),
                )
            }
            ("coef", [Value::Element(product)]) if is_polynomial && product.numerator.len() == 1 => {
                let f = self.element(first)?;
                let work = &mut self.work;
                let terms = f.expansion(&product.support(), work)?;
                let one = Element::integer(&f.ring, 1, work)?;
                if terms.is_empty() {
                    return Ok(None);
                }
                let entry = &mut |i, j: usize, work: &mut Work| {
                    if i == 0 { one.times_monomial(&terms[j].0, work) } else { Ok(terms[j].1.clone()) }
                };
                Value::array(Shape::Matrix, Matrix::build(&f.ring, [2, terms.len()], work, entry)?)
            }
            ("resultant", [Value::Element(other), Value::Element(variable)])
                if is_polynomial && other.ring.parameters() == 0 =>
            {
                let variable = variable.as_proper_variable(&self.work)?;
                Value::Element(self.element(first)?.resultant(other, variable, &mut self.work)?)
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
