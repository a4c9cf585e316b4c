# Maximum weight, in one call or as a problem with a solver of its own.

c_cardinality(name) = c_constant(name, CARDINALITIES, "cardinality")

"""
    max_weight_matching(nodes, u, v, weight; cardinality = :any)
    max_weight_matching(matrix; cardinality = :any)
    max_weight_matching(rows::EdgeList; cardinality = :any)
    max_weight_matching(graph::Solver; cardinality = :any)

A matching of maximum weight, as `(; weight, pairs, mates)`, where an exposed node's mate is 0. With
`cardinality = :largest`, the heaviest of the matchings with the most edges.

A matrix or an `EdgeList` is read as by `min_cost_perfect_matching`, but `-Inf` is no edge. A
`Solver` may hold points or a distance function, and its result has `named_pairs` too. No pairs are
built for these, or for a dense matrix.
"""
function max_weight_matching(
    nodes::Real, u::AbstractVector, v::AbstractVector, weight::AbstractVector; cardinality = :any,
)
    n = c_count(nodes, "nodes")
    count, us, vs, weights = c_edges(n, u, v, weight, "weight")
    mate, total = Vector{Int32}(undef, n), Ref{Cdouble}()
    @checked oddcut_max_weight_matching(
        n::Int32, count::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, weights::Ptr{Cdouble},
        c_cardinality(cardinality)::Int32, mate::Ptr{Int32}, n::Int32, total::Ref{Cdouble},
    )
    mates = from_c(mate)
    return (weight = total[], pairs = matched_pairs(mates), mates = mates)
end

function max_weight_matching(matrix::AbstractVecOrMat; cardinality = :any)
    if matrix isa AbstractMatrix && !is_dense(matrix)
        return max_weight_matching(edge_list(matrix, -Inf)...; cardinality = cardinality)
    end
    return closing(graph -> heaviest(graph, cardinality), unlisted(matrix, -Inf))
end

function max_weight_matching(rows::EdgeList; cardinality = :any)
    return labelled(max_weight_matching(edge_list(rows, -Inf)...; cardinality = cardinality), rows)
end

function max_weight_matching(graph::Solver; cardinality = :any)
    return named(heaviest(graph, cardinality), graph)
end

function heaviest(graph::Solver, cardinality)
    problem = MaxWeight(graph; cardinality = cardinality, single = true)
    return closing(problem.solver) do s
        # Only forced edges that meet can cause that.
        solve!(s) == INFEASIBLE && throw(NoPerfectMatching(explanation(s)))
        found = mates(problem)
        (weight = weight(problem), pairs = matched_pairs(found), mates = found)
    end
end

"""
    MaxWeight(graph::Solver; cardinality = :any, single = false)

The problem of a heaviest matching in a copy of `graph`, with its costs read as weights. The field
`solver` is the problem of least cost that it reduces to, for limits and the proof.

That is a perfect matching on two copies of the graph. With `single = true` it is one copy, with
negated weights and penalties, which takes less time and memory, and builds no pairs of points, a
matrix or a distance function.
"""
struct MaxWeight
    solver::Solver
    single::Bool

    function MaxWeight(graph::Solver; cardinality = :any, single::Bool = false)
        code, out = c_cardinality(cardinality), Ref(C_NULL)
        if single
            @asking oddcut_new_max_weight_single(graph::Handle, code::Int32, out::Ref{Handle})
        else
            @asking oddcut_new_max_weight(graph::Handle, code::Int32, out::Ref{Handle})
        end
        # One copy goes on reading the graph's matrix or distance function.
        solver = listen!(Solver(out[], nothing, nothing, single ? graph.lent : Ref(nothing)))
        problem = new(solver, single)
        # A node and its twin are neighbours in the numbering.
        has_labels(graph) && (solver.labels = repeat(labels(graph); inner = copies(problem)))
        solver.flip = Flip(copies(problem) * graph.flip.rows, copies(problem) * graph.flip.columns)
        return problem
    end
end

copies(problem::MaxWeight) = problem.single ? 1 : 2
by_node(problem::MaxWeight) = Vector{Int32}(undef, node_count(problem.solver) ÷ copies(problem))

function graph_flip(problem::MaxWeight)
    flip = problem.solver.flip
    return Flip(flip.rows ÷ copies(problem), flip.columns ÷ copies(problem))
end

solve!(problem::MaxWeight) = solve!(problem.solver)

"The exact sum of the matched edges' weights, rounded once."
function weight(problem::MaxWeight)
    out = Ref{Cdouble}()
    @checked oddcut_get_weight(problem.solver::Handle, out::Ref{Cdouble})
    return out[]
end

"How far the weight can lie below the optimum: 0, unless the weights span too wide a range."
function error_bound(problem::MaxWeight)
    out = Ref{Cdouble}()
    @checked oddcut_get_weight_error_bound(problem.solver::Handle, out::Ref{Cdouble})
    return out[]
end

"A weight that the optimum does not exceed. It is known after a stop too."
function upper_bound(problem::MaxWeight)
    out = Ref{Cdouble}()
    @asking oddcut_get_weight_upper_bound(problem.solver::Handle, out::Ref{Cdouble})
    return out[]
end

"By node: its mate, or 0."
function mates(problem::MaxWeight)
    out = by_node(problem)
    @checked oddcut_get_weight_mates(problem.solver::Handle, out::Ptr{Int32}, length(out)::Int32)
    flip = graph_flip(problem)
    return in_user_order(flip, to_user(flip, out))
end

matched_pairs(problem::MaxWeight) = matched_pairs(mates(problem))

function named_pairs(problem::MaxWeight)
    has_labels(problem.solver) || return matched_pairs(problem)
    return pairs_by(labels(problem.solver)[1:copies(problem):end], mates(problem))
end

"""
By node: its matched edge, or 0. This tells parallel edges apart. With `single = true` on all pairs,
these are the edges of the field `solver`.
"""
function node_edges(problem::MaxWeight)
    out = by_node(problem)
    @checked oddcut_get_weight_node_edges(
        problem.solver::Handle, out::Ptr{Int32}, length(out)::Int32,
    )
    return in_user_order(graph_flip(problem), from_c(out))
end
