//! What the variables of a system stand for, if not for those of a commutative ring: the components of a free module,
//! and the generators of a solvable algebra (Kandri-Rody and Weispfenning, "Non-commutative Gröbner bases in algebras
//! of solvable type").

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::field::Ground;
use crate::groebner::pairs::Pairs;
use crate::polynomial::{Order, Polynomial};
use crate::{Cancel, Error, HilbertSeries, Int, Rational};

/// By default a commutative polynomial ring.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Algebra {
    /// The first so many variables are the components of a module; see [`FreeModule`](crate::f4::FreeModule).
    pub(crate) components: usize,
    /// How the variables of the ring fail to commute. They must have passed [`System::defect`](crate::f4::System::defect).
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

impl Algebra {
    pub(crate) fn pairs(&self, order: &Order, weights: Vec<u32>) -> Pairs {
        let mut pairs = Pairs::new(order.clone(), weights);
        pairs.components = self.components;
        pairs.commutes = self.relations.is_none();
        pairs
    }

    /// Of the quotient by the monomials with these exponents.
    pub(crate) fn hilbert_series(
        &self,
        variables: usize,
        leads: Vec<Vec<u32>>,
        cancel: &Cancel,
    ) -> Result<HilbertSeries, Error> {
        HilbertSeries::of_module(self.components, variables, leads, cancel)
    }

    /// If the ideal is two-sided: the multiples of a member with this lead that lie on its other side.
    pub(crate) fn opposite_leads(&self, lead: &[u32]) -> Vec<Vec<u32>> {
        let pairs =
            self.relations.iter().filter(|_| self.side == Side::TwoSided).flat_map(|relations| relations.keys());
        let moved = std::collections::BTreeSet::from_iter(pairs.flat_map(|&(i, j)| [i, j]));
        moved.into_iter().map(|variable| crate::monomial::times(lead, self.components + variable)).collect()
    }

    /// The numbers in the relations.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = &Rational> {
        let rules = self.relations.iter().flat_map(|relations| relations.values());
        rules.flat_map(|(c, d)| d.terms().map(|term| term.0).chain([c]))
    }
}

/// How monomials multiply members.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Multiplication {
    pub characteristic: Int,
    pub algebra: Algebra,
}

impl Multiplication {
    pub(crate) fn field(&self) -> Ground {
        Ground::new(&self.characteristic)
    }
}
