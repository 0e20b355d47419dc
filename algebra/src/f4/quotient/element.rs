//! An element of the quotient by a proper ideal of dimension zero: its minimal polynomial, and polynomials in it.
//!
//! The minimal polynomial comes from the recurrences of linear forms on its powers (Wiedemann, "Solving sparse linear
//! equations over finite fields"). It is exact: chance decides only how many forms are needed.

use foldhash::HashMap;

use super::fglm::{evaluate, spread};
use super::finite_ring::Quotient;
use crate::f4::output::basis::Basis;
use crate::f4::packed::batch::{Batch, Row};
use crate::field::{Arithmetic, Prime, with_field};
use crate::polynomial::Polynomial;
use crate::univariate::{Dense, Univariate};
use crate::{Cancel, Error, Random, Rational};

type Poly = Polynomial<Rational>;

/// The matrix of the multiplication by an element.
struct Multiplication<'a, A: Arithmetic> {
    quotient: Quotient<'a, A>,
    /// A row for each coordinate of a product.
    rows: Vec<Row<A::Element>>,
}

impl<'a, A: Arithmetic> Multiplication<'a, A> {
    /// The element is monic.
    fn new(field: &'a A, basis: &'a Basis, element: &Poly, cancel: &Cancel) -> Result<Self, Error> {
        let mut quotient = Quotient::new(field, &basis.batch);
        let degree = quotient.standard.len();
        let mut products = Vec::new();
        if element.len() == 1 && element.degree() == 1 {
            let variable = element.lead()[1..].iter().position(|&e| e > 0).expect("it has degree one");
            for place in 0..degree {
                products.push(quotient.multiply(variable, &quotient.unit(place), cancel)?);
            }
        } else {
            let batch = Batch::of(field, quotient.variables(), &basis.order, std::slice::from_ref(element))?;
            products = quotient.forms(&batch, cancel)?;
            let places: HashMap<Vec<u32>, usize> = quotient.standard.iter().cloned().zip(0..).collect();
            for place in 1..degree {
                let mut divisor = quotient.standard[place].clone();
                let last = divisor.iter().rposition(|&e| e > 0).expect("only the first is 1");
                divisor[0] -= 1;
                divisor[last] -= 1;
                products.push(quotient.multiply(last - 1, &products[places[&divisor]], cancel)?);
            }
        }
        let mut rows: Vec<_> = (0..degree).map(|_| Row { columns: Vec::new(), coefficients: Vec::new() }).collect();
        for (product, place) in products.into_iter().zip(0..) {
            product.columns.iter().zip(product.coefficients).for_each(|(&row, c)| rows[row as usize].push(place, c));
        }
        let is_dense = |row: &Row<_>| field.as_small().is_some() && 8 * row.columns.len() > degree;
        let rows = rows.into_iter().map(|row| if is_dense(&row) { spread(row, degree) } else { row }).collect();
        Ok(Multiplication { quotient, rows })
    }

    fn times(&self, vector: &[A::Element]) -> Dense<A> {
        self.rows.iter().map(|row| evaluate(self.quotient.field, row, vector)).collect()
    }

    fn one(&self) -> Dense<A> {
        let mut one: Dense<A> = vec![Default::default(); self.rows.len()];
        one[0] = self.quotient.field.one();
        one
    }

    /// `f(element) · vector`, by Horner's rule.
    fn apply(&self, f: &[A::Element], vector: &[A::Element], cancel: &Cancel) -> Result<Dense<A>, Error> {
        let field = self.quotient.field;
        let mut sum: Dense<A> = vec![Default::default(); vector.len()];
        for c in f.iter().rev() {
            cancel.check()?;
            sum = self.times(&sum);
            let terms = sum.iter_mut().zip(vector).filter(|term| !field.is_zero(term.1));
            terms.for_each(|(a, b)| *a = field.add(a, &field.mul(c, b)));
        }
        Ok(sum)
    }

    fn minimal_polynomial(&self, cancel: &Cancel) -> Result<Dense<A>, Error> {
        let field = self.quotient.field;
        let degree = self.rows.len();
        let mut random = Random::new(degree as u64);
        let mut minimal = vec![field.one()];
        // The value of the factor that is known.
        let mut rest = self.one();
        while rest.iter().any(|c| !field.is_zero(c)) {
            let form: Dense<A> = (0..degree).map(|_| field.sample(&mut random)).collect();
            let mut power = rest.clone();
            let mut sequence = Vec::new();
            for _ in 0..2 * (degree + 1 - minimal.len()) {
                cancel.check()?;
                sequence.push(field.dot(&form, &power));
                power = self.times(&power);
            }
            let factor = Univariate(field).recurrence(&sequence);
            minimal = Univariate(field).mul(&minimal, &factor);
            if minimal.len() > degree {
                break;
            }
            rest = self.apply(&factor, &rest, cancel)?;
        }
        Ok(minimal)
    }
}

impl Basis {
    /// Over a finite field: the coefficients of the minimal polynomial of a monic `element`, ascending.
    pub(crate) fn minimal_polynomial(&self, element: &Poly, cancel: &Cancel) -> Result<Vec<Rational>, Error> {
        with_field!(&self.field(), field => {
            let minimal = Multiplication::new(field, self, element, cancel)?.minimal_polynomial(cancel)?;
            Ok(minimal.iter().map(|c| field.fraction(c)).collect())
        })
    }

    /// The normal forms of polynomials in a monic `element`, which are given by their ascending coefficients.
    pub(crate) fn values(&self, element: &Poly, lists: &[Vec<Rational>], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        with_field!(&self.field(), field => self.values_in(field, element, lists, cancel))
    }

    fn values_in<A: Arithmetic + Prime>(
        &self,
        field: &A,
        element: &Poly,
        lists: &[Vec<Rational>],
        cancel: &Cancel,
    ) -> Result<Vec<Poly>, Error> {
        let matrix = Multiplication::new(field, self, element, cancel)?;
        let value = |f: &Vec<Rational>| {
            let f = f.iter().map(|c| field.rational(c)).collect::<Option<Vec<_>>>().ok_or(Error::Composite)?;
            let value = matrix.apply(&f, &matrix.one(), cancel)?;
            self.ring().sum(value.iter().zip(&matrix.quotient.standard).map(|(c, m)| (field.fraction(c), &m[1..])))
        };
        lists.iter().map(value).collect()
    }
}
