//! How a paste is laid out: its prompts, its labels of output, and where its statements end.

use crate::text::read::formulas::{Language, LineBreaks};

/// The length of the prompt with which `line` begins.
pub fn prompt(line: &str) -> Option<usize> {
    let numbered = ["In[", "In ["].iter().find_map(|opening| line.strip_prefix(opening));
    let numbered = numbered.and_then(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix("]:"));
    let plain = || ["sage:", ">>>", "julia>", ">"].iter().find_map(|prompt| line.strip_prefix(prompt));
    numbered.map(|rest| rest.strip_prefix('=').unwrap_or(rest)).or_else(plain).map(|rest| line.len() - rest.len())
}

/// The length of a label such as `Out[1]=`.
pub fn output_label(line: &str) -> Option<usize> {
    let rest = line.strip_prefix("Out[")?;
    rest.bytes().take(40).position(|byte| b"=:".contains(&byte)).map(|end| line.len() - rest.len() + end + 1)
}

/// Polynomials end with their lines, unless commas or semicolons end them.
pub fn line_breaks(code: &str, language: Language) -> LineBreaks {
    let mut breaks = LineBreaks::Separate;
    let mut depth = 0i64;
    for line in code.lines() {
        for c in line.chars() {
            depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
            if depth == 0 && c == ',' && language != Language::Python {
                breaks = LineBreaks::Unclear;
            }
        }
        if depth == 0 && line.trim_end().ends_with([',', ';']) {
            return LineBreaks::Continue;
        }
    }
    if [Language::Maple, Language::Magma].contains(&language) { LineBreaks::Continue } else { breaks }
}

/// The first statement of `text`, found without parsing it.
pub fn first_statement(text: &str, language: Language) -> &str {
    let mut depth = 0i64;
    let mut quote = None;
    let ends = |c: char| {
        match (quote, c) {
            (Some(open), _) if c == open || c == '\n' => quote = None,
            (None, '"' | '\'') => quote = Some(c),
            (None, _) => depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c)),
            _ => {}
        }
        depth <= 0 && quote.is_none() && (c == '\n' || c == ';' || (c == ':' && language == Language::Maple))
    };
    &text[..text.find(ends).unwrap_or(text.len())]
}

/// Whether `text` begins with one of the `words` as a command, and not as a variable in a formula.
pub fn begins_with_command(text: &str, words: &str) -> bool {
    let is_command = |after: &str| {
        let operand = after.trim_start_matches(' ');
        let has_argument = operand.len() < after.len() && operand.starts_with(|c: char| c.is_alphabetic() || c == '"');
        has_argument
            || operand.is_empty()
            || (operand.starts_with(['(', '[', ';', ':', '\n']) && !operand.starts_with(":="))
    };
    words.split_whitespace().any(|word| text.strip_prefix(word).is_some_and(is_command))
}
