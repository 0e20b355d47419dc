//! The `example` command.

use std::process::ExitCode;

use zariski_algebra::git::examples;

use crate::failure::Failure;
use crate::formats::write_declarations;
use crate::terminal::answer;

const LIST: &str = "\
square            a quadric whose degrees are the corners of a square, with the dihedral group
m05               the Cox ring of M0,5-bar, with S5
m06               the boundary divisors in the Cox ring of M0,6-bar, with S6; use --moving-cone
grassmannian-2-N  the cone over the Grassmannian G(2,N) with its torus and SN, for N from 3 to 16
del-pezzo-D       the Cox ring of a del Pezzo surface of degree D from 3 to 6, with its Weyl group
";

pub fn show(name: Option<&str>) -> Result<ExitCode, Failure> {
    let Some(name) = name else { return answer(LIST).map(|()| ExitCode::SUCCESS) };
    let numbered = |prefixes: &[&str]| prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)?.parse().ok());
    let example = match (name, numbered(&["grassmannian-2-"]), numbered(&["del-pezzo-", "delpezzo-", "dp"])) {
        ("square", ..) => examples::square(),
        ("m05", ..) => examples::del_pezzo(4),
        ("m06", ..) => examples::m06(),
        (_, Some(n @ 3..=16), _) => examples::grassmannian(n),
        (_, _, Some(degree @ 3..=6)) => examples::del_pezzo(9 - degree),
        _ => return Err(Failure::input(format!("there is no example {name:?}")).help("`zariski example` lists them")),
    }?;
    let declarations = write_declarations(&example.names, &example.ideal, &example.grading, &example.symmetry);
    answer(&format!("// zariski example {name}\n{declarations}"))?;
    Ok(ExitCode::SUCCESS)
}
