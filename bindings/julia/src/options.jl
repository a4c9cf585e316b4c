# Limits, and the choice of backend and method.

"End each round or solve with `TIME_LIMIT` after so many seconds. `Inf` means no limit."
function set_time_limit!(s::Solver, seconds::Real)
    @checked oddcut_set_time_limit(s::Handle, seconds::Cdouble)
    return s
end

"Let solves and `verify` use so many threads; 0 means one for each core. No result depends on it."
function set_threads!(s::Solver, count)
    @checked oddcut_set_threads(s::Handle, c_count(count, "count")::Int32)
    return s
end

"End with `CUTOFF` once it is proven that no matching costs `bound` or less. `Inf` means never."
function set_cutoff!(s::Solver, bound)
    @checked oddcut_set_cutoff(s::Handle, c_double(bound, "bound")::Cdouble)
    return s
end

"Choose what solves the relaxations: `:native`, `:microlp`, `:glpk`, `:cbc` or `:callback`."
function set_backend!(s::Solver, backend)
    @checked oddcut_set_backend(s::Handle, c_constant(backend, BACKENDS, "backend")::Int32)
    return s
end

"What solves the relaxations."
function backend(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_backend(s::Handle, out::Ref{Int32})
    return BACKENDS[out[]+1]
end

"Say how the cuts are chosen: `:extremal`, or on an LP backend `:repair` or `:classic`."
function set_method!(s::Solver, method)
    @checked oddcut_set_method(s::Handle, c_constant(method, METHODS, "method")::Int32)
    return s
end

"Choose how LP backends break ties: `:seeded` or `:edge_order`."
function set_tie_break!(s::Solver, tie_break)
    @checked oddcut_set_tie_break(s::Handle, c_constant(tie_break, TIE_BREAKS, "tie_break")::Int32)
    return s
end

"Say where the program of `:glpk` or `:cbc` is. `nothing` stands for its usual name."
function set_lp_program!(s::Solver, backend, path)
    code = c_constant(backend, BACKENDS, "backend")
    @checked oddcut_set_lp_program(s::Handle, code::Int32, c_path(path)::Ptr{UInt8})
    return s
end

"Keep each LP from now on as a file in `folder`. `nothing` keeps no more."
function keep_lp_files!(s::Solver, folder)
    @checked oddcut_keep_lp_files(s::Handle, c_path(folder)::Ptr{UInt8})
    return s
end
