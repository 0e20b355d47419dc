//! Pairs of byte strings, packed into one buffer: the unit in which nodes are stored and sent.

/// A list of (key, value) pairs. Each part is its length in base 128, low digits first, and then its bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entries {
    bytes: Vec<u8>,
    len: usize,
}

#[inline]
pub(crate) fn put(bytes: &mut Vec<u8>, part: &[u8]) {
    let mut length = part.len();
    while length >= 0x80 {
        bytes.push(length as u8 | 0x80);
        length >>= 7;
    }
    bytes.push(length as u8);
    bytes.extend_from_slice(part);
}

#[inline]
pub(crate) fn take<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let mut length = 0;
    for shift in (0..usize::BITS).step_by(7) {
        let digit = *bytes.split_off_first()?;
        length |= usize::from(digit & 0x7f) << shift;
        if digit < 0x80 {
            return bytes.split_off(..length);
        }
    }
    None
}

impl Entries {
    /// Takes over what [`Entries::as_bytes`] gave, if it is well formed.
    pub fn from_bytes(bytes: Vec<u8>) -> Option<Entries> {
        let mut rest = &bytes[..];
        let mut len = 0;
        while !rest.is_empty() {
            take(&mut rest)?;
            take(&mut rest)?;
            len += 1;
        }
        Some(Entries { bytes, len })
    }

    /// The same without reading it, from a source that is trusted with the number of pairs.
    pub fn from_parts(bytes: Vec<u8>, len: usize) -> Entries {
        Entries { bytes, len }
    }

    /// The packed form.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The packed form.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no pairs.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Adds a pair at the end.
    #[inline]
    pub fn push(&mut self, key: &[u8], value: &[u8]) {
        put(&mut self.bytes, key);
        put(&mut self.bytes, value);
        self.len += 1;
    }

    /// Adds the pairs of `other` at the end.
    pub fn append(&mut self, other: &Entries) {
        self.bytes.extend_from_slice(&other.bytes);
        self.len += other.len;
    }

    /// Like [`Entries::append`], without a copy if this is empty.
    pub fn absorb(&mut self, other: Entries) {
        if self.is_empty() { *self = other } else { self.append(&other) }
    }

    /// Keeps the first `count` pairs, and returns the others.
    pub fn split_off(&mut self, count: usize) -> Entries {
        let count = count.min(self.len);
        let mut rest = &self.bytes[..];
        for _ in 0..2 * count {
            take(&mut rest);
        }
        let tail = Entries { bytes: self.bytes.split_off(self.bytes.len() - rest.len()), len: self.len - count };
        self.len = count;
        tail
    }

    /// The pairs in order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut rest = &self.bytes[..];
        std::iter::from_fn(move || Some((take(&mut rest)?, take(&mut rest)?)))
    }
}

impl<K: AsRef<[u8]>> FromIterator<K> for Entries {
    /// Keys with empty values.
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Entries {
        let mut entries = Entries::default();
        keys.into_iter().for_each(|key| entries.push(key.as_ref(), &[]));
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_and_survives_bytes_but_not_truncation() {
        let keys: Vec<Vec<u8>> = [0, 1, 127, 128, 20_000].map(|length| vec![200; length]).into();
        let mut entries: Entries = keys.iter().collect();
        assert_eq!(Entries::from_bytes(entries.as_bytes().to_vec()).as_ref(), Some(&entries));
        assert_eq!(Entries::from_bytes(entries.as_bytes()[..300].to_vec()), None);
        assert_eq!(entries.split_off(3), keys[3..].iter().collect());
        assert_eq!(entries, keys[..3].iter().collect());
    }
}
