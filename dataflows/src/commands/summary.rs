//! The summary of an answer, as JSON.

use serde_json::{Map, Value, json};
use zariski_algebra::Int;

/// The counts of an answer, under the keys that `--json` prints.
pub type Summary = Map<String, Value>;

/// A JSON number of any size.
pub fn number(value: &Int) -> Value {
    value.to_string().parse().expect("an integer is JSON")
}

/// Reads what [`number`] wrote.
pub fn integer(value: &Value) -> Option<Int> {
    Int::parse(value.as_number()?.as_str(), 10)
}

/// The value of `key`, unless it is missing or negative, as the dimension of an empty set is.
pub fn count(summary: &Summary, key: &str) -> Option<usize> {
    summary.get(key)?.as_u64()?.try_into().ok()
}

pub fn list<T>(value: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    value.as_array()?.iter().map(read).collect()
}

/// A summary of those keys that have a value.
pub fn keys<const N: usize>(keys: [(&str, Option<Value>); N]) -> Summary {
    keys.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect()
}

pub fn status(is_complete: bool) -> Value {
    json!(if is_complete { "complete" } else { "incomplete" })
}

/// The keys for how certain a basis is, or what follows from one.
pub fn certainty(characteristic: &Int, by_chance: bool) -> Summary {
    let chance = match characteristic.is_zero() {
        true => "lifted from random primes and confirmed modulo one more",
        false => "random row combinations, with an error probability below 2^-60",
    };
    keys([
        ("proof", Some(json!(if by_chance { "probabilistic" } else { "exact" }))),
        ("proof_note", by_chance.then(|| format!("{chance}; --certify gives a proof").into())),
    ])
}
