# B-matchings, T-joins and postman tours, in one call.

const AnyGraph = Union{AbstractVecOrMat,EdgeList}

"""
    b_matching(nodes, u, v, cost, least, most = nothing)
    b_matching(matrix, least, most = nothing)
    b_matching(rows::EdgeList, least, most = nothing)

A set of edges of least cost in which each node has from `least` to `most` of them, as
`(; cost, edges, edge_numbers)`. Throws `Oddcut.NoPerfectMatching` if there is none.

Each bound is one number, a vector by node, or a `Dict` with every node. For `most`, `nothing` means
exactly `least`, and `Inf` no limit. An edge is chosen at most once, and a loop never.

`edges` holds `(u, v)`, by labels for an `EdgeList`. `edge_numbers` has their places in `u` and `v`
or among the rows, which tells parallel edges apart; for a matrix it is `nothing`. A matrix or an
`EdgeList` is read as by `min_cost_perfect_matching`.
"""
function b_matching(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector, least, most = nothing,
)
    return cheapest_within(Multigraph(nodes, u, v, cost), least, most)
end

b_matching(graph::AnyGraph, least, most = nothing) = cheapest_within(Multigraph(graph), least, most)

function cheapest_within(graph::Multigraph, least, most)
    return closing(graph.solver) do s
        low, high = by_names(least, graph.names, "least"), by_names(most, graph.names, "most")
        set_degrees!(s, low; most = high)
        cheapest_edges!(graph)
    end
end

"""
    t_join(nodes, u, v, cost, odd; boundary = ())
    t_join(matrix, odd; boundary)
    t_join(rows::EdgeList, odd; boundary)

A set of edges of least cost in which the nodes in `odd` have an odd number, and the others an even
one. A node in `boundary` may have any number, even if it is in `odd`. Each of the two is a
collection of nodes, or a vector of `Bool` by node. Costs may be negative. The graph, the result and
the exception are those of `b_matching`.
"""
function t_join(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector, odd; boundary = (),
)
    return cheapest_join(Multigraph(nodes, u, v, cost), odd, boundary)
end

t_join(graph::AnyGraph, odd; boundary = ()) = cheapest_join(Multigraph(graph), odd, boundary)

function cheapest_join(graph::Multigraph, odd, boundary)
    return closing(graph.solver) do s
        is_odd = node_mask(odd, graph.names, "odd")
        is_free = node_mask(boundary, graph.names, "boundary")
        set_degrees!(s, Int32.(is_odd .& .!is_free); most = Inf, step = 2 .- is_free)
        doubt_negative_loops(graph)
        cheapest_edges!(graph)
    end
end

# Such a loop keeps every parity, so the caller may expect it in the join.
function doubt_negative_loops(graph::Multigraph)
    u, v, cost = edges(graph.solver)
    e = findfirst((u .== v) .& (cost .< 0))
    e === nothing && return
    @warn "the loop at $(repr(graph.names[u[e]])) costs $(cost[e]), but was left out: a loop is " *
          "never chosen"
end

function cheapest_edges!(graph::Multigraph)
    s, names = graph.solver, graph.names
    solve!(s) == INFEASIBLE && throw(NoPerfectMatching(explanation(s)))
    chosen, (u, v) = findall(==(1), edge_values(s)), edges(s)
    found = [(names[u[e]], names[v[e]]) for e in chosen]
    # The pairs of a dense matrix are numbered as the solve came to need them.
    graph.places === nothing && sort!(map!(pair -> minmax(pair...), found, found))
    return (cost = objective(s), edges = found, edge_numbers = places_of(graph, chosen))
end

places_of(graph::Multigraph, numbers) = graph.places === nothing ? nothing : graph.places[numbers]

"""
    postman_tour(nodes, u, v, cost; start = nothing)
    postman_tour(matrix; start)
    postman_tour(rows::EdgeList; start)

A shortest closed walk that takes every edge, loops and parallel edges too, at least once, as
`(; cost, nodes, edges, edge_numbers)`. It starts and ends at `start`, or else at an end of the first
edge. `edges` has each step as `(from, to)`, and `edge_numbers` is as for `b_matching`.

The diagonal of a matrix holds loops, except the zeros of a dense one. A matrix that is not symmetric
stands for directed streets, and is an `ArgumentError`. A negative cost, or edges that are not
connected, are an `OddcutError(:argument)`. A node with no edge is no fault.
"""
function postman_tour(
    nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector; start = nothing,
)
    return shortest_tour(Multigraph(nodes, u, v, cost), start)
end

postman_tour(graph::AnyGraph; start = nothing) = shortest_tour(street_graph(graph), start)

function shortest_tour(graph::Multigraph, start)
    return closing(graph.solver) do s
        from = start === nothing ? nothing : only(node_numbers([start], graph.names, "start"))
        solve!(set_postman_degrees!(s))
        walk = tour(s; start = from)
        nodes = graph.names[walk.nodes]
        steps = collect(zip(nodes[1:end-1], nodes[2:end]))
        (cost = walk.cost, nodes = nodes, edges = steps, edge_numbers = places_of(graph, walk.edges))
    end
end
