//! The input of gfan's programs for ideals: a ring, lists of polynomials, and then perhaps symmetries with their signs.
//!
//! See Jensen, "Gfan, a software system for Gröbner fans and tropical varieties". As there, any bracket closes any other.

use super::formulas::{
    DeclaredVariables, Generator, Kind, Language, Parser, Scanner, declared_names, generator, given_names,
};
use super::number_lists::{CLOSERS, OPENERS, begins_rows, integer_rows};
use crate::Int;
use crate::polynomial::Order;
use crate::text::declared::{Declared, DeclaredRing, MatrixInput};
use crate::text::error::Error;
use crate::text::reading::Reading;
use crate::text::source::{Source, Span};

/// The variables of an input without a ring, up to the last one that it uses.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// What the first list of a text without a field is like.
struct Opening {
    has_brace: bool,
    /// Whether it has nothing but names.
    is_ring: bool,
    /// Whether it has only what gfan writes, and its letters are the first of the alphabet.
    has_first_letters: bool,
    /// The token after it.
    follower: Option<char>,
}

fn opening(source: &Source) -> Option<Opening> {
    let mut scanner = Scanner::new(source, Language::Gfan).ok()?;
    let opener = scanner.take().ok().filter(|token| OPENERS.contains(&token.text))?.text;
    let mut letters = 0u64;
    let mut is_ring = opener != "{";
    let mut is_plain = true;
    while !CLOSERS.contains(&scanner.next.text) {
        let token = scanner.take().ok()?;
        is_ring &= token.kind == Kind::Name || token.text == ",";
        match token.kind {
            Kind::End => return None,
            Kind::Symbol if !["+", "-", "*", "/", "^", ","].contains(&token.text) => return None,
            Kind::Name => {
                // Nobody writes the exponent 0 or 1, so `a1` is a name.
                let mut exponents = token.text.split(|c: char| c.is_ascii_alphabetic());
                is_plain &= exponents
                    .all(|digits| digits.is_empty() || digits.parse::<u8>().is_ok_and(|e| (2..10).contains(&e)));
                token.text.chars().filter_map(|c| LETTERS.find(c)).for_each(|place| letters |= 1 << place);
            }
            _ => {}
        }
    }
    let has_brace = scanner.take().ok()?.text == "}" || opener == "{";
    let has_first_letters = is_plain && letters > 0 && (letters + 1).is_power_of_two();
    Some(Opening { has_brace, is_ring, has_first_letters, follower: scanner.next.text.chars().next() })
}

fn has_field(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    let [first, second, third, fourth] = [(); 4].map(|()| ahead.take().map_or("", |token| token.text));
    let has_name = third.starts_with(|c: char| !c.is_ascii_digit());
    matches!((first, second), ("Q", "[") if has_name) || (first == "Z" && second == "/" && ["Z", "["].contains(&fourth))
}

/// A single list in braces is gfan's only if its letters are a, b, c and so on. Otherwise it is Maple's or Mathematica's.
pub fn is_gfan(source: &Source, reading: &Reading) -> bool {
    let has_lists = |opening: Opening| match opening.follower {
        Some('{') => true,
        Some('(') => opening.has_brace,
        None => opening.has_brace && opening.has_first_letters && reading.variables.is_none(),
        _ => false,
    };
    Scanner::new(source, Language::Gfan).is_ok_and(|scanner| has_field(&scanner))
        || opening(source).is_some_and(has_lists)
}

struct Reader<'a> {
    parser: Parser<'a>,
    notes: Vec<String>,
}

pub fn read(source: &Source, reading: &Reading) -> Result<Declared, Error> {
    let mut reader = Reader { parser: Parser::new(Scanner::new(source, Language::Gfan)?), notes: Vec::new() };
    let start = reader.parser.scanner.next.span.clone();
    let has_ring = has_field(&reader.parser.scanner) || opening(source).is_some_and(|opening| opening.is_ring);
    let (characteristic, place) = reader.field()?;
    let mut names = match (has_ring, &reading.variables) {
        (true, Some(_)) => {
            return Err(Error::at(source, start, "this input declares its variables").help("leave out --variables"));
        }
        (true, None) => reader.variables()?,
        (false, Some(given)) => given_names(given)?,
        (false, None) => LETTERS.chars().map(String::from).collect(),
    };
    let mut scope = DeclaredVariables::new(source, &names, &(start.start..reader.parser.scanner.end.max(start.end)))?;
    let span = reader.parser.scanner.next.span.clone();
    let generators = reader.ideal(&mut scope)?;
    if !has_ring && reading.variables.is_none() {
        names.truncate(generators.iter().flat_map(|f| f.polynomial.symbols()).max().unwrap_or(0) + 1);
        let last = &names[names.len() - 1];
        reader
            .notes
            .insert(0, format!("there is no ring, so as in gfan the variables are the letters from a to {last}"));
    }
    let group = reader.symmetries(names.len())?;
    let ring = DeclaredRing::new(characteristic, names, Ok(Order::Grevlex));
    let ring = ring.map_err(|cause| Error::at(source, place, cause))?;
    let mut declared = Declared { notes: reader.notes, ..Declared::default() };
    declared.set_ideal("I", scope.symbols.ideal(&ring, &generators, &span, &mut scope.arithmetic)?);
    declared.matrices.extend(group.map(|group| ("G".to_owned(), group)));
    Ok(declared)
}

impl<'a> Reader<'a> {
    fn bracket(&mut self, brackets: [&str; 3], wanted: &str) -> Result<(), Error> {
        let scanner = &mut self.parser.scanner;
        if brackets.contains(&scanner.next.text) { scanner.take().map(drop) } else { Err(scanner.unexpected(wanted)) }
    }

    fn line(&self) -> usize {
        self.parser.scanner.source.position(self.parser.scanner.next.span.start).0
    }

    /// `Q`, `Z/7Z` or nothing.
    fn field(&mut self) -> Result<(Int, Span), Error> {
        let scanner = &mut self.parser.scanner;
        let place = scanner.next.span.clone();
        if scanner.accept("Q")? || !scanner.accept("Z")? {
            return Ok((Int::ZERO, place));
        }
        scanner.expect("/")?;
        let characteristic =
            Int::parse(scanner.next.text, 10).ok_or_else(|| scanner.unexpected("the characteristic"))?;
        let place = scanner.take()?.span;
        scanner.accept("Z").map(|_| (characteristic, place))
    }

    fn variables(&mut self) -> Result<Vec<String>, Error> {
        self.bracket(OPENERS, "`[`")?;
        let names = declared_names(&mut self.parser)?;
        self.bracket(CLOSERS, "`,` or `]`").map(|()| names)
    }

    fn polynomials(&mut self, scope: &mut DeclaredVariables<'a>) -> Result<Vec<Generator>, Error> {
        self.bracket(OPENERS, "`{`")?;
        let mut list = Vec::new();
        while !CLOSERS.contains(&self.parser.scanner.next.text) {
            list.push(generator(scope, &self.parser.formula()?)?);
            if !self.parser.scanner.accept(",")? {
                break;
            }
        }
        self.bracket(CLOSERS, "an operator, `,` or `}`").map(|()| list)
    }

    /// One list, or the second of a pair of marked bases, or the first of a list of bases.
    fn ideal(&mut self, scope: &mut DeclaredVariables<'a>) -> Result<Vec<Generator>, Error> {
        let mut ahead = self.parser.scanner.clone();
        if ahead.accept("{")? && ahead.next.text == "{" {
            self.parser.scanner = ahead;
            let first = self.polynomials(scope)?;
            while self.parser.scanner.accept(",")? {
                self.polynomials(scope)?;
            }
            self.notes.push("this is a list of bases, and the ideal is that of the first".to_owned());
            return self.bracket(CLOSERS, "`,` or `}`").map(|()| first);
        }
        let first = self.polynomials(scope)?;
        let scanner = &self.parser.scanner;
        if scanner.next.text != "{" || begins_rows(scanner) {
            return Ok(first);
        }
        let place = scanner.next.span.clone();
        let line = self.line();
        let second = self.polynomials(scope)?;
        let marks = |list: &[Generator]| {
            let mut marks = Vec::from_iter(list.iter().map(|f| f.terms.first().map(|term| term.1.clone())));
            marks.sort_unstable();
            marks
        };
        if marks(&first) != marks(&second) {
            let cause = "this is a second list of polynomials, and its first terms are not those of the first list";
            let help = "give one list, or the pair of marked bases that `gfan _tropicalstartingcone` prints";
            return Err(self.parser.scanner.error(place, cause).help(help));
        }
        self.notes.push(format!("of the two marked bases, the one in line {line} gives the ideal"));
        Ok(second)
    }

    /// What follows the ideal. As in gfan, anything may come after the last part that is read.
    fn symmetries(&mut self, degree: usize) -> Result<Option<MatrixInput>, Error> {
        let mut group = None;
        if begins_rows(&self.parser.scanner) {
            let permutations = integer_rows(&mut self.parser.scanner, 0)?;
            self.signs(&permutations)?;
            group = Some(permutations).filter(|group| !group.rows.is_empty());
        } else if self.parser.scanner.next.kind != Kind::End && !self.has_weights(degree) {
            return Err(self.parser.scanner.unexpected("permutations, a weight vector or the end"));
        }
        if self.parser.scanner.next.kind != Kind::End {
            self.notes.push(format!("passed over all from line {} on, which cannot change the ideal", self.line()));
        }
        Ok(group)
    }

    fn has_weights(&self, degree: usize) -> bool {
        let inside = self.parser.scanner.rest().strip_prefix('(').and_then(|rest| rest.split_once(')'));
        inside.is_some_and(|(inside, _)| {
            let entries = inside.split(|c: char| c == ',' || c.is_whitespace()).filter(|entry| !entry.is_empty());
            entries
                .map(|entry| entry.parse::<i64>().ok())
                .collect::<Option<Vec<_>>>()
                .is_some_and(|all| all.len() == degree)
        })
    }

    /// Takes a sign for each variable and permutation, if they come next. The check of the group finds signs by itself.
    fn signs(&mut self, permutations: &MatrixInput) -> Result<(), Error> {
        let mut ahead = self.parser.scanner.clone();
        let Ok(signs) = integer_rows(&mut ahead, 0) else { return Ok(()) };
        if !signs.rows.iter().flatten().all(|entry| entry.abs().is_one()) {
            return Ok(());
        }
        let shape = |matrix: &MatrixInput| (matrix.rows.len(), matrix.rows.first().map(Vec::len));
        if shape(&signs) != shape(permutations) {
            return Err(ahead.error(signs.span, "the signs must have a row for each permutation, and be as long"));
        }
        self.parser.scanner = ahead;
        Ok(())
    }
}
