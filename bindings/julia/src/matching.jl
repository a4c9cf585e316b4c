# The simple case, in one call.

"The graph has no perfect matching. `barrier` on a `Solver` proves it."
struct NoPerfectMatching <: Exception end

Base.showerror(io::IO, ::NoPerfectMatching) = print(io, "the graph has no perfect matching")

"""
    min_cost_perfect_matching(nodes, u, v, cost)
    min_cost_perfect_matching(matrix)

A perfect matching of least cost, as `(; cost, pairs, mates)`. Throws `Oddcut.NoPerfectMatching`
if there is none.

A sparse matrix holds one triangle or both, and each stored entry is an edge, even a zero. A dense
matrix is symmetric, and `Inf` is no edge. The diagonal is ignored.
"""
function min_cost_perfect_matching(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector,
)
    n = c_count(nodes, "nodes")
    count, us, vs, costs = c_edges(n, u, v, cost, "cost")
    mate, total, status = Vector{Int32}(undef, n), Ref{Cdouble}(), Ref{Int32}()
    @checked oddcut_min_cost_perfect_matching(
        n::Int32, count::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, costs::Ptr{Cdouble},
        mate::Ptr{Int32}, n::Int32, total::Ref{Cdouble}, status::Ref{Int32},
    )
    Status(status[]) == OPTIMAL || throw(NoPerfectMatching())
    mates = from_c(mate)
    return (cost = total[], pairs = matched_pairs(mates), mates = mates)
end

min_cost_perfect_matching(matrix::AbstractMatrix) = min_cost_perfect_matching(edge_list(matrix)...)
