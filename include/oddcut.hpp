// oddcut for C++17: all of oddcut.h, with ownership, containers and exceptions.
// Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0
//
// oddcut.h says what each call means. A member has the name of its C function, less `oddcut_` and
// `get_`. A call that fails throws oddcut::Error and leaves the problem as it was.
//
// Callbacks here catch every exception and so always return. They have no need of
// oddcut_new_distance_requests, oddcut_set_progress_requests and oddcut_set_lp_requests.

#ifndef ODDCUT_HPP
#define ODDCUT_HPP

#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "oddcut.h"

namespace oddcut {

enum class ErrorCode : std::int32_t {
    Null = ODDCUT_ERR_NULL,
    Argument = ODDCUT_ERR_ARGUMENT,
    State = ODDCUT_ERR_STATE,
    Limit = ODDCUT_ERR_LIMIT,
    Memory = ODDCUT_ERR_MEMORY,
    Backend = ODDCUT_ERR_BACKEND,
    Certificate = ODDCUT_ERR_CERTIFICATE,
    Internal = ODDCUT_ERR_INTERNAL,
};

enum class Status : std::int32_t {
    Unsolved = ODDCUT_STATUS_UNSOLVED,
    Fractional = ODDCUT_STATUS_FRACTIONAL,
    Optimal = ODDCUT_STATUS_OPTIMAL,
    Infeasible = ODDCUT_STATUS_INFEASIBLE,
    Cutoff = ODDCUT_STATUS_CUTOFF,
    TimeLimit = ODDCUT_STATUS_TIME_LIMIT,
    Interrupted = ODDCUT_STATUS_INTERRUPTED,
};

enum class Backend : std::int32_t {
    Native = ODDCUT_BACKEND_NATIVE,
    Microlp = ODDCUT_BACKEND_MICROLP,
    Glpk = ODDCUT_BACKEND_GLPK,
    Cbc = ODDCUT_BACKEND_CBC,
    Callback = ODDCUT_BACKEND_CALLBACK,
};

enum class Cardinality : std::int32_t {
    Any = ODDCUT_CARDINALITY_ANY,
    Largest = ODDCUT_CARDINALITY_LARGEST,
};

enum class EdgeState : std::int32_t {
    Free = ODDCUT_EDGE_FREE,
    Forced = ODDCUT_EDGE_FORCED,
    Forbidden = ODDCUT_EDGE_FORBIDDEN,
};

enum class TieBreak : std::int32_t {
    Seeded = ODDCUT_TIE_BREAK_SEEDED,
    EdgeOrder = ODDCUT_TIE_BREAK_EDGE_ORDER,
};

enum class Method : std::int32_t {
    Extremal = ODDCUT_METHOD_EXTREMAL,
    Repair = ODDCUT_METHOD_REPAIR,
    Classic = ODDCUT_METHOD_CLASSIC,
};

enum class Counter : std::int32_t {
    Rounds = ODDCUT_COUNTER_ROUNDS,
    Grows = ODDCUT_COUNTER_GROWS,
    Shrinks = ODDCUT_COUNTER_SHRINKS,
    Expansions = ODDCUT_COUNTER_EXPANSIONS,
    Lps = ODDCUT_COUNTER_LPS,
};

enum class Model : std::int32_t {
    Perfect = ODDCUT_MODEL_PERFECT,
    AtMostOne = ODDCUT_MODEL_AT_MOST_ONE,
};

enum class Metric : std::int32_t {
    Euclidean = ODDCUT_METRIC_EUCLIDEAN,
    EuclideanRounded = ODDCUT_METRIC_EUCLIDEAN_ROUNDED,
    EuclideanCeiling = ODDCUT_METRIC_EUCLIDEAN_CEILING,
    PseudoEuclidean = ODDCUT_METRIC_PSEUDO_EUCLIDEAN,
    Geographic = ODDCUT_METRIC_GEOGRAPHIC,
    Manhattan = ODDCUT_METRIC_MANHATTAN,
    ManhattanRounded = ODDCUT_METRIC_MANHATTAN_ROUNDED,
    Maximum = ODDCUT_METRIC_MAXIMUM,
    MaximumRounded = ODDCUT_METRIC_MAXIMUM_ROUNDED,
    Haversine = ODDCUT_METRIC_HAVERSINE,
};

/// A failed call. what() names the cause.
class Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string &message) : std::runtime_error(message), code_(code) {}
    ErrorCode code() const noexcept { return code_; }

private:
    ErrorCode code_;
};

struct Edge {
    std::int32_t u, v;
    double cost;
};

struct Cut {
    std::int32_t parent;  ///< The smallest cut around this one, or -1.
    double dual;
};

struct Progress {
    double lower_bound;
    std::int32_t remaining;  ///< Odd cycles and exposed nodes.
    double seconds;
};

/// If the status is Infeasible, the objective is infinity and each mate is -1.
struct Matching {
    Status status;
    double objective;
    std::vector<std::int32_t> mates;
};

using Lp = oddcut_lp;

/// Returns true to stop the round or solve.
using ProgressCallback = std::function<bool(const Progress &)>;

/// Writes an optimal vertex to `x` and returns Status::Optimal, or returns Status::Infeasible.
using LpCallback = std::function<Status(const Lp &lp, double *x)>;

/// The distance of the nodes u < v, the same each time. Infinity means no edge.
using DistanceCallback = std::function<double(std::int32_t u, std::int32_t v)>;

// Nothing in here is meant to be named by a program.
namespace detail {

inline void check(oddcut_result result) {
    if (result != ODDCUT_OK) throw Error(static_cast<ErrorCode>(result), oddcut_last_error());
}

[[noreturn]] inline void refuse(const std::string &message) {
    throw Error(ErrorCode::Argument, message);
}

/// An argument of any integer type, which must fit int32_t.
struct Index {
    template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
    Index(T given) : value(static_cast<std::int32_t>(given)) {
        if (static_cast<T>(value) != given || (std::is_unsigned_v<T> && value < 0)) {
            refuse("a number or count is " + std::to_string(given) + ", but it must fit int32_t");
        }
    }
    std::int32_t value;
};

/// An argument of any arithmetic type, which a double must hold exactly.
struct Real {
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    Real(T given) : value(static_cast<double>(given)) {
        constexpr int digits = std::numeric_limits<T>::digits;
        if constexpr (digits > std::numeric_limits<double>::digits) {
            // The largest integers round up to a double that cannot be converted back.
            const bool beyond = std::is_integral_v<T> && value >= std::ldexp(1.0, digits);
            if (!std::isnan(value) && (beyond || static_cast<T>(value) != given)) {
                refuse("a value is " + std::to_string(given) + ", but no double holds it exactly");
            }
        }
    }
    double value;
};

template <class Range, class T, class = void>
inline constexpr bool is_array_of = false;

template <class Range, class T>
inline constexpr bool
    is_array_of<Range, T, std::void_t<decltype(std::data(std::declval<const Range &>()))>> =
        std::is_same_v<decltype(std::data(std::declval<const Range &>())), const T *>;

/// A container as a C array, for the length of one call. Only other types and layouts are copied.
template <class Item>
class Array {
    using T = decltype(Item::value);

public:
    Array(std::initializer_list<Item> items) { convert(items); }

    template <class Range, class Given = decltype(*std::begin(std::declval<const Range &>())),
              std::enable_if_t<std::is_convertible_v<Given, Item>, int> = 0>
    Array(const Range &items) {
        if constexpr (is_array_of<Range, T>) {
            data_ = std::data(items);
            size_ = Index(std::size(items)).value;
        } else {
            convert(items);
        }
    }

    Array(const Array &) = delete;
    Array &operator=(const Array &) = delete;

    const T *data() const noexcept { return data_; }
    std::int32_t size() const noexcept { return size_; }

private:
    template <class Range>
    void convert(const Range &items) {
        for (Item item : items) copy_.push_back(item.value);
        data_ = copy_.data();
        size_ = Index(copy_.size()).value;
    }

    std::vector<T> copy_;
    const T *data_ = nullptr;
    std::int32_t size_ = 0;
};

using Indices = Array<Index>;
using Reals = Array<Real>;

inline std::int32_t common_size(const char *names, std::initializer_list<std::int32_t> sizes) {
    const std::int32_t first = *sizes.begin();
    for (std::int32_t size : sizes) {
        if (size != first) {
            refuse(std::string(names) + " must have the same length, but one has " +
                   std::to_string(first) + " items and another " + std::to_string(size));
        }
    }
    return first;
}

template <class T>
std::vector<T> buffer(std::int32_t len) {
    return std::vector<T>(static_cast<std::size_t>(len));
}

/// The length of a buffer by node. A count beyond the limit must not take gigabytes first.
inline std::int32_t room_for(Index nodes) {
    if (nodes.value > (1 << 28)) {
        const auto given = std::to_string(nodes.value);
        throw Error(ErrorCode::Limit, "nodes is " + given + ", but it must be at most 2^28");
    }
    return nodes.value < 0 ? 0 : nodes.value;
}

inline const char *c_path(const std::optional<std::string> &path) {
    if (!path) return nullptr;
    if (path->find('\0') != std::string::npos) refuse("a path must not hold a NUL character");
    return path->c_str();
}

/// Strings as a C array that ends with NULL. It lasts as long as they do.
inline std::vector<const char *> c_strings(const std::vector<std::string> &strings) {
    std::vector<const char *> pointers;
    for (const std::string &string : strings) {
        if (string.find('\0') != std::string::npos) refuse("a text must not hold a NUL character");
        pointers.push_back(string.c_str());
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// What a callback threw on this thread. It waits here while the library's frames return.
inline std::exception_ptr &thrown() noexcept {
    static thread_local std::exception_ptr exception;
    return exception;
}

template <class Body>
std::int32_t contain(std::int32_t failure, Body body) noexcept {
    try {
        if (!thrown()) return static_cast<std::int32_t>(body());
    } catch (...) {
        thrown() = std::current_exception();
    }
    return failure;
}

inline std::int32_t call_progress(void *callback, double bound, std::int32_t remaining,
                                  double seconds) noexcept {
    const Progress progress{bound, remaining, seconds};
    return contain(1, [&] { return (*static_cast<ProgressCallback *>(callback))(progress); });
}

inline oddcut_status call_lp(void *callback, const Lp *lp, double *x) noexcept {
    return contain(-1, [&] { return (*static_cast<LpCallback *>(callback))(*lp, x); });
}

inline double call_distance(void *callback, std::int32_t u, std::int32_t v) noexcept {
    try {
        return (*static_cast<DistanceCallback *>(callback))(u, v);
    } catch (...) {
        thrown() = std::current_exception();
        return std::numeric_limits<double>::quiet_NaN();
    }
}

/// Checks a call that can run callbacks, and throws what they threw.
template <class Call>
void check_with_callbacks(Call call) {
    // A call through handle() may have left an exception that nothing collected.
    thrown() = nullptr;
    const oddcut_result result = call();
    if (auto exception = std::exchange(thrown(), nullptr)) std::rethrow_exception(exception);
    check(result);
}

template <class Callback>
std::shared_ptr<Callback> share(Callback callback) {
    return callback ? std::make_shared<Callback>(std::move(callback)) : nullptr;
}

struct Free {
    void operator()(oddcut_solver *s) const noexcept { oddcut_free(s); }
};

}  // namespace detail

/// The library's version, as "MAJOR.MINOR.PATCH".
inline const char *version() noexcept { return oddcut_version(); }

/// A graph with its costs, and the last result. It serves one thread at a time.
class Solver {
public:
    class Rounds;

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

/// The statuses of a solver's remaining rounds, for one pass.
class Solver::Rounds {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Status;
        using difference_type = std::ptrdiff_t;
        using pointer = const Status *;
        using reference = Status;

        iterator() = default;
        Status operator*() const noexcept { return status_; }
        bool operator==(const iterator &other) const noexcept { return solver_ == other.solver_; }
        bool operator!=(const iterator &other) const noexcept { return !(*this == other); }

        iterator &operator++() {
            return *this = status_ == Status::Fractional ? iterator(*solver_) : iterator();
        }

        iterator operator++(int) {
            const iterator before = *this;
            ++*this;
            return before;
        }

    private:
        friend Rounds;
        explicit iterator(Solver &solver) : solver_(&solver), status_(solver.run_round()) {}

        Solver *solver_ = nullptr;
        Status status_ = Status::Unsolved;
    };

    iterator begin() const { return iterator(*solver_); }
    iterator end() const noexcept { return {}; }

private:
    friend Solver;
    explicit Rounds(Solver &solver) : solver_(&solver) {}

    Solver *solver_;
};

inline Solver::Rounds Solver::rounds() & { return Rounds(*this); }

/// The simple case in one call. Edge e joins u[e] and v[e].
inline Matching min_cost_perfect_matching(detail::Index nodes, const detail::Indices &u,
                                          const detail::Indices &v, const detail::Reals &cost) {
    const auto count = detail::common_size("u, v and cost", {u.size(), v.size(), cost.size()});
    const auto len = detail::room_for(nodes);
    auto mates = detail::buffer<std::int32_t>(len);
    double objective = 0;
    oddcut_status status = ODDCUT_STATUS_UNSOLVED;
    detail::check(oddcut_min_cost_perfect_matching(nodes.value, count, u.data(), v.data(),
                                                   cost.data(), mates.data(), len, &objective,
                                                   &status));
    return {static_cast<Status>(status), objective, std::move(mates)};
}

/// The problem of a heaviest matching in a copy of a solver's graph, whose costs are the weights.
class MaxWeight {
public:
    explicit MaxWeight(const Solver &graph, Cardinality cardinality = Cardinality::Any) {
        const auto code = static_cast<std::int32_t>(cardinality);
        oddcut_solver *s = nullptr;
        detail::check_with_callbacks(
            [&] { return oddcut_new_max_weight(graph.handle(), code, &s); });
        solver_.handle_.reset(s);
    }

    /// The perfect matching problem that this one reduces to, for limits and the proof.
    Solver &solver() noexcept { return solver_; }
    const Solver &solver() const noexcept { return solver_; }

    Status solve() { return solver_.solve(); }

    double weight() const { return solver_.get(oddcut_get_weight); }
    double error_bound() const { return solver_.get(oddcut_get_weight_error_bound); }
    double upper_bound() const { return solver_.get(oddcut_get_weight_upper_bound); }

    std::vector<std::int32_t> mates() const {
        return solver_.get(oddcut_get_weight_mates, solver_.node_count() / 2);
    }

    std::vector<std::int32_t> node_edges() const {
        return solver_.get(oddcut_get_weight_node_edges, solver_.node_count() / 2);
    }

private:
    Solver solver_;
};

/// The mate of an exposed node is -1.
struct WeightedMatching {
    double weight;
    std::vector<std::int32_t> mates;
};

/// A matching of maximum weight in one call. Edge e joins u[e] and v[e].
inline WeightedMatching max_weight_matching(detail::Index nodes, const detail::Indices &u,
                                            const detail::Indices &v, const detail::Reals &weight,
                                            Cardinality cardinality = Cardinality::Any) {
    const auto count = detail::common_size("u, v and weight", {u.size(), v.size(), weight.size()});
    const auto len = detail::room_for(nodes);
    WeightedMatching found{0, detail::buffer<std::int32_t>(len)};
    detail::check(oddcut_max_weight_matching(nodes.value, count, u.data(), v.data(), weight.data(),
                                             static_cast<std::int32_t>(cardinality),
                                             found.mates.data(), len, &found.weight));
    return found;
}

/// Disjoint odd sets of nodes whose inequality x violates by more than `tolerance`.
inline std::vector<std::vector<std::int32_t>> separate(
    detail::Index nodes, const detail::Indices &u, const detail::Indices &v, const detail::Reals &x,
    Model model = Model::Perfect, double tolerance = 1e-6) {
    const auto edges = detail::common_size("u, v and x", {u.size(), v.size(), x.size()});
    const auto len = detail::room_for(nodes);
    auto start = detail::buffer<std::int32_t>(len + 1), member = detail::buffer<std::int32_t>(len);
    std::int32_t count = 0;
    detail::check(oddcut_separate(nodes.value, edges, u.data(), v.data(), x.data(),
                                  static_cast<std::int32_t>(model), tolerance, &count, start.data(),
                                  len + 1, member.data(), len));
    auto sets = detail::buffer<std::vector<std::int32_t>>(count);
    for (std::size_t k = 0; k < sets.size(); k++) {
        sets[k].assign(member.begin() + start[k], member.begin() + start[k + 1]);
    }
    return sets;
}

}  // namespace oddcut

#endif  // ODDCUT_HPP
