//! What a report is made of.

use super::svg::Svg;

/// A drawing, and what is said about it.
pub struct Figure {
    pub title: &'static str,
    pub caption: String,
    pub drawing: Svg,
}
