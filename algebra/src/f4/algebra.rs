//! What the variables of a system stand for, if not for those of a commutative ring: the components of a free module,
//! and the generators of a solvable algebra (Kandri-Rody and Weispfenning, "Non-commutative Gröbner bases in algebras
//! of solvable type").

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::products::Products;
use super::route::System;
use crate::field::{Arithmetic, Field, Prime, Rationals, with_field};
use crate::groebner::pairs::Pairs;
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Error, HilbertSeries, Rational};

/// By default a commutative polynomial ring.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Algebra {
    /// The first so many variables are the components of a module; see [`FreeModule`](super::FreeModule).
    pub(crate) components: usize,
    /// How the variables of the ring fail to commute. They must have passed [`System::defect`].
    pub relations: Option<Arc<Relations>>,
    /// The side from which the algebra acts.
    pub side: Side,
}

/// For `i < j`, the number `c` and the polynomial `d` in `xⱼ·xᵢ = c·xᵢ·xⱼ + d`. Other pairs commute.
pub type Relations = BTreeMap<(usize, usize), (Rational, Polynomial<Rational>)>;

/// The side from which an ideal is multiplied. Monomials have their variables in the ring's order on any side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// A left ideal.
    #[default]
    Left,
    /// A right ideal.
    Right,
    /// A two-sided ideal, by its basis as a left one. It is computed by F4 whatever the strategy.
    TwoSided,
}

/// Why relations define no solvable algebra. The numbers are those of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// The factor `c` of this pair is zero in the field.
    Zero([usize; 2]),
    /// The polynomial `d` of this pair has a term that is not below their product.
    Order([usize; 2]),
    /// The product of these three in descending order depends on the parentheses.
    Associativity([usize; 3]),
}

impl Algebra {
    pub(super) fn pairs(&self, order: &Order, weights: Vec<u32>) -> Pairs {
        let mut pairs = Pairs::new(order.clone(), weights);
        pairs.components = self.components;
        pairs.commutes = self.relations.is_none();
        pairs
    }

    /// Of the quotient by the monomials with these exponents.
    pub(super) fn hilbert_series(
        &self,
        variables: usize,
        leads: Vec<Vec<u32>>,
        cancel: &Cancel,
    ) -> Result<HilbertSeries, Error> {
        HilbertSeries::of_module(self.components, variables, leads, cancel)
    }

    /// If the ideal is two-sided: the multiples of a member with this lead that lie on its other side.
    pub(super) fn opposite_leads(&self, lead: &[u32]) -> Vec<Vec<u32>> {
        let pairs =
            self.relations.iter().filter(|_| self.side == Side::TwoSided).flat_map(|relations| relations.keys());
        let moved = std::collections::BTreeSet::from_iter(pairs.flat_map(|&(i, j)| [i, j]));
        moved.into_iter().map(|variable| crate::monomial::times(lead, self.components + variable)).collect()
    }

    /// The numbers in the relations.
    pub(super) fn numbers(&self) -> impl Iterator<Item = &Rational> {
        let rules = self.relations.iter().flat_map(|relations| relations.values());
        rules.flat_map(|(c, d)| d.terms().map(|term| term.0).chain([c]))
    }
}

impl System {
    /// `f · g` in the system's algebra and field. It fails with [`Error::Size`] once it has made more terms than
    /// `budget`, from which those are taken.
    pub fn multiply(
        &self,
        f: &Polynomial<Rational>,
        g: &Polynomial<Rational>,
        budget: &mut usize,
        cancel: &Cancel,
    ) -> Result<Polynomial<Rational>, Error> {
        with_field!(&self.field(), field => {
            let mut products = Products::new(field, self.variables, &self.algebra, Side::Left)?;
            products.budget = *budget;
            let product = products.product(f, g, cancel).and_then(|terms| self.ring().sum(terms));
            *budget = products.budget;
            product
        })
    }

    /// What is wrong with the relations in this system's field and order, if anything. The check fails with
    /// [`Error::Size`] if it makes more terms than `budget`.
    pub fn defect(&self, budget: usize, cancel: &Cancel) -> Result<Option<Defect>, Error> {
        with_field!(&self.field(), field => self.defect_in(field, budget, cancel))
    }

    fn defect_in<A: Arithmetic + Prime>(
        &self,
        field: &A,
        budget: usize,
        cancel: &Cancel,
    ) -> Result<Option<Defect>, Error> {
        let Some(relations) = &self.algebra.relations else { return Ok(None) };
        let ring = Ring::new(Rationals, self.variables, self.order.clone());
        let monomial = |variables: &[usize]| ring.term(Rationals.one(), variables);
        let is_present = |c: &Rational| field.rational(c).is_some_and(|c| !field.is_zero(&c));
        for (&(i, j), (c, d)) in relations.iter() {
            let is_high = |(c, other): (&Rational, &[u32])| {
                is_present(c) && self.order.compare(other, monomial(&[i, j]).lead()).is_ge()
            };
            if !is_present(c) {
                return Ok(Some(Defect::Zero([i, j])));
            } else if (0..d.len()).map(|place| d.term(place)).any(is_high) {
                return Ok(Some(Defect::Order([i, j])));
            }
        }
        let mut products = Products::new(field, self.variables, &self.algebra, Side::Left)?;
        products.budget = budget;
        let mut times = |f: &_, g: &_| ring.sum(products.product(f, g, cancel)?);
        // Factors alone always associate.
        let with_remainder = relations.iter().filter(|rule| !rule.1.1.is_empty()).map(|rule| *rule.0);
        let third = |(i, j)| (0..self.variables).filter(move |k| ![i, j].contains(k)).map(move |k| [i, j, k]);
        for mut triple in with_remainder.flat_map(third) {
            triple.sort_unstable();
            let [x, y, z] = triple.map(|variable| monomial(&[variable]));
            let first = times(&z, &y)?;
            let second = times(&y, &x)?;
            if times(&first, &x)? != times(&z, &second)? {
                return Ok(Some(Defect::Associativity(triple)));
            }
        }
        Ok(None)
    }
}
