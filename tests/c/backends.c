/* The calls that choose an LP solver, and their errors. */

#include "check.h"

static int64_t lp_count_of(const oddcut_solver *s) {
    int64_t count;
    OK(oddcut_get_lp_count(s, &count));
    return count;
}

static void each_backend_solves(void) {
    oddcut_solver *s = two_triangles();
    for (int32_t backend = ODDCUT_BACKEND_NATIVE; backend <= ODDCUT_BACKEND_CBC; backend++) {
        int32_t chosen;
        int64_t before = lp_count_of(s);
        OK(oddcut_set_backend(s, backend));
        OK(oddcut_get_backend(s, &chosen));
        CHECK(chosen == backend && optimum_of(s) == 12);
        CHECK((lp_count_of(s) > before) == (backend != ODDCUT_BACKEND_NATIVE));
    }
    oddcut_free(s);
}

static void bad_arguments(void) {
    oddcut_solver *s = two_triangles();
    FAILS(oddcut_set_backend(s, -1), ARGUMENT, "backend is -1");
    FAILS(oddcut_set_backend(s, 5), ARGUMENT, "backend is 5");
    FAILS(oddcut_set_backend(s, ODDCUT_BACKEND_CALLBACK), ARGUMENT, "no LP callback");
    FAILS(oddcut_set_backend(NULL, ODDCUT_BACKEND_CBC), NULL, "s is NULL");
    FAILS(oddcut_get_lp_count(s, NULL), NULL, "out is NULL");
    FAILS(oddcut_set_lp_callback(s, NULL, NULL), NULL, "callback is NULL");
    FAILS(oddcut_set_lp_program(s, ODDCUT_BACKEND_NATIVE, "cbc"), ARGUMENT, "only GLPK and CBC");
    FAILS(oddcut_keep_lp_files(s, ""), ARGUMENT, "folder is \"\"");
    OK(oddcut_keep_lp_files(s, NULL));
    CHECK(optimum_of(s) == 12 && lp_count_of(s) == 0);
    oddcut_free(s);
}

/* Writes no values, and returns what its context says. */
static oddcut_status claim(void *context, const oddcut_lp *lp, double *x) {
    (void)x;
    CHECK(lp->columns == 7 && lp->rows == 6 && lp->row_start[6] == 14);
    return *(oddcut_status *)context;
}

static void faults_of_the_callback(void) {
    oddcut_solver *s = two_triangles();
    oddcut_status claimed = 77, status = -1;
    OK(oddcut_set_lp_callback(s, claim, &claimed));
    FAILS(oddcut_solve(s, &status), BACKEND, "returned 77");
    claimed = ODDCUT_STATUS_OPTIMAL;
    FAILS(oddcut_solve(s, &status), BACKEND, "wrong answer");
    claimed = ODDCUT_STATUS_INFEASIBLE;
    FAILS(oddcut_run_round(s, &status), BACKEND, "feasible LP infeasible");
    CHECK(status == -1);
    OK(oddcut_set_backend(s, ODDCUT_BACKEND_NATIVE));
    CHECK(optimum_of(s) == 12);
    oddcut_free(s);
}

int main(void) {
    each_backend_solves();
    bad_arguments();
    faults_of_the_callback();
    return 0;
}
