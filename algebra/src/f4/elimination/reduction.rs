//! The linear algebra of one round, cut into items that any thread or process can take.
//!
//! An item reduces some rows by the known pivots, and one gatherer brings the remainders to echelon form. Most rows of
//! F4 reduce to zero, so we may reduce random combinations instead, until enough of those do (Monagan and Pearce, "A
//! compact parallel implementation of F4").

use std::panic::RefUnwindSafe;
use std::sync::{Arc, Mutex, PoisonError};

use super::echelon::{Form, Remainders};
use super::lanes::{Cells, Schedule, Sweep};
use super::sparse::{Accumulator, Echelon};
use crate::f4::packed::batch::{Batch, Members, Row};
use crate::f4::preprocessing::matrix::{Matrix, Multiple};
use crate::field::{Arithmetic, Ground, SmallField, with_field};
use crate::polynomial::Order;
use crate::vector::LANES;
use crate::{Cancel, Error, Int, Random};

/// A matrix misses a pivot with probability below 2 to minus this, so a run of up to 2²⁰ matrices stays below 2⁻⁶⁰.
const CONFIDENCE: usize = 84;
/// Rows with fewer terms on average stay sparse under reduction, and combining them would only make them dense.
const SHORT: usize = 6;
/// The rows of an item, if they are short.
const SHORT_BATCH: usize = 512;
/// While new pivots abound, a combination has only one in so many rows.
pub const SHARE: u32 = 6;

/// Work that depends on the matrix alone. Its number tells the rows, or the random choices.
#[derive(Clone, Copy)]
pub enum Item {
    Rows(usize),
    SomeCombined(usize),
    AllCombined(usize),
}

impl Item {
    pub fn encode(self) -> u64 {
        match self {
            Item::Rows(number) => 3 * number as u64,
            Item::SomeCombined(number) => 3 * number as u64 + 1,
            Item::AllCombined(number) => 3 * number as u64 + 2,
        }
    }

    pub fn decode(code: u64) -> Item {
        [Item::Rows, Item::SomeCombined, Item::AllCombined][(code % 3) as usize]((code / 3) as usize)
    }
}

/// The steps on a matrix that depend on its field. All else in F4 is the same code for every field.
pub trait RowField: Send + Sync + RefUnwindSafe {
    fn characteristic(&self) -> Int;
    /// See [`Arithmetic::as_small`].
    fn as_small(&self) -> Option<&SmallField>;
    /// See [`Arithmetic::entropy`].
    fn entropy(&self) -> usize;
    /// Does an item without vector lanes.
    fn one_by_one(
        &self,
        reduction: &Reduction,
        item: Item,
        with_leads: bool,
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Remainders, Error>;
    /// An empty echelon form for what that leaves.
    fn echelon(&self, width: usize) -> Box<dyn Form>;
    /// The rows of a matrix, with their tails reduced.
    fn with_reduced_tails(&self, reduction: &Reduction, order: &Order, cancel: &Cancel) -> Result<Batch, Error>;
}

struct RowsOver<A>(A);

// A field is never changed, so no panic can leave it half done.
impl<A> RefUnwindSafe for RowsOver<A> {}

pub fn row_field<A: Arithmetic>(field: &A) -> Arc<dyn RowField> {
    Arc::new(RowsOver(field.clone()))
}

impl Ground {
    pub fn rows(&self) -> Arc<dyn RowField> {
        with_field!(self, field => row_field(field))
    }
}

impl<A: Arithmetic> RowField for RowsOver<A> {
    fn characteristic(&self) -> Int {
        self.0.characteristic()
    }

    fn as_small(&self) -> Option<&SmallField> {
        self.0.as_small()
    }

    fn entropy(&self) -> usize {
        self.0.entropy()
    }

    fn one_by_one(
        &self,
        reduction: &Reduction,
        item: Item,
        with_leads: bool,
        random: &mut Random,
        cancel: &Cancel,
    ) -> Result<Remainders, Error> {
        let field = &self.0;
        let matrix = &*reduction.matrix;
        let one = [field.one()];
        let mut accumulator = Accumulator::new(field, matrix.width());
        let tail =
            |multiple: &Multiple| (matrix.columns(multiple), reduction.members.tail::<A>(multiple.member as usize));
        let mut remainder = |rows: &mut dyn Iterator<Item = (A::Element, &Multiple)>| {
            for (factor, row) in rows {
                cancel.check()?;
                accumulator.add(&factor, tail(row).0, tail(row).1);
                accumulator.add(&factor, &[row.lead][..usize::from(with_leads)], &one);
            }
            let rest = accumulator.reduce(|column| matrix.pivot(column).map(tail), cancel)?;
            Ok((rest.columns, A::wrap(rest.coefficients)))
        };
        let share = |number: usize, share: usize| matrix.rows.iter().skip(number % share).step_by(share);
        let rows: Result<_, Error> = match item {
            Item::Rows(number) => (reduction.batch(number).unwrap_or_default().iter())
                .map(|row| remainder(&mut [(field.one(), row)].into_iter()))
                .collect(),
            Item::SomeCombined(number) | Item::AllCombined(number) => {
                let rows = share(number, if matches!(item, Item::AllCombined(_)) { 1 } else { SHARE as usize });
                remainder(&mut rows.map(|row| (field.sample(random), row))).map(|row| vec![row])
            }
        };
        rows.map(Remainders::Rows)
    }

    fn echelon(&self, width: usize) -> Box<dyn Form> {
        Box::new(Echelon::new(&self.0, width))
    }

    fn with_reduced_tails(&self, reduction: &Reduction, order: &Order, cancel: &Cancel) -> Result<Batch, Error> {
        let Reduction { matrix, members, .. } = reduction;
        let leads = matrix.rows.iter().map(|row| members.shape(row.member as usize).lead.clone());
        let polynomials = leads.zip(reduction.remainders::<A>(false, cancel)?).collect();
        Ok(Batch::pack::<A>(members.batches[0].variables, order, &matrix.monomials, polynomials))
    }
}

/// A matrix with its coefficients.
pub struct Reduction {
    pub field: Arc<dyn RowField>,
    pub matrix: Arc<Matrix>,
    pub members: Members,
    /// If rows are reduced in vector lanes.
    pub schedule: Option<Schedule>,
    spare: Mutex<Vec<Cells>>,
    pub rows_per_item: usize,
    /// If rows are combined: the seed, and the zeros that end the search.
    pub chance: Option<(u64, usize)>,
}

impl Reduction {
    /// Random combinations are used only if there is a `seed` for them.
    pub fn new(field: &Arc<dyn RowField>, matrix: Arc<Matrix>, members: Members, seed: Option<u64>) -> Reduction {
        let rows = matrix.rows.len();
        let members = Members { products: Arc::clone(&matrix.products), ..members };
        let short = matrix.entries() < SHORT * (rows + matrix.pivots.len());
        let schedule = (field.as_small().is_some() && !short && rows > 1).then(|| Schedule::new(&matrix));
        let at_once = if schedule.is_some() { LANES } else { 1 };
        let entropy = field.entropy();
        let zeros = CONFIDENCE.div_ceil(entropy.max(1));
        let chance = seed.filter(|_| !short && entropy > 0 && rows > 2 * (at_once + zeros)).map(|seed| (seed, zeros));
        let rows_per_item = if short { SHORT_BATCH } else { at_once };
        Reduction { field: field.clone(), matrix, members, schedule, spare: Mutex::default(), rows_per_item, chance }
    }

    /// Roughly that of a product, in products of words.
    pub fn cost(&self) -> usize {
        if self.field.as_small().is_some() { 1 } else { 16 }
    }

    pub fn batch(&self, number: usize) -> Option<&[Multiple]> {
        self.matrix.rows.chunks(self.rows_per_item).nth(number)
    }

    pub fn work(&self, item: u64, cancel: &Cancel) -> Result<Remainders, Error> {
        self.reduce(Item::decode(item), true, cancel)
    }

    fn reduce(&self, item: Item, with_leads: bool, cancel: &Cancel) -> Result<Remainders, Error> {
        let mut random = Random::new(Random::new(self.chance.unwrap_or_default().0).word() ^ item.encode());
        let (Some(schedule), Some(field)) = (&self.schedule, self.field.as_small()) else {
            return self.field.one_by_one(self, item, with_leads, &mut random, cancel);
        };
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let found = spare().pop();
        let mut cells = found.unwrap_or_else(|| Cells::new(&self.matrix));
        let mut sweep =
            Sweep { field, matrix: &self.matrix, schedule, members: &self.members, cells: &mut cells, cancel };
        let strip = match item {
            Item::Rows(number) => sweep.rows(self.batch(number).unwrap_or_default(), with_leads),
            Item::SomeCombined(number) => {
                sweep.combinations(&mut random, |group| (group + number as u32).is_multiple_of(SHARE))
            }
            Item::AllCombined(_) => sweep.combinations(&mut random, |_| true),
        }?;
        spare().push(cells);
        Ok(Remainders::Strip(strip))
    }

    /// The remainder of each row, or of its tail alone. `A` is the field's type.
    pub fn remainders<A: Arithmetic>(&self, with_leads: bool, cancel: &Cancel) -> Result<Vec<Row<A::Element>>, Error> {
        let mut all = Vec::new();
        for (number, rows) in self.matrix.rows.chunks(self.rows_per_item).enumerate() {
            let rows = match self.reduce(Item::Rows(number), with_leads, cancel)? {
                Remainders::Rows(rows) => rows,
                Remainders::Strip(strip) => (strip.into_rows(rows.len()).into_iter())
                    .map(|row| (row.columns, SmallField::wrap(row.coefficients)))
                    .collect(),
            };
            all.extend(rows.into_iter().map(|(columns, c)| Row { columns, coefficients: A::view(&c).to_vec() }));
        }
        Ok(all)
    }

    /// Whether the rows in one of so many parts all reduce to zero.
    pub fn vanishes(&self, part: usize, parts: usize, cancel: &Cancel) -> Result<bool, Error> {
        for number in (part..self.matrix.rows.len().div_ceil(self.rows_per_item)).step_by(parts) {
            let zero = match self.reduce(Item::Rows(number), true, cancel)? {
                Remainders::Strip(strip) => strip.columns.is_empty(),
                Remainders::Rows(rows) => rows.iter().all(|row| row.0.is_empty()),
            };
            if !zero {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
