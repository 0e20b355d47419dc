//! Bases that are hard for plain F4, beside Singular, one thread each: `cargo bench --bench cliffs`.
//!
//! If `ZARISKI_CASES` names a folder, its `.sing` files are run instead. Each declares a ring over a prime field and an
//! ideal `I`. Cofactors are asked for if its name begins with `lift`.

pub mod problems;
pub mod support;

use problems::families::{self, Ideal};
use problems::{FLOOR, Problem};
use support::{declarations, seconds};
use zariski_algebra::Random;

const LIMIT: u32 = 20;

fn generated() -> Vec<Problem> {
    let problem = |name: &str, prime: u32, order: Option<&str>, ideal: Ideal| {
        Problem::new(name, prime, &ideal.variables, order.unwrap_or(&ideal.blocks()), &ideal.generators)
    };
    let lift = |name: &str| Problem { name: format!("`--lift` of {name}"), text: declarations(name), lift: true };
    let random = || Random::new(1);
    vec![
        problem("monomial curve", 0, None, families::monomial_curve(&[1009, 1511, 2503, 3001, 4507, 5003, 7919])),
        problem("integer program", 0, None, families::integer_program(&mut random(), 3, 8, 9)),
        problem("binomials", 32003, Some("lp"), families::binomials(&mut random(), 5, 4, 24)),
        problem("double root of a quintic", 0, Some("lp"), families::multiple_root(5, 2)),
        problem("triple root of a sextic", 32003, Some("lp"), families::multiple_root(6, 3)),
        problem("parametrised surface", 0, None, families::parametrised(&mut random(), 2, 3, 4, 4)),
        problem("rational surface", 32003, None, families::rational_map(&mut random(), 2, 4, 3)),
        problem("plane construction", 0, Some("lp"), families::construction(&mut random(), 4)),
        problem("arm with three joints", 0, Some("lp"), families::arm(&mut random(), 3, 2)),
        problem("moments of two Gaussians", 0, None, families::moments(2, 5, true)),
        problem("extended cyclic, 6 terms", 0, Some("dp"), families::extended_cyclic(6, 5)),
        problem("extended cyclic, 7 terms", 32003, Some("dp"), families::extended_cyclic(7, 5)),
        problem("minors", 0, Some("dp"), families::minors(&mut random(), 5, 6, 12)),
        lift("cyclic-5"),
        lift("katsura-5"),
        lift("noon-4"),
        lift("cyclic-6-p32003"),
    ]
}

fn read(folder: &str) -> Vec<Problem> {
    let mut paths = Vec::from_iter(std::fs::read_dir(folder).expect("the folder exists").map(|e| e.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sing"));
    paths.sort();
    let problem = |path: &std::path::PathBuf| {
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        Problem { lift: name.starts_with("lift"), name, text: std::fs::read_to_string(path).unwrap() }
    };
    paths.iter().map(problem).filter(|problem| !problem.text.contains("= (")).collect()
}

fn main() {
    let problems = std::env::var("ZARISKI_CASES").map_or_else(|_| generated(), |folder| read(&folder));
    println!("| Problem | Characteristic | Variables | Order | Singular, CPU s | Zariski, CPU s | Ratio |");
    let mut logarithms = Vec::new();
    for problem in problems {
        let (prime, variables, order) = problem.ring();
        let ring = format!("| {} | {prime} | {variables} | `{order}` |", problem.name);
        let Some(run) = problem.compare(LIMIT, LIMIT) else {
            println!("{ring} over {LIMIT} | not tried | |");
            continue;
        };
        assert!(!run.differs, "the bases of {} differ", problem.name);
        println!("{ring} {:.2} | {} | {:.2} |", run.theirs, seconds(run.ours, LIMIT.into()), run.ratio());
        // The clock does not tell times below a tick apart.
        logarithms.push(run.ratio().max(0.01 / run.theirs.max(FLOOR)).ln());
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("The geometric mean of the ratios is {mean:.2}.");
}
