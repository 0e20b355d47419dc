//! Long steps that a driver may run anywhere.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Cancel, Error};

/// A step that may take seconds, with all that it needs. Any process may run it, and gets the same output.
pub trait Task: Serialize + DeserializeOwned + Send + Sync + 'static {
    /// A short phrase for what it does, which no other kind of task has.
    const NAME: &'static str;
    /// What it finds.
    type Output: Serialize + DeserializeOwned + Send + 'static;

    /// Does the step on the calling thread.
    fn run(&self, cancel: &Cancel) -> Result<Self::Output, Error>;
}

/// Learns the kinds of tasks, so that it can later read one from its name and its bytes.
pub trait TaskRegistry {
    /// Adds a kind.
    fn register<T: Task>(&mut self);
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::f4::{
        Basis, Claim, Completion, Driver, Fault, FreeModule, Images, Method, OneThread, Strategy, System, systems,
    };
    use crate::polynomial::Order;
    use crate::triangular::{Sense, Solver};

    /// The names of the tasks that it was told of or given. It runs each as another process would.
    #[derive(Default)]
    struct Remote(BTreeSet<&'static str>, Cancel);

    fn sent<T: Serialize + DeserializeOwned>(value: &T) -> T {
        postcard::from_bytes(&postcard::to_stdvec(value).unwrap()).unwrap()
    }

    impl TaskRegistry for Remote {
        fn register<T: Task>(&mut self) {
            assert!(self.0.insert(T::NAME), "{} names two tasks", T::NAME);
        }
    }

    impl Driver for Remote {
        type Error = Error;

        fn cancel(&self) -> Cancel {
            self.1.clone()
        }
        fn complete(&mut self, completion: &Completion) -> Result<Basis, Error> {
            OneThread(&self.1).complete(completion)
        }
        fn lift(&mut self, images: &Images) -> Result<Basis, Error> {
            OneThread(&self.1).lift(images)
        }
        fn check(&mut self, claim: &Claim) -> Result<bool, Error> {
            OneThread(&self.1).check(claim)
        }
        fn run<T: Task>(&mut self, task: T) -> Result<T::Output, Error> {
            self.0.insert(T::NAME);
            Ok(sent(&sent(&task).run(&self.1)?))
        }
    }

    #[test]
    fn the_tasks_that_are_run_are_registered_and_survive_the_wire() {
        let cancel = Cancel::default();
        let mut remote = Remote::default();
        let method = Method { certify: true, ..Method::default() };
        let system = |p: u32, n, order, generators| System::new(p.into(), n, order, generators);
        for (n, generators) in [(7, systems::katsura(6)), (4, systems::cyclic(4))] {
            let lex = system(32003, n, Order::Lex, generators.clone());
            let graded = system(32003, n, Order::Grevlex, generators).basis(&cancel).unwrap();
            let converted = lex.convert(graded, &Method { strategy: Strategy::Sugar, ..method }, &mut remote).unwrap();
            assert_eq!(converted.polynomials(), lex.basis(&cancel).unwrap().polynomials());
        }
        let lex = system(0, 4, Order::Lex, systems::katsura(3));
        assert_eq!(lex.verify(&lex.basis(&cancel).unwrap(), 0, &mut remote), Ok(Ok(())));
        let mut wrong = lex.basis(&cancel).unwrap().system().unwrap();
        wrong.generators[0] = wrong.generators[0].map(|c| c * c);
        assert_eq!(lex.verify(&wrong.as_basis().unwrap(), 0, &mut remote), Ok(Err(Fault::Foreign)));
        let free = FreeModule { rank: 1, ..FreeModule::default() };
        let lex = system(32003, 5, Order::Lex, systems::cyclic(5));
        let lifted = free.lifted(&lex, &method, &mut remote).unwrap();
        assert_eq!(free.lifts(&lex, &lifted).unwrap().0.len(), 11);
        for p in [0, 32003] {
            let mut double = system(p, 3, Order::Grevlex, systems::katsura(2));
            double.generators[0] = double.ring().mul(&double.generators[0], &double.generators[0]).unwrap();
            let solver = Solver::new(&double, Default::default(), Sense::LazardWu, method).unwrap();
            let families = solver.start(&mut remote).unwrap().families;
            assert_eq!(families, solver.start(&mut OneThread(&cancel)).unwrap().families);
        }
        let ring = crate::text::Variables::new(["x", "y", "z", "t"]).unwrap();
        let generators = ["x^3+t*y*z+y-1", "y^2+t^2*x*z+2*y-z", "z^2+x*y+t*z+x"].map(|f| ring.parse(f).unwrap());
        let field = crate::extension::Extension::new(1, Vec::new());
        for generators in [&generators[..], &generators[1..]] {
            let system = system(0, 4, Order::Lex, generators.to_vec());
            let split = crate::parametric::generic_branch(&field, &system, &method, &mut remote).unwrap();
            assert_eq!(split.branches[0].basis, field.basis(&system, &cancel).unwrap());
        }
        let mut registered = Remote::default();
        crate::register_tasks(&mut registered);
        // Races decide whether the others are needed.
        assert!(remote.0.is_subset(&registered.0) && remote.0.len() >= 8, "{:?}", remote.0);
    }
}
