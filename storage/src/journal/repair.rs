//! Opening a journal for writing, which mends whatever follows its valid prefix.

use std::path::Path;

use super::Journal;
use super::block::{self, Source};
use super::salvage::Salvage;
use crate::Error;
use crate::disk::{self, File};

impl Journal {
    /// Opens the journal to append to it, and mends it. Good blocks after damage are kept only if `answer` names the
    /// stage of the run's answer.
    pub(crate) fn open(path: &Path, seed: u64, answer: Option<&str>) -> Result<Journal, Error> {
        let mut journal = Journal::load(File::create(path)?, seed)?;
        // Also if the file was there: whoever made it may have been killed at once.
        disk::sync_name(path)?;
        while journal.discarded > 0 && answer.is_some() && journal.correct_bit()? {
            journal.read_on()?;
        }
        if journal.discarded > 0 {
            journal = journal.mend(answer)?;
        }
        journal.takes_inventories = answer.is_some();
        Ok(journal)
    }

    /// Corrects the block after the valid prefix, if just one of its bits is wrong.
    fn correct_bit(&self) -> Result<bool, Error> {
        let Source { file, .. } = &self.source;
        let size = self.length + self.discarded;
        let Some([length, _]) = self.source.header(self.length)? else { return Ok(false) };
        let next = self.source.next_block(self.length, size)?.unwrap_or(size);
        // The block ends where it says, though the next may be damaged too; or else its length is what is wrong.
        let stated = (self.length + block::HEADER).checked_add(length).filter(|&end| end < next);
        for end in stated.into_iter().chain([next]) {
            if let Some((offset, byte)) = self.source.correction(self.length, end)? {
                let aside = disk::set_aside(file, self.length, end)?;
                file.write_at(&[byte], offset)?;
                file.sync()?;
                tracing::warn!(
                    "{} was damaged at byte {offset}: one bit is corrected, and no work is lost; the block as it was is \
                     in {}",
                    file.path.display(),
                    aside.display()
                );
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Cuts off a torn tail, or sets aside all from the first damage on and takes back what is sound.
    fn mend(self, answer: Option<&str>) -> Result<Journal, Error> {
        let Source { file, seed } = &self.source;
        let place = file.path.display();
        let size = self.length + self.discarded;
        // Durably, or valid blocks of the old tail could reappear behind new ones.
        let cut = || file.truncate(self.length).and_then(|()| file.sync());
        if self.source.is_torn(self.length, size)? {
            cut()?;
            tracing::warn!("{place} has a torn tail of {} bytes from an interrupted write; it is cut", self.discarded);
            return Ok(self);
        }
        let salvage = answer.map(|answer| Salvage::plan(&self, size, answer)).transpose()?.unwrap_or_default();
        let aside = disk::set_aside(file, self.length, size)?;
        let mut report =
            format!("{place} is damaged at byte {}; the rest is moved to {}", self.length, aside.display());
        if let tasks @ 1.. = salvage.kept_tasks() + salvage.dropped_tasks {
            report += &format!("; of the {tasks} finished tasks after the damage, {} are kept", salvage.kept_tasks());
        }
        let mended = if salvage.is_empty() {
            cut()?;
            self
        } else {
            let draft = disk::sibling(&file.path, ".", ".new");
            disk::replace(&file.path, &draft, true, |draft| salvage.write(&self.source, self.length, draft))?;
            Journal { discarded: self.discarded, ..Journal::load(File::create(&file.path)?, *seed)? }
        };
        tracing::warn!("{report}; what is missing will be done again");
        Ok(mended)
    }
}
