//! Cones and permutations in Singular's ssi format.
//!
//! The files have no header: Singular would take its options from one, and complain of any version but its own.

use crate::group::Permutation;
use crate::linear::Vector;

pub fn cone(ambient: usize, inequalities: &[Vector], equations: &[Vector]) -> String {
    let matrix = |rows: &[Vector]| {
        let entries: String = rows.iter().flatten().map(|entry| format!("{entry:x} ")).collect();
        format!("{} {ambient} {entries}", rows.len())
    };
    // The 0 claims nothing: Singular finds facets and implied equations for itself.
    format!("20 2 4 cone 0 {}{}\n", matrix(inequalities), matrix(equations))
}

/// An ssi file with a list of gitfan.lib's `permutation`s.
pub fn permutations(list: &[Permutation]) -> String {
    let write = |g: &Permutation| {
        let entries: String = g.images().iter().map(|image| format!("{} ", image + 1)).collect();
        format!("20 2 11 permutation 1 0 17 {} {entries}", g.images().len())
    };
    format!("14 {} {}\n", list.len(), String::from_iter(list.iter().map(write)))
}
