//! Reduction of sixteen rows at once by the pivots of a matrix, modulo a prime below 2³¹.
//!
//! The rows lie side by side, a cell for each column, so a pivot is read once for all of them. Pivots that share their
//! list of columns go in groups. A group's columns between one lead and the next get all its earlier pivots in one
//! pass, so each cell is read and written once for the whole group. A pivot's own cell holds its factors meanwhile.

use serde::{Deserialize, Serialize};

use crate::f4::packed::batch::Members;
use crate::f4::preprocessing::matrix::{Matrix, Multiple};
use crate::field::SmallField;
use crate::vector::{GROUP, LANES, Modulus, Residues};
use crate::{Cancel, Error, Random};

/// Shorter rows are not worth grouping.
const SHORT_ROW: u32 = 24;
const NONE: u32 = u32::MAX;

/// Sixteen vectors, by the columns where any of them is not zero. Those ascend.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Strip {
    #[serde(with = "crate::words")]
    pub columns: Vec<u32>,
    #[serde(with = "crate::words")]
    pub entries: Vec<[u32; LANES]>,
}

impl Strip {
    /// Takes what the `cells` hold, and leaves them zero.
    pub fn drain(modulus: &Modulus, cells: &mut [Residues]) -> Strip {
        let mut strip = Strip::default();
        modulus.compiled(
            #[inline(always)]
            || {
                for (cell, column) in cells.iter_mut().zip(0..) {
                    if cell.0.iter().fold(0, |any, sum| any | sum) != 0 {
                        let residues = modulus.residues(&std::mem::take(cell));
                        if residues != [0; LANES] {
                            strip.columns.push(column);
                            strip.entries.push(residues);
                        }
                    }
                }
            },
        );
        strip
    }
}

/// What is added at a multiple's turn.
#[derive(Clone, Copy)]
struct Pass {
    /// The multiple before it in its group.
    previous: u32,
    /// Where it begins in the list; [`NONE`] for the last of a group, which takes all that is left.
    from: u32,
    group: u32,
}

/// The passes for multiples that ascend by lead.
fn schedule(multiples: &[Multiple], lists: usize) -> Vec<Pass> {
    let mut passes = vec![Pass { previous: NONE, from: NONE, group: 0 }; multiples.len()];
    let mut open = vec![(NONE, GROUP as u32); lists];
    let mut groups = 0;
    for (place, multiple) in multiples.iter().enumerate().rev() {
        let (last, size) = &mut open[multiple.list as usize];
        if *size < GROUP as u32 && (SHORT_ROW..=multiples[*last as usize].length).contains(&multiple.length) {
            passes[*last as usize].from = multiple.length;
            passes[place].previous = *last;
            passes[place].group = passes[*last as usize].group;
            *size += 1;
        } else {
            passes[place].group = groups;
            *size = 1;
            groups += 1;
        }
        *last = place as u32;
    }
    passes
}

/// The order of work in a matrix.
pub struct Schedule {
    pivots: Vec<Pass>,
    rows: Vec<Pass>,
}

impl Schedule {
    pub fn new(matrix: &Matrix) -> Schedule {
        let lists = matrix.lists.len();
        Schedule { pivots: schedule(&matrix.pivots, lists), rows: schedule(&matrix.rows, lists) }
    }
}

/// A cell for each column and then for each row. All are zero between uses.
pub struct Cells {
    cells: Vec<Residues>,
    /// Whether a cell holds factors.
    live: Vec<bool>,
}

impl Cells {
    pub fn new(matrix: &Matrix) -> Cells {
        let length = matrix.width() + matrix.rows.len();
        Cells { cells: vec![Residues::default(); length], live: vec![false; length] }
    }
}

pub struct Sweep<'a> {
    pub field: &'a SmallField,
    pub matrix: &'a Matrix,
    pub schedule: &'a Schedule,
    pub members: &'a Members,
    pub cells: &'a mut Cells,
    pub cancel: &'a Cancel,
}

impl Sweep<'_> {
    /// Makes the pass at `place` among `multiples`, whose factors are in the cells from `base` on.
    #[inline(always)]
    fn pass(&mut self, multiples: &[Multiple], passes: &[Pass], base: usize, place: usize) {
        let Cells { cells, live } = &mut *self.cells;
        let last = passes[place].from == NONE;
        let from = if last { 0 } else { passes[place].from as usize };
        let columns = self.matrix.columns(&multiples[place]);
        if !last && from == columns.len() {
            return;
        }
        let mut rows = [&[][..]; GROUP];
        let mut factors = [0; GROUP];
        let mut count = 0;
        let mut next = place as u32;
        while next != NONE {
            if live[base + next as usize] {
                rows[count] = &self.members.tail::<SmallField>(multiples[next as usize].member as usize)[from..];
                factors[count] = base as u32 + next;
                count += 1;
            }
            next = passes[next as usize].previous;
        }
        self.field.modulus.add_multiples(cells, &columns[from..], &rows[..count], &factors[..count]);
        if last {
            for &cell in &factors[..count] {
                cells[cell as usize] = Residues::default();
                live[cell as usize] = false;
            }
        }
    }

    /// Clears the columns below `end` that have a pivot, and takes the rest.
    fn eliminate(&mut self, end: usize) -> Result<Strip, Error> {
        let matrix = self.matrix;
        let modulus = self.field.modulus;
        let passes = &self.schedule.pivots;
        modulus.compiled(
            #[inline(always)]
            || {
                for column in (matrix.free..end).rev() {
                    self.cancel.check()?;
                    self.cells.live[column] = modulus.negate(&mut self.cells.cells[column]);
                    self.pass(&matrix.pivots, passes, matrix.free, column - matrix.free);
                }
                Ok(())
            },
        )?;
        Ok(Strip::drain(&modulus, &mut self.cells.cells[..matrix.free]))
    }

    /// The remainders of up to sixteen rows, or of their tails alone.
    pub fn rows(&mut self, rows: &[Multiple], with_leads: bool) -> Result<Strip, Error> {
        let mut end = 0;
        for (lane, row) in rows.iter().enumerate() {
            let terms = self.matrix.columns(row).iter().zip(self.members.tail::<SmallField>(row.member as usize));
            for (&column, &coefficient) in terms.chain(with_leads.then_some((&row.lead, &1))) {
                self.cells.cells[column as usize].0[lane] = coefficient.into();
                end = end.max(column as usize + 1);
            }
        }
        self.eliminate(end)
    }

    /// The remainders of sixteen random combinations of those rows whose group is `chosen`.
    pub fn combinations(&mut self, random: &mut Random, chosen: impl Fn(u32) -> bool) -> Result<Strip, Error> {
        let matrix = self.matrix;
        let passes = &self.schedule.rows;
        let width = self.matrix.width();
        for (place, row) in matrix.rows.iter().enumerate().rev().filter(|(place, _)| chosen(passes[*place].group)) {
            self.cancel.check()?;
            let factors = Residues(std::array::from_fn(|_| random.below(self.field.prime as usize) as u64));
            let sums = self.cells.cells[row.lead as usize].0.iter_mut().zip(factors.0);
            sums.for_each(|(sum, factor)| *sum = self.field.modulus.fold(*sum + factor));
            self.cells.cells[width + place] = factors;
            self.cells.live[width + place] = true;
            self.pass(&matrix.rows, passes, width, place);
        }
        self.eliminate(width)
    }
}
