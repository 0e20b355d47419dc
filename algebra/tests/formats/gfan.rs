//! The inputs of gfan and msolve.

use zariski_algebra::text::{FanInput, FanKind};

use crate::{assert_problems, assert_refusals, read, shown};

#[test]
fn ideals_are_read_as_gfan_reads_them() {
    assert_problems(&[
        ("{b^2-ac, c2+3/4d}", "0[a,b,c,d]: b^2-a*c, c^2+3/4*d"),
        ("{a-c}{(2,1,0)}", "0[a,b,c]: a-c"),
        ("{2e+3abcd}", "0[a,b,c,d,e]: 3*a*b*c*d+2*e"),
        ("(aab-b,bb}\n((0,1))", "0[a,b]: a^2*b-b, b^2"),
        ("{ab-1}\n(1,1)\n", "0[a,b]: a*b-1"),
        ("(u0,u1)\n{u0u1^2-1}", "0[u0,u1]: u0*u1^2-1"),
        ("Q[x_1,x_2,x_12]{x_1x_12^2 x_2-x_12x_1}", "0[x_1,x_2,x_12]: x_1*x_2*x_12^2-x_1*x_12"),
        ("Z/7Z[x,y]{}", "7[x,y]: "),
        ("Q[x,y]{{x^2-y},{y-x^2}}", "0[x,y]: x^2-y"),
        ("Q[x,y,z]\n{z+y,x^2}\n{x^2-y^2,z+y+2x}", "0[x,y,z]: x^2-y^2, 2*x+y+z"),
        ("x1, x2\n7\nx1x2^2 - 1,\n-x2", "7[x1,x2]: x1*x2^2-1, -x2"),
        ("x\n0\n1", "0[x]: 1"),
    ]);
    assert_eq!(shown(&read("{yx^2-z}", Some("z,y,x")).unwrap()).unwrap(), "0[z,y,x]: y*x^2-z");
}

#[test]
fn symmetries_may_have_signs_and_remarks_after_them() {
    let group = |text: &str| FanInput::read(FanKind::Groebner, &read(text, None).unwrap(), true).unwrap().symmetry;
    for text in ["{ab+cd}{(2,3,0,1)}", "{ab+cd}{(2,3,0,1)}{(1,-1,-1,1)}", "{ab}{ab+cd}{(2 3 0 1)}\na b\nc d"] {
        assert_eq!(Vec::from_iter(group(text).iter().map(|g| g.images().to_vec())), [[2, 3, 0, 1]], "{text}");
    }
    assert!(read("{ab+cd}{(2,3,0,1)}\nremark", None).unwrap().notes()[1].contains("line 2"));
}

#[test]
fn what_could_change_the_ideal_is_refused() {
    assert_refusals(&[
        ("Q[x,y]{x-y}\n,x+y}", 2, "expected permutations"),
        ("Q[x,y]{x-y}\n{x^2+y}", 2, "second list"),
        ("Q[x,y]{x-y\nx+y}", 2, "write `*` between factors"),
        ("Q[x1,x2]{x1-\nx11}", 2, "`x11` is neither"),
        ("Q[x,xy,y]{\nxyy}", 2, "more than one way"),
        ("Q[x,y]{\nx^(-1)}", 2, "negative"),
        ("Q[x,y]{x-y}{(1,0)}\n{(1,1,1)}", 2, "signs"),
        ("Q[x,x]{x}", 1, "twice"),
        ("Z/6Z[x]{x}", 1, "nor a prime"),
        ("x,y\n7\nx-y,\nx/7", 4, "division by zero"),
        ("x,y\n0\nx-y\nx+y", 4, "expected an operator"),
        ("x,y\n0\nexp(x)", 3, "`exp` is used as a function"),
    ]);
}
