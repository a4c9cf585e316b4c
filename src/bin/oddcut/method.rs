//! The flags that choose how an LP backend finds its cuts and breaks ties.

use clap::error::ErrorKind;
use clap::{Args, ValueEnum};
use oddcut::{Backend, Method, Solver, TieBreak};

#[derive(Args)]
pub struct MethodFlags {
    /// How the cuts are chosen
    #[arg(long, value_enum, default_value_t = MethodName::Extremal)]
    method: MethodName,
    /// How an LP backend chooses among matchings of equal cost
    #[arg(long, value_enum, default_value_t = TieBreakName::Seeded)]
    tie_break: TieBreakName,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodName {
    /// Algorithm C-P-Matching: an extremal dual says which cuts stay
    Extremal,
    /// Any optimal dual, mended, says which cuts stay; needs an LP backend
    Repair,
    /// Add violated cuts and never drop one; needs an LP backend
    Classic,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum TieBreakName {
    /// By pseudo-random weights with a fixed seed
    Seeded,
    /// The paper's order: avoid the first edge if possible, then the second, and so on; slow
    EdgeOrder,
}

impl MethodFlags {
    /// Refuses a flag that would be ignored.
    pub fn check(&self, backend: Backend) -> Result<(), clap::Error> {
        let is_ordered = self.follows_edge_order();
        let message = if backend == Backend::Native && self.method != MethodName::Extremal {
            "--method repair and --method classic need --backend microlp, glpk or cbc\n"
        } else if is_ordered && backend == Backend::Native {
            "--tie-break edge-order needs --backend microlp, glpk or cbc\n"
        } else if is_ordered && self.method == MethodName::Classic {
            "--tie-break edge-order needs --method extremal or repair\n"
        } else {
            return Ok(());
        };
        Err(clap::Error::raw(ErrorKind::ArgumentConflict, message))
    }

    /// The one method that takes a count of pairs, whose relaxations are not half-integral.
    pub fn is_classic(&self) -> bool {
        self.method == MethodName::Classic
    }

    pub fn follows_edge_order(&self) -> bool {
        self.tie_break == TieBreakName::EdgeOrder
    }

    pub fn apply(&self, solver: &mut Solver) {
        solver.set_method(match self.method {
            MethodName::Extremal => Method::Extremal,
            MethodName::Repair => Method::Repair,
            MethodName::Classic => Method::Classic,
        });
        solver.set_tie_break(match self.tie_break {
            TieBreakName::Seeded => TieBreak::Seeded,
            TieBreakName::EdgeOrder => TieBreak::EdgeOrder,
        });
    }
}
