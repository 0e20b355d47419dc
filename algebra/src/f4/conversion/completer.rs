//! Where the long parts of a computation within one field run.

use super::tasks::Series;
use crate::f4::completion::rounds::Completion;
use crate::f4::output::basis::Basis;
use crate::{Cancel, Error, HilbertSeries, Int, Task};

/// The part of a driver that is needed within one field, where nothing is lifted or checked.
pub(crate) trait Completer {
    type Error: From<Error>;

    fn token(&self) -> Cancel;
    fn basis(&mut self, completion: &Completion) -> Result<Basis, Self::Error>;
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, Self::Error>;

    fn series(&mut self, series: Series) -> Result<HilbertSeries, Self::Error> {
        if series.is_short() { Ok(series.run(&self.token())?) } else { self.output(series) }
    }
}

/// Completes by a function, and does all else on the calling thread.
pub(crate) struct CompleteBy<'a, F>(pub F, pub &'a Cancel);

impl<E: From<Error>, F: FnMut(&Completion) -> Result<Basis, E>> Completer for CompleteBy<'_, F> {
    type Error = E;

    fn token(&self) -> Cancel {
        self.1.clone()
    }
    fn basis(&mut self, completion: &Completion) -> Result<Basis, E> {
        self.0(completion)
    }
    fn output<T: Task>(&mut self, task: T) -> Result<T::Output, E> {
        Ok(task.run(self.1)?)
    }
}

impl Basis {
    /// The dimension and the degree of the quotient, unless that is zero.
    pub(crate) fn size_by<C: Completer>(&self, completer: &mut C) -> Result<Option<(usize, Int)>, C::Error> {
        Ok(completer.series(Series::of(self, 0))?.dimension_and_degree())
    }
}
