/* Reads a result through every getter, and holds it against the model. */

#ifndef JUDGE_H
#define JUDGE_H

#include "barrier.h"

/* By node: whether the x that check_x() saw last leaves it unmatched. */
static uint8_t left_out[MAX_NODES];

/* Returns the count of odd cycles. */
static int32_t check_x(const Model *m, const double *x) {
    static int32_t mate[MAX_NODES];
    static double degree[MAX_NODES];
    static uint8_t used[MAX_EDGES];
    const uint8_t *usable = usable_edges(m);
    const double *penalty = binding_penalties(m);
    double total = 0, size = 0;
    OK(oddcut_get_mates(m->s, mate, m->nodes));
    for (int32_t v = 0; v < m->nodes; v++) degree[v] = 0;
    for (int32_t e = 0; e < m->edges; e++) {
        int32_t u = m->u[e], v = m->v[e];
        CHECK(x[e] == 0 || usable[e]);
        CHECK(x[e] == 1 || m->state[e] != ODDCUT_EDGE_FORCED);
        CHECK(x[e] == 0 || (x[e] == 1 ? mate[u] == v && mate[v] == u
                                      : x[e] == 0.5 && mate[u] == -1 && mate[v] == -1));
        used[e] = x[e] > 0;
        degree[u] += x[e], degree[v] += x[e];
        total += x[e] * m->cost[e], size += x[e] * size_of(m->cost[e]);
    }
    for (int32_t v = 0; v < m->nodes; v++) {
        left_out[v] = degree[v] != 1;
        if (!left_out[v]) continue;
        CHECK(degree[v] == 0 && mate[v] == -1 && penalty[v] < INFINITY);
        total += penalty[v], size += size_of(penalty[v]);
    }
    CHECK(size_of(total - objective_of(m->s)) <= 1e-12 * size);
    return odd_components(m, used, left_out);
}

/* The lists of one cut must agree with the forest. */
static void check_cut(const Model *m, const double *x, const int32_t *parent, int32_t cut) {
    static int32_t smallest[MAX_NODES], list[MAX_EDGES];
    static uint8_t inside[MAX_NODES];
    int32_t count, size = 0;
    double leaving = 0;
    OK(oddcut_get_node_cuts(m->s, smallest, m->nodes));
    for (int32_t v = 0; v < m->nodes; v++) {
        int32_t around = smallest[v];
        while (around >= 0 && around < cut) around = parent[around];
        size += inside[v] = around == cut;
        leaving += inside[v] && left_out[v];
    }
    OK(oddcut_get_cut_nodes(m->s, cut, list, m->nodes, &count));
    CHECK(count == size && size % 2 == 1);
    for (int32_t i = 0; i < count; i++) CHECK(inside[list[i]]);
    OK(oddcut_get_cut_edges(m->s, cut, list, m->edges, &count));
    for (int32_t i = 0; i < count; i++) {
        CHECK(inside[m->u[list[i]]] != inside[m->v[list[i]]]);
        leaving += x[list[i]];
    }
    CHECK(leaving >= 1);
    for (int32_t e = 0; e < m->edges; e++) count -= inside[m->u[e]] != inside[m->v[e]];
    CHECK(count == 0);
}

/* A node's dual and those of the cuts around it stay within its penalty, and reach one it pays. */
static void check_totals(const Model *m, int32_t cuts, double error) {
    static double dual[MAX_NODES], around[MAX_NODES];
    static int32_t parent[MAX_NODES], smallest[MAX_NODES];
    const double *penalty = binding_penalties(m);
    OK(oddcut_get_node_duals(m->s, dual, m->nodes));
    OK(oddcut_get_node_cuts(m->s, smallest, m->nodes));
    OK(oddcut_get_cuts(m->s, parent, around, cuts));
    for (int32_t cut = cuts - 1; cut >= 0; cut--)
        if (parent[cut] >= 0) around[cut] += around[parent[cut]];
    for (int32_t v = 0; v < m->nodes; v++) {
        double of_cuts = smallest[v] < 0 ? 0 : around[smallest[v]];
        double slack = penalty[v] - dual[v] - of_cuts;
        double allowed = 2 * error + 1e-12 * (size_of(dual[v]) + of_cuts);
        CHECK(slack >= -allowed && (!left_out[v] || slack <= allowed));
    }
}

static void check_duals(const Model *m, const double *x, double error, uint64_t *seed) {
    static double dual[MAX_NODES], reduced[MAX_EDGES];
    static int32_t parent[MAX_NODES];
    const uint8_t *usable = usable_edges(m);
    double pairs = 0, count_dual;
    int32_t cuts;
    for (int32_t e = 0; e < m->edges; e++) pairs += x[e];
    check_pair_count(m, (int32_t)pairs);
    OK(oddcut_get_count_dual(m->s, &count_dual));
    CHECK(count_dual == 0 || m->pairs != ODDCUT_PAIRS_ANY);
    double total = pairs * count_dual, size = size_of(total);
    OK(oddcut_get_node_duals(m->s, dual, m->nodes));
    for (int32_t v = 0; v < m->nodes; v++) total += dual[v], size += size_of(dual[v]);
    OK(oddcut_get_cut_count(m->s, &cuts));
    OK(oddcut_get_cuts(m->s, parent, dual, cuts));
    for (int32_t cut = 0; cut < cuts; cut++) {
        CHECK(dual[cut] >= 0 && (parent[cut] == -1 || parent[cut] > cut));
        total += dual[cut], size += dual[cut];
    }
    CHECK(size_of(total - objective_of(m->s)) <= error + 1e-12 * size);
    OK(oddcut_get_reduced_costs(m->s, reduced, m->edges));
    for (int32_t e = 0; e < m->edges; e++)
        CHECK(!usable[e] || (reduced[e] >= -error && (x[e] == 0 || reduced[e] <= 2 * error)));
    check_totals(m, cuts, error);
    if (cuts > 0) check_cut(m, x, parent, draw(seed, cuts));
}

static void check_separation(const Model *m, const double *x, int32_t cycles) {
    static int32_t start[MAX_NODES + 1], member[MAX_NODES];
    int32_t count;
    OK(oddcut_separate(m->nodes, m->edges, m->u, m->v, x, ODDCUT_MODEL_PERFECT, 1e-6, &count, start,
                       m->nodes + 1, member, m->nodes));
    CHECK(count == cycles);
}

/* Whether `low` <= `high`, where the two together may be off by `error`, and were then rounded. */
static int at_most(double low, double high, double error) {
    return low <= high || (error > 0 && low - high <= error + 1e-15 * size_of(high));
}

static void check_relaxation(Model *m, oddcut_status status, uint64_t *seed) {
    static double x[MAX_EDGES];
    double objective = objective_of(m->s), error;
    OK(oddcut_get_edge_values(m->s, x, m->edges));
    if (m->method == ODDCUT_METHOD_CLASSIC && status == ODDCUT_STATUS_FRACTIONAL) {
        FAILS(oddcut_verify(m->s), STATE, "classic");
        return;
    }
    OK(oddcut_verify(m->s));
    OK(oddcut_get_error_bound(m->s, &error));
    int32_t cycles = check_x(m, x);
    CHECK((cycles == 0) == (status == ODDCUT_STATUS_OPTIMAL));
    check_duals(m, x, error, seed);
    if (draw(seed, 8) == 0 && !memchr(left_out, 1, (size_t)m->nodes))
        check_separation(m, x, cycles);

    CHECK(at_most(objective, m->optimum, error));
    CHECK(at_most(objective, m->cutoff, error));
    if (status == ODDCUT_STATUS_OPTIMAL) CHECK(at_most(m->optimum, objective, m->error));
    CHECK(at_most(m->last_objective, objective, 0));
    CHECK(cycles <= m->last_cycles || m->method != ODDCUT_METHOD_EXTREMAL);
    m->last_objective = error > 0 ? objective - 2 * error - 1e-15 * size_of(objective) : objective;
    m->last_cycles = cycles;
}

/* Judges whatever the solver now holds, under the limits that the model has. */
static void check_result(Model *m, uint64_t *seed) {
    oddcut_status status = status_of(m->s);
    double bound;
    if (status == ODDCUT_STATUS_UNSOLVED) return;
    find_optimum(m);
    OK(oddcut_get_lower_bound(m->s, &bound));
    CHECK(bound <= m->optimum);
    if (status == ODDCUT_STATUS_FRACTIONAL || status == ODDCUT_STATUS_OPTIMAL) {
        check_relaxation(m, status, seed);
    } else if (status == ODDCUT_STATUS_INFEASIBLE) {
        check_infeasible(m);
    } else {
        CHECK(status != ODDCUT_STATUS_CUTOFF || bound > m->cutoff);
        CHECK(oddcut_get_objective(m->s, &bound) == ODDCUT_ERR_STATE);
    }
}

#endif
