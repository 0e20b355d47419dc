//! Monomial orders.

use std::cmp::Ordering;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// A monomial order, in which earlier variables are greater unless weights say otherwise.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, then reverse lexicographic.
    Grevlex,
    /// By the degree in the first so many variables, then [`Order::Grevlex`]; it eliminates those variables.
    Eliminate(usize),
    /// Block by block. The sizes add up to the number of variables.
    Blocks(Arc<[Block]>),
    /// The same, where the variables of the last block are algebraic numbers, which count for no degree.
    #[doc(hidden)]
    Adjoined(Arc<[Block]>),
}

/// The order on some consecutive variables.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Block {
    /// The number of variables.
    pub size: usize,
    /// Weights that are compared in turn. They begin at the block's first variable, and may reach beyond it.
    pub weights: Vec<Vec<i32>>,
    /// Whether ties go to the smaller exponent of the last variable, rather than the greater one of the first.
    pub reverse: bool,
}

impl Block {
    pub(crate) fn weighted(weights: &[u32]) -> Block {
        Block {
            size: weights.len(),
            weights: vec![weights.iter().map(|&weight| weight as i32).collect()],
            reverse: true,
        }
    }
}

/// The weighted degree of a monomial with these exponents.
pub(crate) fn degree(weights: &[u32], exponents: &[u32]) -> u64 {
    weights.iter().zip(exponents).map(|(&weight, &e)| u64::from(weight) * u64::from(e)).sum()
}

impl Order {
    /// The order with these blocks, under its own name if it has one.
    pub fn of_blocks(blocks: Vec<Block>) -> Order {
        match &blocks[..] {
            [only] if only.reverse && only.weights == [vec![1; only.size]] => Order::Grevlex,
            _ if blocks.iter().all(|block| block.weights.is_empty() && !block.reverse) => Order::Lex,
            _ => Order::Blocks(blocks.into()),
        }
    }

    /// By degree, then lexicographic, on this many variables.
    pub fn deglex(variables: usize) -> Order {
        Order::of_blocks(vec![Block { size: variables, weights: vec![vec![1; variables]], reverse: false }])
    }

    /// By weighted degree, then reverse lexicographic. The weights are positive and below 2³¹.
    pub(crate) fn weighted(weights: &[u32]) -> Order {
        Order::of_blocks(vec![Block::weighted(weights)])
    }

    /// This order on so many `variables`, and then the lexicographic one on further algebraic `numbers`.
    pub(crate) fn adjoined(&self, variables: usize, numbers: usize) -> Order {
        if numbers == 0 {
            return self.clone();
        }
        let last = Block { size: numbers, weights: Vec::new(), reverse: false };
        Order::Adjoined([self.blocks(variables), vec![last]].concat().into())
    }

    /// This order on so many `variables`, and then grevlex on further `parameters`.
    pub(crate) fn before(&self, variables: usize, parameters: usize) -> Order {
        if parameters == 0 {
            return self.clone();
        }
        Order::of_blocks([self.blocks(variables), vec![Block::weighted(&vec![1; parameters])]].concat())
    }

    /// The order that is quickest for the same variables and numbers.
    pub(crate) fn quickest(&self, variables: usize) -> Order {
        let Order::Adjoined(blocks) = self else { return Order::Grevlex };
        let numbers = blocks[blocks.len() - 1].size;
        Order::Grevlex.adjoined(variables - numbers, numbers)
    }

    /// Whether every one of so many variables is greater than 1, as Gröbner bases need.
    pub fn is_global(&self, variables: usize) -> bool {
        let one = vec![0; variables + 1];
        (1..=variables).all(|variable| {
            let mut monomial = one.clone();
            monomial[0] = 1;
            monomial[variable] = 1;
            self.compare(&monomial, &one).is_gt()
        })
    }

    /// The weights that this order compares first, if they are positive but on algebraic numbers.
    pub(crate) fn grading(&self, variables: usize) -> Option<Vec<u32>> {
        match self {
            Order::Grevlex => Some(vec![1; variables]),
            Order::Blocks(blocks) => (blocks.first()?.weights.first())
                .filter(|weights| weights.len() == variables && weights.iter().all(|&weight| weight > 0))
                .map(|weights| weights.iter().map(|&weight| weight as u32).collect()),
            Order::Adjoined(blocks) => {
                let (numbers, others) = blocks.split_last()?;
                let weights = Order::Blocks(others.into()).grading(variables - numbers.size)?;
                Some([weights, vec![0; numbers.size]].concat())
            }
            _ => None,
        }
    }

    pub(crate) fn blocks(&self, variables: usize) -> Vec<Block> {
        let block = |weights, reverse| vec![Block { size: variables, weights, reverse }];
        match self {
            Order::Lex => block(Vec::new(), false),
            Order::Grevlex => block(vec![vec![1; variables]], true),
            Order::Eliminate(k) => block(vec![vec![1; *k], vec![1; variables]], true),
            Order::Blocks(blocks) | Order::Adjoined(blocks) => blocks.to_vec(),
        }
    }

    /// Weights that are compared in turn, and tell any two monomials apart.
    pub(crate) fn matrix(&self, variables: usize) -> Vec<Vec<i32>> {
        let mut rows = Vec::new();
        let mut first = 0;
        for block in self.blocks(variables) {
            let tie = |k: usize| {
                if block.reverse { [vec![0; block.size - 1 - k], vec![-1]] } else { [vec![0; k], vec![1]] }.concat()
            };
            for weights in block.weights.iter().cloned().chain((0..block.size).map(tie)) {
                rows.push([vec![0; first], weights, vec![0; variables]].concat()[..variables].to_vec());
            }
            first += block.size;
        }
        rows
    }

    /// With one more variable, the last: by degree, and then by this order on the others.
    pub(crate) fn homogenised(&self, variables: usize) -> Order {
        if *self == Order::Grevlex {
            return Order::Grevlex;
        }
        let mut blocks = self.blocks(variables);
        blocks[0].weights.insert(0, vec![1; variables + 1]);
        blocks.push(Block { size: 1, weights: Vec::new(), reverse: false });
        Order::Blocks(blocks.into())
    }

    /// Numbers that compare lexicographically as the monomials with these exponents do.
    pub(crate) fn rank(&self, exponents: &[u32]) -> Vec<i64> {
        self.ranks(exponents.len(), [exponents])
    }

    /// The same for many monomials, one after another.
    pub(crate) fn ranks<'a>(&self, variables: usize, monomials: impl IntoIterator<Item = &'a [u32]>) -> Vec<i64> {
        let blocks = self.blocks(variables);
        let mut ranks = Vec::new();
        for mut exponents in monomials {
            for block in &blocks {
                ranks.extend(block.weights.iter().map(|weights| weigh(weights, exponents)));
                let own = exponents.split_off(..block.size).unwrap_or_default().iter().map(|&e| i64::from(e));
                if block.reverse { ranks.extend(own.rev().map(|e| -e)) } else { ranks.extend(own) }
            }
        }
        ranks
    }

    /// Compares monomials that are written as their degree followed by their exponents.
    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let grevlex = || a[0].cmp(&b[0]).then_with(|| b.iter().rev().cmp(a.iter().rev()));
        match self {
            Order::Lex => a[1..].cmp(&b[1..]),
            Order::Grevlex => grevlex(),
            Order::Eliminate(k) => a[1..=*k].iter().sum::<u32>().cmp(&b[1..=*k].iter().sum()).then_with(grevlex),
            Order::Blocks(blocks) | Order::Adjoined(blocks) => compare_blocks(blocks, &a[1..], &b[1..]),
        }
    }
}

/// Degrees stay below 2³², so a weighted one fits.
fn weigh(weights: &[i32], exponents: &[u32]) -> i64 {
    weights.iter().zip(exponents).map(|(&w, &e)| i64::from(w) * i64::from(e)).sum()
}

fn compare_blocks(blocks: &[Block], mut a: &[u32], mut b: &[u32]) -> Ordering {
    for block in blocks {
        let weighted =
            block.weights.iter().map(|weights| weigh(weights, a).cmp(&weigh(weights, b))).find(|order| order.is_ne());
        let (x, after_x) = a.split_at(block.size);
        let (y, after_y) = b.split_at(block.size);
        let order =
            weighted.unwrap_or_else(|| if block.reverse { y.iter().rev().cmp(x.iter().rev()) } else { x.cmp(y) });
        if order.is_ne() {
            return order;
        }
        a = after_x;
        b = after_y;
    }
    Ordering::Equal
}
