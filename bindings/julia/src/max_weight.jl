# Maximum weight, in one call or as a problem with a solver of its own.

c_cardinality(name) = c_constant(name, CARDINALITIES, "cardinality")

"""
    max_weight_matching(nodes, u, v, weight; cardinality = :any)
    max_weight_matching(matrix; cardinality = :any)
    max_weight_matching(rows::EdgeList; cardinality = :any)

A matching of maximum weight, as `(; weight, pairs, mates)`, where an exposed node's mate is 0. With
`cardinality = :largest`, the heaviest of the matchings with the most edges.

A matrix or an `EdgeList` is read as by `min_cost_perfect_matching`, but `-Inf` is no edge.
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
    return max_weight_matching(edge_list(matrix, -Inf)...; cardinality = cardinality)
end

function max_weight_matching(rows::EdgeList; cardinality = :any)
    return labelled(max_weight_matching(edge_list(rows, -Inf)...; cardinality = cardinality), rows)
end

"""
    MaxWeight(graph::Solver; cardinality = :any)

The problem of a heaviest matching in a copy of `graph`, with its costs read as weights. The field
`solver` is the perfect matching problem that it reduces to, for limits and the proof.
"""
struct MaxWeight
    solver::Solver

    function MaxWeight(graph::Solver; cardinality = :any)
        out = Ref(C_NULL)
        @asking oddcut_new_max_weight(
            graph::Handle, c_cardinality(cardinality)::Int32, out::Ref{Handle},
        )
        solver = listen!(Solver(out[], nothing, nothing))
        # The graph stands twice.
        has_labels(graph) && (solver.labels = repeat(labels(graph), 2))
        return new(solver)
    end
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
    @checked oddcut_get_weight_upper_bound(problem.solver::Handle, out::Ref{Cdouble})
    return out[]
end

"By node: its mate, or 0."
function mates(problem::MaxWeight)
    out = Vector{Int32}(undef, node_count(problem.solver) ÷ 2)
    @checked oddcut_get_weight_mates(problem.solver::Handle, out::Ptr{Int32}, length(out)::Int32)
    return from_c(out)
end

matched_pairs(problem::MaxWeight) = matched_pairs(mates(problem))
named_pairs(problem::MaxWeight) = pairs_by(labels(problem.solver), mates(problem))

"By node: its matched edge, or 0. This tells parallel edges apart."
function node_edges(problem::MaxWeight)
    out = Vector{Int32}(undef, node_count(problem.solver) ÷ 2)
    @checked oddcut_get_weight_node_edges(
        problem.solver::Handle, out::Ptr{Int32}, length(out)::Int32,
    )
    return from_c(out)
end
