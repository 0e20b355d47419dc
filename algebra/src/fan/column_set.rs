//! Sets of the columns of a configuration, in one wide word or in several.

use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A set of columns. The default is empty.
pub trait ColumnSet:
    Copy
    + Default
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    fn single(column: usize) -> Self;
    fn lowest(self) -> Option<usize>;
    fn count(self) -> usize;
    fn contains(&self, column: usize) -> bool;
    /// The lowest columns come first.
    fn from_bytes(bytes: &[u8]) -> Self;

    fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn is_single(self) -> bool {
        self.count() == 1
    }

    fn of(columns: impl IntoIterator<Item = usize>) -> Self {
        columns.into_iter().fold(Self::default(), |set, column| set | Self::single(column))
    }
}

/// Ascending.
pub fn members<S: ColumnSet>(mut set: S) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || set.lowest().inspect(|&lowest| set = set ^ S::single(lowest)))
}

impl ColumnSet for u128 {
    fn single(column: usize) -> u128 {
        1 << column
    }

    fn lowest(self) -> Option<usize> {
        (self != 0).then(|| self.trailing_zeros() as usize)
    }

    fn count(self) -> usize {
        self.count_ones() as usize
    }

    fn contains(&self, column: usize) -> bool {
        self >> column & 1 == 1
    }

    fn from_bytes(bytes: &[u8]) -> u128 {
        bytes.iter().rev().fold(0, |set, &byte| set << 8 | u128::from(byte))
    }

    fn is_single(self) -> bool {
        self.is_power_of_two()
    }
}

/// Up to 1,024 columns.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wide([u128; 8]);

impl Wide {
    pub const CAPACITY: usize = 8 * size_of::<Wide>();

    fn zip(self, other: Wide, operation: impl Fn(u128, u128) -> u128) -> Wide {
        Wide(std::array::from_fn(|word| operation(self.0[word], other.0[word])))
    }
}

impl BitAnd for Wide {
    type Output = Wide;
    fn bitand(self, other: Wide) -> Wide {
        self.zip(other, u128::bitand)
    }
}

impl BitOr for Wide {
    type Output = Wide;
    fn bitor(self, other: Wide) -> Wide {
        self.zip(other, u128::bitor)
    }
}

impl BitXor for Wide {
    type Output = Wide;
    fn bitxor(self, other: Wide) -> Wide {
        self.zip(other, u128::bitxor)
    }
}

impl Not for Wide {
    type Output = Wide;
    fn not(self) -> Wide {
        Wide(self.0.map(u128::not))
    }
}

impl ColumnSet for Wide {
    fn single(column: usize) -> Wide {
        let mut set = Wide::default();
        set.0[column / 128] = u128::single(column % 128);
        set
    }

    fn lowest(self) -> Option<usize> {
        self.0.iter().enumerate().find_map(|(place, word)| Some(128 * place + word.lowest()?))
    }

    fn count(self) -> usize {
        self.0.into_iter().filter(|&word| word != 0).map(u128::count).sum()
    }

    fn contains(&self, column: usize) -> bool {
        self.0[column / 128].contains(column % 128)
    }

    fn from_bytes(bytes: &[u8]) -> Wide {
        let mut set = Wide::default();
        set.0.iter_mut().zip(bytes.chunks(16)).for_each(|(word, chunk)| *word = u128::from_bytes(chunk));
        set
    }
}
