//! The flags that say where a command computes, and within what limits.

use std::ffi::OsString;
use std::net::IpAddr;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{ArgAction, Args};

pub const MAX_THREADS: u64 = 4096;
const MAX_PROCESSES: u64 = 256;

/// The flags of every computing command.
#[derive(Args)]
#[command(next_help_heading = "The run")]
pub struct Run {
    /// Write the results to this file: .jsonl, .sing, .gfan, .poly or .dot for a fan; .txt, .sing, .m2 or .jsonl for polynomials
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print the summary as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Keep the run's state here; the same command then goes on where it stopped
    #[arg(long, value_name = "DIR", visible_alias = "working-directory")]
    pub run_dir: Option<PathBuf>,
    /// Computing threads per process [default: its share of the cores]
    #[arg(long, value_name = "N", visible_alias = "worker-per-node", value_parser = count(MAX_THREADS))]
    pub threads: Option<usize>,
    /// Processes on this machine, or on each host
    #[arg(long, value_name = "N", default_value = "1", value_parser = count(MAX_PROCESSES))]
    pub processes: usize,
    /// Memory per process for the frontier and visited sets; the rest goes to disk [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub memory: Option<usize>,
    /// Stop, resumably, after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Stop, resumably, after this many further orbits of cones; negative means no limit
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub max_cones: Option<i64>,
    /// The seed of random choices; fans depend on none
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Print errors only
    #[arg(short, long, conflicts_with = "verbose")]
    pub quiet: bool,
    /// Print more; twice for still more
    #[arg(short, long, action = ArgAction::Count)]
    pub verbose: u8,
    /// Append a trace to this file, a JSON object per line
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
    #[command(flatten)]
    pub cluster: Cluster,
}

#[derive(Args)]
#[command(next_help_heading = "Other machines")]
pub struct Cluster {
    /// Compute on these hosts: a file, a list with commas, or auto inside a Slurm or PBS job
    #[arg(long, value_name = "FILE|a,b,c|auto", visible_alias = "nodefile")]
    pub hosts: Option<OsString>,
    /// The command that runs a program on {host}
    #[arg(long, value_name = "COMMAND", default_value = "ssh {host}", requires = "hosts")]
    pub launcher: String,
    /// The path of zariski on the hosts [default: as here]
    #[arg(long, value_name = "PATH", requires = "hosts")]
    pub remote_binary: Option<OsString>,
    /// Let the hosts read the secret from the run directory, if the launcher passes no standard input
    #[arg(long, requires = "hosts")]
    pub invite_by_file: bool,
    /// Also wait for this many workers that are started by hand
    #[arg(long, value_name = "N", value_parser = count(zariski_dataflows::cluster::hosts::MAX_HOSTS as u64))]
    pub await_workers: Option<usize>,
    /// Where working sets go beyond --memory; {host} stands for the host [default: the run directory; on hosts, TMPDIR]
    #[arg(long, value_name = "DIR")]
    pub scratch: Option<PathBuf>,
    /// The address at which workers reach this machine [default: all]
    #[arg(long, value_name = "IP")]
    pub listen: Option<IpAddr>,
    /// The ports on which processes may listen
    #[arg(long, value_name = "FIRST-LAST", value_parser = ports)]
    pub ports: Option<RangeInclusive<u16>>,
    /// The silence after which a process counts as lost
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = timeout)]
    pub fault_timeout: Duration,
    /// The time that workers have to join [default: 30, or 600 with --await-workers]
    #[arg(long, value_name = "SECONDS", value_parser = timeout)]
    pub start_timeout: Option<Duration>,
}

pub fn count(max: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=max)
}

fn size(text: &str) -> Result<usize, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| unit.strip_prefix(prefix).is_some_and(|rest| ["", "B", "IB"].contains(&rest)));
    let bytes = number.trim().parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    bytes
        .filter(|&bytes| bytes >= 1024.0)
        .map(|bytes| bytes as usize)
        .ok_or("give a size of at least 1K, such as 512M or 2G")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds from 0 to 1e9")
}

fn timeout(text: &str) -> Result<Duration, &'static str> {
    Some(seconds(text)?).filter(|&time| time >= Duration::from_millis(100)).ok_or("give at least 0.1 seconds")
}

fn ports(text: &str) -> Result<RangeInclusive<u16>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty() && *range.start() > 0).ok_or("give a range of ports such as 50000-50100")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_in_the_usual_spellings() {
        assert_eq!(["512M", "0.5g", "512 MiB", "524288kB", "536870912"].map(size), [Ok(512 << 20); 5]);
        assert!(["", "M", "-1G", "12X", "nan", "100"].iter().all(|text| size(text).is_err()));
    }
}
