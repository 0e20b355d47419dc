//! The flags that several commands have.

mod fans;
mod run;

pub use fans::{Counts, Details, WeightFan};
pub use run::{MAX_THREADS, Run, count};
