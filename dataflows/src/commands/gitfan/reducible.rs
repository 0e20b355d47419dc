//! The components of a variety whose GIT cones form no fan.

use zariski_algebra::components::minimal_primes_within;
use zariski_algebra::f4::System;
use zariski_algebra::git::Problem;
use zariski_algebra::polynomial::{Order, write_polynomial};
use zariski_algebra::{Cancel, Error, text};

/// About a second.
const STEPS: u64 = 1 << 20;
/// The components that are shown, and the characters of each.
const MAX_SHOWN: usize = 12;
const MAX_LENGTH: usize = 400;

/// The refusal with the components, if they may be its cause. The `names` are those of the variables, and of as many
/// generators of the field as are known.
pub fn refuse(error: &crate::Error, problem: &Problem, names: &[String]) -> Option<text::Error> {
    let crate::Error::Algebra(cause @ (Error::Overlap | Error::NoChamber)) = error else { return None };
    let ideal = problem.ideal();
    let variables = ideal.variables() + ideal.extension().generators;
    let system = System::new(ideal.characteristic().into(), variables, Order::Grevlex, ideal.generators().to_vec());
    let refusal = text::Error::new(cause);
    let Ok(Some(primes)) = minimal_primes_within(&system, ideal.extension(), STEPS, &Cancel::default()) else {
        return Some(refusal.help("zariski components finds them"));
    };
    if primes.len() < 2 {
        return None;
    }
    let unnamed = (1..).map(|number| format!("par({number})"));
    let names = Vec::from_iter(names.iter().cloned().chain(unnamed).take(variables));
    let mut refusal = refusal.note(format!("the variety has {} components", primes.len()));
    let mut is_whole = primes.len() <= MAX_SHOWN;
    for prime in primes.iter().take(MAX_SHOWN) {
        let mut basis = Vec::from_iter(prime.basis.iter().map(|f| write_polynomial(&names, f))).join(", ");
        if let Some((end, _)) = basis.char_indices().nth(MAX_LENGTH) {
            basis.replace_range(end.., " ...");
            is_whole = false;
        }
        refusal = refusal.note(format!("of dimension {}: {basis}", prime.dimension));
    }
    Some(if is_whole { refusal } else { refusal.help("zariski components lists them in full") })
}
