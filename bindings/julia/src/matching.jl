# Matchings of least cost, in one call.

"""
The graph has no perfect matching, or none that the given `pairs` and `penalty` allow, or the matrix
has no assignment, or no set of edges has the given degrees. `explanation` says why. For a matching,
`barrier` on a `Solver` proves it.
"""
struct NoPerfectMatching <: Exception
    explanation::String
end

NoPerfectMatching() = NoPerfectMatching("the graph has no perfect matching")

function Base.showerror(io::IO, e::NoPerfectMatching)
    print(io, e.explanation)
    # These words mean that the caller has used the options already, or that the call has none.
    startswith(e.explanation, r"no (matching|assignment)|the degrees") && return
    print(
        io, "\nTo let nodes stay unmatched, call `min_cost_matching` or `match_points` with ",
        "`pairs = :most`, a number of `pairs`, or a `penalty` for each node left out",
    )
end

# Programs compare what they catch with `NoPerfectMatching()`.
Base.:(==)(::NoPerfectMatching, ::NoPerfectMatching) = true
Base.hash(::NoPerfectMatching, seed::UInt) = hash(NoPerfectMatching, seed)

"""
    min_cost_perfect_matching(nodes, u, v, cost)
    min_cost_perfect_matching(matrix)
    min_cost_perfect_matching(rows::EdgeList)

A perfect matching of least cost, as `(; cost, pairs, mates)`. Throws `Oddcut.NoPerfectMatching`
if there is none. For an `EdgeList`, `pairs` and `named_pairs` hold labels, and node `i` is `nodes[i]`.

A sparse matrix holds one triangle or both, and each stored entry is an edge, even a zero. A dense
matrix is symmetric, and a vector is its upper triangle, row by row. `Inf` is no edge, and the
diagonal is ignored. Where mirrored entries differ only by rounding, the upper one counts.
"""
function min_cost_perfect_matching(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector,
)
    return cheapest(nodes, u, v, cost)
end

min_cost_perfect_matching(matrix::AbstractVecOrMat) = cheapest(edge_list(matrix)...)

function min_cost_perfect_matching(rows::EdgeList)
    return labelled(cheapest(edge_list(rows)..., rows.nodes), rows)
end

function cheapest(nodes, u, v, cost, labels = [])
    n = c_count(nodes, "nodes")
    count, us, vs, costs = c_edges(n, u, v, cost, "cost")
    mate, total, status = Vector{Int32}(undef, n), Ref{Cdouble}(), Ref{Int32}()
    @checked oddcut_min_cost_perfect_matching(
        n::Int32, count::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, costs::Ptr{Cdouble},
        mate::Ptr{Int32}, n::Int32, total::Ref{Cdouble}, status::Ref{Int32},
    )
    Status(status[]) == OPTIMAL || throw(infeasible(Solver(nodes, u, v, cost), labels))
    mates = from_c(mate)
    return (cost = total[], pairs = matched_pairs(mates), mates = mates)
end

# The single call keeps no proof, so the cause takes a second solve.
function infeasible(s::Solver, labels)
    s.labels = labels
    return closing(s) do s
        solve!(s)
        NoPerfectMatching(explanation(s))
    end
end

"""
    min_cost_matching(nodes, u, v, cost; pairs = nothing, penalty = nothing)
    min_cost_matching(matrix; pairs, penalty)
    min_cost_matching(rows::EdgeList; pairs, penalty)
    min_cost_matching(graph::Solver; pairs, penalty)

A matching of least cost in which nodes may stay out, as `(; cost, pairs, mates)`. The cost includes
the penalties paid, and the mate of a node left out is 0.

`pairs` is the number of pairs, or `:most`. `penalty` is the cost of leaving a node out: one number
for all, or a vector by node, in which `Inf` means that the node must be matched. With only `pairs`,
nodes stay out for free. With neither, this is the cheapest of the largest matchings. Throws
`Oddcut.NoPerfectMatching` if they allow no matching.

A matrix or an `EdgeList` is read as by `min_cost_perfect_matching`. For an `EdgeList`, `penalty`
may be a `Dict` with every label. A `Solver`, such as one from `from_distances` or `read_file`, must
have no penalties or count of its own. It is left as it is, and the result has `named_pairs` too.
"""
function min_cost_matching(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector;
    pairs = nothing, penalty = nothing,
)
    return closing(s -> cheapest_partial!(s, pairs, penalty), Solver(nodes, u, v, cost))
end

function min_cost_matching(matrix::AbstractVecOrMat; pairs = nothing, penalty = nothing)
    return closing(s -> cheapest_partial!(s, pairs, penalty), unlisted(matrix, Inf))
end

function min_cost_matching(rows::EdgeList; pairs = nothing, penalty = nothing)
    ordered = in_node_order(penalty, rows)
    return labelled(closing(s -> cheapest_partial!(s, pairs, ordered), Solver(rows)), rows)
end

function min_cost_matching(graph::Solver; pairs = nothing, penalty = nothing)
    if pair_count(graph) !== nothing || any(isfinite, penalties(graph))
        message = "the solver has penalties or a count of pairs of its own; call `solve!` on it"
        throw(OddcutError(:state, message))
    end
    return named(closing(s -> cheapest_partial!(s, pairs, penalty), copy(graph)), graph)
end

"""
    match_points(points; metric = :euclidean, pairs = nothing, penalty = nothing)

The pairs of least total distance among the columns of `points`, as `(; cost, pairs, mates)`.
`pairs` and `penalty` are those of `min_cost_matching`. With neither, every point is matched, and an
odd number of them throws `Oddcut.NoPerfectMatching`.
"""
function match_points(
    points::AbstractMatrix; metric = :euclidean, pairs = nothing, penalty = nothing,
)
    return closing(from_points(points; metric = metric)) do s
        pairs === penalty === nothing ? cheapest!(s) : cheapest_partial!(s, pairs, penalty)
    end
end

function cheapest_partial!(s::Solver, pairs, penalty)
    set_pair_count!(s, pairs === penalty === nothing ? :most : pairs)
    set_penalties!(s, penalty === nothing ? 0 : penalty)
    return cheapest!(s)
end

function cheapest!(s::Solver)
    solve!(s) == INFEASIBLE && throw(NoPerfectMatching(explanation(s)))
    found = mates(s)
    return (cost = objective(s), pairs = matched_pairs(found), mates = found)
end
