//! The numbers and colours of orbits.

use zariski_algebra::Int;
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
}

impl Label {
    pub fn title(&self) -> String {
        format!("orbit {} of {}, with id {}", self.number, counted(&self.size, "cone"), self.id)
    }

    pub fn colour(&self) -> String {
        colour(self.number - 1)
    }
}

/// In the order of the stored orbits.
pub fn labels(fan: &Stored, journal: &Journal) -> Result<Vec<Label>, Failure> {
    let mut labels = Vec::from_iter(fan.labels(journal)?.into_iter().map(|(id, size)| Label { id, size, number: 0 }));
    let mut by_size = Vec::from_iter(&mut labels);
    by_size.sort_by(|a, b| a.size.cmp(&b.size));
    by_size.into_iter().zip(1..).for_each(|(label, number)| label.number = number);
    Ok(labels)
}
