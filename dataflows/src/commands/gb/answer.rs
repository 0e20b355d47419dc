//! A basis or a comprehensive system as a caller gets it, and the keys that both summaries have.

use std::fmt;

use serde_json::json;
use zariski_algebra::Int;

use crate::commands::summary::{Summary, count, integer, keys, number};

/// A reduced Gröbner basis, or the branches of a comprehensive system. It prints as a `.txt` file of results does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The basis, by ascending leading monomial. The terms of a vector have a factor `gen(i)`. It is empty if all
    /// branches were asked for.
    pub polynomials: Vec<String>,
    /// If they were wanted: for each of those, its coefficients in terms of the generators.
    pub lifts: Option<Vec<Vec<String>>>,
    /// In a ring with parameters: all branches, or the one that has the generic or the given values.
    pub branches: Vec<Branch>,
    /// The dimension of the quotient, unless that is zero or all branches were asked for.
    pub dimension: Option<usize>,
    /// If that is 0, the dimension of the quotient as a vector space.
    pub degree: Option<Int>,
    /// Whether it is proved, and does not rest on random choices.
    pub is_exact: bool,
    /// All keys, such as the `order` of the basis that has won a race.
    pub summary: Summary,
}

/// A case of the parameters, with polynomials that are a Gröbner basis for all its values. It prints as one line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// Each of these vanishes.
    pub zero: Vec<String>,
    /// None of these does.
    pub nonzero: Vec<String>,
    /// If there are any, one of these does not.
    pub not_all_zero: Vec<String>,
    /// The basis.
    pub basis: Vec<String>,
    pub(super) line: String,
}

impl Answer {
    pub(super) fn new(polynomials: Vec<String>, summary: Summary) -> Answer {
        Answer {
            polynomials,
            lifts: None,
            branches: Vec::new(),
            dimension: count(&summary, "dimension"),
            degree: summary.get("degree").and_then(integer),
            is_exact: summary["proof"] == "exact",
            summary,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.summary.contains_key("branches") {
            return self.branches.iter().try_for_each(|branch| writeln!(formatter, "{branch}"));
        }
        for (place, f) in self.polynomials.iter().enumerate() {
            match self.lifts.as_ref().and_then(|lifts| lifts.get(place)) {
                Some(lift) => writeln!(formatter, "{f}, {}", lift.join(", ")),
                None => writeln!(formatter, "{f}"),
            }?;
        }
        Ok(())
    }
}

impl fmt::Display for Branch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.line.trim_end())
    }
}

/// The keys for the size of a quotient.
pub fn quotient(size: Option<(usize, Int)>) -> Summary {
    keys([
        ("dimension", Some(size.as_ref().map_or(json!(-1), |size| size.0.into()))),
        ("degree", size.filter(|size| size.0 == 0).map(|size| number(&size.1))),
    ])
}
