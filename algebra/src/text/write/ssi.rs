//! Cones and permutations in Singular's ssi format.

use crate::group::Permutation;
use crate::linear::Vector;

const HEADER: &str = "98 13 538 0 0\n";

pub fn cone(ambient: usize, inequalities: &[Vector], equations: &[Vector]) -> String {
    let matrix = |rows: &[Vector]| {
        let entries: String = rows.iter().flatten().map(|entry| format!("{entry:x} ")).collect();
        format!("{} {ambient} {entries}", rows.len())
    };
    // The 0 claims nothing: Singular finds facets and implied equations for itself.
    format!("{HEADER}20 2 4 cone 0 {}{}\n", matrix(inequalities), matrix(equations))
}

/// An ssi file with a list of gitfan.lib's `permutation`s.
pub fn permutations(list: &[Permutation]) -> String {
    let write = |g: &Permutation| {
        let entries: String = g.images().iter().map(|image| format!("{} ", image + 1)).collect();
        format!("20 2 11 permutation 1 0 17 {} {entries}", g.images().len())
    };
    format!("{HEADER}14 {} {}\n", list.len(), String::from_iter(list.iter().map(write)))
}
