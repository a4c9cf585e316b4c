//! The progress bar, Ctrl-C and the time limit, on a solve that an LP solver holds up in its second round.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use crate::program::DIMACS;

const ARGS: &str = "solve graph --backend glpk --lp-program ./slow -o out";

fn folder(slow: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("graph"), DIMACS).unwrap();
    fs::write(path("out"), "old").unwrap();
    fs::write(
        path("slow"),
        format!("#!/bin/sh\n{slow}\nexec glpsol \"$@\"\n"),
    )
    .unwrap();
    fs::set_permissions(path("slow"), fs::Permissions::from_mode(0o755)).unwrap();
    folder
}

#[test]
fn ctrl_c_prints_the_bound_and_leaves_the_output_file() {
    let folder = folder("sleep 1");
    let mut child = Command::new(env!("CARGO_BIN_EXE_oddcut"))
        .args(ARGS.split(' ').chain(["--rounds"]))
        .current_dir(&folder)
        .env("TMPDIR", folder.path())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut err, mut text) = (BufReader::new(child.stderr.take().unwrap()), String::new());
    while !text.contains("round 1") {
        assert!(err.read_line(&mut text).unwrap() > 0, "{text}");
    }
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    err.read_to_string(&mut text).unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert!(
        text.ends_with("the optimum has cost at least 2.25\n"),
        "{text}"
    );
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_time_limit_prints_the_bound_and_leaves_the_output_file() {
    // By the method classic, only the first round has no more rows than nodes.
    let folder = folder(r#"grep -q '^ *c6:' "$2" && sleep 1000"#);
    for rounds in [None, Some("--rounds")] {
        let output = Command::new(env!("CARGO_BIN_EXE_oddcut"))
            .args(ARGS.split(' ').chain(rounds))
            .args(["--method", "classic", "--time-limit", "2"])
            .current_dir(&folder)
            .env("TMPDIR", folder.path())
            .output()
            .unwrap();
        let last = b"time limit reached: the optimum has cost at least 2.25\n";
        assert!(
            output.status.code() == Some(4) && output.stderr.ends_with(last),
            "{output:?}"
        );
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"old");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }
}

#[test]
fn only_a_terminal_gets_a_bar() {
    let folder = folder("sleep 0.4");
    let screen = |command: &mut Command| {
        let output = command
            .env("ODDCUT", env!("CARGO_BIN_EXE_oddcut"))
            .envs([("TERM", "xterm"), ("SHELL", "/bin/sh")])
            .current_dir(&folder)
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let line = format!("\"$ODDCUT\" {ARGS} 2>&1");
    let terminal = screen(Command::new("script").args(["-qc", &line, "/dev/null"]));
    assert!(
        terminal.contains("2 left, cost at least 2.25"),
        "{terminal:?}"
    );
    let pipe = screen(Command::new("sh").args(["-c", &line]));
    assert!(
        pipe.contains("\noddcut: 6 nodes") && pipe.lines().count() == 2,
        "{pipe:?}"
    );
}
