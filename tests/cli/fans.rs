//! Fans whose answers are known, and the forms in which results are written.

use serde_json::json;

use crate::support::Folder;

#[test]
fn examples_have_their_published_fans() {
    // Cones, orbits and rays. G(2,5) and M̄0,5 are in Böhm, Keicher and Ren; G(2,n) counts weighted voting games.
    let known = [
        ("square", [4, 1, 4]),
        ("m05", [76, 6, 20]),
        ("grassmannian-2-5", [76, 6, 20]),
        ("grassmannian-2-6", [1678, 20, 142]),
        ("grassmannian-2-7", [122_914, 134, 4361]),
        ("del-pezzo-4", [393, 7, 42]),
    ];
    for (name, counts) in known {
        let summary = Folder::with_example(name).summary("gitfan input --rays --json");
        assert_eq!(json!([summary["cones"], summary["orbits"], summary["rays"]]), json!(counts), "{name}");
        assert_eq!(summary["proof"], "exact");
    }
}

#[test]
fn the_cubic_surface_has_the_same_fan_with_and_without_its_weyl_group() {
    let folder = Folder::with_example("del-pezzo-3");
    for flags in ["", "--no-symmetry"] {
        let summary = folder.summary(&format!("gitfan input --rays --json {flags}"));
        // Bauer, Funke and Neumann, "Counting Zariski chambers on del Pezzo surfaces".
        assert_eq!((&summary["cones"], &summary["rays"]), (&json!(2764), &json!(126)));
    }
}

#[test]
fn m06_has_its_orbit_cones_and_every_instruction_set_gives_the_same_lines() {
    let folder = Folder::with_example("m06");
    let summary =
        folder.run("gitfan input --moving-cone --max-cones 300 --run-dir run -o out.jsonl --json").expect(3).json();
    assert_eq!(json!([summary["orbit_cones"], summary["dimension"], summary["orbits"]]), json!([106, 16, 300]));
    for vectors in ["portable", "avx2"] {
        assert_eq!(
            folder.shell(&format!("ZARISKI_VECTORS={vectors} \"$0\" export run")).expect(3).stdout,
            folder.read("out.jsonl")
        );
    }
}

#[test]
fn results_do_not_depend_on_workers_memory_or_generators() {
    let folder = Folder::with_example("grassmannian-2-7");
    let input = folder.read("input");
    let (head, rows) = input.split_once("intmat G[2][21] =").unwrap();
    let (first, second) = rows.trim().trim_end_matches(';').split_once(",\n").unwrap();
    folder.write("swapped", format!("{head} intmat G[3][21] = {second}, {first}, {second};"));
    let lines = |flags: &str| {
        folder.run(&format!("gitfan {flags} --facets --rays -o out.jsonl")).expect(0);
        folder.sorted_lines("out.jsonl")
    };
    let expected = lines("input --threads 1");
    for flags in ["input --worker-per-node 3", "input --processes 3", "input --memory 1K", "swapped"] {
        assert_eq!(lines(flags), expected, "{flags}");
    }
}

#[test]
fn the_characteristic_decides_which_faces_are_a_faces() {
    // The two quadrics are proportional in characteristic 7, and force a monomial to vanish otherwise.
    let input = |p| format!("ring r={p},(x,y,z,w),dp; ideal I=xy-zw,xy-8zw; intmat Q[2][4]=1,-1,0,0, 0,0,1,-1;");
    assert_eq!(Folder::with_input(&input(7)).summary("gitfan input --json")["orbit_cones"], 5);
    assert_eq!(Folder::with_input(&input(0)).summary("gitfan input --json")["orbit_cones"], 4);
}

#[test]
fn there_is_no_limit_of_a_word_on_variables_entries_or_the_group() {
    // 135 variables of one degree are forced to be equal, so few faces remain; all their permutations are symmetries.
    let equations: Vec<String> = (1..135).map(|i| format!("x({i})-x({})", i + 1)).collect();
    let big = "3^200";
    let ones = vec!["1"; 135].join(",");
    let input = format!(
        "ring r=0,(x(1..135),y,z),dp; ideal I={}; bigintmat Q[2][137]={ones},{big},0, {ones},1,1;
         intmat G[2][137]=2,1,3..137, 2..30,1,31..137;",
        equations.join(",")
    );
    let folder = Folder::with_input(&input);
    let summary = folder.summary("gitfan input --rays --json -o out.jsonl");
    assert_eq!((&summary["cones"], &summary["rays"]), (&json!(2), &json!(3)));
    let power = "265613988875874769338781322035779626829233452653394495974574961739092490901302182994384699044001";
    assert!(folder.read("out.jsonl").contains(&format!("[{power},1]")));
}

#[test]
fn a_toric_fan_does_not_try_every_subset_of_its_variables() {
    // Points on a line, each twice: the chambers are the gaps, and the orbit cones are the intervals.
    let counts = |n: usize| {
        let grading = format!("intmat Q[2][{}]={},1..{n},1..{n};", 2 * n, vec!["1"; 2 * n].join(","));
        let folder = Folder::with_input(&format!("ring r=0,x(1..{}),dp; ideal I=0; {grading}", 2 * n));
        let summary = folder.summary("gitfan input --json");
        json!([summary["cones"], summary["orbit_cones"]])
    };
    assert_eq!(counts(40), json!([39, 40 * 39 / 2]));
    // Here only those that make walls are found.
    assert_eq!(counts(90), json!([89, null]));
}

#[test]
fn the_zero_grading_has_the_origin_as_its_fan() {
    let folder = Folder::with_input("ring r=0,(x,y),dp; ideal I=xy-1; intmat Q[2][2];");
    let summary = folder.summary("gitfan input --moving-cone --facets --rays --json -o out.jsonl");
    assert_eq!(json!([summary["cones"], summary["dimension"], summary["rays"]]), json!([1, 0, 0]));
    assert_eq!(folder.results("out.jsonl")[0]["point"], json!([0, 0]));
}

#[test]
fn state_is_kept_until_the_results_are_written() {
    let folder = Folder::with_example("m05");
    let outcome = folder.shell("\"$0\" gitfan - --json < input").expect(0);
    let kept = outcome.json()["run_dir"].as_str().unwrap().to_owned();
    assert!(outcome.stderr.contains(&kept));
    assert_eq!(folder.run(&format!("export '{kept}'")).expect(0).stdout.lines().count(), 6);
    let summary = folder.summary("gitfan input --json -o out.jsonl");
    assert_eq!(summary["tasks_restored"], summary["tasks"]);
    assert_eq!(folder.results("out.jsonl").len(), 6);
    assert!(!std::path::Path::new(&kept).exists());
}

#[test]
fn the_log_has_the_time_of_each_kind_of_task() {
    let folder = Folder::with_example("m05");
    folder.run("gitfan input --log trace -q").expect(0);
    let events = folder.results("trace");
    let end =
        |stage: &str| events.iter().find(|event| event["stage"] == stage && event["task_seconds"].is_number()).unwrap();
    assert_eq!(end("chambers")["tasks"], 6);
    assert!(end("faces")["task_seconds"].as_f64().unwrap() > 0.0);
}
