/* Wherever memory runs out, the call gives ODDCUT_ERR_MEMORY, and works once there is more.
 * RLIMIT_AS stops the heap from growing, and all of it but a budget is taken beforehand. */

#define _POSIX_C_SOURCE 200809L

#include <malloc.h>
#include <math.h>
#include <sys/resource.h>

#include "check.h"

enum { NODES = 120, EDGES = 3 * NODES, STEP = 64 };

static int32_t u[EDGES], v[EDGES];
static double cost[EDGES];

static struct rlimit usual;
static void **hoard;
static int refusals;

/* A stack cannot grow under the limit either. */
static void grow_stack(void) {
    volatile char room[1 << 18];
    for (size_t i = 0; i < sizeof room; i += 1024) room[i] = 0;
}

static void leave_only(size_t budget) {
    void *spare = budget ? malloc(budget) : NULL;
    const struct rlimit none = {0, usual.rlim_max};
    CHECK(setrlimit(RLIMIT_AS, &none) == 0);
    /* The allocator keeps small free blocks by size, so each size is asked for. */
    for (size_t size = 1 << 20; size >= sizeof *hoard; size -= size > 2048 ? size / 2 : 8) {
        for (void **block; (block = malloc(size)); hoard = block) *block = hoard;
    }
    free(spare);
}

static void give_back(void) {
    CHECK(setrlimit(RLIMIT_AS, &usual) == 0);
    while (hoard) {
        void **block = hoard;
        hoard = *block;
        free(block);
    }
}

static int was_refused(oddcut_result result) {
    if (result == ODDCUT_OK) return 0;
    give_back();
    FAILS(result, MEMORY, "memory");
    refusals++;
    return 1;
}

#define INSIST(call)                     \
    do {                                 \
        if (was_refused(call)) OK(call); \
    } while (0)

static double solve_perfect(int by_rounds) {
    oddcut_solver *s;
    oddcut_status status;
    int32_t edges, mate[NODES];
    double reduced[EDGES], objective;
    INSIST(oddcut_new(NODES, &s));
    INSIST(oddcut_add_edges(s, EDGES - 1, u, v, cost));
    INSIST(oddcut_add_edge(s, u[EDGES - 1], v[EDGES - 1], cost[EDGES - 1], NULL));
    OK(oddcut_get_edge_count(s, &edges));
    CHECK(edges == EDGES);
    INSIST(oddcut_set_costs(s, EDGES, NULL, cost));
    do {
        INSIST(by_rounds ? oddcut_run_round(s, &status) : oddcut_solve(s, &status));
        INSIST(oddcut_verify(s));
    } while (status == ODDCUT_STATUS_FRACTIONAL);
    INSIST(oddcut_get_mates(s, mate, NODES));
    INSIST(oddcut_get_reduced_costs(s, reduced, EDGES));
    INSIST(oddcut_get_objective(s, &objective));

    /* A node with no edge leads to a barrier. */
    INSIST(oddcut_add_nodes(s, 2));
    INSIST(oddcut_add_edge(s, 0, NODES, 1, NULL));
    INSIST(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INFEASIBLE);
    INSIST(oddcut_verify(s));
    oddcut_free(s);
    return objective;
}

static double solve_at_once(void) { return solve_perfect(0); }
static double solve_by_rounds(void) { return solve_perfect(1); }

/* The sum of the optima under three counts, and of the greatest weight. */
static double solve_unmatched(void) {
    const int32_t counts[] = {ODDCUT_PAIRS_ANY, NODES / 3, ODDCUT_PAIRS_MOST};
    oddcut_solver *s, *heaviest;
    oddcut_status status;
    double total, objective;
    INSIST(oddcut_new(NODES, &s));
    INSIST(oddcut_add_edges(s, EDGES, u, v, cost));
    INSIST(oddcut_new_max_weight_single(s, ODDCUT_CARDINALITY_ANY, &heaviest));
    INSIST(oddcut_solve(heaviest, &status));
    INSIST(oddcut_get_weight(heaviest, &total));
    oddcut_free(heaviest);
    INSIST(oddcut_set_penalties(s, NODES, NULL, cost));
    for (int i = 0; i < 3; i++) {
        INSIST(oddcut_set_pair_count(s, counts[i]));
        INSIST(oddcut_solve(s, &status));
        INSIST(oddcut_verify(s));
        INSIST(oddcut_get_objective(s, &objective));
        total += objective;
    }
    oddcut_free(s);
    return total;
}

/* The sum of the optima of one wide assignment: in one call, as a matrix and as entries. */
static double solve_assignments(void) {
    enum { ROWS = 15, COLUMNS = EDGES / ROWS };
    int32_t row[EDGES], column[EDGES], chosen[ROWS];
    oddcut_solver *solvers[2];
    oddcut_status status;
    double total, objective;
    for (int32_t e = 0; e < EDGES; e++) row[e] = e / COLUMNS, column[e] = e % COLUMNS;
    INSIST(oddcut_min_cost_assignment(ROWS, COLUMNS, cost, chosen, ROWS, &total, &status));
    INSIST(oddcut_new_assignment(ROWS, COLUMNS, cost, &solvers[0]));
    INSIST(oddcut_new_sparse_assignment(ROWS, COLUMNS, EDGES, row, column, cost, &solvers[1]));
    for (int i = 0; i < 2; i++) {
        INSIST(oddcut_solve(solvers[i], &status));
        INSIST(oddcut_verify(solvers[i]));
        INSIST(oddcut_get_objective(solvers[i], &objective));
        total += objective;
        oddcut_free(solvers[i]);
    }
    return total;
}

/* The sum of the optima of a 2-matching, in a clone too, and of a tour, on a part of the graph. */
static double solve_degrees(void) {
    enum { PART = NODES / 4, STREETS = 3 * PART, ROOM = 2 * STREETS + 1 };
    int32_t twos[PART], node[ROOM], edge[ROOM], count;
    oddcut_solver *s, *twin;
    oddcut_status status;
    double total, length;
    INSIST(oddcut_new(PART, &s));
    for (int32_t i = 0; i < STREETS; i++) {
        const int32_t e = i / PART * NODES + i % PART;
        INSIST(oddcut_add_edge(s, u[e], v[e] % PART, cost[e], NULL));
        twos[u[e]] = 2;
    }
    INSIST(oddcut_set_degrees(s, PART, NULL, twos, twos, NULL));
    INSIST(oddcut_solve(s, &status));
    INSIST(oddcut_clone(s, &twin));
    INSIST(oddcut_verify(twin));
    INSIST(oddcut_get_objective(twin, &total));
    oddcut_free(twin);
    INSIST(oddcut_set_postman_degrees(s, NULL));
    INSIST(oddcut_solve(s, &status));
    INSIST(oddcut_verify(s));
    INSIST(oddcut_get_tour(s, -1, node, edge, ROOM, &count, &length));
    oddcut_free(s);
    return total + length;
}

/* The number of sets that both separators find where the cheap triangles are at 1/2. */
static double separate_triangles(void) {
    int32_t ones[NODES], start[NODES + 1], edge_start[NODES + 1], member[NODES], edge[2 * NODES];
    int32_t blossoms, parities;
    double x[NODES];
    for (int32_t i = 0; i < NODES; i++) ones[i] = 1, x[i] = 0.5;
    INSIST(oddcut_separate_blossoms(NODES, NODES, u, v, x, NULL, ones, 0, &blossoms, start,
                                    edge_start, NODES + 1, member, NODES, edge, 2 * NODES));
    INSIST(oddcut_separate_parities(NODES, NODES, u, v, x, ones, 0, &parities, start, edge_start,
                                    NODES + 1, member, NODES, edge, 2 * NODES));
    CHECK(blossoms > 0 && parities > 0);
    return blossoms + parities;
}

static void every_budget(double solve(void)) {
    const double optimum = solve();
    size_t budget = 0;
    do {
        refusals = 0;
        leave_only(budget);
        const double objective = solve();
        give_back();
        CHECK(objective == optimum);
        budget += STEP;
    } while (refusals);
    CHECK(budget > sizeof cost);
}

static void a_graph_that_is_too_large(void) {
    const struct rlimit small = {1 << 27, usual.rlim_max};
    oddcut_solver *s;
    oddcut_status status = -1;
    /* With fewer edges than this, the counts alone would show that it is infeasible. */
    OK(oddcut_new(1 << 22, &s));
    for (int32_t count = 0; count < 1 << 21; count += EDGES) {
        OK(oddcut_add_edges(s, EDGES, u, v, cost));
    }
    CHECK(setrlimit(RLIMIT_AS, &small) == 0);
    FAILS(oddcut_solve(s, &status), MEMORY, "memory");
    CHECK(status == -1 && status_of(s) == ODDCUT_STATUS_UNSOLVED);
    give_back();
    oddcut_free(s);
}

static void messages_need_no_memory(void) {
    oddcut_solver *s = two_triangles();
    double objective;
    leave_only(0);
    CHECK(oddcut_get_objective(s, &objective) == ODDCUT_ERR_STATE);
    CHECK(oddcut_verify(s) == ODDCUT_ERR_STATE);
    CHECK(oddcut_set_cost(s, 7, 1) == ODDCUT_ERR_ARGUMENT);
    CHECK(oddcut_set_cost(s, 0, NAN) == ODDCUT_ERR_ARGUMENT);
    CHECK(oddcut_add_nodes(s, INT32_MAX) == ODDCUT_ERR_LIMIT);
    give_back();
    oddcut_free(s);
}

int main(void) {
    CHECK(getrlimit(RLIMIT_AS, &usual) == 0);
    /* Freed memory must stay in the heap to count towards a budget. */
    CHECK(mallopt(M_MMAP_MAX, 0) && mallopt(M_TRIM_THRESHOLD, -1));
    grow_stack();

    /* Cheap triangles, a path through all nodes, and random edges. */
    uint64_t seed = 1;
    for (int32_t e = 0; e < EDGES; e++) {
        const int32_t kind = e / NODES, node = u[e] = e % NODES;
        const int32_t other[] = {node / 3 * 3 + (node + 1) % 3, node + 1, draw(&seed, NODES)};
        v[e] = other[kind] % NODES;
        cost[e] = kind ? 20 + draw(&seed, 100) : draw(&seed, 10);
    }
    every_budget(solve_at_once);
    every_budget(solve_by_rounds);
    every_budget(solve_unmatched);
    every_budget(solve_assignments);
    every_budget(solve_degrees);
    every_budget(separate_triangles);
    /* This cost needs integers wider than 64 bits. */
    cost[0] = 0x1p-70;
    every_budget(solve_at_once);
    a_graph_that_is_too_large();
    messages_need_no_memory();
    return 0;
}
