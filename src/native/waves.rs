//! A solve grows its trees in waves: each alone for a share of work, which grows from wave to wave.
//!
//! On one clock, a tree with many tight edges must take them all before a small tree may move. Every
//! dual change then costs a giant tree and leaves giant blossoms, and each felled tree must be
//! scanned again for the sake of the others. Alone, most trees find a short path at once and leave
//! nothing to scan. The few large ones then also grow together, and two of like size soon meet. As
//! the shares grow by a constant factor, little work is lost with the trees that use theirs up.

use super::tuning::{FIRST_SHARE, SHARES_TOGETHER};

/// What is to be done next. Work is counted in scans of a node of mean degree.
#[derive(Debug, Clone, Copy)]
pub(super) enum Order {
    /// Grow the root at this place alone, if it is still exposed.
    Alone { root: usize, scans: u64 },
    /// Drop the roots that have been matched.
    Tidy,
    /// Grow all roots on one clock, for a while.
    Together { odd_first: bool, scans: u64 },
    /// Grow all roots on one clock, to the end.
    Finish,
}

/// How the shares grow, and at which the waves change their ways.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pace {
    pub growth: u64,
    /// From this share on, trees also grow together.
    pub meeting_share: u64,
    /// A share of more than one in so many nodes keeps no tree small, so one clock takes over.
    pub last_share_one_in: u64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Waves {
    share: u64,
    turn: Turn,
}

#[derive(Debug, Clone, Copy)]
enum Turn {
    Start,
    /// So many roots have yet to grow alone.
    Alone(usize),
    /// Only totals of one parity can be joined by tight edges, so each parity gets to go first.
    Together {
        odd_first: bool,
    },
}

impl Default for Waves {
    fn default() -> Self {
        Self::with_share(FIRST_SHARE)
    }
}

impl Waves {
    fn with_share(share: u64) -> Self {
        let turn = Turn::Start;
        Self { share, turn }
    }

    /// `are_odd` says of each root whether its total is odd. After `Finish`, the waves start anew.
    #[inline]
    pub fn next(
        &mut self,
        (nodes, pace): (usize, Pace),
        are_odd: impl ExactSizeIterator<Item = bool> + Clone,
    ) -> Order {
        let roots = are_odd.len();
        let last_share = nodes as u64 / pace.last_share_one_in + FIRST_SHARE;
        loop {
            let (share, later) = (self.share, Self::with_share(self.share * pace.growth));
            match self.turn {
                Turn::Start if roots == 0 || share > last_share => {
                    *self = Self::default();
                    return Order::Finish;
                }
                Turn::Start => self.turn = Turn::Alone(roots),
                Turn::Alone(0) => {
                    self.turn = Turn::Together { odd_first: false };
                    return Order::Tidy;
                }
                Turn::Alone(left) => {
                    self.turn = Turn::Alone(left - 1);
                    return Order::Alone {
                        root: left - 1,
                        scans: share,
                    };
                }
                Turn::Together { .. } if share < pace.meeting_share => *self = later,
                Turn::Together { odd_first } => {
                    let odd_first = odd_first || are_odd.clone().all(|is_odd| is_odd);
                    match !odd_first && are_odd.clone().any(|is_odd| is_odd) {
                        true => self.turn = Turn::Together { odd_first: true },
                        false => *self = later,
                    }
                    let scans = SHARES_TOGETHER * roots as u64 * share;
                    return Order::Together { odd_first, scans };
                }
            }
        }
    }
}
