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

# The same where nodes may stay out: item k + 1 is the least cost with k pairs, or Inf.
function by_count(costs, penalty, nodes = collect(eachindex(penalty)))
    best = fill(Inf, length(penalty) ÷ 2 + 1)
    isempty(nodes) && return setindex!(best, 0, 1)
    u, rest = nodes[1], nodes[2:end]
    best .= penalty[u] .+ by_count(costs, penalty, rest)
    for v in filter(v -> costs[u, v] < Inf, rest)
        paired = costs[u, v] .+ by_count(costs, penalty, filter(!=(v), rest))
        best[2:end] .= min.(best[2:end], paired[1:end-1])
    end
    return best
end

# Small costs with ties, negative values and gaps.
function random_costs(rng, n)
    upper = Float64[rand(rng) < 0.6 ? rand(rng, -4:4) : Inf for _ in 1:n, _ in 1:n]
    return Matrix(Symmetric(upper))
end

# Random matrices are sometimes open to doubt.
quietly(f) = Base.CoreLogging.with_logger(f, Base.CoreLogging.NullLogger())

@testset "Oddcut" begin
    include("solver.jl")
    include("all_pairs.jl")
    include("assignment.jl")
    include("input.jl")
    include("matrices.jl")
    include("names.jl")
    include("files.jl")
    include("unmatched.jl")
    include("degrees.jl")
    include("max_weight.jl")
    include("callbacks.jl")
end
