//! Writing Singular declarations.

use zariski_algebra::f4::{FreeModule, System};
use zariski_algebra::group::Permutation;
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::{Ideal, Order, Polynomial, write_polynomial};
use zariski_algebra::{Int, Rational};

use super::Context;
use super::algebras::write_algebra;
use super::orders::write_order;

/// The entries with `separator` between them.
pub fn write_vector(entries: &[impl ToString], separator: &str) -> String {
    entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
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
fn write_declaration(characteristic: &Int, names: &[String], order: &Order, context: Context) -> String {
    let (variables, parameters) = names.split_at(names.len() - context.parameters);
    let large = (characteristic.bits() >= 32).then(|| "integer".to_owned());
    let field = Vec::from_iter(large.into_iter().chain([characteristic.to_string()]).chain(parameters.iter().cloned()));
    let field = if field.len() > 1 { format!("({})", field.join(",")) } else { field.concat() };
    let order = write_order(order);
    let letter = if context.module.descending { 'c' } else { 'C' };
    let blocks = order.strip_prefix('(').and_then(|order| order.strip_suffix(')')).unwrap_or(&order);
    let order = match context.module {
        FreeModule { position_first: true, .. } => format!("({letter},{blocks})"),
        FreeModule { descending: true, .. } => format!("({blocks},{letter})"),
        _ => order.clone(),
    };
    format!("ring {} = {field}, ({}), {order};", fresh_name("R", names), variables.join(","))
}

/// A commutative ring without parameters.
pub fn write_ring(characteristic: &Int, names: &[String], order: &Order) -> String {
    write_declaration(characteristic, names, order, Context::default())
}

/// The lines that declare the ring or algebra of `system`.
pub fn write_whole_ring(system: &System, names: &[String], context: Context) -> String {
    let algebra = system.algebra.relations.as_ref().map(|relations| write_algebra(names, relations));
    format!(
        "{}\n{}",
        write_declaration(&system.characteristic, names, &system.order, context),
        algebra.unwrap_or_default()
    )
}

/// Those, and the ideal or module `I`.
pub fn write_system(system: &System, names: &[String], context: Context) -> String {
    let ring = write_whole_ring(system, names, context);
    let rank = context.module.rank;
    if rank == 0 {
        return ring + &write_ideal(names, &system.generators);
    }
    let vector =
        |entries: &[_]| format!("[{}]", Vec::from_iter(entries.iter().map(|f| write_polynomial(names, f))).join(","));
    let vectors = Vec::from_iter(system.generators.chunks(rank).map(vector));
    format!("{ring}module I =\n  {};\nattrib(I,\"rank\",{rank});\n", vectors.join(",\n  "))
}

pub fn write_ideal(names: &[String], generators: &[Polynomial<Rational>]) -> String {
    let generators: Vec<String> = generators.iter().map(|f| write_polynomial(names, f)).collect();
    format!("ideal I =\n  {};\n", if generators.is_empty() { "0".to_owned() } else { generators.join(",\n  ") })
}
