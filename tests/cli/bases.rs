//! Gröbner bases through the binary.

use rustix::process::Signal;
use serde_json::json;

use crate::support::{Folder, signal};

#[test]
fn a_textbook_basis_is_printed_from_every_format() {
    // A sphere, a paraboloid and a plane: eliminating x and y by hand gives this basis.
    let generators = "x^2+y^2+z^2-1, x^2+z^2-y, x-z";
    let inputs = [
        format!("ring r=0,(x,y,z),dp; ideal I={generators};"),
        format!("x,y,z\n0\n{generators}"),
        format!("Q[x,y,z]{{{generators}}}"),
        format!("R = QQ[x..z]\nI = ideal({generators})"),
    ];
    for (input, flags) in inputs.iter().zip(["", "--certify"].iter().cycle()) {
        let printed = Folder::with_input(input).run(&format!("gb input --order lex {flags}")).expect(0).stdout;
        assert_eq!(printed, "z^4+1/2*z^2-1/4\ny-2*z^2\nx-z\n");
    }
}

#[test]
fn the_summary_says_when_chance_had_a_part() {
    for (example, flags, proof) in [
        ("katsura-7-p32003", "", "probabilistic"),
        ("katsura-7-p32003", "--certify", "exact"),
        ("katsura-7", "", "probabilistic"),
        ("katsura-7", "--certify", "exact"),
    ] {
        let summary = Folder::with_example(example).summary(&format!("gb input --json {flags}"));
        assert_eq!(json!([summary["dimension"], summary["degree"], summary["proof"]]), json!([0, 128, proof]));
    }
}

#[test]
fn a_written_basis_reads_back_as_itself_in_any_order_and_field() {
    for ring in [
        "0,(x,y,z),(dp(1),Wp(2,3))",
        "(integer,170141183460469231731687303715884105727),(x,y,z),M(1,1,1, 0,0,-1, 0,-1,0)",
        "5,(x,y,z),(a(1,2),dp)",
    ] {
        let folder = Folder::with_input(&format!("ring r={ring}; ideal I=x2y-3/4z+1, 2xz2-y2+x, yz-x-2;"));
        folder.run("gb input -o first.sing").expect(0);
        assert_eq!(folder.summary("gb first.sing -o second.sing --json")["degree"], 12);
        assert_eq!(folder.read("first.sing"), folder.read("second.sing"));
    }
}

#[test]
fn a_killed_run_keeps_its_primes() {
    let folder = Folder::with_example("katsura-8");
    folder.run("gb input -o clean.txt --seed 5").expect(0);
    let command = "gb input --run-dir run -o out.txt --json --threads 1";
    folder.kill_when(command, "a prime is finished", || folder.size("run/journal") > 200_000);
    assert_ne!(folder.summary("resume run --processes 2")["tasks_restored"], 0);
    assert!(folder.read("out.txt") == folder.read("clean.txt"));
    assert!(folder.run("export run").expect(0).stdout == folder.read("clean.txt"));
    assert_eq!(folder.summary("status run --json")["degree"], 256);
}

fn compare_sugar_traces(example: &str) {
    let folder = Folder::with_example(example);
    let [alone, others @ ..] = ["--threads 1", "--threads 3", "--processes 2"]
        .map(|workers| folder.summary(&format!("gb input --strategy sugar -o sugar.txt --json {workers}")));
    assert!(others.iter().all(|other| other["trace"] == alone["trace"] && other["pairs"] == alone["pairs"]));
    assert!(alone["trace"]["speed_up"].as_f64().unwrap() > 1.0);
    for strategy in ["f4", "greedy"] {
        let printed = folder.run(&format!("gb input --strategy {strategy} --processes 2")).expect(0).stdout;
        assert!(printed == folder.read("sugar.txt"));
    }
}

#[test]
fn the_sugar_strategy_has_one_trace_for_any_workers() {
    compare_sugar_traces("cyclic-6-p32003");
}

#[test]
fn verify_accepts_a_basis_and_rejects_any_change() {
    for example in ["katsura-4", "cyclic-5-p32003"] {
        let folder = Folder::with_example(example);
        folder.run("gb input --run-dir run -o basis.txt").expect(0);
        assert_eq!(folder.summary("verify run --json --processes 2")["proof"], "exact");
        assert_eq!(folder.summary("verify run --results basis.txt --json")["verified"], true);
        let basis = folder.read("basis.txt");
        for wrong in [basis.replacen('\n', "+1\n", 1), basis.split_once('\n').unwrap().1.to_owned(), "1".to_owned()] {
            folder.write("wrong.txt", wrong);
            folder.run("verify run --results wrong.txt").assert_error(1, &["wrong.txt is wrong"]);
        }
        let mut journal = std::fs::read(folder.path("run/journal")).unwrap();
        *journal.last_mut().unwrap() ^= 1;
        folder.write("run/journal", journal);
        folder.run("verify run").assert_error(1, &["damaged"]);
    }
}

#[test]
fn a_basis_for_macaulay2_has_its_names() {
    let folder = Folder::with_input("ring r=0,(x(1)(2),y(3),pi,I),lp; ideal J=2*x(1)(2)-y(3)^2, pi-I;");
    folder.run("gb input -o first.m2").expect(0);
    let expected = "R = QQ[x_(1,2),y_3,pi',I, MonomialOrder => Lex];\nIII = ideal(\npi'-I,\nx_(1,2)-1/2*y_3^2);\n";
    folder.run("gb first.m2 -o second.m2").expect(0);
    assert_eq!([folder.read("first.m2"), folder.read("second.m2")], [expected; 2]);
    folder.write("blocks", "ring r=7,(a,b,c,d),(Dp(2),wp(1,2)); ideal I=a;");
    folder.run("gb blocks -o blocks.m2").expect(0);
    assert!(folder.read("blocks.m2").contains("{Weights => {1,1}, Lex => 2, GRevLex => {1,2}}"));
}

#[test]
fn unusable_orders_are_refused_unless_overridden() {
    let cases = [
        ("ds", "local"),
        ("wp(1,-1)", "not global"),
        ("M(1,1,2,2)", "regular"),
        ("dp(1)", "fewer"),
        ("(lp(2),dp(1))", "more"),
    ];
    for (order, cause) in cases {
        let folder = Folder::with_input(&format!("ring r=0,(x,y),\n{order}; ideal I=x-y;"));
        folder.run("gb input").assert_error(2, &[cause, "input:2:"]);
        assert_eq!(folder.run("gb input --order deglex").expect(0).stdout, "x-y\n");
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn a_killed_run_keeps_its_rounds_and_a_lost_host_is_replaced() {
        let folder = Folder::with_example("katsura-11-p32003");
        let clean = folder.summary("gb input -o clean.txt --json --threads 1");
        let command = "gb input --run-dir run -o out.txt --json --threads 1";
        folder.kill_when(command, "some rounds are finished", || folder.size("run/journal") > 100_000);
        let mut running = folder.start_held(&format!("resume run {}", folder.mock_hosts("a,b", "")));
        running.advance_until("more are", || folder.size("run/journal") > 1_500_000);
        folder.pids("b").into_iter().for_each(|pid| signal(pid, Signal::KILL));
        let summary = running.wait().expect(0).json();
        assert!(summary["tasks_restored"] != 0 && summary["restarts"] == 1, "{summary}");
        assert!(summary["tasks_by_process"].as_array().unwrap().iter().all(|tasks| tasks != 0), "{summary}");
        assert_eq!(summary["pairs"], clean["pairs"]);
        assert!(folder.read("out.txt") == folder.read("clean.txt"));
        folder.assert_no_process_left(&["a", "b"]);
    }

    #[test]
    #[ignore = "long"]
    fn the_sugar_strategy_has_one_trace_for_any_workers() {
        compare_sugar_traces("cyclic-7-p32003");
    }
}
