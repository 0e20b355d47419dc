//! Values as elements and matrices, and their promotion to a common ring.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::Value;
use crate::text::read::script::{Element, Image, Map, Matrix, Outcome, ScriptRing};

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

impl<'a> Interpreter<'a> {
    pub fn element(&mut self, value: &Value<'a>) -> Outcome<Element> {
        match value {
            Value::Int(value) => Element::integer(&self.rationals, value.clone(), &mut self.work),
            Value::Element(f) => Ok(f.clone()),
            Value::Symbol(name) if ["pi", "ii"].contains(&&**name) => {
                Err(self.work.unknown(format!("`{name}` is a floating-point number")))
            }
            Value::Symbol(name) => self.short_monomial(name)?.ok_or_else(|| value.misfit("a polynomial", &self.work)),
            other => Err(other.misfit("a polynomial", &self.work)),
        }
    }

    /// A word such as `3x2y`, in variables of one letter.
    pub fn short_monomial(&mut self, word: &str) -> Outcome<Option<Element>> {
        let (coefficient, mut rest) = digits(word);
        let mut factors = vec![Value::Int(self.work.number(if coefficient.is_empty() { "1" } else { coefficient })?)];
        while !rest.is_empty() {
            let Some((letter, tail)) = rest.split_at_checked(1).filter(|split| self.variables.contains(split.0)) else {
                return Ok(None);
            };
            let (exponent, tail) = digits(tail);
            let Ok(exponent) = (if exponent.is_empty() { Ok(1) } else { exponent.parse() }) else { return Ok(None) };
            let variable = self.global(letter)?;
            factors.push(Value::Element(self.element(&variable)?.power(exponent, &mut self.work)?));
            rest = tail;
        }
        let factors = self.row(&factors)?;
        Element::product(&factors.ring, &factors.entries, &mut self.work).map(Some)
    }

    /// Whether the elements of `small` are elements of `large` too.
    pub fn is_promoted(&mut self, small: &Rc<ScriptRing>, large: &Rc<ScriptRing>) -> Outcome<bool> {
        let is_prime_field = small.width() == 0
            && (small.characteristic().is_zero() || small.characteristic() == large.characteristic());
        let mut ring = Some(large.clone());
        while let Some(base) = ring.filter(|_| !is_prime_field) {
            if Rc::ptr_eq(&base, small) {
                return Ok(true);
            }
            self.work.spend(16)?;
            ring = self.structure(&base).base.clone();
        }
        Ok(is_prime_field)
    }

    /// The larger of two rings.
    pub fn common_ring(&mut self, a: &Rc<ScriptRing>, b: &Rc<ScriptRing>) -> Outcome<Rc<ScriptRing>> {
        if Rc::ptr_eq(a, b) || self.is_promoted(b, a)? {
            return Ok(a.clone());
        } else if self.is_promoted(a, b)? {
            return Ok(b.clone());
        }
        Err(self
            .work
            .unknown("these belong to different rings")
            .help("bring one over with sub(f, R), or write `use R` first"))
    }

    pub fn promoted(&mut self, f: &Element, ring: &Rc<ScriptRing>) -> Outcome<Element> {
        if Rc::ptr_eq(&f.ring, ring) {
            return Ok(f.clone());
        } else if let Some(number) = f.written_number() {
            let whole = std::mem::replace(&mut self.work.span, f.span.clone());
            let number = Element::number(ring, number, &mut self.work);
            self.work.span = whole;
            return number;
        }
        Map::by_name(&f.ring, ring, Image::Missing, &mut self.work)?.element(f, &mut self.work)
    }

    pub fn promoted_matrix(&mut self, matrix: &Rc<Matrix>, ring: &Rc<ScriptRing>) -> Outcome<Rc<Matrix>> {
        if Rc::ptr_eq(&matrix.ring, ring) {
            return Ok(matrix.clone());
        }
        self.work.spend_terms(matrix.entries.len(), 0, 0)?;
        let entries = matrix.entries.iter().map(|f| self.promoted(f, ring)).collect::<Outcome<_>>()?;
        Ok(Rc::new(Matrix { ring: ring.clone(), entries, ..**matrix }))
    }

    pub fn pair(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<[Element; 2]> {
        let a = self.element(left)?;
        let b = self.element(right)?;
        let ring = self.common_ring(&a.ring, &b.ring)?;
        Ok([self.promoted(&a, &ring)?, self.promoted(&b, &ring)?])
    }

    /// Any value that has entries; a polynomial has one.
    pub fn matrix(&mut self, value: &Value<'a>) -> Outcome<Rc<Matrix>> {
        match value {
            Value::Ideal(matrix) | Value::Matrix(matrix) | Value::Module(matrix) => Ok(matrix.clone()),
            other => self.element(other).map(|f| Rc::new(Matrix::row(&f.ring.clone(), vec![f]))),
        }
    }

    /// The values as matrices over one ring, and that.
    pub fn matrices(&mut self, values: &[Value<'a>]) -> Outcome<(Vec<Rc<Matrix>>, Rc<ScriptRing>)> {
        self.work.spend_terms(values.len(), 0, 0)?;
        let all = values.iter().map(|value| self.matrix(value)).collect::<Outcome<Vec<_>>>()?;
        let ring = all.iter().try_fold(self.rationals.clone(), |ring, matrix| self.common_ring(&matrix.ring, &ring))?;
        Ok((all.iter().map(|matrix| self.promoted_matrix(matrix, &ring)).collect::<Outcome<_>>()?, ring))
    }

    /// Polynomials, in one row over one ring.
    pub fn row(&mut self, values: &[Value<'a>]) -> Outcome<Matrix> {
        let elements =
            values.iter().map(|value| self.element(value).map(Value::Element)).collect::<Outcome<Vec<_>>>()?;
        let (parts, ring) = self.matrices(&elements)?;
        Ok(Matrix::row(&ring, parts.iter().map(|part| part.entries[0].clone()).collect()))
    }

    pub fn list_of(&mut self, entries: &[Element]) -> Outcome<Value<'a>> {
        Value::list(entries.iter().cloned().map(Value::element), &mut self.work)
    }
}
