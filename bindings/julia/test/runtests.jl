using LinearAlgebra, Random, SparseArrays, Test
using Oddcut
using Oddcut: OddcutError, Solver, objective, solve!

const O = Oddcut

square() = Solver(4, [1, 2, 3, 4], [2, 3, 4, 1], [1, 3, 2.5, 3])

# Two cheap triangles and a dear bridge: the first round costs 3, and the optimum 12.
const TRIANGLES = ([1, 2, 3, 4, 5, 6, 3], [2, 3, 1, 5, 6, 4, 4], [1, 1, 1, 1, 1, 1, 10])
triangles() = Solver(6, TRIANGLES...)

function thrown(f)
    try
        f()
    catch e
        return e
    end
    error("nothing was thrown")
end

# The least cost of a perfect matching, by trying every one.
function by_search(cost, nodes)
    isempty(nodes) && return 0.0
    u, rest = nodes[1], nodes[2:end]
    return minimum(cost(u, v) + by_search(cost, setdiff(rest, v)) for v in rest)
end

@testset "Oddcut" begin
    include("solver.jl")
    include("all_pairs.jl")
    include("input.jl")
    include("matrices.jl")
    include("names.jl")
    include("files.jl")
    include("max_weight.jl")
    include("callbacks.jl")
end
