//! Writing rings for Macaulay2.

use std::collections::HashSet;

use super::declarations::fresh_name;
use crate::polynomial::{Block, Order, write_polynomial};
use crate::text::system::NamedSystem;

/// The words that have a meaning when Macaulay2 starts.
const RESERVED: &str = include_str!("reserved/macaulay2.txt");

/// The stem and the subscript of `x`, `x(1)`, `x(1)(2)`, `x_1` or `x_(1,2)`, if Macaulay2 can have them.
fn translate(name: &str) -> Option<(String, String)> {
    let (stem, rest) = name.split_at(name.find(['(', '_']).unwrap_or(name.len()));
    let indices: Vec<&str> = rest.split(['(', ')', '_', ',']).filter(|index| !index.is_empty()).collect();
    let valid = stem.starts_with(|c: char| c.is_ascii_alphabetic())
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '\'');
    let subscript = match indices[..] {
        _ if !valid || indices.iter().any(|index| index.parse::<i32>().is_err()) => return None,
        [] => String::new(),
        [index] if !index.starts_with('-') => format!("_{index}"),
        _ => format!("_({})", indices.join(",")),
    };
    // `RR'` is taken too.
    let is_free = |stem: &String| !RESERVED.split_ascii_whitespace().any(|word| word == stem);
    Some(((0..).map(|primes| stem.to_owned() + &"'".repeat(primes)).find(is_free)?, subscript))
}

/// The names in its notation. If that cannot keep them all apart, they are `x_1`, `x_2` and so on.
pub fn names(names: &[String]) -> Vec<String> {
    let parts: Vec<_> = names.iter().filter_map(|name| translate(name)).collect();
    let distinct: HashSet<_> = parts.iter().collect();
    let shadowed = parts.iter().any(|part| !part.1.is_empty() && distinct.contains(&(part.0.clone(), String::new())));
    if distinct.len() < names.len() || shadowed {
        return (1..=names.len()).map(|i| format!("x_{i}")).collect();
    }
    parts.into_iter().map(|(stem, subscript)| stem + &subscript).collect()
}

fn write_block(block: &Block) -> Vec<String> {
    let list = |weights: &[i32]| weights.iter().map(i32::to_string).collect::<Vec<_>>().join(",");
    let mut parts: Vec<String> =
        block.weights.iter().map(|weights| format!("Weights => {{{}}}", list(weights))).collect();
    match (block.reverse, parts.last_mut()) {
        // Its RevLex looks at the first variable, and only its GRevLex at the last.
        (true, Some(last)) => last.replace_range(.."Weights".len(), "GRevLex"),
        _ => parts.extend((block.size > 0).then(|| format!("Lex => {}", block.size))),
    }
    parts
}

/// The lines that the field of `input` needs, and its name. The generators have these `names`.
fn field(input: &NamedSystem, names: &[String], all: &[String]) -> (String, String) {
    let characteristic = &input.system.characteristic;
    let mut field = if characteristic.is_zero() { "QQ".to_owned() } else { format!("ZZ/{characteristic}") };
    let extension = input.extension();
    let transcendental = Vec::from_iter(extension.transcendental().iter().map(|&place| &*names[place]));
    if !transcendental.is_empty() {
        field = format!("frac({field}[{}])", transcendental.join(","));
    }
    let algebraic = Vec::from_iter(extension.tower().iter().map(|level| &*names[level.0]));
    if !algebraic.is_empty() {
        let relations = Vec::from_iter(input.relations.iter().map(|f| write_polynomial(names, f))).join(", ");
        field = format!("toField({field}[{}, MonomialOrder => Lex]/ideal({relations}))", algebraic.join(","));
    }
    let name = fresh_name("K", all);
    if names.is_empty() { (String::new(), field) } else { (format!("{name} = {field};\n"), name) }
}

/// The lines that declare the ring of `input`, as in `R = ZZ/7[x,y, MonomialOrder => Lex];`, for names that are in its
/// notation.
pub fn ring(input: &NamedSystem, all: &[String], order: &Order) -> String {
    let (names, generators) = all.split_at(all.len() - input.parameters);
    let (declaration, field) = field(input, generators, all);
    let order = match order {
        Order::Lex => "Lex".to_owned(),
        _ if *order == Order::deglex(names.len()) => "GLex".to_owned(),
        Order::Blocks(blocks) => format!("{{{}}}", blocks.iter().flat_map(write_block).collect::<Vec<_>>().join(", ")),
        Order::Eliminate(count) => format!("Eliminate {count}"),
        _ => "GRevLex".to_owned(),
    };
    format!("{declaration}{} = {field}[{}, MonomialOrder => {order}];\n", fresh_name("R", all), names.join(","))
}
