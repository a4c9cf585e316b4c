//! Stopping a solve early, and counting what solves have done.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::text;
use crate::model::watch::Progress;

/// Stops a solve from another thread or a signal handler.
#[derive(Debug, Clone)]
pub struct Interrupter(pub(super) Arc<AtomicBool>);

impl Interrupter {
    /// Ends the running solve or round with [`Status::Interrupted`](crate::Status::Interrupted).
    /// If none runs, or it ends first, the request stops the next one that has work to do.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// What all rounds and solves of one solver have done.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Relaxations solved. A native solve counts as one.
    pub rounds: u64,
    /// Matched pairs that the native engine added to a tree.
    pub grows: u64,
    /// Cuts that it added.
    pub shrinks: u64,
    /// Cuts that it dropped.
    pub expansions: u64,
    /// LPs that LP solvers solved.
    pub lps: u64,
    /// Wall time.
    pub time: Duration,
}

impl Solver {
    /// Limits the wall time of each solve or round; infinity means no limit. The next solve goes on
    /// from where the last one stopped.
    pub fn set_time_limit(&mut self, seconds: f64) -> Result<()> {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::Argument(text!(
                "seconds is {seconds}, but a time limit must be at least 0"
            )));
        }
        self.limits.seconds = seconds;
        Ok(())
    }

    /// Ends a solve or round with [`Status::Cutoff`](crate::Status::Cutoff) as soon as the duals
    /// prove that no perfect matching costs `bound` or less; infinity means never.
    pub fn set_cutoff(&mut self, bound: f64) -> Result<()> {
        if bound.is_nan() {
            return Err(Error::Argument(text!(
                "bound is NaN, but a cutoff must be a number"
            )));
        }
        self.limits.cutoff = bound;
        Ok(())
    }

    /// Has `callback` called as a solve or round begins, and then about 50 times a second. If it
    /// returns false, the call ends with [`Status::Interrupted`](crate::Status::Interrupted).
    pub fn set_progress_callback(
        &mut self,
        callback: impl Fn(&Progress) -> bool + Send + Sync + 'static,
    ) {
        self.limits.callback = Some(Arc::new(callback));
    }

    /// Removes the progress callback.
    pub fn clear_progress_callback(&mut self) {
        self.limits.callback = None;
    }

    /// A way to stop this solver from elsewhere.
    pub fn interrupter(&mut self) -> Interrupter {
        self.interrupter
            .get_or_insert_with(|| Interrupter(Arc::default()))
            .clone()
    }

    /// What the solver has done since it was made.
    pub fn counters(&self) -> Counters {
        let tally = self.native.tally();
        Counters {
            rounds: self.rounds,
            grows: tally.grows,
            shrinks: tally.shrinks,
            expansions: tally.expansions,
            lps: self.lp_count(),
            time: self.time,
        }
    }
}
