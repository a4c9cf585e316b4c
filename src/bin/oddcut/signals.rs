//! Ctrl-C while a solver's program runs: that program and its folder go first, and then this one.

use oddcut::Solver;

/// Runs `solve`. SIGINT or SIGTERM stops it, and then ends the process as it would have at once.
#[cfg(unix)]
pub fn tidily<T>(solver: &mut Solver, solve: impl FnOnce(&mut Solver) -> T) -> T {
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::{Arc, mpsc};
    use std::thread;

    use oddcut::Backend;
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    if !matches!(solver.backend(), Backend::Glpk | Backend::Cbc) {
        return solve(solver);
    }
    let Ok(mut signals) = Signals::new([SIGINT, SIGTERM]) else {
        return solve(solver);
    };
    let (interrupter, caught) = (solver.interrupter(), Arc::new(AtomicBool::new(false)));
    let (solving, solved) = mpsc::channel::<()>();
    let listener = thread::spawn({
        let caught = Arc::clone(&caught);
        move || {
            if let Some(signal) = signals.forever().next() {
                caught.store(true, Ordering::SeqCst);
                interrupter.interrupt();
                let _ = solved.recv();
                let _ = emulate_default_handler(signal);
            }
        }
    });
    let outcome = solve(solver);
    drop(solving);
    if caught.load(Ordering::SeqCst) {
        let _ = listener.join();
    }
    outcome
}

#[cfg(not(unix))]
pub fn tidily<T>(solver: &mut Solver, solve: impl FnOnce(&mut Solver) -> T) -> T {
    solve(solver)
}
