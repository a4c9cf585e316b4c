/* Branch-and-bound for a perfect matching under one budget, with no LP solver.
 * Link with -loddcut -lm.
 *
 * For a multiplier p/q >= 0, a matching within the budget that beats the best one known has
 *
 *     q cost + p weight <= q (best - 1) + p limit.
 *
 * So the left side gives oddcut's costs, and the right side its cutoff. All of these are whole
 * numbers below 2^53, so doubles hold them exactly. One solver serves the whole tree. A new
 * multiplier changes every cost; if p/q has moved only a little, oddcut builds on the last solution.
 *
 * To show what that gains, `plain` makes a new solver for each multiplier. Either way, the program
 * also reports the time of the short steps alone. */

#include <oddcut.h>

#include "model.h"

/* A step is short if it moves the multiplier by no more than one part in so many. */
enum { PARTS = 512 };

typedef struct {
    double p, q;
} multiplier;

typedef struct {
    double cost, weight, x[MAX_EDGES];
} matching;

typedef struct {
    const model *m;
    oddcut_solver *solver;
    long tree_nodes;
    /* The last multiplier, and the steps that moved it by a short way. */
    multiplier last_at;
    long short_steps;
    clock_t short_time;
    /* The best matching known, the last one found, and the last within and over the budget. */
    matching best, last, light, heavy;
    /* The edges that reduced costs have forbidden on the way down from the root. */
    int32_t fixed[MAX_EDGES], fixed_count;
    double by_edge[MAX_EDGES];
} search;

static void check(oddcut_result result) {
    if (result != ODDCUT_OK) fail(oddcut_last_error());
}

static double price(multiplier at, const matching *x) { return at.q * x->cost + at.p * x->weight; }

static double cutoff(const search *s, multiplier at) {
    return at.q * (s->best.cost - 1) + at.p * s->m->limit;
}

static void copy(const search *s, matching *to, const matching *from) {
    to->cost = from->cost;
    to->weight = from->weight;
    memcpy(to->x, from->x, (size_t)s->m->edges * sizeof *to->x);
}

/* Replaces the solver by one that knows the edges and their states, and no solution. */
static void renew_solver(search *s) {
    const model *m = s->m;
    oddcut_solver *old = s->solver;
    check(oddcut_new(m->nodes, &s->solver));
    check(oddcut_add_edges(s->solver, m->edges, m->u, m->v, m->cost));
    for (int32_t e = 0; old && e < m->edges; e++) {
        int32_t state;
        check(oddcut_get_edge_state(old, e, &state));
        if (state != ODDCUT_EDGE_FREE) check(oddcut_set_edge_state(s->solver, e, state));
    }
    oddcut_free(old);
}

static oddcut_status solve_at(search *s, multiplier at) {
    const model *m = s->m;
    if (m->plain) renew_solver(s);
    for (int32_t e = 0; e < m->edges; e++)
        s->by_edge[e] = at.q * m->cost[e] + at.p * m->weight[0][e];

    clock_t began = clock();
    oddcut_status status;
    check(oddcut_set_costs(s->solver, m->edges, NULL, s->by_edge));
    check(oddcut_set_cutoff(s->solver, cutoff(s, at)));
    check(oddcut_solve(s->solver, &status));

    double from = s->last_at.p * at.q, to = at.p * s->last_at.q;
    if (to != from && fabs(to - from) * PARTS <= from) {
        s->short_steps++;
        s->short_time += clock() - began;
    }
    s->last_at = at;
    return status;
}

/* Solves the relaxation at one multiplier. Returns 0 if that prunes this node of the tree. */
static int relax(search *s, multiplier at) {
    const model *m = s->m;
    oddcut_status status = solve_at(s, at);
    if (status == ODDCUT_STATUS_CUTOFF || status == ODDCUT_STATUS_INFEASIBLE) return 0;

    matching *last = &s->last;
    check(oddcut_get_edge_values(s->solver, last->x, m->edges));
    last->cost = sum_over(m, last->x, m->cost);
    last->weight = sum_over(m, last->x, m->weight[0]);
    int within = last->weight <= m->limit;
    copy(s, within ? &s->light : &s->heavy, last);
    if (within && last->cost < s->best.cost) copy(s, &s->best, last);
    return price(at, last) <= cutoff(s, at);
}

/* Finds a matching on the other side of the budget from the last, or returns 0 for a pruned node.
 * The best multiplier is usually near the parent's, so the steps start short. */
static int cross_budget(search *s, multiplier from) {
    const multiplier cost_only = {0, 1}, weight_only = {1, 0};
    int within = s->last.weight <= s->m->limit;
    for (int step = 1; step < PARTS && from.p > 0; step *= 4) {
        multiplier at = {from.p * (PARTS + (within ? -step : step)), from.q * PARTS};
        if (!relax(s, at)) return 0;
        if ((s->last.weight <= s->m->limit) != within) return 1;
    }
    return relax(s, within ? cost_only : weight_only);
}

/* Moves the multiplier to where the bound is highest, which is where `light` and `heavy` are both
 * optimal. Returns 0 if the node is pruned on the way. */
static int raise_bound(search *s, multiplier *at) {
    if (!relax(s, *at) || !cross_budget(s, *at)) return 0;
    for (;;) {
        at->p = s->light.cost - s->heavy.cost;
        at->q = s->heavy.weight - s->light.weight;
        double tie = price(*at, &s->light);
        if (!relax(s, *at)) return 0;
        if (price(*at, &s->last) == tie) return 1;
    }
}

/* A matching that holds an edge is dearer than the optimum by that edge's reduced cost at least. */
static void fix_by_reduced_costs(search *s, multiplier at) {
    double gap = cutoff(s, at) - price(at, &s->last);
    check(oddcut_get_reduced_costs(s->solver, s->by_edge, s->m->edges));
    for (int32_t e = 0; e < s->m->edges; e++) {
        int32_t state;
        check(oddcut_get_edge_state(s->solver, e, &state));
        if (state != ODDCUT_EDGE_FREE || s->by_edge[e] <= gap) continue;
        check(oddcut_set_edge_state(s->solver, e, ODDCUT_EDGE_FORBIDDEN));
        s->fixed[s->fixed_count++] = e;
    }
}

/* The heaviest edge that is in `heavy` and not in `light`. */
static int32_t branching_edge(const search *s) {
    const double *weight = s->m->weight[0];
    int32_t edge = -1;
    for (int32_t e = 0; e < s->m->edges; e++)
        if (s->heavy.x[e] > s->light.x[e] && (edge < 0 || weight[e] > weight[edge])) edge = e;
    return edge;
}

static void explore(search *s, multiplier at) {
    s->tree_nodes++;
    if (!raise_bound(s, &at)) return;
    int32_t fixed_above = s->fixed_count, edge = branching_edge(s);
    fix_by_reduced_costs(s, at);

    check(oddcut_set_edge_state(s->solver, edge, ODDCUT_EDGE_FORBIDDEN));
    explore(s, at);
    check(oddcut_set_edge_state(s->solver, edge, ODDCUT_EDGE_FORCED));
    explore(s, at);

    check(oddcut_set_edge_state(s->solver, edge, ODDCUT_EDGE_FREE));
    while (s->fixed_count > fixed_above)
        check(oddcut_set_edge_state(s->solver, s->fixed[--s->fixed_count], ODDCUT_EDGE_FREE));
}

int main(int argc, char **argv) {
    static search s;
    const model *m = s.m = read_arguments(argc, argv);
    if (m->budgets != 1) fail("this host takes one budget");
    clock_t began = clock();
    renew_solver(&s);

    double above_all = 1;
    for (int32_t e = 0; e < m->edges; e++) above_all += m->cost[e];
    s.best.cost = above_all;
    explore(&s, (multiplier){0, 1});

    report(m, s.best.cost < above_all ? s.best.x : NULL, s.tree_nodes, 0, began);
    double seconds = (double)s.short_time / CLOCKS_PER_SEC;
    printf("short-steps %ld short-seconds %.6f\n", s.short_steps, seconds);
    oddcut_free(s.solver);
    return 0;
}
