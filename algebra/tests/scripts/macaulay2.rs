//! Macaulay2's scripts.

use zariski_algebra::text::{GitInput, NamedOrder};

use crate::{assert_refused, basis, document, generators, relations, written};

const RING: &str = "R = QQ[a..f]\n";

#[test]
fn expressions_build_the_ideal() {
    let cases = [
        ("I = ideal apply(3, i -> R_i^(i+1))", "a, b^2, c^3"),
        ("I = ideal for i from 1 to 9 when i < 5 list if odd i then a^i else continue", "a, a^3"),
        ("L = {}; n = 0; while n < 2 do (n = n+1; L = append(L, b-n))\nI = ideal L", "b-1, b-2"),
        ("g = (p, q) -> (s := p*q; if s == 0 then return c; s)\nI = ideal(g(a, b), g(a, 0))", "a*b, c"),
        ("I = ideal(subsets({a,b,c}, 2) / product)", "a*b, a*c, b*c"),
        ("I = minors(2, genericMatrix(R, a, 2, 3))", "-b*c+a*d, -b*e+a*f, -d*e+c*f"),
        ("I = pfaffians(4, genericSkewMatrix(R, a, 4))", "c*d-b*e+a*f"),
        (
            "I = ideal genericSymmetricMatrix(R, 2) + ideal(matrix{{a,b}} * transpose matrix{{c,d}})",
            "a, b, b, c, a*c+b*d",
        ),
        ("I = ideal(diff(a, a^2*b), sub(a+b, {a => b, b => c}), homogenize(a^2+b+1, c))", "2*a*b, b+c, a^2+b*c+c^2"),
        ("H = new MutableHashTable; K = H; for i to 1 do K#(i,0) = a^i; I = ideal(H#(1,0), H#(0,0))", "a, 1"),
        ("M = mutableMatrix(R, 2, 2); M_(0,0) = a; M_(1,1) = b; I = minors_2 matrix M", "a*b"),
        (
            "I = ideal map(R^1, R^2, (i, j) -> R_j^2) + ideal(a^3 % ideal(a^2-b), diff(a^2+b, a^3*b))",
            "a^2, b^2, a*b, a^3+6*a*b",
        ),
        ("I = ideal last coefficients((a+2*b)^2+c*a, Variables => {a})", "1, 4*b+c, 4*b^2"),
        ("I = Grassmannian(1, 3, R)", "-c*d+b*e-a*f"),
        ("I = (ideal(a,b))^2 * ideal c", "a^2*c, a*b*c, b^2*c"),
        ("I = ideal(a^(-7//2+4), sum(1..3, i -> i*b), (jacobian ideal(a*b))_(1,0))", "a, 6*b, a"),
        ("S = QQ[s,t]; F = map(S, R, {s,t,s*t,0,0,1}); I = F ideal(a*b-c, a+f)", "0, s+1"),
        ("S = QQ[x_(1,1)..x_(2,2)]\nI = ideal(x_(1,2)*x_(2,1) - S_0)", "x_(1,2)*x_(2,1)-x_(1,1)"),
        (";\nI = ideal a\n;;\n", "a"),
        ("S = QQ[a,b]; use R; I = ideal(a*c)", "a*c"),
        ("I = ideal\"a2-3bc,d\"", "a^2-3*b*c, d"),
    ];
    for (statements, expected) in cases {
        assert_eq!(generators(&format!("{RING}{statements}")), expected, "{statements}");
    }
}

#[test]
fn computed_ideals_have_the_right_basis() {
    assert_eq!(basis("R = QQ[x,y,z]\nI = homogenize(ideal(x^2-y, x*y-z), z)"), "y^2-x*z, x*y-z^2, x^2-y*z");
    assert_eq!(basis("R = QQ[x]\nI = ideal(2)"), "1");
    let twisted = "c^2-b*d, b*c-a*d, b^2-a*c";
    assert_eq!(basis("R = QQ[a..d]\nI = monomialCurveIdeal(R, {1,2,3})"), twisted);
    assert_eq!(basis("R = QQ[a..d]; S = QQ[s,t]\nI = ker map(S, R, basis(3, S))"), twisted);
    assert_eq!(basis("R = QQ[a..d]\nI = saturate(ideal(b^2-a*c, c^2-b*d), b)"), twisted);
    assert_eq!(basis("R = QQ[a..d]\nI = ideal(b^2-a*c, c^2-b*d) : ideal(b, c)"), twisted);
}

#[test]
fn options_shape_the_order() {
    let cases = [
        ("", "z^3+y^2+x"),
        (", MonomialOrder => Lex", "x+y^2+z^3"),
        (", MonomialOrder => Eliminate 1", "x+z^3+y^2"),
        (", MonomialOrder => {2,1}", "y^2+x+z^3"),
        (", Weights => {0,1,0}", "y^2+z^3+x"),
        (", Degrees => {5,2,1}", "x+y^2+z^3"),
        (", Degrees => {{0,4},{1,0},{1,0}}", "x+z^3+y^2"),
    ];
    for (options, expected) in cases {
        assert_eq!(basis(&format!("R = QQ[x,y,z{options}]\nI = ideal(x+y^2+z^3)")), expected, "{options}");
    }
    assert_eq!(basis("R = QQ[y,z][x]\nI = ideal(x+y^2+z^3)"), "x+z^3+y^2");
    let product = document("R = QQ[x,y] ** QQ[u, Degrees => {2}]\nI = ideal(x*u)", None).unwrap();
    assert_eq!(GitInput::read(&product, true).unwrap().grading, [[1, 1, 0], [0, 0, 2]].map(|row| row.map(Into::into)));
}

#[test]
fn fields_and_quotients_are_declared() {
    assert_eq!(relations("R = GF(9)[x]\nI = ideal(x-a)"), "a^2+2*a+2");
    assert_eq!(relations("k = GF(2, 3, Variable => w)\nR = k[x]\nI = ideal(x-w)"), "w^3+w+1");
    assert_eq!(
        relations("K = toField(QQ[i]/(i^2+1))\nL = toField(K[s]/(s^2-i))\nR = L[x]\nI = ideal(x-s)"),
        "s^2-i, i^2+1"
    );
    assert_eq!(generators("R = frac(QQ[a,b])[x]\nI = ideal(x/a^2 - b^-1/a)"), "x*b-a");
    assert_eq!(generators("R = ZZ/7[x,y]/(x^2)\nJ = ideal(y - 1/2)"), "y-1/2, x^2");
    assert_refused("R = GF(6)[x]\nI = ideal x", &["no prime power"]);
    assert_refused("R = RR_53[x]\nI = ideal x", &["floating-point", ":1:"]);
    assert_refused("R = QQ[x, SkewCommutative => true]\nI = ideal x", &["SkewCommutative"]);
}

#[test]
fn the_problem_is_the_first_ideal_whose_basis_is_asked_for() {
    let script = format!("restart\n{RING}I = ideal a\nJ = ideal b\nbetti res J\ntime gens gb J\n) ] what");
    let chosen = document(&script, None).unwrap();
    assert_eq!(written(&chosen.system(NamedOrder::Ring).unwrap()), "b");
    assert!(chosen.notes()[0].starts_with("took the ideal `J` of line 4, as line 6 hands it to gb"));
    assert!(document("R = QQ[x]\nJ = ideal x", None).unwrap().notes().is_empty());
    let named = document(&format!("{RING}I = ideal a\nJ = ideal b\ngb I"), Some("J")).unwrap();
    assert_eq!(written(&named.system(NamedOrder::Ring).unwrap()), "b");
    let session = "Macaulay2, version 1.21\n\ni1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : ideal(x^2,\n     y)\n\n             2\no2 = ideal (x , y)\n\ni3 : print 1\n1\n\ni4 : gb o2\n";
    assert_eq!(generators(session), "x^2, y");
}

#[test]
fn what_is_not_evaluated_refuses_only_a_problem_that_depends_on_it() {
    let prefix = format!("{RING}g = random(2, R)\nI = ideal a\n");
    assert_eq!(generators(&format!("{prefix}if g == 0 then h = b\nprint factor g")), "a");
    let changes = [
        "I = I + g",
        "H = new MutableList from {a}; K = H; if g == 0 then K#0 = b; I = ideal H#0",
        "if g == 0 then I = ideal b",
        "scan(terms g, t -> I = ideal b)",
        "S = R/g\nI = ideal b",
        "h = () -> I = ideal b\nwhile g != 0 do h()",
    ];
    for statements in changes {
        assert_refused(&format!("{prefix}{statements}"), &["input:2:", "random"]);
    }
    let cases: [(&str, &[&str]); 6] = [
        ("I = radical ideal(a^2)", &["do not evaluate", "radical(Ideal)"]),
        ("load \"more.m2\"; I = ideal a", &["`load`"]),
        ("I = ideal(a/b)", &["no polynomial"]),
        ("I = ideal(a*w)", &["`w` is neither"]),
        ("gb(ideal a, DegreeLimit => 2)", &["DegreeLimit"]),
        ("S = QQ[s]; I = ideal(s*a)", &["different rings"]),
    ];
    for (statements, words) in cases {
        assert_refused(&format!("{RING}{statements}"), &[words, &["input:2:"]].concat());
    }
    assert_refused(&format!("{RING}g = a\n  + b\nI = ideal g"), &["input:3:", "ends the statement"]);
}
