//! The runtime through its public interface.

mod descent;
mod memory;
mod traversal;
