/* Usage: host FOLDER
 * Runs the LP backends in threads of an awkward host: a decimal comma, a space in TMPDIR, and
 * SIGCHLD ignored or reaped by a handler. LOCPATH must hold the locale de_DE. */

#define _XOPEN_SOURCE 700

#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../c/check.h"

enum { THREADS = 6, NODES = 24 };

static void *solve_and_fail(void *argument) {
    uint64_t seed = (uint64_t)(uintptr_t)argument;
    int32_t backend = ODDCUT_BACKEND_MICROLP + (int32_t)(seed % 3);
    oddcut_solver *s;
    OK(oddcut_new(NODES, &s));
    for (int32_t v = 0; v < NODES; v++) {
        OK(oddcut_add_edge(s, v, v - v % 3 + (v + 1) % 3, 0.25 * draw(&seed, 5), NULL));
        OK(oddcut_add_edge(s, v, (v + 3) % NODES, 1000.5 + draw(&seed, 50), NULL));
    }
    double optimum = optimum_of(s);
    OK(oddcut_set_backend(s, backend));
    if (backend != ODDCUT_BACKEND_MICROLP) {
        oddcut_status status;
        OK(oddcut_set_lp_program(s, backend, "/no/such/solver"));
        FAILS(oddcut_solve(s, &status), BACKEND, "apt-get install");
        OK(oddcut_set_lp_program(s, backend, "false"));
        FAILS(oddcut_solve(s, &status), BACKEND, "(false) failed: it ended");
        OK(oddcut_set_lp_program(s, backend, NULL));
    }
    CHECK(optimum_of(s) == optimum);
    oddcut_free(s);
    return NULL;
}

static void reap(int signal_number) {
    int saved = errno;
    (void)signal_number;
    while (waitpid(-1, NULL, WNOHANG) > 0) continue;
    errno = saved;
}

static void solve_in_threads(void (*on_sigchld)(int)) {
    struct sigaction action = {.sa_handler = on_sigchld};
    CHECK(sigaction(SIGCHLD, &action, NULL) == 0);
    pthread_t threads[THREADS];
    for (uintptr_t i = 0; i < THREADS; i++) {
        CHECK(pthread_create(&threads[i], NULL, solve_and_fail, (void *)i) == 0);
    }
    for (int i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
    CHECK(waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD);
    CHECK(sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == on_sigchld);
}

int main(int argc, char **argv) {
    char folder[] = "-a b='c' XXXXXX";
    CHECK(argc == 2 && chdir(argv[1]) == 0 && mkdtemp(folder));
    CHECK(setenv("TMPDIR", folder, 1) == 0 && setenv("LC_ALL", "de_DE", 1) == 0);
    CHECK(setlocale(LC_ALL, "") && strcmp(localeconv()->decimal_point, ",") == 0);

    solve_in_threads(SIG_DFL);
    solve_in_threads(SIG_IGN);
    solve_in_threads(reap);
    /* Only an empty folder can be removed. */
    CHECK(rmdir(folder) == 0);

    oddcut_solver *s = two_triangles();
    oddcut_status status;
    OK(oddcut_set_backend(s, ODDCUT_BACKEND_CBC));
    FAILS(oddcut_solve(s, &status), BACKEND, "TMPDIR");
    OK(oddcut_set_backend(s, ODDCUT_BACKEND_MICROLP));
    CHECK(optimum_of(s) == 12);
    oddcut_free(s);
    return 0;
}
