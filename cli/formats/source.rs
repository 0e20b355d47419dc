//! The text of an input, however it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Span;
use crate::failure::Failure;

const MAX_BYTES: u64 = 256 << 20;

pub struct Source {
    pub name: String,
    /// With `\n` for every line ending, and ASCII for the typographic minus and blanks.
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Source, Failure> {
        let standard = path == Path::new("-");
        let mut bytes = Vec::new();
        let name = if standard { "standard input".to_owned() } else { path.display().to_string() };
        let mut read = |input: &mut dyn Read| input.take(MAX_BYTES + 1).read_to_end(&mut bytes);
        let size =
            if standard { read(&mut io::stdin()) } else { File::open(path).and_then(|mut file| read(&mut file)) };
        match size {
            Err(error) => Err(Failure::input(format!("cannot read {name}: {error}"))),
            Ok(size) if size as u64 > MAX_BYTES => {
                Err(Failure::input(format!("{name} is larger than the limit of 256 MiB")))
            }
            Ok(_) => Source::decode(name, &bytes),
        }
    }

    pub fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
        let unmarked = match bytes {
            [1..=255, 0, ..] => UTF_16LE,
            [0, 1..=255, ..] => UTF_16BE,
            _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
            _ => WINDOWS_1252,
        };
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
        let text = encoding.decode_without_bom_handling(&bytes[mark..]).0;
        let text = text.trim_end_matches(['\0', '\u{1a}']).replace("\r\n", "\n");
        if text.contains('\0') {
            return Err(Failure::input(format!("{name} is not text")).help("if it is compressed, unpack it first"));
        }
        let plain = |c: char| match c {
            '\r' | '\u{2028}' => Some('\n'),
            '\u{2212}' | '\u{2010}'..='\u{2013}' => Some('-'),
            '\u{feff}' | '\u{200b}' => None,
            _ if c.is_whitespace() && !c.is_ascii() => Some(' '),
            _ => Some(c),
        };
        Ok(Source { name, text: text.chars().filter_map(plain).collect() })
    }

    /// The place just after the last character that is no blank.
    pub fn end(&self) -> Span {
        self.text.trim_end().len()..self.text.trim_end().len()
    }

    /// The lines that are not blank, trimmed, with their places.
    pub fn lines(&self) -> impl Iterator<Item = (Span, &str)> {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| (self.span_of(line), line))
    }

    /// The place of a slice of the text.
    pub fn span_of(&self, part: &str) -> Span {
        let start = part.as_ptr() as usize - self.text.as_ptr() as usize;
        start..start + part.len()
    }
}
