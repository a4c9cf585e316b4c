/* Each misuse gets its code and a message, and changes neither the solver nor an output. */

#include <math.h>

#include "check.h"

static struct outputs {
    oddcut_solver *solver;
    int32_t ints[8];
    double reals[8];
    uint8_t bytes[8];
} out, blank;

static const int32_t ends[] = {0, 1};
static const double costs[] = {-5, -5};

static void no_solver(void) {
    const char *words = "s is NULL";
    FAILS(oddcut_add_nodes(NULL, 1), NULL, words);
    FAILS(oddcut_add_edge(NULL, 0, 1, 1, out.ints), NULL, words);
    FAILS(oddcut_add_edges(NULL, 2, ends, ends, costs), NULL, words);
    FAILS(oddcut_set_cost(NULL, 0, 1), NULL, words);
    FAILS(oddcut_set_costs(NULL, 2, ends, costs), NULL, words);
    FAILS(oddcut_get_node_count(NULL, out.ints), NULL, words);
    FAILS(oddcut_get_edge_count(NULL, out.ints), NULL, words);
    FAILS(oddcut_get_edge(NULL, 0, out.ints, out.ints + 1, out.reals), NULL, words);
    FAILS(oddcut_run_round(NULL, out.ints), NULL, words);
    FAILS(oddcut_solve(NULL, out.ints), NULL, words);
    FAILS(oddcut_get_status(NULL, out.ints), NULL, words);
    FAILS(oddcut_verify(NULL), NULL, words);
    FAILS(oddcut_get_objective(NULL, out.reals), NULL, words);
    FAILS(oddcut_get_error_bound(NULL, out.reals), NULL, words);
    FAILS(oddcut_get_mates(NULL, out.ints, 8), NULL, words);
    FAILS(oddcut_get_edge_values(NULL, out.reals, 8), NULL, words);
    FAILS(oddcut_get_node_duals(NULL, out.reals, 8), NULL, words);
    FAILS(oddcut_get_cut_count(NULL, out.ints), NULL, words);
    FAILS(oddcut_get_cuts(NULL, out.ints, out.reals, 8), NULL, words);
    FAILS(oddcut_get_node_cuts(NULL, out.ints, 8), NULL, words);
    FAILS(oddcut_get_reduced_costs(NULL, out.reals, 8), NULL, words);
    FAILS(oddcut_get_barrier(NULL, out.bytes, 8), NULL, words);
    FAILS(oddcut_set_penalties(NULL, 2, ends, costs), NULL, words);
    FAILS(oddcut_set_pair_count(NULL, 1), NULL, words);
    FAILS(oddcut_get_penalties(NULL, out.reals, 8), NULL, words);
    FAILS(oddcut_get_pair_count(NULL, out.ints), NULL, words);
    FAILS(oddcut_get_count_dual(NULL, out.reals), NULL, words);
    FAILS(oddcut_new_max_weight_single(NULL, 0, &out.solver), NULL, words);
    oddcut_free(NULL);
}

static void null_arguments(oddcut_solver *s) {
    FAILS(oddcut_new(2, NULL), NULL, "out is NULL");
    FAILS(oddcut_add_edges(s, 2, NULL, ends, costs), NULL, "u is NULL");
    FAILS(oddcut_add_edges(s, 2, ends, NULL, costs), NULL, "v is NULL");
    FAILS(oddcut_add_edges(s, 2, ends, ends, NULL), NULL, "cost is NULL");
    FAILS(oddcut_set_costs(s, 2, ends, NULL), NULL, "cost is NULL");
    FAILS(oddcut_get_node_count(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_edge_count(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_edge(s, 0, out.ints, out.ints + 1, NULL), NULL, "cost is NULL");
    FAILS(oddcut_run_round(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_solve(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_status(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_objective(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_error_bound(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_mates(s, NULL, 8), NULL, "mate is NULL");
    FAILS(oddcut_get_edge_values(s, NULL, 8), NULL, "x is NULL");
    FAILS(oddcut_get_node_duals(s, NULL, 8), NULL, "dual is NULL");
    FAILS(oddcut_get_cut_count(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_cuts(s, NULL, out.reals, 8), NULL, "parent is NULL");
    FAILS(oddcut_get_cuts(s, out.ints, NULL, 8), NULL, "dual is NULL");
    FAILS(oddcut_get_node_cuts(s, NULL, 8), NULL, "cut is NULL");
    FAILS(oddcut_get_reduced_costs(s, NULL, 8), NULL, "out is NULL");
    FAILS(oddcut_get_barrier(s, NULL, 8), NULL, "member is NULL");
    FAILS(oddcut_set_penalties(s, 2, ends, NULL), NULL, "penalty is NULL");
    FAILS(oddcut_get_penalties(s, NULL, 8), NULL, "penalty is NULL");
    FAILS(oddcut_get_pair_count(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_get_count_dual(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_new_max_weight_single(s, 0, NULL), NULL, "out is NULL");
}

/* In each batch only the last item is bad, so the first must not be taken either. */
static void bad_numbers(oddcut_solver *s) {
    FAILS(oddcut_new(-1, &out.solver), ARGUMENT, "nodes is -1, but it must be at least 0");
    FAILS(oddcut_add_nodes(s, -2), ARGUMENT, "count is -2");
    FAILS(oddcut_add_edges(s, -3, ends, ends, costs), ARGUMENT, "count is -3");
    FAILS(oddcut_set_costs(s, -4, ends, costs), ARGUMENT, "count is -4");
    FAILS(oddcut_set_costs(s, 8, NULL, out.reals), ARGUMENT, "count is 8");
    FAILS(oddcut_add_edge(s, 6, 0, 1, out.ints), ARGUMENT, "u is 6, but nodes are numbered 0 to 5");
    FAILS(oddcut_add_edge(s, 0, INT32_MIN, 1, out.ints), ARGUMENT, "v is -2147483648");
    FAILS(oddcut_add_edges(s, 2, (int32_t[]){1, -1}, ends, costs), ARGUMENT, "u[1] is -1");
    FAILS(oddcut_add_edges(s, 2, ends, (int32_t[]){1, 6}, costs), ARGUMENT, "v[1] is 6");
    FAILS(oddcut_set_cost(s, 7, 1), ARGUMENT, "edge is 7, but edges are numbered 0 to 6");
    FAILS(oddcut_set_cost(s, -1, 1), ARGUMENT, "edge is -1");
    FAILS(oddcut_set_costs(s, 2, (int32_t[]){0, 7}, costs), ARGUMENT, "edges[1] is 7");
    FAILS(oddcut_get_edge(s, 7, out.ints, out.ints + 1, out.reals), ARGUMENT, "edge is 7");

    const double bad[] = {NAN, INFINITY, -INFINITY};
    for (int i = 0; i < 3; i++) {
        const double batch[] = {-5, bad[i]};
        FAILS(oddcut_add_edge(s, 0, 1, bad[i], out.ints), ARGUMENT, "finite");
        FAILS(oddcut_add_edges(s, 2, ends, (int32_t[]){1, 2}, batch), ARGUMENT, "finite");
        FAILS(oddcut_set_cost(s, 0, bad[i]), ARGUMENT, "finite");
        FAILS(oddcut_set_costs(s, 2, ends, batch), ARGUMENT, "finite");
        FAILS(oddcut_set_costs(s, 2, NULL, batch), ARGUMENT, "finite");
    }
}

static void limits(oddcut_solver *s) {
    FAILS(oddcut_new((1 << 28) + 1, &out.solver), LIMIT, "268435456");
    FAILS(oddcut_add_nodes(s, (1 << 28) - 5), LIMIT, "268435456");
    FAILS(oddcut_add_nodes(s, INT32_MAX), LIMIT, "268435456");
    FAILS(oddcut_add_edges(s, (1 << 30) - 6, ends, ends, costs), LIMIT, "1073741824");
    FAILS(oddcut_add_edges(s, INT32_MAX, ends, ends, costs), LIMIT, "1073741824");
}

static void short_buffers(const oddcut_solver *s) {
    int32_t cuts;
    OK(oddcut_get_cut_count(s, &cuts));
    FAILS(oddcut_get_cuts(s, out.ints, out.reals, cuts - 1), ARGUMENT, "len is");
    FAILS(oddcut_get_mates(s, out.ints, 5), ARGUMENT, "len is 5, but mate needs at least 6");
    FAILS(oddcut_get_mates(s, out.ints, -1), ARGUMENT, "len is -1");
    FAILS(oddcut_get_mates(s, NULL, 0), ARGUMENT, "len is 0");
    FAILS(oddcut_get_edge_values(s, out.reals, 6), ARGUMENT, "at least 7");
    FAILS(oddcut_get_node_duals(s, out.reals, 5), ARGUMENT, "at least 6");
    FAILS(oddcut_get_penalties(s, out.reals, 5), ARGUMENT, "at least 6");
    FAILS(oddcut_get_node_cuts(s, out.ints, 5), ARGUMENT, "at least 6");
    FAILS(oddcut_get_reduced_costs(s, out.reals, 6), ARGUMENT, "at least 7");
}

static void has_no_round(const oddcut_solver *s) {
    CHECK(oddcut_get_objective(s, out.reals) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_mates(s, out.ints, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_edge_values(s, out.reals, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_node_duals(s, out.reals, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_count_dual(s, out.reals) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_cut_count(s, out.ints) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_cuts(s, out.ints, out.reals, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_node_cuts(s, out.ints, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_reduced_costs(s, out.reals, 8) == ODDCUT_ERR_STATE);
}

static void is_unsolved(const oddcut_solver *s) {
    CHECK(status_of(s) == ODDCUT_STATUS_UNSOLVED);
    has_no_round(s);
    CHECK(oddcut_get_error_bound(s, out.reals) == ODDCUT_ERR_STATE);
    CHECK(oddcut_get_barrier(s, out.bytes, 8) == ODDCUT_ERR_STATE);
    CHECK(oddcut_verify(s) == ODDCUT_ERR_STATE);
}

static void misuse_keeps_the_result(oddcut_solver *s) {
    const oddcut_status status = status_of(s);
    const double objective = objective_of(s);
    null_arguments(s);
    bad_numbers(s);
    limits(s);
    short_buffers(s);
    CHECK(oddcut_get_barrier(s, out.bytes, 8) == ODDCUT_ERR_STATE);

    int32_t nodes, edges;
    OK(oddcut_get_node_count(s, &nodes));
    OK(oddcut_get_edge_count(s, &edges));
    CHECK(nodes == 6 && edges == 7);
    CHECK(status_of(s) == status && objective_of(s) == objective);
    OK(oddcut_verify(s));
}

static void changes_discard_the_result(oddcut_solver *s) {
    OK(oddcut_set_cost(s, 6, 20));
    is_unsolved(s);
    CHECK(optimum_of(s) == 22);
    OK(oddcut_set_costs(s, 2, NULL, costs));
    is_unsolved(s);
    CHECK(optimum_of(s) == 16);
    OK(oddcut_set_costs(s, 2, (int32_t[]){6, 6}, (double[]){1, 2}));
    is_unsolved(s);
    CHECK(optimum_of(s) == -2);
    OK(oddcut_add_edge(s, 3, 2, 0.5, NULL));
    is_unsolved(s);
    CHECK(optimum_of(s) == -3.5);
    OK(oddcut_add_nodes(s, 1));
    is_unsolved(s);

    oddcut_status status;
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INFEASIBLE);
    has_no_round(s);
    FAILS(oddcut_get_barrier(s, out.bytes, 6), ARGUMENT, "at least 7");
}

int main(void) {
    memset(&out, 0x5a, sizeof out);
    memset(&blank, 0x5a, sizeof blank);
    CHECK(strcmp(oddcut_last_error(), "") == 0);
    no_solver();

    oddcut_solver *s = two_triangles();
    CHECK(strstr(oddcut_last_error(), "s is NULL"));
    is_unsolved(s);
    oddcut_status status;
    OK(oddcut_run_round(s, &status));
    CHECK(status == ODDCUT_STATUS_FRACTIONAL && objective_of(s) == 3);
    misuse_keeps_the_result(s);
    CHECK(optimum_of(s) == 12);
    misuse_keeps_the_result(s);
    changes_discard_the_result(s);
    oddcut_free(s);

    CHECK(memcmp(&out, &blank, sizeof out) == 0);
    return 0;
}
