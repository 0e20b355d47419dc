//! A class of the grading group, as the user writes it.

use zariski_algebra::Int;
use zariski_algebra::linear::Vector;

use crate::failure::Failure;

/// Reads integers or fractions between commas or blanks, perhaps in brackets, and clears their denominators.
pub fn parse(text: &str, rows: usize) -> Result<Vector, Failure> {
    let plain = text.replace('\u{2212}', "-");
    let entries = plain.split(|c: char| c.is_whitespace() || ",;()[]{}".contains(c)).filter(|entry| !entry.is_empty());
    let fraction = |entry: &str| {
        let (numerator, denominator) = entry.strip_prefix('+').unwrap_or(entry).split_once('/').unwrap_or((entry, "1"));
        let denominator = Int::parse(denominator, 10).filter(|denominator| denominator.signum() > 0);
        Int::parse(numerator.trim_start_matches('+'), 10).zip(denominator).ok_or_else(|| {
            Failure::input(format!("in --at: {entry:?} is no integer or fraction"))
                .help("give an entry for each row of Q, as in --at=1,-2,3")
        })
    };
    let fractions = entries.map(fraction).collect::<Result<Vec<_>, _>>()?;
    if fractions.len() != rows {
        let count = fractions.len();
        return Err(Failure::input(format!("the class in --at has {count} entries, but Q has {rows} rows")));
    }
    let common = fractions.iter().fold(Int::ONE, |common, (_, d)| &common * d / common.gcd(d));
    Ok(fractions.iter().map(|(numerator, denominator)| numerator * &(&common / denominator)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_read_in_the_usual_spellings() {
        for text in ["3,-6,2", "(3, \u{2212}6, +2)", "[1/2, -1, 1/3]", "3 -6 2"] {
            assert_eq!(parse(text, 3).unwrap(), [3, -6, 2].map(Int::from), "{text}");
        }
        assert!(["1,2", "1,2,x", "1,2,1/0", "1,2,0.5", ""].iter().all(|text| parse(text, 3).is_err()));
    }
}
