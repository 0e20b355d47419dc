//! Where and within what limits a run works. No option changes an answer.

use zariski_algebra::Cancel;

use crate::cluster::Placement;

/// The resources of one invocation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The computing threads of each process; by default the processes of a machine share its cores.
    pub threads: Option<usize>,
    /// The bytes that each process may keep in memory for its frontier and visited sets.
    pub memory: usize,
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
            placement: Placement::default(),
            max_results: None,
            stop: Cancel::default(),
        }
    }
}

/// The threads of one of `sharing` processes on this machine.
pub fn threads(wanted: Option<usize>, sharing: usize) -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    wanted.unwrap_or_else(|| cores() / sharing.max(1)).max(1)
}
