//! Products in a solvable algebra, on one side.
//!
//! All comes down to a variable times a monomial, and each of those is derived from the relations once. A multiple of a
//! member is a variable times a smaller multiple, and those are kept too. On the right side all is mirrored.

use std::sync::Arc;

use foldhash::HashMap;

use crate::f4::input::algebra::{Algebra, Multiplication, Side};
use crate::f4::packed::batch::{Members, Row};
use crate::f4::packed::monomials::Monomials;
use crate::field::coefficients::Coefficients;
use crate::field::{Arithmetic, Field, Prime, with_field};
use crate::polynomial::{MAX_DEGREE, Polynomial};
use crate::{Cancel, Error, Rational};

/// A polynomial, by the numbers of its monomials, in no order.
type Terms<A> = Row<<A as Field>::Element>;
/// The factor and the remainder of a relation.
type Rule<A> = (<A as Field>::Element, Vec<(Vec<u32>, <A as Field>::Element)>);

const UNKNOWN: (u32, u32) = (u32::MAX, 0);

/// A variable is named by the place of its exponent in a monomial, which begins with the degree.
pub struct Products<A: Arithmetic> {
    field: A,
    /// The variables of the ring, from the side on which we multiply.
    sequence: Vec<usize>,
    /// For each variable, the earlier ones in that sequence with which it does not commute.
    obstacles: Vec<Vec<usize>>,
    /// By the earlier variable and the later one.
    rules: HashMap<(usize, usize), Arc<Rule<A>>>,
    table: Monomials,
    /// For each variable and monomial, where their product begins in `known`, and its length.
    steps: Vec<Vec<(u32, u32)>>,
    known: Terms<A>,
    /// The steps that others wait for, so that a high power needs no deep recursion.
    wanted: Vec<(usize, u32)>,
    /// By member and multiplier.
    multiples: HashMap<(usize, u32), Arc<Terms<A>>>,
    sums: Vec<A::Sum>,
    is_touched: Vec<bool>,
    /// The terms that may still be made.
    pub budget: usize,
}

/// [`Products`] over a field that is chosen at run time.
pub trait Multiplier {
    /// Whether this multiplies as in a commutative ring.
    fn is_plain(&self, multiplier: &[u32]) -> bool;
    /// The tail of the monic multiple of `member` with this lead: the numbers of its monomials, and its coefficients.
    fn tail(
        &mut self,
        members: &Members,
        member: usize,
        lead: &[u32],
        cancel: &Cancel,
    ) -> Result<(Vec<u32>, Coefficients), Error>;
    fn monomial(&self, number: u32) -> &[u32];
}

impl<A: Arithmetic> Products<A> {
    pub fn new(field: &A, variables: usize, algebra: &Algebra, side: Side) -> Result<Self, Error> {
        let offset = algebra.components;
        let image = |c: &Rational| field.rational(c).ok_or(Error::Composite);
        let mut sequence = Vec::from_iter(offset + 1..=variables);
        let mut obstacles = vec![Vec::new(); variables + 1];
        let mut rules = HashMap::default();
        for (&(i, j), (c, d)) in algebra.relations.iter().flat_map(|relations| relations.iter()) {
            let mut remainder = Vec::new();
            for (c, monomial) in (0..d.len()).map(|place| d.term(place)) {
                remainder.push(([&monomial[..1], &vec![0; offset], &monomial[1..]].concat(), image(c)?));
            }
            remainder.retain(|term| !field.is_zero(&term.1));
            let (earlier, later) = if side == Side::Right { (j, i) } else { (i, j) };
            obstacles[offset + 1 + later].push(offset + 1 + earlier);
            rules.insert((offset + 1 + earlier, offset + 1 + later), Arc::new((image(c)?, remainder)));
        }
        if side == Side::Right {
            sequence.reverse();
        }
        let table = Monomials::wide(variables);
        let steps = vec![Vec::new(); variables + 1];
        Ok(Products {
            field: field.clone(),
            sequence,
            obstacles,
            rules,
            table,
            steps,
            known: Row::default(),
            wanted: Vec::new(),
            multiples: HashMap::default(),
            sums: Vec::new(),
            is_touched: Vec::new(),
            budget: usize::MAX,
        })
    }

    fn spend(&mut self, terms: usize) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(terms).ok_or(Error::Size)?;
        Ok(())
    }

    /// The number of the monomial whose exponent of `variable` differs by `change`.
    fn shifted(&mut self, number: u32, variable: usize, change: i32) -> Result<u32, Error> {
        let mut monomial = self.table.get(number).to_vec();
        [0, variable].into_iter().for_each(|place| monomial[place] = monomial[place].wrapping_add_signed(change));
        if monomial[0] > MAX_DEGREE { Err(Error::Degree) } else { Ok(self.table.intern(&monomial)) }
    }

    fn step(&self, variable: usize, number: u32) -> (u32, u32) {
        self.steps[variable].get(number as usize).copied().unwrap_or(UNKNOWN)
    }

    fn learn(&mut self, variable: usize, number: u32, product: Terms<A>) -> Result<(), Error> {
        let start = u32::try_from(self.known.columns.len()).map_err(|_| Error::Size)?;
        self.steps[variable].resize(self.table.len(), UNKNOWN);
        self.steps[variable][number as usize] = (start, product.columns.len() as u32);
        self.spend(product.columns.len())?;
        self.known.columns.extend(product.columns);
        self.known.coefficients.extend(product.coefficients);
        Ok(())
    }

    fn term(number: u32, coefficient: A::Element) -> Terms<A> {
        Row { columns: vec![number], coefficients: vec![coefficient] }
    }

    /// The sum of these multiples of terms. `parts` hands them over, and may read what is known.
    fn collect(&mut self, parts: impl FnOnce(&Self, &mut dyn FnMut(&A::Element, &[u32], &[A::Element]))) -> Terms<A> {
        let mut sums = std::mem::take(&mut self.sums);
        let mut is_touched = std::mem::take(&mut self.is_touched);
        sums.resize(self.table.len(), Default::default());
        is_touched.resize(self.table.len(), false);
        let mut touched = Vec::new();
        let mut sum = Row::default();
        parts(self, &mut |factor, numbers, coefficients| {
            for (&number, c) in numbers.iter().zip(coefficients) {
                self.field.accumulate(&mut sums[number as usize], factor, c);
                touched.extend((!std::mem::replace(&mut is_touched[number as usize], true)).then_some(number));
            }
        });
        sum.columns.reserve_exact(touched.len());
        sum.coefficients.reserve_exact(touched.len());
        for number in touched {
            let c = self.field.settle(&mut sums[number as usize]);
            is_touched[number as usize] = false;
            if !self.field.is_zero(&c) {
                sum.push(number, c);
            }
        }
        self.sums = sums;
        self.is_touched = is_touched;
        sum
    }

    fn add(&mut self, parts: &[Terms<A>]) -> Terms<A> {
        self.collect(|own, add| parts.iter().for_each(|part| add(&own.field.one(), &part.columns, &part.coefficients)))
    }

    /// `variable` times `f`, unless steps are missing; those are then wanted.
    fn attempt(&mut self, variable: usize, f: &Terms<A>) -> Result<Option<Terms<A>>, Error> {
        let waiting = self.wanted.len();
        self.spend(f.columns.len())?;
        for &number in &f.columns {
            if self.step(variable, number) != UNKNOWN {
                continue;
            } else if self.obstacles[variable].iter().any(|&earlier| self.table.get(number)[earlier] > 0) {
                self.wanted.push((variable, number));
            } else {
                let product = Self::term(self.shifted(number, variable, 1)?, self.field.one());
                self.learn(variable, number, product)?;
            }
        }
        if self.wanted.len() > waiting {
            return Ok(None);
        } else if self.obstacles[variable].is_empty() {
            let columns = f.columns.iter().map(|&number| self.known.columns[self.step(variable, number).0 as usize]);
            return Ok(Some(Row { columns: columns.collect(), coefficients: f.coefficients.clone() }));
        }
        Ok(Some(self.collect(|own, add| {
            for (&number, factor) in f.columns.iter().zip(&f.coefficients) {
                let (start, length) = own.step(variable, number);
                let range = start as usize..start as usize + length as usize;
                add(factor, &own.known.columns[range.clone()], &own.known.coefficients[range]);
            }
        })))
    }

    /// The same for a monomial.
    fn attempt_all(&mut self, monomial: &[u32], mut f: Terms<A>) -> Result<Option<Terms<A>>, Error> {
        for variable in (0..self.sequence.len()).rev().map(|place| self.sequence[place]).collect::<Vec<_>>() {
            for _ in 0..monomial[variable] {
                let Some(product) = self.attempt(variable, &f)? else { return Ok(None) };
                f = product;
            }
        }
        Ok(Some(f))
    }

    fn first_variable(&self, number: u32) -> Option<usize> {
        self.sequence.iter().copied().find(|&variable| self.table.get(number)[variable] > 0)
    }

    /// For a monomial `x·t`, the product `y·x·t = c·x·(y·t) + d·t`, unless steps are missing.
    fn derive(&mut self, variable: usize, number: u32) -> Result<Option<Terms<A>>, Error> {
        let first = self.first_variable(number).expect("an obstacle is a variable");
        let rest = self.shifted(number, first, -1)?;
        let rule = self.rules.get(&(first, variable)).cloned();
        let factor = rule.as_ref().map_or(self.field.one(), |rule| rule.0.clone());
        let inner = self.attempt(variable, &Self::term(rest, factor))?;
        let mut parts = vec![inner.map_or(Ok(None), |inner| self.attempt(first, &inner))?];
        for (monomial, c) in rule.iter().flat_map(|rule| &rule.1) {
            parts.push(self.attempt_all(monomial, Self::term(rest, c.clone()))?);
        }
        Ok(parts.into_iter().collect::<Option<Vec<_>>>().map(|parts| self.add(&parts)))
    }

    /// Derives the steps that are wanted. Each waits only for smaller products.
    fn supply(&mut self, cancel: &Cancel) -> Result<(), Error> {
        while let Some(&(variable, number)) = self.wanted.last() {
            cancel.check()?;
            if self.step(variable, number) != UNKNOWN {
                self.wanted.pop();
            } else if let Some(product) = self.derive(variable, number)? {
                self.learn(variable, number, product)?;
            }
        }
        Ok(())
    }

    fn times(&mut self, variable: usize, f: &Terms<A>, cancel: &Cancel) -> Result<Terms<A>, Error> {
        loop {
            cancel.check()?;
            match self.attempt(variable, f)? {
                Some(product) => return Ok(product),
                None => self.supply(cancel)?,
            }
        }
    }

    /// `multiplier` times the polynomial that is known as `member`, and that `terms` gives if need be.
    fn multiple(
        &mut self,
        member: usize,
        multiplier: &[u32],
        terms: impl FnOnce(&mut Self) -> Result<Terms<A>, Error>,
        cancel: &Cancel,
    ) -> Result<Arc<Terms<A>>, Error> {
        let mut number = self.table.intern(multiplier);
        let mut path = Vec::new();
        while !self.multiples.contains_key(&(member, number))
            && let Some(variable) = self.first_variable(number)
        {
            self.spend(1)?;
            path.push((variable, number));
            number = self.shifted(number, variable, -1)?;
        }
        let known = self.multiples.get(&(member, number)).cloned();
        let mut product = known.map_or_else(|| terms(self).map(Arc::new), Ok)?;
        self.multiples.insert((member, number), Arc::clone(&product));
        for (variable, number) in path.into_iter().rev() {
            product = Arc::new(self.times(variable, &product, cancel)?);
            self.multiples.insert((member, number), Arc::clone(&product));
        }
        Ok(product)
    }

    /// The terms of `g` multiplied by `f` from our side. `f` has no component.
    pub fn product(
        &mut self,
        f: &Polynomial<Rational>,
        g: &Polynomial<Rational>,
        cancel: &Cancel,
    ) -> Result<Vec<(Rational, Vec<u32>)>, Error>
    where
        A: Prime,
    {
        let field = self.field.clone();
        let mut other = Row::default();
        let mut parts = Vec::new();
        let image = |c: &Rational| field.rational(c).ok_or(Error::Composite);
        for (c, monomial) in (0..g.len()).map(|place| g.term(place)) {
            other.push(self.table.intern(monomial), image(c)?);
        }
        self.multiples.clear();
        for (c, monomial) in (0..f.len()).map(|place| f.term(place)) {
            let factor = image(c)?;
            let is_ordered = |number: &u32| {
                let blocked = |&variable: &usize| {
                    self.obstacles[variable].iter().any(|&earlier| self.table.get(*number)[earlier] > 0)
                };
                !self.sequence.iter().filter(|&&variable| monomial[variable] > 0).any(blocked)
            };
            // Powers such as x^1000000 are common in inputs, and must not be taken a factor at a time.
            let mut part = if other.columns.iter().all(is_ordered) {
                let mut product = other.clone();
                for number in &mut product.columns {
                    let sum = Vec::from_iter(self.table.get(*number).iter().zip(monomial).map(|(a, b)| a + b));
                    *number = self.table.intern(&sum);
                }
                product
            } else {
                Row::clone(&*self.multiple(0, monomial, |_| Ok(other.clone()), cancel)?)
            };
            part.coefficients.iter_mut().for_each(|c| *c = field.mul(c, &factor));
            parts.push(part);
        }
        let sum = self.add(&parts);
        Ok(sum
            .columns
            .iter()
            .zip(&sum.coefficients)
            .map(|(&number, c)| (field.fraction(c), self.table.get(number)[1..].to_vec()))
            .collect())
    }
}

impl<A: Arithmetic> Multiplier for Products<A> {
    fn is_plain(&self, multiplier: &[u32]) -> bool {
        multiplier.iter().zip(&self.obstacles).all(|(&exponent, obstacles)| exponent == 0 || obstacles.is_empty())
    }

    fn tail(
        &mut self,
        members: &Members,
        member: usize,
        lead: &[u32],
        cancel: &Cancel,
    ) -> Result<(Vec<u32>, Coefficients), Error> {
        let (batch, index) = members.places[member];
        let own = &members.shape(member).lead;
        let terms = |products: &mut Self| {
            let mut terms = Self::term(products.table.intern(own), products.field.one());
            for (monomial, c) in members.batches[batch].tail_monomials(index).zip(members.tail::<A>(member)) {
                if !products.field.is_zero(c) {
                    terms.push(products.table.intern(monomial), c.clone());
                }
            }
            Ok(terms)
        };
        let multiplier = Vec::from_iter(lead.iter().zip(own).map(|(a, b)| a - b));
        let mut product = Row::clone(&*self.multiple(member, &multiplier, terms, cancel)?);
        let lead = self.table.intern(lead);
        let place = product.columns.iter().position(|&number| number == lead).ok_or(Error::Composite)?;
        product.columns.swap_remove(place);
        let leading = product.coefficients.swap_remove(place);
        if leading != self.field.one() {
            let inverse = self.field.inverse(&leading).ok_or(Error::Composite)?;
            product.coefficients.iter_mut().for_each(|c| *c = self.field.mul(c, &inverse));
        }
        Ok((product.columns, A::wrap(product.coefficients)))
    }

    fn monomial(&self, number: u32) -> &[u32] {
        self.table.get(number)
    }
}

impl Multiplication {
    /// From the algebra's own side or the `opposite` one, unless the variables commute.
    pub fn multiplier(&self, variables: usize, opposite: bool) -> Result<Option<Box<dyn Multiplier + Send>>, Error> {
        let side = if opposite { Side::Right } else { self.algebra.side };
        if self.algebra.relations.is_none() {
            return Ok(None);
        }
        with_field!(&self.field(), field => Ok(Some(Box::new(Products::new(field, variables, &self.algebra, side)?))))
    }
}
