//! What is found out about a tropical variety before its traversal.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::direct::{branches, complete_intersection};
use super::listed::{Cones, ListedVariety};
use super::saturation::saturated;
use super::start::Degeneration;
use super::variety::TropicalVariety;
use crate::components::minimal_primes_within;
use crate::extension::Extension;
use crate::f4::System;
use crate::fan::coefficients::{Storable, with_storable};
use crate::fan::homogeneity::{graded, homogeneity};
use crate::fan::signs::{SymmetricIdeal, permutes, signed};
use crate::fan::space::Space;
use crate::fan::weighted::by_f4;
use crate::fan::{Fan, Node, Search};
use crate::group::Permutation;
use crate::linear::Vector;
use crate::polynomial::{Order, Over, Ring};
use crate::{Cancel, Error, Int};

/// The steps that the minimal primes may take: some seconds.
const BUDGET: u64 = 5_000_000;
/// From this degree on, a complete intersection is worth trying without a Gröbner basis.
const HIGH_DEGREE: u32 = 8;

/// It is stored in journals.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cycle {
    extension: Extension,
    form: Form,
    /// Nodes of the parts that the first node does not lead to, by ascending key.
    pub seeds: Vec<Node>,
    /// Whether it is proved that no part is without a seed.
    pub is_complete: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Form {
    Listed {
        generators: System,
        cones: Cones,
    },
    /// The ideal is homogenised if it must be.
    Variety {
        ideal: SymmetricIdeal,
        grading: Vector,
    },
}

pub struct Preparation {
    pub cycle: Cycle,
    pub lineality: Vec<Vector>,
    /// A first node and the dimension, unless the variety is empty.
    pub start: Option<(Node, usize)>,
    /// The first nodes of the [search](Cycle::search) for further seeds.
    pub open: Vec<Node>,
}

impl Cycle {
    fn characteristic(&self) -> &Int {
        match &self.form {
            Form::Listed { generators: system, .. } | Form::Variety { ideal: SymmetricIdeal { system, .. }, .. } => {
                &system.characteristic
            }
        }
    }

    /// `anchors` are the keys of all seeds.
    pub fn fan(&self, space: Space, anchors: Vec<Vec<u8>>) -> Arc<dyn Fan> {
        with_storable!(self.characteristic(), &self.extension, field => match &self.form {
            Form::Listed { generators, cones } => {
                let generators = field.load(generators.generators.clone());
                Arc::new(ListedVariety::new(space, field, generators, cones.clone()))
            }
            Form::Variety { ideal, grading } => {
                let mut variety = TropicalVariety::new(space, field, ideal, grading.clone());
                variety.anchors = anchors;
                Arc::new(variety)
            }
        })
    }

    pub fn search(&self, space: Space) -> Option<Arc<dyn Search>> {
        let Form::Variety { ideal, grading } = &self.form else { return None };
        with_storable!(self.characteristic(), &self.extension, field => {
            Some(Arc::new(TropicalVariety::new(space, field, ideal, grading.clone())))
        })
    }
}

/// The problem: an ideal of a ring in grevlex order, and permutations that are yet to be checked.
pub struct Input<'a, F: Storable> {
    pub ring: Ring<F>,
    pub extension: &'a Extension,
    pub generators: Vec<Over<F>>,
    pub symmetry: &'a [Permutation],
}

impl<F: Storable> Input<'_, F> {
    /// Checks the symmetry, and finds seeds.
    pub fn prepare(mut self, cancel: &Cancel) -> Result<Preparation, Error> {
        let field = &self.ring.field().clone();
        let n = self.ring.variables();
        let mut lineality = homogeneity(&self.generators, n);
        let mut present = Degeneration::new(field, &self.generators, n, cancel)?;
        let is_high = self.generators.len() > 1 && self.generators.iter().any(|f| f.degree() >= HIGH_DEGREE);
        let mut cones = match &present {
            Some(present) if present.dimension <= 1 => present.curve(n, cancel)?,
            Some(_) if is_high => complete_intersection(field, &self.generators, &lineality, n, cancel)?,
            _ => None,
        };
        let is_plain = |g| permutes(&self.ring, &self.generators, g);
        if let Some(cones) = &cones
            && branches(cones, cancel)?
            && !self.symmetry.iter().map(is_plain).collect::<Result<Vec<_>, _>>()?.contains(&false)
        {
            return Ok(self.listed(lineality, cones.clone()));
        }
        let basis = by_f4(field, &[&vec![Int::ONE; n]], &self.generators, cancel)?;
        let signed = signed(&self.ring, &basis, self.symmetry, cancel)?;
        // The ideal may be homogeneous where its generators are not.
        if homogeneity(&basis, n) != lineality {
            lineality = homogeneity(&basis, n);
            self.generators.clone_from(&basis);
            present = Degeneration::new(field, &basis, n, cancel)?;
            cones = present.as_ref().map_or(Ok(None), |present| present.curve(n, cancel))?;
        }
        match present.filter(|_| cones.is_none()) {
            Some(present) => self.traversed(present, basis, signed, cancel),
            None => Ok(self.listed(lineality, cones.unwrap_or_default())),
        }
    }

    fn preparation(&self, form: Form, lineality: Vec<Vector>, seeds: Option<(Vec<Node>, usize)>) -> Preparation {
        let (seeds, dimension) = seeds.unwrap_or_default();
        let mut seeds = BTreeMap::from_iter(seeds);
        let start = seeds.pop_first().map(|node| (node, dimension));
        let seeds = seeds.into_iter().collect();
        let cycle = Cycle { extension: self.extension.clone(), form, seeds, is_complete: true };
        Preparation { cycle, lineality, start, open: Vec::new() }
    }

    fn listed(&self, lineality: Vec<Vector>, cones: Cones) -> Preparation {
        let field = self.ring.field();
        let n = self.ring.variables();
        let space = Space::new(n, &lineality, self.symmetry);
        let seeds = ListedVariety::new(space, field.clone(), self.generators.clone(), cones.clone()).seeds();
        let generators = field.system(n, Order::Grevlex, &self.generators);
        self.preparation(Form::Listed { generators, cones }, lineality, seeds)
    }

    /// For a traversal of the ideal, which has this reduced `basis` and is the `whole` degeneration.
    fn traversed(
        &self,
        whole: Degeneration<F>,
        basis: Vec<Over<F>>,
        signed: Vec<Permutation>,
        cancel: &Cancel,
    ) -> Result<Preparation, Error> {
        let field = self.ring.field();
        let n = self.ring.variables();
        let lineality = whole.homogeneity.clone();
        let dimension = lineality.len() + whole.dimension;
        let is_connected = whole.is_plainly_connected(&[&self.generators, &basis], n);
        let (grading, basis) = graded(field, basis, n)?;
        let ideal = SymmetricIdeal { system: field.system(grading.len(), Order::Grevlex, &basis), signed };
        let space = Space::new(n, &lineality, self.symmetry);
        let variety = TropicalVariety::new(space, field.clone(), &ideal, grading.clone());
        let primes = if is_connected { None } else { self.primes(&basis, grading.len(), cancel)? };
        let is_complete = is_connected || primes.is_some();
        let seed = |basis: &[Over<F>], span: &[Vector]| {
            variety.node(basis, span, cancel)?.map(Arc::unwrap_or_clone).ok_or(Error::Node)
        };
        let mut seeds = Vec::new();
        let mut open = Vec::new();
        if let Some(primes) = primes.filter(|primes| primes.len() > 1) {
            for (number, prime) in primes.into_iter().enumerate() {
                let present = Degeneration::new(field, &prime, n, cancel)?.ok_or(Error::Node)?;
                let face = variety.ring.first_cone(prime, present, cancel)?;
                let basis = variety.basis(&[&face.flag[..], &face.span].concat(), cancel)?;
                if face.span.len() == dimension {
                    seeds.push(seed(&basis, &face.span)?);
                } else {
                    open.push(variety.refined_node(number, [&face.basis, &basis], &face.span, cancel)?);
                }
            }
        } else {
            let face = variety.ring.first_cone(basis, whole, cancel)?;
            seeds.push(seed(&face.basis, &face.span)?);
        }
        let mut preparation = self.preparation(Form::Variety { ideal, grading }, lineality, Some((seeds, dimension)));
        preparation.cycle.is_complete = is_complete;
        preparation.open = open;
        Ok(preparation)
    }

    /// The reduced bases of the minimal primes that contain no variable, unless they exceed the budget. One over our
    /// field may split into conjugates, but those have one tropical variety.
    fn primes(&self, basis: &[Over<F>], variables: usize, cancel: &Cancel) -> Result<Option<Vec<Vec<Over<F>>>>, Error> {
        let field = self.ring.field();
        let in_torus = saturated(&Ring::new(field.clone(), variables, Order::Grevlex), basis, cancel)?;
        let system = field.system(variables, Order::Grevlex, &in_torus);
        let primes = minimal_primes_within(&system, self.extension, BUDGET, cancel)?;
        Ok(primes.map(|primes| primes.into_iter().map(|prime| field.load(prime.basis)).collect()))
    }
}
