//! SIGINT and SIGTERM. The program first tidies up and says how far it got, and then lets the
//! signal end it, so that a shell stops its script too.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use oddcut::Interrupter;

static DEFERRING: AtomicBool = AtomicBool::new(false);
static CAUGHT: AtomicI32 = AtomicI32::new(0);

pub fn is_caught() -> bool {
    CAUGHT.load(SeqCst) != 0
}

/// Runs `work`, and only then lets a signal take effect.
pub fn deferred<T>(work: impl FnOnce() -> T) -> T {
    DEFERRING.store(true, SeqCst);
    let outcome = work();
    DEFERRING.store(false, SeqCst);
    end_if_caught();
    outcome
}

/// From now on a signal interrupts the solver. If deferred work outlasts a short grace, as an LP
/// in microlp can, the program ends after `last_words`.
pub fn listen(interrupter: Interrupter, last_words: impl FnOnce() + Send + 'static) {
    const GRACE: Duration = Duration::from_secs(3);
    const STACK_BYTES: usize = 256 << 10;
    let (started, wait) = mpsc::sync_channel::<()>(0);
    let listener = move || {
        if let Some(signal) = system::wait(|| drop(started)) {
            CAUGHT.store(signal, SeqCst);
            interrupter.interrupt();
            if DEFERRING.load(SeqCst) {
                thread::sleep(GRACE);
                last_words();
            }
            end_if_caught();
        }
    };
    crate::memory::with_reserve(|| {
        // Without the thread, a signal ends the program at once.
        let _ = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(listener);
        let _ = wait.recv();
    });
}

fn end_if_caught() {
    if let signal @ 1.. = CAUGHT.load(SeqCst) {
        crate::scratch::remove_current();
        system::end_by(signal);
    }
}

#[cfg(unix)]
mod system {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    /// Calls `ready` once no signal can be missed.
    pub fn wait(ready: impl FnOnce()) -> Option<i32> {
        let mut signals = Signals::new([SIGINT, SIGTERM]).ok()?;
        ready();
        signals.forever().next()
    }

    pub fn end_by(signal: i32) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}

#[cfg(windows)]
mod system {
    use std::process;
    use std::sync::mpsc;

    /// Calls `ready` once no Ctrl-C can be missed.
    pub fn wait(ready: impl FnOnce()) -> Option<i32> {
        let (press, pressed) = mpsc::channel();
        ctrlc::set_handler(move || _ = press.send(libc::SIGINT)).ok()?;
        ready();
        pressed.recv().ok()
    }

    /// As Windows itself ends a program. Raising the signal would exit with 3, for infeasible.
    pub fn end_by(_: i32) {
        const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
        process::exit(STATUS_CONTROL_C_EXIT.cast_signed());
    }
}
