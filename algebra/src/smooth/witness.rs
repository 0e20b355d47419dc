//! Singular points, as evidence.

use serde::{Deserialize, Serialize};

use super::space::Space;
use super::variety::Variety;
use super::{Poly, components, points};
use crate::f4::System;
use crate::field::{Field, Ground};
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Error, Int, Rational};

/// Finitely many singular points.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    /// How often the largest components must be set aside until these points have too small a rank.
    pub depth: usize,
    /// Their ideal in affine space, so in the cone of a projective scheme.
    pub ideal: Vec<Poly>,
}

/// Whether a witness has points, and all are singular points of `system`.
pub fn is_singular(system: &System, space: &Space, witness: &Witness, cancel: &Cancel) -> Result<bool, Error> {
    let mut part = Variety::new(system, space, 0, cancel)?;
    for depth in 1..=witness.depth {
        let Some(rest) = part.map(|part| components::rest(&part, cancel)).transpose()?.flatten() else {
            return Ok(false);
        };
        part = Variety::new(&rest, space, depth, cancel)?;
    }
    part.map_or(Ok(false), |part| points::are_singular(&part, &witness.ideal, cancel))
}

impl Witness {
    /// The coordinates, if the ideal is a reduced basis of one point in the field of this characteristic.
    pub fn point(&self, characteristic: &Int) -> Option<Vec<Rational>> {
        let value = |f: &Poly| f.terms().next().map_or(Rational::default(), |term| term.0.clone());
        Some(self.fractions(characteristic, 0)?.iter().map(|fraction| value(&fraction[0])).collect())
    }

    /// The same in a field whose generators are the last so many variables: a numerator and a monic denominator in
    /// those, for each coordinate.
    pub fn fractions(&self, characteristic: &Int, constants: usize) -> Option<Vec<[Poly; 2]>> {
        let coordinates = self.ideal.first()?.terms().next()?.1.len().checked_sub(constants)?;
        let ring = Ring::new(Ground::new(characteristic), constants, Order::Grevlex);
        let field = ring.field();
        let degree = |exponents: &[u32]| exponents[..coordinates].iter().sum::<u32>();
        let mut point = vec![None; coordinates];
        for f in &self.ideal {
            let f = f.try_map(|c| field.rational(c))?;
            let variable = f.terms().find_map(|term| term.1[..coordinates].iter().position(|&e| e > 0))?;
            if f.terms().any(|term| degree(term.1) > term.1[variable].min(1)) {
                return None;
            }
            let part = |power| ring.import(&f, |e| (degree(e) == power).then(|| e[coordinates..].to_vec())).ok();
            let denominator = part(1)?;
            let scale = field.neg(&field.inverse(denominator.terms().next()?.0)?);
            point[variable] = Some([part(0)?.map(|c| field.mul(c, &scale)), ring.monic(&denominator)]);
        }
        point.into_iter().collect()
    }
}
