//! Faults on request, for tests. An optimised build has this only with the feature `fault-injection`.
//!
//! | Variable | |
//! |---|---|
//! | `ZARISKI_OPERATIONS=FILE` | appends each operation to `FILE`, as a line of JSON |
//! | `ZARISKI_FAULT=io:N` | operation `N`, counted from 0, fails with an I/O error |
//! | `ZARISKI_FAULT=full:N` | from operation `N` on, all that need space fail |
//! | `ZARISKI_FAULT=flock` | the file system has no `flock` |

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{LazyLock, Mutex};

use rustix::io::Errno;
use serde_json::json;

use crate::operation::Operation;

enum Fault {
    Io(u64),
    Full(u64),
    Flock,
}

struct Injector {
    fault: Option<Fault>,
    trace: Option<File>,
    count: u64,
}

static INJECTOR: LazyLock<Option<Mutex<Injector>>> = LazyLock::new(|| {
    let fault = std::env::var("ZARISKI_FAULT").ok().and_then(|fault| match fault.split_once(':') {
        Some(("io", number)) => number.parse().ok().map(Fault::Io),
        Some(("full", number)) => number.parse().ok().map(Fault::Full),
        _ => (fault == "flock").then_some(Fault::Flock),
    });
    let open = |path| File::options().append(true).create(true).open(path).ok();
    let trace = std::env::var_os("ZARISKI_OPERATIONS").and_then(open);
    (fault.is_some() || trace.is_some()).then(|| Mutex::new(Injector { fault, trace, count: 0 }))
});

/// Records an operation that is about to be done, and fails it if that was asked for.
pub fn intercept(path: &Path, operation: Operation<'_>) -> io::Result<()> {
    let Some(injector) = &*INJECTOR else { return Ok(()) };
    let mut injector = injector.lock().expect("no thread panics while it records");
    if let Operation::Lock = operation {
        return if let Some(Fault::Flock) = injector.fault { Err(Errno::NOSYS.into()) } else { Ok(()) };
    }
    let frees_space = matches!(operation, Operation::Remove | Operation::Truncate { .. });
    let error = match injector.fault {
        Some(Fault::Io(number)) if injector.count == number => Some(Errno::IO),
        Some(Fault::Full(number)) if injector.count >= number && !frees_space => Some(Errno::NOSPC),
        _ => None,
    };
    injector.count += 1;
    if let Some(trace) = &mut injector.trace {
        let mut line = serde_json::to_value(operation)?;
        line["path"] = serde_json::to_value(path)?;
        line["failed"] = json!(error.is_some());
        trace.write_all(format!("{line}\n").as_bytes())?;
    }
    error.map_or(Ok(()), |error| Err(error.into()))
}
