# Solvers for the complete graph on points, on a distance function or on a matrix.

"""
    from_points(points; metric = :euclidean)

A `Solver` for the complete graph on the columns of `points`, which have 1 to 3 coordinates.
`metric` is one of `Oddcut.METRICS`. The graph is never built: the edges are the pairs that have
been needed so far. Solves, bounds and `verify` speak of all pairs.
"""
function from_points(points::AbstractMatrix; metric = :euclidean)
    dimension, out = size(points, 1), Ref(C_NULL)
    dimension in 1:3 || refuse("the number of rows", dimension, "1 to 3: each column is a point")
    nodes, code = c_count(size(points, 2), "nodes"), c_constant(metric, METRICS, "metric")
    coordinates = c_finites(vec(points), "points")
    @checked oddcut_new_points(
        nodes::Int32, dimension::Int32, coordinates::Ptr{Cdouble}, code::Int32, out::Ref{Handle},
    )
    return listen!(Solver(out[], nothing, nothing))
end

function c_distance(x, u, v)
    isdouble(x) && x > -Inf && return Float64(x)
    refuse("the distance of $u and $v", x, "a finite number that a Float64 holds, or Inf")
end

# No exception may unwind through the library. NaN makes it give up, and `check` throws.
function on_distance(data::Ptr{Cvoid}, u::Int32, v::Int32)
    try
        f = (unsafe_pointer_to_objref(data)::Base.RefValue{Any})[]
        return c_distance(f(u + 1, v + 1), u + 1, v + 1)::Float64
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

As `from_points`, for a symmetric matrix. `Inf` is no edge. A `Matrix{Float64}` is not copied, so
do not change it while the solver lives.
"""
function from_matrix(matrix::AbstractMatrix)
    Base.require_one_based_indexing(matrix)
    nodes, out = c_count(size(matrix, 1), "nodes"), Ref(C_NULL)
    size(matrix, 2) == nodes ||
        throw(DimensionMismatch("the matrix must be square, but is $(size(matrix))"))
    for v in 1:nodes, u in 1:v-1
        there, back = c_distance(matrix[u, v], u, v), matrix[v, u]
        there == back || refuse("matrix[$v, $u]", back, "$there, as the matrix must be symmetric")
    end
    lent = convert(Matrix{Float64}, matrix)
    @checked oddcut_new_matrix(nodes::Int32, lent::Ptr{Cdouble}, out::Ref{Handle})
    return listen!(Solver(out[], nothing, nothing, Ref(lent)))
end

"An ordinary solver, with default options, in which every pair is an edge."
function to_explicit(s::Solver)
    out = Ref(C_NULL)
    @checked oddcut_to_explicit(s::Handle, out::Ref{Handle})
    return listen!(Solver(out[], nothing, nothing))
end

"Whether the solver was made by `from_points`, `from_distances` or `from_matrix`."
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
    return c_index(u, node_count(s), "u"), c_index(v, node_count(s), "v")
end

"The distance of two different nodes, on a solver that has all pairs."
function distance(s::Solver, u, v)
    (u, v), out = c_pair(s, u, v), Ref{Cdouble}()
    @checked oddcut_get_distance(s::Handle, u::Int32, v::Int32, out::Ref{Cdouble})
    return out[]
end

"The edge for a pair, to force or forbid it. If it must be added, that discards the result."
function pair_edge!(s::Solver, u, v)
    distance(s, u, v) == Inf && refuse("the distance of $u and $v", Inf, "finite for an edge")
    (u, v), out = c_pair(s, u, v), Ref{Int32}()
    @checked oddcut_get_pair_edge(s::Handle, u::Int32, v::Int32, out::Ref{Int32})
    return out[] + 1
end

"""
    match_points(points; metric = :euclidean)

The pairs of least total distance among the columns of `points`, as `(; cost, pairs, mates)`.
Throws `Oddcut.NoPerfectMatching` if their number is odd.
"""
function match_points(points::AbstractMatrix; metric = :euclidean)
    s = from_points(points; metric = metric)
    try
        solve!(s) == OPTIMAL || throw(NoPerfectMatching())
        found = mates(s)
        return (cost = objective(s), pairs = matched_pairs(found), mates = found)
    finally
        close(s)
    end
end
