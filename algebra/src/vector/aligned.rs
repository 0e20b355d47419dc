//! Buffers that suit vector loads.

use std::ops::{Deref, DerefMut};

use super::operands::LANES;

/// A slice that begins at a cache line, so that no vector straddles two.
#[derive(Debug)]
pub struct Aligned<T> {
    padded: Vec<T>,
    start: usize,
}

impl<T: Clone + Default> Aligned<T> {
    #[inline]
    pub fn zeros(length: usize) -> Aligned<T> {
        let mut padded = vec![T::default(); length + LANES];
        let start = padded.as_ptr().align_offset(4 * LANES).min(LANES);
        padded.truncate(start + length);
        Aligned { padded, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];
    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.padded[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.padded[self.start..]
    }
}
