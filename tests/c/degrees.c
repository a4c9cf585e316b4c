/* Usage: degrees [STEPS [FIRST_SEED]]
 * Degrees: their calls, their errors, and random histories of one handle against brute force. */

#include <math.h>

#include "check.h"

enum { NODES = 6, MOST_EDGES = 11 };

static const int32_t twos[] = {2, 2, 2, 2, 2, 2}, ones[] = {1, 1, 1, 1, 1, 1};

static void setting_and_reading(void) {
    oddcut_solver *s = two_triangles();
    int32_t has, least[NODES], most[NODES], step[NODES], mate[NODES];
    double x[7];
    OK(oddcut_get_degrees(s, least, most, step, NODES));
    CHECK(!memcmp(least, ones, sizeof ones) && !memcmp(most, ones, sizeof ones));
    CHECK(!memcmp(step, ones, sizeof ones));
    OK(oddcut_has_degrees(s, &has));
    CHECK(has == 0);

    OK(oddcut_set_degrees(s, NODES, NULL, twos, twos, NULL));
    OK(oddcut_has_degrees(s, &has));
    CHECK(has == 1 && optimum_of(s) == 6);
    OK(oddcut_set_degrees(s, 2, (int32_t[]){3, 2}, ones, (int32_t[]){INT32_MAX, 3}, twos));
    CHECK(status_of(s) == ODDCUT_STATUS_UNSOLVED && optimum_of(s) == 16);
    OK(oddcut_get_edge_values(s, x, 7));
    for (int e = 0; e < 7; e++) CHECK(x[e] == 1);
    OK(oddcut_get_degrees(s, least, most, step, NODES));
    CHECK(least[3] == 1 && most[3] == INT32_MAX && step[3] == 2 && most[2] == 3 && step[0] == 1);

    OK(oddcut_set_degrees(s, NODES, NULL, ones, ones, NULL));
    CHECK(optimum_of(s) == 12);
    OK(oddcut_get_mates(s, mate, NODES));
    oddcut_free(s);
}

/* The corners of a rectangle and its middle: the cheapest cycle leaves out one long side. */
static void on_points(void) {
    const double points[] = {0, 0, 8, 0, 8, 6, 0, 6, 4, 3};
    oddcut_solver *s;
    OK(oddcut_new_points(5, 2, points, ODDCUT_METRIC_EUCLIDEAN, &s));
    OK(oddcut_set_degrees(s, 5, NULL, twos, twos, NULL));
    CHECK(optimum_of(s) == 6 + 8 + 6 + 5 + 5);
    FAILS(oddcut_set_postman_degrees(s, NULL), STATE, "points");
    oddcut_free(s);
}

static void an_explanation_has_the_users_names(void) {
    const char *const names[] = {"a", "b", "c", "d", "e", "far"};
    oddcut_solver *s = two_triangles();
    oddcut_status status;
    char text[200];
    int32_t size;
    OK(oddcut_set_degrees(s, 1, (int32_t[]){5}, (int32_t[]){3}, (int32_t[]){3}, NULL));
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INFEASIBLE);
    OK(oddcut_verify(s));
    OK(oddcut_get_explanation(s, names, text, sizeof text, &size));
    CHECK(strstr(text, "far"));
    FAILS(oddcut_get_barrier(s, (uint8_t *)text, NODES), STATE, "degrees");
    oddcut_free(s);
}

/* In a batch the bad item comes last, after one that would have been taken. */
static void bad_arguments(void) {
    oddcut_solver *s = two_triangles();
    int32_t has, out[NODES] = {-7};
    CHECK(optimum_of(s) == 12);
    FAILS(oddcut_set_degrees(NULL, 2, NULL, twos, twos, NULL), NULL, "NULL");
    FAILS(oddcut_set_degrees(s, 2, NULL, NULL, twos, NULL), NULL, "least");
    FAILS(oddcut_set_degrees(s, 2, NULL, twos, NULL, NULL), NULL, "most");
    FAILS(oddcut_set_degrees(s, -1, NULL, twos, twos, NULL), ARGUMENT, "count is -1");
    FAILS(oddcut_set_degrees(s, 7, NULL, twos, twos, NULL), ARGUMENT, "count is 7");
    FAILS(oddcut_set_degrees(s, 2, (int32_t[]){0, 6}, twos, twos, NULL), ARGUMENT, "nodes[1] is 6");
    FAILS(oddcut_set_degrees(s, 2, NULL, (int32_t[]){2, -1}, twos, NULL), ARGUMENT, "least[1]");
    FAILS(oddcut_set_degrees(s, 2, NULL, twos, (int32_t[]){2, 1}, NULL), ARGUMENT, "empty range");
    FAILS(oddcut_set_degrees(s, 2, NULL, twos, twos, (int32_t[]){1, 0}), ARGUMENT, "1 or 2");
    FAILS(oddcut_set_degrees(s, 2, NULL, twos, twos, (int32_t[]){1, 3}), ARGUMENT, "1 or 2");
    FAILS(oddcut_get_degrees(s, out, out, NULL, NODES), NULL, "step");
    FAILS(oddcut_get_degrees(s, out, out, out, NODES - 1), ARGUMENT, "len is 5");
    FAILS(oddcut_has_degrees(s, NULL), NULL, "out");
    OK(oddcut_has_degrees(s, &has));
    CHECK(!has && out[0] == -7 && status_of(s) == ODDCUT_STATUS_OPTIMAL);
    OK(oddcut_set_degrees(s, 0, NULL, NULL, NULL, NULL));
    oddcut_free(s);
}

static void what_belongs_to_matchings(void) {
    oddcut_solver *s = two_triangles(), *other;
    oddcut_status status;
    int32_t numbers[7];
    double values[7] = {0};
    OK(oddcut_set_pair_count(s, 3));
    FAILS(oddcut_set_degrees(s, NODES, NULL, twos, twos, NULL), STATE, "count of pairs");
    OK(oddcut_set_pair_count(s, ODDCUT_PAIRS_ANY));
    OK(oddcut_set_degrees(s, NODES, NULL, twos, twos, NULL));
    CHECK(optimum_of(s) == 6);
    FAILS(oddcut_set_penalties(s, NODES, NULL, values), STATE, "degrees");
    FAILS(oddcut_set_pair_count(s, 3), STATE, "degrees");
    FAILS(oddcut_run_round(s, &status), STATE, "degrees");
    FAILS(oddcut_get_mates(s, numbers, 7), STATE, "degrees");
    FAILS(oddcut_get_node_duals(s, values, 7), STATE, "degrees");
    FAILS(oddcut_get_reduced_costs(s, values, 7), STATE, "degrees");
    FAILS(oddcut_get_count_dual(s, values), STATE, "degrees");
    FAILS(oddcut_get_cut_count(s, numbers), STATE, "degrees");
    FAILS(oddcut_get_cuts(s, numbers, values, 7), STATE, "degrees");
    FAILS(oddcut_get_node_cuts(s, numbers, 7), STATE, "degrees");
    FAILS(oddcut_new_max_weight(s, ODDCUT_CARDINALITY_ANY, &other), STATE, "degrees");
    FAILS(oddcut_new_max_weight_single(s, ODDCUT_CARDINALITY_ANY, &other), STATE, "degrees");
    CHECK(objective_of(s) == 6);
    oddcut_free(s);
}

/* The test's own record of what the solver should hold. */
static struct {
    oddcut_solver *s;
    int32_t edges, u[MOST_EDGES], v[MOST_EDGES], state[MOST_EDGES];
    int32_t least[NODES], most[NODES], step[NODES];
    double cost[MOST_EDGES];
    /* A request waits for a solve that has work to do. */
    int may_be_interrupted;
} m;
static uint64_t seed;
static long episode = -1, seen[ODDCUT_STATUS_INTERRUPTED + 1];

/* Infinity if the set of edges is not allowed. */
static double cost_of(unsigned set) {
    int32_t count[NODES] = {0};
    double cost = 0;
    for (int32_t e = 0; e < m.edges; e++) {
        const int is_in = set >> e & 1;
        if (m.state[e] == (is_in ? ODDCUT_EDGE_FORBIDDEN : ODDCUT_EDGE_FORCED)) return INFINITY;
        if (is_in && m.u[e] == m.v[e]) return INFINITY;
        if (is_in) count[m.u[e]]++, count[m.v[e]]++, cost += m.cost[e];
    }
    for (int32_t v = 0; v < NODES; v++) {
        const int32_t over = count[v] - m.least[v];
        if (over < 0 || count[v] > m.most[v] || over % m.step[v]) return INFINITY;
    }
    return cost;
}

/* Now and then with a cutoff or an interrupt. */
static void solve(void) {
    double best = INFINITY, x[MOST_EDGES], bound;
    for (unsigned set = 0; set < 1u << m.edges; set++)
        if (cost_of(set) < best) best = cost_of(set);
    const double cutoff = draw(&seed, 4) ? INFINITY : draw(&seed, 20) - 10;
    oddcut_status status;
    OK(oddcut_set_cutoff(m.s, cutoff));
    if (draw(&seed, 8) == 0) {
        OK(oddcut_interrupt(m.s));
        m.may_be_interrupted = 1;
    }
    OK(oddcut_solve(m.s, &status));
    seen[status]++;
    OK(oddcut_get_lower_bound(m.s, &bound));
    CHECK(bound <= best);
    if (status == ODDCUT_STATUS_INTERRUPTED) {
        CHECK(m.may_be_interrupted);
        m.may_be_interrupted = 0;
        OK(oddcut_solve(m.s, &status));
    }
    if (status == ODDCUT_STATUS_CUTOFF) {
        CHECK(best > cutoff);
        return;
    }
    CHECK(status == (best < INFINITY ? ODDCUT_STATUS_OPTIMAL : ODDCUT_STATUS_INFEASIBLE));
    OK(oddcut_verify(m.s));
    if (best == INFINITY) return;
    unsigned set = 0;
    OK(oddcut_get_edge_values(m.s, x, m.edges));
    for (int32_t e = 0; e < m.edges; e++) set |= (unsigned)(x[e] == 1) << e;
    CHECK(objective_of(m.s) == best && cost_of(set) == best && best <= cutoff);
}

static double any_cost(void) { return (draw(&seed, 40) - 10) / 4.0; }

static void add_edge(void) {
    const int32_t e = m.edges++;
    m.u[e] = e % NODES, m.v[e] = draw(&seed, NODES), m.state[e] = ODDCUT_EDGE_FREE;
    OK(oddcut_add_edge(m.s, m.u[e], m.v[e], m.cost[e] = any_cost(), NULL));
}

/* Some histories keep to parities, and some to degrees near 1, since each has a way of its own. */
static void set_degree(int32_t v) {
    static const int32_t kinds[][3] = {{0, INT32_MAX, 2}, {1, INT32_MAX, 2}, {0, INT32_MAX, 1},
                                       {1, INT32_MAX, 1}, {2, 2, 1}, {0, 3, 2}, {1, 2, 1},
                                       {0, 1, 1},         {1, 1, 1}, {1, 2, 2}};
    static const int32_t first[] = {0, 0, 7}, count[] = {10, 3, 3};
    const int32_t *kind = kinds[first[episode % 3] + draw(&seed, count[episode % 3])];
    m.least[v] = kind[0], m.most[v] = kind[1], m.step[v] = kind[2];
    OK(oddcut_set_degrees(m.s, 1, &v, kind, kind + 1, kind + 2));
}

static void take_step(void) {
    const int32_t e = draw(&seed, m.edges), act = draw(&seed, 12);
    oddcut_solver *original = m.s;
    if (act < 2) {
        OK(oddcut_set_cost(m.s, e, m.cost[e] = any_cost()));
    } else if (act < 4) {
        set_degree(draw(&seed, NODES));
    } else if (act == 4) {
        m.state[e] = draw(&seed, 2) ? ODDCUT_EDGE_FREE : draw(&seed, 3);
        OK(oddcut_set_edge_state(m.s, e, m.state[e]));
    } else if (act == 5 && m.edges < MOST_EDGES) {
        add_edge();
    } else if (act == 6) {
        OK(oddcut_clone(original, &m.s));
        oddcut_free(original);
        m.may_be_interrupted = 0;
    } else if (act == 7) {
        OK(oddcut_set_backend(m.s, e == 0 ? ODDCUT_BACKEND_MICROLP : ODDCUT_BACKEND_NATIVE));
    } else {
        solve();
    }
}

static void name_the_seed(void) {
    if (episode >= 0) fprintf(stderr, "`degrees 1 %ld` repeats it\n", episode);
}

static void histories(long steps, long first) {
    for (episode = first; steps > 0; episode++) {
        seed = (uint64_t)episode * 0x9e3779b97f4a7c15u;
        OK(oddcut_new(NODES, &m.s));
        m.may_be_interrupted = 0;
        for (m.edges = 0; m.edges < 8;) add_edge();
        for (int32_t v = 0; v < NODES; v++) set_degree(v);
        for (int i = 0; i < 50; i++, steps--) take_step();
        oddcut_free(m.s);
    }
    episode = -1;
}

int main(int argc, char **argv) {
    const long steps = argc > 1 ? atol(argv[1]) : 1500;
    atexit(name_the_seed);
    setting_and_reading();
    on_points();
    an_explanation_has_the_users_names();
    bad_arguments();
    what_belongs_to_matchings();
    histories(steps, argc > 2 ? atol(argv[2]) : 0);
    if (steps < 1000) return 0;
    CHECK(seen[ODDCUT_STATUS_OPTIMAL] && seen[ODDCUT_STATUS_INFEASIBLE]);
    CHECK(seen[ODDCUT_STATUS_CUTOFF] && seen[ODDCUT_STATUS_INTERRUPTED]);
    return 0;
}
