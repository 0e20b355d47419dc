//! Matrices over a script's ring. An ideal is a row, a vector a column, and a module has its generators as columns.

use std::rc::Rc;

use super::element::{Element, bits};
use super::ring::ScriptRing;
use super::work::{Outcome, Work};
use crate::text::declared::{IdealInput, MatrixInput};
use crate::text::limits::MAX_VARIABLES;
use crate::text::source::Span;

/// How far the entries are those that the script's own system would have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Listing {
    Exact,
    /// Up to their order, their repetition and constant factors.
    Shuffled,
    /// They only generate the same.
    Generating,
}

#[derive(Clone)]
pub struct Matrix {
    pub ring: Rc<ScriptRing>,
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: Vec<Element>,
    pub listing: Listing,
}

impl Matrix {
    pub fn row(ring: &Rc<ScriptRing>, entries: Vec<Element>) -> Matrix {
        Matrix { ring: ring.clone(), rows: 1, columns: entries.len(), entries, listing: Listing::Exact }
    }

    pub fn column(ring: &Rc<ScriptRing>, entries: Vec<Element>) -> Matrix {
        Matrix { rows: entries.len(), columns: 1, ..Matrix::row(ring, entries) }
    }

    pub fn build(
        ring: &Rc<ScriptRing>,
        [rows, columns]: [usize; 2],
        work: &mut Work,
        entry: &mut dyn FnMut(usize, usize, &mut Work) -> Outcome<Element>,
    ) -> Outcome<Matrix> {
        work.spend(rows.max(1).saturating_mul(columns.max(1)).saturating_mul(8))?;
        let entries = (0..rows * columns).map(|k| entry(k / columns, k % columns, work)).collect::<Outcome<_>>()?;
        Ok(Matrix { rows, columns, ..Matrix::row(ring, entries) })
    }

    /// With `value` on the diagonal.
    pub fn diagonal(value: &Element, size: [usize; 2], work: &mut Work) -> Outcome<Matrix> {
        let zero = Element::zero(&value.ring, work);
        Matrix::build(&value.ring, size, work, &mut |i, j, _| Ok(if i == j { value } else { &zero }.clone()))
    }

    pub fn size(&self) -> [usize; 2] {
        [self.rows, self.columns]
    }

    pub fn at(&self, row: usize, column: usize) -> &Element {
        &self.entries[row * self.columns + column]
    }

    /// No better known than `listing` says.
    pub fn listed(self, listing: Listing) -> Matrix {
        Matrix { listing: self.listing.max(listing), ..self }
    }

    /// Fails unless the entries are known as well as `needed`.
    pub fn known(&self, needed: Listing, work: &Work) -> Outcome<&Matrix> {
        if self.listing <= needed {
            return Ok(self);
        }
        let cause =
            "this depends on the list of generators that a computation returns, and we know only what they generate";
        Err(work.unknown(cause).help("write the generators out"))
    }

    pub fn exact(&self, work: &Work) -> Outcome<&Matrix> {
        self.known(Listing::Exact, work)
    }

    pub fn map(
        &self,
        work: &mut Work,
        image: &mut dyn FnMut(&Element, &mut Work) -> Outcome<Element>,
    ) -> Outcome<Matrix> {
        work.spend_terms(self.entries.len(), self.ring.width(), 0)?;
        let matrix = Matrix::build(&self.ring, self.size(), work, &mut |i, j, work| image(self.at(i, j), work))?;
        Ok(matrix.listed(self.listing))
    }

    pub fn transposed(&self, work: &mut Work) -> Outcome<Matrix> {
        let matrix =
            Matrix::build(&self.ring, [self.columns, self.rows], work, &mut |i, j, _| Ok(self.at(j, i).clone()))?;
        Ok(matrix.listed(self.listing))
    }

    /// The entries in one row.
    pub fn flattened(&self, work: &mut Work) -> Outcome<Matrix> {
        work.spend(self.entries.len())?;
        Ok(Matrix::row(&self.ring, self.entries.clone()).listed(self.listing))
    }

    /// Cut off, or filled with zeros.
    pub fn resized(&self, size: [usize; 2], work: &mut Work) -> Outcome<Matrix> {
        let zero = Element::zero(&self.ring, work);
        let entry =
            &mut |i, j, _: &mut Work| Ok(if i < self.rows && j < self.columns { self.at(i, j) } else { &zero }.clone());
        Ok(Matrix::build(&self.ring, size, work, entry)?.listed(self.listing))
    }

    /// The rows and columns are counted from zero.
    pub fn submatrix(&self, rows: &[usize], columns: &[usize], work: &mut Work) -> Outcome<Matrix> {
        self.exact(work)?;
        if rows.iter().any(|&i| i >= self.rows) || columns.iter().any(|&j| j >= self.columns) {
            return Err(
                work.invalid(format!("an index is outside the {} rows and {} columns", self.rows, self.columns))
            );
        }
        Matrix::build(&self.ring, [rows.len(), columns.len()], work, &mut |i, j, _| {
            Ok(self.at(rows[i], columns[j]).clone())
        })
    }

    /// Side by side, with zeros below the shorter ones.
    pub fn beside(ring: &Rc<ScriptRing>, parts: &[&Matrix], work: &mut Work) -> Outcome<Matrix> {
        let rows = parts.iter().map(|part| part.rows).max().unwrap_or(1);
        let columns = parts.iter().map(|part| part.columns).sum();
        work.spend((rows + 1).saturating_mul(columns + parts.len()))?;
        let zero = Element::zero(ring, work);
        let mut entries = Vec::new();
        for (row, part) in (0..rows).flat_map(|row| parts.iter().map(move |part| (row, part))) {
            entries.extend((0..part.columns).map(|j| if row < part.rows { part.at(row, j) } else { &zero }.clone()));
        }
        let listing = parts.iter().map(|part| part.listing).max().unwrap_or(Listing::Exact);
        Ok(Matrix { ring: ring.clone(), rows, columns, entries, listing })
    }

    fn misfit(&self, other: &Matrix, work: &Work) -> super::Stop {
        let ([a, b], [c, d]) = (self.size(), other.size());
        work.unknown(format!("matrices of sizes {a} by {b} and {c} by {d} do not fit"))
    }

    pub fn plus(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        if self.exact(work)?.size() != other.exact(work)?.size() {
            return Err(self.misfit(other, work));
        }
        work.spend_terms(self.entries.len(), self.ring.width(), 0)?;
        Matrix::build(&self.ring, self.size(), work, &mut |i, j, work| self.at(i, j).plus(other.at(i, j), work))
    }

    pub fn negated(&self, work: &mut Work) -> Outcome<Matrix> {
        self.map(work, &mut Element::negated)
    }

    pub fn times(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        if self.exact(work)?.columns != other.exact(work)?.rows {
            return Err(self.misfit(other, work));
        }
        Matrix::build(&self.ring, [self.rows, other.columns], work, &mut |i, j, work| {
            work.spend_terms(2 * self.columns + 1, self.ring.width(), 0)?;
            let products = (0..self.columns).map(|k| self.at(i, k).times(other.at(k, j), work));
            Element::sum(&self.ring, &products.collect::<Outcome<Vec<_>>>()?, work)
        })
    }

    pub fn power(&self, exponent: usize, work: &mut Work) -> Outcome<Matrix> {
        let identity = Matrix::diagonal(&Element::integer(&self.ring, 1, work)?, [self.rows; 2], work)?;
        (0..exponent).try_fold(identity, |power, _| work.spend(1024).and_then(|()| power.times(self, work)))
    }

    /// Kronecker's product.
    pub fn tensor(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        let [rows, columns] = other.exact(work)?.size();
        let size = [self.exact(work)?.rows * rows, self.columns * columns];
        work.spend_terms(size[0].saturating_mul(size[1]), self.ring.width(), 0)?;
        Matrix::build(&self.ring, size, work, &mut |i, j, work| {
            self.at(i / rows, j / columns).times(other.at(i % rows, j % columns), work)
        })
    }

    pub fn trace(&self, work: &mut Work) -> Outcome<Element> {
        let size = self.exact(work)?.rows.min(self.columns);
        work.spend_terms(size, self.ring.width(), 0)?;
        Element::sum(&self.ring, &Vec::from_iter((0..size).map(|i| self.at(i, i).clone())), work)
    }

    /// The derivatives of the entries, with a row for each of these variables.
    pub fn derivatives(&self, variables: &[usize], work: &mut Work) -> Outcome<Matrix> {
        let entries = &self.known(Listing::Shuffled, work)?.entries;
        let entry = &mut |i: usize, j: usize, work: &mut Work| entries[j].derivative(variables[i], work);
        Ok(Matrix::build(&self.ring, [variables.len(), entries.len()], work, entry)?.listed(self.listing))
    }

    /// Its entries are integers.
    pub fn integers(&self, span: Span) -> MatrixInput {
        let integers = |row: &[Element]| row.iter().map(|entry| entry.written_integer().unwrap_or_default()).collect();
        let cover = |row: &[Element]| row[0].span.start..row[row.len() - 1].span.end.max(row[0].span.end);
        let rows = self.entries.chunks(self.columns.max(1));
        MatrixInput { rows: rows.clone().map(integers).collect(), span, row_spans: rows.map(cover).collect(), first: 1 }
    }

    /// The ideal of its entries or the module of its columns, without denominators, and with the ring's relations.
    pub fn problem(&self, is_module: bool, work: &mut Work) -> Outcome<IdealInput> {
        let ring = &self.ring;
        let rank = if is_module { self.rows.max(1) } else { 1 };
        if is_module && rank + ring.width() > MAX_VARIABLES {
            return Err(work.invalid(format!("components and variables together exceed the limit of {MAX_VARIABLES}")));
        } else if is_module && !ring.declared.orders_components {
            return Err(work.invalid("for a module, the components must be compared first or last"));
        } else if ring.variables() == 0 {
            return Err(work.invalid("this ring has no variables"));
        }
        let mut generators = Vec::new();
        let mut places = Vec::new();
        let mut denominators = Vec::new();
        for vector in self.transposed(work)?.entries.chunks(rank) {
            let (numerators, divisors) = Element::common_denominator(vector, work)?;
            for f in numerators {
                // In a module each term gets an exponent for each component.
                work.spend(f.numerator.len() * (rank + ring.width() / 2 + bits(&f.numerator) / 64))?;
                generators.push(f.numerator.clone());
            }
            places.push((vector[0].span.clone(), vector[0].places.clone()));
            for divisor in divisors {
                let base = ring.narrowed(&divisor.base.numerator, work)?;
                work.spend(denominators.len() + base.len())?;
                if denominators.iter().all(|(known, _)| *known != base) {
                    denominators.push((base, divisor.base.span.clone()));
                }
            }
        }
        for (relation, span) in &ring.quotient {
            work.spend_terms(rank * (rank + relation.len()), ring.width(), 0)?;
            let entry =
                |k: usize| if k / rank == k % rank { relation.clone() } else { crate::polynomial::Polynomial::zero() };
            generators.extend((0..rank * rank).map(entry));
            places.push((span.clone(), Vec::new()));
        }
        let mut input = ring.declared.ideal(generators, places).map_err(|cause| work.invalid(cause))?;
        input.field.denominators = denominators;
        input.span = work.span.clone();
        if is_module {
            input.context.module.rank = rank;
            input.places.clear();
        }
        Ok(input)
    }
}
