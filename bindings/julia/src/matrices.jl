# Matrices as `(nodes, u, v, cost)`, with u < v, in the order of v and then u. Other kinds of
# matrix are refused, because it would be a guess whether their zeros are edges.
# An entry that equals `absent` is no edge.

Solver(matrix::AbstractVecOrMat) = Solver(edge_list(matrix)...)

const AS_ROWS = "For rows of (u, v, cost), use `Oddcut.EdgeList(rows)`"
const AS_SIDES = "If its rows and columns are two sides, call `min_cost_assignment`"

function side(matrix)
    rows, columns = size(matrix)
    rows == columns && return rows
    advice = columns == 3 ? ". $AS_ROWS" : ""
    throw(DimensionMismatch("the matrix is $rows by $columns, but must be square. $AS_SIDES$advice"))
end

function entry_cost(x, i, j)
    return isfinitedouble(x) ? Float64(x) : c_finite(x, "the entry at ($i, $j)")
end

# Equal, or apart only by rounding, which whole numbers lack. For doubles it is the library's rule.
function are_mirrors(a, b)
    a isa Real && b isa Real || return false
    a == b && return true
    isfinite(a) && isfinite(b) && !(isinteger(a) && isinteger(b)) || return false
    rounding = a isa Union{Float16,Float32} ? 1e-5 : 1e-9
    return abs(Float64(a) - Float64(b)) <= rounding * min(abs(a), abs(b))
end

const Flipped = Union{Adjoint{<:Real},Transpose{<:Real}}
const Mirrored = Union{Symmetric,Hermitian{<:Real}}

is_dense(matrix) = matrix isa StridedArray
is_dense(matrix::Union{Flipped,Mirrored,SubArray}) = is_dense(parent(matrix))

# Whether it reads as zero in places where it stores nothing.
has_gaps(matrix) = parent(matrix) !== matrix && has_gaps(parent(matrix))
has_gaps(::Union{AbstractSparseArray,Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}) = true
has_gaps(::Union{UpperTriangular,LowerTriangular,UnitUpperTriangular,UnitLowerTriangular}) = true

# The entries that a sparse matrix stores, under any wrappers. For another matrix, `nothing`.
stored(matrix) = matrix isa SparseMatrixCSC ? matrix : nothing

function stored(matrix::Union{Flipped,Mirrored,SubArray})
    inner = stored(parent(matrix))
    inner === nothing && return nothing
    matrix isa Flipped && return permutedims(inner)
    matrix isa SubArray && return inner[parentindices(matrix)...]
    u, v, x = findnz(matrix.uplo == 'U' ? triu(inner) : tril(inner))
    apart = u .!= v
    return sparse([u; v[apart]], [v; u[apart]], [x; x[apart]], size(inner)...)
end

function edge_list(matrix::AbstractMatrix, absent = Inf)
    is_dense(matrix) && return dense_edges(matrix, absent)
    entries = stored(matrix)
    return entries === nothing ? refuse_kind(matrix) : sparse_edges(entries, absent)
end

function refuse_kind(matrix)
    throw(ArgumentError(
        "convert this $(typeof(matrix)) first: with `dropzeros(sparse(matrix))` if a zero is no " *
        "edge, or with `Matrix(matrix)` only if every zero is an edge that costs 0",
    ))
end

edge_list(condensed::AbstractVector, absent = Inf) = edge_list(expanded(condensed), absent)

function sparse_edges(matrix::SparseMatrixCSC, absent)
    nodes = side(matrix)
    upper, lower = triu(matrix, 1), permutedims(tril(matrix, -1))
    u, v, values = findnz(nnz(upper) > 0 ? upper : lower)
    kept = findall(!isequal(absent), values)
    cost = Float64[entry_cost(values[e], u[e], v[e]) for e in kept]
    if nnz(upper) > 0 && nnz(lower) > 0
        i, j, back = findnz(lower)
        if (i, j) != (u, v)
            asymmetric(nodes, first(symdiff(collect(zip(u, v)), collect(zip(i, j))))...)
        end
        for e in eachindex(back)
            are_mirrors(values[e], back[e]) || asymmetric(nodes, u[e], v[e])
        end
    end
    return nodes, u[kept], v[kept], cost
end

function dense_edges(matrix, absent)
    u, v, cost = Int[], Int[], Float64[]
    each_dense_edge(matrix, absent) do i, j, x
        push!(u, i)
        push!(v, j)
        push!(cost, x)
    end
    return side(matrix), u, v, cost
end

function each_dense_edge(visit, matrix, absent)
    nodes = side(matrix)
    for j in 1:nodes, i in 1:j-1
        x = matrix[i, j]
        isequal(x, absent) || visit(i, j, entry_cost(x, i, j))
        are_mirrors(x, matrix[j, i]) || asymmetric(nodes, i, j)
    end
    doubt_rows(matrix)
    absent == Inf && doubt_zeros(matrix)
    return nothing
end

# The matrix whose upper triangle, row by row, is `condensed`.
function expanded(condensed::AbstractVector)
    count = length(condensed)
    nodes = (1 + isqrt(1 + 8count)) ÷ 2
    count > 0 && nodes * (nodes - 1) ÷ 2 == count ||
        throw(DimensionMismatch("a condensed matrix has n(n - 1)/2 items, but this has $count"))
    matrix, i, j = zeros(nodes, nodes), 1, 1
    for (place, x) in enumerate(condensed)
        i, j = j < nodes ? (i, j + 1) : (i + 1, i + 2)
        matrix[i, j] = matrix[j, i] = c_double(x, Item("condensed", place))
    end
    return matrix
end

# The matrix as the library borrows it: the caller's own, where that serves.
lendable(condensed::AbstractVector) = lendable(expanded(condensed))

function lendable(matrix::AbstractMatrix)
    Base.require_one_based_indexing(matrix)
    nodes = side(matrix)
    has_gaps(matrix) && return with_gaps_filled(matrix)
    is_exact = true
    for v in 1:nodes, u in 1:v-1
        there, back = matrix[u, v], matrix[v, u]
        c_distance(there, u, v)
        are_mirrors(there, back) || asymmetric(nodes, u, v)
        is_exact &= there == back
    end
    doubt_rows(matrix)
    doubt_zeros(matrix)
    doubles = convert(Matrix{Float64}, matrix)
    # The library goes by rows, and so would take the lower triangle.
    return is_exact ? doubles : Matrix(Symmetric(doubles, :U))
end

function with_gaps_filled(matrix)
    entries = stored(matrix)
    if entries === nothing
        @warn "the zeros of this $(typeof(matrix)) were taken as no edge. For edges that cost 0, " *
              "store them in a `SparseMatrixCSC`"
        entries = sparse(Matrix(matrix))
    end
    nodes, u, v, cost = sparse_edges(entries, Inf)
    filled = fill(Inf, nodes, nodes)
    for (i, j, x) in zip(u, v, cost)
        filled[i, j] = filled[j, i] = x
    end
    return filled
end

function doubt_rows(matrix)
    size(matrix) == (3, 3) && !all(i -> isequal(matrix[i, i], matrix[1, 1]), 2:3) || return
    all(x -> iswhole(x, 0, Inf), matrix[:, 1:2]) && all(matrix[:, 1] .!= matrix[:, 2]) || return
    @warn "this was taken as a matrix of 3 nodes. $AS_ROWS"
end

function asymmetric(nodes, i, j)
    advice = nodes == 3 ? ". $AS_ROWS" : ""
    message = "the matrix is not symmetric: matrix[$i, $j] and matrix[$j, $i] differ. $AS_SIDES$advice"
    throw(ArgumentError(message))
end

# A matrix of adjacency is half zeros or more, and has no other mark for no edge.
function doubt_zeros(matrix)
    nodes = size(matrix, 1)
    costs = count(!isequal(true), matrix[i, j] == 0 for j in 1:nodes for i in 1:j-1)
    0 < 4costs <= nodes * (nodes - 1) && !any(isequal(Inf), matrix) || return
    @warn "the zeros of this matrix were taken as edges that cost 0. If they mean no edge, " *
          "write `Inf` for them, or pass `sparse(matrix)`"
end
