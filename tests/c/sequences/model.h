/* The test's own record of what a solver should hold, and what a new handle makes of it. */

#ifndef MODEL_H
#define MODEL_H

#include <math.h>

#include "../check.h"

enum { MAX_NODES = 8192, MAX_EDGES = 32768 };

typedef struct {
    oddcut_solver *s;
    int32_t nodes, edges, u[MAX_EDGES], v[MAX_EDGES], state[MAX_EDGES];
    double cost[MAX_EDGES], penalty[MAX_NODES];
    int32_t pairs;
    /* Of an assignment, or else -1. */
    int32_t rows;

    int32_t backend, method;
    double cutoff, time_limit;
    int may_be_interrupted;

    /* While `known`: a new handle's optimum, infinite if there is none, and its error bound. */
    int known;
    double optimum, error;
    /* The last relaxation since the last change. */
    double last_objective;
    int32_t last_cycles;
} Model;

static double size_of(double value) { return value < 0 ? -value : value; }

static void restart_rounds(Model *m) {
    m->last_objective = -INFINITY;
    m->last_cycles = INT32_MAX;
}

static void note_change(Model *m) {
    double value;
    m->known = 0;
    restart_rounds(m);
    CHECK(status_of(m->s) == ODDCUT_STATUS_UNSOLVED);
    FAILS(oddcut_get_objective(m->s, &value), STATE, "UNSOLVED");
    FAILS(oddcut_get_lower_bound(m->s, &value), STATE, "UNSOLVED");
}

/* By edge: whether it is no loop, not forbidden and not ruled out. Lasts until the next call. */
static const uint8_t *usable_edges(const Model *m) {
    static uint8_t usable[MAX_EDGES];
    static int32_t forced[MAX_NODES];
    memset(forced, 0, sizeof *forced * (size_t)m->nodes);
    for (int32_t e = 0; e < m->edges; e++)
        if (m->state[e] == ODDCUT_EDGE_FORCED) forced[m->u[e]]++, forced[m->v[e]]++;
    for (int32_t e = 0; e < m->edges; e++) {
        int32_t own = m->state[e] == ODDCUT_EDGE_FORCED;
        usable[e] = m->u[e] != m->v[e] && m->state[e] != ODDCUT_EDGE_FORBIDDEN &&
                    forced[m->u[e]] == own && forced[m->v[e]] == own;
    }
    return usable;
}

/* By node: its penalty, or infinity at a forced edge. Lasts until the next call. */
static const double *binding_penalties(const Model *m) {
    static double penalty[MAX_NODES];
    memcpy(penalty, m->penalty, sizeof *penalty * (size_t)m->nodes);
    for (int32_t e = 0; e < m->edges; e++)
        if (m->state[e] == ODDCUT_EDGE_FORCED) penalty[m->u[e]] = penalty[m->v[e]] = INFINITY;
    return penalty;
}

/* Whether there is a penalty or a count. */
static int has_rules(const Model *m) {
    for (int32_t v = 0; v < m->nodes; v++)
        if (m->penalty[v] < INFINITY) return 1;
    return m->pairs != ODDCUT_PAIRS_ANY;
}

/* The new handle gets only the usable edges, so it owes nothing to the code for edge states. */
static void find_optimum(Model *m) {
    if (m->known) return;
    const uint8_t *usable = usable_edges(m);
    oddcut_solver *fresh;
    oddcut_status status;
    OK(oddcut_new(m->nodes, &fresh));
    for (int32_t e = 0; e < m->edges; e++)
        if (usable[e]) OK(oddcut_add_edge(fresh, m->u[e], m->v[e], m->cost[e], NULL));
    OK(oddcut_set_penalties(fresh, m->nodes, NULL, binding_penalties(m)));
    OK(oddcut_set_pair_count(fresh, m->pairs));
    OK(oddcut_solve(fresh, &status));
    OK(oddcut_verify(fresh));
    m->known = 1;
    m->optimum = status == ODDCUT_STATUS_INFEASIBLE ? INFINITY : objective_of(fresh);
    OK(oddcut_get_error_bound(fresh, &m->error));
    oddcut_free(fresh);
}

static void check_problem(const Model *m) {
    static double penalty[MAX_NODES];
    int32_t count, u, v, state;
    double cost;
    OK(oddcut_get_node_count(m->s, &count));
    CHECK(count == m->nodes);
    OK(oddcut_get_row_count(m->s, &count));
    CHECK(count == m->rows);
    OK(oddcut_get_edge_count(m->s, &count));
    CHECK(count == m->edges);
    OK(oddcut_get_penalties(m->s, penalty, m->nodes));
    for (v = 0; v < m->nodes; v++) CHECK(penalty[v] == m->penalty[v]);
    OK(oddcut_get_pair_count(m->s, &count));
    CHECK(count == m->pairs);
    OK(oddcut_get_backend(m->s, &state));
    CHECK(state == m->backend);
    for (int32_t e = 0; e < m->edges; e++) {
        OK(oddcut_get_edge(m->s, e, &u, &v, &cost));
        OK(oddcut_get_edge_state(m->s, e, &state));
        CHECK(u == m->u[e] && v == m->v[e] && cost == m->cost[e] && state == m->state[e]);
    }
}

#endif
