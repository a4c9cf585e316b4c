//! The reference instances, which are kept outside the repository.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, thread};

/// A folder of the directory that `ODDCUT_DATA` names. If it is missing, this says that the calling
/// test is skipped, or fails that test where `CI` is `true`.
pub fn folder(name: &str) -> Option<PathBuf> {
    let root = env::var_os("ODDCUT_DATA").filter(|root| !root.is_empty());
    let reason = match root.map(|root| Path::new(&root).join(name)) {
        Some(folder) if folder.is_dir() => return Some(folder),
        Some(folder) => format!("there is no folder {}", folder.display()),
        None => format!("it needs $ODDCUT_DATA/{name}, and ODDCUT_DATA is not set"),
    };
    let is_ci = env::var_os("CI").is_some_and(|value| value == "true");
    assert!(!is_ci, "with CI=true no test may be skipped, but {reason}");

    // The test harness would hide `eprintln!`, and may have left a line unfinished.
    let thread = thread::current();
    let notice = format!(
        "\nSKIPPED {}: {reason}\n",
        thread.name().unwrap_or("a test")
    );
    io::stderr().write_all(notice.as_bytes()).unwrap();
    None
}
