# A graph as rows of (u, v, cost).

"""
    EdgeList(rows)

Says that `rows` are edges `(u, v, cost)`, for `Solver` and the functions that match in one call.
They may be tuples or the rows of a matrix. In named tuples, a field called `cost`, `weight`,
`distance`, `length` or `km` is the cost in any place.

The nodes are the labels that occur: node `i` is `nodes[i]`.
"""
struct EdgeList
    nodes::Vector
    u::Vector{Int}
    v::Vector{Int}
    cost::Vector{Float64}
end

EdgeList(rows::AbstractMatrix) = EdgeList(eachrow(rows))

function EdgeList(rows)
    ends, cost = [], Float64[]
    for (i, row) in enumerate(rows)
        applicable(length, row) && length(row) == 3 || refuse("row $i", row, "(u, v, cost)")
        u, v, x = cost_last(row)
        push!(ends, node_label(u, i), node_label(v, i))
        push!(cost, c_double(x, Item("the cost in rows", i)))
    end
    nodes = map(identity, unique(ends))
    # So the nodes 1 to n keep their numbers.
    eltype(nodes) <: Integer && sort!(nodes)
    number = Dict(node => i for (i, node) in enumerate(nodes))
    numbers = Int[number[node] for node in ends]
    return doubt_directions(EdgeList(nodes, numbers[1:2:end], numbers[2:2:end], cost))
end

cost_last(row) = row

function cost_last(row::NamedTuple)
    is_cost(name) = occursin(r"^(cost|weight|dist(ance)?|length|km)$"i, string(name))
    places = findall(is_cost, collect(keys(row)))
    return length(places) == 1 ? [row[i] for i in [setdiff(1:3, places); places]] : row
end

function node_label(x, row)
    x isa Union{AbstractFloat,Missing,Nothing} || return x
    # A matrix of floats holds its nodes as floats too.
    iswhole(x, -2^53, 2^53) && return Int(x)
    refuse("a node in row $row", x, "a name or a whole number: the columns are (u, v, cost)")
end

function doubt_directions(rows::EdgeList)
    seen = Dict{Tuple{Int,Int},Float64}()
    for (u, v, x) in zip(rows.u, rows.v, rows.cost)
        back = get(seen, (v, u), x)
        if u != v && !are_mirrors(x, back)
            a, b = repr(rows.nodes[u]), repr(rows.nodes[v])
            @warn "($b, $a) costs $back but ($a, $b) costs $x. Both were taken as edges between " *
                  "the same two nodes; if the columns are two sides, give the sides different labels"
            break
        end
        seen[(u, v)] = x
    end
    return rows
end

function edge_list(rows::EdgeList, absent = Inf)
    kept = findall(!isequal(absent), rows.cost)
    for i in kept
        c_finite(rows.cost[i], Item("the cost in rows", i))
    end
    return length(rows.nodes), rows.u[kept], rows.v[kept], rows.cost[kept]
end

function Solver(rows::EdgeList)
    s = Solver(edge_list(rows)...)
    s.labels = rows.nodes
    return s
end

# The result of one call, with its pairs by their labels.
function labelled(result, rows::EdgeList)
    pairs = pairs_by(rows.nodes, result.mates)
    return merge(result, (pairs = pairs, named_pairs = pairs, nodes = rows.nodes))
end
