//! Projective varieties of high codimension, from their formulas.

use super::Poly;
use super::minors::small;
use crate::f4::System;
use crate::field::{Field, Rationals};
use crate::polynomial::{Order, Ring};
use crate::{Cancel, Error, Int, Random};

/// The products of so many of the variables, as lists of them.
fn monomials(variables: usize, degree: usize) -> Vec<Vec<usize>> {
    let longer =
        |list: Vec<usize>| (list.last().copied().unwrap_or(0)..variables).map(move |v| [&list[..], &[v]].concat());
    (0..degree).fold(vec![Vec::new()], |lists, _| lists.into_iter().flat_map(longer).collect())
}

fn random_form(ring: &Ring<Rationals>, monomials: &[Vec<usize>], random: &mut Random) -> Poly {
    monomials.iter().fold(Poly::zero(), |sum, monomial| ring.add(&sum, &ring.term(small(random), monomial)))
}

/// The quadrics that vanish on the image of the zeros of `source` under some forms of one degree.
fn quadrics_of_image(source: &System, forms: &[Poly]) -> Result<System, Error> {
    let cancel = Cancel::default();
    let pairs = monomials(forms.len(), 2);
    let products: Vec<_> = pairs.iter().map(|pair| vec![(&forms[pair[0]], &forms[pair[1]], false)]).collect();
    let images = source.basis(&cancel)?.sums_of_products(&products, &cancel)?;
    let target = System { variables: forms.len(), ..source.with(Vec::new()) };
    let quadrics: Vec<Poly> = pairs.iter().map(|pair| target.ring().term(Rationals.one(), pair)).collect();
    Ok(target.with(target.basis(&cancel)?.kernel(&quadrics, &images, &cancel)?))
}

/// Projective space of this dimension under all quadrics, in random coordinates.
pub fn veronese(dimension: usize, characteristic: &Int) -> Result<System, Error> {
    let source = System::new(characteristic.clone(), dimension + 1, Order::Grevlex, Vec::new());
    let ring = source.ring();
    let all = monomials(dimension + 1, 2);
    let mut random = Random::new(dimension as u64);
    // A triangular change of coordinates is regular in every field.
    let form = |place: usize| {
        ring.add(&ring.term(Rationals.one(), &all[place]), &random_form(&ring, &all[..place], &mut random))
    };
    quadrics_of_image(&source, &(0..all.len()).map(form).collect::<Vec<_>>())
}

/// A Godeaux surface in P¹³: a random quintic that the fifth roots of unity fix, with the weights 1 to 4, under 14
/// random invariant sextics. A `nodal` one comes from a quintic with a node at (1:1:1:1).
pub fn godeaux(nodal: bool, characteristic: &Int) -> Result<System, Error> {
    let mut source = System::new(characteristic.clone(), 4, Order::Grevlex, Vec::new());
    let ring = source.ring();
    let cancel = Cancel::default();
    let mut random = Random::new(5);
    let invariants = |degree| {
        monomials(4, degree).into_iter().filter(|m| (m.iter().sum::<usize>() + degree) % 5 == 0).collect::<Vec<_>>()
    };
    let mut quintics: Vec<Poly> = invariants(5).iter().map(|monomial| ring.term(Rationals.one(), monomial)).collect();
    if nodal {
        // The gradient at that point has the exponents as its entries.
        let gradient = |monomial: &Vec<usize>| {
            ring.sum(monomial.iter().map(|&v| (Rationals.one(), [0, 1, 2, 3].map(|w| u32::from(v == w)))))
        };
        quintics = source.basis(&cancel)?.kernel(
            &quintics,
            &invariants(5).iter().map(gradient).collect::<Result<Vec<_>, _>>()?,
            &cancel,
        )?;
    }
    let terms =
        quintics.iter().map(|f| ring.mul(f, &ring.term(small(&mut random), &[]))).collect::<Result<Vec<_>, _>>()?;
    source.generators.push(terms.iter().fold(Poly::zero(), |sum, f| ring.add(&sum, f)));
    quadrics_of_image(&source, &(0..14).map(|_| random_form(&ring, &invariants(6), &mut random)).collect::<Vec<_>>())
}
