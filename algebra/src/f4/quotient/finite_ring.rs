//! The quotient by a proper ideal of dimension zero, on the standard monomials of its reduced basis.
//!
//! Normal forms of the staircase's border are computed only when needed, which for the last variable of a generic
//! staircase is never: they are in the basis.

use std::rc::Rc;

use foldhash::HashMap;

use crate::f4::elimination::sparse::Accumulator;
use crate::f4::packed::batch::{Batch, Row};
use crate::f4::packed::divisors::Divisors;
use crate::field::{Arithmetic, Field};
use crate::monomial::{Monomial, divides, times};
use crate::{Cancel, Error};

/// The standard monomials of a proper ideal, by ascending degree. One that is not `wanted` is left out, with the
/// multiples that would be reached through it.
pub fn standard_monomials(basis: &Batch, mut wanted: impl FnMut(&[u32]) -> bool) -> Vec<Monomial> {
    let divisors = Divisors::new(basis.shapes.iter().map(|shape| &shape.lead[..]).collect());
    let mut standard = vec![vec![0; basis.variables + 1]];
    let mut next = 0;
    while let Some(monomial) = standard.get(next).cloned() {
        let variables = monomial[1..].iter().rposition(|&e| e > 0).unwrap_or(0)..basis.variables;
        let multiples = variables.map(|variable| times(&monomial, variable));
        standard.extend(multiples.filter(|multiple| divisors.first(multiple).is_none() && wanted(multiple)));
        next += 1;
    }
    standard
}

/// A normal form, by the places of the standard monomials.
type Form<A> = Rc<Row<<A as Field>::Element>>;

pub struct Quotient<'a, A: Arithmetic> {
    pub field: &'a A,
    basis: &'a Batch,
    /// The first is 1.
    pub standard: Vec<Monomial>,
    forms: HashMap<Monomial, Form<A>>,
    /// For each variable, those of its products with the standard monomials that have been looked up.
    products: Vec<Vec<Option<Form<A>>>>,
    accumulator: Accumulator<A>,
}

impl<'a, A: Arithmetic> Quotient<'a, A> {
    pub fn new(field: &'a A, basis: &'a Batch) -> Self {
        let standard = standard_monomials(basis, |_| true);
        let unit = |place: u32| Rc::new(Row { columns: vec![place], coefficients: vec![field.one()] });
        let mut forms: HashMap<_, _> = standard.iter().cloned().zip((0..).map(unit)).collect();
        let places: Vec<u32> = basis.monomials.chunks(basis.variables + 1).map(|m| forms[m].columns[0]).collect();
        for (shape, tail) in basis.shapes.iter().zip(&basis.tails) {
            let terms = A::view(tail).iter().enumerate().map(|(term, c)| (places[shape.place(term)], field.neg(c)));
            let (columns, coefficients) = terms.unzip();
            forms.insert(shape.lead.clone(), Rc::new(Row { columns, coefficients }));
        }
        Quotient {
            field,
            basis,
            accumulator: Accumulator::new(field, standard.len()),
            standard,
            forms,
            products: vec![Vec::new(); basis.variables],
        }
    }

    pub fn variables(&self) -> usize {
        self.basis.variables
    }

    pub fn unit(&self, place: usize) -> Row<A::Element> {
        Row::clone(&self.forms[&self.standard[place]])
    }

    /// The border monomials without a known form that occur in `variable · form`.
    fn lacking(&mut self, variable: usize, form: &Row<A::Element>) -> Vec<Monomial> {
        let products = &mut self.products[variable];
        let mut lacking = Vec::new();
        products.resize(self.standard.len(), None);
        for place in form.columns.iter().map(|&place| place as usize) {
            if products[place].is_none() {
                let product = times(&self.standard[place], variable);
                products[place] = self.forms.get(&product).cloned();
                lacking.extend(products[place].is_none().then_some(product));
            }
        }
        lacking
    }

    fn known_product(
        &mut self,
        variable: usize,
        form: &Row<A::Element>,
        cancel: &Cancel,
    ) -> Result<Row<A::Element>, Error> {
        for (&place, coefficient) in form.columns.iter().zip(&form.coefficients) {
            let product = self.products[variable][place as usize].as_ref().expect("no product is lacking");
            self.accumulator.add(coefficient, &product.columns, &product.coefficients);
        }
        self.accumulator.reduce(|_| None, cancel)
    }

    pub fn multiply(
        &mut self,
        variable: usize,
        form: &Row<A::Element>,
        cancel: &Cancel,
    ) -> Result<Row<A::Element>, Error> {
        let mut wanted = self.lacking(variable, form);
        while let Some(border) = wanted.pop() {
            cancel.check()?;
            if self.forms.contains_key(&border) {
                continue;
            }
            // It is no leading monomial, so it is a variable times a smaller monomial of the border.
            let mut leads = self.basis.shapes.iter().map(|shape| &shape.lead);
            let lead = leads.find(|lead| divides(lead, &border)).expect("the monomial is not standard");
            let other = (1..border.len()).rfind(|&v| border[v] > lead[v]).expect("leading monomials have forms") - 1;
            let mut smaller = border.clone();
            smaller[0] -= 1;
            smaller[other + 1] -= 1;
            let first =
                self.forms.get(&smaller).cloned().map_or(vec![smaller.clone()], |form| self.lacking(other, &form));
            if first.is_empty() {
                let form = self.known_product(other, &self.forms[&smaller].clone(), cancel)?;
                self.forms.insert(border, Rc::new(form));
            } else {
                wanted.extend([border].into_iter().chain(first));
            }
        }
        self.lacking(variable, form);
        self.known_product(variable, form, cancel)
    }

    /// The normal forms of these polynomials. The work grows with their degrees.
    pub fn forms(&mut self, polynomials: &Batch, cancel: &Cancel) -> Result<Vec<Row<A::Element>>, Error> {
        let mut results = Vec::new();
        let mut forms = HashMap::from_iter([(self.standard[0].clone(), self.unit(0))]);
        let mut sum = Accumulator::new(self.field, self.standard.len());
        for (index, shape) in polynomials.shapes.iter().enumerate() {
            let one = self.field.one();
            let tail = A::view(&polynomials.tails[index]);
            for (monomial, c) in polynomials.tail_monomials(index).zip(tail).chain([(&shape.lead[..], &one)]) {
                let mut known = monomial.to_vec();
                let mut path = Vec::new();
                while !forms.contains_key(&known) {
                    let place = known.iter().rposition(|&e| e > 0).expect("1 has a form");
                    known[0] -= 1;
                    known[place] -= 1;
                    path.push(place - 1);
                }
                for variable in path.into_iter().rev() {
                    let form = self.multiply(variable, &forms[&known], cancel)?;
                    known = times(&known, variable);
                    forms.insert(known.clone(), form);
                }
                sum.add(c, &forms[monomial].columns, &forms[monomial].coefficients);
            }
            results.push(sum.reduce(|_| None, cancel)?);
        }
        Ok(results)
    }
}
