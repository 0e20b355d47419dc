//! Calls of Macaulay2's own functions, and what becomes of those that we do not evaluate.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::value::Value;
use crate::Int;
use crate::text::read::script::{Candidate, Listing, Matrix, Origin, Outcome, Stop};

pub const BASES: [&str; 2] = ["gb", "groebnerBasis"];
/// They can change anything.
pub const OPAQUE: [&str; 6] = ["load", "needs", "input", "value", "installMethod", "erase"];
/// They change no value, and need no remark.
const HARMLESS: [&str; 7] = ["needsPackage", "loadPackage", "print", "assert", "setRandomSeed", "debug", "printerr"];
/// The options of a basis computation that do not truncate it.
const STRATEGIES: [&str; 8] =
    ["Strategy", "Algorithm", "ChangeMatrix", "Syzygies", "SyzygyRows", "Hilbert", "MaxReductionCount", "GBDegrees"];

/// Whether a function that we do not evaluate may return a new ring, whose variables then take the names of others.
fn makes_ring(name: &str, arguments: &[Value<'_>]) -> bool {
    let of_ring =
        ["trim", "prune", "minimalPresentation", "minPres", "integralClosure", "tensor", "frac", "toField", "GF"];
    let is_ring = |value: &Value<'_>| {
        matches!(value, Value::Ring(_)) || matches!(value, Value::Unknown(unknown) if unknown.origin == Origin::Ring)
    };
    let is_named_so = ["Ring", "Algebra", "makeW"].iter().any(|part| name.contains(part)) && !name.starts_with("is");
    is_named_so || (arguments.iter().any(is_ring) && (of_ring.contains(&name) || ["first", "last"].contains(&name)))
}

impl<'a> Interpreter<'a> {
    /// Why a call has no value. What the functions among its `arguments` could change is forgotten.
    pub fn not_evaluated(&mut self, name: &str, head: &[Value<'a>], arguments: &[Value<'a>]) -> Outcome<Stop> {
        let mut leaves = head.to_vec();
        arguments.iter().try_for_each(|argument| argument.leaves(&mut leaves, &mut self.work))?;
        let has =
            |origin| leaves.iter().any(|value| matches!(value, Value::Unknown(unknown) if unknown.origin == origin));
        let origin = match name {
            _ if makes_ring(name, arguments) => Origin::Ring,
            _ if has(Origin::Result) || leaves.iter().any(|value| matches!(value, Value::Ideal(_))) => Origin::Result,
            "ideal" | "minors" | "pfaffians" => Origin::Ideal,
            _ => Origin::Other,
        };
        let stop = match leaves.iter().find(|value| matches!(value, Value::Unknown(_))) {
            Some(unknown) => unknown.misfit("", &self.work),
            _ if name.contains("random") => self
                .work
                .unknown(format!("`{name:.40}` makes random choices, which we cannot repeat"))
                .help("write the chosen values out"),
            _ => {
                let types = Vec::from_iter(arguments.iter().take(6).map(Value::type_name)).join(", ");
                let stop = self.work.unknown(format!("we do not evaluate the function `{name:.40}({types})`"));
                stop.help("write its value out, as Macaulay2's toString prints it")
            }
        };
        let unknown = stop.with_origin(origin).into_unknown()?;
        self.forget_calls(&leaves, &unknown)?;
        if name == "use" {
            self.forget_variables(&unknown)?;
        }
        self.choice.has_passed_over = true;
        Ok(Stop::Unknown(unknown))
    }

    /// It may call the script's functions again, so it counts as nesting.
    pub fn call(&mut self, name: &str, argument: &Value<'a>) -> Outcome<Value<'a>> {
        self.work.enter()?;
        let outcome = self.dispatch(name, argument);
        self.work.leave();
        outcome
    }

    fn dispatch(&mut self, name: &str, argument: &Value<'a>) -> Outcome<Value<'a>> {
        let arguments = argument.arguments();
        self.work.step(64 + arguments.len())?;
        if BASES.contains(&name) && !arguments.is_empty() {
            return self.basis(name, arguments);
        } else if HARMLESS.contains(&name) {
            return Ok(Value::Null);
        } else if OPAQUE.contains(&name) || name == "error" {
            let stop = self.work.invalid(format!("we do not evaluate `{name}`, which could change the problem"));
            return Err(stop.help("write out what it does"));
        }
        // Lists may hold what we do not know.
        if let Some(value) = self.of_lists(name, argument)? {
            return Ok(value);
        }
        // How something is computed does not change it.
        let is_strategy =
            |value: &Value<'_>| value.option().is_some_and(|option| option.0.symbol() == Some("Strategy"));
        let arguments = &arguments[..arguments.len() - usize::from(arguments.last().is_some_and(is_strategy))];
        if !arguments.iter().any(|value| matches!(value, Value::Unknown(_))) {
            for family in [
                Self::of_tables,
                Self::of_rings,
                Self::of_integers,
                Self::of_polynomials,
                Self::of_matrices,
                Self::of_ideals,
            ] {
                if let Some(value) = family(self, name, arguments)? {
                    return Ok(value);
                }
            }
        }
        Err(self.not_evaluated(name, &[], arguments)?)
    }

    /// Notes the problem. The result generates the same, and is not known further.
    fn basis(&mut self, function: &str, arguments: &[Value<'a>]) -> Outcome<Value<'a>> {
        let call = self.work.span.clone();
        let mut generators = match &arguments[0] {
            Value::Ideal(matrix) | Value::Matrix(matrix) | Value::Module(matrix) => Ok(matrix.clone()),
            other => Err(other.misfit("an ideal, a matrix or its image", &self.work).into_unknown()?),
        };
        for option in &arguments[1..] {
            let key = option.option().and_then(|option| option.0.symbol()).unwrap_or("with this argument");
            if !STRATEGIES.contains(&key) {
                let stop = self
                    .work
                    .unknown(format!("the option {key:.40} may truncate the basis, and we compute whole ones"));
                generators = Err(stop.help("leave it out").into_unknown()?);
            }
        }
        let written = &self.source.text()[self.argument.clone()];
        let name = written.strip_prefix("gens ").unwrap_or(written).trim();
        self.work.step(name.len())?;
        let span = self.globals.get(name).map_or(&self.argument, |known| &known.1).clone();
        let is_module = generators.as_ref().is_ok_and(|matrix| matrix.rows != 1);
        let candidate =
            Candidate { name: name.to_owned(), span, generators: generators.clone(), is_module, is_relation: false };
        self.choice.has_passed_over = true;
        if self.choice.hand(candidate, call) {
            return Err(Stop::Done);
        }
        let generators = generators.map_err(|unknown| Stop::Unknown(unknown).with_origin(Origin::Result))?;
        self.work.spend(generators.entries.len())?;
        let basis = Rc::new(Matrix::clone(&generators).listed(Listing::Generating));
        Ok(if function == "gb" { Value::Module(basis) } else { Value::Matrix(basis) })
    }

    fn of_integers(&mut self, name: &str, arguments: &[Value<'a>]) -> Outcome<Option<Value<'a>>> {
        let work = &mut self.work;
        let values = if let [Value::List(_, values, _)] = arguments { values } else { arguments };
        let integers = Option::<Vec<&Int>>::from_iter(
            values.iter().map(|value| if let Value::Int(n) = value { Some(n) } else { None }),
        );
        let integers = integers.unwrap_or_default();
        work.spend(values.len())?;
        work.spend_terms(integers.len(), 0, integers.iter().map(|n| n.bits()).max().unwrap_or(0))?;
        Ok(Some(match (name, &integers[..]) {
            ("abs", [n]) => Value::Int(n.abs()),
            ("floor" | "ceiling", [_]) => values[0].clone(),
            ("even" | "odd", [n]) => Value::Truth((n.residue(2) == 0) == (name == "even")),
            ("gcd", [_, ..]) => Value::Int(integers.iter().fold(Int::ZERO, |common, n| common.gcd(n))),
            ("min", [first, rest @ ..]) => Value::Int(rest.iter().fold(*first, |least, n| least.min(n)).clone()),
            ("max", [first, rest @ ..]) => Value::Int(rest.iter().fold(*first, |most, n| most.max(n)).clone()),
            ("binomial", [_, k]) if k.signum() < 0 => Value::int(0),
            ("binomial", [n, _]) => Value::Int(work.falling(n, values[1].count(work)?, true)?),
            ("nextPrime", [n]) if n.bits() < 62 => {
                work.spend(1 << 16)?;
                Value::Int(
                    (n.to_i64().unwrap_or(2).max(2)..).map(Int::from).find(Int::is_probable_prime).unwrap_or_default(),
                )
            }
            ("toString", [n]) if n.bits() < 64 && matches!(arguments, [Value::Int(_)]) => {
                Value::Text(n.to_string().into())
            }
            _ => match (name, arguments) {
                ("floor" | "ceiling", [Value::Element(f)])
                    if f.ring.width() == 0 && f.ring.characteristic().is_zero() =>
                {
                    let number = f.written_number().unwrap_or_default();
                    let (floor, _) = work.divide(number.numerator(), number.denominator(), true)?;
                    Value::Int(floor + Int::from(i32::from(name == "ceiling" && !number.denominator().is_one())))
                }
                ("getSymbol", [Value::Text(name)])
                    if name.chars().all(char::is_alphanumeric) && name.starts_with(char::is_alphabetic) =>
                {
                    Value::Symbol(name.clone())
                }
                _ => return Ok(None),
            },
        }))
    }
}
