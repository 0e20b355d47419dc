//! Names of variables that Singular can read.

use std::collections::HashSet;

/// The words that have a meaning when Singular starts.
const RESERVED: &str = include_str!("reserved/singular.txt");

/// A name such as `x`, `x(1)(2)` or `x_(1,2)`, with a prime if its stem is reserved.
fn translate(name: &str) -> Option<String> {
    let (stem, indices) = name.split_at(name.find('(').unwrap_or(name.len()));
    let is_letter = |c: char| c.is_ascii_alphabetic() || c == '@' || c == '\'';
    let is_word = stem.starts_with(is_letter) && stem.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
    let are_numbers = |group: &str| {
        let list = group.strip_prefix('(').and_then(|group| group.strip_suffix(')'));
        list.is_some_and(|list| list.split(',').all(|index| index.parse::<i32>().is_ok()))
    };
    let prime = if RESERVED.split_ascii_whitespace().any(|word| word == stem) { "'" } else { "" };
    (is_word && indices.split_inclusive(')').all(are_numbers)).then(|| format!("{stem}{prime}{indices}"))
}

/// The names in its notation. If that cannot keep them all apart, they are `x(1)`, `x(2)` and so on.
pub fn names(names: &[String]) -> Vec<String> {
    let translated = Vec::from_iter(names.iter().filter_map(|name| translate(name)));
    if HashSet::<&String>::from_iter(&translated).len() < names.len() {
        return (1..=names.len()).map(|i| format!("x({i})")).collect();
    }
    translated
}
