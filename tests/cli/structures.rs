//! `gb` for modules, solvable algebras and rings with parameters, and its races.

use serde_json::json;

use crate::support::Folder;

const WEYL: &str = "ring R = 0,(x,d),dp; matrix D[2][2]; D[1,2] = 1; def A = nc_algebra(1,D); setring A;";

fn printed(input: &str, flags: &str) -> String {
    Folder::with_input(input).run(&format!("gb input {flags}")).expect(0).stdout
}

#[test]
fn small_answers_are_as_worked_out() {
    let cases = [
        ("ring R = 0,(x,y),(c,dp); module M = [x,y], x*gen(1)+gen(2);", "", "y*gen(2)-gen(2)\nx*gen(1)+gen(2)\n"),
        ("ring R = 0,(x,y),dp; matrix A[2][1] = 2x,y; module M = A;", "", "x*gen(1)+1/2*y*gen(2)\n"),
        ("ring R = 0,(x,y),dp; ideal I = x,0,y;", "--syzygies", "gen(2)\nx*gen(3)-y*gen(1)\n"),
        ("ring R = 0,(x,y),dp; ideal I = x+y,x-y;", "--lift", "y, 1/2, -1/2\nx, 1/2, 1/2\n"),
        (&format!("{WEYL} ideal I = d*x;"), "", "x*d+1\n"),
        (&format!("{WEYL} ideal I = x*d, d^2;"), "", "d\n"),
        (&format!("{WEYL} ideal I = x*d, x^2;"), "--side right", "x\n"),
        (&format!("{WEYL} ideal I = x*d;"), "--side two-sided", "1\n"),
        ("ring R = (0,a),(x,y),lp; ideal I = a*x-y, a^2*y-a;", "", "y*a-1\nx*a^2-1\n"),
        ("ring R = (0,a),x,dp; ideal I = a*x-1;", "--comprehensive", "a != 0: x*a-1\na = 0: 1\n"),
        ("ring R = (7,a),x,dp; ideal I = a*x-1;", "--comprehensive --at a=1/2", "x+5\n"),
        ("Q[x,y]{x^2-y^2,x*y}", "--race=lex:y", "x^3\nx*y\ny^2-x^2\n"),
        ("Q[x,y]{x^2-y^2,x*y}", "--race=lex:y --order lex", "y^3\nx*y\nx^2-y^2\n"),
    ];
    for (input, flags, expected) in cases {
        assert_eq!(printed(input, flags), expected, "{input} {flags}");
    }
}

#[test]
fn stored_runs_export_and_verify_and_singular_files_are_read_back() {
    let cases = [
        ("module-2-2", ""),
        ("module-2-2-p7", "--syzygies"),
        ("weyl-2", "--side right"),
        ("weyl-2-p101", "--lift"),
        ("enveloping-2-3", "--side two-sided"),
        ("steady-2", ""),
        ("steady-2", "--comprehensive --at 'a(1)=1,a(2)=0'"),
        ("katsura-3", "--race"),
        ("cyclic-4-p101", "--race --order lex"),
    ];
    for (example, flags) in cases {
        let folder = Folder::with_example(example);
        let summary = folder.summary(&format!("gb input {flags} --run-dir run --processes 2 -o out.sing --json"));
        assert_eq!(folder.run("export run --format sing").expect(0).stdout, folder.read("out.sing"));
        assert_eq!(folder.summary("verify run --json")["size"], summary["size"]);
        let lines = folder.run("export run -o out.jsonl").expect(0).stdout + &folder.read("out.jsonl");
        assert_eq!(
            json!([lines.lines().count(), folder.results("out.jsonl").len()]),
            json!([summary["size"], summary["size"]])
        );
        let side = if flags.starts_with("--side") { flags } else { "" };
        let again = folder.summary(&format!("gb out.sing {side} --json"));
        assert_eq!(
            json!([again["size"], again["dimension"]]),
            json!([summary["size"], summary["dimension"]]),
            "{example} {flags}"
        );
    }
}

#[test]
fn verify_rejects_a_module_basis_with_a_vector_removed() {
    let folder = Folder::with_example("module-2-2");
    let basis = folder.run("gb input --run-dir run").expect(0).stdout;
    folder.write("all.txt", &basis);
    folder.write("fewer.txt", basis.split_once('\n').unwrap().1);
    folder.run("verify run --results all.txt").expect(0);
    folder.run("verify run --results fewer.txt").assert_error(1, &["wrong"]);
}

#[test]
fn killed_runs_resume_to_the_same_lines() {
    for (example, flags) in [("module-5-3-p32003", ""), ("weyl-5-p32003", ""), ("roots-6", "--comprehensive")] {
        let folder = Folder::with_example(example);
        let command = format!("gb input {flags} --json");
        folder.summary(&format!("{command} -o clean.txt"));
        let command = format!("{command} --run-dir run -o out.txt --threads 1");
        folder.kill_when(&command, "tasks are stored", || folder.size("run/journal") > 4000);
        assert!(folder.summary("resume run --processes 2")["tasks_restored"].as_u64() > Some(0));
        assert!(folder.sorted_lines("out.txt") == folder.sorted_lines("clean.txt"));
    }
}

#[test]
fn the_first_basis_ends_a_race() {
    // As declared the generators are a basis. In reverse they are like forty random quadrics, which is hopeless.
    let quadric = |i: usize| {
        (i..40).flat_map(|j| (j..=40).map(move |k| format!("+{}*x({j})*x({k})", (i * j + k * k) % 97 + 1))).collect()
    };
    let quadrics: Vec<String> = (1..40).map(quadric).collect();
    let reversed = Vec::from_iter((1..=40).rev().map(|i| format!("x({i})"))).join(">");
    let folder = Folder::with_input(&format!("ring R = 32003,(x(1..40)),dp; ideal I = {};", quadrics.join(",")));
    for workers in ["--threads 2", "--processes 2 --threads 1"] {
        let summary =
            folder.summary(&format!("gb input '--race=grevlex:{reversed},grevlex' {workers} --json -o out.txt"));
        assert!(summary["size"] == 39 && summary["winner"].as_str().unwrap().starts_with("grevlex:x(1)>x(2)"));
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let algebra = |c: &str, entries: &str| {
        format!("ring R = 5,(x,y,z),dp; matrix D[3][3]; {entries} def A = nc_algebra({c},D); setring A; ideal I = x;")
    };
    let family = "ring R = (0,a,b),x,dp; ideal I = a*x-b;";
    let cases: [(&str, &str, &[&str]); 15] = [
        ("gb", &algebra("1", "D[2,3] = x^2;"), &["ordering condition", "y and z"]),
        ("gb --order lex", &algebra("1", "D[2,3] = x;"), &["ordering condition", "y and z"]),
        ("gb", &algebra("1", "D[1,2] = z; D[1,3] = x;"), &["not associative", "(z*y)*x"]),
        ("gb", &algebra("10", ""), &["zero", "x and y"]),
        ("gb", &format!("{WEYL} ideal I = d^100000*x^100000;"), &["limit"]),
        (
            "gb",
            "ring R = 0,x,dp; module I = [x,1],\n[x,x,x]; attrib(I,\"rank\",2);",
            &["longer than the rank", "input:2"],
        ),
        ("gb", "ring R = 0,x,dp; ideal I = [x,1];", &["vector"]),
        ("gb --comprehensive --at a=1", family, &["b is missing"]),
        ("gb --comprehensive --at a=1,b=1,c=1", family, &["\"c\" is unknown"]),
        ("gb --comprehensive --at a=1,b=1/0", family, &["no number"]),
        ("gb --comprehensive", "Q[x]{x}", &["parameters"]),
        ("gb --race=lex:z", "Q[x]{x}", &["no variable"]),
        ("smooth", "ring R = 0,x,dp; module I = [x,1];", &["module"]),
        ("triangularize", &algebra("2", ""), &["not commutative"]),
        ("tropical", "ring R = 0,x,dp; module I = [x,1];", &["module"]),
    ];
    for (command, input, words) in cases {
        Folder::with_input(input).run(&format!("{command} input")).assert_error(2, words);
    }
}
