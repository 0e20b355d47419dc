//! Change of order in dimension zero, by linear algebra in the quotient ring.
//!
//! See Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner bases by change of
//! ordering". Normal forms of the staircase's border are computed only when needed, which for an ideal in shape position
//! is hardly ever.

use foldhash::HashMap;

use super::Basis;
use super::arithmetic::{Arithmetic, Element};
use super::engine::assemble;
use super::reduction::{Row, Sweep, Tail};
use crate::field::Field;
use crate::groebner::pairs::divides;
use crate::polynomial::Order;
use crate::{Cancel, Error};

type Monomial = Vec<u32>;

fn times(monomial: &[u32], variable: usize) -> Monomial {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

/// The quotient ring, on the standard monomials of the given basis.
struct Quotient<'a, A: Arithmetic> {
    field: &'a A,
    leads: Vec<&'a [u32]>,
    standard: Vec<Monomial>,
    forms: HashMap<Monomial, Tail<Element<A>>>,
    sweep: Sweep<'a, A>,
}

impl<'a, A: Arithmetic> Quotient<'a, A> {
    fn new(field: &'a A, basis: &'a Basis<Element<A>>, variables: usize) -> Self {
        let leads: Vec<&[u32]> = basis.leading_monomials().collect();
        let (mut standard, mut next) = (vec![vec![0; variables]], 0);
        while let Some(monomial) = standard.get(next).cloned() {
            let children = (monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..variables)
                .map(|variable| times(&monomial, variable));
            standard.extend(children.filter(|child| !leads.iter().any(|lead| divides(lead, child))));
            next += 1;
        }
        let unit = |place: usize| Tail { columns: vec![place as u32], coefficients: vec![field.one()] };
        let mut forms: HashMap<_, _> =
            standard.iter().enumerate().map(|(place, monomial)| (monomial.clone(), unit(place))).collect();
        let places: Vec<Option<u32>> =
            basis.monomials.iter().map(|monomial| forms.get(monomial).map(|form| form.columns[0])).collect();
        for (f, lead) in basis.polynomials.iter().zip(&leads) {
            let tail =
                f.monomials.iter().zip(&f.coefficients).filter_map(|(&m, c)| Some((places[m as usize]?, field.neg(c))));
            let (columns, coefficients) = tail.unzip();
            forms.insert(lead.to_vec(), Tail { columns, coefficients });
        }
        Quotient { field, leads, sweep: Sweep::new(field, standard.len()), standard, forms }
    }

    /// The border monomials without a known form that occur in `variable · form`.
    fn lacking(&self, variable: usize, form: &Tail<Element<A>>) -> Vec<Monomial> {
        let products = form.columns.iter().map(|&place| times(&self.standard[place as usize], variable));
        products.filter(|product| !self.forms.contains_key(product)).collect()
    }

    fn multiply(
        &mut self,
        variable: usize,
        form: &Tail<Element<A>>,
        cancel: &Cancel,
    ) -> Result<Tail<Element<A>>, Error> {
        let mut wanted = self.lacking(variable, form);
        while let Some(border) = wanted.pop() {
            cancel.check()?;
            if self.forms.contains_key(&border) {
                continue;
            }
            // It is no leading monomial, so it is a variable times a smaller monomial of the border.
            let lead = self.leads.iter().find(|lead| divides(lead, &border)).expect("the monomial is not standard");
            let other = (0..border.len()).rfind(|&v| border[v] > lead[v]).expect("leading monomials have forms");
            let mut smaller = border.clone();
            smaller[other] -= 1;
            let first = self.forms.get(&smaller).map_or(vec![smaller.clone()], |form| self.lacking(other, form));
            if first.is_empty() {
                let form = known_product(&mut self.sweep, &self.forms, &self.standard, other, &self.forms[&smaller]);
                self.forms.insert(border, form);
            } else {
                wanted.extend([border].into_iter().chain(first));
            }
        }
        Ok(known_product(&mut self.sweep, &self.forms, &self.standard, variable, form))
    }
}

fn known_product<A: Arithmetic>(
    sweep: &mut Sweep<'_, A>,
    forms: &HashMap<Monomial, Tail<Element<A>>>,
    standard: &[Monomial],
    variable: usize,
    form: &Tail<Element<A>>,
) -> Tail<Element<A>> {
    for (&place, coefficient) in form.columns.iter().zip(&form.coefficients) {
        sweep.add(0, coefficient, forms[&times(&standard[place as usize], variable)].row());
    }
    sweep.take(1, standard.len()).swap_remove(0)
}

/// The reduced basis for `order` of a proper ideal of dimension zero, from any other reduced basis.
pub fn convert<A: Arithmetic>(
    field: &A,
    basis: &Basis<Element<A>>,
    variables: usize,
    order: &Order,
    cancel: &Cancel,
) -> Result<Basis<Element<A>>, Error> {
    let mut quotient = Quotient::new(field, basis, variables);
    let (degree, one) = (quotient.standard.len(), [quotient.field.one()]);
    // A row has a column for each new standard monomial, and after those one for each old one.
    let (mut met, mut forms, mut polynomials) =
        (Vec::<Monomial>::new(), Vec::<Tail<_>>::new(), Vec::<(u32, Tail<_>)>::new());
    let (mut new_standard, mut pivots) = (Vec::<u32>::new(), Vec::from_iter((0..degree).map(|_| None::<Tail<_>>)));
    let mut sweep = Sweep::new(field, 2 * degree);
    let graded = |monomial: Monomial| [vec![monomial.iter().sum()], monomial].concat();
    // Descending; each with the variable and the new standard monomial whose product it is.
    let mut candidates: Vec<(Monomial, Option<(usize, usize)>)> = vec![(vec![0; variables + 1], None)];
    while let Some((monomial, origin)) = candidates.pop() {
        let monomial = &monomial[1..];
        if polynomials.iter().any(|f| divides(&met[f.0 as usize], monomial)) {
            continue;
        }
        let form = match origin {
            Some((variable, factor)) => quotient.multiply(variable, &forms[factor], cancel)?,
            None => Tail { columns: vec![0], coefficients: one.to_vec() },
        };
        let columns: Vec<u32> = form.columns.iter().map(|place| place + degree as u32).collect();
        sweep.add(0, &one[0], Row { columns: &columns, coefficients: &form.coefficients });
        sweep.eliminate(2 * degree, |column| pivots[column.checked_sub(degree)?].as_ref().map(Tail::row), cancel)?;
        let mut rest = sweep.take(1, 2 * degree).swap_remove(0);
        met.push(monomial.to_vec());
        let Some(lead) = rest.columns.pop_if(|column| *column as usize >= degree) else {
            rest.columns.iter_mut().for_each(|column| *column = new_standard[*column as usize]);
            polynomials.push((met.len() as u32 - 1, rest));
            continue;
        };
        let inverse = rest.coefficients.pop().and_then(|c| field.inverse(&c)).ok_or(Error::Composite)?;
        rest.push(forms.len(), field.one());
        rest.coefficients.iter_mut().for_each(|c| *c = field.mul(c, &inverse));
        pivots[lead as usize - degree] = Some(rest);
        for variable in 0..variables {
            let child = graded(times(monomial, variable));
            if let Err(place) = candidates.binary_search_by(|other| order.compare(&child, &other.0)) {
                candidates.insert(place, (child, Some((variable, forms.len()))));
            }
        }
        new_standard.push(met.len() as u32 - 1);
        forms.push(form);
    }
    Ok(assemble(polynomials, met.len(), |column| met[column as usize].clone(), field.one(), basis.by_chance))
}
