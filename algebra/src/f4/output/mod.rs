//! What is answered: a reduced basis, and what is read off it for modules.

pub mod basis;
pub mod counts;
pub mod modules;
