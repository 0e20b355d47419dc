//! The points of a polymake object: from its JSON file, from its old plain file, or from the line that makes it.

use serde_json::Value;

use super::formulas::{Arithmetic, Kind, Language, Scanner};
use super::number_lists::{begins_rows, integer_rows, number, rows};
use crate::Rational;
use crate::text::declared::{Declared, MatrixInput};
use crate::text::error::Error;
use crate::text::limits::MAX_VARIABLES;
use crate::text::source::{Source, Span};
use crate::text::table::{Layout, Table};

/// The first of these that an object has is its configuration.
const PROPERTIES: [&str; 3] = ["POINTS", "VECTORS", "VERTICES"];

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains("\"_type\"")
}

/// The text after `property =>`.
fn argument<'a>(text: &'a str, property: &str) -> Option<&'a str> {
    let after = |(place, _)| text[place + property.len()..].trim_start_matches(['"', '\'', ' ']).strip_prefix("=>");
    text.match_indices(property).find_map(after)
}

pub fn is_polymake(source: &Source) -> bool {
    let text = source.text();
    let begins_file = |line: &str| ["_application", "_version", "<?xml"].iter().any(|word| line.starts_with(word));
    let mut lines = source.lines().map(|line| line.1).filter(|line| !line.starts_with('#'));
    is_json(text)
        || lines.next().is_some_and(|line| begins_file(line) || PROPERTIES.contains(&line))
        || PROPERTIES.iter().any(|property| argument(text, property).is_some())
}

/// The property that was found, its rows, and the generators of a group on them.
type Object = (&'static str, Table, Option<MatrixInput>);

pub fn read(source: &Source) -> Result<Declared, Error> {
    let text = source.text();
    let object = if is_json(text) {
        json(source)?
    } else if PROPERTIES.iter().any(|property| argument(text, property).is_some()) {
        constructor(source)?
    } else {
        sections(source)?
    };
    let Some((property, table, group)) = object.filter(|object| object.1.width() > 0) else {
        let error = Error::at(source, source.end(), "this file of polymake has no POINTS that we can read");
        return Err(error.help("in polymake, load it, ask for its POINTS or VERTICES, and save it again"));
    };
    let mut declared = Declared::default();
    declared.notes.push(format!("took the {} {property}", table.rows.len()));
    declared.matrices.extend(group.map(|group| ("G".to_owned(), group)));
    declared.table = Some(Table { layout: Layout::Points, ..table });
    Ok(declared)
}

/// As in `new PointConfiguration(POINTS=>[[1,0],[1,1]])`.
fn constructor(source: &Source) -> Result<Option<Object>, Error> {
    let text = source.text();
    let scanner = |rest: &str| Scanner::within(source, source.span_of(rest), Language::Unknown);
    let Some((property, rest)) = PROPERTIES.iter().find_map(|&name| Some((name, argument(text, name)?))) else {
        return Ok(None);
    };
    if let Some(other) = argument(rest, property) {
        let place = source.span_of(&other[..0]);
        return Err(Error::at(source, place, format!("these are the {property} of a second object")).help("keep one"));
    }
    let mut points = scanner(rest)?;
    if !begins_rows(&points) {
        let error = points.error(points.next.span.clone(), "we do not evaluate polymake's expressions");
        return Err(
            error.help("write the points out, as in POINTS=>[[1,0],[1,1]], or save the object and give that file")
        );
    }
    let table = rows(&mut points)?;
    if ![",", ")"].contains(&points.next.text) {
        return Err(points.unexpected("`,` or `)`"));
    }
    let group = argument(text, "GENERATORS").filter(|_| text.contains(&format!("{property}_ACTION")));
    Ok(Some((property, table, group.map(|rest| integer_rows(&mut scanner(rest)?, 0)).transpose()?)))
}

/// A name on a line of its own, and a row on each line up to an empty one.
fn sections(source: &Source) -> Result<Option<Object>, Error> {
    let section = |name: &'static str| {
        let mut lines = source.text().lines().map(str::trim).skip_while(move |line| *line != name);
        lines.next().map(|heading| (name, heading, lines.skip_while(|line| line.is_empty())))
    };
    let Some((property, heading, lines)) = PROPERTIES.into_iter().find_map(section) else { return Ok(None) };
    let mut table = Table { span: source.span_of(heading), ..Table::default() };
    let mut arithmetic = Arithmetic::new(source);
    // Only the next name ends the section, so that a stray empty line loses no point.
    for line in lines.take_while(|line| !line.starts_with(|c: char| c.is_alphabetic() || c == '_')) {
        let mut scanner = Scanner::within(source, source.span_of(line), Language::Unknown)?;
        let mut row = Vec::new();
        while scanner.next.kind != Kind::End {
            row.push(number(&mut scanner, &mut arithmetic)?);
        }
        if !row.is_empty() {
            table.push(source, row, source.span_of(line))?;
        }
    }
    Ok(Some((property, table, None)))
}

fn json(source: &Source) -> Result<Option<Object>, Error> {
    let object: Value = serde_json::from_str(source.text()).map_err(|error| {
        let line = source.text().lines().nth(error.line().saturating_sub(1));
        Error::at(source, line.map_or(source.end(), |line| source.span_of(line)), format!("this is no JSON: {error}"))
    })?;
    let matrix = |name: &str, value: &Value| {
        let start = source.text().find(&format!("\"{name}\"")).unwrap_or(0);
        json_matrix(source, value, start..start + usize::from(start > 0) * (name.len() + 2))
    };
    let Some(property) = PROPERTIES.into_iter().find(|name| object[name].is_array()) else { return Ok(None) };
    let action = format!("{property}_ACTION");
    let generators = [&object["GROUP"][0], &object["GROUP"]].map(|group| &group[&action]["GENERATORS"]);
    let group = generators.into_iter().find(|generators| generators.is_array()).map(|generators| {
        Ok::<_, Error>(MatrixInput { first: 0, ..matrix("GENERATORS", generators)?.integers(source)? })
    });
    Ok(Some((property, matrix(property, &object[property])?, group.transpose()?)))
}

/// Dense rows are lists. Sparse ones are objects, and `{"cols": n}` follows them.
fn json_matrix(source: &Source, matrix: &Value, span: Span) -> Result<Table, Error> {
    let mut arithmetic = Arithmetic::new(source);
    let rows = matrix.as_array().map_or(&[][..], Vec::as_slice);
    let width = rows.last().and_then(|last| last["cols"].as_u64()).unwrap_or(0).min(MAX_VARIABLES as u64) as usize;
    let refuse = |value: &Value| {
        Error::at(source, span.clone(), format!("`{:.40}` is no rational entry of this matrix", value.to_string()))
    };
    let entry = |value: &Value, arithmetic: &mut Arithmetic<'_>| {
        let text = Source::new("", value.as_str().map_or_else(|| value.to_string(), str::to_owned));
        let mut scanner = Scanner::new(&text, Language::Unknown).map_err(|_| refuse(value))?;
        number(&mut scanner, arithmetic).ok().filter(|_| scanner.next.kind == Kind::End).ok_or_else(|| refuse(value))
    };
    let mut table = Table { span: span.clone(), ..Table::default() };
    for row in rows.iter().filter(|row| row["cols"].is_null()) {
        arithmetic.spend(8 * width, &span)?;
        let mut entries = vec![Rational::default(); width];
        match row {
            Value::Array(values) => {
                entries = values.iter().map(|value| entry(value, &mut arithmetic)).collect::<Result<_, _>>()?
            }
            Value::Object(values) => {
                for (column, value) in values {
                    let place = column.parse().ok().and_then(|column: usize| entries.get_mut(column));
                    *place.ok_or_else(|| refuse(row))? = entry(value, &mut arithmetic)?;
                }
            }
            _ => return Err(refuse(row)),
        }
        table.push(source, entries, span.clone())?;
    }
    Ok(table)
}
