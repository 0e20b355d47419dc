//! Plane sections of a fan of full dimension, for pictures. Cones are found exactly, and their polygons are approximate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Fan;
use super::space::{Projection, sum};
use crate::cone::Cone;
use crate::linear::{Echelon, Vector, dot, transpose};
use crate::{Cancel, Error, Int};

/// The polygons of a slice. It is cut down to the square around its centre that they cover.
const MAX_POLYGONS: usize = 700;
/// Points of this grid are tried besides those beyond each edge, in case the section is not connected.
const GRID: i32 = 6;

/// A point of the square from −1 to 1.
pub type Point = [f64; 2];

/// The cones in a square of a plane: for each, the key of its orbit and its corners.
pub type Panel = Vec<(Vec<u8>, Vec<Point>)>;

/// A cone in a square of a plane.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tile {
    /// The key of its orbit.
    pub key: Vec<u8>,
    /// The corners of its polygon.
    pub corners: Vec<Point>,
    /// For the edge from each corner to the next, the place of its facet, unless the square ends there.
    pub edges: Vec<Option<usize>>,
    /// The inner normals of the cone.
    pub facets: Vec<Vector>,
    /// A point of its interior.
    pub point: Vector,
}

/// What a picture shows of a fan, modulo its lineality space.
#[derive(Clone, Debug)]
pub enum Section<T = (Vec<u8>, Vec<Point>)> {
    /// A fan of dimension 1 or 2, around its origin.
    Plane(Vec<T>),
    /// A fan of dimension 3 in an open half-space, by a plane that meets all its rays.
    Base(Vec<T>),
    /// Any other fan of dimension 3, by the faces of a cube: four in a ring, and those above and below the first.
    Cube(Vec<Vec<T>>),
    /// A part of a plane through a larger fan.
    Slice(Vec<T>),
}

/// Independent integer vectors, and an orthonormal basis of their span in terms of them.
struct Axes {
    vectors: Vec<Vector>,
    units: Vec<Vec<f64>>,
}

fn real(value: &Int) -> f64 {
    value.to_i64().map_or_else(|| value.to_string().parse().unwrap_or(0.0), |value| value as f64)
}

fn inner(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn unit(vector: &[f64]) -> Vec<f64> {
    vector.iter().map(|x| x / inner(vector, vector).sqrt()).collect()
}

fn cross(a: &[f64], b: &[f64]) -> Vec<f64> {
    (0..3).map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]).collect()
}

impl Axes {
    /// From the first three independent `vectors`, if there are so many.
    fn new(vectors: &[Vector]) -> Axes {
        let columns = transpose(vectors, vectors.first().map_or(0, Vec::len));
        let vectors =
            Vec::from_iter(Echelon::new(columns, vectors.len()).pivots().iter().take(3).map(|&i| vectors[i].clone()));
        let mut axes = Axes { vectors, units: Vec::new() };
        for (place, vector) in axes.vectors.iter().enumerate() {
            let parts = axes.coordinates(vector);
            let mut own = vec![0.0; axes.vectors.len()];
            own[place] = 1.0;
            axes.units
                .iter()
                .zip(&parts)
                .for_each(|(unit, part)| own.iter_mut().zip(unit).for_each(|(x, u)| *x -= part * u));
            let length = (real(&dot(vector, vector)) - inner(&parts, &parts)).max(f64::MIN_POSITIVE).sqrt();
            axes.units.push(own.iter().map(|x| x / length).collect());
        }
        axes
    }

    /// Three, of a vector of the span or of a linear form on it.
    fn coordinates(&self, vector: &[Int]) -> Vec<f64> {
        let values = Vec::from_iter(self.vectors.iter().map(|axis| real(&dot(axis, vector))));
        (0..3).map(|axis| self.units.get(axis).map_or(0.0, |unit| inner(unit, &values))).collect()
    }

    /// An integer vector of the span that has nearly this direction. Where the axes allow, it is short enough for a weight.
    fn vector(&self, direction: &[f64]) -> Vector {
        let longest = self.vectors.iter().map(|axis| real(&dot(axis, axis)).sqrt()).fold(1.0, f64::max);
        let scale = (longest * 65536.0).max(1e8);
        let direction = unit(direction);
        let part = |(place, axis): (usize, &Vector)| {
            let factor = scale * self.units.iter().zip(&direction).map(|(unit, x)| unit[place] * x).sum::<f64>();
            axis.iter().map(|entry| entry * &Int::from(factor as i128)).collect()
        };
        sum(&Vec::from_iter(self.vectors.iter().enumerate().map(part)), self.vectors[0].len())
    }

    /// The square of the points `centre + x·right + y·up`, walked outwards from its middle.
    fn panel(&self, fan: &dyn Fan, [centre, right, up]: [&[f64]; 3], cancel: &Cancel) -> Result<Vec<Tile>, Error> {
        let probe = |[x, y]: Point| Reverse([x.abs().max(y.abs()), x, y].map(|value| (value * 1e9) as i64));
        let grid = (-GRID..=GRID)
            .flat_map(|x| (-GRID..=GRID).map(move |y| [x, y].map(|i| f64::from(i) / (f64::from(GRID) + 0.2))));
        let mut probes = BinaryHeap::from_iter(grid.map(|[x, y]| probe([x + 1.37e-4, y + 0.59e-4])));
        let mut panel = Vec::<Tile>::new();
        let mut seen = Vec::<Vec<[f64; 3]>>::new();
        let mut radius = 1.0;
        while let Some(Reverse(next)) = probes.pop() {
            let [distance, x, y] = next.map(|value| value as f64 / 1e9);
            if distance > 1.0 || seen.iter().any(|lines| lines.iter().all(|line| side(line, [x, y]) >= 0.0)) {
                continue;
            } else if panel.len() == MAX_POLYGONS {
                radius = distance;
                break;
            }
            let point = self.vector(&Vec::from_iter((0..3).map(|i| centre[i] + x * right[i] + y * up[i])));
            let Some((key, facets)) = fan.locate(&point, cancel)? else { continue };
            let line = |facet: &Vector| [centre, right, up].map(|direction| inner(&self.coordinates(facet), direction));
            let lines = Vec::from_iter(facets.iter().map(line));
            let corners = lines.iter().fold(vec![[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]], clip);
            // Rounding may have moved the point into a cone that we have.
            if corners.len() < 3 || panel.iter().any(|known| known.corners == corners) {
                continue;
            }
            for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let step = 3e-4 / (b[0] - a[0]).hypot(b[1] - a[1]).max(1e-9);
                probes.push(probe([
                    (a[0] + b[0]) / 2.0 + step * (b[1] - a[1]),
                    (a[1] + b[1]) / 2.0 - step * (b[0] - a[0]),
                ]));
            }
            seen.push(lines);
            panel.push(Tile { key, corners, edges: Vec::new(), facets, point });
        }
        let square = [[radius, 1.0, 0.0], [radius, -1.0, 0.0], [radius, 0.0, 1.0], [radius, 0.0, -1.0]];
        for (tile, lines) in panel.iter_mut().zip(&seen) {
            let corners = square.iter().fold(tile.corners.clone(), clip);
            let edges = corners.iter().zip(corners.iter().cycle().skip(1));
            tile.edges = edges.map(|(&a, &b)| lines.iter().position(|line| is_on(line, a) && is_on(line, b))).collect();
            tile.corners = corners.iter().map(|corner| corner.map(|x| x / radius)).collect();
        }
        panel.retain(|tile| tile.corners.len() >= 3);
        Ok(panel)
    }
}

fn range(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::MAX, f64::MIN], |[low, high], x| [low.min(x), high.max(x)])
}

fn side(line: &[f64; 3], [x, y]: Point) -> f64 {
    line[0] + line[1] * x + line[2] * y
}

fn is_on(line: &[f64; 3], point: Point) -> bool {
    side(line, point).abs() < 1e-9 * line[1].hypot(line[2])
}

/// The part of a convex polygon on the positive side of a line.
fn clip(corners: Vec<Point>, line: &[f64; 3]) -> Vec<Point> {
    let mut kept = Vec::new();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let here = side(line, a);
        let there = side(line, b);
        kept.extend((here >= 0.0).then_some(a));
        kept.extend((here * there < 0.0).then(|| [0, 1].map(|i| a[i] + (b[i] - a[i]) * here / (here - there))));
    }
    kept
}

impl<T> Section<T> {
    /// The same picture with other data for its cones.
    pub fn map<U>(self, mut f: impl FnMut(T) -> U) -> Section<U> {
        let mut map = |panel: Vec<T>| panel.into_iter().map(&mut f).collect();
        match self {
            Section::Plane(panel) => Section::Plane(map(panel)),
            Section::Base(panel) => Section::Base(map(panel)),
            Section::Cube(panels) => Section::Cube(panels.into_iter().map(map).collect()),
            Section::Slice(panel) => Section::Slice(map(panel)),
        }
    }
}

impl Section {
    /// [`Section::whole_in_tiles`] with only the keys and the corners.
    pub fn whole(
        fan: &dyn Fan,
        lineality: &[Vector],
        rays: &[Vector],
        cancel: &Cancel,
    ) -> Result<Option<Section>, Error> {
        let section = Section::whole_in_tiles(fan, lineality, rays, cancel)?;
        Ok(section.map(|section| section.map(|tile| (tile.key, tile.corners))))
    }

    /// [`Section::slice_in_tiles`] with only the keys and the corners.
    pub fn slice(fan: &dyn Fan, points: &[Vector], cancel: &Cancel) -> Result<Option<Section>, Error> {
        Ok(Section::slice_in_tiles(fan, points, cancel)?.map(|section| section.map(|tile| (tile.key, tile.corners))))
    }
}

impl Section<Tile> {
    /// All of a fan with these `rays`, which span at most three dimensions modulo its `lineality`.
    pub fn whole_in_tiles(
        fan: &dyn Fan,
        lineality: &[Vector],
        rays: &[Vector],
        cancel: &Cancel,
    ) -> Result<Option<Self>, Error> {
        let along = Projection::along(lineality);
        let rays = Vec::from_iter(rays.iter().map(|ray| along.of(ray)));
        let Some(ambient) = rays.first().map(Vec::len) else { return Ok(None) };
        let axes = Axes::new(&rays);
        let [x, y, z] = [0, 1, 2].map(|axis| [0, 1, 2].map(|i| f64::from(u8::from(i == axis))));
        if axes.vectors.len() < 3 {
            return Ok(Some(Section::Plane(axes.panel(fan, [&[0.0; 3], &x, &y], cancel)?)));
        }
        let support = Cone::from_generators(ambient, &rays, cancel)?;
        if !support.lineality().is_empty() {
            let [back, left, down] = [z, x, y].map(|axis| axis.map(|entry| -entry));
            let faces = [[z, x, y], [x, back, y], [back, left, y], [left, z, y], [y, x, back], [down, x, z]];
            let panels = faces.iter().map(|[centre, right, up]| axes.panel(fan, [centre, right, up], cancel));
            return Ok(Some(Section::Cube(panels.collect::<Result<_, _>>()?)));
        }
        // The sum of the inner normals is positive on every ray.
        let normals = Vec::from_iter(support.facets().iter().map(|facet| unit(&axes.coordinates(facet))));
        let normal = unit(&[0, 1, 2].map(|i| normals.iter().map(|normal| normal[i]).sum()));
        let right = unit(&cross(&normal, &normals[0]));
        let up = cross(&normal, &right);
        let on_plane = |ray: &Vector| {
            [&right, &up].map(|axis| inner(&axes.coordinates(ray), axis) / inner(&axes.coordinates(ray), &normal))
        };
        let [[left, far], [low, high]] = [0, 1].map(|i| range(rays.iter().map(|ray| on_plane(ray)[i])));
        let centre = [0, 1, 2].map(|i| normal[i] + right[i] * (left + far) / 2.0 + up[i] * (low + high) / 2.0);
        let [right, up] =
            [&right, &up].map(|axis| Vec::from_iter(axis.iter().map(|x| x * 0.52 * (far - left).max(high - low))));
        Ok(Some(Section::Base(axes.panel(fan, [&centre, &right, &up], cancel)?)))
    }

    /// The plane through the first three independent `points`, around the first. One of them is interior to a cone.
    pub fn slice_in_tiles(fan: &dyn Fan, points: &[Vector], cancel: &Cancel) -> Result<Option<Self>, Error> {
        let axes = Axes::new(points);
        if axes.vectors.len() < 3 {
            return Ok(None);
        }
        let mut panel = axes.panel(fan, [&[1.0, 0.0, 0.0], &[0.0, 1.0, 0.0], &[0.0, 0.0, 1.0]], cancel)?;
        // Any affine image of a slice is one, so it may fill the square.
        for i in 0..2 {
            let [low, high] = range(panel.iter().flat_map(|tile| &tile.corners).map(|corner| corner[i]));
            let corners = panel.iter_mut().flat_map(|tile| &mut tile.corners);
            corners.for_each(|corner| corner[i] = 2.0 * (corner[i] - low) / (high - low).max(1e-12) - 1.0);
        }
        Ok(Some(Section::Slice(panel)))
    }
}
