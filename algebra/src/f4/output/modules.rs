//! Submodules of free modules, as systems with a variable for each component.
//!
//! A vector is linear in those variables, which come first, the greatest component at place zero. Syzygies and lifts
//! come from the *graph* of the generators: each gets a new component of its own, below all the others.

use serde::{Deserialize, Serialize};

use super::basis::Basis;
use crate::f4::input::system::System;
use crate::polynomial::{Block, Order, Polynomial};
use crate::{Error, Rational};

/// One for each of the given vectors.
type Coefficients = Vec<Polynomial<Rational>>;

/// A free module, and how its order extends the ring's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FreeModule {
    /// The number of components.
    pub rank: usize,
    /// Whether components are compared before monomials.
    pub position_first: bool,
    /// Whether the first component is the greatest.
    pub descending: bool,
}

impl FreeModule {
    /// The variable of a component, and the component of a variable; both are counted from zero.
    pub fn place(&self, component: usize) -> usize {
        if self.descending { component } else { self.rank - 1 - component }
    }

    /// The order on `components` variables and then the ring's. The first `eliminated` are above all else.
    fn order(&self, ring: &System, components: usize, eliminated: usize) -> Order {
        let block = |size, weights| Block { size, weights, reverse: false };
        if self.position_first {
            return Order::Blocks(
                [vec![block(components, Vec::new())], ring.order.blocks(ring.variables)].concat().into(),
            );
        } else if ring.order == Order::Grevlex {
            return if eliminated == 0 { Order::Grevlex } else { Order::Eliminate(eliminated) };
        }
        let rows = ring.order.matrix(ring.variables).into_iter().map(|row| [vec![1; components], row].concat());
        let weights = (eliminated > 0).then(|| vec![1; eliminated]).into_iter().chain(rows).collect();
        Order::Blocks([block(components, weights), block(ring.variables, Vec::new())].into())
    }

    /// The generators of `entries` are those of the vectors, one vector after another. `own` gives each a further one.
    fn system(&self, entries: &System, own: Option<FreeModule>) -> Result<System, Error> {
        let components = self.rank + own.map_or(0, |own| own.rank);
        let order = self.order(entries, components, own.map_or(0, |_| self.rank));
        let mut system = System { variables: components + entries.variables, order, ..entries.with(Vec::new()) };
        system.algebra.components = components;
        let ring = system.ring();
        let constant = entries.ring().term(crate::Int::ONE.into(), &[]);
        for (number, vector) in entries.generators.chunks(self.rank).enumerate() {
            let placed = vector.iter().enumerate().map(|(component, f)| (self.place(component), f));
            let placed = placed.chain(own.map(|own| (self.rank + own.place(number), &constant)));
            let times = |place: usize, exponents: &[u32]| -> Vec<u32> {
                (0..components).map(|other| u32::from(other == place)).chain(exponents.iter().copied()).collect()
            };
            system.generators.push(
                ring.sum(placed.flat_map(|(place, f)| f.terms().map(move |(c, e)| (c.clone(), times(place, e)))))?,
            );
        }
        Ok(system)
    }

    /// The submodule of some vectors. The generators of `entries` are their entries, one vector after another.
    pub fn submodule(&self, entries: &System) -> Result<System, Error> {
        self.system(entries, None)
    }

    /// The same if the last so many variables are the `generators` of a field, which the order leaves out.
    pub fn submodule_over(&self, entries: &System, generators: usize) -> Result<System, Error> {
        let ring = System { variables: entries.variables - generators, ..entries.with(Vec::new()) };
        let vectors = self.submodule(&System { order: Order::Grevlex, ..entries.clone() })?;
        Ok(System { order: self.order(&ring, self.rank, 0), ..vectors })
    }

    /// The module in which the syzygies of those vectors lie.
    pub fn relations(&self, entries: &System) -> FreeModule {
        FreeModule { rank: entries.generators.len().div_ceil(self.rank), ..*self }
    }

    /// The graph of those vectors, whose basis has their [syzygies](FreeModule::syzygies) and [lifts](FreeModule::lifts).
    pub fn graph(&self, entries: &System) -> Result<System, Error> {
        self.system(entries, Some(self.relations(entries)))
    }

    /// The reduced basis of the syzygies, from that of the graph.
    pub fn syzygies(&self, entries: &System, graph: &Basis) -> Result<Basis, Error> {
        let mut system = self.relations(entries).submodule(&entries.with(Vec::new()))?;
        let ring = system.ring();
        for f in graph.polynomials()?.iter().filter(|f| !f.lead()[1..=self.rank].contains(&1)) {
            system.generators.push(ring.import(f, |exponents| Some(exponents[self.rank..].to_vec()))?);
        }
        Ok(Basis { by_chance: graph.by_chance, counts: graph.counts, ..system.as_basis()? })
    }

    /// For each element of the graph that is no syzygy: its place.
    fn proper<'a>(&self, graph: &'a Basis) -> impl Iterator<Item = usize> + use<'a> {
        let rank = self.rank;
        (0..graph.len()).filter(move |&index| graph.batch.shapes[index].lead[1..=rank].contains(&1))
    }

    /// The reduced basis of the submodule, from that of the graph.
    pub fn image(&self, entries: &System, graph: &Basis) -> Result<Basis, Error> {
        let mut system = self.submodule(&entries.with(Vec::new()))?;
        let components = graph.algebra.components;
        for index in self.proper(graph) {
            let mut f = Polynomial::zero();
            for (c, monomial) in terms(graph, index, |monomial| monomial[1..=self.rank].contains(&1)) {
                f.push(c, &[&monomial[..=self.rank], &monomial[components + 1..]].concat());
            }
            system.generators.push(f);
        }
        Ok(Basis { by_chance: graph.by_chance, counts: graph.counts, ..system.as_basis()? })
    }

    /// That [image](FreeModule::image); and for each of its elements a coefficient for each of the given vectors, which
    /// sum to it.
    pub fn lifts(&self, entries: &System, graph: &Basis) -> Result<(Basis, Vec<Coefficients>), Error> {
        let own = self.relations(entries);
        let components = self.rank + own.rank;
        let mut factor = vec![0; entries.variables + 1];
        let lift = |index: usize| {
            let mut lift = vec![Polynomial::zero(); own.rank];
            for (c, monomial) in terms(graph, index, |_| true) {
                if let Some(place) = monomial[1 + self.rank..=components].iter().position(|&e| e == 1) {
                    factor[0] = monomial[0] - 1;
                    factor[1..].copy_from_slice(&monomial[components + 1..]);
                    lift[own.place(place)].push(c, &factor);
                }
            }
            lift
        };
        Ok((self.image(entries, graph)?, self.proper(graph).map(lift).collect()))
    }
}

/// The terms of an element whose monomials are `wanted`, the greatest first.
fn terms(basis: &Basis, index: usize, wanted: impl Fn(&[u32]) -> bool) -> impl Iterator<Item = (Rational, &[u32])> {
    let batch = &basis.batch;
    let tail = batch.tail_monomials(index).enumerate().rev().filter(move |term| wanted(term.1));
    let tail = tail.map(move |(term, monomial)| (batch.tails[index].get(term), monomial));
    let lead = (crate::Int::ONE.into(), &batch.shapes[index].lead[..]);
    [lead].into_iter().chain(tail.filter(|term| !term.0.numerator().is_zero()))
}
