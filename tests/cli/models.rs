//! Cox rings with many variables, the kinds of walls, the search for symmetry, and the command `chamber`.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::support::{Folder, answer_of};

/// Projective 3-space blown up in two points, in the basis H, E1, E2.
const TWO_POINTS: &str = "ring R = 0, (a,b,c,d,e1,e2), dp; ideal I = 0;
    intmat Q[3][6] = 1,1,1,1,0,0,  -1,-1,-1,0,1,0,  -1,-1,0,-1,0,1;";

/// A quadric with a pair of variables of degrees (1, k) and (1, −k) for each `k` up to `pairs`, and perhaps a group.
fn quadric(pairs: usize, group: &str) -> String {
    let terms = Vec::from_iter((1..=pairs).map(|k| format!("x({})*x({})", 2 * k - 1, 2 * k)));
    let degrees = Vec::from_iter((1..=pairs).map(|k| format!("{k},-{k}")));
    let n = 2 * pairs;
    let grading = format!("intmat Q[2][{n}] = {}{};", "1,".repeat(n), degrees.join(","));
    format!("ring R = 0, x(1..{n}), dp; ideal I = {}; {grading} {group}", terms.join("+"))
}

fn without_group(example: &str) -> Folder {
    let folder = Folder::with_example(example);
    folder.write("bare", folder.read("input").split("intmat G").next().unwrap());
    folder
}

#[test]
fn a_quadric_with_too_many_faces_has_a_ray_for_each_variable() {
    let folder = Folder::with_input(&quadric(20, ""));
    let summary = folder.summary("gitfan input --rays --f-vector --json --run-dir run -o out.jsonl");
    assert_eq!(summary["f_vector"], json!([1, 40, 39]));
    assert_eq!((&summary["orbit_cones"], &summary["proof"]), (&Value::Null, &json!("exact")));
    assert_eq!(folder.summary("verify run --json")["cones"], 39);
    folder.write("fewer.jsonl", folder.sorted_lines("out.jsonl")[1..].concat());
    folder.run("verify run --results fewer.jsonl").assert_error(1, &["missing"]);
}

#[test]
fn the_search_for_walls_resumes_on_other_processes() {
    let folder = Folder::with_example("cox-trinomial-3-24-1");
    let whole = answer_of(folder.summary("gitfan input --walls --json -o whole.jsonl"));
    assert!(whole["orbit_cones"].is_null());
    folder.run("gitfan input --walls --run-dir run -o out.jsonl --max-cones 50").expect(3);
    assert_eq!(answer_of(folder.summary("resume run --processes 2 --json")), whole);
    assert!(folder.sorted_lines("out.jsonl") == folder.sorted_lines("whole.jsonl"));
    folder.run("verify run").expect(0);
}

#[test]
fn the_search_for_walls_checks_the_group() {
    let swap = Vec::from_iter((1..=20).map(|k| format!("{},{}", 2 * k, 2 * k - 1))).join(",");
    let text = quadric(20, &format!("intmat G[1][40] = {swap};"));
    assert_eq!(Folder::with_input(&text).summary("gitfan input --json")["orbit_sizes"], json!({"1": 1, "2": 19}));
    // The first variable vanishes on this variety, and the second does not.
    let folder = Folder::with_input(&text.replace("ideal I = ", "ideal I = x(1), "));
    folder.run("gitfan input").assert_error(2, &["no symmetry"]);
}

#[test]
fn walls_name_their_kinds_and_their_neighbours() {
    let folder = Folder::with_input(TWO_POINTS);
    let summary = folder.summary("gitfan input --walls --json --run-dir run -o out.jsonl");
    assert_eq!(summary["walls"], json!({"small": 1, "divisorial": 4, "fibration": 5}));
    let lines = folder.results("out.jsonl");
    let contracted = BTreeSet::from_iter(lines.iter().map(|line| line["contracted"].to_string()));
    assert_eq!(Vec::from_iter(contracted), [r#"["e1","e2"]"#, r#"["e1"]"#, r#"["e2"]"#, "[]"]);
    let by_id = BTreeMap::from_iter(lines.iter().map(|line| (line["id"].to_string(), line)));
    for line in &lines {
        for wall in line["walls"].as_array().unwrap().iter().filter(|wall| wall["kind"] != "fibration") {
            let beyond = by_id[&wall["neighbour"].to_string()]["walls"].as_array().unwrap();
            let back = beyond.iter().find(|back| back["neighbour"] == line["id"]).unwrap();
            assert_eq!([&back["kind"], &back["extracts"]], [&wall["kind"], &wall["contracts"]]);
        }
    }
    folder.run("gitfan input --run-dir plain").expect(0);
    folder.run("export plain --walls -o exported.jsonl").expect(0);
    assert_eq!(folder.results("exported.jsonl"), lines);
    assert_eq!(folder.summary("resume plain --walls --json")["walls"], summary["walls"]);
    let moving = folder.summary("gitfan input --walls --moving-cone --json");
    assert_eq!(moving["walls"], json!({"small": 1, "divisorial": 2, "fibration": 2}));
}

#[test]
fn counts_do_not_depend_on_the_group() {
    let folder = Folder::with_example("grassmannian-2-5");
    for flags in ["", "--no-symmetry"] {
        let summary = folder.summary(&format!("gitfan input --walls --f-vector --json {flags}"));
        assert_eq!(summary["f_vector"], json!([1, 20, 110, 240, 225, 76]));
        assert_eq!(summary["walls"], json!({"small": 0, "divisorial": 180, "fibration": 45}));
    }
    folder.run("tropical input --run-dir run").expect(0);
    folder.run("resume run --walls").assert_error(2, &["gitfan"]);
}

#[test]
fn the_group_that_is_found_can_be_pasted() {
    for (example, order) in [("grassmannian-2-6", 720), ("del-pezzo-4", 1920)] {
        let folder = without_group(example);
        assert_eq!(folder.summary("gitfan bare --find-symmetry --json -o found.jsonl")["group_order"], order);
        let printed = folder.run("gitfan bare --find-symmetry").expect(0).stdout;
        let group = printed.lines().find_map(|line| Some(&line[line.find("intmat G")?..])).unwrap();
        folder.write("pasted", folder.read("bare") + group);
        for input in ["pasted", "input"] {
            folder.run(&format!("gitfan {input} -o out.jsonl")).expect(0);
            assert_eq!(folder.results("out.jsonl"), folder.results("found.jsonl"));
        }
    }
}

#[test]
fn a_large_run_without_a_group_mentions_the_search_for_one() {
    let folder = without_group("grassmannian-2-7");
    let mentions = |command: &str| folder.run(command).stderr.contains("--find-symmetry");
    assert!(mentions("gitfan bare --max-cones 10000"));
    assert!(!mentions("gitfan input --no-symmetry --max-cones 10000 --run-dir other"));
}

#[test]
fn a_class_has_its_cone_and_its_quotient() {
    let folder = Folder::with_input(TWO_POINTS);
    let summary = folder.summary("chamber input --at 3,-1,-1 --rays --smooth --json --run-dir run -o out.jsonl");
    let keys = ["dimension", "facets", "rays", "minimal_faces", "stable", "free", "quasismooth"];
    assert_eq!(json!(keys.map(|key| &summary[key])), json!([3, 3, 3, 8, true, true, true]));
    assert_eq!(folder.results("out.jsonl")[0]["rays"], json!([[1, -1, 0], [1, 0, -1], [1, 0, 0]]));
    folder.run("verify run --results out.jsonl").expect(0);
    folder.write("wrong.jsonl", folder.read("out.jsonl").replace("\"free\":true", "\"free\":false"));
    folder.run("verify run --results wrong.jsonl").assert_error(1, &["free"]);
    let space = folder.run("chamber input --at '(1, 1/2, 1)'").expect(0).stdout;
    assert!(space.ends_with("  a*e1*e2\n  b*e1*e2\n  c*e1*e2\n  d*e1*e2\n"), "{space}");
    // The line through the two points has anticanonical degree zero, and the quotient contracts it.
    let summary = folder.summary("chamber input --at anticanonical --json");
    let keys = ["class", "dimension", "stable", "fano"];
    assert_eq!(json!(keys.map(|key| &summary[key])), json!([[4, -2, -2], 2, false, true]));
}

#[test]
fn a_class_that_has_no_cone_is_refused() {
    let folder = Folder::with_example("grassmannian-2-5");
    folder.run("chamber input --at=5,1,1,1,1").assert_error(2, &["outside", "(5, 1, 1, 1, 1)"]);
    folder.run("chamber input --at -1,1,1").assert_error(2, &["3 entries", "5 rows"]);
    folder.run("chamber input --at=1,1,x,1,1").assert_error(2, &["\"x\""]);
    folder.run("chamber input --at anticanonical").assert_error(2, &["complete intersection"]);
    folder.run("gitfan input --run-dir run").expect(0);
    folder.run("report run --at=5,1,1,1,1").assert_error(2, &["outside"]);
    folder.run("report run --at=1,1").assert_error(2, &["5 rows"]);
}

#[test]
fn a_report_draws_each_wall_in_its_kind() {
    let folder = Folder::with_input(TWO_POINTS);
    folder.run("gitfan input --run-dir run").expect(0);
    folder.run("report run --at=3,-1,-1 -o fan.svg").expect(0);
    let drawing = folder.read("fan.svg");
    // An inner wall is drawn from both sides, and the legend has one more of each kind.
    let counts = ["small", "divisorial", "fibration"].map(|kind| drawing.matches(&format!("class=\"{kind}\"")).count());
    assert_eq!(counts, [3, 9, 6]);
    assert!(drawing.contains("has the chosen class"));
}
