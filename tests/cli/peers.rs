//! The library and the exports in the programs that they are for, and the report in a browser. These need Debian's
//! singular, gfan, macaulay2, polymake and chromium: `cargo test --test cli -- --ignored peers`.

use crate::manual::blocks;
use crate::support::Folder;

fn printed(folder: &Folder, script: &str) -> String {
    folder.shell(script).expect(0).stdout.trim().to_owned()
}

fn singular(folder: &Folder, files: &str, statements: &str) -> String {
    folder.write("script", format!("{statements}\nquit;\n"));
    printed(folder, &format!("cat {files} script | Singular -q"))
}

#[test]
#[ignore = "needs Singular"]
fn singular_drives_every_procedure_of_the_library() {
    let folder = Folder::new();
    let script = include_str!("../peers/library.sing");
    // The program lies at a path that a shell or Singular could misread.
    folder.shell(r#"mkdir "é \"'\$x" && cp "$0" é*/ && é*/zariski library --install ."#).expect(0);
    assert_eq!(singular(&folder, "", script), "all procedures agree");
    for procedure in
        folder.read("zariski.lib").lines().filter_map(|line| Some(line.strip_prefix("proc ")?.split_once('(')?.0))
    {
        let example = singular(&folder, "", &format!("LIB \"zariski.lib\"; example {procedure};"));
        assert!(
            script.contains(&format!("{procedure}(")) && example.contains("EXAMPLE") && !example.contains(" ? "),
            "{example}"
        );
    }
    let refused = singular(
        &folder,
        "",
        "LIB \"zariski.lib\"; ring R = 0,(x,y),dp; zariskiTropical(ideal(x2-x), intmat(intvec(2,1),1,2));",
    );
    assert!(refused.contains("zariski gave no answer"));
    assert_eq!(printed(&folder, "find . -name 'tmp.*'"), "");
    for block in blocks(include_str!("../../docs/singular.md"), "singular") {
        assert!(!singular(&folder, "", block).contains(" ? "), "{block}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_loads_what_is_written_for_it() {
    let cases = [
        ("katsura-3", "gb", "size(std(I)) == size(I), vdim(std(I));", "1 8"),
        ("katsura-3-p101", "gb --race=grevlex:x3", "size(std(I)) == size(I);", "1"),
        ("module-2-2", "gb", "nrows(I), vdim(std(I));", "2 12"),
        ("weyl-2", "gb --lift", "size(std(I)) == ncols(T), nrows(T);", "1 3"),
        ("steady-2", "gb", "npars(basering), size(std(I)) == size(I);", "2 1"),
        ("roots-3", "gb --comprehensive", "size(L);", "3"),
        ("cyclic-4", "triangularize", "size(T[1]);", "3"),
        ("cyclic-4", "components", "size(L), dim(std(L[2]));", "2 1"),
        ("cyclic-4", "components --radical", "mult(std(I));", "4"),
        ("grassmannian-2-5", "chamber --at=2,2,2,2,2 --rays", "size(B), nrows(chamberRays);", "15 10"),
        ("cube-3", "secondary-fan --expand", "nmaxcones(FAN), size(ORBITS);", "74 6"),
        ("grassmannian-2-5", "tropical --expand", "fVector(FAN);", "1,10,15"),
    ];
    for (example, command, statements, expected) in cases {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input -o out.sing")).expect(0);
        assert_eq!(singular(&folder, "out.sing", statements), expected, "{example} {command}");
    }
    let folder = Folder::with_example("grassmannian-2-5");
    folder.run("gitfan input --run-dir run").expect(0);
    // The cones must be those of the other export, and form a fan.
    let check = "fan F = emptyFan(5); int found;
        for (int i = 1; i <= size(GIT_CONES); i++) { insertCone(F, GIT_CONES[i]); found = found + containsInCollection(FAN, GIT_CONES[i]); }
        size(ORBIT_CONES), nmaxcones(F), found;";
    folder.run("export run --expand -o fan.sing").expect(0);
    for (flags, expected) in [("", "36 6 6"), ("--expand", "36 76 76")] {
        folder.run(&format!("export run --format reinbold -o . {flags}")).expect(0);
        folder.write("quiet", "option(noredefine);\n");
        assert_eq!(singular(&folder, "quiet load_git_cones.sing fan.sing", check), expected);
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_loads_what_is_written_for_it() {
    let cases = [
        ("katsura-3", "gb --order lex", "print(numgens source gens gb I == numgens I, degree I)", "(true, 8)"),
        ("katsura-3-p101", "gb --race=grevlex:x3", "print(numgens source gens gb I == numgens I)", "true"),
        ("cyclic-4", "triangularize", "print(dim T#0)", "1"),
        ("cyclic-4", "components", "print(#L, all(L, isPrime))", "(2, true)"),
    ];
    for (example, command, statement, expected) in cases {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input -o out.m2")).expect(0);
        folder.write("script.m2", format!("{}\n{statement}\n", folder.read("out.m2")));
        assert_eq!(printed(&folder, "M2 --script script.m2"), expected);
    }
}

/// A command, an example, and the numbers of its cones of each dimension.
const FANS: [(&str, &str, &str); 2] =
    [("tropical", "grassmannian-2-6", "25 105 105"), ("gitfan", "m05", "20 110 240 225 76")];

#[test]
#[ignore = "needs gfan"]
fn gfan_loads_what_is_written_for_it() {
    for (command, example, faces) in FANS {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --expand -o out.gfan")).expect(0);
        let refined = printed(&folder, "gfan _fancommonrefinement -i1 out.gfan -i2 out.gfan");
        assert!(refined.contains(&format!("F_VECTOR\n1 {faces}\n")), "{refined}");
    }
}

#[test]
#[ignore = "needs polymake"]
fn polymake_loads_what_is_written_for_it() {
    for (command, example, faces) in FANS {
        let folder = Folder::with_example(example);
        folder.run(&format!("{command} input --run-dir run -o orbits.poly")).expect(0);
        folder.run("export run --expand -o all.poly").expect(0);
        folder.write(
            "script",
            r#"use application "fan"; print load("all.poly")->F_VECTOR, "; ", load("orbits.poly")->N_MAXIMAL_CONES;"#,
        );
        assert_eq!(
            printed(&folder, "polymake --script script"),
            format!("{faces}; {}", faces.rsplit(' ').next().unwrap())
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_shows_the_report_and_keeps_text_as_text() {
    let folder = Folder::with_example("m05");
    folder.run("gitfan input --run-dir '<img src=x>&amp;'").expect(0);
    folder.run("report '<img src=x>&amp;' -o report.html").expect(0);
    // The browser must not reach for the network, so every name fails to resolve.
    let browser = "chromium --headless --no-sandbox --disable-gpu --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND'";
    let page = printed(&folder, &format!("{browser} --dump-dom report.html"));
    assert!(page.contains("<code>&lt;img src=x&gt;&amp;amp;</code>") && !page.contains("<img"));
    assert_eq!(page.matches("</svg><figcaption>").count(), 5);
    // A drawing that is saved must be well-formed XML.
    let link = page.split_once("href=\"").unwrap().1.split_once('"').unwrap().0;
    let saved = printed(&folder, &format!("{browser} --dump-dom '{link}'"));
    assert!(saved.contains("<polygon") && !saved.contains("parsererror"));
}

#[test]
#[ignore = "needs Singular and Macaulay2"]
fn both_systems_load_bases_over_extensions() {
    for (input, basis) in crate::fields::BASES {
        let folder = Folder::with_input(input);
        folder.run("gb input -o out.sing").expect(0);
        folder.run("gb input -o out.m2").expect(0);
        let size = basis.lines().count().to_string();
        assert_eq!(singular(&folder, "out.sing", "size(std(I));"), size, "{input}");
        folder.write("script.m2", folder.read("out.m2") + "print numColumns gens gb I\n");
        assert_eq!(printed(&folder, "M2 --script script.m2"), size, "{input}");
        if !input.contains("a,b,t") {
            let compare = "ideal J = imap(S, J); size(reduce(I, std(J))) + size(reduce(J, std(I)));";
            folder.write("given", input.replace("ring R", "ring S").replace("ideal I", "ideal J"));
            // Singular has no map from its tables of a finite field to the same field by a minimal polynomial.
            assert!(input.contains("(9,a)") || singular(&folder, "given out.sing", compare) == "0", "{input}");
        }
    }
}
