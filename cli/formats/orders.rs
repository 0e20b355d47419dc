//! Singular's monomial orders, from their names and arguments.

use zariski_algebra::Int;
use zariski_algebra::f4::FreeModule;
use zariski_algebra::linear::Echelon;
use zariski_algebra::polynomial::{Block, Order};

use super::Span;

/// An order, or where and why it cannot serve a Gröbner basis. Fans do not need one, so the complaint waits.
pub type DeclaredOrder = Result<Order, (Span, String)>;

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
        ("ls" | "ds" | "Ds" | "ws" | "Ws", _) => {
            return Err(format!("{name} is a local order, and a Gröbner basis needs a global one"));
        }
        ("lp" | "dp" | "Dp", []) => remaining,
        ("lp" | "dp" | "Dp", &[size @ 1..=i32::MAX]) => size as usize,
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

/// In Singular's notation.
pub fn write_order(order: &Order) -> String {
    let list = |weights: &[i32]| weights.iter().map(i32::to_string).collect::<Vec<_>>().join(",");
    let write_block = |block: &Block| {
        let mut parts: Vec<String> = block.weights.iter().map(|weights| format!("a({})", list(weights))).collect();
        match (block.reverse, parts.last_mut()) {
            (true, Some(last)) => last.replace_range(..1, "wp"),
            _ => parts.extend((block.size > 0).then(|| format!("lp({})", block.size))),
        }
        parts
    };
    match order {
        Order::Lex => "lp".to_owned(),
        Order::Blocks(blocks) => format!("({})", blocks.iter().flat_map(write_block).collect::<Vec<_>>().join(",")),
        Order::Eliminate(count) => format!("(a({}),dp)", list(&vec![1; *count])),
        _ => "dp".to_owned(),
    }
}
