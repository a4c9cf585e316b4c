//! The last few trees grow in waves: each alone for a share of work, then all together.
//!
//! On one clock, a tree with many tight edges must take them all before a small tree may move, and
//! every dual change then costs a giant tree and leaves giant cuts. Alone, the small tree catches
//! up first, and two trees of like size soon meet. The share grows from wave to wave, so the work
//! of felled trees is a constant factor.

use super::engine::{Engine, OnCycle};
use super::run::Run;
use super::width::Int;

/// Waves begin when there is no more than one tree for so many nodes.
const NODES_FOR_A_TREE: u32 = 256;
const FIRST_SHARE: u64 = 512;
const GROWTH: u64 = 8;
/// A share that is more than this part of the nodes makes no tree small, so one clock takes over.
const LAST_SHARE_IN: u64 = 16;

#[derive(Debug, Clone, Copy)]
pub(super) struct Wave {
    /// The work that each tree may do.
    share: u64,
    turn: Turn,
}

#[derive(Debug, Clone, Copy)]
enum Turn {
    /// So many roots have yet to grow alone.
    Alone(u32),
    /// Only totals of one parity can be joined by tight edges, so each parity gets to go first.
    Together { odd: bool },
}

impl<W: Int> Engine<W> {
    pub fn start_wave_run(&mut self) -> Run {
        let Some(Wave { share, turn }) = self.plan.wave else {
            return self.start_waves();
        };
        let (first, odd, next) = match turn {
            Turn::Alone(left) => {
                let Some(place) = left.min(self.roots.count()).checked_sub(1) else {
                    self.plan.wave = Some(Wave {
                        share,
                        turn: Turn::Together { odd: false },
                    });
                    return self.start_wave_run();
                };
                let last = self.roots.count() - 1;
                self.roots.swap(place as usize, last as usize);
                (
                    last,
                    self.has_odd_total(self.roots[last]),
                    Wave {
                        share,
                        turn: Turn::Alone(place),
                    },
                )
            }
            Turn::Together { odd } => {
                if self.roots.is_empty() || share > u64::from(self.nodes.count()) / LAST_SHARE_IN {
                    return self.start_whole_run(OnCycle::Shrink);
                }
                let is_odd = |&root: &u32| self.has_odd_total(root);
                let odd = odd || self.roots.iter().all(is_odd);
                let next = if !odd && self.roots.iter().any(is_odd) {
                    Wave {
                        share,
                        turn: Turn::Together { odd: true },
                    }
                } else {
                    Wave {
                        share: share * GROWTH,
                        turn: Turn::Alone(u32::MAX),
                    }
                };
                (0, odd, next)
            }
        };
        self.plan.wave = Some(next);
        let shares = match turn {
            Turn::Alone(_) => 1,
            Turn::Together { .. } => 2 * u64::from(self.roots.count()),
        };
        let until = self.tally.work + shares * share;
        Run {
            until,
            ..self.start_run(first, OnCycle::Shrink, odd)
        }
    }

    /// While the trees are many they are all small, and one clock serves.
    fn start_waves(&mut self) -> Run {
        self.rest(0);
        let few = self.nodes.count() / NODES_FOR_A_TREE;
        if u64::from(self.nodes.count()) / LAST_SHARE_IN < FIRST_SHARE {
            return self.start_whole_run(OnCycle::Shrink);
        }
        if self.roots.count() > few {
            return Run {
                leave: few,
                ..self.start_run(0, OnCycle::Shrink, false)
            };
        }
        self.plan.wave = Some(Wave {
            share: FIRST_SHARE,
            turn: Turn::Alone(u32::MAX),
        });
        self.start_wave_run()
    }

    fn has_odd_total(&self, root: u32) -> bool {
        self.duals.total(root).is_odd()
    }
}
