//! Macaulay2's functions of lists.

use super::interpreter::Interpreter;
use super::value::{Bracket, Value, settled};
use crate::text::read::script::{Element, Outcome, Stop, subsets};

fn is_function(value: &Value<'_>) -> bool {
    matches!(value, Value::Function(..) | Value::Symbol(_) | Value::Map(_) | Value::List(Bracket::Curried, ..))
}

impl<'a> Interpreter<'a> {
    /// The items of a list, or the integers below a number.
    fn domain(&mut self, value: &Value<'a>) -> Outcome<Vec<Value<'a>>> {
        let Value::Int(_) = value else { return Ok(value.items(&mut self.work)?.to_vec()) };
        let count = value.count(&self.work)?;
        self.work.spend(16 * count).map(|()| (0..count).map(Value::int).collect())
    }

    fn images(&mut self, values: &[Value<'a>], function: &Value<'a>) -> Outcome<Vec<Value<'a>>> {
        self.work.enter()?;
        let images = values.iter().map(|value| self.apply(function, value)).collect();
        self.work.leave();
        images
    }

    pub fn apply_to_each(&mut self, list: &Value<'a>, function: &Value<'a>) -> Outcome<Value<'a>> {
        let values = self.domain(list)?;
        let images = self.images(&values, function)?;
        self.like(list, images)
    }

    /// With the brackets of `list`.
    fn like(&mut self, list: &Value<'a>, values: Vec<Value<'a>>) -> Outcome<Value<'a>> {
        let bracket = if let Value::List(bracket @ (Bracket::Sequence | Bracket::Array), ..) = list {
            *bracket
        } else {
            Bracket::List
        };
        Value::enclose(bracket, values, &mut self.work)
    }

    fn sequence(&mut self, values: &[&Value<'a>]) -> Outcome<Value<'a>> {
        Value::enclose(Bracket::Sequence, values.iter().copied().cloned().collect(), &mut self.work)
    }

    fn total(&mut self, is_sum: bool, values: &[Value<'a>]) -> Outcome<Value<'a>> {
        if values.iter().all(|value| matches!(value, Value::Int(_) | Value::Element(_))) {
            let row = self.row(values)?;
            return if is_sum { Element::sum } else { Element::product }(&row.ring, &row.entries, &mut self.work)
                .map(Value::element);
        }
        self.work.spend_terms(values.len(), 0, 0)?;
        values[1..]
            .iter()
            .try_fold(values[0].clone(), |all, value| self.operate(if is_sum { "+" } else { "*" }, &all, value))
    }

    /// `None` if we know no such function of such arguments.
    pub fn of_lists(&mut self, name: &str, argument: &Value<'a>) -> Outcome<Option<Value<'a>>> {
        let arguments = argument.arguments();
        let is_domain = |value: &Value<'_>| matches!(value, Value::List(..) | Value::Int(_));
        match arguments {
            [domains @ .., function]
                if is_function(function) && !domains.is_empty() && domains.iter().all(is_domain) =>
            {
                let outcome = self.with_function(name, domains, function);
                if let Err(Stop::Unknown(unknown)) = &outcome {
                    self.forget_calls(std::slice::from_ref(function), unknown)?;
                }
                if !matches!(outcome, Ok(None)) {
                    return outcome;
                }
            }
            [function, list @ Value::List(..)] if name == "fold" && is_function(function) => {
                let values = self.domain(list)?;
                let Some((first, rest)) = values.split_first() else { return Ok(None) };
                return rest
                    .iter()
                    .try_fold(first.clone(), |all, value| {
                        self.sequence(&[&all, value]).and_then(|pair| self.apply(function, &pair))
                    })
                    .map(Some);
            }
            _ => {}
        }
        match self.of_one_list(name, argument)? {
            None => self.rearranged(name, arguments),
            found => Ok(found),
        }
    }

    fn with_function(&mut self, name: &str, domains: &[Value<'a>], function: &Value<'a>) -> Outcome<Option<Value<'a>>> {
        let values = match (name, domains) {
            ("table", [rows, columns]) => {
                let columns = self.domain(columns)?;
                let mut table = Vec::new();
                for row in self.domain(rows)? {
                    let pairs =
                        columns.iter().map(|column| self.sequence(&[&row, column])).collect::<Outcome<Vec<_>>>()?;
                    table.push(Value::list(self.images(&pairs, function)?, &mut self.work)?);
                }
                return Value::list(table, &mut self.work).map(Some);
            }
            ("apply" | "scan" | "sum" | "product" | "select" | "all" | "any" | "positions" | "number", [domain]) => {
                self.domain(domain)?
            }
            ("apply" | "scan" | "sum" | "product", [Value::List(_, a, _), Value::List(_, b, _)])
                if a.len() == b.len() =>
            {
                a.iter().zip(b.iter()).map(|(a, b)| self.sequence(&[a, b])).collect::<Outcome<_>>()?
            }
            _ => return Ok(None),
        };
        let images = self.images(&values, function)?;
        match name {
            "apply" => self.like(&domains[0], images),
            "scan" => Ok(Value::Null),
            "sum" | "product" => settled(self.total(name == "sum", &images)),
            _ => settled(self.selection(name, &domains[0], values, &images)),
        }
        .map(Some)
    }

    fn selection(
        &mut self,
        name: &str,
        domain: &Value<'a>,
        values: Vec<Value<'a>>,
        images: &[Value<'a>],
    ) -> Outcome<Value<'a>> {
        let truths = images.iter().map(|image| self.is_true(image)).collect::<Outcome<Vec<_>>>()?;
        let places = Vec::from_iter((0..values.len()).filter(|&place| truths[place]));
        match name {
            "all" => Ok(Value::Truth(places.len() == values.len())),
            "any" => Ok(Value::Truth(!places.is_empty())),
            "number" => Ok(Value::int(places.len())),
            "positions" => Value::list(places.into_iter().map(Value::int), &mut self.work),
            _ => self.like(domain, places.iter().map(|&place| values[place].clone()).collect()),
        }
    }

    fn contains(&mut self, values: &[Value<'a>], wanted: &Value<'a>) -> Outcome<bool> {
        self.work.spend(values.len())?;
        values.iter().try_fold(false, |found, value| {
            Ok(found || (value.type_name() == wanted.type_name() && self.are_equal(value, wanted)?))
        })
    }

    fn of_one_list(&mut self, name: &str, list: &Value<'a>) -> Outcome<Option<Value<'a>>> {
        let Value::List(bracket, values, _) = list else { return Ok(None) };
        let is_proper = *bracket != Bracket::Sequence || !matches!(values.last(), Some(Value::Function(..)));
        self.work.spend(values.len())?;
        let rearranged = match name {
            "length" => return Ok(Some(Value::int(values.len()))),
            "first" | "last" => return Ok(if name == "first" { values.first() } else { values.last() }.cloned()),
            "toList" => return Value::list(values.to_vec(), &mut self.work).map(Some),
            "toSequence" => return Value::enclose(Bracket::Sequence, values.to_vec(), &mut self.work).map(Some),
            "sum" | "product" if is_proper => return self.total(name == "sum", values).map(Some),
            "splice" => list.spliced(&mut self.work)?,
            "reverse" => values.iter().rev().cloned().collect(),
            "flatten" => {
                let inner = |value: &'_ Value<'a>| match value {
                    Value::List(own, inner, _) if own == bracket => inner.to_vec(),
                    other => vec![other.clone()],
                };
                if let Some(Value::Unknown(unknown)) = values.iter().find(|value| matches!(value, Value::Unknown(_))) {
                    return Err(unknown.into());
                }
                self.work.spend(
                    values
                        .iter()
                        .map(|value| if let Value::List(_, inner, _) = value { 8 * inner.len() } else { 8 })
                        .sum(),
                )?;
                values.iter().flat_map(inner).collect()
            }
            "unique" => {
                let mut kept = Vec::new();
                for value in values.iter() {
                    if let Value::Unknown(unknown) = value {
                        return Err(unknown.into());
                    } else if !self.contains(&kept, value)? {
                        kept.push(value.clone());
                    }
                }
                kept
            }
            "sort" if *bracket == Bracket::List => {
                let mut sorted = Vec::<Value<'a>>::new();
                for value in values.iter() {
                    let mut place = sorted.len();
                    while place > 0 && self.compare(&sorted[place - 1], value)?.is_gt() {
                        place -= 1;
                    }
                    sorted.insert(place, value.clone());
                }
                sorted
            }
            "transpose" if *bracket == Bracket::List && !values.is_empty() => {
                let rows = values.iter().map(|row| row.items(&mut self.work)).collect::<Outcome<Vec<_>>>()?;
                if rows.iter().any(|row| row.len() != rows[0].len()) {
                    return Ok(None);
                }
                (0..rows[0].len())
                    .map(|j| Value::list(rows.iter().map(|row| row[j].clone()), &mut self.work))
                    .collect::<Outcome<_>>()?
            }
            _ => return Ok(None),
        };
        self.like(list, rearranged).map(Some)
    }

    fn rearranged(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let is_domain = |value: &Value<'_>| matches!(value, Value::List(..) | Value::Int(_));
        let (list, values) = match (name, arguments) {
            ("append", [list @ Value::List(_, values, _), last]) => {
                (list, [&values[..], std::slice::from_ref(last)].concat())
            }
            ("prepend", [first, list @ Value::List(_, values, _)]) => {
                (list, [std::slice::from_ref(first), values].concat())
            }
            ("join", [list @ Value::List(..), ..]) => {
                (list, arguments.iter().map(|list| list.items(&mut self.work)).collect::<Outcome<Vec<_>>>()?.concat())
            }
            ("member" | "isMember", [value, Value::List(_, values, _)]) if !matches!(value, Value::Unknown(_)) => {
                return self
                    .known(values)
                    .and_then(|()| self.contains(values, value))
                    .map(|found| Some(Value::Truth(found)));
            }
            ("delete", [value, list @ Value::List(_, values, _)]) if !matches!(value, Value::Unknown(_)) => {
                self.known(values)?;
                let mut kept = Vec::new();
                for other in values.iter() {
                    kept.extend((!self.contains(std::slice::from_ref(other), value)?).then(|| other.clone()));
                }
                (list, kept)
            }
            ("take" | "drop", [list @ Value::List(_, values, _), which]) => {
                let length = values.len() as i64;
                let bound = |value: &Value<'_>| value.bounded(i32::MIN.into(), i32::MAX.into(), &self.work);
                let places = match which {
                    Value::List(_, pair, _) if pair.len() == 2 => bound(&pair[0])?..bound(&pair[1])? + 1,
                    count if bound(count)? < 0 => length + bound(count)?..length,
                    count => 0..bound(count)?,
                };
                self.work.spend(values.len())?;
                let kept = (0..).zip(values.iter()).filter(|(place, _)| places.contains(place) == (name == "take"));
                (list, kept.map(|(_, value)| value.clone()).collect())
            }
            ("subsets", [set, size @ ..]) if is_domain(set) && size.len() < 2 => {
                let values = self.domain(set)?;
                let sizes = size
                    .first()
                    .map(|size| size.count(&self.work))
                    .transpose()?
                    .map_or(0..=values.len(), |size| size..=size);
                let mut all = sizes
                    .map(|size| subsets(values.len(), size, &mut self.work))
                    .collect::<Outcome<Vec<_>>>()?
                    .concat();
                all.sort_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
                return self.choices(&values, &all).map(Some);
            }
            ("permutations", [set]) if is_domain(set) => {
                let values = self.domain(set)?;
                let mut all = vec![Vec::new()];
                for _ in &values {
                    self.work.spend_terms(all.len() * values.len(), 2 * values.len(), 0)?;
                    let longer = |chosen: &Vec<usize>| {
                        Vec::from_iter(
                            (0..values.len())
                                .filter(|place| !chosen.contains(place))
                                .map(|place| [chosen, &[place][..]].concat()),
                        )
                    };
                    all = all.iter().flat_map(longer).collect();
                }
                return self.choices(&values, &all).map(Some);
            }
            _ => return Ok(None),
        };
        self.like(list, values).map(Some)
    }

    fn known(&mut self, values: &[Value<'a>]) -> Outcome<()> {
        self.work.spend(values.len())?;
        values
            .iter()
            .try_for_each(|value| if let Value::Unknown(unknown) = value { Err(unknown.into()) } else { Ok(()) })
    }

    fn choices(&mut self, values: &[Value<'a>], all: &[Vec<usize>]) -> Outcome<Value<'a>> {
        let lists =
            all.iter().map(|places| Value::list(places.iter().map(|&place| values[place].clone()), &mut self.work));
        Value::list(lists.collect::<Outcome<Vec<_>>>()?, &mut self.work)
    }
}
