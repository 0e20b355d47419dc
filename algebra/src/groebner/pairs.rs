//! The queue of critical pairs.
//!
//! Pairs are pruned as in Gebauer and Möller, "On an installation of Buchberger's algorithm", and taken by least sugar
//! as in Giovini, Mora, Niesi, Robbiano and Traverso, "'One sugar cube, please'". Monomials are written as their
//! degree followed by their exponents.

use crate::polynomial::Order;

/// The leading monomial of a basis element.
pub struct Lead {
    pub monomial: Vec<u32>,
    /// The variables that occur, modulo 64: a quick test that rules out most divisions.
    pub support: u64,
    pub sugar: u32,
    /// Whether a later leading monomial divides this one.
    pub redundant: bool,
}

pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub lcm: Vec<u32>,
    support: u64,
    pub sugar: u32,
}

pub fn support(monomial: &[u32]) -> u64 {
    monomial[1..].iter().enumerate().fold(0, |mask, (i, &e)| mask | u64::from(e > 0) << (i % 64))
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(true, |all, (x, y)| all & (x <= y))
}

fn lcm_degree(a: &[u32], b: &[u32]) -> u32 {
    a[1..].iter().zip(&b[1..]).map(|(&x, &y)| x.max(y)).sum()
}

/// The leading monomials of a growing basis, and the pairs still to be reduced.
pub struct Pairs {
    order: Order,
    pub leads: Vec<Lead>,
    /// The next pair last.
    queue: Vec<Pair>,
}

impl Pairs {
    pub fn new(order: Order) -> Pairs {
        Pairs { order, leads: Vec::new(), queue: Vec::new() }
    }

    pub fn next_sugar(&self) -> Option<u32> {
        self.queue.last().map(|pair| pair.sugar)
    }

    pub fn pop(&mut self) -> Option<Pair> {
        self.queue.pop()
    }

    /// Adds a basis element with this leading monomial.
    pub fn insert(&mut self, monomial: &[u32], sugar: u32) {
        let (leads, mask) = (&mut self.leads, support(monomial));
        self.queue.retain(|pair| {
            let shortens = |other: usize| lcm_degree(&leads[other].monomial, monomial) < pair.lcm[0];
            !(mask & !pair.support == 0
                && divides(monomial, &pair.lcm)
                && shortens(pair.first)
                && shortens(pair.second))
        });
        let mut fresh: Vec<(u32, bool, usize)> = Vec::new();
        for (first, lead) in leads.iter().enumerate().filter(|(_, lead)| !lead.redundant) {
            let degree = lcm_degree(&lead.monomial, monomial);
            fresh.push((degree, degree != lead.monomial[0] + monomial[0], first));
        }
        // Coprime pairs come first among equals: they cancel the others, and are then dropped themselves.
        fresh.sort_unstable();
        let (mut minimal, mut lcm) = (Vec::<(Pair, bool)>::new(), monomial.to_vec());
        for (degree, needed, first) in fresh {
            let lead = &leads[first];
            lcm.iter_mut().zip(lead.monomial.iter().zip(monomial)).for_each(|(z, (&x, &y))| *z = x.max(y));
            lcm[0] = degree;
            let support = mask | lead.support;
            if !minimal.iter().any(|(pair, _)| pair.support & !support == 0 && divides(&pair.lcm, &lcm)) {
                let sugar = degree.saturating_add((lead.sugar - lead.monomial[0]).max(sugar - monomial[0]));
                minimal.push((Pair { first, second: leads.len(), lcm: lcm.clone(), support, sugar }, needed));
            }
        }
        for (pair, _) in minimal.into_iter().filter(|(_, needed)| *needed) {
            let later =
                |other: &Pair| other.sugar.cmp(&pair.sugar).then_with(|| self.order.compare(&other.lcm, &pair.lcm));
            self.queue.insert(self.queue.partition_point(|other| later(other).is_gt()), pair);
        }
        for lead in leads.iter_mut().filter(|lead| mask & !lead.support == 0) {
            lead.redundant |= divides(monomial, &lead.monomial);
        }
        leads.push(Lead { monomial: monomial.to_vec(), support: mask, sugar, redundant: false });
    }
}
