//! What the Newton polytopes of a system say about it, if its coefficients are general.
//!
//! The facets of a Minkowski sum are those of the Cayley polytope. Mixed volumes come from their recursion over those
//! facets, and count the zeros in the torus by Bernstein's theorem.

use std::collections::BTreeSet;

use crate::cone::extreme_rays;
use crate::linear::{Echelon, Vector, apply, difference, dot, is_zero, negated, primitive, unit};
use crate::{BitSet, Cancel, Error, Int};

/// The exponents of a polynomial.
pub type Support = Vec<Vector>;

/// The span of the differences within each support.
pub fn directions<'a>(supports: impl IntoIterator<Item = &'a Support>, variables: usize) -> Echelon {
    let mut span = Echelon::new([], variables);
    for support in supports {
        for chunk in support[1..].chunks(2 * variables.max(1)) {
            if span.rank() < variables {
                let steps = chunk.iter().map(|point| difference(&Int::ONE, point, &Int::ONE, &support[0]));
                span = Echelon::new(span.rows().iter().cloned().chain(steps), variables);
            }
        }
    }
    span
}

/// The places of the points of greatest weight.
fn face(support: &Support, weight: &[Int]) -> BitSet {
    let weights = apply(support, weight);
    let greatest = weights.iter().max();
    BitSet::of(support.len(), (0..support.len()).filter(|&place| Some(&weights[place]) == greatest))
}

/// A weight other than zero at which two points of `support` tie for the greatest. They have two coordinates at least.
pub fn tie(support: &Support) -> Vector {
    let variables = support[0].len();
    let first = unit(variables, 0);
    let top = face(support, &first);
    let vertex = &support[top.iter().next().expect("a support has a point")];
    if top.len() > 1 {
        return first;
    }
    // Tilt the weight until a second point catches up.
    let steps = Vec::from_iter(support.iter().map(|point| difference(&Int::ONE, point, &Int::ONE, vertex)));
    let Some(sign) = steps.iter().map(|step| step[1].signum()).find(|&sign| sign != 0) else {
        return unit(variables, 1);
    };
    let sooner = |a: &&Vector, b: &&Vector| (&b[0] * &a[1].abs()).cmp(&(&a[0] * &b[1].abs()));
    let step = steps.iter().filter(|step| step[1].signum() == sign).min_by(sooner).expect("a step has that sign");
    primitive(difference(&step[1].abs(), &first, &(&step[0] * &sign.into()), &unit(variables, 1)))
}

/// The primitive outer normals of the facets of the Minkowski sum, within its span.
fn facet_normals(supports: &[Support], variables: usize, cancel: &Cancel) -> Result<Vec<Vector>, Error> {
    let count = supports.len();
    let mut bounds = Vec::new();
    for (place, support) in supports.iter().enumerate() {
        bounds.extend(support.iter().map(|point| [unit(count, place), negated(point)].concat()));
    }
    let rays = extreme_rays(&bounds, count + variables, cancel)?;
    Ok(rays.iter().map(|ray| primitive(ray[count..].to_vec())).filter(|normal| !is_zero(normal)).collect())
}

/// Whether general polynomials with these supports have a common zero: any `k` of them depend on `k` monomials.
pub fn have_common_zero(supports: &[Support], variables: usize) -> bool {
    let spans = Vec::from_iter(supports.iter().map(|support| directions([support], variables)));
    (1u32..1 << supports.len()).all(|set| {
        let chosen = (0..supports.len()).filter(|place| set >> place & 1 == 1);
        Echelon::new(chosen.flat_map(|place| spans[place].rows().to_vec()), variables).rank()
            >= set.count_ones() as usize
    })
}

/// A face of a Minkowski sum: the places of its points in each support, and the outer normals of the facets around it.
pub type Face = (Vec<BitSet>, Vec<Vector>);

/// The proper faces to which every support gives an edge at least, unless they exceed the `limit`.
pub fn mixed_faces(
    supports: &[Support],
    variables: usize,
    limit: usize,
    cancel: &Cancel,
) -> Result<Option<Vec<Face>>, Error> {
    let is_mixed = |parts: &Vec<BitSet>| parts.iter().all(|part| part.len() > 1);
    let facet = |normal: Vector| (Vec::from_iter(supports.iter().map(|support| face(support, &normal))), normal);
    let facets = facet_normals(supports, variables, cancel)?.into_iter().map(facet);
    let (facets, normals): (Vec<_>, Vec<_>) = facets.filter(|facet| is_mixed(&facet.0)).unzip();
    let mut faces = BTreeSet::from_iter(facets.iter().cloned());
    let mut open = facets.clone();
    while let Some(known) = open.pop() {
        cancel.check()?;
        if faces.len() > limit {
            return Ok(None);
        }
        let meet = |facet: &Vec<BitSet>| Vec::from_iter(facet.iter().zip(&known).map(|(a, b)| a.intersection(b)));
        open.extend(facets.iter().map(meet).filter(|face| is_mixed(face) && faces.insert(face.clone())));
    }
    let with_normals = |face: Vec<BitSet>| {
        let around = |&place: &usize| face.iter().zip(&facets[place]).all(|(own, part)| own.is_subset(part));
        let normals = (0..facets.len()).filter(around).map(|place| normals[place].clone()).collect();
        (face, normals)
    };
    Ok(Some(faces.into_iter().map(with_normals).collect()))
}

/// The primitive rays and multiplicities of the curve of general polynomials, of which there is one less than variables.
pub fn tropical_curve(supports: &[Support], cancel: &Cancel) -> Result<Vec<(Vector, Int)>, Error> {
    let variables = supports.len() + 1;
    let normals = match &directions(supports, variables).kernel()[..] {
        [] => facet_normals(supports, variables, cancel)?,
        [line] => vec![primitive(line.clone()), primitive(negated(line))],
        _ => Vec::new(),
    };
    let mut rays = Vec::new();
    for normal in normals {
        // To forget this coordinate multiplies volumes in the facet by its entry.
        let forgotten = normal.iter().position(|entry| !entry.is_zero()).expect("a normal is not zero");
        let project = |point: &Vector| [&point[..forgotten], &point[forgotten + 1..]].concat();
        let part = |support: &Support| face(support, &normal).iter().map(|place| project(&support[place])).collect();
        let volume = mixed_volume(&Vec::from_iter(supports.iter().map(part)), cancel)? / normal[forgotten].abs();
        if !volume.is_zero() {
            rays.push((normal, volume));
        }
    }
    rays.sort_unstable();
    Ok(rays)
}

/// The number of zeros in the torus of general polynomials, of which there are as many as variables.
pub fn mixed_volume(supports: &[Support], cancel: &Cancel) -> Result<Int, Error> {
    let Some((last, others)) = supports.split_last() else { return Ok(Int::ONE) };
    let mut volume = Int::ZERO;
    if supports.iter().all(|support| support.len() > 1) {
        for (ray, multiplicity) in tropical_curve(others, cancel)? {
            let height = last.iter().map(|point| dot(point, &ray)).max().unwrap_or_default();
            volume += &(multiplicity * height);
        }
    }
    Ok(volume)
}
