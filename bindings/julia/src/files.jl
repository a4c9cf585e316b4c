# Solvers from graph files.

"""
    read_file(path; format = nothing)

A `Solver` for a graph file, plain or gzipped. `format` is "dimacs", "tsplib", "blossom-v",
"edge-list" or "matrix-market"; without it the content tells. What reading passes over, such as a
title, is logged as a warning. `node_name` gives the file's names.
"""
function read_file(path::AbstractString; format = nothing)
    out = Ref(C_NULL)
    @checked oddcut_read_file(c_path(path)::Ptr{UInt8}, c_path(format)::Ptr{UInt8}, out::Ref{Handle})
    return from_file(out[])
end

"Like `read_file`, for the content of a file. Messages call it `name`."
function read_bytes(data::AbstractVector{UInt8}; format = nothing, name = "data")
    bytes, out = convert(Vector{UInt8}, data), Ref(C_NULL)
    @checked oddcut_read_bytes(
        c_path(name)::Ptr{UInt8}, bytes::Ptr{UInt8}, length(bytes)::Int64,
        c_path(format)::Ptr{UInt8}, out::Ref{Handle},
    )
    return from_file(out[])
end

function from_file(handle::Handle)
    s = listen!(Solver(handle, nothing, nothing))
    warnings = fetch_text() do text, len, size
        @checked oddcut_get_read_warnings(s::Handle, text::Ptr{UInt8}, len::Int32, size::Ref{Int32})
    end
    for warning in split(warnings, '\n'; keepempty = false)
        @warn warning
    end
    return s
end

"What the solver's file calls a node: its name as typed, or its number in the file's numbering."
function node_name(s::Solver, node::Integer)
    nodes = node_count(s)
    1 <= node <= nodes || refuse("node", node, "from 1 to $nodes")
    return fetch_text() do text, len, size
        @checked oddcut_get_node_name(
            s::Handle, (node - 1)::Int32, text::Ptr{UInt8}, len::Int32, size::Ref{Int32},
        )
    end
end

function fetch_text(get)
    size = Ref{Int32}()
    get(C_NULL, 0, size)
    text = Vector{UInt8}(undef, size[])
    get(text, size[], size)
    return String(text[1:end-1])
end
