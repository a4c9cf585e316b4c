//! The exact state of a piece while its levels are solved.

use super::Failure;
use super::dual::within_limit;
use super::passes::Pass;
use super::piece::Piece;
use super::support::{self, Halves};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

/// Below this, a value from an LP solver is taken for 0. A wrong guess fails the exact check.
pub(super) const NOISE: f64 = 1e-6;

/// What the levels so far have left open.
pub(super) struct Face<'a> {
    pub piece: &'a Piece,
    /// The columns that were tight on every level.
    pub live: Vec<u32>,
    /// By set: whether x must leave it exactly once. Its dual may then have any sign.
    pub equal: Vec<bool>,
    /// By set: the way its dual moved from Γ on the first level that moved it, or 0.
    pub moved: Vec<i8>,
    /// By column.
    pub x: Vec<f64>,
}

/// The level at hand.
pub(super) struct Level {
    pub number: usize,
    /// By set.
    pub gamma: Vec<i128>,
    /// By set: the dual so far.
    pub dual: Vec<i128>,
    /// By live column, under that dual.
    pub slacks: Vec<i128>,
}

impl<'a> Face<'a> {
    /// Before the first level, with the piece's share of a whole graph's `x`.
    pub fn new(graph: &Graph, piece: &'a Piece, x: &[Halves]) -> Result<Self> {
        let value = |edge: u32| {
            let halves = x[graph.edge(edge).u as usize];
            halves.iter().filter(|&&half| half == edge).count() as f64 / 2.0
        };
        let sets = 0..piece.sets.len();
        Ok(Self {
            piece,
            live: memory::collect(0..piece.columns.len() as u32)?,
            equal: memory::collect(sets.clone().map(|set| set < piece.family.nodes))?,
            moved: memory::filled(0, sets.len())?,
            x: memory::collect(piece.columns.iter().map(|column| value(column.edge)))?,
        })
    }

    /// Whether this level cannot tell any two points of the face apart, and Γ already shows that.
    pub fn is_idle(&self, level: &Level) -> bool {
        level.dual == level.gamma && self.costs(level).all(|cost| cost == 0)
    }

    /// What a step of x costs: the slacks, and the dual of each cut for each further crossing.
    pub fn costs<'b>(&'b self, level: &'b Level) -> impl Iterator<Item = i128> + 'b {
        let sets = level.dual.iter().zip(&self.equal);
        let cuts = sets.filter_map(|(dual, &equal)| (!equal).then_some(dual));
        level.slacks.iter().chain(cuts).copied()
    }

    /// By set: whether `x` leaves it more than once, so that its dual must be 0.
    pub fn loose_sets(&self, x: &[f64]) -> Result<Vec<bool>> {
        let mut leaving = memory::filled(0.0, self.equal.len())?;
        for (column, &value) in (0..).zip(x).filter(|&(_, &value)| value > 0.0) {
            for set in self.piece.left_by(column) {
                leaving[set] += value;
            }
        }
        let sets = leaving.into_iter().zip(&self.equal);
        memory::collect(sets.map(|(sum, &equal)| !equal && sum > 1.0 + 100.0 * NOISE))
    }

    /// Adds a step to the dual of each set.
    pub fn take_steps(&self, level: &mut Level, steps: &[f64], pass: Pass) -> Result<(), Failure> {
        if pass.is_last() && steps.iter().any(|&step| support::halves(step).is_none()) {
            return Err(Failure::Broken("a dual is not half-integral"));
        }
        let mut exact = memory::with_capacity(steps.len())?;
        for (dual, &step) in level.dual.iter_mut().zip(steps) {
            let step = within_limit(pass.read(step))?;
            *dual = within_limit(dual.checked_add(step))?;
            exact.push(step);
        }
        for (slack, &column) in level.slacks.iter_mut().zip(&self.live) {
            let mut sets = self.piece.left_by(column);
            *slack = within_limit(sets.try_fold(*slack, |rest, set| rest.checked_sub(exact[set])))?;
        }
        Ok(())
    }

    /// Checks that the level's dual is feasible, and complementary to x.
    pub fn check(&self, level: &Level) -> Result<(), Failure> {
        let mut sets = level.dual.iter().zip(self.loose_sets(&self.x)?);
        let mut columns = level.slacks.iter().zip(&self.live);
        let holds = self.costs(level).all(|cost| cost >= 0)
            && sets.all(|(&dual, is_loose)| dual == 0 || !is_loose)
            && columns.all(|(&slack, &column)| slack == 0 || self.x[column as usize] == 0.0);
        match holds {
            true => Ok(()),
            false => Err(Failure::Broken("its dual does not prove its x optimal")),
        }
    }

    /// Keeps to the optima of a level that is solved.
    pub fn narrow(&mut self, level: &Level) {
        let mut slacks = level.slacks.iter();
        self.live.retain(|_| slacks.next() == Some(&0));
        for (set, (&dual, &gamma)) in level.dual.iter().zip(&level.gamma).enumerate() {
            self.equal[set] |= dual > 0;
            if self.moved[set] == 0 {
                self.moved[set] = (dual - gamma).signum() as i8;
            }
        }
    }
}
