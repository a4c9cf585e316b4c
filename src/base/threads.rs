//! Work on several threads, with results that depend neither on their number nor on timing.
//!
//! Threads are started for one short piece of work and joined at its end. So none outlives a call,
//! a host may fork between calls, and only the caller's thread ever polls for a stop.

use std::num::NonZero;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::error::Result;
use super::{memory, panics};

/// More would only wait for each other.
const MOST: usize = 256;

/// How many threads may work at once. The caller's is one of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Threads(usize);

impl Threads {
    pub const ONE: Self = Self(1);

    /// 0 means one for each core.
    pub fn new(count: usize) -> Self {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        Self(MOST).at_most(NonZero::new(count).map_or_else(cores, NonZero::get))
    }

    pub fn count(self) -> usize {
        self.0
    }

    /// But at least one.
    pub fn at_most(self, count: usize) -> Self {
        Self(self.0.min(count).max(1))
    }

    /// How long to work between two polls for a stop. Threads are started again for each turn.
    pub fn turn(self) -> Duration {
        Duration::from_millis(if self == Self::ONE { 1 } else { 20 })
    }

    /// Does each job once. If some fail, the error is that of the first among them, and later
    /// jobs may be left undone.
    pub fn share<J>(
        self,
        mut jobs: impl Iterator<Item = J> + Send,
        work: impl Fn(J) -> Result<()> + Sync,
    ) -> Result<()> {
        let threads = self.at_most(jobs.size_hint().1.unwrap_or(MOST));
        if threads == Self::ONE {
            return jobs.try_for_each(work);
        }
        // The jobs that are left, and the first that has failed.
        let line = Mutex::new((jobs.enumerate(), None));
        let next = || match &mut *lock(&line) {
            (jobs, None) => jobs.next(),
            (_, Some(_)) => None,
        };
        threads.run(&|| {
            while let Some((number, job)) = next() {
                if let Err(error) = work(job) {
                    let failed = &mut lock(&line).1;
                    if failed.as_ref().is_none_or(|&(first, _)| number < first) {
                        *failed = Some((number, error));
                    }
                }
            }
        });
        lock(&line).1.take().map_or(Ok(()), |(_, error)| Err(error))
    }

    /// Runs `work` on each thread that can be started, and on the caller's. A panic goes on there.
    fn run(self, work: &(dyn Fn() + Sync)) {
        let (catch, step_aside) = (panics::catcher(), stepper());
        let help = || {
            step_aside();
            catch(work)
        };
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, help).ok();
            let mut helpers = memory::with_capacity(self.0 - 1).unwrap_or_default();
            helpers.extend((0..helpers.capacity()).map_while(start));
            thread::yield_now();
            let own = panics::catch(work);
            // The scope alone would not wait until they have left the library's code.
            let ends = helpers.into_iter().filter_map(|helper| helper.join().ok());
            ends.fold(own, std::result::Result::and)
                .unwrap_or_else(|panic| panic.resume());
        });
    }
}

/// A function by which a new thread leaves the core of this one. Some kernels start it there, and
/// take longer than a turn to move it. Its own choice of cores is the same afterwards.
#[cfg(target_os = "linux")]
fn stepper() -> impl Fn() + Sync {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
    let taken = sched_getcpu();
    move || {
        if sched_getcpu() == taken
            && taken < CpuSet::MAX_CPU
            && let Ok(allowed) = sched_getaffinity(None)
        {
            let mut others = allowed;
            others.unset(taken);
            // A refusal does no harm.
            let _ =
                sched_setaffinity(None, &others).and_then(|()| sched_setaffinity(None, &allowed));
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn stepper() -> impl Fn() + Sync {
    || ()
}

/// `range` in stretches of this length, as jobs.
pub(crate) fn stretches(
    range: Range<usize>,
    len: usize,
) -> impl ExactSizeIterator<Item = Range<usize>> {
    let end = range.end;
    range
        .step_by(len)
        .map(move |start| start..end.min(start + len))
}

/// After a panic the others only finish their jobs, whose results are dropped.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    // The race detector does not see into the standard library, where a thread waits for a lock.
    #[cfg(race_detector)]
    while !mutex.is_poisoned() {
        if let Ok(guard) = mutex.try_lock() {
            return guard;
        }
    }
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
