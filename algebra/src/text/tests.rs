//! The readers, on what people write and on what goes wrong.

use super::read::ssi;
use super::{Document, Error, Source, Variables, write};
use crate::{Int, Random};

fn parse(bytes: &[u8]) -> Result<Document, Error> {
    Document::parse(Source::decode("input", bytes)?)
}

/// The ideal of `text` in normal form.
fn ideal(text: impl AsRef<[u8]>) -> String {
    let document = parse(text.as_ref()).unwrap();
    let input = document.declared_ideal().unwrap();
    write::graded_ideal(&input.names, &input.ideal().unwrap(), &[], &[]).split_whitespace().skip(9).collect()
}

fn complaint(text: &str) -> String {
    parse(text.as_bytes()).and_then(|document| document.declared_ideal().map(drop)).expect_err(text).to_string()
}

#[test]
fn expressions_have_singulars_values() {
    let cases = [
        ("ring r=0,(x,y),dp; ideal I=3/2x2y-y, -x^2, (x+y)**2-2xy;", "3/2*x^2*y-y,-x^2,x^2+y^2;"),
        (
            "int n=2; ring r=(0),x(1..n),(c,wp(1,2)); poly f=x(1)/2; ideal J=f*x(n),x(2..1); J=J,var(1);",
            "1/2*x(1)*x(2),x(2),x(1),x(1);",
        ),
        ("ring r=7,(a(1..2)(0..1)),lp; ideal A=1; ideal I=8*a(2)(0)+1/2+7*a(1)(1);", "a(2)(0)-3;"),
        ("LIB \"a;b.lib\"; option(redSB); /* ; */ ring r=0,x,dp; short=0; ideal I; I; quit; ???", "0;"),
        ("\"a title\"; ring r=QQ[x,xy,y]; ideal A=xy; ideal I=A+ideal(yx,2^70*y);", "xy,x*y,1180591620717411303424*y;"),
        ("u, v\r\n7\r\n5*u*v-2*v*u+u*u,\r\nv/3", "u^2+3*u*v,-2*v;"),
        ("x\n0\nx^3--1", "x^3+1;"),
        ("Z/5Z[a,b]\n{a^2-6b,\nb}", "a^2-b,b;"),
        (
            "-- two lines\nR = (ZZ/7)[x_1..x_2,a..b,MonomialOrder=>Lex]\nf = x_2*b -- so\nJ = ideal(f, (1/2)*a)",
            "x_2*b,-3*a;",
        ),
        ("21 1 0 15 0 2 1 x 1 y 2 9 1 2 4 0 0 0 7 1 2 6 3 2 0 2 1 8 -1f 0 0 1", "3/2*x^2*y-31*y;"),
    ];
    for (text, expected) in cases {
        assert_eq!(ideal(text), expected, "{text}");
    }
}

#[test]
fn the_way_a_file_was_saved_changes_nothing() {
    let text = "// Gröbner\r\nring r=0,(x,y),dp;\r\n\r\nideal I=x\u{a0}\u{2212}y;\r\n";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let latin1 = b"// Gr\xf6bner\rring r=0,(x,y),dp;\rideal I=x-y;".to_vec();
    let forms = [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, ""),
        latin1,
    ];
    for bytes in forms {
        assert_eq!(ideal(bytes), "x-y;");
    }
}

#[test]
fn errors_name_their_line_and_cause() {
    let deep = format!("ideal I={}x{};", "(".repeat(5000), ")".repeat(5000));
    let cases = [
        ("ideal I = x +* y;", "found `*`"),
        ("ideal I = x*w;", "`w` is neither"),
        ("ideal I = x/7;", "division by zero"),
        ("ideal I = x^-1;", "negative"),
        ("ideal I = x*y", "the file ends"),
        ("ideal I = (x+y+z+1)^100000;", "size limit"),
        ("ideal I = 3^3000000;", "bits"),
        ("ideal I = x^1000000000*x^1000000000;", "degree"),
        ("intmat Q[2][3] = 1,2,3,4;", "needs 6 entries"),
        ("ring s = 6,x,dp;", "nor a prime"),
        ("ring s = (0,t),x,dp; ideal I = t*x;", "parameters"),
        ("ring s = 0,x(1..100000),dp;", "limit of 4096"),
        ("idael I = x;", "cannot evaluate"),
        (&deep, "nesting"),
    ];
    for (statement, cause) in cases {
        let message = complaint(&format!("ring r=7,(x,y,z),dp;\n{statement}"));
        assert!(message.contains(cause) && message.contains("input:2:"), "{message}");
    }
}

#[test]
fn only_singular_raises_a_whole_short_monomial() {
    assert_eq!(ideal("ring r=0,(x,y),dp; ideal I=2x^2;"), "4*x^2;");
    assert_eq!(ideal("Q[x,y]{(2x)^2, 2*x^2}"), "4*x^2,2*x^2;");
    for text in ["Q[x,y]{3/4x^2y^3-xy^2}", "x,y\n0\n3/4x^2y^3-xy^2", "R = QQ[x,y]\nI = ideal((3/4)x^2y^3-xy^2)"] {
        assert_eq!(ideal(text), "3/4*x^2*y^3-x*y^2;", "{text}");
    }
}

#[test]
fn cones_survive_ssi() {
    let rows = vec![vec![Int::from(-255), Int::from(1u64 << 63)]];
    let text = write::ssi::cone(2, &rows, &[]);
    assert_eq!(ssi::read_cone(&Source::new("", text)).unwrap().inequalities, rows);
}

#[test]
fn mangled_files_are_read_or_refused_with_a_place() {
    let samples = [
        "ring r=7,(x(1..2),y),(dp(2),lp);\nideal I=3y2-x(1)^2*(y+1/2),x(1..2); // é\nintmat A[1][2]=1,-2; intmat Q=transpose(A);",
        "x,y\n7\nx^2*y-3/4*y+1,\n(x-y)^2",
        "Z/7Z[x,y]{x^2*y-3/4*y+1,\n2x}",
        "-- é\nR = GF(7)[a..c,x_1..x_2,MonomialOrder=>Lex];\nI = ideal(a^2-(3/4)*x_1,b);",
        "98 13 538 0 0\n15 0 2 1 x 1 y 1 12 1 2 1 1 0 7 1 2 6 3 2 0 2 1 4 -1 0 0 1\n14 1 20 2 11 permutation 1 0 17 2 2 1 20 2 4 cone 3 1 1 f 0 1",
    ];
    let mut random = Random::new(9);
    let mut refused = 0;
    for round in 0..15_000 {
        let mut text: Vec<char> = samples[round % samples.len()].chars().collect();
        for _ in 0..1 + random.below(3) {
            let place = random.below(text.len());
            let other = text[random.below(text.len())];
            match random.below(3) {
                0 => drop(text.remove(place)),
                1 => text.insert(place, other),
                _ => text[place] = other,
            }
        }
        if let Err(error) = parse(String::from_iter(text).as_bytes()) {
            let (source, labels) = error.place().unwrap_or_else(|| panic!("{error}"));
            assert!(labels.iter().all(|label| source.text().get(label.0.clone()).is_some()), "{error}");
            refused += 1;
        }
    }
    assert!(refused > 7000);
}

#[test]
fn a_single_polynomial_is_read_whole_or_refused() {
    let ring = Variables::new(["x", "y_1", "z(2)"]).unwrap();
    for (text, expected) in [("2x^2 \u{2212}\n y_1*z(2)", "2*x^2-y_1*z(2)"), ("x - x", "0"), ("6/4", "3/2")] {
        assert_eq!(ring.print(&ring.parse(text).unwrap()), expected);
    }
    assert!(["", "x, y_1", "x y_1", "x;", "w", "[x]", "1/x"].iter().all(|text| ring.parse(text).is_err()));
    for names in [&["x", "x"][..], &["2"], &["2x"], &["a+b"], &["-x"], &[""], &[]] {
        assert!(Variables::new(names.iter().copied()).is_err(), "{names:?}");
    }
}

#[test]
fn no_kind_of_nesting_exhausts_the_stack_of_a_thread() {
    for opening in ["(", "[", "-", "x(", "ideal(", "1+(", "2*(", "2^(", "1..(", "1,(", "1..1+2*2^x("] {
        let message = complaint(&format!("ring r=7,x,dp; ideal I={}", opening.repeat(1000)));
        assert!(message.contains("nesting"), "{opening}: {message}");
    }
}
