//! The door to gcds and factors: it takes polynomials as they are stored, and gives them back in a normal form.

use std::sync::{Arc, OnceLock};

use super::constants::Constants;
use super::fields::Stored;
use super::over_functions::OverFunctions;
use super::separable::separable;
use super::sparse::{Integers, Polynomials, common_divisor, degrees, rewritten, width};
use super::tower::Tower;
use crate::extension::Extension;
use crate::field::{Field, Ground};
use crate::order::Order;
use crate::polynomial::Polynomial;
use crate::{Cancel, Error, Int, Rational};

type Poly = Polynomial<Rational>;
type Term<'a> = (&'a Rational, &'a [u32]);

const RING: Polynomials<'static, Integers> = Polynomials(&Integers);

/// Gcds, exact quotients and factors of the polynomials in some variables over a field.
///
/// Arguments may have their terms in any order, and results have them in the order `Grevlex`. Gcds and factors are
/// *normal*: over the rationals they have coprime integers as coefficients and a positive lead, and modulo a prime they
/// are monic, with the least natural residues. Every result is exact, and depends on the arguments alone.
///
/// Clones share what has been prepared for the field, so keep one rather than making it again.
#[derive(Clone, Debug)]
pub struct Factoriser {
    variables: usize,
    /// The variables that are no generators.
    free: usize,
    /// The variables as they are ordered inside. Generators that no relation has come next after the free variables,
    /// and are treated like them. It is empty if nothing moves.
    order: Vec<usize>,
    field: Arc<Fields>,
}

#[derive(Debug)]
struct Fields {
    ground: Ground,
    /// The field of the generators that the relations have; or the prime field, if that is one of `functions`.
    constants: Constants,
    /// The field as it was given, and in a separable form, if its constants do not exhaust it.
    functions: Option<(Tower, OnceLock<Tower>)>,
    /// Why the relations present no field.
    fault: Option<Error>,
}

impl Factoriser {
    /// For polynomials in so many variables over the prime field of this characteristic, which is zero or a prime.
    pub fn new(characteristic: &Int, variables: usize) -> Factoriser {
        let constants = Constants::new(characteristic, Tower::new(characteristic, 0));
        let field = Fields { ground: Ground::new(characteristic), constants, functions: None, fault: None };
        Factoriser { variables, free: variables, order: Vec::new(), field: Arc::new(field) }
    }

    /// The same over an extension of the prime field, whose generators are the last of the variables. Polynomials in
    /// those alone are then units, and all results are reduced by the relations and hold up to a unit.
    ///
    /// The relations must be a triangular set: each has another first generator, in which it is irreducible over the
    /// field of the later ones. A normal polynomial has no factor in the transcendental generators alone, and its
    /// leading coefficient is as far as possible free of the algebraic ones.
    pub fn over(&self, extension: &Extension) -> Factoriser {
        let characteristic = self.field.ground.characteristic();
        let free = self.variables - extension.generators;
        let plain = Factoriser::new(&characteristic, extension.generators);
        let relations = extension.relations.iter().filter_map(|relation| Some(plain.import(relation).ok()?.0));
        let mut relations: Vec<Stored> = relations.filter(|relation| !relation.is_empty()).collect();
        relations.sort_by(|f, g| f.lead()[1..].cmp(&g.lead()[1..]));
        let is_bound = |generator: &usize| relations.iter().any(|relation| degrees(relation)[*generator] > 0);
        let (bound, unbound): (Vec<usize>, Vec<usize>) = (0..extension.generators).partition(is_bound);
        let mut tower = Tower::new(&characteristic, bound.len());
        let adjoined = relations.iter().try_for_each(|relation| {
            let relation = RING.selected(relation, &bound);
            let generator = relation.lead()[1..].iter().position(|&e| e > 0).ok_or(Error::Composite)?;
            tower.adjoin(generator, &relation, &Cancel::default())
        });
        let ground = self.field.ground.clone();
        let is_constant =
            tower.relations.len() == bound.len() && (bound.is_empty() || !matches!(ground, Ground::Large(_)));
        let (tower, functions) = match is_constant {
            true => (tower, None),
            false => (Tower::new(&characteristic, 0), Some((tower, OnceLock::new()))),
        };
        let field =
            Fields { ground, constants: Constants::new(&characteristic, tower), functions, fault: adjoined.err() };
        let mut order: Vec<usize> =
            (0..free).chain(unbound.iter().chain(&bound).map(|generator| free + generator)).collect();
        if order.is_sorted() {
            order.clear();
        }
        Factoriser { variables: self.variables, free, order, field: Arc::new(field) }
    }

    fn tower(&self) -> &Tower {
        self.field.functions.as_ref().map_or(&self.field.constants.tower, |functions| &functions.0)
    }

    fn functions<'a>(&'a self, tower: &'a Tower, cancel: &'a Cancel) -> OverFunctions<'a> {
        OverFunctions { tower, prime_field: &self.field.constants, cancel }
    }

    /// The field of functions in its separable form, if it is one.
    fn separable<'a>(&'a self, cancel: &'a Cancel) -> Result<Option<OverFunctions<'a>>, Error> {
        let Some((given, other)) = &self.field.functions else { return Ok(None) };
        let tower = match other.get() {
            Some(tower) => tower,
            None => separable(given, &self.field.constants, cancel).map(|tower| other.get_or_init(|| tower))?,
        };
        Ok(Some(self.functions(tower, cancel)))
    }

    /// `f` times a common denominator, reduced, and that denominator.
    fn import(&self, f: &Poly) -> Result<(Stored, Int), Error> {
        assert!(f.is_empty() || width(f) == self.variables, "a term has an exponent per variable");
        self.field.fault.clone().map_or(Ok(()), Err)?;
        let ground = &self.field.ground;
        let mut denominator = Int::ONE;
        let integral = if f.terms().all(|term| term.0.denominator().is_one()) {
            f.map(|c| ground.residue(c.numerator().clone()))
        } else if ground.is_rational() {
            denominator = f.terms().fold(Int::ONE, |lcm, term| lcm.lcm(term.0.denominator()));
            f.map(|c| c.numerator() * &(&denominator / c.denominator()))
        } else {
            f.try_map(|c| Some(ground.rational(c)?.numerator().clone())).ok_or(Error::Composite)?
        };
        let sorted =
            if self.order.is_empty() { RING.collected(integral) } else { RING.selected(&integral, &self.order) };
        Ok((self.tower().reduced(sorted), denominator))
    }

    /// `f` in the caller's variables and in the order `Grevlex`.
    fn arranged(&self, f: Stored) -> Stored {
        let f = match self.order.is_empty() {
            true => f,
            false => {
                rewritten(&f, self.variables, |old, new| old.iter().zip(&self.order).for_each(|(&e, &v)| new[v] = e))
            }
        };
        if f.monomials().is_sorted_by(|a, b| Order::Grevlex.compare(a, b).is_gt()) {
            return f;
        }
        let mut terms: Vec<_> = (0..f.len()).map(|place| f.term(place)).collect();
        terms.sort_by(|a, b| Order::Grevlex.compare(b.1, a.1));
        let mut sorted = Polynomial::with_capacity(f.len(), self.variables);
        terms.into_iter().for_each(|(c, monomial)| sorted.push(c.clone(), monomial));
        sorted
    }

    /// `f` times a fraction.
    fn export(&self, f: Stored, numerator: &Int, denominator: &Int) -> Poly {
        match Rational::new(numerator, denominator).filter(|_| numerator != denominator) {
            Some(scale) => self.arranged(f).map(|c| &scale * &c.clone().into()),
            None => self.arranged(f).map(|c| c.clone().into()),
        }
    }

    fn is_unit(&self, f: &Stored) -> bool {
        f.lead()[1..=self.free].iter().all(|&e| e == 0)
    }

    /// `f` without its factors in the generators alone.
    fn without_units(&self, f: Stored, cancel: &Cancel) -> Result<Stored, Error> {
        let tower = self.tower();
        if self.is_unit(&f) {
            return Ok(RING.one(self.variables));
        } else if self.free + tower.generators == self.variables {
            return Ok(f);
        }
        let Some(functions) = self.separable(cancel)? else {
            return self.field.constants.primitive_part(f, &|v| v < self.free, cancel);
        };
        let content = functions.content_in_first(&functions.tower.reduced(f.clone()), self.free)?;
        let content = tower.normal(tower.reduced(content), cancel)?;
        tower.quotient(&f, &content).ok_or(Error::Composite)
    }

    /// The normal form of a polynomial that is not zero, and that has no content in the generators without relations.
    fn normal(&self, mut f: Stored, cancel: &Cancel) -> Result<Poly, Error> {
        let tower = self.tower();
        if !tower.relations.is_empty() {
            let count = self.variables - tower.generators;
            let key = |exponents: &[u32]| {
                let (free, unbound) = exponents[..count].split_at(self.free);
                (free.iter().sum::<u32>(), Vec::from_iter(free.iter().rev().map(|e| !e)), unbound.to_vec())
            };
            let lead = f.terms().map(|term| term.1).max_by_key(|exponents| key(exponents)).unwrap_or_default();
            let lead = tower.coefficient(&f, &lead[..count]);
            f = tower.rationalised(f, lead, cancel)?;
        }
        if self.field.functions.is_some() {
            f = self.functions(tower, cancel).without_content(f)?;
        }
        Ok(tower.primitive(self.arranged(f)).map(|c| c.clone().into()))
    }

    /// The normal greatest common divisor, which is zero only if both are.
    pub fn gcd(&self, f: &Poly, g: &Poly, cancel: &Cancel) -> Result<Poly, Error> {
        let f = self.import(f)?.0;
        let g = self.import(g)?.0;
        let gcd = match (f.is_empty(), g.is_empty()) {
            (true, true) => return Ok(Polynomial::zero()),
            (true, false) => g,
            (false, true) => f,
            _ if self.is_unit(&f) || self.is_unit(&g) => RING.one(self.variables),
            _ => match self.separable(cancel)? {
                Some(over) => self.tower().reduced(over.gcd(&over.tower.reduced(f), &over.tower.reduced(g))?),
                None => self.field.constants.gcd(&f, &g, cancel)?,
            },
        };
        self.normal(self.without_units(gcd, cancel)?, cancel)
    }

    /// `f / g`, if `g` is not zero and divides `f`. Over an extension it is the normal form of that.
    pub fn quotient(&self, f: &Poly, g: &Poly) -> Option<Poly> {
        let (f, below) = self.import(f).ok()?;
        let (mut g, above) = self.import(g).ok()?;
        if f.is_empty() || g.is_empty() {
            return (!g.is_empty()).then(Polynomial::zero);
        } else if self.free < self.variables {
            let cancel = &Cancel::default();
            let g = self.tower().normal(self.without_units(g, cancel).ok()?, cancel).ok()?;
            return self.normal(self.without_units(self.tower().quotient(&f, &g)?, cancel).ok()?, cancel).ok();
        }
        let mut content = Int::ONE;
        if self.field.ground.is_rational() {
            content = common_divisor(g.terms().map(|term| term.0));
            g = if content.is_one() { g } else { g.map(|c| c / &content) };
        }
        Some(self.export(self.field.constants.quotient(&f, &g)?, &above, &(below * content)))
    }

    /// `f · g`. Over an algebraic extension it is reduced, and so holds up to a unit unless the relations are monic.
    ///
    /// Panics if the characteristic divides a denominator.
    pub fn product(&self, f: &Poly, g: &Poly) -> Poly {
        let [f, g] = [f, g].map(|h| self.import(h).expect("the coefficients lie in the field"));
        self.export(self.tower().reduced(self.field.constants.mul(&f.0, &g.0)), &Int::ONE, &(f.1 * g.1))
    }

    /// Coprime parts of `f` that are no units, with their multiplicities.
    fn powers(&self, f: &Poly, irreducible: bool, cancel: &Cancel) -> Result<Vec<(Stored, u32)>, Error> {
        let f = self.import(f)?.0;
        let mut parts = match self.separable(cancel)? {
            _ if f.is_empty() || self.is_unit(&f) => Vec::new(),
            None => self.field.constants.powers(&f, irreducible, cancel)?,
            Some(over) => {
                let factors = over.factors(&over.tower.reduced(f))?.into_iter();
                factors.map(|(factor, multiplicity)| (self.tower().reduced(factor), multiplicity)).collect()
            }
        };
        parts.retain(|part| !self.is_unit(&part.0));
        Ok(parts)
    }

    /// For each multiplicity, ascending, the normal product of the irreducible factors that have it. Zero and the units
    /// have none.
    pub fn square_free(&self, f: &Poly, cancel: &Cancel) -> Result<Vec<(Poly, u32)>, Error> {
        let mut parts = self.powers(f, false, cancel)?;
        parts.sort_by_key(|part| part.1);
        let product = |like: &[(Stored, u32)]| {
            let product =
                like[1..].iter().fold(like[0].0.clone(), |product, part| self.tower().product(&product, &part.0));
            Ok((self.normal(self.without_units(product, cancel)?, cancel)?, like[0].1))
        };
        parts.chunk_by(|a, b| a.1 == b.1).map(product).collect()
    }

    /// The normal irreducible factors with their multiplicities, ascending by their terms. Zero and
    /// the units have none.
    ///
    /// It may fail with [`Error::Size`] if a degree exceeds 2²⁰, or if the least degree times another exceeds 2²⁶.
    pub fn factors(&self, f: &Poly, cancel: &Cancel) -> Result<Vec<(Poly, u32)>, Error> {
        let normal = |(factor, multiplicity)| Ok((self.normal(factor, cancel)?, multiplicity));
        let mut factors: Vec<(Poly, u32)> =
            self.powers(f, true, cancel)?.into_iter().map(normal).collect::<Result<_, Error>>()?;
        factors.sort_by(|(f, _), (g, _)| {
            let mut terms = (0..f.len().min(g.len())).map(|place| (f.term(place), g.term(place)));
            let compare = |(a, b): (Term, Term)| {
                Some(Order::Grevlex.compare(a.1, b.1).then_with(|| a.0.numerator().cmp(b.0.numerator())))
                    .filter(|order| order.is_ne())
            };
            terms.find_map(compare).unwrap_or(f.len().cmp(&g.len()))
        });
        Ok(factors)
    }
}
