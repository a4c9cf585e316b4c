/* Adds blossom inequalities to GLPK's LP of a 2-matching until none is violated. That reaches the
 * optimum with no branching, as oddcut_set_degrees() confirms. Link with -loddcut -lglpk -lm.
 * Edge e is column e + 1, since GLPK counts from 1, in its arrays too. */

#include <glpk.h>
#include <oddcut.h>

#include "model.h"

/* Well above GLPK's feasibility tolerance, so that no cut comes twice. */
#define TOLERANCE 1e-5

static model m;
static int32_t degree[MAX_NODES];
static double ones[MAX_EDGES + 1];
static int column[MAX_EDGES + 1];

static void check(oddcut_result result) {
    if (result != ODDCUT_OK) fail(oddcut_last_error());
}

/* A row that sums the first `length` of `column`. */
static void add_row(glp_prob *p, int length, int kind, double bound) {
    int row = glp_add_rows(p, 1);
    glp_set_mat_row(p, row, length, column, ones);
    glp_set_row_bnds(p, row, kind, bound, bound);
}

static glp_prob *build(void) {
    glp_prob *p = glp_create_prob();
    glp_add_cols(p, m.edges);
    for (int32_t e = 0; e < m.edges; e++) {
        glp_set_col_bnds(p, e + 1, GLP_DB, 0, 1);
        glp_set_obj_coef(p, e + 1, m.cost[e]);
        ones[e + 1] = 1;
    }
    for (int32_t v = 0; v < m.nodes; v++) {
        int length = 0;
        for (int32_t e = 0; e < m.edges; e++)
            if (m.u[e] == v || m.v[e] == v) column[++length] = e + 1;
        add_row(p, length, GLP_FX, degree[v]);
    }
    return p;
}

/* Adds x(edges inside W) + x(F) <= (degrees of W + |F| - 1)/2 for each W and F found. */
static int32_t add_blossoms(glp_prob *p) {
    static int32_t start[MAX_NODES + 1], member[MAX_NODES];
    static int32_t edge_start[MAX_NODES + 1], edge[2 * MAX_EDGES];
    static double x[MAX_EDGES];
    int32_t count;
    for (int32_t e = 0; e < m.edges; e++) x[e] = glp_get_col_prim(p, e + 1);
    check(oddcut_separate_blossoms(m.nodes, m.edges, m.u, m.v, x, NULL, degree, TOLERANCE, &count,
                                   start, edge_start, MAX_NODES + 1, member, MAX_NODES, edge,
                                   2 * MAX_EDGES));
    for (int32_t k = 0; k < count; k++) {
        char inside[MAX_NODES] = {0};
        int length = 0, sum = edge_start[k + 1] - edge_start[k];
        for (int32_t i = start[k]; i < start[k + 1]; i++) {
            inside[member[i]] = 1;
            sum += degree[member[i]];
        }
        for (int32_t e = 0; e < m.edges; e++)
            if (inside[m.u[e]] && inside[m.v[e]]) column[++length] = e + 1;
        for (int32_t i = edge_start[k]; i < edge_start[k + 1]; i++) column[++length] = edge[i] + 1;
        add_row(p, length, GLP_UP, (sum - 1) / 2);
    }
    return count;
}

/* New rows leave the last basis dual feasible, so the dual simplex goes on from it. */
static double relax(glp_prob *p) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.meth = GLP_DUALP;
    if (glp_simplex(p, &options) != 0) fail("glp_simplex failed");
    if (glp_get_status(p) != GLP_OPT) fail("the graph has no 2-matching");
    return glp_get_obj_val(p);
}

static double solve_by_degrees(void) {
    oddcut_solver *s;
    oddcut_status status;
    double cost;
    check(oddcut_new(m.nodes, &s));
    check(oddcut_add_edges(s, m.edges, m.u, m.v, m.cost));
    check(oddcut_set_degrees(s, m.nodes, NULL, degree, degree, NULL));
    check(oddcut_solve(s, &status));
    check(oddcut_get_objective(s, &cost));
    oddcut_free(s);
    return cost;
}

int main(int argc, char **argv) {
    if (argc != 3) fail("arguments: NODES SEED");
    m.nodes = argument("NODES", argv[1], 3, MAX_NODES);
    generate(&m, (uint64_t)argument("SEED", argv[2], 0, INT32_MAX));
    for (int32_t v = 0; v < m.nodes; v++) degree[v] = 2;

    glp_term_out(GLP_OFF);
    glp_prob *p = build();
    double first = relax(p), last = first;
    int rounds = 1;
    for (; add_blossoms(p) > 0; rounds++) last = relax(p);

    double optimum = solve_by_degrees();
    printf("relaxation %.2f blossoms %.2f optimum %.2f rounds %d cuts %d\n", first, last, optimum,
           rounds, glp_get_num_rows(p) - m.nodes);
    glp_delete_prob(p);
    glp_free_env();
    if (fabs(last - optimum) > 1e-3) fail("the cuts did not reach the optimum");
    return 0;
}
