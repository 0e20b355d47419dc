//! The check of the multiplicities of a tropical variety.
//!
//! Around each wall, the primitive vectors of the cones times their multiplicities add up to zero modulo the wall. That
//! ties the multiplicities of neighbours together, which were computed apart. The cones of less than the greatest
//! dimension may end inside a larger one, and at such a wall nothing is asked.

use foldhash::HashMap;
use zariski_algebra::Int;
use zariski_algebra::linear::{Vector, is_zero};

use super::audit::Finding;

/// What is claimed, or else what the audit has found.
fn multiplicity(finding: &Finding) -> Option<&Int> {
    finding.multiplicity.as_ref().or(finding.summand.as_ref().map(|summand| &summand.multiplicity))
}

/// The fault, if any, of numbered `findings` that offer all that they need.
pub fn fault(findings: &[(usize, &Finding)], label: impl Fn(usize) -> String) -> Option<String> {
    let mut multiplicities = HashMap::<&[u8], &Int>::default();
    for (_, finding) in findings {
        if let Some(multiplicity) = multiplicity(finding) {
            multiplicities.extend(finding.offers.iter().map(|name| (&name[..], multiplicity)));
        }
    }
    let is_balanced = |star: &Vec<(Vec<u8>, Vector)>| {
        let mut sum = vec![Int::ZERO; star.first().map_or(0, |cone| cone.1.len())];
        for (name, vector) in star {
            let Some(&multiplicity) = multiplicities.get(&name[..]) else { return false };
            sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += &(multiplicity * entry));
        }
        is_zero(&sum)
    };
    let unbalanced = findings.iter().find(|(_, finding)| !finding.stars.iter().all(is_balanced));
    let unbalanced = unbalanced.map(|(number, _)| format!("it is not balanced at a wall of {}", label(*number)));
    let wrong = findings.iter().find_map(|(number, finding)| {
        let right = &finding.summand.as_ref()?.multiplicity;
        (multiplicity(finding)? != right).then(|| format!("{}: its multiplicity should be {right}", label(*number)))
    });
    unbalanced.into_iter().chain(wrong).reduce(|first, second| format!("{first}; {second}"))
}
