//! A basis on its way out. It can have gigabytes, so several threads prepare its text while one writes.

use std::borrow::Cow;
use std::sync::mpsc::sync_channel;

use zariski_algebra::Rational;
use zariski_algebra::f4::{Basis, FreeModule};
use zariski_algebra::polynomial::Polynomial;
use zariski_algebra::text::NamedSystem;
use zariski_algebra::text::write::{BasisText, Format};
use zariski_storage::Error;

use crate::commands::computation::Sink;

/// The extensions that a file of results may have; the first is the default.
pub const FORMATS: &[&str] = &["txt", "sing", "m2", "jsonl"];

/// A basis as it is to be written.
pub struct Listing<'a> {
    pub input: Cow<'a, NamedSystem>,
    pub basis: Cow<'a, Basis>,
    /// Where it lies. If the rank is zero, a component that the basis has is left out.
    pub module: FreeModule,
    /// For each element, its coefficients in terms of the generators.
    pub lifts: Option<Vec<Vec<Polynomial<Rational>>>>,
}

impl Listing<'_> {
    /// Each element, without its lift.
    pub fn elements(&self) -> Vec<String> {
        let text = BasisText::new(Format::Text, &self.input, &self.basis, self.module, None);
        let mut elements = Vec::new();
        for number in 0..text.pieces() {
            let piece = text.piece(number);
            elements.extend(String::from_utf8_lossy(&piece).lines().filter(|line| !line.is_empty()).map(str::to_owned));
        }
        elements
    }

    pub fn write(&self, sink: &mut Sink) -> Result<(), Error> {
        let text = &BasisText::new(sink.language(), &self.input, &self.basis, self.module, self.lifts.as_deref());
        sink.file.write(text.opening().as_bytes(), 0)?;
        match sink.threads.min(text.pieces()) {
            0 | 1 => (0..text.pieces()).try_for_each(|number| sink.file.write(&text.piece(number), 0))?,
            threads => std::thread::scope(|scope| {
                let start = |first: usize| {
                    let (sender, receiver) = sync_channel(4);
                    let mut own = (first..text.pieces()).step_by(threads);
                    scope.spawn(move || own.try_for_each(|number| sender.send(text.piece(number))).is_ok());
                    receiver
                };
                let receivers: Vec<_> = (0..threads).map(start).collect();
                let mut pieces = receivers.iter().cycle().map_while(|receiver| receiver.recv().ok());
                pieces.try_for_each(|piece| sink.file.write(&piece, 0))
            })?,
        }
        sink.file.write(text.closing().as_bytes(), 0)
    }
}
