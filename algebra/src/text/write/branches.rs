//! The branches of a comprehensive Gröbner system as text, a line each.

use super::declarations::{fresh_name, singular_ring};
use super::format::{Format, json_list, texts};
use crate::parametric::Branch;
use crate::text::system::NamedSystem;

/// The polynomials of a branch's case, under the names `zero`, `nonzero` and `not_all_zero`.
pub fn conditions(names: &[String], branch: &Branch) -> [(&'static str, Vec<String>); 3] {
    let case = &branch.case;
    [("zero", &case.zero), ("nonzero", &case.nonzero), ("not_all_zero", &case.not_all_zero)]
        .map(|(key, list)| (key, texts(names, list)))
}

fn joined(list: &[String], empty: &str) -> String {
    if list.is_empty() { empty.to_owned() } else { list.join(", ") }
}

/// The file of a comprehensive system: its opening, and then a line for each branch.
pub struct BranchText {
    format: Format,
    names: Vec<String>,
    components: Vec<String>,
    opening: String,
}

impl BranchText {
    /// For branches in the ring of `input`. The format must [admit](Format::admits) that.
    pub fn new(format: Format, input: &NamedSystem) -> BranchText {
        let names = format.names(&input.names);
        let opening = match format {
            Format::Singular => {
                format!("{}list {};\n", singular_ring(input, &names, &input.system.order), fresh_name("L", &names))
            }
            _ => String::new(),
        };
        let components = input.names_with_components()[..input.module.rank].to_vec();
        BranchText { format, names, components, opening }
    }

    /// What comes before the lines.
    pub fn opening(&self) -> &str {
        &self.opening
    }

    /// The line of a branch. In Singular its case is the zeros of the first ideal without those of the second.
    pub fn line(&self, branch: &Branch) -> String {
        let basis = texts(&[&self.components[..], &self.names].concat(), &branch.basis);
        let conditions = conditions(&self.names, branch);
        let [(_, zero), (_, nonzero), (_, not_all_zero)] = &conditions;
        match self.format {
            Format::JsonLines => {
                let keys = conditions.iter().map(|(key, list)| format!("\"{key}\":{},", json_list(list)));
                format!("{{{}\"basis\":{}}}\n", String::from_iter(keys), json_list(&basis))
            }
            Format::Singular => {
                let factors: String = nonzero.iter().map(|f| format!("*({f})")).collect();
                let zero = joined(zero, "0");
                let holes = joined(not_all_zero, "1");
                let basis = joined(&basis, "0");
                let list = fresh_name("L", &self.names);
                format!("{list}[size({list})+1] = list(ideal({zero}), ideal({holes}){factors}, ideal({basis}));\n")
            }
            _ => {
                let relation =
                    |list: &[String], relation: &str| Vec::from_iter(list.iter().map(|f| format!("{f} {relation} 0")));
                let some = Some(relation(not_all_zero, "!=").join(" or ")).filter(|some| !some.is_empty());
                let all = [relation(zero, "="), relation(nonzero, "!="), Vec::from_iter(some)].concat();
                format!("{}: {}\n", joined(&all, "always"), joined(&basis, "0"))
            }
        }
    }
}
