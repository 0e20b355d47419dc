//! A basis over the rationals, as a descent: a task is an image modulo a prime, and the plan lifts them.

use serde::{Deserialize, Serialize};
use zariski_algebra::Cancel;
use zariski_algebra::f4::{Basis, Image, Images, Lifting, PrimeTask};

use crate::Error;
use crate::descent::{Agenda, Descent, Plan};

#[derive(Serialize, Deserialize)]
pub struct Primes(pub Images);

impl Descent for Primes {
    const NAME: &str = "zariski primes";
    type Task = PrimeTask;
    type Outcome = Image;
    type Finding = ();
    type Answer = Basis;

    fn plan(&self) -> impl Plan<Self> {
        Lifting::default()
    }

    fn solve(&self, task: PrimeTask, cancel: &Cancel) -> Result<Image, Error> {
        Ok(self.0.image(task, cancel)?)
    }
}

/// Nobody knows how many primes it will take, so none waits: each idle thread gets one more.
impl Plan<Primes> for Lifting {
    fn start(&mut self, _: &mut Agenda<Primes>) -> Result<(), Error> {
        Ok(())
    }

    fn priority(&self, _: &PrimeTask) -> Vec<u64> {
        Vec::new()
    }

    fn speculate(&mut self) -> Option<PrimeTask> {
        self.next_task()
    }

    fn absorb(&mut self, task: PrimeTask, image: Image, agenda: &mut Agenda<Primes>) -> Result<(), Error> {
        Ok(Lifting::absorb(self, task, image, agenda.cancel())?)
    }

    fn wants(&self, task: &PrimeTask) -> bool {
        Lifting::wants(self, *task)
    }

    fn is_done(&self) -> bool {
        Lifting::is_done(self)
    }

    fn describe(&self) -> String {
        let (primes, lifted, size) = self.progress();
        format!("{primes} primes, {lifted} of {size} polynomials lifted")
    }

    fn finish(self) -> Result<Basis, Error> {
        Lifting::finish(self).ok_or_else(|| Error::Internal("a lift ended early".into()))
    }
}
