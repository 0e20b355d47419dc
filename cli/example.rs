//! The `example` command.

use std::ops::Range;
use std::process::ExitCode;

use zariski_algebra::f4::systems;
use zariski_algebra::git::examples;
use zariski_algebra::polynomial::{Order, Polynomial};
use zariski_algebra::{Int, Rational, smooth};

use crate::failure::Failure;
use crate::formats::{write_declarations, write_ideal, write_ring};
use crate::terminal::answer;

const LIST: &str = "\
square            a quadric whose degrees are the corners of a square, with the dihedral group
m05               the Cox ring of M0,5-bar, with S5
m06               the boundary divisors in the Cox ring of M0,6-bar, with S6; use --moving-cone
grassmannian-2-N  the cone over the Grassmannian G(2,N) with its torus and SN, for N from 3 to 16
del-pezzo-D       the Cox ring of a del Pezzo surface of degree D from 3 to 6, with its Weyl group
katsura-N, cyclic-N, eco-N, noon-N, reimer-N, quadrics-N
                  systems for gb over the rationals, for N from 2 to 40; add -pP for the field with P elements
veronese-N        projective N-space under all quadrics, for N from 1 to 5; for smooth --projective; takes -pP
godeaux, godeaux-node
                  a Godeaux surface in P^13, and one with a node; for smooth --projective; take -pP
";

/// The declarations of a benchmark system, from a name such as `katsura-9` or `cyclic-7-p32003`.
fn system(name: &str) -> Option<String> {
    let (name, prime) = name.split_once("-p").map_or((name, None), |(name, prime)| (name, Some(prime)));
    let characteristic = prime.map_or(Some(Int::ZERO), |prime| Int::parse(prime, 10).filter(Int::is_probable_prime))?;
    let (family, n) = name.split_once('-').unwrap_or((name, ""));
    let variety = match (family, n, n.parse()) {
        ("godeaux", "" | "node", _) => smooth::examples::godeaux(n == "node", &characteristic).ok(),
        ("veronese", _, Ok(n @ 1..=5)) => smooth::examples::veronese(n, &characteristic).ok(),
        _ => None,
    };
    if let Some(variety) = variety {
        return Some(declare(&characteristic, 0..variety.variables, &variety.generators));
    }
    let n = n.parse().ok().filter(|n| (2..=40).contains(n))?;
    let (generators, first) = match family {
        "katsura" => (systems::katsura(n), 0),
        "cyclic" => (systems::cyclic(n), 1),
        "eco" => (systems::eco(n), 1),
        "noon" => (systems::noon(n), 1),
        "reimer" => (systems::reimer(n), 1),
        "quadrics" => (systems::quadrics(n), 1),
        _ => return None,
    };
    Some(declare(&characteristic, first..n + 1, &generators))
}

fn declare(characteristic: &Int, indices: Range<usize>, generators: &[Polynomial<Rational>]) -> String {
    let names: Vec<String> = indices.map(|i| format!("x{i}")).collect();
    format!("{}\n{}", write_ring(characteristic, &names, &Order::Grevlex), write_ideal(&names, generators))
}

pub fn show(name: Option<&str>) -> Result<ExitCode, Failure> {
    let Some(name) = name else { return answer(LIST).map(|()| ExitCode::SUCCESS) };
    if let Some(declarations) = system(name) {
        return answer(&format!("// zariski example {name}\n{declarations}")).map(|()| ExitCode::SUCCESS);
    }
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
