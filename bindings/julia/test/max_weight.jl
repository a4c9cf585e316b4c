@testset "maximum weight" begin
    path = (5, [1, 2, 3], [2, 3, 4], [2, 5, 2])
    for (cardinality, weight, pairs, edges) in (
        (:any, 5, [(2, 3)], [0, 2, 2, 0, 0]),
        (:largest, 4, [(1, 2), (3, 4)], [1, 1, 3, 3, 0]),
    )
        found = max_weight_matching(path...; cardinality = cardinality)
        @test (found.weight, found.pairs) == (weight, pairs)
        matrix = sparse(path[2], path[3], path[4], 5, 5)
        @test max_weight_matching(matrix; cardinality = cardinality) == found
        dense = replace(Matrix{Float64}(matrix + matrix'), 0 => -Inf)
        @test max_weight_matching(dense; cardinality = cardinality) == found

        problem = O.MaxWeight(Solver(path...); cardinality = cardinality)
        @test_throws OddcutError O.weight(problem)
        @test solve!(problem) == O.OPTIMAL
        @test (O.weight(problem), O.upper_bound(problem)) == (weight, weight)
        @test O.error_bound(problem) == 0
        @test (O.matched_pairs(problem), O.node_edges(problem)) == (pairs, edges)
    end
    @test_throws ArgumentError max_weight_matching(path...; cardinality = :most)
    @test_throws ArgumentError max_weight_matching([0 Inf; Inf 0])
end
