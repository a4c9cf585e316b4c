"""
Minimum-cost perfect matching in general graphs, by the oddcut library.

`min_cost_perfect_matching` solves the simple case, `min_cost_matching` lets nodes stay unmatched,
`min_cost_assignment` pairs the rows of a matrix with its columns, `b_matching`, `t_join` and
`postman_tour` choose edges under other degrees, and `Oddcut.Solver` offers the rest.
Nodes, edges and cuts count from 1, and 0 means none.
"""
module Oddcut

using Libdl: Libdl
using LinearAlgebra: Adjoint, Hermitian, Symmetric, Transpose, diag, issymmetric, tril, triu
using LinearAlgebra: Bidiagonal, Diagonal, SymTridiagonal, Tridiagonal
using LinearAlgebra: LowerTriangular, UnitLowerTriangular, UnitUpperTriangular, UpperTriangular
using SparseArrays: AbstractSparseArray, SparseMatrixCSC, findnz, nnz, sparse

export match_points, max_weight_matching, min_cost_matching, min_cost_perfect_matching
export min_cost_assignment
export b_matching, postman_tour, t_join

include("library.jl")
include("constants.jl")
include("convert.jl")
include("flip.jl")
include("problem.jl")
include("matrices.jl")
include("edge_list.jl")
include("all_pairs.jl")
include("unmatched.jl")
include("degrees.jl")
include("options.jl")
include("callbacks.jl")
include("solve.jl")
include("results.jl")
include("names.jl")
include("matching.jl")
include("assignment.jl")
include("max_weight.jl")
include("multigraphs.jl")
include("subgraphs.jl")
include("separation.jl")
include("files.jl")

__init__() = load_library()

end
