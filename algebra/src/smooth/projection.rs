//! Where a linear projection ramifies, without any determinant.
//!
//! Divide the module of differentials by as many linear forms as the dimension. Where the quotient is zero, the
//! Jacobian matrix has the codimension as its rank at least; so that holds wherever an element of its annihilator is
//! not zero. The annihilator cuts out the ramification divisor, whose degree is that of `K + dim·H`. For a variety of
//! high codimension that is far below the degree of a minor: 4 against 11 for a Godeaux surface in P¹³.

use super::Poly;
use super::locus::{Locus, leaves_nothing};
use super::minors::mixture;
use super::variety::Variety;
use crate::f4::{Basis, System};
use crate::field::{Field, Rationals};
use crate::order::degree;
use crate::polynomial::Order;
use crate::{Cancel, Error, HilbertSeries, Int, Random};

/// The relative differentials on a locus. They are the part of degree one in new first variables, the `dxᵢ`.
struct Differentials {
    basis: Basis,
    /// The `dxᵢ` that are not zero or a combination of the others.
    generators: Vec<usize>,
    /// The dimension of the support in affine space, and the degree.
    dimension: usize,
    degree: Int,
}

/// The leading monomials in the component of one `dxᵢ`.
fn component<'a>(leads: impl Iterator<Item = &'a [u32]>, variable: usize) -> impl Iterator<Item = &'a [u32]> {
    let split = leads.map(|lead| lead.split_at(lead.len() / 2));
    split
        .filter(move |(front, _)| front.iter().sum::<u32>() == front[variable] && front[variable] <= 1)
        .map(|parts| parts.1)
}

/// `f·dxᵢ`, or `f` alone, as terms.
fn embed(f: &Poly, variable: Option<usize>) -> impl Iterator<Item = (crate::Rational, Vec<u32>)> {
    f.terms().map(move |(c, e)| {
        (c.clone(), (0..e.len()).map(|v| u32::from(Some(v) == variable)).chain(e.iter().copied()).collect())
    })
}

impl Differentials {
    /// `None` if they are zero at every point.
    fn new(
        variety: &Variety,
        locus: &Locus,
        forms: Vec<Vec<Poly>>,
        cancel: &Cancel,
    ) -> Result<Option<Differentials>, Error> {
        let inner = locus.basis.system()?;
        let variables = variety.system.variables;
        let order = Order::weighted(&locus.basis.weights().repeat(2));
        let mut system = System { variables: 2 * variables, order, ..inner.with(Vec::new()) };
        let ring = system.ring();
        let rows = [variety.jacobian(locus, cancel)?, forms].concat();
        let relations =
            rows.iter().map(|row| ring.sum(row.iter().zip(0..).flat_map(|(entry, v)| embed(entry, Some(v)))));
        system.generators =
            inner.generators.iter().map(|f| ring.sum(embed(f, None))).chain(relations).collect::<Result<_, _>>()?;
        let vanishes =
            |leads: &[&[u32]], v| leaves_nothing(component(leads.iter().copied(), v), variables, locus.is_projective());
        let basis = if system.is_rational() {
            let products = (0..variables).flat_map(|v| (0..=v).map(move |w| [v, w]));
            system.generators.extend(products.map(|product| ring.term(Rationals.one(), &product)));
            Some(system.basis(cancel)?)
        } else {
            system.likely_basis(variables, |leads| (0..variables).all(|v| vanishes(leads, v)), cancel)?
        };
        let Some(basis) = basis else { return Ok(None) };
        let mut generators = Vec::new();
        let mut sizes = Vec::new();
        for variable in (0..variables).rev() {
            let leads = component(basis.leading_monomials(), variable).map(<[u32]>::to_vec).collect();
            let size = HilbertSeries::new(variables, leads, cancel)?.dimension_and_degree();
            generators.extend(size.is_some().then_some(variable));
            sizes.extend(size);
        }
        let dimension =
            sizes.iter().map(|size| size.0).max().filter(|&dimension| dimension > 0 || !locus.is_projective());
        let degree =
            sizes.into_iter().filter(|size| Some(size.0) == dimension).fold(Int::ZERO, |sum, size| sum + size.1);
        Ok(dimension.map(|dimension| Differentials { basis, generators, dimension, degree }))
    }

    /// The combinations of the `candidates` that kill all generators.
    fn annihilators(&self, locus: &Locus, mut candidates: Vec<Poly>, cancel: &Cancel) -> Result<Vec<Poly>, Error> {
        let ring = self.basis.ring();
        for &variable in &self.generators {
            let products =
                candidates.iter().map(|f| ring.sum(embed(f, Some(variable)))).collect::<Result<Vec<_>, _>>()?;
            let images = self.basis.normal_forms(&products, cancel)?;
            if !images.iter().all(Poly::is_empty) {
                candidates = locus.basis.kernel(&candidates, &images, cancel)?;
            }
        }
        Ok(candidates)
    }
}

/// A part of `locus` that has all points where the projection to the `coordinates` ramifies. With a seed, each is mixed
/// with the others of its weight. Unless the dimension must drop, the search ends `slack` degrees above the module's basis.
pub fn ramification(
    variety: &Variety,
    mut locus: Locus,
    (coordinates, seed, slack): (&[usize], Option<u64>, u64),
    cancel: &Cancel,
) -> Result<Option<Locus>, Error> {
    let ring = locus.basis.ring();
    let weights = locus.basis.weights();
    let mut random = seed.map(Random::new);
    let degrees: Vec<u64> = weights.iter().map(|&weight| weight.into()).collect();
    let form = |&variable: &usize| {
        let terms = random
            .as_mut()
            .map_or(vec![(variable, Rationals.one())], |random| mixture(&degrees, variable, true, random));
        let mut row = vec![Poly::zero(); weights.len()];
        terms.into_iter().for_each(|(variable, c)| row[variable] = ring.term(c, &[]));
        row
    };
    let Some(module) = Differentials::new(variety, &locus, coordinates.iter().map(form).collect(), cancel)? else {
        return Ok(None);
    };
    let highest =
        module.basis.leading_monomials().map(|lead| degree(&weights, &lead[weights.len()..])).max().unwrap_or(0);
    let dimension = locus.dimension;
    let before = locus.degree.clone();
    let mut bound = Some(0);
    let is_reached = |locus: &Locus| locus.degree < before && locus.degree <= module.degree;
    while let Some(current) = bound
        && locus.dimension == dimension
        && (module.dimension < dimension || (current <= highest + slack * degrees[0] && !is_reached(&locus)))
    {
        let (mut candidates, next) = locus.basis.standard_monomials(current, cancel)?;
        candidates.retain(|monomial| !locus.is_projective() || degree(&weights, &monomial.lead()[1..]) == current);
        let Some(smaller) = locus.cut(&module.annihilators(&locus, candidates, cancel)?, cancel)? else {
            return Ok(None);
        };
        locus = smaller;
        bound = next;
    }
    Ok(Some(locus))
}
