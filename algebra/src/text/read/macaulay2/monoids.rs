//! The options of a polynomial ring: its degrees and its monomial order.

use super::value::{Bracket, Value};
use crate::cone::Cone;
use crate::linear::{Vector, dot, primitive};
use crate::polynomial::{Block, Order};
use crate::text::orders::DeclaredOrder;
use crate::text::read::script::{Outcome, Work};
use crate::{Cancel, Int};

/// The options that do not change the ring.
const HARMLESS: [&str; 4] = ["MonomialSize", "Variables", "VariableBaseName", "Constants"];

/// What the options of a ring say.
#[derive(Default)]
pub struct Monoid<'a> {
    /// One for each variable.
    pub degrees: Option<Vec<Vector>>,
    heft: Option<Vector>,
    weights: Vec<Value<'a>>,
    order: Vec<Value<'a>>,
    /// Whether the order says something of the components of a module.
    pub has_position: bool,
}

fn integers(value: &Value<'_>, work: &mut Work) -> Outcome<Vector> {
    let values = if let Value::List(..) = value { value.spliced(work)? } else { vec![value.clone()] };
    values.iter().map(|value| value.bounded(i32::MIN.into(), i32::MAX.into(), work).map(Int::from)).collect()
}

fn narrow(weights: &[Int]) -> Option<Vec<i32>> {
    weights.iter().map(|weight| i32::try_from(weight.to_i64()?).ok()).collect()
}

/// The form that Macaulay2 finds to be positive on all degrees, if there is one. The outer `None`: we cannot tell.
fn heft(degrees: &[Vector]) -> Option<Option<Vector>> {
    let rank = degrees.first()?.len();
    for sign in [1, -1] {
        if degrees.iter().all(|degree| degree.first().is_some_and(|first| first.signum() == sign)) {
            return Some(Some((0..rank).map(|place| Int::from(if place == 0 { sign } else { 0 })).collect()));
        }
    }
    let mut distinct = degrees.to_vec();
    distinct.sort();
    distinct.dedup();
    if rank <= 1 || distinct.iter().any(|degree| degree.iter().all(Int::is_zero)) {
        return Some(None);
    } else if distinct.len() > rank + 2 && (rank > 6 || distinct.len() > 24) || rank > 24 {
        return None;
    }
    // It is the sum of the facets' normals.
    let cone =
        Cone::from_generators(rank, &distinct, &Cancel::default()).ok().filter(|cone| cone.dimension() == rank)?;
    let facets = cone.facets();
    let sum = Vec::from_iter((0..rank).map(|place| facets.iter().fold(Int::ZERO, |sum, facet| &sum + &facet[place])));
    Some(distinct.iter().all(|degree| dot(degree, &sum).signum() > 0).then(|| primitive(sum)))
}

impl<'a> Monoid<'a> {
    pub fn read(options: &[Value<'a>], count: usize, work: &mut Work) -> Outcome<Monoid<'a>> {
        let mut monoid = Monoid::default();
        for (key, value) in options.iter().filter_map(Value::option) {
            match (key.symbol().unwrap_or_default(), value) {
                (_, Value::Unknown(unknown)) => return Err(unknown.into()),
                ("Degrees", _) => {
                    let degrees = value
                        .spliced(work)?
                        .iter()
                        .map(|degree| integers(degree, work))
                        .collect::<Outcome<Vec<_>>>()?;
                    if degrees.len() != count || degrees.iter().any(|degree| degree.len() != degrees[0].len()) {
                        return Err(
                            work.invalid(format!("Degrees needs {count} degrees of one length, one for each variable"))
                        );
                    }
                    monoid.degrees = Some(degrees);
                }
                ("Heft", _) => monoid.heft = Some(integers(value, work)?),
                ("Weights", Value::List(_, rows, _))
                    if matches!(rows.first(), Some(Value::List(Bracket::List, ..))) =>
                {
                    monoid.weights = rows.to_vec();
                }
                ("Weights", _) => monoid.weights = vec![value.clone()],
                ("MonomialOrder", _) => value.leaves(&mut monoid.order, work)?,
                ("Global", Value::Truth(_)) | ("Inverses" | "Local", Value::Truth(false)) => {}
                (key, _) if HARMLESS.contains(&key) => {}
                (key, _) => return Err(work.unknown(format!("we do not evaluate rings with the option {key:.40}"))),
            }
        }
        Ok(monoid)
    }

    /// The weights of GRevLex, if we can tell them.
    fn variable_weights(&self, count: usize, work: &mut Work) -> Outcome<Option<Vec<i32>>> {
        let Some(degrees) = &self.degrees else { return Ok(Some(vec![1; count])) };
        work.spend(if degrees.first().is_some_and(|degree| degree.len() > 1) { 1 << 23 } else { 0 })?;
        Ok(match self.heft.clone().map(Some).or_else(|| heft(degrees)) {
            Some(Some(heft)) => {
                let weights = narrow(&Vec::from_iter(degrees.iter().map(|degree| dot(degree, &heft))));
                weights.filter(|weights| heft.len() == degrees[0].len() && weights.iter().all(|&weight| weight > 0))
            }
            Some(None) => Some(vec![1; count]),
            None => None,
        })
    }

    /// A complaint about the order waits, since fans do not need one.
    pub fn order(&mut self, count: usize, work: &mut Work) -> Outcome<DeclaredOrder> {
        let span = work.span.clone();
        let Some(degrees) = self.variable_weights(count, work)? else {
            return Ok(Err((
                span,
                "we cannot tell which order Macaulay2 derives from these degrees; give its Heft".to_owned(),
            )));
        };
        let weighted = |weights: Vec<i32>| Block { size: 0, weights: vec![weights], reverse: false };
        let graded = |weights: Vec<i32>| Block { size: weights.len(), weights: vec![weights], reverse: true };
        work.spend((self.weights.len() + self.order.len() + count / 4) * count)?;
        let mut blocks = Vec::new();
        for row in &self.weights {
            blocks.push(weighted(narrow(&integers(row, work)?).unwrap_or_default()));
        }
        let mut rest = &degrees[..];
        for part in &self.order {
            let (name, argument) =
                part.option().map_or((part.symbol(), None), |(key, value)| (key.symbol(), Some(value)));
            let (name, argument) =
                if let Value::Int(_) = part { (Some("GRevLex"), Some(part)) } else { (name, argument) };
            let size = if let Some(size @ Value::Int(_)) = argument { size.count(work)? } else { rest.len() };
            let block = match (name.unwrap_or_default(), argument) {
                ("Position", _) => {
                    self.has_position = true;
                    continue;
                }
                ("MonomialSize", _) => continue,
                _ if size > rest.len() => {
                    return Ok(Err((span, "the order has more variables than the ring".to_owned())));
                }
                ("Weights", Some(weights)) => weighted(narrow(&integers(weights, work)?).unwrap_or_default()),
                ("GRevLex", Some(weights @ Value::List(..))) => {
                    graded(narrow(&integers(weights, work)?).unwrap_or_default())
                }
                ("GRevLex" | "GRevLexSmall" | "GRevLexTiny", _) => graded(rest[..size].to_vec()),
                ("Lex" | "LexSmall" | "LexTiny", _) => Block { size, weights: Vec::new(), reverse: false },
                ("GLex", None) => Block { size, weights: vec![vec![1; size]], reverse: false },
                ("Eliminate", Some(_)) => weighted(vec![1; size]),
                (name @ ("RevLex" | "GroupLex" | "GroupRevLex"), _) => {
                    return Ok(Err((span, format!("{name} is a local order, and a Gröbner basis needs a global one"))));
                }
                _ => return Err(part.misfit("a monomial order such as GRevLex or Lex", work)),
            };
            if block.weights.iter().any(|weights| weights.len() > rest.len()) {
                return Ok(Err((span, "the order has more variables than the ring".to_owned())));
            }
            rest = &rest[block.size..];
            blocks.extend((block.size > 0 || block.weights.iter().any(|weights| !weights.is_empty())).then_some(block));
        }
        blocks.extend((!rest.is_empty()).then(|| graded(rest.to_vec())));
        if blocks.iter().flat_map(|block| &block.weights).any(|weights| weights.len() > count) {
            return Ok(Err((span, "there are more Weights than variables".to_owned())));
        }
        let order = Order::of_blocks(blocks);
        Ok(if order.is_global(count) {
            Ok(order)
        } else {
            Err((span, "this order is not global: some variable is less than 1".to_owned()))
        })
    }
}
