//! The public methods that let nodes stay unmatched, and that count the pairs.

use super::Solver;
use crate::base::error::Result;
use crate::base::exact;
use crate::model::rules::PairCount;

impl Solver {
    /// Lets nodes stay unmatched, each at a cost, given as `(node, penalty)`: all of them, or none.
    ///
    /// A penalty is finite, or infinity for a node that must be matched, as all are at first. The
    /// objective includes the penalties paid. The ends of a forced edge are matched in any case.
    ///
    /// ```
    /// let mut solver = oddcut::Solver::new(3)?;
    /// solver.add_edges([(0, 1, 4.0), (1, 2, 1.0)])?;
    /// solver.set_penalties([(0, 9.0), (2, 2.0)])?;
    /// solver.solve()?;
    /// assert_eq!(solver.objective()?, 6.0);
    /// assert!(solver.mates()?.eq([Some(1), Some(0), None]));
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn set_penalties(
        &mut self,
        penalties: impl IntoIterator<Item = (usize, f64)>,
    ) -> Result<()> {
        self.problem.set_penalties(penalties.into_iter())?;
        self.backend.note_new_rules();
        self.changed();
        Ok(())
    }

    /// By node: the penalty that it was last given, or infinity.
    pub fn penalties(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        (0..self.node_count()).map(|node| self.graph().penalties().get(node))
    }

    /// Says how many pairs there must be. It sets no penalty, so nodes that have none must still be
    /// matched. A count that cannot be met makes the problem infeasible.
    ///
    /// Under a count, [`Solver::run_round`] needs [`Method::Classic`](crate::Method::Classic).
    pub fn set_pair_count(&mut self, count: PairCount) -> Result<()> {
        self.problem.set_pair_count(count)?;
        self.backend.note_new_rules();
        self.changed();
        Ok(())
    }

    /// The count that was last set.
    pub fn pair_count(&self) -> PairCount {
        self.graph().pair_count()
    }

    /// The dual of the row x(E) = k, or 0 with no count. The objective is k times this, plus the
    /// duals of all nodes and cuts.
    pub fn count_dual(&self) -> Result<f64> {
        let round = self.round("dual of the count")?;
        Ok(exact::to_f64(round.shift, round.exponent + 1))
    }
}
