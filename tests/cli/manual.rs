//! The commands that the manual and `--help` show.

use std::path::Path;

use crate::support::{BINARY, Folder};

/// Stand-ins on the path. A limit is no failure, hosts are this machine, and cargo has built the program already.
const PROGRAMS: [(&str, &str); 3] = [
    (
        "zariski",
        r#"case "$*" in *--hosts* | *--await-workers*) set -- "$@" --listen 127.0.0.1 ;; esac
           "$PROGRAM" "$@" || [ $? = 3 ]"#,
    ),
    ("ssh", r#"shift; exec sh -c "$*""#),
    ("cargo", r#"[ "$1 $2 $3" = "run --release --" ] && shift 3 && exec zariski "$@""#),
];

/// The fenced blocks of a page that are in this language.
pub fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn run(folder: &Folder, script: &str) {
    std::fs::create_dir_all(folder.path("bin")).unwrap();
    PROGRAMS.iter().for_each(|(name, body)| {
        folder.write(&format!("bin/{name}"), format!("#!/bin/sh\nPROGRAM='{BINARY}'\n{body}\n"))
    });
    folder.write("script", script);
    let outcome = folder.shell(r#"chmod +x bin/* && PATH="$PWD/bin:$PATH" bash -e -o pipefail script"#);
    assert_eq!(outcome.code, Some(0), "{script}\n{}", outcome.stderr);
}

#[test]
fn every_command_has_examples_in_its_help_that_run() {
    let folder = Folder::new();
    let help = folder.run("--help").expect(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    // What is left of a wrapped line has no name, and stands for the program's own help.
    for command in commands.filter(|command| !["help", "worker"].contains(command)).chain([""]) {
        run(&folder, folder.run(&format!("{command} --help")).expect(0).stdout.split_once("Examples:").unwrap().1);
    }
    assert!(
        folder.read("man1/zariski-gitfan.1").contains("moving")
            && folder.read("zariski.bash").contains("--comprehensive")
    );
}

mod long {
    use super::*;

    #[test]
    #[ignore = "long"]
    fn every_command_of_the_manual_runs() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let pages =
            root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()).chain([root.join("README.md")]);
        let checks = std::fs::read_to_string(root.join(".ci/run")).unwrap();
        let mut count = 0;
        for path in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
            let page = std::fs::read_to_string(&path).unwrap();
            let folder = Folder::new();
            for (place, block) in blocks(&page, "text").enumerate() {
                // An input begins with its name.
                let name = block
                    .strip_prefix("// ")
                    .and_then(|rest| rest.lines().next())
                    .map_or(format!("{place}.sing"), str::to_owned);
                folder.write(&name, block);
                run(&folder, &format!("zariski gb {name}"));
            }
            for block in blocks(&page, "sh").filter(|block| !block.contains("#SBATCH") && !block.contains("#PBS")) {
                run(&folder, block);
                count += 1;
            }
            // Commands that build the project are run by its checks.
            for command in blocks(&page, "bash").flat_map(str::lines) {
                let program =
                    Vec::from_iter(command.split(' ').take_while(|word| !["--", "--root", "#"].contains(word)).take(4));
                assert!(checks.contains(program.join(" ").trim_end()), "{command}");
            }
            for target in page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
                assert!(path.with_file_name("").join(target).exists(), "{target} in {path:?}");
            }
        }
        assert!(count >= 20);
    }
}
