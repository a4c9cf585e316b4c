# Assignments: problems whose nodes are the rows and the columns of a matrix.

"""
    min_cost_assignment(matrix)

Give a partner to each row, or to each column if those are fewer, at the least cost. Returns
`(; cost, pairs, columns)`, where each pair is `(row, column)`, and `columns[i]` is the column of row
`i`, or 0 if it is left out. Throws `Oddcut.NoPerfectMatching` if there is no assignment.

`Inf` is no edge, and nor is what a sparse matrix does not store. A zero is an edge that costs 0.
"""
function min_cost_assignment(matrix::AbstractMatrix)
    has_gaps(matrix) && return closing(cheapest_assignment!, from_assignment(matrix))
    lent, flip = by_rows(matrix)
    (width, height), total, status = c_shape(lent), Ref{Cdouble}(), Ref{Int32}()
    found = Vector{Int32}(undef, height)
    naming_entries(matrix) do
        @checked oddcut_min_cost_assignment(
            height::Int32, width::Int32, lent::Ptr{Cdouble}, found::Ptr{Int32}, height::Int32,
            total::Ref{Cdouble}, status::Ref{Int32},
        )
    end
    # The single call keeps no proof, so the cause takes a second solve.
    Status(status[]) == OPTIMAL || return closing(cheapest_assignment!, from_assignment(matrix))
    partners = from_c(found)
    return assignment(total[], flip == NO_FLIP ? partners : inverse(partners, flip.rows))
end

function cheapest_assignment!(s::Solver)
    solve!(s) == INFEASIBLE && throw(NoPerfectMatching(explanation(s)))
    rows = row_count(s)
    return assignment(objective(s), Int[max(mate - rows, 0) for mate in mates(s)[1:rows]])
end

function assignment(cost, columns)
    pairs = Tuple{Int,Int}[(i, j) for (i, j) in enumerate(columns) if j != 0]
    return (cost = cost, pairs = pairs, columns = columns)
end

function inverse(partners, count)
    back = zeros(Int, count)
    for (place, partner) in enumerate(partners)
        partner == 0 || (back[partner] = place)
    end
    return back
end

"""
    from_assignment(matrix)

A `Solver` for a matrix as `min_cost_assignment` reads it. Row `i` is node `i`, and column `j` is node
`size(matrix, 1) + j`. The nodes of the larger side have the penalty 0. `named_pairs` gives
`(row, column)`.

With a dense matrix the solver has all pairs. A `Matrix{Float64}`, a view of whole columns of one, or
the transpose of either is borrowed, so do not change it while the solver lives. With a sparse
matrix, the stored entries other than `Inf` are the edges, column after column.
"""
function from_assignment(matrix::AbstractMatrix)
    has_gaps(matrix) && return from_sparse_assignment(size(matrix)..., allowed_entries(matrix)...)
    (lent, flip), out = by_rows(matrix), Ref(C_NULL)
    width, height = c_shape(lent)
    naming_entries(matrix) do
        @checked oddcut_new_assignment(
            height::Int32, width::Int32, lent::Ptr{Cdouble}, out::Ref{Handle},
        )
    end
    s = Solver(out[], nothing, nothing, Ref(lent))
    s.flip = flip
    return with_sides(s, size(matrix)...)
end

"""
    from_sparse_assignment(rows, columns, row, column, cost)

As `from_assignment`, where only these entries are allowed. Entry `e` lies in `row[e]` and
`column[e]`, and becomes edge `e`. Costs can be set, and edges between the sides can be added.
"""
function from_sparse_assignment(
    rows::Real, columns::Real, row::AbstractVector, column::AbstractVector, cost::AbstractVector,
)
    height, width, out = c_count(rows, "rows"), c_count(columns, "columns"), Ref(C_NULL)
    count = c_length("row, column and cost", row, column, cost)
    is, js = c_indices(row, height, "row"), c_indices(column, width, "column")
    costs = c_finites(cost, "cost")
    @checked oddcut_new_sparse_assignment(
        height::Int32, width::Int32, count::Int32, is::Ptr{Int32}, js::Ptr{Int32},
        costs::Ptr{Cdouble}, out::Ref{Handle},
    )
    return with_sides(Solver(out[], nothing, nothing), Int(height), Int(width))
end

function with_sides(s::Solver, rows, columns)
    s.labels = [1:rows; 1:columns]
    return listen!(s)
end

"The number of rows of an assignment, or `nothing` for any other solver."
function row_count(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_row_count(s::Handle, out::Ref{Int32})
    out[] < 0 && return nothing
    return s.flip == NO_FLIP ? Int(out[]) : s.flip.rows
end

# The library would refuse such an edge too, but in its own numbers.
function check_sides(s::Solver, us, vs)
    rows = row_count(s)
    rows === nothing && return
    for (u, v) in zip(us, vs)
        (u <= rows) == (v <= rows) || continue
        throw(ArgumentError(
            "the nodes $u and $v are both $(u <= rows ? "rows" : "columns"), but an edge must " *
            "join a row to a column, where column j is node $rows + j",
        ))
    end
end

is_packed(matrix) = matrix isa StridedMatrix{Float64} && strides(matrix) == (1, size(matrix, 1))

# Doubles whose columns are the library's rows: the caller's own, where that serves.
function by_rows(matrix)
    Base.require_one_based_indexing(matrix)
    matrix isa Flipped && is_packed(parent(matrix)) && return parent(matrix), NO_FLIP
    return is_packed(matrix) ? matrix : checked_copy(matrix), Flip(size(matrix)...)
end

c_shape(lent) = map(count -> c_count(count, "a side of the matrix"), size(lent))

function checked_copy(matrix)
    return Float64[entry_or_gap(matrix[i, j], i, j) for i in axes(matrix, 1), j in axes(matrix, 2)]
end

function entry_or_gap(x, i, j)
    isdouble(x) && x > -Inf && return Float64(x)
    refuse("the entry in row $i and column $j", x, "a finite number that a Float64 holds, or Inf")
end

# Only a refused matrix is read again, to name the entry as the caller would.
function naming_entries(call, matrix)
    try
        return call()
    catch e
        e isa OddcutError && e.code == :argument || rethrow()
        place = findfirst(x -> !(x > -Inf), matrix)
        place === nothing && rethrow()
        entry_or_gap(matrix[place], Tuple(place)...)
    end
end

function allowed_entries(matrix)
    entries = stored(matrix)
    entries === nothing && refuse_kind(matrix)
    row, column, values = findnz(entries)
    cost = Float64[entry_or_gap(x, i, j) for (i, j, x) in zip(row, column, values)]
    kept = findall(isfinite, cost)
    return row[kept], column[kept], cost[kept]
end
