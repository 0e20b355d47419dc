//! The points of a chain over one value of its free variables, modulo a prime.
//!
//! Where all initials are units there, the chain is regular, and each of its components has a point in the fibre. So what
//! is not zero in the fibre is not zero on the chain, and a unit of the fibre is regular.

use super::chain::Chain;
use super::recursive::{Domain, Nested};
use super::tower::from;
use crate::field::Ground;
use crate::random::mix;
use crate::{Error, Int};

/// Integers are taken modulo this. Any prime is sound.
const PRIME: u32 = 1_073_741_789;
/// The points that are tried. In a small field one is often special.
const ATTEMPTS: usize = 3;

/// A number for quick tests. Any is sound.
pub fn test_value(index: usize) -> Int {
    (mix(index as u64 + 1) >> 34).into()
}

pub struct Fibre<'a> {
    pub field: Domain<'a>,
    /// Of the free variables.
    values: Vec<Option<Int>>,
    tower: Chain,
}

impl<'a> Fibre<'a> {
    fn attempt(chain: &[Nested], attempt: usize, domain: &Domain<'a>) -> Result<Option<Fibre<'a>>, Error> {
        let field = match domain.is_field() {
            true => domain.clone(),
            false => Domain::new(Ground::new(&PRIME.into()), domain.variables, domain.cancel),
        };
        let value = |variable| Some(field.residue(test_value(attempt * domain.variables + variable)));
        let mut values: Vec<_> = (0..domain.variables).map(value).collect();
        chain.iter().for_each(|t| values[t.variable()] = None);
        let mut fibre = Fibre { field, values, tower: Vec::new() };
        for t in chain {
            let image = fibre.specialised(t);
            let is_whole = (image.variable(), image.degree()) == (t.variable(), t.degree());
            let Some(Ok(Some(monic))) = is_whole.then(|| fibre.field.monic(&image, &fibre.tower)).transpose()? else {
                return Ok(None);
            };
            fibre.tower.push(monic);
        }
        Ok(Some(fibre))
    }

    /// Of a triangular set. There is none if that is not regular, or by bad luck.
    pub fn new(chain: &[Nested], domain: &Domain<'a>) -> Result<Option<Fibre<'a>>, Error> {
        (0..ATTEMPTS).find_map(|attempt| Fibre::attempt(chain, attempt, domain).transpose()).transpose()
    }

    /// The same with simple points only. The chain is then squarefree, and each point lies on just one component.
    pub fn simple(chain: &[Nested], domain: &Domain<'a>) -> Result<Option<Fibre<'a>>, Error> {
        for attempt in 0..ATTEMPTS {
            let Some(fibre) = Fibre::attempt(chain, attempt, domain)? else { continue };
            let is_simple = |t: &Nested| Ok::<_, Error>(t.degree() == 1 || fibre.is_unit(&fibre.field.derivative(t))?);
            if fibre.tower.iter().try_fold(true, |all, t| Ok::<_, Error>(all && is_simple(t)?))? {
                return Ok(Some(fibre));
            }
        }
        Ok(None)
    }

    fn specialised(&self, f: &Nested) -> Nested {
        self.field.evaluate(f, &|variable| self.values[variable].clone())
    }

    pub fn is_zero(&self, f: &Nested) -> Result<bool, Error> {
        Ok(self.field.reduce(&self.specialised(f), &self.tower)?.is_zero())
    }

    pub fn is_unit(&self, f: &Nested) -> Result<bool, Error> {
        let image = self.field.reduce(&self.specialised(f), &self.tower)?;
        Ok(!image.is_zero() && self.field.inverse(&image, &self.tower)?.is_ok())
    }
}

/// The saturated ideal of a regular chain, for tests of membership. A fibre settles most that fail.
pub struct Saturation<'a> {
    pub chain: &'a [Nested],
    pub fibre: Option<Fibre<'a>>,
    domain: &'a Domain<'a>,
}

impl<'a> Saturation<'a> {
    pub fn new(chain: &'a [Nested], domain: &'a Domain<'a>) -> Result<Saturation<'a>, Error> {
        Ok(Saturation { chain, fibre: Fibre::new(chain, domain)?, domain })
    }

    pub fn contains_all(&self, polynomials: &[Nested]) -> Result<bool, Error> {
        for f in polynomials {
            if self.fibre.as_ref().map(|fibre| fibre.is_zero(f)).transpose()? == Some(false) {
                return Ok(false);
            }
        }
        polynomials.iter().try_fold(true, |all, f| Ok(all && self.domain.reduce(f, self.chain)?.is_zero()))
    }

    pub fn contains(&self, f: &Nested) -> Result<bool, Error> {
        self.contains_all(std::slice::from_ref(f))
    }

    pub fn is_surely_regular(&self, f: &Nested) -> Result<bool, Error> {
        self.fibre.as_ref().map_or(Ok(false), |fibre| fibre.is_unit(f))
    }
}

impl Domain<'_> {
    /// True only if `f` is regular modulo the chain, and then true but for bad luck.
    pub fn is_surely_regular(&self, f: &Nested, chain: &[Nested]) -> Result<bool, Error> {
        Saturation::new(from(chain, f.variable()), self)?.is_surely_regular(f)
    }
}
