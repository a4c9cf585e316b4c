//! The public methods that make an assignment: a problem whose nodes are rows and columns.

use super::Solver;
use crate::base::error::{Error, Result};
use crate::base::memory::{self, text};
use crate::model::distances::Distances;
use crate::model::graph::{Graph, allowed_numbers};
use crate::model::matrix::Matrix;
use crate::model::problem::Problem;

/// Row i is node i, and column j is node `rows + j`. The nodes of the larger side have the penalty
/// 0, so every node of the smaller side gets a partner. Penalties and a count of pairs can be set as
/// on any solver, but nodes cannot be added.
impl Solver {
    /// The assignment with these costs, which stand row after row. Infinity means no edge.
    ///
    /// The matrix is kept, not copied; an `Arc<[f64]>` lets you share it. The solver
    /// [has all pairs](Self::has_all_pairs).
    ///
    /// ```
    /// let mut solver = oddcut::Solver::from_assignment(2, 3, [4.0, 1.0, 3.0, 2.0, 0.0, 5.0])?;
    /// solver.solve()?;
    /// assert_eq!(solver.objective()?, 3.0);
    /// let columns = solver.mates()?.take(2).map(|mate| mate.map(|node| node - 2));
    /// assert!(columns.eq([Some(1), Some(0)]));
    /// # Ok::<(), oddcut::Error>(())
    /// ```
    pub fn from_assignment(
        rows: usize,
        columns: usize,
        matrix: impl AsRef<[f64]> + Send + Sync + 'static,
    ) -> Result<Self> {
        let matrix = Matrix::two_sided(rows, columns, memory::shared(matrix)?)?;
        let graph = Graph::two_sided(rows, columns)?;
        Self::on(Problem::of(
            graph,
            Some(Distances::Matrix(memory::shared(matrix)?)),
        ))
    }

    /// The assignment that allows only these entries, given as `(row, column, cost)`.
    ///
    /// Each entry is an edge, in this order. Costs can be changed, and edges from a row to a column
    /// can be added.
    pub fn from_sparse_assignment(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self> {
        let (mut graph, mut fault) = (Graph::two_sided(rows, columns)?, Ok(()));
        let edges = entries.into_iter().enumerate().map(|(number, entry)| {
            let (row, column, cost) = entry;
            if row < rows && column < columns && cost.is_finite() {
                return (row, rows + column, cost);
            }
            fault = Err(bad_entry(number, entry, rows, columns));
            // The graph refuses this, and reads no further.
            (0, 0, f64::NAN)
        });
        let added = graph.add_edges(edges);
        fault.and(added)?;
        Self::on(Problem::of(graph, None))
    }

    /// The number of rows, if the solver is for an assignment.
    pub fn row_count(&self) -> Option<usize> {
        self.graph().row_count()
    }
}

#[cold]
fn bad_entry(number: usize, entry: (usize, usize, f64), rows: usize, columns: usize) -> Error {
    let (row, column, cost) = entry;
    Error::Argument(if row >= rows {
        let allowed = allowed_numbers("row", rows);
        text!("row of entry {number} is {row}, but {allowed}")
    } else if column >= columns {
        let allowed = allowed_numbers("column", columns);
        text!("column of entry {number} is {column}, but {allowed}")
    } else {
        text!(
            "cost of entry {number}, in row {row} and column {column}, is {cost}, but a cost must be finite"
        )
    })
}
