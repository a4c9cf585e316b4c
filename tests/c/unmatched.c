/* Usage: unmatched [TRIALS]
 * Penalties, counts of pairs and maximum weight on one copy, against trying every matching. */

#include "sequences/judge.h"

enum { SMALL = 9 };
enum { EDGES, MATRIX, FUNCTION, POINTS, FORMS };

static Model model, *const m = &model;
static uint64_t seed;
static long trial;
/* What the forms with all pairs are made of. The model lists the same pairs as edges. */
static double matrix[SMALL * SMALL], points[2 * SMALL];

static int one_in(int32_t count) { return draw(&seed, count) == 0; }

/* Few values, so that ties are common, and halves, so that every sum is exact. */
static double any_value(void) { return (draw(&seed, 12) - 4) / 2.0; }

static double distance(void *data, int32_t u, int32_t v) {
    return ((const double *)data)[u * m->nodes + v];
}

static void record_edge(int32_t u, int32_t v, double cost) {
    m->u[m->edges] = u, m->v[m->edges] = v, m->cost[m->edges] = cost;
    m->state[m->edges++] = ODDCUT_EDGE_FREE;
}

/* Loops and parallel edges among them. */
static void make_edges(void) {
    for (int32_t count = m->nodes ? draw(&seed, 3 * m->nodes) : 0; count > 0; count--) {
        int32_t u = draw(&seed, m->nodes), v = draw(&seed, m->nodes);
        record_edge(u, v, any_value());
    }
    OK(oddcut_new(m->nodes, &m->s));
    OK(oddcut_add_edges(m->s, m->edges, m->u, m->v, m->cost));
}

static void make_pairs(int form) {
    int32_t n = m->nodes, gaps = 1 + draw(&seed, 3);
    for (int32_t i = 0; i < 2 * n; i++) points[i] = draw(&seed, 4);
    for (int32_t v = 0; v < n; v++)
        for (int32_t u = 0; u < v; u++) {
            const double *a = points + 2 * u, *b = points + 2 * v;
            double cost = form == POINTS          ? size_of(a[0] - b[0]) + size_of(a[1] - b[1])
                          : draw(&seed, 5) < gaps ? INFINITY
                                                  : any_value();
            matrix[u * n + v] = matrix[v * n + u] = cost;
            if (cost < INFINITY) record_edge(u, v, cost);
        }
    if (form == MATRIX) OK(oddcut_new_matrix(n, matrix, &m->s));
    if (form == FUNCTION) OK(oddcut_new_distances(n, distance, matrix, &m->s));
    if (form == POINTS) OK(oddcut_new_points(n, 2, points, ODDCUT_METRIC_MANHATTAN, &m->s));
}

static void make_graph(int form) {
    m->nodes = draw(&seed, SMALL + 1), m->edges = 0, m->pairs = ODDCUT_PAIRS_ANY;
    m->backend = ODDCUT_BACKEND_NATIVE, m->cutoff = INFINITY, m->rows = -1;
    for (int32_t v = 0; v < m->nodes; v++) m->penalty[v] = INFINITY;
    if (form == EDGES) make_edges();
    else make_pairs(form);
    while (m->edges > 0 && one_in(3)) {
        int32_t e = draw(&seed, m->edges), number = e;
        if (form != EDGES) OK(oddcut_get_pair_edge(m->s, m->u[e], m->v[e], &number));
        m->state[e] = one_in(2) ? ODDCUT_EDGE_FORCED : ODDCUT_EDGE_FORBIDDEN;
        OK(oddcut_set_edge_state(m->s, number, m->state[e]));
    }
}

/* What brute force works on: the cheapest usable edge of each pair, and the penalties. */
static double cheapest[SMALL][SMALL], price[SMALL];
/* What it finds: the least cost for each number of pairs. */
static double least[SMALL + 2];

/* The nodes below `u` or in `taken` are decided. */
static void search(int32_t u, unsigned taken, int32_t pairs, double paid) {
    if (paid == INFINITY) return;
    if (u == m->nodes) {
        if (paid < least[pairs]) least[pairs] = paid;
    } else if (taken >> u & 1) {
        search(u + 1, taken, pairs, paid);
    } else {
        search(u + 1, taken, pairs, paid + price[u]);
        for (int32_t v = u + 1; v < m->nodes; v++)
            if (!(taken >> v & 1)) search(u + 1, taken | 1u << v, pairs + 1, paid + cheapest[u][v]);
    }
}

static void try_every_matching(void) {
    const uint8_t *usable = usable_edges(m);
    int32_t wanted = m->pairs < 0 ? 0 : m->pairs;
    memcpy(price, binding_penalties(m), sizeof price);
    for (int32_t i = 0; i < SMALL * SMALL; i++) cheapest[i / SMALL][i % SMALL] = INFINITY;
    for (int32_t e = 0; e < m->edges; e++) {
        int32_t u = m->u[e], v = m->v[e];
        if (usable[e] && m->cost[e] < cheapest[u][v]) cheapest[u][v] = cheapest[v][u] = m->cost[e];
    }
    for (int32_t k = 0; k < SMALL + 2; k++) least[k] = INFINITY;
    search(0, 0, 0, 0);
    for (int32_t k = 0; k < SMALL + 2; k++) {
        if (m->pairs == ODDCUT_PAIRS_MOST && least[k] < INFINITY) wanted = k;
        if (m->pairs == ODDCUT_PAIRS_ANY && least[k] < least[wanted]) wanted = k;
    }
    m->known = 1, m->optimum = least[wanted], m->error = 0;
}

/* Returns the number of pairs. */
static int32_t check_mates(const int32_t *mate) {
    double paid = 0;
    int32_t matched = 0;
    for (int32_t v = 0; v < m->nodes; v++) {
        CHECK(mate[v] == -1 || (mate[v] >= 0 && mate[v] < m->nodes && mate[mate[v]] == v));
        paid += mate[v] < 0 ? price[v] : cheapest[v][mate[v]] / 2;
        matched += mate[v] >= 0;
    }
    CHECK(paid == m->optimum);
    return matched / 2;
}

/* The duals must hold for every usable pair, whether the solver has listed it or not. */
static void check_optimum(void) {
    int32_t mate[SMALL], member[SMALL], parent[SMALL], cuts, size;
    unsigned inside[SMALL] = {0};
    double y[SMALL], z[SMALL], count_dual;
    OK(oddcut_verify(m->s));
    OK(oddcut_get_mates(m->s, mate, SMALL));
    OK(oddcut_get_node_duals(m->s, y, SMALL));
    OK(oddcut_get_count_dual(m->s, &count_dual));
    OK(oddcut_get_cut_count(m->s, &cuts));
    OK(oddcut_get_cuts(m->s, parent, z, SMALL));
    int32_t pairs = check_mates(mate);
    check_pair_count(m, pairs);

    double total = pairs * count_dual;
    for (int32_t cut = 0; cut < cuts; cut++) {
        OK(oddcut_get_cut_nodes(m->s, cut, member, SMALL, &size));
        CHECK(size % 2 == 1 && z[cut] >= 0);
        while (size > 0) inside[cut] |= 1u << member[--size];
        total += z[cut];
    }
    for (int32_t v = 0; v < m->nodes; v++) {
        double reach = y[v];
        for (int32_t cut = 0; cut < cuts; cut++) reach += z[cut] * (inside[cut] >> v & 1);
        CHECK(reach <= price[v]);
        for (int32_t u = 0; u < v; u++) {
            double load = y[u] + y[v] + count_dual;
            for (int32_t cut = 0; cut < cuts; cut++)
                load += z[cut] * ((inside[cut] >> u ^ inside[cut] >> v) & 1);
            CHECK(load <= cheapest[u][v]);
        }
        total += y[v];
    }
    CHECK(total == m->optimum && objective_of(m->s) == m->optimum);
}

static void change_rules(void) {
    if (m->nodes > 0 && one_in(3)) {
        int32_t node = draw(&seed, m->nodes);
        m->penalty[node] = one_in(3) ? INFINITY : any_value();
        OK(oddcut_set_penalties(m->s, 1, &node, &m->penalty[node]));
    } else if (m->nodes > 0 && (one_in(3) || !has_rules(m))) {
        int32_t required = draw(&seed, 4);
        for (int32_t v = 0; v < m->nodes; v++)
            m->penalty[v] = draw(&seed, 4) < required ? INFINITY : any_value();
        OK(oddcut_set_penalties(m->s, m->nodes, NULL, m->penalty));
    } else {
        m->pairs = draw(&seed, m->nodes / 2 + 4) + ODDCUT_PAIRS_MOST;
        OK(oddcut_set_pair_count(m->s, m->pairs));
    }
    note_change(m);
}

/* The counts that were infeasible though others were not. */
static long too_high, too_low;

static void count_refusal(void) {
    for (int32_t k = 0; m->pairs >= 0 && k < SMALL; k++) {
        too_high += k == m->pairs - 1 && least[k] < INFINITY;
        too_low += k == m->pairs + 1 && least[k] < INFINITY;
    }
}

static void solve_and_judge(int form) {
    oddcut_status status;
    int by_rounds = m->pairs == ODDCUT_PAIRS_ANY && form == EDGES && one_in(2);
    try_every_matching();
    do {
        OK(by_rounds ? oddcut_run_round(m->s, &status) : oddcut_solve(m->s, &status));
        /* Only there does the solver number its edges as the model does. */
        if (form == EDGES) check_problem(m), check_result(m, &seed);
    } while (status == ODDCUT_STATUS_FRACTIONAL);
    CHECK(status == (m->optimum < INFINITY ? ODDCUT_STATUS_OPTIMAL : ODDCUT_STATUS_INFEASIBLE));
    if (status == ODDCUT_STATUS_OPTIMAL) check_optimum();
    else check_infeasible(m), count_refusal();
}

static void changing_rules(int form) {
    make_graph(form);
    if (form == EDGES && one_in(4))
        OK(oddcut_set_backend(m->s, m->backend = ODDCUT_BACKEND_MICROLP));
    for (int step = 0; step < 6; step++) {
        change_rules();
        if (one_in(4)) {
            oddcut_solver *original = m->s;
            OK(oddcut_clone(original, &m->s));
            oddcut_free(original);
        }
        solve_and_judge(form);
    }
    oddcut_free(m->s);
}

static void check_heaviest(const oddcut_solver *s, int form, int32_t cardinality) {
    int32_t mate[SMALL], edge[SMALL], u, v;
    double value;
    OK(oddcut_get_weight(s, &value));
    CHECK(value == -m->optimum);
    OK(oddcut_get_weight_upper_bound(s, &value));
    CHECK(value == -m->optimum);
    OK(oddcut_get_weight_error_bound(s, &value));
    CHECK(value == 0);
    OK(oddcut_get_weight_mates(s, mate, m->nodes));
    OK(oddcut_get_weight_node_edges(s, edge, m->nodes));
    int32_t pairs = check_mates(mate);
    CHECK(cardinality == ODDCUT_CARDINALITY_ANY || least[pairs + 1] == INFINITY);
    for (int32_t node = 0; node < m->nodes; node++) {
        int32_t e = edge[node];
        CHECK((e == -1) == (mate[node] == -1));
        if (e == -1) continue;
        if (form == EDGES) u = m->u[e], v = m->v[e], value = m->cost[e];
        else OK(oddcut_get_edge(s, e, &u, &v, &value));
        CHECK((u == node || v == node) && mate[u] == v && value == cheapest[u][v]);
        CHECK(value < 0 || price[node] == INFINITY || cardinality == ODDCUT_CARDINALITY_LARGEST);
    }
}

/* The model becomes the problem of least cost that a heaviest matching solves. */
static void heaviest(int form, int32_t cardinality) {
    oddcut_solver *s;
    oddcut_status status;
    int32_t value;
    make_graph(form);
    OK(oddcut_new_max_weight_single(m->s, cardinality, &s));
    oddcut_free(m->s);
    OK(oddcut_get_node_count(s, &value));
    CHECK(value == m->nodes);
    OK(oddcut_has_all_pairs(s, &value));
    CHECK(value == (form != EDGES));

    for (int32_t e = 0; e < m->edges; e++) m->cost[e] = -m->cost[e];
    for (int32_t v = 0; v < m->nodes; v++) m->penalty[v] = 0;
    if (cardinality == ODDCUT_CARDINALITY_LARGEST) m->pairs = ODDCUT_PAIRS_MOST;
    try_every_matching();
    OK(oddcut_solve(s, &status));
    OK(oddcut_verify(s));
    CHECK(status == (m->optimum < INFINITY ? ODDCUT_STATUS_OPTIMAL : ODDCUT_STATUS_INFEASIBLE));
    if (status == ODDCUT_STATUS_OPTIMAL) check_heaviest(s, form, cardinality);
    oddcut_free(s);
}

/* In each batch only the last item is bad, so the first must not be taken either. */
static void refusals_change_nothing(void) {
    const double zeros[7] = {0}, given[] = {1, 1, 1, 1, 1, INFINITY};
    oddcut_solver *s = two_triangles(), *made = NULL;
    oddcut_status status = -1;
    double kept[6];
    int32_t pairs;
    OK(oddcut_set_pair_count(s, 1));
    FAILS(oddcut_new_max_weight(s, 0, &made), STATE, "count");
    FAILS(oddcut_new_max_weight_single(s, 0, &made), STATE, "count");
    OK(oddcut_set_penalties(s, 0, NULL, NULL));
    OK(oddcut_set_penalties(s, 5, NULL, given));
    CHECK(optimum_of(s) == 5);

    FAILS(oddcut_set_penalties(s, 2, NULL, (double[]){0, NAN}), ARGUMENT, "NaN");
    FAILS(oddcut_set_penalties(s, 2, NULL, (double[]){0, -INFINITY}), ARGUMENT, "-inf");
    FAILS(oddcut_set_penalties(s, 2, (int32_t[]){0, 6}, zeros), ARGUMENT, "nodes[1] is 6");
    FAILS(oddcut_set_penalties(s, 2, (int32_t[]){0, -1}, zeros), ARGUMENT, "nodes[1] is -1");
    FAILS(oddcut_set_penalties(s, 7, NULL, zeros), ARGUMENT, "count is 7");
    FAILS(oddcut_set_penalties(s, -1, NULL, zeros), ARGUMENT, "count is -1");
    FAILS(oddcut_set_penalties(s, 1, NULL, NULL), NULL, "penalty is NULL");
    FAILS(oddcut_set_pair_count(s, -3), ARGUMENT, "pairs is -3");
    FAILS(oddcut_set_pair_count(s, INT32_MIN), ARGUMENT, "pairs is -2147483648");
    FAILS(oddcut_run_round(s, &status), STATE, "count");

    OK(oddcut_get_penalties(s, kept, 6));
    OK(oddcut_get_pair_count(s, &pairs));
    CHECK(!memcmp(kept, given, sizeof kept) && pairs == 1 && status == -1 && made == NULL);
    CHECK(status_of(s) == ODDCUT_STATUS_OPTIMAL && objective_of(s) == 5);

    OK(oddcut_set_pair_count(s, INT32_MAX));
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INFEASIBLE);
    OK(oddcut_verify(s));
    OK(oddcut_set_pair_count(s, ODDCUT_PAIRS_ANY));
    FAILS(oddcut_new_max_weight_single(s, 0, &made), STATE, "penalties");
    oddcut_free(s);
}

static void name_the_trial(void) {
    if (trial >= 0) fprintf(stderr, "in trial %ld\n", trial);
}

int main(int argc, char **argv) {
    long trials = argc > 1 ? atol(argv[1]) : 600;
    refusals_change_nothing();
    atexit(name_the_trial);
    for (trial = 0; trial < trials; trial++) {
        seed = (uint64_t)trial * 0x9e3779b97f4a7c15u;
        changing_rules(trial % FORMS);
        heaviest(trial % FORMS, draw(&seed, 2));
    }
    trial = -1;
    CHECK(trials < 100 || (too_high > 0 && too_low > 0));
    return 0;
}
