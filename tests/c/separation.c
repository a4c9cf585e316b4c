/* oddcut_separate: its lists, its use on a relaxation, and its errors. */

#include <math.h>

#include "check.h"

/* The graph of two_triangles(). */
static const int32_t u[] = {0, 1, 2, 3, 4, 5, 2}, v[] = {1, 2, 0, 4, 5, 3, 3};
static int32_t count, start[7], member[6];

static oddcut_result separate(const double *x, int32_t model, double tolerance) {
    return oddcut_separate(6, 7, u, v, x, model, tolerance, &count, start, 7, member, 6);
}

static void relaxations(void) {
    oddcut_solver *s = two_triangles();
    oddcut_status status;
    double x[7];
    OK(oddcut_run_round(s, &status));
    OK(oddcut_get_edge_values(s, x, 7));
    for (int32_t model = ODDCUT_MODEL_PERFECT; model <= ODDCUT_MODEL_AT_MOST_ONE; model++) {
        OK(separate(x, model, 1e-6));
        CHECK(count == 2 && start[0] == 0 && start[1] == 3 && start[2] == 6);
        for (int32_t i = 0; i < 6; i++) CHECK(member[i] == i);
    }
    CHECK(optimum_of(s) == 12);
    OK(oddcut_get_edge_values(s, x, 7));
    OK(separate(x, ODDCUT_MODEL_PERFECT, 0));
    CHECK(count == 0 && start[0] == 0);
    oddcut_free(s);
}

/* The bridge carries 1/2, so each triangle holds 5/4. */
static void connected_support(void) {
    const double x[] = {0.75, 0.25, 0.25, 0.25, 0.75, 0.25, 0.5};
    OK(separate(x, ODDCUT_MODEL_PERFECT, 0.49));
    CHECK(count == 1 && start[1] == 3 && member[0] % 3 == 0 && member[2] == member[0] + 2);
    OK(separate(x, ODDCUT_MODEL_PERFECT, 0.5));
    CHECK(count == 0);
    OK(separate(x, ODDCUT_MODEL_AT_MOST_ONE, 0.24));
    CHECK(count > 0 && start[1] == 3);
    OK(separate(x, ODDCUT_MODEL_AT_MOST_ONE, 0.25));
    CHECK(count == 0);
}

static void no_edges(void) {
    OK(oddcut_separate(0, 0, NULL, NULL, NULL, 0, 0, &count, start, 1, NULL, 0));
    CHECK(count == 0);
    OK(oddcut_separate(6, 0, NULL, NULL, NULL, 0, 0, &count, start, 7, member, 6));
    CHECK(count == 6 && start[6] == 6 && member[5] == 5);
}

static void errors(void) {
    double x[] = {1, 1, 0, 0, 0, 0, 0};
    count = start[0] = member[0] = -7;
    FAILS(separate(x, 2, 0), ARGUMENT, "model is 2");
    FAILS(separate(x, 0, -1), ARGUMENT, "tolerance is -1");
    FAILS(separate(x, ODDCUT_MODEL_AT_MOST_ONE, 0), ARGUMENT, "2 at node 1");
    FAILS(separate(NULL, 0, 0), NULL, "x is NULL");
    FAILS(oddcut_separate(-1, 7, u, v, x, 0, 0, &count, start, 7, member, 6), ARGUMENT, "nodes");
    FAILS(oddcut_separate(6, -1, u, v, x, 0, 0, &count, start, 7, member, 6), ARGUMENT, "edges");
    FAILS(oddcut_separate(5, 7, u, v, x, 0, 0, &count, start, 7, member, 6), ARGUMENT, "u[5] is 5");
    FAILS(oddcut_separate(6, 7, u, v, x, 0, 0, NULL, start, 7, member, 6), NULL, "count");
    FAILS(oddcut_separate(6, 7, u, v, x, 0, 0, &count, NULL, 7, member, 6), NULL, "start");
    FAILS(oddcut_separate(6, 7, u, v, x, 0, 0, &count, start, 6, member, 6), ARGUMENT, "start_len");
    FAILS(oddcut_separate(6, 7, u, v, x, 0, 0, &count, start, 7, member, 5), ARGUMENT, "member_len");
    x[6] = NAN;
    FAILS(separate(x, 0, 0), ARGUMENT, "x[6] is NaN");
    CHECK(count == -7 && start[0] == -7 && member[0] == -7);
}

int main(void) {
    relaxations();
    connected_support();
    no_edges();
    errors();
    return 0;
}
