//! What was typed in a pasted session of Macaulay2.

use crate::text::error::Error;
use crate::text::source::{Source, Span};

/// The number in `i12 : ` or `o12 = `, and what follows, if the line begins like that.
fn label<'a>(line: &'a str, letter: char, signs: &[char]) -> Option<(&'a str, &'a str)> {
    let rest = line.trim_start().strip_prefix(letter)?;
    let (number, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).filter(|&length| length > 0)?);
    Some((number, rest.strip_prefix(' ')?.strip_prefix(signs).filter(|rest| !rest.starts_with('='))?))
}

/// For each prompt its number, and the place of all up to the next prompt or result. A script has none.
pub fn inputs(source: &Source) -> Result<Vec<(&str, Span)>, Error> {
    let text = source.text();
    let mut inputs = Vec::<(&str, Span)>::new();
    let mut is_open = false;
    for line in text.lines() {
        let span = source.span_of(line);
        let prompt = label(line, 'i', &[':']);
        let result = label(line, 'o', &['=', ':']);
        if let Some((_, last)) = inputs.last_mut().filter(|_| is_open && (prompt.is_some() || result.is_some())) {
            last.end = span.start;
            is_open = false;
            let typed = text[last.clone()].trim_start();
            // An editor that sends many lines at once shows them all after the first prompt.
            if (typed.is_empty() && result.is_some()) || label(typed, 'i', &[':']).is_some() {
                let cause = "in this session the input does not stand after its prompt";
                return Err(Error::at(source, span, cause).help("paste the statements alone"));
            }
        }
        if let Some((number, rest)) = prompt {
            inputs.push((number, source.span_of(rest).start..text.len()));
            is_open = true;
        }
    }
    Ok(inputs)
}
