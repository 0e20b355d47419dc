//! The rows that a matrix is to have.

use crate::f4::input::algebra::Multiplication;
use crate::f4::packed::batch::Members;
use crate::groebner::pairs::Pair;
use crate::polynomial::Order;

/// What a matrix is to hold. A multiple is given by its member and its leading monomial.
#[derive(Clone, Default)]
pub struct Request {
    /// To be reduced.
    pub rows: Vec<(usize, Vec<u32>)>,
    /// To be reduced too: right multiples in a two-sided ideal.
    pub opposite: Vec<(usize, Vec<u32>)>,
    /// With distinct leading monomials.
    pub pivots: Vec<(usize, Vec<u32>)>,
    /// The members from which all other pivots are made, the preferred ones first.
    pub reducers: Vec<usize>,
    /// A matrix with more columns is given up, as if cancelled.
    pub max_columns: Option<usize>,
    pub multiplication: Multiplication,
}

/// The halves of `pairs` of the members from `first` on, and some whole members. For each least common multiple, the
/// shortest half serves as its pivot. Rows ascend.
pub fn request(members: &Members, first: usize, pairs: &[Pair], whole: &[usize], order: &Order) -> Request {
    let mut halves: Vec<(&Vec<u32>, usize, usize)> = Vec::new();
    for pair in pairs {
        halves.extend([pair.first, pair.second].map(|i| (&pair.lcm, members.shape(first + i).length, first + i)));
    }
    halves.sort_unstable_by(|a, b| order.compare(a.0, b.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    halves.dedup_by_key(|half| (half.0, half.2));
    let mut request = Request::default();
    for alike in halves.chunk_by(|a, b| a.0 == b.0) {
        request.pivots.push((alike[0].2, alike[0].0.clone()));
        request.rows.extend(alike[1..].iter().map(|half| (half.2, half.0.clone())));
    }
    request.rows.extend(whole.iter().map(|&member| (member, members.shape(member).lead.clone())));
    request.rows.sort_by(|a, b| order.compare(&a.1, &b.1));
    request
}
