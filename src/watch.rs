//! What can stop a solve early: a time limit, an interrupt, a progress callback and a cutoff.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::round::Status;

const REPORT_INTERVAL: Duration = Duration::from_millis(20);

/// Where a solve stands.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// No perfect matching costs less. It is minus infinity until there are duals.
    pub lower_bound: f64,
    /// The odd cycles and exposed nodes that are left. It falls to 0.
    pub remaining: usize,
    /// The time since this solve or round began.
    pub elapsed: Duration,
}

/// Returns whether to go on.
pub(crate) type Callback = Arc<dyn Fn(&Progress) -> bool + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Limits {
    pub seconds: f64,
    pub cutoff: f64,
    pub callback: Option<Callback>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            seconds: f64::INFINITY,
            cutoff: f64::INFINITY,
            callback: None,
        }
    }
}

/// The limits as they apply to one call. A stop is the status that the call then ends with.
pub(crate) struct Watch<'a> {
    limits: &'a Limits,
    interrupt: Option<&'a AtomicBool>,
    started: Instant,
    next_report: Cell<Duration>,
}

impl<'a> Watch<'a> {
    pub fn new(limits: &'a Limits, interrupt: Option<&'a AtomicBool>) -> Self {
        Self {
            limits,
            interrupt,
            started: Instant::now(),
            next_report: Cell::default(),
        }
    }

    pub fn cutoff(&self) -> f64 {
        self.limits.cutoff
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Before any work. Only a time limit of 0 counts here, so that any other makes headway.
    pub fn begin(&self, nodes: usize) -> Result<(), Status> {
        self.look(Duration::ZERO, f64::NEG_INFINITY, nodes)
    }

    /// Called about once a millisecond.
    pub fn poll(&self, lower_bound: f64, remaining: usize) -> Result<(), Status> {
        self.look(self.elapsed(), lower_bound, remaining)
    }

    fn look(&self, elapsed: Duration, lower_bound: f64, remaining: usize) -> Result<(), Status> {
        if self
            .interrupt
            .is_some_and(|flag| flag.swap(false, Ordering::Relaxed))
        {
            return Err(Status::Interrupted);
        }
        if elapsed.as_secs_f64() >= self.limits.seconds {
            return Err(Status::TimeLimit);
        }
        if let Some(callback) = &self.limits.callback
            && elapsed >= self.next_report.get()
        {
            self.next_report.set(elapsed + REPORT_INTERVAL);
            if !callback(&Progress {
                lower_bound,
                remaining,
                elapsed,
            }) {
                return Err(Status::Interrupted);
            }
        }
        Ok(())
    }
}
