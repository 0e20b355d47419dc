//! Text from bytes, however they were saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Error;
use super::source::Source;

impl Source {
    /// Reads UTF-8, UTF-16 or Latin-1, with or without a byte-order mark.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Source, Error> {
        let unmarked = match bytes {
            [1..=255, 0, ..] => UTF_16LE,
            [0, 1..=255, ..] => UTF_16BE,
            _ if str::from_utf8(bytes).is_ok() => UTF_8,
            _ => WINDOWS_1252,
        };
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
        let text = encoding.decode_without_bom_handling(&bytes[mark..]).0;
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        if text.contains('\0') {
            return Err(Error::new(format!("{name} is not text")).help("if it is compressed, unpack it first"));
        }
        Ok(Source::new(name, text))
    }
}
