//! Products and powers of ideals, and the stock families.

use std::collections::HashMap;
use std::rc::Rc;

use super::element::Element;
use super::matrix::{Listing, Matrix};
use super::minors::subsets;
use super::ring::ScriptRing;
use super::work::{Outcome, Work};

impl Matrix {
    /// The row of the first so many variables.
    pub fn variables(ring: &Rc<ScriptRing>, count: usize, work: &mut Work) -> Outcome<Matrix> {
        if count > ring.variables() {
            return Err(work.unknown(format!("this needs {count} variables, and the ring has {}", ring.variables())));
        }
        Matrix::build(ring, [1, count], work, &mut |_, j, work| Element::variable(ring, j, work))
    }

    /// The row of the entries that are not zero.
    pub fn without_zeros(&self, work: &mut Work) -> Outcome<Matrix> {
        work.spend(self.entries.len())?;
        let mut kept = Vec::new();
        for f in &self.entries {
            if f.class(work)?.is_some() {
                kept.push(f.clone());
            }
        }
        // In a quotient ring we may have kept one that is zero.
        let listing = if self.ring.is_inspected(work).is_ok() { self.listing } else { Listing::Generating };
        Ok(Matrix::row(&self.ring, kept).listed(listing))
    }

    /// As Singular leaves a sum or a product: 1 if there is a unit, and else without zeros and multiples of earlier entries.
    pub fn compacted(&self, work: &mut Work) -> Outcome<Matrix> {
        let all = self.without_zeros(work)?;
        work.spend(24 * all.entries.len())?;
        let mut seen = HashMap::new();
        let mut kept = Vec::new();
        let mut listing = all.listing;
        for f in &all.entries {
            let Some((hash, monic)) = f.class(work)? else { continue };
            let is_in_variables = |term: (_, &[u32])| term.1[..self.ring.variables()].iter().any(|&e| e > 0);
            if !monic.terms().any(is_in_variables) {
                return Ok(Matrix::row(&self.ring, vec![Element::integer(&self.ring, 1, work)?]).listed(listing));
            }
            if seen.insert(*hash, monic) != Some(monic) {
                kept.push(f.clone());
            }
        }
        // Multiples by a function of the parameters have the same terms, and we have not looked for them.
        if self.ring.parameters() > 0 {
            let mut supports = std::collections::HashSet::new();
            for f in &kept {
                let own = f.numerator.terms().map(|term| &term.1[..self.ring.variables()]);
                work.spend(f.numerator.len() * self.ring.width())?;
                if !supports.insert(std::collections::BTreeSet::from_iter(own)) {
                    listing = listing.max(Listing::Shuffled);
                }
            }
        }
        Ok(Matrix::row(&self.ring, kept).listed(listing))
    }

    /// The row of the products of an entry of each.
    pub fn products(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        let size = [self.entries.len(), other.entries.len()];
        work.spend_terms(size[0].saturating_mul(size[1]), self.ring.width(), 0)?;
        let all =
            Matrix::build(&self.ring, size, work, &mut |i, j, work| self.entries[i].times(&other.entries[j], work))?;
        Ok(all.flattened(work)?.listed(self.listing).listed(other.listing))
    }

    /// The row of the products of so many entries, in lexicographic order.
    pub fn symmetric_power(&self, degree: usize, work: &mut Work) -> Outcome<Matrix> {
        let count = self.entries.len();
        if !self.ring.is_commutative() {
            return Err(work.unknown("we do not evaluate powers of ideals in an algebra that is not commutative"));
        }
        let size = (1..count.min(degree + 1)).fold(1.0, |size, k| size * (degree.max(count - 1) + k) as f64 / k as f64);
        work.spend_terms(
            (size as usize).saturating_mul(degree.min(count)).saturating_add(degree),
            self.ring.width(),
            0,
        )?;
        // Each product so far, with the first entry that may still follow and the degree that is left.
        let mut pending = vec![(Element::integer(&self.ring, 1, work)?, 0, degree)];
        let mut products = Vec::new();
        while let Some((product, next, left)) = pending.pop() {
            work.spend_terms(1, self.ring.width(), 0)?;
            if left == 0 {
                products.push(product);
            } else if next + 1 == count {
                products.push(product.times(&self.entries[next].power(left as u32, work)?, work)?);
            } else if next < count {
                pending.push((product.clone(), next + 1, left));
                pending.push((product.times(&self.entries[next], work)?, next, left - 1));
            }
        }
        Ok(Matrix::row(&self.ring, products).listed(self.listing))
    }

    /// The cyclic n-roots of its entries.
    pub fn cyclic(&self, work: &mut Work) -> Outcome<Matrix> {
        let n = self.entries.len();
        work.spend_terms(n * n, self.ring.width(), 0)?;
        let mut runs = self.entries.clone();
        let mut equations = Vec::new();
        for length in 1..n {
            equations.push(Element::sum(&self.ring, &runs, work)?);
            for (first, run) in runs.iter_mut().enumerate() {
                *run = run.times(&self.entries[(first + length) % n], work)?;
            }
        }
        if let Some(product) = runs.first() {
            equations.push(product.minus(&Element::integer(&self.ring, 1, work)?, work)?);
        }
        Ok(Matrix::row(&self.ring, equations))
    }

    /// Katsura's equations in its entries `u(0), u(1), …`, where `u(-i)` is `u(i)`.
    pub fn katsura(&self, work: &mut Work) -> Outcome<Matrix> {
        let n = self.entries.len() as i64 - 1;
        work.spend_terms(2 * self.entries.len().pow(2), self.ring.width(), 0)?;
        let u = |index: i64| self.entries.get(index.unsigned_abs() as usize);
        let mut linear = Vec::from_iter((-n..=n).filter_map(u).cloned());
        linear.push(Element::integer(&self.ring, -1, work)?);
        let mut equations = vec![Element::sum(&self.ring, &linear, work)?];
        for m in 0..n {
            let mut summands = vec![self.entries[m as usize].negated(work)?];
            for (a, b) in (-n..=n).filter_map(|j| u(j).zip(u(m - j))) {
                summands.push(a.times(b, work)?);
            }
            equations.push(Element::sum(&self.ring, &summands, work)?);
        }
        Ok(Matrix::row(&self.ring, equations))
    }

    /// Plücker's relations among its entries, the coordinates of the `size`-subsets of `0..n` in colexicographic order.
    pub fn pluecker(&self, n: usize, size: usize, work: &mut Work) -> Outcome<Matrix> {
        let coordinates: HashMap<_, _> = subsets(n, size, work)?.into_iter().zip(&self.entries).collect();
        let larger = subsets(n, size + 1, work)?;
        let mut relations = Vec::new();
        for (small, large) in
            subsets(n, size - 1, work)?.iter().flat_map(|small| larger.iter().map(move |large| (small, large)))
        {
            work.spend_terms(2 * large.len(), self.ring.width() + size, 0)?;
            let mut summands = Vec::new();
            for (place, moved) in large.iter().enumerate() {
                let Err(gap) = small.binary_search(moved) else { continue };
                let first = coordinates[&[&small[..gap], &[*moved], &small[gap..]].concat()];
                let product = first.times(coordinates[&[&large[..place], &large[place + 1..]].concat()], work)?;
                summands.push(if (place + gap) % 2 == 0 { product } else { product.negated(work)? });
            }
            relations.push(Element::sum(&self.ring, &summands, work)?);
        }
        Ok(Matrix::row(&self.ring, relations).compacted(work)?.listed(Listing::Generating))
    }

    /// The elementary symmetric function of its entries.
    pub fn elementary(&self, degree: usize, work: &mut Work) -> Outcome<Element> {
        let mut summands = Vec::new();
        for subset in subsets(self.exact(work)?.entries.len(), degree, work)? {
            summands.push(Element::product(
                &self.ring,
                &Vec::from_iter(subset.iter().map(|&i| self.entries[i].clone())),
                work,
            )?);
        }
        Element::sum(&self.ring, &summands, work)
    }

    /// The square matrix with its entries, row after row, from the diagonal on; or, if it is `skew`, right of that.
    pub fn symmetric(&self, size: usize, skew: bool, work: &mut Work) -> Outcome<Matrix> {
        let gap = usize::from(skew);
        let side = size.saturating_sub(gap);
        if self.exact(work)?.entries.len() < side * (side + 1) / 2 {
            return Err(work.unknown(format!("this matrix needs {} entries", side * (side + 1) / 2)));
        }
        let above = |i: usize, j: usize| &self.entries[i * (2 * side + 1 - i) / 2 + j - i - gap];
        Matrix::build(&self.ring, [size; 2], work, &mut |i, j, work| match i.cmp(&j) {
            std::cmp::Ordering::Equal if skew => Ok(Element::zero(&self.ring, work)),
            std::cmp::Ordering::Greater if skew => above(j, i).negated(work),
            _ => Ok(above(i.min(j), i.max(j)).clone()),
        })
    }
}
