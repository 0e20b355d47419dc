//! Singular's scripts.

use zariski_algebra::text::{GitInput, NamedOrder};

use crate::{assert_refused, basis, document, generators, relations, system, written};

const RING: &str = "ring r = 0, (x,y,z), dp;\n";

#[test]
fn statements_build_the_ideal() {
    let cases = [
        ("ideal I; for (int i = 1; i <= 3; i++) { I[i] = var(i)^i; }", "x, y^2, z^3"),
        (
            "ideal I; int i = 5; while (1) { i--; if (i % 2 == 0) { continue; } if (i < 0) break; I = I + x^i; }",
            "x^3, x",
        ),
        ("ideal I; if (2 > 3 or not (1 == 1)) { I = x; } else { I = y; }", "y"),
        ("int n = 7; int k = n/2; ideal I = x^k, y^(n div 2), z^(n*(n-1)/21);", "x^3, y^3, z^2"),
        ("for (int i = 1; i < 3; i = i + 1) { poly f(i) = x + i; } ideal I = f(2..1);", "x+2, x+1"),
        ("matrix M[2][2]; M[1,1..2] = x, y; M[2,2] = z; ideal I = det(M), trace(M), (M*M)[1,2];", "x*z, x+z, x*y+y*z"),
        ("list L = x, list(y, 2); L[2][2] = z; L = insert(L, 3); ideal I = L[1], L[3][2], size(L);", "3, z, 3"),
        (
            "ideal I = jacob(x2y), diff(z3, z), subst(x+y, x, y, y, z), homog(x2+y+1, z);",
            "2*x*y, x^2, 0, 3*z^2, 2*z, x^2+y*z+z^2",
        ),
        ("ideal I = ideal(x,x,0,2x,y) + ideal(0);", "x, y"),
        ("ideal I = ideal(x,2x)^2, ideal(x,y)*ideal(y,x);", "x^2, 2*x^2, 4*x^2, x*y, x^2, y^2"),
        (
            "poly f = (x+2y)^2+zx; ideal I = coeffs(f, x), coef(f, xy)[1,2], resultant(x3-y, x+z, x);",
            "4*y^2, 4*y+z, 1, x*y, z^3+y",
        ),
        ("ideal I = x, y2; ring s = 0, (y,x), lp; ideal I = imap(r, I); std(I);", "x, y^2"),
        (
            "if (defined(I)) { kill I; } def A = makeUsl2(); setring A; ideal I = f*e, h*e, h*f;",
            "e*f-h, e*h+2*e, f*h-2*f",
        ),
        ("ideal I = elemSymmPoly(2, 1, 3), elemSymmPoly(1, 2, 3);", "x*y+x*z+y*z, y+z"),
        ("ideal I = maxideal(2);", "z^2, y*z, y^2, x*z, x*y, x^2"),
        ("ideal I = cyclic(3), katsura(2);", "x+y+z, x*y+x*z+y*z, x*y*z-1, x+2*y-1, x^2+2*y^2-x"),
        ("intvec v = 1, 2; v[4] = 3; ideal I = sum(v), product(maxideal(1)), (x2-y2)/(x+y);", "6, x*y*z, x-y"),
        (
            "ideal J = x, y2; ring s = 0, (y,u), lp; map F = r, u, y+1; ideal I = F(J), imap(r, J), fetch(r, J);",
            "u, y^2+2*y+1, 0, y^2, y, u^2",
        ),
    ];
    for (statements, expected) in cases {
        assert_eq!(generators(&format!("{RING}{statements}")), expected, "{statements}");
    }
}

#[test]
fn computed_ideals_have_the_right_basis() {
    let cases = [
        ("matrix M[2][2] = x,y,y,z; ideal I = minor(M, 2), minor(jacob(minor(M, 2)), 1);", "z, y, x"),
        ("ring s = 0, t, dp; map F = r, t2, t3, t; setring r; ideal I = kernel(s, F);", "z^2-x, x*z-y, x^2-y*z"),
        ("ideal I = eliminate(ideal(x-z2, y-z3), z);", "x^3-y^2"),
        ("ideal I = intersect(ideal(x,y), ideal(z));", "y*z, x*z"),
        ("ideal I = quotient(ideal(x2y, x3z), x);", "x*y, x^2*z"),
        ("ideal I = sat(ideal(x2y, x3z), x)[1];", "z, y"),
    ];
    for (statements, expected) in cases {
        assert_eq!(basis(&format!("{RING}{statements}")), expected, "{statements}");
    }
}

#[test]
fn questions_are_answered_in_the_rings_field_and_order() {
    let cases = [
        (
            "ring r = 7, (x,y), dp; poly f = 7x2+y; ideal I = x^size(f), y^deg(f), lead(f), x*(f == y), int(number(5));",
            "x, y, y, x, -2",
        ),
        ("ring r = 0, (x,y), lp; poly f = 2x+3y2; ideal I = lead(f), leadcoef(f), f[2];", "2*x, 2, 3*y^2"),
        ("ring r = 0, (x,y), wp(2,3); ideal I = deg(x+y2);", "6"),
        ("ring r = (0,i), x, dp; minpoly = i2+1; ideal I = size((i2+1)*x+1), x*(i^4 == 1);", "1, x"),
        ("ring r = (0,a), (x,y), dp; ideal I = leadcoef(a*x+x+a3*y), deg(a5*x);", "a+1, 1"),
        ("ring r = 5, x, dp; poly f = 4x; ring s = 0, x, dp; ideal I = imap(r, f);", "-x"),
    ];
    for (text, expected) in cases {
        assert_eq!(generators(text), expected, "{text}");
    }
}

#[test]
fn fields_and_quotients_are_declared() {
    assert_eq!(relations("ring r = (9,a), x, dp; ideal I = x-a;"), "a^2+2*a+2");
    assert_eq!(relations("ring r = (2^3,b), x, dp; ideal I = x-b;"), "b^3+b+1");
    assert_eq!(relations("ring r = (0,i), x, dp; minpoly = i2+1; ideal I = x-i;"), "i^2+1");
    assert_eq!(generators("ring r = (0,a,b), x, dp; ideal I = x/a^2 - b^-1/a, x/(a+b) + 1/(a+b);"), "x*b-a, x+1");
    for quotient in ["qring q = std(K);", "ideal B = std(K); qring q = B;"] {
        assert_eq!(generators(&format!("{RING}ideal K = y2-x3; {quotient} ideal J = z;")), "z, -x^3+y^2");
    }
    assert_refused("ring r = (6,a), x, dp; ideal I = x;", &["no prime power"]);
    assert_refused("ring r = (real,30), x, dp; ideal I = x;", &["floating-point", ":1:11"]);
    assert_refused("ring r = (0,i), x, dp; minpoly = i2+1;\nideal I = x/(i2+1);", &["division by zero", ":2:"]);
    assert_refused("ring r = 0, x, dp; minpoly = x2+1; ideal I = x;", &["needs a parameter"]);
}

#[test]
fn the_problem_is_the_first_ideal_whose_basis_is_asked_for() {
    let script = format!("{RING}ideal I = x;\nideal J = y;\nideal B = groebner(J);\nJ = z; std(I); what ever ((");
    let chosen = document(&script, None).unwrap();
    assert_eq!(written(&chosen.system(NamedOrder::Ring).unwrap()), "y");
    assert!(chosen.notes()[0].starts_with("took the ideal `J` of line 3, as line 4 hands it to groebner"));
    assert_eq!(written(&document(&script, Some("I")).unwrap().system(NamedOrder::Ring).unwrap()), "x");
    assert!(document(&format!("{RING}LIB \"all.lib\"; ideal J = y;"), None).unwrap().notes().is_empty());
    assert_eq!(generators(&format!("{RING}ideal J = x2; ideal K = radical(J); K;")), "x^2");
    assert_refused(&format!("{RING}ideal J = x; ideal K = y;"), &["several ideals", "--name", "J, K"]);
    let graded = format!("{RING}ideal I = xy-z2; std(I); dim(_); intmat Q[1][3] = 1,3,2;");
    assert_eq!(GitInput::read(&document(&graded, None).unwrap(), true).unwrap().grading, [[1, 3, 2].map(Into::into)]);
    assert_eq!(system(&format!("{RING}module M = [x,y], gen(3); std(M);")).module.rank, 3);
}

#[test]
fn what_is_not_evaluated_refuses_only_a_problem_that_depends_on_it() {
    let prefix = format!("{RING}poly f = randomLast(2)[1];\nint d = dim(f);\nideal I = x;\n");
    assert_eq!(generators(&format!("{prefix}if (d > 0) {{ poly g = y; f = g; }} print(f);")), "x");
    for statements in
        ["I = I, f;", "if (d) { I[1] = y; }", "for (int i = 1; i < d; i++) { I = I, y; }", "I[d] = y;", "I = x^d;"]
    {
        assert_refused(&format!("{prefix}{statements}"), &["input:2:", "randomLast"]);
    }
    let cases: [(&str, &[&str]); 10] = [
        ("proc p(int n) { return(x^n); } ideal I = p(2);", &["`p` is a proc"]),
        ("ideal I = x; execute(\"I = y\");", &["execute"]),
        ("ideal I = factorize(x2-y2, 1);", &["do not evaluate", "factorize(poly, int)", "write"]),
        ("ideal J = minor(jacob(ideal(xy, z2)), 2); ideal I = J[1];", &["list of generators"]),
        ("degBound = 3; ideal I = x; std(I);", &["truncates"]),
        ("int n = 3; ideal I = (n/2)*x; std(I);", &["without a remainder"]),
        ("ideal I = x; ideal I = I, y; std(I);", &["declared again"]),
        ("ideal I = 0.5*x;", &["floating-point"]),
        ("ideal I = x; J = I, y;", &["`J`", "not declared"]),
        ("ring s = 0, x, ds; ideal I = x; std(I);", &["ds is a local order"]),
    ];
    for (statements, words) in cases {
        assert_refused(&format!("{RING}{statements}"), &[words, &["input:2:"]].concat());
    }
}

#[test]
fn sessions_are_read_without_their_output() {
    let terminal =
        "   SINGULAR   /\n> ring r = 0,(x,y),dp;\n> ideal J = x2,\n. y;\n> J;\nJ[1]=x2\nJ[2]=y\n> std(J);\n_[1]=y\n";
    assert_eq!(generators(terminal), "x^2, y");
    assert_eq!(generators("  ring r;\n  ideal i = x;\n  i;\n==> i[1]=x\n  i = i, y;\n"), "x, y");
}
