//! The figures of a fan: the fan itself, its graph of orbits, and their sizes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use zariski_algebra::Int;
use zariski_algebra::fan::{Complex, Problem};
use zariski_algebra::text::write;
use zariski_dataflows::fans::{Job, Stored};
use zariski_storage::Journal;

use super::figure::Figure;
use super::label::{Label, labels};
use super::layout::places;
use super::section;
use super::svg::{FAINT, INK, Point, SIDE, Svg, WIDTH};
use crate::failure::Failure;
use crate::terminal::counted;

const MAX_GRAPH: u64 = 80;
/// Of a tropical variety: the cones that are gone through, and those that are drawn.
const MAX_LISTED: u64 = 500_000;
const MAX_DRAWN: usize = 300;

/// A fan of smaller dimension than its span, by its rays as points. `dimension` leaves out the lineality space.
fn incidences(complex: &Complex, dimension: usize, labels: &[Label]) -> (Svg, String) {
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
        let greatest = |number: usize| Reverse(labels[number].summand.as_ref().map(|summand| summand.dimension));
        let first = cones.iter().min_by_key(|cone| greatest(cone.0)).map(|cone| cone.1.clone());
        let face = (0..2).fold(first.unwrap_or_default(), smaller);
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
        let label = &labels[*number];
        match corners[..] {
            [ray] => svg.circle(ray, 9.0, &label.colour(), &label.title()),
            [_, _] => svg.line(&corners, &label.colour(), 4.0),
            _ => svg.polygon(&corners, &label.colour(), 0.3, &label.title()),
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

fn graph(edges: &BTreeSet<(usize, usize)>, labels: &[Label]) -> Svg {
    let edges = Vec::from_iter(edges.iter().copied());
    let height = (120.0 + 30.0 * labels.len() as f64).min(SIDE);
    let places = places(labels.len(), &edges, [WIDTH, height]);
    let mut svg = Svg::new(WIDTH, height + 16.0);
    for &(a, b) in &edges {
        match places[a] {
            [x, y] if a == b => svg.circle([x + 13.0, y - 13.0], 9.0, "none", "next to itself"),
            from => svg.line(&[from, places[b]], FAINT, 1.5),
        }
    }
    for (label, &place) in labels.iter().zip(&places) {
        svg.circle(place, 16.0, &label.colour(), &label.title());
        svg.text(place, "middle", &label.number.to_string());
        svg.text([place[0], place[1] + 24.0], "middle", &counted(&label.size, "cone"));
    }
    svg
}

/// A GIT fan is sliced through `class`.
pub fn figures(job: &Job, fan: &Stored, journal: &Journal, class: Option<&[Int]>) -> Result<Vec<Figure>, Failure> {
    // It is then no union of cones of full dimension in their common span.
    let is_thin = matches!(job, Job::Weights { problem: Problem::Tropical { .. }, .. });
    let labels = labels(fan, journal)?;
    let mut figures = Vec::new();
    let Some(frame) = fan.frame().filter(|_| !labels.is_empty()) else { return Ok(figures) };
    let dimension = frame.dimension.unwrap_or(0).saturating_sub(frame.lineality.len());
    let picture = match is_thin {
        true if dimension == 0 || fan.cones() > MAX_LISTED.into() => None,
        true => fan.complex(journal)?.map(|complex| incidences(&complex, dimension, &labels)),
        false => {
            let named = class.map(|class| write::vector(class, ", "));
            fan.picture(job, journal, class)?.map(|found| section::draw(&found, &labels, named.as_deref()))
        }
    };
    let modulo = if frame.lineality.is_empty() { "" } else { " The lineality space is divided out." };
    figures.extend(picture.map(|(drawing, caption)| Figure { title: "The fan", caption: caption + modulo, drawing }));
    if fan.orbits() <= MAX_GRAPH {
        let caption =
            "Each circle is an orbit, with its number of cones below. Two are joined if they share a wall.".to_owned();
        figures.push(Figure { title: "Adjacent orbits", caption, drawing: graph(&fan.adjacency(journal)?, &labels) });
    }
    let bar = |(size, &count): (&Int, &u64)| {
        (format!("{} each", counted(size, "cone")), (count as f64).ln_1p(), counted(count, "orbit"))
    };
    let caption = "How many orbits have each number of cones, on a logarithmic scale. Cones in small orbits have many symmetries.".to_owned();
    figures.push(Figure {
        title: "Orbit sizes",
        caption,
        drawing: Svg::bars(&Vec::from_iter(fan.orbit_sizes.iter().map(bar))),
    });
    Ok(figures)
}
