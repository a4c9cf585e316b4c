# Running the solver.

function with_callbacks(call, s::Solver)
    s.running && throw(OddcutError(:state, "the solver is already running"))
    out, task = Ref{Int32}(), current_task()
    sticky = task.sticky
    # Ctrl-C waits for a callback, where it can be caught.
    disable_sigint() do
        # A callback that yields must come back on the thread that the library is on.
        s.running = task.sticky = true
        try
            task_local_storage(() -> call(out), RUNNING, s)
        catch
            s.thrown === nothing && rethrow()
        finally
            s.running, task.sticky = false, sticky
        end
        thrown, s.thrown = s.thrown, nothing
        thrown === nothing || throw(something(thrown))
    end
    return Status(out[])
end

"Solve to the end, from wherever the solver stands, and return the `Status`."
solve!(s::Solver) = with_callbacks(out -> @checked(oddcut_solve(s::Handle, out::Ref{Int32})), s)

"Solve one relaxation, and return the `Status`. `FRACTIONAL` means: call again."
function run_round!(s::Solver)
    return with_callbacks(out -> @checked(oddcut_run_round(s::Handle, out::Ref{Int32})), s)
end

"End the running round or solve, or else the next, with `INTERRUPTED`. Any thread may call this."
function interrupt!(s::Solver)
    @checked oddcut_interrupt(s::Handle)
    return s
end

struct Rounds
    solver::Solver
end

"""
An iterator that runs one round for each item, `(; number, status, objective)`. It ends with the
first that is not `FRACTIONAL`, whose objective is `nothing` unless it is `OPTIMAL`. Inside a loop,
the getters read the present round.
"""
rounds!(s::Solver) = Rounds(s)

Base.IteratorSize(::Type{Rounds}) = Base.SizeUnknown()
Base.IteratorEltype(::Type{Rounds}) = Base.EltypeUnknown()

function Base.iterate(rounds::Rounds, number = 1)
    number === nothing && return nothing
    status = run_round!(rounds.solver)
    value = status in (FRACTIONAL, OPTIMAL) ? objective(rounds.solver) : nothing
    item = (number = number, status = status, objective = value)
    return item, status == FRACTIONAL ? number + 1 : nothing
end
