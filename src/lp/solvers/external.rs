//! Runs a solver's program on an LP file.

use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, io};

use super::child::{Child, End};
use super::folder::{Folder, printable};
use super::{Answer, Failure, Poll, lp_file};
use crate::lp::program::LinearProgram;

pub(super) const LP_FILE: &str = "problem.lp";
const OUTPUT_FILE: &str = "output.txt";
/// Leaves room for the rest of a message in the C ABI's buffer.
const OUTPUT_BYTES_SHOWN: u64 = 400;

/// What sets one program apart from another.
pub(super) struct External {
    pub name: &'static str,
    pub debian_package: &'static str,
    pub homebrew_formula: &'static str,
    /// Files are named within the folder, so no solver has to parse a path.
    pub arguments: &'static [&'static str],
    pub read_answer: fn(&Folder, &LinearProgram) -> Result<Answer, Failure>,
}

impl External {
    /// Runs the program at `path`, or else the one on PATH, and adds its run to `time`.
    pub(super) fn solve(
        &self,
        path: Option<&Path>,
        folder: &Folder,
        program: &LinearProgram,
        time: &mut Duration,
        poll: Poll<'_>,
    ) -> Result<Answer, Failure> {
        let mut command = Command::new(locate(path.unwrap_or(Path::new(self.name))));
        command.args(self.arguments).env("LC_ALL", "C");
        prepare(&mut command, folder, program).map_err(|error| {
            let folder = folder.path().display();
            failure!("its files cannot be written in {folder}: {error}")
        })?;

        let start = Instant::now();
        let mut child = Child::start(&mut command).map_err(|error| self.not_started(&error))?;
        let end = loop {
            if let Some(end) = child.poll() {
                break Ok(end);
            }
            if let Err(stop) = poll() {
                break Err(stop);
            }
        };
        *time += start.elapsed();

        match end? {
            End::Status(status) if !status.success() => Err(match status.code() {
                Some(code) => failure!("it ended with exit status {code}"),
                None => failure!("it was killed by {status}"),
            }),
            _ => (self.read_answer)(folder, program),
        }
    }

    fn not_started(&self, error: &io::Error) -> Failure {
        if error.kind() != io::ErrorKind::NotFound {
            return failure!("it cannot be started: {error}");
        }
        failure!(
            "the program was not found. Install it (`apt-get install {}` or `brew install {}`), \
             give its path, or use the backend microlp, which is built in",
            self.debian_package,
            self.homebrew_formula
        )
    }
}

fn prepare(command: &mut Command, folder: &Folder, program: &LinearProgram) -> io::Result<()> {
    folder.clear()?;
    lp_file::write(program, folder.create(LP_FILE)?)?;
    let output = folder.create(OUTPUT_FILE)?;
    command.current_dir(folder.path()).stdin(Stdio::null());
    command.stderr(output.try_clone()?).stdout(output);
    Ok(())
}

/// Looks a bare name up here, as PATH may be relative to the host's folder and not the child's.
fn locate(program: &Path) -> PathBuf {
    if program.is_absolute() {
        return program.to_owned();
    }
    let file = match program.extension() {
        Some(_) => program.to_owned(),
        None => program.with_extension(env::consts::EXE_EXTENSION),
    };
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .map(|folder| folder.join(&file))
        .find(|path| is_executable(path))
        .and_then(|path| path::absolute(path).ok())
        .unwrap_or_else(|| program.to_owned())
}

fn is_executable(path: &Path) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let mode = path.metadata().map_or(0, |file| file.permissions().mode());
        mode & 0o111 != 0 && path.is_file()
    }
    #[cfg(not(unix))]
    path.is_file()
}

/// The end of what the last run printed.
pub(super) fn last_output(folder: &Folder) -> String {
    folder
        .tail(OUTPUT_FILE, OUTPUT_BYTES_SHOWN)
        .unwrap_or_default()
}

/// The failure for a line of a solution that makes no sense.
pub(super) fn unreadable(line: &[u8]) -> Failure {
    const BYTES_SHOWN: usize = 60;
    let shown = printable(&line[..line.len().min(BYTES_SHOWN)]);
    failure!("its solution cannot be understood at `{shown}`")
}
