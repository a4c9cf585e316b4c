//! SIGINT and SIGTERM. The program first tidies up and says how far it got, and then lets the
//! signal end it, so that a shell stops its script too.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};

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
#[cfg(unix)]
pub fn listen(interrupter: Interrupter, last_words: impl FnOnce() + Send + 'static) {
    use std::sync::mpsc;
    use std::thread;
    use std::time::Duration;

    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    const GRACE: Duration = Duration::from_secs(3);
    const STACK_BYTES: usize = 256 << 10;
    let (started, wait) = mpsc::sync_channel::<()>(0);
    let listener = move || {
        let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else {
            return;
        };
        drop(started);
        if let Some(signal) = signals.forever().next() {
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

#[cfg(not(unix))]
pub fn listen(_: Interrupter, _: impl FnOnce() + Send + 'static) {}

fn end_if_caught() {
    #[cfg(unix)]
    if let signal @ 1.. = CAUGHT.load(SeqCst) {
        crate::scratch::remove_current();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}
