//! Smoothness: a descent through the tree of charts, to find a proof or to check one.

mod certificate;
mod tree;

pub use certificate::{Certificate, Entry};
use serde::{Deserialize, Serialize};
use zariski_algebra::git::Problem;
use zariski_algebra::linear::Vector;
use zariski_algebra::smooth::{Choice, Method, Quotient, Scheme, Witness};
use zariski_algebra::{Cancel, Task};
use zariski_storage::Journal;

use self::tree::Charts;
use crate::descent::{self, descend, recorded_findings};
use crate::{Error, Runtime, task};

const STAGE: &str = "charts";

pub(crate) fn register() {
    descent::register::<Charts>();
    task::register::<WitnessCheck>();
    task::register::<Stability>();
    task::register::<QuotientTest>();
}

/// The certificate, unless neither answer was proved.
fn prove(
    runtime: &mut Runtime<'_>,
    charts: Charts,
    found: &mut dyn FnMut(&Entry) -> Result<(), Error>,
) -> Result<Option<Certificate>, Error> {
    let mut entries = Vec::new();
    let conclusion = descend(runtime, STAGE, charts, &mut |entry| found(&entry).map(|()| entries.push(entry)))?;
    let certificate = Certificate { entries, cancelled: conclusion.cancelled };
    Ok((conclusion.is_smooth || certificate.witness().is_some()).then_some(certificate))
}

/// Does what the journal lacks, and tells `found` of every step, those of earlier invocations too.
pub fn run(
    runtime: &mut Runtime<'_>,
    scheme: &Scheme,
    (method, seed): (Method, u64),
    found: &mut dyn FnMut(&Entry) -> Result<(), Error>,
) -> Result<Certificate, Error> {
    let charts = Charts { scheme: scheme.clone(), method, seed, script: None };
    prove(runtime, charts, found)?.ok_or_else(|| Error::Internal("no way led to a proof".into()))
}

/// The steps that a finished, stopped or live run has taken.
pub fn steps(journal: &Journal, scheme: &Scheme, method: Method) -> Result<Vec<Entry>, Error> {
    recorded_findings(journal, STAGE, &Charts { scheme: scheme.clone(), method, seed: 0, script: None })
}

#[derive(Serialize, Deserialize)]
struct WitnessCheck(Scheme, Witness);

impl Task for WitnessCheck {
    const NAME: &str = "check of the witness";
    /// If the witness is a set of singular points, the dimension of the scheme.
    type Output = Option<Option<usize>>;

    fn run(&self, cancel: &Cancel) -> Result<Self::Output, zariski_algebra::Error> {
        let WitnessCheck(scheme, witness) = self;
        scheme.is_singular_at(witness, cancel)?.then(|| scheme.dimension(cancel)).transpose()
    }
}

/// Fails unless all semistable points of a class are stable.
#[derive(Serialize, Deserialize)]
pub(crate) struct Stability(pub Problem, pub Vector);

impl Task for Stability {
    const NAME: &str = "stability";
    type Output = ();

    fn run(&self, cancel: &Cancel) -> Result<(), zariski_algebra::Error> {
        let Stability(problem, class) = self;
        problem.is_stable(class, cancel)?.then_some(()).ok_or_else(|| zariski_algebra::Error::Wall(class.clone()))
    }
}

#[derive(Serialize, Deserialize)]
struct QuotientTest(Scheme, Option<Witness>);

impl Task for QuotientTest {
    const NAME: &str = "quotient";
    type Output = Quotient;

    fn run(&self, cancel: &Cancel) -> Result<Quotient, zariski_algebra::Error> {
        self.0.quotient(self.1.as_ref(), cancel)
    }
}

/// A last entry, which says what a certificate means for the quotient by the grading.
pub(crate) fn quotient(runtime: &mut Runtime<'_>, scheme: &Scheme, certificate: &Certificate) -> Result<Entry, Error> {
    let quotient = task::run(runtime, QuotientTest(scheme.clone(), certificate.witness().cloned()))?;
    Ok(Entry { chart: Vec::new(), choice: Choice::Quotient(quotient), dimension: None, charts: 0, witness: None })
}

/// Checks a witness, or takes the steps of a proof of smoothness again. Returns the fault, if there is one.
pub fn verify(
    runtime: &mut Runtime<'_>,
    scheme: &Scheme,
    method: Method,
    certificate: &Certificate,
) -> Result<Result<(), &'static str>, Error> {
    let dimension = if let Some(witness) = certificate.witness() {
        match task::run(runtime, WitnessCheck(scheme.clone(), witness.clone()))? {
            Some(dimension) => dimension,
            None => return Ok(Err("its witness is no set of singular points")),
        }
    } else {
        let steps = certificate.entries.iter().filter(|entry| entry.quotient().is_none());
        let script = steps.map(|entry| (entry.chart.clone(), entry.choice.clone())).collect();
        let charts = Charts { scheme: scheme.clone(), method, seed: 0, script: Some(script) };
        match prove(runtime, charts, &mut |_| Ok(()))? {
            Some(proof) if proof.witness().is_none() => proof.dimension(),
            _ => return Ok(Err("its steps do not prove smoothness")),
        }
    };
    if let Some(claimed) = certificate.quotient()
        && quotient(runtime, scheme, certificate)?.quotient() != Some(claimed)
    {
        return Ok(Err("what it says of the quotient does not hold"));
    }
    Ok(if dimension == certificate.dimension() { Ok(()) } else { Err("the dimension is another") })
}
