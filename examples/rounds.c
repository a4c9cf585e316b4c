/* Usage: rounds FILE
 * Solves a DIMACS edge file one round at a time, and prints each round and the matching. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <oddcut.h>

static void fail(const char *message) {
    fprintf(stderr, "rounds: %s\n", message);
    exit(EXIT_FAILURE);
}

static void check(oddcut_result result) {
    if (result != ODDCUT_OK) fail(oddcut_last_error());
}

static void *array(int32_t count, size_t size) {
    void *items = calloc((size_t)count + 1, size);
    if (!items) fail("out of memory");
    return items;
}

/* The file numbers its nodes from 1, and so does the output; the library numbers them from 0. */
static oddcut_solver *read_graph(FILE *file, int32_t *nodes) {
    oddcut_solver *s = NULL;
    int32_t edges = 0, u, v;
    double cost;
    char kind;
    while (fscanf(file, " %c", &kind) == 1) {
        if (kind == 'c') {
            if (fscanf(file, "%*[^\n]") == EOF) break;
        } else if (kind == 'p' && !s &&
                   fscanf(file, " edge %9" SCNd32 " %9" SCNd32, nodes, &edges) == 2) {
            check(oddcut_new(*nodes, &s));
        } else if (kind == 'e' && s &&
                   fscanf(file, "%9" SCNd32 " %9" SCNd32 " %lf", &u, &v, &cost) == 3) {
            check(oddcut_add_edge(s, u - 1, v - 1, cost, NULL));
            edges--;
        } else {
            fail("expected `p edge NODES EDGES`, and then lines `e U V COST`");
        }
    }
    if (!s || edges != 0) fail("the line `p edge NODES EDGES` is missing or miscounts the edges");
    return s;
}

static void print_cuts(const oddcut_solver *s, int32_t nodes) {
    int32_t count;
    check(oddcut_get_cut_count(s, &count));
    int32_t *parent = array(count, sizeof *parent), *smallest = array(nodes, sizeof *smallest);
    double *dual = array(count, sizeof *dual);
    check(oddcut_get_cuts(s, parent, dual, count));
    check(oddcut_get_node_cuts(s, smallest, nodes));
    for (int32_t cut = 0; cut < count; cut++) {
        printf("  cut {");
        for (int32_t v = 0; v < nodes; v++) {
            int32_t around = smallest[v];
            while (around != -1 && around < cut) around = parent[around];
            if (around == cut) printf(" %" PRId32, v + 1);
        }
        printf(" } has dual %.15g\n", dual[cut]);
    }
    free(dual);
    free(smallest);
    free(parent);
}

static void print_edges(const oddcut_solver *s, const char *title, double value) {
    int32_t count, u, v;
    check(oddcut_get_edge_count(s, &count));
    double cost, *x = array(count, sizeof *x);
    check(oddcut_get_edge_values(s, x, count));
    printf("%s", title);
    for (int32_t edge = 0; edge < count; edge++) {
        if (x[edge] != value) continue;
        check(oddcut_get_edge(s, edge, &u, &v, &cost));
        printf(" %" PRId32 "-%" PRId32, u + 1, v + 1);
    }
    printf("\n");
    free(x);
}

static void print_barrier(const oddcut_solver *s, int32_t nodes) {
    uint8_t *member = array(nodes, sizeof *member);
    check(oddcut_get_barrier(s, member, nodes));
    printf("no perfect matching: the barrier is {");
    for (int32_t v = 0; v < nodes; v++) {
        if (member[v]) printf(" %" PRId32, v + 1);
    }
    printf(" }\n");
    free(member);
}

int main(int argc, char **argv) {
    if (argc != 2) fail("give the name of one DIMACS edge file");
    FILE *file = fopen(argv[1], "r");
    if (!file) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    int32_t nodes = 0;
    oddcut_solver *s = read_graph(file, &nodes);
    fclose(file);

    oddcut_status status = ODDCUT_STATUS_FRACTIONAL;
    for (int round = 1; status == ODDCUT_STATUS_FRACTIONAL; round++) {
        check(oddcut_run_round(s, &status));
        check(oddcut_verify(s));
        if (status == ODDCUT_STATUS_INFEASIBLE) {
            print_barrier(s, nodes);
            break;
        }
        double objective;
        check(oddcut_get_objective(s, &objective));
        printf("round %d: objective %.15g\n", round, objective);
        print_cuts(s, nodes);
        if (status == ODDCUT_STATUS_FRACTIONAL) {
            print_edges(s, "  x is 1/2 on", 0.5);
        } else {
            print_edges(s, "optimal matching:", 1);
        }
    }
    oddcut_free(s);
    return EXIT_SUCCESS;
}
