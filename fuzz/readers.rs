//! The library's readers, for the fuzzer. They may refuse an input, but not panic, hang or exhaust memory.

use zariski_algebra::f4::System;
use zariski_algebra::polynomial::Order;
use zariski_algebra::text::{Document, Error, NamedOrder, NamedSystem, Source, Variables};

/// An error must be printable, and its places must be slices of the text, which is how they are shown.
fn check<T>(outcome: Result<T, Error>) {
    let Err(error) = outcome else { return };
    assert!(!error.to_string().is_empty());
    if let Some((source, labels)) = error.place() {
        assert!(labels.iter().all(|label| source.text().get(label.0.clone()).is_some()), "{error}");
    }
}

/// Reads `bytes` as they are, and after an `opening` that selects one reader.
pub fn document(opening: &[u8], bytes: &[u8]) {
    for bytes in [bytes, &[opening, bytes].concat()] {
        let document = Source::decode("input", bytes).and_then(Document::parse);
        check(document.and_then(|document| document.system(NamedOrder::Ring)));
    }
}

/// Reads `bytes` as results in a fixed ring, and as one polynomial.
pub fn lines(bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes) else { return };
    let names = ["x", "y", "z(1)"].map(str::to_owned);
    let system = System::new(7.into(), names.len(), Order::Grevlex, Vec::new());
    check(NamedSystem::new(system, names.to_vec()).read_lines(&source));
    check(Variables::new(names).expect("these are names").parse(source.text()));
}
