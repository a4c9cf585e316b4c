# Calls from the library into Julia. They find their solver in the task's storage and not through
# a pointer, which a copy would share with an original that may be gone.
#
# They catch every exception and so always return. They have no need of
# oddcut_new_distance_requests, oddcut_set_progress_requests and oddcut_set_lp_requests.

const RUNNING = :oddcut_running_solver

# No exception may unwind through the library, so it is kept until the library has returned.
function shielded(body, failure::Int32)
    s = task_local_storage(RUNNING)::Solver
    s.thrown === nothing || return failure
    try
        return reenable_sigint(() -> body(s))::Int32
    catch thrown
        s.thrown = Some{Any}(thrown)
        return failure
    end
end

function on_progress(::Ptr{Cvoid}, lower_bound::Cdouble, remaining::Int32, seconds::Cdouble)
    return shielded(Int32(1)) do s
        GC.safepoint()
        s.progress_callback === nothing && return Int32(0)
        progress = (lower_bound = lower_bound, remaining = Int(remaining), seconds = seconds)
        return Int32(s.progress_callback(progress) === :stop)
    end
end

# Every solver listens, so that Ctrl-C and other threads' garbage collection get their turn.
function listen!(s::Solver)
    callback = @cfunction(on_progress, Int32, (Ptr{Cvoid}, Cdouble, Int32, Cdouble))
    @checked oddcut_set_progress_callback(s::Handle, callback::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})
    return s
end

"""
    set_progress_callback!(f, s)

Call `f((; lower_bound, remaining, seconds))` as a round or solve begins, and then about 50 times a
second. If it returns `:stop`, the status is `INTERRUPTED`. `nothing` for `f` removes it.
"""
function set_progress_callback!(f, s::Solver)
    listen!(s).progress_callback = f
    return s
end

"""
Minimise `cost' * x` under `row_lower .<= matrix * x .<= row_upper` and
`column_lower .<= x .<= column_upper`. A missing bound is infinite.
"""
struct LinearProgram
    cost::Vector{Float64}
    column_lower::Vector{Float64}
    column_upper::Vector{Float64}
    row_lower::Vector{Float64}
    row_upper::Vector{Float64}
    matrix::SparseMatrixCSC{Float64,Int}
end

# oddcut_lp
struct RawProgram
    columns::Int32
    rows::Int32
    cost::Ptr{Cdouble}
    column_lower::Ptr{Cdouble}
    column_upper::Ptr{Cdouble}
    row_lower::Ptr{Cdouble}
    row_upper::Ptr{Cdouble}
    row_start::Ptr{Int32}
    entry_column::Ptr{Int32}
    entry_value::Ptr{Cdouble}
end

function LinearProgram(lp::RawProgram)
    take(pointer, count) = [unsafe_load(pointer, i) for i in 1:count]
    start = from_c(take(lp.row_start, lp.rows + 1))
    entries = start[end] - 1
    columns, values = from_c(take(lp.entry_column, entries)), take(lp.entry_value, entries)
    return LinearProgram(
        take(lp.cost, lp.columns),
        take(lp.column_lower, lp.columns),
        take(lp.column_upper, lp.columns),
        take(lp.row_lower, lp.rows),
        take(lp.row_upper, lp.rows),
        permutedims(SparseMatrixCSC(Int(lp.columns), Int(lp.rows), start, columns, values)),
    )
end

function on_lp(::Ptr{Cvoid}, pointer::Ptr{RawProgram}, out::Ptr{Cdouble})
    return shielded(Int32(UNSOLVED)) do s
        lp = unsafe_load(pointer)
        x = s.lp_callback(LinearProgram(lp))
        x === nothing && return Int32(INFEASIBLE)
        x isa AbstractVector && length(x) == lp.columns ||
            refuse("the LP callback's answer", summary(x), "`nothing` or $(lp.columns) values")
        copyto!(unsafe_wrap(Array, out, lp.columns), c_finites(x, "x"))
        return Int32(OPTIMAL)
    end
end

"""
    set_lp_callback!(f, s)

Lend an LP solver, and choose the backend `:callback`. `f(::LinearProgram)` returns an optimal
vertex, or `nothing` if the LP is infeasible.
"""
function set_lp_callback!(f, s::Solver)
    callback = @cfunction(on_lp, Int32, (Ptr{Cvoid}, Ptr{RawProgram}, Ptr{Cdouble}))
    @checked oddcut_set_lp_callback(s::Handle, callback::Ptr{Cvoid}, C_NULL::Ptr{Cvoid})
    s.lp_callback = f
    return s
end
