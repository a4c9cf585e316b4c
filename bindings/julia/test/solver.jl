function brute_force(costs, left = collect(1:size(costs, 1)))
    isempty(left) && return 0.0
    rest = left[2:end]
    totals = [costs[left[1], v] + brute_force(costs, filter(!=(v), rest)) for v in rest]
    return reduce(min, totals; init = Inf)
end

@testset "brute force agrees" begin
    rng = MersenneTwister(1)
    for _ in 1:200
        n = rand(rng, 0:8)
        upper = Float64[rand(rng) < 0.6 ? rand(rng, -5:5) : Inf for _ in 1:n, _ in 1:n]
        costs = Matrix(Symmetric(upper))
        best, s = brute_force(costs), Solver(costs)
        @test solve!(s) == (best < Inf ? O.OPTIMAL : O.INFEASIBLE)
        O.verify(s)
        if best < Inf
            found = min_cost_perfect_matching(costs)
            @test objective(s) == found.cost == best
            @test sum(Float64[costs[u, v] for (u, v) in found.pairs]) == best
            @test found.mates[found.mates] == 1:n
        else
            @test_throws O.NoPerfectMatching min_cost_perfect_matching(costs)
        end
    end
end

@testset "rounds and proofs" begin
    s = triangles()
    @test first(O.rounds!(s)) == (number = 1, status = O.FRACTIONAL, objective = 3)
    @test O.mates(s) == zeros(6)
    @test O.edge_values(s) == [fill(0.5, 6); 0]
    @test [r.objective for r in O.rounds!(s)] == [12]
    @test O.matched_pairs(s) == [(1, 2), (3, 4), (5, 6)]
    @test (O.lower_bound(s), O.error_bound(s), O.counter(s, :rounds)) == (12, 0, 2)
    @test O.solve_time(s) > 0
    cuts, y = O.cuts(s), O.node_duals(s)
    @test sum(y) + sum(cut.dual for cut in cuts) == 12
    reduced = TRIANGLES[3] - y[TRIANGLES[1]] - y[TRIANGLES[2]]
    for (k, cut) in enumerate(cuts)
        @test O.cut_nodes(s, k) == findall(==(k), O.node_cuts(s)) in ([1, 2, 3], [4, 5, 6])
        @test (cut.parent, O.cut_edges(s, k)) == (0, [7])
        reduced[7] -= cut.dual
    end
    @test O.reduced_costs(s) == reduced

    star = Solver(4, [2, 2, 2], [1, 3, 4], [1, 1, 1])
    @test last(collect(O.rounds!(star))).objective === nothing
    @test O.barrier(star) == [2]
    @test thrown(() -> objective(star)).code == :state
end

@testset "changes and limits" begin
    s = square()
    optimum() = (solve!(s); objective(s))
    @test O.edge(s, 4) == (u = 4, v = 1, cost = 3)
    O.set_edge_state!(s, 2, :forced)
    @test (O.edge_state(s, 2), optimum()) == (:forced, 6)
    O.set_cost!(O.set_edge_state!(s, 2, :free), 1, 2)
    @test (O.status(s), optimum()) == (O.UNSOLVED, 4.5)
    O.set_costs!(O.set_costs!(s, [5, 1, 5, 1]), [4], [-1])
    @test optimum() == 0
    @test (O.add_nodes!(s, 2), O.add_edge!(s, 5, 6, 7)) == (5:6, 5)
    @test O.add_edges!(s, [5], [6], [4]) == 6:6
    @test solve!(O.set_cutoff!(s, 3)) == O.CUTOFF
    O.set_cutoff!(s, Inf)
    @test optimum() == 4
    @test solve!(O.set_time_limit!(square(), 0)) == O.TIME_LIMIT
    @test solve!(O.set_threads!(square(), 2)) == O.OPTIMAL
    @test_throws ArgumentError O.set_threads!(s, -1)
    @test solve!(O.interrupt!(square())) == O.INTERRUPTED
end

@testset "LP backends" begin
    for method in O.METHODS, tie_break in O.TIE_BREAKS
        s = O.set_backend!(triangles(), :microlp)
        O.set_tie_break!(O.set_method!(s, method), tie_break)
        @test (solve!(s), objective(s), O.backend(s)) == (O.OPTIMAL, 12, :microlp)
        @test O.lp_count(s) == O.counter(s, :lps) > 0 && O.lp_time(s) > 0
    end
    mktempdir() do folder
        s = O.set_lp_program!(O.set_backend!(triangles(), :glpk), :glpk, joinpath(folder, "gone"))
        e = thrown(() -> solve!(s))
        @test e.code == :backend && occursin("gone", sprint(showerror, e))
        O.keep_lp_files!(O.set_lp_program!(s, :glpk, nothing), folder)
        @test solve!(s) == O.OPTIMAL
        @test !isempty(readdir(folder))
    end
end

@testset "copies and closing" begin
    s = square()
    solve!(s)
    copies = [copy(s), deepcopy(s)]
    finalize(s)
    @test !isopen(s) && repr(s) == "Oddcut.Solver(closed)"
    close(s)
    @test thrown(() -> solve!(s)).code == :state
    @test objective.(copies) == [3.5, 3.5]
    @test repr(copies[1]) == "Oddcut.Solver(4 nodes, 4 edges, OPTIMAL)"
end

@testset "separation" begin
    u, v, _ = TRIANGLES
    for model in O.MODELS
        sets = O.separate(6, u, v, [fill(0.5, 6); 0]; model = model)
        @test !isempty(sets) && sets ⊆ [[1, 2, 3], [4, 5, 6]]
        @test isempty(O.separate(6, u, v, [1, 0, 0, 0, 1, 0, 1]; model = model))
    end
    @test_throws OddcutError O.separate(2, [1], [2], [-1])
end
