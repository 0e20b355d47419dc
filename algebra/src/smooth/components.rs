//! Setting aside components of the greatest dimension.
//!
//! Take as many independent variables as the dimension, and a basis over their field of fractions. The components that
//! dominate the space of those variables all have that dimension, and their ideal is the saturation by the leading
//! coefficients (Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals").

use super::Poly;
use super::minors::small;
use super::variety::Variety;
use crate::f4::{Basis, System};
use crate::monomial::divides;
use crate::order::degree;
use crate::polynomial::{Block, Order};
use crate::{Cancel, Error, HilbertSeries, Random};

/// The leading coefficients that are no constants, of a basis over the fractions in the `free` variables.
fn denominators(variety: &Variety, free: &[usize], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
    let system = variety.locus.basis.system()?;
    let weights = variety.locus.basis.weights();
    let coordinates = variety.locus.coordinates();
    let places = (0..coordinates).filter(|v| !free.contains(v)).chain(free.iter().rev().copied());
    let places = Vec::from_iter(places.chain(coordinates..system.variables));
    let arranged = |values: &[u32]| places.iter().map(|&place| values[place]).collect::<Vec<_>>();
    let bound = coordinates - free.len();
    let weights = arranged(&weights);
    let mut blocks = vec![Block::weighted(&weights[..bound]), Block::weighted(&weights[bound..coordinates])];
    if variety.locus.is_projective() {
        // For forms it changes nothing to compare the degree first, and such an order is computed directly.
        blocks.insert(0, Block { size: 0, reverse: false, ..Block::weighted(&weights) });
    }
    let rearranged = system.rewritten(system.variables, Order::Grevlex, |e, _| arranged(e))?;
    let basis = variety.locus.space.basis_for(&rearranged, Order::Blocks(blocks.into()), cancel)?.polynomials()?;
    let mut leads: Vec<(&[u32], &Poly)> = basis.iter().map(|f| (&f.lead()[1..=bound], f)).collect();
    leads.sort_by_key(|lead| (lead.0.iter().sum::<u32>(), lead.1.lead()[0]));
    let mut denominators = Vec::new();
    for (place, (lead, f)) in leads.iter().enumerate() {
        let coefficient = |exponents: &[u32]| {
            let mut restored = vec![0; system.variables];
            places.iter().zip(exponents).skip(bound).for_each(|(&place, &e)| restored[place] = e);
            (exponents[..bound] == **lead).then_some(restored)
        };
        if !leads[..place].iter().any(|other| divides(other.0, lead)) {
            let coefficient = system.ring().import(f, coefficient)?;
            let varies = coefficient.terms().any(|term| term.1[..coordinates].iter().any(|&e| e > 0));
            denominators.extend((varies && !denominators.contains(&coefficient)).then_some(coefficient));
        }
    }
    Ok(denominators)
}

/// Whether a form vanishes on no component of a cone, embedded or not, but perhaps its vertex.
fn is_regular(basis: &Basis, form: &Poly, cancel: &Cancel) -> Result<bool, Error> {
    let mut system = basis.system()?;
    let weights = basis.weights();
    let series = |basis: &Basis| {
        let scaled =
            |lead: &[u32]| lead.iter().zip(&weights).map(|(e, w)| e.checked_mul(*w)).collect::<Option<Vec<_>>>();
        let leads = basis.leading_monomials().map(|lead| scaled(lead).filter(|_| degree(&weights, lead) < 1 << 31));
        HilbertSeries::new(weights.len(), leads.collect::<Option<_>>().ok_or(Error::Degree)?, cancel)
    };
    system.generators.push(form.clone());
    let kernel = series(basis)?.kernel(degree(&weights, &form.lead()[1..]), &series(&system.basis(cancel)?)?);
    Ok(kernel.dimension_and_degree().is_none_or(|size| size.0 == 0))
}

/// Whether a cone of forms is Cohen-Macaulay, and so unmixed, by a linear section that has no more than its degree as
/// its length. That length can only grow modulo a prime.
fn has_short_section(variety: &Variety, cancel: &Cancel) -> Result<bool, Error> {
    let mut random = Random::new(0);
    let system = &variety.system;
    let mut section = if system.is_rational() { system.modular(&mut random) } else { system.clone() };
    let ring = section.ring();
    for _ in 0..variety.locus.dimension {
        let terms = (0..system.variables).map(|variable| ring.term(small(&mut random), &[variable]));
        section.generators.push(terms.fold(Poly::zero(), |form, term| ring.add(&form, &term)));
    }
    let size = section.normalised()?.basis(cancel)?.hilbert_series(cancel)?.dimension_and_degree();
    Ok(size == Some((0, variety.locus.degree.clone())))
}

/// Whether a rational cone is unmixed modulo a prime at which it keeps its leading monomials. The family is flat then,
/// and each associated prime leaves one of its dimension there.
fn has_unmixed_image(variety: &Variety, cancel: &Cancel) -> Result<bool, Error> {
    let image = Variety::new(&variety.system.modular(&mut Random::new(0)), &variety.locus.space, 0, cancel)?;
    match image.filter(|image| image.locus.basis.leading_monomials().eq(variety.locus.basis.leading_monomials())) {
        Some(image) => Ok(rest(&image, cancel)?.is_none()),
        None => Ok(false),
    }
}

/// What is left without some components of the greatest dimension; `None` if that is surely nothing.
pub fn rest(variety: &Variety, cancel: &Cancel) -> Result<Option<System>, Error> {
    let basis = &variety.locus.basis;
    // A complete intersection is unmixed, and so is a free module over the independent variables.
    if variety.system.generators.len() == variety.rank {
        return Ok(None);
    }
    let free = variety.locus.independent_variables(cancel)?;
    if basis.leading_monomials().all(|lead| free.iter().all(|&variable| lead[variable] == 0)) {
        return Ok(None);
    }
    if variety.locus.is_projective()
        && ((*basis.order() == Order::Grevlex && has_short_section(variety, cancel)?)
            || (variety.system.is_rational() && has_unmixed_image(variety, cancel)?))
    {
        return Ok(None);
    }
    let whole = basis.system()?;
    let space = &variety.locus.space;
    let mut dominant = None::<System>;
    for denominator in denominators(variety, &free, cancel)? {
        if !(variety.locus.is_projective() && is_regular(basis, &denominator, cancel)?) {
            dominant = Some(space.saturate(dominant.as_ref().unwrap_or(&whole), &[denominator], cancel)?);
        }
    }
    let mut further = basis.normal_forms(&dominant.map_or(Vec::new(), |dominant| dominant.generators), cancel)?;
    further.retain(|f| !f.is_empty());
    (!further.is_empty()).then(|| Ok(whole.with(space.saturate(&whole, &further, cancel)?.generators))).transpose()
}
