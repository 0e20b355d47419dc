//! Hensel lifting in two variables over a finite field, and the recombination of the lifted factors.
//!
//! Factors in `x` at `y = 1` are lifted to power series, one order at a time. Their products are kept by their values
//! at fixed `x`, so that the whole costs a cube of the degree, as in Monagan and Paluck, "Linear Hensel lifting for
//! Zp[x, y] for n factors with cubic cost". The logarithmic derivatives of true factors are polynomials, which gives
//! linear equations for them, as in Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields".

use super::echelon::{Echelon, classes};
use super::fields::Finite;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error};

/// A polynomial in `x` and `y`: for each power of `x`, ascending, its coefficient.
pub type Plane<F> = Vec<Dense<F>>;

/// What the lifts of all polynomials of one degree in `x` share.
pub struct Lifter<'a, F: Finite> {
    pub field: &'a F,
    pub cancel: &'a Cancel,
    /// The number of values of `x`, which is one more than the degree.
    count: usize,
    /// For each exponent, the powers of those values.
    powers: Vec<F::Element>,
    /// For each value, its polynomial in Lagrange's formula.
    lagrange: Vec<F::Element>,
}

/// A monic factor as a power series in `y − 1`. Each list goes by the order of the series.
struct Series<F: Finite> {
    /// The coefficients below the leading one.
    coefficients: Vec<F::Element>,
    values: Vec<F::Element>,
    /// The values of the product of the leading coefficient and the factors up to this one.
    product: Vec<F::Element>,
}

/// Substitutes `y + 1` or `y − 1`.
fn shift<F: Finite>(field: &F, f: &mut [F::Element], up: bool) {
    let flip = |f: &mut [F::Element]| f.iter_mut().skip(1).step_by(2).filter(|_| !up).for_each(|c| *c = field.neg(c));
    flip(f);
    for start in (0..f.len().saturating_sub(1)).rev() {
        for i in start..f.len() - 1 {
            f[i] = field.add(&f[i], &f[i + 1]);
        }
    }
    flip(f);
}

/// The degree in `y`.
pub fn height<E>(f: &[Vec<E>]) -> usize {
    f.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
}

impl<'a, F: Finite> Lifter<'a, F> {
    /// The field must have more elements than the degree.
    pub fn new(field: &'a F, degree: usize, cancel: &'a Cancel) -> Self {
        let points: Vec<F::Element> = (0..=degree as u64).map(|index| field.element(index)).collect();
        let mut powers = vec![field.one(); degree + 1];
        for i in 0..degree * (degree + 1) {
            powers.push(field.mul(&powers[i], &points[i % (degree + 1)]));
        }
        Lifter { field, cancel, count: degree + 1, powers, lagrange: Univariate(field).lagrange(&points) }
    }

    /// Without the gcd of its coefficients.
    fn primitive(&self, mut f: Plane<F>) -> Plane<F> {
        let ring = Univariate(self.field);
        let mut content = f.iter().filter(|c| !c.is_empty()).min_by_key(|c| c.len()).cloned().unwrap_or_default();
        for c in &f {
            if content.len() > 1 {
                content = ring.gcd(c, &content);
            }
        }
        if content.len() > 1 {
            f.iter_mut().for_each(|c| *c = ring.divide(c, &content).0);
        }
        f
    }

    /// The primitive part, in `y − 1`.
    fn prepared(&self, f: Plane<F>) -> Plane<F> {
        let mut f = self.primitive(f);
        f.iter_mut().for_each(|c| shift(self.field, c, true));
        f
    }

    /// For each power of `x` below the degree, the numerators of the partial fractions of its quotient by `f` at
    /// `y = 1`, side by side. There are none unless the monic `parts` are coprime.
    fn partial_fractions(&self, f: &Plane<F>, parts: &[Dense<F>]) -> Option<Vec<F::Element>> {
        let field = self.field;
        let ring = Univariate(field);
        let degree = self.count - 1;
        let base: Dense<F> = f.iter().map(|c| c.first().cloned().unwrap_or_default()).collect();
        let mut matrix = vec![F::Element::default(); degree * degree];
        let mut offset = 0;
        for part in parts {
            let length = part.len() - 1;
            let mut numerator = ring.inverse(&ring.divide(&ring.divide(&base, part).0, part).1, part)?;
            numerator.resize(length, Default::default());
            for row in matrix.chunks_mut(degree) {
                row[offset..][..length].clone_from_slice(&numerator);
                let top = field.neg(&std::mem::take(&mut numerator[length - 1]));
                numerator.rotate_right(1);
                numerator.iter_mut().zip(part).for_each(|(a, b)| *a = field.add(a, &field.mul(&top, b)));
            }
            offset += length;
        }
        Some(matrix)
    }

    /// The series of the monic `parts` to this precision, unless they have a common factor.
    fn series(&self, f: &Plane<F>, parts: &[Dense<F>], precision: usize) -> Result<Option<Vec<Series<F>>>, Error> {
        let field = self.field;
        let count = self.count;
        let Some(fractions) = self.partial_fractions(f, parts) else { return Ok(None) };
        let zeros = |length: usize| vec![F::Element::default(); length * precision];
        let mut lead = Series::<F> { coefficients: Vec::new(), values: Vec::new(), product: zeros(count) };
        lead.product.chunks_mut(count).zip(&f[count - 1]).for_each(|(values, c)| values.fill(c.clone()));
        let mut all = vec![lead];
        for part in parts {
            let mut coefficients = zeros(part.len() - 1);
            coefficients[..part.len() - 1].clone_from_slice(&part[..part.len() - 1]);
            let mut values = zeros(count);
            values[..count].clone_from_slice(&field.combine(part, &self.powers, count));
            let mut product = zeros(count);
            (0..count).for_each(|p| product[p] = field.mul(&all[all.len() - 1].product[p], &values[p]));
            all.push(Series { coefficients, values, product });
        }
        let mut middles = vec![F::Sum::default(); count * parts.len()];
        let mut sums = vec![F::Sum::default(); count];
        let mut error = vec![F::Element::default(); count];
        for order in 1..precision {
            self.cancel.check()?;
            let at = |order: usize| order * count..(order + 1) * count;
            field.compiled(
                #[inline(always)]
                || {
                    for (i, middle) in middles.chunks_mut(count).enumerate() {
                        let [before, this] = &mut all[i..i + 2] else { continue };
                        for lower in 1..order.min(if i == 0 { f[count - 1].len() } else { order }) {
                            field.add_products(middle, &before.product[at(lower)], &this.values[at(order - lower)]);
                        }
                        sums.clone_from_slice(middle);
                        field.add_products(&mut sums, &before.product[at(order)], &this.values[..count]);
                        field.settle_all(&mut sums, &mut this.product[at(order)]);
                    }
                    for (value, row) in all[parts.len()].product[at(order)].iter().zip(self.lagrange.chunks(count)) {
                        field.add_multiple(&mut sums, value, row);
                    }
                    field.settle_all(&mut sums, &mut error);
                    for ((c, found), row) in f.iter().zip(&error).zip(fractions.chunks(count - 1)) {
                        let missing =
                            c.get(order).map_or_else(|| field.neg(found), |c| field.add(c, &field.neg(found)));
                        field.add_multiple(&mut sums, &missing, row);
                    }
                    field.settle_all(&mut sums, &mut error);
                    let mut corrections = &error[..];
                    for (i, middle) in middles.chunks_mut(count).enumerate() {
                        let [before, this] = &mut all[i..i + 2] else { continue };
                        let (correction, later) = corrections.split_at(parts[i].len() - 1);
                        corrections = later;
                        this.coefficients[order * correction.len()..][..correction.len()].clone_from_slice(correction);
                        for (c, row) in correction.iter().zip(self.powers.chunks(count)) {
                            field.add_multiple(&mut sums, c, row);
                        }
                        field.settle_all(&mut sums, &mut this.values[at(order)]);
                        field.add_products(middle, &before.product[at(order)], &this.values[..count]);
                        field.add_products(middle, &before.product[..count], &this.values[at(order)]);
                        field.settle_all(middle, &mut this.product[at(order)]);
                    }
                },
            );
        }
        all.remove(0);
        Ok(Some(all))
    }

    /// The factors of `f` that have these series, if all are polynomials. They are monic at `y = 1`.
    fn polynomials(&self, f: &Plane<F>, parts: &[Dense<F>], series: &[Series<F>]) -> Option<Vec<Plane<F>>> {
        let ring = Univariate(self.field);
        let lead = &f[self.count - 1];
        let length = height(f) + 1;
        let mut left = height(f);
        let mut factors = Vec::new();
        for (part, series) in parts.iter().zip(series) {
            let coefficient = |e: usize| {
                let c: Dense<F> =
                    series.coefficients.iter().skip(e).step_by(part.len() - 1).take(length).cloned().collect();
                let mut product = ring.mul(&ring.trimmed(c), lead);
                product.truncate(length);
                ring.trimmed(product)
            };
            let factor = self.primitive((0..part.len() - 1).map(coefficient).chain([lead.clone()]).collect());
            left = left.checked_sub(height(&factor))?;
            let scale = self.field.inverse(&factor[part.len() - 1][0])?;
            factors.push(Vec::from_iter(factor.iter().map(|c| ring.scaled(c, &scale))));
        }
        // With the right lead, the product agrees with `f` to an order that exceeds both degrees.
        let leads =
            factors.iter().fold(vec![lead[0].clone()], |product, factor| ring.mul(&product, &factor[factor.len() - 1]));
        factors.iter_mut().flatten().for_each(|c| shift(self.field, c, false));
        (leads == *lead).then_some(factors)
    }

    /// The primitive factors of `f` that are the monic `parts` at `y = 1`, if there are such.
    pub fn lift(&self, f: Plane<F>, parts: &[Dense<F>]) -> Result<Option<Vec<Plane<F>>>, Error> {
        let f = self.prepared(f);
        Ok(self.series(&f, parts, height(&f) + 1)?.and_then(|series| self.polynomials(&f, parts, &series)))
    }

    /// Classes of parts that no factor of `f` separates.
    fn inseparable(&self, f: &Plane<F>, parts: &[Dense<F>], series: &[Series<F>]) -> Vec<Vec<usize>> {
        let field = self.field;
        let ring = Univariate(field);
        let count = self.count;
        let whole = &series[series.len() - 1].product;
        let precision = whole.len() / count;
        let mut equations = Echelon::new(field);
        for p in (0..count).rev().filter(|&p| !field.is_zero(&whole[p])).take(parts.len() + 2) {
            let at = |values: &[F::Element]| Vec::from_iter(values.iter().skip(p).step_by(count).cloned());
            let slopes: Dense<F> =
                (1..count).map(|e| field.mul(&field.integer(&e.into()), &self.powers[(e - 1) * count + p])).collect();
            let logarithmic = |(part, series): (&Dense<F>, &Series<F>)| {
                let rows = series.coefficients.chunks(part.len() - 1);
                let mut derivative: Dense<F> = rows.map(|row| field.dot(&row[1..], &slopes)).rev().collect();
                derivative[precision - 1] = field.dot(&part[1..], &slopes);
                let cofactor = ring.series_quotient(&at(whole), &at(&series.values));
                Vec::from_iter(
                    (height(f) + 1..precision).map(|k| field.dot(&cofactor, &derivative[precision - 1 - k..])),
                )
            };
            let columns: Vec<Dense<F>> = parts.iter().zip(series).map(logarithmic).collect();
            (0..columns[0].len())
                .for_each(|k| equations.insert(columns.iter().map(|column| column[k].clone()).collect()));
        }
        classes(&equations.kernel_by_columns(parts.len()))
    }

    /// Multiplies monic `parts` of `f` at `y = 1` together, no more than needed, until they lift. Returns the primitive
    /// factors, unless the field has too few points.
    pub fn recombine(&self, f: Plane<F>, parts: &mut Vec<Dense<F>>) -> Result<Option<Vec<Plane<F>>>, Error> {
        let ring = Univariate(self.field);
        let shifted = self.prepared(f.clone());
        let mut extra = 2;
        while parts.len() > 1 {
            let Some(series) = self.series(&shifted, parts, height(&shifted) + 1 + extra)? else { return Ok(None) };
            if let Some(factors) = self.polynomials(&shifted, parts, &series) {
                return Ok(Some(factors));
            }
            let classes = self.inseparable(&shifted, parts, &series);
            if classes.len() == parts.len() {
                extra *= 3;
            }
            if extra > 6 * self.count * (height(&shifted) + 1) {
                return Ok(None);
            }
            let product =
                |class: &Vec<usize>| class.iter().fold(vec![self.field.one()], |g, &i| ring.mul(&g, &parts[i]));
            *parts = classes.iter().map(product).collect();
        }
        Ok(Some(vec![self.primitive(f)]))
    }
}
