//! The calls whose arguments are not values of the present ring: maps, their preimages, and `defined`.

use super::interpreter::Interpreter;
use super::value::{Item, Shape, Value, settled};
use crate::text::read::script::{Image, Map, Matrix, Outcome};

impl Interpreter<'_> {
    /// `defined(f)`, and `preimage(R, F, J)` and `kernel(R, F)`, where `F` and `J` belong to the ring `R`.
    pub fn of_name(&mut self, word: &str, start: usize) -> Outcome<Option<Value>> {
        if !["defined", "preimage", "kernel"].contains(&word) {
            return Ok(None);
        }
        let mut ahead = self.tokens.clone();
        let words = [(); 7].map(|()| ahead.take().map_or("", |token| token.text));
        let (ring, map, ideal) = match (word, words) {
            ("defined", ["(", name, ")", ..]) => {
                self.tokens.skip_group("(", ")")?;
                self.since(start);
                let is_variable = self
                    .numbers()
                    .map(|ring| ring.index.contains_key(name) || (name == "basering" && self.current > 0));
                return settled(match self.variable(name).map(|variable| &variable.value) {
                    Some(Value::Unknown(unknown)) => Err(unknown.into()),
                    // A library may have defined it, and of a variable Singular gives -1.
                    None if self.has_library || !matches!(is_variable, Ok(false)) => {
                        Err(self.work.unknown("we cannot tell whether this is defined"))
                    }
                    found => Ok(Value::truth(found.is_some())),
                })
                .map(Some);
            }
            ("preimage", ["(", ring, ",", map, ",", ideal, ")"]) => (ring, map, Some(ideal)),
            ("kernel", ["(", ring, ",", map, ")", ..]) => (ring, map, None),
            _ => return Ok(None),
        };
        self.tokens.skip_group("(", ")")?;
        self.since(start);
        settled(self.preimage(ring, map, ideal)).map(Some)
    }

    fn preimage(&mut self, ring: &str, map: &str, ideal: Option<&str>) -> Outcome<Value> {
        let unfit = self.work.unknown("expected the names of a ring, of a map into it from this one, and of an ideal");
        let Some(&Value::Ring(target)) = self.globals.get(ring).map(|variable| &variable.value) else {
            return Err(unfit);
        };
        let find = |name: &str| match self.scopes[target].variables.get(name).map(|variable| &variable.value) {
            Some(&Value::Map(source, ref images)) if source == self.current => Ok(images.clone()),
            Some(Value::Array(Shape::Ideal, generators)) => Ok(generators.clone()),
            Some(Value::Unknown(unknown)) => Err(unknown.into()),
            _ => Err(unfit.clone()),
        };
        let images = find(map)?;
        let ideal = ideal.map_or_else(|| Ok(Matrix::row(&images.ring, Vec::new()).into()), find)?;
        let preimage = Map::to_values(&self.ring()?, &images, &mut self.work)?.preimage(&ideal, &mut self.work)?;
        Ok(Value::ideal(preimage, &self.work))
    }

    /// `imap(R, f)`, `fetch(R, f)` and a map's `F(f)`, where `f` is a value of another ring.
    pub fn in_other_ring(&mut self, word: &str, start: usize) -> Outcome<Option<Value>> {
        let map = match self.variable(word).map(|variable| &variable.value) {
            Some(Value::Map(source, images)) => Some((*source, images.clone())),
            None if ["imap", "fetch"].contains(&word) => None,
            _ => return Ok(None),
        };
        let before = self.tokens.clone();
        self.tokens.expect("(")?;
        let source = if let Some((source, _)) = map { Value::Ring(source) } else { self.nested(Self::expression)? };
        let Value::Ring(source) = source else {
            self.tokens = before;
            self.tokens.skip_group("(", ")")?;
            return settled(Err(source.misfit("a ring", self.since(start)))).map(Some);
        };
        if map.is_none() {
            self.tokens.expect(",")?;
        }
        let target = std::mem::replace(&mut self.current, source);
        let arguments = self.nested(Self::list);
        self.current = target;
        let arguments = arguments?;
        self.tokens.expect(")")?;
        self.since(start);
        settled(self.transfer(word, source, map.map(|map| map.1).as_deref(), &arguments)).map(Some)
    }

    fn transfer(&mut self, word: &str, source: usize, images: Option<&Matrix>, arguments: &[Item]) -> Outcome<Value> {
        let [argument] = arguments else { return Err(self.not_evaluated(word, arguments)) };
        let target = self.ring()?;
        let source = self.ring_of(source)?;
        source.is_inspected(&self.work)?;
        let mut map = match images {
            Some(images) => Map::to_values(&source, images, &mut self.work)?,
            None => Map::by_name(&source, &target, Image::Zero, &mut self.work)?,
        };
        if images.is_none() && word == "fetch" {
            for (place, image) in map.images.iter_mut().enumerate() {
                *image = match place.checked_sub(source.variables()) {
                    None if place < target.variables() => Image::Variable(place),
                    None => Image::Zero,
                    Some(parameter) if parameter < target.parameters() => {
                        Image::Variable(target.variables() + parameter)
                    }
                    Some(_) => Image::Missing,
                };
            }
        }
        self.mapped(&map, &argument.value)
    }

    pub fn mapped(&mut self, map: &Map, value: &Value) -> Outcome<Value> {
        Ok(match value {
            Value::Int(_) | Value::Text(_) | Value::Array(Shape::Intvec | Shape::Intmat, _) => value.clone(),
            Value::Element(f) if f.ring.width() == map.source.width() => {
                Value::Element(map.element(f, &mut self.work)?)
            }
            Value::Array(shape, matrix) if matrix.ring.width() == map.source.width() => {
                Value::array(*shape, map.matrix(matrix, &mut self.work)?)
            }
            Value::List(values, _) => {
                self.work.spend(16 * values.len())?;
                let images = values.iter().map(|value| settled(self.mapped(map, value))).collect::<Outcome<_>>()?;
                Value::list(images, &mut self.work)?
            }
            other => return Err(other.misfit("a value of the map's source", &self.work)),
        })
    }
}
