//! Quotients and products of a script's rings.

use super::coefficients::Coefficients;
use super::element::{Element, bits};
use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::Int;
use crate::polynomial::Order;

impl ScriptRing {
    /// Modulo these further relations.
    pub fn modulo(&self, relations: &[Element], work: &mut Work) -> Outcome<ScriptRing> {
        if !self.is_commutative() {
            return Err(work.unknown("we do not evaluate quotients of an algebra that is not commutative"));
        }
        let mut ring = self.copy(work)?;
        for f in relations.iter().filter(|f| !f.numerator.is_empty()) {
            work.spend_terms(f.numerator.len(), self.width(), bits(&f.numerator))?;
            ring.quotient.push((f.numerator.clone(), f.span.clone()));
        }
        Ok(ring)
    }

    /// The ring with the variables of both, and a block of the order for each; if `is_graded`, also of the grading.
    pub fn tensor(&self, other: &ScriptRing, is_graded: bool, work: &mut Work) -> Outcome<ScriptRing> {
        let field = self.coefficients();
        let relations =
            |field: &Coefficients| Vec::from_iter(field.relations.iter().map(|relation| relation.0.clone()));
        let key = |field: Coefficients| (relations(&field), field.characteristic, field.parameters);
        let own = [self, other].map(|ring| &ring.declared.names[..ring.variables()]);
        if key(field.clone()) != key(other.coefficients()) || !self.is_commutative() || !other.is_commutative() {
            return Err(work.unknown("we evaluate products only of commutative rings over one field"));
        } else if let Some(name) = own[0].iter().find(|name| other.index.contains_key(*name)) {
            return Err(work.unknown(format!("both rings have a variable {name}")));
        }
        let blocks = |ring: &ScriptRing| ring.declared.order.clone().map(|order| order.blocks(ring.variables()));
        let order = blocks(self).and_then(|first| Ok(Order::of_blocks([first, blocks(other)?].concat())));
        let mut ring = ScriptRing::new(&field, own.concat(), order, work)?;
        ring.declared.orders_components = false;
        ring.weights = None;
        let counts = own.map(<[String]>::len);
        let mut degrees = Vec::new();
        let gradings = [self, other]
            .map(|ring| ring.grading.as_ref().map_or(vec![vec![Int::ONE]; ring.variables()], |own| own.0.clone()));
        let ranks = gradings.each_ref().map(|degrees| degrees.first().map_or(0, Vec::len));
        work.spend(4 * ring.variables() * (ranks[0] + ranks[1]))?;
        for (side, factor) in [self, other].into_iter().enumerate() {
            let spread = |own: &[u32]| {
                let (variables, parameters) = own.split_at(counts[side]);
                Some([&vec![0; side * counts[0]], variables, &vec![0; (1 - side) * counts[1]], parameters].concat())
            };
            for (relation, span) in &factor.quotient {
                work.spend_terms(relation.len(), ring.width(), bits(relation))?;
                ring.quotient.push((work.checked(ring.declared.rational.import(relation, spread))?, span.clone()));
            }
            let zeros = |count| vec![Int::ZERO; count];
            degrees.extend(
                gradings[side]
                    .iter()
                    .map(|own| [zeros(side * ranks[0]), own.clone(), zeros((1 - side) * ranks[1])].concat()),
            );
        }
        ring.grading = is_graded.then(|| (degrees, work.span.clone()));
        Ok(ring)
    }
}
