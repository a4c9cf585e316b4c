# The least cost under a count, from the least for each number of pairs.
least(best, ::Nothing) = minimum(best)
least(best, pairs::Int) = get(best, pairs + 1, Inf)
least(best, ::Symbol) = best[something(findlast(isfinite, best), 1)]

function judge(call, costs, penalty, pairs)
    best = by_count(costs, penalty)
    least(best, pairs) == Inf && return @test_throws O.NoPerfectMatching quietly(call)
    found = quietly(call)
    paid = sum(penalty[found.mates .== 0]) + sum(Float64[costs[u, v] for (u, v) in found.pairs])
    @test found.cost == paid == least(best, pairs)
    @test all(found.mates[v] == u for (u, v) in found.pairs)
    wanted = pairs === :most ? findlast(isfinite, best) - 1 : something(pairs, length(found.pairs))
    @test 2length(found.pairs) == count(!iszero, found.mates) == 2wanted
end

@testset "unmatched nodes against brute force" begin
    rng = MersenneTwister(4)
    for _ in 1:200
        n = rand(rng, 0:7)
        costs, points = random_costs(rng, n), rand(rng, 0:3, 2, n)
        blocks = [sum(abs, points[:, u] - points[:, v]) for u in 1:n, v in 1:n]
        pairs = rand(rng, [nothing, :most, rand(rng, 0:n÷2+1)])
        penalty = rand(rng, [nothing, rand(rng, -1:3), rand(rng, [-1, 0, 0.5, 2, Inf], n)])
        each = zeros(n) .+ something(penalty, 0)
        count = pairs === penalty === nothing ? :most : pairs

        listed = quietly(() -> Solver(costs))
        u, v, cost = O.edges(listed)
        for graph in (
            (n, u, v, cost), (costs,), (Float32.(costs),), (sparse(u, v, cost, n, n),), (listed,),
            (O.from_distances((u, v) -> costs[u, v], n),),
        )
            call() = min_cost_matching(graph...; pairs = pairs, penalty = penalty)
            judge(call, costs, each, count)
        end
        judge(blocks, pairs === penalty === nothing ? fill(Inf, n) : each, pairs) do
            match_points(points; metric = :manhattan, pairs = pairs, penalty = penalty)
        end

        s = O.set_pair_count!(O.set_penalties!(listed, each), count)
        best = least(by_count(costs, each), count)
        @test solve!(s) == (best < Inf ? O.OPTIMAL : O.INFEASIBLE)
        O.verify(s)
        best < Inf || continue
        duals = sum(O.node_duals(s)) + sum(Float64[cut.dual for cut in O.cuts(s)])
        @test objective(s) == best == duals + length(O.matched_pairs(s)) * O.count_dual(s)
    end
end

@testset "penalties and counts on a solver" begin
    s = triangles()
    @test (O.penalties(s), O.pair_count(s)) == (fill(Inf, 6), nothing)
    O.set_penalties!(O.set_penalties!(s, [6, 1], [2, 3]), [2], 4)
    @test O.penalties(s) == [3, 4, Inf, Inf, Inf, 2]
    @test last(collect(O.rounds!(s))).objective == 7
    @test (O.mates(s), O.count_dual(s)) == ([0, 3, 2, 5, 4, 0], 0)

    for (pairs, best) in ((2, 7), (:most, 12), (nothing, 7)), clone in (copy, deepcopy)
        twin = clone(O.set_pair_count!(s, pairs))
        @test (O.pair_count(twin), O.penalties(twin)) == (pairs, O.penalties(s))
        @test (solve!(twin), objective(twin)) == (O.OPTIMAL, best)
    end
    @test thrown(() -> O.run_round!(O.set_pair_count!(s, 2))).code == :state
    for pairs in (1, 4)
        @test solve!(O.set_pair_count!(s, pairs)) == O.INFEASIBLE
        O.verify(s)
        @test startswith(O.explanation(s), "no matching")
        @test thrown(() -> O.count_dual(s)).code == :state
    end
    @test thrown(() -> min_cost_matching(s)).code == :state

    star = O.set_pair_count!(O.set_penalties!(Solver(4, [2, 2, 2], [1, 3, 4], [3, 1, 2]), 0), :most)
    @test (solve!(star), O.matched_pairs(star), O.barrier(star)) == (O.OPTIMAL, [(2, 3)], [2])

    line = O.set_pair_count!(O.set_penalties!(O.from_points([0 1 5 7 20]), 3), 1)
    whole = O.to_explicit(line)
    @test (O.penalties(whole), O.pair_count(whole)) == (fill(3, 5), 1)
    @test (solve!(whole), objective(whole)) == (O.OPTIMAL, 10)
end

@testset "bad penalties and counts change nothing" begin
    s = O.set_pair_count!(O.set_penalties!(square(), 1), 1)
    solve!(s)
    for penalty in (NaN, -Inf, 2^53 + 1, 1 // 3, true, "1", missing, Dict(1 => 2), ones(2, 2))
        @test_throws ArgumentError O.set_penalties!(s, penalty)
        @test_throws ArgumentError O.set_penalties!(s, [1, 2], Any[5, penalty])
        @test_throws ArgumentError match_points([1 2 4]; penalty = penalty)
    end
    for pairs in (-1, -2, 1.5, 2^32, true, :any, "most", NaN, [1])
        @test_throws ArgumentError O.set_pair_count!(s, pairs)
        @test_throws ArgumentError min_cost_matching(square(); pairs = pairs)
    end
    @test occursin("nodes[2] is 5", thrown(() -> O.set_penalties!(s, [1, 5], 0)).msg)
    @test_throws DimensionMismatch O.set_penalties!(s, [0, 0, 0])
    @test_throws DimensionMismatch O.set_penalties!(s, [1, 2], [0])
    @test (O.penalties(s), O.pair_count(s), objective(s)) == (ones(4), 1, 3)
end

@testset "unmatched nodes in one call" begin
    rows = O.EdgeList([("a", "b", 2), ("b", "c", 1)])
    @test min_cost_matching(rows).pairs == [("b", "c")]
    by_label = Dict("c" => 5, "b" => 0, "a" => Inf)
    found = @test_logs min_cost_matching(rows; penalty = by_label)
    @test (found.cost, found.named_pairs) == (7, [("a", "b")])
    @test found == @test_logs (:warn, r"Dict") min_cost_matching(rows; penalty = [Inf, 0, 5])
    for (penalty, label) in ((Dict(by_label..., "d" => 1), "d"), (delete!(by_label, "b"), "b"))
        @test occursin(repr(label), thrown(() -> min_cost_matching(rows; penalty = penalty)).msg)
    end
    file = O.read_bytes(codeunits("a,b,2\nb,c,1\n"))
    @test min_cost_matching(file).named_pairs == [("b", "c")]
    @test (O.status(file), O.penalties(file)) == (O.UNSOLVED, fill(Inf, 3))
    @test min_cost_matching([2, 4, 1]) == (cost = 1, pairs = [(2, 3)], mates = [0, 3, 2])
    @test_throws ArgumentError min_cost_matching([0 -Inf; -Inf 0])
    @test_throws ArgumentError min_cost_matching([0 1; 2 0])

    words(call) = sprint(showerror, thrown(call))
    for call in (() -> match_points([1 2 3]), () -> min_cost_perfect_matching(rows))
        @test occursin(r"min_cost_matching.*pairs = :most.*penalty", words(call))
    end
    too_many = words(() -> min_cost_matching(rows; pairs = 2))
    @test startswith(too_many, "no matching") && !occursin("min_cost_matching", too_many)
end
