//! Sums of products of big integers, gathered in place: an allocation for each product would cost more than it does.

use dashu_int::{DoubleWord, IBig, Sign, UBig, Word};

use crate::Int;

/// From this many words in both factors, the big-integer crate's methods beat the schoolbook's.
const LONG: usize = 32;

/// The positive and the negative products, apart, low words first.
#[derive(Clone, Default)]
pub struct ProductSum([Vec<Word>; 2]);

fn add_product(sum: &mut Vec<Word>, short: &[Word], long: &[Word]) {
    // One word more than any product has leaves room for all carries.
    if sum.len() <= short.len() + long.len() {
        sum.resize(short.len() + long.len() + 1, 0);
    }
    for (offset, &factor) in short.iter().enumerate() {
        let (words, above) = sum[offset..].split_at_mut(long.len());
        let mut carry = 0;
        for (word, &other) in words.iter_mut().zip(long) {
            let total = DoubleWord::from(factor) * DoubleWord::from(other) + DoubleWord::from(*word) + carry;
            *word = total as Word;
            carry = total >> Word::BITS;
        }
        for word in above {
            let total = DoubleWord::from(*word) + carry;
            *word = total as Word;
            carry = total >> Word::BITS;
            if carry == 0 {
                break;
            }
        }
    }
}

impl ProductSum {
    /// Adds `a · b`.
    #[inline]
    pub fn add(&mut self, a: &Int, b: &Int) {
        a.with_big(|a| b.with_big(|b| self.add_big(a, b)));
    }

    fn add_big(&mut self, a: &IBig, b: &IBig) {
        let (a_sign, x) = a.as_sign_words();
        let (b_sign, y) = b.as_sign_words();
        let sum = &mut self.0[usize::from(a_sign * b_sign == Sign::Negative)];
        match x.len().min(y.len()) {
            0 => {}
            LONG.. => add_product(sum, &[1], (a * b).as_sign_words().1),
            _ if x.len() < y.len() => add_product(sum, x, y),
            _ => add_product(sum, y, x),
        }
    }

    /// The sum, which starts again at zero.
    pub fn take(&mut self) -> Int {
        let [plus, minus] = self.0.each_ref().map(|words| IBig::from(UBig::from_words(words)));
        self.0.iter_mut().for_each(Vec::clear);
        Int::from_big(plus - minus)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn agrees_with_plain_arithmetic_where_carries_run_far() {
        let mut random = Random::new(22);
        let mut sum = ProductSum::default();
        for longest in [2, 5, 50].into_iter().cycle().take(60) {
            let mut expected = Int::ZERO;
            for _ in 0..30 {
                let [a, b] = [(); 2].map(|()| {
                    let words = (0..random.below(longest)).map(|_| [u64::MAX, random.word()][random.below(2)]);
                    Int::from_words(&words.collect::<Vec<_>>()) * Int::from([1, 1, -1][random.below(3)])
                });
                sum.add(&a, &b);
                expected += &(a * b);
            }
            assert_eq!(sum.take(), expected);
        }
    }
}
