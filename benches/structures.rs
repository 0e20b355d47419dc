//! Modules, solvable algebras and comprehensive systems beside Singular, on one thread; and a race on two:
//! `cargo bench --bench structures`. Singular must be on the path. It times its own call, and then compares the answers.

pub mod support;

use std::path::Path;
use std::process::{Command, Stdio};

use support::{declarations, example, measure, seconds, zariski};

const LIMIT: f64 = 60.0;

/// Whether `theirs` and `I` are the same monic polynomials or vectors.
const SAME_BASIS: &str = "def sorted = sort(simplify(theirs, 1))[1]; agree = matrix(sorted) == matrix(I);";
/// Whether, at points with entries from -1 to 2, their branch and our one branch give the same ideal and leading ideal.
const SAME_BRANCHES: &str = r#"
proc at(ideal J, intvec point) { for (int k = 1; k <= size(point); k++) { J = subst(J, par(k), point[k]); } return(J); }
proc bases(list branches, intvec point) {
    list found;
    for (int k = 1; k <= size(branches); k++) {
        if (size(at(branches[k][1], point)) == 0 && size(at(branches[k][2], point)) > 0) { found[size(found) + 1] = at(branches[k][3], point); }
    }
    return(found);
}
agree = 1; intvec point; list a, b; ideal A, B; int trial, k;
for (trial = 0; trial < 16; trial++) {
    for (k = 1; k <= npars(basering); k++) { point[k] = random(-1, 2); }
    a = bases(theirs, point); b = bases(L, point); A = a[1]; B = b[1]; attrib(A, "isSB", 1); attrib(B, "isSB", 1);
    agree = agree && size(b) == 1 && size(reduce(A, B, 1)) + size(reduce(B, A, 1)) == 0;
}"#;

/// Singular's processor seconds for `call`, unless it passes the limit. It must agree with the file `ours.sing`.
fn singular(folder: &Path, text: &str, call: &str, comparison: &str) -> Option<f64> {
    let ours = std::fs::read_to_string(folder.join("ours.sing")).unwrap();
    let start = ["ideal I =", "module I =", "list L;"].iter().find_map(|opening| ours.find(opening)).unwrap();
    let script = format!(
        "LIB \"grobcov.lib\"; LIB \"general.lib\"; option(redSB); option(redTail); option(noredefine); {text}
         system(\"--ticks-per-sec\", 1000); int ticks = timer; def theirs = {call}; ticks = timer - ticks; int agree;
         {} {comparison} print(\"[\" + string(ticks) + \",\" + string(agree) + \"]\"); quit;",
        &ours[start..]
    );
    std::fs::write(folder.join("script"), script).unwrap();
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-warn", "script"]).current_dir(folder).stdin(Stdio::null());
    let printed = measure(command, LIMIT)?.summary;
    assert_eq!(printed[1], 1, "the answers differ");
    Some(printed[0].as_f64()? / 1000.0)
}

/// Katsura 11 beside fourteen quadrics that are a basis as declared, and like random ones in reverse.
fn race(folder: &Path) {
    let quadric = |i: usize| {
        (i..=14).flat_map(|j| (j..=14).map(move |k| format!("+{}*y({j})*y({k})", (i * j + k * k) % 97 + 1))).collect()
    };
    let quadrics: Vec<String> = (1..=14).map(quadric).collect();
    let katsura = declarations("katsura-11-p32003").replace("x11), dp", "x11,y(1..14)), dp");
    let input = folder.join("race");
    std::fs::write(&input, format!("{},\n{};", katsura.trim_end().trim_end_matches(';'), quadrics.join(","))).unwrap();
    let reversed = Vec::from_iter((1..=14).rev().map(|i| format!("y({i})"))).join(">");
    let time = |entrants: &str| zariski("gb", &input, &format!("'--race={entrants}' --threads 2 -o out.txt")).elapsed;
    let [better, worse, both] =
        ["grevlex", &format!("grevlex:{reversed}"), &format!("grevlex:{reversed},grevlex")].map(time);
    println!(
        "Alone the orders take {better:.2} s and {worse:.2} s. Their race takes {both:.2} s, {:.2} times the first.",
        both / better
    );
}

fn main() {
    let modules = ["module-5-4-p32003", "module-4-6-p32003", "module-3-4"].map(|name| (name, "", "std(I)", SAME_BASIS));
    let algebras = [
        ("weyl-5-p32003", "", "std(I)", SAME_BASIS),
        ("enveloping-2-13-p32003", "", "std(I)", SAME_BASIS),
        ("enveloping-2-8", "--side two-sided", "twostd(I)", SAME_BASIS),
    ];
    let families =
        ["steady-7-p32003", "steady-7", "roots-5-p7"].map(|name| (name, "--comprehensive", "cgsdr(I)", SAME_BRANCHES));
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    println!("| Example | Singular, CPU s | Zariski, CPU s | Ratio | MB |");
    for kind in [modules, algebras, families] {
        let mut product = 1.0;
        for (name, flags, call, comparison) in kind {
            let output = format!("{flags} --threads 1 -o '{}'", folder.join("ours.sing").display());
            let ours = zariski("gb", &example(folder, name), &output);
            let theirs = singular(folder, &declarations(name), call, comparison);
            // A run of less than a tick of the clock counts as one.
            let ratio = ours.launcher_cpu.max(0.01) / theirs.unwrap_or(LIMIT);
            println!(
                "| {name} {flags} | {} | {:.2} | {ratio:.3} | {:.0} |",
                seconds(theirs, LIMIT),
                ours.launcher_cpu,
                ours.peak
            );
            product *= ratio;
        }
        println!("| geometric mean | | | {:.3} | |", product.cbrt());
    }
    race(folder);
}
