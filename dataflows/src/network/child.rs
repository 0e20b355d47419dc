//! A worker's process, or the command that runs it on a host.

use std::ffi::{OsStr, OsString};
use std::io::{self, Read, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

/// Programs that join their arguments and hand them to a remote shell.
const SHELL_LAUNCHERS: [&str; 5] = ["ssh", "rsh", "oarsh", "dbclient", "autossh"];
/// The bytes of a child's diagnostics that are kept.
const TAIL: usize = 2000;

/// Whether the launcher's words call one of `programs`.
pub fn calls(launcher: &[String], programs: &[&str]) -> bool {
    launcher.iter().filter_map(|word| Path::new(word).file_name()?.to_str()).any(|name| programs.contains(&name))
}

/// The words that run `command` on `host`, such that every word of it arrives as it is.
pub fn launch_words(launcher: &[String], host: &str, command: Vec<OsString>) -> Vec<OsString> {
    let quote = |word: &OsStr| shlex::bytes::try_quote(word.as_bytes()).expect("arguments hold no NUL").into_owned();
    let quoted = command.iter().map(|word| quote(word)).collect::<Vec<_>>().join(&b' ');
    let fill = |word: &String| {
        let word = word.replace("{host}", host);
        OsString::from_vec(word.split("{command}").map(str::as_bytes).collect::<Vec<_>>().join(&quoted[..]))
    };
    let mut words: Vec<OsString> = launcher.iter().map(fill).collect();
    if !launcher.iter().any(|word| word.contains("{command}")) {
        words.extend(if calls(launcher, &SHELL_LAUNCHERS) { vec![OsString::from_vec(quoted)] } else { command });
    }
    words
}

/// Dropping it kills the process and whatever that has started on this machine.
pub struct Child {
    process: std::process::Child,
    diagnostics: Option<JoinHandle<Vec<u8>>>,
    reaped: bool,
}

impl Child {
    pub fn start(words: &[OsString], invitation: &str) -> io::Result<Child> {
        let mut command = Command::new(&words[0]);
        // In a group of its own it does not get the terminal's interrupt, which is for the launcher to handle.
        command.args(&words[1..]).process_group(0).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut child = Child { process: command.spawn()?, diagnostics: None, reaped: false };
        // A child that has already died is reported by its status.
        child.process.stdin.take().map(|mut input| input.write_all(invitation.as_bytes()));
        if let Some(mut errors) = child.process.stderr.take() {
            child.diagnostics = Some(std::thread::Builder::new().name("diagnostics".into()).spawn(move || {
                let mut tail = Vec::new();
                let mut buffer = [0; TAIL];
                while let Ok(read @ 1..) = errors.read(&mut buffer) {
                    tail.extend_from_slice(&buffer[..read]);
                    tail.drain(..tail.len().saturating_sub(TAIL));
                }
                tail
            })?);
        }
        Ok(child)
    }

    pub fn status(&mut self) -> Option<ExitStatus> {
        let status = self.process.try_wait().ok().flatten();
        self.reaped |= status.is_some();
        status
    }

    /// The end of what an ended child wrote to standard error, without control characters.
    pub fn last_output(&mut self) -> String {
        let deadline = Instant::now() + Duration::from_millis(200);
        while self.diagnostics.as_ref().is_some_and(|reader| !reader.is_finished()) && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(1));
        }
        let tail = self.diagnostics.take_if(|reader| reader.is_finished()).and_then(|reader| reader.join().ok());
        let text =
            String::from_utf8_lossy(&tail.unwrap_or_default()).replace(|c: char| c.is_control() && c != '\n', "");
        text.trim().trim_start_matches("error: ").to_owned()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Once it is reaped, its number may be another's.
        if !self.reaped {
            kill_process_group(Pid::from_child(&self.process), Signal::KILL).ok();
            self.process.wait().ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_reach_the_remote_program_unchanged() {
        let text = "a b'; echo $HOME `id` \"{host}\"";
        let command = || ["printf", "%s", text].map(OsString::from).to_vec();
        let output = |words: &[OsString]| Command::new(&words[0]).args(&words[1..]).output().unwrap().stdout;
        for launcher in [&["env", "HOST={host}"][..], &["sh", "-c", "exec {command}"]] {
            let launcher: Vec<String> = launcher.iter().map(|word| word.to_string()).collect();
            assert_eq!(output(&launch_words(&launcher, "node1", command())), text.as_bytes());
        }
        let words = launch_words(&["/usr/bin/ssh".into(), "{host}".into()], "node1", command());
        assert_eq!(words[1], "node1");
        assert_eq!(output(&["sh".into(), "-c".into(), words[2].clone()]), text.as_bytes());
    }
}
