//! Opening inputs.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use zariski_algebra::text::{Document, Reading, Source};

use crate::failure::Failure;

const MAX_BYTES: u64 = 256 << 20;

/// Reads a file, or standard input for `-`.
pub fn read_source(path: &Path) -> Result<Source, Failure> {
    let standard = path == Path::new("-");
    let mut bytes = Vec::new();
    let name = if standard { "standard input".to_owned() } else { path.display().to_string() };
    let mut read = |input: &mut dyn Read| input.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    let size = if standard { read(&mut io::stdin()) } else { File::open(path).and_then(|mut file| read(&mut file)) };
    match size {
        Err(error) => Err(Failure::input(format!("cannot read {name}: {error}"))),
        Ok(size) if size as u64 > MAX_BYTES => {
            Err(Failure::input(format!("{name} is larger than the limit of 256 MiB")))
        }
        Ok(_) => Ok(Source::decode(&name, &bytes)?),
    }
}

/// Reads a problem or a part of one, and says what the reader chose.
pub fn read_document(path: &Path, reading: &Reading) -> Result<Document, Failure> {
    let document = Document::parse_with(read_source(path)?, reading)?;
    for note in document.notes() {
        tracing::warn!("{}: {note}", document.source().name());
    }
    Ok(document)
}
