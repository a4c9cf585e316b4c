# Julia's values as C's. What would not survive the conversion is refused. Indices are checked
# here, because the library's messages count from 0.

iswhole(x, low, high) = x isa Real && !(x isa Bool) && low <= x <= high && isinteger(x)
refuse(what, x, allowed) = throw(ArgumentError("$what is $(repr(x)), but must be $allowed"))

function c_count(x, what)
    iswhole(x, 0, typemax(Int32)) || refuse(what, x, "a whole number in 0:$(typemax(Int32))")
    return Int32(x)
end

function c_index(x, limit, what)
    iswhole(x, 1, limit) || refuse(what, x, "a whole number in 1:$limit")
    return Int32(x) - Int32(1)
end

isdouble(x) = x isa Real && Float64(x) == x
isfinitedouble(x) = isdouble(x) && isfinite(x)

c_double(x, what) = isdouble(x) ? Float64(x) : refuse(what, x, "a number that a Float64 holds")

function c_finite(x, what)
    return isfinitedouble(x) ? Float64(x) : refuse(what, x, "a finite number that a Float64 holds")
end

# An item's name, which is spelt out only for an error.
struct Item
    vector::String
    index::Int
end

Base.show(io::IO, item::Item) = print(io, item.vector, '[', item.index, ']')

function c_indices(xs, limit, what)
    return Int32[c_index(x, limit, Item(what, i)) for (i, x) in enumerate(xs)]
end

c_finites(xs, what) = Float64[c_finite(x, Item(what, i)) for (i, x) in enumerate(xs)]

function c_length(what, vectors...)
    lengths = map(length, vectors)
    all(==(lengths[1]), lengths) ||
        throw(DimensionMismatch("$what must have one length, but have $(join(lengths, ", "))"))
    return c_count(lengths[1], "the length of $what")
end

function c_edges(nodes, u, v, values, what)
    count = c_length("u, v and $what", u, v, values)
    return count, c_indices(u, nodes, "u"), c_indices(v, nodes, "v"), c_finites(values, what)
end

function c_constant(name, names, what)
    position = findfirst(isequal(name), names)
    position === nothing && refuse(what, name, "one of $names")
    return Int32(position - 1)
end

# A ccall keeps the bytes alive while it runs.
c_path(::Nothing) = C_NULL

function c_path(path::AbstractString)
    '\0' in path && refuse("the path", path, "free of NUL characters")
    return push!(Vector{UInt8}(String(path)), 0x00)
end

from_c(indices::AbstractVector{Int32}) = Int[index + 1 for index in indices]
