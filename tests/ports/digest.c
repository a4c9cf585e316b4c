/* Prints a hash of each result of what the program cannot do, for platforms to be compared by. */

#include <inttypes.h>

#include "../c/check.h"

enum { SIDE = 60, NODES = SIDE * SIDE, POINTS = 400 };

static uint64_t seed = 1;

static uint64_t hash(const void *data, size_t size) {
    uint64_t sum = 14695981039346656037u;
    for (size_t i = 0; i < size; i++) sum = (sum ^ ((const uint8_t *)data)[i]) * 1099511628211u;
    return sum;
}

static void print_result(oddcut_solver *s) {
    static int32_t mate[NODES];
    static double dual[NODES];
    optimum_of(s);
    OK(oddcut_get_mates(s, mate, NODES));
    OK(oddcut_get_node_duals(s, dual, NODES));
    printf("%" PRIx64 " %" PRIx64 "\n", hash(mate, sizeof mate), hash(dual, sizeof dual));
}

/* Every fifth turn moves all costs a little, and the others change ten. */
static void re_solves(double divisor) {
    static int32_t edge[3 * NODES];
    static double cost[3 * NODES];
    int32_t count = 0;
    oddcut_solver *s;
    OK(oddcut_new(NODES, &s));
    for (int32_t u = 0; u < NODES; u++)
        for (int32_t way = 1; way < 4; way++) {
            int32_t x = u % SIDE + way % 2, y = u / SIDE + way / 2;
            if (x == SIDE || y == SIDE) continue;
            cost[count] = draw(&seed, 200) / divisor;
            OK(oddcut_add_edge(s, u, y * SIDE + x, cost[count], &edge[count]));
            count++;
        }
    for (int turn = 0; turn < 30; turn++) {
        print_result(s);
        for (int32_t e = 0; turn % 5 == 0 && e < count; e++) cost[e] += draw(&seed, 2) / divisor;
        for (int i = 0; i < 10; i++) {
            int32_t e = draw(&seed, count);
            cost[e] = draw(&seed, 200) / divisor;
        }
        OK(oddcut_set_costs(s, count, edge, cost));
    }
    oddcut_free(s);
}

static void distances(int32_t metric) {
    static double place[2 * POINTS], distance[POINTS][POINTS];
    oddcut_solver *s;
    for (int i = 0; i < 2 * POINTS; i++) place[i] = (draw(&seed, 1780000) - 890000) / 10000.0;
    OK(oddcut_new_points(POINTS, 2, place, metric, &s));
    for (int32_t u = 0; u < POINTS; u++)
        for (int32_t v = 0; v < u; v++) OK(oddcut_get_distance(s, u, v, &distance[u][v]));
    printf("metric %d: %" PRIx64 "\n", (int)metric, hash(distance, sizeof distance));
    oddcut_free(s);
}

int main(void) {
    re_solves(1);
    re_solves(7);
    for (int32_t metric = 0; metric <= ODDCUT_METRIC_HAVERSINE; metric++) distances(metric);
    return 0;
}
