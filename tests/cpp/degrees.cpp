// Degrees, tours, and the separators that give edges.

#include <list>

#include "small_graph.hpp"

static_assert(std::is_convertible_v<std::size_t, Degree>);
static_assert(!std::is_constructible_v<Degree, double>);
static_assert(!std::is_constructible_v<Degree, bool>);
static_assert(!std::is_constructible_v<Degree, int, int>);

static double by_search(const std::vector<Edge> &edges, const std::vector<Degree> &degrees) {
    double best = infinity;
    for (unsigned set = 0; set < 1u << edges.size(); set++) {
        Ints count(degrees.size());
        double cost = 0;
        bool fits = true;
        for (std::size_t e = 0; e < edges.size(); e++) {
            if (!(set >> e & 1)) continue;
            count[static_cast<std::size_t>(edges[e].u)]++;
            count[static_cast<std::size_t>(edges[e].v)]++;
            cost += edges[e].cost;
            fits &= edges[e].u != edges[e].v;
        }
        for (std::size_t v = 0; v < count.size(); v++) {
            const Degree d = degrees[v];
            fits &= d.least() <= count[v] && count[v] <= d.most();
            fits &= (count[v] - d.least()) % d.step() == 0;
        }
        if (fits && cost < best) best = cost;
    }
    return best;
}

static void degrees_against_brute_force() {
    const Degree kinds[] = {1, 2, Degree::Any, Degree::Even, Degree::Odd, Degree::between(1, 2)};
    std::mt19937 random(1);
    int feasible = 0;
    for (int trial = 0; trial < 60; trial++) {
        Solver s(5);
        std::vector<Degree> degrees;
        for (int v = 0; v < 5; v++) degrees.push_back(kinds[draw(random, 6)]);
        for (int e = 0; e < 8; e++) s.add_edge(e % 5, draw(random, 5), draw(random, 9) - 3);
        s.set_degrees(degrees);
        CHECK(s.degrees() == degrees);
        const double best = by_search(s.edges(), degrees);
        CHECK(best == infinity ? s.solve() == Status::Infeasible : optimum(s) == best);
        feasible += best < infinity;
    }
    CHECK(feasible > 10 && feasible < 60);
}

static void forms_of_degrees() {
    Solver s = two_triangles();
    CHECK(!s.has_degrees() && s.degrees() == std::vector<Degree>(6, 1));
    s.set_degrees(2);
    CHECK(s.has_degrees() && optimum(s) == 6);
    THROWS(State, "set of edges", s.mates());
    s.set_degrees({2, 3}, 3);
    CHECK(optimum(s) == 16);
    s.set_degrees(Degree::Even);
    s.set_degrees({0, 5}, {Degree::Odd, 1});
    CHECK(optimum(s) == 12 && Solver(s).degrees()[0] == Degree::Odd);
    s.set_degrees(std::list<std::size_t>{1, 1, 0, 0, 1, 1});
    CHECK(optimum(s) == 2 && s.degrees()[2] != 1);

    THROWS(Argument, "same length", s.set_degrees({1, 2}));
    THROWS(Argument, "same length", s.set_degrees({0, 1}, {1, 2, 3}));
    THROWS(Argument, "empty range", s.set_degrees(Degree::between(2, 1)));
    THROWS(Argument, "-1", s.set_degrees(-1));
    THROWS(Argument, "int32_t", s.set_degrees(std::int64_t{1} << 32));
    THROWS(State, "degrees", s.set_penalties(0));
    THROWS(State, "degrees", min_cost_matching(s));
    THROWS(State, "degrees", max_weight_matching(s));
    CHECK(s.status() == Status::Optimal);
}

static void tours() {
    Solver s(4, {0, 1, 2}, {1, 2, 2}, {4, 1, 3});
    s.set_postman_degrees();
    THROWS(State, "UNSOLVED", s.tour());
    CHECK(optimum(s) == 5);
    const Tour walk = s.tour();
    CHECK(walk.cost == 13 && walk.nodes == Ints{0, 1, 2, 2, 1, 0});
    CHECK(walk.edges == Ints{0, 1, 2, 1, 0});
    CHECK(s.tour(2).nodes.front() == 2 && s.tour(2).nodes.back() == 2);
    THROWS(Argument, "start is -1", s.tour(-1));
    THROWS(Argument, "no street", s.tour(3));

    s.add_edge(3, 3, 1);
    THROWS(Argument, "from 0 to 3", s.set_postman_degrees());
    THROWS(Argument, "from mill to isle", s.set_postman_degrees({"mill", "inn", "ford", "isle"}));
    THROWS(Argument, "same length", s.set_postman_degrees({"mill"}));

    Solver empty(1);
    empty.set_postman_degrees();
    CHECK(optimum(empty) == 0 && empty.tour().nodes.empty() && empty.tour(0).nodes == Ints{0});
}

// Two triangles of halves, joined by three whole edges.
static void separators() {
    const Ints u{0, 1, 0, 3, 4, 3, 0, 1, 2}, v{1, 2, 2, 4, 5, 5, 3, 4, 5}, twos(6, 2);
    const Doubles x{0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1};
    for (const auto &cuts : {separate_blossoms(6, u, v, x, twos), separate_parities(6, u, v, x)}) {
        CHECK(cuts.size() == 2 && cuts[0].nodes == Ints{0, 1, 2} && cuts[1].nodes == Ints{3, 4, 5});
        CHECK(cuts[0].edges == Ints{6, 7, 8} && cuts[1].edges == cuts[0].edges);
    }
    CHECK(separate_blossoms(6, u, v, x, twos, Ints(9, 2)).empty());
    CHECK(separate_blossoms(6, u, v, x, twos, {}, 0.5).empty());
    CHECK(separate_parities(6, u, v, x, std::vector<bool>(6), 1).empty());
    CHECK(separate_parities(2, {0}, {1}, {1}, {true, true}).empty());
    CHECK(separate_parities(2, {0}, {1}, {1}).size() == 2);

    THROWS(Argument, "nodes and degree", separate_blossoms(6, u, v, x, {2}));
    THROWS(Argument, "x and capacity", separate_blossoms(6, u, v, x, twos, {1}));
    THROWS(Argument, "nodes and odd", separate_parities(6, u, v, x, {0, 1}));
    THROWS(Argument, "odd[2] is 2", separate_parities(6, u, v, x, {0, 1, 2, 3, 4, 5}));
}

void test_degrees() {
    degrees_against_brute_force();
    forms_of_degrees();
    tours();
    separators();
}
