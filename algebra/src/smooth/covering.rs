//! A semistable locus over any field, as the cells that cover it.
//!
//! Where the quotient is proper, an [image](crate::specialisation) over a prime field may prove smoothness. The family
//! between the two is flat if the image is a complete intersection, or has the leading monomials of the ideal itself.
//! Then its singular points form a closed set, which would meet the image. An affine scheme is closed up for that.

use serde::{Deserialize, Serialize};

use super::action::Action;
use super::candidates::lifted_points;
use super::locus::Locus;
use super::slice::Slice;
use super::space::Space;
use super::variety::Variety;
use super::witness::{self, Witness};
use super::{Poly, points};
use crate::extended::{Extended, initial};
use crate::f4::System;
use crate::polynomial::Order;
use crate::{Cancel, Error, Random};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Covering {
    pub input: Extended,
    pub action: Action,
}

/// The image of a flat family with a proper quotient.
pub struct Image {
    pub covering: Covering,
    /// That of the quotient, here and over the field itself.
    pub dimension: Option<usize>,
}

impl Covering {
    /// A chart for each cell that may have a point.
    pub fn slices(&self, cancel: &Cancel) -> Result<Vec<Slice>, Error> {
        let cells = self.action.cells(&self.input.supports()?, cancel)?;
        Ok(cells.iter().map(|cell| Slice::new(&self.input, &self.action.degrees, cell)).collect())
    }

    /// The space of a chart, and the equations there.
    pub fn equations(&self, slice: &Slice) -> Result<(Space, System), Error> {
        Space::of(&slice.restrict(&self.input.system)?)
    }

    /// The charts whose cells have points, and the dimension of the quotient.
    pub fn occupied(&self, cancel: &Cancel) -> Result<(Vec<Slice>, Option<usize>), Error> {
        let mut occupied = Vec::new();
        let mut dimension = None;
        for slice in self.slices(cancel)? {
            let mut cell = slice.restrict(&self.input.system)?;
            cell.system.generators.extend(slice.cell());
            if let Some(found) = cell.dimension(cancel)? {
                dimension = dimension.max(Some(found.saturating_sub(slice.excess)));
                occupied.push(slice);
            }
        }
        Ok((occupied, dimension))
    }

    /// The closure of an affine scheme in projective space.
    fn closure(&self, cancel: &Cancel) -> Result<Covering, Error> {
        let basis = self.input.basis(Order::Grevlex, cancel)?.system()?;
        let coordinates = self.input.coordinates();
        let degree = |exponents: &[u32]| exponents[..coordinates].iter().sum::<u32>();
        let mut system = System::new(basis.characteristic.clone(), basis.variables + 1, Order::Grevlex, Vec::new());
        let ring = system.ring();
        let homogenise = |f: &Poly| {
            let top = degree(&f.lead()[1..]);
            ring.import(f, |e| Some([&e[..coordinates], &[top - degree(e)], &e[coordinates..]].concat()))
        };
        system.generators = basis.generators.iter().map(homogenise).collect::<Result<_, _>>()?;
        Ok(Covering { input: self.input.with(system), action: Action::weighted(&vec![1; coordinates + 1]) })
    }

    /// An image that is smooth only if this is.
    pub fn image(&self, seed: u64, cancel: &Cancel) -> Result<Option<Image>, Error> {
        if self.action.rank() == 0 {
            return self.closure(cancel)?.image(seed, cancel);
        }
        let Some(weights) = self.action.weights() else { return Ok(None) };
        let Some(system) = self.input.image(&mut Random::new(seed), cancel)? else { return Ok(None) };
        let covering = Covering { input: Extended::over_prime_field(system), action: self.action.clone() };
        let order = Order::weighted(&weights);
        let coordinates = self.input.coordinates();
        let dimension = match self.action.projective_weights() {
            Some(_) => {
                Locus::of(covering.input.basis(order.clone(), cancel)?, &Space::Cone, cancel)?.map(|l| l.dimension - 1)
            }
            None => covering.occupied(cancel)?.1,
        };
        let equations = self.input.system.generators.iter().filter(|f| !f.is_empty()).count();
        let leads = |system: &Extended| initial(&system.basis(order.clone(), cancel)?, coordinates)?.polynomials();
        let is_flat = dimension.is_none_or(|dimension| dimension + self.action.rank() + equations == coordinates)
            || leads(&covering.input)? == leads(&self.input)?;
        Ok(is_flat.then_some(Image { covering, dimension }))
    }

    /// Singular points over the rationals or a number field, if primes show them.
    pub fn lifted_witness(&self, seed: u64, cancel: &Cancel) -> Result<Option<Witness>, Error> {
        for slice in self.occupied(cancel)?.0 {
            let (space, system) = self.equations(&slice)?;
            let Some(variety) = Variety::new(&system, &space, 0, cancel)?.filter(|v| v.rank > 0) else { continue };
            if let Some(ideal) = lifted_points(&variety, &slice.cell(), seed, cancel)?
                && points::are_singular(&variety, &ideal, cancel)?
            {
                return Ok(Some(Witness { depth: 0, ideal: slice.extend(ideal, cancel)? }));
            }
        }
        Ok(None)
    }

    /// Whether a witness has points, and all are singular points of one chart.
    pub fn is_singular_at(&self, witness: &Witness, cancel: &Cancel) -> Result<bool, Error> {
        let points = self.input.with(self.input.system.with(witness.ideal.clone()));
        let size = |points: &Extended| {
            let (space, system) = Space::of(points)?;
            let locus = Locus::of(space.basis(&system, cancel)?, &space, cancel)?;
            Ok::<_, Error>((locus.filter(Locus::is_finite).map(|locus| locus.degree), system))
        };
        let Some(degree) = size(&points)?.0 else { return Ok(false) };
        for slice in self.slices(cancel)? {
            let (found, ideal) = size(&slice.restrict(&points.system)?)?;
            let (space, system) = self.equations(&slice)?;
            let restricted = Witness { depth: witness.depth, ideal: ideal.generators };
            if found.as_ref() == Some(&degree) && witness::is_singular(&system, &space, &restricted, cancel)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
