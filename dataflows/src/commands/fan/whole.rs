//! The files that can only be written from a whole fan, and not orbit by orbit.

use zariski_algebra::text;
use zariski_storage::Journal;

use super::systems::{self, Listing};
use crate::commands::computation::Sink;
use crate::commands::error::Error;
use crate::fans::Stored;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Singular,
    Gfan,
    Polymake,
    Graphviz,
    Topcom,
}

impl Format {
    /// `None` means a line for each orbit.
    pub fn of(sink: &Sink) -> Option<Format> {
        match &*sink.format {
            "sing" => Some(Format::Singular),
            "gfan" | "fan" => Some(Format::Gfan),
            "polymake" | "json" | "poly" => Some(Format::Polymake),
            "dot" => Some(Format::Graphviz),
            "topcom" | "dat" => Some(Format::Topcom),
            _ => None,
        }
    }
}

/// Replaces the contents of the file by the fan.
pub fn write(fan: &Stored, journal: &Journal, format: Format, sink: &mut Sink) -> Result<(), Error> {
    let Some(frame) = fan.frame() else { return Ok(()) };
    let file = &mut sink.file;
    if format == Format::Topcom {
        file.clear()?;
        let mut numbers = 0u64..;
        return Ok(fan.triangulations(journal, sink.expand, |simplices| {
            Ok(file.write(systems::topcom(numbers.next().unwrap_or(0), simplices).as_bytes(), 0)?)
        })?);
    }
    let labels = fan.labels(journal)?;
    if format == Format::Graphviz {
        let text = systems::graphviz(&labels, &fan.adjacency(journal)?);
        return Ok(file.clear().and_then(|()| file.write(text.as_bytes(), 0))?);
    }
    let complex = fan.complex(journal)?.ok_or_else(|| {
        text::Error::new("the group of stored orbit cones is not known on the rays, so this format cannot be written")
            .help("export .jsonl with --rays, or run again with --no-symmetry")
    })?;
    let summands = fan.summand_of_each(journal)?;
    let listing = Listing { expanded: sink.expand || complex.action.is_empty(), frame, complex, labels, summands };
    file.clear()?;
    let mut put = |text: String| file.write(text.as_bytes(), 0);
    Ok(match format {
        Format::Singular => listing.singular(&mut put),
        Format::Gfan => listing.gfan(&mut put),
        _ => listing.polymake(&mut put),
    }?)
}
