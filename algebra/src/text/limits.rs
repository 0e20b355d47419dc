//! The limits of an input.

/// The most variables of a ring, together with the components of a module.
pub const MAX_VARIABLES: usize = 4096;
pub const MAX_PRIME_BITS: usize = 1 << 15;
/// Of parentheses, signs and lists.
pub const MAX_NESTING: usize = 200;
/// The exponents and entries that the values of one file may hold: a gigabyte or so.
pub const MAX_SIZE: usize = 1 << 28;
/// The greatest product of the degrees of a field's minimal polynomials.
pub const MAX_FIELD_DEGREE: u64 = 1 << 10;
