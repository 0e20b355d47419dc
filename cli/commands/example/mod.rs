//! The command `example`.

mod catalogue;
mod structures;

use std::process::ExitCode;

use clap::Parser;

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::terminal::answer;

/// Print a generated input, or list them
#[derive(Parser)]
#[command(name = "example")]
#[command(after_help = "Examples:\n  zariski example m06 > m06.sing")]
pub struct Flags {
    /// Such as m06 or grassmannian-2-5
    name: Option<String>,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        let Some(name) = &self.name else { return answer(catalogue::LIST).map(|()| ExitCode::SUCCESS) };
        let unknown = || Failure::input(format!("there is no example {name:?}")).help("`zariski example` lists them");
        answer(&format!("// zariski example {name}\n{}", catalogue::declarations(name).ok_or_else(unknown)??))?;
        Ok(ExitCode::SUCCESS)
    }
}
