//! Equations that share monomials, as a matrix with a column for each monomial.

use foldhash::HashMap;

use crate::field::Field;
use crate::polynomial::Over;

/// Equations are not joined into a matrix with more entries than this.
const MAX_ENTRIES: usize = 1 << 20;
/// So many monomials are compared in pairs.
const FEW: usize = 12;

/// Linear equations in Laurent monomials.
#[derive(Clone, Debug)]
pub struct Block<E> {
    pub monomials: Vec<Vec<i32>>,
    pub rows: Vec<Vec<E>>,
}

/// The `polynomials` in reduced blocks, joined wherever they share a monomial.
pub fn blocks<F: Field>(field: &F, polynomials: &[Over<F>]) -> Vec<Block<F::Element>> {
    let mut users: HashMap<&[u32], Vec<usize>> = HashMap::default();
    for (place, f) in polynomials.iter().enumerate() {
        f.terms().for_each(|term| users.entry(term.1).or_default().push(place));
    }
    let mut seen = vec![false; polynomials.len()];
    let mut blocks = Vec::new();
    for first in 0..polynomials.len() {
        let mut members = Vec::new();
        let mut width = 0;
        let mut reached = vec![first];
        while let Some(place) = reached.pop() {
            if !std::mem::replace(&mut seen[place], true) {
                members.push(&polynomials[place]);
                for others in polynomials[place].terms().filter_map(|term| users.remove(term.1)) {
                    width += 1;
                    reached.extend(others);
                }
            }
        }
        let size = if members.len() * width <= MAX_ENTRIES { members.len().max(1) } else { 1 };
        blocks.extend(members.chunks(size).map(|members| Block::new(field, members)));
    }
    blocks
}

impl<E: Clone> Block<E> {
    fn new<F: Field<Element = E>>(field: &F, polynomials: &[&Over<F>]) -> Block<E> {
        let mut monomials: Vec<&[u32]> = polynomials.iter().flat_map(|f| f.terms().map(|term| term.1)).collect();
        monomials.sort_unstable();
        monomials.dedup();
        let row = |f: &&Over<F>| {
            let mut row = vec![field.integer(&0.into()); monomials.len()];
            f.terms().for_each(|(c, monomial)| row[monomials.partition_point(|other| *other < monomial)] = c.clone());
            row
        };
        let rows = polynomials.iter().map(row).collect();
        let signed = |monomial: &&[u32]| monomial.iter().map(|&e| e as i32).collect();
        let mut block = Block { monomials: monomials.iter().map(signed).collect(), rows };
        block.reduce(field);
        block
    }

    /// The columns in which a row is not zero.
    pub fn terms<'a, F: Field<Element = E>>(
        &'a self,
        field: &'a F,
        row: usize,
    ) -> impl Iterator<Item = usize> + Clone + 'a {
        (0..self.monomials.len()).filter(move |&column| !field.is_zero(&self.rows[row][column]))
    }

    /// Only these columns, in this order.
    pub fn columns(&self, columns: &[usize]) -> Block<E> {
        let select = |row: &Vec<E>| columns.iter().map(|&column| row[column].clone()).collect();
        Block {
            monomials: columns.iter().map(|&column| self.monomials[column].clone()).collect(),
            rows: self.rows.iter().map(select).collect(),
        }
    }

    /// Goes to the reduced echelon form, up to the order and the scale of the rows.
    pub fn reduce<F: Field<Element = E>>(&mut self, field: &F) {
        eliminate(field, &mut self.rows);
    }

    /// Adds up the columns of equal monomials, and reduces. Returns false if there was nothing to do.
    pub fn merge<F: Field<Element = E>>(&mut self, field: &F) -> bool {
        let count = self.monomials.len();
        // Most substitutions make no two monomials equal, and among few that shows without sorting.
        if count <= FEW && (1..count).all(|column| !self.monomials[..column].contains(&self.monomials[column])) {
            return false;
        }
        let mut order = Vec::from_iter(0..count);
        order.sort_unstable_by_key(|&column| &self.monomials[column]);
        let classes = Vec::from_iter(order.chunk_by(|&a, &b| self.monomials[a] == self.monomials[b]));
        if classes.len() == count {
            return false;
        }
        for row in &mut self.rows {
            let sum =
                |class: &&[usize]| class[1..].iter().fold(row[class[0]].clone(), |sum, &c| field.add(&sum, &row[c]));
            *row = classes.iter().map(sum).collect();
        }
        self.monomials = classes.iter().map(|class| std::mem::take(&mut self.monomials[class[0]])).collect();
        self.reduce(field);
        true
    }
}

/// Gauss–Jordan elimination, which removes the rows that vanish. The pivot of a row is its first nonzero entry.
pub fn eliminate<F: Field>(field: &F, rows: &mut Vec<Vec<F::Element>>) {
    for place in 0..rows.len() {
        let row = std::mem::take(&mut rows[place]);
        let Some(pivot) = row.iter().position(|entry| !field.is_zero(entry)) else { continue };
        let mut scale = None;
        for other in rows.iter_mut().filter(|other| other.get(pivot).is_some_and(|entry| !field.is_zero(entry))) {
            let scale = scale.get_or_insert_with(|| field.neg(&field.inverse(&row[pivot]).expect("a pivot is a unit")));
            let factor = field.mul(&other[pivot], scale);
            for (x, y) in other.iter_mut().zip(&row).filter(|pair| !field.is_zero(pair.1)) {
                *x = field.add(x, &field.mul(&factor, y));
            }
        }
        rows[place] = row;
    }
    rows.retain(|row| !row.is_empty());
}
