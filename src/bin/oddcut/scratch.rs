//! The program's temporary files, which go even at an end that runs no destructors.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io, process};

/// Nothing allocates under this lock, as running out of memory takes it too.
static CURRENT: Mutex<Option<PathBuf>> = Mutex::new(None);

fn current() -> MutexGuard<'static, Option<PathBuf>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file or folder that is removed when this is dropped. There is one at a time: the folder for an
/// LP solver during the solve, or else the draft of an output.
pub struct Scratch(PathBuf);

impl Scratch {
    /// Has `make` create it in `folder`, under a random name.
    pub fn new<T>(
        folder: &Path,
        make: impl FnOnce(&Path) -> io::Result<T>,
    ) -> io::Result<(Self, T)> {
        let random = RandomState::new().hash_one(process::id());
        let path = folder.join(format!(".oddcut-{random:016x}"));
        // Copied first, so that memory cannot run out between making the file and noting it.
        let copy = path.clone();
        let made = make(&path)?;
        *current() = Some(copy);
        Ok((Self(path), made))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.0);
        *current() = None;
    }
}

/// For a sudden end.
pub fn remove_current() {
    let path = current().take();
    if let Some(path) = path {
        remove(&path);
    }
}

fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}
