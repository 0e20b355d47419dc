//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases"): all pairs of least degree, as one matrix.
//!
//! The polynomials of one round tend to have the same monomials. They then share one list of them, so a multiplier is
//! applied to that list once, and all the rows that it gives share their column numbers.

use foldhash::HashMap;

use super::arithmetic::{Arithmetic, Element};
use super::monomials::{Id, Monomials};
use super::reduction::{Matrix, MatrixRow, Row, Sweep, Tail, echelonise};
use super::{Basis, Terms};
use crate::field::Field;
use crate::groebner::pairs::{Pairs, divides, support};
use crate::polynomial::{MAX_DEGREE, Order, Polynomial};
use crate::{Cancel, Error, Int, Random};

const ABSENT: u32 = u32::MAX;
/// The percentage of nonzero coefficients from which a polynomial uses its round's list of monomials.
const SHARED_DENSITY: usize = 50;

/// A monic polynomial. Its tail has the first monomials of a support, which ascends; some coefficients may be zero.
struct Member<E> {
    lead: Id,
    support: usize,
    tail: Vec<E>,
}

/// A multiple of a member: its place, its leading monomial, and the place of its shifted support.
#[derive(Clone, Copy)]
struct Multiple {
    member: usize,
    lead: Id,
    shifted: usize,
}

/// The rows of a matrix while they are gathered.
#[derive(Default)]
struct Gathering {
    /// The monomials met; sorted at the end.
    columns: Vec<Id>,
    /// Supports times multipliers, as monomials and at the end as columns.
    shifted: Vec<Vec<u32>>,
    known: HashMap<(usize, Id), usize>,
    pivots: HashMap<Id, Multiple>,
    rows: Vec<Multiple>,
}

pub struct Engine<'a, A: Arithmetic> {
    field: &'a A,
    order: &'a Order,
    cancel: &'a Cancel,
    monomials: Monomials,
    supports: Vec<Vec<Id>>,
    /// The generators, and then the basis, whose places in `pairs` are smaller by `generators`.
    members: Vec<Member<Element<A>>>,
    generators: usize,
    pairs: Pairs,
    /// For each monomial, its column in the present matrix.
    column_of: Vec<u32>,
    by_chance: bool,
}

/// The reduced basis of the ideal of `generators`, whose coefficients are not zero.
pub fn reduced_basis<A: Arithmetic>(
    field: &A,
    variables: usize,
    order: &Order,
    generators: &[Polynomial<Element<A>>],
    mut random: Option<&mut Random>,
    cancel: &Cancel,
) -> Result<Basis<Element<A>>, Error> {
    let mut engine = Engine {
        field,
        order,
        cancel,
        monomials: Monomials::new(variables),
        supports: Vec::new(),
        members: Vec::new(),
        generators: 0,
        pairs: Pairs::new(order.clone()),
        column_of: Vec::new(),
        by_chance: false,
    };
    let mut waiting = Vec::new();
    for f in generators.iter().filter(|f| !f.is_empty()) {
        waiting.push((f.degree(), engine.members.len()));
        engine.add_generator(f)?;
    }
    waiting.sort_unstable_by(|a, b| b.cmp(a));
    while let Some(sugar) = [engine.pairs.next_sugar(), waiting.last().map(|next| next.0)].into_iter().flatten().min() {
        let mut gathering = engine.select(sugar)?;
        while let Some((_, member)) = waiting.pop_if(|next| next.0 == sugar) {
            let row = engine.multiple(&mut gathering, member, engine.members[member].lead)?;
            gathering.rows.push(row);
        }
        engine.round(gathering, sugar, random.as_deref_mut())?;
        if engine.pairs.leads.last().is_some_and(|lead| lead.monomial[0] == 0) {
            break;
        }
    }
    engine.interreduce()
}

impl<A: Arithmetic> Engine<'_, A> {
    fn add_generator(&mut self, f: &Polynomial<Element<A>>) -> Result<(), Error> {
        let mut terms: Vec<_> = (0..f.len()).map(|i| f.term(i)).collect();
        terms.sort_by(|a, b| self.order.compare(a.1, b.1));
        let (&(lead, monomial), tail) = terms.split_last().expect("the polynomial is not zero");
        let inverse = self.field.inverse(lead).ok_or(Error::Composite)?;
        self.supports.push(tail.iter().map(|term| self.monomials.intern(term.1)).collect());
        let tail = tail.iter().map(|term| self.field.mul(term.0, &inverse)).collect();
        self.members.push(Member { lead: self.monomials.intern(monomial), support: self.supports.len() - 1, tail });
        self.generators += 1;
        Ok(())
    }

    #[inline]
    fn meet(&mut self, columns: &mut Vec<Id>, monomial: Id) {
        if self.column_of.len() <= monomial as usize {
            self.column_of.resize(self.monomials.len(), ABSENT);
        }
        if std::mem::replace(&mut self.column_of[monomial as usize], 0) == ABSENT {
            columns.push(monomial);
        }
    }

    /// The multiple of `member` with this leading monomial.
    fn multiple(&mut self, gathering: &mut Gathering, member: usize, lead: Id) -> Result<Multiple, Error> {
        let (support, length) = (self.members[member].support, self.members[member].tail.len());
        let multiplier = self.monomials.quotient(lead, self.members[member].lead);
        let shifted = *gathering.known.entry((support, multiplier)).or_insert(gathering.shifted.len());
        gathering.shifted.resize_with(gathering.shifted.len().max(shifted + 1), Vec::new);
        let list = &mut gathering.shifted[shifted];
        list.reserve_exact(length.saturating_sub(list.len()));
        for place in list.len()..length {
            let product = self.monomials.product(self.supports[support][place], multiplier)?;
            list.push(product);
            self.meet(&mut gathering.columns, product);
        }
        self.meet(&mut gathering.columns, lead);
        Ok(Multiple { member, lead, shifted })
    }

    /// The halves of the pairs of this sugar. For each least common multiple, the shortest serves as its pivot.
    fn select(&mut self, sugar: u32) -> Result<Gathering, Error> {
        let (mut gathering, mut halves) = (Gathering::default(), Vec::new());
        while let Some(pair) = (self.pairs.next_sugar() == Some(sugar)).then(|| self.pairs.pop()).flatten() {
            if pair.sugar > MAX_DEGREE {
                return Err(Error::Degree);
            }
            let lcm = self.monomials.intern(&pair.lcm);
            halves.extend(
                [pair.first, pair.second].map(|i| i + self.generators).map(|i| (lcm, self.members[i].tail.len(), i)),
            );
        }
        halves.sort_unstable();
        halves.dedup();
        for (lcm, _, member) in halves {
            let multiple = self.multiple(&mut gathering, member, lcm)?;
            if gathering.pivots.entry(lcm).or_insert(multiple).member != member {
                gathering.rows.push(multiple);
            }
        }
        Ok(gathering)
    }

    /// Symbolic preprocessing: finds a pivot for every monomial that has one, and numbers the columns.
    fn complete(&mut self, gathering: &mut Gathering) -> Result<(), Error> {
        let leads = self.pairs.leads.iter().enumerate().filter(|(_, lead)| !lead.redundant);
        // The oldest reducer is tried first: it is short, and its multiples fall into large families.
        let reducers: Vec<(u64, usize)> = leads.map(|(place, lead)| (lead.support, place)).collect();
        let mut next = 0;
        while let Some(&id) = gathering.columns.get(next) {
            self.cancel.check()?;
            next += 1;
            let (monomial, leads) = (self.monomials.get(id), &self.pairs.leads);
            let absent = !support(monomial);
            let reducer =
                reducers.iter().find(|&&(mask, place)| mask & absent == 0 && divides(&leads[place].monomial, monomial));
            if let Some(&(_, place)) = reducer.filter(|_| !gathering.pivots.contains_key(&id)) {
                let multiple = self.multiple(gathering, self.generators + place, id)?;
                gathering.pivots.insert(id, multiple);
            }
        }
        gathering.columns.sort_unstable_by(|&a, &b| self.order.compare(self.monomials.get(a), self.monomials.get(b)));
        gathering.columns.iter().zip(0..).for_each(|(&id, column)| self.column_of[id as usize] = column);
        gathering.shifted.iter_mut().flatten().for_each(|entry| *entry = self.column_of[*entry as usize]);
        Ok(())
    }

    fn matrix<'m>(&'m self, gathering: &'m Gathering) -> Matrix<'m, Element<A>> {
        let row = |multiple: &Multiple| {
            let coefficients = &self.members[multiple.member].tail;
            let row = Row { columns: &gathering.shifted[multiple.shifted][..coefficients.len()], coefficients };
            MatrixRow { row, family: multiple.shifted }
        };
        let mut families = vec![0; gathering.shifted.len()];
        gathering.pivots.values().chain(&gathering.rows).for_each(|multiple| families[multiple.shifted] += 1);
        Matrix {
            families,
            pivots: gathering.columns.iter().map(|id| gathering.pivots.get(id).map(row)).collect(),
            rows: gathering
                .rows
                .iter()
                .map(|multiple| (self.column_of[multiple.lead as usize], row(multiple)))
                .collect(),
        }
    }

    fn round(&mut self, mut gathering: Gathering, sugar: u32, random: Option<&mut Random>) -> Result<(), Error> {
        self.complete(&mut gathering)?;
        let echelon = echelonise(self.field, &self.matrix(&gathering), random, self.cancel)?;
        self.by_chance |= echelon.by_chance;
        gathering.columns.iter().for_each(|&id| self.column_of[id as usize] = ABSENT);
        let monomial = |column: u32| gathering.columns[echelon.free[column as usize] as usize];
        let in_tails = echelon.pivots.iter().flatten().flat_map(|tail| &tail.columns);
        let (used, places) = renumber(echelon.free.len(), in_tails);
        let shared = self.supports.len();
        self.supports.push(used.into_iter().map(monomial).collect());
        // The greatest first, so that one whose lead is a multiple of another's is marked redundant.
        for (lead, tail) in echelon.pivots.into_iter().enumerate().rev().filter_map(|(lead, tail)| Some((lead, tail?)))
        {
            let (lead, length) =
                (monomial(lead as u32), tail.columns.last().map_or(0, |&last| places[last as usize] as usize + 1));
            let member = if 100 * tail.columns.len() >= SHARED_DENSITY * length {
                let mut dense = vec![self.field.integer(&Int::ZERO); length];
                tail.columns
                    .iter()
                    .zip(tail.coefficients)
                    .for_each(|(&column, c)| dense[places[column as usize] as usize] = c);
                Member { lead, support: shared, tail: dense }
            } else {
                self.supports.push(tail.columns.into_iter().map(monomial).collect());
                Member { lead, support: self.supports.len() - 1, tail: tail.coefficients }
            };
            self.members.push(member);
            let lead = self.monomials.get(lead);
            // In a graded order the true degree is the better guide.
            self.pairs.insert(lead, if *self.order == Order::Grevlex { lead[0] } else { sugar.max(lead[0]) });
        }
        Ok(())
    }

    fn interreduce(mut self) -> Result<Basis<Element<A>>, Error> {
        let (mut gathering, field) = (Gathering::default(), self.field);
        for member in self.generators..self.members.len() {
            if !self.pairs.leads[member - self.generators].redundant {
                let row = self.multiple(&mut gathering, member, self.members[member].lead)?;
                gathering.rows.push(row);
            }
        }
        self.complete(&mut gathering)?;
        let mut matrix = self.matrix(&gathering);
        matrix.rows.sort_unstable_by_key(|row| row.0);
        let (mut sweep, one, mut polynomials) = (Sweep::new(field, matrix.pivots.len()), field.one(), Vec::new());
        for batch in matrix.rows.chunks(A::ROWS) {
            let end = batch[batch.len() - 1].0 as usize;
            batch.iter().enumerate().for_each(|(place, row)| sweep.add(place, &one, row.1.row.again()));
            sweep.eliminate(
                end,
                |column| matrix.pivots[column].as_ref().map(|pivot| pivot.row.again()),
                self.cancel,
            )?;
            polynomials.extend(batch.iter().zip(sweep.take(batch.len(), end)).map(|(row, tail)| (row.0, tail)));
        }
        let monomial = |column: u32| self.monomials.get(gathering.columns[column as usize])[1..].to_vec();
        Ok(assemble(polynomials, gathering.columns.len(), monomial, one, self.by_chance))
    }
}

/// The distinct `columns`, ascending, and for each column below `width` its place among them.
fn renumber<'c>(width: usize, columns: impl Iterator<Item = &'c u32>) -> (Vec<u32>, Vec<u32>) {
    let mut places = vec![ABSENT; width];
    columns.for_each(|&column| places[column as usize] = 0);
    let used: Vec<u32> = (0..width as u32).filter(|&column| places[column as usize] == 0).collect();
    used.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
    (used, places)
}

/// The basis with these leading columns and tails, which keeps only the monomials that it uses.
pub fn assemble<E: Clone>(
    polynomials: Vec<(u32, Tail<E>)>,
    width: usize,
    monomial: impl Fn(u32) -> Vec<u32>,
    one: E,
    by_chance: bool,
) -> Basis<E> {
    let (used, places) = renumber(width, polynomials.iter().flat_map(|(lead, tail)| tail.columns.iter().chain([lead])));
    let terms = |(lead, mut tail): (u32, Tail<E>)| {
        tail.push(lead as usize, one.clone());
        tail.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        tail.columns.shrink_to_fit();
        tail.coefficients.shrink_to_fit();
        Terms { monomials: tail.columns, coefficients: tail.coefficients }
    };
    Basis {
        polynomials: polynomials.into_iter().map(terms).collect(),
        monomials: used.into_iter().map(monomial).collect(),
        by_chance,
    }
}
