//! Subsets of `0..n`, for any `n`.

use serde::{Deserialize, Serialize};

/// A subset of `0..n`. Sets that are combined or compared must have the same `n`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BitSet {
    words: Vec<u64>,
}

/// The positions of the ones in `words`, ascending.
#[inline]
pub(crate) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    let mut words = words.into_iter();
    let mut word = 0u64;
    let mut end = 0;
    std::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            end += 64;
        }
        let bit = word.trailing_zeros() as usize;
        word &= word - 1;
        Some(end - 64 + bit)
    })
}

impl BitSet {
    /// The empty subset of `0..n`.
    pub fn empty(n: usize) -> BitSet {
        BitSet { words: vec![0; n.div_ceil(64)] }
    }

    /// All of `0..n`.
    pub fn full(n: usize) -> BitSet {
        BitSet { words: (0..n).step_by(64).map(|start| u64::MAX >> (start + 64).saturating_sub(n)).collect() }
    }

    /// The subset of `0..n` with these members.
    pub fn of(n: usize, members: impl IntoIterator<Item = usize>) -> BitSet {
        let mut set = BitSet::empty(n);
        members.into_iter().for_each(|member| set.insert(member));
        set
    }

    /// Reads what [`BitSet::write`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> BitSet {
        let word = |chunk: &[u8]| chunk.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        BitSet { words: bytes.chunks(8).map(word).collect() }
    }

    /// Appends this subset of `0..n` as ⌈n/8⌉ bytes, lowest members first.
    pub fn write(&self, n: usize, bytes: &mut Vec<u8>) {
        let end = bytes.len() + n.div_ceil(8);
        self.words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        bytes.truncate(end);
    }

    /// Whether `member` belongs to the set.
    #[inline]
    pub fn contains(&self, member: usize) -> bool {
        self.words[member / 64] >> (member % 64) & 1 == 1
    }

    /// Adds `member`.
    #[inline]
    pub fn insert(&mut self, member: usize) {
        self.words[member / 64] |= 1 << (member % 64);
    }

    /// Removes `member`.
    #[inline]
    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    /// Adds `member` if it is absent and removes it otherwise.
    #[inline]
    pub fn toggle(&mut self, member: usize) {
        self.words[member / 64] ^= 1 << (member % 64);
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The members, ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        ones(self.words.iter().copied())
    }

    /// The members that also belong to `other`, ascending.
    #[inline]
    pub fn common<'a>(&'a self, other: &'a BitSet) -> impl Iterator<Item = usize> + 'a {
        ones(self.words.iter().zip(&other.words).map(|(a, b)| a & b))
    }

    /// Removes the members of `other`.
    pub fn subtract(&mut self, other: &BitSet) {
        self.words.iter_mut().zip(&other.words).for_each(|(a, b)| *a &= !b);
    }

    /// Adds the members of `other`.
    pub(crate) fn unite(&mut self, other: &BitSet) {
        self.words.iter_mut().zip(&other.words).for_each(|(a, b)| *a |= b);
    }

    /// The members that also belong to `other`.
    pub(crate) fn intersection(&self, other: &BitSet) -> BitSet {
        BitSet { words: self.words.iter().zip(&other.words).map(|(a, b)| a & b).collect() }
    }

    /// Whether all members belong to `other`.
    #[inline]
    pub(crate) fn is_subset(&self, other: &BitSet) -> bool {
        self.words.iter().zip(&other.words).all(|(a, b)| a & !b == 0)
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    pub(crate) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn survives_bytes_at_every_size() {
        for n in 0..200 {
            let members: Vec<usize> = (0..n).filter(|i| i % 3 != 1).collect();
            let mut bytes = Vec::new();
            BitSet::of(n, members.iter().copied()).write(n, &mut bytes);
            assert_eq!(BitSet::from_bytes(&bytes).iter().collect::<Vec<_>>(), members);
            assert_eq!(BitSet::full(n), BitSet::of(n, 0..n));
        }
    }
}
