//! The figures of a fan: the fan itself, its graph of orbits, and their sizes.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use zariski_algebra::Int;
use zariski_algebra::fan::{Complex, Panel, Section};
use zariski_dataflows::fans::Stored;
use zariski_storage::Journal;

use super::Figure;
use super::layout::places;
use super::svg::{FAINT, INK, Point, Svg, WIDTH, colour};
use crate::failure::Failure;
use crate::terminal::grouped;

const MAX_GRAPH: u64 = 80;
/// Of a tropical variety: the cones that are gone through, and those that are drawn.
const MAX_LISTED: u64 = 500_000;
const MAX_DRAWN: usize = 300;
const SIDE: f64 = 560.0;

/// The `id` and the size of each orbit.
type Labels = [(String, Int)];

fn title((id, size): &(String, Int)) -> String {
    format!("orbit {id} of {} cones", grouped(size))
}

fn section(section: &Section, fan: &Stored, labels: &Labels) -> (Svg, String) {
    let numbers: HashMap<&str, usize> = labels.iter().map(|label| &*label.0).zip(0..).collect();
    let draw = |svg: &mut Svg, panel: &Panel, [left, top]: Point, side: f64| {
        for (key, corners) in panel {
            let corners = Vec::from_iter(
                corners.iter().map(|[x, y]| [left + side * (1.0 + x) / 2.0, top + side * (1.0 - y) / 2.0]),
            );
            match numbers.get(&*fan.id(key)) {
                Some(&number) => svg.polygon(&corners, &colour(number), 1.0, &title(&labels[number])),
                None => svg.polygon(&corners, FAINT, 0.4, "an orbit that the run has not reached"),
            }
        }
    };
    let (mut svg, mut side) = (Svg::new(SIDE + 2.0, SIDE + 2.0), SIDE);
    let caption = match section {
        Section::Plane(_) => "The whole fan around its origin".to_owned(),
        Section::Base(_) => "The whole fan, by a plane that meets all its rays".to_owned(),
        Section::Cube(_) => "The whole fan on the faces of a cube around its origin, unfolded".to_owned(),
        Section::Slice(panel) => format!("A slice: {} cones in a part of a plane", panel.len()),
    };
    match section {
        Section::Plane(panel) | Section::Base(panel) | Section::Slice(panel) => draw(&mut svg, panel, [1.0; 2], side),
        Section::Cube(panels) => {
            side = WIDTH / 4.0;
            svg = Svg::new(WIDTH + 2.0, 3.0 * side + 2.0);
            let cells = [[1.0, 1.0], [2.0, 1.0], [3.0, 1.0], [0.0, 1.0], [1.0, 0.0], [1.0, 2.0]];
            panels
                .iter()
                .zip(cells)
                .for_each(|(panel, cell)| draw(&mut svg, panel, cell.map(|i| 1.0 + i * side), side));
        }
    }
    (svg, format!("{caption}. Cones of one orbit have one colour."))
}

/// A fan of smaller dimension than its span, by its rays as points. `dimension` leaves out the lineality space.
fn incidences(complex: &Complex, dimension: usize, labels: &Labels) -> (Svg, String) {
    let orbits = complex
        .cones
        .iter()
        .enumerate()
        .flat_map(|(number, cone)| complex.orbit(cone).into_iter().map(move |cone| (number, cone)));
    let mut cones: Vec<(usize, BTreeSet<u32>)> =
        orbits.map(|(number, cone)| (number, cone.into_iter().collect())).collect();
    let mut caption = "The whole fan".to_owned();
    if dimension > 3 || (dimension > 1 && cones.len() > MAX_DRAWN) {
        let smaller = |face: BTreeSet<u32>, _| {
            let common = cones.iter().map(|cone| &face & &cone.1).filter(|common| common.len() < face.len());
            common.max_by_key(BTreeSet::len).unwrap_or_default()
        };
        let face = (0..2).fold(cones[0].1.clone(), smaller);
        cones.retain(|cone| cone.1.is_superset(&face));
        cones.iter_mut().for_each(|cone| cone.1.retain(|ray| !face.contains(ray)));
        caption = format!("A slice across one face, which lies in {} cones", cones.len());
    }
    if cones.len() > MAX_DRAWN {
        cones.truncate(MAX_DRAWN);
        caption += &format!(", of which {MAX_DRAWN} cones are drawn");
    }
    // The cones of a curve join its rays to the origin.
    cones.iter_mut().filter(|_| dimension == 1).for_each(|cone| cone.1.extend([u32::MAX]));
    let numbers: BTreeMap<u32, usize> =
        BTreeSet::from_iter(cones.iter().flat_map(|cone| cone.1.clone())).into_iter().zip(0..).collect();
    let pairs = cones.iter().flat_map(|(_, cone)| cone.iter().flat_map(move |a| cone.range(..a).map(move |b| (a, b))));
    let places = places(numbers.len(), &Vec::from_iter(pairs.map(|(a, b)| (numbers[a], numbers[b]))), [WIDTH, SIDE]);
    let mut svg = Svg::new(WIDTH, SIDE);
    for (number, cone) in &cones {
        let mut corners = Vec::from_iter(cone.iter().map(|ray| places[numbers[ray]]));
        let centre = [0, 1].map(|i| corners.iter().map(|corner| corner[i]).sum::<f64>() / corners.len() as f64);
        let angle = |corner: &Point| (corner[1] - centre[1]).atan2(corner[0] - centre[0]);
        corners.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        if corners.len() > 2 {
            svg.polygon(&corners, &colour(*number), 0.3, &title(&labels[*number]))
        } else {
            svg.line(&corners, &colour(*number), 4.0)
        }
    }
    for (&ray, &number) in &numbers {
        svg.circle(
            places[number],
            4.0,
            INK,
            &complex.rays.get(ray as usize).map_or("the origin".to_owned(), |ray| format!("{ray:?}")),
        );
    }
    (svg, format!("{caption}. Points are rays, placed to show their incidences. Cones of one orbit have one colour."))
}

fn graph(edges: &BTreeSet<(usize, usize)>, labels: &Labels) -> Svg {
    let (edges, height) = (Vec::from_iter(edges.iter().copied()), (120.0 + 30.0 * labels.len() as f64).min(SIDE));
    let (places, mut svg) = (places(labels.len(), &edges, [WIDTH, height]), Svg::new(WIDTH, height));
    for &(a, b) in &edges {
        match places[a] {
            [x, y] if a == b => svg.circle([x + 13.0, y - 13.0], 9.0, "none", "next to itself"),
            from => svg.line(&[from, places[b]], FAINT, 1.5),
        }
    }
    for (number, (label, &place)) in labels.iter().zip(&places).enumerate() {
        svg.circle(place, 16.0, &colour(number), &title(label));
        svg.text(place, "middle", &label.1.to_string());
    }
    svg
}

/// A fan `is_thin` if it is no union of cones of full dimension in their common span.
pub fn figures(fan: &Stored, journal: &Journal, is_thin: bool) -> Result<Vec<Figure>, Failure> {
    let (labels, mut figures) = (fan.labels(journal)?, Vec::new());
    let Some(frame) = fan.frame().filter(|_| !labels.is_empty()) else { return Ok(figures) };
    let dimension = frame.dimension.unwrap_or(0).saturating_sub(frame.lineality.len());
    let picture = match is_thin {
        true if dimension == 0 || fan.cones() > MAX_LISTED.into() => None,
        true => fan.complex(journal)?.map(|complex| incidences(&complex, dimension, &labels)),
        false => fan.section(journal)?.map(|found| section(&found, fan, &labels)),
    };
    let modulo = if frame.lineality.is_empty() { "" } else { " The lineality space is divided out." };
    figures.extend(picture.map(|(drawing, caption)| Figure { title: "The fan", caption: caption + modulo, drawing }));
    if fan.orbits() <= MAX_GRAPH {
        let caption = "Orbits with their sizes, joined if they share a wall.".to_owned();
        figures.push(Figure { title: "Adjacent orbits", caption, drawing: graph(&fan.adjacency(journal)?, &labels) });
    }
    let bar = |(size, &count): (&Int, &u64)| (grouped(size), (count as f64).ln_1p(), grouped(count));
    let caption = "For each size, the number of orbits, on a logarithmic scale.".to_owned();
    figures.push(Figure {
        title: "Orbit sizes",
        caption,
        drawing: Svg::bars(&Vec::from_iter(fan.orbit_sizes.iter().map(bar))),
    });
    Ok(figures)
}
