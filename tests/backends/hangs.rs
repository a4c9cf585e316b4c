//! A solver's program that never ends.

use std::path::Path;
use std::thread;
use std::time::Duration;

use oddcut::{Solver, Status};

use crate::fake::Fake;
use crate::{PROGRAMS, optimum};

/// It ignores the polite signals, and waits for a child whose number it notes.
const HANG: &str =
    r#"trap '' INT TERM; sleep 100 & echo $! > "$0.tmp"; mv "$0.tmp" "$0.child"; wait"#;

fn wait_until(holds: impl Fn() -> bool) {
    for _ in 0..2000 {
        if holds() {
            return;
        }
        thread::sleep(Duration::from_millis(10));
    }
    panic!("it never happened");
}

fn assert_all_gone(fake: &Fake) {
    assert_eq!(fake.finished_runs(), 1);
    let child = std::fs::read_to_string(fake.path().with_extension("child")).unwrap();
    let status = Path::new("/proc").join(child.trim()).join("status");
    // An orphan stays a zombie where process 1 does not reap.
    wait_until(|| std::fs::read_to_string(&status).map_or(true, |text| text.contains("zombie")));
}

/// `stop` solves, and knows the file that appears once the program hangs.
fn assert_stops(status: Status, stop: impl Fn(&mut Solver, &Path) -> oddcut::Result<Status>) {
    for (backend, _) in PROGRAMS {
        let fake = Fake::new(HANG);
        let mut solver = fake.solver(backend);
        assert_eq!(
            stop(&mut solver, &fake.path().with_extension("child")),
            Ok(status)
        );
        assert_all_gone(&fake);
        assert_eq!(solver.lower_bound(), Ok(f64::NEG_INFINITY));
        solver.set_lp_program(backend, None).unwrap();
        solver.set_time_limit(f64::INFINITY).unwrap();
        solver.clear_progress_callback();
        assert_eq!(optimum(&mut solver), 12.0);
    }
}

#[test]
fn a_time_limit_kills_it() {
    assert_stops(Status::TimeLimit, |solver, _| {
        solver.set_time_limit(1.0)?;
        solver.solve()
    });
}

#[test]
fn an_interrupt_kills_it() {
    assert_stops(Status::Interrupted, |solver, sign| {
        let interrupter = solver.interrupter();
        thread::scope(|scope| {
            scope.spawn(|| {
                wait_until(|| sign.exists());
                interrupter.interrupt();
            });
            solver.solve()
        })
    });
}

#[test]
fn the_callback_kills_it() {
    assert_stops(Status::Interrupted, |solver, sign| {
        let sign = sign.to_owned();
        solver.set_progress_callback(move |_| !sign.exists());
        solver.solve()
    });
}

#[cfg(feature = "cli")]
#[test]
fn a_signal_to_the_command_kills_it_and_removes_the_folder() {
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    use rustix::process::{Pid, Signal, kill_process};

    for signal in [Signal::INT, Signal::TERM] {
        let fake = Fake::new(HANG);
        let command = Command::new(env!("CARGO_BIN_EXE_oddcut"))
            .args([
                "solve",
                "examples/nested.dimacs",
                "--backend",
                "glpk",
                "--lp-program",
            ])
            .arg(fake.path())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        wait_until(|| fake.path().with_extension("child").exists());
        kill_process(Pid::from_child(&command), signal).unwrap();
        let output = command.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(signal.as_raw()));
        assert!(output.stdout.is_empty());
        assert_all_gone(&fake);
    }
}
