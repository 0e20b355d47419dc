//! A characteristic set of a prime ideal: a regular chain whose saturation it is.
//!
//! The least elements of a lexicographic basis are one (Wang, "On the connection between Ritt characteristic sets and
//! Buchberger–Gröbner bases"). Where that basis is not easy, subresultants give one with initials that are about as
//! short. The prime decides each case, so that nothing splits: of a resultant, just one factor is kept.

use super::Poly;
use super::chain::{Chain, Splitter};
use super::fibre::Fibre;
use super::prime::Prime;
use super::recursive::Nested;
use super::subresultants::resultant_degree;
use super::tower::from;
use super::{finite, lifted};
use crate::Error;
use crate::f4::{EASY, Method, OneThread};
use crate::polynomial::Order;

/// A chain, and whether it was lifted from primes without a proof.
pub type Found = (Chain, bool);

/// The attempts to put a chain right, beyond one for each generator, before a lexicographic basis is asked.
const MAX_REPAIRS: usize = 32;

/// Elements of the prime with one main variable, whose initials are not in it.
#[derive(Clone)]
struct Level {
    /// It has the least degree so far.
    element: Nested,
    /// It has the shortest resultants.
    pivot: Nested,
}

struct Elimination<'a> {
    prime: &'a Prime<'a>,
    splitter: Splitter<'a>,
    relations: Chain,
    levels: Vec<Option<Level>>,
}

impl Elimination<'_> {
    fn chain(&self) -> Chain {
        let elements = self.levels.iter().rev().flatten().map(|level| &level.element);
        self.relations.iter().chain(elements).cloned().collect()
    }

    /// Whether the chain has as many elements as the prime's.
    fn is_full(&self) -> bool {
        self.levels.iter().filter(|level| level.is_none()).count() == self.prime.component.dimension
    }

    /// A factor of a member that is one too.
    fn factor(&mut self, f: &Nested) -> Result<Nested, Error> {
        let mut factors = self.prime.domain.factors(f)?;
        let longest = factors.pop().expect("a prime has no unit");
        for factor in factors {
            if self.prime.contains(&factor)? {
                return Ok(factor);
            }
        }
        Ok(longest)
    }

    /// Whether a polynomial seems to vanish on all of the chain.
    fn seems_zero(&self, f: &Nested) -> Result<bool, Error> {
        let chain = self.chain();
        Fibre::new(from(&chain, f.variable()), self.prime.domain)?.map_or(Ok(false), |fibre| fibre.is_zero(f))
    }

    /// Takes in a member of the prime.
    fn insert(&mut self, f: &Nested) -> Result<(), Error> {
        let domain = self.prime.domain;
        let chain = self.chain();
        let mut short = chain.iter().rev().filter(|t| t.keeps_degree() || domain.is_constant(t));
        let f = short.try_fold(f.clone(), |f, t| domain.remainder(&f, t))?;
        if f.is_zero() || self.seems_zero(&f)? {
            return Ok(());
        }
        let f = self.factor(&f)?;
        if self.prime.contains(f.initial())? {
            self.insert(f.initial())?;
            return self.insert(&f.tail());
        }
        let variable = f.variable();
        let Some(Level { mut element, mut pivot }) = self.levels[variable].clone() else {
            self.levels[variable] = Some(Level { element: f.clone(), pivot: f });
            return Ok(());
        };
        let mut other = if resultant_degree(&f, &pivot) < resultant_degree(&f, &element) { &pivot } else { &element };
        let mut resultant = self.splitter.subresultant(&f, other, 0)?;
        if *other != element && self.seems_zero(&resultant)? {
            other = &element;
            resultant = self.splitter.subresultant(&f, other, 0)?;
        }
        let mut members = vec![resultant];
        for index in 1..=element.degree() {
            let gcd = if index < element.degree() { &self.splitter.subresultant(&f, other, index)? } else { &f };
            if !self.prime.contains(gcd.initial())? {
                let is_better = (gcd.degree(), gcd.words()) < (element.degree(), element.words());
                element = if is_better { domain.split_content(gcd)?.1 } else { element.clone() };
                break;
            }
            members.push(gcd.initial().clone());
        }
        if f.total_degree() * f.degree() < pivot.total_degree() * pivot.degree() {
            pivot = f;
        }
        self.levels[variable] = Some(Level { element, pivot });
        members.iter().try_for_each(|member| self.insert(member))
    }

    /// The part of a regular chain on which `h`, which is no member, is regular, and which has the generic point.
    fn part(&mut self, h: &Nested, chain: &[Nested]) -> Result<Option<Chain>, Error> {
        let prime = self.prime;
        for (_, part) in self.splitter.regularize(h, chain.to_vec())?.into_iter().filter(|part| !part.0) {
            let holds = |t: &Nested| Ok::<_, Error>(prime.contains(t)? && !prime.contains(t.initial())?);
            let mut changed = part.iter().filter(|t| !chain.contains(t));
            if changed.try_fold(true, |all, t| Ok::<_, Error>(all && holds(t)?))? {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }

    /// Removes components of the chain on which an initial vanishes, or on which a factor repeats.
    fn regularize(&mut self) -> Result<(), Error> {
        let domain = self.prime.domain;
        let mut chain = self.relations.clone();
        let mut repeated = None;
        for t in domain.above_field(&self.chain()) {
            let Some(mut lower) = self.part(t.initial(), &chain)? else { break };
            let derivative = domain.derivative(t);
            lower.push(domain.tidy(t, &lower)?);
            chain = lower;
            if self.prime.contains(&derivative)? {
                repeated = Some(derivative);
                break;
            }
            chain = self.part(&derivative, &chain)?.unwrap_or(chain);
        }
        for t in domain.above_field(&chain) {
            self.levels[t.variable()].iter_mut().for_each(|level| level.element = t.clone());
        }
        repeated.map_or(Ok(()), |derivative| self.insert(&derivative))
    }

    /// The prime is a component of a full chain. If the points of a fibre are simple, and are zeros of a basis whose
    /// leading coefficients are units there, they all lie on that component, and there is no other.
    fn run(mut self, equations: &[Nested]) -> Result<Option<Chain>, Error> {
        let domain = self.prime.domain;
        let basis = &self.prime.component.basis;
        let mut members = Vec::from_iter(equations.iter().cloned().chain(basis.iter().map(|f| domain.nest(f))));
        members.sort_by_cached_key(|f| f.words() * f.total_degree());
        for f in &members {
            if !self.is_full() {
                self.insert(f)?;
            }
        }
        for round in 0..MAX_REPAIRS + members.len() {
            let before = self.chain();
            match Fibre::simple(&before, domain)? {
                None => self.regularize()?,
                Some(fibre) => {
                    let is_wanting = |f: &&Nested| fibre.is_zero(f) != Ok(true);
                    let wanting = Vec::from_iter(members.iter().filter(is_wanting));
                    if wanting.is_empty() {
                        let is_unit = |f: &Poly| fibre.is_unit(&domain.leading_coefficient(f)?);
                        let is_proved =
                            basis.iter().try_fold(self.is_full(), |all, f| Ok::<_, Error>(all && is_unit(f)?))?;
                        return Ok(is_proved.then_some(before));
                    }
                    for f in wanting.iter().cycle().skip(round).take(wanting.len()) {
                        if self.chain() == before {
                            self.insert(f)?;
                        }
                    }
                }
            }
            if self.chain() == before {
                break;
            }
        }
        Ok(None)
    }
}

impl Prime<'_> {
    /// From a lexicographic basis over the field, or over the prime field.
    fn least_elements(&self, basis: &[Poly]) -> Result<Chain, Error> {
        let domain = self.domain;
        let mut chain = domain.relations()?;
        for f in basis.iter().map(|f| domain.nest(f)).filter(|f| !domain.is_constant(f)) {
            let is_new = chain.last().is_none_or(|t| t.variable() > f.variable());
            if is_new && !(domain.has_parameters() && self.contains(f.initial())?) {
                chain.push(f);
            }
        }
        domain.tidied(&chain)
    }

    /// From subresultants, unless the field has too few points to show that the chain is right.
    pub fn eliminated(&self, equations: &[Nested]) -> Result<Option<Chain>, Error> {
        let domain = self.domain;
        let levels = vec![None; domain.unknowns()];
        let elimination =
            Elimination { prime: self, splitter: Splitter::new(domain), relations: domain.relations()?, levels };
        elimination.run(equations)?.map(|chain| domain.tidied(&chain)).transpose()
    }

    /// The `equations` are members, which may be shorter than those of the basis.
    pub fn characteristic_set(&self, equations: &[Nested], method: &Method) -> Result<Found, Error> {
        let domain = self.domain;
        let cancel = domain.cancel;
        let lex = self.system(Order::Lex)?;
        if let Some(basis) = self.basis().filter(|_| self.component.dimension == 0) {
            if domain.is_field() {
                return Ok((finite::chains(basis, domain)?.remove(0), false));
            } else if self.component.degree > finite::MAX_MONIC.into() {
                let chains = lifted::lifted(&basis.system()?, method, &mut OneThread(cancel))?;
                return Ok((chains.expect("an image of a basis has its dimension").remove(0), !method.certify));
            }
        }
        let exact = Method { certify: true, ..*method };
        if let Ok(basis) = exact.completion(lex.clone(), None).run_within(EASY, &mut 0, cancel)? {
            return Ok((self.least_elements(&basis.polynomials()?)?, false));
        }
        if let Some(chain) = self.eliminated(equations)? {
            return Ok((chain, false));
        }
        let basis =
            domain.extension.compute(&lex.with(self.component.basis.clone()), method, &mut OneThread(cancel))?;
        Ok((self.least_elements(&basis.polynomials)?, basis.by_chance))
    }
}
