//! The cone of a class as text, as JSON and for Singular.

use serde_json::Value;
use zariski_algebra::linear::Vector;
use zariski_algebra::polynomial::Order;
use zariski_algebra::text::{NamedSystem, write};
use zariski_algebra::{BitSet, Int};

use crate::commands::summary::{integer, keys, list, number};
use crate::gitfan::chamber::Answer;

pub fn numbers(vector: &[Int]) -> Value {
    vector.iter().map(number).collect()
}

/// The lists of vectors that an answer has, by their names.
fn matrices(answer: &Answer) -> impl Iterator<Item = (&'static str, &Vec<Vector>)> {
    let always = [("facets", &answer.facets), ("equations", &answer.equations), ("lineality", &answer.lineality)];
    always.into_iter().chain(answer.rays.as_ref().map(|rays| ("rays", rays)))
}

/// The generators of the irrelevant ideal.
fn monomials(answer: &Answer, names: &[String]) -> Vec<String> {
    let product = |face: &BitSet| match face.is_empty() {
        true => "1".to_owned(),
        false => Vec::from_iter(face.iter().map(|variable| &*names[variable])).join("*"),
    };
    answer.minimal_faces.iter().map(product).collect()
}

/// A heading for each list that is not empty, and then a line for each member.
pub fn text(answer: &Answer, names: &[String]) -> String {
    let lines = |vectors: &[Vector]| Vec::from_iter(vectors.iter().map(|vector| write::vector(vector, ",")));
    let mut lists = vec![("class", lines(std::slice::from_ref(&answer.class)))];
    lists.extend(matrices(answer).map(|(name, vectors)| (name, lines(vectors))));
    lists.push(("minimal faces, as generators of the irrelevant ideal", monomials(answer, names)));
    lists.retain(|list| !list.1.is_empty());
    lists.iter().map(|(name, lines)| format!("{name}:\n  {}\n", lines.join("\n  "))).collect()
}

pub fn singular(answer: &Answer, input: &NamedSystem, names: &[String]) -> String {
    let mut text = write::singular_ring(input, names, &Order::Grevlex);
    text += &format!("ideal {} =\n  {};\n", write::fresh_name("B", names), monomials(answer, names).join(",\n  "));
    text += &write::matrix(&write::fresh_name("chamberClass", names), std::slice::from_ref(&answer.class));
    for (name, vectors) in matrices(answer) {
        let name = format!("chamber{}{}", name[..1].to_uppercase(), &name[1..]);
        text += &write::matrix(&write::fresh_name(&name, names), vectors);
    }
    text
}

pub fn json(answer: &Answer, names: &[String]) -> Value {
    let named =
        |variables: &mut dyn Iterator<Item = usize>| Value::from_iter(variables.map(|variable| &*names[variable]));
    let mut object = keys([("class", Some(numbers(&answer.class))), ("dimension", Some(answer.dimension.into()))]);
    let matrix = |vectors: &[Vector]| Value::from_iter(vectors.iter().map(|vector| numbers(vector)));
    object.extend(matrices(answer).map(|(name, vectors)| (name.to_owned(), matrix(vectors))));
    object.extend(keys([
        ("minimal_faces", Some(answer.minimal_faces.iter().map(|face| named(&mut face.iter())).collect())),
        ("contracted", Some(named(&mut answer.contracted.iter().copied()))),
        ("stable", Some(answer.stable.into())),
        ("free", Some(answer.free.into())),
        ("quasismooth", answer.quasismooth.map(Value::from)),
        ("fano", answer.fano.map(Value::from)),
    ]));
    object.into()
}

/// Reads what [`json`] wrote.
pub fn read_json(text: &str, names: &[String]) -> Option<Answer> {
    let value: Value = serde_json::from_str(text).ok()?;
    let vector = |value: &Value| list(value, integer);
    let variables = |value: &Value| list(value, |name| names.iter().position(|other| name == other));
    Some(Answer {
        class: vector(&value["class"])?,
        dimension: value["dimension"].as_u64()?.try_into().ok()?,
        facets: list(&value["facets"], vector)?,
        equations: list(&value["equations"], vector)?,
        lineality: list(&value["lineality"], vector)?,
        rays: list(&value["rays"], vector),
        minimal_faces: list(&value["minimal_faces"], |face| Some(BitSet::of(names.len(), variables(face)?)))?,
        contracted: variables(&value["contracted"])?,
        stable: value["stable"].as_bool()?,
        free: value["free"].as_bool()?,
        quasismooth: value["quasismooth"].as_bool(),
        fano: value["fano"].as_bool(),
    })
}
