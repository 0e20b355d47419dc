//! From the flags and the batch system's environment to a list of hosts.

use std::ffi::OsStr;
use std::path::Path;
use std::time::Duration;

use zariski_algebra::text;
use zariski_dataflows::cluster::{Placement, hosts};

use crate::failure::Failure;
use crate::files::read_source;
use crate::flags::Run;

/// People need longer than launchers to start a worker.
const START_BY_HAND: Duration = Duration::from_secs(600);

pub fn placement(flags: &Run) -> Result<Placement, Failure> {
    let cluster = &flags.cluster;
    let mut placement = Placement::default();
    placement.processes = flags.processes;
    placement.by_hand = cluster.await_workers.unwrap_or(0);
    if let Some(given) = &cluster.hosts {
        placement.hosts = resolve(given)?;
        if placement.hosts.is_empty() {
            return Err(Failure::input(format!("--hosts {} names no host", given.display())));
        }
        if placement.hosts.len() * flags.processes > hosts::MAX_HOSTS {
            return Err(Failure::input(format!("a run has at most {} processes", hosts::MAX_HOSTS)));
        }
        let words = shlex::split(&cluster.launcher).filter(|words| !words.is_empty());
        placement.launcher =
            words.ok_or_else(|| Failure::input("--launcher is empty or has an open quotation mark"))?;
        complete_launcher(&mut placement.launcher);
    }
    placement.remote_binary = cluster.remote_binary.clone();
    placement.invite_by_file = cluster.invite_by_file;
    placement.scratch = cluster.scratch.clone();
    placement.listen = cluster.listen;
    placement.ports = cluster.ports.clone();
    placement.fault_timeout = cluster.fault_timeout;
    let by_hand = cluster.await_workers.map(|_| START_BY_HAND);
    placement.start_timeout = cluster.start_timeout.or(by_hand).unwrap_or(placement.start_timeout);
    Ok(placement)
}

/// Gives a well-known launcher that does not mention `{host}` the flags for one process on it.
fn complete_launcher(words: &mut Vec<String>) {
    if !words.iter().any(|word| word.contains("{host}") || word.contains("{command}")) {
        let flags: &[&str] = match Path::new(&words[0]).file_name().and_then(OsStr::to_str) {
            Some("srun") => &["--nodes=1", "--ntasks=1", "--nodelist={host}"],
            Some("pbsdsh") => &["-h", "{host}"],
            Some("ssh") => &["{host}"],
            _ => &[],
        };
        words.extend(flags.iter().map(|flag| flag.to_string()));
    }
}

fn resolve(given: &OsStr) -> Result<Vec<String>, Failure> {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty());
    let expand = |list: &OsStr, origin: &str| {
        hosts::expand(&list.to_string_lossy()).map_err(|error| Failure::input(format!("in {origin}: {error}")))
    };
    let path = Path::new(given);
    if given != "auto" {
        let is_file = (path.exists() && !path.is_dir()) || given.as_encoded_bytes().contains(&b'/');
        if is_file { node_file(path) } else { expand(given, "--hosts") }
    } else if let Some(list) = variable("SLURM_JOB_NODELIST").or_else(|| variable("SLURM_NODELIST")) {
        expand(&list, "Slurm's node list")
    } else if let Some(file) = variable("PBS_NODEFILE") {
        node_file(Path::new(&file))
    } else {
        Err(Failure::input("--hosts auto found no allocation")
            .note("neither SLURM_JOB_NODELIST nor PBS_NODEFILE is set"))
    }
}

/// Batch systems repeat a host for each of its cores, so repeats count once.
fn node_file(path: &Path) -> Result<Vec<String>, Failure> {
    let source = read_source(path)?;
    let mut names = Vec::new();
    for (span, line) in source.lines() {
        for host in hosts::on_line(line).map_err(|error| text::Error::at(&source, span.clone(), error))? {
            if !names.contains(&host) {
                names.push(host);
            }
        }
        if names.len() > hosts::MAX_HOSTS {
            return Err(text::Error::at(&source, span, hosts::BadHosts::TooMany).into());
        }
    }
    Ok(names)
}
