//! Buchberger's algorithm over rational functions, on primitive polynomials.
//!
//! It suits many parameters and short answers. It goes one reduction at a time, and can tell the cost of the next.

use std::collections::BTreeMap;

use super::coefficients::{Coefficient, Coefficients, is_number};
use crate::f4::System;
use crate::field::Field;
use crate::groebner::pairs::Pairs;
use crate::monomial::{Monomial, divides, mask};
use crate::polynomial::{MAX_DEGREE, Order, Polynomial};
use crate::{Cancel, Error, Rational};

/// Monomials in the variables, descending, with their coefficients.
type Terms = Vec<(Monomial, Coefficient)>;

/// A polynomial whose first so many terms are irreducible.
struct Remainder {
    terms: Terms,
    done: usize,
    sugar: u64,
}

/// What came of a step.
pub enum Step {
    Partial,
    NewElement,
    Complete,
}

pub struct FractionFree {
    coefficients: Coefficients,
    order: Order,
    /// The next one last.
    waiting: Vec<Remainder>,
    basis: Vec<Terms>,
    pairs: Pairs,
    current: Option<Remainder>,
    /// All that was divided by. Where none of it vanishes, every step stays valid.
    pub divisors: Vec<Coefficient>,
}

/// Roughly the words that a coefficient takes.
fn size(c: &Coefficient) -> usize {
    c.len() * (1 + c.term(c.len() / 2).0.numerator().bits() / 64)
}

fn total_size(terms: &Terms) -> usize {
    terms.iter().map(|term| size(&term.1)).sum()
}

fn shifted(monomial: &[u32], from: &[u32], to: &[u32]) -> Monomial {
    monomial.iter().zip(from.iter().zip(to)).map(|(e, (from, to))| e + to - from).collect()
}

impl FractionFree {
    /// The last so many variables of `system` are `parameters`, and its order is one on the others.
    pub fn new(system: &System, parameters: usize, cancel: &Cancel) -> Result<FractionFree, Error> {
        let variables = system.variables - parameters;
        let order = system.order.clone();
        let pairs = system.algebra.pairs(&order, order.grading(variables).unwrap_or(vec![1; variables]));
        let mut state = FractionFree {
            coefficients: Coefficients::new(&system.characteristic, parameters),
            order,
            waiting: Vec::new(),
            basis: Vec::new(),
            pairs,
            current: None,
            divisors: Vec::new(),
        };
        for f in &system.generators {
            let generator = state.read(f, cancel)?;
            state.waiting.extend((!generator.terms.is_empty()).then_some(generator));
        }
        let order = &state.order;
        state.waiting.sort_by(|f, g| {
            let by_lead = order.compare(&g.terms[0].0, &f.terms[0].0);
            g.sugar.cmp(&f.sugar).then(by_lead).then(total_size(&g.terms).cmp(&total_size(&f.terms)))
        });
        Ok(state)
    }

    fn read(&mut self, f: &Polynomial<Rational>, cancel: &Cancel) -> Result<Remainder, Error> {
        let ring = &self.coefficients.ring;
        let mut grouped = BTreeMap::<&[u32], Vec<_>>::new();
        for (c, exponents) in f.terms() {
            let (own, parameters) = exponents.split_at(exponents.len() - ring.variables());
            grouped.entry(own).or_default().push((ring.field().rational(c).ok_or(Error::Composite)?, parameters));
        }
        let mut terms = Terms::new();
        for (own, coefficient) in grouped {
            terms.push(([&[own.iter().sum()], own].concat(), ring.sum(coefficient)?));
        }
        terms.retain(|term| !term.1.is_empty());
        terms.sort_by(|a, b| self.order.compare(&b.0, &a.0));
        self.make_primitive(&mut terms, cancel)?;
        let sugar = terms.iter().map(|term| self.pairs.degree(&term.0)).max().unwrap_or(0);
        Ok(Remainder { terms, done: 0, sugar })
    }

    fn note_divisor(&mut self, divisor: &Coefficient) {
        if !is_number(divisor) && !self.divisors.contains(divisor) {
            self.divisors.push(divisor.clone());
        }
    }

    fn make_primitive(&mut self, terms: &mut Terms, cancel: &Cancel) -> Result<(), Error> {
        let coefficients = &self.coefficients;
        let content =
            coefficients.remove_content(&mut Vec::from_iter(terms.iter_mut().map(|term| &mut term.1)), cancel)?;
        let scale = coefficients.normaliser(terms.iter().map(|term| &term.1));
        if scale != coefficients.ring.field().one() {
            terms.iter_mut().for_each(|term| term.1 = coefficients.scaled(&term.1, &scale));
        }
        self.note_divisor(&content);
        Ok(())
    }

    /// The element that reduces a monomial most cheaply.
    fn reducer(&self, monomial: &[u32]) -> Option<usize> {
        let absent = !mask(monomial);
        let leads = &self.pairs.leads;
        let fits = |&i: &usize| leads[i].mask & absent == 0 && divides(&leads[i].monomial, monomial);
        let cost = |&i: &usize| (leads[i].excess, size(&self.basis[i][0].1) * total_size(&self.basis[i]));
        (0..leads.len()).filter(fits).min_by_key(cost)
    }

    /// The first term of `f` that can be reduced, and by what.
    fn next_reduction(&self, f: &Remainder) -> Option<(usize, usize)> {
        (f.done..f.terms.len()).find_map(|place| Some((place, self.reducer(&f.terms[place].0)?)))
    }

    /// Cancels the term of `f` at a place.
    fn reduce(&mut self, f: &mut Remainder, place: usize, reducer: usize, cancel: &Cancel) -> Result<(), Error> {
        let coefficients = &self.coefficients;
        let (lead, leading) = &self.basis[reducer][0];
        let (monomial, c) = f.terms.remove(place);
        let common = coefficients.gcd(&c, leading, cancel)?;
        let scale = coefficients.divide(leading, &common);
        let factor = coefficients.neg(&coefficients.divide(&c, &common));
        if scale != coefficients.one() {
            for term in &mut f.terms {
                cancel.check()?;
                term.1 = coefficients.mul(&term.1, &scale);
            }
        }
        let mut rest = f.terms.split_off(place).into_iter().peekable();
        for (own, c) in &self.basis[reducer][1..] {
            cancel.check()?;
            let product = shifted(own, lead, &monomial);
            let mut c = coefficients.mul(c, &factor);
            if product[0].max(c.lead()[0]) > MAX_DEGREE / 2 {
                return Err(Error::Degree);
            }
            f.terms.extend(std::iter::from_fn(|| rest.next_if(|term| self.order.compare(&term.0, &product).is_gt())));
            if let Some((_, other)) = rest.next_if(|term| term.0 == product) {
                c = coefficients.ring.add(&other, &c);
            }
            f.terms.extend((!c.is_empty()).then_some((product, c)));
        }
        f.terms.extend(rest);
        f.done = place;
        f.sugar = f.sugar.max(self.pairs.degree(&monomial) + self.pairs.leads[reducer].excess);
        if scale != coefficients.one() { self.make_primitive(&mut f.terms, cancel) } else { Ok(()) }
    }

    fn insert(&mut self, f: Remainder) {
        self.note_divisor(&f.terms[0].1);
        self.pairs.insert_element(&f.terms[0].0, f.sugar, f.terms.len() == 1);
        self.basis.push(f.terms);
    }

    /// The next generator or S-polynomial.
    fn take_next(&mut self, cancel: &Cancel) -> Result<Option<Remainder>, Error> {
        if self.basis.last().is_some_and(|f| f[0].0[0] == 0) {
            return Ok(None);
        }
        let due = self.pairs.next_sugar().unwrap_or(u64::MAX);
        if let Some(generator) = self.waiting.pop_if(|generator| generator.sugar <= due) {
            return Ok(Some(generator));
        }
        let Some(pair) = self.pairs.pop() else { return Ok(None) };
        let first = &self.basis[pair.first];
        let terms = first.iter().map(|(own, c)| (shifted(own, &first[0].0, &pair.lcm), c.clone())).collect();
        let mut f = Remainder { terms, done: 0, sugar: pair.sugar };
        self.reduce(&mut f, 0, pair.second, cancel)?;
        Ok(Some(f))
    }

    /// Roughly the products of words in the next step.
    pub fn next_cost(&mut self) -> usize {
        let cost = |f: &Terms, place: usize, g: &Terms| {
            total_size(f) * (4 + size(&g[0].1)) + total_size(g) * size(&f[place].1) + 8 * (f.len() + g.len())
        };
        if let Some(f) = &self.current {
            return self.next_reduction(f).map_or(64, |(place, reducer)| cost(&f.terms, place, &self.basis[reducer]));
        }
        self.pairs.waiting().next().map_or(64, |pair| cost(&self.basis[pair.first], 0, &self.basis[pair.second]))
    }

    pub fn advance(&mut self, cancel: &Cancel) -> Result<Step, Error> {
        cancel.check()?;
        let Some(mut f) = self.current.take() else {
            self.current = self.take_next(cancel)?;
            return Ok(if self.current.is_some() { Step::Partial } else { Step::Complete });
        };
        if let Some((place, reducer)) = self.next_reduction(&f) {
            self.reduce(&mut f, place, reducer, cancel)?;
            self.current = Some(f);
        } else if !f.terms.is_empty() {
            self.make_primitive(&mut f.terms, cancel)?;
            self.insert(f);
            return Ok(Step::NewElement);
        }
        Ok(Step::Partial)
    }

    /// Takes polynomials for elements of the basis, as they are.
    pub fn assume(&mut self, elements: &[Polynomial<Rational>], cancel: &Cancel) -> Result<(), Error> {
        for f in elements {
            let element = self.read(f, cancel)?;
            self.insert(element);
        }
        Ok(())
    }

    /// The reduced basis, if the elements are a basis; by ascending lead, and each with the parameters as last variables.
    pub fn reduced(&mut self, cancel: &Cancel) -> Result<Vec<Polynomial<Rational>>, Error> {
        let mut elements = std::mem::take(&mut self.basis);
        elements.sort_by(|f, g| self.order.compare(&f[0].0, &g[0].0).then(total_size(f).cmp(&total_size(g))));
        self.pairs = Pairs::new(self.order.clone(), Vec::new());
        for terms in elements {
            if self.reducer(&terms[0].0).is_some() {
                continue;
            }
            let mut f = Remainder { terms, done: 1, sugar: 0 };
            while let Some((place, reducer)) = self.next_reduction(&f) {
                self.reduce(&mut f, place, reducer, cancel)?;
            }
            self.make_primitive(&mut f.terms, cancel)?;
            self.pairs.insert_element(&f.terms[0].0, 0, true);
            self.basis.push(f.terms);
        }
        let expanded = |terms: &Terms| {
            let mut f = Polynomial::zero();
            for (monomial, coefficient) in terms {
                for (c, own) in (0..coefficient.len()).map(|place| coefficient.term(place)) {
                    f.push(c.clone(), &[&[monomial[0] + own[0]], &monomial[1..], &own[1..]].concat());
                }
            }
            f
        };
        Ok(self.basis.iter().map(expanded).collect())
    }
}
