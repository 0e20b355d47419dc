//! Cooperative cancellation of long steps.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::Error;

/// A flag that long computations poll. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

#[cfg(test)]
thread_local! {
    /// Each poll counts this down, and from zero on sets its token.
    pub static POLLS_LEFT: std::cell::Cell<i64> = const { std::cell::Cell::new(i64::MAX) };
}

impl Cancel {
    /// Asks every computation that holds this token to stop.
    pub fn set(&self) {
        self.0.store(true, Ordering::Release);
    }

    /// Whether the token has been set.
    pub fn is_set(&self) -> bool {
        #[cfg(test)]
        if POLLS_LEFT.replace(POLLS_LEFT.get() - 1) <= 0 {
            self.set();
        }
        self.0.load(Ordering::Acquire)
    }

    /// Fails with [`Error::Cancelled`] once the token is set.
    pub fn check(&self) -> Result<(), Error> {
        if self.is_set() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
