//! Tropical varieties of ideals that are not prime or not homogeneous, their multiplicities, and fans over other fields.

use serde_json::{Value, json};

use crate::support::{Folder, answer_of};

/// A plane and a toric curve. gfan's `_tropicalbruteforce` has the f-vector.
const MIXED: &str = "ring R = 0, (a,b,c,d), dp; poly f = a + b + c + d; ideal I = f*(a^2 - b*c), f*(b^3 - c*d^2);";

fn section(text: &str, name: &str) -> Vec<String> {
    text.lines().skip_while(|line| *line != name).skip(1).take_while(|line| !line.is_empty()).map(Into::into).collect()
}

#[test]
fn a_variety_that_is_not_pure_is_counted_exported_drawn_and_verified() {
    let folder = Folder::with_input(MIXED);
    let summary = folder.summary("tropical input --rays --f-vector --json --run-dir run -o out.jsonl");
    assert_eq!(summary["cones_by_dimension"], json!({"2": 2, "3": 17}));
    assert_eq!(json!([summary["f_vector"], summary["rays"], summary["proof"]]), json!([[1, 17, 17], 17, "exact"]));
    let spread = folder.summary("tropical input --rays --f-vector --json --processes 2 -o spread.jsonl");
    assert_eq!(answer_of(spread), answer_of(summary));
    assert_eq!(folder.sorted_lines("spread.jsonl"), folder.sorted_lines("out.jsonl"));
    assert_eq!(folder.summary("verify run --json")["balanced"], true);
    let lines = folder.results("out.jsonl");
    let larger = lines.iter().filter(|line| line["dimension"] == 3);
    folder.write("part.jsonl", larger.map(|line| format!("{line}\n")).collect::<String>());
    folder.run("verify run --results part.jsonl").assert_error(1, &["missing"]);
    let text = folder.run("export run --format gfan").expect(0).stdout;
    assert_eq!((section(&text, "PURE"), section(&text, "MULTIPLICITIES").len()), (vec!["0".to_owned()], 19));
    folder.run("report run -o report.html").expect(0);
    assert!(folder.read("report.html").contains("of dimension 2 and multiplicity 2"));
}

#[test]
fn multiplicities_are_lattice_lengths_and_must_balance() {
    let folder = Folder::with_input("Q[x,y,z]{x^6+y^4*z^2+z^4*y^2}{(0,2,1)}");
    let summary = folder.summary("tropical input --json --run-dir run -o out.jsonl");
    assert_eq!(summary["multiplicities"], json!({"2": 3}));
    let text = folder.run("export run --format gfan --expand").expect(0).stdout;
    assert_eq!([section(&text, "MULTIPLICITIES_ORBITS").len(), section(&text, "MULTIPLICITIES").len()], [2, 3]);
    let polymake = folder.run("export run --format polymake --expand").expect(0).stdout;
    assert_eq!(serde_json::from_str::<Value>(&polymake).unwrap()["MULTIPLICITIES"], json!(["2", "2", "2"]));
    let altered = |count: usize| folder.read("out.jsonl").replacen("\"multiplicity\":2", "\"multiplicity\":4", count);
    folder.write("one.jsonl", altered(1));
    folder.run("verify run --results one.jsonl").assert_error(1, &["not balanced", "line 1: its multiplicity"]);
    folder.write("all.jsonl", altered(2));
    folder.run("verify run --results all.jsonl").assert_error(1, &["multiplicity should be 2"]);
}

#[test]
fn an_inhomogeneous_ideal_has_weights_on_its_own_variables() {
    let folder = Folder::with_input("Q[x,y]{y^2-x^3-1}");
    let summary = folder.summary("tropical input --min --json -o out.jsonl");
    assert_eq!(json!([summary["dimension"], summary["lineality"]]), json!([1, 0]));
    let line = |line: &Value| format!("{} {} {}", line["point"], line["multiplicity"], line["initial_ideal"][0]);
    let mut lines = Vec::from_iter(folder.results("out.jsonl").iter().map(line));
    lines.sort_unstable();
    assert_eq!(lines, [r#"[-2,-3] 1 "x^3-y^2""#, r#"[0,1] 3 "x^3+1""#, r#"[1,0] 2 "y^2-1""#]);
}

#[test]
fn both_fans_stop_resume_and_verify_over_every_field() {
    // The two forms have a vanishing minor just if the square of the generator is −1.
    let fields = [("(0,t)", "", 6, 4), ("(0,t)", "minpoly = t^2+1;", 5, 3), ("(3,t)", "minpoly = t^2+1;", 5, 3)];
    for (field, relation, chambers, rays) in fields {
        let text = format!("ring R = {field}, (a,b,c,d), dp; {relation} ideal I = a + t*b + c, t*a - b + c + d;");
        let folder = Folder::with_input(&text);
        for (command, cones) in [("groebner-fan", chambers), ("tropical", rays)] {
            folder.run(&format!("{command} input --run-dir {command} --max-cones 1 -o {command}.jsonl")).expect(3);
            let summary = folder.summary(&format!("resume {command} --processes 2 --json"));
            assert_eq!(json!([summary["cones"], summary["proof"]]), json!([cones, "exact"]), "{command} {text}");
            folder.run(&format!("verify {command} --results {command}.jsonl")).expect(0);
        }
    }
}

#[test]
fn every_fan_of_weights_has_an_f_vector() {
    // The associahedron of a hexagon, the permutohedron of four columns, and the trees with six leaves.
    let cases = [
        ("secondary-fan", "{(1,0,0),(1,1,0),(1,2,1),(1,2,2),(1,1,2),(1,0,1)}{(1,2,3,4,5,0)}", json!([1, 9, 21, 14])),
        ("groebner-fan", "Q[a,b,c,d,e,f,g,h]{a*f-b*e,a*g-c*e,a*h-d*e,b*g-c*f,b*h-d*f,c*h-d*g}", json!([1, 14, 36, 24])),
    ];
    for (command, input, expected) in cases {
        assert_eq!(
            Folder::with_input(input).summary(&format!("{command} input --f-vector --json"))["f_vector"],
            expected
        );
    }
    let trees = Folder::with_example("grassmannian-2-6").summary("tropical input --f-vector --json");
    assert_eq!(trees["f_vector"], json!([1, 25, 105, 105]));
}
