//! A fan as lists: all its rays, and its maximal cones as sets of those.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::Fan;
use crate::group::Permutation;
use crate::linear::{Echelon, Vector, difference, primitive};
use crate::{Cancel, Error};

/// The rays of a fan, with the group's action and one cone of each orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Complex {
    /// All rays, sorted.
    pub rays: Vec<Vector>,
    /// The generators of the group, on the rays.
    pub action: Vec<Permutation>,
    /// For each orbit, the places of the rays of one cone, ascending.
    pub cones: Vec<Vec<u32>>,
}

impl Complex {
    /// From the key and the data of every orbit. There is none if the group is not known to act linearly.
    pub fn new<'a>(
        fan: &dyn Fan,
        lineality: &[Vector],
        nodes: impl Iterator<Item = (&'a [u8], &'a [u8])>,
        cancel: &Cancel,
    ) -> Result<Option<Complex>, Error> {
        let lines = Echelon::new(lineality.iter().cloned(), lineality.first().map_or(0, Vec::len));
        let mut numbers = HashMap::<Vector, u32>::default();
        let mut rays = Vec::new();
        let mut number = |ray: Vector, rays: &mut Vec<Vector>| {
            let clear =
                |ray: Vector, (line, &pivot): (&Vector, &usize)| difference(&line[pivot], &ray, &ray[pivot], line);
            *numbers.entry(primitive(lines.rows().iter().zip(lines.pivots()).fold(ray.clone(), clear))).or_insert_with(
                || {
                    rays.push(ray);
                    rays.len() as u32 - 1
                },
            )
        };
        let mut cones = Vec::new();
        for (key, data) in nodes {
            cones.push(Vec::from_iter(fan.rays(key, data, cancel)?.into_iter().map(|ray| number(ray, &mut rays))));
        }
        let mut images: Vec<Vec<u32>> = Vec::new();
        while let Some(ray) = rays.get(images.len()) {
            let Some(moved) = fan.images(ray) else { return Ok(None) };
            images.push(moved.into_iter().map(|image| number(image, &mut rays)).collect());
        }
        let mut order = Vec::from_iter(0..rays.len() as u32);
        order.sort_unstable_by_key(|&old| &rays[old as usize]);
        let renumber = Permutation::new(order.clone()).ok_or(Error::Node)?.inverse();
        let generator =
            |g: usize| order.iter().map(|&old| renumber.images()[images[old as usize][g] as usize]).collect();
        let action = (0..images.first().map_or(0, Vec::len)).map(|g| Permutation::new(generator(g)).ok_or(Error::Node));
        Ok(Some(Complex {
            action: action.collect::<Result<_, _>>()?,
            cones: cones.iter().map(|cone| image(cone, &renumber)).collect(),
            rays: order.iter().map(|&old| std::mem::take(&mut rays[old as usize])).collect(),
        }))
    }

    /// All images of a cone: itself, and then the others in ascending order.
    pub fn orbit(&self, cone: &[u32]) -> Vec<Vec<u32>> {
        let mut seen = HashSet::from_iter([cone.to_vec()]);
        let mut open = vec![cone.to_vec()];
        while let Some(next) = open.pop() {
            open.extend(self.action.iter().map(|g| image(&next, g)).filter(|image| seen.insert(image.clone())));
        }
        seen.remove(cone);
        [cone.to_vec()].into_iter().chain(BTreeSet::from_iter(seen)).collect()
    }
}

fn image(cone: &[u32], g: &Permutation) -> Vec<u32> {
    let mut image = Vec::from_iter(cone.iter().map(|&ray| g.images()[ray as usize]));
    image.sort_unstable();
    image
}
