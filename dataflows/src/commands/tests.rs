//! The calls on runtimes of every kind, and their misuse.

use serde_json::Value;
use zariski_storage::{Manifest, RunDirectory};

use super::*;
use crate::{Options, Runtime};

const CUBIC: &str = "ring R = 0, (a,b,c,d), dp; ideal I = ac - b2, bd - c2, ad - bc;";
const CONIC: &str = "ring R = 0, (a,b,c,d), dp; ideal I = ac - b2;";

fn basis(text: &str, options: &gb::Options) -> Result<gb::Answer, Error> {
    gb(text, options, &mut Runtime::on_calling_thread()?)
}

#[test]
fn a_runtime_serves_one_problem() {
    let runtime = &mut Runtime::on_calling_thread().unwrap();
    let options = gb::Options::default();
    assert!(matches!(gb("ring R = 0, x, dp; ideal I = y;", &options, runtime), Err(Error::Input(_))));
    assert_eq!(gb(CUBIC, &options, runtime).unwrap().polynomials, ["c^2-b*d", "b*c-a*d", "b^2-a*c"]);
    assert!(matches!(gb(CONIC, &options, runtime), Err(Error::OtherProblem)));
    assert!(matches!(groebner_fan(CUBIC, &Default::default(), runtime), Err(Error::OtherProblem)));
    let renamed = gb(&CUBIC.replace("a,", "e,").replace("ac", "ec").replace("ad", "ed"), &options, runtime).unwrap();
    assert_eq!(renamed.polynomials, ["c^2-b*d", "b*c-e*d", "b^2-e*c"]);
}

#[test]
fn a_runtime_that_was_used_by_hand_is_refused() {
    let runtime = &mut Runtime::on_calling_thread().unwrap();
    let input = CONIC.replace("R = 0", "R = 7").parse::<text::Document>().unwrap().ideal(gb::NamedOrder::Ring).unwrap();
    crate::gb::run(runtime, &input.system, &Default::default()).unwrap();
    runtime.keep(&7u8).unwrap();
    assert!(matches!(gb(CUBIC, &Default::default(), runtime), Err(Error::OtherProblem)));
}

#[test]
fn a_stopped_call_goes_on_in_its_run_directory() {
    let folder = tempfile::tempdir().unwrap();
    let call = |text: &str, max_results| {
        let directory = RunDirectory::claim(folder.path(), Manifest::new("test", Value::Null, Value::Null)).unwrap();
        let options = Options { threads: Some(2), max_results, ..Options::default() };
        groebner_fan(text, &Default::default(), &mut Runtime::open(&directory, &options, |_| {}).unwrap())
    };
    assert!(matches!(call(CUBIC, Some(5)), Err(Error::Run(crate::Error::Stopped))));
    assert!(matches!(call(CONIC, None), Err(Error::OtherProblem)));
    let lines = |fan: Fan| std::collections::BTreeSet::from_iter(fan.iter().map(|orbit| orbit.unwrap().to_string()));
    let resumed = lines(call(CUBIC, Some(3)).unwrap());
    let clean = groebner_fan(CUBIC, &Default::default(), &mut Runtime::on_calling_thread().unwrap()).unwrap();
    assert_eq!(resumed.len(), 8);
    assert_eq!(resumed, lines(clean));
}

#[test]
fn an_error_of_the_computation_has_its_place() {
    let text = format!("{CUBIC}\nintmat G[1][4] = 2,1,3,4;");
    let error = groebner_fan(&text, &Default::default(), &mut Runtime::on_calling_thread().unwrap()).unwrap_err();
    assert!(error.to_string().starts_with("input:2:18: this permutation is no symmetry"), "{error}");
}

#[test]
fn bases_of_every_kind_are_text() {
    let text = "ring R = 0, (x,y), dp; ideal I = x + y, x - y;";
    let lifted = basis(text, &gb::Options { lift: true, ..Default::default() }).unwrap();
    assert_eq!(lifted.to_string(), "y, 1/2, -1/2\nx, 1/2, 1/2\n");
    let relations =
        basis("ring R = 0, (x,y), dp; ideal I = x, y;", &gb::Options { syzygies: true, ..Default::default() });
    assert_eq!(relations.unwrap().polynomials, ["x*gen(2)-y*gen(1)"]);
    assert!(basis(text, &gb::Options { lift: true, syzygies: true, ..Default::default() }).is_err());

    let text = "ring R = (0,a), x, dp; ideal I = a*x - 1;";
    assert_eq!(basis(text, &Default::default()).unwrap().polynomials, ["x*a-1"]);
    let mut options = gb::Options { comprehensive: true, ..Default::default() };
    assert_eq!(basis(text, &options).unwrap().to_string(), "a != 0: x*a-1\na = 0: 1\n");
    options.at = Some(vec!["a=-1/2".to_owned()]);
    assert_eq!(basis(text, &options).unwrap().polynomials, ["x+2"]);
}
