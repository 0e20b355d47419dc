//! Places for the nodes of a small graph, such that distances in the plane are like those in the graph (Gansner, Koren
//! and North, "Graph drawing by stress majorization").

use std::collections::VecDeque;

use super::svg::Point;

const ROUNDS: usize = 150;

/// Within the rectangle of this `size`, with a margin.
pub fn places(nodes: usize, edges: &[(usize, usize)], size: Point) -> Vec<Point> {
    let mut around = vec![Vec::new(); nodes];
    edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).for_each(|(a, b)| around[a].push(b));
    let from = |source: usize| {
        let mut distances = vec![None; nodes];
        let mut queue = VecDeque::from([(source, 0.0)]);
        while let Some((node, distance)) = queue.pop_front() {
            if distances[node].is_none() {
                distances[node] = Some(distance);
                queue.extend(around[node].iter().map(|&next| (next, distance + 1.0)));
            }
        }
        Vec::from_iter(distances.into_iter().map(|distance| distance.unwrap_or(3.0)))
    };
    let distances: Vec<Vec<f64>> = (0..nodes).map(from).collect();
    let spiral =
        |node: usize| [(2.4 * node as f64).cos(), (2.4 * node as f64).sin()].map(|x| x * (node as f64 + 1.0).sqrt());
    let mut places: Vec<Point> = (0..nodes).map(spiral).collect();
    for node in (0..nodes).cycle().take(if nodes > 1 { ROUNDS * nodes } else { 0 }) {
        let own = places[node];
        let mut sum = [0.0; 2];
        let mut weights = 0.0;
        for (other, &wanted) in places.iter().zip(&distances[node]).filter(|pair| *pair.1 > 0.0) {
            let weight = wanted.powi(-2);
            let length = (own[0] - other[0]).hypot(own[1] - other[1]).max(1e-6);
            sum = [0, 1].map(|i| sum[i] + weight * (other[i] + wanted * (own[i] - other[i]) / length));
            weights += weight;
        }
        places[node] = sum.map(|x| x / weights);
    }
    let ranges = [0, 1].map(|i| {
        places.iter().fold([f64::MAX, f64::MIN], |[low, high], place| [low.min(place[i]), high.max(place[i])])
    });
    let scale = (0..2).map(|i| (size[i] - 60.0) / (ranges[i][1] - ranges[i][0])).fold(180.0, f64::min);
    places
        .iter()
        .map(|place| [0, 1].map(|i| size[i] / 2.0 + scale * (place[i] - (ranges[i][0] + ranges[i][1]) / 2.0)))
        .collect()
}
