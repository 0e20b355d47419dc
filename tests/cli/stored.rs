//! Runs that earlier releases stored.

use std::path::Path;

use crate::support::Folder;

#[test]
fn answers_of_format_1_open_and_verify() {
    let (folder, stored) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/format-1"));
    for run in ["basis", "primes", "charts", "components", "algebra", "cases", "race", "flips", "links", "circuits"]
        .map(|name| stored.join(name))
    {
        let printed = folder.run(&format!("export '{}'", run.display())).expect(0).stdout;
        assert_eq!(printed, std::fs::read_to_string(run.join("results.txt")).unwrap());
        folder.run(&format!("verify '{}'", run.display())).expect(0);
    }
}
