//! The search for maximal cones of less than the greatest dimension.
//!
//! Each lies in the tropical variety of a minimal prime of its dimension. That variety is connected through ridges, but
//! the larger cones may hide any part of it. So we walk all of it, in the common refinement of the Gröbner fans of the
//! prime and of the ideal, and keep the cones of the ideal that are maximal. The group plays no part in the walk, as
//! it may move the prime.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::cell::Cell;
use super::variety::TropicalVariety;
use crate::fan::coefficients::Storable;
use crate::fan::marked::{Marked, differences, initial_forms};
use crate::fan::space::sum;
use crate::fan::{Node, Report, Search, decode, encode};
use crate::linear::Vector;
use crate::polynomial::Over;
use crate::{Cancel, Error};

/// The data of a node, whose key is the number of the prime and the sum of the rays. It is stored in journals.
#[derive(Serialize, Deserialize)]
struct Data<'a> {
    number: usize,
    cell: Cell,
    prime: Cow<'a, [Marked]>,
    ideal: Cow<'a, [Marked]>,
}

impl<F: Storable> TropicalVariety<F> {
    /// The node of the cell in this `span`, where the cones of the bases of a `prime` and of the `ideal` meet.
    pub(super) fn refined_node(
        &self,
        number: usize,
        [prime, ideal]: [&[Over<F>]; 2],
        span: &[Vector],
        cancel: &Cancel,
    ) -> Result<Node, Error> {
        let field = &self.ring.field;
        let cell = Cell::new(&self.space, span, prime.iter().chain(ideal).flat_map(differences), cancel)?;
        let key = encode(&(number, sum(&cell.rays, self.space.ambient())));
        Ok((key, encode(&Data { number, cell, prime: field.store(prime), ideal: field.store(ideal) })))
    }
}

impl<F: Storable> Search for TropicalVariety<F> {
    fn visit(&self, data: &[u8], report: &mut Report<'_>, cancel: &Cancel) -> Result<Option<Node>, Error> {
        let Data { number, cell, prime, ideal } = decode(data)?;
        let prime = self.ring.field.load(prime.into_owned());
        let ideal = self.ring.field.load(ideal.into_owned());
        for ridge in cell.ridges(self.space.ambient()) {
            let (of_prime, directions) = self.link(&prime, &ridge.rays, cancel)?;
            let of_ideal = initial_forms(&ideal, std::slice::from_ref(&ridge.centre));
            for direction in directions {
                let side = ridge.along.of(&self.space.orthogonal().of(&direction));
                if side != ridge.inward {
                    let prime = self.ring.cross(&prime, &of_prime, &direction, cancel)?;
                    let ideal = self.ring.cross(&ideal, &of_ideal, &direction, cancel)?;
                    let span = [&ridge.rays[..], &[side]].concat();
                    let (key, data) = self.refined_node(number, [&prime, &ideal], &span, cancel)?;
                    report(&key, &data);
                }
            }
        }
        Ok(self.node(&ideal, &cell.rays, cancel)?.map(|node| Node::clone(&node)))
    }
}
