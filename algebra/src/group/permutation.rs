//! Permutations of `0..n`.

use serde::{Deserialize, Serialize};

use crate::BitSet;

/// A bijection of `0..n`, kept as the list of images.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Permutation(Vec<u32>);

impl Permutation {
    /// The permutation that sends `i` to `images[i]`, if that is a bijection.
    pub fn new(images: Vec<u32>) -> Option<Permutation> {
        let inside = images.iter().map(|&image| image as usize).filter(|&image| image < images.len());
        (BitSet::of(images.len(), inside).len() == images.len()).then_some(Permutation(images))
    }

    /// The identity on `0..degree`.
    pub fn identity(degree: usize) -> Permutation {
        Permutation((0..degree as u32).collect())
    }

    /// The images of `0..n`.
    pub fn images(&self) -> &[u32] {
        &self.0
    }

    /// The image of `point`.
    #[inline]
    pub fn image(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    /// The image of a set of points.
    pub fn image_of_set(&self, set: &BitSet) -> BitSet {
        BitSet::of(self.0.len(), set.iter().map(|point| self.image(point)))
    }

    /// The permutation that applies `first` and then this one.
    pub fn after(&self, first: &Permutation) -> Permutation {
        Permutation(first.0.iter().map(|&point| self.0[point as usize]).collect())
    }

    /// The inverse.
    pub fn inverse(&self) -> Permutation {
        let mut images = vec![0; self.0.len()];
        self.0.iter().zip(0..).for_each(|(&image, point)| images[image as usize] = point);
        Permutation(images)
    }

    /// This permutation on the first points, and `other` on those after them.
    pub fn beside(&self, other: &Permutation) -> Permutation {
        let shifted = other.0.iter().map(|image| image + self.0.len() as u32);
        Permutation(self.0.iter().copied().chain(shifted).collect())
    }

    pub(super) fn first_moved(&self) -> Option<usize> {
        (0..self.0.len()).find(|&point| self.image(point) != point)
    }
}
