@testset "values that would not survive are refused" begin
    s = square()
    solve!(s)
    for node in (0, 5, 1.5, NaN, 2^32 + 1, typemin(Int), big(2)^64 + 1, true, "1", missing)
        @test_throws ArgumentError O.add_edge!(s, node, 2, 1)
        @test_throws ArgumentError O.add_edges!(s, [1, 1], Any[2, node], [1, 1])
        @test_throws ArgumentError O.set_cost!(s, node, 1)
    end
    for cost in (2^53 + 1, typemax(Int), 1 // 3, big"0.1", big(10)^400, NaN, Inf, 1im, "1")
        @test_throws ArgumentError O.add_edge!(s, 1, 2, cost)
        @test_throws ArgumentError O.set_costs!(s, [1, 2], Any[1, cost])
        @test_throws ArgumentError min_cost_perfect_matching(2, [1], [2], [cost])
    end
    @test_throws ArgumentError O.set_cutoff!(s, 2^53 + 1)
    @test_throws ArgumentError O.set_backend!(s, :other)
    @test_throws ArgumentError O.keep_lp_files!(s, "a\0b")
    @test_throws DimensionMismatch O.add_edges!(s, [1], [2, 3], [1])
    @test_throws DimensionMismatch O.set_costs!(s, [1])
    @test thrown(() -> O.add_edges!(s, [1, 5], [2, 2], [1, 1])).msg ==
          "u[2] is 5, but must be a whole number in 1:4"
    @test (O.edge_count(s), objective(s)) == (4, 3.5)
    @test_throws ArgumentError Solver(2^32)
    @test thrown(() -> Solver(2^30)).code == :limit
    @test O.edge(s, O.add_edge!(s, 1.0, 0x02, 2^60)) == (u = 1, v = 2, cost = 2^60)
end

@testset "matrices" begin
    u, v, cost = [1, 2, 3, 1], [2, 3, 4, 4], [0, 3, 2.5, 3]
    upper, lower = sparse(u, v, cost, 4, 4), sparse(v, u, cost, 4, 4)
    both = sparse([u; v; 1], [v; u; 1], [cost; cost; -9])
    dense = [0 0 Inf 3; 0 0 3 Inf; Inf 3 0 2.5; 3 Inf 2.5 0]
    wrapped = (upper', Symmetric(upper), Symmetric(lower, :L), Symmetric(triu(dense)))
    for matrix in (upper, lower, both, dense, wrapped...)
        @test min_cost_perfect_matching(matrix) ==
              (cost = 2.5, pairs = [(1, 2), (3, 4)], mates = [2, 1, 4, 3])
        s = Solver(matrix)
        @test [Tuple(O.edge(s, e)) for e in 1:O.edge_count(s)] ==
              [(1, 2, 0), (2, 3, 3), (1, 4, 3), (3, 4, 2.5)]
    end
    @test_throws ArgumentError Solver(sparse([1, 2], [2, 1], [1, 2]))
    @test_throws ArgumentError Solver(sparse([1, 3], [2, 1], [0, 0], 3, 3))
    @test_throws ArgumentError Solver(sparse([1], [2], [2^53 + 1], 2, 2))
    @test_throws ArgumentError Solver([0 Inf; 1 0])
    @test_throws ArgumentError Solver([0 NaN; NaN 0])
    @test_throws ArgumentError Solver(UpperTriangular(upper))
    @test_throws DimensionMismatch Solver(spzeros(2, 3))
end
