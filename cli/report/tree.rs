//! The figure of a tree of charts, chains or cases.

use std::collections::BTreeMap;

use zariski_dataflows::commands::Tree;

use super::figure::Figure;
use super::svg::{ACCENT, FAINT, Point, Svg, WIDTH};

const MAX_NODES: usize = 150;
const STEP: f64 = 19.0;

pub fn figure(title: &'static str, tree: &Tree) -> Option<Figure> {
    let mut drawing = Svg::new(WIDTH, STEP * (tree.len().min(MAX_NODES) + 1) as f64);
    let mut rows = BTreeMap::<&[usize], Point>::new();
    let place = |path: &[usize], row: usize| [10.0 + STEP * path.len().min(20) as f64, STEP * (row + 1) as f64];
    for (row, path) in tree.keys().take(MAX_NODES).enumerate() {
        let own = place(path, row);
        if let Some(&[x, y]) = path.split_last().and_then(|(_, parent)| rows.get(parent)) {
            drawing.line(&[[x, y], [x, own[1]], own], FAINT, 1.5);
        }
        rows.insert(&path[..], own);
    }
    for ([x, y], label) in rows.into_values().zip(tree.values()) {
        let room = ((WIDTH - x) / 7.2) as usize;
        let shown: String = label.chars().take(room).chain(label.chars().nth(room).map(|_| '…')).collect();
        drawing.circle([x, y], 3.5, ACCENT, &label.chars().take(1000).collect::<String>());
        drawing.text([x + 10.0, y], "start", &shown);
    }
    let caption =
        if tree.len() > MAX_NODES { format!("The first {MAX_NODES} of {} nodes.", tree.len()) } else { String::new() };
    (!tree.is_empty()).then_some(Figure { title, caption, drawing })
}
