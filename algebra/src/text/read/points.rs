//! Point configurations for TOPCOM, mptopcom and gfan: the vectors, then perhaps permutations and triangulations.

use super::formulas::{Kind, Language, Scanner};
use super::number_lists::{begins_rows, integer_rows, rows};
use crate::text::declared::Declared;
use crate::text::error::Error;
use crate::text::source::Source;
use crate::text::table::Layout;

/// TOPCOM's chirotopes begin like `8,4:`.
fn is_chirotope(scanner: &Scanner<'_>) -> bool {
    let mut ahead = scanner.clone();
    let tokens = [(); 4].map(|()| ahead.take().ok());
    let [Some(points), Some(comma), Some(rank), Some(colon)] = tokens else { return false };
    [points.kind, rank.kind] == [Kind::Number; 2] && comma.text == "," && colon.text.starts_with(':')
}

pub fn is_points(source: &Source) -> bool {
    Scanner::new(source, Language::Unknown).is_ok_and(|scanner| begins_rows(&scanner) || is_chirotope(&scanner))
}

/// Takes `{{0,1,2},{1,2,3}}`, which TOPCOM may have written as `T[0] := {{0,1,2},{1,2,3}};`.
fn triangulation(scanner: &mut Scanner<'_>, points: usize) -> Result<(), Error> {
    if scanner.next.kind == Kind::Name && scanner.next.text.starts_with('T') {
        let label = scanner.rest().find(['{', '\n']).unwrap_or(0);
        scanner.go_to(scanner.next.span.start + label)?;
    }
    if scanner.next.text != "{" {
        return Err(scanner.unexpected("a triangulation such as {{0,1,2},{1,2,3}}, or the end"));
    }
    let mut depth = 0;
    loop {
        match scanner.next.text {
            "{" if depth < 2 => depth += 1,
            "}" => depth -= 1,
            "," => {}
            label if depth == 2 && label.parse().is_ok_and(|point: usize| point < points) => {}
            _ => return Err(scanner.unexpected(&format!("a simplex of points from 0 to {}", points - 1))),
        }
        scanner.take()?;
        if depth == 0 {
            return Ok(());
        }
    }
}

pub fn read(source: &Source) -> Result<Declared, Error> {
    let mut scanner = Scanner::new(source, Language::Unknown)?;
    if is_chirotope(&scanner) {
        let error =
            scanner.error(scanner.next.span.clone(), "this is a chirotope, which does not tell what is regular");
        return Err(error.help("give the coordinates of the points, as in [[0,0,1],[1,0,1],[0,1,1]]"));
    }
    let is_gfan = scanner.next.text != "[" && scanner.rest()[1..].trim_start().starts_with('(');
    let mut table = rows(&mut scanner)?;
    if table.width() == 0 {
        return Err(scanner.error(table.span, "this list is empty"));
    }
    table.layout = if is_gfan { Layout::Columns } else { Layout::Points };
    let separators = |scanner: &mut Scanner<'_>| Ok::<_, Error>(scanner.accept(",")? || scanner.accept(";")?);
    separators(&mut scanner)?;
    let mut declared = Declared::default();
    if scanner.next.text == "[" || (is_gfan && begins_rows(&scanner)) {
        declared.matrices.push(("G".to_owned(), integer_rows(&mut scanner, 0)?));
        separators(&mut scanner)?;
    }
    // Signs mean nothing for vectors.
    if is_gfan && begins_rows(&scanner) {
        rows(&mut scanner)?;
    }
    if scanner.next.kind != Kind::End {
        let line = source.position(scanner.next.span.start).0;
        declared.notes.push(format!(
            "passed over the triangulations from line {line} on: all regular ones are found without a seed"
        ));
    }
    while scanner.next.kind != Kind::End {
        triangulation(&mut scanner, table.rows.len())?;
        separators(&mut scanner)?;
    }
    declared.table = Some(table);
    Ok(declared)
}
