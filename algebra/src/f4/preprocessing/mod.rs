//! Symbolic preprocessing: from critical pairs to the rows and columns of a matrix.

pub mod matrix;
pub mod products;
pub mod relations;
pub mod request;
