//! The readers of gfan's, msolve's, TOPCOM's and polymake's inputs, of pasted lists, of tables and of ssi.

mod gfan;
mod numbers;
mod pastes;
mod round_trip;
mod ssi;

use zariski_algebra::polynomial::{Order, write_polynomial};
use zariski_algebra::text::{Document, Error, NamedOrder, Reading, Source};

fn read(text: &str, variables: Option<&str>) -> Result<Document, Error> {
    let mut reading = Reading::default();
    reading.variables = variables.map(|names| names.split(',').map(str::to_owned).collect());
    Document::parse_with(Source::new("input", text), &reading)
}

/// The ring and the generators on one line, as in `0[x,y|a] lex: x^2-a, y`, with the relations of the field last.
fn shown(document: &Document) -> Result<String, Error> {
    let input = document.system(NamedOrder::Ring)?;
    let (variables, parameters) = input.names.split_at(input.names.len() - input.parameters);
    let order = match &input.system.order {
        Order::Lex => " lex",
        Order::Grevlex => "",
        order if *order == Order::deglex(variables.len()) => " deglex",
        _ => " blocks",
    };
    let generators = input.system.generators.iter().map(|f| write_polynomial(&input.names, f));
    let relations = input.relations.iter().map(|f| format!("mod {}", write_polynomial(parameters, f)));
    let names = [variables.join(","), parameters.join(",")].join("|");
    let polynomials = Vec::from_iter(generators.chain(relations)).join(", ");
    Ok(format!("{}[{}]{order}: {polynomials}", input.system.characteristic, names.trim_end_matches('|')))
}

fn problem(text: &str) -> String {
    read(text, None).and_then(|document| shown(&document)).unwrap_or_else(|error| error.to_string())
}

#[track_caller]
fn assert_problems(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, expected)| problem(text) != *expected);
    let wrong = Vec::from_iter(
        wrong.map(|(text, expected)| format!("{text}\n  gives {}\n  and not {expected}", problem(text))),
    );
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Each text must be refused in that line, and with those words.
#[track_caller]
fn assert_refusals(cases: &[(&str, usize, &str)]) {
    let is_right = |message: &str, line: usize, words: &str| {
        message.starts_with(&format!("input:{line}:")) && message.contains(words)
    };
    let wrong = cases.iter().filter(|(text, line, words)| !is_right(&problem(text), *line, words));
    let wrong = Vec::from_iter(wrong.map(|(text, ..)| format!("{text:.200}\n  gives {}", problem(text))));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
