//! The proof that a slice is *general*, in the sense of Bernstein's second theorem.
//!
//! That is so if no face of the Minkowski sum of its Newton polytopes has a zero in the torus unless it has as many
//! dimensions as there are polynomials. Then the polytopes tell its dimension, its tropical variety and its length,
//! whatever its degree. The smaller faces make up a complete variety, so they have no zero if they have none modulo a
//! prime.

use super::newton::{self, Support};
use super::slice::{Laurent, Slice};
use crate::fan::coefficients::Storable;
use crate::field::{Field, Ground};
use crate::linear::Vector;
use crate::polynomial::Over;
use crate::{BitSet, Cancel, Error};

/// Below this product of the degrees, a saturation is quicker than the polytopes.
const MIN_BEZOUT: u64 = 16;
/// The polytopes of `t` terms in `m` coordinates are too complicated if `t·2^m` exceeds two to this power.
const MAX_SIZE_BITS: usize = 14;
const MAX_FACES: usize = 4000;
/// Faces over the rationals are tested modulo this prime.
const PRIME: u32 = 1_073_741_789;

impl<F: Storable> Slice<F> {
    /// If the slice is proved to be general and not empty: the normal cones, by their rays, of the proper faces that
    /// have as many dimensions as there are polynomials.
    pub fn general_cells(&self, cancel: &Cancel) -> Result<Option<Vec<Vec<Vector>>>, Error> {
        let m = self.coordinates();
        let count = self.polynomials.len();
        let terms: usize = self.polynomials.iter().map(Vec::len).sum();
        if count > m || m > MAX_SIZE_BITS || terms > 1 << (MAX_SIZE_BITS - m) {
            return Ok(None);
        }
        let is_small = |polynomials: Vec<Over<F>>| {
            polynomials.iter().fold(1u64, |product, f| product.saturating_mul(f.degree().into())) < MIN_BEZOUT
        };
        let supports = self.supports();
        if self.ordinary().is_ok_and(is_small) || !newton::have_common_zero(&supports, m) {
            return Ok(None);
        }
        let Some(faces) = newton::mixed_faces(&supports, m, MAX_FACES, cancel)? else { return Ok(None) };
        let image = self.modular();
        let mut cells = Vec::new();
        for (face, normals) in faces {
            let points = |(support, part): (&Support, &BitSet)| part.iter().map(|i| support[i].clone()).collect();
            let span = newton::directions(&Vec::from_iter(supports.iter().zip(&face).map(points)), m);
            let has_zero = || match &image {
                Some(image) => image.has_zero_on(&face, span.pivots(), cancel),
                None => self.has_zero_on(&face, span.pivots(), cancel),
            };
            if span.rank() < count && has_zero()? {
                return Ok(None);
            }
            cells.extend((span.rank() == count).then_some(normals));
        }
        Ok(Some(cells))
    }

    /// The same terms modulo a prime, if their coefficients are rational and none vanishes.
    fn modular(&self) -> Option<Slice<Ground>> {
        self.field.characteristic().is_zero().then_some(())?;
        let field = Ground::new(&PRIME.into());
        let residue = |c: &F::Element| field.rational(&self.field.as_rational(c)?).filter(|c| !field.is_zero(c));
        let image = |f: &Laurent<F::Element>| f.iter().map(|(e, c)| Some((e.clone(), residue(c)?))).collect();
        let polynomials = self.polynomials.iter().map(image).collect::<Option<_>>()?;
        Some(Slice { field, directions: self.directions.clone(), polynomials, is_general: false })
    }

    /// Whether the terms of a face have a common zero. The `kept` coordinates tell those terms apart.
    fn has_zero_on(&self, face: &[BitSet], kept: &[usize], cancel: &Cancel) -> Result<bool, Error> {
        let term = |(e, c): &(Vec<i64>, F::Element)| (kept.iter().map(|&i| e[i]).collect(), c.clone());
        let form = |(f, part): (&Laurent<F::Element>, &BitSet)| part.iter().map(|place| term(&f[place])).collect();
        let polynomials = self.polynomials.iter().zip(face).map(form).collect();
        let directions = vec![Vec::new(); kept.len()];
        let forms = Slice { field: self.field.clone(), directions, polynomials, is_general: false };
        Ok(forms.simplified(cancel)?.dimension(cancel)?.is_some())
    }
}
