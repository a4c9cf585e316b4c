# Solves an LP with glpsol, through GLPK's own file format.
function glpsol(lp)
    function bounds(low, high)
        low == high && return "s $low"
        isinf(low) && return isinf(high) ? "f" : "u $high"
        return isinf(high) ? "l $low" : "d $low $high"
    end
    rows, columns = size(lp.matrix)
    lines = [
        "p lp min $rows $columns $(nnz(lp.matrix))"
        ["i $i $(bounds(lp.row_lower[i], lp.row_upper[i]))" for i in 1:rows]
        ["j $j $(bounds(lp.column_lower[j], lp.column_upper[j]))" for j in 1:columns]
        ["a 0 $j $(lp.cost[j])" for j in 1:columns]
        ["a $i $j $x" for (i, j, x) in zip(findnz(lp.matrix)...)]
        "e\n"
    ]
    mktempdir() do folder
        problem, solution = joinpath(folder, "problem"), joinpath(folder, "solution")
        write(problem, join(lines, '\n'))
        read(`glpsol --nopresol --glp $problem --write $solution`)
        words = split.(readlines(solution))
        only(w[5] for w in words if w[1] == "s") == "f" || return nothing
        return [parse(Float64, w[4]) for w in words if w[1] == "j"]
    end
end

@testset "a lent LP solver" begin
    original = O.set_lp_callback!(glpsol, triangles())
    s = copy(original)
    close(original)
    GC.gc()
    @test (solve!(s), objective(s), O.backend(s)) == (O.OPTIMAL, 12, :callback)
    @test solve!(O.set_lp_callback!(glpsol, Solver(4, [1, 1, 1], 2:4, ones(3)))) == O.INFEASIBLE
    @test_throws DomainError solve!(O.set_lp_callback!(_ -> sqrt(-1), s))
    @test_throws ArgumentError solve!(O.set_lp_callback!(_ -> zeros(1000), s))
    @test thrown(() -> solve!(O.set_lp_callback!(lp -> zero(lp.cost), s))).code == :backend
    @test solve!(O.set_backend!(s, :native)) == O.OPTIMAL
end

@testset "progress" begin
    s, heard = triangles(), []
    O.set_progress_callback!(s) do progress
        push!(heard, progress)
        solve!(square())
        return :stop
    end
    @test solve!(s) == O.INTERRUPTED
    @test heard[1].lower_bound <= 12 && heard[1].remaining in 0:6 && heard[1].seconds >= 0
    for misuse in (close, solve!, O.node_count)
        @test thrown(() -> solve!(O.set_progress_callback!(_ -> misuse(s), s))).code == :state
    end
    @test_throws DomainError solve!(O.set_progress_callback!(_ -> sqrt(-1), s))
    @test solve!(O.set_progress_callback!(nothing, s)) == O.OPTIMAL
end

@testset "Ctrl-C stops a solve, and the next goes on" begin
    Base.exit_on_sigint(false)
    function press(_...)
        ccall(:kill, Cint, (Cint, Cint), getpid(), 2)
        deadline = time() + 30
        while time() < deadline
            GC.safepoint()
        end
    end
    pressing = Ref(true)
    far = O.from_distances((u, v) -> pressing[] ? press() : v - u, 6)
    for call in (solve!, O.to_explicit, O.MaxWeight, s -> O.distance(s, 1, 2))
        @test_throws InterruptException call(far)
    end
    pressing[] = false
    @test (solve!(far), objective(far)) == (O.OPTIMAL, 3)

    s = O.set_progress_callback!(press, triangles())
    @test_throws InterruptException solve!(s)
    @test O.status(s) == O.INTERRUPTED
    @test solve!(O.set_progress_callback!(nothing, s)) == O.OPTIMAL
end
