//! The flags that several commands have.

mod fans;
mod input;
mod order;
mod run;

pub use fans::{Counts, Details, WeightFan};
pub use input::Input;
pub use order::NamedOrder;
pub use run::{MAX_THREADS, Run, count};
