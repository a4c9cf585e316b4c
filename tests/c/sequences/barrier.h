/* Counts what a barrier leaves of the model's graph, and what follows from that. */

#ifndef BARRIER_H
#define BARRIER_H

#include "model.h"

static int32_t leader[MAX_NODES], members[MAX_NODES];

static int32_t leader_of(int32_t node) {
    while (leader[node] != node) node = leader[node] = leader[leader[node]];
    return node;
}

/* The odd components that the `joining` edges make of the nodes that are not `removed`. */
static int32_t odd_components(const Model *m, const uint8_t *joining, const uint8_t *removed) {
    int32_t odd = 0;
    for (int32_t v = 0; v < m->nodes; v++) leader[v] = v, members[v] = 0;
    for (int32_t e = 0; e < m->edges; e++)
        if (joining[e] && !(removed && (removed[m->u[e]] || removed[m->v[e]]))) {
            int32_t one = leader_of(m->u[e]), other = leader_of(m->v[e]);
            leader[one] = other;
        }
    for (int32_t v = 0; v < m->nodes; v++) members[leader_of(v)] += !(removed && removed[v]);
    for (int32_t v = 0; v < m->nodes; v++) odd += members[v] % 2;
    return odd;
}

/* By the solver's barrier, each allowed matching has `fewest` to `most` pairs. */
static void bound_pairs(const Model *m, int32_t *fewest, int32_t *most) {
    static uint8_t member[MAX_NODES], has_optional[MAX_NODES];
    const double *penalty = binding_penalties(m);
    int32_t size = 0, required = 0, required_odd = 0;
    OK(oddcut_get_barrier(m->s, member, m->nodes));
    int32_t odd = odd_components(m, usable_edges(m), member);
    memset(has_optional, 0, (size_t)m->nodes);
    for (int32_t v = 0; v < m->nodes; v++) {
        if (member[v]) size++;
        else if (penalty[v] == INFINITY) required++;
        else has_optional[leader_of(v)] = 1;
    }
    for (int32_t v = 0; v < m->nodes; v++) required_odd += members[v] % 2 && !has_optional[v];
    *fewest = (required + required_odd + 1) / 2;
    *most = required_odd > size ? -1 : (m->nodes + size - odd) / 2;
}

static void check_infeasible(const Model *m) {
    char text[2000];
    const char *opening = has_rules(m) && m->rows < 0 ? "no matching" : "no ";
    int32_t fewest, most, size;
    CHECK(m->optimum == INFINITY);
    OK(oddcut_verify(m->s));
    bound_pairs(m, &fewest, &most);
    CHECK(most < 0 || (m->pairs >= 0 && (m->pairs < fewest || m->pairs > most)));
    OK(oddcut_get_explanation(m->s, NULL, text, sizeof text, &size));
    CHECK(strncmp(text, opening, strlen(opening)) == 0);
}

/* An optimum has so many `pairs`. */
static void check_pair_count(const Model *m, int32_t pairs) {
    int32_t fewest, wanted = m->pairs;
    if (wanted == ODDCUT_PAIRS_MOST) bound_pairs(m, &fewest, &wanted);
    CHECK(m->pairs == ODDCUT_PAIRS_ANY || pairs == wanted);
}

#endif
