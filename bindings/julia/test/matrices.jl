by_one_call(matrix) = min_cost_perfect_matching(matrix).cost

function by_from_matrix(matrix)
    s = O.from_matrix(matrix)
    solve!(s)
    return objective(s)
end

@testset "matrices $read" for read in (by_one_call, by_from_matrix)
    upper = sparse([1, 2, 3], [2, 3, 4], [5.0, 1, 5], 4, 4)
    both = upper + upper'
    larger = blockdiag(both, both)
    for matrix in (
        upper, both, both', Symmetric(upper), Hermitian(sparse(upper'), :L), view(larger, 5:8, 5:8),
        view(Symmetric(triu(larger)), 4:-1:1, 4:-1:1), upper + sparse([1], [4], [Inf], 4, 4),
    )
        @test (@test_logs read(matrix)) == 10
    end
    @test read(sparse([1], [2], [0], 2, 2)) == 0

    for x in (0.3, 0.3f0), form in (identity, sparse)
        matrix = form([0 x; nextfloat(x) 0])
        @test (read(matrix), read(matrix'), matrix[2, 1]) == (x, nextfloat(x), nextfloat(x))
    end
    for (x, y) in ((1e12, 1e12 + 1), (1.5, 1.5 + 1e-8), (1.5, Inf), (1.5f0, 1.5001f0))
        @test_throws ArgumentError read([0 x; y 0])
        @test_throws ArgumentError read(sparse([0 x; y 0]))
    end

    square = rand(MersenneTwister(3), 1:99, 6, 6)
    condensed = [square[u, v] for u in 1:6 for v in u+1:6]
    @test read(condensed) == by_search((u, v) -> square[u, v], 1:6)
    @test_throws DimensionMismatch read(condensed[2:end])
    @test occursin("EdgeList", thrown(() -> read([1 2 5; 3 4 5])).msg)
    @test occursin("EdgeList", thrown(() -> read([1 2 5; 2 3 1; 3 4 5])).msg)
end

@testset "matrices with two readings" begin
    path = SymTridiagonal(zeros(4), [5.0, 1, 5])
    for matrix in (path, Symmetric(Tridiagonal(path)), UpperTriangular(Matrix(path)))
        @test (@test_logs (:warn, r"taken as no edge") by_from_matrix(matrix)) == 10
    end
    @test occursin("every zero is an edge", thrown(() -> by_one_call(path)).msg)
    @test (@test_logs (:warn, r"edges that cost 0") by_from_matrix(Matrix(path))) == 0
    @test (@test_logs (:warn, r"edges that cost 0") by_one_call(Matrix(path))) == 0
    @test by_one_call(dropzeros(sparse(path))) == 10

    rows = [1 2 3; 2 3 4; 3 4 5]
    @test (@test_logs (:warn, r"EdgeList") max_weight_matching(rows)).weight == 4
    @test (@test_logs max_weight_matching(O.EdgeList(rows))).weight == 8
    @test (@test_logs max_weight_matching([1, 2, 3])).weight == 3
end
