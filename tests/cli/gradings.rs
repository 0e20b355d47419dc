//! Smoothness under a declared grading.

use serde_json::{Value, json};

use crate::support::Folder;

const LINES: &str = "(x,y,u,v),dp; intmat Q[2][4]=1,1,0,0, 0,0,1,1";
/// The plane blown up in a point has the chamber of (2,-1), and the plane itself that of (1,1).
const BLOWUP: &str = "(x,y,z,e),dp; intmat Q[2][4]=1,1,1,0, -1,-1,0,1";

/// The summary, which all methods agree on and `verify` accepts.
fn answer(declarations: &str, flags: &str) -> Value {
    let folder = Folder::with_input(&format!("ring r={declarations};"));
    let mut answers = Vec::new();
    for (method, run) in ["", "--codim 0", "--method jacobian"].into_iter().zip(0..) {
        let summary = folder.summary(&format!("smooth input --json --run-dir {run} {flags} {method}"));
        assert_eq!(folder.summary(&format!("verify {run} --json"))["verified"], true, "{declarations}");
        answers.push(json!([summary["smooth"], summary["quotient_smooth"], summary["dimension"]]));
    }
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{declarations}: {answers:?}");
    answers.remove(0)
}

#[test]
fn products_of_projective_spaces_have_their_answers() {
    for (field, ideal, expected) in [
        ("0", "x2u2+2x2v2+3y2u2+5y2v2", json!([true, true, 1])),
        ("0", "x2u2+2x2v2+3y2u2+6y2v2", json!([false, false, 1])),
        // The graph of Frobenius.
        ("2", "x2u+y2v", json!([true, true, 1])),
        ("0", "x2v3-y2u3", json!([false, false, 1])),
        ("0", "x2,xy,y2", json!([true, true, -1])),
        // A line, and a double point away from it.
        ("7", "xy2,xu", json!([false, false, 1])),
    ] {
        assert_eq!(answer(&format!("{field},{LINES}; ideal I={ideal}"), "--projective"), expected, "{ideal}");
    }
}

#[test]
fn a_quasismooth_variety_is_told_from_a_smooth_one() {
    for (declarations, expected) in [
        ("0,(x,y,z),wp(1,1,2); ideal I=0", json!([true, false, 2])),
        ("2,(x,y,z),dp; intmat Q[1][3]=1,1,2; ideal I=0", json!([true, false, 2])),
        // This is the plane, with stabilisers along two lines.
        ("0,(x,y,z),wp(2,3,6); ideal I=0", json!([true, true, 2])),
        ("0,(x,y,z),wp(1,2,3); ideal I=z2-y3-x6", json!([true, true, 1])),
        // The first misses the vertex, and the second has a point of type 1/2(1,1) there.
        ("0,(x,y,z,w),wp(1,1,1,2); ideal I=w2-x4-y4-z4", json!([true, true, 2])),
        ("0,(x,y,z,w),wp(1,1,1,2); ideal I=wx-y3-z3", json!([true, false, 2])),
        ("0,(x,y,z),wp(1,1,2); ideal I=z2-x2y2", json!([false, false, 1])),
        ("0,(x,y,z),wp(1,1,2); ideal I=x2z-y4", json!([false, null, 1])),
    ] {
        assert_eq!(answer(declarations, "--projective"), expected, "{declarations}");
    }
    let folder = Folder::with_input("ring r=0,(x,y,z),Wp(1,1,2); ideal I=0;");
    let text = folder.run("smooth input --projective --run-dir run -o out.jsonl").expect(0).stdout;
    assert!(text.contains("quasismooth only") && text.contains("x = y = 0") && text.contains("ring's order"), "{text}");
    folder.write("altered.jsonl", folder.read("out.jsonl").replace(r#"{"orbifold":[0,1]}"#, r#""smooth""#));
    folder.run("verify run --results altered.jsonl").assert_error(1, &["quotient"]);
}

#[test]
fn a_class_chooses_among_several_chambers() {
    // The strict transform of a nodal cubic is smooth, and has the node again when the curve e = 0 is contracted.
    let cubic = format!("0,{BLOWUP}; ideal I=xyz+x3e+y3e");
    assert_eq!(answer(&cubic, "--projective --at 2,-1"), json!([true, true, 1]));
    assert_eq!(answer(&cubic, "--at 1,1"), json!([false, false, 1]));
    let folder = Folder::with_input(&format!("ring r={cubic};"));
    folder.run("smooth input --projective").assert_error(2, &["several chambers", "--at", "input:1:"]);
    folder.run("smooth input --at 1,0").assert_error(2, &["wall"]);
    folder.run("smooth input --at -1,0").assert_error(2, &["outside"]);
    folder.run("smooth input --at 1").assert_error(2, &["2 rows"]);
    folder.write("input", format!("ring r=0,{LINES}; ideal I=xu-y2;"));
    folder.run("smooth input --projective").assert_error(2, &["not homogeneous"]);
}

#[test]
fn a_wall_of_the_degrees_need_not_be_one_of_the_variety() {
    let summary = Folder::with_example("grassmannian-2-5").summary("smooth input --at 2,2,2,2,2 --json");
    assert_eq!(json!([summary["smooth"], summary["quotient_smooth"], summary["dimension"]]), json!([true, true, 2]));
}

#[test]
fn a_witness_in_a_product_is_checked_and_a_run_goes_on() {
    let folder = Folder::with_input(&format!("ring r=0,{LINES}; ideal I=(y-2x)^2*u3-x2*(v-3u)^3+(y-2x)^2*(v-3u)^3;"));
    let summary = folder.summary("smooth input --projective --run-dir run -o out.jsonl --processes 2 --json");
    assert_eq!(summary["point"], json!(["1", "2", "1", "3"]));
    assert_eq!(folder.summary("resume run --json")["point"], summary["point"]);
    folder.run("report run -o run.html").expect(0);
    folder.run("verify run --results out.jsonl").expect(0);
    for (right, wrong) in [("y-2", "y-1"), ("\"x-1\"", "\"x^2-x\"")] {
        folder.write("altered.jsonl", folder.read("out.jsonl").replace(right, wrong));
        folder.run("verify run --results altered.jsonl").assert_error(1, &["is wrong"]);
    }
}
