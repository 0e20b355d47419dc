//! Which polynomials of a paste are its problem, and in which ring.

use super::environment::{Environment, OrderName, Polynomials, Request, Ring, Shape, Value};
use crate::Int;
use crate::polynomial::Order;
use crate::text::declared::{Declared, DeclaredRing};
use crate::text::error::Error;
use crate::text::read::formulas::Generator;
use crate::text::source::Source;
use crate::text::table::Table;

/// The most variables that a note lists.
const MAX_LISTED: usize = 12;

/// One list in parentheses is none, since it may be a cycle.
fn table(source: &Source, value: &Polynomials) -> Option<Table> {
    let width = match value.shape {
        Shape::Rows(width) => width,
        Shape::List if !source.text()[value.span.clone()].starts_with('(') => value.items.len(),
        _ => 0,
    };
    let row = |row: &[Generator]| row.iter().map(|item| item.polynomial.as_number()).collect::<Option<Vec<_>>>();
    let rows = value.items.chunks(width.max(1)).map(row).collect::<Option<Vec<_>>>().filter(|_| width > 0)?;
    let row_spans = value.items.chunks(width).map(|row| row[0].span.clone()).collect();
    Some(Table { rows, row_spans, span: value.span.clone(), ..Table::default() })
}

impl Environment<'_> {
    /// The named polynomials and lists, in the order of the text, and whether each was used.
    fn named(&self) -> Vec<(&str, &Polynomials, bool)> {
        let values = self.bindings.iter().filter_map(|(name, binding)| match &binding.value {
            Value::Polynomials(value) => Some((&**name, value, binding.is_used)),
            _ => None,
        });
        let mut named = Vec::from_iter(values);
        named.sort_unstable_by_key(|(name, value, _)| (value.span.start, *name));
        named
    }

    /// The problem if no computation has it, and what to call it.
    fn choice(&mut self) -> Result<Option<(Polynomials, String)>, Error> {
        let end = self.source.end();
        let is_system = |value: Option<&Value>| match value {
            Some(Value::Polynomials(value)) => value.shape != Shape::Single,
            other => matches!(other, Some(Value::Unknown(_))),
        };
        if let Some(name) = self.wanted.clone().or_else(|| is_system(self.peek("I")).then(|| "I".to_owned())) {
            return match self.look_up(&name, &end)? {
                Some(Value::Polynomials(value)) => Ok(Some((value, name))),
                _ => Err(self.error(&end, format!("{} has no polynomials called {name}", self.source.name()))),
            };
        }
        // A list of variables or of numbers serves something else.
        let is_candidate =
            |value: &Polynomials| value.shape == Shape::Ideal || (value.as_symbols().is_none() && !value.are_numbers());
        let named = self.named().into_iter().filter(|(_, value, is_used)| !is_used && is_candidate(value));
        let unnamed = self.unnamed.iter().filter(|value| value.shape == Shape::Single || !value.are_numbers());
        let all = named.map(|(name, value, _)| (Some(name), value)).chain(unnamed.map(|value| (None, value)));
        let (mut singles, lists): (Vec<_>, Vec<_>) = all.partition(|candidate| candidate.1.shape == Shape::Single);
        singles.sort_by_key(|single| single.1.span.start);
        let stray = singles.iter().find(|single| single.0.is_none());
        match (&lists[..], stray) {
            ([(name, list)], None) => Ok(Some(((*list).clone(), name.unwrap_or("the list").to_owned()))),
            ([], _) => {
                let singles = Vec::from_iter(singles.into_iter().map(|single| single.1.clone()));
                let Some(span) = singles.first().map(|first| first.span.clone()) else { return Ok(None) };
                let items =
                    singles.iter().map(|single| self.copies(single, &single.span)).collect::<Result<Vec<_>, _>>()?;
                Ok(Some((self.polynomials(items.concat(), Shape::List, &span), "the list".to_owned())))
            }
            ([_, (_, other), ..], _) | (_, Some((_, other))) => Err(self
                .error(
                    &other.span,
                    "there are several lists of polynomials, and none is called I or handed to a computation",
                )
                .help("keep one, or choose one by --name")),
        }
    }

    /// The symbols that occur: the declared ones in their order, and then the others as they appear.
    fn occurring(&self, system: &Polynomials) -> Vec<usize> {
        let mut occurs = vec![false; self.symbols.names.len()];
        let written = system.items.iter().flat_map(|item| &item.terms).flat_map(|term| &term.1).map(|power| power.0);
        system
            .items
            .iter()
            .flat_map(|item| item.polynomial.symbols())
            .chain(written)
            .for_each(|symbol| occurs[symbol] = true);
        let all = self.declared.iter().copied().chain(0..occurs.len());
        all.filter(|&symbol| std::mem::take(&mut occurs[symbol])).collect()
    }

    /// The ring of a system that has none.
    fn inferred_ring(&mut self, system: &Polynomials, request: Option<&Request>) -> Result<Ring, Error> {
        let mut ring = Ring::prime_field(Int::ZERO, &system.span);
        if let Some(given) = &self.given {
            ring.variables.clone_from(given);
            return self.refuse_scientific().map(|()| ring);
        }
        let mut others = self.occurring(system);
        ring.variables = request.map_or(Vec::new(), |request| request.variables.clone());
        others.retain(|symbol| !ring.variables.contains(symbol));
        self.refuse_doubtful(&others)?;
        if ring.variables.is_empty() || request.is_some_and(|request| request.has_more_variables) {
            ring.variables.append(&mut others);
        }
        Ok(Ring { parameters: others, ..ring })
    }

    fn ring_of(&mut self, system: &Polynomials, request: Option<&Request>) -> Result<Ring, Error> {
        let mut ring = match system.ring.as_ref().or(self.ring.as_ref()) {
            Some(ring) => Ring::clone(ring),
            None => self.inferred_ring(system, request)?,
        };
        let Some(request) = request else { return Ok(ring) };
        let sorted = |symbols: &[usize]| Vec::from_iter(std::collections::BTreeSet::from_iter(symbols.iter().copied()));
        if sorted(&request.variables).len() < request.variables.len() {
            return Err(self.error(&request.span, "this call names a variable twice"));
        }
        if self.ring.is_some() && !request.variables.is_empty() {
            if sorted(&request.variables) != sorted(&ring.variables) {
                return Err(self.error(&request.span, "this call names other variables than its ring has"));
            }
            ring.variables.clone_from(&request.variables);
        }
        if matches!(request.order, Some(OrderName::Blocks(_))) && ring.variables != request.variables {
            return Err(self.error(&request.span, "the blocks of this order do not fit the --variables"));
        }
        if let Some(order) = request.order {
            ring.order = order.order(ring.variables.len());
        }
        if let Some(characteristic) = &request.characteristic {
            ring.characteristic = characteristic.clone();
            ring.span = request.span.clone();
        }
        Ok(ring)
    }

    fn description(&self, ring: &Ring) -> String {
        let list = |symbols: &[usize]| {
            let mut names = Vec::from_iter(symbols.iter().map(|&symbol| &*self.symbols.names[symbol]));
            if names.len() > MAX_LISTED {
                names.splice(MAX_LISTED - 2..names.len() - 1, ["…"]);
            }
            names.join(",")
        };
        let field = if ring.characteristic.is_zero() { "Q".to_owned() } else { format!("F{}", ring.characteristic) };
        let parameters =
            if ring.parameters.is_empty() { String::new() } else { format!("({})", list(&ring.parameters)) };
        let order = match ring.order {
            Order::Lex => "lex",
            Order::Grevlex => "grevlex",
            _ if ring.order == Order::deglex(ring.variables.len()) => "deglex",
            _ => "two blocks",
        };
        format!("{field}{parameters}[{}] with {order}", list(&ring.variables))
    }

    fn declared_ring(&mut self, ring: &Ring) -> Result<DeclaredRing, Error> {
        let named = |symbols: &[usize], order: Order| {
            let names = symbols.iter().map(|&symbol| self.symbols.names[symbol].clone()).collect();
            DeclaredRing::new(ring.characteristic.clone(), names, Ok(order))
                .map_err(|cause| self.error(&ring.span, cause))
        };
        let mut declared = named(&[&ring.variables[..], &ring.parameters].concat(), ring.order.clone())?;
        declared.context.parameters = ring.parameters.len();
        if !ring.relations.is_empty() {
            let parameters = named(&ring.parameters, Order::Grevlex)?;
            let relations =
                self.symbols.ideal(&parameters, &ring.relations, &ring.span, &mut self.arithmetic)?.generators;
            declared.field.relations =
                relations.into_iter().zip(ring.relations.iter().map(|f| f.span.clone())).collect();
        }
        Ok(declared)
    }

    /// The problem, with the matrices `Q` and `G`. Without a problem, the only matrix is a table.
    pub fn conclude(mut self) -> Result<Declared, Error> {
        let mut declared = Declared::default();
        let named = self.named();
        for (name, table) in named
            .iter()
            .filter(|named| ["Q", "G"].contains(&named.0))
            .filter_map(|named| Some((named.0, table(self.source, named.1)?)))
        {
            let matrix = if name == "G" { table.permutations(self.source, &[]) } else { table.integers(self.source) };
            declared.matrices.push((name.to_owned(), matrix?));
        }
        let mut tables = Vec::from_iter(
            named.iter().map(|named| named.1).chain(&self.unnamed).filter_map(|value| table(self.source, value)),
        );
        let request = self.request.take();
        let (system, name) = match &request {
            Some(request) => {
                let name = request.name.as_deref().unwrap_or("the list");
                (
                    request.system.clone(),
                    format!("{name}, which `{}` gets in line {}", request.function, self.line(&request.span)),
                )
            }
            None => match self.choice()? {
                Some(choice) => choice,
                None => {
                    declared.table = tables.pop().filter(|_| tables.is_empty());
                    return Ok(declared);
                }
            },
        };
        if system.shape == Shape::Nested
            || matches!(system.shape, Shape::Rows(width) if width > 1 && width < system.items.len())
        {
            return Err(self
                .error(&system.span, "this is a matrix or a list of lists")
                .help("write one list of polynomials"));
        }
        let ring = self.ring_of(&system, request.as_ref())?;
        if ring.variables.is_empty() {
            return Err(self
                .error(&system.span, "these polynomials have no variable")
                .help("name some, as in --variables x,y,z"));
        }
        let declared_ring = self.declared_ring(&ring)?;
        let ideal = self.symbols.ideal(&declared_ring, &system.items, &system.span, &mut self.arithmetic)?;
        declared.set_ideal("I", ideal);
        let count = system.items.len();
        let taken = format!(
            "took {name}: {count} polynomial{} in {}",
            if count == 1 { "" } else { "s" },
            self.description(&ring)
        );
        declared.notes.push([vec![taken], self.notes].concat().join("; "));
        Ok(declared)
    }
}
