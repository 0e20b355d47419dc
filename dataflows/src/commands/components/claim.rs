//! Components from a file of results, in text or JSON lines.

use serde_json::Value;
use zariski_algebra::components::{Component, Decomposer};
use zariski_algebra::text::{Error, NamedSystem, Source};
use zariski_algebra::{Cancel, Int};

use crate::commands::summary::{integer, list};

/// The generators on a line, and the dimension and the degree if it names them.
fn parts(line: &str) -> Option<(String, Option<(usize, Int)>)> {
    if line.trim_start().starts_with('{') {
        let object: Value = serde_json::from_str(line).ok()?;
        let mut basis = list(&object["basis"], |f| f.as_str().map(str::to_owned))?;
        basis.extend(basis.is_empty().then(|| "0".to_owned()));
        return Some((
            basis.join(", "),
            Some((object["dimension"].as_u64()?.try_into().ok()?, integer(&object["degree"])?)),
        ));
    }
    let (basis, comment) = line.split_once("//").unwrap_or((line, ""));
    let size = comment.trim().strip_prefix("dimension ").and_then(|rest| rest.split_once(", degree "));
    let size = size.map(|(dimension, degree)| dimension.parse().ok().zip(Int::parse(degree, 10)));
    Some((basis.to_owned(), if let Some(size) = size { Some(size?) } else { None }))
}

/// An ideal from each line that has one.
pub fn read(input: &NamedSystem, decomposer: &Decomposer, source: &Source) -> Result<Vec<Component>, Error> {
    let mut text = String::new();
    let mut sizes = Vec::new();
    for (number, line) in source.text().lines().enumerate() {
        let refusal = || Error::new(format!("line {} of {} is no component", number + 1, source.name()));
        let (basis, size) = parts(line).ok_or_else(refusal)?;
        sizes.extend((!basis.trim().is_empty()).then_some(size));
        text += &format!("{}\n", basis.replace('\n', " "));
    }
    let ideals = input.read_lines(&Source::new(source.name(), text))?;
    if ideals.len() != sizes.len() {
        return Err(Error::new(format!("{} must have one component on each line", source.name())));
    }
    let mut components = Vec::new();
    for (basis, mut size) in ideals.into_iter().zip(sizes) {
        if size.is_none() {
            let measured = decomposer.measure(&basis, &Cancel::default()).map_err(Error::new)?;
            size = measured.map(|ideal| (ideal.dimension, ideal.degree));
        }
        let (dimension, degree) = size.unwrap_or_default();
        components.push(Component::new(basis, dimension, degree));
    }
    Ok(components)
}
