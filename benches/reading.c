/* Usage: reading GRAPH
 * Prints the edges, the seconds to read the file with the library, and the seconds to solve it. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <time.h>

#include "oddcut.h"

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    return 1;
}

int main(int argc, char **argv) {
    if (argc != 2) return fail("usage: reading GRAPH");
    oddcut_solver *s;
    oddcut_status status;
    int32_t edges;
    const double start = now();
    if (oddcut_read_file(argv[1], NULL, &s)) return fail(oddcut_last_error());
    const double read = now();
    if (oddcut_solve(s, &status)) return fail(oddcut_last_error());
    const double solved = now();
    if (oddcut_get_edge_count(s, &edges)) return fail(oddcut_last_error());
    if (status != ODDCUT_STATUS_OPTIMAL) return fail("the graph has no perfect matching");
    printf("%d %.9f %.9f\n", (int)edges, read - start, solved - read);
    oddcut_free(s);
    return 0;
}
