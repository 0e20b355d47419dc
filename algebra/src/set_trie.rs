//! Families of sets, searched for a member inside a given set.

use crate::BitSet;

#[derive(Default)]
struct Node {
    ends_a_set: bool,
    /// The next member, and the place of its node.
    children: Vec<(usize, usize)>,
}

/// A family of sets, each a path through its ascending members.
pub struct SetTrie {
    nodes: Vec<Node>,
}

impl Default for SetTrie {
    fn default() -> SetTrie {
        SetTrie { nodes: vec![Node::default()] }
    }
}

impl SetTrie {
    pub fn insert(&mut self, set: &BitSet) {
        let mut node = 0;
        for member in set.iter() {
            let known = self.nodes[node].children.iter().find(|child| child.0 == member).map(|child| child.1);
            node = known.unwrap_or_else(|| {
                let new = self.nodes.len();
                self.nodes[node].children.push((member, new));
                self.nodes.push(Node::default());
                new
            });
        }
        self.nodes[node].ends_a_set = true;
    }

    pub fn has_subset_of(&self, set: &BitSet) -> bool {
        let mut open = vec![0];
        while let Some(node) = open.pop() {
            if self.nodes[node].ends_a_set {
                return true;
            }
            open.extend(self.nodes[node].children.iter().filter(|child| set.contains(child.0)).map(|child| child.1));
        }
        false
    }
}

/// The distinct `sets` that contain no other, the smallest first.
pub fn minimal_sets(mut sets: Vec<BitSet>) -> Vec<BitSet> {
    let mut kept = SetTrie::default();
    sets.sort_by_cached_key(BitSet::len);
    sets.retain(|set| {
        let is_minimal = !kept.has_subset_of(set);
        if is_minimal {
            kept.insert(set);
        }
        is_minimal
    });
    sets
}
