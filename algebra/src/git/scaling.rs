//! A proof that a permutation maps an ideal to itself after scaling the variables.
//!
//! Scaling changes no monomial. So we derive generators of the ideal and of its image in the same way, and ask for
//! equal supports and for coefficient ratios that some point of the torus explains.

use crate::field::Field;
use crate::groebner::{Limits, complete};
use crate::group::Permutation;
use crate::polynomial::{Over, Polynomial, Ring};
use crate::{Cancel, Error};

/// The pairs spent on a Gröbner basis before we leave the question to a search of the faces.
const MAX_PAIRS: usize = 5000;
/// The size in bits beyond which we give up on powers of a ratio.
const MAX_BITS: u64 = 1 << 16;

pub fn fixed_up_to_scaling<F: Field>(
    (ring, generators): (Ring<F>, Vec<Over<F>>),
    g: &Permutation,
    cancel: &Cancel,
) -> Result<bool, Error> {
    let inverse = g.inverse();
    let permute = |exponents: &[u32]| Some((0..exponents.len()).map(|i| exponents[inverse.image(i)]).collect());
    let images = generators.iter().map(|f| ring.import(f, permute)).collect::<Result<Vec<_>, _>>()?;
    if equal_up_to_scaling(&ring, &generators, &images) {
        return Ok(true);
    }
    for sugar in [generators.iter().map(Polynomial::degree).max(), None] {
        let basis = |generators| {
            complete(&ring, generators, Limits { sugar, pairs: Some(MAX_PAIRS), ..Limits::default() }, cancel)
        };
        if equal_up_to_scaling(&ring, &basis(&generators)?.basis, &basis(&images)?.basis) {
            return Ok(true);
        }
    }
    Ok(false)
}

fn equal_up_to_scaling<F: Field>(ring: &Ring<F>, these: &[Over<F>], those: &[Over<F>]) -> bool {
    let sorted = |list: &[Over<F>]| {
        let mut list: Vec<Over<F>> = list.iter().map(|f| ring.monic(f)).collect();
        list.sort_by(|f, g| f.monomials().cmp(g.monomials()));
        list.dedup();
        list
    };
    let (these, those, field) = (sorted(these), sorted(those), ring.field());
    if these.len() != those.len() || !these.iter().zip(&those).all(|(f, g)| f.monomials().eq(g.monomials())) {
        return false;
    }
    let mut system = Binomials { field, rows: vec![None; ring.variables()] };
    these.iter().zip(&those).all(|(f, g)| {
        f.terms().zip(g.terms()).skip(1).all(|((a, exponents), (b, _))| {
            let character = exponents.iter().zip(&f.lead()[1..]).map(|(&e, &lead)| i64::from(e) - i64::from(lead));
            field.inverse(a).and_then(|inverse| system.add((character.collect(), field.mul(b, &inverse)))) == Some(true)
        })
    })
}

/// An equation `c^exponents = value` for an unknown point `c` of the torus.
type Binomial<F> = (Vec<i64>, <F as Field>::Element);

/// Binomial equations in echelon form over the integers. Over a closed field they have a solution.
struct Binomials<'a, F: Field> {
    field: &'a F,
    /// By first variable.
    rows: Vec<Option<Binomial<F>>>,
}

impl<F: Field> Binomials<'_, F> {
    /// Whether the system stays solvable with `equation`; `None` if numbers grow too large to tell.
    fn add(&mut self, mut equation: Binomial<F>) -> Option<bool> {
        let field = self.field;
        while let Some(variable) = equation.0.iter().position(|&e| e != 0) {
            let Some(row) = &mut self.rows[variable] else {
                self.rows[variable] = Some(equation);
                return Some(true);
            };
            let times = equation.0[variable].checked_div(row.0[variable])?;
            for (e, r) in equation.0.iter_mut().zip(&row.0) {
                *e = e.checked_sub(r.checked_mul(times)?)?;
            }
            let value = field.lift(&row.1);
            let growth = value.numerator().bits().max(value.denominator().bits()) as u64 - 1;
            if field.characteristic().is_zero() && growth.checked_mul(times.unsigned_abs())? > MAX_BITS {
                return None;
            }
            let base = if times > 0 { field.inverse(&row.1)? } else { row.1.clone() };
            equation.1 = field.mul(&equation.1, &field.power(&base, times.unsigned_abs()));
            if equation.0[variable] != 0 {
                std::mem::swap(row, &mut equation);
            }
        }
        Some(equation.1 == field.one())
    }
}
