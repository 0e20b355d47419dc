//! The command's readers, for the fuzzer. They may refuse an input, but not panic, hang or exhaust memory.

// The command uses more of these modules than reading does.
#![allow(dead_code, unused_imports)]

#[path = "../cli/failure.rs"]
mod failure;
#[path = "../cli/formats/mod.rs"]
mod formats;

use formats::{Document, Source};

/// Reads `bytes` as they are, and after an `opening` that selects one reader.
pub fn document(opening: &[u8], bytes: &[u8]) {
    for bytes in [bytes, &[opening, bytes].concat()] {
        let document = Source::decode("input".into(), bytes).and_then(Document::parse);
        drop(document.and_then(|document| document.system(None)));
    }
}

/// Reads `bytes` as results in a fixed ring.
pub fn lines(bytes: &[u8]) {
    let names = ["x", "y", "z(1)"].map(str::to_owned);
    drop(Source::decode("input".into(), bytes).and_then(|source| formats::read_lines(&source, &7.into(), &names)));
}
