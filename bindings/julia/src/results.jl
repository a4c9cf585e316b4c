# Reading the result. What the present status does not have is an OddcutError(:state).

"The `Status` of the last round or solve, or `UNSOLVED` after a change."
function status(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_status(s::Handle, out::Ref{Int32})
    return Status(out[])
end

"The cost of x and the penalties paid, which is a lower bound while `FRACTIONAL`."
function objective(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_objective(s::Handle, out::Ref{Cdouble})
    return out[]
end

"A proven bound: no matching that the problem allows costs less."
function lower_bound(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_lower_bound(s::Handle, out::Ref{Cdouble})
    return out[]
end

"How far the result can be from exact: 0, unless the costs span too wide a range."
function error_bound(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_error_bound(s::Handle, out::Ref{Cdouble})
    return out[]
end

"By node: its mate, or 0 if it is left out or on an odd cycle."
function mates(s::Solver)
    out = Vector{Int32}(undef, node_count(s))
    @checked oddcut_get_mates(s::Handle, out::Ptr{Int32}, length(out)::Int32)
    return in_user_order(s.flip, to_user(s.flip, out))
end

"The matched nodes, as `(u, v)` with `u < v`."
matched_pairs(s::Solver) = matched_pairs(mates(s))
matched_pairs(mates::Vector{Int}) = [(u, v) for (u, v) in enumerate(mates) if u < v]

"By edge: x, which is 0, 0.5 or 1."
function edge_values(s::Solver)
    out = Vector{Cdouble}(undef, edge_count(s))
    @checked oddcut_get_edge_values(s::Handle, out::Ptr{Cdouble}, length(out)::Int32)
    return out
end

"By node: its dual."
function node_duals(s::Solver)
    out = Vector{Cdouble}(undef, node_count(s))
    @checked oddcut_get_node_duals(s::Handle, out::Ptr{Cdouble}, length(out)::Int32)
    return in_user_order(s.flip, out)
end

"The dual of the count of pairs, or 0 if there is none. It counts once for each pair."
function count_dual(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_count_dual(s::Handle, out::Ref{Cdouble})
    return out[]
end

"By edge: its cost less `count_dual` and the duals of the nodes and cuts that it leaves."
function reduced_costs(s::Solver)
    out = Vector{Cdouble}(undef, edge_count(s))
    @checked oddcut_get_reduced_costs(s::Handle, out::Ptr{Cdouble}, length(out)::Int32)
    return out
end

"The number of cuts in the relaxation just solved."
function cut_count(s::Solver)
    out = Ref{Int32}()
    @checked oddcut_get_cut_count(s::Handle, out::Ref{Int32})
    return Int(out[])
end

"By cut: `(; parent, dual)`, where the parent is the smallest cut around it, or 0."
function cuts(s::Solver)
    count = cut_count(s)
    parent, dual = Vector{Int32}(undef, count), Vector{Cdouble}(undef, count)
    @checked oddcut_get_cuts(s::Handle, parent::Ptr{Int32}, dual::Ptr{Cdouble}, count::Int32)
    return [(parent = p, dual = d) for (p, d) in zip(from_c(parent), dual)]
end

"By node: the smallest cut that holds it, or 0."
function node_cuts(s::Solver)
    out = Vector{Int32}(undef, node_count(s))
    @checked oddcut_get_node_cuts(s::Handle, out::Ptr{Int32}, length(out)::Int32)
    return in_user_order(s.flip, from_c(out))
end

"The nodes of one cut, in rising order."
function cut_nodes(s::Solver, cut)
    index, count = c_index(cut, cut_count(s), "cut"), Ref{Int32}()
    out = Vector{Int32}(undef, node_count(s))
    @checked oddcut_get_cut_nodes(
        s::Handle, index::Int32, out::Ptr{Int32}, length(out)::Int32, count::Ref{Int32},
    )
    return sort!(to_user(s.flip, view(out, 1:count[])))
end

"The edges that leave one cut, in rising order."
function cut_edges(s::Solver, cut)
    index, count = c_index(cut, cut_count(s), "cut"), Ref{Int32}()
    out = Vector{Int32}(undef, edge_count(s))
    @checked oddcut_get_cut_edges(
        s::Handle, index::Int32, out::Ptr{Int32}, length(out)::Int32, count::Ref{Int32},
    )
    return from_c(view(out, 1:count[]))
end

"""
When `INFEASIBLE`: nodes X whose removal leaves so many odd components that no matching is allowed;
for a perfect matching, more than `length(X)`. When `OPTIMAL` under the count `:most`, they show
that no matching is larger.
"""
function barrier(s::Solver)
    out = Vector{UInt8}(undef, node_count(s))
    @checked oddcut_get_barrier(s::Handle, out::Ptr{UInt8}, length(out)::Int32)
    return findall(!iszero, in_user_order(s.flip, out))
end

"Check the present round, optimum or barrier in exact arithmetic, and throw if it does not hold."
verify(s::Solver) = @asking oddcut_verify(s::Handle)

"A total over all solves: `:rounds`, `:grows`, `:shrinks`, `:expansions` or `:lps`."
function counter(s::Solver, which)
    code, out = c_constant(which, COUNTERS, "the counter"), Ref{Int64}()
    @checked oddcut_get_counter(s::Handle, code::Int32, out::Ref{Int64})
    return out[]
end

"The seconds that all rounds and solves have taken."
function solve_time(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_solve_time(s::Handle, out::Ref{Cdouble})
    return out[]
end

"The number of LPs that LP solvers have solved for this solver."
function lp_count(s::Solver)
    out = Ref{Int64}()
    @checked oddcut_get_lp_count(s::Handle, out::Ref{Int64})
    return out[]
end

"The seconds that LP solvers have taken for this solver."
function lp_time(s::Solver)
    out = Ref{Cdouble}()
    @checked oddcut_get_lp_time(s::Handle, out::Ref{Cdouble})
    return out[]
end
