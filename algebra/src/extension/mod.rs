//! Fields beyond the prime ones: finite fields, number fields and fields of functions.

mod presentation;

pub use presentation::Extension;
