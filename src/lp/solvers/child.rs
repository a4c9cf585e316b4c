//! A child process that is always reaped, whatever the host does with SIGCHLD.

use std::io;
use std::process::{self, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

const SHORTEST_PAUSE: Duration = Duration::from_micros(50);
const LONGEST_PAUSE: Duration = Duration::from_millis(2);
/// A pause is this part of the time so far, which bounds what polling adds to a run.
const PAUSES_IN_A_RUN: u32 = 64;

/// Dropping it kills a process that still runs, and on Unix those that it has started.
pub(super) struct Child {
    process: process::Child,
    start: Instant,
    ended: bool,
}

/// How a process ended.
pub(super) enum End {
    Status(ExitStatus),
    /// The host ignores SIGCHLD, or reaps all children itself.
    Unknown,
}

impl Child {
    pub(super) fn start(command: &mut Command) -> io::Result<Self> {
        // A group of its own lets one signal reach a script and the solver that it wraps.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        // With no console, the child opens no window, and Ctrl-C reaches only the host.
        #[cfg(windows)]
        {
            const DETACHED_PROCESS: u32 = 8;
            std::os::windows::process::CommandExt::creation_flags(command, DETACHED_PROCESS);
        }
        Ok(Self {
            process: command.spawn()?,
            start: Instant::now(),
            ended: false,
        })
    }

    /// Waits for a moment. `None` means that the process still runs.
    pub(super) fn poll(&mut self) -> Option<End> {
        let pause = self.start.elapsed() / PAUSES_IN_A_RUN;
        thread::sleep(pause.clamp(SHORTEST_PAUSE, LONGEST_PAUSE));
        self.end()
    }

    fn end(&mut self) -> Option<End> {
        // A wait that does not block fails only if the process is gone.
        let end = match self.process.try_wait() {
            Ok(status) => End::Status(status?),
            Err(_) => End::Unknown,
        };
        self.ended = true;
        Some(end)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // The number of a process that has ended may be another's by now.
        if !self.ended && self.end().is_none() {
            #[cfg(unix)]
            {
                use rustix::process::{Pid, Signal, kill_process_group};
                let _ = kill_process_group(Pid::from_child(&self.process), Signal::KILL);
            }
            let _ = self.process.kill();
            let _ = self.process.wait();
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn dropping_a_running_child_kills_and_reaps_it() {
        let mut child = Child::start(Command::new("sleep").arg("1000")).unwrap();
        let entry = std::path::PathBuf::from(format!("/proc/{}", child.process.id()));
        assert!(child.poll().is_none());
        assert!(entry.exists());
        drop(child);
        assert!(!entry.exists());
    }
}
