//! Where and within what limits a run works. No option changes an answer.

use std::path::Path;

use zariski_algebra::Cancel;

use crate::network::Placement;

/// The resources of one invocation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The computing threads of each process; by default the processes of a machine share its cores.
    pub threads: Option<usize>,
    /// The bytes that each process may keep in memory for its frontier and visited sets.
    pub memory: usize,
    /// The bytes beyond which a stage that cannot go to disk stops instead; by default what this machine allows.
    pub memory_limit: usize,
    /// The processes.
    pub placement: Placement,
    /// Stops once this invocation has found so many results, such as orbits of cones.
    pub max_results: Option<u64>,
    /// Stops the run, resumably, when it is set.
    pub stop: Cancel,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            threads: None,
            memory: 1 << 30,
            memory_limit: machine_memory(),
            placement: Placement::default(),
            max_results: None,
            stop: Cancel::default(),
        }
    }
}

/// The least of the physical memory and the limits of this process's control groups, where the system tells them.
fn machine_memory() -> usize {
    let read = |path: &Path| std::fs::read_to_string(path).unwrap_or_default();
    let physical = read(Path::new("/proc/meminfo"));
    let physical = physical.split_ascii_whitespace().nth(1).and_then(|kilobytes| kilobytes.parse::<usize>().ok());
    let groups = read(Path::new("/proc/self/cgroup"));
    let group = Path::new(groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default());
    let limit = |group: &Path| read(&Path::new("/sys/fs/cgroup").join(group).join("memory.max")).trim().parse().ok();
    group
        .ancestors()
        .filter_map(limit)
        .chain(physical.map(|size| size.saturating_mul(1024)))
        .min()
        .unwrap_or(usize::MAX)
}
