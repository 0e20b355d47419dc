//! Setting aside components of the greatest dimension.
//!
//! Take as many independent variables as the dimension, and a basis over their field of fractions. The components that
//! dominate the space of those variables all have that dimension, and their ideal is the saturation by the leading
//! coefficients (Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals").

use super::Poly;
use super::variety::Variety;
use crate::f4::{Basis, System};
use crate::monomial::divides;
use crate::order::degree;
use crate::polynomial::{Block, Order};
use crate::{Cancel, Error, HilbertSeries};

/// The leading coefficients that are no constants, of a basis over the fractions in the `free` variables.
fn denominators(variety: &Variety, free: &[usize], cancel: &Cancel) -> Result<Vec<Poly>, Error> {
    let system = variety.locus.basis.system()?;
    let weights = variety.locus.basis.weights();
    let places: Vec<usize> =
        (0..system.variables).filter(|v| !free.contains(v)).chain(free.iter().rev().copied()).collect();
    let arranged = |values: &[u32]| places.iter().map(|&place| values[place]).collect::<Vec<_>>();
    let bound = system.variables - free.len();
    let weights = arranged(&weights);
    let mut blocks = vec![Block::weighted(&weights[..bound]), Block::weighted(&weights[bound..])];
    if variety.locus.projective {
        // For forms it changes nothing to compare the degree first, and such an order is computed directly.
        blocks.insert(0, Block { size: 0, reverse: false, ..Block::weighted(&weights) });
    }
    let basis = system
        .rewritten(system.variables, Order::Blocks(blocks.into()), |e, _| arranged(e))?
        .basis(cancel)?
        .polynomials()?;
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
            denominators
                .extend((coefficient.degree() > 0 && !denominators.contains(&coefficient)).then_some(coefficient));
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

/// What is left without some components of the greatest dimension; `None` if that is surely nothing.
pub fn rest(variety: &Variety, cancel: &Cancel) -> Result<Option<System>, Error> {
    let basis = &variety.locus.basis;
    // A complete intersection is unmixed, and so is a free module over the independent variables.
    if variety.system.generators.len() == variety.rank {
        return Ok(None);
    }
    let free = basis.independent_variables(cancel)?;
    if basis.leading_monomials().all(|lead| free.iter().all(|&variable| lead[variable] == 0)) {
        return Ok(None);
    }
    let whole = basis.system()?;
    let mut dominant = None::<System>;
    for denominator in denominators(variety, &free, cancel)? {
        if !(variety.locus.projective && is_regular(basis, &denominator, cancel)?) {
            dominant = Some(dominant.as_ref().unwrap_or(&whole).saturate(&denominator, cancel)?);
        }
    }
    let mut further = basis.normal_forms(&dominant.map_or(Vec::new(), |dominant| dominant.generators), cancel)?;
    further.retain(|f| !f.is_empty());
    (!further.is_empty()).then(|| Ok(whole.with(whole.saturate_by_all(&further, cancel)?.generators))).transpose()
}
