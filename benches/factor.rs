//! Factorisation beside Singular's `factorize`: `cargo bench --bench factor [-- PART_OF_A_NAME]`. Singular must be on the
//! path. It expands each polynomial, and neither side counts the time for that or for reading.

pub mod support;

use std::process::{Command, Stdio};

use rustix::time::{ClockId, clock_gettime};
use zariski_algebra::extension::Extension;
use zariski_algebra::f4::System;
use zariski_algebra::factor::Factoriser;
use zariski_algebra::polynomial::Order;
use zariski_algebra::text::{NamedSystem, Source};
use zariski_algebra::{Cancel, Int};

/// The seconds after which Singular is stopped.
const LIMIT: u32 = 20;

/// A name, the characteristic, the number of variables, the relation of a generator `a`, and the polynomial. The relation
/// `0` makes `a` transcendental.
#[rustfmt::skip]
const CASES: &[(&str, u32, usize, &str, &str)] = &[
    ("two quadrics, 3 variables", 0, 3, "", "times(2, \"dense(2, 1)\")"),
    ("irreducible cubic, 4 variables", 0, 4, "", "dense(3, 1)"),
    ("irreducible, degree 400", 0, 1, "", "dense(400, 3)"),
    ("4 factors of degree 100", 0, 1, "", "times(4, \"dense(100, 5)\")"),
    ("3 factors of degree 30, 300 digits", 0, 1, "", "times(3, \"dense(30, 300)\")"),
    ("60 linear factors", 0, 1, "", "times(60, \"dense(1, 4)\")"),
    ("Swinnerton-Dyer, degree 32", 0, 2, "", "roots(5, 2)"),
    ("Swinnerton-Dyer, degree 128", 0, 2, "", "roots(7, 2)"),
    ("Swinnerton-Dyer, degree 256", 0, 2, "", "roots(8, 2)"),
    ("Swinnerton-Dyer, 64 + 64", 0, 2, "", "roots(6, 2) * roots(6, 3)"),
    ("x^720 − 1", 0, 1, "", "x1^720 - 1"),
    ("x^1155 + 1", 0, 1, "", "x1^1155 + 1"),
    ("(x + 2)^180 − 1", 0, 1, "", "(x1 + 2)^180 - 1"),
    ("degree 300 mod 32003", 32003, 1, "", "dense(300, 5)"),
    ("degree 2000 mod 32003", 32003, 1, "", "dense(2000, 5)"),
    ("degree 1000 mod 2^29 − 3", 536870909, 1, "", "dense(1000, 9)"),
    ("degree 1000 mod 3", 3, 1, "", "dense(1000, 1)"),
    ("degree 3000 mod 2", 2, 1, "", "x1^3001 + dense(3000, 1)"),
    ("x^1008 − 1 mod 1009", 1009, 1, "", "x1^1008 - 1"),
    ("dense, 2 variables, 30 + 30", 0, 2, "", "times(2, \"dense(30, 2)\")"),
    ("dense, 2 variables, 8 × 5", 0, 2, "", "times(8, \"dense(5, 2)\")"),
    ("dense, 2 variables, 50 digits", 0, 2, "", "times(3, \"dense(8, 50)\")"),
    ("dense, 2 variables, irreducible", 0, 2, "", "dense(80, 2)"),
    ("dense, 2 variables, 60 + 60 mod 32003", 32003, 2, "", "times(2, \"dense(60, 5)\")"),
    ("dense, 2 variables, 40 + 40 mod 2", 2, 2, "", "times(2, \"dense(40, 1)\")"),
    ("dense, 3 variables, 10 + 10", 0, 3, "", "times(2, \"dense(10, 2)\")"),
    ("Fateman, 4 variables", 0, 4, "", "((1 + x1 + x2 + x3 + x4)^8 + 1) * ((1 + x1 + x2 + x3 + x4)^8 + 2)"),
    ("sparse, 2 variables, exponents 100", 0, 2, "", "times(2, \"sparse(6, 100, 2)\")"),
    ("sparse, 6 variables, 3 factors", 0, 6, "", "times(3, \"sparse(12, 4, 2)\")"),
    ("sparse, 10 variables", 0, 10, "", "times(2, \"sparse(30, 3, 3)\")"),
    ("sparse, 20 variables", 0, 20, "", "times(2, \"sparse(10, 2, 2)\")"),
    ("sparse, 8 variables, irreducible", 0, 8, "", "sparse(500, 6, 3)"),
    ("sparse, 4 variables, powers", 0, 4, "", "sparse(6, 3, 1)^3 * sparse(6, 3, 1)^2 * sparse(6, 3, 1)"),
    ("sparse, 6 variables mod 32003", 32003, 6, "", "times(2, \"sparse(40, 4, 5)\")"),
    ("sparse, 4 variables mod 2", 2, 4, "", "times(3, \"sparse(16, 4, 1)\")"),
    ("sparse, 4 variables mod 3, inseparable", 3, 4, "", "sparse(6, 2, 1)^3 * subst(sparse(8, 2, 1), x1, x1^3) * sparse(8, 3, 1)"),
    ("Vandermonde determinant 7", 0, 7, "", "determinant(7, \"var(i)^(j - 1)\")"),
    ("Toeplitz determinant 9", 0, 9, "", "determinant(9, \"var(distance(i, j) + 1)\")"),
    ("circulant determinant 8", 0, 8, "", "determinant(8, \"var((i + j) mod 8 + 1)\")"),
    ("circulant determinant 7 mod 29", 29, 7, "", "determinant(7, \"var((i + j) mod 7 + 1)\")"),
    ("Q(i), 3 × 20", 0, 1, "a^2+1", "times(3, \"dense(20, 2)\")"),
    ("Q(i), 3 variables", 0, 3, "a^2+1", "times(3, \"dense(3, 1)\")"),
    ("Q(ζ16), x^32 − 1", 0, 1, "a^8+1", "x1^32 - 1"),
    ("quintic field, 10 + 10", 0, 1, "a^5-a-1", "times(2, \"dense(10, 2)\")"),
    ("quintic field, 2 variables", 0, 2, "a^5-a-1", "times(2, \"dense(6, 1)\")"),
    ("cubic field, 5 variables", 0, 5, "a^3-2", "times(2, \"sparse(10, 3, 1)\")"),
    ("GF(9), degree 200", 3, 1, "a^2+1", "dense(200, 1)"),
    ("GF(256), 2 variables", 2, 2, "a^8+a^4+a^3+a+1", "times(2, \"dense(15, 1)\")"),
    ("GF(4), 4 variables", 2, 4, "a^2+a+1", "times(2, \"sparse(12, 3, 1)\")"),
    ("GF(32003²), degree 100", 32003, 1, "a^2+1", "dense(100, 5)"),
    ("GF(32003²), 3 variables", 32003, 3, "a^2+1", "times(2, \"dense(6, 5)\")"),
    ("GF(2^32), degree 50", 2, 1, "a^32+a^7+a^3+a^2+1", "subst(dense(50, 1), x1, a^5 * x1 + a^11)"),
    ("Q(a), 3 variables", 0, 3, "0", "times(3, \"dense(3, 1)\")"),
];

fn processor_seconds() -> f64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The expanded polynomial; and unless the limit passed, the number of its factors and the seconds for them.
fn singular(ring: &str, polynomial: &str) -> (String, Option<(usize, f64)>) {
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, format!("{}\n{ring}\nmeasure({polynomial});\nquit;\n", include_str!("factor.sing")))
        .unwrap();
    let mut command = Command::new("timeout");
    command.args(["-s", "KILL", &LIMIT.to_string(), "Singular", "-q"]).arg(script.path()).stdin(Stdio::null());
    let output = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let (expanded, figures) = output.split_once('\n').expect("Singular prints the polynomial");
    let figures: Vec<f64> = figures.split_whitespace().map(|figure| figure.parse().unwrap()).collect();
    (expanded.into(), figures.first().map(|&count| (count as usize, figures[1] / 1000.0 / figures[2])))
}

fn main() {
    let arguments = support::arguments();
    println!("| Polynomial | Terms | Factors | Singular, CPU ms | Zariski, CPU ms | Ratio |");
    for &(name, characteristic, variables, relation, polynomial) in CASES {
        if !arguments.iter().all(|part| name.contains(part)) {
            continue;
        }
        let mut names: Vec<String> = (1..=variables).map(|v| format!("x{v}")).collect();
        let ring = match relation {
            "" => format!("ring R = {characteristic}, ({}), dp;", names.join(",")),
            "0" => format!("ring R = ({characteristic}, a), ({}), dp;", names.join(",")),
            _ => format!("ring R = ({characteristic}, a), ({}), dp; minpoly = {relation};", names.join(",")),
        };
        let (expanded, theirs) = singular(&ring, polynomial);
        names.extend((!relation.is_empty()).then(|| "a".into()));
        let characteristic = Int::from(characteristic);
        let read = |names: &[String], text: &str| {
            let system = System::new(characteristic.clone(), names.len(), Order::Grevlex, Vec::new());
            NamedSystem::new(system, names.to_vec()).read_lines(&Source::new(name, text)).unwrap().concat()
        };
        let f = read(&names, &expanded).swap_remove(0);
        let extension = Extension::new(names.len() - variables, read(&names[variables..], relation));
        let start = processor_seconds();
        let mut runs = 0.0;
        let mut count = 0;
        while processor_seconds() - start < 0.2 {
            let factoriser = Factoriser::new(&characteristic, names.len()).over(&extension);
            count = factoriser.factors(&f, &Cancel::default()).unwrap().len();
            runs += 1.0;
        }
        let ours = (processor_seconds() - start) / runs;
        assert!(theirs.is_none_or(|theirs| theirs.0 == count), "Singular finds another number of factors of {name}");
        let [time, ratio] = match theirs {
            Some((_, time)) => [format!("{:.2}", 1000.0 * time), format!("{:.2}", ours / time)],
            None => [format!("over {}", 1000 * LIMIT), String::new()],
        };
        println!("| {name} | {} | {count} | {time} | {:.2} | {ratio} |", f.len(), 1000.0 * ours);
    }
}
