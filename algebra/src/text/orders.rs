//! Monomial orders, from their names and from Singular's blocks.

use super::source::Span;
use crate::Int;
use crate::f4::FreeModule;
use crate::linear::Echelon;
use crate::polynomial::{Block, Order};

/// A monomial order that needs no more than its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NamedOrder {
    /// Lexicographic.
    Lex,
    /// By degree, and then reverse lexicographic.
    Grevlex,
    /// By degree, and then lexicographic.
    Deglex,
    /// As the ring declares it.
    Ring,
}

impl NamedOrder {
    /// Each with its name, and then the other names that it has.
    pub(super) const NAMES: [(NamedOrder, &[&str]); 4] = [
        (NamedOrder::Lex, &["lex", "lp"]),
        (NamedOrder::Grevlex, &["grevlex", "dp", "degrevlex"]),
        (NamedOrder::Deglex, &["deglex", "Dp", "grlex"]),
        (NamedOrder::Ring, &["ring"]),
    ];

    /// The order called `lex`, `grevlex`, `deglex` or `ring`, or as in Singular.
    pub fn named(name: &str) -> Option<NamedOrder> {
        NamedOrder::NAMES.iter().find(|known| known.1.contains(&name)).map(|known| known.0)
    }

    /// `None` is the ring's own.
    pub(super) fn order(self, variables: usize) -> Option<Order> {
        match self {
            NamedOrder::Lex => Some(Order::Lex),
            NamedOrder::Grevlex => Some(Order::Grevlex),
            NamedOrder::Deglex => Some(Order::deglex(variables)),
            NamedOrder::Ring => None,
        }
    }
}

/// An order, or where and why it cannot serve a Gröbner basis. Fans do not need one, so the complaint waits.
pub type DeclaredOrder = Result<Order, (Span, String)>;

/// The names of Singular's blocks, whether or not we can compute in them.
pub const NAMES: [&str; 23] = [
    "lp", "rp", "ip", "dp", "Dp", "Ip", "wp", "Wp", "ls", "rs", "is", "ds", "Ds", "ws", "Ws", "M", "a", "aa", "am",
    "L", "s", "c", "C",
];

/// One block as written: `dp`, `lp(2)`, `wp(1,2)`.
pub struct Written<'a> {
    pub name: &'a str,
    pub arguments: Vec<Int>,
    pub span: Span,
}

fn block(written: &Written<'_>, remaining: usize) -> Result<Block, String> {
    let entries = written.arguments.iter().map(|entry| i32::try_from(entry.to_i64()?).ok()).collect::<Option<Vec<_>>>();
    let name = written.name;
    let entries = entries.ok_or("a weight must fit 32 bits")?;
    let size = match (name, &entries[..]) {
        ("ls" | "rs" | "is" | "ds" | "Ds" | "ws" | "Ws", _) => {
            return Err(format!("{name} is a local order, and a Gröbner basis needs a global one"));
        }
        ("lp" | "dp" | "Dp", []) => remaining,
        ("lp" | "dp" | "Dp", &[size @ 1..=i32::MAX]) => size as usize,
        ("rp" | "ip", []) if remaining <= 256 => remaining,
        ("rp" | "ip", &[size @ 1..=256]) => size as usize,
        ("wp" | "Wp", [_, ..]) => entries.len(),
        ("M", [_, ..]) => entries.len().isqrt(),
        ("a", _) if entries.len() <= remaining => 0,
        _ => return Err(format!("the order {name} is not supported with these arguments")),
    };
    if size > remaining {
        return Err("the order has more variables than the ring".into());
    }
    let weights = match name {
        "lp" => Vec::new(),
        "rp" | "ip" => (0..size).rev().map(|last| [vec![0; last], vec![1]].concat()).collect(),
        "dp" | "Dp" => vec![vec![1; size]],
        "M" if size * size != entries.len()
            || Echelon::new(written.arguments.chunks(size).map(<[Int]>::to_vec), size).rank() < size =>
        {
            return Err("the matrix of an order must be square and regular".into());
        }
        "M" => entries.chunks(size).map(<[i32]>::to_vec).collect(),
        _ => vec![entries],
    };
    Ok(Block { size, weights, reverse: ["dp", "wp"].contains(&name) })
}

pub fn order(written: &[Written<'_>], variables: usize) -> DeclaredOrder {
    let mut blocks = Vec::new();
    let mut remaining = variables;
    // The place of a module's components means nothing for an ideal.
    for written in written.iter().filter(|written| !["c", "C"].contains(&written.name)) {
        blocks.push(block(written, remaining).map_err(|cause| (written.span.clone(), cause))?);
        remaining -= blocks.last().map_or(0, |block| block.size);
    }
    let span = written.first().zip(written.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end);
    if remaining > 0 {
        return Err((span, "the order has fewer variables than the ring".into()));
    }
    let order = Order::of_blocks(blocks);
    if order.is_global(variables) {
        Ok(order)
    } else {
        Err((span, "this order is not global: some variable is less than 1".into()))
    }
}

/// How components are compared, unless that is between two blocks.
pub fn components(written: &[Written<'_>]) -> Option<FreeModule> {
    let Some(place) = written.iter().position(|written| ["c", "C"].contains(&written.name)) else {
        return Some(FreeModule::default());
    };
    let module = FreeModule { rank: 0, position_first: place == 0, descending: written[place].name == "c" };
    (place == 0 || place + 1 == written.len()).then_some(module)
}
