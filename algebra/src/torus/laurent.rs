//! Systems of Laurent polynomials, and the steps that keep whether they have a zero.

use super::block::{Block, eliminate};
use crate::extended::{Extended, Presented};
use crate::field::{Field, SmallField};
use crate::polynomial::{Order, Ring};
use crate::{BitSet, Cancel, Error, Random};

/// No substitution multiplies greater exponents, so they cannot overflow.
const MAX_FACTOR: i32 = 64;
/// Nor does it take a power of more bits.
const MAX_BITS: usize = 1 << 14;
/// The values at which unknowns are fixed stay below this, to keep fractions short.
const MAX_VALUE: i64 = 1 << 10;
/// The terms of a dense equation.
const DENSE: usize = 4;

/// Equations for a point without a zero coordinate.
#[derive(Clone, Debug)]
pub struct Laurent<F: Field> {
    pub field: F,
    pub unknowns: usize,
    /// Reduced.
    pub blocks: Vec<Block<F::Element>>,
}

/// A block and one of its rows.
pub type Place = (usize, usize);

impl<F: Presented> Laurent<F> {
    /// The equations.
    pub fn places(&self) -> impl Iterator<Item = Place> + Clone + '_ {
        self.blocks.iter().enumerate().flat_map(|(place, block)| (0..block.rows.len()).map(move |row| (place, row)))
    }

    /// The coefficients and the monomials of an equation.
    pub fn terms(&self, (block, row): Place) -> impl Iterator<Item = (&F::Element, &[i32])> + Clone {
        let block = &self.blocks[block];
        block.terms(&self.field, row).map(move |column| (&block.rows[row][column], &block.monomials[column][..]))
    }

    /// The unknowns whose exponent varies in an equation.
    pub fn varying(&self, place: Place) -> BitSet {
        let mut varying = BitSet::empty(self.unknowns);
        let mut terms = self.terms(place);
        if let Some((_, first)) = terms.next() {
            for (_, monomial) in terms {
                (0..self.unknowns).filter(|&i| monomial[i] != first[i]).for_each(|i| varying.insert(i));
            }
        }
        varying
    }

    /// Those that vary in some equation.
    pub fn used(&self) -> BitSet {
        let mut used = BitSet::empty(self.unknowns);
        self.places().for_each(|place| used.unite(&self.varying(place)));
        used
    }

    /// Whether the equations have many terms on average.
    pub fn is_dense(&self) -> bool {
        self.places().flat_map(|place| self.terms(place)).count() >= DENSE * self.places().count()
    }

    /// The term of an equation that has no other.
    pub fn lone_term(&self) -> Option<(&F::Element, &[i32])> {
        let place = self.places().find(|&place| self.terms(place).nth(1).is_none())?;
        self.terms(place).next()
    }

    /// A single term has no zero, and any other single equation has one.
    pub fn plain_answer(&self) -> Option<bool> {
        if self.lone_term().is_some() { Some(false) } else { self.places().nth(1).is_none().then_some(true) }
    }

    /// Eliminates what binomials determine, and drops what can always be solved. Returns the answer if that tells it.
    pub fn simplify(&mut self, cancel: &Cancel) -> Result<Option<bool>, Error> {
        loop {
            cancel.check()?;
            self.blocks.retain(|block| !block.rows.is_empty());
            let answer = self.plain_answer();
            if answer.is_some() || !(self.eliminate_binomials() || self.drop_solvable()) {
                return Ok(answer);
            }
        }
    }

    /// Returns whether there were any. It stops at the first single term.
    fn eliminate_binomials(&mut self) -> bool {
        let mut progress = false;
        for block in 0..self.blocks.len() {
            let mut row = 0;
            while row < self.blocks[block].rows.len() {
                let Some(touched) = self.eliminate_binomial((block, row)) else {
                    row += 1;
                    continue;
                };
                progress = true;
                for other in touched {
                    let rows = if self.blocks[other].merge(&self.field) { self.blocks[other].rows.len() } else { 0 };
                    if (0..rows).any(|row| self.terms((other, row)).nth(1).is_none()) {
                        return true;
                    }
                }
            }
        }
        progress
    }

    /// Solves this equation for an unknown, if it is a binomial that is linear in one. Returns the blocks to merge.
    fn eliminate_binomial(&mut self, place: Place) -> Option<Vec<usize>> {
        let mut terms = self.terms(place);
        let (Some(mut first), Some(mut second), None) = (terms.next(), terms.next(), terms.next()) else {
            return None;
        };
        drop(terms);
        let unknown = (0..self.unknowns).rfind(|&i| (first.1[i] - second.1[i]).abs() == 1)?;
        if first.1[unknown] < second.1[unknown] {
            std::mem::swap(&mut first, &mut second);
        }
        let character = Vec::from_iter(first.1.iter().zip(second.1).map(|(a, b)| a - b));
        let inverse = self.field.inverse(first.0).expect("a coefficient is a unit");
        let value = self.field.neg(&self.field.mul(second.0, &inverse));
        self.substitute(unknown, &character, &value)
    }

    /// Removes an unknown by `x^character = value`, where it has exponent one. Returns the blocks that have changed,
    /// or nothing if numbers would grow too much.
    fn substitute(&mut self, unknown: usize, character: &[i32], value: &F::Element) -> Option<Vec<usize>> {
        let field = &self.field;
        let monomials = self.blocks.iter().flat_map(|block| &block.monomials);
        let power = monomials.map(|monomial| monomial[unknown].abs()).max().unwrap_or(0);
        let bits = field.growth(value);
        if character.iter().any(|e| e.abs() > MAX_FACTOR) || power > MAX_FACTOR || bits * power as usize > MAX_BITS {
            return None;
        }
        let inverse = field.inverse(value)?;
        let mut touched = Vec::new();
        for (place, block) in self.blocks.iter_mut().enumerate().filter(|pair| !pair.1.rows.is_empty()) {
            for (column, monomial) in block.monomials.iter_mut().enumerate().filter(|pair| pair.1[unknown] != 0) {
                let times = monomial[unknown];
                monomial.iter_mut().zip(character).for_each(|(e, a)| *e -= times * a);
                let base = if times > 0 { value } else { &inverse };
                let factor = (1..times.abs()).fold(base.clone(), |power, _| field.mul(&power, base));
                for row in block.rows.iter_mut().filter(|row| !field.is_zero(&row[column])) {
                    row[column] = field.mul(&row[column], &factor);
                }
                touched.push(place);
            }
        }
        touched.dedup();
        Some(touched)
    }

    /// Drops an equation that has a nonzero root in an unknown of its own wherever the others are: its highest and its
    /// lowest coefficient in that unknown are monomials.
    fn drop_solvable(&mut self) -> bool {
        let mut users = vec![Vec::new(); self.unknowns];
        for place in self.places() {
            self.varying(place).iter().for_each(|unknown| users[unknown].push(place));
        }
        let solvable = users.iter().enumerate().find_map(|(unknown, users)| {
            let &[place] = &users[..] else { return None };
            let exponents = self.terms(place).map(|term| term.1[unknown]);
            let once = |extreme: Option<i32>| exponents.clone().filter(|&e| Some(e) == extreme).count() == 1;
            (once(exponents.clone().max()) && once(exponents.clone().min())).then_some(place)
        });
        solvable.map(|(block, row)| self.blocks[block].rows.remove(row)).is_some()
    }

    /// The system with random values for these unknowns, unless their exponents are too large.
    pub fn slice(&self, fixed: impl IntoIterator<Item = usize>, random: &mut Random) -> Option<Laurent<F>> {
        let mut slice = self.clone();
        for unknown in fixed {
            let mut values = std::iter::repeat_with(|| self.field.integer(&random.between(2, MAX_VALUE).into()));
            let value = values.find(|value| !self.field.is_zero(value))?;
            let character = Vec::from_iter((0..self.unknowns).map(|i| i32::from(i == unknown)));
            slice.substitute(unknown, &character, &value)?;
        }
        for block in &mut slice.blocks {
            block.merge(&self.field);
        }
        Some(slice)
    }

    /// An unknown for each equation, for which equations of these supports can be solved (Rado's condition on their
    /// Newton polytopes). Failure may be bad luck.
    pub fn transversal(&self, random: &mut Random) -> Option<Vec<usize>> {
        let count = self.places().count();
        if count > self.used().len() {
            return None;
        }
        let field = SmallField::new(i32::MAX as u32);
        let mut direction = |place: Place| {
            let mut sum = vec![0i128; self.unknowns];
            let first = self.terms(place).next().map_or(&[][..], |term| term.1);
            for (_, monomial) in self.terms(place) {
                let weight = i128::from(random.word() >> 40);
                sum.iter_mut().zip(monomial.iter().zip(first)).for_each(|(x, (a, b))| *x += weight * i128::from(a - b));
            }
            sum.into_iter().map(|x| x.rem_euclid(field.prime.into()) as u32).collect()
        };
        let mut rows: Vec<Vec<u32>> = self.places().map(&mut direction).collect();
        eliminate(&field, &mut rows);
        (rows.len() == count).then(|| rows.iter().filter_map(|row| row.iter().position(|&x| x != 0)).collect())
    }

    /// The distinct equations as polynomials without a monomial factor, in the unknowns that they have.
    pub fn polynomials(&self) -> Result<Extended, Error> {
        let used = Vec::from_iter(self.used().iter());
        let ring = Ring::new(self.field.clone(), used.len(), Order::Grevlex);
        let mut generators = Vec::new();
        for place in self.places() {
            let least = |&i: &usize| self.terms(place).map(|term| term.1[i]).min().unwrap_or(0);
            let least = Vec::from_iter(used.iter().map(least));
            let shifted =
                |monomial: &[i32]| Vec::from_iter(used.iter().zip(&least).map(|(&i, &e)| monomial[i].abs_diff(e)));
            let f = ring.sum(self.terms(place).map(|(c, monomial)| (c.clone(), shifted(monomial))))?;
            generators.push(ring.monic(&f));
        }
        generators.sort_by(|f, g| f.monomials().cmp(g.monomials()));
        generators.dedup();
        Ok(self.field.system(used.len(), &generators))
    }
}
