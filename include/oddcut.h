/*
 * oddcut: minimum-cost perfect matching by the cutting-plane method.
 * Copyright The oddcut authors. SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Make a solver, add edges, call oddcut_solve() once or oddcut_run_round() until the status is no
 * longer FRACTIONAL, read the result, and free the solver.
 *
 * A round solves one relaxation of the problem. For a laminar family of odd sets of nodes, the
 * cuts, it is
 *
 *     minimise    sum of cost[e] x[e]
 *     subject to  x(edges that leave v)  = 1   for each node v    (dual: any sign)
 *                 x(edges that leave S) >= 1   for each cut S     (dual: at least 0)
 *                 x >= 0
 *
 * Its x is 1 on a matching, 1/2 on disjoint odd cycles and 0 elsewhere. With no odd cycle left, x
 * is a perfect matching of least cost, and the duals prove it. A node that oddcut_set_penalties()
 * lets stay out has one more edge, whose only end it is, and whose cost is its penalty.
 *
 * Numbers   Nodes, edges and cuts count from 0, and -1 means none. Edges are numbered in the order
 *           in which they were added. Values are exact inside, and each is rounded once on its way
 *           out; an overflow gives an infinity.
 * Errors    A call that can fail returns an oddcut_result. A failed call changes neither the
 *           problem nor its outputs, and oddcut_last_error() says why it failed. A graph with no
 *           perfect matching is a status, not an error.
 * Buffers   The caller owns every buffer, and only oddcut_new_matrix() keeps a pointer to one.
 *           `len` counts items; those beyond what is needed stay as they are. An array may be NULL
 *           where its length is 0; other pointers only where their function says so.
 * Changes   A change to the problem discards the result. Its getters then give ODDCUT_ERR_STATE
 *           until the next round or solve, as they do for a thing that the status does not have.
 * Threads   Solvers share nothing. One thread at a time may use each.
 * Paths     A path is UTF-8 on Windows, and any bytes elsewhere.
 * The host  The library never prints, exits or installs a signal handler. But the process aborts
 *           if memory runs out inside microlp, or while an LP solver's program is being started.
 */

#ifndef ODDCUT_H
#define ODDCUT_H

/* Generated from src/ffi by `make header`. Do not edit. */

#include <stdint.h>

/* On Windows, define ODDCUT_DLL if you link to oddcut.dll. Without it each call takes one more jump. */
#if defined(_WIN32) && defined(ODDCUT_DLL)
#define ODDCUT_API __declspec(dllimport)
#else
#define ODDCUT_API
#endif

/**
 * The native engine, which needs no LP solver and is by far the fastest. The default.
 */
#define ODDCUT_BACKEND_NATIVE 0

/**
 * The LP solver microlp, which is built in.
 */
#define ODDCUT_BACKEND_MICROLP 1

/**
 * GLPK's program glpsol, as a child process.
 */
#define ODDCUT_BACKEND_GLPK 2

/**
 * CBC's program cbc, as a child process.
 */
#define ODDCUT_BACKEND_CBC 3

/**
 * The host's own LP solver, lent by oddcut_set_lp_callback().
 */
#define ODDCUT_BACKEND_CALLBACK 4

/**
 * A matching may hold the edge.
 */
#define ODDCUT_EDGE_FREE 0

/**
 * A matching must hold the edge.
 */
#define ODDCUT_EDGE_FORCED 1

/**
 * A matching must not hold the edge.
 */
#define ODDCUT_EDGE_FORBIDDEN 2

/**
 * LP backends break ties by pseudo-random weights with a fixed seed. This is the default.
 */
#define ODDCUT_TIE_BREAK_SEEDED 0

/**
 * LP backends break ties in the paper's order: avoid edge 0 if possible, then edge 1, and so on.
 * A round can take two LPs for each edge.
 */
#define ODDCUT_TIE_BREAK_EDGE_ORDER 1

/**
 * Algorithm C-P-Matching: an extremal dual says which cuts stay. This is the default.
 */
#define ODDCUT_METHOD_EXTREMAL 0

/**
 * Any optimal dual, mended by Positively-critical-dual-opt, says which cuts stay. Whether this
 * always ends is an open question, so after n * ceil(log2 n) rounds it gives ODDCUT_ERR_LIMIT.
 */
#define ODDCUT_METHOD_REPAIR 1

/**
 * Add violated cuts, found by Padberg-Rao separation, and drop none. x can leave the halves.
 *
 * While FRACTIONAL there are only an objective, edge values and mates, on the LP solver's word;
 * the other getters and oddcut_verify() give ODDCUT_ERR_STATE. When OPTIMAL all work, and the
 * duals and cuts come from the native engine.
 */
#define ODDCUT_METHOD_CLASSIC 2

/**
 * The straight line, as a double.
 */
#define ODDCUT_METRIC_EUCLIDEAN 0

/**
 * The straight line, to the nearest integer: TSPLIB's EUC_2D and EUC_3D.
 */
#define ODDCUT_METRIC_EUCLIDEAN_ROUNDED 1

/**
 * The straight line, rounded up: CEIL_2D.
 */
#define ODDCUT_METRIC_EUCLIDEAN_CEILING 2

/**
 * The straight line divided by the root of 10, rounded up: ATT.
 */
#define ODDCUT_METRIC_PSEUDO_EUCLIDEAN 3

/**
 * Whole kilometres on the globe, from latitude and longitude written as DDD.MM: GEO.
 */
#define ODDCUT_METRIC_GEOGRAPHIC 4

/**
 * The sum of the differences.
 */
#define ODDCUT_METRIC_MANHATTAN 5

/**
 * That sum, to the nearest integer: MAN_2D and MAN_3D.
 */
#define ODDCUT_METRIC_MANHATTAN_ROUNDED 6

/**
 * The greatest difference.
 */
#define ODDCUT_METRIC_MAXIMUM 7

/**
 * That difference, to the nearest integer: MAX_2D and MAX_3D.
 */
#define ODDCUT_METRIC_MAXIMUM_ROUNDED 8

/**
 * Kilometres on the globe, as a double, from latitude and longitude in decimal degrees.
 */
#define ODDCUT_METRIC_HAVERSINE 9

/**
 * However many pairs cost least. The default.
 */
#define ODDCUT_PAIRS_ANY -1

/**
 * As many pairs as there can be.
 */
#define ODDCUT_PAIRS_MOST -2

/**
 * Relaxations solved. A native solve counts as one.
 */
#define ODDCUT_COUNTER_ROUNDS 0

/**
 * Matched pairs that the native engine added to a tree.
 */
#define ODDCUT_COUNTER_GROWS 1

/**
 * Cuts that the native engine added.
 */
#define ODDCUT_COUNTER_SHRINKS 2

/**
 * Cuts that the native engine dropped.
 */
#define ODDCUT_COUNTER_EXPANSIONS 3

/**
 * LPs that LP solvers solved.
 */
#define ODDCUT_COUNTER_LPS 4

/**
 * The heaviest of all matchings. An edge of weight 0 or less is matched only if it is forced.
 */
#define ODDCUT_CARDINALITY_ANY 0

/**
 * The heaviest of the matchings with the most edges.
 */
#define ODDCUT_CARDINALITY_LARGEST 1

/**
 * x(edges that leave v) = 1 for each node, and x(edges that leave S) >= 1 for each odd set.
 */
#define ODDCUT_MODEL_PERFECT 0

/**
 * x(edges that leave v) <= 1 for each node, and x(edges inside S) <= (|S| - 1)/2 for each odd set.
 */
#define ODDCUT_MODEL_AT_MOST_ONE 1

/**
 * A graph with its costs, and the last result.
 */
typedef struct oddcut_solver oddcut_solver;

/**
 * What a call did: ODDCUT_OK or an ODDCUT_ERR_ constant.
 */
typedef int32_t oddcut_result;

/**
 * What the problem is known to be: an ODDCUT_STATUS_ constant.
 */
typedef int32_t oddcut_status;

/**
 * Returns the distance of the nodes `u` < `v`, the same each time. INFINITY means no edge. NaN
 * makes the call that asked fail with ODDCUT_ERR_ARGUMENT, and that call can be made again.
 *
 * It runs on the thread that called the solver, and must return: no longjmp and no exception.
 * On that solver, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
 */
typedef double (*oddcut_distance_callback)(void *data, int32_t u, int32_t v);

/**
 * Is told how a round or solve stands, and returns 0 to go on or any other value to stop it.
 *
 * So true means stop, as in C++ and Python. In the Rust API it is the reverse: true means go on.
 *
 * No matching costs less than `lower_bound`, which is -INFINITY until there are duals. `remaining`
 * counts the odd cycles and exposed nodes that are left, and `seconds` the time of this call.
 *
 * It runs on the thread that called the solver, and must return: no longjmp and no exception.
 * On that solver, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
 */
typedef int32_t (*oddcut_progress_callback)(void *data,
                                            double lower_bound,
                                            int32_t remaining,
                                            double seconds);

/**
 * One LP: minimise the sum of cost[j] x[j], with each column and each row between its bounds.
 *
 * A missing bound is -INFINITY or INFINITY. A row is an equation or has one finite bound. There
 * is at least one row, and none is empty. The library owns the arrays, which last for the call.
 */
typedef struct {
  /**
   * The number of columns.
   */
  int32_t columns;
  /**
   * The number of rows.
   */
  int32_t rows;
  /**
   * By column.
   */
  const double *cost;
  /**
   * By column.
   */
  const double *column_lower;
  /**
   * By column.
   */
  const double *column_upper;
  /**
   * By row.
   */
  const double *row_lower;
  /**
   * By row.
   */
  const double *row_upper;
  /**
   * Row i has the entries from row_start[i] to row_start[i + 1] - 1, and row_start[0] is 0.
   */
  const int32_t *row_start;
  /**
   * By entry: its column, from 0 and rising within a row.
   */
  const int32_t *entry_column;
  /**
   * By entry: its coefficient, never 0.
   */
  const double *entry_value;
} oddcut_lp;

/**
 * Solves `lp`. It writes an optimal vertex to `x`, by column, and returns ODDCUT_STATUS_OPTIMAL,
 * or it returns ODDCUT_STATUS_INFEASIBLE. Any other value is quoted in an ODDCUT_ERR_BACKEND.
 *
 * It runs on the thread that called the solver, and must return: no longjmp and no exception.
 * It may use other solvers. On its own, any call but oddcut_interrupt() gives ODDCUT_ERR_STATE.
 */
typedef oddcut_status (*oddcut_lp_callback)(void *context, const oddcut_lp *lp, double *x);

/**
 * What the library asks of an oddcut_request_callback, with room for the answer.
 *
 * Each answer starts as the value that gives up, so a callback that is cut short cannot pass for
 * one that finished. The library owns the request, which lasts for the call.
 */
typedef struct {
  /**
   * As it was given with the callback.
   */
  void *data;
  /**
   * For a distance, the lower node. Else -1.
   */
  int32_t u;
  /**
   * For a distance, the higher node. Else -1.
   */
  int32_t v;
  /**
   * For an LP, the problem. Else NULL.
   */
  const oddcut_lp *lp;
  /**
   * For an LP, the room for its optimal vertex. Else NULL.
   */
  double *x;
  /**
   * For progress, as in oddcut_progress_callback.
   */
  double lower_bound;
  /**
   * For progress, as in oddcut_progress_callback.
   */
  double seconds;
  /**
   * For progress, as in oddcut_progress_callback.
   */
  int32_t remaining;
  /**
   * The answer to progress: 0 to go on. It starts as 1.
   */
  int32_t stop;
  /**
   * The answer for a distance. It starts as NaN.
   */
  double distance;
  /**
   * The answer for an LP, to be written after `x`. It starts as ODDCUT_STATUS_UNSOLVED.
   */
  oddcut_status status;
} oddcut_request;

/**
 * Writes into `request` what a distance, progress or LP callback would return, under their rules.
 *
 * It is for runtimes such as Python's ctypes, which return an arbitrary value to C when an
 * exception ends a callback.
 */
typedef void (*oddcut_request_callback)(oddcut_request *request);

/**
 * The call succeeded.
 */
#define ODDCUT_OK 0

/**
 * A pointer that is needed is NULL.
 */
#define ODDCUT_ERR_NULL 1

/**
 * A bad index, a negative count, a cost that is not finite, or a buffer that is too short.
 */
#define ODDCUT_ERR_ARGUMENT 2

/**
 * The present status does not have what was asked for, or a callback called its own solver.
 */
#define ODDCUT_ERR_STATE 3

/**
 * The graph would have more than 2^28 nodes or 2^30 edges, or ODDCUT_METHOD_REPAIR has reached
 * its round limit.
 */
#define ODDCUT_ERR_LIMIT 4

/**
 * Memory ran out. The problem is intact, and the call can be made again.
 */
#define ODDCUT_ERR_MEMORY 5

/**
 * An LP solver is missing, failed or gave a wrong answer. Another backend can take over.
 */
#define ODDCUT_ERR_BACKEND 6

/**
 * The exact checker rejected the result.
 */
#define ODDCUT_ERR_CERTIFICATE 7

/**
 * A bug in oddcut. If it cut a change or a solve short, the solver can only be freed.
 */
#define ODDCUT_ERR_INTERNAL 8

/**
 * Nothing has run since the last change.
 */
#define ODDCUT_STATUS_UNSOLVED 0

/**
 * A relaxation is solved, and its x has odd cycles: run another round, or solve.
 */
#define ODDCUT_STATUS_FRACTIONAL 1

/**
 * x is a matching of least cost: a perfect one, unless penalties let nodes stay out.
 */
#define ODDCUT_STATUS_OPTIMAL 2

/**
 * There is no perfect matching, or none that the penalties and the count allow. The barrier proves it.
 */
#define ODDCUT_STATUS_INFEASIBLE 3

/**
 * It is proven that no matching costs the cutoff or less.
 */
#define ODDCUT_STATUS_CUTOFF 4

/**
 * The time limit stopped the round or solve.
 */
#define ODDCUT_STATUS_TIME_LIMIT 5

/**
 * An interrupt or the progress callback stopped the round or solve.
 */
#define ODDCUT_STATUS_INTERRUPTED 6

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, as "MAJOR.MINOR.PATCH". The string is static.
 */
ODDCUT_API const char *oddcut_version(void);

/**
 * Why this thread's last failing call failed, in UTF-8; "" if none has. Never NULL.
 *
 * The library owns the string, which lasts until this thread's next failing call or its end.
 */
ODDCUT_API const char *oddcut_last_error(void);

/**
 * Finds a perfect matching of least cost in one call, with no solver to make or free.
 *
 * Edge e joins `u[e]` and `v[e]` and costs `cost[e]`, for each e below `count`. `len` must be at
 * least `nodes`. When the status is OPTIMAL, `mate` gets the node that each node is matched to, and
 * `objective` the cost. Otherwise it is INFEASIBLE, each mate is -1, and the objective is INFINITY.
 *
 * Any number of threads may make this call at once. For duals, limits or changes, use a solver.
 */
ODDCUT_API
oddcut_result oddcut_min_cost_perfect_matching(int32_t nodes,
                                               int32_t count,
                                               const int32_t *u,
                                               const int32_t *v,
                                               const double *cost,
                                               int32_t *mate,
                                               int32_t len,
                                               double *objective,
                                               oddcut_status *status);

/**
 * Makes a solver with `nodes` nodes and no edges. The caller frees `*out` with oddcut_free().
 */
ODDCUT_API oddcut_result oddcut_new(int32_t nodes, oddcut_solver **out);

/**
 * Copies the problem, the options, the counters, the warm state and the result.
 *
 * The copy can run in another thread, and the caller frees it with oddcut_free(). It calls the
 * same callbacks with the same pointers. A pending interrupt is not copied.
 */
ODDCUT_API oddcut_result oddcut_clone(const oddcut_solver *s, oddcut_solver **out);

/**
 * Frees a solver. It does nothing for NULL, or when called from the solver's own callback.
 */
ODDCUT_API void oddcut_free(oddcut_solver *s);

/**
 * Adds `count` nodes, which take the next numbers.
 */
ODDCUT_API oddcut_result oddcut_add_nodes(oddcut_solver *s, int32_t count);

/**
 * Adds an edge between the nodes `u` and `v`, and writes its number to `edge` unless that is NULL.
 *
 * Any finite cost is allowed, and so are parallel edges. A loop gets a number and is never used.
 */
ODDCUT_API
oddcut_result oddcut_add_edge(oddcut_solver *s,
                              int32_t u,
                              int32_t v,
                              double cost,
                              int32_t *edge);

/**
 * Adds `count` edges from three arrays of that length: all of them, or none if the call fails.
 */
ODDCUT_API
oddcut_result oddcut_add_edges(oddcut_solver *s,
                               int32_t count,
                               const int32_t *u,
                               const int32_t *v,
                               const double *cost);

/**
 * Gives an edge another finite cost.
 */
ODDCUT_API oddcut_result oddcut_set_cost(oddcut_solver *s, int32_t edge, double cost);

/**
 * Gives `edges[i]` the cost `cost[i]` for each i below `count`, or changes nothing if it fails.
 *
 * NULL for `edges` means the edges 0 to `count` - 1. An edge named twice keeps its last cost.
 */
ODDCUT_API
oddcut_result oddcut_set_costs(oddcut_solver *s,
                               int32_t count,
                               const int32_t *edges,
                               const double *cost);

/**
 * The number of nodes, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_node_count(const oddcut_solver *s, int32_t *out);

/**
 * The number of edges, loops included, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_edge_count(const oddcut_solver *s, int32_t *out);

/**
 * The ends and the present cost of an edge, in any status.
 */
ODDCUT_API
oddcut_result oddcut_get_edge(const oddcut_solver *s,
                              int32_t edge,
                              int32_t *u,
                              int32_t *v,
                              double *cost);

/**
 * By edge: its ends and its present cost, in any status. Each array has `len` items.
 */
ODDCUT_API
oddcut_result oddcut_get_edges(const oddcut_solver *s,
                               int32_t *u,
                               int32_t *v,
                               double *cost,
                               int32_t len);

/**
 * Lets rounds, solves and oddcut_verify() use up to `count` threads, the caller's among them.
 *
 * The default is 1, and 0 means one for each core. No result depends on it. Callbacks run on the
 * caller's thread, and no thread outlives the call that started it.
 */
ODDCUT_API oddcut_result oddcut_set_threads(oddcut_solver *s, int32_t count);

/**
 * Solves one relaxation, and writes the status. The first has no cuts.
 *
 * FRACTIONAL means: call again. After OPTIMAL or INFEASIBLE the call repeats that status.
 *
 * From round to round the objective never falls. The number of odd cycles never rises either,
 * with two exceptions: on a solver that has all pairs it can rise when pairs become edges, and
 * ODDCUT_METHOD_CLASSIC gives no such guarantee.
 */
ODDCUT_API oddcut_result oddcut_run_round(oddcut_solver *s, oddcut_status *out);

/**
 * Solves to the end, from wherever the solver stands, and writes the status.
 *
 * That is OPTIMAL or INFEASIBLE, unless a cutoff, a time limit or an interrupt stops it. After a
 * few changes the native engine goes on from its last state. It also builds on the last
 * solution when every cost has moved a little, and otherwise starts afresh.
 *
 * The same calls give the same answer on every run.
 */
ODDCUT_API oddcut_result oddcut_solve(oddcut_solver *s, oddcut_status *out);

/**
 * Chooses how the LP backends break ties. A change discards the result.
 */
ODDCUT_API oddcut_result oddcut_set_tie_break(oddcut_solver *s, int32_t tie_break);

/**
 * The status of the last round or solve, or UNSOLVED if the problem has changed since.
 */
ODDCUT_API oddcut_result oddcut_get_status(const oddcut_solver *s, oddcut_status *out);

/**
 * Checks the present round, optimum or barrier in exact arithmetic, apart from the engine.
 *
 * Gives ODDCUT_ERR_CERTIFICATE if the proof does not hold, and ODDCUT_ERR_STATE when UNSOLVED
 * or stopped.
 */
ODDCUT_API oddcut_result oddcut_verify(const oddcut_solver *s);

/**
 * Says how the cuts are chosen. A change discards the result.
 *
 * REPAIR and CLASSIC need an LP backend: on the native one a round or solve gives
 * ODDCUT_ERR_STATE.
 */
ODDCUT_API oddcut_result oddcut_set_method(oddcut_solver *s, int32_t method);

/**
 * The cost of x with the penalties paid, which is a lower bound on the optimum while x has odd cycles.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_objective(const oddcut_solver *s,
                                   double *out);

/**
 * How far the result can be from exact: 0, unless the costs span too wide a range for integers.
 *
 * OPTIMAL, the duals, the bounds and oddcut_verify() hold to within this amount.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_error_bound(const oddcut_solver *s, double *out);

/**
 * By node: the node that it is matched to, or -1 if it is left out or on an odd cycle.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_mates(const oddcut_solver *s, int32_t *mate, int32_t len);

/**
 * By edge: x, which is 0, 0.5 or 1. This tells parallel edges apart, as mates do not.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_edge_values(const oddcut_solver *s, double *x, int32_t len);

/**
 * By node: its dual. With no count of pairs, the duals of all nodes and cuts sum to the objective.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_node_duals(const oddcut_solver *s, double *dual, int32_t len);

/**
 * The number of cuts in the relaxation just solved: at most half the number of nodes.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_cut_count(const oddcut_solver *s, int32_t *out);

/**
 * By cut: the smallest cut around it, which has a higher number, or -1; and its dual, at least 0.
 *
 * Both arrays have the length `len`. A cut holds the nodes that oddcut_get_node_cuts() puts in it
 * or in a cut below it.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_cuts(const oddcut_solver *s,
                              int32_t *parent,
                              double *dual,
                              int32_t len);

/**
 * By node: the smallest cut that holds it, or -1.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_node_cuts(const oddcut_solver *s, int32_t *cut, int32_t len);

/**
 * The nodes of one cut, in rising order, and their count.
 *
 * With NULL for `nodes` and 0 for `len`, it writes only the count.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_cut_nodes(const oddcut_solver *s,
                                   int32_t cut,
                                   int32_t *nodes,
                                   int32_t len,
                                   int32_t *count);

/**
 * The edges that leave one cut, in rising order and whatever their state, and their count.
 *
 * "x sums to at least 1 on these" is a row that holds for every perfect matching of the graph.
 * With penalties, the nodes of the cut that are left out join that sum.
 * With NULL for `edges` and 0 for `len`, it writes only the count.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_cut_edges(const oddcut_solver *s,
                                   int32_t cut,
                                   int32_t *edges,
                                   int32_t len,
                                   int32_t *count);

/**
 * By edge: its cost less the duals of the nodes and cuts that it leaves, and that of the count.
 *
 * It is 0 where x is positive, and at least 0 unless the edge is a loop, forbidden or ruled out.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_reduced_costs(const oddcut_solver *s, double *out, int32_t len);

/**
 * By node: 1 if it is in the barrier X, else 0.
 *
 * Removing X leaves more than |X| components with an odd number of nodes. Each of them needs a
 * mate in X, so there is no perfect matching. X may be empty. With penalties, only the components
 * count whose nodes must all be matched. With a count of pairs, X may instead show that it is too
 * high or too low, or under ODDCUT_PAIRS_MOST that no matching is larger.
 *
 * When INFEASIBLE, and under ODDCUT_PAIRS_MOST when OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_barrier(const oddcut_solver *s, uint8_t *member, int32_t len);

/**
 * Makes a solver for the complete graph on `nodes` points, which it never builds.
 *
 * `coordinates` holds one point after another, each with `dimension` values, and is copied. Above
 * three dimensions a solve looks at every pair. `metric` is an ODDCUT_METRIC_ constant. The caller
 * frees `*out` with oddcut_free().
 *
 * Solves, rounds, bounds and oddcut_verify() speak of all pairs. The edges are the pairs that have
 * been needed so far, so read their count after each solve. They can be forced and forbidden, but
 * adding nodes or edges, or setting costs, gives ODDCUT_ERR_STATE.
 */
ODDCUT_API
oddcut_result oddcut_new_points(int32_t nodes,
                                int32_t dimension,
                                const double *coordinates,
                                int32_t metric,
                                oddcut_solver **out);

/**
 * As oddcut_new_points(), for any distance, in linear memory and quadratic time.
 *
 * `callback` is asked a few times for each pair, or some tens of times on hard costs. `data` may
 * be NULL; it is passed to each call, and must last until the solver and its clones are freed.
 */
ODDCUT_API
oddcut_result oddcut_new_distances(int32_t nodes,
                                   oddcut_distance_callback callback,
                                   void *data,
                                   oddcut_solver **out);

/**
 * As oddcut_new_distances(), where the distance of u and v is `matrix[u * nodes + v]`.
 *
 * INFINITY means no edge, and the diagonal is not read. The matrix must be symmetric but for
 * rounding: mirrored entries may differ by one part in 10^9, unless both are whole numbers, and
 * the one with u < v counts. It is borrowed, not copied: it must last, unchanged, until the solver
 * and its clones are freed. For a matrix with two sides, see oddcut_new_assignment().
 */
ODDCUT_API
oddcut_result oddcut_new_matrix(int32_t nodes,
                                const double *matrix,
                                oddcut_solver **out);

/**
 * Makes an ordinary solver, with default options, in which every pair of `s` is an edge.
 *
 * The edges of `s` keep their numbers and states. The caller frees `*out` with oddcut_free().
 */
ODDCUT_API oddcut_result oddcut_to_explicit(const oddcut_solver *s, oddcut_solver **out);

/**
 * 1 for a solver on points, on a distance function or on a matrix, and 0 for any other.
 */
ODDCUT_API oddcut_result oddcut_has_all_pairs(const oddcut_solver *s, int32_t *out);

/**
 * The number of coordinates of each point, or 0 if the solver was not made from points.
 */
ODDCUT_API oddcut_result oddcut_get_dimension(const oddcut_solver *s, int32_t *out);

/**
 * The coordinates, one point after another. `len` is at least the nodes times the dimension.
 */
ODDCUT_API
oddcut_result oddcut_get_points(const oddcut_solver *s,
                                double *coordinates,
                                int32_t len);

/**
 * The distance of two different nodes, on a solver that has all pairs. INFINITY means no edge.
 */
ODDCUT_API
oddcut_result oddcut_get_distance(const oddcut_solver *s,
                                  int32_t u,
                                  int32_t v,
                                  double *out);

/**
 * The edge for two different nodes, on a solver that has all pairs, to force or forbid it.
 *
 * If the pair is no edge yet it becomes one, and that discards the result.
 */
ODDCUT_API oddcut_result oddcut_get_pair_edge(oddcut_solver *s, int32_t u, int32_t v, int32_t *out);

/**
 * Makes a solver for the assignment in which row i and column j cost `matrix[i * columns + j]`.
 *
 * Row i is node i, and column j is node `rows + j`. The nodes of the larger side have the penalty
 * 0, so every node of the smaller side gets a partner. INFINITY means no edge. The matrix is
 * borrowed, not copied: it must last, unchanged, until the solver and its clones are freed. The
 * solver has all pairs, as one from oddcut_new_points() does. The caller frees `*out` with
 * oddcut_free().
 */
ODDCUT_API
oddcut_result oddcut_new_assignment(int32_t rows,
                                    int32_t columns,
                                    const double *matrix,
                                    oddcut_solver **out);

/**
 * As oddcut_new_assignment(), where only `count` entries are allowed, which are copied.
 *
 * Entry e lies in `row[e]` and `column[e]`, has the finite cost `cost[e]`, and becomes edge e.
 * Costs can be set, and edges can be added from the node of a row to that of a column. Adding
 * nodes gives ODDCUT_ERR_STATE.
 */
ODDCUT_API
oddcut_result oddcut_new_sparse_assignment(int32_t rows,
                                           int32_t columns,
                                           int32_t count,
                                           const int32_t *row,
                                           const int32_t *column,
                                           const double *cost,
                                           oddcut_solver **out);

/**
 * The number of rows of an assignment, or -1 for any other solver.
 */
ODDCUT_API oddcut_result oddcut_get_row_count(const oddcut_solver *s, int32_t *out);

/**
 * Solves the assignment of oddcut_new_assignment() in one call, with no solver to make or free.
 *
 * `len` must be at least `rows`. When the status is OPTIMAL, `column` gets the column of each row,
 * or -1 for a row that is left out, and `objective` the cost. Otherwise it is INFEASIBLE, each
 * column is -1, and the objective is INFINITY.
 *
 * Any number of threads may make this call at once. For duals, limits or an explanation, use a
 * solver.
 */
ODDCUT_API
oddcut_result oddcut_min_cost_assignment(int32_t rows,
                                         int32_t columns,
                                         const double *matrix,
                                         int32_t *column,
                                         int32_t len,
                                         double *objective,
                                         oddcut_status *status);

/**
 * Makes a solver from a graph file, plain or gzipped. The caller frees `*out` with oddcut_free().
 *
 * `format` is "dimacs", "tsplib", "blossom-v", "matrix-market", "edge-list", "points" or "matrix",
 * or NULL to tell it from the content. Nodes count from 0, whatever the file calls them. A file
 * that is missing or wrong gives ODDCUT_ERR_ARGUMENT, with the file, the line and the cause in the
 * message. Show oddcut_get_read_warnings() to the user: it tells of files with two readings.
 */
ODDCUT_API
oddcut_result oddcut_read_file(const char *path,
                               const char *format,
                               oddcut_solver **out);

/**
 * Like oddcut_read_file(), for the `len` bytes of a file. Messages call it `name`.
 */
ODDCUT_API
oddcut_result oddcut_read_bytes(const char *name,
                                const char *bytes,
                                int64_t len,
                                const char *format,
                                oddcut_solver **out);

/**
 * Like oddcut_read_file(), with options that settle what the content cannot.
 *
 * `options` is NULL, or a list of strings "NAME=VALUE" that ends with NULL. Each means what the
 * program's flag of that name does, and what is left out is told from the content:
 *
 * - "format=points": as for oddcut_read_file().
 * - "columns=from,to,km": the columns of a table to read, as headings or numbers from 1.
 * - "header=yes" or no: whether a table's first row is its header.
 * - "comments=yes" or no: whether a table's lines that start with # or % are comments.
 * - "metric=haversine": the distance of points.
 * - "encoding=windows-1251": the code page of a file that is not Unicode.
 * - "problem=max-weight": the numbers are weights, so that -Inf is no edge, and not Inf.
 * - "problem=assignment": the rows and columns of a matrix, or the two columns of names in a list,
 *   are two sides, as in oddcut_new_assignment(). DIMACS `p asn` needs no option.
 */
ODDCUT_API
oddcut_result oddcut_read_file_with(const char *path,
                                    const char *const *options,
                                    oddcut_solver **out);

/**
 * Like oddcut_read_bytes(), with the options of oddcut_read_file_with().
 */
ODDCUT_API
oddcut_result oddcut_read_bytes_with(const char *name,
                                     const char *bytes,
                                     int64_t len,
                                     const char *const *options,
                                     oddcut_solver **out);

/**
 * What the file calls a node, in UTF-8: its name as typed, or its number in the file's numbering.
 *
 * `*size` gets the bytes that the text needs, with its NUL. With `len` 0 nothing else is written.
 * In a solver that is not from a file, a node's name is its number.
 */
ODDCUT_API
oddcut_result oddcut_get_node_name(const oddcut_solver *s,
                                   int32_t node,
                                   char *text,
                                   int32_t len,
                                   int32_t *size);

/**
 * How the file was read, as one line: its shape, and which column became what.
 *
 * It is empty for a solver that is not from a file. `text`, `len` and `size` are as for
 * oddcut_get_node_name().
 */
ODDCUT_API
oddcut_result oddcut_get_reading(const oddcut_solver *s,
                                 char *text,
                                 int32_t len,
                                 int32_t *size);

/**
 * What reading passed over, assumed or doubts: a line "FILE:LINE: REMARK\n" for each.
 *
 * The text is often empty. `text`, `len` and `size` are as for oddcut_get_node_name().
 */
ODDCUT_API
oddcut_result oddcut_get_read_warnings(const oddcut_solver *s,
                                       char *text,
                                       int32_t len,
                                       int32_t *size);

/**
 * When INFEASIBLE: why, as one line of UTF-8 that names the nodes at fault.
 *
 * `names` has a string in UTF-8 for each node, or is NULL for the names that
 * oddcut_get_node_name() gives. With NULL, the rows and the columns of an assignment that has no
 * names are each numbered from 0. `text`, `len` and `size` are as for that function.
 */
ODDCUT_API
oddcut_result oddcut_get_explanation(const oddcut_solver *s,
                                     const char *const *names,
                                     char *text,
                                     int32_t len,
                                     int32_t *size);

/**
 * Lets `nodes[i]` stay unmatched at the cost `penalty[i]`, for each i below `count`, or changes
 * nothing if it fails.
 *
 * NULL for `nodes` means the nodes 0 to `count` - 1. A penalty is finite, or INFINITY for a node
 * that must be matched, as all are at first. The objective includes the penalties paid, and a node
 * that is left out has the mate -1. The ends of a forced edge are matched in any case.
 */
ODDCUT_API
oddcut_result oddcut_set_penalties(oddcut_solver *s,
                                   int32_t count,
                                   const int32_t *nodes,
                                   const double *penalty);

/**
 * By node: the penalty that it was last given, or INFINITY. In any status.
 */
ODDCUT_API oddcut_result oddcut_get_penalties(const oddcut_solver *s, double *penalty, int32_t len);

/**
 * Asks for exactly so many pairs, or for ODDCUT_PAIRS_MOST or ODDCUT_PAIRS_ANY.
 *
 * It sets no penalty, so nodes that have none must still be matched. A count that cannot be met
 * makes the problem INFEASIBLE. Under a count, oddcut_run_round() gives ODDCUT_ERR_STATE unless the
 * method is ODDCUT_METHOD_CLASSIC.
 */
ODDCUT_API oddcut_result oddcut_set_pair_count(oddcut_solver *s, int32_t pairs);

/**
 * What oddcut_set_pair_count() was last given, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_pair_count(const oddcut_solver *s, int32_t *out);

/**
 * The dual of the count of pairs, or 0 with no count.
 *
 * With k pairs, the objective is k times this, plus the duals of all nodes and cuts.
 *
 * When FRACTIONAL or OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_count_dual(const oddcut_solver *s, double *out);

/**
 * Lets `nodes[i]` have `least[i]`, `least[i] + step[i]`, ... up to `most[i]` chosen edges, for each
 * i below `count`, or changes nothing if it fails.
 *
 * NULL for `nodes` means the nodes 0 to `count` - 1. A step is 1 or 2, and NULL for `step` means 1.
 * `most` may exceed a node's edges, so INT32_MAX sets no limit. All nodes start with 1, 1, 1.
 *
 * With any other degrees, a solve chooses a set of edges of least cost, which
 * oddcut_get_edge_values() marks with 1. An edge is chosen at most once, and a loop never. Mates,
 * duals, cuts, barriers and rounds then give ODDCUT_ERR_STATE, and so do penalties and a count.
 */
ODDCUT_API
oddcut_result oddcut_set_degrees(oddcut_solver *s,
                                 int32_t count,
                                 const int32_t *nodes,
                                 const int32_t *least,
                                 const int32_t *most,
                                 const int32_t *step);

/**
 * By node: the degrees that it was last given, or 1, 1, 1. In any status.
 */
ODDCUT_API
oddcut_result oddcut_get_degrees(const oddcut_solver *s,
                                 int32_t *least,
                                 int32_t *most,
                                 int32_t *step,
                                 int32_t len);

/**
 * 1 if some node may have another number of edges than 1, and otherwise 0.
 */
ODDCUT_API oddcut_result oddcut_has_degrees(const oddcut_solver *s, int32_t *out);

/**
 * Sets the degrees under which the chosen edges are those that a shortest closed walk over all
 * edges takes twice. After a solve, oddcut_get_tour() gives that walk.
 *
 * If a cost is negative, or the edges are not connected, it gives ODDCUT_ERR_ARGUMENT with a message
 * that names two nodes. `names` is as for oddcut_get_explanation(). Nodes with no edge are no fault.
 */
ODDCUT_API
oddcut_result oddcut_set_postman_degrees(oddcut_solver *s,
                                         const char *const *names);

/**
 * When OPTIMAL: the closed walk that takes each edge once, and each chosen edge twice.
 *
 * It starts and ends at the node `start`; -1 means the first end of edge 0. `count` gets the number
 * of its steps, and `cost` their sum. Step i goes from `node[i]` to `node[i + 1]` over `edge[i]`.
 * `len` is the room in each of the two, and twice the edges plus 1 is always enough. With no edges
 * and no start, no node is written.
 */
ODDCUT_API
oddcut_result oddcut_get_tour(const oddcut_solver *s,
                              int32_t start,
                              int32_t *node,
                              int32_t *edge,
                              int32_t len,
                              int32_t *count,
                              double *cost);

/**
 * Forces, forbids or frees an edge: `state` is an ODDCUT_EDGE_ constant. It discards the result.
 *
 * Forcing an edge rules out the others at its ends. Two forced edges at one node, or a forced
 * loop, make the problem INFEASIBLE until one is freed.
 */
ODDCUT_API oddcut_result oddcut_set_edge_state(oddcut_solver *s, int32_t edge, int32_t state);

/**
 * The state that an edge was last given, in any status. A new edge is ODDCUT_EDGE_FREE.
 */
ODDCUT_API oddcut_result oddcut_get_edge_state(const oddcut_solver *s, int32_t edge, int32_t *out);

/**
 * Ends each round or solve with CUTOFF once it is proven that no matching costs `bound` or less.
 *
 * Costs are rounded as oddcut_get_objective() rounds them. An optimum above `bound` always ends
 * so, and an infeasible graph may. INFINITY, the default, means no cutoff.
 */
ODDCUT_API oddcut_result oddcut_set_cutoff(oddcut_solver *s, double bound);

/**
 * A proven bound: no matching that is allowed has a lower objective.
 *
 * It is -INFINITY if a stop came before the first duals, and INFINITY when INFEASIBLE.
 *
 * In any status but UNSOLVED.
 */
ODDCUT_API oddcut_result oddcut_get_lower_bound(const oddcut_solver *s, double *out);

/**
 * Ends each round or solve with TIME_LIMIT after so much wall time. The next one goes on.
 *
 * INFINITY, the default, means no limit.
 */
ODDCUT_API oddcut_result oddcut_set_time_limit(oddcut_solver *s, double seconds);

/**
 * Ends the running round or solve with INTERRUPTED. The next one goes on.
 *
 * If none runs, or it ends first, the request stops the next one that has work to do.
 *
 * Any thread, a callback or a signal handler may call this until `s` is freed. To be safe there,
 * it leaves oddcut_last_error() as it is when `s` is NULL.
 */
ODDCUT_API oddcut_result oddcut_interrupt(oddcut_solver *s);

/**
 * Has `callback` called as a round or solve begins, and then about 50 times a second.
 *
 * If it returns nonzero, the call stops with the status INTERRUPTED. NULL removes it. `data` may
 * be NULL; it is passed to each call, and stays the caller's.
 */
ODDCUT_API
oddcut_result oddcut_set_progress_callback(oddcut_solver *s,
                                           oddcut_progress_callback callback,
                                           void *data);

/**
 * A total over all rounds and solves, in any status: `which` is an ODDCUT_COUNTER_ constant.
 */
ODDCUT_API oddcut_result oddcut_get_counter(const oddcut_solver *s, int32_t which, int64_t *out);

/**
 * The wall time of all rounds and solves, in seconds, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_solve_time(const oddcut_solver *s, double *out);

/**
 * Finds a matching of maximum weight in one call, with no solver to make or free.
 *
 * Edge e joins `u[e]` and `v[e]` and weighs `cost[e]`, for each e below `count`. `len` must be at
 * least `nodes`. `mate` gets the node that each node is matched to, or -1, and `weight` the sum.
 *
 * Any number of threads may make this call at once. For limits, the proof or the error bound, use
 * oddcut_new_max_weight_single().
 */
ODDCUT_API
oddcut_result oddcut_max_weight_matching(int32_t nodes,
                                         int32_t count,
                                         const int32_t *u,
                                         const int32_t *v,
                                         const double *cost,
                                         int32_t cardinality,
                                         int32_t *mate,
                                         int32_t len,
                                         double *weight);

/**
 * Makes a solver for a heaviest matching in the graph of `s`, with its costs read as weights.
 *
 * `*out` holds one copy of the nodes and of the edges that may help, with negated weights,
 * penalties and default options. Limit, solve, clone, verify and free it as any other. The getters
 * with `weight` in their names speak of the graph of `s`; all other calls speak of the copy. After
 * a change to the problem of `*out`, the former give ODDCUT_ERR_STATE.
 *
 * Forced and forbidden edges of `s` are honoured, and only forced edges that clash make it
 * INFEASIBLE. Penalties or a count on `s` give ODDCUT_ERR_STATE. If `s` has all pairs, so does
 * `*out`. It then needs the same matrix or callback for as long as it lives, and
 * oddcut_get_weight_node_edges() gives the numbers of its own edges.
 */
ODDCUT_API
oddcut_result oddcut_new_max_weight_single(const oddcut_solver *s,
                                           int32_t cardinality,
                                           oddcut_solver **out);

/**
 * Like oddcut_new_max_weight_single(), but `*out` holds a perfect matching problem on two copies
 * of the graph, in which node v is 2v and 2v + 1. That takes longer, and builds every pair.
 */
ODDCUT_API
oddcut_result oddcut_new_max_weight(const oddcut_solver *s,
                                    int32_t cardinality,
                                    oddcut_solver **out);

/**
 * The exact sum of the matched edges' weights, rounded once.
 *
 * When OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_weight(const oddcut_solver *s, double *out);

/**
 * How far the weight can lie below the optimum: 0, unless the weights span too wide a range.
 *
 * When OPTIMAL.
 */
ODDCUT_API oddcut_result oddcut_get_weight_error_bound(const oddcut_solver *s, double *out);

/**
 * A weight that the optimum does not exceed.
 *
 * After any round, solve or stop.
 */
ODDCUT_API oddcut_result oddcut_get_weight_upper_bound(const oddcut_solver *s, double *out);

/**
 * By node of the first graph: its mate in the heaviest matching, or -1.
 *
 * When OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_weight_mates(const oddcut_solver *s,
                                      int32_t *mate,
                                      int32_t len);

/**
 * By node of the first graph: its edge in the heaviest matching, or -1. This tells parallel edges
 * apart.
 *
 * When OPTIMAL.
 */
ODDCUT_API
oddcut_result oddcut_get_weight_node_edges(const oddcut_solver *s,
                                           int32_t *edge,
                                           int32_t len);

/**
 * Chooses what solves the relaxations: an ODDCUT_BACKEND_ constant.
 *
 * A change of backend discards the result, and the next round is the first. A program that is
 * missing is reported by the round or solve that needs it.
 */
ODDCUT_API oddcut_result oddcut_set_backend(oddcut_solver *s, int32_t backend);

/**
 * What solves the relaxations: an ODDCUT_BACKEND_ constant.
 */
ODDCUT_API oddcut_result oddcut_get_backend(const oddcut_solver *s, int32_t *out);

/**
 * Says where the program of ODDCUT_BACKEND_GLPK or ODDCUT_BACKEND_CBC is. No shell runs it.
 *
 * A bare name is looked up on PATH, and NULL stands for "glpsol" or "cbc". The string is copied.
 */
ODDCUT_API oddcut_result oddcut_set_lp_program(oddcut_solver *s, int32_t backend, const char *path);

/**
 * Keeps each LP from now on as lp-NUMBER.lp in `folder`, which is made if it is missing.
 *
 * No file is overwritten. NULL keeps no more. The string is copied.
 */
ODDCUT_API oddcut_result oddcut_keep_lp_files(oddcut_solver *s, const char *folder);

/**
 * The number of LPs that LP solvers have solved for this solver, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_lp_count(const oddcut_solver *s, int64_t *out);

/**
 * The seconds of wall time that LP solvers have taken for this solver, in any status.
 */
ODDCUT_API oddcut_result oddcut_get_lp_time(const oddcut_solver *s, double *out);

/**
 * Lends the host's LP solver, chooses ODDCUT_BACKEND_CALLBACK and discards the result.
 *
 * `context` may be NULL. It is passed to each call, and stays the caller's.
 */
ODDCUT_API
oddcut_result oddcut_set_lp_callback(oddcut_solver *s,
                                     oddcut_lp_callback callback,
                                     void *context);

/**
 * Finds odd sets whose inequality x violates by more than `tolerance`: at least one, if any exists.
 *
 * Edge e joins u[e] and v[e] and has the value x[e]; edges at 0 may be left out. `model` is an
 * ODDCUT_MODEL_ constant. The call needs no solver and keeps nothing, so any number of threads may
 * make it at once, as the callbacks of a MIP solver do.
 *
 * `count` gets the number of sets. Set k is member[start[k]] to member[start[k + 1] - 1], in rising
 * order. The sets are disjoint, so the same buffers serve every x: `start_len` must be at least
 * nodes + 1, and `member_len` at least nodes.
 *
 * An LP solver's noise is allowed for. A value down to -0.001 counts as 0. With AT_MOST_ONE the
 * values at a node may sum to 1.001, though the part of a violation that is owed to such an excess
 * goes unseen. PERFECT asks nothing of these sums, and returns a single node whose sum is too low.
 * Values below about 1e-13 count as 0, and no violation below about 1e-10 is reported.
 */
ODDCUT_API
oddcut_result oddcut_separate(int32_t nodes,
                              int32_t edges,
                              const int32_t *u,
                              const int32_t *v,
                              const double *x,
                              int32_t model,
                              double tolerance,
                              int32_t *count,
                              int32_t *start,
                              int32_t start_len,
                              int32_t *member,
                              int32_t member_len);

/**
 * Finds blossom inequalities of capacitated b-matching that x violates by more than `tolerance`: at
 * least one, if any exists. Sets, noise and threads are as for oddcut_separate().
 *
 * The model has x(edges that leave v) <= degree[v], or equality, and 0 <= x[e] <= capacity[e]. NULL
 * for `capacity` means 1. Each inequality has a set W of nodes, and a set F of edges that leave W:
 * edge[edge_start[k]] to edge[edge_start[k + 1] - 1], in rising order. The degrees of W and the
 * capacities of F have an odd sum s, and the inequality is x(edges inside W) + x(F) <= (s - 1)/2.
 *
 * `start_len` is the room in both `start` and `edge_start`. `edge_len` must be at least 2 * edges.
 */
ODDCUT_API
oddcut_result oddcut_separate_blossoms(int32_t nodes,
                                       int32_t edges,
                                       const int32_t *u,
                                       const int32_t *v,
                                       const double *x,
                                       const int32_t *capacity,
                                       const int32_t *degree,
                                       double tolerance,
                                       int32_t *count,
                                       int32_t *start,
                                       int32_t *edge_start,
                                       int32_t start_len,
                                       int32_t *member,
                                       int32_t member_len,
                                       int32_t *edge,
                                       int32_t edge_len);

/**
 * Finds parity, or cocircuit, inequalities that x violates by more than `tolerance`: at least one, if
 * any exists. The results are laid out as for oddcut_separate_blossoms().
 *
 * The model has 0 <= x[e] <= 1, and asks for an odd number of edges just where odd[v] is not 0. NULL
 * for `odd` means that all nodes are even. The odd nodes of W and the edges of F are an odd number
 * together, and the inequality is x(the other edges that leave W) - x(F) >= 1 - |F|.
 */
ODDCUT_API
oddcut_result oddcut_separate_parities(int32_t nodes,
                                       int32_t edges,
                                       const int32_t *u,
                                       const int32_t *v,
                                       const double *x,
                                       const int32_t *odd,
                                       double tolerance,
                                       int32_t *count,
                                       int32_t *start,
                                       int32_t *edge_start,
                                       int32_t start_len,
                                       int32_t *member,
                                       int32_t member_len,
                                       int32_t *edge,
                                       int32_t edge_len);

/**
 * As oddcut_new_distances(), with a callback that writes `distance`.
 */
ODDCUT_API
oddcut_result oddcut_new_distance_requests(int32_t nodes,
                                           oddcut_request_callback callback,
                                           void *data,
                                           oddcut_solver **out);

/**
 * As oddcut_set_progress_callback(), whose callback it replaces, with one that writes `stop`.
 */
ODDCUT_API
oddcut_result oddcut_set_progress_requests(oddcut_solver *s,
                                           oddcut_request_callback callback,
                                           void *data);

/**
 * As oddcut_set_lp_callback(), whose callback it replaces, with one that writes `status`.
 */
ODDCUT_API
oddcut_result oddcut_set_lp_requests(oddcut_solver *s,
                                     oddcut_request_callback callback,
                                     void *data);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ODDCUT_H */
