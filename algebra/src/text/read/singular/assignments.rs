//! Declarations and assignments.

use super::interpreter::{Interpreter, Variable};

use super::value::{Item, Shape, Value, settled};
use crate::text::read::script::{Matrix, Outcome, Stop, Unknown};
use crate::text::source::Span;

/// The keywords of declarations, but for rings and procedures.
pub const TYPES: [&str; 23] = [
    "int",
    "bigint",
    "number",
    "poly",
    "vector",
    "intvec",
    "bigintvec",
    "ideal",
    "module",
    "intmat",
    "bigintmat",
    "matrix",
    "string",
    "list",
    "def",
    "map",
    "link",
    "resolution",
    "cone",
    "fan",
    "polytope",
    "package",
    "smatrix",
];

/// Stands for a type that a library defines.
pub const FOREIGN: &str = "structure";

/// A variable or an entry of one, with the indices of each pair of brackets.
struct Target {
    name: String,
    path: Result<Vec<Vec<usize>>, Unknown>,
    span: Span,
}

impl Interpreter<'_> {
    /// What follows `=`. A missing comma or semicolon is the better diagnosis than a wrong count.
    fn right_side(&mut self, kind: &str) -> Outcome<Vec<Item>> {
        let items = self.with_integers(kind.contains("int"), Self::list)?;
        if ![";", ")"].contains(&self.tokens.next.text) {
            return Err(self.tokens.unexpected("an operator, `,` or `;`").into());
        }
        Ok(items)
    }

    fn size(&mut self) -> Outcome<Option<[usize; 2]>> {
        let mut size = Vec::new();
        while size.len() < 2 && self.tokens.accept("[")? {
            let start = self.tokens.start();
            size.push((self.with_integers(true, Self::expression)?, start..self.tokens.end));
            self.tokens.expect("]")?;
        }
        let count = |(value, span): &(Value, Span)| Ok(value.bounded(1, 1 << 20, self.work.at(span.clone()))? as usize);
        let size = size.iter().map(count).collect::<Outcome<Vec<_>>>()?;
        Ok(size.first().map(|&rows| [rows, size.get(1).copied().unwrap_or(1)]))
    }

    /// What follows the keyword `kind`.
    pub fn declaration(&mut self, kind: &'static str) -> Outcome<()> {
        let mut declared = Vec::new();
        loop {
            let start = self.tokens.start();
            let names = self.names().map_err(Stop::fatal)?;
            let size = if kind.contains("mat") { self.size() } else { Ok(None) };
            let size = size.map(Ok).or_else(|stop| stop.into_unknown().map(Err))?;
            declared.extend(names.into_iter().map(|name| (name, size.clone(), start..self.tokens.end)));
            if !self.tokens.accept(",")? {
                break;
            }
        }
        self.declaring = Some((declared[0].0.clone(), self.current));
        let items = if self.tokens.accept("=")? { self.right_side(kind)? } else { Vec::new() };
        self.declaring = None;
        if let Some(item) = items.iter().find(|item| kind == FOREIGN && matches!(item.value, Value::Element(_))) {
            let stop = self.work.at(item.span.clone()).invalid("this is declared with a type that we do not know");
            return Err(stop.help("polynomials belong in an ideal, a poly or a matrix"));
        }
        let count = declared.len();
        for (place, (name, size, span)) in declared.into_iter().enumerate() {
            self.work.at(span.clone()).step(64)?;
            let value = match (size, self.share(&items, place, count)) {
                (Err(unknown), _) => Err(Stop::Unknown(unknown)),
                (_, Err(stop)) => Err(stop),
                (_, Ok(own)) if kind == "map" => self.map(own),
                (Ok(size), Ok(own)) => self.convert(kind, size, own),
            };
            let value = settled(value)?;
            self.declare(name, if kind == "def" { value.type_name() } else { kind }, value, span);
        }
        Ok(())
    }

    /// The items for one of `count` names: all for a single name, and else one each.
    fn share<'i>(&self, items: &'i [Item], place: usize, count: usize) -> Outcome<&'i [Item]> {
        match items {
            _ if count == 1 || items.is_empty() => Ok(items),
            _ if items.len() == count => Ok(&items[place..=place]),
            [first, ..] => Err(first.value.misfit("as many values as names", &self.work)),
            [] => Ok(items),
        }
    }

    fn map(&mut self, items: &[Item]) -> Outcome<Value> {
        let Some((first, images)) = items.split_first() else {
            return Err(self.work.unknown("this map has no source"));
        };
        match (&first.value, self.convert("ideal", None, images)) {
            (Value::Map(..), _) if images.is_empty() => Ok(first.value.clone()),
            (&Value::Ring(source), Ok(Value::Array(_, images))) => Ok(Value::Map(source, images)),
            (Value::Ring(_), Err(stop)) => Err(stop),
            (Value::Array(Shape::Ideal, own), _) if images.is_empty() => Ok(Value::Map(self.current, own.clone())),
            (other, _) => Err(other.misfit("a ring", &self.work)),
        }
    }

    fn targets(&mut self) -> Outcome<Vec<Target>> {
        let start = self.tokens.start();
        let names = self.names().map_err(Stop::fatal)?;
        let mut paths = Ok(vec![Vec::new()]);
        while ["[", "."].contains(&self.tokens.next.text) {
            let choices = if self.tokens.accept(".")? {
                self.tokens.name()?;
                Err(self.since(start).unknown("we do not evaluate the members of a structure"))
            } else {
                let indices = self.with_integers(true, |this| this.enclosed("[", "]"))?;
                self.since(start);
                self.choices(&indices)
            };
            paths = match (paths, choices) {
                (Ok(paths), Ok(choices)) => {
                    self.work.step((paths.len() * choices.len()).saturating_mul(32 * (paths[0].len() + 1)))?;
                    let extend = |path: &Vec<Vec<usize>>| {
                        Vec::from_iter(choices.iter().map(|choice| [path, std::slice::from_ref(choice)].concat()))
                    };
                    Ok(paths.iter().flat_map(extend).collect::<Vec<_>>())
                }
                (Err(unknown), _) => Err(unknown),
                (_, Err(stop)) => Err(stop.into_unknown()?),
            };
        }
        let paths = paths.map_or_else(|unknown| vec![Err(unknown)], |paths| paths.into_iter().map(Ok).collect());
        self.work.step((names.len() * paths.len()).saturating_mul(64))?;
        let span = start..self.tokens.end;
        let target =
            |name: &String, path: &Result<_, _>| Target { name: name.clone(), path: path.clone(), span: span.clone() };
        Ok(names.iter().flat_map(|name| paths.iter().map(move |path| target(name, path))).collect())
    }

    /// `f = …`, `I[2] = …`, `a, b = …`, `i++` or `i--`.
    pub fn assignment(&mut self) -> Outcome<()> {
        let mut targets = self.targets()?;
        while self.tokens.accept(",")? {
            targets.extend(self.targets()?);
        }
        for target in &targets {
            if self.variable(&target.name).is_none() {
                self.ring_of(self.current).map_err(Stop::fatal)?;
                let stop = self
                    .work
                    .at(target.span.clone())
                    .invalid(format!("`{:.40}` is assigned to, but not declared", target.name));
                return Err(stop.help("declare it with its type, as in: ideal I = x*y - z^2;"));
            }
        }
        let first = self.variable(&targets[0].name).map(|variable| (variable.kind, variable.value.clone()));
        let (kind, before) = first.expect("it is declared");
        let mut items = if let sign @ ("+" | "-") = self.tokens.next.text {
            self.tokens.take().and_then(|_| self.tokens.expect(sign))?;
            let before = targets[0]
                .path
                .clone()
                .map_err(Stop::Unknown)
                .and_then(|path| path.iter().try_fold(before, |value, place| self.entry(&value, place)));
            let value = settled(before.and_then(|before| self.operate(sign, &before, &Value::int(1))))?;
            vec![Item { value, span: targets[0].span.clone() }]
        } else {
            drop(before);
            self.tokens.expect("=")?;
            self.right_side(kind)?
        };
        if let ([Item { value: Value::Array(Shape::Ideal | Shape::Intvec, row), span }], 2..) =
            (&items[..], targets.len())
        {
            let exact = row.exact(&self.work).map(|row| row.entries.iter().cloned().map(Value::Element).collect());
            let values = exact.or_else(|stop| stop.into_unknown().map(|unknown| vec![Value::Unknown(unknown)]))?;
            items = Vec::from_iter(values.into_iter().map(|value| Item { value, span: span.clone() }));
        }
        let count = targets.len();
        for (place, target) in targets.into_iter().enumerate() {
            let Some(mut variable) = self.remove(&target.name) else { continue };
            self.work.span = target.span.clone();
            let outcome = self.share(&items, place, count).and_then(|own| self.assign(&mut variable, &target, own));
            if let Err(stop) = outcome {
                variable.value = Value::Unknown(stop.into_unknown()?);
            }
            self.insert(target.name, variable);
        }
        Ok(())
    }

    fn assign(&mut self, variable: &mut Variable, target: &Target, items: &[Item]) -> Outcome<()> {
        match (&target.path.as_ref()?[..], items) {
            ([], _) => {
                let size = if let Value::Array(_, matrix) = &variable.value { Some(matrix.size()) } else { None };
                let is_whole = matches!(items, [Item { value: Value::Array(shape, _), .. }] if *shape != Shape::Intvec);
                variable.span = target.span.clone();
                variable.value = match (variable.kind, &variable.value) {
                    ("map", &Value::Map(source, _)) if !matches!(items[0].value, Value::Ring(_) | Value::Map(..)) => {
                        self.map(&[&[Item { value: Value::Ring(source), span: target.span.clone() }], items].concat())?
                    }
                    ("map", _) => self.map(items)?,
                    (kind, Value::Unknown(unknown)) if kind.contains("mat") && !is_whole => return Err(unknown.into()),
                    (kind, _) => self.convert(kind, size.filter(|_| !is_whole), items)?,
                };
                if variable.kind == "def" {
                    variable.kind = variable.value.type_name();
                }
                Ok(())
            }
            (path, [item]) => self.set_entry(&mut variable.value, path, item),
            _ => Err(self.work.unknown("an entry takes one value")),
        }
    }

    /// `attrib(M, "rank", 3)`, after its keyword. Other attributes change no value.
    pub fn attribute(&mut self) -> Outcome<()> {
        let mut ahead = self.tokens.clone();
        let words = [(); 5].map(|()| ahead.take().map_or("", |token| token.text));
        let ["(", name, ",", "\"rank\"", ","] = words else { return Ok(self.tokens.skip_group("(", ")").map(drop)?) };
        let start = self.tokens.start();
        self.tokens = ahead;
        let rank = self.with_integers(true, Self::expression)?;
        self.tokens.expect(")")?;
        self.since(start);
        let Some(mut variable) = self.remove(name) else { return Ok(()) };
        if let Value::Array(Shape::Module, matrix) = &variable.value {
            variable.value = settled(self.with_rank(matrix, &rank))?;
        }
        self.insert(name.to_owned(), variable);
        Ok(())
    }

    fn with_rank(&mut self, module: &Matrix, rank: &Value) -> Outcome<Value> {
        let rank = rank.bounded(1, crate::text::MAX_VARIABLES as i64, &self.work)? as usize;
        self.work.spend(module.entries.len())?;
        if let Some(last) =
            module.entries.iter().rposition(|f| !f.numerator.is_empty()).filter(|last| last / module.columns >= rank)
        {
            let cause = format!(
                "this vector has {} components, so it is longer than the rank {rank}",
                last / module.columns + 1
            );
            return Err(self.work.at(module.entries[last].span.clone()).invalid(cause));
        }
        Ok(Value::array(Shape::Module, module.resized([rank, module.columns], &mut self.work)?))
    }
}
