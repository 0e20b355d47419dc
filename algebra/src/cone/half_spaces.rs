//! A numbered list of half-spaces, prepared for many linear programs on its subsets.
//!
//! Each program runs on 32-bit vector lanes first, and starts again on 64-bit words and then on big integers if an
//! entry outgrows them.

use super::entry::{Entry, MAX_WORD_COLUMNS, Overflow};
use super::interior::interior_point;
use super::tableau::Tableau;
use super::walls::facets;
use crate::Int;
use crate::linear::{Vector, dot};
use crate::vector::Isa;

/// More candidates than this are first sifted in chunks.
const MANY: usize = 512;
const CHUNK: usize = 96;

/// Half-spaces `normal · x ≥ 0`, named by their place in the list.
#[derive(Debug)]
pub struct HalfSpaces {
    dimension: usize,
    count: usize,
    lanes: Option<Vec<i32>>,
    words: Option<Vec<i64>>,
    exact: Vec<Int>,
}

/// Evaluates `$solve` on the narrowest `$tableau` that does not overflow.
macro_rules! narrowest {
    ($self:ident, $chosen:expr, |$tableau:ident| $solve:expr) => {{
        macro_rules! on {
            ($matrix:expr) => {
                Isa::chosen().compiled(
                    #[inline(always)]
                    || {
                        let $tableau = Tableau::new($matrix, $self.dimension, $chosen)?;
                        $solve
                    },
                )
            };
        }
        let narrow = $self.lanes.as_ref().and_then(|matrix| on!(matrix).ok());
        let narrow = narrow.or_else(|| $self.words.as_ref().and_then(|matrix| on!(matrix).ok()));
        narrow
            .map_or_else(|| on!(&$self.exact), Ok)
            .unwrap_or_else(|Overflow| unreachable!("big integers do not overflow"))
    }};
}

impl HalfSpaces {
    pub fn new(normals: &[Vector], dimension: usize) -> HalfSpaces {
        fn narrowed<E: Entry>(exact: &[Int], dimension: usize) -> Option<Vec<E>> {
            exact.iter().map(E::narrow).collect::<Option<_>>().filter(|_| dimension <= MAX_WORD_COLUMNS)
        }
        let exact = normals.concat();
        let lanes = narrowed(&exact, dimension);
        let words = narrowed(&exact, dimension);
        HalfSpaces { dimension, count: normals.len(), lanes, words, exact }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn normal(&self, index: u32) -> &[Int] {
        &self.exact[index as usize * self.dimension..][..self.dimension]
    }

    /// The ascending `candidates` that are facets of their intersection with the `context`.
    ///
    /// That intersection must have full dimension, and no half-space may occur twice.
    pub fn facets(&self, candidates: &[u32], context: &[u32]) -> Vec<u32> {
        if candidates.len() <= MANY {
            return self.facets_at_once(candidates, context);
        }
        // Most of a long list is usually redundant, and a small tableau shows that as well as a large one. Short
        // normals are the likelier facets, so they go first.
        let mut sorted = candidates.to_vec();
        sorted.sort_by_cached_key(|&i| dot(self.normal(i), self.normal(i)));
        let mut kept = context.to_vec();
        for chunk in sorted.chunks(CHUNK) {
            kept.extend(self.facets_at_once(chunk, &kept));
        }
        let mut facets = self.facets_at_once(&kept[context.len()..], context);
        facets.sort_unstable();
        facets
    }

    fn facets_at_once(&self, candidates: &[u32], context: &[u32]) -> Vec<u32> {
        if candidates.is_empty() {
            return Vec::new();
        }
        let chosen = [candidates, context].concat();
        let labels = narrowest!(self, &chosen, |tableau| facets(tableau, candidates.len()));
        labels.into_iter().map(|label| chosen[label]).collect()
    }

    /// A primitive point inside all `chosen` half-spaces, or one of them whose boundary holds their intersection.
    pub fn interior_point(&self, chosen: &[u32]) -> Result<Vector, u32> {
        narrowest!(self, chosen, |tableau| interior_point(tableau)).map_err(|label| chosen[label])
    }

    /// [`HalfSpaces::interior_point`] for the whole list.
    pub fn common_point(&self) -> Result<Vector, u32> {
        self.interior_point(&(0..self.count as u32).collect::<Vec<_>>())
    }
}
