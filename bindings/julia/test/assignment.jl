# The least cost of an assignment, by trying every one.
function least_cost(costs)
    rows, columns = size(costs)
    rows > columns && return least_cost(permutedims(costs))
    rows == 0 && return 0.0
    return minimum(costs[1, j] + least_cost(costs[2:end, 1:columns .!= j]) for j in 1:columns)
end

function stored_entries(costs)
    places = findall(isfinite, costs)
    return getindex.(places, 1), getindex.(places, 2), costs[places]
end

# Each way into the library: borrowed by columns, borrowed by rows, copied, and as entries.
function forms(costs)
    rows, columns = size(costs)
    entries = sparse(stored_entries(costs)..., rows, columns)
    return Any[
        costs, view([ones(rows) costs], :, 2:columns+1), transpose(permutedims(costs)),
        Float32.(costs), view([costs; ones(1, columns)], 1:rows, :), entries,
        permutedims(entries)',
    ]
end

function cost_of(costs, pairs)
    is_whole = length(pairs) == minimum(size(costs))
    is_whole && allunique(first.(pairs)) && allunique(last.(pairs)) || return NaN
    return sum(Float64[costs[i, j] for (i, j) in pairs])
end

function optimum_or_inf(s)
    found = solve!(s)
    O.verify(s)
    return found == O.OPTIMAL ? objective(s) : Inf
end

# Everything that is read by node must speak of the user's rows and columns.
function test_by_node(s, costs)
    (rows, columns), dual, mate = size(costs), O.node_duals(s), O.mates(s)
    @test cost_of(costs, O.named_pairs(s)) == objective(s) == sum(dual)
    @test O.matched_pairs(s) == [(i, rows + j) for (i, j) in O.named_pairs(s)]
    @test all(mate[mate[v]] == v for v in eachindex(mate) if mate[v] != 0)
    @test all(dual[1:rows] .+ dual[rows+1:end]' .<= costs)
    side(own, other) = fill(own > other ? 0 : Inf, own)
    @test O.penalties(s) == [side(rows, columns); side(columns, rows)]
    u, v, cost = O.edges(s)
    @test cost == [costs[i, node - rows] for (i, node) in zip(u, v)]
    @test [Tuple(O.edge(s, e)) for e in eachindex(u)] == collect(zip(u, v, cost))
end

function test_branches(s, costs, i, j)
    forced, without = copy(costs), copy(costs)
    forced[i, :] .= Inf
    forced[:, j] .= Inf
    forced[i, j], without[i, j] = costs[i, j], Inf
    branch, node = copy(s), size(costs, 1) + j
    u, v, _ = O.edges(s)
    edge = O.has_all_pairs(s) ? O.pair_edge!(branch, i, node) : findfirst((u .== i) .& (v .== node))
    @test optimum_or_inf(O.set_edge_state!(branch, edge, :forced)) == least_cost(forced)
    @test optimum_or_inf(O.set_edge_state!(branch, edge, :forbidden)) == least_cost(without)
end

@testset "assignments agree with brute force" begin
    rng = MersenneTwister(1)
    for rows in 0:5, columns in 0:5, gaps in (0, 0.3, 0.6)
        costs = Float64[rand(rng) < gaps ? Inf : rand(rng, -4:4) for _ in 1:rows, _ in 1:columns]
        least = least_cost(costs)
        for matrix in forms(costs)
            if least == Inf
                @test startswith(thrown(() -> min_cost_assignment(matrix)).explanation, "no assignment")
                continue
            end
            found = min_cost_assignment(matrix)
            @test found.cost == cost_of(costs, found.pairs) == least
            @test length(found.columns) == rows
            @test found.pairs == [(i, j) for (i, j) in enumerate(found.columns) if j != 0]
        end
        solvers = O.from_assignment.(forms(costs))
        push!(solvers, O.to_explicit(solvers[1]), copy(solvers[1]))
        for s in solvers
            @test (O.row_count(s), optimum_or_inf(s)) == (rows, least)
            least < Inf && test_by_node(s, costs)
            allowed = findall(isfinite, costs)
            isempty(allowed) || test_branches(s, costs, Tuple(rand(rng, allowed))...)
        end
    end
end

@testset "a matrix of doubles is borrowed" begin
    costs = rand(MersenneTwister(1), 300, 400)
    for matrix in (costs, costs', view(costs, :, 2:400)), call in (min_cost_assignment, O.from_assignment)
        call(matrix)
        @test @allocated(call(matrix)) < sizeof(costs) ÷ 10
    end
    s = copy(O.from_assignment(copy(costs)))
    GC.gc()
    @test optimum_or_inf(s) == min_cost_assignment(costs).cost
end

@testset "why there is no assignment" begin
    x = Inf
    for (costs, cause) in (
        [1 2 3; x x x] => "row 2 has no allowed column",
        [x 1; x 2; x 3] => "column 1 has no allowed row",
        [x x 1; x x 2] => "the 2 rows {1, 2} can only take column 3",
        [x x; 1 2; x x] => "the 2 columns {1, 2} can only take row 2",
    ), matrix in forms(costs)
        error = thrown(() -> min_cost_assignment(matrix))
        @test error isa O.NoPerfectMatching
        @test sprint(showerror, error) == "no assignment: $cause"
    end
    s = O.from_assignment([x x 1; x x 2])
    @test solve!(s) == O.INFEASIBLE && O.barrier(s) == [5]

    s = O.from_assignment([1.0 2 3; 4 5 6])
    foreach(node -> O.set_edge_state!(s, O.pair_edge!(s, 2, node), :forced), 3:4)
    @test solve!(s) == O.INFEASIBLE && occursin("meet at row 2", O.explanation(s))
end

@testset "changes to an assignment" begin
    costs = [4 1 3; 2 0 Inf]
    s = O.from_assignment(costs)
    @test (O.distance(s, 1, 5), O.distance(s, 3, 2), O.distance(s, 1, 2)) == (3, 2, Inf)
    O.set_penalties!(s, [1, 5], [0.5, 1])
    @test O.penalties(s) == [0.5, Inf, 0, 0, 1]
    @test optimum_or_inf(s) == 1.5 && O.mates(s) == [0, 4, 0, 2, 0]

    entries = O.from_sparse_assignment(2, 3, stored_entries(costs)...)
    for s in (entries, O.to_explicit(O.from_assignment(costs)))
        @test occursin("1 and 2 are both rows", thrown(() -> O.add_edge!(s, 1, 2, 0)).msg)
        @test occursin("both columns", thrown(() -> O.add_edges!(s, [1, 3], [3, 5], [0, 0])).msg)
        @test thrown(() -> O.add_nodes!(s, 1)).code == :state
        @test O.edge(s, O.add_edge!(s, 2, 5, -9)) == (u = 2, v = 5, cost = -9)
        @test optimum_or_inf(s) == -8 && O.named_pairs(s) == [(1, 2), (2, 3)]
        @test O.edge(s, only(O.add_edges!(s, [1], [3], [-1]))) == (u = 1, v = 3, cost = -1)
        @test optimum_or_inf(s) == -10
    end
    @test O.row_count(square()) === nothing
end

@testset "a square assignment in the other calls" begin
    s = O.from_assignment([1.0 9 2; 3 4 8; 7 -5 6])
    @test min_cost_matching(s; pairs = 1).named_pairs == [(3, 2)]
    for single in (false, true)
        problem = O.MaxWeight(s; single = single)
        solve!(problem)
        @test O.weight(problem) == 24 && O.mates(problem) == [5, 6, 4, 3, 1, 2]
        @test O.named_pairs(problem) == [(1, 2), (2, 3), (3, 1)]
        edges = O.node_edges(problem)
        @test edges == edges[O.mates(problem)]
    end
end

@testset "kinds of matrices, and bad ones" begin
    upper = sparse([1, 1, 2], [1, 2, 2], [0.0, 5, 1])
    @test min_cost_assignment(Symmetric(upper)).cost == 1
    @test min_cost_assignment(sparse([1 Inf; 0 2])).pairs == [(1, 1), (2, 2)]
    @test min_cost_assignment([1 2; 3 5] .> 2).cost == 1
    @test occursin("every zero is an edge", thrown(() -> min_cost_assignment(Diagonal([1, 2]))).msg)
    for bad in (NaN, -Inf), call in (min_cost_assignment, O.from_assignment)
        costs = [1 2 3; bad 5 6]
        for matrix in (costs, permutedims(costs)', Float32.(costs), sparse(costs))
            error = thrown(() -> call(matrix))
            @test error isa ArgumentError && occursin("row 2 and column 1 is $bad", error.msg)
        end
    end
    @test_throws ArgumentError min_cost_assignment([2^53 + 1 0])
    @test_throws ArgumentError min_cost_assignment([1 missing])
    @test occursin("column[1] is 3", thrown(() -> O.from_sparse_assignment(3, 2, [3], [3], [1])).msg)
    @test_throws ArgumentError O.from_sparse_assignment(-1, 2, [], [], [])
    @test_throws ArgumentError O.from_sparse_assignment(1, 1, [1], [1], [NaN])
    @test_throws DimensionMismatch O.from_sparse_assignment(1, 1, [1], [1], [])

    for matrix in ([1 2; 3 4], [1 2 3; 4 5 6], sparse([1 2; 3 4]), sparse([1 2]))
        for call in (min_cost_perfect_matching, min_cost_matching, max_weight_matching, O.from_matrix)
            @test occursin("min_cost_assignment", thrown(() -> call(matrix)).msg)
        end
    end
end
