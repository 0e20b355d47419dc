//! Tables of numbers, as spreadsheets save them and as matrices are printed.

use super::formulas::{Arithmetic, Sparse};
use crate::Rational;
use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::source::{Source, Span};
use crate::text::table::Table;

/// The first of these that the last row has separates the cells; otherwise blanks do.
const DELIMITERS: [char; 5] = [';', '|', '&', ',', '\t'];
/// Headers of a column that only numbers the rows.
const COUNTERS: [&str; 9] = ["", "#", "id", "index", "row", "no", "no.", "nr", "generator"];

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// An integer, a fraction, or a decimal with a point or a comma.
fn is_number(cell: &str) -> bool {
    let unsigned = |text: &'_ str| text.strip_prefix(['+', '-']).unwrap_or(text).to_owned();
    let cell = unsigned(cell);
    if let Some((numerator, denominator)) = cell.split_once('/') {
        return is_digits(numerator) && is_digits(denominator);
    }
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((&cell, "0"));
    is_digits(&mantissa.replacen(['.', ','], "", 1)) && is_digits(&unsigned(exponent))
}

/// A line such as `#,a,b` is a header, and `#N/A,1,2` a row in which a spreadsheet has failed.
fn is_comment(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else { return false };
    let first = rest.split([' ', '\t', ',', ';']).next().unwrap_or_default();
    let is_failure = !first.is_empty() && !first.contains(char::is_lowercase) && first.contains(['/', '!', '?', '#']);
    !(rest.starts_with([',', ';']) || (is_failure && rest.contains(|c: char| c.is_ascii_digit())))
}

/// Without the brackets of a printed matrix, the end of its row, and a comment.
fn bare(line: &str) -> &str {
    let line = line.split_once(" #").map_or(line, |parts| parts.0).trim_matches(' ');
    let line = line.trim_end_matches([';', ',', '\\', ' ', '\t']);
    let inner = line.trim_start_matches(['[', '|', ' ']);
    let has_index =
        inner.contains('[') && !inner.ends_with("]]") && inner.matches('[').count() == inner.matches(']').count();
    if has_index { inner } else { inner.trim_end_matches([']', '|', ' ']) }
}

/// The lines with more than delimiters and rules. In `[1 2; 3 4]` a semicolon ends a row.
fn lines(source: &Source) -> impl DoubleEndedIterator<Item = &str> {
    let is_content = |line: &&str| line.contains(char::is_alphanumeric) && !line.trim_start().starts_with("//");
    let is_matrix = source.text().trim_start().starts_with('[');
    source.text().split(move |c| c == '\n' || (is_matrix && c == ';')).filter(is_content).map(bare)
}

fn delimiter_of(line: &str) -> Option<char> {
    let unquoted = String::from_iter(line.split('"').step_by(2));
    // A tab after each comma is only layout, and decimal commas have none.
    let has_tabs = unquoted.contains('\t') && !unquoted.contains(",\t") && !unquoted.contains(';');
    if has_tabs { Some('\t') } else { DELIMITERS.into_iter().find(|&delimiter| unquoted.contains(delimiter)) }
}

/// Without their quotes. Empty ones at the end are dropped.
fn cells(line: &str, delimiter: Option<char>) -> Vec<&str> {
    let mut is_quoted = false;
    let separates = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && delimiter.map_or(c.is_whitespace(), |delimiter| c == delimiter)
    };
    let cells = line.split(separates).filter(|cell| delimiter.is_some() || !cell.is_empty());
    let mut cells = Vec::from_iter(cells.map(|cell| cell.trim().trim_matches(['"', '\'']).trim()));
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// Whether a line is numbers, perhaps with a label or remarks.
fn is_row(line: &str) -> bool {
    let delimiter = delimiter_of(line);
    let cells = cells(line, delimiter);
    let cells = Vec::from_iter(cells.into_iter().skip_while(|cell| cell.is_empty()));
    let Some((first, rest)) = cells.split_first() else { return false };
    let is_label = !first.contains(['+', '*', '^', '=']) && !first.starts_with('#');
    let is_enough = rest.len() > 1 || (delimiter.is_some() && rest.len() == 1 && !first.contains('-'));
    let numbers = cells.iter().filter(|cell| is_number(cell)).count();
    let has_remarks = delimiter.is_some() && numbers > 1 && 2 * numbers >= cells.len();
    has_remarks || (rest.iter().all(|cell| is_number(cell)) && (is_number(first) || (is_label && is_enough)))
}

/// Whether the last line is a row of numbers or most lines are, and nothing is an assignment or a power.
pub fn is_table(source: &Source) -> bool {
    let is_formula = |line: &str| !line.starts_with('#') && !line.starts_with("sep=") && line.contains(['=', '^', '*']);
    let sample = Vec::from_iter(lines(source).rev().take(64));
    let rows = sample.iter().filter(|line| is_row(line)).count();
    let ends_with_row = sample.first().is_some_and(|last| is_row(last) && last.contains([' ', ',', ';', '\t']));
    (ends_with_row || 2 * rows > sample.len()) && !sample.iter().any(|line| is_formula(line))
}

struct Line<'a> {
    cells: Vec<&'a str>,
    span: Span,
}

impl Line<'_> {
    fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }
}

fn value(source: &Source, cell: &str, arithmetic: &mut Arithmetic<'_>) -> Result<Rational, Error> {
    let span = source.span_of(cell);
    if !is_number(cell) {
        let cause =
            if cell.is_empty() { "this cell is empty".to_owned() } else { format!("`{cell:.40}` is no number") };
        return Err(Error::at(source, span, cause)
            .help("a table has a number in every cell, below its header and after its labels"));
    }
    let unsigned = cell.trim_start_matches(['+', '-']).replace(',', ".");
    let (numerator, denominator) = unsigned.split_once('/').unwrap_or((&unsigned, "1"));
    let numerator = Sparse::constant(arithmetic.number(numerator, &span)?);
    let denominator = Sparse::constant(arithmetic.number(denominator, &span)?);
    let inverse = arithmetic.reciprocal(&denominator, &span)?;
    arithmetic.spend(8, &span)?;
    let value = arithmetic.product(&numerator, &inverse, &span)?.as_number().unwrap_or_default();
    Ok(if cell.starts_with('-') { -&value } else { value })
}

/// Refuses `1,000` and `1.000` beside numbers that have no such mark.
fn refuse_thousands(source: &Source, rows: &[Line<'_>]) -> Result<(), Error> {
    let mut numbers = rows.iter().flat_map(|row| &row.cells).filter(|cell| is_number(cell));
    let is_grouped = |cell: &&&str| {
        let parts = cell.trim_start_matches(['+', '-']).split_once(['.', ',']);
        parts.is_some_and(|(head, tail)| {
            (1..=3).contains(&head.len()) && head != "0" && tail.len() == 3 && is_digits(tail)
        })
    };
    match numbers.clone().find(is_grouped) {
        Some(cell) if numbers.any(|cell| !cell.contains(['.', ','])) => {
            let cause = format!("`{cell}` may have decimals or a separator of thousands");
            Err(Error::at(source, source.span_of(cell), cause).help("write it without either"))
        }
        _ => Ok(()),
    }
}

/// The number of lines before the first row: titles, a header, or the height and width as 4ti2 has them.
fn preamble(lines: &[Line<'_>]) -> usize {
    let Some(last) = lines.last() else { return 0 };
    let is_unlabelled = last.numbers() == last.cells.len();
    let is_above = |line: &&Line<'_>| {
        let is_title = 2 * line.numbers() <= line.cells.len() && line.cells.len() != last.cells.len() && is_unlabelled;
        line.numbers() == 0 || is_title || (line.cells[0].is_empty() && !last.cells[0].is_empty())
    };
    let above = lines[..lines.len() - 1].iter().take_while(is_above).count();
    let shape = [lines.len() - above - 1, last.cells.len()].map(|count| count.to_string());
    above + usize::from(lines[above].cells == shape && last.cells.len() != 2)
}

/// Removes the last columns if they have a header and no digit, such as one of notes.
fn drop_remarks(lines: &mut [Line<'_>]) {
    let [header, rows @ ..] = lines else { return };
    let with_digits = |row: &Line<'_>| row.cells.iter().rposition(|cell| cell.contains(|c: char| c.is_ascii_digit()));
    let Some(last) = rows.iter().filter_map(with_digits).max().filter(|_| header.numbers() == 0) else { return };
    if rows.iter().all(|row| row.cells.len() <= header.cells.len()) {
        lines.iter_mut().for_each(|line| line.cells.truncate(last + 1));
    }
}

pub fn read(source: &Source) -> Result<Declared, Error> {
    let delimiter = lines(source).rev().find(|line| is_row(line)).and_then(delimiter_of);
    let lines = lines(source).filter(|line| !is_comment(line));
    let mut lines =
        Vec::from_iter(lines.map(|line| Line { cells: cells(line, delimiter), span: source.span_of(line) }));
    lines.retain(|line| !line.cells.is_empty());
    // A table need not begin in the first column of its sheet.
    let blanks = |line: &Line<'_>| line.cells.iter().take_while(|cell| cell.is_empty()).count();
    let margin = lines.iter().filter(|line| line.numbers() > 0).map(blanks).min().unwrap_or(0);
    lines.iter_mut().for_each(|line| drop(line.cells.drain(..margin.min(blanks(line)))));

    let start = preamble(&lines);
    drop_remarks(&mut lines[start.saturating_sub(1)..]);
    let (above, rows) = lines.split_at(start);
    let Some((first, last)) = rows.first().zip(rows.last()) else {
        return Err(Error::at(source, source.end(), "this table has no row"));
    };
    let width = first.cells.len();
    let header = above.last().filter(|line| (width - 1..=width).contains(&line.cells.len()) && line.cells.len() > 1);
    let counts_rows = |line: &Line<'_>| line.cells.len() < width || COUNTERS.contains(&&*line.cells[0].to_lowercase());
    let is_consecutive = |from: usize| rows.iter().zip(from..).all(|(row, number)| row.cells[0] == number.to_string());
    let has_labels = rows.iter().all(|row| !is_number(row.cells[0]))
        || (header.is_some_and(counts_rows) && (is_consecutive(0) || is_consecutive(1)));
    let skipped = usize::from(has_labels);
    if let Some(line) = above.iter().find(|line| line.cells[0].is_empty() && line.numbers() > 0 && !has_labels) {
        return Err(Error::at(source, line.span.clone(), "the first cell of this row is empty"));
    }
    refuse_thousands(source, rows)?;

    let mut table = Table { span: first.span.start..last.span.end, ..Table::default() };
    let mut arithmetic = Arithmetic::new(source);
    for Line { cells, span } in rows {
        let row = cells[skipped..].iter().map(|cell| value(source, cell, &mut arithmetic)).collect::<Result<_, _>>()?;
        table.push(source, row, span.clone())?;
        table.labels.extend(has_labels.then(|| cells[0].to_owned()));
    }
    let names = header.and_then(|line| line.cells.get(line.cells.len().checked_sub(table.width())?..));
    table.header = names.into_iter().flatten().map(|&name| name.to_owned()).collect();
    let mut declared = Declared::default();
    if has_labels || !above.is_empty() {
        let line = source.position(first.span.start).0;
        let labels = if has_labels { ", after a column of labels" } else { "" };
        declared.notes.push(format!("took {} by {} numbers from line {line} on{labels}", rows.len(), table.width()));
    }
    declared.table = Some(table);
    Ok(declared)
}
