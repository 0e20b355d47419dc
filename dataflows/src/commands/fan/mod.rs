//! What the commands for fans share.

mod answer;
mod run;
mod summary;
mod systems;
mod whole;

pub use answer::{Fan, Orbit};
pub use run::{FORMATS, FanRun, SECONDARY_FORMATS};
