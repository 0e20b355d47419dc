//! The quotient ring of a basis, in any dimension: its monomials, products and linear algebra.

use foldhash::HashMap;

use super::finite_ring::standard_monomials;
use crate::f4::elimination::sparse::Echelon;
use crate::f4::output::basis::Basis;
use crate::f4::packed::monomials::Monomials;
use crate::field::{Arithmetic, Field, Prime, Rationals, with_field};
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, HilbertSeries, Rational};

type Poly = Polynomial<Rational>;

/// Two factors, and whether their product is subtracted.
pub type Product<'a> = (&'a Poly, &'a Poly, bool);

fn residues<A: Arithmetic>(field: &A, f: &Poly) -> Result<Vec<A::Element>, Error> {
    f.terms().map(|term| field.rational(term.0).ok_or(Error::Composite)).collect()
}

impl Basis {
    /// The standard monomials up to a weighted degree, ascending, and the degree of the next one.
    pub(crate) fn standard_monomials(&self, bound: u64, cancel: &Cancel) -> Result<(Vec<Poly>, Option<u64>), Error> {
        if self.is_unit() {
            return Ok((Vec::new(), None));
        }
        let weights = self.weights();
        let mut next = None::<u64>;
        let mut standard = standard_monomials(&self.batch, |monomial| {
            let degree = crate::order::degree(&weights, &monomial[1..]);
            if degree > bound {
                next = Some(next.map_or(degree, |next| next.min(degree)));
            }
            degree <= bound && !cancel.is_set()
        });
        cancel.check()?;
        standard.sort_unstable_by(|a, b| self.order.compare(a, b));
        let term = |monomial: &Vec<u32>| {
            let mut term = Polynomial::zero();
            term.push(Rationals.one(), monomial);
            term
        };
        Ok((standard.iter().map(term).collect(), next))
    }

    /// As many variables as the dimension, of which no leading monomial is a product. Later ones are preferred.
    pub(crate) fn independent_variables(&self, cancel: &Cancel) -> Result<Vec<usize>, Error> {
        let variables = self.batch.variables;
        let dimension = |chosen: &[usize]| {
            let support =
                |lead: &[u32]| (0..variables).map(|v| u32::from(lead[v] > 0 && !chosen.contains(&v))).collect();
            let series = HilbertSeries::new(variables, self.leading_monomials().map(support).collect(), cancel)?;
            Ok::<_, Error>(series.dimension_and_degree().map(|size| size.0))
        };
        let mut chosen = Vec::new();
        let whole = dimension(&[])?;
        for variable in (0..variables).rev() {
            if Some(chosen.len()) < whole {
                chosen.push(variable);
                if dimension(&chosen)? < whole {
                    chosen.pop();
                }
            }
        }
        Ok(chosen)
    }

    /// The normal forms of sums of products.
    pub(crate) fn sums_of_products(&self, sums: &[Vec<Product<'_>>], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let expanded = with_field!(&self.field(), field => self.expand(field, sums, cancel))?;
        self.normal_forms(&expanded, cancel)
    }

    /// The normal forms of the products of `factor` with each of the `others`.
    pub(crate) fn multiples(&self, factor: &Poly, others: &[Poly], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        self.sums_of_products(&others.iter().map(|other| vec![(factor, other, false)]).collect::<Vec<_>>(), cancel)
    }

    /// The terms of the results are in no order.
    fn expand<A: Arithmetic + Prime>(
        &self,
        field: &A,
        sums: &[Vec<Product<'_>>],
        cancel: &Cancel,
    ) -> Result<Vec<Poly>, Error> {
        let degree = sums.iter().flatten().map(|(f, g, _)| f.degree() + g.degree()).max().unwrap_or(0);
        if degree > crate::polynomial::MAX_DEGREE {
            return Err(Error::Degree);
        }
        let packed = Some(Monomials::packed(self.batch.variables, &self.order)).filter(|table| table.holds(degree));
        let mut table = packed.unwrap_or_else(|| Monomials::wide(self.batch.variables));
        let mut totals = Vec::<Option<A::Sum>>::new();
        let mut touched = Vec::new();
        let mut results = Vec::new();
        for sum in sums {
            for &(f, g, negative) in sum {
                let keys: Vec<u64> = g.monomials().map(|m| table.key(m)).collect();
                let right = residues(field, g)?;
                for (a, x) in residues(field, f)?.into_iter().zip(f.monomials()) {
                    cancel.check()?;
                    let a = if negative { field.neg(&a) } else { a };
                    let shift = table.key(x);
                    for ((b, y), key) in right.iter().zip(g.monomials()).zip(&keys) {
                        let id = table.find(key.wrapping_add(shift), || x.iter().zip(y).map(|(x, y)| x + y));
                        totals.resize(table.len(), None);
                        let total = totals[id as usize].get_or_insert_with(|| {
                            touched.push(id);
                            Default::default()
                        });
                        field.accumulate(total, &a, b);
                    }
                }
            }
            let mut result = Polynomial::zero();
            for id in touched.drain(..) {
                let c = totals[id as usize].take().map(|mut total| field.settle(&mut total));
                c.filter(|c| !field.is_zero(c))
                    .into_iter()
                    .for_each(|c| result.push(field.fraction(&c), table.get(id)));
            }
            results.push(result);
        }
        Ok(results)
    }

    /// A basis of the combinations of the `sources` for which that of their `images` is zero. In each, the last source
    /// that occurs has the coefficient one.
    pub(crate) fn kernel(&self, sources: &[Poly], images: &[Poly], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let relations = with_field!(&self.field(), field => relations(field, images, cancel))?;
        let constants: Vec<Vec<(usize, Poly)>> = (relations.into_iter())
            .map(|relation| relation.into_iter().map(|(place, c)| (place, self.ring().term(c, &[]))).collect())
            .collect();
        let sums: Vec<Vec<Product<'_>>> = constants
            .iter()
            .map(|relation| relation.iter().map(|(place, c)| (c, &sources[*place], false)).collect())
            .collect();
        self.sums_of_products(&sums, cancel)
    }
}

/// The linear relations among some polynomials, each as places and coefficients.
fn relations<A: Arithmetic + Prime>(
    field: &A,
    polynomials: &[Poly],
    cancel: &Cancel,
) -> Result<Vec<Vec<(usize, Rational)>>, Error> {
    // A row has a column for each polynomial, and after those one for each monomial.
    let count = polynomials.len() as u32;
    let mut columns = HashMap::default();
    let mut relations = Vec::new();
    for monomial in polynomials.iter().flat_map(|f| f.monomials().rev()) {
        let next = count + columns.len() as u32;
        columns.entry(monomial).or_insert(next);
    }
    let mut echelon = Echelon::new(field, polynomials.len() + columns.len());
    for (f, place) in polynomials.iter().zip(0..) {
        let own: Vec<u32> = f.monomials().map(|monomial| columns[monomial]).chain([place]).collect();
        let rest = echelon.remainder(&own, &[residues(field, f)?, vec![field.one()]].concat(), cancel)?;
        if rest.columns.last() == Some(&place) {
            relations.push(
                rest.columns
                    .iter()
                    .zip(&rest.coefficients)
                    .map(|(&place, c)| (place as usize, field.fraction(c)))
                    .collect(),
            );
        } else {
            echelon.insert(rest)?;
        }
    }
    Ok(relations)
}
