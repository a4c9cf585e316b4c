# Solvers from graph files.

"""
    read_file(path; format, columns, header, comments, metric, encoding, problem)

A `Solver` for a graph file, plain or gzipped. `reading` says how it was read, and doubts are logged
as warnings. What is left out is told from the content:

- `format`: "dimacs", "tsplib", "blossom-v", "matrix-market", "edge-list", "points" or "matrix";
- `columns`: those of a table to read, by heading or by number from 1, as "from,to,km" or a vector;
- `header`: whether a table's first row is its header;
- `comments`: whether a table's lines that start with # or % are comments;
- `metric`: the distance of points;
- `encoding`: the code page of a file that is not Unicode, such as "windows-1251";
- `problem`: with "max-weight" or "max-weight-max-cardinality", `-Inf` is no edge, and not `Inf`.
  With "assignment", rows and columns are two sides, and `row_count` tells them apart.
  With "postman", the edges are streets, and each one counts.
"""
function read_file(
    path::AbstractString; format = nothing, columns = nothing, header = nothing,
    comments = nothing, metric = nothing, encoding = nothing, problem = nothing,
)
    options = c_options(format, columns, header, comments, metric, encoding, problem)
    out = Ref(C_NULL)
    @checked oddcut_read_file_with(
        c_path(path)::Ptr{UInt8}, options::Ptr{Ptr{UInt8}}, out::Ref{Handle},
    )
    return from_file(out[])
end

"Like `read_file`, for the content of a file. Messages call it `name`."
function read_bytes(data::AbstractVector{UInt8}; format = nothing, name = "data",
    columns = nothing, header = nothing, comments = nothing, metric = nothing, encoding = nothing,
    problem = nothing,
)
    options = c_options(format, columns, header, comments, metric, encoding, problem)
    bytes, out = convert(Vector{UInt8}, data), Ref(C_NULL)
    @checked oddcut_read_bytes_with(
        c_path(name)::Ptr{UInt8}, bytes::Ptr{UInt8}, length(bytes)::Int64,
        options::Ptr{Ptr{UInt8}}, out::Ref{Handle},
    )
    return from_file(out[])
end

function yes_or_no(x, what)
    x isa Union{Bool,Nothing} || refuse(what, x, "true, false or nothing")
    return x === nothing ? nothing : x ? "yes" : "no"
end

function csv_cell(column)
    column isa Integer && return string(c_count(column, "a column"))
    column isa Union{AbstractString,Symbol} || refuse("a column", column, "a heading or a number")
    return '"' * replace(string(column), '"' => "\"\"") * '"'
end

hyphenated(x) = x isa Symbol ? replace(string(x), '_' => '-') : x

# A ccall passes strings as an array that ends with NULL.
function c_options(format, columns, header, comments, metric, encoding, problem)
    columns isa Union{AbstractString,Nothing} || (columns = join(map(csv_cell, columns), ','))
    options = String[]
    for (name, value) in (
        "format" => hyphenated(format), "columns" => columns,
        "header" => yes_or_no(header, "header"), "comments" => yes_or_no(comments, "comments"),
        "metric" => hyphenated(metric), "encoding" => hyphenated(encoding),
        "problem" => hyphenated(problem),
    )
        value === nothing && continue
        value isa AbstractString && !('\0' in value) || refuse(name, value, "a string without NUL")
        push!(options, "$name=$value")
    end
    return options
end

function from_file(handle::Handle)
    s = listen!(Solver(handle, nothing, nothing))
    s.file_nodes = node_count(s)
    warnings = fetch_text() do text, len, size
        @checked oddcut_get_read_warnings(s::Handle, text::Ptr{UInt8}, len::Int32, size::Ref{Int32})
    end
    for warning in split(warnings, '\n'; keepempty = false)
        @warn warning
    end
    return s
end

"How the solver's file was read: its shape, and which column became what. Else an empty string."
function reading(s::Solver)
    return fetch_text() do text, len, size
        @checked oddcut_get_reading(s::Handle, text::Ptr{UInt8}, len::Int32, size::Ref{Int32})
    end
end
