//! Monomials and monic polynomials in the forms that matrices read.

pub mod batch;
pub mod divisors;
pub mod monomials;
pub mod packing;
