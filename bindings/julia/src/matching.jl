# The simple case, in one call.

"The graph has no perfect matching, and `explanation` says why. `barrier` on a `Solver` proves it."
struct NoPerfectMatching <: Exception
    explanation::String
end

NoPerfectMatching() = NoPerfectMatching("the graph has no perfect matching")

Base.showerror(io::IO, e::NoPerfectMatching) = print(io, e.explanation)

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
    try
        s.labels = labels
        solve!(s)
        return NoPerfectMatching(explanation(s))
    finally
        close(s)
    end
end
