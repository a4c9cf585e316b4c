/* Callbacks that write their answer, and what comes of one that does not. */

#include <math.h>

#include "check.h"

/* `data` counts down to the one request that gets no answer. */
static int is_cut_short(const oddcut_request *request) { return (*(int *)request->data)-- == 0; }

/* Nodes on a line, at the squares. */
static void give_distance(oddcut_request *request) {
    CHECK(0 <= request->u && request->u < request->v && !request->lp && isnan(request->distance));
    if (is_cut_short(request)) return;
    request->distance = request->v * request->v - request->u * request->u;
}

static void go_on(oddcut_request *request) {
    CHECK(request->u == -1 && !request->lp && request->lower_bound <= 12);
    CHECK(request->remaining <= 6 && request->seconds >= 0);
    if (!is_cut_short(request)) request->stop = 0;
}

static void give_nonsense(oddcut_request *request) {
    CHECK(request->u == -1 && request->lp);
    for (int32_t j = 0; j < request->lp->columns; j++) request->x[j] = -99;
    if (!is_cut_short(request)) request->status = ODDCUT_STATUS_OPTIMAL;
}

static void distances(void) {
    for (int skipped = 0, done = 0; !done; skipped++) {
        int left = skipped;
        oddcut_solver *s;
        oddcut_status status;
        OK(oddcut_new_distance_requests(6, give_distance, &left, &s));
        oddcut_result result = oddcut_solve(s, &status);
        if (result == ODDCUT_OK) result = oddcut_verify(s);
        done = left >= 0;
        CHECK(done ? result == ODDCUT_OK && skipped >= 15 : result == ODDCUT_ERR_ARGUMENT);
        left = -1;
        CHECK(optimum_of(s) == 1 + 5 + 9);
        oddcut_free(s);
    }
}

static void progress(void) {
    int left = 0;
    oddcut_solver *s = two_triangles();
    oddcut_status status;
    OK(oddcut_set_progress_requests(s, go_on, &left));
    OK(oddcut_solve(s, &status));
    CHECK(status == ODDCUT_STATUS_INTERRUPTED && optimum_of(s) == 12 && left < -1);
    left = 0;
    OK(oddcut_set_progress_requests(s, NULL, NULL));
    OK(oddcut_set_cost(s, 6, 11));
    CHECK(optimum_of(s) == 13 && left == 0);
    oddcut_free(s);
}

static void lps(void) {
    int left = 0;
    oddcut_solver *s;
    oddcut_status status;
    FAILS(oddcut_new_distance_requests(2, NULL, NULL, &s), NULL, "callback");
    OK(oddcut_new(2, &s));
    OK(oddcut_add_edge(s, 0, 1, 7, NULL));
    FAILS(oddcut_set_lp_requests(s, NULL, NULL), NULL, "callback");
    OK(oddcut_set_lp_requests(s, give_nonsense, &left));
    FAILS(oddcut_solve(s, &status), BACKEND, "returned 0");
    /* This answer is heard, and then checked. */
    FAILS(oddcut_solve(s, &status), BACKEND, "calls a wrong answer optimal");
    oddcut_free(s);
}

int main(void) {
    distances();
    progress();
    lps();
    return 0;
}
