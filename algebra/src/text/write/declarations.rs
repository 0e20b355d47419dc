//! Writing Singular declarations.

use crate::f4::{FreeModule, Relations, System};
use crate::group::Permutation;
use crate::linear::Vector;
use crate::polynomial::{Block, Ideal, Order, Polynomial, write_polynomial};
use crate::text::system::{NamedSystem, numbered_names};
use crate::{Int, Rational};

/// The entries with `separator` between them.
pub fn vector(entries: &[impl ToString], separator: &str) -> String {
    entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

/// The declaration of a matrix of integers; nothing if there are no rows.
pub fn matrix(name: &str, rows: &[Vector]) -> String {
    let Some(first) = rows.first() else { return String::new() };
    let lines: Vec<String> = rows.iter().map(|row| vector(row, ",")).collect();
    let keyword = if rows.iter().flatten().all(|entry| entry.bits() < 32) { "intmat" } else { "bigintmat" };
    format!("{keyword} {name}[{}][{}] =\n  {};\n", rows.len(), first.len(), lines.join(",\n  "))
}

/// The declaration of `G`, if there are permutations.
pub fn group(symmetry: &[Permutation]) -> String {
    let images = symmetry.iter().map(|g| g.images().iter().map(|&image| (image + 1).into()).collect());
    matrix("G", &Vec::from_iter(images))
}

/// The declarations of the ring, `I`, `Q` and `G`. The generators of the ideal's field have the last names.
pub fn graded_ideal(names: &[String], generators: &Ideal, grading: &[Vector], symmetry: &[Permutation]) -> String {
    let system = System::new(generators.characteristic().into(), names.len(), Order::Grevlex, Vec::new());
    let mut input = NamedSystem::new(system, names.to_vec());
    input.parameters = generators.extension().generators;
    input.relations.clone_from(&generators.extension().relations);
    let ring = whole_ring(&input, names, &Order::Grevlex);
    format!("{ring}{}{}{}", ideal(names, generators.generators()), matrix("Q", grading), group(symmetry))
}

/// `name`, with its letter repeated if a variable begins like that.
pub fn fresh_name(name: &str, variables: &[String]) -> String {
    let taken = |name: &String| variables.iter().any(|variable| variable.split(['(', '_']).next() == Some(name));
    // Macaulay2 has a meaning for RR.
    (0..).map(|more| name.repeat(1 + 2 * more)).find(|name| !taken(name)).unwrap_or_default()
}

/// Singular's fields end at 2³¹; beyond that it computes in the integers modulo the prime.
fn write_declaration(
    characteristic: &Int,
    names: &[String],
    order: &Order,
    module: FreeModule,
    parameters: usize,
) -> String {
    let (variables, parameters) = names.split_at(names.len() - parameters);
    let large = (characteristic.bits() >= 32).then(|| "integer".to_owned());
    let field = Vec::from_iter(large.into_iter().chain([characteristic.to_string()]).chain(parameters.iter().cloned()));
    let field = if field.len() > 1 { format!("({})", field.join(",")) } else { field.concat() };
    let order = write_order(order);
    let letter = if module.descending { 'c' } else { 'C' };
    let blocks = order.strip_prefix('(').and_then(|order| order.strip_suffix(')')).unwrap_or(&order);
    let order = match module {
        FreeModule { position_first: true, .. } => format!("({letter},{blocks})"),
        FreeModule { descending: true, .. } => format!("({blocks},{letter})"),
        _ => order.clone(),
    };
    format!("ring {} = {field}, ({}), {order};", fresh_name("R", names), variables.join(","))
}

/// The declaration of a commutative ring without parameters.
pub fn ring(characteristic: &Int, names: &[String], order: &Order) -> String {
    write_declaration(characteristic, names, order, FreeModule::default(), 0)
}

/// The lines that declare the ring or algebra of `input`, with these names and this order.
pub fn whole_ring(input: &NamedSystem, names: &[String], order: &Order) -> String {
    let system = &input.system;
    let ring = write_declaration(&system.characteristic, names, order, input.module, input.parameters);
    let algebra = system.algebra.relations.as_ref().map(|relations| write_algebra(names, relations));
    let parameters = &names[names.len() - input.parameters..];
    let minimal = input.relations.iter().map(|f| format!("minpoly = {};\n", write_polynomial(parameters, f)));
    format!("{ring}\n{}{}", String::from_iter(minimal), algebra.unwrap_or_default())
}

/// The same as Singular loads it. That has a minimal polynomial only for a single parameter; otherwise the algebraic
/// generators are the last variables of a quotient ring.
pub fn singular_ring(input: &NamedSystem, names: &[String], order: &Order) -> String {
    if input.relations.is_empty() || input.parameters == 1 {
        return whole_ring(input, names, order);
    }
    let extension = input.extension();
    let (variables, generators) = names.split_at(names.len() - input.parameters);
    let algebraic = Vec::from_iter(extension.tower().iter().map(|level| generators[level.0].clone()));
    let transcendental = Vec::from_iter(extension.transcendental().iter().map(|&place| generators[place].clone()));
    let order = order.adjoined(variables.len(), algebraic.len());
    let arranged = [variables, &algebraic, &transcendental].concat();
    let ring = write_declaration(&input.system.characteristic, &arranged, &order, input.module, transcendental.len());
    let relations = Vec::from_iter(input.relations.iter().map(|f| write_polynomial(generators, f))).join(", ");
    format!("{ring}\nqring {} = std(ideal({relations}));\n", fresh_name("S", names))
}

/// The declarations of the ring and of `I`, in the variables `x1`, `x2` and so on. Comments, layout and names leave no
/// trace, so these identify a problem.
pub fn numbered_system(input: &NamedSystem) -> String {
    let system = &input.system;
    let names = &numbered_names(system.variables);
    let ring = whole_ring(input, names, &system.order);
    let rank = input.module.rank;
    if rank == 0 {
        return ring + &ideal(names, &system.generators);
    }
    let vector =
        |entries: &[_]| format!("[{}]", Vec::from_iter(entries.iter().map(|f| write_polynomial(names, f))).join(","));
    let vectors = Vec::from_iter(system.generators.chunks(rank).map(vector));
    format!("{ring}module I =\n  {};\nattrib(I,\"rank\",{rank});\n", vectors.join(",\n  "))
}

/// The declaration of `I`.
pub fn ideal(names: &[String], generators: &[Polynomial<Rational>]) -> String {
    let generators: Vec<String> = generators.iter().map(|f| write_polynomial(names, f)).collect();
    format!("ideal I =\n  {};\n", if generators.is_empty() { "0".to_owned() } else { generators.join(",\n  ") })
}

/// In Singular's notation.
fn write_order(order: &Order) -> String {
    let list = |weights: &[i32]| weights.iter().map(i32::to_string).collect::<Vec<_>>().join(",");
    let write_block = |block: &Block| {
        let mut parts: Vec<String> = block.weights.iter().map(|weights| format!("a({})", list(weights))).collect();
        match (block.reverse, parts.last_mut()) {
            (true, Some(last)) => last.replace_range(..1, "wp"),
            _ => parts.extend((block.size > 0).then(|| format!("lp({})", block.size))),
        }
        parts
    };
    match order {
        Order::Lex => "lp".to_owned(),
        Order::Blocks(blocks) | Order::Adjoined(blocks) => {
            format!("({})", blocks.iter().flat_map(write_block).collect::<Vec<_>>().join(","))
        }
        Order::Eliminate(count) => format!("(a({}),dp)", list(&vec![1; *count])),
        _ => "dp".to_owned(),
    }
}

/// The statements that turn the present ring into the algebra.
fn write_algebra(names: &[String], relations: &Relations) -> String {
    let [c, d, algebra] = ["C", "D", "A"].map(|name| fresh_name(name, names));
    let n = names.len();
    let one = Rational::from(Int::ONE);
    let zero = Polynomial::zero();
    let matrix = |entry: &dyn Fn(usize, usize) -> String| {
        Vec::from_iter((0..n).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j))).join(","))).join(",\n  ")
    };
    let factors = matrix(&|i, j| relations.get(&(i, j)).map_or(&one, |rule| &rule.0).to_string());
    let remainders = matrix(&|i, j| write_polynomial(names, relations.get(&(i, j)).map_or(&zero, |rule| &rule.1)));
    format!(
        "matrix {c}[{n}][{n}] =\n  {factors};\nmatrix {d}[{n}][{n}] =\n  {remainders};\ndef {algebra} = nc_algebra({c},{d});\nsetring {algebra};\n"
    )
}
