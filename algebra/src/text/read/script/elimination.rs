//! Eliminations, intersections, quotients, saturations and kernels, where a script builds its problem with them.
//!
//! Each is an elimination by Buchberger's algorithm within a fixed amount of work (Cox, Little and O'Shea, "Ideals,
//! Varieties, and Algorithms", chapters 3 and 4). Parameters count as variables, since localising commutes with it.

use std::rc::Rc;

use super::element::{Element, residues};
use super::maps::{Image, Map};
use super::matrix::{Listing, Matrix};
use super::ring::ScriptRing;
use super::work::{Origin, Outcome, Work};
use crate::field::{Field, Ground};
use crate::groebner::{Limits, complete, contracted, localised};
use crate::polynomial::{Order, Polynomial, Ring};
use crate::{Cancel, Rational};

type Generators = Vec<Polynomial<Rational>>;

/// A ring with more variables in front, which are to be eliminated.
struct Extended<'a> {
    base: &'a Rc<ScriptRing>,
    ring: Ring<Ground>,
    more: usize,
}

impl Extended<'_> {
    fn new<'a>(base: &'a Rc<ScriptRing>, more: usize, work: &Work) -> Outcome<Extended<'a>> {
        if !base.is_commutative() || base.declared.order.is_err() {
            return Err(work.unknown("we eliminate only in commutative rings with a global order"));
        }
        Ok(Extended { base, ring: base.over_prime_field(more + base.width(), Order::Eliminate(more)), more })
    }

    fn import(
        &self,
        all: &[Polynomial<Rational>],
        work: &mut Work,
        place: &dyn Fn(&[u32]) -> Vec<u32>,
    ) -> Outcome<Generators> {
        work.spend_terms(all.iter().map(Polynomial::len).sum(), self.ring.variables(), 0)?;
        all.iter().map(|f| work.checked(self.ring.import(f, |exponents| Some(place(exponents))))).collect()
    }

    fn eliminate(&self, generators: &[Polynomial<Rational>], work: &Work) -> Outcome<Matrix> {
        let limits = Limits { words: Some(&work.basis_words), ..Limits::default() };
        let subring = self.base.over_prime_field(self.base.width(), Order::Grevlex);
        let found = complete(&self.ring, generators, limits, &Cancel::default());
        let Ok(kept) = found.and_then(|found| contracted(&subring, &found.basis, self.more)) else {
            let stop = work.unknown("this elimination exceeds the limit of what is computed while a file is read");
            return Err(stop.help("compute it first, and write its generators out").with_origin(Origin::Result));
        };
        let entries = kept.into_iter().map(|f| Element::new(self.base, f, work)).collect();
        Ok(Matrix::row(self.base, entries).listed(Listing::Generating))
    }
}

impl Matrix {
    fn numerators(&self, work: &mut Work) -> Outcome<Generators> {
        self.entries.iter().map(|f| f.reduced_numerator(work)).collect()
    }

    /// Generators of the preimage of its ideal among the polynomials in variables and parameters.
    fn lifted(&self, work: &mut Work) -> Outcome<Generators> {
        let ring = &self.ring;
        let mut generators = self.numerators(work)?;
        for (relation, _) in &ring.declared.field.relations {
            generators.push(residues(ring, &ring.widened(relation, work)?, work)?);
        }
        for (relation, _) in &ring.quotient {
            work.spend_terms(relation.len(), ring.width(), 0)?;
            generators.push(residues(ring, relation, work)?);
        }
        Ok(generators)
    }

    pub fn eliminated(&self, variables: &[usize], work: &mut Work) -> Outcome<Matrix> {
        let extended = Extended::new(&self.ring, variables.len(), work)?;
        let moved = |exponents: &[u32]| {
            let mut rest = exponents.to_vec();
            let front = Vec::from_iter(variables.iter().map(|&variable| std::mem::take(&mut rest[variable])));
            [front, rest].concat()
        };
        let generators = self.lifted(work)?;
        extended.eliminate(&extended.import(&generators, work, &moved)?, work)
    }

    fn meet(ring: &Rc<ScriptRing>, first: &Generators, second: &Generators, work: &mut Work) -> Outcome<Matrix> {
        let extended = Extended::new(ring, 1, work)?;
        let mut times_t = |all, power: u32| extended.import(all, work, &|exponents| [&[power], exponents].concat());
        let mut generators = times_t(first, 1)?;
        let minus_one = extended.ring.field().integer(&(-1).into());
        for (f, product) in times_t(second, 0)?.iter().zip(times_t(second, 1)?) {
            generators.push(extended.ring.add(f, &product.map(|c| extended.ring.field().mul(c, &minus_one))));
        }
        extended.eliminate(&generators, work)
    }

    pub fn intersection(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        Matrix::meet(&self.ring, &self.lifted(work)?, &other.lifted(work)?, work)
    }

    /// `self : other`.
    pub fn colon(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        let own = self.lifted(work)?;
        let mut result: Option<Matrix> = None;
        for g in other.numerators(work)?.into_iter().filter(|g| !g.is_empty()) {
            let multiples = Matrix::meet(&self.ring, &own, &vec![g.clone()], work)?;
            let part = multiples.map(work, &mut |f, work| f.polynomial_quotient(&f.numerator, &g, work))?;
            result = Some(if let Some(result) = result { result.intersection(&part, work)? } else { part });
        }
        result.map_or_else(|| Ok(Matrix::row(&self.ring, vec![Element::integer(&self.ring, 1, work)?])), Ok)
    }

    /// `self : other^∞`.
    pub fn saturation(&self, other: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        let own = self.lifted(work)?;
        let others = other.numerators(work)?;
        let extended = Extended::new(&self.ring, others.len(), work)?;
        work.spend_terms(own.iter().chain(&others).map(Polynomial::len).sum(), extended.ring.variables(), 0)?;
        extended.eliminate(&work.checked(localised(&extended.ring, &own, &others))?, work)
    }
}

impl Matrix {
    /// The ideal of the projective curve `(1 : t^a : t^b : …)` with these exponents, in the first variables.
    pub fn monomial_curve(ring: &Rc<ScriptRing>, exponents: &[u32], work: &mut Work) -> Outcome<Matrix> {
        let variables = Matrix::variables(ring, exponents.len() + 1, work)?;
        let extended = Extended::new(ring, 2, work)?;
        let field = extended.ring.field();
        let mut graph = Matrix::row(ring, Vec::new())
            .lifted(work)
            .and_then(|own| extended.import(&own, work, &|e| [&[0, 0], e].concat()))?;
        for (variable, &exponent) in variables.entries.iter().zip([0].iter().chain(exponents)) {
            let own = variable.numerator.terms().map(|term| (field.one(), [&[0, 0], term.1].concat()));
            let image = (field.neg(&field.one()), [vec![1, exponent], vec![0; ring.width()]].concat());
            graph.push(work.checked(extended.ring.sum(own.chain([image])))?);
        }
        extended.eliminate(&graph, work)
    }
}

impl Map {
    /// The preimage of the ideal with these generators.
    pub fn preimage(&self, ideal: &Matrix, work: &mut Work) -> Outcome<Matrix> {
        let (source, target) = (&self.source, &self.target);
        if source.parameters() + target.parameters() > 0 || source.characteristic() != target.characteristic() {
            return Err(work.unknown("we evaluate kernels only between rings over one prime field"));
        }
        Extended::new(target, 0, work)?;
        let extended = Extended::new(source, target.width(), work)?;
        let in_front = |exponents: &[u32]| [exponents, &vec![0; source.width()]].concat();
        let mut graph = extended.import(&ideal.lifted(work)?, work, &in_front)?;
        for (place, image) in self.images.iter().enumerate() {
            let value = match image {
                &Image::Variable(index) => Element::variable(target, index, work)?,
                Image::Value(value) => value.clone(),
                Image::Zero | Image::Missing => Element::zero(target, work),
            };
            let negative = extended.import(&[value.negated(work)?.reduced_numerator(work)?], work, &in_front)?;
            let variable = extended.ring.term(extended.ring.field().one(), &[target.width() + place]);
            graph.push(extended.ring.add(&variable, &negative[0]));
        }
        extended.eliminate(&graph, work)
    }
}
