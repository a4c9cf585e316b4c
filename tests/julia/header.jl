# Usage: julia header.jl HEADER
# Fails unless the package calls each function of the header, with its types, and has each constant.
using Oddcut, Test

const HEADER = replace(read(ARGS[1], String), r"/\*.*?\*/"s => "")

const SCALARS = Dict(
    "int32_t" => "Int32", "oddcut_status" => "Int32", "int64_t" => "Int64", "double" => "Cdouble",
    "uint8_t" => "UInt8", "char" => "UInt8", "void" => "Cvoid", "oddcut_solver" => "Cvoid",
    "oddcut_distance_callback" => "Ptr{Cvoid}", "oddcut_request_callback" => "Ptr{Cvoid}",
    "oddcut_progress_callback" => "Ptr{Cvoid}", "oddcut_lp_callback" => "Ptr{Cvoid}",
)

function julia_type(parameter)
    plain = replace(parameter, "*const " => "*")
    name, stars = match(r"^\s*(?:const )?(\w+) (\**)", plain).captures
    return "Ptr{"^length(stars) * SCALARS[name] * "}"^length(stars)
end

declared = Dict(
    m[1] => m[2] == "void" ? [] : julia_type.(split(m[2], ','))
    for m in eachmatch(r"\b(oddcut_\w+)\(([^)]*)\);", HEADER)
)

# Each has a twin that the package calls: one that takes options, or a callback that returns.
const TWINS = [
    "oddcut_read_file", "oddcut_read_bytes",
    "oddcut_new_distance_requests", "oddcut_set_progress_requests", "oddcut_set_lp_requests",
]

called = Dict()
collect_calls(_) = nothing
function collect_calls(e::Expr)
    if e.head == :call && startswith(string(e.args[1]), "oddcut_")
        spell(type) = replace(replace(string(type), "Ref" => "Ptr"), "Handle" => "Ptr{Cvoid}")
        called[string(e.args[1])] = [spell(argument.args[2]) for argument in e.args[2:end]]
    end
    foreach(collect_calls, e.args)
end
for file in readdir(dirname(pathof(Oddcut)); join = true)
    collect_calls(Meta.parse("begin\n$(read(file, String))\nend"))
end

@testset "the header" begin
    @test symdiff(collect(keys(declared)), collect(keys(called)), TWINS) == []
    @testset "$name" for name in intersect(keys(declared), keys(called))
        @test called[name] == declared[name]
    end

    constants = eachmatch(r"#define ODDCUT_(\w+) \(?(-?\d+)", HEADER)
    defined = [m[1] => parse(Int, m[2]) for m in constants]
    known = ["OK" => 0, "PAIRS_ANY" => Oddcut.PAIRS_ANY, "PAIRS_MOST" => Oddcut.PAIRS_MOST]
    for (prefix, names, first) in (
        ("ERR", Oddcut.ERRORS, 1),
        ("STATUS", instances(Oddcut.Status), 0),
        ("BACKEND", Oddcut.BACKENDS, 0),
        ("CARDINALITY", Oddcut.CARDINALITIES, 0),
        ("EDGE", Oddcut.EDGE_STATES, 0),
        ("TIE_BREAK", Oddcut.TIE_BREAKS, 0),
        ("METRIC", Oddcut.METRICS, 0),
        ("METHOD", Oddcut.METHODS, 0),
        ("COUNTER", Oddcut.COUNTERS, 0),
        ("MODEL", Oddcut.MODELS, 0),
    ), (i, name) in enumerate(names)
        push!(known, uppercase("$(prefix)_$name") => first + i - 1)
    end
    @test symdiff(defined, known) == []

    project = read(joinpath(pkgdir(Oddcut), "Project.toml"), String)
    @test occursin("version = \"$(Oddcut.version())\"", project)
end
