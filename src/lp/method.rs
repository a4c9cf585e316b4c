//! The paper's three algorithms.

/// How an LP backend chooses the cuts of the next relaxation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Method {
    /// Algorithm C-P-Matching: an extremal dual says which cuts stay.
    #[default]
    Extremal,
    /// Any optimal dual, mended by Algorithm Positively-critical-dual-opt, says which cuts stay.
    ///
    /// Whether this always ends is an open question, so after n·⌈log₂ n⌉ rounds it gives
    /// [`Error::Limit`](crate::Error::Limit).
    Repair,
    /// The paper's Algorithm 1: add violated cuts, found by Padberg–Rao separation, and drop none.
    ///
    /// x can leave the halves. A fractional round has only an objective, edge values and mates,
    /// all on the LP solver's word. The optimum has every getter, and its duals and cuts come from
    /// the native engine.
    Classic,
}
