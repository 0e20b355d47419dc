//! `smooth`, `gitfan` and `chamber` over fields that are not prime.

use serde_json::{Value, json};
use zariski_algebra::Random;

use crate::support::Folder;

fn ring(field: &str, variables: &str, minpoly: &str) -> String {
    let minpoly = if minpoly.is_empty() { String::new() } else { format!("minpoly={minpoly};") };
    format!("ring r={field},({variables}),dp; {minpoly}\n")
}

#[test]
fn smoothness_is_decided_over_the_field() {
    let hesse = "x3+y3+z3-3*a*xyz";
    for (field, minpoly, ideal, flags, expected) in [
        ("(0,a)", "a2+a+1", hesse, "--projective", json!([false, 1])),
        ("(0,a)", "a2+1", hesse, "--projective", json!([true, 1])),
        ("(0,a)", "", hesse, "--projective", json!([true, 1])),
        ("(2,a)", "a2+a+1", "x3+y3+a*z3", "--projective", json!([true, 1])),
        ("(3,a)", "a2+1", "x2+2*a*xy-y2,z", "--projective", json!([false, 0])),
        // A term whose coefficient is zero has no degree.
        ("(0,a)", "a2-2", "x2+a*y2+z2+(a2-2)*x", "--projective", json!([true, 1])),
        // These are regular, and not smooth.
        ("(3,a)", "", "y2-x3+a,z", "", json!([false, 1])),
        ("(2,a)", "", "x2+a*y2+(a+1)*z2", "--projective", json!([false, 1])),
        ("(2,a)", "", "y2+xy+x3+a,z", "", json!([true, 1])),
        // A plane, and a node away from it.
        ("(0,a,b)", "", "z*(z-a),z*(x-b)*(y-a)", "", json!([false, 2])),
        ("(0,a,b)", "", "z*(z-a),z*(xy-b)", "", json!([true, 2])),
        ("(0,a)", "", "a*x-1,x-a", "", json!([true, -1])),
    ] {
        let folder = Folder::with_input(&format!("{}ideal I={ideal};", ring(field, "x,y,z", minpoly)));
        for (method, run) in ["", "--codim 0", "--method jacobian"].into_iter().zip(0..) {
            let summary =
                folder.summary(&format!("smooth input --json --run-dir {run} -o {run}.jsonl {flags} {method}"));
            assert_eq!(json!([summary["smooth"], summary["dimension"]]), expected, "{field} {ideal} {method}");
            folder.run(&format!("verify {run} --results {run}.jsonl")).expect(0);
        }
    }
}

#[test]
fn a_moving_singular_point_is_given_in_the_parameters() {
    let folder = Folder::with_input("ring r=(0,a,b),(x,y),dp; ideal I=(y-a/b)^2-(x-a-1)^3;");
    let summary = folder.summary("smooth input --json --processes 2 --run-dir run -o out.jsonl");
    assert_eq!(summary["point"], json!(["a+1", "a/b"]));
    folder.write("altered.jsonl", folder.read("out.jsonl").replace("x-a-1", "x-a"));
    folder.run("verify run --results altered.jsonl").assert_error(1, &["is wrong"]);
}

/// Some terms of each list, with coefficients that may have `a`.
fn random_ideal(monomials: &[&[&str]], random: &mut Random) -> String {
    let mut polynomial = |monomials: &&[&str]| {
        let coefficients = ["0", "0", "1", "-1", "(a)", "((a)+1)", "(a)^2"];
        let terms = monomials.iter().map(|m| format!("({})*{m}", coefficients[random.below(coefficients.len())]));
        Vec::from_iter(terms).join("+")
    };
    format!("ideal I={};\n", Vec::from_iter(monomials.iter().map(&mut polynomial)).join(","))
}

/// The values of `keys` over ℚ(a), which are also those for a random `a`.
fn generic_answer(variables: &str, problem: &str, command: &str, keys: &[&str], random: &mut Random) -> Value {
    let answer = |text: String| {
        let outcome = Folder::with_input(&text).run(&format!("{command} --json"));
        serde_json::from_str::<Value>(&outcome.stdout)
            .map_or(Value::Null, |all| keys.iter().map(|&key| all[key].clone()).collect())
    };
    let generic = answer(ring("(0,a)", variables, "") + problem);
    let value = format!("({})", random.between(1000, 1_000_000));
    assert_eq!(generic, answer(ring("0", variables, "") + &problem.replace("(a)", &value)), "{problem}");
    generic
}

#[test]
fn a_generic_answer_is_that_of_a_random_value() {
    let mut random = Random::new(17);
    let mut answers = Vec::new();
    for _ in 0..6 {
        let quadric: &[&str] = &["x2", "xy", "y2", "z2", "zw", "w2", "xw"];
        let ideal = random_ideal(&[quadric, quadric], &mut random);
        let keys = ["smooth", "dimension"];
        answers.push(generic_answer("x,y,z,w", &ideal, "smooth input --projective", &keys, &mut random)[0].clone());
        let form: &[&str] = &["xy", "zw", "uv", "s2"];
        let problem = random_ideal(&[form, form], &mut random) + "intmat Q[2][7]=1,1,1,1,1,1,1, 1,-1,2,-2,3,-3,0;";
        let variables = "x,y,z,w,u,v,s";
        answers.push(generic_answer(variables, &problem, "gitfan input", &["cones", "orbit_cones"], &mut random));
        let keys = ["minimal_faces", "quasismooth"];
        answers.push(generic_answer(variables, &problem, "chamber input --at 2,1 --smooth", &keys, &mut random));
    }
    assert!(answers.contains(&json!(true)) && answers.contains(&json!(false)), "{answers:?}");
    assert!(answers.iter().filter(|answer| answer.is_array()).count() > 8, "{answers:?}");
}

/// Four points of the line, of which the last two coincide if the coefficient is one.
fn four_points(field: &str, minpoly: &str, coefficient: &str) -> String {
    ring(field, "x(1..8)", minpoly)
        + &format!("ideal I=x(1)*x(2)+x(3)*x(4)+x(5)*x(6), x(1)*x(2)+({coefficient})*x(3)*x(4)+x(7)*x(8);\n")
        + "intmat Q[3][8]=1,1,1,1,1,1,1,1, 1,-1,0,0,1,-1,1,-1, 0,0,1,-1,1,-1,-1,1;\n"
}

#[test]
fn faces_and_symmetries_depend_on_the_field() {
    let faces = |text: String| {
        let folder = Folder::with_input(&text);
        let fan = folder.summary("gitfan input --json --find-symmetry --run-dir run --processes 2");
        folder.run("verify run").expect(0);
        let class = folder.summary("chamber input --at anticanonical --smooth --json");
        json!([fan["cones"], fan["orbit_cones"], fan["group_order"], class["minimal_faces"], class["quasismooth"]])
    };
    let [general, special] = ["2", "1"].map(|coefficient| faces(four_points("0", "", coefficient)));
    assert_ne!(general, special);
    for (field, minpoly) in [("(0,a)", "a2+1"), ("(3,a)", "a2+1"), ("(0,a)", ""), ("(5,a)", "")] {
        assert_eq!(faces(four_points(field, minpoly, "a")), general, "{field}");
    }
    // The relation a·(−a) = 1 makes it the special one in other coordinates.
    let twisted = four_points("(0,a)", "a2+1", "-a").replace("x(1)*x(2)+x(3)", "a*x(1)*x(2)+x(3)");
    assert_eq!(faces(twisted.clone()), special);
    // Exchanging the last two points is a symmetry in any case, and the first with the third only in general.
    let group = "intmat G[1][8]=3,4,1,2,5,6,8,7;";
    assert_eq!(Folder::with_input(&(twisted + group)).summary("gitfan input --json")["cones"], special[0]);
    let group = "intmat G[1][8]=1,2,3,4,7,8,5,6;";
    Folder::with_input(&(four_points("(0,a)", "", "a") + group)).run("gitfan input").assert_error(2, &["no symmetry"]);
}

#[test]
fn the_components_of_a_refused_variety_are_named() {
    // The cones of the two planes overlap.
    let problem = "ideal I=x*z, x*w, y*z, y*w, v-(a)*x; intmat Q[2][5]=1,1,1,1,1, 0,2,1,3,0;";
    for (field, a) in [("(0,a)", "a"), ("0", "2")] {
        let text = ring(field, "x,y,z,w,v", "") + &problem.replace("(a)", a);
        let folder = Folder::with_input(&text);
        let words = ["overlap", "2 components", "of dimension 2: v, y, x", "of dimension 2: w, z, "];
        folder.run("gitfan input --run-dir run").assert_error(2, &words);
        folder.run("resume run").assert_error(2, &words);
    }
}
