# Violated odd cuts for any x.

"""
    separate(nodes, u, v, x; model = :perfect, tolerance = 1e-6)

Disjoint odd sets of nodes whose inequality `x` violates by more than `tolerance`: at least one, if
any exists. Edge `i` joins `u[i]` and `v[i]`. `model` is `:perfect` or `:at_most_one`.
"""
function separate(
    nodes::Real, u::AbstractVector, v::AbstractVector, x::AbstractVector;
    model = :perfect, tolerance::Real = 1e-6,
)
    n, code = c_count(nodes, "nodes"), c_constant(model, MODELS, "model")
    edges, us, vs, xs = c_edges(n, u, v, x, "x")
    room = c_count(Int64(n) + 1, "nodes + 1")
    count, start, member = Ref{Int32}(), Vector{Int32}(undef, room), Vector{Int32}(undef, n)
    counting_from_0() do
        @checked oddcut_separate(
            n::Int32, edges::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, xs::Ptr{Cdouble},
            code::Int32, tolerance::Cdouble, count::Ref{Int32},
            start::Ptr{Int32}, room::Int32, member::Ptr{Int32}, n::Int32,
        )
    end
    return Vector{Int}[from_c(view(member, start[k]+1:start[k+1])) for k in 1:count[]]
end
