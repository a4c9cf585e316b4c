# Solvers for the complete graph on points, on a distance function or on a matrix.

"""
    from_points(points; metric = :euclidean)

A `Solver` for the complete graph on the columns of `points`, in any dimension.
`metric` is one of `Oddcut.METRICS`. The graph is never built: the edges are the pairs that have
been needed so far. Solves, bounds and `verify` speak of all pairs.
"""
function from_points(points::AbstractMatrix; metric = :euclidean)
    dimension, out = size(points, 1), Ref(C_NULL)
    dimension >= 1 || refuse("the number of rows", dimension, "at least 1: each column is a point")
    nodes, code = c_count(size(points, 2), "nodes"), c_constant(metric, METRICS, "metric")
    coordinates = c_finites(vec(points), "points")
    counting_from_0() do
        @checked oddcut_new_points(
            nodes::Int32, c_count(dimension, "the number of rows")::Int32,
            coordinates::Ptr{Cdouble}, code::Int32, out::Ref{Handle},
        )
    end
    s = listen!(Solver(out[], nothing, nothing))
    doubt_shape(reshape(coordinates, size(points)))
    metric == :geographic && doubt_minutes(coordinates)
    return s
end

function doubt_shape(points)
    dimension, count = size(points)
    dimension > 3 || return
    taken = "the columns were taken as $count points with $dimension coordinates each"
    if count in 2:3
        @warn "$taken. If each row is a point, pass `permutedims(points)`"
    elseif count == dimension && iszero(diag(points)) && isapprox(points, points'; rtol = 1e-5)
        @warn "$taken. For a matrix of distances, use `from_matrix`"
    end
end

function doubt_minutes(coordinates)
    minutes(x) = round(abs(x) % 1 * 100; digits = 6)
    place = findfirst(x -> minutes(x) >= 60, coordinates)
    place === nothing && return
    x = coordinates[place]
    @warn "the metric :geographic reads degrees and minutes, so $x has $(minutes(x)) minutes. " *
          "For decimal degrees, pass `metric = :haversine`"
end

function c_distance(x, u, v)
    isdouble(x) && x > -Inf && return Float64(x)
    refuse("the distance of $u and $v", x, "a finite number that a Float64 holds, or Inf")
end

# No exception may unwind through the library. NaN makes it give up, and `check` throws.
function on_distance(data::Ptr{Cvoid}, u::Int32, v::Int32)
    try
        f = (unsafe_pointer_to_objref(data)::Base.RefValue{Any})[]
        return c_distance(reenable_sigint(() -> f(u + 1, v + 1)), u + 1, v + 1)::Float64
    catch thrown
        task_local_storage(DISTANCE_THREW, thrown)
        return NaN
    end
end

"""
    from_distances(f, nodes)

As `from_points`, where `f(u, v)` is asked a few times for each `u < v`. It must give the same
value each time. `Inf` is no edge.
"""
function from_distances(f, nodes)
    lent, out = Ref{Any}(f), Ref(C_NULL)
    callback = @cfunction(on_distance, Cdouble, (Ptr{Cvoid}, Int32, Int32))
    @checked oddcut_new_distances(
        c_count(nodes, "nodes")::Int32, callback::Ptr{Cvoid},
        pointer_from_objref(lent)::Ptr{Cvoid}, out::Ref{Handle},
    )
    return listen!(Solver(out[], nothing, nothing, lent))
end

"""
    from_matrix(matrix)

As `from_points`, for a matrix as `min_cost_perfect_matching` reads it: `Inf` is no edge, and nor
is what a sparse matrix does not store. A `Matrix{Float64}` may be borrowed, so do not change it
while the solver lives.
"""
from_matrix(matrix::AbstractVecOrMat) = borrowing(lendable(matrix))

function borrowing(lent::Matrix{Float64})
    nodes, out = c_count(size(lent, 1), "nodes"), Ref(C_NULL)
    @checked oddcut_new_matrix(nodes::Int32, lent::Ptr{Cdouble}, out::Ref{Handle})
    return listen!(Solver(out[], nothing, nothing, Ref(lent)))
end

# A solver for what `edge_list` would read, which builds no pairs of a dense matrix.
function unlisted(matrix::AbstractMatrix, absent)
    is_dense(matrix) || return Solver(edge_list(matrix, absent)...)
    if matrix isa Matrix{Float64} && issymmetric(matrix) && (absent == Inf || !(absent in matrix))
        each_dense_edge((_...) -> nothing, matrix, absent)
        return borrowing(matrix)
    end
    filled = fill(Inf, side(matrix), side(matrix))
    each_dense_edge((i, j, x) -> filled[i, j] = filled[j, i] = x, matrix, absent)
    return borrowing(filled)
end

unlisted(condensed::AbstractVector, absent) = unlisted(expanded(condensed), absent)

"An ordinary solver, with default options, in which every pair is an edge."
function to_explicit(s::Solver)
    out = Ref(C_NULL)
    @asking oddcut_to_explicit(s::Handle, out::Ref{Handle})
    twin = listen!(Solver(out[], nothing, nothing))
    has_labels(s) && (twin.labels = labels(s))
    twin.flip = s.flip
    return twin
end

"Whether the solver holds points, a distance function or a dense matrix, and not a list of edges."
function has_all_pairs(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_has_all_pairs(s::Handle, out::Ref{Int32})
    return out[] != 0
end

"One column for each point, or `nothing` if the solver was not made from points."
function points(s::Solver)
    dimension = Ref{Int32}()
    @checked oddcut_get_dimension(s::Handle, dimension::Ref{Int32})
    dimension[] == 0 && return nothing
    out = Matrix{Cdouble}(undef, dimension[], node_count(s))
    @checked oddcut_get_points(s::Handle, out::Ptr{Cdouble}, length(out)::Int32)
    return out
end

function c_pair(s::Solver, u, v)
    u == v && refuse("v", v, "another node than u")
    a, b = c_index(u, node_count(s), "u"), c_index(v, node_count(s), "v")
    return ends(s.flip, to_library(s.flip, a), to_library(s.flip, b))
end

"The distance of two different nodes, on a solver that has all pairs."
function distance(s::Solver, u, v)
    (a, b), out = c_pair(s, u, v), Ref{Cdouble}()
    @asking oddcut_get_distance(s::Handle, a::Int32, b::Int32, out::Ref{Cdouble})
    return out[]
end

"The edge for a pair, to force or forbid it. If it must be added, that discards the result."
function pair_edge!(s::Solver, u, v)
    distance(s, u, v) == Inf && refuse("the distance of $u and $v", Inf, "finite for an edge")
    (a, b), out = c_pair(s, u, v), Ref{Int32}()
    @asking oddcut_get_pair_edge(s::Handle, a::Int32, b::Int32, out::Ref{Int32})
    return out[] + 1
end
