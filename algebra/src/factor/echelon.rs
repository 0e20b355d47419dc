//! Reduced echelon forms of small dense matrices over a finite field.

use crate::field::Arithmetic;

/// Rows in reduced echelon form, each with the column of its pivot, which is 1.
pub struct Echelon<'a, A: Arithmetic> {
    field: &'a A,
    pub rows: Vec<(usize, Vec<A::Element>)>,
}

impl<'a, A: Arithmetic> Echelon<'a, A> {
    pub fn new(field: &'a A) -> Self {
        Echelon { field, rows: Vec::new() }
    }

    /// Adds a row, unless the others span it.
    pub fn insert(&mut self, mut row: Vec<A::Element>) {
        let field = self.field;
        let clear = |row: &mut [A::Element], pivot: usize, by: &[A::Element]| {
            let factor = field.neg(&row[pivot]);
            row.iter_mut().zip(by).for_each(|(a, b)| *a = field.add(a, &field.mul(&factor, b)));
        };
        self.rows.iter().for_each(|(pivot, by)| clear(&mut row, *pivot, by));
        let Some((pivot, inverse)) = row.iter().enumerate().find_map(|(i, a)| Some((i, field.inverse(a)?))) else {
            return;
        };
        row.iter_mut().for_each(|a| *a = field.mul(a, &inverse));
        self.rows.iter_mut().for_each(|(_, other)| clear(other, pivot, &row));
        self.rows.push((pivot, row));
    }

    /// For each of so many columns, its entries in a basis of the kernel.
    pub fn kernel_by_columns(&self, columns: usize) -> Vec<Vec<A::Element>> {
        let row = |column: usize| self.rows.iter().find(|row| row.0 == column).map(|row| &row.1);
        let free: Vec<usize> = (0..columns).filter(|&column| row(column).is_none()).collect();
        let entry = |column: usize, free: usize| match row(column) {
            Some(row) => self.field.neg(&row[free]),
            None => self.field.integer(&usize::from(column == free).into()),
        };
        (0..columns).map(|column| free.iter().map(|&free| entry(column, free)).collect()).collect()
    }
}

/// The places of equal items, by their first.
pub fn classes<T: PartialEq>(items: &[T]) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for (place, item) in items.iter().enumerate() {
        match classes.iter_mut().find(|class| items[class[0]] == *item) {
            Some(class) => class.push(place),
            None => classes.push(vec![place]),
        }
    }
    classes
}
