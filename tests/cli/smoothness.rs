//! Smoothness through the binary.

use serde_json::json;

use crate::support::Folder;

#[test]
fn textbook_varieties_have_their_answers_by_every_method() {
    let cases = [
        ("0,(x,y),dp; ideal I=y2-x3-x", "", json!([true, 1, null])),
        ("0,(x,y),ds; ideal I=(y-1/2)^2-(x-3)^3", "", json!([false, 1, ["3", "1/2"]])),
        ("7,(x,y,z),dp; ideal I=z*(z-1),z*(x-2)^2,z*y", "", json!([false, 2, ["2", "0", "1"]])),
        ("7,(x,y,z),dp; ideal I=y2-x3*z+7x", "--projective", json!([false, 1, ["0", "0", "1"]])),
        ("2,(x,y,z),dp; ideal I=x2,y,z", "--projective", json!([true, -1, null])),
        ("0,(x,y),dp; ideal I=0", "", json!([true, 2, null])),
    ];
    for (declarations, flags, expected) in cases {
        let folder = Folder::with_input(&format!("ring r={declarations};"));
        for (method, run) in ["", "--codim 0", "--method jacobian"].into_iter().zip(0..) {
            let summary = folder.summary(&format!("smooth input --json --run-dir {run} {flags} {method}"));
            assert_eq!(json!([summary["smooth"], summary["dimension"], summary["point"]]), expected, "{declarations}");
            assert_eq!(folder.summary(&format!("verify {run} --json"))["verified"], true);
        }
    }
}

#[test]
fn an_inhomogeneous_ideal_is_refused_at_its_generator() {
    let folder = Folder::with_input("ring r=0,(x,y),dp; ideal I=x2-y,\nx-y3,\nx;");
    folder.run("smooth input --projective").assert_error(2, &["generator 2 homogeneous", "input:2:"]);
}

#[test]
fn altered_evidence_is_rejected() {
    let folder = Folder::with_example("veronese-2-p32003");
    let rejects = |run: &str, text: String| {
        folder.write("altered.jsonl", text);
        folder.run(&format!("verify {run} --results altered.jsonl")).assert_error(1, &["is wrong"]);
    };
    for (run, flags) in [("auto", "--projective"), ("hybrid", "--projective --codim 1"), ("cone", "")] {
        folder.run(&format!("smooth input --run-dir {run} -o steps.jsonl --threads 1 {flags}")).expect(0);
        folder.run(&format!("verify {run} --results steps.jsonl --processes 2")).expect(0);
        let steps = folder.read("steps.jsonl");
        rejects(run, steps.replacen("\"dimension\":", "\"dimension\":1", 1));
        rejects(run, steps.trim_end().rsplit_once('\n').unwrap().0.to_owned());
        if run == "cone" {
            rejects(run, steps.replace("\"x0\"", "\"x0-1\""));
        } else {
            let last_step = steps.lines().rev().nth(1).unwrap();
            rejects(run, steps.replace(last_step, ""));
        }
    }
}

#[test]
fn a_killed_descent_keeps_its_charts() {
    let folder = Folder::with_example("veronese-2-p32003");
    let command = "smooth input --projective --codim 0 --run-dir run -o out.jsonl --json --threads 1";
    folder.kill_when(command, "some charts are finished", || folder.read("out.jsonl").lines().count() >= 6);
    let before = folder.read("out.jsonl");
    let summary = folder.summary("resume run --processes 2");
    assert!(summary["smooth"] == true && summary["charts"]["cancelled"] != 0, "{summary}");
    assert!(summary["tasks_restored"].as_u64().unwrap() >= 6 && folder.read("out.jsonl").starts_with(&before));
    let charts: Vec<String> = folder.results("out.jsonl").iter().map(|line| line["chart"].to_string()).collect();
    assert!(charts.windows(2).all(|pair| pair[0] != pair[1]), "a chart was done twice");
    assert_eq!(folder.run("export run").expect(0).stdout, folder.read("out.jsonl"));
}
