//! Long vectors of words as little-endian bytes, which serde copies in one piece.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serializer};

/// One word or several.
pub trait Words: Copy {
    const ZERO: Self;
    fn words(items: &[Self]) -> &[u32];
    fn words_mut(items: &mut [Self]) -> &mut [u32];
}

impl Words for u32 {
    const ZERO: u32 = 0;
    fn words(items: &[u32]) -> &[u32] {
        items
    }
    fn words_mut(items: &mut [u32]) -> &mut [u32] {
        items
    }
}

impl<const N: usize> Words for [u32; N] {
    const ZERO: Self = [0; N];
    fn words(items: &[Self]) -> &[u32] {
        items.as_flattened()
    }
    fn words_mut(items: &mut [Self]) -> &mut [u32] {
        items.as_flattened_mut()
    }
}

pub fn serialize<T: Words, S: Serializer>(items: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    let bytes: Vec<[u8; 4]> = T::words(items).iter().map(|word| word.to_le_bytes()).collect();
    serializer.serialize_bytes(bytes.as_flattened())
}

pub fn deserialize<'de, T: Words, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    if !bytes.len().is_multiple_of(size_of::<T>()) {
        return Err(D::Error::custom("a vector of words is cut short"));
    }
    let mut items = vec![T::ZERO; bytes.len() / size_of::<T>()];
    T::words_mut(&mut items)
        .iter_mut()
        .zip(bytes.as_chunks().0)
        .for_each(|(word, bytes)| *word = u32::from_le_bytes(*bytes));
    Ok(items)
}
