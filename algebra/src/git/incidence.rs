//! Which orbit cones have which walls.

use crate::BitSet;

/// A row of bits for each wall is kept while it takes no more than this many words for each cone that has the wall.
const WORDS_PER_ENTRY: usize = 2;

/// For each wall, the cones that have it.
pub struct Incidence {
    cones: usize,
    lists: Vec<Vec<u32>>,
    /// The same as rows of bits, unless they are sparse.
    rows: Option<Vec<BitSet>>,
}

impl Incidence {
    /// From the walls of each cone.
    pub fn new(walls: usize, cones: &[Vec<u32>]) -> Incidence {
        let mut lists = vec![Vec::new(); walls];
        for (cone, list) in cones.iter().enumerate() {
            list.iter().for_each(|&wall| lists[wall as usize].push(cone as u32));
        }
        let entries: usize = lists.iter().map(Vec::len).sum();
        let row = |list: &Vec<u32>| BitSet::of(cones.len(), list.iter().map(|&cone| cone as usize));
        let is_dense = walls * cones.len().div_ceil(64) <= WORDS_PER_ENTRY * entries;
        Incidence { cones: cones.len(), rows: is_dense.then(|| lists.iter().map(row).collect()), lists }
    }

    /// The cones that have `wall`, ascending.
    pub fn owners(&self, wall: usize) -> impl Iterator<Item = usize> + '_ {
        self.lists[wall].iter().map(|&cone| cone as usize)
    }

    /// Appends those of them that are among `cones`.
    #[inline]
    pub fn append_owners(&self, wall: usize, cones: &BitSet, list: &mut Vec<usize>) {
        match &self.rows {
            Some(rows) => list.extend(cones.common(&rows[wall])),
            None => list.extend(self.owners(wall).filter(|&cone| cones.contains(cone))),
        }
    }

    /// The cones all of whose walls are `valid`.
    pub fn cones_within(&self, valid: impl Fn(usize) -> bool) -> BitSet {
        let mut cones = BitSet::full(self.cones);
        for wall in (0..self.lists.len()).filter(|&wall| !valid(wall)) {
            match &self.rows {
                Some(rows) => cones.subtract(&rows[wall]),
                None => self.owners(wall).for_each(|cone| cones.remove(cone)),
            }
        }
        cones
    }
}
