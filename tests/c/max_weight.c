/* Maximum weight in one call and on a solver, and its refusals. */

#include "check.h"

static const int32_t u[] = {0, 1, 2}, v[] = {1, 2, 3};
static const double cost[] = {2, 5, 2};

static void answers(int32_t cardinality, double best, const int32_t *mates, const int32_t *edges) {
    oddcut_solver *graph, *s, *copy;
    int32_t found[5];
    double value;
    OK(oddcut_max_weight_matching(5, 3, u, v, cost, cardinality, found, 5, &value));
    CHECK(value == best && !memcmp(found, mates, sizeof found));

    OK(oddcut_new(5, &graph));
    OK(oddcut_add_edges(graph, 3, u, v, cost));
    OK(oddcut_new_max_weight(graph, cardinality, &s));
    oddcut_free(graph);
    FAILS(oddcut_get_weight(s, &value), STATE, "UNSOLVED");
    optimum_of(s);
    OK(oddcut_clone(s, &copy));
    OK(oddcut_set_cost(s, 0, 9));
    optimum_of(s);
    FAILS(oddcut_get_weight(s, &value), STATE, "was changed");
    oddcut_free(s);

    OK(oddcut_get_weight(copy, &value));
    CHECK(value == best);
    OK(oddcut_get_weight_error_bound(copy, &value));
    CHECK(value == 0);
    OK(oddcut_get_weight_upper_bound(copy, &value));
    CHECK(value == best);
    OK(oddcut_get_weight_node_edges(copy, found, 5));
    CHECK(!memcmp(found, edges, sizeof found));
    OK(oddcut_get_weight_mates(copy, found, 5));
    CHECK(!memcmp(found, mates, sizeof found));
    FAILS(oddcut_get_weight_mates(copy, found, 4), ARGUMENT, "len is 4");
    FAILS(oddcut_get_weight(copy, NULL), NULL, "out is");
    oddcut_free(copy);
}

static void refusals(void) {
    oddcut_solver *graph = two_triangles(), *s = NULL;
    int32_t mate[5] = {99};
    double value = 99;
    optimum_of(graph);
    FAILS(oddcut_get_weight(graph, &value), STATE, "oddcut_new_max_weight");
    FAILS(oddcut_get_weight(NULL, &value), NULL, "s is");
    FAILS(oddcut_new_max_weight(graph, 2, &s), ARGUMENT, "cardinality is 2");
    FAILS(oddcut_new_max_weight(graph, 0, NULL), NULL, "out is");
    FAILS(oddcut_max_weight_matching(5, 3, u, v, cost, -1, mate, 5, &value), ARGUMENT, "is -1");
    FAILS(oddcut_max_weight_matching(3, 3, u, v, cost, 0, mate, 5, &value), ARGUMENT, "v[2] is 3");
    FAILS(oddcut_max_weight_matching(5, 3, u, v, cost, 0, mate, 4, &value), ARGUMENT, "len is 4");
    FAILS(oddcut_max_weight_matching(5, 3, u, v, cost, 0, mate, 5, NULL), NULL, "weight is");
    CHECK(s == NULL && mate[0] == 99 && value == 99);
    OK(oddcut_max_weight_matching(0, 0, NULL, NULL, NULL, 1, NULL, 0, &value));
    CHECK(value == 0);
    oddcut_free(graph);
}

int main(void) {
    answers(ODDCUT_CARDINALITY_ANY, 5, (int32_t[]){-1, 2, 1, -1, -1}, (int32_t[]){-1, 1, 1, -1, -1});
    answers(ODDCUT_CARDINALITY_LARGEST, 4, (int32_t[]){1, 0, 3, 2, -1}, (int32_t[]){0, 0, 2, 2, -1});
    refusals();
    return 0;
}
