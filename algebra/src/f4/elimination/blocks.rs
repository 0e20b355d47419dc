//! The echelon form of dense vectors modulo a prime below 2³¹, which come sixteen at a time.
//!
//! What is new in a strip becomes a block: vectors that are reduced by each other and by all earlier blocks. So a block
//! is subtracted in groups, with factors that are all known at once.

use super::lanes::Strip;
use crate::f4::packed::batch::Row;
use crate::field::{Field, SmallField};
use crate::vector::{GROUP, LANES, Modulus, Residues};
use crate::{Cancel, Error};

struct Block {
    leads: Vec<u32>,
    /// The columns of the tails, and a tail for each lead.
    columns: Vec<u32>,
    tails: Vec<Vec<u32>>,
}

pub struct Blocks {
    field: SmallField,
    /// Zero between uses.
    cells: Vec<Residues>,
    blocks: Vec<Block>,
}

/// A linear map of lanes, by the images of the unit vectors.
type Transform = [[u32; LANES]; LANES];

#[inline(always)]
fn apply(modulus: &Modulus, transform: &Transform, entry: &[u32; LANES]) -> [u32; LANES] {
    let mut sums = Residues::default();
    for (images, factors) in transform.as_chunks::<2>().0.iter().zip(entry.as_chunks::<2>().0) {
        for (lane, sum) in sums.0.iter_mut().enumerate() {
            let product = |k: usize| u64::from(images[k][lane]) * u64::from(factors[k]);
            *sum = modulus.fold(*sum + product(0) + product(1));
        }
    }
    modulus.residues(&sums)
}

/// The vectors of a strip in these lanes, one by one.
fn transpose(entries: &[[u32; LANES]], lanes: impl Iterator<Item = usize>) -> Vec<Vec<u32>> {
    lanes.map(|lane| entries.iter().map(|entry| entry[lane]).collect()).collect()
}

/// The nonzero entries of a vector that has a coefficient for each of the `columns`.
fn sparse(columns: &[u32], coefficients: Vec<u32>) -> Row<u32> {
    if !coefficients.contains(&0) {
        return Row { columns: columns.to_vec(), coefficients };
    }
    let (columns, coefficients) = columns.iter().zip(coefficients).filter(|term| term.1 != 0).unzip();
    Row { columns, coefficients }
}

impl Strip {
    /// The first vectors.
    pub fn into_rows(self, count: usize) -> Vec<Row<u32>> {
        transpose(&self.entries, 0..count).into_iter().map(|tail| sparse(&self.columns, tail)).collect()
    }
}

impl Blocks {
    pub fn new(field: SmallField, width: usize) -> Blocks {
        Blocks { field, cells: vec![Residues::default(); width], blocks: Vec::new() }
    }

    /// Reduces the cells by the blocks from `first` on, and takes what remains.
    fn reduce(&mut self, first: usize, cancel: &Cancel) -> Result<Strip, Error> {
        let modulus = &self.field.modulus;
        let cells = &mut self.cells;
        for block in &self.blocks[first..] {
            cancel.check()?;
            let live =
                block.leads.iter().zip(&block.tails).filter(|(lead, _)| modulus.negate(&mut cells[**lead as usize]));
            let (leads, tails): (Vec<u32>, Vec<&[u32]>) = live.map(|(&lead, tail)| (lead, &tail[..])).unzip();
            for (tails, leads) in tails.chunks(GROUP).zip(leads.chunks(GROUP)) {
                modulus.add_multiples(cells, &block.columns, tails, leads);
            }
            leads.iter().for_each(|&lead| cells[lead as usize] = Residues::default());
        }
        Ok(Strip::drain(modulus, cells))
    }

    /// Takes in a strip. Returns lanes of it that are a basis of what it adds.
    pub fn absorb(&mut self, mut strip: Strip, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        if !self.blocks.is_empty() && !strip.columns.is_empty() {
            let terms = strip.columns.iter().zip(&strip.entries);
            terms.for_each(|(&column, entry)| self.cells[column as usize].0 = entry.map(u64::from));
            strip = self.reduce(0, cancel)?;
        }
        let field = self.field;
        let modulus = self.field.modulus;
        let mut transform: Transform = std::array::from_fn(|k| std::array::from_fn(|lane| u32::from(k == lane)));
        let mut lanes = Vec::new();
        let mut leads = Vec::new();
        let mut unused = [u32::MAX; LANES];
        let mut columns = Vec::new();
        let mut entries = Vec::new();
        modulus.compiled(
            #[inline(always)]
            || {
                for (&column, entry) in strip.columns.iter().zip(&strip.entries).rev() {
                    if lanes.len() == LANES {
                        break;
                    }
                    let entry = apply(&modulus, &transform, entry);
                    let Some(lane) = (0..LANES).find(|&lane| entry[lane] & unused[lane] != 0) else { continue };
                    let inverse = field.inverse(&entry[lane]).expect("the entry is not zero");
                    for image in &mut transform {
                        let scaled = field.mul(&image[lane], &inverse);
                        image
                            .iter_mut()
                            .zip(entry)
                            .for_each(|(x, e)| *x = field.add(x, &field.neg(&field.mul(&e, &scaled))));
                        image[lane] = scaled;
                    }
                    unused[lane] = 0;
                    lanes.push(lane);
                    leads.push(column);
                }
                for (column, entry) in strip.columns.iter().zip(&strip.entries) {
                    if !leads.contains(column) {
                        columns.push(*column);
                        entries.push(apply(&modulus, &transform, entry));
                    }
                }
            },
        );
        if !lanes.is_empty() {
            self.blocks.push(Block { leads, columns, tails: transpose(&entries, lanes.iter().copied()) });
        }
        Ok(lanes)
    }

    /// The reduced echelon form: leading columns and tails.
    pub fn finish(mut self, cancel: &Cancel) -> Result<Vec<(u32, Row<u32>)>, Error> {
        for number in (0..self.blocks.len().saturating_sub(1)).rev() {
            let Block { columns, tails, .. } = &self.blocks[number];
            for (place, &column) in columns.iter().enumerate() {
                self.cells[column as usize].0.iter_mut().zip(tails).for_each(|(sum, tail)| *sum = tail[place].into());
            }
            let strip = self.reduce(number + 1, cancel)?;
            let block = &mut self.blocks[number];
            block.tails = transpose(&strip.entries, 0..block.leads.len());
            block.columns = strip.columns;
        }
        let rows = |Block { leads, columns, tails }| {
            leads.into_iter().zip(tails).map(move |(lead, tail)| (lead, sparse(&columns, tail)))
        };
        Ok(self.blocks.into_iter().flat_map(rows).collect())
    }
}
