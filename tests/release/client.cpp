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
    static_assert(noexcept(problem.solver()) && noexcept(solved.solver()));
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
}
