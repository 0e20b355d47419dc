//! Small seeded problems beside Singular, one thread each: `cargo bench --bench sweep [-- SEED [COUNT [FOLDER]]]`.
//!
//! A problem is small if Singular's `std` finishes it in a second. Both bases are compared. A folder gets the inputs.

pub mod problems;
pub mod support;

use problems::{Comparison, Problem, families};
use support::{arguments, seconds};
use zariski_algebra::Random;

const LIMIT: u32 = 5;

fn draw(random: &mut Random) -> Problem {
    let mut sizes = Random::new(random.word());
    let mut size = |low: usize, high: usize| low + sizes.below(high - low + 1);
    let (name, ideal) = match random.below(16) {
        0..=2 => {
            let variables = size(3, 7);
            ("sparse", families::sparse(random, variables, variables - size(0, 2), size(3, 4), size(2, 4)))
        }
        3 => {
            let variables = size(3, 6);
            ("dense", families::sparse(random, variables, variables - size(0, 2), size(8, 20), size(2, 3)))
        }
        4 | 5 => ("many variables", families::sparse(random, size(10, 40), size(5, 12), size(2, 5), size(2, 4))),
        6 => ("binomials", families::binomials(random, size(4, 7), size(3, 6), 1 << size(3, 7))),
        7 if size(0, 1) == 0 => {
            let exponents = Vec::from_iter((0..size(3, 7)).map(|_| random.between(100, 8000)));
            ("monomial curve", families::monomial_curve(&exponents))
        }
        7 => ("integer program", families::integer_program(random, size(2, 4), size(5, 8), size(3, 9) as i64)),
        8 | 9 => {
            let parameters = size(1, 3);
            let degree = size(3, 4) + [8, 1, 0][parameters - 1];
            ("parametrised", families::parametrised(random, parameters, parameters + size(1, 2), size(2, 4), degree))
        }
        10 => ("rational map", families::rational_map(random, size(1, 2), size(2, 4), size(2, 4))),
        11 | 12 => ("construction", families::construction(random, size(2, 5))),
        13 => ("minors", families::minors(random, size(3, 5), size(4, 6), size(5, 14))),
        _ => match size(0, 4) {
            0 => ("arm", families::arm(random, size(2, 4), size(0, 2))),
            1 => ("moments", families::moments(size(2, 3), size(4, 6), size(0, 1) == 0)),
            2 => ("extended cyclic", families::extended_cyclic(size(3, 7), size(3, 5))),
            3 => ("multiple root", families::multiple_root(size(4, 7), size(2, 4))),
            _ => ("critical points", families::critical_points(random, size(2, 4), size(2, 4), size(0, 2))),
        },
    };
    let weights = Vec::from_iter(ideal.variables.iter().map(|_| size(1, 4).to_string())).join(",");
    let order = match size(0, 9) {
        0..=1 => "dp".to_owned(),
        2..=4 => "lp".to_owned(),
        5..=7 => ideal.blocks(),
        8 => "Dp".to_owned(),
        _ => format!("wp({weights})"),
    };
    let prime = [0, 0, 0, 2, 101, 32003, 32003, 2147483647][size(0, 7)];
    Problem::new(name, prime, &ideal.variables, &order, &ideal.generators)
}

fn main() {
    let arguments = arguments();
    let seed = arguments.first().map_or(1, |seed| seed.parse().expect("the seed is a number"));
    let count = arguments.get(1).map_or(300, |count| count.parse().expect("the count is a number"));
    let mut random = Random::new(seed);
    let mut runs: Vec<(usize, Problem, Comparison)> = Vec::new();
    let mut drawn = 0;
    while runs.len() < count {
        let problem = draw(&mut random);
        drawn += 1;
        let Some(run) = problem.compare(1, LIMIT) else { continue };
        if let Some(folder) = arguments.get(2) {
            let text = format!("// {}; Singular takes {:.3} s\n{}", problem.name, run.theirs, problem.text);
            std::fs::write(format!("{folder}/{seed}-{drawn}.sing"), text).unwrap();
        }
        assert!(!run.differs, "the bases of problem {drawn} differ:\n{}", problem.text);
        runs.push((drawn, problem, run));
    }
    runs.sort_by(|a, b| b.2.ratio().total_cmp(&a.2.ratio()));
    println!("| Problem | Characteristic | Variables | Order | Singular, CPU s | Zariski, CPU s | Ratio |");
    for (number, problem, run) in runs.iter().take(5) {
        let (prime, variables, order) = problem.ring();
        let ours = seconds(run.ours, LIMIT.into());
        println!(
            "| {number}, {} | {prime} | {variables} | `{order}` | {:.2} | {ours} | {:.2} |",
            problem.name,
            run.theirs,
            run.ratio()
        );
    }
    let theirs: f64 = runs.iter().map(|run| run.2.theirs).sum();
    let ours: f64 = runs.iter().map(|run| run.2.ours.unwrap_or(LIMIT.into())).sum();
    let finished = runs.iter().filter(|run| run.2.ours.is_some()).count();
    println!(
        "Of {drawn} problems with seed {seed}, {count} are small. We finish {finished} of those, all with Singular's basis. \
         In all Singular takes {theirs:.1} s and we take {ours:.1} s."
    );
}
