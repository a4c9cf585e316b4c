/* Usage: stops GRAPH.dimacs
 * Stops one solve again and again, about a hundredth of its time apart, and lets it go on to the
 * optimum. A delay runs from the moment at which the host wants the stop to the return of
 * oddcut_solve(). Prints "STOPS MEDIAN WORST" for a time limit, for an interrupt from another
 * thread, and for the progress callback. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "program.h"

enum { MOST_STOPS = 100000 };

typedef struct {
  oddcut_solver *solver;
  /* When the stop is wanted, on the clock of now(). */
  double moment;
} Stop;

static oddcut_status solve(oddcut_solver *solver) {
  oddcut_status status;
  check(oddcut_solve(solver, &status));
  return status;
}

static oddcut_status by_time_limit(Stop *stop, double wait, double *returned) {
  check(oddcut_set_time_limit(stop->solver, wait));
  stop->moment = now() + wait;
  oddcut_status status = solve(stop->solver);
  *returned = now();
  return status;
}

static void *interrupt_later(void *data) {
  Stop *stop = data;
  time_t whole = (time_t)stop->moment;
  struct timespec until = {whole, (long)((stop->moment - (double)whole) * 1e9)};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
  stop->moment = now();
  check(oddcut_interrupt(stop->solver));
  return NULL;
}

static oddcut_status by_interrupt(Stop *stop, double wait, double *returned) {
  pthread_t thread;
  stop->moment = now() + wait;
  require(pthread_create(&thread, NULL, interrupt_later, stop) == 0, "cannot start a thread");
  oddcut_status status = solve(stop->solver);
  *returned = now();
  pthread_join(thread, NULL);
  return status;
}

static int32_t is_due(void *data, double lower_bound, int32_t remaining, double seconds) {
  (void)lower_bound, (void)remaining, (void)seconds;
  return now() >= ((const Stop *)data)->moment;
}

static oddcut_status by_callback(Stop *stop, double wait, double *returned) {
  check(oddcut_set_progress_callback(stop->solver, is_due, stop));
  stop->moment = now() + wait;
  oddcut_status status = solve(stop->solver);
  *returned = now();
  return status;
}

static void time_stops(const Graph *g, double cold, double cost,
                       oddcut_status run(Stop *, double wait, double *returned)) {
  static double delays[MOST_STOPS];
  Stop stop = {load(g), 0};
  oddcut_status status;
  int count = 0;
  do {
    double returned, bound;
    require(count < MOST_STOPS, "the solve makes no headway");
    status = run(&stop, cold / 50 * (1 + draw(1000)) / 1000, &returned);
    /* The last call counts too, if it ran past its moment. */
    delays[count++] = returned > stop.moment ? returned - stop.moment : 0;
    check(oddcut_get_lower_bound(stop.solver, &bound));
    require(bound <= cost, "a lower bound lies above the optimum");
  } while (status == ODDCUT_STATUS_TIME_LIMIT || status == ODDCUT_STATUS_INTERRUPTED);
  require(optimum(stop.solver) == cost, "the stops changed the optimum");
  oddcut_free(stop.solver);
  double typical = median(delays, count);
  printf("%d %.6f %.6f\n", count - 1, typical, delays[count - 1]);
}

int main(int argc, char **argv) {
  require(argc == 2, "usage: stops GRAPH.dimacs");
  Graph g = read_graph(argv[1]);
  oddcut_solver *solver = load(&g);
  double start = now(), cost = optimum(solver), cold = now() - start;
  oddcut_free(solver);
  time_stops(&g, cold, cost, by_time_limit);
  time_stops(&g, cold, cost, by_interrupt);
  time_stops(&g, cold, cost, by_callback);
  free_graph(&g);
  return 0;
}
