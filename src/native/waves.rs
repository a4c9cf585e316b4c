//! A solve grows its trees in waves: each alone for a share of work, which grows from wave to wave.
//!
//! On one clock, a tree with many tight edges must take them all before a small tree may move. Every
//! dual change then costs a giant tree and leaves giant cuts, and each felled tree must be scanned
//! again for the sake of the others. Alone, most trees find a short path at once and leave nothing
//! to scan. The few large ones then also grow together, and two of like size soon meet. As the
//! shares grow by a constant factor, so little work is lost with the trees that use theirs up.

use super::engine::{Engine, OnCycle};
use super::run::Run;
use super::width::Int;

/// Shares count in scans of a node of mean degree.
const FIRST_SHARE: u64 = 12;
const GROWTH: u64 = 8;
/// From this share on, a wave ends with all trees together.
const LARGE_SHARE: u64 = FIRST_SHARE * GROWTH;
/// A share that is more than this part of the nodes keeps no tree small, so one clock takes over.
const LAST_SHARE_IN: u64 = 128;

#[derive(Debug, Clone, Copy)]
pub(super) struct Wave {
    share: u64,
    turn: Turn,
}

#[derive(Debug, Clone, Copy)]
enum Turn {
    Start,
    /// So many roots have yet to grow alone.
    Alone(u32),
    /// Only totals of one parity can be joined by tight edges, so each parity gets to go first.
    Together {
        odd: bool,
    },
}

impl<W: Int> Engine<W> {
    pub fn start_wave_run(&mut self) -> Run {
        let mut wave = self.plan.wave.take().unwrap_or(Wave {
            share: FIRST_SHARE,
            turn: Turn::Start,
        });
        let later = |wave: Wave| Wave {
            share: wave.share * GROWTH,
            turn: Turn::Start,
        };
        let (first, odd, shares) = loop {
            let count = self.roots.count();
            match wave.turn {
                Turn::Start => {
                    if count == 0
                        || wave.share > u64::from(self.nodes.count()) / LAST_SHARE_IN + FIRST_SHARE
                    {
                        return self.start_whole_run(OnCycle::Shrink);
                    }
                    wave.turn = Turn::Alone(count);
                }
                Turn::Alone(0) => {
                    self.rest(0);
                    wave.turn = Turn::Together { odd: false };
                }
                Turn::Alone(left) => {
                    wave.turn = Turn::Alone(left - 1);
                    if self.is_exposed(self.top(self.roots[left - 1])) {
                        self.roots.swap(left as usize - 1, count as usize - 1);
                        break (
                            count - 1,
                            self.has_odd_total(self.roots[count - 1]),
                            wave.share,
                        );
                    }
                }
                Turn::Together { .. } if wave.share < LARGE_SHARE => wave = later(wave),
                Turn::Together { odd } => {
                    let shares = 2 * u64::from(count) * wave.share;
                    let is_odd = |&root: &u32| self.has_odd_total(root);
                    let odd = odd || self.roots.iter().all(is_odd);
                    wave = match !odd && self.roots.iter().any(is_odd) {
                        true => Wave {
                            turn: Turn::Together { odd: true },
                            ..wave
                        },
                        false => later(wave),
                    };
                    break (0, odd, shares);
                }
            }
        };
        self.plan.wave = Some(wave);
        let scan = u64::from(self.arcs.count() / self.nodes.count()) + 4;
        Run {
            until: self.tally.work + shares * scan,
            ..self.start_run(first, OnCycle::Shrink, odd)
        }
    }

    fn has_odd_total(&self, root: u32) -> bool {
        self.duals.total(root).is_odd()
    }
}
