//! One writer for a file: by `flock`, or by lock files where the file system has none.
//!
//! A lock file is empty, and its name tells its owner: `.NAME.lock.PID.START.HOST`. Each contender makes its own and
//! then looks for others, so two never both succeed, and that of a dead process can be removed without a race.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};

use crate::Error;
use crate::disk::{self, File};
use crate::error::failed;

/// `status` holds a lock for a moment, and so does a process that has just been killed.
const ATTEMPTS: u32 = 25;

/// Keeps other writers from a file, while both this and the open file live.
pub struct Lock {
    lock_file: Option<PathBuf>,
}

impl Drop for Lock {
    fn drop(&mut self) {
        // One that stays is known to be stale.
        self.lock_file.as_deref().map(disk::remove);
    }
}

/// Opens a file with `open`, and locks it. Returns `None` if another process has it.
pub fn acquire(open: impl Fn() -> Result<File, Error>) -> Result<Option<(File, Lock)>, Error> {
    let mut rival = None;
    for attempt in 1..=ATTEMPTS {
        let file = open()?;
        match file.try_lock(false) {
            // The last owner may have removed the file.
            Ok(true) if file.is_linked() => return Ok(Some((file, Lock { lock_file: None }))),
            Ok(_) => {}
            Err(cause) => {
                let (lock, other) = contend(&file.path)?;
                if other.is_none() {
                    let place = file.path.display();
                    tracing::warn!("the file system cannot lock {place}: {cause}; a lock file beside it is used");
                    return Ok(Some((file, lock)));
                }
                rival = other;
            }
        }
        // Unequal pauses, or two contenders could turn each other away every time.
        std::thread::sleep(Duration::from_millis(10 + u64::from(std::process::id().wrapping_mul(attempt) % 23)));
    }
    match rival {
        Some(Owner { path, host, .. }) if host != this_host() => Err(Error::LockedElsewhere { lock: path, host }),
        _ => Ok(None),
    }
}

/// Whether some process has locked `path`.
pub fn is_held(path: &Path) -> bool {
    let Ok(file) = File::open(path, std::fs::File::options().read(true)) else { return false };
    let has_lock_file = || owners(path).is_ok_and(|owners| owners.iter().any(Owner::may_be_alive));
    file.try_lock(true).map_or_else(|_| has_lock_file(), |free| !free)
}

/// Makes this process's lock file, and finds a rival if there is one.
fn contend(path: &Path) -> Result<(Lock, Option<Owner>), Error> {
    let pid = std::process::id() as i32;
    let start = start_of(pid).unwrap_or_default();
    let own = disk::sibling(path, ".", &format!(".lock.{pid}.{start}.{}", this_host()));
    File::create(&own)?;
    let lock = Lock { lock_file: Some(own.clone()) };
    for owner in owners(path)?.into_iter().filter(|owner| owner.path != own) {
        if owner.may_be_alive() {
            return Ok((lock, Some(owner)));
        }
        disk::remove(&owner.path).ok();
    }
    Ok((lock, None))
}

struct Owner {
    path: PathBuf,
    pid: i32,
    start: String,
    host: String,
}

impl Owner {
    /// Nothing is known of another host's processes: silence might be a pause.
    fn may_be_alive(&self) -> bool {
        let exists = || Pid::from_raw(self.pid).is_some_and(|pid| test_kill_process(pid) != Err(Errno::SRCH));
        self.host != this_host() || start_of(self.pid).map_or_else(exists, |start| start == self.start)
    }
}

fn owners(path: &Path) -> Result<Vec<Owner>, Error> {
    let directory = disk::directory_of(path);
    let prefix = format!(".{}.lock.", path.file_name().unwrap_or_default().to_string_lossy());
    let mut owners = Vec::new();
    for entry in directory.read_dir().map_err(failed("read", directory))? {
        let name = entry.map_err(failed("read", directory))?.file_name();
        let text = name.to_string_lossy();
        let Some(rest) = text.strip_prefix(&prefix) else { continue };
        if let [pid, start, host] = Vec::from_iter(rest.splitn(3, '.'))[..]
            && let Ok(pid @ 1..) = pid.parse()
        {
            owners.push(Owner { path: path.with_file_name(&name), pid, start: start.into(), host: host.into() });
        }
    }
    Ok(owners)
}

fn this_host() -> String {
    rustix::system::uname().nodename().to_string_lossy().replace('/', "-")
}

/// When a process began, if the system tells: numbers of processes are used again. A zombie holds nothing.
fn start_of(pid: i32) -> Option<String> {
    let status = std::fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    let mut fields = status.rsplit_once(") ")?.1.split(' ');
    Some(if fields.next()? == "Z" { "ended" } else { fields.nth(18)? }.to_owned())
}
