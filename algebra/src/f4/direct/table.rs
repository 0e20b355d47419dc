//! Packed monomials, interned, and a queue that gives up the greatest of them first.

const EMPTY: u32 = u32::MAX;

pub struct Table {
    words: usize,
    monomials: Vec<u64>,
    /// Open addressing, at most a quarter full.
    slots: Vec<u32>,
    length: usize,
}

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> usize {
    let mixed = |hash: u64, word: u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    mixed(words.fold(0, mixed), 1) as usize
}

impl Table {
    pub fn new(words: usize) -> Table {
        Table { words, monomials: Vec::new(), slots: vec![EMPTY; 1 << 8], length: 0 }
    }

    /// Empties it, for monomials of so many `words`.
    pub fn clear(&mut self, words: usize) {
        self.words = words;
        self.length = 0;
        self.monomials.clear();
        self.slots.truncate(1 << 16);
        self.slots.fill(EMPTY);
    }

    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.monomials[id as usize * self.words..][..self.words]
    }

    /// Appends the numbers of the `monomials`, after `shift` is added to the words of each.
    pub fn intern(&mut self, monomials: &[u64], shift: &[u64], ids: &mut Vec<u32>) {
        let needed = 4 * (self.length + monomials.len() / self.words);
        if needed > self.slots.len() {
            self.grow(needed.next_power_of_two());
        }
        match self.words {
            1 => self.intern_by(1, monomials, shift, ids),
            2 => self.intern_by(2, monomials, shift, ids),
            3 => self.intern_by(3, monomials, shift, ids),
            4 => self.intern_by(4, monomials, shift, ids),
            words => self.intern_by(words, monomials, shift, ids),
        }
    }

    #[inline(always)]
    fn intern_by(&mut self, words: usize, monomials: &[u64], shift: &[u64], ids: &mut Vec<u32>) {
        let shift = &shift[..words];
        let mask = self.slots.len() - 1;
        ids.reserve(monomials.len() / words);
        for monomial in monomials.chunks_exact(words) {
            let product = || (0..words).map(|k| monomial[k].wrapping_add(shift[k]));
            let mut slot = hash(product()) & mask;
            loop {
                let id = self.slots[slot] as usize;
                if id == EMPTY as usize {
                    self.slots[slot] = u32::try_from(self.length).expect("memory ends before the numbers do");
                    self.monomials.extend(product());
                    self.length += 1;
                    break;
                }
                if self.monomials[id * words..][..words].iter().zip(product()).fold(0, |any, (a, b)| any | a ^ b) == 0 {
                    break;
                }
                slot = (slot + 1) & mask;
            }
            ids.push(self.slots[slot]);
        }
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        self.slots = vec![EMPTY; size];
        for (monomial, id) in self.monomials.chunks_exact(self.words).zip(0..) {
            let mut slot = hash(monomial.iter().copied()) & (size - 1);
            while self.slots[slot] != EMPTY {
                slot = (slot + 1) & (size - 1);
            }
            self.slots[slot] = id;
        }
    }
}

/// The first two words of a monomial, and its number.
#[derive(Clone, Copy)]
struct Queued([u64; 2], u32);

/// A binary heap. Unlike the standard one it can ask the table for the words that an entry has no room for.
#[derive(Default)]
pub struct Queue(Vec<Queued>);

impl Queued {
    #[inline(always)]
    fn exceeds(&self, other: &Queued, table: &Table) -> bool {
        let [a, b] = [self, other].map(|entry| u128::from(entry.0[0]) << 64 | u128::from(entry.0[1]));
        if a == b { table.get(self.1)[2..] > table.get(other.1)[2..] } else { a > b }
    }
}

impl Queue {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn peek(&self) -> Option<u32> {
        self.0.first().map(|entry| entry.1)
    }

    /// The monomial is not in the queue.
    #[inline]
    pub fn push(&mut self, id: u32, table: &Table) {
        let words = table.get(id);
        let entry = Queued([words[0], words.get(1).copied().unwrap_or(0)], id);
        self.0.push(entry);
        self.raise(self.0.len() - 1, entry, table);
    }

    #[inline(always)]
    fn raise(&mut self, mut hole: usize, entry: Queued, table: &Table) {
        while hole > 0 && entry.exceeds(&self.0[(hole - 1) / 2], table) {
            self.0[hole] = self.0[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.0[hole] = entry;
    }

    /// Drops the greatest.
    pub fn pop(&mut self, table: &Table) {
        let Some(last) = self.0.pop().filter(|_| !self.0.is_empty()) else { return };
        let heap = &mut self.0[..];
        let mut hole = 0;
        while 2 * hole + 2 < heap.len() {
            let child = 2 * hole + 1 + usize::from(heap[2 * hole + 2].exceeds(&heap[2 * hole + 1], table));
            heap[hole] = heap[child];
            hole = child;
        }
        if 2 * hole + 2 == heap.len() {
            heap[hole] = heap[2 * hole + 1];
            hole = 2 * hole + 1;
        }
        self.raise(hole, last, table);
    }
}
