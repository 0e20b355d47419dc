//! The queue of critical pairs.
//!
//! Pairs are pruned as in Gebauer and Möller, "On an installation of Buchberger's algorithm", and taken by least sugar
//! as in Giovini, Mora, Niesi, Robbiano and Traverso, "'One sugar cube, please'". Monomials are written as their
//! degree followed by their exponents.

use crate::monomial::{divides, mask};
use crate::polynomial::Order;

/// The leading monomial of a basis element.
pub struct Lead {
    pub monomial: Vec<u32>,
    pub mask: u64,
    /// By how much the element's sugar exceeds the degree of this monomial.
    pub excess: u64,
    /// Whether a later leading monomial divides this one.
    pub redundant: bool,
    /// Whether the element is known to have no other term. Two such make no pair.
    pub is_alone: bool,
}

#[derive(Default)]
pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub lcm: Vec<u32>,
    mask: u64,
    pub sugar: u64,
}

fn lcm_degree(a: &[u32], b: &[u32]) -> u32 {
    a[1..].iter().zip(&b[1..]).map(|(&x, &y)| x.max(y)).sum()
}

/// The leading monomials of a growing basis, and the pairs still to be reduced.
pub struct Pairs {
    order: Order,
    /// The degrees of the variables, for the sugar.
    pub weights: Vec<u32>,
    pub leads: Vec<Lead>,
    /// The next pair is last, once the `fresh` ones are merged in.
    queue: Vec<Pair>,
    fresh: Vec<Pair>,
    /// The pairs so far, pruned ones included.
    pub made: u64,
    /// The first so many variables number the components of a module: no pair has two of them.
    pub components: usize,
    /// Whether the variables commute, without which coprime leads prove nothing.
    pub commutes: bool,
}

impl Pairs {
    pub fn new(order: Order, weights: Vec<u32>) -> Pairs {
        Pairs {
            order,
            weights,
            leads: Vec::new(),
            queue: Vec::new(),
            fresh: Vec::new(),
            made: 0,
            components: 0,
            commutes: true,
        }
    }

    /// The weighted degree.
    pub fn degree(&self, monomial: &[u32]) -> u64 {
        crate::order::degree(&self.weights, &monomial[1..])
    }

    pub fn len(&self) -> usize {
        self.queue.len() + self.fresh.len()
    }

    /// Roughly the nanoseconds that an insertion takes.
    pub fn cost(&self) -> u64 {
        (500 + self.leads.len() * (24 + self.weights.len()) + 6 * self.len()) as u64
    }

    fn merge(&mut self) {
        let compare = |a: &Pair, b: &Pair| b.sugar.cmp(&a.sugar).then_with(|| self.order.compare(&b.lcm, &a.lcm));
        self.fresh.sort_by(compare);
        let places = self.fresh.iter().map(|new| self.queue.partition_point(|old| compare(old, new).is_le()));
        let places = Vec::from_iter(places);
        let mut end = self.queue.len();
        self.queue.resize_with(end + places.len(), Pair::default);
        for (earlier, (pair, place)) in self.fresh.drain(..).zip(places).enumerate().rev() {
            (place..end).rev().for_each(|old| self.queue.swap(old, old + earlier + 1));
            self.queue[place + earlier] = pair;
            end = place;
        }
    }

    /// The pairs in the order in which they are due.
    pub fn waiting(&mut self) -> impl Iterator<Item = &Pair> {
        if !self.fresh.is_empty() {
            self.merge();
        }
        self.queue.iter().rev()
    }

    pub fn next_sugar(&mut self) -> Option<u64> {
        self.waiting().next().map(|pair| pair.sugar)
    }

    pub fn pop(&mut self) -> Option<Pair> {
        self.next_sugar().and_then(|_| self.queue.pop())
    }

    /// Takes a pair out of its turn.
    pub fn remove(&mut self, first: usize, second: usize) {
        self.merge();
        if let Some(place) = self.queue.iter().rposition(|pair| (pair.first, pair.second) == (first, second)) {
            self.queue.remove(place);
        }
    }

    /// Adds a basis element with this leading monomial.
    pub fn insert(&mut self, monomial: &[u32], sugar: u64) {
        self.insert_element(monomial, sugar, false);
    }

    /// The same, for an element of which it is known whether the monomial [is alone](Lead::is_alone).
    pub fn insert_element(&mut self, monomial: &[u32], sugar: u64, is_alone: bool) {
        let own_mask = mask(monomial);
        let excess = sugar.saturating_sub(self.degree(monomial));
        let is_needed = |pair: &Pair| {
            let shortens = |other: usize| lcm_degree(&self.leads[other].monomial, monomial) < pair.lcm[0];
            !(own_mask & !pair.mask == 0
                && divides(monomial, &pair.lcm)
                && shortens(pair.first)
                && shortens(pair.second))
        };
        self.queue.retain(is_needed);
        self.fresh.retain(is_needed);
        let mut minimal = Vec::<(Pair, bool)>::new();
        let mut lcm = monomial.to_vec();
        for (degree, needed, first) in self.partners(monomial, is_alone) {
            let lead = &self.leads[first];
            lcm.iter_mut().zip(lead.monomial.iter().zip(monomial)).for_each(|(z, (&x, &y))| *z = x.max(y));
            lcm[0] = degree;
            let mask = own_mask | lead.mask;
            if !minimal.iter().any(|(pair, _)| pair.mask & !mask == 0 && divides(&pair.lcm, &lcm)) {
                let sugar = self.degree(&lcm).saturating_add(lead.excess.max(excess));
                minimal.push((Pair { first, second: self.leads.len(), lcm: lcm.clone(), mask, sugar }, needed));
            }
        }
        self.fresh.extend(minimal.into_iter().filter(|(_, needed)| *needed).map(|(pair, _)| pair));
        for lead in self.leads.iter_mut().filter(|lead| own_mask & !lead.mask == 0) {
            lead.redundant |= divides(monomial, &lead.monomial);
        }
        self.leads.push(Lead { monomial: monomial.to_vec(), mask: own_mask, excess, redundant: false, is_alone });
    }

    /// The leads whose pairs with `monomial` may be minimal: the degree of the lcm, whether they share a variable, and
    /// their place. Coprime ones come first among equals: they cancel the others, and are then dropped themselves.
    fn partners(&mut self, monomial: &[u32], is_alone: bool) -> Vec<(u32, bool, usize)> {
        // Most lcms are multiples of one that exceeds `monomial` by a single variable. These are those variables.
        let mut partners = Vec::new();
        let mut steps = Vec::new();
        let positions = &monomial[..=self.components];
        let is_partner =
            |lead: &Lead| !(lead.redundant || is_alone && lead.is_alone) && lcm_degree(positions, &lead.monomial) <= 1;
        for (first, lead) in self.leads.iter().enumerate().filter(|(_, lead)| is_partner(lead)) {
            let degree = lcm_degree(&lead.monomial, monomial);
            if degree == monomial[0] + 1 {
                let step = (1..monomial.len()).find(|&v| lead.monomial[v] > monomial[v]);
                steps.extend(step.filter(|step| !steps.contains(step)));
            }
            partners.push((degree, !self.commutes || degree != lead.monomial[0] + monomial[0], first));
        }
        self.made += partners.len() as u64;
        partners.retain(|&(degree, _, first)| {
            degree <= monomial[0] + 1 || !steps.iter().any(|&v| self.leads[first].monomial[v] > monomial[v])
        });
        partners.sort_unstable();
        partners
    }
}
