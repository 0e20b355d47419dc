//! Variables whose names mean something in the system that a file is for.

use std::collections::BTreeSet;

use crate::support::Folder;

/// The names that our own files declare, and some that each system writes in its own way.
const OUR_WORDS: &str = "R RRR I III T TTT L LLL C D A dp lp c M a wp integer x(1) x(2) y_1 z_(1,2) u(1)(2) res(1) RR'";

/// Declarations in which each variable equals the next, and the last has a square of 2.
fn chain(names: &[&str]) -> String {
    let links = String::from_iter(names.windows(2).map(|pair| format!("{}-{},", pair[0], pair[1])));
    format!("ring @r=0,({}),dp; ideal @i={links}{}^2-2;", names.join(","), names[names.len() - 1])
}

#[test]
fn reserved_names_get_a_prime() {
    let folder = Folder::with_input(&chain(&["abs", "gcd", "res", "Ext", "x"]));
    for command in ["gb", "triangularize"] {
        for (file, names) in [("out.m2", "abs',gcd',res',Ext',x"), ("out.sing", "abs,gcd',res',Ext,x")] {
            folder.run(&format!("{command} input -o {file}")).expect(0);
            assert!(folder.read(file).replace(", ", ",").contains(names), "{}", folder.read(file));
        }
    }
}

/// Lets `load` run what `gb` and `triangularize` write for all `words`. After each file comes one of the `checks`, in
/// which `@` stands for the name of its ideal or its list, and which prints 2.
fn assert_loads(words: &str, extension: &str, checks: [&str; 2], load: &str) {
    let is_name = |word: &&str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic()) && word.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let words = Vec::from_iter(BTreeSet::from_iter(words.split_whitespace().filter(is_name)));
    assert!(words.len() > 200, "{words:?}");
    let ours = Vec::from_iter(OUR_WORDS.split(' '));
    for names in words.chunks(250).chain([&ours[..]]) {
        let folder = Folder::with_input(&chain(names));
        for ((command, letter), check) in [("gb", "I"), ("triangularize", "T")].into_iter().zip(checks) {
            folder.run(&format!("{command} input -o out.{extension}")).expect(0);
            let text = folder.read(&format!("out.{extension}"));
            assert!(text.contains(names[0]), "{text}");
            let declared = letter.repeat(if names == ours { 5 } else { 1 });
            folder.write("script", text + &check.replace('@', &declared));
            assert_eq!(folder.shell(load).expect(0).stdout, "2\n", "{command} with {names:?}");
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn peers_singular_loads_variables_named_as_its_own_words() {
    let folder = Folder::new();
    folder.write("script", "list @w = reservedNameList() + names(Top); for (int @i = size(@w); @i; @i--) { @w[@i]; }");
    let load = "Singular -q < script";
    assert_loads(&folder.shell(load).expect(0).stdout, "sing", ["vdim(std(@));", "vdim(std(@[1]));"], load);
    let others = [
        ("ring r=(0,gcd,L),(res,LLL),dp; ideal i=gcd*res-L;", "gb", "npars(basering);"),
        ("ring r=(0,gcd),(res,L),dp; ideal i=gcd*res-1;", "gb --comprehensive", "size(LLL);"),
        ("ring r=0,(size,T),dp; module i=[size,1],[T,0];", "gb --lift", "nrows(TTT);"),
        ("ring r=0,(diff,D),dp; def W=nc_algebra(1,1); setring W; ideal i=diff*D;", "gb", "nvars(A);"),
    ];
    for (input, command, check) in others {
        folder.write("input", input);
        folder.run(&format!("{command} input -o out.sing")).expect(0);
        folder.write("script", folder.read("out.sing") + check);
        assert_eq!(folder.shell(load).expect(0).stdout, "2\n", "{input}");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn peers_macaulay2_loads_variables_named_as_its_own_words() {
    let folder = Folder::new();
    folder.write("script", "scan(dictionaryPath, d -> scan(keys d, print))");
    let load = "M2 --script script";
    assert_loads(&folder.shell(load).expect(0).stdout, "m2", ["print degree @", "print degree @#0"], load);
}
