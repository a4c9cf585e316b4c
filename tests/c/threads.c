/* Threads, as a C host meets them: none unless asked for, none needed, and none left over. */

#define _GNU_SOURCE

#include "check.h"

enum { SIDE = 130, NODES = SIDE * SIDE };

static int starts;

/* Only Linux lets a program stand in for the function by which a library starts a thread. */
#ifdef __linux__
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

static int refuses;

/* It stands before the C library's. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *data) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    starts++;
    return refuses ? EAGAIN : real(thread, attributes, run, data);
}
#endif

/* A triangular lattice. A count of 1 is left to the default. */
static void solve_on(int32_t count, int32_t *mate) {
    oddcut_solver *s;
    oddcut_status status;
    uint64_t seed = 1;
    OK(oddcut_new(NODES, &s));
    for (int32_t u = 0; u < NODES; u++)
        for (int32_t way = 1; way < 4; way++) {
            int32_t x = u % SIDE + way % 2, y = u / SIDE + way / 2, v = y * SIDE + x;
            double cost = draw(&seed, 1000);
            if (x < SIDE && y < SIDE) OK(oddcut_add_edges(s, 1, &u, &v, &cost));
        }
    CHECK(oddcut_set_threads(s, -1) == ODDCUT_ERR_ARGUMENT);
    if (count != 1) OK(oddcut_set_threads(s, count));
    starts = 0;
    OK(oddcut_solve(s, &status));
    OK(oddcut_verify(s));
    OK(oddcut_get_mates(s, mate, NODES));
    oddcut_free(s);
}

static int32_t expected[NODES], found[NODES];

static int is_the_same_on(int32_t count) {
    solve_on(count, found);
    return memcmp(found, expected, sizeof found) == 0;
}

int main(void) {
    solve_on(1, expected);
    CHECK(starts == 0);
    CHECK(is_the_same_on(0));
    CHECK(is_the_same_on(3));
    CHECK(oddcut_set_threads(NULL, 2) == ODDCUT_ERR_NULL);

#ifdef __linux__
    CHECK(starts > 0);
    int status;
    pid_t child = fork();
    if (child == 0) _exit(!(is_the_same_on(2) && starts > 0));
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0);

    refuses = 1;
    CHECK(is_the_same_on(INT32_MAX) && starts > 0);
#endif
    return 0;
}
