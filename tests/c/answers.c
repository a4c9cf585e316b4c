/* What the getters return is judged here by brute force and by arithmetic of this file's own.
 * Costs are small multiples of 1/4, so doubles are exact. Sets of nodes are bit masks. */

#include <float.h>
#include <math.h>

#include "check.h"

enum { NODES = 12, EDGES = 36 };

struct graph {
    int32_t n, m, u[EDGES], v[EDGES];
    double cost[EDGES];
};

static int size(unsigned set) {
    int count = 0;
    for (; set; set &= set - 1) count++;
    return count;
}

static int leaves(const struct graph *g, int edge, unsigned set) {
    return (set >> g->u[edge] & 1) != (set >> g->v[edge] & 1);
}

static unsigned ends(const struct graph *g, int edge) {
    return 1u << g->u[edge] | 1u << g->v[edge];
}

static double brute_force(const struct graph *g, unsigned open) {
    double best = open ? INFINITY : 0;
    for (int e = 0; e < g->m; e++) {
        if (!leaves(g, e, open & -open) || (ends(g, e) & ~open)) continue;
        const double cost = g->cost[e] + brute_force(g, open & ~ends(g, e));
        if (cost < best) best = cost;
    }
    return best;
}

static void judge_primal(const struct graph *g, const oddcut_solver *s, const double *x) {
    int32_t mate[NODES + 1];
    mate[g->n] = 99;
    OK(oddcut_get_mates(s, mate, NODES + 1));
    CHECK(mate[g->n] == 99);
    double cost = 0, degree[NODES] = {0};
    int halves = 0;
    for (int e = 0; e < g->m; e++) {
        const int32_t u = g->u[e], v = g->v[e];
        if (x[e] == 0) continue;
        CHECK(u != v);
        CHECK(x[e] == 1 ? mate[u] == v && mate[v] == u : x[e] == 0.5 && mate[u] == -1);
        halves += x[e] == 0.5;
        cost += x[e] * g->cost[e];
        degree[u] += x[e];
        degree[v] += x[e];
    }
    for (int v = 0; v < g->n; v++) CHECK(degree[v] == 1);
    CHECK(cost == objective_of(s));
    CHECK(status_of(s) == (halves ? ODDCUT_STATUS_FRACTIONAL : ODDCUT_STATUS_OPTIMAL));
}

static void judge_round(const struct graph *g, const oddcut_solver *s) {
    int32_t cuts, parent[NODES / 2], smallest[NODES];
    double x[EDGES], reduced[EDGES], node_dual[NODES], cut_dual[NODES / 2], bound, sum = 0;
    OK(oddcut_get_edge_values(s, x, g->m));
    OK(oddcut_get_reduced_costs(s, reduced, g->m));
    OK(oddcut_get_node_duals(s, node_dual, g->n));
    OK(oddcut_get_node_cuts(s, smallest, g->n));
    OK(oddcut_get_cut_count(s, &cuts));
    CHECK(cuts <= g->n / 2);
    OK(oddcut_get_cuts(s, parent, cut_dual, cuts));
    OK(oddcut_get_error_bound(s, &bound));
    CHECK(bound == 0);
    judge_primal(g, s, x);

    unsigned members[NODES / 2] = {0};
    for (int v = 0; v < g->n; v++) {
        sum += node_dual[v];
        for (int c = smallest[v]; c != -1; c = parent[c]) {
            CHECK(c < cuts && (parent[c] == -1 || parent[c] > c));
            members[c] |= 1u << v;
        }
    }
    for (int c = 0; c < cuts; c++) {
        double leaving = 0;
        for (int e = 0; e < g->m; e++) leaving += x[e] * leaves(g, e, members[c]);
        CHECK(size(members[c]) % 2 == 1 && cut_dual[c] >= 0 && leaving >= 1);
        sum += cut_dual[c];
    }
    CHECK(sum == objective_of(s));
    for (int e = 0; e < g->m; e++) {
        if (g->u[e] == g->v[e]) continue;
        double slack = g->cost[e] - node_dual[g->u[e]] - node_dual[g->v[e]];
        for (int c = 0; c < cuts; c++) slack -= cut_dual[c] * leaves(g, e, members[c]);
        CHECK(slack >= 0 && slack == reduced[e]);
    }
}

static void judge_barrier(const struct graph *g, const oddcut_solver *s) {
    uint8_t member[NODES];
    OK(oddcut_get_barrier(s, member, g->n));
    unsigned barrier = 0;
    for (int v = 0; v < g->n; v++) {
        CHECK(member[v] <= 1);
        barrier |= (unsigned)member[v] << v;
    }
    int odd = 0;
    for (unsigned rest = ((1u << g->n) - 1) & ~barrier; rest;) {
        unsigned part = rest & -rest, before = 0;
        while (part != before) {
            before = part;
            for (int e = 0; e < g->m; e++) {
                if (ends(g, e) & part) part |= ends(g, e) & rest;
            }
        }
        odd += size(part) % 2;
        rest &= ~part;
    }
    CHECK(odd > size(barrier));
}

/* Cheap edges within groups of three make odd cycles common. */
static struct graph random_graph(uint64_t *seed) {
    struct graph g;
    g.n = 2 + 2 * draw(seed, NODES / 2) - (draw(seed, 10) == 0);
    g.m = g.n + draw(seed, 2 * g.n + 1);
    for (int e = 0; e < g.m; e++) {
        g.u[e] = e < g.n ? e : draw(seed, g.n);
        g.v[e] = e < g.n ? (e / 3 * 3 + (e + 1) % 3) % g.n : draw(seed, g.n);
        g.cost[e] = (draw(seed, e < g.n ? 6 : 40) - 3) / 4.0;
    }
    return g;
}

static void random_graphs(void) {
    uint64_t seed = 1;
    int seen[ODDCUT_STATUS_INFEASIBLE + 1] = {0};
    for (int trial = 0; trial < 600; trial++) {
        const struct graph g = random_graph(&seed);
        oddcut_solver *s;
        OK(oddcut_new(g.n, &s));
        OK(oddcut_add_edges(s, g.m, g.u, g.v, g.cost));

        /* No round, one round, or all of them come before a solve. */
        int rounds = trial % 3 == 2 ? NODES * NODES : trial % 3;
        double bound = -INFINITY;
        oddcut_status status, again;
        do {
            OK(rounds-- > 0 ? oddcut_run_round(s, &status) : oddcut_solve(s, &status));
            OK(oddcut_verify(s));
            seen[status]++;
            if (status == ODDCUT_STATUS_INFEASIBLE) {
                judge_barrier(&g, s);
                bound = INFINITY;
            } else {
                judge_round(&g, s);
                CHECK(objective_of(s) >= bound);
                bound = objective_of(s);
            }
        } while (status == ODDCUT_STATUS_FRACTIONAL && rounds >= 0);
        CHECK(bound == brute_force(&g, (1u << g.n) - 1));
        OK(oddcut_run_round(s, &again));
        CHECK(again == status && status != ODDCUT_STATUS_FRACTIONAL);
        oddcut_free(s);
    }
    for (int i = ODDCUT_STATUS_FRACTIONAL; i <= ODDCUT_STATUS_INFEASIBLE; i++) CHECK(seen[i] > 30);
}

static void the_empty_graph_needs_no_arrays(void) {
    oddcut_solver *s;
    OK(oddcut_new(0, &s));
    OK(oddcut_add_edges(s, 0, NULL, NULL, NULL));
    OK(oddcut_set_costs(s, 0, NULL, NULL));
    CHECK(optimum_of(s) == 0);
    OK(oddcut_get_mates(s, NULL, 0));
    OK(oddcut_get_edge_values(s, NULL, 0));
    OK(oddcut_get_node_duals(s, NULL, 0));
    OK(oddcut_get_cuts(s, NULL, NULL, 0));
    OK(oddcut_get_node_cuts(s, NULL, 0));
    OK(oddcut_get_reduced_costs(s, NULL, 0));
    oddcut_free(s);
}

static void huge_costs(void) {
    oddcut_solver *s = two_triangles();
    int32_t edge, u, v;
    double cost, bound;
    OK(oddcut_add_edge(s, 5, 0, DBL_MAX, &edge));
    OK(oddcut_get_edge(s, edge, &u, &v, &cost));
    CHECK(edge == 7 && u == 5 && v == 0 && cost == DBL_MAX);
    CHECK(optimum_of(s) == 12);
    OK(oddcut_get_error_bound(s, &bound));
    CHECK(bound == 0);

    for (edge = 0; edge < 7; edge++) OK(oddcut_set_cost(s, edge, DBL_MAX));
    CHECK(optimum_of(s) == INFINITY);
    oddcut_free(s);
}

int main(void) {
    random_graphs();
    the_empty_graph_needs_no_arrays();
    huge_costs();
    return 0;
}
