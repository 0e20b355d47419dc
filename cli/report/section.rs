//! The picture of a fan of full dimension, with its legend.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use zariski_algebra::fan::Section;
use zariski_algebra::git::WallKind;
use zariski_dataflows::fans::Polygon;

use super::label::Label;
use super::svg::{FAINT, INK, Point, SIDE, Svg, WIDTH};
use crate::terminal::counted;

/// The width of the legend, the height of its rows, and the most orbits that it names.
const LEGEND: f64 = 230.0;
const ROW: f64 = 22.0;
const MAX_NAMED: usize = 16;

/// The colour, the width and the dashes of a wall, and what the legend says of it.
fn style(kind: WallKind) -> (&'static str, f64, &'static str, &'static str) {
    match kind {
        WallKind::Small => (INK, 0.9, "3 3", "small: a flip or a flop"),
        WallKind::Divisorial => ("#b3261e", 1.5, "none", "divisorial: a contraction"),
        WallKind::Fibration => (INK, 3.0, "none", "fibration: the boundary"),
    }
}

fn draw_wall(svg: &mut Svg, ends: [Point; 2], kind: WallKind) {
    let (colour, width, dashes, _) = style(kind);
    svg.dashed_line(ends, colour, width, dashes, kind.name());
}

fn draw_class(svg: &mut Svg, place: Point) {
    svg.circle(place, 5.0, "#ffffff", "the chosen cone");
    svg.circle(place, 2.0, INK, "the chosen cone");
}

/// What has been drawn, for the legend.
#[derive(Default)]
struct Drawn {
    /// The places of the orbits among the labels.
    orbits: BTreeSet<usize>,
    has_unreached: bool,
    walls: BTreeMap<WallKind, Vec<[Point; 2]>>,
    /// The middles and the orbits of the cones that contain the class.
    chosen: Vec<(Point, Option<usize>)>,
}

impl Drawn {
    fn add(
        &mut self,
        svg: &mut Svg,
        polygon: &Polygon,
        number: Option<usize>,
        labels: &[Label],
        place: impl Fn(&Point) -> Point,
    ) {
        let corners = Vec::from_iter(polygon.corners.iter().map(place));
        let has_kinds = polygon.walls.iter().any(Option::is_some);
        match number {
            Some(number) if has_kinds => svg.area(&corners, &labels[number].colour(), 1.0, &labels[number].title()),
            Some(number) => svg.polygon(&corners, &labels[number].colour(), 1.0, &labels[number].title()),
            None => svg.polygon(&corners, FAINT, 0.4, "an orbit that the run has not reached"),
        }
        self.orbits.extend(number);
        self.has_unreached |= number.is_none();
        for (edge, kind) in polygon.walls.iter().enumerate().filter_map(|(edge, kind)| Some((edge, (*kind)?))) {
            // Both sides draw a wall, and their dashes must coincide.
            let mut ends = [corners[edge], corners[(edge + 1) % corners.len()]];
            ends.sort_by(|a, b| (a[0] + 0.37 * a[1]).total_cmp(&(b[0] + 0.37 * b[1])));
            self.walls.entry(kind).or_default().push(ends);
        }
        if polygon.has_class {
            let middle = [0, 1].map(|i| corners.iter().map(|corner| corner[i]).sum::<f64>() / corners.len() as f64);
            self.chosen.push((middle, number));
        }
    }

    fn finish(self, svg: &mut Svg, left: f64, labels: &[Label], chosen: &str) {
        let mut y = 0.0;
        let mut row = |svg: &mut Svg, text: &str| {
            y += ROW;
            svg.text([left + 34.0, y - ROW / 2.0], "start", text);
            y - ROW / 2.0
        };
        for (&kind, walls) in &self.walls {
            walls.iter().for_each(|&ends| draw_wall(svg, ends, kind));
            let y = row(svg, style(kind).3);
            draw_wall(svg, [[left, y], [left + 26.0, y]], kind);
        }
        if !self.chosen.is_empty() {
            self.chosen.iter().for_each(|cone| draw_class(svg, cone.0));
            let y = row(svg, chosen);
            draw_class(svg, [left + 13.0, y]);
        }
        let mut numbers = Vec::from_iter(self.orbits.iter().copied());
        numbers.sort_by_key(|&number| (!self.chosen.iter().any(|cone| cone.1 == Some(number)), labels[number].number));
        // Without a group the colours only tell neighbours apart.
        numbers.retain(|_| labels.iter().any(|label| !label.size.is_one()));
        for &number in numbers.iter().take(MAX_NAMED) {
            let y = row(svg, &format!("orbit {}: {}", labels[number].number, counted(&labels[number].size, "cone")));
            svg.swatch([left, y], &labels[number].colour(), 1.0, &labels[number].title());
        }
        if numbers.len() > MAX_NAMED {
            row(svg, &format!("and {} more orbits", numbers.len() - MAX_NAMED));
        }
        if self.has_unreached {
            let y = row(svg, "not reached yet");
            svg.swatch([left, y], FAINT, 0.4, "an orbit that the run has not reached");
        }
    }
}

/// The drawing and its caption. `class` is the one that the user has named.
pub fn draw(section: &Section<Polygon>, labels: &[Label], class: Option<&str>) -> (Svg, String) {
    let numbers: HashMap<&str, usize> = labels.iter().map(|label| &*label.id).zip(0..).collect();
    let centre = class.map_or("a cone of the smallest orbit".to_owned(), |class| format!("the class ({class})"));
    let (caption, panels) = match section {
        Section::Plane(panel) => ("The whole fan around its origin".to_owned(), std::slice::from_ref(panel)),
        Section::Base(panel) => {
            ("The whole fan, by a plane that meets all its rays".to_owned(), std::slice::from_ref(panel))
        }
        Section::Cube(panels) => {
            ("The whole fan on the faces of a cube around its origin, unfolded".to_owned(), &panels[..])
        }
        Section::Slice(panel) => (
            format!("A slice through {centre}: {} cones in a part of a plane", panel.len()),
            std::slice::from_ref(panel),
        ),
    };
    let (side, cells, [columns, rows]) = match section {
        Section::Cube(_) => (WIDTH / 4.0, vec![[1, 1], [2, 1], [3, 1], [0, 1], [1, 0], [1, 2]], [4.0, 3.0]),
        _ => (SIDE, vec![[0, 0]], [1.0, 1.0]),
    };
    let mut svg = Svg::new(columns * side + 20.0 + LEGEND, rows * side + 4.0);
    let mut drawn = Drawn::default();
    let is_marked = class.is_some() || matches!(section, Section::Slice(_));
    for (panel, cell) in panels.iter().zip(cells) {
        let [left, top] = cell.map(|i| 2.0 + f64::from(i) * side);
        for polygon in panel {
            let place = |[x, y]: &Point| [left + side * (1.0 + x) / 2.0, top + side * (1.0 - y) / 2.0];
            drawn.add(&mut svg, polygon, numbers.get(&*polygon.id).copied(), labels, place);
        }
    }
    drawn.chosen.retain(|_| is_marked);
    let chosen = if class.is_some() { "has the chosen class" } else { "a cone of the smallest orbit" };
    drawn.finish(&mut svg, columns * side + 20.0, labels, chosen);
    (svg, format!("{caption}. Cones that the group maps to each other form an orbit, and have one colour."))
}
