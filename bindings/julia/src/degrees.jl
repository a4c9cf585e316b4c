# How many chosen edges the nodes may have, and the postman's tour.

# No node has so many edges. It is what `Inf` stands for.
const NO_LIMIT = typemax(Int32)

c_degree(x, what, may_be_inf) = may_be_inf && isequal(x, Inf) ? NO_LIMIT : c_count(x, what)

# One number for all of `items`, or a vector with one for each.
function c_each(items, given, what; may_be_inf = false, of = "nodes")
    given isa Real && return fill(c_degree(given, what, may_be_inf), length(items))
    # `1:3` would pass for a range of degrees, but mean one degree for each of three nodes.
    given isa AbstractRange && refuse(what, given, "a number or a `Vector`, and not a range")
    given isa AbstractVector || refuse(what, given, "a number or a vector")
    c_length("the $of and $what", items, given)
    return Int32[c_degree(x, Item(what, i), may_be_inf) for (i, x) in enumerate(given)]
end

"""
    set_degrees!(s, [nodes,] least; most = nothing, step = 1)

Let `nodes`, or all nodes, have `least`, `least + step`, ... up to `most` chosen edges. Each of the
three is one number for all of them, or a vector with one for each. A step is 1 or 2. For `most`,
`nothing` means exactly `least`, and `Inf` no limit. All nodes start with exactly 1.

With other degrees, a solve chooses a set of edges, which `edge_values` marks with 1. Mates, duals,
cuts, barriers and rounds are then an `OddcutError(:state)`, as are penalties and a count of pairs.
"""
function set_degrees!(s::Solver, nodes::AbstractVector, least; most = nothing, step = 1)
    count, indices = c_length("nodes", nodes), c_indices(nodes, node_count(s), "nodes")
    low, steps = c_each(nodes, least, "least"), c_each(nodes, step, "step")
    high = most === nothing ? low : c_each(nodes, most, "most"; may_be_inf = true)
    for i in 1:count
        low[i] <= high[i] && 1 <= steps[i] <= 2 && continue
        name = repr(label(s, indices[i] + 1))
        1 <= steps[i] <= 2 || refuse("the step of node $name", steps[i], "1 or 2")
        refuse("most for node $name", high[i], "at least $(low[i]), which is its least")
    end
    @checked oddcut_set_degrees(
        s::Handle, count::Int32, to_library(s.flip, indices)::Ptr{Int32},
        low::Ptr{Int32}, high::Ptr{Int32}, steps::Ptr{Int32},
    )
    return s
end

function set_degrees!(s::Solver, least; most = nothing, step = 1)
    return set_degrees!(s, 1:node_count(s), least; most = most, step = step)
end

"By node: the vectors `(; least, most, step)` that were set. No limit reads as `typemax(Int32)`."
function degrees(s::Solver)
    count = node_count(s)
    least, most, step = zeros(Int32, count), zeros(Int32, count), zeros(Int32, count)
    @checked oddcut_get_degrees(
        s::Handle, least::Ptr{Int32}, most::Ptr{Int32}, step::Ptr{Int32}, count::Int32,
    )
    return map(x -> in_user_order(s.flip, Vector{Int}(x)), (least = least, most = most, step = step))
end

"Whether some node may have another number of edges than 1."
function has_degrees(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_has_degrees(s::Handle, out::Ref{Int32})
    return out[] != 0
end

"""
Set the degrees for a shortest closed walk over all edges; then `solve!`, and call `tour`. It is an
`OddcutError(:argument)` if a cost is negative or the edges are not connected.
"""
function set_postman_degrees!(s::Solver)
    set(names) = @checked oddcut_set_postman_degrees(s::Handle, names::Ptr{Ptr{UInt8}})
    try
        set(C_NULL)
    catch e
        e isa OddcutError && e.code == :argument || rethrow()
        # Only the message needs the names, and they are slow to convert.
        set(c_names(s))
    end
    return s
end

"""
    tour(s; start = nothing)

The closed walk that takes each edge once, and each chosen edge twice, as `(; cost, nodes, edges)`.
Step `i` goes from `nodes[i]` to `nodes[i + 1]` over the edge with the number `edges[i]`. By default
it starts at an end of edge 1.
"""
function tour(s::Solver; start = nothing)
    from = Int32(-1)
    if start !== nothing
        from = to_library(s.flip, c_index(start, node_count(s), "start"))
        u, v = edges(s)
        isempty(u) || start in u || start in v ||
            refuse("start", label(s, Int(start)), "a node that has a street")
    end
    room = c_count(2 * Int64(edge_count(s)) + 1, "twice the edges + 1")
    node, walked = Vector{Int32}(undef, room), Vector{Int32}(undef, room)
    count, cost = Ref{Int32}(), Ref{Cdouble}()
    @checked oddcut_get_tour(
        s::Handle, from::Int32, node::Ptr{Int32}, walked::Ptr{Int32}, room::Int32,
        count::Ref{Int32}, cost::Ref{Cdouble},
    )
    stops = count[] == 0 && start === nothing ? 0 : count[] + 1
    nodes = to_user(s.flip, view(node, 1:stops))
    return (cost = cost[], nodes = nodes, edges = from_c(view(walked, 1:count[])))
end
