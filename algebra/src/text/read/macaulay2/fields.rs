//! Macaulay2's fields. Each is a ring without variables, whose parameters generate it.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::rings::Structure;
use super::value::Value;
use crate::Int;
use crate::polynomial::Order;
use crate::text::read::script::{Coefficients, Outcome, ScriptRing};

impl<'a> Interpreter<'a> {
    pub fn field(&mut self, field: &Coefficients, structure: Structure) -> Outcome<Rc<ScriptRing>> {
        let ring = ScriptRing::new(field, Vec::new(), Ok(Order::Grevlex), &mut self.work)?;
        Ok(self.register(ring, Structure { own: field.parameters.len(), ..structure }))
    }

    /// `frac R` or `toField R`: the variables become parameters, and the relations those of the field.
    pub fn fractions(&mut self, ring: &Rc<ScriptRing>) -> Outcome<Rc<ScriptRing>> {
        if ring.variables() == 0 {
            return Ok(ring.clone());
        }
        let mut field = Coefficients::prime(ring.characteristic().clone());
        field.parameters.clone_from(&ring.declared.names);
        for (relation, span) in &ring.declared.field.relations {
            field.relations.push((ring.widened(relation, &mut self.work)?, span.clone()));
        }
        self.work.spend_terms(ring.quotient.iter().map(|relation| relation.0.len()).sum(), ring.width(), 0)?;
        field.relations.extend(ring.quotient.iter().cloned());
        self.field(&field, Structure { base: Some(ring.clone()), ..Structure::default() })
    }

    pub fn finite_field(&mut self, arguments: &[Value<'a>]) -> Outcome<Rc<ScriptRing>> {
        let mut generator = Rc::from("a");
        for (key, value) in arguments.iter().filter_map(Value::option) {
            match (key.symbol(), self.name_of(value)) {
                (Some("Variable"), Some(name)) => generator = name,
                (Some("SizeLimit"), _) => {}
                _ => return Err(self.work.unknown("of the options of GF, we evaluate only Variable => a")),
            }
        }
        let (prime, degree) = match &Vec::from_iter(arguments.iter().filter(|value| value.option().is_none()))[..] {
            [Value::Ring(ring)] if !ring.characteristic().is_zero() => return self.fractions(ring),
            [Value::Int(size)] => Coefficients::proper_prime_power(size).unwrap_or((size.clone(), 1)),
            [Value::Int(prime), degree] => (prime.clone(), degree.bounded(1, 1 << 20, &self.work)? as usize),
            _ => return Err(arguments.first().unwrap_or(&Value::Null).misfit("the size of a field", &self.work)),
        };
        if prime <= Int::ONE || (prime.bits() < 64 && !prime.is_probable_prime()) {
            return Err(self.work.invalid(format!("no field has this size: {prime:.40} is no prime power")));
        } else if degree == 1 {
            return self.field(&Coefficients::prime(prime), Structure::default());
        }
        let field = Coefficients::finite(prime, degree, generator.to_string(), &mut self.work)?;
        let ring = self.field(&field, Structure::default())?;
        self.use_ring(&ring).map(|()| ring)
    }
}
