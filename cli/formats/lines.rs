//! Results as text: on each line some polynomials of a known ring, with commas between them.

use std::rc::Rc;

use zariski_algebra::polynomial::{Order, Polynomial};
use zariski_algebra::{Int, Rational};

use super::expression::Evaluator;
use super::lexer::{Kind, Lexer};
use super::{DeclaredRing, Source};
use crate::failure::Failure;

/// The polynomials of each line that has any.
pub fn read_lines(
    source: &Source,
    characteristic: &Int,
    names: &[String],
) -> Result<Vec<Vec<Polynomial<Rational>>>, Failure> {
    let ring = DeclaredRing::new(characteristic.clone(), names.to_vec(), Ok(Order::Grevlex)).map_err(Failure::input)?;
    let mut evaluator = Evaluator::new(Lexer::within(source, 0..0, "#!")?);
    let mut lines = Vec::new();
    evaluator.ring = Some(Rc::new(ring));
    evaluator.variables = names.iter().cloned().zip(0..).collect();
    evaluator.powers_of_words = false;
    for (span, _) in source.lines() {
        evaluator.lexer = Lexer::within(source, span.clone(), "#!")?;
        if evaluator.lexer.next.kind == Kind::End {
            continue;
        }
        let list = evaluator.list()?;
        if evaluator.lexer.next.kind != Kind::End {
            return Err(evaluator.lexer.unexpected("an operator, `,` or the end of the line"));
        }
        lines.push(evaluator.ideal(&list.items, &span)?.generators);
    }
    Ok(lines)
}
