@testset "maximum weight" begin
    path = (5, [1, 2, 3], [2, 3, 4], [2, 5, 2])
    for (cardinality, weight, pairs, edges) in (
        (:any, 5, [(2, 3)], [0, 2, 2, 0, 0]),
        (:largest, 4, [(1, 2), (3, 4)], [1, 1, 3, 3, 0]),
    ), single in (false, true)
        found = max_weight_matching(path...; cardinality = cardinality)
        @test (found.weight, found.pairs) == (weight, pairs)
        matrix = sparse(path[2], path[3], path[4], 5, 5)
        @test max_weight_matching(matrix; cardinality = cardinality) == found
        dense = replace(Matrix{Float64}(matrix + matrix'), 0 => -Inf)
        @test max_weight_matching(dense; cardinality = cardinality) == found

        problem = O.MaxWeight(Solver(path...); cardinality = cardinality, single = single)
        @test O.node_count(problem.solver) == (single ? 5 : 10)
        @test_throws OddcutError O.weight(problem)
        @test solve!(problem) == O.OPTIMAL
        @test (O.weight(problem), O.upper_bound(problem)) == (weight, weight)
        @test O.error_bound(problem) == 0
        @test (O.matched_pairs(problem), O.node_edges(problem)) == (pairs, edges)
    end
    @test_throws ArgumentError max_weight_matching(path...; cardinality = :most)
    @test_throws ArgumentError max_weight_matching([0 Inf; Inf 0])
    @test_throws ArgumentError max_weight_matching([0 NaN; NaN 0])
    @test_throws ArgumentError max_weight_matching([0 1.5; 2.5 0])
    @test max_weight_matching([missing 2; 2 missing]).weight == 2
    @test max_weight_matching([0 0.3; nextfloat(0.3) 0]).weight == 0.3

    for single in (false, true), set! in (O.set_penalties!, O.set_pair_count!)
        @test thrown(() -> O.MaxWeight(set!(square(), 1); single = single)).code == :state
    end
    clash = O.set_edge_state!(O.set_edge_state!(square(), 1, :forced), 2, :forced)
    @test occursin("node 2", thrown(() -> max_weight_matching(clash)).explanation)
end

@testset "maximum weight against brute force" begin
    rng = MersenneTwister(5)
    for _ in 1:100, cardinality in O.CARDINALITIES
        n = rand(rng, 0:7)
        costs = random_costs(rng, n)
        weights, best = -costs, -by_count(costs, zeros(n))
        most = findlast(isfinite, best)
        u, v, cost = O.edges(quietly(() -> Solver(costs)))
        far = O.from_distances((u, v) -> costs[u, v] == Inf ? Inf : weights[u, v], n)
        for graph in ((n, u, v, -cost), (weights,), (sparse(u, v, -cost, n, n),), (far,))
            found = quietly(() -> max_weight_matching(graph...; cardinality = cardinality))
            chosen = Float64[weights[u, v] for (u, v) in found.pairs]
            if cardinality == :any
                @test found.weight == sum(chosen) == maximum(best) && all(chosen .> 0)
            else
                @test found.weight == sum(chosen) == best[most] && length(chosen) == most - 1
            end
        end
    end
end

@testset "one copy builds no pairs, and outlives its graph" begin
    points = rand(MersenneTwister(6), 0:999, 2, 201)
    blocks(u, v) = sum(abs, points[:, u] - points[:, v])
    twice = O.MaxWeight(O.from_distances(blocks, 201))
    solve!(twice)
    for make in (
        () -> O.from_points(points; metric = :manhattan), () -> O.from_distances(blocks, 201),
        () -> O.from_matrix(blocks.(1:201, (1:201)')),
    )
        problem = O.MaxWeight(make(); single = true)
        GC.gc()
        @test solve!(problem) == O.OPTIMAL && O.weight(problem) == O.weight(twice)
        O.verify(problem.solver)
        @test O.has_all_pairs(problem.solver) && O.edge_count(problem.solver) < 201 * 100
        for (u, v) in O.matched_pairs(problem)
            @test O.edge(problem.solver, O.node_edges(problem)[u]).cost == -blocks(u, v)
        end
    end
    @test max_weight_matching(blocks.(1:201, (1:201)')).weight == O.weight(twice)
    @test_throws KeyError max_weight_matching(O.from_distances((u, v) -> throw(KeyError(u)), 4))
end
