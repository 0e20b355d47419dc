//! Symbolic preprocessing: the columns of a matrix, and a pivot for each that a leading monomial divides.
//!
//! A matrix has no coefficients. Its rows are multiples of members, and use theirs. Only a product of variables that
//! do not commute brings its own.

use std::sync::Arc;

use foldhash::HashMap;

use super::products::Multiplier;
use super::request::Request;
use crate::f4::packed::batch::Members;
use crate::f4::packed::divisors::Divisors;
use crate::f4::packed::monomials::Monomials;
use crate::field::coefficients::Coefficients;
use crate::polynomial::{MAX_DEGREE, Order};
use crate::{Cancel, Error};

/// The entries after which the pace is told, where a column counts for 32.
const REPORTED: usize = 1 << 16;

/// A multiple of a member.
#[derive(Clone, Copy)]
pub struct Multiple {
    pub member: u32,
    /// The column of its leading one.
    pub lead: u32,
    /// Its tail has the first `length` columns of this list, which other multiples may share.
    pub list: u32,
    pub length: u32,
}

/// The free columns come first, and then those with a pivot; either kind by ascending monomial.
pub struct Matrix {
    pub lists: Vec<Vec<u32>>,
    pub pivots: Vec<Multiple>,
    /// In the order of the request.
    pub rows: Vec<Multiple>,
    /// The columns of the request's pivots.
    given: Vec<u32>,
    /// The number of free columns, and their monomials one after another.
    pub free: usize,
    pub monomials: Vec<u32>,
    /// See [`Members::products`].
    pub products: Arc<Vec<Coefficients>>,
}

/// What a matrix has gained in the making: columns, and entries whose columns were looked up.
#[derive(Clone, Copy)]
pub struct Growth {
    pub columns: u64,
    pub entries: u64,
}

/// Hears of that at fixed points, and may stop the work by an error.
pub type Pace<'a> = &'a mut dyn FnMut(Growth) -> Result<(), Error>;

/// The products on one side, and the numbers that their monomials have in a matrix.
type Translated = (Box<dyn Multiplier + Send>, Vec<u32>);

struct Builder<'a> {
    members: &'a Members,
    table: Monomials,
    /// For each batch that has been used: the keys of its monomials.
    keys: Vec<Vec<u64>>,
    /// Whether a tail may exceed the degree of its lead.
    ungraded: bool,
    lists: Vec<Vec<u32>>,
    /// The shared lists, by their batch and first column, which tells the multiplier.
    shared: HashMap<(usize, u32), u32>,
    multiplier: Vec<u32>,
    /// The algebra's own side, and the opposite one.
    sides: [Option<Translated>; 2],
    products: Vec<Coefficients>,
    /// The columns that the pace has heard of, and the entries that it has not.
    reported: usize,
    entries: usize,
    pace: Pace<'a>,
    cancel: &'a Cancel,
}

impl Builder<'_> {
    /// Reports the growth, if there is at least so much.
    #[inline]
    fn report(&mut self, least: usize) -> Result<(), Error> {
        let columns = self.table.len() - self.reported;
        if 32 * columns + self.entries < least {
            return Ok(());
        }
        self.reported += columns;
        (self.pace)(Growth { columns: columns as u64, entries: std::mem::take(&mut self.entries) as u64 })
    }

    fn requested(&mut self, multiples: &[(usize, Vec<u32>)], opposite: bool) -> Result<Option<Vec<Multiple>>, Error> {
        let multiple = |(member, lead): &(usize, Vec<u32>)| match self.table.holds(lead[0]) {
            true => {
                self.report(REPORTED)?;
                let lead = self.table.intern(lead);
                self.product(*member, lead, opposite)
            }
            false => Ok(None),
        };
        multiples.iter().map(multiple).collect()
    }

    /// Like [`Builder::multiple`], in any algebra.
    fn product(&mut self, member: usize, lead: u32, opposite: bool) -> Result<Option<Multiple>, Error> {
        let Builder { members, table, sides, multiplier, .. } = self;
        let Some((products, numbers)) = &mut sides[usize::from(opposite)] else {
            return Ok(self.multiple(member, lead));
        };
        multiplier.clear();
        multiplier.extend(table.get(lead).iter().zip(&members.shape(member).lead).map(|(a, b)| a - b));
        if products.is_plain(multiplier) {
            return Ok(self.multiple(member, lead));
        }
        let (mut columns, coefficients) = products.tail(members, member, table.get(lead), self.cancel)?;
        numbers.resize(columns.iter().fold(numbers.len(), |length, &own| length.max(own as usize + 1)), u32::MAX);
        for column in &mut columns {
            if numbers[*column as usize] == u32::MAX {
                if !table.holds(products.monomial(*column)[0]) {
                    return Ok(None);
                }
                numbers[*column as usize] = table.intern(products.monomial(*column));
            }
            *column = numbers[*column as usize];
        }
        let member = (members.len() + self.products.len()) as u32;
        let list = self.lists.len() as u32;
        let multiple = Multiple { member, lead, list, length: columns.len() as u32 };
        self.lists.push(columns);
        self.products.push(coefficients);
        Ok(Some(multiple))
    }

    /// `None` if a degree is too great for the table.
    fn multiple(&mut self, member: usize, lead: u32) -> Option<Multiple> {
        let Builder { members, table, keys, lists, multiplier, .. } = self;
        let (number, index) = members.places[member];
        let batch = &*members.batches[number];
        let keys = &mut keys[number];
        let shape = &batch.shapes[index];
        if keys.is_empty() {
            keys.extend(batch.monomials.chunks(batch.variables + 1).map(|monomial| table.key(monomial)));
        }
        multiplier.clear();
        multiplier.extend(table.get(lead).iter().zip(&shape.lead).map(|(a, b)| a - b));
        let shift = table.key(multiplier);
        let multiplier = &multiplier[..];
        let fits = |place: usize, table: &Monomials| {
            let degree = batch.monomial(place)[0] + multiplier[0];
            degree <= MAX_DEGREE && table.holds(degree)
        };
        let column = |place: usize, table: &mut Monomials| {
            let product = || batch.monomial(place).iter().zip(multiplier).map(|(a, b)| a + b);
            table.find(keys[place].wrapping_add(shift), product)
        };
        let mut list = lists.len() as u32;
        if shape.support.is_none() && shape.length > 0 && batch.len() > 1 {
            let first = fits(0, table).then(|| column(0, table))?;
            list = *self.shared.entry((number, first)).or_insert(list);
        }
        lists.resize_with(lists.len().max(list as usize + 1), Vec::new);
        let columns = &mut lists[list as usize];
        if self.ungraded && !(columns.len()..shape.length).all(|term| fits(shape.place(term), table)) {
            return None;
        }
        self.entries += shape.length.saturating_sub(columns.len());
        columns.reserve_exact(shape.length.saturating_sub(columns.len()));
        table.warm((columns.len()..shape.length).map(|term| keys[shape.place(term)].wrapping_add(shift)));
        columns.extend((columns.len()..shape.length).map(|term| column(shape.place(term), table)));
        Some(Multiple { member: member as u32, lead, list, length: shape.length as u32 })
    }

    fn build(mut self, request: &Request, order: &Order, cancel: &Cancel) -> Result<Option<Matrix>, Error> {
        let given = self.requested(&request.pivots, false)?;
        let rows = self.requested(&request.rows, false)?;
        let opposite = self.requested(&request.opposite, true)?;
        let (Some(given), Some(mut rows), Some(opposite)) = (given, rows, opposite) else {
            return Ok(None);
        };
        rows.extend(opposite);
        let leads = request.reducers.iter().map(|&member| &self.members.shape(member).lead[..]);
        let divisors = Divisors::new(leads.collect());
        let mut pivots = vec![None; self.table.len()];
        given.iter().for_each(|pivot| pivots[pivot.lead as usize] = Some(*pivot));
        let mut next = 0;
        while next < self.table.len() {
            if cancel.is_set() || request.max_columns.is_some_and(|limit| self.table.len() > limit) {
                return Err(Error::Cancelled);
            }
            self.report(REPORTED)?;
            pivots.resize(self.table.len(), None);
            if pivots[next].is_none()
                && let Some(place) = divisors.first(self.table.get(next as u32))
            {
                let Some(pivot) = self.product(request.reducers[place], next as u32, false)? else { return Ok(None) };
                pivots[next] = Some(pivot);
            }
            next += 1;
        }
        self.report(0)?;
        let (free, bound): (Vec<u32>, Vec<u32>) =
            self.table.ascending(order).into_iter().partition(|&id| pivots[id as usize].is_none());
        let mut columns = vec![0; self.table.len()];
        free.iter().chain(&bound).zip(0..).for_each(|(&id, column)| columns[id as usize] = column);
        let renumber = |id: &mut u32| *id = columns[*id as usize];
        let mut pivots: Vec<Multiple> = bound.iter().filter_map(|&id| pivots[id as usize]).collect();
        pivots.iter_mut().chain(&mut rows).for_each(|multiple| renumber(&mut multiple.lead));
        self.lists.iter_mut().for_each(|list| list.iter_mut().for_each(renumber));
        let mut monomials = Vec::new();
        free.iter().for_each(|&id| monomials.extend_from_slice(self.table.get(id)));
        let given = given.iter().map(|pivot| columns[pivot.lead as usize]).collect();
        Ok(Some(Matrix {
            lists: self.lists,
            pivots,
            rows,
            given,
            free: free.len(),
            monomials,
            products: Arc::new(self.products),
        }))
    }
}

impl Matrix {
    /// There is at least one batch of `members`.
    pub fn new(members: &Members, request: &Request, order: &Order, cancel: &Cancel) -> Result<Matrix, Error> {
        Matrix::paced(members, request, order, &mut |_| Ok(()), cancel)
    }

    pub fn paced(
        members: &Members,
        request: &Request,
        order: &Order,
        pace: Pace<'_>,
        cancel: &Cancel,
    ) -> Result<Matrix, Error> {
        if request.rows.iter().any(|row| row.1[0] > MAX_DEGREE) {
            return Err(Error::Degree);
        }
        let variables = members.batches[0].variables;
        for table in [Monomials::packed(variables, order), Monomials::wide(variables)] {
            let keys = vec![Vec::new(); members.batches.len()];
            let ungraded = *order != Order::Grevlex;
            let side = |opposite| {
                Ok::<_, Error>(request.multiplication.multiplier(variables, opposite)?.map(|side| (side, Vec::new())))
            };
            let sides = [side(false)?, if request.opposite.is_empty() { None } else { side(true)? }];
            let products = Vec::new();
            let builder = Builder {
                members,
                table,
                keys,
                ungraded,
                lists: Vec::new(),
                shared: HashMap::default(),
                multiplier: Vec::new(),
                sides,
                products,
                reported: 0,
                entries: 0,
                pace: &mut *pace,
                cancel,
            };
            if let Some(matrix) = builder.build(request, order, cancel)? {
                return Ok(matrix);
            }
        }
        Err(Error::Degree)
    }

    pub fn width(&self) -> usize {
        self.free + self.pivots.len()
    }

    #[inline]
    pub fn columns(&self, multiple: &Multiple) -> &[u32] {
        &self.lists[multiple.list as usize][..multiple.length as usize]
    }

    #[inline]
    pub fn pivot(&self, column: u32) -> Option<&Multiple> {
        self.pivots.get((column as usize).wrapping_sub(self.free))
    }

    pub fn entries(&self) -> usize {
        self.pivots.iter().chain(&self.rows).map(|multiple| multiple.length as usize + 1).sum()
    }

    /// What is left of this matrix's `request` if only these `rows` are to be reduced. The variables commute.
    pub fn narrowed(&self, request: &Request, rows: &[usize]) -> Request {
        let mut reached = vec![false; self.width()];
        let mut seen = vec![0; self.lists.len()];
        let mut reach = |multiple: &Multiple, reached: &mut [bool]| {
            let seen = &mut seen[multiple.list as usize];
            self.columns(multiple).iter().skip(*seen).chain([&multiple.lead]).for_each(|&c| reached[c as usize] = true);
            *seen = (*seen).max(multiple.length as usize);
        };
        rows.iter().for_each(|&row| reach(&self.rows[row], &mut reached));
        for pivot in self.pivots.iter().rev() {
            if reached[pivot.lead as usize] {
                reach(pivot, &mut reached);
            }
        }
        let pivots = request.pivots.iter().zip(&self.given).filter(|(_, column)| reached[**column as usize]);
        Request {
            rows: rows.iter().map(|&row| request.rows[row].clone()).collect(),
            pivots: pivots.map(|(pivot, _)| pivot.clone()).collect(),
            reducers: request.reducers.clone(),
            ..Request::default()
        }
    }
}
