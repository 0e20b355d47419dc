//! ssi files in the layouts of Singular 4.3.1 and 4.4.

use zariski_algebra::Int;
use zariski_algebra::field::Rationals;
use zariski_algebra::polynomial::Ring;
use zariski_algebra::text::{NamedOrder, write};

use crate::{assert_problems, assert_refusals, read};

const OLD: &str = "98 13 538 0 0\n";
const NEW: &str = "98 15 541 0 0\n";

#[test]
fn rings_of_all_versions_and_fields_are_read() {
    let cases = [
        (
            format!("{NEW}5 -6 0 0 1 1 x 1 8 1 1 0 5 -6 1 7 1 1 y 1 9 1 1 0 15 -5 0 7 1 1 6 3 2 0 2"),
            "0[x] lex: 3/2*x^2",
        ),
        (format!("{NEW}15 -6 0 5 2 1 x 1 y 1 9 1 2 1 1 1 0 0 2 23 0 15 7 1 1 3 0 1 0"), "5[x,y]: 3*x, y^2"),
        (format!("{OLD}15 -3 1 24 ZZ/bigint(1000000000039) 1 x 1 8 1 1 0 6 1 ff 0 1"), "1000000000039[x] lex: 255*x"),
        (
            format!("{NEW}15 -6 0 -2 1 1 x 1 8 1 1 -6 1 0 1 1 a 1 8 1 1 1 2 4 1 0 2 4 1 0 0 0 6 1 1 4 3 0 1 0 1"),
            "0[x|a] lex: 3*x*a, mod a^2+1",
        ),
        // x/a + 1/2
        (
            format!("{OLD}15 -1 1 1 x 1 8 1 1 0 1 1 a 1 8 1 1 0 0 6 2 1 4 1 0 0 1 4 1 0 1 0 1 1 4 1 0 0 1 4 2 0 0 0 0"),
            "0[x|a] lex: x+1/2*a",
        ),
    ];
    assert_problems(&cases.each_ref().map(|(text, expected)| (&**text, *expected)));
    assert!(read(&cases[4].0, None).unwrap().divides_by_parameters());
}

#[test]
fn the_code_of_an_order_depends_on_the_version() {
    let order = |header: &str, code: u32| {
        let document = read(&format!("{header}15 0 3 1 x 1 y 1 z 1 {code} 1 3 0 7 0"), None).unwrap();
        document.system(NamedOrder::Ring).map(|input| input.system.order)
    };
    let greatest_first = |code| {
        let ring = Ring::new(Rationals, 3, order(NEW, code).unwrap());
        let sum = ring.sum([[3, 0, 0], [0, 2, 0], [1, 0, 1], [0, 0, 1]].map(|exponents| (Int::ONE.into(), exponents)));
        Vec::from_iter(sum.unwrap().terms().map(|term| write::vector(term.1, "")))
    };
    assert_eq!(greatest_first(14), ["300", "101", "020", "001"]);
    assert_eq!(greatest_first(10), ["101", "001", "020", "300"]);
    assert!(
        [order(OLD, 14), order(NEW, 15)].iter().all(|local| local
            .as_ref()
            .unwrap_err()
            .cause()
            .contains("ls is a local"))
    );
}

#[test]
fn what_cannot_be_read_is_named() {
    let cases = [
        (format!("{NEW}15 -5 3 7 0"), "no ring yet"),
        (format!("{NEW}15 -6 0 -3 1 3 9,a 1 x 1 9 1 1 0 7 0"), "GF(9,a)"),
        (format!("{NEW}15 -6 0 -3 1 2 ZZ 1 x 1 9 1 1 0 7 0"), "coefficients are ZZ"),
        (format!("{NEW}15 -6 0 0 1 1 x 1 9 1 1 0 23 1 7 1 7 0"), "free algebra"),
        (format!("{NEW}15 -6 0 0 1 1 x 1 9 1 1 0 8 1 1 0"), "matrix of polynomials"),
    ];
    assert_refusals(&cases.each_ref().map(|(text, words)| (&**text, 2, *words)));
}
