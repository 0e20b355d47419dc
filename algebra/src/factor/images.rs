//! Guesses of gcds and factors over a finite field, from their images at one point.

use super::fields::Finite;
use super::plane::{Lifter, Plane, height};
use super::sparse::{Polynomials, degrees, is_constant, width};
use super::zippel::{from_plane, plane};
use crate::polynomial::Over;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Random};

/// The greatest degree in a variable. Images in one variable are dense.
pub const MAX_EXPONENT: u32 = 1 << 20;
/// The most coefficients of a dense image in two variables, or of a matrix that lifts it.
const MAX_PLANE: u64 = 1 << 26;

/// A point at which two polynomials were compared.
struct Comparison<F: Finite> {
    point: Vec<F::Element>,
    dilated: [Over<F>; 2],
    /// For each variable, at least the degree of the gcd in it.
    bounds: Vec<u32>,
}

/// What two polynomials have in common.
pub enum Common<P> {
    /// They are proved coprime.
    Nothing,
    /// The one with this place may divide the other.
    All(usize),
    /// This may divide both. If it does, the flag tells that it is proved to be the gcd.
    Part(P, bool),
}

/// Factors of a polynomial but for one, which is their cofactor. With none, the polynomial is irreducible.
pub type Guess<F> = Option<Vec<Over<F>>>;

pub struct Images<'a, F> {
    pub field: &'a F,
    pub random: &'a mut Random,
    pub cancel: &'a Cancel,
}

impl<'a, F: Finite> Images<'a, F> {
    pub fn point(&mut self, variables: usize) -> Vec<F::Element> {
        (0..variables).map(|_| self.field.random_unit(self.random)).collect()
    }

    /// Bounds the degrees of the gcd of two polynomials, of which `f` and `g` are images, by gcds along the axes
    /// through a point. There is no bound if both fall short of their true `degrees` on an axis.
    fn compare(&mut self, f: &Over<F>, g: &Over<F>, degrees: [&[u32]; 2]) -> Result<Option<Comparison<F>>, Error> {
        let ring = Polynomials(self.field);
        let line = Univariate(self.field);
        let variables = degrees[0].len();
        if degrees.iter().any(|degrees| degrees.iter().any(|&degree| degree > MAX_EXPONENT)) {
            return Err(Error::Size);
        }
        let is_univariate = (0..variables).filter(|&v| degrees[0][v] + degrees[1][v] > 0).count() == 1;
        let point = if is_univariate { vec![self.field.one(); variables] } else { self.point(variables) };
        let dilated = [f, g].map(|h| ring.dilated(h, &point));
        let mut bounds = vec![0; variables];
        for v in (0..variables).filter(|&v| degrees[0][v].min(degrees[1][v]) > 0) {
            self.cancel.check()?;
            let [a, b] = [0, 1].map(|i| line.trimmed(ring.on_axis(&dilated[i], v, degrees[i][v])));
            if a.is_empty() || b.is_empty() || (a.len() <= degrees[0][v] as usize && b.len() <= degrees[1][v] as usize)
            {
                return Ok(None);
            }
            let gcd = line.gcd_unless(&a, &b, &|| self.cancel.is_set());
            bounds[v] = gcd.len().checked_sub(1).ok_or(Error::Cancelled)? as u32;
        }
        Ok(Some(Comparison { point, dilated, bounds }))
    }

    /// What two polynomials with these `degrees` have in common, by their images `f` and `g`.
    pub fn common(&mut self, f: &Over<F>, g: &Over<F>, degrees: [&[u32]; 2]) -> Result<Option<Common<Over<F>>>, Error> {
        let Some(comparison) = self.compare(f, g, degrees)? else { return Ok(None) };
        let bounds = &comparison.bounds;
        let Some(main) = (0..bounds.len()).filter(|&v| bounds[v] > 0).max_by_key(|&v| bounds[v]) else {
            return Ok(Some(Common::Nothing));
        };
        if let Some(which) = degrees.iter().position(|degrees| degrees == bounds) {
            return Ok(Some(Common::All(which)));
        }
        Ok(self.gcd(&comparison, main)?.filter(|gcd| !is_constant(gcd)).map(|gcd| {
            let is_greatest = super::sparse::degrees(&gcd) == *bounds;
            Common::Part(gcd, is_greatest)
        }))
    }

    fn lifter(&self, f: &Over<F>) -> Result<Option<Lifter<'a, F>>, Error> {
        let top = degrees(f);
        if top.iter().any(|&degree| u64::from(degree) * u64::from(top[0]) > MAX_PLANE) {
            return Err(Error::Size);
        }
        Ok((self.field.size() > top[0].into()).then(|| Lifter::new(self.field, top[0] as usize, self.cancel)))
    }

    /// Undoes the dilation by a point, and makes monic.
    fn contracted(&self, f: &Over<F>, point: &[F::Element]) -> Over<F> {
        let ring = Polynomials(self.field);
        ring.normal(ring.dilated(f, &Univariate(self.field).inverses(point).expect("the coordinates are units")))
    }

    /// The factors of the gcd that have the `main` variable, in which its bound is positive. As in Moses and Yun, "The
    /// EZ GCD algorithm", it is lifted as a factor of a combination in which its cofactor is coprime to it.
    fn gcd(&mut self, comparison: &Comparison<F>, main: usize) -> Result<Option<Over<F>>, Error> {
        let ring = Polynomials(self.field);
        let line = Univariate(self.field);
        let Comparison { point, dilated, bounds } = comparison;
        let order: Vec<usize> =
            [main].into_iter().chain((0..bounds.len()).filter(|&v| v != main && bounds[v] > 0)).collect();
        let [f, g] = dilated.each_ref().map(|h| ring.selected(h, &order));
        if f.is_empty() || g.is_empty() {
            return Ok(None);
        }
        let axis = |h: &Over<F>| line.trimmed(ring.on_axis(h, 0, h.lead()[1]));
        let common = line.gcd(&axis(&f), &axis(&g));
        let mut gcd = ring.univariate(&common);
        if order.len() > 1 {
            let lifts = |h: &Over<F>| {
                !h.is_empty()
                    && axis(h).len() > h.lead()[1] as usize
                    && line.gcd(&line.divide(&axis(h), &common).0, &common).len() == 1
            };
            let [small, large] = if f.len() <= g.len() { [f, g] } else { [g, f] };
            let place = [&small, &large].into_iter().position(lifts);
            let whole = match place {
                Some(0) => small,
                Some(_) => large,
                None => ring.combination(&small, &self.field.random_unit(self.random), &large),
            };
            if whole.is_empty() {
                return Ok(None);
            }
            let Some(lifter) = self.lifter(&whole)? else { return Ok(None) };
            let Some(planes) = lifter.lift_images(plane(self.field, &whole, 1), vec![common])? else { return Ok(None) };
            let start = vec![from_plane(self.field, &planes[0])];
            let Some(mut lifted) = lifter.interpolate(&whole, start, order.len(), self.random)? else {
                return Ok(None);
            };
            gcd = lifted.swap_remove(0);
        }
        Ok(Some(self.contracted(&ring.restored(&gcd, &order, bounds.len()), point)))
    }

    /// The factors of `f`, which is primitive in its first variable, from monic and coprime `parts` of full degree at a
    /// point whose first coordinate is 1. Parts are multiplied together only if that is proved necessary. The one whose
    /// factor is left out goes last, unless they are `in_order` already.
    pub fn factors(
        &mut self,
        f: &Over<F>,
        point: &[F::Element],
        parts: &mut Vec<Dense<F>>,
        in_order: bool,
    ) -> Result<Guess<F>, Error> {
        let f = Polynomials(self.field).dilated(f, point);
        let Some(lifter) = self.lifter(&f)? else { return Ok(None) };
        let mut sizes = Vec::new();
        let mut planes: Vec<Plane<F>> = Vec::new();
        let mut variable = if in_order { 1 } else { width(&f) - 1 };
        while variable > 0 && parts.len() > 1 {
            let Some(found) = lifter.recombine(plane(self.field, &f, variable), parts)? else { return Ok(None) };
            if sizes.len() != found.len() {
                sizes = parts.iter().map(|part| part.len()).collect();
            }
            sizes.iter_mut().zip(&found).for_each(|(size, plane)| *size += height(plane));
            planes = found;
            variable -= 1;
        }
        if parts.len() == 1 {
            return Ok(Some(Vec::new()));
        }
        let last = parts.len() - 1;
        let largest = (0..=last).max_by_key(|&i| sizes[i]).filter(|_| !in_order).unwrap_or(last);
        parts.swap(largest, last);
        planes.swap_remove(largest);
        let start = planes.iter().map(|plane| from_plane(self.field, plane)).collect();
        let lifted = lifter.interpolate(&f, start, width(&f), self.random)?;
        Ok(lifted.map(|lifted| lifted.iter().map(|g| self.contracted(g, point)).collect()))
    }
}
