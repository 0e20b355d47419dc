//! Triangular decompositions through the binary.

use serde_json::json;

use crate::support::Folder;

/// The adjacent minors of a matrix with three rows: components of several dimensions, and many redundant ones on the way.
fn adjacent_minors(columns: u32) -> Folder {
    let minor = |(i, j): (u32, u32)| format!("m({i})({j})*m({0})({1})-m({i})({1})*m({0})({j})", i + 1, j + 1);
    let minors: Vec<String> = (1..3).flat_map(|i| (1..columns).map(move |j| (i, j))).map(minor).collect();
    Folder::with_input(&format!("ring r=32003,(m(1..3)(1..{columns})),lp; ideal I={};", minors.join(",")))
}

#[test]
fn the_sense_decides_whether_the_umbrella_needs_its_handle() {
    let folder = Folder::with_input("ring r=0,(z,x,y),dp; ideal I=y2z-x2;");
    for method in ["auto", "incremental"] {
        let chains =
            |sense| folder.run(&format!("triangularize input --method {method} --sense {sense}")).expect(0).stdout;
        assert_eq!([chains("lazard-wu"), chains("kalkbrener")], ["z*y^2-x^2\ny, x\n", "z*y^2-x^2\n"]);
    }
}

#[test]
fn no_solution_and_all_solutions_are_answers() {
    for (generators, text, dimension) in [("x,x-1", "", -1), ("7x", "\n", 2)] {
        let folder = Folder::with_input(&format!("ring r=7,(x,y),dp; ideal I={generators};"));
        assert_eq!(folder.summary("triangularize input --run-dir run -o out.txt --json")["dimension"], dimension);
        assert_eq!(folder.read("out.txt"), text);
        folder.run("verify run --results out.txt").expect(0);
    }
}

#[test]
fn solutions_are_listed_in_the_reals_and_in_a_prime_field() {
    let folder = Folder::with_input("ring r=0,(x,y),dp; ideal I=(x2-2)*(x2+1),3y+x2;");
    let summary = folder.summary("triangularize input --real --certify --json");
    let expected =
        r#"[{"x":-1.414213562373095,"y":-0.666666666666667},{"x":1.414213562373095,"y":-0.666666666666667}]"#;
    assert_eq!(
        (summary["real"].to_string().as_str(), &summary["solutions"], &summary["proof"]),
        (expected, &json!(4), &json!("exact"))
    );
    folder.run("triangularize input --points").assert_error(2, &["prime field"]);
    folder.write("input", "ring r=7,(x,y),dp; ideal I=(x2-2)*(x2+1),3y+x2;");
    assert_eq!(
        folder.summary("triangularize input --points --json")["points"],
        json!([{"x": 3, "y": 4}, {"x": 4, "y": 4}])
    );
    folder.write("input", "ring r=7,(x,y),dp; ideal I=x,\ny^100000;");
    folder.run("triangularize input").assert_error(2, &["limit of 65536", "input:2:"]);
}

#[test]
fn generators_of_the_field_count_for_no_dimension() {
    let known = [
        ("ring r=(0,a),(x,y),dp; ideal I=x^2+y^2-1,y-a*x;", json!({"0": 2})),
        ("ring r=(0,a),(x,y),dp; minpoly=a^2+1; ideal I=x^2+y^2,(x-a*y)*(y-1);", json!({"0": 1, "1": 1})),
        ("ring r=(3,a),(x,y),dp; minpoly=a^2+1; ideal I=x^3-a,y^2+1;", json!({"0": 2})),
    ];
    for (input, degrees) in known {
        let folder = Folder::with_input(input);
        for method in ["auto", "incremental"] {
            let command = format!("triangularize input --method {method} --run-dir {method} -o {method}.txt --json");
            assert_eq!(folder.summary(&command)["degree_by_dimension"], degrees, "{method} {input}");
            folder.run(&format!("verify {method} --results {method}.txt")).expect(0);
            folder.write("wrong.txt", folder.read(&format!("{method}.txt")).replacen('\n', "+1\n", 1));
            folder.run(&format!("verify {method} --results wrong.txt")).assert_error(1, &["is wrong"]);
        }
        for flag in ["--real", "--points"] {
            folder.run(&format!("triangularize input {flag}")).assert_error(2, &[flag, "without parameters"]);
        }
    }
}

#[test]
fn verify_rejects_chains_that_were_removed_or_altered() {
    for example in ["cyclic-4", "cyclic-5", "noon-3-p101"] {
        let folder = Folder::with_example(example);
        folder.run("triangularize input --run-dir run -o out.txt").expect(0);
        folder.run("verify run").expect(0);
        let chains = folder.read("out.txt");
        for wrong in [chains.split_once('\n').unwrap().1.to_owned(), chains.replacen('\n', "+1\n", 1)] {
            folder.write("wrong.txt", wrong);
            folder.run("verify run --results wrong.txt").assert_error(1, &["is wrong"]);
        }
    }
}

fn kill_and_resume(columns: u32) {
    for method in ["auto", "incremental"] {
        let folder = adjacent_minors(columns);
        let clean = folder.summary(&format!("triangularize input --method {method} -o clean.txt --json --threads 1"));
        let command = format!("triangularize input --method {method} --run-dir run -o out.txt --json --threads 3");
        folder.kill_when(&command, "two chains are final", || folder.read("out.txt").lines().count() >= 2);
        assert_ne!(folder.summary("resume run --processes 2")["tasks_restored"], 0);
        assert!(folder.read("out.txt") == folder.read("clean.txt"));
        let greedy = folder
            .summary(&format!("triangularize input --method {method} --schedule greedy --sense kalkbrener --json"));
        assert_eq!(greedy["degree_by_dimension"], clean["degree_by_dimension"]);
    }
}

#[test]
fn a_killed_run_resumes_to_the_same_chains_on_other_workers() {
    kill_and_resume(3);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn a_killed_run_resumes_to_the_same_chains_on_other_workers() {
        kill_and_resume(5);
    }
}
