//! The finite fields in which images are computed, and the maps into them.

mod embedding;
mod finite;
mod galois;
mod primes;
mod zech;

pub use embedding::{Embeddings, Stored};
pub use finite::{Finite, Vectors};
pub use galois::Galois;
pub use primes::primes;
pub use zech::Zech;
