//! Finding the first of some monomials that divides a given one, 64 candidates at a time.

use crate::monomial::divides;

/// Greater exponents are not told apart by the table.
const MAX_EXPONENT: u32 = 63;

pub struct Divisors<'a> {
    monomials: Vec<&'a [u32]>,
    /// For each variable that occurs: its place in a monomial, its first entry in a page, and its last exponent there.
    variables: Vec<(usize, usize, u32)>,
    /// A page for every 64 monomials. For each variable and exponent it has the set of those with no greater exponent.
    pages: Vec<Vec<u64>>,
    /// Whether no exponent was cut off.
    exact: bool,
}

impl<'a> Divisors<'a> {
    pub fn new(monomials: Vec<&'a [u32]>) -> Divisors<'a> {
        let mut variables = Vec::new();
        let mut entries = 0;
        let mut exact = true;
        for variable in 1..monomials.first().map_or(0, |monomial| monomial.len()) {
            let greatest = monomials.iter().map(|monomial| monomial[variable]).max().unwrap_or(0);
            if greatest > 0 {
                variables.push((variable, entries, greatest.min(MAX_EXPONENT)));
                entries += greatest.min(MAX_EXPONENT) as usize + 1;
                exact &= greatest <= MAX_EXPONENT;
            }
        }
        let page = |chunk: &[&[u32]]| {
            let mut page = vec![0u64; entries];
            for &(variable, start, last) in &variables {
                (chunk.iter().zip(0..)).for_each(|(m, bit)| page[start + m[variable].min(last) as usize] |= 1 << bit);
                (start..start + last as usize).for_each(|entry| page[entry + 1] |= page[entry]);
            }
            page
        };
        Divisors { pages: monomials.chunks(64).map(page).collect(), monomials, variables, exact }
    }

    #[inline]
    pub fn first(&self, monomial: &[u32]) -> Option<usize> {
        self.pages.iter().enumerate().find_map(|(number, page)| {
            let sets = self.variables.iter().map(|&(v, start, last)| page[start + monomial[v].min(last) as usize]);
            let places = crate::bitset::ones([sets.fold(u64::MAX, |all, set| all & set)]).map(|bit| 64 * number + bit);
            places.into_iter().find(|&place| self.exact || divides(self.monomials[place], monomial))
        })
    }
}
