//! The command `worker`.

use std::io::{BufRead, Read};
use std::net::IpAddr;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use zariski_dataflows::cluster::{WorkerOptions, work};

use super::entry::{Program, Tool};
use crate::failure::Failure;
use crate::files::read_source;
use crate::flags::{MAX_THREADS, count};

const MAX_INVITATION: u64 = 1 << 16;

/// Compute for a run on another machine
#[derive(Parser)]
#[command(name = "worker")]
pub struct Flags {
    /// The file that the launcher names [default: standard input]
    #[arg(long, value_name = "FILE")]
    invitation: Option<PathBuf>,
    /// The number of threads [default: as the run says]
    #[arg(long, value_name = "N", value_parser = count(MAX_THREADS))]
    threads: Option<usize>,
    /// Where working sets go beyond --memory [default: as the run says]
    #[arg(long, value_name = "DIR")]
    scratch: Option<PathBuf>,
    /// The address at which other workers reach this one
    #[arg(long, value_name = "IP")]
    listen: Option<IpAddr>,
    #[arg(long, hide = true)]
    ticket: Option<u64>,
}

impl Tool for Flags {
    fn run(&self, _: Program) -> Result<ExitCode, Failure> {
        let name = "standard input".to_owned();
        let mut invitation = String::new();
        let (name, invitation) = match &self.invitation {
            Some(path) => read_source(path).map(|source| (source.name().to_owned(), source.text().to_owned()))?,
            None => {
                // A line, because a launcher may keep the stream open. What cannot be read is no invitation.
                std::io::stdin().lock().take(MAX_INVITATION).read_line(&mut invitation).ok();
                (name, invitation)
            }
        };
        let mut options = WorkerOptions::default();
        options.ticket = self.ticket;
        options.threads = self.threads;
        options.listen = self.listen;
        options.scratch.clone_from(&self.scratch);
        // The text is not shown: it may be most of a secret.
        let unreadable = || {
            let failure = Failure::input(format!("{name} holds no invitation of this version of zariski"));
            failure.help("if the launcher passes no standard input, give it --invite-by-file")
        };
        work(&invitation, &options).ok_or_else(unreadable)?.map_err(Failure::run_time)?;
        Ok(ExitCode::SUCCESS)
    }
}
