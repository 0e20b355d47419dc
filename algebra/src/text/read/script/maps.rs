//! Homomorphisms between a script's rings, which substitutions are too.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::element::{Element, bits};
use super::matrix::Matrix;
use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::{Int, Rational};

#[derive(Clone)]
pub enum Image {
    /// The variable or parameter of the target with this number.
    Variable(usize),
    Value(Element),
    Zero,
    /// An element in which it occurs cannot be mapped.
    Missing,
}

/// An image for each variable and parameter of the source.
#[derive(Clone)]
pub struct Map {
    pub source: Rc<ScriptRing>,
    pub target: Rc<ScriptRing>,
    pub images: Vec<Image>,
}

impl Map {
    /// To the variable of the same name. Other variables go to `otherwise`.
    pub fn by_name(
        source: &Rc<ScriptRing>,
        target: &Rc<ScriptRing>,
        otherwise: Image,
        work: &mut Work,
    ) -> Outcome<Map> {
        work.spend(source.declared.names.iter().map(|name| name.len() + 8).sum())?;
        let image = |(place, name): (usize, &String)| match target.index.get(name) {
            Some(&index) => Image::Variable(index),
            None if place < source.variables() => otherwise.clone(),
            None => Image::Missing,
        };
        let images = source.declared.names.iter().enumerate().map(image).collect();
        Ok(Map { source: source.clone(), target: target.clone(), images })
    }

    pub fn identity(ring: &Rc<ScriptRing>, work: &mut Work) -> Outcome<Map> {
        work.spend(ring.width())?;
        Ok(Map { source: ring.clone(), target: ring.clone(), images: (0..ring.width()).map(Image::Variable).collect() })
    }

    /// The variables go to `values`, or beyond those to zero; the parameters keep their names.
    pub fn to_values(source: &Rc<ScriptRing>, values: &Matrix, work: &mut Work) -> Outcome<Map> {
        let mut map = Map::by_name(source, &values.exact(work)?.ring, Image::Zero, work)?;
        for (place, image) in map.images[..source.variables()].iter_mut().enumerate() {
            *image = values.entries.get(place).cloned().map_or(Image::Zero, Image::Value);
        }
        Ok(map)
    }

    fn coefficient(&self, c: &Rational, work: &Work) -> Outcome<Rational> {
        let prime = self.source.characteristic();
        if prime != self.target.characteristic() && !prime.is_zero() && c.numerator() + c.numerator() > *prime {
            return Ok((c.numerator() - prime).into());
        } else if !self.target.declared.is_unit(c.denominator()) {
            return Err(work.invalid("a denominator is zero in this characteristic"));
        }
        Ok(c.clone())
    }

    fn numerator(&self, f: &Element, work: &mut Work) -> Outcome<Element> {
        let (source, target) = (&self.source, &self.target);
        let is_plain = source.characteristic() == target.characteristic() && source.parameters() == 0;
        let numerator = if is_plain { f.numerator.clone() } else { f.reduced_numerator(work)? };
        work.spend_terms(2 * numerator.len() + 1, source.width() + target.width(), bits(&numerator))?;
        let mut powers = HashMap::new();
        let mut summands = Vec::new();
        'terms: for (c, own) in numerator.terms() {
            let mut exponents = vec![0; target.width()];
            let mut factors = Vec::new();
            for (place, &exponent) in own.iter().enumerate().filter(|factor| *factor.1 > 0) {
                let value = match &self.images[place] {
                    &Image::Variable(index) if target.is_commutative() => {
                        exponents[index] += exponent;
                        continue;
                    }
                    &Image::Variable(index) => Element::variable(target, index, work)?,
                    Image::Value(value) => value.clone(),
                    Image::Zero => continue 'terms,
                    Image::Missing => {
                        return Err(work.unknown(format!("{} has no image in this ring", source.declared.names[place])));
                    }
                };
                factors.push(match powers.entry((place, exponent)) {
                    Entry::Occupied(known) => Element::clone(known.get()),
                    Entry::Vacant(new) => new.insert(value.power(exponent, work)?).clone(),
                });
            }
            let term = work.checked(target.declared.rational.sum([(self.coefficient(c, work)?, exponents)]))?;
            factors.insert(0, Element::new(target, term, work));
            summands.push(if factors.len() == 1 {
                factors.remove(0)
            } else {
                Element::product(target, &factors, work)?
            });
        }
        Element::sum(target, &summands, work)
    }

    pub fn element(&self, f: &Element, work: &mut Work) -> Outcome<Element> {
        let mut image = self.numerator(f, work)?;
        for divisor in &f.denominator {
            let exponent = -&Int::from(divisor.exponent);
            image = image.times(&self.numerator(&divisor.base, work)?.signed_power(&exponent, work)?, work)?;
        }
        Ok(image)
    }

    pub fn matrix(&self, matrix: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        // Generators of an ideal say nothing of their images under what is no homomorphism.
        let prime = self.source.characteristic();
        let moves_parameter =
            |image: &Image| !matches!(image, &Image::Variable(index) if index >= self.target.variables());
        if prime != self.target.characteristic() || self.images[self.source.variables()..].iter().any(moves_parameter) {
            matrix.exact(work)?;
        }
        let images = matrix.map(work, &mut |f, work| self.element(f, work))?;
        Ok(Matrix { ring: self.target.clone(), ..images })
    }
}
