//! Singular's and Macaulay2's scripts. Where a value is not plain to see, it is the one that the system itself prints.

mod limits;
mod macaulay2;
mod round_trip;
mod singular;

use zariski_algebra::Cancel;
use zariski_algebra::polynomial::write_polynomial;
use zariski_algebra::text::{Document, Error, NamedOrder, NamedSystem, Reading, Source};

fn document(text: &str, name: Option<&str>) -> Result<Document, Error> {
    let mut reading = Reading::default();
    reading.name = name.map(str::to_owned);
    Document::parse_with(Source::new("input", text), &reading)
}

fn system(text: &str) -> NamedSystem {
    let system = document(text, None).and_then(|document| document.system(NamedOrder::Ring));
    system.unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn written(input: &NamedSystem) -> String {
    Vec::from_iter(input.system.generators.iter().map(|f| write_polynomial(&input.names, f))).join(", ")
}

/// The generators as they were read.
fn generators(text: &str) -> String {
    written(&system(text))
}

/// The reduced basis over a prime field.
fn basis(text: &str) -> String {
    let mut input = system(text);
    input.system.generators = input.system.basis(&Cancel::default()).unwrap().polynomials().unwrap();
    written(&input)
}

fn relations(text: &str) -> String {
    let input = system(text);
    let parameters = &input.names[input.names.len() - input.parameters..];
    Vec::from_iter(input.relations.iter().map(|f| write_polynomial(parameters, f))).join(", ")
}

fn assert_refused(text: &str, words: &[&str]) {
    let outcome = document(text, None).and_then(|document| document.system(NamedOrder::Ring));
    let message = outcome.expect_err(text).to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{text}\n{message}");
}
