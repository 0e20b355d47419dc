//! A proof that a permutation maps an ideal to itself after scaling the variables.
//!
//! Scaling changes no monomial. So we derive generators of the ideal and of its image in the same way, and ask for
//! equal supports and for coefficient ratios that some point of the torus explains.

use crate::extended::{Extended, Presented};
use crate::field::Field;
use crate::groebner::{Limits, complete};
use crate::group::Permutation;
use crate::polynomial::{Order, Over, Polynomial, Ring};
use crate::torus::blocks;
use crate::{Cancel, Error, Random, Rational};

/// The pairs spent on a truncated basis, and the elements of a full one, before we leave the question to the faces.
const MAX_PAIRS: usize = 5000;
const MAX_ELEMENTS: usize = 1000;
/// Up to here a prime leaves parameters so few values that an image misleads.
const SMALL_PRIME: u32 = 1 << 10;
/// The size in bits beyond which we give up on powers of a ratio.
const MAX_BITS: u64 = 1 << 16;

pub fn fixed_up_to_scaling<F: Presented>(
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
    if equal_up_to_scaling(&ring, &echelon_form(&ring, &generators)?, &echelon_form(&ring, &images)?) {
        return Ok(true);
    }
    let degree = generators.iter().map(Polynomial::degree).max();
    // Forms of one degree are determined by their ideal, up to linear combinations.
    if generators.iter().flat_map(Polynomial::monomials).all(|monomial| Some(monomial[0]) == degree) {
        return Ok(false);
    }
    let system = |generators: &[Over<F>]| ring.field().system(ring.variables(), generators);
    // Most failures show modulo a prime, where they are cheap.
    if let Some(image) = system(&[&generators[..], &images].concat()).image(&mut Random::new(0), cancel)?
        && let Some(&field) = image.field().small().filter(|field| field.prime > SMALL_PRIME)
    {
        let halves = image.generators.split_at(generators.len());
        let halves = [halves.0, halves.1].map(|half| Extended::over_prime_field(image.with(half.to_vec())));
        if !bases_match(&Ring::new(field, ring.variables(), Order::Grevlex), &halves, cancel)? {
            return Ok(false);
        }
    }
    bases_match(&ring, &[system(&generators), system(&images)], cancel)
}

/// A basis of the span of the generators that depends on that span alone.
fn echelon_form<F: Field>(ring: &Ring<F>, generators: &[Over<F>]) -> Result<Vec<Over<F>>, Error> {
    let mut rows = Vec::new();
    for block in blocks(ring.field(), generators) {
        let exponents = |monomial: &Vec<i32>| Vec::from_iter(monomial.iter().map(|&e| e as u32));
        for row in &block.rows {
            rows.push(ring.sum(row.iter().cloned().zip(block.monomials.iter().map(exponents)))?);
        }
    }
    Ok(rows)
}

/// Whether the Gröbner bases of two systems over the field of `ring` differ only by a scaling of the variables: up to
/// the degree of the generators, or else in full.
fn bases_match<F: Presented>(ring: &Ring<F>, systems: &[Extended; 2], cancel: &Cancel) -> Result<bool, Error> {
    let import = |polynomials: &[Polynomial<Rational>]| -> Vec<Over<F>> {
        polynomials.iter().filter(|f| !f.is_empty()).map(|f| ring.field().import(ring, f)).collect()
    };
    let [these, those] = systems.each_ref().map(|input| import(&input.system.generators));
    let sugar = these.iter().map(Polynomial::degree).max();
    let limits = Limits { sugar, pairs: Some(MAX_PAIRS), ..Limits::default() };
    let truncated = |generators: &[Over<F>]| complete(ring, generators, limits, cancel);
    if equal_up_to_scaling(ring, &truncated(&these)?.basis, &truncated(&those)?.basis) {
        return Ok(true);
    }
    if these.iter().all(|f| f.monomials().all(|monomial| monomial[0] == f.lead()[0])) {
        return Ok(false);
    }
    let mut bases = Vec::new();
    for input in systems {
        let basis = match input.is_finite() && input.extension.is_prime_field() {
            true => input.system.basis_unless(|leads| leads.len() > MAX_ELEMENTS, cancel)?,
            false => Some(input.basis(Order::Grevlex, cancel)?),
        };
        let Some(basis) = basis else { return Ok(false) };
        bases.push(import(&basis.polynomials()?));
    }
    Ok(equal_up_to_scaling(ring, &bases[0], &bases[1]))
}

fn equal_up_to_scaling<F: Presented>(ring: &Ring<F>, these: &[Over<F>], those: &[Over<F>]) -> bool {
    let sorted = |list: &[Over<F>]| {
        let mut list: Vec<Over<F>> = list.iter().map(|f| ring.monic(f)).collect();
        list.sort_by(|f, g| f.monomials().cmp(g.monomials()));
        list.dedup();
        list
    };
    let these = sorted(these);
    let those = sorted(those);
    let field = ring.field();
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

impl<F: Presented> Binomials<'_, F> {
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
            if (field.growth(&row.1) as u64).checked_mul(times.unsigned_abs())? > MAX_BITS {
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
