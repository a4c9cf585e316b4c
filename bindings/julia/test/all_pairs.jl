@testset "all pairs" begin
    points = rand(MersenneTwister(1), 0:99, 2, 40)
    blocks(u, v) = sum(abs, points[:, u] - points[:, v])
    matrix = blocks.(1:40, (1:40)')
    best = min_cost_perfect_matching(matrix).cost
    @test match_points(points; metric = :manhattan).cost == best
    @test match_points([9 0 7 1]).pairs == [(1, 3), (2, 4)]
    @test_throws O.NoPerfectMatching match_points([1 2 3])
    @test O.points(O.from_points(points)) == points
    @test O.points(square()) === nothing

    for original in (
        O.from_points(points; metric = :manhattan), O.from_distances(blocks, 40),
        O.from_matrix(matrix),
    )
        s = copy(original)
        close(original)
        GC.gc()
        @test solve!(s) == O.OPTIMAL && objective(s) == best
        O.verify(s)
        u, v, cost = O.edges(s)
        @test 0 < length(u) < 780 && cost == blocks.(u, v)
        @test O.distance(s, 40, 1) == blocks(1, 40)
        O.set_edge_state!(s, O.pair_edge!(s, 40, 1), :forced)
        whole = O.to_explicit(s)
        @test O.has_all_pairs(s) && !O.has_all_pairs(whole) && O.edge_count(whole) == 780
        @test solve!(s) == solve!(whole) && objective(s) == objective(whole)
        @test O.mates(s)[1] == 40
    end

    broken = Ref(true)
    s = O.from_distances((u, v) -> broken[] ? throw(KeyError(u)) : v - u, 6)
    @test_throws KeyError solve!(s)
    @test_throws KeyError O.distance(s, 1, 2)
    @test_throws OddcutError objective(s)
    broken[] = false
    @test solve!(s) == O.OPTIMAL && objective(s) == 3

    @test occursin("1 and 2", thrown(() -> solve!(O.from_distances((u, v) -> NaN, 2))).msg)
    @test occursin("matrix[2, 1]", thrown(() -> O.from_matrix([0 1; 2 0])).msg)
    @test_throws DimensionMismatch O.from_matrix(points)
    @test_logs (:warn, r"2 points with 40 coordinates") O.from_points(points')
    @test_logs (:warn, r"from_matrix") O.from_points(matrix)
    @test_throws ArgumentError O.from_points(points; metric = :cosine)
end

@testset "points in any dimension, and on the globe" begin
    points = rand(MersenneTwister(2), 5, 8)
    found = @test_logs match_points(points)
    @test found.cost ≈ by_search((u, v) -> norm(points[:, u] - points[:, v]), 1:8)

    places = points[1:2, :] .* [60, 170]
    unit = [[cosd(a) * cosd(b), cosd(a) * sind(b), sind(a)] for (a, b) in eachcol(places)]
    arc(u, v) = 2 * 6371.0088 * asin(norm(unit[u] - unit[v]) / 2)
    @test match_points(places; metric = :haversine).cost ≈ by_search(arc, 1:8)
    @test_logs (:warn, r"47.99 .*haversine") match_points([48 47.99; 11 11]; metric = :geographic)
    @test_logs match_points([48 -47.59; 11 11]; metric = :geographic)
end
