/* Usage: sequences [STEPS [FIRST_SEED]]
 * Seeded random sequences of calls, failing ones among them. Each seed is one graph and its history.
 * A failure names its seed; only where a time limit strikes can a second run differ. */

#include "sequences/judge.h"

enum { BATCH = 12, COST_KINDS = 10, LP_NODES = 40 };

static Model model, *const m = &model;
static uint64_t seed;
static long episode, steps, seen[ODDCUT_STATUS_INTERRUPTED + 1];
static int32_t usual_costs, rare_costs;
/* Whether this history sets penalties and counts. The others keep to perfect matchings. */
static int sets_rules;
/* The callback stops a solve when its calls run out. Below 0, they never do. */
static int32_t calls_left, callback_stopped;
/* The clone's original, which nothing that is done to the clone may touch. */
static Model original;

static int one_in(int32_t count) { return draw(&seed, count) == 0; }

static int32_t any_edge(void) { return draw(&seed, m->edges); }

/* The later kinds need a finer scale, wider integers or rounding. */
static double any_cost(void) {
    static const double extremes[] = {1e-300, 1e-40, 1e40, 1e300, -1e40, -1e300};
    switch (one_in(30) ? rare_costs : usual_costs) {
    case 0: return draw(&seed, 2);
    case 1: return draw(&seed, 10) - 3;
    case 2: return draw(&seed, 1000);
    case 3: return (draw(&seed, 250) - 50) / 8.0;
    case 4: return draw(&seed, 1 << 24);
    case 5: return draw(&seed, 1 << 30) - (1 << 29);
    case 6: return draw(&seed, 1000) / 10.0;
    case 7: return (draw(&seed, 2001) - 1000) * 1e15;
    case 8: return (double)((uint64_t)1 << draw(&seed, 64)) / 1024;
    default: return one_in(3) ? extremes[draw(&seed, 6)] : draw(&seed, 100) / 7.0;
    }
}

/* Often an edge that x uses, since a change to another seldom matters. */
static int32_t telling_edge(void) {
    static double x[MAX_EDGES];
    int32_t edge = any_edge();
    if (one_in(2) && oddcut_get_edge_values(m->s, x, m->edges) == ODDCUT_OK)
        for (int32_t i = 0; i < m->edges && x[edge] == 0; i++) edge = (edge + 1) % m->edges;
    return edge;
}

/* In an assignment, the ends are moved to a row and a column. */
static void record_edge(int32_t u, int32_t v) {
    if (m->rows >= 0) u %= m->rows, v = m->rows + v % (m->nodes - m->rows);
    m->u[m->edges] = u, m->v[m->edges] = v;
    m->state[m->edges] = ODDCUT_EDGE_FREE;
    m->cost[m->edges++] = any_cost();
}

static void send_edges(int32_t first) {
    int32_t number;
    if (m->edges == first + 1) {
        OK(oddcut_add_edge(m->s, m->u[first], m->v[first], m->cost[first], &number));
        CHECK(number == first);
    } else {
        OK(oddcut_add_edges(m->s, m->edges - first, m->u + first, m->v + first, m->cost + first));
    }
    note_change(m);
}

static void add_edges(void) {
    int32_t first = m->edges;
    for (int32_t count = 1 + draw(&seed, 3); count > 0; count--)
        record_edge(draw(&seed, m->nodes), draw(&seed, m->nodes));
    send_edges(first);
}

static void add_nodes(void) {
    int32_t count = m->nodes % 2 == 1 || one_in(8) ? 1 : 2, first = m->edges;
    if (m->rows >= 0) {
        FAILS(oddcut_add_nodes(m->s, count), STATE, "assignment");
        return;
    }
    OK(oddcut_add_nodes(m->s, count));
    for (int32_t i = 0; i < count; i++) m->penalty[m->nodes++] = INFINITY;
    note_change(m);
    if (one_in(8)) return;
    record_edge(m->nodes - 2, m->nodes - 1);
    for (int32_t v = m->nodes - count; v < m->nodes; v++) record_edge(v, draw(&seed, m->nodes));
    send_edges(first);
}

static void set_cost(void) {
    int32_t edge = telling_edge();
    OK(oddcut_set_cost(m->s, edge, m->cost[edge] = any_cost()));
    note_change(m);
}

static void set_costs(void) {
    int32_t edges[BATCH], count = 1 + draw(&seed, BATCH);
    double cost[BATCH];
    for (int32_t i = 0; i < count; i++) {
        edges[i] = telling_edge();
        m->cost[edges[i]] = cost[i] = any_cost();
    }
    OK(oddcut_set_costs(m->s, count, edges, cost));
    note_change(m);
}

static void set_many_costs(void) {
    int32_t count = one_in(2) ? m->edges : 1 + any_edge();
    if (one_in(3)) usual_costs = draw(&seed, COST_KINDS);
    for (int32_t e = 0; e < count; e++) m->cost[e] = any_cost();
    OK(oddcut_set_costs(m->s, count, NULL, m->cost));
    note_change(m);
}

static double any_penalty(void) { return one_in(5) ? INFINITY : any_cost(); }

static void set_penalties(void) {
    int32_t nodes[BATCH], count = 1 + draw(&seed, BATCH);
    double penalty[BATCH];
    if (!sets_rules) return;
    for (int32_t i = 0; i < count; i++) {
        nodes[i] = draw(&seed, m->nodes);
        m->penalty[nodes[i]] = penalty[i] = any_penalty();
    }
    OK(oddcut_set_penalties(m->s, count, nodes, penalty));
    note_change(m);
}

static void set_many_penalties(void) {
    int32_t count = one_in(4) ? 1 + draw(&seed, m->nodes) : m->nodes, alike = one_in(2);
    double shared = one_in(3) ? 0 : any_penalty();
    if (!sets_rules) return;
    for (int32_t v = 0; v < count; v++) m->penalty[v] = alike ? shared : any_penalty();
    OK(oddcut_set_penalties(m->s, count, NULL, m->penalty));
    note_change(m);
}

/* Most counts lie near half the nodes, where they turn from feasible to too high. */
static void set_pair_count(void) {
    int32_t beyond = m->nodes / 2 + 1;
    if (!sets_rules) return;
    if (one_in(2)) m->pairs = one_in(3) ? ODDCUT_PAIRS_MOST : ODDCUT_PAIRS_ANY;
    else m->pairs = beyond - draw(&seed, 1 + (one_in(2) ? beyond : beyond / 4));
    OK(oddcut_set_pair_count(m->s, m->pairs));
    note_change(m);
}

static void set_state(int32_t edge, int32_t state) {
    OK(oddcut_set_edge_state(m->s, edge, m->state[edge] = state));
    note_change(m);
}

static void branch(void) {
    int32_t edge = telling_edge();
    set_state(edge, one_in(2) ? ODDCUT_EDGE_FORCED : ODDCUT_EDGE_FORBIDDEN);
}

static void backtrack(void) {
    int32_t edge = any_edge(), count = one_in(3) ? m->edges : 1;
    for (int32_t i = 0; i < m->edges && count > 0; i++, edge = (edge + 1) % m->edges)
        if (m->state[edge] != ODDCUT_EDGE_FREE) set_state(edge, ODDCUT_EDGE_FREE), count--;
}

static void advance(oddcut_result call(oddcut_solver *, oddcut_status *)) {
    int64_t before[ODDCUT_COUNTER_LPS + 1], after;
    double time_before, time_after;
    oddcut_status status = -1;
    if (call == oddcut_run_round && m->pairs != ODDCUT_PAIRS_ANY &&
        m->method != ODDCUT_METHOD_CLASSIC) {
        FAILS(call(m->s, &status), STATE, "count");
        call = oddcut_solve;
    }
    for (int32_t which = 0; which <= ODDCUT_COUNTER_LPS; which++)
        OK(oddcut_get_counter(m->s, which, &before[which]));
    OK(oddcut_get_solve_time(m->s, &time_before));
    find_optimum(m);
    callback_stopped = 0;
    OK(call(m->s, &status));

    CHECK(status == status_of(m->s) && status != ODDCUT_STATUS_UNSOLVED);
    CHECK(status != ODDCUT_STATUS_FRACTIONAL || call == oddcut_run_round);
    CHECK(status != ODDCUT_STATUS_TIME_LIMIT || m->time_limit < INFINITY);
    CHECK(status == ODDCUT_STATUS_INTERRUPTED || !callback_stopped);
    if (status == ODDCUT_STATUS_INTERRUPTED && !callback_stopped) {
        CHECK(m->may_be_interrupted);
        m->may_be_interrupted = 0;
    }
    for (int32_t which = 0; which <= ODDCUT_COUNTER_LPS; which++) {
        OK(oddcut_get_counter(m->s, which, &after));
        CHECK(after >= before[which]);
    }
    OK(oddcut_get_lp_count(m->s, &after));
    CHECK(after == before[ODDCUT_COUNTER_LPS] || m->backend != ODDCUT_BACKEND_NATIVE);
    OK(oddcut_get_solve_time(m->s, &time_after));
    CHECK(time_after >= time_before);
    seen[status]++;
    check_result(m, &seed);
}

static void solve(void) { advance(oddcut_solve); }

/* Cheap triangles draw x onto odd cycles. */
static void add_triangles(void) {
    int32_t first = m->edges;
    double cost = -size_of(any_cost());
    for (int32_t count = 1 + draw(&seed, 4); count > 0; count--) {
        int32_t corner[] = {draw(&seed, m->nodes), draw(&seed, m->nodes), draw(&seed, m->nodes)};
        for (int i = 0; i < 3; i++) {
            record_edge(corner[i], corner[(i + 1) % 3]);
            m->cost[m->edges - 1] = cost;
        }
    }
    send_edges(first);
}

/* Rounds and limits show little on a problem that is already solved. */
static void make_work(void) {
    static void (*const changes[])(void) = {add_triangles, set_costs, set_many_costs, backtrack};
    oddcut_status status = status_of(m->s);
    if ((status == ODDCUT_STATUS_OPTIMAL || status == ODDCUT_STATUS_INFEASIBLE) && !one_in(5))
        changes[draw(&seed, 4)]();
}

static void run_rounds(void) {
    make_work();
    for (int32_t count = 1 + draw(&seed, 6); count > 0; count--) {
        advance(oddcut_run_round);
        if (status_of(m->s) != ODDCUT_STATUS_FRACTIONAL && !one_in(4)) break;
    }
}

/* A limit holds for one or two calls, and is then lifted. */
static void try_limit(void) {
    for (int32_t count = 1 + draw(&seed, 2); count > 0; count--)
        advance(one_in(3) ? oddcut_run_round : oddcut_solve);
}

static void cut_off(void) {
    static const double shares[] = {0, 0, 1e-15, 1e-3, 1e-2, 0.1, 0.5, -0.1};
    make_work();
    find_optimum(m);
    m->cutoff = m->optimum == INFINITY ? any_cost() * m->nodes : m->optimum;
    m->cutoff -= size_of(m->cutoff) * shares[draw(&seed, 8)];
    OK(oddcut_set_cutoff(m->s, m->cutoff));
    try_limit();
    OK(oddcut_set_cutoff(m->s, m->cutoff = INFINITY));
}

static void limit_time(void) {
    static const double limits[] = {0, 1e-9, 1e-9, 2e-3};
    make_work();
    OK(oddcut_set_time_limit(m->s, m->time_limit = limits[draw(&seed, 4)]));
    try_limit();
    OK(oddcut_set_time_limit(m->s, m->time_limit = INFINITY));
}

static int32_t on_progress(void *data, double lower_bound, int32_t remaining, double seconds) {
    CHECK(data == m && lower_bound <= m->optimum);
    CHECK(remaining >= 0 && remaining <= m->nodes && seconds >= 0);
    return callback_stopped = calls_left-- == 0;
}

static void watch_progress(void) {
    make_work();
    calls_left = draw(&seed, 3) - 1;
    OK(oddcut_set_progress_callback(m->s, on_progress, m));
    try_limit();
    OK(oddcut_set_progress_callback(m->s, NULL, NULL));
}

static void interrupt(void) {
    OK(oddcut_interrupt(m->s));
    m->may_be_interrupted = 1;
}

/* The original must still reach its own optimum. */
static void retire_original(void) {
    oddcut_status status;
    if (!original.s) return;
    check_problem(&original);
    OK(oddcut_solve(original.s, &status));
    if (original.may_be_interrupted) OK(oddcut_solve(original.s, &status));
    CHECK(status == ODDCUT_STATUS_OPTIMAL || status == ODDCUT_STATUS_INFEASIBLE);
    check_result(&original, &seed);
    oddcut_free(original.s);
    original.s = NULL;
}

static void go_on_in_a_clone(void) {
    retire_original();
    original = model;
    OK(oddcut_clone(original.s, &m->s));
    m->may_be_interrupted = 0;
    check_problem(m);
    oddcut_status status = status_of(m->s);
    if (m->backend == ODDCUT_BACKEND_NATIVE) CHECK(status == status_of(original.s));
    else restart_rounds(m);
    if (status != ODDCUT_STATUS_CUTOFF) check_result(m, &seed);
}

static void choose_backend(void) {
    int lp = m->backend == ODDCUT_BACKEND_NATIVE && m->nodes <= LP_NODES;
    if (!lp && m->backend == ODDCUT_BACKEND_NATIVE) return;
    m->backend = lp ? ODDCUT_BACKEND_MICROLP : ODDCUT_BACKEND_NATIVE;
    m->method = lp && one_in(2) ? draw(&seed, 3) : ODDCUT_METHOD_EXTREMAL;
    OK(oddcut_set_backend(m->s, m->backend));
    OK(oddcut_set_method(m->s, m->method));
    OK(oddcut_set_tie_break(m->s, one_in(4) ? ODDCUT_TIE_BREAK_EDGE_ORDER : ODDCUT_TIE_BREAK_SEEDED));
    note_change(m);
}

/* One copy and two must agree on the heaviest matching of the present graph. */
static void compare_heaviest(void) {
    int32_t cardinality = draw(&seed, 2);
    double weight[2] = {0, 0}, error[2] = {0, 0};
    oddcut_status status[2];
    for (int single = 0; single < 2; single++) {
        oddcut_solver *s;
        oddcut_result made = single ? oddcut_new_max_weight_single(m->s, cardinality, &s)
                                    : oddcut_new_max_weight(m->s, cardinality, &s);
        CHECK(made == (has_rules(m) ? ODDCUT_ERR_STATE : ODDCUT_OK));
        if (made != ODDCUT_OK) continue;
        OK(oddcut_solve(s, &status[single]));
        OK(oddcut_verify(s));
        CHECK(status[single] == status[0]);
        if (status[0] == ODDCUT_STATUS_OPTIMAL) {
            OK(oddcut_get_weight(s, &weight[single]));
            OK(oddcut_get_weight_error_bound(s, &error[single]));
        }
        oddcut_free(s);
    }
    CHECK(at_most(weight[0], weight[1], error[1]) && at_most(weight[1], weight[0], error[0]));
}

/* In a batch the bad item comes last, after one that would have been taken. */
static void make_a_mistake(void) {
    oddcut_solver *s = m->s;
    oddcut_status status = status_of(s);
    int32_t edges[] = {any_edge(), m->edges}, ends[] = {0, m->nodes}, good[] = {0, 0}, out = -7;
    double costs[] = {-99, one_in(2) ? NAN : INFINITY}, finite[] = {-99, -99};
    int64_t count;
    oddcut_result result, wanted = ODDCUT_ERR_ARGUMENT;
    switch (draw(&seed, 23)) {
    case 0: result = oddcut_add_nodes(s, -1); break;
    case 1:
        result = oddcut_add_nodes(s, INT32_MAX);
        wanted = m->rows < 0 ? ODDCUT_ERR_LIMIT : ODDCUT_ERR_STATE;
        break;
    case 2: result = oddcut_add_edge(s, 0, m->nodes, 1, &out); break;
    case 3: result = oddcut_add_edges(s, 2, good, ends, finite); break;
    case 4: result = oddcut_add_edges(s, 2, good, good, costs); break;
    case 5: result = oddcut_set_cost(s, edges[0], costs[1]); break;
    case 6: result = oddcut_set_costs(s, 2, edges, finite); break;
    case 7: result = oddcut_set_costs(s, 2, good, costs); break;
    case 8: result = oddcut_set_edge_state(s, edges[0], 3); break;
    case 9: result = oddcut_set_edge_state(s, m->edges, ODDCUT_EDGE_FORCED); break;
    case 10: result = oddcut_set_time_limit(s, -1); break;
    case 11: result = oddcut_set_cutoff(s, NAN); break;
    case 12: result = oddcut_set_backend(s, 99); break;
    case 13: result = oddcut_set_method(s, -1); break;
    case 14: result = oddcut_get_counter(s, 99, &count); break;
    case 15: result = oddcut_get_edge_state(s, -1, &out); break;
    case 16: result = oddcut_solve(s, NULL), wanted = ODDCUT_ERR_NULL; break;
    case 17: result = oddcut_clone(s, NULL), wanted = ODDCUT_ERR_NULL; break;
    case 18: result = oddcut_set_penalties(s, 2, ends, finite); break;
    case 19: result = oddcut_set_penalties(s, 2, good, (double[]){-99, -costs[1]}); break;
    case 20: result = oddcut_set_penalties(s, 2, good, NULL), wanted = ODDCUT_ERR_NULL; break;
    case 21: result = oddcut_set_pair_count(s, -3); break;
    default:
        result = oddcut_get_mates(s, &out, 1);
        if (status != ODDCUT_STATUS_FRACTIONAL && status != ODDCUT_STATUS_OPTIMAL)
            wanted = ODDCUT_ERR_STATE;
    }
    CHECK(result == wanted && out == -7 && *oddcut_last_error());
    CHECK(status_of(s) == status);
    check_problem(m);
    if (status != ODDCUT_STATUS_CUTOFF) check_result(m, &seed);
}

static void take_step(void) {
    static const struct {
        void (*act)(void);
        int32_t weight;
    } acts[] = {
        {solve, 18},    {run_rounds, 14},    {set_cost, 14},        {set_costs, 5},
        {add_edges, 4}, {add_triangles, 2},  {set_many_costs, 1},   {add_nodes, 2},
        {branch, 6},    {backtrack, 11},     {go_on_in_a_clone, 2}, {choose_backend, 1},
        {cut_off, 7},   {limit_time, 5},     {watch_progress, 2},   {interrupt, 1},
        {make_a_mistake, 5}, {compare_heaviest, 1},
        {set_penalties, 7},  {set_many_penalties, 2}, {set_pair_count, 5}};
    int32_t act = 0, tickets = 0;
    for (size_t i = 0; i < sizeof acts / sizeof *acts; i++) tickets += acts[i].weight;
    for (int32_t ticket = draw(&seed, tickets); ticket >= acts[act].weight; act++)
        ticket -= acts[act].weight;
    acts[act].act();
    if (m->backend != ODDCUT_BACKEND_NATIVE && one_in(12)) choose_backend();
}

static void start_model(int32_t nodes, int32_t rows) {
    m->nodes = nodes, m->rows = rows, m->edges = 0, m->may_be_interrupted = 0;
    m->backend = ODDCUT_BACKEND_NATIVE, m->method = ODDCUT_METHOD_EXTREMAL;
    m->cutoff = m->time_limit = INFINITY;
    m->pairs = ODDCUT_PAIRS_ANY;
    for (int32_t v = 0; v < nodes; v++) m->penalty[v] = INFINITY;
    usual_costs = draw(&seed, COST_KINDS);
    rare_costs = one_in(2) ? usual_costs : draw(&seed, COST_KINDS);
}

/* Random edges, or edges between close numbers, which make deep nests. Most have a matching. */
static void make_graph(int32_t nodes) {
    int32_t reach = one_in(2) ? nodes : 2 + draw(&seed, 8), planted = !one_in(8);
    start_model(nodes, -1);
    OK(oddcut_new(nodes, &m->s));
    for (int32_t v = 0; planted && v + 1 < nodes; v += 2) record_edge(v, v + 1);
    for (int32_t count = nodes + draw(&seed, 2 * nodes); count > 0; count--) {
        int32_t u = draw(&seed, nodes);
        record_edge(u, (u + 1 + draw(&seed, reach)) % nodes);
    }
    send_edges(0);
}

/* Square, wide or tall. The smallest have an entry in most places, and several in some. */
static void make_assignment(int32_t nodes) {
    static int32_t column[MAX_EDGES];
    int32_t rows = one_in(2) ? nodes / 2 : 1 + draw(&seed, nodes - 1), columns = nodes - rows;
    int32_t planted = !one_in(8);
    start_model(nodes, rows);
    for (int32_t v = 0; v < nodes; v++)
        if (v < rows ? rows > columns : columns > rows) m->penalty[v] = 0;
    for (int32_t i = 0; planted && i < rows && i < columns; i++) record_edge(i, i);
    for (int32_t count = nodes + draw(&seed, (nodes < 500 ? 20 : 2) * nodes); count > 0; count--) {
        int32_t row = draw(&seed, rows);
        record_edge(row, draw(&seed, columns));
    }
    for (int32_t e = 0; e < m->edges; e++) column[e] = m->v[e] - rows;
    OK(oddcut_new_sparse_assignment(rows, columns, m->edges, m->u, column, m->cost, &m->s));
    note_change(m);
}

static void run_episode(void) {
    int large = episode % 40 == 10;
    seed = (uint64_t)episode * 0x9e3779b97f4a7c15u;
    int32_t pairs = large ? 2501 + draw(&seed, 1000) : 1 + draw(&seed, one_in(3) ? 200 : 18);
    sets_rules = one_in(2);
    int32_t nodes = 2 * pairs + (sets_rules && one_in(2));
    /* Every seventh, so that some of them are large. */
    if (episode % 7 == 1) make_assignment(nodes);
    else make_graph(nodes);
    if (!one_in(4)) set_many_penalties();
    for (int32_t left = large ? 60 : 150; left > 0; left--, steps++) take_step();
    retire_original();
    original = model;
    retire_original();
}

static void name_the_seed(void) {
    if (episode >= 0) fprintf(stderr, "with seed %ld; `sequences 1 %ld` repeats it\n", episode, episode);
}

int main(int argc, char **argv) {
    long wanted = argc > 1 ? atol(argv[1]) : 1500;
    atexit(name_the_seed);
    for (episode = argc > 2 ? atol(argv[2]) : 0; steps < wanted; episode++) run_episode();
    episode = -1;
    printf("%ld steps: %ld fractional, %ld optimal, %ld infeasible, %ld cut off, %ld out of time, "
           "%ld interrupted\n", steps, seen[1], seen[2], seen[3], seen[4], seen[5], seen[6]);
    for (int status = 1; wanted >= 1000 && status <= ODDCUT_STATUS_INTERRUPTED; status++)
        CHECK(seen[status] > 0);
    return 0;
}
