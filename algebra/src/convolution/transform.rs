//! Products by Fourier transforms modulo up to three primes, as in Pollard, "The fast Fourier transform in a finite
//! field". Every stage has the same shape, which suits vectors, as in Pease, "An adaptation of the fast Fourier
//! transform for parallel processing". Reductions are lazy, as in Harvey, "Faster arithmetic for number-theoretic
//! transforms".

use std::sync::OnceLock;

use crate::vector::Modulus;

/// Primes below 2³⁰ that are 1 modulo 2²³, each with a number that is no square.
const PRIMES: [[u32; 2]; 3] = [[998_244_353, 3], [897_581_057, 3], [880_803_841, 13]];
const MAX_STAGES: usize = 23;
/// The roots of the first stages are repeated to this length.
const RUN: usize = 128;

/// Residues, and the [`quotient`] of each.
type Factors = [Vec<u32>; 2];

fn mul(a: u32, b: u32, prime: u32) -> u32 {
    (u64::from(a) * u64::from(b) % u64::from(prime)) as u32
}

fn power(base: u32, exponent: u32, prime: u32) -> u32 {
    (0..32)
        .rev()
        .fold(1, |power, bit| mul(mul(power, power, prime), if exponent >> bit & 1 == 1 { base } else { 1 }, prime))
}

/// Below twice the prime, from below four times.
#[inline(always)]
fn halved(a: u32, prime: u32) -> u32 {
    a.min(a.wrapping_sub(2 * prime))
}

#[inline(always)]
fn least(a: u32, prime: u32) -> u32 {
    a.min(a.wrapping_sub(prime))
}

fn quotient(factor: u32, prime: u32) -> u32 {
    ((u64::from(factor) << 32) / u64::from(prime)) as u32
}

/// Shoup's product with a `factor` and its [`quotient`], below twice the prime.
#[inline(always)]
fn times(a: u32, factor: u32, quotient: u32, prime: u32) -> u32 {
    a.wrapping_mul(factor).wrapping_sub((((u64::from(a) * u64::from(quotient)) >> 32) as u32).wrapping_mul(prime))
}

/// The roots of unity of a stage, in the order of reversed bits, with their quotients; and the same of their inverses.
fn roots(which: usize, stage: usize) -> &'static [Factors; 2] {
    static ROOTS: [[OnceLock<[Factors; 2]>; MAX_STAGES]; 3] = [const { [const { OnceLock::new() }; MAX_STAGES] }; 3];
    ROOTS[which][stage].get_or_init(|| {
        let [prime, generator] = PRIMES[which];
        [generator, power(generator, prime - 2, prime)].map(|generator| {
            let mut roots = vec![1];
            for level in 0..stage {
                let root = power(generator, (prime - 1) >> (level + 2), prime);
                (0..roots.len()).for_each(|i| roots.push(mul(roots[i], root, prime)));
            }
            let roots = roots.repeat(RUN.div_ceil(roots.len()));
            let quotients = roots.iter().map(|&root| quotient(root, prime)).collect();
            [roots, quotients]
        })
    })
}

#[inline(always)]
fn forward(which: usize, f: &[u32], scratch: &mut Vec<u32>) -> Vec<u32> {
    let prime = PRIMES[which][0];
    let size = scratch.len();
    let mut values = vec![0; size];
    values[..f.len()].copy_from_slice(f);
    for stage in 0..size.ilog2() as usize {
        let [roots, quotients] = &roots(which, stage)[0];
        let (low, high) = values.split_at(size / 2);
        let run = roots.len();
        for ((low, high), pairs) in
            low.chunks(run).zip(high.chunks(run)).zip(scratch.as_chunks_mut::<2>().0.chunks_mut(run))
        {
            for ((((&a, &b), pair), &root), &quotient) in low.iter().zip(high).zip(pairs).zip(roots).zip(quotients) {
                let a = halved(a, prime);
                let b = times(b, root, quotient, prime);
                *pair = [a + b, a + 2 * prime - b];
            }
        }
        std::mem::swap(&mut values, scratch);
    }
    values
}

/// Undoes [`forward`], but for a factor of the size. Values are below twice the prime.
#[inline(always)]
fn backward(which: usize, values: &mut Vec<u32>, scratch: &mut Vec<u32>) {
    let prime = PRIMES[which][0];
    let size = values.len();
    for stage in (0..size.ilog2() as usize).rev() {
        let [roots, quotients] = &roots(which, stage)[1];
        let (low, high) = scratch.split_at_mut(size / 2);
        let run = roots.len();
        for ((low, high), pairs) in
            low.chunks_mut(run).zip(high.chunks_mut(run)).zip(values.as_chunks::<2>().0.chunks(run))
        {
            for ((((low, high), &[a, b]), &root), &quotient) in
                low.iter_mut().zip(high).zip(pairs).zip(roots).zip(quotients)
            {
                *low = halved(a + b, prime);
                *high = times(a + 2 * prime - b, root, quotient, prime);
            }
        }
        std::mem::swap(values, scratch);
    }
}

/// The product modulo one of the primes.
#[inline(always)]
fn residues(which: usize, f: &[u32], g: &[u32]) -> Vec<u32> {
    let prime = PRIMES[which][0];
    let length = f.len() + g.len() - 1;
    let size = length.next_power_of_two();
    let mut scratch = vec![0; size];
    let mut values = forward(which, f, &mut scratch);
    let others = if std::ptr::eq(f, g) { values.clone() } else { forward(which, g, &mut scratch) };
    // Montgomery's product, which divides by 2³². The prime is 1 + 2²³k, so its negative inverse is 2²³k − 1.
    for (a, &b) in values.iter_mut().zip(&others) {
        let product = u64::from(halved(*a, prime)) * u64::from(halved(b, prime));
        *a = ((product + u64::from((product as u32).wrapping_mul(prime - 2)) * u64::from(prime)) >> 32) as u32;
    }
    backward(which, &mut values, &mut scratch);
    values.truncate(length);
    let scale = (((1u64 << 32) / size as u64) % u64::from(prime)) as u32;
    let quotient = quotient(scale, prime);
    for a in &mut values {
        *a = least(times(*a, scale, quotient, prime), prime);
    }
    values
}

/// How many primes exceed every coefficient of the product over the integers.
fn primes_needed(prime: u32, terms: usize) -> usize {
    let bound = u128::from(prime - 1).pow(2) * terms as u128;
    let [first, second, _] = PRIMES.map(|prime| u128::from(prime[0]));
    1 + usize::from(bound >= first) + usize::from(bound >= first * second)
}

/// The work for a `short` and a `long` factor, in products of the schoolbook; none if they are too long.
pub fn cost(prime: u32, short: usize, long: usize) -> Option<usize> {
    let size = (short + long - 1).next_power_of_two();
    (size <= 1 << MAX_STAGES).then(|| primes_needed(prime, short) * (5 * size * size.ilog2() as usize + 4000))
}

pub fn product(modulus: &Modulus, prime: u32, f: &[u32], g: &[u32]) -> Vec<u32> {
    /// The inverse of each prime modulo each later one.
    static INVERSES: OnceLock<[[u32; 3]; 3]> = OnceLock::new();
    let inverses = INVERSES.get_or_init(|| PRIMES.map(|[a, _]| PRIMES.map(|[b, _]| power(a, b - 2, b))));
    modulus.compiled(
        #[inline(always)]
        || {
            // Garner's digits, each in units of the product of the primes before it.
            let mut digits: Vec<Vec<u32>> = Vec::new();
            let mut sums = vec![0; f.len() + g.len() - 1];
            let mut unit = 1;
            for which in 0..primes_needed(prime, f.len().min(g.len())) {
                let own = PRIMES[which][0];
                let mut values = residues(which, f, g);
                for (earlier, inverses) in digits.iter().zip(inverses) {
                    let inverse = inverses[which];
                    let quotient = quotient(inverse, own);
                    for (a, &digit) in values.iter_mut().zip(earlier) {
                        *a = least(times(*a + 2 * own - digit, inverse, quotient, own), own);
                    }
                }
                for (sum, &digit) in sums.iter_mut().zip(&values) {
                    *sum = modulus.reduce(u64::from(*sum) + u64::from(digit) * u64::from(unit));
                }
                unit = mul(unit, own, prime);
                digits.push(values);
            }
            sums
        },
    )
}
