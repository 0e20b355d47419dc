//! Fields beyond the prime ones: finite fields, number fields and fields of functions.

mod conway;
mod presentation;

#[allow(unused_imports)]
pub(crate) use conway::conway;
pub use presentation::Extension;
