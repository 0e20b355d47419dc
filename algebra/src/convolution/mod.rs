//! Fast products of dense polynomials in one variable. Coefficients ascend, and neither factor is empty.

mod kronecker;
mod transform;
mod words;

pub use kronecker::integer_product;
pub use words::{euclid_step, word_product};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::Modulus;
    use crate::{Int, Random};

    fn schoolbook(f: &[Int], g: &[Int]) -> Vec<Int> {
        let mut product = vec![Int::ZERO; f.len() + g.len() - 1];
        f.iter().enumerate().for_each(|(i, a)| g.iter().enumerate().for_each(|(j, b)| product[i + j] += &(a * b)));
        product
    }

    #[test]
    fn products_of_words_are_the_schoolbooks() {
        let mut random = Random::new(1);
        for prime in [2, 1009, 32003, (1 << 26) - 5, (1 << 31) - 1] {
            for lengths in [[1, 1], [3, 40], [70, 65], [513, 520]] {
                let mut residue = || [prime - 1, random.below(prime as usize) as u32][random.below(8) / 7];
                let [f, g] = lengths.map(|length| Vec::from_iter((0..length).map(|_| residue())));
                let [a, b] = [&f, &g].map(|h| Vec::from_iter(h.iter().map(|&c| Int::from(c))));
                let expected = Vec::from_iter(schoolbook(&a, &b).iter().map(|c| c.residue(prime.into()) as u32));
                assert_eq!(word_product(&Modulus::new(prime), prime, &f, &g), expected);
                assert_eq!(transform::product(&Modulus::new(prime), prime, &f, &g), expected);
            }
        }
    }

    #[test]
    fn products_of_integers_are_the_schoolbooks() {
        let mut random = Random::new(2);
        for bits in [1, 29, 30, 64, 200] {
            let mut number = || &Int::ONE.shifted_up(bits) - &Int::from(1 + random.below(2));
            let [f, g] = [15, 31].map(|length| Vec::from_iter((0..length).map(|_| number())));
            assert_eq!(integer_product(&f, &g), schoolbook(&f, &g));
        }
    }
}
