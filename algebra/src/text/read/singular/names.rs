//! What a word in an expression stands for: a variable, a value, a short monomial, or a call.

use super::interpreter::Interpreter;
use super::tokens::Kind;
use super::value::{Item, Shape, Value, settled};
use crate::text::limits::MAX_VARIABLES;
use crate::text::read::script::{Element, Outcome};

/// Singular's own variables. None changes a value, but for the [bounds](BOUNDS).
pub const SETTINGS: [&str; 9] =
    ["short", "printlevel", "echo", "timer", "rtimer", "pagewidth", "colmax", "TRACE", "voice"];
pub const BOUNDS: [&str; 3] = ["degBound", "multBound", "noether"];

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

/// Whether the arguments of `word` are sure to be integers. So short a word is the stem of an indexed name.
fn takes_integers(word: &str) -> bool {
    word.len() <= 2 || ["var", "gen", "par", "intvec", "intmat", "maxideal", "cyclic", "katsura"].contains(&word)
}

impl Interpreter<'_> {
    /// The arguments of each pair of parentheses that follows.
    pub fn groups(&mut self) -> Outcome<Vec<Vec<Item>>> {
        let mut groups = Vec::new();
        while self.tokens.next.text == "(" {
            groups.push(self.nested(|this| this.enclosed("(", ")"))?);
        }
        Ok(groups)
    }

    /// `stem` with each choice of the indices. Several integers in one pair of parentheses make one name.
    pub fn indexed(&mut self, stem: &str, groups: &[Vec<Item>]) -> Outcome<Vec<String>> {
        let mut names = vec![stem.to_owned()];
        for group in groups {
            let mut indices = Vec::new();
            for item in group {
                indices.extend(item.value.integers(&mut self.work)?.iter().map(|index| format!("{index:.40}")));
            }
            if indices.len() == group.len() {
                indices = vec![indices.join(",")];
            }
            if names.len() * indices.len() > MAX_VARIABLES || names[0].len() > 1000 {
                return Err(self.work.invalid(format!("this exceeds the limit of {MAX_VARIABLES} variables")));
            }
            self.work.spend((names.len() * indices.len() - 1) * (names[0].len() + 32))?;
            names = names.iter().flat_map(|name| indices.iter().map(move |index| format!("{name}({index})"))).collect();
        }
        Ok(names)
    }

    /// Reads a name that is to be declared or assigned to, with its indices.
    pub fn names(&mut self) -> Outcome<Vec<String>> {
        let stem = self.tokens.name()?;
        let groups = self.with_integers(true, Self::groups)?;
        self.since(stem.span.start);
        self.indexed(stem.text, &groups)
    }

    pub fn word(&mut self) -> Outcome<Value> {
        if self.tokens.next.kind != Kind::Word {
            return Err(self.tokens.unexpected("a number, a variable or `(`").into());
        }
        let mut word = self.tokens.take()?;
        let start = word.span.start;
        if digits(word.text).1.is_empty() {
            return settled(self.since(start).number(word.text).map(Value::Int));
        } else if self.tokens.accept("::")? {
            word = self.tokens.name()?;
        }
        if self.tokens.next.text != "(" {
            self.since(start);
            return settled(self.look_up(word.text));
        } else if let Some(value) = self.of_name(word.text, start)? {
            return Ok(value);
        } else if let Some(value) = self.in_other_ring(word.text, start)? {
            return Ok(value);
        }
        let groups = self.with_integers(takes_integers(word.text), Self::groups)?;
        self.since(start);
        settled(self.indexed_or_call(word.text, &groups))
    }

    fn indexed_or_call(&mut self, stem: &str, groups: &[Vec<Item>]) -> Outcome<Value> {
        let is_index =
            |item: &Item| matches!(item.value, Value::Int(_) | Value::Element(_) | Value::Array(Shape::Intvec, _));
        let is_short = |group: &Vec<Item>| group.len() < 64 && group.iter().all(is_index);
        let mut missing = None;
        if groups.iter().all(is_short)
            && Shape::named(stem).is_none()
            && let Ok(names) = self.indexed(stem, groups)
        {
            let ring = self.numbers();
            let is_known = |name: &String| {
                self.variable(name).is_some() || ring.as_ref().is_ok_and(|ring| ring.index.contains_key(name))
            };
            if names.iter().any(is_known) || groups.len() > 1 {
                return Ok(Value::several(names.iter().map(|name| self.look_up(name)).collect::<Outcome<_>>()?));
            }
            missing = names.into_iter().next();
        }
        match self.call(stem, &groups[0])? {
            Some(value) if groups.len() == 1 => Ok(value),
            _ => match missing.filter(|_| stem.len() <= 2) {
                Some(name) => self.look_up(&name),
                None => Err(self.not_evaluated(stem, &groups.concat())),
            },
        }
    }

    pub fn look_up(&mut self, name: &str) -> Outcome<Value> {
        let ring = self.numbers();
        let index = ring.as_ref().ok().and_then(|ring| ring.index.get(name).copied());
        let is_declared = |(own, scope): &(String, usize)| own == name && *scope == self.current;
        if self.declaring.as_ref().is_some_and(is_declared) && self.variable(name).is_some() {
            let cause = format!("Singular clears `{name}` when it is declared again, before it reads the right side");
            self.note_doubt(cause, "assign to it without the type");
        }
        match (self.variable(name), index) {
            (Some(variable), None) => return Ok(variable.value.clone()),
            (Some(variable), _) if variable.hides && variable.kind != "ring" => return Ok(variable.value.clone()),
            (Some(variable), _) if variable.kind != "ring" => {
                let cause =
                    format!("Singular takes `{name}` for the {} of that name, and not for the variable", variable.kind);
                self.note_doubt(cause, "rename one of them");
            }
            _ => {}
        }
        if name == "basering" && index.is_none() && self.current > 0 {
            return Ok(Value::Ring(self.current));
        } else if name.contains('.') {
            return Err(self
                .work
                .unknown(format!("`{name:.40}` is a floating-point number"))
                .help("write a fraction, such as 1/2"));
        }
        let ring = ring?;
        if let Some(index) = index {
            return Element::variable(&ring, index, &mut self.work).map(Value::Element);
        } else if let Some(value) = self.short_monomial(name)? {
            return Ok(Value::Element(value));
        }
        // A number means the same in every ring.
        self.work.spend(8 * self.scopes.len())?;
        match self
            .scopes
            .iter()
            .rev()
            .find_map(|scope| scope.variables.get(name))
            .map(|variable| variable.value.clone())
        {
            Some(Value::Element(f)) if f.written_number().is_some() => {
                return self.element(&Value::Element(f)).map(Value::Element);
            }
            Some(Value::Array(Shape::Matrix, matrix))
                if matrix.entries.iter().all(|f| f.written_number().is_some()) =>
            {
                return Ok(Value::Array(Shape::Matrix, self.in_ring(&matrix)?));
            }
            Some(_) => {
                return Err(self
                    .work
                    .unknown(format!("`{name:.40}` belongs to another ring"))
                    .help("bring it here with imap or fetch"));
            }
            None => {}
        }
        if SETTINGS.contains(&name) || BOUNDS.contains(&name) || ["minpoly", "_"].contains(&name) {
            return Err(self
                .work
                .unknown(format!("we do not evaluate Singular's `{name}`"))
                .help("write its value out"));
        }
        let stop = self.work.unknown(format!("`{name:.40}` is neither a variable of the ring nor a declared value"));
        Err(if self.current == 0 {
            stop.help("no ring is declared yet; begin with: ring R = 0, (x,y,z), dp;")
        } else {
            stop
        })
    }

    /// Singular's notation for a monomial in variables of one letter, as in `3x2y`.
    fn short_monomial(&mut self, word: &str) -> Outcome<Option<Element>> {
        let ring = self.numbers()?;
        let (coefficient, mut rest) = digits(word);
        let coefficient = self.work.number(if coefficient.is_empty() { "1" } else { coefficient })?;
        let mut product = Element::integer(&ring, coefficient, &mut self.work)?;
        while let Some((letter, tail)) = rest.split_at_checked(1) {
            let (exponent, tail) = digits(tail);
            let exponent = if exponent.is_empty() { Some(1) } else { exponent.parse().ok() };
            let Some((&index, exponent)) = ring.index.get(letter).zip(exponent) else { return Ok(None) };
            let power = Element::variable(&ring, index, &mut self.work)?.power(exponent, &mut self.work)?;
            product = product.times(&power, &mut self.work)?;
            rest = tail;
        }
        Ok(Some(product))
    }
}
