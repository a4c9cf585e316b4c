// The handle of oddcut.h as a class.
// A part of <oddcut.hpp>, which is what a program includes.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef ODDCUT_SOLVER_HPP
#define ODDCUT_SOLVER_HPP

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "../oddcut.h"
#include "arguments.hpp"
#include "callbacks.hpp"
#include "degrees.hpp"
#include "error.hpp"
#include "types.hpp"
#include "unmatched.hpp"

namespace oddcut {

// Nothing in here is meant to be named by a program.
namespace detail {

struct Free {
    void operator()(oddcut_solver *s) const noexcept { oddcut_free(s); }
};

}  // namespace detail

/// A graph with its costs, and the last result. It serves one thread at a time.
class Solver {
public:
    class Rounds;  // In rounds.hpp.

    Solver() : Solver(0) {}

    explicit Solver(detail::Index nodes) {
        oddcut_solver *s = nullptr;
        detail::check(oddcut_new(nodes.value, &s));
        handle_.reset(s);
    }

    Solver(detail::Index nodes, const detail::Indices &u, const detail::Indices &v,
           const detail::Reals &cost)
        : Solver(nodes) {
        add_edges(u, v, cost);
    }

    /// A clone, with the warm state and the result. Both call the same callback objects.
    Solver(const Solver &other)
        : progress_(other.progress_), lp_(other.lp_), distance_(other.distance_) {
        if (other.handle_) handle_.reset(other.get(oddcut_clone));
    }

    Solver &operator=(const Solver &other) { return *this = Solver(other); }

    /// Until it is assigned to, the solver that was moved from throws ErrorCode::Null.
    Solver(Solver &&) noexcept = default;
    Solver &operator=(Solver &&) noexcept = default;

    /// For calls into oddcut.h. This object still owns it.
    oddcut_solver *handle() noexcept { return handle_.get(); }
    const oddcut_solver *handle() const noexcept { return handle_.get(); }

    // Files

    /// Without a `format`, such as "dimacs", the content tells.
    static Solver read_file(const std::string &path,
                            const std::optional<std::string> &format = std::nullopt) {
        Solver solver;
        oddcut_solver *s = nullptr;
        detail::check(oddcut_read_file(detail::c_path(path), detail::c_path(format), &s));
        solver.handle_.reset(s);
        return solver;
    }

    static Solver read_bytes(const std::string &name, std::string_view bytes,
                             const std::optional<std::string> &format = std::nullopt) {
        Solver solver;
        oddcut_solver *s = nullptr;
        const auto len = static_cast<std::int64_t>(bytes.size());
        detail::check(
            oddcut_read_bytes(detail::c_path(name), bytes.data(), len, detail::c_path(format), &s));
        solver.handle_.reset(s);
        return solver;
    }

    /// Each option is "NAME=VALUE", such as "columns=from,to,km".
    static Solver read_file_with(const std::string &path, const std::vector<std::string> &options) {
        return made_by([&](oddcut_solver **out) {
            return oddcut_read_file_with(detail::c_path(path), detail::c_strings(options).data(), out);
        });
    }

    static Solver read_bytes_with(const std::string &name, std::string_view bytes,
                                  const std::vector<std::string> &options) {
        const auto len = static_cast<std::int64_t>(bytes.size());
        return made_by([&](oddcut_solver **out) {
            return oddcut_read_bytes_with(detail::c_path(name), bytes.data(), len,
                                          detail::c_strings(options).data(), out);
        });
    }

    std::string node_name(detail::Index node) const {
        return text(oddcut_get_node_name, node.value);
    }

    std::string reading() const { return text(oddcut_get_reading); }
    std::string read_warnings() const { return text(oddcut_get_read_warnings); }

    // The problem

    void add_nodes(detail::Index count) { detail::check(oddcut_add_nodes(handle(), count.value)); }

    /// Returns the edge's number.
    std::int32_t add_edge(detail::Index u, detail::Index v, detail::Real cost) {
        std::int32_t number = -1;
        detail::check(oddcut_add_edge(handle(), u.value, v.value, cost.value, &number));
        return number;
    }

    void add_edges(const detail::Indices &u, const detail::Indices &v, const detail::Reals &cost) {
        const auto count = detail::common_size("u, v and cost", {u.size(), v.size(), cost.size()});
        detail::check(oddcut_add_edges(handle(), count, u.data(), v.data(), cost.data()));
    }

    /// From a container of Edge, or of any other struct or tuple of u, v and cost.
    template <class Edges = std::initializer_list<Edge>>
    void add_edges(const Edges &edges) {
        std::vector<std::int32_t> us, vs;
        std::vector<double> costs;
        for (const auto &[u, v, cost] : edges) {
            us.push_back(detail::Index(u).value);
            vs.push_back(detail::Index(v).value);
            costs.push_back(detail::Real(cost).value);
        }
        add_edges(us, vs, costs);
    }

    void set_cost(detail::Index edge, detail::Real cost) {
        detail::check(oddcut_set_cost(handle(), edge.value, cost.value));
    }

    /// For the edges 0, 1 and so on.
    void set_costs(const detail::Reals &cost) {
        detail::check(oddcut_set_costs(handle(), cost.size(), nullptr, cost.data()));
    }

    void set_costs(const detail::Indices &edges, const detail::Reals &cost) {
        const auto count = detail::common_size("edges and cost", {edges.size(), cost.size()});
        detail::check(oddcut_set_costs(handle(), count, edges.data(), cost.data()));
    }

    void set_edge_state(detail::Index edge, EdgeState state) {
        const auto code = static_cast<std::int32_t>(state);
        detail::check(oddcut_set_edge_state(handle(), edge.value, code));
    }

    std::int32_t node_count() const { return get(oddcut_get_node_count); }
    std::int32_t edge_count() const { return get(oddcut_get_edge_count); }

    Edge edge(detail::Index number) const {
        Edge found{};
        detail::check(oddcut_get_edge(handle(), number.value, &found.u, &found.v, &found.cost));
        return found;
    }

    std::vector<Edge> edges() const {
        const std::int32_t count = edge_count();
        auto u = detail::buffer<std::int32_t>(count), v = u;
        auto cost = detail::buffer<double>(count);
        detail::check(oddcut_get_edges(handle(), u.data(), v.data(), cost.data(), count));
        auto found = detail::buffer<Edge>(count);
        for (std::size_t e = 0; e < found.size(); e++) found[e] = {u[e], v[e], cost[e]};
        return found;
    }

    EdgeState edge_state(detail::Index number) const {
        std::int32_t state = 0;
        detail::check(oddcut_get_edge_state(handle(), number.value, &state));
        return static_cast<EdgeState>(state);
    }

    // Nodes that may stay unmatched

    /// One number for all nodes, or one for each. Infinity means that the node must be matched.
    void set_penalties(const detail::Penalties &penalty) {
        const std::int32_t count = node_count();
        detail::check(oddcut_set_penalties(handle(), count, nullptr, penalty.spread(count).data()));
    }

    void set_penalties(const detail::Indices &nodes, const detail::Penalties &penalty) {
        const std::vector<double> each = penalty.spread(nodes.size());
        detail::check(oddcut_set_penalties(handle(), nodes.size(), nodes.data(), each.data()));
    }

    /// It sets no penalty: the count is among the matchings that the penalties allow.
    void set_pair_count(PairCount pairs) {
        detail::check(oddcut_set_pair_count(handle(), pairs.code_));
    }

    std::vector<double> penalties() const { return get(oddcut_get_penalties, node_count()); }
    PairCount pair_count() const { return PairCount(PairCount::Code{get(oddcut_get_pair_count)}); }

    // Degrees, under which edge_values() marks the chosen edges

    /// One number or Degree for all nodes, or one for each.
    void set_degrees(const detail::Degrees &degree) { send_degrees(node_count(), nullptr, degree); }

    void set_degrees(const detail::Indices &nodes, const detail::Degrees &degree) {
        send_degrees(nodes.size(), nodes.data(), degree);
    }

    bool has_degrees() const { return get(oddcut_has_degrees) != 0; }

    std::vector<Degree> degrees() const {
        const std::int32_t count = node_count();
        auto least = detail::buffer<std::int32_t>(count), most = least, step = least;
        detail::check(oddcut_get_degrees(handle(), least.data(), most.data(), step.data(), count));
        std::vector<Degree> found;
        for (std::size_t v = 0; v < least.size(); v++) {
            found.push_back(Degree::between(least[v], most[v], step[v]));
        }
        return found;
    }

    /// After these and a solve, tour() is a shortest closed walk over all edges.
    void set_postman_degrees() { detail::check(oddcut_set_postman_degrees(handle(), nullptr)); }

    /// The same, with a name for each node, for the message of an error.
    void set_postman_degrees(const std::vector<std::string> &names) {
        detail::common_size("the nodes and names", {node_count(), detail::Index(names.size()).value});
        detail::check(oddcut_set_postman_degrees(handle(), detail::c_strings(names).data()));
    }

    /// The closed walk over each edge, and each chosen edge twice, from the first end of edge 0.
    Tour tour() const { return walk(-1); }

    Tour tour(detail::Index start) const {
        if (start.value == -1) detail::refuse("start is -1, but it must be a node");
        return walk(start.value);
    }

    // All pairs

    /// The complete graph on points, whose coordinates stand one point after another.
    static Solver from_points(detail::Index dimension, const detail::Reals &coordinates,
                              Metric metric = Metric::Euclidean) {
        const std::int32_t each = dimension.value > 0 ? dimension.value : 1;
        if (coordinates.size() % each != 0) {
            detail::refuse("there are " + std::to_string(coordinates.size()) +
                           " coordinates, which is not a multiple of the dimension");
        }
        return made_by([&](oddcut_solver **out) {
            return oddcut_new_points(coordinates.size() / each, dimension.value, coordinates.data(),
                                     static_cast<std::int32_t>(metric), out);
        });
    }

    /// What the callback throws comes out of the member that needed the distance.
    static Solver from_distances(detail::Index nodes, DistanceCallback callback) {
        auto kept = detail::share(std::move(callback));
        const oddcut_distance_callback call = kept ? detail::call_distance : nullptr;
        Solver solver = made_by([&](oddcut_solver **out) {
            return oddcut_new_distances(nodes.value, call, kept.get(), out);
        });
        solver.distance_ = std::move(kept);
        return solver;
    }

    /// Borrows nodes * nodes values, which must outlive the solver and its copies, unchanged.
    /// They must be symmetric; for a matrix with two sides, see from_assignment().
    static Solver from_matrix(detail::Index nodes, const double *matrix) {
        return made_by(
            [&](oddcut_solver **out) { return oddcut_new_matrix(nodes.value, matrix, out); });
    }

    Solver to_explicit() const {
        return made_by([&](oddcut_solver **out) { return oddcut_to_explicit(handle(), out); });
    }

    bool has_all_pairs() const { return get(oddcut_has_all_pairs) != 0; }
    std::int32_t dimension() const { return get(oddcut_get_dimension); }
    std::vector<double> points() const { return get(oddcut_get_points, node_count() * dimension()); }

    double distance(detail::Index u, detail::Index v) const {
        double found = 0;
        detail::check_with_callbacks(
            [&] { return oddcut_get_distance(handle(), u.value, v.value, &found); });
        return found;
    }

    std::int32_t pair_edge(detail::Index u, detail::Index v) {
        std::int32_t number = -1;
        detail::check_with_callbacks(
            [&] { return oddcut_get_pair_edge(handle(), u.value, v.value, &number); });
        return number;
    }

    // Assignments, where row i is node i, and column j is node rows + j

    /// Borrows the values, row after row, which must outlive the solver and its copies, unchanged.
    static Solver from_assignment(detail::Index rows, detail::Index columns, const double *matrix) {
        return made_by([&](oddcut_solver **out) {
            return oddcut_new_assignment(rows.value, columns.value, matrix, out);
        });
    }

    /// Only these entries are allowed. Entry e lies in row[e] and column[e], and becomes edge e.
    static Solver from_sparse_assignment(detail::Index rows, detail::Index columns,
                                         const detail::Indices &row, const detail::Indices &column,
                                         const detail::Reals &cost) {
        const auto count =
            detail::common_size("row, column and cost", {row.size(), column.size(), cost.size()});
        return made_by([&](oddcut_solver **out) {
            return oddcut_new_sparse_assignment(rows.value, columns.value, count, row.data(),
                                                column.data(), cost.data(), out);
        });
    }

    /// -1 unless the solver is for an assignment.
    std::int32_t row_count() const { return get(oddcut_get_row_count); }

    // Options

    void set_method(Method method) { choose(oddcut_set_method, method); }
    void set_tie_break(TieBreak tie_break) { choose(oddcut_set_tie_break, tie_break); }
    void set_backend(Backend choice) { choose(oddcut_set_backend, choice); }
    Backend backend() const { return static_cast<Backend>(get(oddcut_get_backend)); }

    /// std::nullopt stands for "glpsol" or "cbc".
    void set_lp_program(Backend which, const std::optional<std::string> &path) {
        const auto code = static_cast<std::int32_t>(which);
        detail::check(oddcut_set_lp_program(handle(), code, detail::c_path(path)));
    }

    /// std::nullopt keeps no more.
    void keep_lp_files(const std::optional<std::string> &folder) {
        detail::check(oddcut_keep_lp_files(handle(), detail::c_path(folder)));
    }

    /// What the callback throws comes out of solve() or run_round().
    void set_lp_callback(LpCallback callback) {
        auto kept = detail::share(std::move(callback));
        const oddcut_lp_callback call = kept ? detail::call_lp : nullptr;
        detail::check(oddcut_set_lp_callback(handle(), call, kept.get()));
        lp_ = std::move(kept);
    }

    /// What the callback throws comes out of solve() or run_round(). nullptr removes it.
    void set_progress_callback(ProgressCallback callback) {
        auto kept = detail::share(std::move(callback));
        const oddcut_progress_callback call = kept ? detail::call_progress : nullptr;
        detail::check(oddcut_set_progress_callback(handle(), call, kept.get()));
        progress_ = std::move(kept);
    }

    void set_cutoff(detail::Real bound) { detail::check(oddcut_set_cutoff(handle(), bound.value)); }
    void set_time_limit(double seconds) { detail::check(oddcut_set_time_limit(handle(), seconds)); }
    void set_time_limit(std::chrono::duration<double> time) { set_time_limit(time.count()); }

    // Solving

    /// 0 means one for each core. No result depends on it.
    void set_threads(detail::Index count) {
        detail::check(oddcut_set_threads(handle(), count.value));
    }

    Status solve() { return advance(oddcut_solve); }
    Status run_round() { return advance(oddcut_run_round); }

    /// Runs a round for each step of a loop, up to the first status that is not Fractional.
    [[nodiscard]] Rounds rounds() &;

    /// Any thread, callback or signal handler may call this.
    void interrupt() noexcept { oddcut_interrupt(handle()); }

    Status status() const { return static_cast<Status>(get(oddcut_get_status)); }

    /// Throws unless the proof holds in exact arithmetic.
    void verify() const {
        detail::check_with_callbacks([&] { return oddcut_verify(handle()); });
    }

    // x

    double objective() const { return get(oddcut_get_objective); }
    double lower_bound() const { return get(oddcut_get_lower_bound); }
    double error_bound() const { return get(oddcut_get_error_bound); }
    std::vector<std::int32_t> mates() const { return get(oddcut_get_mates, node_count()); }
    std::vector<double> edge_values() const { return get(oddcut_get_edge_values, edge_count()); }

    // The proof

    std::vector<double> node_duals() const { return get(oddcut_get_node_duals, node_count()); }
    std::vector<std::int32_t> node_cuts() const { return get(oddcut_get_node_cuts, node_count()); }
    std::int32_t cut_count() const { return get(oddcut_get_cut_count); }
    double count_dual() const { return get(oddcut_get_count_dual); }

    std::vector<double> reduced_costs() const {
        return get(oddcut_get_reduced_costs, edge_count());
    }

    std::vector<Cut> cuts() const {
        const std::int32_t count = cut_count();
        auto parent = detail::buffer<std::int32_t>(count);
        auto dual = detail::buffer<double>(count);
        detail::check(oddcut_get_cuts(handle(), parent.data(), dual.data(), count));
        auto found = detail::buffer<Cut>(count);
        for (std::size_t c = 0; c < found.size(); c++) found[c] = {parent[c], dual[c]};
        return found;
    }

    std::vector<std::int32_t> cut_nodes(detail::Index cut) const {
        return list(oddcut_get_cut_nodes, cut.value);
    }

    std::vector<std::int32_t> cut_edges(detail::Index cut) const {
        return list(oddcut_get_cut_edges, cut.value);
    }

    /// The nodes of the barrier, in rising order.
    std::vector<std::int32_t> barrier() const {
        const auto member = get(oddcut_get_barrier, node_count());
        std::vector<std::int32_t> nodes;
        for (std::size_t v = 0; v < member.size(); v++) {
            if (member[v]) nodes.push_back(static_cast<std::int32_t>(v));
        }
        return nodes;
    }

    /// Why the status is Infeasible, in words, with the names of node_name().
    std::string explanation() const { return text(oddcut_get_explanation, nullptr); }

    /// The same, with a name for each node.
    std::string explanation(const std::vector<std::string> &names) const {
        detail::common_size("the nodes and names", {node_count(), detail::Index(names.size()).value});
        return text(oddcut_get_explanation, detail::c_strings(names).data());
    }

    // Totals

    std::int64_t counter(Counter which) const {
        std::int64_t total = 0;
        detail::check(oddcut_get_counter(handle(), static_cast<std::int32_t>(which), &total));
        return total;
    }

    double solve_time() const { return get(oddcut_get_solve_time); }
    std::int64_t lp_count() const { return get(oddcut_get_lp_count); }
    double lp_time() const { return get(oddcut_get_lp_time); }

private:
    friend class MaxWeight;

    template <class T>
    T get(oddcut_result (*getter)(const oddcut_solver *, T *)) const {
        T value{};
        detail::check(getter(handle(), &value));
        return value;
    }

    template <class T>
    std::vector<T> get(oddcut_result (*getter)(const oddcut_solver *, T *, std::int32_t),
                       std::int32_t len) const {
        auto values = detail::buffer<T>(len);
        detail::check(getter(handle(), values.data(), len));
        return values;
    }

    template <class Make>
    static Solver made_by(Make make) {
        Solver solver;
        oddcut_solver *s = nullptr;
        detail::check_with_callbacks([&] { return make(&s); });
        solver.handle_.reset(s);
        return solver;
    }

    template <class Getter>
    std::vector<std::int32_t> list(Getter getter, std::int32_t cut) const {
        std::int32_t count = 0;
        detail::check(getter(handle(), cut, nullptr, 0, &count));
        auto items = detail::buffer<std::int32_t>(count);
        detail::check(getter(handle(), cut, items.data(), count, &count));
        return items;
    }

    template <class Getter, class... Arguments>
    std::string text(Getter getter, Arguments... arguments) const {
        std::int32_t size = 0;
        detail::check_with_callbacks(
            [&] { return getter(handle(), arguments..., nullptr, 0, &size); });
        auto bytes = detail::buffer<char>(size);
        detail::check_with_callbacks(
            [&] { return getter(handle(), arguments..., bytes.data(), size, &size); });
        return bytes.data();
    }

    void send_degrees(std::int32_t count, const std::int32_t *nodes, const detail::Degrees &degree) {
        const auto [least, most, step] = degree.spread(count);
        detail::check(
            oddcut_set_degrees(handle(), count, nodes, least.data(), most.data(), step.data()));
    }

    Tour walk(std::int32_t start) const {
        const std::int32_t len = detail::Index(std::int64_t{2} * edge_count() + 1).value;
        Tour found{0, detail::buffer<std::int32_t>(len), detail::buffer<std::int32_t>(len)};
        std::int32_t count = 0;
        detail::check(oddcut_get_tour(handle(), start, found.nodes.data(), found.edges.data(), len,
                                      &count, &found.cost));
        found.edges.resize(static_cast<std::size_t>(count));
        found.nodes.resize(count == 0 && start == -1 ? 0 : found.edges.size() + 1);
        return found;
    }

    template <class Choice>
    void choose(oddcut_result (*setter)(oddcut_solver *, std::int32_t), Choice choice) {
        detail::check(setter(handle(), static_cast<std::int32_t>(choice)));
    }

    Status advance(oddcut_result (*run)(oddcut_solver *, oddcut_status *)) {
        oddcut_status reached = ODDCUT_STATUS_UNSOLVED;
        detail::check_with_callbacks([&] { return run(handle(), &reached); });
        return static_cast<Status>(reached);
    }

    // Shared, as a clone keeps the pointers that the library was given.
    std::shared_ptr<ProgressCallback> progress_;
    std::shared_ptr<LpCallback> lp_;
    std::shared_ptr<DistanceCallback> distance_;
    std::unique_ptr<oddcut_solver, detail::Free> handle_;
};

}  // namespace oddcut

#endif  // ODDCUT_SOLVER_HPP
