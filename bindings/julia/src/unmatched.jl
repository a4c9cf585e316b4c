# The rules that let nodes stay unmatched: penalties, and a count of pairs.

function c_penalty(x, what)
    isdouble(x) && !(x isa Bool) && x > -Inf && return Float64(x)
    refuse(what, x, "a finite number that a Float64 holds, or Inf")
end

c_penalties(nodes, penalty::Real) = fill(c_penalty(penalty, "penalty"), length(nodes))
c_penalties(nodes, penalty) = refuse("penalty", penalty, "a number, or a vector by node")

function c_penalties(nodes, penalty::AbstractVector)
    c_length("the nodes and penalty", nodes, penalty)
    return Float64[c_penalty(x, Item("penalty", i)) for (i, x) in enumerate(penalty)]
end

# The penalty of one call on `rows`, with a dictionary by label turned into a vector by node.
in_node_order(penalty, ::EdgeList) = penalty

function in_node_order(penalty::AbstractVector, rows::EdgeList)
    doubt_order(rows.nodes, "penalty", "`Dict`")
    return penalty
end

function in_node_order(penalty::AbstractDict, rows::EdgeList)
    for key in setdiff(keys(penalty), rows.nodes)
        refuse("a key of penalty", key, "the label of a node")
    end
    of(node) = c_penalty(get(penalty, node, missing), "the penalty of $(repr(node))")
    return Float64[of(node) for node in rows.nodes]
end

"""
    set_penalties!(s, [nodes,] penalty)

Let `nodes`, or all nodes, stay unmatched at a cost. `penalty` is one number for all of them, or a
vector with one for each. `Inf`, the default, means that the node must be matched.
"""
function set_penalties!(s::Solver, nodes::AbstractVector, penalty)
    indices, values = c_indices(nodes, node_count(s), "nodes"), c_penalties(nodes, penalty)
    count, indices = c_length("nodes", nodes), to_library(s.flip, indices)
    @checked oddcut_set_penalties(
        s::Handle, count::Int32, indices::Ptr{Int32}, values::Ptr{Cdouble},
    )
    return s
end

set_penalties!(s::Solver, penalty) = set_penalties!(s, 1:node_count(s), penalty)

"By node: the cost of leaving it unmatched, or `Inf` if it must be matched."
function penalties(s::Solver)
    out = Vector{Cdouble}(undef, node_count(s))
    @checked oddcut_get_penalties(s::Handle, out::Ptr{Cdouble}, length(out)::Int32)
    return in_user_order(s.flip, out)
end

function c_pair_count(pairs)
    pairs === nothing && return PAIRS_ANY
    pairs === :most && return PAIRS_MOST
    iswhole(pairs, 0, typemax(Int32)) && return Int32(pairs)
    refuse("pairs", pairs, "a whole number in 0:$(typemax(Int32)), :most or nothing")
end

"""
    set_pair_count!(s, pairs)

Ask for exactly so many `pairs`, for `:most`, or with `nothing` for any number. It sets no penalty:
the count is among the matchings that the penalties allow.
"""
function set_pair_count!(s::Solver, pairs)
    @checked oddcut_set_pair_count(s::Handle, c_pair_count(pairs)::Int32)
    return s
end

"The count of pairs that was set: a number, `:most` or `nothing`."
function pair_count(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_pair_count(s::Handle, out::Ref{Int32})
    return out[] == PAIRS_ANY ? nothing : out[] == PAIRS_MOST ? :most : Int(out[])
end
