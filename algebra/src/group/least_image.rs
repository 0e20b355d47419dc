//! The lexicographically least image of a vector under a permutation group.
//!
//! We descend the stabiliser chain and keep only the images tied for least so far. Equal images are merged and
//! counted, so a large stabiliser costs little and its order falls out at the end.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use super::Group;
use crate::Int;

impl Group {
    /// The least vector `i ↦ values[g(i)]` over all elements `g`, and the order of the stabiliser of `values`.
    pub fn least_image(&self, values: &[u32]) -> (Vec<u32>, Int) {
        self.descend(values, |_| false)
    }

    /// Whether no image of `values` is less in the first `length` places.
    pub(crate) fn has_least_prefix(&self, values: &[u32], length: usize) -> bool {
        let is_decided = |prefix: &[u32]| prefix.len() >= length || prefix < &values[..prefix.len()];
        self.descend(values, is_decided).0[..length] >= values[..length]
    }

    /// Stops with some image, and no order, once the places of the least one that are known so far are `enough`.
    fn descend(&self, values: &[u32], enough: impl Fn(&[u32]) -> bool) -> (Vec<u32>, Int) {
        let degree = self.degree();
        let mut images = values.to_vec();
        let mut counts = vec![Int::ONE];
        let mut next = Vec::new();
        let mut tied = Vec::<(usize, &[u32])>::new();
        let hasher = foldhash::fast::FixedState::default();
        let ends = self.levels.keys().skip(1).copied().chain([degree]);
        for ((&base, level), end) in self.levels.iter().zip(ends) {
            // Deeper levels fix the places `base..end`, so they are final after this one.
            let segment =
                |(image, coset): (usize, &'_ [u32]), place: usize| images[image * degree + coset[place] as usize];
            tied.clear();
            for image in 0..counts.len() {
                for candidate in level.transversal.iter().map(|coset| (image, coset.images())) {
                    let compare = |&best| {
                        let mut places = (base..end).map(|place| segment(candidate, place).cmp(&segment(best, place)));
                        places.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
                    };
                    match tied.first().map_or(Ordering::Equal, compare) {
                        Ordering::Greater => continue,
                        Ordering::Less => tied.clear(),
                        Ordering::Equal => {}
                    }
                    tied.push(candidate);
                }
            }
            next.clear();
            for &(image, coset) in &tied {
                let source = &images[image * degree..][..degree];
                next.extend(coset.iter().map(|&point| source[point as usize]));
                if next.len() == degree && enough(&next[..end]) {
                    return (next, Int::ZERO);
                }
            }
            if let [(image, _)] = tied[..] {
                counts.swap(0, image);
                counts.truncate(1);
                std::mem::swap(&mut images, &mut next);
                continue;
            }
            // Tied images begin alike, so a hash of the rest sorts them far more quickly.
            let keyed = next.chunks_exact(degree).map(|image| (hasher.hash_one(&image[end..]), image));
            let mut sorted: Vec<_> = keyed.zip(tied.iter().map(|t| t.0)).collect();
            sorted.sort_unstable();
            images.clear();
            let merged = sorted.chunk_by(|a, b| a.0 == b.0).map(|equal| {
                images.extend_from_slice(equal[0].0.1);
                equal.iter().fold(Int::ZERO, |sum, (_, image)| &sum + &counts[*image])
            });
            counts = merged.collect();
        }
        (images, counts.swap_remove(0))
    }
}
