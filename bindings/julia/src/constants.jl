# The header's constants. Errors count from 1; the other tuples count from 0.

"""
What the problem is known to be: `UNSOLVED`, `FRACTIONAL`, `OPTIMAL`, `INFEASIBLE`, `CUTOFF`,
`TIME_LIMIT` or `INTERRUPTED`.
"""
@enum Status::Int32 UNSOLVED FRACTIONAL OPTIMAL INFEASIBLE CUTOFF TIME_LIMIT INTERRUPTED

const ERRORS = (:null, :argument, :state, :limit, :memory, :backend, :certificate, :internal)
const BACKENDS = (:native, :microlp, :glpk, :cbc, :callback)
const CARDINALITIES = (:any, :largest)
const EDGE_STATES = (:free, :forced, :forbidden)
const TIE_BREAKS = (:seeded, :edge_order)
const METRICS = (
    :euclidean, :euclidean_rounded, :euclidean_ceiling, :pseudo_euclidean, :geographic,
    :manhattan, :manhattan_rounded, :maximum, :maximum_rounded, :haversine,
)
const METHODS = (:extremal, :repair, :classic)
const COUNTERS = (:rounds, :grows, :shrinks, :expansions, :lps)
const MODELS = (:perfect, :at_most_one)

const PAIRS_ANY = Int32(-1)
const PAIRS_MOST = Int32(-2)
