//! The bound that duals give for all pairs although some pairs undercut them: a matching costs at
//! least the sum of the duals plus the reduced costs of its pairs.

use crate::base::exact::ExactSum;
use crate::model::graph::Graph;
use crate::model::readout;
use crate::model::round::Round;

/// Covers the rounding of a sum over all nodes in doubles.
const MARGIN: f64 = 1.0 + 1e-6;

/// The lower bound, if no matching undercuts the duals by more than the `shortfall`.
pub(super) fn bound(graph: &Graph, round: &Round, shortfall: f64) -> f64 {
    let shortfall = shortfall * MARGIN;
    if !shortfall.is_finite() {
        return f64::NEG_INFINITY;
    }
    let mut negated = ExactSum::default();
    negated.add_f64(shortfall, 0);
    readout::subtract_duals(&mut negated, graph, round);
    -negated.round_up()
}
