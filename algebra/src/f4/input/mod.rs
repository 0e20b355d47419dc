//! What is asked: generators, the algebra in which they lie, and a method.

pub mod algebra;
pub mod method;
pub mod system;
pub mod weights;
