//! Steps 3(a) and 3(b): the optimum of P_F and the Γ-extremal dual, one level at a time.
//!
//! [`Relaxation::solve_whole`] is the plain form, with the LPs of the paper. `local/` comes to the
//! same result by solving small pieces in the same way.

use super::Failure;
use super::dual::Dual;
use super::face::{Face, Level};
use super::family::Family;
use super::legend::Legend;
use super::levels::Levels;
use super::passes::Pass;
use super::piece::{Column, Piece};
use super::programs::Programs;
use super::solvers::Session;
use super::support::{self, Halves};
use super::view::{Shortfall, View};
use crate::base::error::Result;
use crate::base::memory;
use crate::model::graph::Graph;

#[derive(Clone, Copy)]
pub(super) struct Relaxation<'a> {
    pub graph: &'a Graph,
    pub levels: &'a Levels,
    pub family: &'a Family,
    pub gamma: &'a Dual,
    /// If not, the dual LP has no objective, and any optimal dual will do.
    pub extremal: bool,
    /// It counts from 1.
    pub round: u64,
}

/// An x and a dual of the whole graph.
#[derive(Debug)]
pub(super) struct Solution {
    /// By node. Before the first round ends, it may have no edges.
    pub x: Vec<Halves>,
    pub dual: Dual,
}

/// Where the LPs start from. No basis can be passed to a black box, so each LP is written as a step
/// from here, and a simplex method then starts next to the answer.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    pub x: &'a [Halves],
    pub dual: &'a Dual,
    pub totals: &'a Dual,
}

/// The optimum of a piece: x by column, and the dual by its own sets.
pub(super) struct Optimum {
    pub x: Vec<f64>,
    pub dual: Dual,
}

impl Relaxation<'_> {
    /// From the last round's `x` and Γ.
    pub fn solve_whole(
        &self,
        x: &[Halves],
        view: &mut View,
        session: &mut Session<'_>,
    ) -> Result<Solution, Failure> {
        let (dual, totals) = (self.gamma, &self.gamma.totals(self.family)?);
        loop {
            let piece = Piece::whole(self.graph, self.family, view)?;
            let optimum = self.solve(&piece, Start { x, dual, totals }, dual, session)?;
            let undercutting = self.undercutting(view, &optimum.dual)?;
            if undercutting.is_empty() {
                let mut x = support::at_leaves(&piece, &optimum.x, |_| true)?;
                x.truncate(self.family.nodes);
                for half in x.as_flattened_mut() {
                    *half = piece.columns[*half as usize].edge;
                }
                let dual = optimum.dual;
                return Ok(Solution { x, dual });
            }
            view.price(self.graph, undercutting)?;
        }
    }

    /// Each level works on the face that the earlier ones left. The `latest` dual of the whole graph
    /// only goes into the comments of kept files.
    pub fn solve(
        &self,
        piece: &Piece,
        start: Start<'_>,
        latest: &Dual,
        session: &mut Session<'_>,
    ) -> Result<Optimum, Failure> {
        let (mut face, mut dual) = (Face::new(self.graph, piece, start.x)?, Dual::default());
        for number in 0..self.levels.count {
            let on_piece =
                |dual: &Dual| memory::collect(piece.sets.iter().map(|&set| dual.get(number, set)));
            let slack =
                |&live: &u32| self.slack(number, piece.columns[live as usize], start.totals);
            let mut level = Level {
                number,
                gamma: on_piece(self.gamma)?,
                dual: on_piece(start.dual)?,
                slacks: memory::collect(face.live.iter().map(slack))?,
            };
            if number == 0 || !face.is_idle(&level) {
                let legend = Legend::new(self, piece, latest, &dual);
                self.solve_level(&mut level, &mut face, &legend, session)?;
            }
            face.narrow(&level);
            for (set, &value) in (0..).zip(&level.dual) {
                dual.set(number, set, value)?;
            }
        }
        Ok(Optimum { x: face.x, dual })
    }

    /// Moves x to an optimum of this level, and the level's dual to the extremal one. Costs of up to
    /// 31 bits take one pass.
    fn solve_level(
        &self,
        level: &mut Level,
        face: &mut Face<'_>,
        legend: &Legend<'_>,
        session: &mut Session<'_>,
    ) -> Result<(), Failure> {
        let mut pass = Pass::first(&level.slacks)?;
        loop {
            pass.hold_negatives(face.costs(level));
            let programs = Programs::new(face, level, pass, legend)?;
            let x = programs.solve_primal(session)?;
            let steps = programs.solve_dual(&x, self.extremal, session)?;
            let is_clear = programs.keeps_clear_of_caps(&steps);
            face.x = x;
            if !is_clear {
                pass.retreat()?;
                continue;
            }
            face.take_steps(level, &steps, pass)?;
            if pass.is_last() {
                return face.check(level);
            }
            pass.refine()?;
        }
    }

    /// In halves, under the dual that has these `totals`.
    #[inline]
    pub fn slack(&self, level: usize, column: Column, totals: &Dual) -> i128 {
        let (edge, around) = (
            self.graph.edge(column.edge),
            totals.get(level, column.around),
        );
        let loads = edge
            .ends()
            .map(|end| totals.get(level, end as u32) - around);
        2 * self.levels.cost(self.graph, level, column.edge) - loads.sum::<i128>()
    }

    pub fn shortfall(&self, column: Column, totals: &Dual) -> Option<Shortfall> {
        let slacks = (0..self.levels.count).map(|level| self.slack(level, column, totals));
        let first = slacks.enumerate().find(|&(_, slack)| slack != 0);
        first.filter(|&(_, slack)| slack < 0)
    }

    /// The edges out of view that have a shortfall.
    fn undercutting(&self, view: &View, dual: &Dual) -> Result<Vec<(Shortfall, u32)>, Failure> {
        let (totals, mut found) = (dual.totals(self.family)?, Vec::new());
        let edges = self.graph.usable_edges().map(|(edge, _)| edge as u32);
        for edge in edges.filter(|&edge| !view.has(edge)) {
            let column = Column::of(self.graph, self.family, edge);
            if let Some(shortfall) = self.shortfall(column, &totals) {
                memory::push(&mut found, (shortfall, edge))?;
            }
        }
        Ok(found)
    }
}
