# Graphs in which each parallel edge counts, and their nodes by the caller's names.

struct Multigraph
    solver::Solver
    # By node: its label, or its number.
    names::AbstractVector
    # By edge: its place among the caller's edges. A matrix has no such order.
    places::Union{Nothing,AbstractVector{Int}}
end

function Multigraph(nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector)
    s = Solver(nodes, u, v, cost)
    doubt_echoes(s)
    return Multigraph(s, 1:node_count(s), 1:edge_count(s))
end

function Multigraph(rows::EdgeList)
    s = Solver(rows)
    doubt_echoes(s)
    return Multigraph(s, rows.nodes, findall(!isequal(Inf), rows.cost))
end

Multigraph(matrix::AbstractVecOrMat) = unordered(unlisted(matrix, Inf))
unordered(s::Solver) = Multigraph(s, 1:node_count(s), nothing)

# A directed graph lists each two-way street twice, and a postman would walk both.
function doubt_echoes(s::Solver)
    u, v, cost = edges(s)
    forward = Set((u[e], v[e], cost[e]) for e in eachindex(u) if u[e] < v[e])
    echoes = count(e -> (v[e], u[e], cost[e]) in forward, eachindex(u))
    4echoes > length(u) || return
    @warn "$echoes of the $(length(u)) edges repeat another as (v, u), and each was taken as an " *
          "edge of its own. If the graph is directed, keep one of each two"
end

street_graph(graph) = Multigraph(graph)
street_graph(condensed::AbstractVector) = street_graph(expanded(condensed))

# Every pair is an edge here, and the diagonal holds loops.
function street_graph(matrix::AbstractMatrix)
    s = try
        Solver(matrix)
    catch e
        e isa ArgumentError && occursin("not symmetric", e.msg) || rethrow()
        cause = replace(e.msg, ". $AS_SIDES" => "")
        throw(ArgumentError("the streets are directed, but a tour may walk each both ways: $cause"))
    end
    # In a dense matrix, a zero there only fills the place.
    loops = is_dense(matrix) ? findall(!isequal(true), diag(matrix) .== 0) : stored_diagonal(matrix)
    for i in loops
        isequal(matrix[i, i], Inf) || add_edge!(s, i, i, entry_cost(matrix[i, i], i, i))
    end
    return unordered(s)
end

function stored_diagonal(matrix)
    rows, columns, _ = findnz(stored(matrix))
    return rows[rows .== columns]
end

function doubt_order(names, what, form)
    all(name -> name isa Integer, names) && return
    @warn "$what was taken in the order of `rows.nodes`, which begins with " *
          "$(repr(names[1])). To name the nodes, pass a $form"
end

# A number as it is, and a vector or a dictionary as a vector by node.
function by_names(given, names, what)
    given isa AbstractVector && doubt_order(names, what, "`Dict`")
    given isa AbstractDict || return given
    for key in setdiff(keys(given), names)
        refuse("a key of $what", key, "a node")
    end
    of(name) = c_degree(get(given, name, missing), "$what[$(repr(name))]", what == "most")
    return Int32[of(name) for name in names]
end

# The number of the node with each of the `given` names.
function node_numbers(given, names, what)
    names isa UnitRange && return Int[c_index(x, length(names), what) + 1 for x in given]
    number = Dict(name => i for (i, name) in enumerate(names))
    is_node(x) = haskey(number, x) && (x isa Bool) == (names[number[x]] isa Bool)
    return Int[is_node(x) ? number[x] : refuse(what, x, "the label of a node") for x in given]
end

# By node: whether `given` holds it. That is a collection of names, or a mask.
function node_mask(given, names, what)
    if given isa AbstractVector{Bool}
        c_length("the nodes and the mask $what", names, given)
        doubt_order(names, what, "list of them")
        return BitVector(given)
    end
    given isa Union{AbstractVector,AbstractSet,Tuple,Base.Generator} ||
        refuse(what, given, "a collection of nodes, or a vector of `Bool`")
    mask = falses(length(names))
    for node in node_numbers(given, names, "a node of $what")
        mask[node] && throw(ArgumentError(
            "$what has the node $(repr(names[node])) twice. It lists nodes; a mask must hold `Bool`",
        ))
        mask[node] = true
    end
    return mask
end
