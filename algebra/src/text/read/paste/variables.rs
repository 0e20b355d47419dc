//! Which names are variables. Where none are declared, those that may mean something else are refused.

use super::environment::Environment;
use crate::text::error::Error;
use crate::text::read::formulas::{Form, Language, Node, Sparse};
use crate::text::source::Span;

const CONSTANTS: [(&str, &str); 11] = [
    ("I", "the imaginary unit"),
    ("im", "the imaginary unit"),
    ("E", "Euler's number"),
    ("Pi", "the number π"),
    ("pi", "the number π"),
    ("π", "the number π"),
    ("oo", "infinity"),
    ("Infinity", "infinity"),
    ("infinity", "infinity"),
    ("True", "a truth value"),
    ("False", "a truth value"),
];
const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda lamda lam mu nu xi rho sigma tau phi chi psi omega";
const NAME_THEM: &str = "if it is a variable, name all of them, as in --variables x,y,z";

impl<'a> Environment<'a> {
    /// The variables whose product a name without a value is. Without a ring or a list of them, it may be a new one.
    pub fn variable(&mut self, name: &str, span: &Span) -> Result<Vec<Sparse>, Error> {
        if let Some(symbol) = self.symbols.number(name) {
            return Ok(vec![Sparse::power_of(symbol, 1)]);
        }
        if self.given.is_some() {
            let factors = self.symbols.factors(name, span, &mut self.arithmetic)?;
            return factors.ok_or_else(|| self.error(span, format!("`{name:.40}` is not among the --variables")));
        }
        if self.ring.is_some() {
            return Err(
                self.error(span, format!("`{name:.40}` is neither a variable of the ring nor a declared value"))
            );
        }
        if let Some((_, meaning)) = CONSTANTS.iter().find(|constant| constant.0 == name) {
            let error = self.error(span, format!("`{name}` may be {meaning}, and coefficients must be rational"));
            return Err(error.help(NAME_THEM));
        }
        Ok(vec![Sparse::power_of(self.symbols.enter(name, span, &self.arithmetic)?, 1)])
    }

    /// `x[1]` is one, and so is `x(1)`; `sqrt(2)` and Mathematica's `Sqrt[2]` are not.
    pub fn is_indexed_variable(&self, node: &Node<'a>) -> bool {
        let Some(spelling) = node.spelling() else { return false };
        let stem = spelling.split(['(', '[']).next().unwrap_or_default();
        let is_letter = stem.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let is_function =
            stem.starts_with(char::is_uppercase) && [Language::Mathematica, Language::Unknown].contains(&self.language);
        self.peek(stem).is_none() && (is_letter || (matches!(node.form, Form::Index(..)) && !is_function))
    }

    /// Refuses a symbol that nothing has declared, if it looks like a product, a function's value or an exponent.
    pub fn refuse_doubtful(&mut self, symbols: &[usize]) -> Result<(), Error> {
        for &symbol in symbols.iter().filter(|symbol| !self.declared.contains(symbol)) {
            let name = &self.symbols.names[symbol];
            let span = &self.symbols.spans[symbol];
            let is_word = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
            let is_greek = GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(name));
            let stem = name.split('(').next().unwrap_or_default();
            let is_call = stem.len() < name.len() && self.symbols.number(stem).is_some();
            // The other systems have no short notation.
            let may_be_product = self.language == Language::Unknown
                && ((is_word && !is_greek && !self.has_stars)
                    || self.symbols.factors(name, span, &mut self.arithmetic)?.is_some());
            if may_be_product || is_call {
                let error = self.error(span, format!("`{name:.40}` may be one variable, or a product or a power"));
                return Err(error.help("write `*` and `^`, or name the variables, as in --variables x,y,z"));
            }
        }
        self.refuse_scientific()
    }

    pub fn refuse_scientific(&self) -> Result<(), Error> {
        let Some(span) = &self.scientific else { return Ok(()) };
        let written = &self.source.text()[span.clone()];
        let start = written.find(['e', 'E']).unwrap_or(0);
        let is_variable =
            [&written[start..=start], &written[start..]].iter().any(|name| self.symbols.number(name).is_some());
        if is_variable && self.language == Language::Unknown {
            let error = self.error(span, format!("`{written:.40}` may be one number, or have a variable as a factor"));
            return Err(error.help("write `*` before the variable, or the number without an exponent"));
        }
        Ok(())
    }
}
