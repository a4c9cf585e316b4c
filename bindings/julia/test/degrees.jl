members(set, count) = [i for i in 1:count if isodd(set >> (i - 1))]
subsets(count) = (members(set, count) for set in 0:2^count-1)
counts_at(n, u, v, chosen) = [sum(Int[(u[e] == i) + (v[e] == i) for e in chosen]) for i in 1:n]

# The least cost of a set of edges, no loop among them, whose counts by node are allowed.
function by_subsets(allowed, n, u, v, cost)
    fits(chosen) = all(u[chosen] .!= v[chosen]) && allowed(counts_at(n, u, v, chosen))
    return minimum(fits(chosen) ? sum(cost[chosen]) : Inf for chosen in subsets(length(u)))
end

# Gives whether there is such a set.
function agrees_with_search(call, allowed, n, u, v, cost)
    best = by_subsets(allowed, n, u, v, cost)
    if best == Inf
        @test_throws O.NoPerfectMatching quietly(call)
        return false
    end
    found = quietly(call)
    chosen = found.edge_numbers
    @test found.cost == best == sum(cost[chosen])
    @test allunique(chosen) && allowed(counts_at(n, u, v, chosen))
    @test found.edges == collect(zip(u[chosen], v[chosen]))
    return true
end

message(f) = sprint(showerror, thrown(f))

@testset "b-matchings and joins against brute force" begin
    rng, feasible = MersenneTwister(1), [0, 0]
    for _ in 1:150
        n, m = rand(rng, 1:5), rand(rng, 0:8)
        graph = n, rand(rng, 1:n, m), rand(rng, 1:n, m), rand(rng, -3:8, m) / 2
        least = rand(rng, [0, 0, 1, 2], n)
        most = least + rand(rng, [0, 1, Inf], n)
        feasible[1] += agrees_with_search(
            () -> b_matching(graph..., least, most), d -> all(least .<= d .<= most), graph...,
        )
        odd, free = rand(rng, Bool, n), rand(rng, n) .< 0.2
        feasible[2] += agrees_with_search(
            () -> t_join(graph..., findall(odd); boundary = free),
            d -> all(free .| (isodd.(d) .== odd)), graph...,
        )
    end
    @test all(30 .< feasible .< 148)
end

@testset "tours against brute force" begin
    rng = MersenneTwister(2)
    for _ in 1:100
        n, extra = rand(rng, 2:5), rand(rng, 0:4)
        u, v = [2:n; rand(rng, 1:n, extra)], [[rand(rng, 1:i) for i in 1:n-1]; rand(rng, 1:n, extra)]
        cost, start = rand(rng, 0:8, length(u)) / 2, rand(rng, 1:n)
        walk = quietly(() -> postman_tour(n + 1, u, v, cost; start = start))
        steps, odd = walk.edge_numbers, isodd.(counts_at(n, u, v, eachindex(u)))
        @test walk.cost == sum(cost[steps])
        @test walk.cost == sum(cost) + by_subsets(d -> isodd.(d) == odd, n, u, v, cost)
        @test walk.nodes[1] == walk.nodes[end] == start && Set(steps) == Set(eachindex(u))
        @test walk.edges == collect(zip(walk.nodes, walk.nodes[2:end]))
        @test [minmax(step...) for step in walk.edges] == minmax.(u[steps], v[steps])
    end
end

@testset "matrices under degrees" begin
    rng = MersenneTwister(3)
    for _ in 1:20
        costs = Matrix(Symmetric(rand(rng, 1.0:20.0, 5, 5)))
        u, v, cost = findnz(sparse(triu(costs, 1)))
        for matrix in (costs, sparse(costs), sparse(u, v, cost, 5, 5))
            found = b_matching(matrix, 2)
            @test found.cost == by_subsets(d -> all(d .== 2), 5, u, v, cost)
            @test found.cost == sum(costs[pair...] for pair in found.edges)
            @test issorted(found.edges) && found.edge_numbers === nothing
            @test t_join(matrix, (1, 4)).cost == t_join(5, u, v, cost, Set([1, 4])).cost
        end
    end
    path = [0 4 Inf; 4 0 1; Inf 1 3]
    for matrix in (path, sparse([1, 2, 3], [2, 3, 3], [4, 1, 3]))
        @test postman_tour(matrix).cost == 13 && postman_tour(matrix).nodes == [1, 2, 3, 3, 2, 1]
    end
    @test postman_tour([4, Inf, 1]).cost == 10
    @test occursin("directed", message(() -> postman_tour([0 1; 2 0])))
    @test occursin("directed", message(() -> postman_tour(sparse(1:4, [2, 3, 4, 1], ones(4)))))
end

@testset "labels under degrees" begin
    rows = O.EdgeList([("a", "c", Inf), ("a", "b", 4), ("a", "b", 2), ("b", "c", 1), ("c", "c", 3)])
    @test b_matching(rows, Dict("a" => 2, "b" => 2, "c" => 0)).edge_numbers == [2, 3]
    cover = b_matching(rows, 1, Inf)
    @test cover == (cost = 3, edges = [("a", "b"), ("b", "c")], edge_numbers = [3, 4])
    @test t_join(rows, ["a"]; boundary = ["b"]).edges == [("a", "b")]
    walk = postman_tour(rows; start = "c")
    @test walk.cost == 11 && join(walk.nodes) in ("cbabcc", "ccbabc")
    @test sort(walk.edge_numbers) == [2, 3, 4, 4, 5]

    # Numbers as labels are labels too.
    numbered = O.EdgeList([(3, 2, 1), (2, 7, 5)])
    @test t_join(numbered, [2, 3]).cost == 1 && postman_tour(numbered; start = 7).nodes[1] == 7

    @test_logs (:warn, r"order of `rows.nodes`") b_matching(rows, [1, 0, 1])
    @test_logs (:warn, r"order of `rows.nodes`") t_join(rows, [true, false, true])
    @test_logs (:warn, r"directed") postman_tour(2, [1, 2], [2, 1], [5, 5])
    @test_logs (:warn, r"loop at 1") t_join(1, [1], [1], [-1], ())
    @test_logs postman_tour(2, [1, 1], [2, 2], [5, 5])
    apart = O.EdgeList([("a", "b", 1), ("y", "z", 1)])
    for (words, call) in (
        "not connected: no way leads from \"a\" to \"y\"" => () -> postman_tour(apart),
        "from 1 to 3" => () -> postman_tour(4, [1, 3], [2, 4], [1, 1]),
        "from 1 to 2 has the negative" => () -> postman_tour(2, [1], [2], [-1]),
        "start is \"q\"" => () -> postman_tour(rows; start = "q"),
        "start is 3, but must be a node that has" => () -> postman_tour(3, [1], [2], [1]; start = 3),
        "least[\"c\"] is missing" => () -> b_matching(rows, Dict("a" => 1, "b" => 1)),
        "a key of most" => () -> b_matching(rows, 0, Dict("q" => 1)),
        "node \"a\" is 1, but must be at least 2" => () -> b_matching(rows, 2, 1),
        "not a range" => () -> b_matching(3, [1], [2], [1], 0:2),
        "collection of nodes" => () -> t_join(rows, "ab"),
        "twice" => () -> t_join(2, [1], [2], [1], [1, 1]),
        "one length" => () -> t_join(2, [1], [2], [1], [true]),
        "is true" => () -> t_join(O.EdgeList([(1, 2, 1)]), (true, 2)),
    )
        @test occursin(words, message(call))
    end
    for call in (() -> b_matching(rows, 2), () -> t_join(rows, ["c"]))
        @test occursin("\"c\"", message(call)) && !occursin("min_cost_matching", message(call))
    end
end

@testset "degrees on a solver" begin
    s = triangles()
    @test !O.has_degrees(s) && O.degrees(s) == (least = ones(6), most = ones(6), step = ones(6))
    O.set_degrees!(s, 2)
    @test O.has_degrees(s) && solve!(s) == O.OPTIMAL && objective(s) == 6
    O.set_degrees!(s, [3, 4], 1; most = [3, Inf], step = 2)
    @test O.degrees(copy(s)).most == [2, 2, 3, typemax(Int32), 2, 2]
    @test solve!(s) == O.OPTIMAL && O.edge_values(s) == ones(7)
    O.verify(s)
    for call in (O.mates, O.node_duals, O.run_round!, min_cost_matching, max_weight_matching)
        @test thrown(() -> call(s)).code == :state
    end
    for bad in (-1, 1.5, Inf, true, 2^31, nothing)
        @test_throws ArgumentError O.set_degrees!(s, bad)
    end
    @test_throws DimensionMismatch O.set_degrees!(s, [1, 2])
    @test occursin("step of node 6", message(() -> O.set_degrees!(s, [6], 1; step = 3)))
    @test O.status(s) == O.OPTIMAL

    solve!(O.set_postman_degrees!(s))
    walk = O.tour(s; start = 5)
    @test walk.cost == 26 && walk.nodes[1] == 5 && sort(walk.edges) == [1:7; 7]
    @test postman_tour(1, [], [], []).nodes == [] && postman_tour(1, [], [], []; start = 1).nodes == [1]

    # The library sees this matrix transposed.
    plan = O.from_assignment([1.0 2 9; 4 8 5])
    O.set_penalties!(plan, Inf)
    O.set_degrees!(plan, [2], 2)
    @test O.degrees(plan).least == [1, 2, 1, 1, 1]
    @test solve!(plan) == O.OPTIMAL && objective(plan) == 2 + 4 + 5
end

# By how much x violates the inequality of W and F, or `-Inf` if they make none.
function blossom_violation(u, v, x, degree, capacity, W, F)
    total = sum(degree[W]) + sum(capacity[F])
    inside = [e for e in eachindex(u) if u[e] in W && v[e] in W]
    return isodd(total) ? sum(x[[inside; F]]) - total ÷ 2 : -Inf
end

leaving(u, v, W) = [e for e in eachindex(u) if (u[e] in W) != (v[e] in W)]

function parity_violation(u, v, x, odd, W, F)
    isodd(count(odd[W]) + length(F)) || return -Inf
    return 1 - length(F) + sum(x[F]) - sum(x[setdiff(leaving(u, v, W), F)])
end

# Gives whether there is a violated inequality.
function agrees_with_enumeration(violation, found, n, u, v)
    worst = maximum(subsets(n)) do W
        cut = leaving(u, v, W)
        maximum(violation(W, cut[F]) for F in subsets(length(cut)))
    end
    @test isempty(found) == (worst < 1e-6)
    @test all(c -> c.edges ⊆ leaving(u, v, c.nodes) && violation(c.nodes, c.edges) > 1e-6, found)
    return !isempty(found)
end

@testset "blossoms and parities against enumeration" begin
    rng, n, m, violated = MersenneTwister(4), 5, 7, [0, 0]
    for _ in 1:150
        # A triangle near halves, and other edges near their bounds, leave the nodes little slack.
        u = [1:3; rand(rng, 1:n, m - 3)]
        v, capacity = mod1.(u + [1; 1; 3; rand(rng, 1:n-1, m - 3)], n), rand(rng, [1, 1, 2, 3], m)
        x = [fill(0.5, 3); capacity[4:m] .* rand(rng, Bool, m - 3)]
        x = max.(0, x - rand(rng, [0, 0, 0, 0.125], m))
        degree = [ceil(Int, sum(x[leaving(u, v, [i])])) + (rand(rng) < 0.15) for i in 1:n]
        found = O.separate_blossoms(n, u, v, x, degree; capacity = capacity)
        violated[1] += agrees_with_enumeration(found, n, u, v) do W, F
            blossom_violation(u, v, x, degree, capacity, W, F)
        end
        y, odd = rand(rng, [0.25, 0.5, 0.5, 0.625], m), [fill(rand(rng, Bool), 2); falses(n - 2)]
        found = O.separate_parities(n, u, v, y, findall(odd))
        violated[2] += agrees_with_enumeration(found, n, u, v) do W, F
            parity_violation(u, v, y, odd, W, F)
        end
    end
    @test all(10 .< violated .< 148)
    @test O.separate_parities(2, [1], [2], [1])[2] == (nodes = [2], edges = [1])
    @test isempty(O.separate_parities(2, [1], [2], [1]; tolerance = 1))
    @test occursin("from 0", message(() -> O.separate_blossoms(2, [1], [2], [1], 0)))
    @test_throws DimensionMismatch O.separate_blossoms(2, [1], [2], [1], 1; capacity = [1, 1])
end
