//! Polynomials as text, in the notation that most systems read.

use crate::Rational;
use crate::polynomial::Polynomial;

/// As in `x^2*y`, or `1`.
pub fn write_monomial(names: &[String], exponents: &[u32]) -> String {
    let power = |(name, &e): (&String, &u32)| if e == 1 { name.clone() } else { format!("{name}^{e}") };
    let factors: Vec<String> = names.iter().zip(exponents).filter(|factor| *factor.1 > 0).map(power).collect();
    if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
}

/// As in `x^2*y-3/4*z+1`, with the terms in their order.
pub fn write_polynomial(names: &[String], f: &Polynomial<Rational>) -> String {
    let term = |(coefficient, exponents): (&Rational, &[u32])| {
        let sign = if coefficient.numerator().signum() < 0 { "-" } else { "+" };
        match (coefficient.to_string().trim_start_matches('-'), write_monomial(names, exponents).as_str()) {
            (factor, "1") | ("1", factor) => format!("{sign}{factor}"),
            (size, monomial) => format!("{sign}{size}*{monomial}"),
        }
    };
    if f.is_empty() {
        "0".to_owned()
    } else {
        f.terms().map(term).collect::<String>().trim_start_matches('+').to_owned()
    }
}
