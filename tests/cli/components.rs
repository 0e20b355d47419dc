//! Minimal primes through the binary.

use serde_json::json;

use crate::support::{Folder, answer_of};

const PLANE_AND_LINES: &str = "ring r=0,(x,y,z),dp; ideal I=x2*(y2-2),x2*z;";

/// The adjacent minors of a matrix with three rows: components of several dimensions, and many redundant ones on the way.
fn adjacent_minors(columns: u32) -> Folder {
    let minor = |(i, j): (u32, u32)| format!("m({i})({j})*m({0})({1})-m({i})({1})*m({0})({j})", i + 1, j + 1);
    let minors: Vec<String> = (1..3).flat_map(|i| (1..columns).map(move |j| (i, j))).map(minor).collect();
    Folder::with_input(&format!("ring r=0,(m(1..3)(1..{columns})),dp; ideal I={};", minors.join(",")))
}

#[test]
fn a_line_has_a_basis_a_dimension_and_a_degree() {
    let folder = Folder::with_input(PLANE_AND_LINES);
    let text = "x  // dimension 2, degree 1\nz, y^2-2  // dimension 1, degree 2\n";
    assert_eq!(folder.run("components input").expect(0).stdout, text);
    let summary = folder.summary("components input -o out.jsonl --json");
    assert_eq!(folder.results("out.jsonl")[0], json!({"dimension": 1, "degree": 2, "basis": ["z", "y^2-2"]}));
    let expected = json!({"components": 2, "dimension": 2, "degree_by_dimension": {"1": 2, "2": 1}, "proof": "exact"});
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&summary[key], value));
    assert_eq!(folder.run("components input --radical").expect(0).stdout, "x*z\nx*y^2-2*x\n");
    folder.write("input", "ring r=0,(x,y),dp; ideal I=x-y2;");
    assert!(folder.run("components input --order lex").expect(0).stdout.starts_with("x-y^2 "));
}

#[test]
fn no_point_and_all_points_are_answers() {
    for (generators, text, dimension) in [("x,x-1", "", -1), ("7x", "0  // dimension 2, degree 1\n", 2)] {
        let folder = Folder::with_input(&format!("ring r=7,(x,y),dp; ideal I={generators};"));
        assert_eq!(folder.summary("components input --run-dir run -o out.txt --json")["dimension"], dimension);
        assert_eq!(folder.read("out.txt"), text);
        folder.run("verify run --results out.txt").expect(0);
        folder.run("components input --radical --run-dir radical -o out.txt").expect(0);
        folder.run("verify radical --results out.txt").expect(0);
    }
}

#[test]
fn verify_rejects_components_that_were_removed_or_altered() {
    let over_extension = "ring r=(0,i),(x,y,z),dp; minpoly=i2+1; ideal I=x2-z,y2+z;";
    for folder in [Folder::with_example("cyclic-5"), adjacent_minors(3), Folder::with_input(over_extension)] {
        folder.run("components input --run-dir run -o out.txt").expect(0);
        folder.run("export run -o out.jsonl").expect(0);
        for flags in ["", "--results out.txt", "--results out.jsonl --processes 2"] {
            folder.run(&format!("verify run {flags}")).expect(0);
        }
        let lines = folder.read("out.txt");
        let (first, rest) = lines.split_once('\n').unwrap();
        let faults = [
            (rest.to_owned(), "is missing"),
            (lines.replacen("  //", "+1 //", 1), "component 1"),
            (lines.replacen("degree ", "degree 1", 1), "another dimension or degree"),
            (format!("{first}\n{lines}"), "listed twice"),
        ];
        for (wrong, cause) in faults {
            folder.write("wrong.txt", wrong);
            folder.run("verify run --results wrong.txt").assert_error(1, &["is wrong", cause]);
        }
    }
    let folder = Folder::with_input(PLANE_AND_LINES);
    folder.run("components input --radical --run-dir run").expect(0);
    folder.run("verify run").expect(0);
    folder.write("wrong.txt", "x^2*z\nx*y^2-2*x\n");
    folder.run("verify run --results wrong.txt").assert_error(1, &["not the radical"]);
}

#[test]
fn a_killed_run_resumes_to_the_same_components_on_other_workers() {
    let folder = adjacent_minors(5);
    let clean = folder.summary("components input -o clean.txt --json --threads 1");
    let command = "components input --run-dir run -o out.txt --json --threads 3";
    folder.kill_when(command, "a component is final", || folder.size("out.txt") > 0);
    assert_eq!(folder.summary("status run --json")["status"], "incomplete");
    let resumed = folder.summary(&format!("resume run {}", folder.mock_hosts("a,b", "")));
    assert_ne!(resumed["tasks_restored"], 0);
    assert_eq!(resumed["tasks"], clean["tasks"]);
    assert_eq!(answer_of(resumed), answer_of(clean));
    assert!(folder.read("out.txt") == folder.read("clean.txt"));
}
