//! Where output goes: standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{self, Component, Path, PathBuf, Prefix};

use crate::failure::Failure;
use crate::scratch::Scratch;
use crate::shown::FileName;
use crate::signals;

/// Runs `write` on the file at `path`, or else on standard output.
pub fn write(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let outcome = match path.filter(|&path| path != Path::new("-")) {
        None => stream(io::stdout().lock(), write),
        Some(path) if is_stream(path) => {
            // Not `File::create`, as Windows cannot truncate a device.
            let device = File::options().write(true).open(path);
            device.and_then(|device| stream(device, write))
        }
        Some(path) => replace(&followed(path), write),
    };
    match outcome {
        // A reader that stops early, as `head` does, is no error.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(failure(path, &error)),
        _ => Ok(()),
    }
}

/// Finds out before a long solve that its result would have nowhere to go.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    if path == Path::new("-") || is_stream(path) {
        return Ok(());
    }
    let draft = draft_for(&followed(path));
    draft.map(drop).map_err(|error| failure(Some(path), &error))
}

/// Whether writing to one path would replace the file at the other.
pub fn are_same(one: &Path, other: &Path) -> bool {
    // Only the file system knows whether two spellings, such as A.csv and a.csv, are one file.
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| followed(path));
    one != Path::new("-") && !is_stream(one) && real(one) == real(other)
}

fn failure(path: Option<&Path>, error: &io::Error) -> Failure {
    let place = path.map_or("the solution".into(), |path| FileName(path).to_string());
    Failure::Other(format!("cannot write {place}: {error}"))
}

/// A device or a pipe, which must not be replaced.
fn is_stream(path: &Path) -> bool {
    let is_special = |found: fs::Metadata| !found.is_file() && !found.is_dir();
    is_windows_device(path) || fs::metadata(path).is_ok_and(is_special)
}

/// Such as NUL, which has no metadata. Windows gives it the absolute path `\\.\NUL`.
fn is_windows_device(path: &Path) -> bool {
    path::absolute(path).is_ok_and(|path| match path.components().next() {
        Some(Component::Prefix(prefix)) => matches!(prefix.kind(), Prefix::DeviceNS(_)),
        _ => false,
    })
}

/// The file that `path` leads to, so that a link stays a link. It need not exist.
fn followed(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else {
            break;
        };
        path = folder_of(&path).join(next);
    }
    match (folder_of(&path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

fn folder_of(path: &Path) -> &Path {
    let folder = path.parent().filter(|&folder| folder != Path::new(""));
    folder.unwrap_or(Path::new("."))
}

fn stream(
    sink: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(sink);
    write(&mut out)?;
    out.flush()
}

/// An empty file beside `path`, with the permissions that `path` has or would get.
fn draft_for(path: &Path) -> io::Result<(Scratch, File)> {
    let old = fs::metadata(path).ok();
    if old.is_some() {
        // A rename would get past a file that is read-only.
        File::options().append(true).open(path)?;
    }
    let (draft, file) = Scratch::new(folder_of(path), |name| File::create_new(name))?;
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    Ok((draft, file))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    signals::deferred(|| {
        let (draft, file) = draft_for(path)?;
        stream(&file, write)?;
        file.sync_all()?;
        fs::rename(draft.path(), path)
    })
}
