/* oddcut_separate_blossoms and oddcut_separate_parities: their lists, and their errors. */

#include <math.h>

#include "check.h"

/* Two triangles of halves, joined by three whole edges. */
static const int32_t u[] = {0, 1, 0, 3, 4, 3, 0, 1, 2}, v[] = {1, 2, 2, 4, 5, 5, 3, 4, 5};
static double x[] = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 1, 1, 1};
static const int32_t twos[] = {2, 2, 2, 2, 2, 2, 2, 2, 2};
static int32_t count, start[7], edge_start[7], member[6], edge[18];

static oddcut_result blossoms(const int32_t *capacity, const int32_t *degree, double tolerance) {
    return oddcut_separate_blossoms(6, 9, u, v, x, capacity, degree, tolerance, &count, start,
                                    edge_start, 7, member, 6, edge, 18);
}

static oddcut_result parities(const int32_t *odd, double tolerance) {
    return oddcut_separate_parities(6, 9, u, v, x, odd, tolerance, &count, start, edge_start, 7,
                                    member, 6, edge, 18);
}

static void check_both_triangles(void) {
    CHECK(count == 2);
    for (int32_t k = 0; k <= 2; k++) CHECK(start[k] == 3 * k && edge_start[k] == 3 * k);
    for (int32_t i = 0; i < 6; i++) CHECK(member[i] == i && edge[i] == 6 + i % 3);
}

/* The blossoms are violated by 1/2, and the parity inequalities by 1. */
static void lists(void) {
    OK(blossoms(NULL, twos, 0.49));
    check_both_triangles();
    OK(blossoms(NULL, twos, 0.5));
    CHECK(count == 0 && start[0] == 0 && edge_start[0] == 0);
    OK(blossoms(twos, twos, 1e-6));
    CHECK(count == 0);
    OK(parities(NULL, 0.99));
    check_both_triangles();
    OK(parities(NULL, 1));
    CHECK(count == 0);
    OK(parities((int32_t[]){1, 0, 0, 0, 0, -5}, 1e-6));
    CHECK(count == 0);
}

static void no_edges(void) {
    OK(oddcut_separate_blossoms(0, 0, NULL, NULL, NULL, NULL, NULL, 0, &count, start, edge_start, 1,
                                NULL, 0, NULL, 0));
    CHECK(count == 0);
    OK(oddcut_separate_parities(3, 0, NULL, NULL, NULL, (int32_t[]){1, 0, 1}, 0, &count, start,
                                edge_start, 4, member, 3, NULL, 0));
    CHECK(count == 2 && member[0] == 0 && member[1] == 2 && edge_start[2] == 0);
}

static oddcut_result with_room(int32_t *edge_starts, int32_t starts, int32_t members, int32_t edges) {
    return oddcut_separate_parities(6, 9, u, v, x, NULL, 0, &count, start, edge_starts, starts,
                                    member, members, edge, edges);
}

static void errors(void) {
    count = start[0] = edge_start[0] = member[0] = edge[0] = -7;
    FAILS(blossoms(NULL, NULL, 0), NULL, "degree");
    FAILS(blossoms(NULL, twos, -1), ARGUMENT, "tolerance is -1");
    FAILS(blossoms(NULL, (int32_t[]){2, 2, 2, 2, 2, -1}, 0), ARGUMENT, "degree[5] is -1");
    FAILS(blossoms(NULL, (int32_t[]){2, 2, 2, 2, 2, 1}, 0), ARGUMENT, "2 at node 5");
    FAILS(blossoms((int32_t[9]){-1}, twos, 0), ARGUMENT, "capacity[0] is -1");
    FAILS(blossoms((int32_t[9]){1}, twos, 0), ARGUMENT, "x[1] is 0.5");
    FAILS(with_room(NULL, 7, 6, 18), NULL, "edge_start");
    FAILS(with_room(edge_start, 6, 6, 18), ARGUMENT, "start_len");
    FAILS(with_room(edge_start, 7, 5, 18), ARGUMENT, "member_len");
    FAILS(with_room(edge_start, 7, 6, 17), ARGUMENT, "edge_len");
    x[8] = 1.5;
    FAILS(parities(NULL, 0), ARGUMENT, "x[8] is 1.5");
    x[8] = NAN;
    FAILS(parities(NULL, 0), ARGUMENT, "x[8] is NaN");
    CHECK(count == -7 && start[0] == -7 && edge_start[0] == -7 && member[0] == -7 && edge[0] == -7);
}

int main(void) {
    lists();
    no_edges();
    errors();
    return 0;
}
