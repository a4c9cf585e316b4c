// Each member reaches its C function, and a solver behaves as a value.

#include <algorithm>
#include <filesystem>
#include <numeric>
#include <thread>

#include "check.hpp"

static_assert(std::is_nothrow_move_constructible_v<Solver>);
static_assert(std::is_nothrow_move_assignable_v<Solver>);

static void rounds_and_proof() {
    Solver s = two_triangles();
    Doubles objectives;
    for (Status status : s.rounds()) {
        CHECK(status == s.status());
        objectives.push_back(s.objective());
    }
    CHECK(objectives == Doubles{3, 12} && s.counter(Counter::Rounds) == 2 && s.solve_time() > 0);
    CHECK(s.mates() == Ints{1, 0, 3, 2, 5, 4} && s.edge_values() == Doubles{1, 0, 0, 0, 1, 0, 1});
    CHECK(s.lower_bound() == 12 && s.error_bound() == 0);

    const Doubles duals = s.node_duals();
    double total = std::accumulate(duals.begin(), duals.end(), 0.0);
    for (Cut cut : s.cuts()) {
        CHECK(cut.parent == -1);
        total += cut.dual;
    }
    CHECK(total == 12 && s.cut_count() == 2);
    const auto cut = s.node_cuts()[4];
    CHECK(s.cut_nodes(cut) == Ints{3, 4, 5} && s.cut_edges(cut) == Ints{6});
    CHECK(s.reduced_costs().size() == 7 && s.reduced_costs()[6] == 0);

    Solver star(4, {2, 2, 2}, {0, 1, 3}, {1, 1, 1});
    CHECK(star.solve() == Status::Infeasible && star.barrier() == Ints{2});
}

static void changes_and_stops() {
    Solver s = two_triangles();
    s.add_nodes(2);
    CHECK(s.add_edge(6, 7, 0.5) == 7 && s.node_count() == 8);
    const auto [u, v, cost] = s.edge(7);
    CHECK(u == 6 && v == 7 && cost == 0.5);

    s.set_time_limit(std::chrono::milliseconds(0));
    CHECK(s.solve() == Status::TimeLimit);
    s.set_time_limit(infinity);
    s.set_threads(2);
    s.interrupt();
    CHECK(s.solve() == Status::Interrupted);
    s.set_cutoff(12);
    CHECK(s.solve() == Status::Cutoff);
    s.set_cutoff(infinity);
    CHECK(optimum(s) == 12.5);
    s.set_edge_state(6, EdgeState::Forbidden);
    CHECK(s.edge_state(6) == EdgeState::Forbidden && s.solve() == Status::Infeasible);
}

static void copies_and_moves() {
    Solver s = two_triangles();
    s.solve();
    std::vector<Solver> copies(2, s);
    CHECK(copies[0].objective() == 12 && copies[0].handle() != s.handle());
    copies[0].set_cost(6, 20);
    std::thread other([&] { CHECK(optimum(copies[0]) == 22); });
    CHECK(optimum(s) == 12);
    other.join();

    const Solver &self = s;
    s = self;
    copies[0] = std::move(s);
    CHECK(copies[0].objective() == 12);
    THROWS(Null, "NULL", Solver(s).solve());
    s = copies[1];
    CHECK(s.objective() == 12);
}

static void backends() {
    Solver s = two_triangles();
    s.set_backend(Backend::Glpk);
    s.set_lp_program(Backend::Glpk, "./no-such-program");
    THROWS(Backend, "no-such-program", s.solve());
    s.set_lp_program(Backend::Glpk, std::nullopt);

    const std::filesystem::path folder = "kept";
#ifdef _WIN32
    s.keep_lp_files(folder.u8string());
#else
    s.keep_lp_files(folder);
#endif
    s.set_backend(Backend::Microlp);
    s.set_tie_break(TieBreak::EdgeOrder);
    CHECK(optimum(s) == 12 && s.lp_time() > 0 && s.lp_count() == s.counter(Counter::Lps));
    CHECK(!std::filesystem::is_empty(folder));
    s.set_method(Method::Repair);
    s.set_backend(Backend::Native);
    THROWS(State, "", s.solve());
}

static void free_functions() {
    const Matching found = min_cost_perfect_matching(4, {0, 1, 2, 3}, {1, 2, 3, 0}, {1, 3, 2.5, 3});
    CHECK(found.status == Status::Optimal && found.objective == 3.5);
    CHECK(found.mates == Ints{1, 0, 3, 2});
    const Matching none = min_cost_perfect_matching(2, {}, {}, {});
    CHECK(none.status == Status::Infeasible && none.objective == infinity);
    CHECK(none.mates == Ints{-1, -1});

    const Ints u{0, 1, 2, 3, 4, 5}, v{1, 2, 0, 4, 5, 3};
    auto sets = separate(6, u, v, Doubles(6, 0.5), Model::AtMostOne);
    std::sort(sets.begin(), sets.end());
    CHECK(sets == std::vector<Ints>{{0, 1, 2}, {3, 4, 5}});
    CHECK(separate(6, u, v, Doubles(6, 0.5), Model::AtMostOne, 2).empty());
    CHECK(separate(2, {0}, {1}, {1}).empty() && !separate(2, {0}, {1}, {0.5}).empty());
    CHECK(std::string(version()) == oddcut_version());
}

int main() {
    rounds_and_proof();
    changes_and_stops();
    copies_and_moves();
    backends();
    free_functions();
    test_all_pairs();
    test_arguments();
    test_assignment();
    test_max_weight();
    test_unmatched();
    test_callbacks();
    test_degrees();
    test_files();
}
