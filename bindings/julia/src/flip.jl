# Julia stores a matrix by columns and the library reads it by rows, so the library sees a borrowed
# assignment transposed: its first nodes are the user's columns. Every node that crosses between the
# two is renumbered here.

# The user's first `rows` nodes and next `columns` nodes change places.
struct Flip
    rows::Int
    columns::Int
end

const NO_FLIP = Flip(0, 0)

# The library's number for the user's node. Both count from 1 here, and 0 means none.
function inward(flip::Flip, node)
    1 <= node <= flip.rows + flip.columns || return Int(node)
    return node <= flip.rows ? node + flip.columns : node - flip.rows
end

outward(flip::Flip, node) = inward(Flip(flip.columns, flip.rows), node)

to_library(flip::Flip, index::Int32) = Int32(inward(flip, index + 1) - 1)

function to_library(flip::Flip, indices::Vector{Int32})
    return flip == NO_FLIP ? indices : Int32[to_library(flip, index) for index in indices]
end

to_user(flip::Flip, indices::AbstractVector{Int32}) = Int[outward(flip, i + 1) for i in indices]

# For a vector with an item for each node.
function in_user_order(flip::Flip, values)
    return flip == NO_FLIP ? values : values[[inward(flip, node) for node in eachindex(values)]]
end

in_library_order(flip::Flip, values) = in_user_order(Flip(flip.columns, flip.rows), values)

# The ends of an edge change places too, so that the row comes first for both.
ends(flip::Flip, u, v) = flip == NO_FLIP ? (u, v) : (v, u)

# The names in such a text are numbers, so each of these words is the library's.
function in_user_words(flip::Flip, text)
    flip == NO_FLIP && return text
    return replace(text, r"\b(row|column)(?=s?\b)" => word -> word == "row" ? "column" : "row")
end
