//! What was typed in a pasted session of Singular, or in an example of its manual.

use std::borrow::Cow;

/// What begins a line of output in the manual, in its several formats.
const ARROWS: [&str; 4] = ["==>", "→", "↦", "⇒"];

/// The text with blanks for prompts and output, so that all else keeps its place.
pub fn input(text: &str) -> Cow<'_, str> {
    let is_output = |line: &str| ARROWS.iter().any(|arrow| line.trim_start().starts_with(arrow));
    let after_prompt =
        |line: &'_ str| line.trim_start().strip_prefix('>').map(|rest| rest.trim_start().starts_with("ring "));
    let has_prompts = text.lines().any(|line| after_prompt(line) == Some(true));
    if !has_prompts && !text.lines().any(is_output) {
        return Cow::Borrowed(text);
    }
    let mut kept = String::with_capacity(text.len());
    let mut is_open = false;
    let mut is_wrapped = false;
    for line in text.split_inclusive('\n') {
        let body = line.trim_start_matches([' ', '\t']);
        let typed = match body.strip_prefix(['>', '.']) {
            _ if is_wrapped || is_output(line) => "",
            _ if !has_prompts => line,
            Some(rest) => rest,
            // The later lines of a pasted statement may have no prompt.
            None if is_open => line,
            None => "",
        };
        is_wrapped = typed.is_empty() && line.trim_end().ends_with('\\');
        let code = typed.split("//").next().unwrap_or_default().trim_end();
        if !code.is_empty() {
            is_open = !code.ends_with([';', '}']);
        }
        kept.extend(std::iter::repeat_n(' ', line.len() - typed.len()));
        kept.push_str(typed);
    }
    Cow::Owned(kept)
}
