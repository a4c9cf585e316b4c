/* Branching, bounding and stopping, as a C host meets them. */

#define _POSIX_C_SOURCE 200809L

#include <math.h>
#include <pthread.h>
#include <signal.h>

#include "check.h"

static oddcut_status solve(oddcut_solver *s) {
    oddcut_status status;
    OK(oddcut_solve(s, &status));
    return status;
}

static double bound_of(const oddcut_solver *s) {
    double bound;
    OK(oddcut_get_lower_bound(s, &bound));
    return bound;
}

static oddcut_solver *triangles_on(int32_t backend) {
    oddcut_solver *s = two_triangles();
    OK(oddcut_set_backend(s, backend));
    return s;
}

static void states_and_cutoffs(int32_t backend) {
    oddcut_solver *s = triangles_on(backend);
    int32_t state;
    int64_t rounds, lps;
    double seconds;
    OK(oddcut_set_edge_state(s, 0, ODDCUT_EDGE_FORCED));
    OK(oddcut_set_edge_state(s, 1, ODDCUT_EDGE_FORCED));
    CHECK(solve(s) == ODDCUT_STATUS_INFEASIBLE && bound_of(s) == INFINITY);
    OK(oddcut_verify(s));
    OK(oddcut_set_edge_state(s, 1, ODDCUT_EDGE_FORBIDDEN));
    OK(oddcut_get_edge_state(s, 1, &state));
    CHECK(state == ODDCUT_EDGE_FORBIDDEN);

    OK(oddcut_set_time_limit(s, 0));
    CHECK(solve(s) == ODDCUT_STATUS_TIME_LIMIT && bound_of(s) <= 12);
    OK(oddcut_set_time_limit(s, INFINITY));
    OK(oddcut_set_cutoff(s, 12 - 0x1p-49)); /* One ulp. */
    CHECK(solve(s) == ODDCUT_STATUS_CUTOFF && bound_of(s) == 12);
    FAILS(oddcut_verify(s), STATE, "CUTOFF");
    OK(oddcut_set_cutoff(s, 12));
    CHECK(optimum_of(s) == 12);

    OK(oddcut_get_counter(s, ODDCUT_COUNTER_ROUNDS, &rounds));
    OK(oddcut_get_counter(s, ODDCUT_COUNTER_LPS, &lps));
    OK(oddcut_get_solve_time(s, &seconds));
    CHECK(rounds > 0 && seconds > 0 && (lps > 0) == (backend != ODDCUT_BACKEND_NATIVE));
    oddcut_free(s);
}

static void rows_and_bad_arguments(void) {
    oddcut_solver *s = two_triangles();
    int32_t items[3] = {-7, -7, -7}, count = -7;
    int64_t total;
    double bound;
    FAILS(oddcut_get_lower_bound(s, &bound), STATE, "UNSOLVED");
    FAILS(oddcut_get_cut_nodes(s, 0, items, 3, &count), STATE, "UNSOLVED");
    CHECK(optimum_of(s) == 12);
    FAILS(oddcut_get_cut_nodes(s, 0, items, 2, &count), ARGUMENT, "at least 3");
    FAILS(oddcut_get_cut_edges(s, -1, items, 3, &count), ARGUMENT, "cut is -1");
    FAILS(oddcut_get_cut_edges(s, 0, items, 3, NULL), NULL, "count");
    FAILS(oddcut_set_edge_state(s, 7, ODDCUT_EDGE_FREE), ARGUMENT, "edge is 7");
    FAILS(oddcut_set_edge_state(s, 0, 3), ARGUMENT, "state is 3");
    FAILS(oddcut_set_time_limit(s, -1), ARGUMENT, "seconds is -1");
    FAILS(oddcut_set_cutoff(s, NAN), ARGUMENT, "NaN");
    FAILS(oddcut_get_counter(s, 5, &total), ARGUMENT, "which is 5");
    FAILS(oddcut_clone(s, NULL), NULL, "out");
    CHECK(oddcut_interrupt(NULL) == ODDCUT_ERR_NULL);
    CHECK(items[0] == -7 && count == -7 && status_of(s) == ODDCUT_STATUS_OPTIMAL);

    OK(oddcut_get_cut_nodes(s, 0, NULL, 0, &count));
    CHECK(count == 3);
    OK(oddcut_get_cut_nodes(s, 0, items, 3, &count));
    CHECK(items[0] % 3 == 0 && items[1] == items[0] + 1 && items[2] == items[0] + 2);
    OK(oddcut_get_cut_edges(s, 0, items, 3, &count));
    CHECK(count == 1 && items[0] == 6);
    oddcut_free(s);
}

static int32_t meddle(void *s, double lower_bound, int32_t remaining, double seconds) {
    oddcut_status status;
    oddcut_solver *copy;
    CHECK(lower_bound == -INFINITY && remaining == 6 && seconds >= 0);
    FAILS(oddcut_solve(s, &status), STATE, "callback");
    FAILS(oddcut_get_status(s, &status), STATE, "callback");
    FAILS(oddcut_clone(s, &copy), STATE, "callback");
    oddcut_free(s);
    return -1;
}

static void a_callback_cannot_use_its_own_solver(void) {
    oddcut_solver *s = two_triangles();
    OK(oddcut_set_progress_callback(s, meddle, s));
    CHECK(solve(s) == ODDCUT_STATUS_INTERRUPTED);
    OK(oddcut_set_progress_callback(s, NULL, NULL));
    CHECK(optimum_of(s) == 12);
    oddcut_free(s);
}

static oddcut_solver *volatile running;

static void on_signal(int number) {
    (void)number;
    oddcut_interrupt(running);
}

static void *interrupt(void *s) {
    OK(oddcut_interrupt(s));
    return NULL;
}

/* Has the solve that calls it interrupted: by a signal, or by another thread. */
static int32_t disturb(void *by_signal, double lower_bound, int32_t remaining, double seconds) {
    pthread_t thread;
    (void)lower_bound, (void)remaining, (void)seconds;
    if (*(int *)by_signal) return raise(SIGTERM);
    CHECK(pthread_create(&thread, NULL, interrupt, running) == 0);
    return pthread_join(thread, NULL);
}

static void interrupts_reach_a_running_solve(void) {
    CHECK(signal(SIGTERM, on_signal) != SIG_ERR);
    for (int by_signal = 0; by_signal < 2; by_signal++) {
        running = triangles_on(ODDCUT_BACKEND_MICROLP);
        OK(oddcut_set_progress_callback(running, disturb, &by_signal));
        CHECK(solve(running) == ODDCUT_STATUS_INTERRUPTED);
        OK(oddcut_set_progress_callback(running, NULL, NULL));
        CHECK(optimum_of(running) == 12);
        oddcut_free(running);
    }
}

static void *finish(void *s) {
    optimum_of(s);
    return NULL;
}

static void clones_run_in_threads(int32_t backend) {
    enum { THREADS = 4 };
    oddcut_solver *s = triangles_on(backend), *clones[THREADS];
    pthread_t threads[THREADS];
    oddcut_status status;
    OK(oddcut_run_round(s, &status));
    OK(oddcut_interrupt(s));
    for (int i = 0; i < THREADS; i++) {
        OK(oddcut_clone(s, &clones[i]));
        CHECK(objective_of(clones[i]) == 3);
        if (i > 0) OK(oddcut_set_cost(clones[i], 6, 10 + i));
        CHECK(pthread_create(&threads[i], NULL, finish, clones[i]) == 0);
    }
    CHECK(solve(s) == ODDCUT_STATUS_INTERRUPTED && bound_of(s) == 3);
    oddcut_free(s);
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
        CHECK(objective_of(clones[i]) == 12 + i);
        oddcut_free(clones[i]);
    }
}

int main(void) {
    for (int32_t backend = ODDCUT_BACKEND_NATIVE; backend <= ODDCUT_BACKEND_MICROLP; backend++) {
        states_and_cutoffs(backend);
        clones_run_in_threads(backend);
    }
    rows_and_bad_arguments();
    a_callback_cannot_use_its_own_solver();
    interrupts_reach_a_running_solve();
    return 0;
}
