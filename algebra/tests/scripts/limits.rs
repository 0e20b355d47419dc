//! No script asks for endless work, or for more stack than a thread has.

use crate::assert_refused;

const SINGULAR: &str = "ring r = 0, (x,y,z), dp;\n";
const MACAULAY2: &str = "R = QQ[x,y,z]\n";

#[test]
fn work_is_limited() {
    let singular = [
        "while (1) { \"a long line of text, so that the limit is met after few turns of this loop\"; }",
        "ideal I = maxideal(100000);",
        "bigint n = 2; while (1) { n = n*n; if (n == 0) { quit; } } ideal I = x;",
        "matrix M[40][40]; ideal I = minor(M, 20);",
        "ideal I; I[60000000] = x;",
    ];
    singular.iter().for_each(|text| assert_refused(&format!("{SINGULAR}{text}"), &["limit", "input:2:"]));
    let macaulay2 = [
        "I = ideal apply(10^9, i -> x)",
        "g = n -> g(n+1)\ng 1",
        "I = ideal permutations 30",
        "L = {}; while true do L = {L}",
    ];
    macaulay2.iter().for_each(|text| assert_refused(&format!("{MACAULAY2}{text}"), &["limit", "input:2:"]));
}

#[test]
fn no_kind_of_nesting_exhausts_the_stack_of_a_thread() {
    for opening in ["{", "if (1) {", "while (1) {"] {
        assert_refused(&format!("{SINGULAR}{}{}", opening.repeat(300), "}".repeat(300)), &["nesting"]);
    }
    for opening in ["imap(r,", "x[", "not ", "1 or 1 == 1 < 1..1+1/x^f("] {
        assert_refused(&format!("{SINGULAR}poly f = {}", opening.repeat(300)), &["nesting"]);
    }
    for opening in ["(", "{", "not ", "ideal ", "x = ", "x -> ", "if true then ", "1+2*(", "for i to 1 do "] {
        assert_refused(&format!("{MACAULAY2}{}", opening.repeat(1000)), &["nesting"]);
    }
    for body in ["apply({n}, g)", "sum(1, g)", "for i to 1 list g i", "fold((a, b) -> g a, {1, 2})", "table(1, 1, g)"] {
        assert_refused(&format!("{MACAULAY2}g = n -> {body}\ng 1"), &["nesting"]);
    }
}
