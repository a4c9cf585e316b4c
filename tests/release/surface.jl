# Usage: julia surface.jl LIST PACKAGE [--append]
# Holds the package against the list of what it has promised.

include(joinpath(abspath(ARGS[2]), "src", "Oddcut.jl"))

# What has a docstring is public, and so are the package's methods of these functions.
const BASE_FUNCTIONS = [:close, :copy, :isopen]
const OPTIONS = [
    :ERRORS, :BACKENDS, :CARDINALITIES, :EDGE_STATES, :TIE_BREAKS, :METRICS, :METHODS, :COUNTERS,
    :MODELS,
]
# Calls that show the fields of what is returned, and the defaults of keywords.
const SAMPLES = [
    "min_cost_perfect_matching(2, [1], [2], [3])",
    "max_weight_matching(4, [1, 2, 3], [2, 3, 4], [1, 5, 1])",
    "match_points([0 1; 0 1])",
    "edge(Solver(2, [1], [2], [3]), 1)",
    "edges(Solver(2, [1], [2], [3]))",
    "first(rounds!(Solver(2, [1], [2], [3])))",
    "(s = Solver(6, 1:6, [2, 3, 1, 5, 6, 4], ones(6)); add_edge!(s, 3, 4, 9); solve!(s); " *
    "map(typeof, cuts(s)[1]))",
    "(s = Solver(2, [1], [2], [3]); seen = []; set_progress_callback!(p -> push!(seen, p), s); " *
    "solve!(s); map(typeof, seen[1]))",
    "(; distance = distance(from_points([0 1; 0 1]), 1, 2))",
    "(p = MaxWeight(Solver(4, [1, 2, 3], [2, 3, 4], [1, 5, 1])); solve!(p); " *
    "(; weight = weight(p)))",
    "(; sets = length(separate(2, [1], [2], [1 - 1e-5])))",
    "(; sets = length(separate(2, [1], [2], [1 - 1e-7])))",
]

evaluate(code) = Core.eval(Oddcut, Meta.parse(code))
short(type) = replace(string(type), r"(\w+\.)+" => "")

function method_lines(name)
    lines = String[]
    for method in methods(getfield(Oddcut, name))
        types = Base.unwrap_unionall(method.sig).parameters[2:end]
        # Only the package itself has pointers, and what they point to, to pass.
        private = any(type -> occursin(r"Ptr\{|RawProgram", short(type)), types)
        (method.module === Oddcut && !private) || continue
        keywords = join(Base.kwarg_decl(method), ", ")
        arguments = join(short.(types), ", ") * (isempty(keywords) ? "" : "; $keywords")
        push!(lines, "method $name($arguments)")
    end
    return sort(lines)
end

function present()
    lines = ["export $name" for name in names(Oddcut) if name != :Oddcut]
    documented = [binding.var for binding in keys(Docs.meta(Oddcut))]
    for name in sort([documented; BASE_FUNCTIONS])
        value = getfield(Oddcut, name)
        value isa Type && value <: Exception && push!(lines, "exception $name")
        if value isa Type && value <: Enum
            append!(lines, "constant $each $(Int(each))" for each in instances(value))
        elseif value isa Union{Type,Function}
            append!(lines, method_lines(name))
        end
        if value isa DataType && value !== Oddcut.Solver
            append!(lines, "field $name.$field" for field in fieldnames(value))
        end
    end
    for name in OPTIONS, option in getfield(Oddcut, name)
        push!(lines, "option $name :$option")
    end
    for call in SAMPLES, (i, (field, value)) in enumerate(pairs(evaluate(call)))
        push!(lines, "result $call has $i: $field = $value")
    end
    return lines
end

# A method may become wider, or get more keywords.
function is_callable(line)
    parts = match(r"^method (.+?)\(([^;]*)(?:; (.*))?\)$", line)
    (parts === nothing || !isdefined(Oddcut, Symbol(parts[1]))) && return false
    keywords = Symbol.(split(something(parts[3], ""), ", "; keepempty = false))
    return hasmethod(evaluate(parts[1]), evaluate("Tuple{$(parts[2])}"), Tuple(keywords))
end

promised = filter(line -> !startswith(line, "#"), readlines(ARGS[1]))
found = present()
broken = filter(line -> !(line in found || is_callable(line)), promised)
if !isempty(broken)
    println(stderr, join(["These are gone or have changed:"; broken], "\n  "))
    exit(1)
end
if "--append" in ARGS
    open(file -> foreach(line -> println(file, line), setdiff(found, promised)), ARGS[1], "a")
end
