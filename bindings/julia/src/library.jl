# Finding the library, calling it, and its errors.

const LIBRARY = Ref(C_NULL)
const SONAME =
    Sys.iswindows() ? "oddcut.dll" : Sys.isapple() ? "liboddcut.0.dylib" : "liboddcut.so.0"

function load_library()
    named = get(ENV, "ODDCUT_LIBRARY", "")
    # The loader misses these folders until ldconfig has run, or always.
    folders = ("", "/usr/local/lib", joinpath(get(ENV, "HOME", "/"), ".local", "lib"))
    candidates = isempty(named) ? [joinpath(folder, SONAME) for folder in folders] : [named]
    reasons = String[]
    for path in candidates
        try
            library = Libdl.dlopen(path)
            Libdl.dlsym(library, :oddcut_version)
            LIBRARY[] = library
            return nothing
        catch reason
            reason isa ErrorException || rethrow()
            push!(reasons, reason.msg)
        end
    end
    error(
        "cannot load the oddcut library: run `make install` in its checkout, or set ",
        "ODDCUT_LIBRARY to the path of $SONAME\n",
        join(reasons, '\n'),
    )
end

function address(cache::Ref{Ptr{Cvoid}}, name::Symbol)
    cache[] == C_NULL && (cache[] = Libdl.dlsym(LIBRARY[], name))
    return cache[]
end

# `@native name(value::Type, ...)::Type` is a ccall into the library. Precompilation resets
# pointers to NULL, so no cached address outlives its process.
macro native(signature)
    call, returned = signature.args
    name, arguments = QuoteNode(call.args[1]), call.args[2:end]
    values = [argument.args[1] for argument in arguments]
    types = Expr(:tuple, [argument.args[2] for argument in arguments]...)
    return esc(:(ccall(address($(Ref(C_NULL)), $name), $returned, $types, $(values...))))
end

# The same for a function that returns an oddcut_result, which is thrown unless it is ODDCUT_OK.
macro checked(call)
    return esc(:(check(@native $call::Int32)))
end

# The same for a call that may ask for distances. Ctrl-C then waits for a place in the callback
# where it can be caught, and does not unwind through the library.
macro asking(call)
    return esc(:(disable_sigint(() -> @checked $call)))
end

"""
A call that the library refused or could not finish. `msg` is the library's message, and `code` is
`:argument`, `:state`, `:limit`, `:memory`, `:backend`, `:certificate`, `:null` or `:internal`.
"""
struct OddcutError <: Exception
    code::Symbol
    msg::String
end

Base.showerror(io::IO, e::OddcutError) = print(io, "OddcutError(:", e.code, "): ", e.msg)

# What a distance function threw waits in the task's storage, while the library gives up its call.
const DISTANCE_THREW = :oddcut_distance_threw

function check(result::Int32)
    result == 0 && return nothing
    storage = task_local_storage()
    haskey(storage, DISTANCE_THREW) && throw(pop!(storage, DISTANCE_THREW))
    message = unsafe_string(@native oddcut_last_error()::Cstring)
    throw(OddcutError(result in 1:length(ERRORS) ? ERRORS[result] : :internal, message))
end

# For a call whose own messages name nodes or edges.
function counting_from_0(call)
    try
        call()
    catch e
        e isa OddcutError && e.code == :argument || rethrow()
        throw(OddcutError(e.code, e.msg * " (this message counts nodes and edges from 0)"))
    end
end

"The version of the library that is loaded."
version() = VersionNumber(unsafe_string(@native oddcut_version()::Cstring))
