//! Polynomials of a known ring: one alone, or on each line some with commas between them.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::lexer::{Kind, Lexer};
use crate::polynomial::{Order, Polynomial};
use crate::text::declared::DeclaredRing;
use crate::text::error::Error;
use crate::text::source::Source;
use crate::{Int, Rational};

fn evaluator<'a>(lexer: Lexer<'a>, characteristic: &Int, names: &[String]) -> Result<Evaluator<'a>, Error> {
    let ring = DeclaredRing::new(characteristic.clone(), names.to_vec(), Ok(Order::Grevlex)).map_err(Error::new)?;
    let mut evaluator = Evaluator::new(lexer);
    evaluator.ring = Some(Rc::new(ring));
    evaluator.variables = names.iter().cloned().zip(0..).collect();
    evaluator.powers_of_words = false;
    Ok(evaluator)
}

/// The whole source as a polynomial over the rationals.
pub fn read_polynomial(source: &Source, names: &[String]) -> Result<Polynomial<Rational>, Error> {
    let mut evaluator = evaluator(Lexer::new(source)?, &Int::ZERO, names)?;
    let item = evaluator.single()?;
    if evaluator.lexer.next.kind != Kind::End {
        return Err(evaluator.lexer.unexpected("an operator or the end"));
    }
    evaluator.polynomial(&item)
}

/// The polynomials of each line that has any.
pub fn read_lines(
    source: &Source,
    characteristic: &Int,
    names: &[String],
) -> Result<Vec<Vec<Polynomial<Rational>>>, Error> {
    let mut evaluator = evaluator(Lexer::within(source, 0..0, "#!")?, characteristic, names)?;
    let mut lines = Vec::new();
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
