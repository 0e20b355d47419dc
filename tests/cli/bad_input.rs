//! Refusals: exit 2, one message with place and cause, and nothing lost.

use zariski_storage::FORMAT;

use crate::support::{Folder, LONG_RUN};

const RING: &str = "ring R = 0, (x(1..4)), dp;\n";

#[test]
fn misfits_are_shown_where_they_were_written() {
    let square = "intmat Q[2][4] = 1,-1,-1,1, 1,1,-1,-1;";
    let cases = [
        (
            format!("ideal I = x(1)*x(3) + x(2);\n{square}"),
            &["homogeneous", "input:2:", "degree (0, 0)", "degree (-1, 1)"][..],
        ),
        ("ideal I = 0;\nintmat Q[1][3] = 1,1,1;".into(), &["3 columns", "4 variables", "input:3:"]),
        (
            format!("ideal I = 0;\n{square}\nintmat G[2][4] = 2,3,4,1,\n1,1,3,4;"),
            &["permutation", "input:5:", "2 does not occur"],
        ),
        (format!("ideal I = 0;\n{square}\nintmat G[1][3] = 2,3,1;"), &["permutation", "3 entries"]),
        (
            format!("ideal I = 0;\n{square}\nintmat G[1][4] = 2,1,3,4;"),
            &["symmetry", "input:4:", "deg x(1) + deg x(3)"],
        ),
        (
            "ideal I = x(1)-x(2);\nintmat Q[1][4] = 1,1,1,1;\nintmat G[1][4] = 1,3,2,4;".into(),
            &["symmetry", "input:4:", "is an a-face"],
        ),
        ("ideal I = 0\nintmat Q[1][4] = 1,1,1,1;".into(), &["syntax error", "input:3:1"]),
        ("ideal I = 0;".into(), &["no grading Q"]),
    ];
    for (text, words) in cases {
        let folder = Folder::with_input(&format!("{RING}{text}"));
        folder.write("out.jsonl", "earlier results");
        folder.run("gitfan input --json --run-dir run -o out.jsonl").assert_error(2, words);
        assert_eq!(folder.read("out.jsonl"), "earlier results");
        // Refuting a symmetry takes tasks, and a directory with finished tasks always stays.
        assert_eq!(folder.path("run").exists(), words.contains(&"is an a-face"));
    }
}

#[test]
fn a_trusted_symmetry_makes_the_answer_an_assumption() {
    let summary = Folder::with_example("square").summary("gitfan input --trust-symmetry --json");
    assert_eq!(summary["proof"], "assumed");
    assert!(summary["proof_note"].as_str().unwrap().contains("--trust-symmetry"));
}

#[test]
fn equal_supports_alone_prove_no_symmetry() {
    // Only the first two of the three minors of the coefficients vanish together, so swapping breaks an a-face.
    let input = "ring r=0,(a,b,c,d),dp; ideal I=a+b+c+d, a+b+2c+3d; intmat Q[1][4]=1,1,1,1; intmat G[1][4]=1,3,2,4;";
    Folder::with_input(input).run("gitfan input").assert_error(2, &["symmetry"]);
}

#[test]
fn outputs_never_replace_inputs_or_the_journal() {
    let folder = Folder::with_example("square");
    let input = folder.read("input");
    folder.run("gitfan input --run-dir run -o run/journal").assert_error(2, &["run directory"]);
    folder.run("gitfan input --run-dir run").expect(0);
    for flags in ["-o input", "--log ./input", "-o run/journal", "--log run/journal"] {
        folder.run(&format!("gitfan input --run-dir run {flags}")).assert_error(2, &[]);
    }
    folder.run("gitfan input -o out.xlsx").assert_error(2, &[".jsonl"]);
    folder.run("gitfan input -o nowhere/out.jsonl").assert_error(2, &["nowhere"]);
    assert_eq!(folder.read("input"), input);
    assert_eq!(folder.summary("status run --json")["status"], "complete");
}

#[test]
fn a_run_directory_serves_one_problem_and_one_process() {
    let folder = Folder::with_example("grassmannian-2-7");
    // It waits for a worker that never comes.
    let waiting = folder.start(&format!("{LONG_RUN} --await-workers 1 --listen 127.0.0.1"));
    crate::support::wait_until("the run waits", || waiting.stderr().contains("waiting"));
    folder.run("resume run").assert_error(2, &["in use"]);
    drop(waiting);
    folder.run("gitfan input --run-dir run").assert_error(2, &["another problem"]);
    folder.run("resume .").assert_error(2, &["not a run directory"]);
    let manifest = folder.read("run/manifest.json");
    folder.write("run/manifest.json", manifest.replace(&format!("\"format\": {FORMAT}"), "\"format\": 99"));
    folder.run("status run").assert_error(2, &["format 99"]);
    folder.write("run/manifest.json", manifest.replace("x1,", "x0,"));
    folder.run("resume run").assert_error(2, &["damaged"]);
    folder.write("journal", "dear diary");
    folder.run("gitfan input --run-dir .").assert_error(2, &["belongs to no run"]);
    assert_eq!(folder.read("journal"), "dear diary");
}

#[test]
fn bad_hosts_are_refused_before_anything_is_launched() {
    let folder = Folder::with_example("square");
    folder.write("nodes", "good\n$(evil)\n");
    let run = |hosts: &str| folder.run(&format!("gitfan input --launcher 'touch launched' --listen 127.0.0.1 {hosts}"));
    run("--nodefile nodes").assert_error(2, &["nodes:2:", "no host name"]);
    run("--hosts=-v").assert_error(2, &["no host name"]);
    run("--hosts auto").assert_error(2, &["SLURM_JOB_NODELIST"]);
    assert!(!folder.path("launched").exists());
}
