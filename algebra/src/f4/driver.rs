//! Where the long parts of a computation run.

use super::completion::rounds::Completion;
use super::conversion::completer::Completer;
use super::elimination::claim::Claim;
use super::modular::images::Images;
use super::modular::lifting::Lifting;
use super::output::basis::Basis;
use crate::{Cancel, Error, Task};

/// Runs the long parts of a computation. They come in the same order whenever a computation is repeated.
pub trait Driver {
    /// Why a part gave no answer.
    type Error: From<Error>;

    /// The token that the parts in between poll.
    fn cancel(&self) -> Cancel;
    /// Takes a completion through its rounds.
    fn complete(&mut self, completion: &Completion) -> Result<Basis, Self::Error>;
    /// Feeds a [`Lifting`] with images until it is done.
    fn lift(&mut self, images: &Images) -> Result<Basis, Self::Error>;
    /// Whether all parts of a claim hold.
    fn check(&mut self, claim: &Claim) -> Result<bool, Self::Error>;

    /// Does any other long step, by default on the calling thread. [`register_tasks`](crate::register_tasks) lists them.
    fn run<T: Task>(&mut self, task: T) -> Result<T::Output, Self::Error>
    where
        Self: Sized,
    {
        Ok(task.run(&self.cancel())?)
    }
}

impl<D: Driver> Completer for D {
    type Error = D::Error;

    fn token(&self) -> Cancel {
        self.cancel()
    }
    fn basis(&mut self, completion: &Completion) -> Result<Basis, D::Error> {
        self.complete(completion)
    }
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, D::Error> {
        self.run(task)
    }
}

/// Runs everything on the calling thread.
pub struct OneThread<'a>(pub &'a Cancel);

impl Driver for OneThread<'_> {
    type Error = Error;

    fn cancel(&self) -> Cancel {
        self.0.clone()
    }

    fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
        completion.run(self.0)
    }

    fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
        let mut lifting = Lifting::default();
        while let Some(task) = lifting.next_task() {
            lifting.absorb(task, images.image(task, self.0)?, self.0)?;
        }
        Ok(lifting.finish().expect("a lift that wants no image is done"))
    }

    fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
        let checker = claim.checker(self.0)?;
        (0..claim.parts()).try_fold(true, |holds, part| Ok(holds && checker.holds(part, self.0)?))
    }
}
