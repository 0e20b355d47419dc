//! Writing Singular declarations.

use zariski_algebra::group::Permutation;
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Ideal, Order, Polynomial, write_polynomial};
use zariski_algebra::{Int, Rational};

use super::orders::write_order;

/// The entries with `separator` between them.
pub fn write_vector(entries: &[Int], separator: &str) -> String {
    entries.iter().map(Int::to_string).collect::<Vec<_>>().join(separator)
}

/// Nothing if there are no rows.
pub fn write_matrix(name: &str, rows: &[Vector]) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let lines: Vec<String> = rows.iter().map(|row| write_vector(row, ",")).collect();
    let keyword = if rows.iter().flatten().all(|entry| entry.bits() < 32) { "intmat" } else { "bigintmat" };
    format!("{keyword} {name}[{}][{}] =\n  {};\n", rows.len(), first.len(), lines.join(",\n  "))
}

/// `G`, if there are permutations.
pub fn write_group(symmetry: &[Permutation]) -> String {
    let images = symmetry.iter().map(|g| g.images().iter().map(|&image| (image + 1).into()).collect());
    write_matrix("G", &Vec::from_iter(images))
}

/// The ring, `I`, `Q` and `G`.
pub fn write_declarations(names: &[String], ideal: &Ideal, grading: &[Vector], symmetry: &[Permutation]) -> String {
    let ring = write_ring(&ideal.characteristic().into(), names, &Order::Grevlex);
    format!("{ring}\n{}{}{}", write_ideal(names, ideal.generators()), write_matrix("Q", grading), write_group(symmetry))
}

/// `name`, with its letter repeated if a variable begins like that.
pub fn fresh_name(name: &str, variables: &[String]) -> String {
    let taken = |name: &String| variables.iter().any(|variable| variable.split(['(', '_']).next() == Some(name));
    // Macaulay2 has a meaning for RR.
    (0..).map(|more| name.repeat(1 + 2 * more)).find(|name| !taken(name)).unwrap_or_default()
}

/// Singular's fields end at 2³¹; beyond that it computes in the integers modulo the prime.
pub fn write_ring(characteristic: &Int, names: &[String], order: &Order) -> String {
    let field =
        if characteristic.bits() < 32 { characteristic.to_string() } else { format!("(integer,{characteristic})") };
    format!("ring {} = {field}, ({}), {};", fresh_name("R", names), names.join(","), write_order(order))
}

pub fn write_ideal(names: &[String], generators: &[Polynomial<Rational>]) -> String {
    let generators: Vec<String> = generators.iter().map(|f| write_polynomial(names, f)).collect();
    format!("ideal I =\n  {};\n", if generators.is_empty() { "0".to_owned() } else { generators.join(",\n  ") })
}
