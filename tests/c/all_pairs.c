/* Solvers on points, on a distance function and on a matrix, against brute force. */

#include <math.h>

#include "check.h"

enum { NODES = 14 };
static double points[2 * NODES], matrix[NODES * NODES];

static double magnitude(double value) { return value < 0 ? -value : value; }

static double look_up(void *data, int32_t u, int32_t v) {
    CHECK(0 <= u && u < v && v < NODES);
    return ((const double *)data)[u * NODES + v];
}

/* By set of nodes, from the small ones up: the cheapest way to pair it off. */
static double brute_force(unsigned nodes) {
    static double best[1 << NODES];
    for (unsigned set = 1; set <= nodes; set++) {
        int u = 0;
        while (!(set >> u & 1)) u++;
        best[set] = INFINITY;
        for (int v = u + 1; v < NODES; v++) {
            if (!(set >> v & 1)) continue;
            double cost = matrix[u * NODES + v] + best[set ^ 1u << u ^ 1u << v];
            if (cost < best[set]) best[set] = cost;
        }
    }
    return best[nodes];
}

/* Two odd clusters, far apart. */
static void draw_points(uint64_t *seed) {
    for (int i = 0; i < 2 * NODES; i++) points[i] = draw(seed, 20) + (i < NODES ? 0 : 1000);
    for (int i = 0; i < NODES * NODES; i++) {
        const double *one = &points[i / NODES * 2], *other = &points[i % NODES * 2];
        matrix[i] = magnitude(one[0] - other[0]) + magnitude(one[1] - other[1]);
    }
}

/* Frees `original`. */
static void check_solver(oddcut_solver *original, double best, double best_with_first_pair) {
    int32_t u[NODES * NODES], v[NODES * NODES], count, edge, all;
    double cost[NODES * NODES], distance;
    oddcut_solver *s, *whole;
    OK(oddcut_clone(original, &s));
    oddcut_free(original);
    CHECK(optimum_of(s) == best);
    OK(oddcut_get_edge_count(s, &count));
    FAILS(oddcut_get_edges(s, u, v, cost, count - 1), ARGUMENT, "one for each edge");
    OK(oddcut_get_edges(s, u, v, cost, count));
    for (int32_t e = 0; e < count; e++) CHECK(cost[e] == matrix[u[e] * NODES + v[e]]);
    FAILS(oddcut_set_cost(s, 0, 1), STATE, "points or distances");

    OK(oddcut_get_distance(s, NODES - 1, 0, &distance));
    CHECK(distance == matrix[NODES - 1]);
    OK(oddcut_get_pair_edge(s, NODES - 1, 0, &edge));
    OK(oddcut_set_edge_state(s, edge, ODDCUT_EDGE_FORCED));
    CHECK(optimum_of(s) == best_with_first_pair);
    OK(oddcut_has_all_pairs(s, &all));
    CHECK(all == 1);

    OK(oddcut_to_explicit(s, &whole));
    OK(oddcut_has_all_pairs(whole, &all));
    CHECK(all == 0 && optimum_of(whole) == best_with_first_pair);
    oddcut_free(whole);
    oddcut_free(s);
}

static void optima(void) {
    const unsigned all = (1u << NODES) - 1, inner = all >> 2 << 1;
    uint64_t seed = 1;
    for (int trial = 0; trial < 5; trial++) {
        draw_points(&seed);
        double best = brute_force(all), forced = matrix[NODES - 1] + brute_force(inner);
        oddcut_solver *s;
        OK(oddcut_new_points(NODES, 2, points, ODDCUT_METRIC_MANHATTAN, &s));
        check_solver(s, best, forced);
        OK(oddcut_new_distances(NODES, look_up, matrix, &s));
        check_solver(s, best, forced);
        OK(oddcut_new_matrix(NODES, matrix, &s));
        check_solver(s, best, forced);
    }
}

static void bad_points(void) {
    double back[2 * NODES], distance;
    int32_t number;
    oddcut_solver *s = NULL;
    FAILS(oddcut_new_points(2, 4, points, ODDCUT_METRIC_HAVERSINE, &s), ARGUMENT, "dimension is 4");
    FAILS(oddcut_new_points(2, -1, points, 0, &s), ARGUMENT, "dimension is -1");
    FAILS(oddcut_new_points(2, 2, points, 10, &s), ARGUMENT, "metric is 10");
    FAILS(oddcut_new_points(2, 2, NULL, 0, &s), NULL, "coordinates");
    FAILS(oddcut_new_points(INT32_MAX, 2, points, 0, &s), LIMIT, "nodes");
    FAILS(oddcut_new_distances(2, NULL, NULL, &s), NULL, "callback");
    CHECK(s == NULL);

    OK(oddcut_new_points(NODES, 2, points, ODDCUT_METRIC_EUCLIDEAN, &s));
    OK(oddcut_get_dimension(s, &number));
    OK(oddcut_get_points(s, back, 2 * NODES));
    CHECK(number == 2 && !memcmp(back, points, sizeof back));
    FAILS(oddcut_get_points(s, back, NODES), ARGUMENT, "coordinate");
    FAILS(oddcut_get_distance(s, -1, 0, &distance), ARGUMENT, "u is -1");
    FAILS(oddcut_get_pair_edge(s, 3, 3, &number), ARGUMENT, "both 3");
    oddcut_free(s);

    s = two_triangles();
    FAILS(oddcut_get_points(s, back, 2 * NODES), STATE, "no points");
    FAILS(oddcut_get_pair_edge(s, 0, 1, &number), STATE, "no distances");
    oddcut_free(s);
}

/* It spans more than one of the bands in which the library reads. */
static void bad_matrices(void) {
    enum { ROWS = 40 };
    static double wide[ROWS * ROWS];
    oddcut_solver *s;
    for (int i = 0; i < ROWS * ROWS; i++) {
        if (i / ROWS == i % ROWS) continue;
        wide[i] = 1;
        FAILS(oddcut_new_matrix(ROWS, wide, &s), ARGUMENT, "not symmetric");
        wide[i] = 0;
    }
    FAILS(oddcut_new_matrix(2, NULL, &s), NULL, "matrix");
    FAILS(oddcut_new_matrix(INT32_MAX, wide, &s), LIMIT, "nodes");
    const double unknown[] = {0, NAN, NAN, 0}, apart[] = {NAN, INFINITY, INFINITY, NAN};
    FAILS(oddcut_new_matrix(2, unknown, &s), ARGUMENT, "matrix[0, 1] is NaN");

    oddcut_status status;
    OK(oddcut_new_matrix(2, apart, &s));
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INFEASIBLE);
    OK(oddcut_verify(s));
    oddcut_free(s);
}

static double answer;

static double meddle(void *data, int32_t u, int32_t v) {
    oddcut_solver *s = *(oddcut_solver **)data;
    int32_t edge;
    FAILS(oddcut_get_pair_edge(s, u, v, &edge), STATE, "callback");
    oddcut_free(s);
    return answer;
}

static void bad_callbacks(void) {
    oddcut_solver *s;
    oddcut_status status;
    double distance;
    OK(oddcut_new_distances(4, meddle, &s, &s));
    answer = NAN;
    FAILS(oddcut_solve(s, &status), ARGUMENT, "is NaN");
    answer = 2;
    OK(oddcut_get_distance(s, 0, 1, &distance));
    CHECK(distance == 2 && optimum_of(s) == 4);
    oddcut_free(s);
}

int main(void) {
    optima();
    bad_points();
    bad_matrices();
    bad_callbacks();
    return 0;
}
