//! Vectors of polynomials in Singular's expressions, and the modules that they generate.

use std::collections::BTreeMap;

use super::evaluator::Evaluator;
use super::value::{Entries, Item, Scalar, Shape, Value};
use crate::polynomial::Polynomial;
use crate::text::declared::IdealInput;
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::source::Span;

impl Evaluator<'_> {
    /// The vector with these entries.
    pub fn vector(&self, entries: &[Item]) -> Result<Entries, Error> {
        let entries = entries.iter().map(|item| self.polynomial(item)).collect::<Result<Vec<_>, _>>()?;
        Ok((0..).zip(entries).filter(|entry| !entry.1.is_empty()).collect())
    }

    /// A polynomial is the first entry of a vector.
    fn entries(&self, item: &Item) -> Result<Entries, Error> {
        match &item.scalar {
            Scalar::Vector(entries) => Ok(entries.clone()),
            _ => self.vector(std::slice::from_ref(item)),
        }
    }

    pub fn sum_of_vectors(&self, summands: &[Item], span: &Span) -> Result<Scalar, Error> {
        let ring = self.ring(span)?;
        let mut parts = BTreeMap::<usize, Vec<_>>::new();
        for summand in summands {
            self.entries(summand)?.into_iter().for_each(|(component, f)| parts.entry(component).or_default().push(f));
        }
        let mut sum = Entries::new();
        for (component, parts) in parts {
            sum.insert(
                component,
                ring.rational.sum(parts.iter().flat_map(|f| f.terms()).map(|(c, e)| (c.clone(), e)))?,
            );
        }
        sum.retain(|_, f| !f.is_empty());
        Ok(Scalar::Vector(sum))
    }

    /// The vectors of a value, and the rank that it declares. A matrix gives its columns.
    pub fn vectors(&self, value: Value) -> Result<(Vec<Item>, Option<usize>), Error> {
        let Shape::Matrix(columns) = value.shape else { return Ok((value.items, None)) };
        let column = |first: usize| {
            let entries = Vec::from_iter(value.items.iter().skip(first).step_by(columns).cloned());
            Ok(Item {
                scalar: Scalar::Vector(self.vector(&entries)?),
                span: entries[0].span.clone(),
                terms: Vec::new(),
            })
        };
        Ok(((0..columns).map(column).collect::<Result<_, Error>>()?, Some(value.items.len() / columns)))
    }

    /// The module of these vectors. Its `rank` is by default the last component that is used.
    pub fn module(&mut self, vectors: &[Item], rank: Option<usize>, span: &Span) -> Result<IdealInput, Error> {
        let all = vectors.iter().map(|item| self.entries(item)).collect::<Result<Vec<_>, _>>()?;
        let length = |entries: &Entries| entries.last_key_value().map_or(1, |last| last.0 + 1);
        let rank = rank.or(all.iter().map(length).max()).unwrap_or(1);
        if let Some((entries, item)) = all.iter().zip(vectors).find(|vector| length(vector.0) > rank) {
            let cause = format!("this vector has {} components, so it is longer than the rank {rank}", length(entries));
            return Err(self.lexer.error(item.span.clone(), cause));
        }
        let ring = self.ring(span)?;
        if rank + ring.names.len() > MAX_VARIABLES {
            return Err(self.lexer.error(
                span.clone(),
                format!("components and variables together exceed the limit of {MAX_VARIABLES}"),
            ));
        } else if !ring.orders_components {
            return Err(self
                .lexer
                .error(span.clone(), "for a module, c or C is the first or the last block of the order"));
        }
        // Each term gets an exponent for each component.
        let terms: usize = all.iter().flat_map(Entries::values).map(Polynomial::len).sum();
        self.spend(rank * all.len() + terms * (rank / (ring.names.len() + 24)), 0, span)?;
        let spread = |mut entries: Entries| {
            (0..rank).map(move |component| entries.remove(&component).unwrap_or(Polynomial::zero()))
        };
        let input = ring.ideal(all.into_iter().flat_map(spread).collect(), Vec::new());
        let mut input = input.map_err(|cause| self.lexer.error(span.clone(), cause))?;
        input.context.module.rank = rank;
        input.span = span.clone();
        Ok(input)
    }
}
