//! Linear algebra on those matrices. Only here does F4 depend on its field.

pub mod blocks;
pub mod claim;
pub mod echelon;
pub mod gatherer;
pub mod integers;
pub mod interreduction;
pub mod lanes;
pub mod normal_forms;
pub mod reduction;
pub mod sparse;
