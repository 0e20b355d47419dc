//! The files that go with the program: its library for Singular, shell completions and manual pages.

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;
use zariski_storage::{Error, create_directories, replace_file};

use crate::arguments::Arguments;
use crate::destination::blame_path;
use crate::failure::Failure;
use crate::terminal::{answer, quoted};

/// Prints `zariski.lib`, which finds the program on the path; or installs one that names this very program.
pub fn library(folder: Option<&Path>) -> Result<ExitCode, Failure> {
    let text = |program: &str| {
        let program = program.replace('\\', "\\\\").replace('"', "\\\"");
        include_str!("zariski.lib").replace("@VERSION@", env!("CARGO_PKG_VERSION")).replace("@PROGRAM@", &program)
    };
    let Some(folder) = folder else { return answer(&text("zariski")).map(|()| ExitCode::SUCCESS) };
    let program = std::env::current_exe().unwrap_or_else(|_| "zariski".into());
    let path = folder.join("zariski.lib");
    let contents = text(&program.to_string_lossy());
    create_directories(folder).and_then(|()| replace_file(&path, contents.as_bytes())).map_err(blame_path)?;
    answer(&format!("{} is written; Singular finds it in its working folder or on SINGULARPATH\n", quoted(&path)))?;
    Ok(ExitCode::SUCCESS)
}

pub fn completions(shell: Shell) -> Result<ExitCode, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "zariski", &mut script);
    answer(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
}

pub fn manual_pages(folder: &Path) -> Result<ExitCode, Failure> {
    create_directories(folder).map_err(blame_path)?;
    let written = clap_mangen::generate_to(Arguments::command(), folder);
    written.map_err(|source| blame_path(Error::Io { action: "write to", path: folder.to_owned(), source }))?;
    Ok(ExitCode::SUCCESS)
}
