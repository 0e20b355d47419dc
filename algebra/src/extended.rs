//! A system over an [`Extension`], as one over the prime field in more variables.
//!
//! If the field is finite over the prime field, the generators and the relations together define the same scheme.
//! Otherwise they define a family, whose generic fibre it is.

use serde::{Deserialize, Serialize};

use crate::extension::{Extension, ExtensionField};
use crate::f4::{Basis, System};
use crate::field::{Field, Prime};
use crate::polynomial::{Block, Order, Over, Polynomial, Ring};
use crate::specialisation::specialised;
use crate::{Cancel, Error, Int, Random, Rational};

/// What a degree in the constants counts for, in the size of an element.
const DEGREE_BITS: usize = 512;

/// Generators whose last variables, the constants, generate the field. The others are the coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Extended {
    /// Its order is one on all variables, but its terms may be sorted by another.
    pub system: System,
    pub extension: Extension,
}

/// A field whose polynomials have a stored form: a prime field, or an extension of one.
pub trait Presented: Field {
    fn extension(&self) -> Extension;
    /// A stored polynomial in a ring over this field, whose order is grevlex.
    fn import(&self, ring: &Ring<Self>, f: &Polynomial<Rational>) -> Over<Self>;
    /// The other way, up to a factor.
    fn export(&self, f: &Over<Self>) -> Polynomial<Rational>;
    /// About the bits by which each further power of `a` is longer.
    fn growth(&self, a: &Self::Element) -> usize;

    /// Whether it has finitely many elements.
    fn is_finite(&self) -> bool {
        !self.characteristic().is_zero() && self.extension().transcendental().is_empty()
    }

    /// The system of these polynomials in so many `coordinates`.
    fn system(&self, coordinates: usize, generators: &[Over<Self>]) -> Extended {
        let extension = self.extension();
        let generators = generators.iter().map(|f| self.export(f)).collect();
        let system = System::new(self.characteristic(), coordinates + extension.generators, Order::Grevlex, generators);
        Extended { system, extension }
    }
}

fn height(c: &Rational) -> usize {
    (c.numerator().bits() + c.denominator().bits()).saturating_sub(2)
}

impl<F: Prime> Presented for F {
    fn extension(&self) -> Extension {
        Extension::default()
    }

    fn import(&self, _: &Ring<F>, f: &Polynomial<Rational>) -> Over<F> {
        f.map(|c| self.rational(c).expect("coefficients were lifted from this field"))
    }

    fn export(&self, f: &Over<F>) -> Polynomial<Rational> {
        f.map(|c| self.fraction(c))
    }

    fn growth(&self, a: &F::Element) -> usize {
        if self.characteristic().is_zero() { height(&self.fraction(a)) } else { 0 }
    }
}

impl Presented for ExtensionField {
    fn extension(&self) -> Extension {
        Extension::clone(&self.extension)
    }

    fn import(&self, ring: &Ring<Self>, f: &Polynomial<Rational>) -> Over<Self> {
        self.split(ring, f).expect("coefficients were lifted from this field")
    }

    fn export(&self, f: &Over<Self>) -> Polynomial<Rational> {
        self.join(f)
    }

    fn growth(&self, a: &Self::Element) -> usize {
        if self.is_finite() {
            return 0;
        }
        // The second term shows the denominator.
        let ring = Ring::new(self.clone(), 1, Order::Grevlex);
        let f = self.join(&ring.add(&ring.term(self.one(), &[0]), &ring.term(a.clone(), &[])));
        let degree = |exponents: &[u32]| exponents[1..].iter().sum::<u32>() as usize;
        f.terms().map(|(c, exponents)| height(c) + DEGREE_BITS * degree(exponents)).sum()
    }
}

/// The leading monomials in the `coordinates` of what [`Extended::basis`] gives, as a basis of their own.
pub fn initial(basis: &Basis, coordinates: usize) -> Result<Basis, Error> {
    let mut system = System::new(basis.characteristic.clone(), coordinates, Order::Grevlex, Vec::new());
    let ring = system.ring();
    let monomials = basis.leading_monomials().map(|lead| ring.sum([(Int::ONE.into(), &lead[..coordinates])]));
    system.generators = monomials.collect::<Result<_, _>>()?;
    system.as_basis()
}

impl Extended {
    /// With reduced coefficients, so that a term is there only if it is not zero. If all of them lie in the prime
    /// field, that is the field, and the constants are gone.
    pub fn new(system: &System, extension: &Extension) -> Result<Extended, Error> {
        let coordinates = system.variables - extension.generators;
        let mut system = system.rewritten(system.variables, Order::Grevlex, |e, _| e.to_vec())?.normalised()?;
        if extension.is_prime_field() {
            return Ok(Extended::over_prime_field(system));
        }
        let field = ExtensionField::new(&system.characteristic, extension)?;
        let ring = Ring::new(field.clone(), coordinates, Order::Grevlex);
        let sorted = system.ring();
        for f in &mut system.generators {
            let split = field.split(&ring, f)?;
            // Dividing can make short coefficients long, and is worth it only if it leaves none.
            let monic = Some(ring.monic(&split)).filter(|f| f.terms().all(|term| field.as_rational(term.0).is_some()));
            *f = sorted.import(&field.join(&monic.unwrap_or(split)), |e| Some(e.to_vec()))?;
        }
        let has_constant =
            |f: &Polynomial<Rational>| f.terms().any(|term| term.1[coordinates..].iter().any(|&e| e > 0));
        if system.generators.iter().any(has_constant) {
            return Ok(Extended { system, extension: extension.clone() });
        }
        let system = system.rewritten(coordinates, Order::Grevlex, |e, _| e[..coordinates].to_vec())?;
        Ok(Extended::over_prime_field(system))
    }

    pub fn over_prime_field(system: System) -> Extended {
        Extended { system, extension: Extension::default() }
    }

    pub fn coordinates(&self) -> usize {
        self.system.variables - self.extension.generators
    }

    /// Another system over the same field.
    pub fn with(&self, system: System) -> Extended {
        Extended { system, extension: self.extension.clone() }
    }

    /// Whether the field is finite over the prime field.
    pub fn is_algebraic(&self) -> bool {
        self.extension.transcendental().is_empty()
    }

    /// Whether it is finite, and so has no images.
    pub fn is_finite(&self) -> bool {
        !self.system.is_rational() && self.is_algebraic()
    }

    /// With the relations as further generators.
    pub fn adjoined(&self) -> Result<System, Error> {
        let padding = vec![0; self.coordinates()];
        let relations = self.system.with(self.extension.relations.clone());
        let relations = relations.rewritten(self.system.variables, Order::Grevlex, |e, _| [&padding, e].concat())?;
        Ok(self.system.with([self.system.generators.clone(), relations.normalised()?.generators].concat()))
    }

    /// The monomials in the coordinates that each generator has, with the coefficient one.
    pub fn supports(&self) -> Result<System, Error> {
        let coordinates = self.coordinates();
        let ones = self.system.with(self.system.generators.iter().map(|f| f.map(|_| Int::ONE.into())).collect());
        let sums = ones.rewritten(coordinates, Order::Grevlex, |e, _| e[..coordinates].to_vec())?;
        Ok(sums.with(sums.generators.iter().map(|f| f.map(|_| Int::ONE.into())).collect()))
    }

    /// The reduced basis over the field for an order on the coordinates, without denominators. Ties in that order go
    /// to the constants. Remainders by it are congruent to what was divided, but they are no normal forms.
    pub fn basis(&self, order: Order, cancel: &Cancel) -> Result<Basis, Error> {
        let system = System { order, ..self.system.clone() };
        if self.extension.is_prime_field() {
            return system.basis(cancel);
        }
        let order = system.order.before(self.coordinates(), self.extension.generators);
        let generators = self.extension.basis(&system, cancel)?;
        System { order, ..system.with(generators) }.as_basis()
    }

    /// The dimension, unless there is no zero.
    pub fn dimension(&self, cancel: &Cancel) -> Result<Option<usize>, Error> {
        let basis = match self.is_algebraic() {
            true => self.adjoined()?.basis(cancel)?,
            false => initial(&self.basis(Order::Grevlex, cancel)?, self.coordinates())?,
        };
        Ok(basis.hilbert_series(cancel)?.dimension_and_degree().map(|size| size.0))
    }

    /// The intersection of the ideal with the ring of all but the first `count` variables, as its basis.
    pub fn eliminate(&self, count: usize, cancel: &Cancel) -> Result<System, Error> {
        let order = if count == 0 { Order::Grevlex } else { Order::Eliminate(count) };
        let mut basis = self.basis(order, cancel)?.system()?;
        basis.generators.retain(|f| f.lead()[1..=count].iter().all(|&e| e == 0));
        let blocks = [self.coordinates() - count, self.extension.generators].into_iter().filter(|&size| size > 0);
        let order = Order::of_blocks(blocks.map(|size| Block::weighted(&vec![1; size])).collect());
        basis.rewritten(basis.variables - count, order, |e, _| e[count..].to_vec())
    }

    /// An image in the coordinates over a finite prime field, unless the field is finite itself or none is found.
    pub fn image(&self, random: &mut Random, cancel: &Cancel) -> Result<Option<System>, Error> {
        if self.extension.is_prime_field() {
            return Ok(self.system.is_rational().then(|| self.system.modular(random)));
        }
        if self.is_finite() {
            return Ok(None);
        }
        specialised(&self.system, &self.extension, random, cancel)
    }
}
