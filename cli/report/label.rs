//! The numbers and colours of orbits.

use zariski_algebra::Int;
use zariski_algebra::fan::Summand;
use zariski_dataflows::fans::Stored;
use zariski_storage::Journal;

use super::svg::colour;
use crate::failure::Failure;
use crate::terminal::counted;

/// What the figures say of an orbit.
pub struct Label {
    pub id: String,
    pub size: Int,
    /// From one, by ascending size.
    pub number: usize,
    /// In a tropical variety.
    pub summand: Option<Summand>,
}

impl Label {
    pub fn title(&self) -> String {
        let describe = |of: &Summand| format!(" of dimension {} and multiplicity {}", of.dimension, of.multiplicity);
        let kind = self.summand.as_ref().map(describe).unwrap_or_default();
        format!("orbit {} of {}{kind}, with id {}", self.number, counted(&self.size, "cone"), self.id)
    }

    pub fn colour(&self) -> String {
        colour(self.number - 1)
    }
}

/// In the order of the stored orbits.
pub fn labels(fan: &Stored, journal: &Journal) -> Result<Vec<Label>, Failure> {
    let mut summands = fan.summand_of_each(journal)?.into_iter().flatten();
    let label = |(id, size)| Label { id, size, number: 0, summand: summands.next() };
    let mut labels = Vec::from_iter(fan.labels(journal)?.into_iter().map(label));
    let mut by_size = Vec::from_iter(&mut labels);
    by_size.sort_by(|a, b| a.size.cmp(&b.size));
    by_size.into_iter().zip(1..).for_each(|(label, number)| label.number = number);
    Ok(labels)
}
