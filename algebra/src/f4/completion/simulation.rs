//! How parallel Buchberger's algorithm could be at best, by the simulation in Attardi and Traverso, "Strategy-accurate
//! parallel Buchberger algorithms".
//!
//! Every pair has a processor, and each reduction step takes a tick. A step waits for its reducer. A new element is
//! available a tick after it is finished and after all earlier ones are available. The generators are there at once.

use std::ops::Range;

use crate::f4::output::counts::Parallelism;

#[derive(Default)]
pub struct Simulation {
    /// For each element, the first tick that may use it.
    available: Vec<u64>,
    /// The ticks at which a processor starts and stops.
    changes: Vec<(u64, i64)>,
}

impl Simulation {
    /// The ticks in which a processor works whose steps need these elements.
    pub fn schedule(&self, needs: impl Iterator<Item = usize>) -> Vec<Range<u64>> {
        let mut busy: Vec<Range<u64>> = Vec::new();
        for start in needs.map(|element| self.available[element]) {
            match busy.last_mut() {
                Some(last) if last.end >= start => last.end += 1,
                _ => busy.push(start..start + 1),
            }
        }
        busy
    }

    /// Books a processor's work, which may give the next element.
    pub fn book(&mut self, busy: &[Range<u64>], gives_element: bool) {
        self.changes.extend(busy.iter().flat_map(|ticks| [(ticks.start, 1), (ticks.end, -1)]));
        let previous = self.available.last().copied().unwrap_or(0);
        self.available.extend(gives_element.then(|| busy.last().map_or(previous, |last| last.end.max(previous) + 1)));
    }

    pub fn figures(mut self) -> Parallelism {
        self.changes.sort_unstable();
        let mut figures = Parallelism::default();
        let mut active = 0u64;
        for (tick, change) in self.changes {
            figures.length += active * (tick - figures.depth);
            active = active.saturating_add_signed(change);
            figures.depth = tick;
            figures.width = figures.width.max(active);
        }
        figures
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_waits_for_its_reducer() {
        let mut simulation = Simulation::default();
        simulation.book(&[], true);
        // Three steps give element 1 for tick 4. The second processor works in ticks 0, 1, 4 and 5.
        simulation.book(&simulation.schedule([0, 0, 0].into_iter()), true);
        let second = simulation.schedule([0, 0, 1, 0].into_iter());
        assert_eq!(second, [0..2, 4..6]);
        simulation.book(&second, false);
        assert_eq!(simulation.figures(), Parallelism { length: 7, depth: 6, width: 2 });
    }
}
