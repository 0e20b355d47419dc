//! The flags and the JSON keys that have been released, against the lists in `tests/interface`.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::Folder;

/// The paragraphs of a list, after the first that explains it.
fn paragraphs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split("\n\n").skip(1).map(|paragraph| paragraph.split_once('\n').unwrap())
}

#[test]
fn every_released_flag_is_accepted() {
    let folder = Folder::new();
    // Arguments are read from left to right, so `--help` ends the command once the others have passed.
    let ask = |arguments: &str| folder.run(&format!("{arguments} --help"));
    for (heading, lines) in paragraphs(include_str!("../interface/flags.txt")) {
        for command in heading.trim_matches(['[', ']']).split(", ") {
            for line in lines.lines() {
                let outcome = ask(&format!("{command} {line}"));
                assert_eq!(outcome.code, Some(0), "{command} {line}: {}", outcome.stderr);
            }
        }
    }
    for unknown in ["gb FILE --unknown", "gb FILE --order unknown", "gb FILE --order", "gb FILE --json yes", "unknown"]
    {
        ask(unknown).expect(2);
    }
    folder.run("--version").expect(0);
}

/// Adds the path of each part of `value`, with its type and without.
fn collect_keys(value: &Value, path: &str, keys: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(entries) => {
            entries.iter().for_each(|entry| collect_keys(entry, &format!("{path}[]"), keys));
            "array"
        }
        Value::Object(entries) => {
            for (key, entry) in entries {
                collect_keys(entry, format!("{path}.{key}").trim_start_matches('.'), keys);
            }
            "object"
        }
    };
    keys.extend([path.to_owned(), format!("{path}:{kind}")]);
}

#[test]
fn every_released_json_key_is_printed() {
    let folder = Folder::new();
    for (heading, expected) in paragraphs(include_str!("../interface/keys.txt")) {
        let script = heading.strip_prefix("$ ").unwrap();
        let outcome = folder.shell(&format!("set -e; zariski() {{ \"$0\" \"$@\"; }}; {script}")).expect(0);
        let mut keys = BTreeSet::new();
        outcome.stdout.lines().for_each(|line| collect_keys(&serde_json::from_str(line).unwrap(), "", &mut keys));
        let missing = Vec::from_iter(expected.split_whitespace().filter(|key| !keys.contains(*key)));
        assert!(missing.is_empty(), "{script} no longer prints {missing:?}");
    }
}
