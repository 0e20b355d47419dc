//! Gröbner fans, tropical varieties and secondary fans; and `verify` and `export` for every kind of fan.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use zariski_algebra::linear::{Echelon, Vector};
use zariski_algebra::{Int, Random};

use crate::support::Folder;

/// A command, an example, and its numbers of cones, orbits and rays.
const SMALL: [(&str, &str, [usize; 3]); 4] = [
    ("groebner-fan", "minors-2-3x3", [108, 5, 30]),
    ("tropical", "grassmannian-2-6", [105, 2, 25]),
    ("secondary-fan", "cube-3", [74, 6, 22]),
    ("gitfan", "grassmannian-2-5", [76, 6, 20]),
];

fn counts(summary: &Value) -> Value {
    json!([summary["cones"], summary["orbits"], summary["rays"]])
}

#[test]
fn verify_accepts_a_fan_and_rejects_it_with_an_orbit_removed_repeated_or_altered() {
    for (command, example, expected) in SMALL {
        let folder = Folder::with_example(example);
        let summary = folder.summary(&format!("{command} input --run-dir run --rays --facets -o out.jsonl --json"));
        assert_eq!(counts(&summary), json!(expected));
        for flags in ["", "--processes 2", "--results out.jsonl", "--sample 100"] {
            let verdict = folder.summary(&format!("verify run --json {flags}"));
            assert_eq!(
                json!([verdict["verified"], verdict["cones"], verdict["proof"]]),
                json!([true, expected[0], summary["proof"]])
            );
        }
        assert_eq!(folder.summary("verify run --json --sample 1 --seed 3")["proof"], "probabilistic");
        let lines = folder.results("out.jsonl");
        let reject = |lines: &[Value], words: &[&str]| {
            folder.write("wrong.jsonl", lines.iter().map(|line| format!("{line}\n")).collect::<String>());
            folder.run("verify run --results wrong.jsonl").assert_error(1, words);
        };
        for gone in 0..lines.len() {
            reject(&[&lines[..gone], &lines[gone + 1..]].concat(), &["missing"]);
        }
        reject(&[], &["missing"]);
        reject(&[&lines[..], &lines[..1]].concat(), &["is equivalent to line 1"]);
        for key in lines[0].as_object().unwrap().keys().filter(|key| !["id", "lineality"].contains(&key.as_str())) {
            let mut altered = lines.clone();
            altered[0][key] = json!([]);
            reject(&altered, &["line 1", key]);
        }
        folder.run(&format!("{command} input --run-dir short --max-cones {}", expected[1] - 1)).expect(3);
        folder.run("verify short").assert_error(1, &["missing"]);
    }
}

#[test]
fn exports_list_every_ray_and_cone_once() {
    for (command, example, [cones, orbits, rays]) in SMALL {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --run-dir run -o direct.gfan")).expect(0);
        let export = |flags: &str| folder.run(&format!("export run {flags}")).expect(0).stdout;
        assert_eq!(export("--format gfan"), folder.read("direct.gfan"));
        let text = export("--format gfan --expand");
        let section = |name: &str| {
            let lines = text.lines().skip_while(|line| *line != name).skip(1).take_while(|line| !line.is_empty());
            BTreeSet::from_iter(lines).len()
        };
        assert_eq!(["MAXIMAL_CONES", "MAXIMAL_CONES_ORBITS", "RAYS"].map(section), [cones, orbits, rays]);
        let polymake: Value = serde_json::from_str(&export("--format polymake --expand")).unwrap();
        assert_eq!(polymake["MAXIMAL_CONES"][cones], json!({"cols": rays}));
        let graph = export("--format dot");
        assert_eq!(graph.matches("label").count(), orbits);
        assert!(graph.matches(" -- ").count() >= orbits - 1, "the graph is connected");
    }
}

fn kill_and_resume(runs: [(&str, &str, &str); 3]) {
    for (command, example, flags) in runs {
        let folder = Folder::with_example(example);
        let run = format!("{command} input {flags} --json");
        let clean = folder.summary(&format!("{run} -o clean.jsonl"));
        let third = clean["orbits"].as_u64().unwrap() / 3;
        for workers in ["--threads 1", "--processes 2"] {
            let before = folder.size("out.jsonl");
            let command = format!("{run} --run-dir run -o out.jsonl --max-cones {third} {workers}");
            folder.kill_when(&command, "results appear", || folder.size("out.jsonl") > before);
        }
        let summary = folder.summary("resume run");
        assert!(summary["cones"] == clean["cones"] && summary["tasks_restored"].as_u64() > Some(0));
        assert!(folder.sorted_lines("out.jsonl") == folder.sorted_lines("clean.jsonl"));
        assert!(folder.run("export run").expect(0).stdout == folder.read("out.jsonl"));
    }
}

#[test]
fn killed_runs_resume_to_the_same_lines() {
    kill_and_resume([
        ("groebner-fan", "minors-2-2x5", "--no-symmetry"),
        ("tropical", "grassmannian-2-6", "--no-symmetry"),
        ("secondary-fan", "simplices-2x3", "--no-symmetry"),
    ]);
}

#[test]
fn the_secondary_fan_is_the_git_fan_of_the_gale_dual() {
    let matrix = |name: &str, rows: &[Vector]| {
        let entries = Vec::from_iter(rows.concat().iter().map(Int::to_string));
        format!("intmat {name}[{}][{}] = {};", rows.len(), rows[0].len(), entries.join(","))
    };
    let mut random = Random::new(5);
    for round in 0..30 {
        let rank = 1 + round % 3;
        let n = 5 + random.below(3);
        let mut rows: Vec<Vector> = (0..rank).map(|_| (0..n).map(|_| random.between(-2, 2).into()).collect()).collect();
        rows.extend((round % 2 == 0).then(|| vec![Int::ONE; n]));
        let dual = matrix("Q", &Echelon::new(rows.clone(), n).kernel());
        let folder =
            Folder::with_input(&format!("ring R = 0,(x(1..{n})),dp; ideal I = 0; {} {dual}", matrix("A", &rows)));
        let [secondary, git] =
            ["secondary-fan", "gitfan"].map(|command| folder.summary(&format!("{command} input --rays --json")));
        assert_eq!(counts(&secondary), counts(&git), "{rows:?}");
    }
}

#[test]
fn lines_give_the_basis_the_initial_ideal_or_the_triangulation() {
    let lines = |command: &str, input: &str, keys: [&str; 2]| {
        let folder = Folder::with_input(input);
        folder.run(&format!("{command} input --rays -o out.jsonl")).expect(0);
        BTreeSet::from_iter(
            folder.results("out.jsonl").iter().map(|line| format!("{} {}", line[keys[0]], line[keys[1]])),
        )
    };
    let set = |lines: &[&str]| BTreeSet::from_iter(lines.iter().map(|line| line.replace('\'', "\"")));
    assert_eq!(
        lines("groebner-fan", "Q[x,y]{x-2*y}", ["rays", "basis"]),
        set(&["[[1,-1]] ['x-2*y']", "[[-1,1]] ['y-1/2*x']"])
    );
    let line = "Z/3Z[x,y,z]{x+y+z}{(1,2,0)}{(1,1,1)}";
    assert_eq!(lines("tropical", line, ["rays", "initial_ideal"]), set(&["[[-2,1,1]] ['y+z']"]));
    assert_eq!(lines("tropical --min", line, ["rays", "initial_ideal"]), set(&["[[2,-1,-1]] ['y+z']"]));
    let segment = "{(1,-10000000000), (1,0), (1,10000000000)}";
    assert_eq!(
        lines("secondary-fan", segment, ["rays", "triangulation"]),
        set(&["[[1,-2,1]] [[1,2],[2,3]]", "[[-1,2,-1]] [[1,3]]"])
    );
}

#[test]
fn degenerate_problems_have_answers() {
    let cases = [
        ("tropical", "Q[x,y,z]{x*y+x*z, x*y-x*z}", json!([0, -1, "exact"])),
        ("tropical", "Q[x,y]{0}", json!([1, 2, "exact"])),
        ("tropical", "Q[x,y]{1}", json!([0, -1, "exact"])),
        ("tropical", "Q[x,y,z]{x*(x+y+z), x*(x+y+z)*y}", json!([3, 2, "exact"])),
        ("tropical", "Z/2Z[x,y]{x^2+x*y+y^2}", json!([1, 1, "exact"])),
        ("tropical", "Q[x,y]{x-y, x^2-x}", json!([1, 0, "exact"])),
        ("tropical", "Q[x,y]{x*y-1, (x*y-1)*(x+1)}", json!([1, 1, "exact"])),
        ("groebner-fan", "Q[x,y]{0}", json!([1, 2, "exact"])),
        ("groebner-fan", "Q[x,y]{x, x+1}", json!([1, 2, "exact"])),
        ("groebner-fan", "Q[x]{x^2-1}", json!([1, 1, "exact"])),
        ("secondary-fan", "{(0,0),(0,0)}", json!([1, 2, "exact"])),
        ("secondary-fan", "{(1,0),(0,1)}", json!([1, 2, "exact"])),
    ];
    for (command, input, expected) in cases {
        let folder = Folder::with_input(input);
        let summary = folder.summary(&format!("{command} input --run-dir run --rays -o out.jsonl --json"));
        assert_eq!(json!([summary["cones"], summary["dimension"], summary["proof"]]), expected, "{input}");
        assert_eq!(folder.summary("verify run --json")["verified"], true);
        folder.run("export run --format gfan").expect(0);
    }
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let cases = [
        ("groebner-fan", "Q[x,y,z]{x*z-y^2}\n{(2,1,0),\n(1,0,2)}", ["no symmetry", "input:3"]),
        ("secondary-fan", "{(1,0),\n(1,1,2)}", ["ragged", "input:2"]),
        ("secondary-fan", "{(1,0),(1,1),(1,3)}\n{(2,1,0)}", ["no symmetry", "input:2"]),
        ("secondary-fan", "{(1,0),(1,1)}\n{(1,2)}", ["0..1", "input:2"]),
        ("secondary-fan", "Q[x]{x}", ["no vector configuration", "input:1"]),
    ];
    for (command, input, words) in cases {
        Folder::with_input(input).run(&format!("{command} input")).assert_error(2, &words);
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn killed_runs_resume_to_the_same_lines() {
        kill_and_resume([
            ("groebner-fan", "minors-2-3x4", "--no-symmetry"),
            ("tropical", "grassmannian-3-6", "--no-symmetry"),
            ("secondary-fan", "simplices-2x5", ""),
        ]);
    }

    #[test]
    #[ignore = "long"]
    fn weights_and_degrees_beyond_machine_words_are_answered() {
        let folder = Folder::with_input("ring r=0,(x,y,z,w),dp; ideal I=x-y^1100,y-z^1100,z-w^1100;");
        folder.run("groebner-fan input --run-dir keep --max-cones 1").expect(3);
        // Each of the three binomials may lead with either term, as with the exponent 2.
        let summary = folder.summary("resume keep -o out.jsonl --json");
        assert_eq!(json!([summary["cones"], summary["tasks_restored"]]), json!([8, 1]));
        assert!(folder.read("out.jsonl").contains(r#""x-w^1331000000""#));
        folder.run("verify keep --results out.jsonl").expect(0);
    }
}
