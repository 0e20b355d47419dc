//! Reading and writing the languages of computer algebra systems.
//!
//! One polynomial is read and printed by its [`Variables`]:
//!
//! ```
//! use zariski_algebra::text::Variables;
//!
//! let ring = Variables::new(["x", "y"])?;
//! assert_eq!(ring.print(&ring.parse("(x + y/2)^2")?), "x^2+x*y+1/4*y^2");
//! # Ok::<(), zariski_algebra::text::Error>(())
//! ```
//!
//! A whole input is a [`Document`], which is recognised by its content: a script of Singular or Macaulay2, an input
//! of another system, or a pasted list. It gives a [`NamedSystem`] for bases, charts and chains, a [`GitInput`] for GIT
//! fans, and a [`FanInput`] for the other fans. An [`Error`] has the place and the cause of what is wrong.
//!
//! ```
//! use zariski_algebra::text::{Document, NamedOrder};
//!
//! let document: Document = "ring R = 7, (x,y), dp; ideal I = x2 - y, xy - 1;".parse()?;
//! let input = document.ideal(NamedOrder::Lex)?;
//! assert_eq!(input.system.generators.len(), 2);
//!
//! // A value that cannot be evaluated is an error once it is asked for.
//! let document: Document = "ring R = 0, x, dp;\nideal I = x*w;".parse()?;
//! let error = document.ideal(NamedOrder::Lex).unwrap_err();
//! assert!(error.to_string().starts_with("input:2:13: `w` is neither a variable of the ring nor a declared value"));
//! # Ok::<(), zariski_algebra::text::Error>(())
//! ```
//!
//! [`write`](mod@write) goes the other way. No input can ask for endless work: the limits are charged before anything is expanded.

mod class;
mod cones;
mod declared;
mod document;
mod encoding;
mod entrants;
mod error;
mod fans;
mod fields;
mod git;
mod grading;
mod limits;
mod orders;
mod permutations;
mod read;
mod reading;
mod source;
mod system;
mod table;
#[cfg(test)]
mod tests;
mod variables;
pub mod write;

pub use class::read_class;
pub use cones::SsiCone;
pub use document::Document;
pub use error::Error;
pub use fans::{FanInput, FanKind};
pub use git::GitInput;
pub use limits::MAX_VARIABLES;
pub use orders::NamedOrder;
pub use reading::Reading;
pub use source::{Source, Span};
pub use system::NamedSystem;
pub use variables::Variables;
