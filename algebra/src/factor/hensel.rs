//! Lifts factors in one variable from a prime to its powers, along a tree of products, doubling the precision at a
//! step. See von zur Gathen and Gerhard, "Modern computer algebra".

use crate::field::{Field, LargeField, SmallField};
use crate::univariate::Univariate;
use crate::{Cancel, Error, Int};

type Cofactors = [Vec<Int>; 2];

/// A monic polynomial, with its two factors and the cofactors `s` and `t` for which `s·left + t·right = 1`.
struct Node {
    product: Vec<Int>,
    children: Option<Box<([Node; 2], Cofactors)>>,
}

/// Monic factors of a polynomial modulo a power of a prime.
pub struct Tree {
    root: Node,
    prime: Int,
    /// The exponent of the modulus of the factors.
    precision: usize,
    /// That of the cofactors, which are lifted only when they are needed.
    cofactor_precision: usize,
}

fn reduced(ring: &LargeField, f: &[Int]) -> Vec<Int> {
    Univariate(ring).trimmed(f.iter().map(|c| ring.integer(c)).collect())
}

/// A step from one modulus to a multiple that divides its square.
struct Step<'a> {
    old: Int,
    new: LargeField,
    /// Corrections are multiples of the old modulus, and so matter only modulo this.
    ratio: LargeField,
    cancel: &'a Cancel,
}

impl Step<'_> {
    /// The `u` and `v` of least degree for which `u·left + v·right` is the `error`.
    fn correct(&self, error: &[Int], factors: [&[Int]; 2], cofactors: &Cofactors) -> [Vec<Int>; 2] {
        let ring = Univariate(&self.ratio);
        let error: Vec<Int> = error.iter().map(|c| c / &self.old).collect();
        let [left, right] = factors.map(|f| reduced(&self.ratio, f));
        let t = reduced(&self.ratio, &cofactors[1]);
        let v = ring.divide(&ring.mul(&ring.divide(&error, &left).1, &t), &left).1;
        let u = ring.divide(&ring.sub(&error, &ring.mul(&v, &right)), &left).0;
        [u, v].map(|f| f.iter().map(|c| c * &self.old).collect())
    }

    fn lift_factors(&self, node: &mut Node, product: Vec<Int>) -> Result<(), Error> {
        self.cancel.check()?;
        let ring = Univariate(&self.new);
        if let Some(([left, right], cofactors)) = node.children.as_deref_mut() {
            let error = ring.sub(&product, &ring.mul(&left.product, &right.product));
            let [u, v] = self.correct(&error, [&left.product, &right.product], cofactors);
            self.lift_factors(left, ring.add(&left.product, &v))?;
            self.lift_factors(right, ring.add(&right.product, &u))?;
        }
        node.product = product;
        Ok(())
    }

    fn lift_cofactors(&self, node: &mut Node) -> Result<(), Error> {
        self.cancel.check()?;
        let ring = Univariate(&self.new);
        let Some((children, cofactors)) = node.children.as_deref_mut() else { return Ok(()) };
        let [a, b] = [0, 1].map(|i| ring.mul(&cofactors[i], &children[i].product));
        let error = ring.sub(&ring.sub(&[Int::ONE], &a), &b);
        let corrections = self.correct(&error, [&children[0].product, &children[1].product], cofactors);
        *cofactors = [0, 1].map(|i| ring.add(&cofactors[i], &corrections[i]));
        children.iter_mut().try_for_each(|child| self.lift_cofactors(child))
    }
}

impl Tree {
    /// The `factors` are monic and coprime.
    pub fn new(field: &SmallField, factors: &[Vec<u32>]) -> Tree {
        let ring = Univariate(field);
        let integers = |f: &[u32]| Vec::from_iter(f.iter().map(|&c| Int::from(c)));
        let leaf = |f: &Vec<u32>| (f.clone(), Node { product: integers(f), children: None });
        let mut nodes: Vec<(Vec<u32>, Node)> = factors.iter().map(leaf).collect();
        loop {
            nodes.sort_by_key(|node| std::cmp::Reverse(node.0.len()));
            let (f, left) = nodes.pop().expect("there is a factor");
            let Some((g, right)) = nodes.pop() else {
                return Tree { root: left, prime: field.prime.into(), precision: 1, cofactor_precision: 1 };
            };
            let t = ring.inverse(&ring.divide(&g, &f).1, &f).expect("the factors are coprime");
            let s = ring.divide(&ring.sub(&[1], &ring.mul(&t, &g)), &f).0;
            let product = ring.mul(&f, &g);
            let children = Some(Box::new(([left, right], [integers(&s), integers(&t)])));
            nodes.push((product.clone(), Node { product: integers(&product), children }));
        }
    }

    fn power(&self, exponent: usize) -> Int {
        Int::from_big(self.prime.with_big(|prime| prime.pow(exponent)))
    }

    pub fn modulus(&self) -> Int {
        self.power(self.precision)
    }

    /// Lifts the factors of `f` to this exponent.
    pub fn lift(&mut self, f: &[Int], precision: usize, cancel: &Cancel) -> Result<(), Error> {
        if precision <= self.precision {
            return Ok(());
        }
        self.lift(f, precision.div_ceil(2), cancel)?;
        let step = |old: usize, new: usize| Step {
            old: self.power(old),
            new: LargeField(self.power(new)),
            ratio: LargeField(self.power(new - old)),
            cancel,
        };
        let factors = step(self.precision, precision);
        if self.cofactor_precision < self.precision {
            step(self.cofactor_precision, self.precision).lift_cofactors(&mut self.root)?;
            self.cofactor_precision = self.precision;
        }
        factors.lift_factors(&mut self.root, Univariate(&factors.new).monic(&reduced(&factors.new, f)))?;
        self.precision = precision;
        Ok(())
    }

    /// The factors, always in the same order.
    pub fn factors(&self) -> Vec<&[Int]> {
        let mut factors = Vec::new();
        let mut pending = vec![&self.root];
        while let Some(node) = pending.pop() {
            match &node.children {
                Some(children) => pending.extend(&children.0),
                None => factors.push(&node.product[..]),
            }
        }
        factors
    }
}
