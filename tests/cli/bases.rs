//! Gröbner bases through the binary.

use rustix::process::Signal;
use serde_json::json;

use crate::support::{Folder, wait_until};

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
    let mut running = folder.start("gb input --run-dir run -o out.txt --json --threads 1");
    wait_until("a prime is finished", || folder.size("run/journal") > 200_000 || running.has_ended());
    running.end_with(Signal::KILL);
    assert_ne!(folder.summary("resume run --processes 2")["tasks_restored"], 0);
    assert!(folder.read("out.txt") == folder.read("clean.txt"));
    assert!(folder.run("export run").expect(0).stdout == folder.read("clean.txt"));
    assert_eq!(folder.summary("status run --json")["degree"], 256);
}

#[test]
fn stored_bases_of_format_1_open() {
    let (folder, stored) =
        (Folder::new(), std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-1"));
    for name in ["basis", "primes"] {
        let printed = folder.run(&format!("export '{}'", stored.join(name).display())).expect(0).stdout;
        assert_eq!(printed, std::fs::read_to_string(stored.join(name).join("results.txt")).unwrap());
    }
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
