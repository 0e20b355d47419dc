//! The HTML file about a run, which has no script and fetches nothing.

use zariski_dataflows::commands::Summary;
use zariski_storage::{Manifest, RunDirectory};

use super::figure::Figure;
use super::svg::escaped;
use crate::summary::{is_complete, rows};

/// The characters that are shown of a problem, or of a part of its answer.
const MAX_TEXT: usize = 20_000;

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_TEXT) {
        Some((end, _)) => format!("{} … and {} bytes more", escaped(&text[..end]), text.len() - end),
        None => escaped(text),
    }
}

/// The declarations with the user's names, and whatever else the manifest says of the problem.
fn problem(manifest: &Manifest) -> String {
    let name = |word: &str| {
        let (stem, after) = word.split_at(word.find(|c: char| !c.is_alphanumeric()).unwrap_or(word.len()));
        let number = stem.strip_prefix('x').and_then(|number| number.parse::<usize>().ok()?.checked_sub(1));
        number.and_then(|number| manifest.settings["variables"][number].as_str()).unwrap_or(stem).to_owned() + after
    };
    let lines = manifest.problem["declarations"].as_array().into_iter().flatten().filter_map(|line| line.as_str());
    let declarations =
        lines.map(|line| line.split_inclusive(|c: char| !c.is_alphanumeric()).map(name).collect::<String>());
    let others = manifest.problem.as_object().into_iter().flatten().filter(|entry| entry.0 != "declarations");
    shortened(&Vec::from_iter(others.map(|(key, value)| format!("// {key}: {value}")).chain(declarations)).join("\n"))
}

pub fn page(directory: &RunDirectory, summary: &Summary, figures: &[Figure]) -> String {
    let state = match (directory.is_alive(), is_complete(summary)) {
        (true, _) => "is running",
        (_, true) => "is complete",
        _ => "has stopped, and can be resumed",
    };
    let row = |(label, value): (String, String)| format!("<tr><th>{}<td>{}\n", escaped(&label), shortened(&value));
    let figure = |Figure { title, caption, drawing }: &Figure| {
        let file = title.to_lowercase().replace(' ', "-");
        let link = drawing.link();
        let save = format!("<a download=\"{file}.svg\" href=\"{link}\">Save as SVG</a>");
        format!("<h2>{title}</h2>\n<figure>{drawing}<figcaption>{} {save}</figcaption></figure>\n", escaped(caption))
    };
    format!(
        include_str!("page.html"),
        command = escaped(&directory.manifest().command),
        folder = escaped(&directory.path().to_string_lossy()),
        state = state,
        answer = rows(summary).into_iter().take(200).map(row).collect::<String>(),
        problem = problem(directory.manifest()),
        figures = figures.iter().map(figure).collect::<String>(),
        version = env!("CARGO_PKG_VERSION"),
    )
}
