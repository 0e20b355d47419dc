//! The library's readers, for the fuzzer. They may refuse an input, but not panic, hang or exhaust memory.

use zariski_algebra::f4::System;
use zariski_algebra::polynomial::Order;
use zariski_algebra::text::{
    Document, Error, FanInput, FanKind, GitInput, NamedOrder, NamedSystem, Reading, Source, Variables,
};

/// An error must be printable, and its places must be slices of the text, which is how they are shown.
fn check<T>(outcome: Result<T, Error>) -> Option<T> {
    let Err(error) = &outcome else { return outcome.ok() };
    assert!(!error.to_string().is_empty());
    if let Some((source, labels)) = error.place() {
        assert!(labels.iter().all(|label| source.text().get(label.0.clone()).is_some()), "{error}");
    }
    None
}

/// Reads `bytes` as they are, and after an `opening` that selects one reader.
pub fn document(opening: &[u8], bytes: &[u8]) {
    for bytes in [bytes, &[opening, bytes].concat()] {
        let Some(document) = read(bytes, &Reading::default()) else { continue };
        check(document.system(NamedOrder::Ring));
    }
}

fn read(bytes: &[u8], reading: &Reading) -> Option<Document> {
    check(Source::decode("input", bytes).and_then(|source| Document::parse_with(source, reading)))
}

/// Reads `bytes` as a list of polynomials, with and without the user's choices.
pub fn paste(bytes: &[u8]) {
    let mut named = Reading::default();
    named.name = Some("J".to_owned());
    let mut given = Reading::default();
    given.variables = Some(["x", "y", "xy", "z[1]"].map(str::to_owned).to_vec());
    for document in [Reading::default(), named, given].iter().filter_map(|reading| read(bytes, reading)) {
        check(document.system(NamedOrder::Ring));
    }
}

/// Reads `bytes` as a configuration, a grading and a group.
pub fn numbers(bytes: &[u8]) {
    let Some(document) = read(bytes, &Reading::default()) else { return };
    let parse = |text: &str| text.parse::<Document>().expect("this is valid");
    let ideal = parse("Q[x,y,z]{0}");
    check(FanInput::read(FanKind::Secondary, &document, true));
    check(GitInput::from_parts(None, Some(&ideal), Some(&document), None, false));
    check(GitInput::from_parts(None, Some(&ideal), Some(&parse("1 1 1")), Some(&document), true));
}

/// Reads `bytes` as results in a fixed ring, and as one polynomial.
pub fn lines(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else { return };
    let names = ["x", "y", "z(1)"].map(str::to_owned);
    let system = System::new(7.into(), names.len(), Order::Grevlex, Vec::new());
    check(NamedSystem::new(system, names.to_vec()).read_lines(&source));
    check(Variables::new(names).expect("these are names").parse(source.text()));
}
