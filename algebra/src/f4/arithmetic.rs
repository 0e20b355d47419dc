//! Fields as row reduction sees them: several rows side by side, with reductions modulo the prime delayed.

use std::ops::Deref;

use crate::field::{Field, Rationals};
use crate::vector::{Isa, LANES, Residues};
use crate::{Int, Random, Rational};

/// The rows on common columns that are subtracted in one pass.
pub const FAMILY: usize = 6;

/// Arithmetic on the entries of [`Arithmetic::ROWS`] rows at once.
pub trait Arithmetic: Deref<Target: Field + Sized> {
    /// The entries of all rows in one column.
    type Cell: Clone + Default;
    const ROWS: usize;

    /// Subtracts from each row its factor times the sparse row with these `columns` and `coefficients`.
    fn subtract(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        coefficients: &[Element<Self>],
        factors: &[Element<Self>],
    );
    /// The same for up to [`FAMILY`] rows, each with the first of the `columns`; their `factors` follow each other.
    fn subtract_family(
        &self,
        cells: &mut [Self::Cell],
        columns: &[u32],
        rows: &[&[Element<Self>]],
        factors: &[Element<Self>],
    ) {
        rows.iter()
            .zip(factors.chunks(Self::ROWS))
            .for_each(|(row, factors)| self.subtract(cells, columns, row, factors));
    }
    fn entry(&self, cell: &Self::Cell, row: usize) -> Element<Self>;
    /// Moves the entries of a cell to `entries`, if any is not zero, and tells whether that is so.
    fn drain(&self, cell: &mut Self::Cell, entries: &mut [Element<Self>]) -> bool;
    /// The bits of a [`Arithmetic::sample`]; zero if there is no sampling.
    fn entropy(&self) -> usize;
    /// An element chosen uniformly from a set of at least 2 to the entropy.
    fn sample(&self, random: &mut Random) -> Element<Self>;
}

pub type Element<A> = <<A as Deref>::Target as Field>::Element;

/// A field with its arithmetic for rows.
pub struct Rows<F>(pub F);

impl<F> Deref for Rows<F> {
    type Target = F;
    fn deref(&self) -> &F {
        &self.0
    }
}

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct SmallField {
    prime: u32,
    /// 2⁶⁴ divided by the prime, for Barrett's reduction.
    reciprocal: u64,
}

impl SmallField {
    pub fn new(prime: u32) -> SmallField {
        SmallField { prime, reciprocal: u64::MAX / u64::from(prime) }
    }

    #[inline]
    pub fn reduce(&self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for SmallField {
    type Element = u32;

    fn characteristic(&self) -> Int {
        self.prime.into()
    }
    fn integer(&self, value: &Int) -> u32 {
        value.residue(self.prime.into()) as u32
    }
    fn lift(&self, a: &u32) -> Rational {
        Int::from(*a).into()
    }
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.prime - a }
    }
    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.power(a, u64::from(self.prime) - 2))
    }
    fn one(&self) -> u32 {
        1
    }
}

impl SmallField {
    #[inline]
    fn subtract_together<const K: usize>(
        &self,
        cells: &mut [Residues],
        columns: &[u32],
        rows: &[&[u32]],
        factors: &[u32],
    ) {
        let (isa, rows): (_, [&[u32]; K]) = (Isa::chosen(), std::array::from_fn(|k| rows[k]));
        let negated =
            std::array::from_fn(|k| Residues(std::array::from_fn(|row| self.neg(&factors[k * LANES + row]).into())));
        let common = rows.iter().map(|row| row.len()).fold(columns.len(), usize::min);
        isa.add_multiples(self.prime, cells, &columns[..common], rows, &negated);
        for (row, factors) in rows.iter().zip(negated).filter(|(row, _)| row.len() > common) {
            isa.add_multiples(self.prime, cells, &columns[common..row.len()], [&row[common..]], &[factors]);
        }
    }
}

impl Arithmetic for Rows<SmallField> {
    type Cell = Residues;
    const ROWS: usize = LANES;

    #[inline]
    fn subtract(&self, cells: &mut [Residues], columns: &[u32], coefficients: &[u32], factors: &[u32]) {
        self.subtract_together::<1>(cells, &columns[..coefficients.len()], &[coefficients], factors);
    }
    fn subtract_family(&self, cells: &mut [Residues], columns: &[u32], rows: &[&[u32]], factors: &[u32]) {
        match rows.len() {
            1 => self.subtract_together::<1>(cells, columns, rows, factors),
            2 => self.subtract_together::<2>(cells, columns, rows, factors),
            3 => self.subtract_together::<3>(cells, columns, rows, factors),
            4 => self.subtract_together::<4>(cells, columns, rows, factors),
            5 => self.subtract_together::<5>(cells, columns, rows, factors),
            _ => self.subtract_together::<FAMILY>(cells, columns, rows, factors),
        }
    }
    #[inline]
    fn entry(&self, cell: &Residues, row: usize) -> u32 {
        self.reduce(cell.0[row])
    }
    #[inline]
    fn drain(&self, cell: &mut Residues, entries: &mut [u32]) -> bool {
        if cell.0.iter().fold(0, |any, sum| any | sum) == 0 {
            return false;
        }
        entries.iter_mut().zip(std::mem::take(cell).0).for_each(|(entry, sum)| *entry = self.reduce(sum));
        entries.iter().any(|&entry| entry != 0)
    }
    fn entropy(&self) -> usize {
        self.prime.ilog2() as usize
    }
    fn sample(&self, random: &mut Random) -> u32 {
        random.below(self.prime as usize) as u32
    }
}

/// The integers modulo a prime of any size, as least non-negative residues.
#[derive(Clone, Debug)]
pub struct LargeField(pub Int);

impl Field for LargeField {
    type Element = Int;

    fn characteristic(&self) -> Int {
        self.0.clone()
    }
    fn integer(&self, value: &Int) -> Int {
        let rest = value % &self.0;
        if rest.signum() < 0 { &rest + &self.0 } else { rest }
    }
    fn lift(&self, a: &Int) -> Rational {
        a.clone().into()
    }
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Int, b: &Int) -> Int {
        self.integer(&(a + b))
    }
    fn mul(&self, a: &Int, b: &Int) -> Int {
        self.integer(&(a * b))
    }
    fn neg(&self, a: &Int) -> Int {
        self.integer(&-a)
    }
    fn inverse(&self, a: &Int) -> Option<Int> {
        a.inverse_modulo(&self.0)
    }
}

impl Arithmetic for Rows<LargeField> {
    type Cell = Int;
    const ROWS: usize = 1;

    fn subtract(&self, cells: &mut [Int], columns: &[u32], coefficients: &[Int], factors: &[Int]) {
        let negated = -&factors[0];
        columns.iter().zip(coefficients).for_each(|(&column, c)| cells[column as usize].add_product(c, &negated));
    }
    fn entry(&self, cell: &Int, _: usize) -> Int {
        self.integer(cell)
    }
    fn drain(&self, cell: &mut Int, entries: &mut [Int]) -> bool {
        entries[0] = self.integer(&std::mem::take(cell));
        !entries[0].is_zero()
    }
    fn entropy(&self) -> usize {
        (self.0.0.bits() - 1).min(63)
    }
    fn sample(&self, random: &mut Random) -> Int {
        (random.word() >> (64 - self.entropy())).into()
    }
}

impl Arithmetic for Rows<Rationals> {
    type Cell = Rational;
    const ROWS: usize = 1;

    fn subtract(&self, cells: &mut [Rational], columns: &[u32], coefficients: &[Rational], factors: &[Rational]) {
        let negated = -&factors[0];
        for (&column, c) in columns.iter().zip(coefficients).filter(|(_, c)| !self.is_zero(c)) {
            cells[column as usize] = &cells[column as usize] + &(c * &negated);
        }
    }
    fn entry(&self, cell: &Rational, _: usize) -> Rational {
        cell.clone()
    }
    fn drain(&self, cell: &mut Rational, entries: &mut [Rational]) -> bool {
        entries[0] = std::mem::take(cell);
        !self.is_zero(&entries[0])
    }
    fn entropy(&self) -> usize {
        0
    }
    fn sample(&self, _: &mut Random) -> Rational {
        self.one()
    }
}
