//! The choices that a text leaves to its reader.

/// How to read a [`Document`](super::Document). By default all is taken from the text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The ideal or module of a script that is the problem.
    pub name: Option<String>,
    /// The variables of a text that declares none, the greatest first.
    pub variables: Option<Vec<String>>,
}
