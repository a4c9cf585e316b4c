# Violated odd cuts, blossom and parity inequalities for any x.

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

"""
    separate_blossoms(nodes, u, v, x, degree; capacity = 1, tolerance = 1e-6)

Blossom inequalities of b-matching that `x` violates by more than `tolerance`: at least one, if any
exists. The edges at node `i` sum to `degree[i]` or less, and `x[e]` is at most `capacity[e]`. One
number stands for all nodes or edges.

Each is `(; nodes, edges)`: a set W, and a set F of edges that leave it. Their degrees and capacities
have an odd sum s, and the inequality is x(edges inside W) + x(F) <= (s - 1)/2.
"""
function separate_blossoms(
    nodes::Real, u::AbstractVector, v::AbstractVector, x::AbstractVector, degree;
    capacity = 1, tolerance::Real = 1e-6,
)
    n = c_count(nodes, "nodes")
    m, us, vs, xs = c_edges(n, u, v, x, "x")
    b, c = c_each(1:n, degree, "degree"), c_each(1:m, capacity, "capacity"; of = "edges")
    return cuts_with_edges(n, m) do count, start, edge_start, member, leaving
        @checked oddcut_separate_blossoms(
            n::Int32, m::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, xs::Ptr{Cdouble},
            c::Ptr{Int32}, b::Ptr{Int32}, tolerance::Cdouble, count::Ref{Int32},
            start::Ptr{Int32}, edge_start::Ptr{Int32}, length(start)::Int32,
            member::Ptr{Int32}, n::Int32, leaving::Ptr{Int32}, length(leaving)::Int32,
        )
    end
end

"""
    separate_parities(nodes, u, v, x, odd = (); tolerance = 1e-6)

Parity, or cocircuit, inequalities that `x` violates by more than `tolerance`: at least one, if any
exists. The model has `x` from 0 to 1, and an odd number of edges just at the nodes in `odd`, which
may be a vector of `Bool`.

Each is `(; nodes, edges)`: a set W, and a set F of edges that leave it. The odd nodes of W and the
edges of F are an odd number together, and the inequality is
x(the other edges that leave W) - x(F) >= 1 - |F|.
"""
function separate_parities(
    nodes::Real, u::AbstractVector, v::AbstractVector, x::AbstractVector, odd = ();
    tolerance::Real = 1e-6,
)
    n = c_count(nodes, "nodes")
    m, us, vs, xs = c_edges(n, u, v, x, "x")
    is_odd = Vector{Int32}(node_mask(odd, 1:n, "odd"))
    return cuts_with_edges(n, m) do count, start, edge_start, member, leaving
        @checked oddcut_separate_parities(
            n::Int32, m::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, xs::Ptr{Cdouble},
            is_odd::Ptr{Int32}, tolerance::Cdouble, count::Ref{Int32},
            start::Ptr{Int32}, edge_start::Ptr{Int32}, length(start)::Int32,
            member::Ptr{Int32}, n::Int32, leaving::Ptr{Int32}, length(leaving)::Int32,
        )
    end
end

function cuts_with_edges(find, n, m)
    room(len, what) = Vector{Int32}(undef, c_count(len, what))
    count, start = Ref{Int32}(), room(Int64(n) + 1, "nodes + 1")
    edge_start, member = similar(start), room(n, "nodes")
    leaving = room(2 * Int64(m), "twice the edges")
    counting_from_0(() -> find(count, start, edge_start, member, leaving))
    part(items, at, k) = from_c(view(items, at[k]+1:at[k+1]))
    return [(nodes = part(member, start, k), edges = part(leaving, edge_start, k)) for k in 1:count[]]
end
