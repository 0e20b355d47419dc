//! One call for each command: text in, answer out.
