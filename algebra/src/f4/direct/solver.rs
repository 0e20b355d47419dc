//! What the direct completions have in common.

use crate::f4::output::basis::Basis;
use crate::f4::preprocessing::request::Request;
use crate::{Cancel, Error};

/// A completion that can be interrupted.
pub trait Solver: Send {
    /// Goes on until its work in all reaches `limit`, and tells whether the basis is complete.
    fn advance(&mut self, limit: u64, cancel: &Cancel) -> Result<bool, Error>;
    /// The work so far.
    fn work(&self) -> u64;
    /// Roughly the bytes that it holds.
    fn size(&self) -> usize;
    /// What it has found, once that is complete.
    fn finish(self: Box<Self>) -> Result<Solution, Error>;
}

pub struct Solution {
    pub basis: Basis,
    /// If it was recorded.
    pub derivation: Option<Derivation>,
}

/// How a basis comes from the generators: as the remainders of some matrices, which are numbered on from those.
#[derive(Clone)]
pub struct Derivation {
    pub requests: Vec<Request>,
    /// The members that make up a basis.
    pub basis: Vec<usize>,
}
