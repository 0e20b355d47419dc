//! The `worker` command.

use std::io::{BufRead, Read};
use std::process::ExitCode;

use zariski_dataflows::cluster::{WorkerOptions, work};

use crate::arguments::Worker;
use crate::failure::Failure;
use crate::formats::Source;

const MAX_INVITATION: u64 = 1 << 16;

pub fn serve(arguments: &Worker) -> Result<ExitCode, Failure> {
    let name = "standard input".to_owned();
    let mut invitation = String::new();
    let (name, invitation) = match &arguments.invitation {
        Some(path) => Source::read(path).map(|source| (source.name, source.text))?,
        None => {
            // A line, because a launcher may keep the stream open. What cannot be read is no invitation.
            std::io::stdin().lock().take(MAX_INVITATION).read_line(&mut invitation).ok();
            (name, invitation)
        }
    };
    let mut options = WorkerOptions::default();
    options.ticket = arguments.ticket;
    options.threads = arguments.threads;
    options.listen = arguments.listen;
    options.scratch.clone_from(&arguments.scratch);
    // The text is not shown: it may be most of a secret.
    let unreadable = || {
        let failure = Failure::input(format!("{name} holds no invitation of this version of zariski"));
        failure.help("if the launcher passes no standard input, give it --invite-by-file")
    };
    work(&invitation, &options).ok_or_else(unreadable)?.map_err(Failure::run_time)?;
    Ok(ExitCode::SUCCESS)
}
