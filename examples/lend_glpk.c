/* Lends GLPK's C library to oddcut as its LP solver. Link with -loddcut -lglpk.
 * Any solver with a simplex method can be lent in the same way. */

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <glpk.h>
#include <oddcut.h>

static int kind_of(double lower, double upper) {
    if (isinf(lower)) return isinf(upper) ? GLP_FR : GLP_UP;
    if (isinf(upper)) return GLP_LO;
    return lower == upper ? GLP_FX : GLP_DB;
}

/* GLPK counts from 1, in its arrays too. `index` and `value` have room for one row. */
static void load(glp_prob *p, const oddcut_lp *lp, int *index, double *value) {
    glp_add_cols(p, lp->columns);
    for (int j = 0; j < lp->columns; j++) {
        double lower = lp->column_lower[j], upper = lp->column_upper[j];
        glp_set_col_bnds(p, j + 1, kind_of(lower, upper), lower, upper);
        glp_set_obj_coef(p, j + 1, lp->cost[j]);
    }
    glp_add_rows(p, lp->rows);
    for (int i = 0; i < lp->rows; i++) {
        double lower = lp->row_lower[i], upper = lp->row_upper[i];
        glp_set_row_bnds(p, i + 1, kind_of(lower, upper), lower, upper);
        int length = 0;
        for (int32_t k = lp->row_start[i]; k < lp->row_start[i + 1]; k++) {
            index[++length] = lp->entry_column[k] + 1;
            value[length] = lp->entry_value[k];
        }
        glp_set_mat_row(p, i + 1, length, index, value);
    }
}

static oddcut_status solve_lp(void *parameters, const oddcut_lp *lp, double *x) {
    oddcut_status status = ODDCUT_STATUS_UNSOLVED;
    int *index = calloc((size_t)lp->columns + 1, sizeof *index);
    double *value = calloc((size_t)lp->columns + 1, sizeof *value);
    if (index && value) {
        glp_prob *p = glp_create_prob();
        load(p, lp, index, value);
        int found = glp_simplex(p, parameters) == 0 ? glp_get_status(p) : GLP_UNDEF;
        if (found == GLP_NOFEAS) status = ODDCUT_STATUS_INFEASIBLE;
        if (found == GLP_OPT) status = ODDCUT_STATUS_OPTIMAL;
        for (int j = 0; j < lp->columns; j++) x[j] = glp_get_col_prim(p, j + 1);
        glp_delete_prob(p);
    }
    free(index);
    free(value);
    return status;
}

static void check(oddcut_result result) {
    if (result == ODDCUT_OK) return;
    fprintf(stderr, "lend_glpk: %s\n", oddcut_last_error());
    exit(EXIT_FAILURE);
}

int main(void) {
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;

    /* Two triangles and a dear bridge, which every perfect matching must use. */
    const int32_t u[] = {0, 1, 2, 3, 4, 5, 2}, v[] = {1, 2, 0, 4, 5, 3, 3};
    const double cost[] = {1, 1, 1, 1, 1, 1, 10};
    oddcut_solver *s;
    check(oddcut_new(6, &s));
    check(oddcut_add_edges(s, 7, u, v, cost));
    check(oddcut_set_lp_callback(s, solve_lp, &parameters));

    oddcut_status status;
    do {
        double objective;
        int64_t lps;
        check(oddcut_run_round(s, &status));
        check(oddcut_verify(s));
        check(oddcut_get_objective(s, &objective));
        check(oddcut_get_lp_count(s, &lps));
        printf("%s %g after %" PRId64 " LPs\n",
               status == ODDCUT_STATUS_OPTIMAL ? "optimum" : "bound", objective, lps);
    } while (status == ODDCUT_STATUS_FRACTIONAL);

    oddcut_free(s);
    glp_free_env();
    return 0;
}
