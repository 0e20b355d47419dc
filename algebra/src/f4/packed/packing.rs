//! Monomials as a few words that compare lexicographically as the monomials do.
//!
//! The words hold the weighted degrees and the exponents in the sequence in which the order looks at them (Bachmann and
//! Schönemann, "Monomial representations for Gröbner bases computations"). They are affine in the exponents, so the
//! words of `a·b/c` are those of `a` plus those of `b` minus those of `c`, as long as its degree is within the limit.

use crate::polynomial::{Block, Order};

/// Where a number lies: its word, and its lowest bit there.
type Place = (usize, u32);

struct WeightedDegree {
    first: usize,
    weights: Vec<i32>,
    /// What keeps it from being negative.
    bias: i64,
    place: Place,
}

pub struct Packing {
    pub words: usize,
    /// The greatest total degree. All its bits are set.
    pub limit: u32,
    degrees: Vec<WeightedDegree>,
    exponents: Vec<Place>,
    /// The bits of the exponents that are compared in reverse.
    flips: Vec<u64>,
}

impl Packing {
    /// With the fewest words that hold this total `degree`, and the greatest limit for so many.
    pub fn new(variables: usize, order: &Order, degree: u32) -> Packing {
        let blocks = order.blocks(variables);
        let mut bits = degree.max(1).ilog2() + 1;
        let mut packing = Packing::with_bits(&blocks, bits);
        for step in [16, 8, 4, 2, 1] {
            let wider = (bits + step < 32).then(|| Packing::with_bits(&blocks, bits + step));
            if let Some(wider) = wider.filter(|wider| wider.words == packing.words) {
                packing = wider;
                bits += step;
            }
        }
        packing
    }

    fn with_bits(blocks: &[Block], bits: u32) -> Packing {
        let limit = u32::MAX >> (32 - bits);
        let mut last: Place = (0, 64);
        let mut next = |width: u32| {
            last = if last.1 < width { (last.0 + 1, 64 - width) } else { (last.0, last.1 - width) };
            last
        };
        let mut degrees = Vec::new();
        let mut exponents = Vec::new();
        let mut reversed = Vec::new();
        for block in blocks {
            let first = exponents.len();
            for weights in &block.weights {
                let bias = -i64::from(weights.iter().fold(0, |least, &w| w.min(least))) * i64::from(limit);
                let top = i64::from(weights.iter().fold(0, |greatest, &w| w.max(greatest))) * i64::from(limit);
                let place = next((bias + top).max(1).ilog2() + 1);
                degrees.push(WeightedDegree { first, weights: weights.clone(), bias, place });
            }
            exponents.extend((0..block.size).map(|_| next(bits)));
            if block.reverse {
                exponents[first..].reverse();
                reversed.extend_from_slice(&exponents[first..]);
            }
        }
        let mut flips = vec![0; last.0 + 1];
        reversed.iter().for_each(|&(word, bit)| flips[word] |= u64::from(limit) << bit);
        Packing { words: flips.len(), limit, degrees, exponents, flips }
    }

    /// Appends the words of a monomial, which is written as its degree and its exponents.
    #[inline]
    pub fn pack(&self, monomial: &[u32], packed: &mut Vec<u64>) {
        let start = packed.len();
        packed.extend_from_slice(&self.flips);
        let words = &mut packed[start..];
        self.exponents.iter().zip(&monomial[1..]).for_each(|(&(word, bit), &e)| words[word] ^= u64::from(e) << bit);
        for WeightedDegree { first, weights, bias, place } in &self.degrees {
            let terms = weights.iter().zip(&monomial[1 + first..]).map(|(&w, &e)| i64::from(w) * i64::from(e));
            words[place.0] |= ((bias + terms.sum::<i64>()) as u64) << place.1;
        }
    }

    /// Writes the degree and the exponents.
    #[inline]
    pub fn unpack(&self, words: &[u64], monomial: &mut [u32]) {
        let mut degree = 0;
        for (&(word, bit), e) in self.exponents.iter().zip(&mut monomial[1..]) {
            *e = ((words[word] ^ self.flips[word]) >> bit) as u32 & self.limit;
            degree += *e;
        }
        monomial[0] = degree;
    }

    pub fn monomial(&self, words: &[u64]) -> Vec<u32> {
        let mut monomial = vec![0; self.exponents.len() + 1];
        self.unpack(words, &mut monomial);
        monomial
    }

    /// The monomials that `narrower` has packed, one after another, in this packing.
    pub fn repacked(&self, narrower: &Packing, words: &[u64]) -> Vec<u64> {
        let mut packed = Vec::new();
        words.chunks(narrower.words).for_each(|words| self.pack(&narrower.monomial(words), &mut packed));
        packed
    }
}
