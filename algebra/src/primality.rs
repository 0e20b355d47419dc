//! A deterministic test for primes of one machine word.

/// The test of Miller and Rabin. The first twelve primes as bases decide every 64-bit number (Sorenson and Webster,
/// "Strong pseudoprimes to twelve prime bases").
pub fn is_prime(number: u64) -> bool {
    if number < 2 {
        return false;
    }
    let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(number)) as u64;
    let minus_one = number - 1;
    let twos = minus_one.trailing_zeros();
    let odd = minus_one >> twos;
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].iter().all(|&base| {
        let root = (0..=odd.ilog2()).rev().fold(1, |power, bit| {
            let square = mul(power, power);
            if odd >> bit & 1 == 1 { mul(square, base) } else { square }
        });
        let mut squares = std::iter::successors(Some(root), |&x| Some(mul(x, x))).take(twos as usize);
        base % number == 0 || root == 1 || squares.any(|x| x == minus_one)
    })
}
