//! Canonical images of objects that are more than a vector, such as sets of monomials.
//!
//! The caller colours the points by invariants of its object. We descend the stabiliser chain to the elements that
//! make the colours least, and take the least image of the object under those. Good colours leave only the stabiliser.

use std::cmp::Ordering;

use super::{Group, Permutation};
use crate::Int;

/// More tied elements than this are merged by their images, so that a huge stabiliser is never listed.
const MANY_TIES: usize = 24;

impl Group {
    /// The canonical image, an element that gives it, and the size of the orbit.
    ///
    /// `image(g)` is the object with point `i` standing where `g(i)` stood; its colours are `i ↦ colours[g(i)]`.
    pub(crate) fn canonical<T: Ord>(
        &self,
        colours: &[u64],
        image: impl Fn(&Permutation) -> T,
    ) -> (T, Permutation, Int) {
        let merged = |tied: Vec<(Permutation, Int)>| {
            let mut images: Vec<_> = tied.into_iter().map(|(g, count)| (image(&g), g, count)).collect();
            images.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            images.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.2 += &next.2).is_some());
            images
        };
        let mut tied = vec![(Permutation::identity(self.degree()), Int::ONE)];
        let ends = self.levels.keys().skip(1).copied().chain([self.degree()]);
        for ((&base, level), end) in self.levels.iter().zip(ends) {
            let colour = |(head, coset): (usize, &Permutation), place| colours[tied[head].0.image(coset.image(place))];
            let mut least = Vec::new();
            for candidate in (0..tied.len()).flat_map(|head| level.transversal.iter().map(move |coset| (head, coset))) {
                let compare = |&best| {
                    let mut places = (base..end).map(|place| colour(candidate, place).cmp(&colour(best, place)));
                    places.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
                };
                match least.first().map_or(Ordering::Equal, compare) {
                    Ordering::Greater => continue,
                    Ordering::Less => least.clear(),
                    Ordering::Equal => {}
                }
                least.push(candidate);
            }
            tied = least.iter().map(|&(head, coset)| (tied[head].0.after(coset), tied[head].1.clone())).collect();
            if tied.len() > MANY_TIES {
                tied = merged(tied).into_iter().map(|(_, g, count)| (g, count)).collect();
            }
        }
        let (least, g, stabiliser) = merged(tied).swap_remove(0);
        (least, g, self.order() / stabiliser)
    }

    /// An element that agrees with `g` on the first points. The group permutes those, and `g` is among its restrictions.
    pub(crate) fn lift(&self, g: &Permutation) -> Permutation {
        self.levels.range(..g.images().len()).fold(Permutation::identity(self.degree()), |head, (&base, level)| {
            let coset = level.transversal.iter().find(|coset| head.image(coset.image(base)) == g.image(base));
            head.after(coset.expect("the permutation is a restriction of an element"))
        })
    }
}
