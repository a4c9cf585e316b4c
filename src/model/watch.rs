//! What can stop a solve early: a time limit, an interrupt, a progress callback and a cutoff.
//! And the threads that it may use.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::base::threads::Threads;
use crate::model::round::Status;

const REPORT_INTERVAL: Duration = Duration::from_millis(20);
/// How long a time limit waits for the first LP of a call, without which it makes no headway.
const GRACE: Duration = Duration::from_millis(100);

/// Where a solve stands.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// No matching that is allowed costs less. It is minus infinity until there are duals.
    pub lower_bound: f64,
    /// The odd cycles and exposed nodes that are left. It falls to 0. On points or distances it is
    /// the least count so far in this call. Under degrees it is only a rough measure, of at most the nodes.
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
    pub threads: Threads,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            seconds: f64::INFINITY,
            cutoff: f64::INFINITY,
            callback: None,
            threads: Threads::ONE,
        }
    }
}

/// The limits as they apply to one call. A stop is the status that the call then ends with.
#[derive(Clone)]
pub(crate) struct Watch<'a> {
    limits: &'a Limits,
    interrupt: Option<&'a AtomicBool>,
    started: Instant,
    next_report: Cell<Duration>,
    /// The lower bound and the odd cycles of the last round of an LP backend.
    standing: Cell<Option<(f64, usize)>>,
    /// The bound and the count that an earlier attempt has reached.
    reached: Cell<(f64, usize)>,
    cutoff: f64,
    outer: Option<Outer<'a>>,
}

/// What to report while the solve is on a subgraph.
#[derive(Clone, Copy)]
struct Outer<'a> {
    /// The subgraph's own bounds prove nothing.
    bound: f64,
    /// The least count so far. The subgraph's own goes up each time that edges join.
    remaining: &'a Cell<usize>,
}

impl<'a> Watch<'a> {
    pub fn new(limits: &'a Limits, interrupt: Option<&'a AtomicBool>) -> Self {
        Self {
            limits,
            interrupt,
            started: Instant::now(),
            next_report: Cell::default(),
            standing: Cell::default(),
            reached: Cell::new((f64::NEG_INFINITY, usize::MAX)),
            cutoff: limits.cutoff,
            outer: None,
        }
    }

    pub fn cutoff(&self) -> f64 {
        self.cutoff
    }

    pub fn threads(&self) -> Threads {
        self.limits.threads
    }

    /// From now on the callback hears this, whatever a poll brings.
    pub fn stand_at(&self, lower_bound: f64, remaining: usize) {
        self.standing.set(Some((lower_bound, remaining)));
    }

    /// The solve starts again, and the callback is to hear nothing worse than this.
    pub fn note_reached(&self, lower_bound: f64, remaining: usize) {
        let (bound, count) = self.reached.get();
        self.reached
            .set((bound.max(lower_bound), count.min(remaining)));
    }

    /// For the native engine when it serves an LP backend, whose own bound meets the cutoff.
    pub fn without_cutoff(&self) -> Self {
        Self {
            cutoff: f64::INFINITY,
            ..self.clone()
        }
    }

    /// The watch for a solve on some of the edges, given a bound that holds for all. The solves of
    /// one call share `remaining`.
    pub fn for_subgraph(&self, bound: f64, remaining: &'a Cell<usize>) -> Self {
        Self {
            outer: Some(Outer { bound, remaining }),
            ..self.without_cutoff()
        }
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

    /// Called before and during an LP. The first of this call comes with the time that it took to get
    /// back to where the last call stopped.
    pub fn poll_lp(&self, first: Option<Duration>) -> Result<(), Status> {
        let grace = first.map_or(Duration::ZERO, |lost| lost + GRACE);
        self.look(self.elapsed().saturating_sub(grace), f64::NEG_INFINITY, 0)
    }

    pub fn poll_interrupt(&self) -> Result<(), Status> {
        match self
            .interrupt
            .is_some_and(|flag| flag.swap(false, Ordering::Relaxed))
        {
            true => Err(Status::Interrupted),
            false => Ok(()),
        }
    }

    fn to_report(&self, lower_bound: f64, remaining: usize) -> (f64, usize) {
        let (lower_bound, remaining) = self.standing.get().unwrap_or((lower_bound, remaining));
        let Some(outer) = self.outer else {
            let reached = self.reached.get();
            return (lower_bound.max(reached.0), remaining.min(reached.1));
        };
        // A subgraph that is solved has yet to pass the pricing.
        let least = outer.remaining.get().min(remaining.max(1));
        outer.remaining.set(least);
        (outer.bound, least)
    }

    /// The time limit is held against `spent`.
    fn look(&self, spent: Duration, lower_bound: f64, remaining: usize) -> Result<(), Status> {
        self.poll_interrupt()?;
        if spent.as_secs_f64() >= self.limits.seconds {
            return Err(Status::TimeLimit);
        }
        if let Some(callback) = &self.limits.callback
            && let elapsed = self.elapsed()
            && elapsed >= self.next_report.get()
        {
            self.next_report.set(elapsed + REPORT_INTERVAL);
            let (lower_bound, remaining) = self.to_report(lower_bound, remaining);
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
