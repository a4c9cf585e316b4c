// A client of all that oddcut.hpp has promised. Lines may be added; none may change or go.
// It makes calls and takes no addresses, so that new overloads and default arguments pass.

#include <oddcut.hpp>

#include <array>
#include <cassert>
#include <list>
#include <tuple>

using namespace oddcut;
using Int = std::int32_t;
using Ints = std::vector<Int>;
using Doubles = std::vector<double>;
using Strings = std::vector<std::string>;

template <class Promised, class Given>
void is(Given &&) {
    static_assert(std::is_same_v<Promised, Given>);
}

template <class Enum>
constexpr bool count_from(Int number, std::initializer_list<Enum> values) {
    for (Enum value : values) {
        if (static_cast<Int>(value) != number++) return false;
    }
    return std::is_same_v<std::underlying_type_t<Enum>, Int>;
}

static_assert(count_from(1, {ErrorCode::Null, ErrorCode::Argument, ErrorCode::State,
                             ErrorCode::Limit, ErrorCode::Memory, ErrorCode::Backend,
                             ErrorCode::Certificate, ErrorCode::Internal}));
static_assert(count_from(0, {Status::Unsolved, Status::Fractional, Status::Optimal,
                             Status::Infeasible, Status::Cutoff, Status::TimeLimit,
                             Status::Interrupted}));
static_assert(count_from(0, {Backend::Native, Backend::Microlp, Backend::Glpk, Backend::Cbc,
                             Backend::Callback}));
static_assert(count_from(0, {Cardinality::Any, Cardinality::Largest}));
static_assert(count_from(0, {EdgeState::Free, EdgeState::Forced, EdgeState::Forbidden}));
static_assert(count_from(0, {TieBreak::Seeded, TieBreak::EdgeOrder}));
static_assert(count_from(0, {Method::Extremal, Method::Repair, Method::Classic}));
static_assert(count_from(0, {Counter::Rounds, Counter::Grows, Counter::Shrinks, Counter::Expansions,
                             Counter::Lps}));
static_assert(count_from(0, {Model::Perfect, Model::AtMostOne}));
static_assert(count_from(0, {Metric::Euclidean, Metric::EuclideanRounded, Metric::EuclideanCeiling,
                             Metric::PseudoEuclidean, Metric::Geographic, Metric::Manhattan,
                             Metric::ManhattanRounded, Metric::Maximum, Metric::MaximumRounded}));
static_assert(count_from(9, {Metric::Haversine}));

static_assert(std::is_same_v<Lp, oddcut_lp>);
static_assert(std::is_same_v<ProgressCallback, std::function<bool(const Progress &)>>);
static_assert(std::is_same_v<LpCallback, std::function<Status(const Lp &, double *)>>);
static_assert(std::is_same_v<DistanceCallback, std::function<double(Int, Int)>>);
static_assert(std::is_convertible_v<Error *, std::runtime_error *>);

template <class T>
constexpr bool is_value =
    std::is_copy_constructible_v<T> && std::is_copy_assignable_v<T> &&
    std::is_nothrow_move_constructible_v<T> && std::is_nothrow_move_assignable_v<T>;
static_assert(is_value<Solver> && is_value<MaxWeight> && is_value<Error>);
static_assert(is_value<PairCount> && is_value<Degree>);

// Clients unpack these, so they can get no further member.
void aggregates(Edge edge, Cut cut, Progress progress, Matching best, WeightedMatching heaviest) {
    auto &[u, v, cost] = edge;
    auto &[parent, dual] = cut;
    auto &[bound, remaining, seconds] = progress;
    auto &[status, objective, mates] = best;
    auto &[weight, partners] = heaviest;
    is<std::tuple<Int, Int, double>>(std::tuple(u, v, cost));
    is<std::tuple<Int, double>>(std::tuple(parent, dual));
    is<std::tuple<double, Int, double>>(std::tuple(bound, remaining, seconds));
    is<std::tuple<Status, double, Ints>>(std::tuple(status, objective, mates));
    is<std::tuple<double, Ints>>(std::tuple(weight, partners));

    edge = {edge.u, edge.v, edge.cost};
    cut = {cut.parent, cut.dual};
    progress = {progress.lower_bound, progress.remaining, progress.seconds};
    best = {best.status, best.objective, best.mates};
    heaviest = {heaviest.weight, heaviest.mates};
}

void aggregates(Assignment best, Tour tour, ViolatedCut cut) {
    auto &[status, objective, columns] = best;
    auto &[cost, stops, steps] = tour;
    auto &[nodes, edges] = cut;
    is<std::tuple<Status, double, Ints>>(std::tuple(status, objective, columns));
    is<std::tuple<double, Ints, Ints>>(std::tuple(cost, stops, steps));
    is<std::tuple<Ints, Ints>>(std::tuple(nodes, edges));

    best = {best.status, best.objective, best.columns};
    tour = {tour.cost, tour.nodes, tour.edges};
    cut = {cut.nodes, cut.edges};
}

template <class Indices, class Reals>
void ranges(Solver &s, const Indices &u, const Reals &x) {
    is<Solver>(Solver(2, u, u, x));
    is<Solver>(Solver::from_points(2, x));
    is<Solver>(Solver::from_points(2, x, Metric::Manhattan));
    s.add_edges(u, u, x);
    s.set_costs(x);
    s.set_costs(u, x);
    is<Matching>(min_cost_perfect_matching(2, u, u, x));
    is<WeightedMatching>(max_weight_matching(2, u, u, x));
    is<WeightedMatching>(max_weight_matching(2, u, u, x, Cardinality::Largest));
    is<std::vector<Ints>>(separate(2, u, u, x));
    is<std::vector<Ints>>(separate(2, u, u, x, Model::AtMostOne));
    is<std::vector<Ints>>(separate(2, u, u, x, Model::AtMostOne, 1e-3));
    is<std::vector<ViolatedCut>>(separate_blossoms(2, u, u, x, u));
    is<std::vector<ViolatedCut>>(separate_blossoms(2, u, u, x, u, u));
    is<std::vector<ViolatedCut>>(separate_blossoms(2, u, u, x, u, {}, 1e-3));
    is<std::vector<ViolatedCut>>(separate_parities(2, u, u, x));
    is<std::vector<ViolatedCut>>(separate_parities(2, u, u, x, u));
    is<std::vector<ViolatedCut>>(separate_parities(2, u, u, x, {}, 1e-3));
    is<Assignment>(min_cost_assignment(1, 2, x));
    is<Solver>(Solver::from_sparse_assignment(2, 2, u, u, x));
    is<Matching>(min_cost_matching(2, u, u, x));
    is<Matching>(min_cost_matching(2, u, u, x, PairCount::Any, x));
    is<Matching>(min_cost_matching(s, PairCount::Any, x));
    is<Matching>(match_points(2, x));
    is<Matching>(match_points(2, x, Metric::Manhattan));
    is<Matching>(match_points(2, x, Metric::Manhattan, PairCount::Any, x));
    s.set_penalties(x);
    s.set_penalties(u, x);
    s.set_penalties(u, 2.5);
    s.set_degrees(u);
    s.set_degrees(u, u);
    s.set_degrees(u, Degree::Odd);
}

void building(Solver &s, std::size_t n, const std::string &text, const double *matrix) {
    const int array[] = {0, 1};
    ranges(s, Ints(), Doubles());
    ranges(s, std::list<std::size_t>(), std::array<float, 2>());
    ranges(s, array, array);

    s = {};
    is<Solver>(Solver(n));
    is<Solver>(Solver::from_distances(n, [](Int, Int) { return 1.0; }));
    is<Solver>(Solver::from_matrix(n, matrix));
    is<Solver>(Solver::read_file(text));
    is<Solver>(Solver::read_file("path", "dimacs"));
    is<Solver>(Solver::read_file(text, text));
    is<Solver>(Solver::read_file(text, std::nullopt));
    is<Solver>(Solver::read_file(text, {}));
    is<Solver>(Solver::read_bytes(text, std::string_view()));
    is<Solver>(Solver::read_bytes("name", "bytes", "dimacs"));
    is<Solver>(Solver::read_bytes(text, text, text));
    is<Solver>(Solver::read_bytes(text, text, std::nullopt));
    is<Solver>(Solver::read_bytes(text, text, {}));
    is<Solver>(Solver::read_file_with(text, {}));
    is<Solver>(Solver::read_file_with("path", {"a=1", "b=2"}));
    is<Solver>(Solver::read_file_with(text, Strings()));
    is<Solver>(Solver::read_bytes_with(text, text, {}));
    is<Solver>(Solver::read_bytes_with("name", "bytes", {"a=1", "b=2"}));
    is<Solver>(Solver::read_bytes_with(text, std::string_view(), Strings()));
    is<Solver>(Solver::from_assignment(n, n, matrix));
    is<Solver>(Solver::from_sparse_assignment(n, n, {0, 1}, {1, 0}, {1, 2.5}));

    s.add_nodes(n);
    is<Int>(s.add_edge(n, 1, 2));
    is<Int>(s.pair_edge(n, 1));
    s.add_edges({0, 1}, {1, 2}, {1, 2.5});
    s.add_edges({{0, 1, 2.5}, {1, 2, 1}});
    s.add_edges(std::vector<Edge>());
    s.add_edges(std::list<std::tuple<long, long, float>>());
    s.set_cost(n, 2.5);
    s.set_costs({1, 2.5});
    s.set_costs({0, 1}, {1, 2.5});
    s.set_edge_state(n, EdgeState::Forced);
}

void running(Solver &s, const std::string &path) {
    s.set_method(Method::Repair);
    s.set_tie_break(TieBreak::EdgeOrder);
    s.set_backend(Backend::Glpk);
    s.set_lp_program(Backend::Glpk, path);
    s.set_lp_program(Backend::Glpk, std::nullopt);
    s.keep_lp_files("folder");
    s.keep_lp_files(std::nullopt);
    s.set_lp_callback([](const Lp &, double *) { return Status::Infeasible; });
    s.set_progress_callback([](const Progress &) { return false; });
    s.set_progress_callback(nullptr);
    s.set_cutoff(1);
    s.set_threads(2);
    s.set_time_limit(1);
    s.set_time_limit(std::chrono::milliseconds(1));
    is<Status>(s.solve());
    is<Status>(s.run_round());
    is<oddcut_solver *>(s.handle());
    static_assert(noexcept(s.interrupt()) && noexcept(s.handle()) && noexcept(version()));

    using Iterator = Solver::Rounds::iterator;
    using Traits = std::iterator_traits<Iterator>;
    static_assert(std::is_base_of_v<std::input_iterator_tag, Traits::iterator_category>);
    static_assert(std::is_same_v<Traits::value_type, Status>);
    static_assert(std::is_same_v<Traits::difference_type, std::ptrdiff_t>);
    static_assert(std::is_same_v<Traits::pointer, const Status *>);
    static_assert(std::is_same_v<Traits::reference, Status>);
    const Solver::Rounds rounds = s.rounds();
    Iterator round = rounds.begin();
    is<Status>(*round);
    is<Iterator &>(++round);
    is<Iterator>(round++);
    is<bool>(round == rounds.end() || round != Iterator());
}

void reading(const Solver &s, std::size_t n, const Error &error) {
    is<const oddcut_solver *>(s.handle());
    is<std::string>(s.node_name(n));
    is<std::string>(s.read_warnings());
    is<std::string>(s.reading());
    is<Int>(s.node_count());
    is<Int>(s.edge_count());
    is<Edge>(s.edge(n));
    is<std::vector<Edge>>(s.edges());
    is<EdgeState>(s.edge_state(n));
    is<Solver>(s.to_explicit());
    is<bool>(s.has_all_pairs());
    is<Int>(s.dimension());
    is<Doubles>(s.points());
    is<double>(s.distance(n, n));
    is<Int>(s.row_count());
    is<Backend>(s.backend());
    is<Status>(s.status());
    s.verify();
    is<double>(s.objective());
    is<double>(s.lower_bound());
    is<double>(s.error_bound());
    is<Ints>(s.mates());
    is<Doubles>(s.edge_values());
    is<Doubles>(s.node_duals());
    is<Ints>(s.node_cuts());
    is<Int>(s.cut_count());
    is<Doubles>(s.reduced_costs());
    is<std::vector<Cut>>(s.cuts());
    is<Ints>(s.cut_nodes(n));
    is<Ints>(s.cut_edges(n));
    is<Ints>(s.barrier());
    is<std::string>(s.explanation());
    is<std::string>(s.explanation({"a", "b"}));
    is<std::string>(s.explanation(Strings()));
    is<std::int64_t>(s.counter(Counter::Rounds));
    is<double>(s.solve_time());
    is<std::int64_t>(s.lp_count());
    is<double>(s.lp_time());
    is<const char *>(version());
    is<ErrorCode>(Error(ErrorCode::State, std::string()).code());
    static_assert(noexcept(error.code()));
}

void max_weight(const Solver &graph, const MaxWeight &solved) {
    MaxWeight problem(graph, Cardinality::Largest);
    is<Solver &>(problem.solver());
    is<Status>(problem.solve());
    is<const Solver &>(solved.solver());
    is<double>(solved.weight());
    is<double>(solved.error_bound());
    is<double>(solved.upper_bound());
    is<Ints>(solved.mates());
    is<Ints>(solved.node_edges());
    is<MaxWeight>(MaxWeight::single(graph));
    is<MaxWeight>(MaxWeight::single(graph, Cardinality::Largest));
    is<WeightedMatching>(max_weight_matching(graph));
    is<WeightedMatching>(max_weight_matching(graph, Cardinality::Largest));
    static_assert(noexcept(problem.solver()) && noexcept(solved.solver()));
}

void unmatched(Solver &s, const Solver &graph, std::size_t n, const PairCount pairs) {
    constexpr PairCount any = PairCount::Any, most = PairCount::Most;
    is<std::optional<Int>>(pairs.exactly());
    is<std::tuple<bool, bool>>(std::tuple(pairs == any, n != pairs));
    static_assert(noexcept(pairs.exactly()) && noexcept(pairs == any) && noexcept(pairs != most));

    s.set_pair_count(n);
    s.set_pair_count(most);
    s.set_penalties(0);
    s.set_penalties(2.5);
    s.set_penalties({1, 2.5});
    s.set_penalties({0}, n);
    s.set_penalties({0, 1}, {1, 2.5});
    is<Doubles>(graph.penalties());
    is<PairCount>(graph.pair_count());
    is<double>(graph.count_dual());
    is<Matching>(min_cost_matching(graph));
    is<Matching>(min_cost_matching(graph, n));
    is<Matching>(min_cost_matching(graph, any, 2.5));
    is<Matching>(min_cost_matching(graph, any, {1, 2.5}));
    is<Matching>(min_cost_matching(n, {0}, {1}, {2.5}, n));
    is<Matching>(min_cost_matching(n, {0}, {1}, {2.5}, any, 2.5));
    is<Matching>(match_points(n, {1, 2.5}, Metric::Manhattan, n));
    is<Matching>(match_points(n, {1, 2.5}, Metric::Manhattan, any, 2.5));
}

void degrees(Solver &s, const Solver &solved, std::size_t n, const Degree degree) {
    constexpr Degree forms[] = {Degree::Any, Degree::Even, Degree::Odd};
    is<Degree>(Degree::between(n, n));
    is<Degree>(Degree::between(n, n, n));
    is<std::tuple<Int, Int, Int>>(std::tuple(degree.least(), degree.most(), degree.step()));
    is<std::tuple<bool, bool>>(std::tuple(degree == Degree::Any, n != degree));
    static_assert(noexcept(degree.least()) && noexcept(degree.most()) && noexcept(degree.step()));
    static_assert(noexcept(degree == degree) && noexcept(degree != degree));

    s.set_degrees(n);
    s.set_degrees(degree);
    s.set_degrees(forms);
    s.set_degrees(solved.degrees());
    s.set_degrees({0}, 0);
    s.set_degrees({0, 1}, {1, Degree::Even});
    s.set_postman_degrees();
    s.set_postman_degrees({"a", "b"});
    s.set_postman_degrees(Strings());
    is<bool>(solved.has_degrees());
    is<std::vector<Degree>>(solved.degrees());
    is<Tour>(solved.tour());
    is<Tour>(solved.tour(n));
}

// Only this runs: default arguments and the order of like members do not show in types.
int main() {
    assert((Edge{1, 2, 3}.u == 1 && Progress{1, 2, 3}.lower_bound == 1));
    assert(Solver::from_points(2, {0, 0, 1, 1}).distance(0, 1) == std::sqrt(2.0));
    assert(max_weight_matching(4, {0, 1, 2}, {1, 2, 3}, {1, 5, 1}).weight == 5);
    MaxWeight path(Solver(4, {0, 1, 2}, {1, 2, 3}, {1, 5, 1}));
    assert(path.solve() == Status::Optimal && path.weight() == 5);
    // The model is the perfect one, and the tolerance lies between these two violations.
    for (double leaving : {1 - 1e-5, 1 - 1e-7}) {
        const auto sets = separate(4, {0, 1, 2, 2}, {1, 2, 0, 3}, {1.0, 0.0, 0.0, leaving});
        assert(sets.empty() == (leaving > 1 - 1e-6));
    }

    assert((Tour{1, {2}, {3}}.nodes == Ints{2} && ViolatedCut{{1}, {2}}.nodes == Ints{1}));
    assert(min_cost_assignment(1, 2, {2, 1}).columns == Ints{1});
    Solver graph(4, {0, 1, 2}, {1, 2, 3}, {1, 5, 1});
    MaxWeight single = MaxWeight::single(graph);
    assert(single.solve() == Status::Optimal && single.weight() == 5);
    assert(max_weight_matching(graph).weight == 5);
    // There are as many pairs as can be, and the node that is left out costs nothing.
    assert(min_cost_matching(3, {0, 1}, {1, 2}, {1, 4}).objective == 1);
    assert(min_cost_matching(Solver::from_points(1, {0, 1, 5})).objective == 1);
    assert(match_points(1, {0, 1, 5}, Metric::Euclidean, 1).objective == 1);
    assert(match_points(2, {0, 0, 1.5, 2}).objective == 2.5);
    const Degree range = Degree::between(2, 5);
    assert(range.least() == 2 && range.most() == 5 && range.step() == 1);
    // These are the degrees of two nodes, and no range.
    Solver pair(2);
    pair.set_degrees({1, 2});
    assert(pair.degrees()[0] == 1 && pair.degrees()[1] == 2);
    // Capacities are 1, nodes are even, and the tolerance lies between these two violations.
    for (double excess : {1e-5, 1e-7}) {
        const Doubles x{0.5, 0.5, excess, 1};
        const auto cuts = separate_blossoms(4, {0, 1, 2, 0}, {1, 2, 0, 3}, x, {2, 1, 1, 2});
        assert(cuts.empty() == (excess < 1e-6));
        assert(separate_parities(2, {0}, {1}, {excess}).empty() == (excess < 1e-6));
    }
}
