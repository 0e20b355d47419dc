//! Finding those of some monomials that divide a given one, 256 candidates at a time.

use crate::monomial::divides;

/// From this exponent on, the table tells only eight apart between one power of two and the next.
const COARSE: u32 = 64;

/// The entry for an exponent. It never falls as the exponent grows.
#[inline]
fn level(exponent: u32) -> u32 {
    if exponent < COARSE { exponent } else { COARSE - 56 + 8 * exponent.ilog2() + (exponent >> (exponent.ilog2() - 3)) }
}

/// The monomials of a page.
const PAGE: usize = 256;

/// Some of those.
type Set = [u64; PAGE / 64];

#[derive(Default)]
pub struct Divisors {
    length: usize,
    /// One after another.
    monomials: Vec<u32>,
    /// For each place in a monomial, the greatest exponent for which there is room.
    room: Vec<u32>,
    /// For each variable that occurs: its place in a monomial, its first entry in a page, and its last level there.
    variables: Vec<(usize, usize, u32)>,
    /// For each variable and level, a page has the set of those with no greater level.
    pages: Vec<Vec<Set>>,
    /// Whether each exponent has a level of its own.
    exact: bool,
}

impl Divisors {
    pub fn new(monomials: Vec<&[u32]>) -> Divisors {
        let mut room = vec![0; monomials.first().map_or(0, |monomial| monomial.len())];
        monomials.iter().for_each(|m| room.iter_mut().zip(*m).for_each(|(greatest, &e)| *greatest = e.max(*greatest)));
        let mut divisors = Divisors { length: monomials.len(), monomials: monomials.concat(), room, ..Self::default() };
        divisors.build();
        divisors
    }

    #[inline]
    pub fn get(&self, place: usize) -> &[u32] {
        &self.monomials[place * self.room.len()..][..self.room.len()]
    }

    fn build(&mut self) {
        let mut entries = 0;
        self.variables.clear();
        for (variable, &greatest) in self.room.iter().enumerate().skip(1).filter(|room| *room.1 > 0) {
            self.variables.push((variable, entries, level(greatest)));
            entries += level(greatest) as usize + 1;
        }
        self.exact = self.room.iter().skip(1).all(|&greatest| greatest < COARSE);
        self.pages = (0..self.length.div_ceil(PAGE)).map(|number| self.page(number)).collect();
    }

    fn entries(&self) -> usize {
        self.variables.last().map_or(0, |&(_, start, last)| start + last as usize + 1)
    }

    fn page(&self, number: usize) -> Vec<Set> {
        let mut page = vec![Set::default(); self.entries()];
        for &(variable, start, last) in &self.variables {
            for place in PAGE * number..self.length.min(PAGE * number + PAGE) {
                page[start + level(self.get(place)[variable]) as usize][place % PAGE / 64] |= 1 << (place % 64);
            }
            for entry in start..start + last as usize {
                page[entry + 1] = std::array::from_fn(|k| page[entry][k] | page[entry + 1][k]);
            }
        }
        page
    }

    /// Adds a last monomial.
    pub fn push(&mut self, monomial: &[u32]) {
        let place = self.length;
        self.length += 1;
        self.monomials.extend_from_slice(monomial);
        self.room.resize(monomial.len(), 0);
        if !divides(&monomial[1..], &self.room[1..]) {
            let short = self.room.iter_mut().zip(monomial).filter(|(room, e)| **room < **e);
            short.for_each(|(room, &e)| *room = e + e / 2);
            return self.build();
        }
        if place.is_multiple_of(PAGE) {
            self.pages.push(vec![Set::default(); self.entries()]);
        }
        let page = &mut self.pages[place / PAGE];
        for &(variable, start, last) in &self.variables {
            let sets = &mut page[start + level(monomial[variable]) as usize..=start + last as usize];
            sets.iter_mut().for_each(|set| set[place % PAGE / 64] |= 1 << (place % 64));
        }
    }

    /// Those in a page whose levels are no greater than the monomial's.
    #[inline(always)]
    fn candidates(&self, page: &[Set], monomial: &[u32]) -> Set {
        let mut all = [u64::MAX; PAGE / 64];
        for &(variable, start, last) in &self.variables {
            let level = if self.exact { monomial[variable] } else { level(monomial[variable]) };
            let set = &page[start + level.min(last) as usize];
            all = std::array::from_fn(|k| all[k] & set[k]);
        }
        all
    }

    /// The place of the first divisor, from `start` on, that is `accepted`.
    #[inline]
    pub fn find(&self, start: usize, monomial: &[u32], mut accepted: impl FnMut(usize) -> bool) -> Option<usize> {
        for number in start / PAGE..self.pages.len() {
            for (word, mut bits) in self.candidates(&self.pages[number], monomial).into_iter().enumerate() {
                while bits != 0 {
                    let place = PAGE * number + 64 * word + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    if (start..self.length).contains(&place)
                        && (self.exact || divides(self.get(place), monomial))
                        && accepted(place)
                    {
                        return Some(place);
                    }
                }
            }
        }
        None
    }

    #[inline]
    pub fn first(&self, monomial: &[u32]) -> Option<usize> {
        self.find(0, monomial, |_| true)
    }
}
