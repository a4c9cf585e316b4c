@testset "rows of edges" begin
    tuples = [(4, 3, 2.5), (3, 2, 1), (2, 1, 2), (1, 4, Inf)]
    named = [(km = x, from = u, to = v) for (u, v, x) in tuples]
    for rows in (tuples, named, [4 3 2.5; 3 2 1; 2 1 2])
        found = @test_logs min_cost_perfect_matching(O.EdgeList(rows))
        @test (found.cost, found.pairs, found.mates) == (4.5, [(1, 2), (3, 4)], [2, 1, 4, 3])
    end
    @test min_cost_perfect_matching(O.EdgeList([])).pairs == []
    @test_logs (:warn, r"costs 4.0 but") O.EdgeList([(:a, :b, 4), (:b, :a, 3)])
    for row in ((1, 2), (2.5, 1, 2), (missing, 1, 2), (1, 2, NaN), (1, 2, -Inf), (1, 2, 2^53 + 1))
        @test_throws ArgumentError Solver(O.EdgeList([row]))
    end
end

@testset "named pairs" begin
    rows = O.EdgeList([("a", "b", 2), ("b", "c", 9), ("c", "d", 3)])
    @test min_cost_perfect_matching(rows).named_pairs == [("a", "b"), ("c", "d")]
    @test max_weight_matching(rows).pairs == [("b", "c")]
    for original in (Solver(rows), O.read_bytes(codeunits("a,b,2\nb,c,9\nc,d,3\n")))
        s, problem = copy(original), O.MaxWeight(original)
        O.add_edge!(s, O.add_nodes!(s, 2)..., 1)
        @test solve!(s) == solve!(problem) == O.OPTIMAL
        @test O.named_pairs(s) == [("a", "b"), ("c", "d"), (5, 6)]
        @test O.named_pairs(problem) == [("b", "c")]
        twins = [("a", "a"), ("b", "c"), ("b", "c"), ("d", "d")]
        @test O.named_pairs(problem.solver) == twins
        single = O.MaxWeight(original; single = true)
        @test solve!(single) == O.OPTIMAL && O.named_pairs(single) == [("b", "c")]
        @test max_weight_matching(original).named_pairs == [("b", "c")]
    end
    s = square()
    solve!(s)
    @test O.named_pairs(s) == O.matched_pairs(s) && O.node_name(s, 1) == "0"
end

@testset "explanations" begin
    words(call) = sprint(showerror, thrown(call))
    lonely = [0 1 Inf 1; 1 0 Inf 1; Inf Inf 0 Inf; 1 1 Inf 0]
    @test occursin("node 3 has no allowed partner", words(() -> min_cost_perfect_matching(lonely)))
    star = O.EdgeList([("hub", leaf, 1) for leaf in ("a\0", :b, 3)])
    @test occursin("the nodes {\"hub\"}", words(() -> min_cost_perfect_matching(star)))
    @test occursin("odd (3)", words(() -> match_points([1 2 3])))
    for s in (
        O.from_distances((u, v) -> lonely[u, v], 4), O.from_distances((u, v) -> lonely[u, v], 3),
        O.read_bytes(codeunits("p edge 3 1\ne 1 2 5\n")),
    )
        @test_throws OddcutError O.explanation(s)
        @test solve!(s) == O.INFEASIBLE
        O.verify(s)
        @test occursin("node 3 has no allowed partner", O.explanation(s))
    end
    @test thrown(() -> match_points([1 2 3])) == O.NoPerfectMatching()
end
