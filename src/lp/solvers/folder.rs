//! The private temporary folder in which a solver's program runs.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{self, Path, PathBuf};
use std::{env, process};

use super::Failure;
use crate::base::error::Error;

/// What tells the system where temporary files go.
const VARIABLE: &str = if cfg!(windows) { "TMP" } else { "TMPDIR" };

/// Dropping it removes the folder and all that is in it.
///
/// The crate tempfile would attach a handle to the host's thread, which leak checkers report.
pub(super) struct Folder(PathBuf);

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

impl Folder {
    pub(super) fn new() -> Result<Self, Failure> {
        let mut parent = env::temp_dir();
        if parent.as_os_str().is_empty() {
            parent = "/tmp".into();
        }
        Self::inside(&parent).map_err(|error| {
            let parent = parent.display();
            failure!("it needs a temporary folder, and none can be made in {parent} (see {VARIABLE}): {error}")
        })
    }

    fn inside(parent: &Path) -> io::Result<Self> {
        let random = RandomState::new().hash_one(process::id());
        let path = path::absolute(parent)?.join(format!("oddcut-{random:016x}"));
        let builder = &mut fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(builder, 0o700);
        builder.create(&path)?;
        Ok(Self(path))
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }

    /// Removes the files of the last run, so that none is taken for a new answer.
    pub(super) fn clear(&self) -> io::Result<()> {
        fs::read_dir(self.path())?.try_for_each(|entry| {
            let entry = entry?;
            if entry.file_type()?.is_dir() {
                return Ok(());
            }
            fs::remove_file(entry.path())
        })
    }

    pub(super) fn create(&self, name: &str) -> io::Result<File> {
        File::create_new(self.path().join(name))
    }

    /// A file that the solver should have written.
    pub(super) fn read_solution(&self, name: &str) -> Result<Vec<u8>, Failure> {
        fs::read(self.path().join(name)).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => failure!("it ended without writing a solution"),
            io::ErrorKind::OutOfMemory => Error::Memory.into(),
            _ => failure!("its solution cannot be read: {error}"),
        })
    }

    /// The last lines of a file, in about `limit` bytes that are safe to print.
    pub(super) fn tail(&self, name: &str, limit: u64) -> io::Result<String> {
        let mut file = File::open(self.path().join(name))?;
        let skipped = file.metadata()?.len().saturating_sub(limit);
        file.seek(SeekFrom::Start(skipped))?;
        let mut bytes = Vec::new();
        file.take(limit).read_to_end(&mut bytes)?;
        let text = printable(&bytes);
        let text = text.trim();
        Ok(match text.split_once('\n') {
            Some((_, whole_lines)) if skipped > 0 => whole_lines.to_owned(),
            _ => text.to_owned(),
        })
    }
}

/// A solver's bytes without what would end a C string or steer a terminal.
pub(super) fn printable(bytes: &[u8]) -> String {
    let shown = |character| match character {
        '\n' => '\n',
        '\t' | '\r' => ' ',
        char::REPLACEMENT_CHARACTER => '?',
        _ if character.is_control() => '?',
        _ => character,
    };
    let text = String::from_utf8_lossy(bytes).replace("\r\n", "\n");
    text.chars().map(shown).collect()
}
