//! The permutations that preserve colours of pairs of points, and families of sets.
//!
//! We single out points and refine their colours until all differ, as in McKay and Piperno, "Practical graph
//! isomorphism, II". Colours are hashes that only prune the search; each permutation is checked.

use std::collections::{BTreeMap, BTreeSet};

use super::{Group, Permutation};
use crate::random::mix;
use crate::{BitSet, Cancel, Error, Random};

/// The tries at each smaller number of generators, and the largest such number.
const TRIES: usize = 6;
const FEW: usize = 4;

/// Points with a colour on each ordered pair, and families of subsets.
pub struct Structure {
    pub pairs: Vec<Vec<u32>>,
    pub families: Vec<BTreeSet<BitSet>>,
}

type Colours = Vec<u64>;

fn cells(colours: &[u64]) -> BTreeMap<u64, Vec<usize>> {
    let mut cells: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    colours.iter().enumerate().for_each(|(point, &colour)| cells.entry(colour).or_default().push(point));
    cells
}

impl Structure {
    /// Whether `g` is an automorphism.
    pub fn is_preserved_by(&self, g: &Permutation) -> bool {
        let points = 0..self.pairs.len();
        points.clone().all(|i| points.clone().all(|j| self.pairs[i][j] == self.pairs[g.image(i)][g.image(j)]))
            && self.families.iter().all(|family| family.iter().all(|set| family.contains(&g.image_of_set(set))))
    }

    /// A few generators of the group of automorphisms.
    pub fn automorphisms(&self, cancel: &Cancel) -> Result<Vec<Permutation>, Error> {
        let points = self.pairs.len();
        let mut colours = self.refined((0..points).map(|i| self.pairs[i][i].into()).collect());
        let mut path = Vec::new();
        while let Some(cell) = cells(&colours).into_values().filter(|cell| cell.len() > 1).min_by_key(Vec::len) {
            cancel.check()?;
            let next = self.singled_out(&colours, cell[0]);
            path.push((std::mem::replace(&mut colours, next), cell));
        }
        let mut generators: Vec<Permutation> = Vec::new();
        for (depth, (own, cell)) in path.iter().enumerate().rev() {
            let mut reached = orbit(cell[0], &generators, points);
            for &point in cell {
                if !reached.contains(point) {
                    generators.extend(self.matching(
                        &path[depth + 1..],
                        &colours,
                        self.singled_out(own, point),
                        cancel,
                    )?);
                    reached = orbit(cell[0], &generators, points);
                }
            }
        }
        Ok(fewer(Group::new(points, &generators)))
    }

    /// An automorphism that takes the rest of the first `path`, which ends at `leaf`, to one that starts at `colours`.
    fn matching(
        &self,
        path: &[(Colours, Vec<usize>)],
        leaf: &Colours,
        colours: Colours,
        cancel: &Cancel,
    ) -> Result<Option<Permutation>, Error> {
        cancel.check()?;
        let theirs = cells(&colours);
        let ours = cells(path.first().map_or(leaf, |step| &step.0));
        if !ours.iter().map(|(colour, cell)| (colour, cell.len())).eq(theirs.iter().map(|(c, cell)| (c, cell.len()))) {
            return Ok(None);
        }
        let Some(((own, cell), rest)) = path.split_first() else {
            let g = Permutation::new(leaf.iter().map(|colour| theirs[colour][0] as u32).collect());
            return Ok(g.filter(|g| self.is_preserved_by(g)));
        };
        for &point in &theirs[&own[cell[0]]] {
            if let Some(g) = self.matching(rest, leaf, self.singled_out(&colours, point), cancel)? {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    fn singled_out(&self, colours: &[u64], point: usize) -> Colours {
        let mut colours = colours.to_vec();
        colours[point] = mix(!colours[point]);
        self.refined(colours)
    }

    /// Colours each point by the colours around it, until that tells no more points apart.
    fn refined(&self, mut colours: Colours) -> Colours {
        loop {
            let around = |row: &Vec<u32>| {
                let seen = row.iter().zip(&colours).map(|(&pair, &colour)| mix(mix(pair.into()) ^ colour));
                seen.fold(0, u64::wrapping_add)
            };
            let mut sums = Vec::from_iter(self.pairs.iter().map(around));
            for (family, sets) in self.families.iter().enumerate() {
                for set in sets {
                    let colour = mix(set.iter().map(|point| colours[point]).fold(family as u64, u64::wrapping_add));
                    set.iter().for_each(|point| sums[point] = sums[point].wrapping_add(colour));
                }
            }
            let next = Vec::from_iter(colours.iter().zip(sums).map(|(&colour, sum)| mix(mix(colour) ^ sum)));
            if cells(&next).len() <= cells(&colours).len() {
                return next;
            }
            colours = next;
        }
    }
}

fn orbit(point: usize, generators: &[Permutation], points: usize) -> BitSet {
    let mut orbit = BitSet::of(points, [point]);
    let mut open = vec![point];
    while let Some(point) = open.pop() {
        for image in generators.iter().map(|g| g.image(point)) {
            if !orbit.contains(image) {
                orbit.insert(image);
                open.push(image);
            }
        }
    }
    orbit
}

/// Two or three random elements generate most groups.
fn fewer(group: Group) -> Vec<Permutation> {
    let mut random = Random::new(0);
    for count in (2..=FEW.min(group.generators().len().saturating_sub(1))).flat_map(|count| [count; TRIES]) {
        let mut element = || {
            let cosets = group.levels.values().map(|level| &level.transversal[random.below(level.transversal.len())]);
            cosets.fold(Permutation::identity(group.degree()), |head, coset| head.after(coset))
        };
        let generated = Group::new(group.degree(), &Vec::from_iter((0..count).map(|_| element())));
        if generated.order() == group.order() {
            return generated.generators().to_vec();
        }
    }
    group.generators().to_vec()
}
