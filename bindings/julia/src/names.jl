# The user's names for the nodes, in pairs and in explanations.

function fetch_text(get)
    size = Ref{Int32}()
    get(C_NULL, 0, size)
    text = Vector{UInt8}(undef, size[])
    get(text, size[], size)
    return String(text[1:end-1])
end

function name_in_file(s::Solver, node)
    return fetch_text() do text, len, size
        @checked oddcut_get_node_name(
            s::Handle, (node - 1)::Int32, text::Ptr{UInt8}, len::Int32, size::Ref{Int32},
        )
    end
end

function label(s::Solver, node)
    node <= s.file_nodes && return name_in_file(s, node)
    return node <= length(s.labels) ? s.labels[node] : node
end

has_labels(s::Solver) = s.file_nodes > 0 || !isempty(s.labels)
labels(s::Solver) = [label(s, node) for node in 1:node_count(s)]
pairs_by(names, mates) = [(names[u], names[v]) for (u, v) in matched_pairs(mates)]

"""
What the solver's file or `EdgeList` calls a node, or the number of its row or column, or else its
number in C, which is from 0.
"""
function node_name(s::Solver, node::Integer)
    nodes = node_count(s)
    1 <= node <= nodes || refuse("node", node, "from 1 to $nodes")
    return node <= length(s.labels) ? string(s.labels[node]) : name_in_file(s, node)
end

"""
The matched pairs by the names of a file or an `EdgeList`, or as `(row, column)`; else the same as
`matched_pairs`.
"""
named_pairs(s::Solver) = pairs_by(labels(s), mates(s))

# The result of one call, with the names of the solver that held its graph.
named(result, s::Solver) = merge(result, (named_pairs = pairs_by(labels(s), result.mates),))

# For the library's messages. It holds the names of a file itself.
function c_names(s::Solver)
    return s.file_nodes == node_count(s) ? C_NULL : repr.(in_library_order(s.flip, labels(s)))
end

"When `INFEASIBLE`: why, in words that name the nodes at fault."
function explanation(s::Solver)
    names = c_names(s)
    words = fetch_text() do text, len, size
        @asking oddcut_get_explanation(
            s::Handle, names::Ptr{Ptr{UInt8}}, text::Ptr{UInt8}, len::Int32, size::Ref{Int32},
        )
    end
    return in_user_words(s.flip, words)
end
