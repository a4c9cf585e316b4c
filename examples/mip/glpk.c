/* Adds oddcut's cuts in the callback of GLPK's glp_intopt. Link with -loddcut -lglpk -lm.
 * Edge e is column e + 1, since GLPK counts from 1, in its arrays too. */

#include <glpk.h>
#include <oddcut.h>

#include "model.h"

/* Well above GLPK's feasibility tolerance, so that no cut comes twice. */
#define TOLERANCE 1e-4

typedef struct {
    const model *m;
    int tree_nodes;
    long cuts;
    double x[MAX_EDGES], value[MAX_EDGES + 1];
    int column[MAX_EDGES + 1];
    int32_t start[MAX_NODES + 1], member[MAX_NODES];
} search;

/* Writes the row x(edges that leave the set) to `column` and `value`, and returns its length. */
static int leaving(search *s, const int32_t *set, int32_t size) {
    char inside[MAX_NODES] = {0};
    for (int32_t i = 0; i < size; i++) inside[set[i]] = 1;
    int length = 0;
    for (int32_t e = 0; e < s->m->edges; e++) {
        if (inside[s->m->u[e]] == inside[s->m->v[e]]) continue;
        s->column[++length] = e + 1;
        s->value[length] = 1;
    }
    return length;
}

static void add_odd_cuts(glp_tree *tree, search *s) {
    const model *m = s->m;
    glp_prob *p = glp_ios_get_prob(tree);
    for (int32_t e = 0; e < m->edges; e++) s->x[e] = glp_get_col_prim(p, e + 1);
    int32_t count;
    if (oddcut_separate(m->nodes, m->edges, m->u, m->v, s->x, ODDCUT_MODEL_PERFECT, TOLERANCE,
                        &count, s->start, MAX_NODES + 1, s->member, MAX_NODES) != ODDCUT_OK)
        fail(oddcut_last_error());
    for (int32_t k = 0; k < count; k++) {
        int length = leaving(s, s->member + s->start[k], s->start[k + 1] - s->start[k]);
        glp_ios_add_row(tree, NULL, 0, 0, length, s->column, s->value, GLP_LO, 1);
    }
    s->cuts += count;
}

static void callback(glp_tree *tree, void *info) {
    search *s = info;
    glp_ios_tree_size(tree, NULL, NULL, &s->tree_nodes);
    if (glp_ios_reason(tree) == GLP_ICUTGEN && !s->m->plain) add_odd_cuts(tree, s);
}

static void add_row(glp_prob *p, const search *s, int length, int kind, double bound) {
    int row = glp_add_rows(p, 1);
    glp_set_mat_row(p, row, length, s->column, s->value);
    glp_set_row_bnds(p, row, kind, bound, bound);
}

static glp_prob *build(search *s) {
    const model *m = s->m;
    glp_prob *p = glp_create_prob();
    glp_add_cols(p, m->edges);
    for (int32_t e = 0; e < m->edges; e++) {
        glp_set_col_kind(p, e + 1, GLP_BV);
        glp_set_obj_coef(p, e + 1, m->cost[e]);
    }
    for (int32_t v = 0; v < m->nodes; v++) add_row(p, s, leaving(s, &v, 1), GLP_FX, 1);
    for (int b = 0; b < m->budgets; b++) {
        for (int32_t e = 0; e < m->edges; e++) {
            s->column[e + 1] = e + 1;
            s->value[e + 1] = m->weight[b][e];
        }
        add_row(p, s, m->edges, GLP_UP, m->limit);
    }
    return p;
}

int main(int argc, char **argv) {
    static search s;
    s.m = read_arguments(argc, argv);
    clock_t began = clock();
    glp_term_out(GLP_OFF);
    glp_prob *p = build(&s);

    /* The presolver stays off: it would show the callback other columns than ours. */
    glp_iocp options;
    glp_init_iocp(&options);
    options.cb_func = callback;
    options.cb_info = &s;
    if (glp_simplex(p, NULL) != 0) fail("glp_simplex failed");
    int status = glp_get_status(p);
    if (status == GLP_OPT) {
        if (glp_intopt(p, &options) != 0) fail("glp_intopt failed");
        status = glp_mip_status(p);
    }
    if (status != GLP_OPT && status != GLP_NOFEAS) fail("GLPK did not finish");

    for (int32_t e = 0; e < s.m->edges; e++) s.x[e] = glp_mip_col_val(p, e + 1);
    report(s.m, status == GLP_OPT ? s.x : NULL, s.tree_nodes, s.cuts, began);
    glp_delete_prob(p);
    glp_free_env();
    return 0;
}
