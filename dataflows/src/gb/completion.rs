//! The completion of generators to a basis, as rounds.

use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Completion, Outcome, Round, Rounds, Update};

use crate::Error;
use crate::rounds::{Replica, Work};

pub struct PartialBasis(Box<dyn Rounds>);

impl Replica for PartialBasis {
    const NAME: &str = "zariski completion";
    type Problem = Completion;
    type Outcome = Outcome;
    type Update = Update;
    type Answer = Basis;

    fn start(completion: &Completion) -> Result<PartialBasis, Error> {
        Ok(PartialBasis(completion.start()?))
    }

    fn begin(&mut self, cancel: &Cancel) -> Result<Option<String>, Error> {
        Ok(self.0.begin(cancel)?.map(|Round { degree, pairs, .. }| format!("degree {degree}, {pairs} pairs left")))
    }

    fn prepare(&mut self, cancel: &Cancel) -> Result<Work<Outcome>, Error> {
        let work = self.0.prepare(cancel)?;
        Ok(Work { size: work.size(), solve: Box::new(move |item, cancel| Ok(work.work(item, cancel)?)) })
    }

    fn next_item(&mut self) -> Option<u64> {
        self.0.next_item()
    }

    fn gather(&mut self, item: u64, outcome: Outcome, cancel: &Cancel) -> Result<(), Error> {
        Ok(self.0.gather(item, outcome, cancel)?)
    }

    fn is_gathered(&self) -> bool {
        self.0.is_gathered()
    }

    fn close(&mut self, cancel: &Cancel) -> Result<Update, Error> {
        Ok(self.0.close(cancel)?)
    }

    fn apply(&mut self, update: Update) {
        self.0.apply(update);
    }

    fn finish(self, cancel: &Cancel) -> Result<Basis, Error> {
        Ok(self.0.finish(cancel)?)
    }
}
