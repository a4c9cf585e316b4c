# Matrices as `(nodes, u, v, cost)`, with u < v, in the order of v and then u. Other kinds of
# matrix are refused, because it would be a guess whether their zeros are edges.
# In a dense matrix, `absent` is no edge.

Solver(matrix::AbstractMatrix) = Solver(edge_list(matrix)...)

function side(matrix)
    rows, columns = size(matrix)
    rows == columns || throw(DimensionMismatch("the matrix is $rows by $columns, not square"))
    return rows
end

function entry_cost(x, i, j)
    return isfinitedouble(x) ? Float64(x) : c_finite(x, "the entry at ($i, $j)")
end

function edge_list(matrix::SparseMatrixCSC, absent = Inf)
    nodes = side(matrix)
    upper, lower = triu(matrix, 1), permutedims(tril(matrix, -1))
    u, v, values = findnz(nnz(upper) > 0 ? upper : lower)
    cost = Float64[entry_cost(x, i, j) for (i, j, x) in zip(u, v, values)]
    if nnz(upper) > 0 && nnz(lower) > 0 && findnz(lower) != (u, v, values)
        i, j, _ = first(symdiff(collect(zip(u, v, values)), collect(zip(findnz(lower)...))))
        asymmetric(i, j)
    end
    return nodes, u, v, cost
end

function edge_list(matrix::StridedMatrix, absent = Inf)
    nodes, u, v, cost = side(matrix), Int[], Int[], Float64[]
    for j in 1:nodes, i in 1:j-1
        x = matrix[i, j]
        if !isequal(x, absent)
            push!(u, i)
            push!(v, j)
            push!(cost, entry_cost(x, i, j))
        end
        (x == matrix[j, i]) === true || asymmetric(i, j)
    end
    return nodes, u, v, cost
end

function edge_list(matrix::Union{Adjoint{<:Real},Transpose{<:Real}}, absent = Inf)
    return edge_list(parent(matrix), absent)
end

function edge_list(matrix::Symmetric{<:Any,<:StridedMatrix}, absent = Inf)
    return edge_list(Matrix(matrix), absent)
end

function edge_list(matrix::Symmetric{<:Any,<:SparseMatrixCSC}, absent = Inf)
    return edge_list(matrix.uplo == 'U' ? triu(parent(matrix)) : tril(parent(matrix)))
end

function edge_list(matrix::AbstractMatrix, absent = Inf)
    throw(ArgumentError("convert this $(typeof(matrix)) with `sparse` or `Matrix` first"))
end

function asymmetric(i, j)
    throw(ArgumentError("the matrix is not symmetric: ($i, $j) and ($j, $i) differ"))
end
