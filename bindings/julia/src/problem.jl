# The solver's life, and its graph.

const Handle = Ptr{Cvoid}

"""
    Solver(nodes)
    Solver(nodes, u, v, cost)
    Solver(matrix)
    Solver(rows::EdgeList)

A graph with its costs, and the last result. One task at a time may use it. The garbage collector
frees it, or `close` does at once. `copy` keeps the problem, the options, the warm state and the
result.
"""
mutable struct Solver
    handle::Handle
    progress_callback::Any
    lp_callback::Any
    running::Bool
    thrown::Union{Nothing,Some{Any}}
    # The matrix or the distance function that the library holds a pointer to.
    lent::Ref
    # The first nodes have the names of a file, which the library holds, or else these labels.
    file_nodes::Int
    labels::Vector
    flip::Flip

    function Solver(handle::Handle, progress_callback, lp_callback, lent::Ref = Ref(nothing))
        s = new(handle, progress_callback, lp_callback, false, nothing, lent, 0, [], NO_FLIP)
        return finalizer(close, s)
    end
end

function Solver(nodes::Real)
    out = Ref(C_NULL)
    @checked oddcut_new(c_count(nodes, "nodes")::Int32, out::Ref{Handle})
    return listen!(Solver(out[], nothing, nothing))
end

function Solver(nodes::Real, u::AbstractVector, v::AbstractVector, cost::AbstractVector)
    s = Solver(nodes)
    add_edges!(s, u, v, cost)
    return s
end

# Passing the solver itself to a ccall keeps its finalizer away until the call returns.
function Base.unsafe_convert(::Type{Handle}, s::Solver)
    isopen(s) || throw(OddcutError(:state, "the solver is closed"))
    return s.handle
end

Base.isopen(s::Solver) = s.handle != C_NULL

function Base.close(s::Solver)
    s.running && throw(OddcutError(:state, "a solver cannot be closed while it runs"))
    handle, s.handle = s.handle, C_NULL
    @native oddcut_free(handle::Handle)::Cvoid
end

function closing(f, s::Solver)
    try
        return f(s)
    finally
        close(s)
    end
end

function Base.copy(s::Solver)
    out = Ref(C_NULL)
    @checked oddcut_clone(s::Handle, out::Ref{Handle})
    twin = Solver(out[], s.progress_callback, s.lp_callback, s.lent)
    twin.file_nodes, twin.labels, twin.flip = s.file_nodes, s.labels, s.flip
    return twin
end

# The default would share the handle, and use it after it is freed.
Base.deepcopy_internal(s::Solver, seen::IdDict) = get!(() -> copy(s), seen, s)

function Base.show(io::IO, s::Solver)
    isopen(s) || return print(io, "Oddcut.Solver(closed)")
    s.running && return print(io, "Oddcut.Solver(running)")
    print(io, "Oddcut.Solver($(node_count(s)) nodes, $(edge_count(s)) edges, $(status(s)))")
end

"The number of nodes."
function node_count(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_node_count(s::Handle, out::Ref{Int32})
    return Int(out[])
end

"The number of edges, loops included."
function edge_count(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_edge_count(s::Handle, out::Ref{Int32})
    return Int(out[])
end

c_edge(s::Solver, edge) = c_index(edge, edge_count(s), "edge")

"Add `count` nodes, and return the range of their numbers."
function add_nodes!(s::Solver, count)
    before = node_count(s)
    @checked oddcut_add_nodes(s::Handle, c_count(count, "count")::Int32)
    return before+1:node_count(s)
end

"Add an edge with a finite cost, and return its number."
function add_edge!(s::Solver, u, v, cost)
    nodes, out = node_count(s), Ref{Int32}()
    u, v, cost = c_index(u, nodes, "u"), c_index(v, nodes, "v"), c_finite(cost, "cost")
    check_sides(s, u + 1, v + 1)
    u, v = ends(s.flip, to_library(s.flip, u), to_library(s.flip, v))
    @checked oddcut_add_edge(s::Handle, u::Int32, v::Int32, cost::Cdouble, out::Ref{Int32})
    return out[] + 1
end

"Add all the edges `u[i]`-`v[i]` or none, and return the range of their numbers."
function add_edges!(s::Solver, u::AbstractVector, v::AbstractVector, cost::AbstractVector)
    before = edge_count(s)
    count, us, vs, costs = c_edges(node_count(s), u, v, cost, "cost")
    check_sides(s, u, v)
    us, vs = ends(s.flip, to_library(s.flip, us), to_library(s.flip, vs))
    @checked oddcut_add_edges(
        s::Handle, count::Int32, us::Ptr{Int32}, vs::Ptr{Int32}, costs::Ptr{Cdouble},
    )
    return before+1:before+count
end

"The ends and the cost of an edge, as `(u, v, cost)`."
function edge(s::Solver, edge)
    u, v, cost = Ref{Int32}(), Ref{Int32}(), Ref{Cdouble}()
    @checked oddcut_get_edge(
        s::Handle, c_edge(s, edge)::Int32, u::Ref{Int32}, v::Ref{Int32}, cost::Ref{Cdouble},
    )
    a, b = ends(s.flip, outward(s.flip, u[] + 1), outward(s.flip, v[] + 1))
    return (u = a, v = b, cost = cost[])
end

"The ends and the costs of all edges, as the vectors `(; u, v, cost)`."
function edges(s::Solver)
    count = edge_count(s)
    u, v, cost = zeros(Int32, count), zeros(Int32, count), zeros(count)
    @checked oddcut_get_edges(
        s::Handle, u::Ptr{Int32}, v::Ptr{Int32}, cost::Ptr{Cdouble}, count::Int32,
    )
    a, b = ends(s.flip, to_user(s.flip, u), to_user(s.flip, v))
    return (u = a, v = b, cost = cost)
end

"Give an edge another finite cost."
function set_cost!(s::Solver, edge, cost)
    @checked oddcut_set_cost(s::Handle, c_edge(s, edge)::Int32, c_finite(cost, "cost")::Cdouble)
    return s
end

"""
    set_costs!(s, [edges,] cost)

Give new costs to `edges`, or to all edges.
"""
function set_costs!(s::Solver, edges::AbstractVector, cost::AbstractVector)
    count = c_length("edges and cost", edges, cost)
    indices, costs = c_indices(edges, edge_count(s), "edges"), c_finites(cost, "cost")
    @checked oddcut_set_costs(s::Handle, count::Int32, indices::Ptr{Int32}, costs::Ptr{Cdouble})
    return s
end

set_costs!(s::Solver, cost::AbstractVector) = set_costs!(s, 1:edge_count(s), cost)

"Make an edge `:forced`, `:forbidden` or `:free`."
function set_edge_state!(s::Solver, edge, state)
    code = c_constant(state, EDGE_STATES, "state")
    @checked oddcut_set_edge_state(s::Handle, c_edge(s, edge)::Int32, code::Int32)
    return s
end

"The state that an edge was last given."
function edge_state(s::Solver, edge)
    out = Ref{Int32}()
    @checked oddcut_get_edge_state(s::Handle, c_edge(s, edge)::Int32, out::Ref{Int32})
    return EDGE_STATES[out[]+1]
end
