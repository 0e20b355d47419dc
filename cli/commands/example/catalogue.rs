//! The generated inputs, by their names.

use std::ops::Range;

use zariski_algebra::f4::systems;
use zariski_algebra::git::examples::{self, Relations};
use zariski_algebra::polynomial::{Order, Polynomial};
use zariski_algebra::text::write;
use zariski_algebra::{Error, Int, Rational, fan, smooth};

use super::structures;

pub const LIST: &str = "\
square            a quadric whose degrees are the corners of a square, with the dihedral group
m05               the Cox ring of M0,5-bar, with S5
m06               the boundary divisors in the Cox ring of M0,6-bar, with S6; use --moving-cone
grassmannian-2-N  the cone over the Grassmannian G(2,N) with its torus and SN, for N from 3 to 16
grassmannian-K-N  the same for G(K,N), for K from 3 and N up to 8; for tropical
minors-K-MxN      the K by K minors of a generic M by N matrix, with SM x SN, for M and N from 2 to 6; for groebner-fan
cube-N            the vertices of the N-cube with its symmetries, for N from 2 to 7; for secondary-fan
simplices-MxN     the product of an M-simplex and an N-simplex, for M and N from 1 to 10; for secondary-fan
del-pezzo-D       the Cox ring of a del Pezzo surface of degree D from 2 to 6, with its Weyl group
cox-KIND-R-N-SEED a seeded Cox ring with a grading of rank R from 2 to 5 and N from 10 to 60 variables; KIND is toric,
                  trinomial, form (one dense cubic) or intersection (two dense quadrics and a cubic)
katsura-N, cyclic-N, eco-N, noon-N, reimer-N, quadrics-N
                  systems for gb over the rationals, for N from 2 to 40; add -pP for the field with P elements
module-N-R        N + R - 1 vectors of R quadrics in N variables; for gb; takes -pP, as do the next six
weyl-N            a hypergeometric system in the Weyl algebra on N + 1 variables
enveloping-N-K    the K-th powers of the simple roots in the enveloping algebra of sl(N)
quantum-N-D       two forms of degree D in the quantum space on N variables with q = 2
roots-N           the multiple roots of a polynomial of degree N; for gb --comprehensive, as are the next two
circulant-N       a linear system whose matrix is a circulant of N parameters
steady-N          N quadrics in N variables with two parameters
veronese-N        projective N-space under all quadrics, for N from 1 to 5; for smooth --projective; takes -pP
godeaux, godeaux-node
                  a Godeaux surface in P^13, and one with a node; for smooth --projective; take -pP
";

/// What is no number is out of every range.
fn numbers_in(text: &str) -> Vec<usize> {
    text.split_terminator(['-', 'x']).map(|number| number.parse().unwrap_or(usize::MAX)).collect()
}

/// The declarations of a benchmark system, from a name such as `katsura-9` or `cyclic-7-p32003`.
fn system(name: &str) -> Option<String> {
    let (name, prime) = name.split_once("-p").map_or((name, None), |(name, prime)| (name, Some(prime)));
    let characteristic = prime.map_or(Some(Int::ZERO), |prime| Int::parse(prime, 10).filter(Int::is_probable_prime))?;
    let (family, n) = name.split_once('-').unwrap_or((name, ""));
    if let Some(declarations) = structures::declarations(family, &numbers_in(n), &characteristic) {
        return Some(declarations);
    }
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
    format!("{}\n{}", write::ring(characteristic, &names, &Order::Grevlex), write::ideal(&names, generators))
}

/// The declarations of a vector configuration, from a name such as `cube-4`.
fn configuration(family: &str, numbers: &[usize]) -> Option<String> {
    let (rows, symmetry) = match (family, numbers) {
        ("cube", &[n @ 2..=7]) => fan::examples::cube(n),
        ("simplices", &[m @ 1..=10, n @ 1..=10]) => fan::examples::simplices(m + 1, n + 1),
        _ => return None,
    };
    Some(write::matrix("A", &rows) + &write::group(&symmetry))
}

/// The declarations of an ideal with a grading and a group.
fn graded(family: &str, numbers: &[usize]) -> Option<Result<String, Error>> {
    let example = match (family, numbers) {
        ("square", []) => examples::square(),
        ("m", [5]) => examples::del_pezzo(4),
        ("m", [6]) => examples::m06(),
        ("grassmannian", &[2, n @ 3..=16]) => examples::grassmannian(n),
        ("grassmannian", &[k @ 3..=7, n @ 4..=8]) if k < n => fan::examples::grassmannian(k, n),
        ("minors", &[k @ 1..=6, m @ 2..=6, n @ 2..=6]) if k <= m.min(n) => fan::examples::minors(k, m, n),
        ("del-pezzo" | "delpezzo" | "dp", &[degree @ 2..=6]) => examples::del_pezzo(9 - degree),
        (_, &[rank @ 2..=5, variables @ 10..=60, seed]) if seed < usize::MAX => {
            let relations = match family {
                "cox-toric" => Relations::Toric,
                "cox-trinomial" => Relations::Trinomial,
                "cox-form" => Relations::Form,
                "cox-intersection" => Relations::Intersection,
                _ => return None,
            };
            examples::cox_ring(relations, rank, variables, seed as u64)
        }
        _ => return None,
    };
    Some(
        example.map(|example| write::graded_ideal(&example.names, &example.ideal, &example.grading, &example.symmetry)),
    )
}

/// The declarations of the example with this name, if there is one.
pub fn declarations(name: &str) -> Option<Result<String, Error>> {
    let (family, numbers) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()));
    let family = family.trim_end_matches('-');
    let numbers = numbers_in(numbers);
    system(name).or_else(|| configuration(family, &numbers)).map(Ok).or_else(|| graded(family, &numbers))
}
