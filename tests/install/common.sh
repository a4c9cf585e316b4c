# Sourced by the checks. It leaves them in an empty folder outside the checkout.
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM
cd "$work"

# Folders that the user has set for a real install must not reach these.
unset MAKEFLAGS MFLAGS PREFIX DESTDIR LD_LIBRARY_PATH

fail() {
    printf '%s\n' "$0: $*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() { "$@" >"$work/log" 2>&1 || fail "$* failed: $(cat "$work/log")"; }

# Usage: refuses WORDS COMMAND...
refuses() {
    words=$1 && shift
    if "$@" >"$work/log" 2>&1; then fail "$* did not fail"; fi
    grep -qF -- "$words" "$work/log" || fail "$* did not say '$words': $(cat "$work/log")"
}

same() { [ "$1" = "$2" ] || fail "expected '$2', but got '$1'"; }

# The library is built already, and other checks may be using it.
run_make() { make -C "$root" --old-file=build "$@"; }

# The headers behind oddcut.hpp.
cpp_parts() { (cd "$root" && find include/oddcut -type f | LC_ALL=C sort); }

# Usage: code_of LANGUAGE PAGE
code_of() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$root/$2"; }

# A CMake project of the first programs in C and C++.
copy_project() {
    cp -R "$root/tests/install/project" .
    code_of c docs/start.md >project/square.c
    code_of cpp docs/start.md >project/square.cpp
}

solves_the_example() { same "$("$1" solve "$root/examples/nested.dimacs" 2>/dev/null | head -n 1)" "s 40"; }

solves() { same "$("$@")" "cost 3.5: 0-1 2-3"; }
needs() { readelf --dynamic "$1" | sed -n 's/.*NEEDED.*\[\(liboddcut.*\)\]/\1/p'; }
