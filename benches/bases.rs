//! Gröbner bases on more workers, modulo large primes, and pair by pair: `cargo bench --bench bases [-- TABLE…]`.
//!
//! The tables are `workers`, `primes` and `traces`.

pub mod support;

use support::{Measurement, arguments, zariski};
use zariski_algebra::Int;

fn gb(name: &str, flags: &str) -> Measurement {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("input");
    std::fs::write(&input, support::declarations(name)).unwrap();
    zariski("gb", &input, &format!("-o basis.txt {flags}"))
}

fn workers() {
    println!("| System | 1 thread, s | 2 threads, s | Speed-up | 2 processes, s | Speed-up |");
    for name in ["katsura-12", "cyclic-9"] {
        let [one, threads, processes] = ["--threads 1", "--threads 2", "--threads 1 --processes 2"]
            .map(|flags| gb(&format!("{name}-p2147483647"), flags).elapsed);
        println!(
            "| {name} | {one:.2} | {threads:.2} | {:.2} | {processes:.2} | {:.2} |",
            one / threads,
            one / processes
        );
    }
}

fn primes() {
    println!("| Katsura 8 modulo | 1 thread, s | 2 threads, s |");
    for exponent in [127, 3217] {
        let name = format!("katsura-8-p{}", Int::parse(&"1".repeat(exponent), 2).unwrap());
        let [one, two] = ["--threads 1", "--threads 2"].map(|flags| gb(&name, flags).elapsed);
        println!("| 2^{exponent} − 1 | {one:.2} | {two:.2} |");
    }
}

fn traces() {
    println!("| System | Depth | Width | Speed-up | Their depth | Their width | Their speed-up |");
    let published = [
        ("cyclic-4", "18 | 4 | 2.11"),
        ("cyclic-5", "197 | 29 | 7.84"),
        ("cyclic-6", "818 | 91 | 16.10"),
        ("katsura-4", "119 | 15 | 5.03"),
        ("katsura-5", "405 | 32 | 7.49"),
    ];
    for (name, theirs) in published {
        let trace = &gb(name, "--strategy sugar").summary["trace"];
        println!("| {name} | {} | {} | {} | {theirs} |", trace["depth"], trace["width"], trace["speed_up"]);
    }
}

fn main() {
    let tables: [(&str, fn()); 3] = [("workers", workers), ("primes", primes), ("traces", traces)];
    let wanted = |name: &str| arguments().is_empty() || arguments().iter().any(|argument| argument == name);
    tables.iter().filter(|table| wanted(table.0)).for_each(|table| table.1());
}
