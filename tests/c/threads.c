/* Threads keep their own messages, and a solver can pass from one to another. */

#define _POSIX_C_SOURCE 200809L

#include <pthread.h>

#include "check.h"

enum { THREADS = 4 };

static pthread_barrier_t all_have_failed;

static struct job {
    pthread_t thread;
    oddcut_solver *s;
    int32_t bad_edge;
} jobs[THREADS];

static void *work(void *argument) {
    const struct job *job = argument;
    char words[32];
    snprintf(words, sizeof words, "edge is %d,", (int)job->bad_edge);
    CHECK(strcmp(oddcut_last_error(), "") == 0);
    FAILS(oddcut_set_cost(job->s, job->bad_edge, 0), ARGUMENT, words);
    pthread_barrier_wait(&all_have_failed);
    for (int cost = 10; cost <= 50; cost++) {
        OK(oddcut_set_cost(job->s, 6, cost));
        CHECK(optimum_of(job->s) == cost + 2);
    }
    CHECK(strstr(oddcut_last_error(), words));
    return NULL;
}

int main(void) {
    FAILS(oddcut_verify(NULL), NULL, "s is NULL");
    const char *message = oddcut_last_error();
    CHECK(pthread_barrier_init(&all_have_failed, NULL, THREADS) == 0);
    for (int i = 0; i < THREADS; i++) {
        jobs[i].s = two_triangles();
        jobs[i].bad_edge = 100 + i;
        CHECK(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(jobs[i].thread, NULL) == 0);
        CHECK(objective_of(jobs[i].s) == 52);
        oddcut_free(jobs[i].s);
    }
    CHECK(strstr(message, "s is NULL"));
    return 0;
}
