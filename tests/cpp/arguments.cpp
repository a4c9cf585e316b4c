// Containers and numbers of any type arrive unchanged, or are refused.

#include <array>
#include <deque>
#include <forward_list>
#include <tuple>

#include "check.hpp"

static_assert(!std::is_constructible_v<Solver, double>);
static_assert(!std::is_convertible_v<int, Solver>);
static_assert(std::is_constructible_v<Solver, int, Ints, Ints, Ints>);
static_assert(!std::is_constructible_v<Solver, int, Doubles, Ints, Doubles>);

static void containers() {
    const std::size_t u[] = {0, 1, 2, 3};
    const std::forward_list<short> v{1, 2, 3, 0};
    Solver mixed(std::size(u), u, v, std::deque<float>{1, 3, 2.5, 3});
    CHECK(optimum(mixed) == 3.5);

    Solver s(4);
    s.add_edges({}, {}, {});
    s.add_edges({0}, {1}, {1});
    s.add_edges({{1, 2, 3}, {3, 0, 3}});
    s.add_edges(std::vector<std::tuple<long, unsigned, float>>{{2, 3, 2.5f}});
    CHECK(optimum(s) == 3.5);
    s.set_costs(std::array<double, 2>{5, 4});
    CHECK(optimum(s) == 7);
    s.set_costs(Ints{3}, Doubles{-1});
    s.set_costs(Ints{}, Doubles{});
    CHECK(optimum(s) == 4);
}

static void refusals() {
    Solver s = two_triangles();
    const long long wide = 1LL << 32, odd = (1LL << 53) + 1;
    THROWS(Argument, "4294967296", s.add_edge(wide, 1, 1));
    THROWS(Argument, "-4294967296", s.add_edge(-wide, 1, 1));
    THROWS(Argument, "4294967297", s.set_threads(wide + 1));
    THROWS(Argument, "4294967295", s.add_edge(~0u, 1, 1));
    THROWS(Argument, "4294967296", s.add_edges(std::vector{0LL, wide}, {1, 2}, {1, 1}));
    THROWS(Argument, "9007199254740993", s.add_edge(0, 1, odd));
    THROWS(Argument, "no double", s.set_costs({1, std::numeric_limits<std::int64_t>::max()}));
    THROWS(Argument, "no double", s.set_cost(0, ~0ULL));
    THROWS(Argument, "same length", s.add_edges({0, 1}, {1, 2}, {1}));
    THROWS(Argument, "same length", s.set_costs({0}, {1, 2}));
    THROWS(Argument, "u[1] is 6", s.add_edges({0, 6}, {1, 2}, {1, 1}));
    THROWS(Argument, "cost", s.set_cost(0, infinity));
    THROWS(Argument, "NUL", s.keep_lp_files(std::string("a\0b", 3)));
    THROWS(State, "", s.mates());
    CHECK(s.edge_count() == 7 && optimum(s) == 12);
    s.set_cost(0, odd + 1);
    CHECK(s.edge(0).cost == 9007199254740994.0);

    const std::pair<int, ErrorCode> counts[] = {{-1, ErrorCode::Argument},
                                                {INT32_MAX, ErrorCode::Limit}};
    for (const auto &[nodes, code] : counts) {
        CHECK(throws(code, "nodes", [n = nodes] { Solver{n}; }));
        CHECK(throws(code, "nodes", [n = nodes] { min_cost_perfect_matching(n, {}, {}, {}); }));
        CHECK(throws(code, "nodes", [n = nodes] { separate(n, {}, {}, {}); }));
    }
}

void test_arguments() {
    containers();
    refusals();
}
