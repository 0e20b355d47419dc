//! A class of the grading group, as the user writes it.

use super::error::Error;
use crate::Int;
use crate::linear::Vector;

/// Reads a class with an entry for each of a grading's `rows`: integers or fractions between commas or blanks, perhaps
/// in brackets. Denominators are cleared.
pub fn read_class(text: &str, rows: usize) -> Result<Vector, Error> {
    let plain = text.replace('\u{2212}', "-");
    let entries = plain.split(|c: char| c.is_whitespace() || ",;()[]{}".contains(c)).filter(|entry| !entry.is_empty());
    let fraction = |entry: &str| {
        let (numerator, denominator) = entry.strip_prefix('+').unwrap_or(entry).split_once('/').unwrap_or((entry, "1"));
        let denominator = Int::parse(denominator, 10).filter(|denominator| denominator.signum() > 0);
        Int::parse(numerator.trim_start_matches('+'), 10).zip(denominator).ok_or_else(|| {
            Error::new(format!("in --at: {entry:?} is no integer or fraction"))
                .help("give an entry for each row of Q, as in --at=1,-2,3")
        })
    };
    let fractions = entries.map(fraction).collect::<Result<Vec<_>, _>>()?;
    if fractions.len() != rows {
        let count = fractions.len();
        return Err(Error::new(format!("the class in --at has {count} entries, but Q has {rows} rows")));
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
            assert_eq!(read_class(text, 3).unwrap(), [3, -6, 2].map(Int::from), "{text}");
        }
        assert!(["1,2", "1,2,x", "1,2,1/0", "1,2,0.5", ""].iter().all(|text| read_class(text, 3).is_err()));
    }
}
