//! One pass over the parts of all pairs, which can stop between any two and be shared among threads.

use std::sync::Mutex;
use std::time::Instant;

use crate::base::error::Result;
use crate::base::exact::ExactSum;
use crate::base::memory;
use crate::base::threads::{self, Threads, lock};
use crate::model::edge::Pair;
use crate::model::round::Status;
use crate::model::watch::Watch;

/// Parts that one thread takes before it polls, and that one of several takes at a time.
const PARTS_ALONE: usize = 4;
const PARTS_IN_A_JOB: usize = 16;
/// Parts for which it pays to start a thread.
const PARTS_FOR_A_THREAD: usize = 256;

/// What the parts yield. Neither the set of pairs nor the sum depends on their order.
#[derive(Default)]
pub(super) struct Haul {
    pub pairs: Vec<Pair>,
    pub sum: ExactSum,
}

#[derive(Default)]
pub(super) struct Pass {
    /// The next part. It is 0 between two passes.
    next: usize,
    pub haul: Haul,
}

impl Pass {
    pub fn try_clone(&self) -> Result<Self> {
        let (pairs, sum) = (memory::copy(&self.haul.pairs)?, self.haul.sum.clone());
        Ok(Self {
            next: self.next,
            haul: Haul { pairs, sum },
        })
    }

    /// Takes the `parts` that are left, unless a stop comes first.
    pub fn go_alone(
        &mut self,
        parts: (usize, usize),
        watch: &Watch<'_>,
        mut take: impl FnMut(usize, &mut Haul) -> Result<()>,
    ) -> Result<Option<Status>> {
        self.go(parts, watch, |pass| {
            for part in pass.next..parts.0.min(pass.next + PARTS_ALONE) {
                take(part, &mut pass.haul)?;
                pass.next += 1;
            }
            Ok(())
        })
    }

    /// The same on several threads. Each has its own function for a part, which `begin` makes.
    pub fn go_through<F: FnMut(usize, &mut Haul) -> Result<()> + Send>(
        &mut self,
        parts: (usize, usize),
        (watch, threads): (&Watch<'_>, Threads),
        begin: impl Fn() -> Result<F>,
    ) -> Result<Option<Status>> {
        let (threads, mut own) = (threads.at_most(parts.0 / PARTS_FOR_A_THREAD), begin()?);
        if threads == Threads::ONE {
            return self.go_alone(parts, watch, own);
        }
        let mut helpers = memory::with_capacity(threads.count())?;
        for _ in 1..threads.count() {
            helpers.push((begin()?, Haul::default()));
        }
        self.go(parts, watch, |pass| {
            pass.share_turn(parts.0, threads, &mut own, &mut helpers)
        })
    }

    /// The polls report so many `nodes` as left.
    fn go(
        &mut self,
        (parts, nodes): (usize, usize),
        watch: &Watch<'_>,
        mut turn: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<Option<Status>> {
        if self.next == 0 {
            self.haul.sum = ExactSum::default();
        }
        while self.next < parts {
            turn(self)?;
            if self.next < parts
                && let Err(stop) = watch.poll(f64::NEG_INFINITY, nodes)
            {
                return Ok(Some(stop));
            }
        }
        self.next = 0;
        Ok(None)
    }

    fn share_turn<F: FnMut(usize, &mut Haul) -> Result<()> + Send>(
        &mut self,
        parts: usize,
        threads: Threads,
        own: &mut F,
        helpers: &mut [(F, Haul)],
    ) -> Result<()> {
        let (jobs, started) = (
            Mutex::new(threads::stretches(self.next..parts, PARTS_IN_A_JOB)),
            Instant::now(),
        );
        let next_job = || lock(&jobs).next();
        let others = helpers.iter_mut().map(|(take, haul)| (take, haul));
        threads.share(others.chain([(own, &mut self.haul)]), |(take, haul)| {
            while let Some(mut job) = next_job() {
                job.try_for_each(|part| take(part, haul))?;
                if started.elapsed() > threads.turn() {
                    break;
                }
            }
            Ok(())
        })?;
        for (_, haul) in helpers {
            memory::reserve(&mut self.haul.pairs, haul.pairs.len())?;
            self.haul.pairs.append(&mut haul.pairs);
            self.haul.sum.add_sum(&std::mem::take(&mut haul.sum));
        }
        self.next = next_job().map_or(parts, |job| job.start);
        Ok(())
    }
}
