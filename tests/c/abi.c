/* The values and signatures that compiled programs rely on. Lines are only ever added here. */

#include "check.h"

/* Under -Werror, a pointer of another type does not compile. */
#define SIGNATURE(result, name, ...)                    \
    do {                                                \
        result (*pointer)(__VA_ARGS__) = oddcut_##name; \
        (void)pointer;                                  \
    } while (0)
#define CHANGES(name, ...) SIGNATURE(int32_t, name, oddcut_solver *, __VA_ARGS__)
#define READS(name, ...) SIGNATURE(int32_t, name, const oddcut_solver *, __VA_ARGS__)

static void signatures(void) {
    SIGNATURE(const char *, version, void);
    SIGNATURE(const char *, last_error, void);
    SIGNATURE(int32_t, new, int32_t, oddcut_solver **);
    SIGNATURE(void, free, oddcut_solver *);
    SIGNATURE(int32_t, verify, const oddcut_solver *);
    CHANGES(add_nodes, int32_t);
    CHANGES(add_edge, int32_t, int32_t, double, int32_t *);
    CHANGES(add_edges, int32_t, const int32_t *, const int32_t *, const double *);
    CHANGES(set_cost, int32_t, double);
    CHANGES(set_costs, int32_t, const int32_t *, const double *);
    CHANGES(set_method, int32_t);
    CHANGES(set_backend, int32_t);
    CHANGES(set_lp_program, int32_t, const char *);
    CHANGES(set_lp_callback, int32_t (*)(void *, const oddcut_lp *, double *), void *);
    CHANGES(keep_lp_files, const char *);
    READS(get_backend, int32_t *);
    READS(get_lp_count, int64_t *);
    CHANGES(run_round, int32_t *);
    CHANGES(solve, int32_t *);
    READS(get_node_count, int32_t *);
    READS(get_edge_count, int32_t *);
    READS(get_edge, int32_t, int32_t *, int32_t *, double *);
    READS(get_status, int32_t *);
    READS(get_objective, double *);
    READS(get_error_bound, double *);
    READS(get_mates, int32_t *, int32_t);
    READS(get_edge_values, double *, int32_t);
    READS(get_node_duals, double *, int32_t);
    READS(get_cut_count, int32_t *);
    READS(get_cuts, int32_t *, double *, int32_t);
    READS(get_node_cuts, int32_t *, int32_t);
    READS(get_reduced_costs, double *, int32_t);
    READS(get_barrier, uint8_t *, int32_t);
    CHANGES(set_penalties, int32_t, const int32_t *, const double *);
    CHANGES(set_pair_count, int32_t);
    READS(get_penalties, double *, int32_t);
    READS(get_pair_count, int32_t *);
    READS(get_count_dual, double *);
    READS(new_max_weight_single, int32_t, oddcut_solver **);
    CHANGES(set_degrees, int32_t, const int32_t *, const int32_t *, const int32_t *,
            const int32_t *);
    CHANGES(set_postman_degrees, const char *const *);
    READS(get_degrees, int32_t *, int32_t *, int32_t *, int32_t);
    READS(has_degrees, int32_t *);
    READS(get_tour, int32_t, int32_t *, int32_t *, int32_t, int32_t *, double *);
}

#define COUNT_FROM_0(...)                                                   \
    do {                                                                    \
        const int32_t values[] = {__VA_ARGS__};                             \
        for (size_t i = 0; i < sizeof values / sizeof *values; i++) {       \
            CHECK(values[i] == (int32_t)i);                                 \
        }                                                                   \
    } while (0)

static void constants(void) {
    COUNT_FROM_0(ODDCUT_OK, ODDCUT_ERR_NULL, ODDCUT_ERR_ARGUMENT, ODDCUT_ERR_STATE,
                 ODDCUT_ERR_LIMIT, ODDCUT_ERR_MEMORY, ODDCUT_ERR_BACKEND, ODDCUT_ERR_CERTIFICATE,
                 ODDCUT_ERR_INTERNAL);
    COUNT_FROM_0(ODDCUT_STATUS_UNSOLVED, ODDCUT_STATUS_FRACTIONAL, ODDCUT_STATUS_OPTIMAL,
                 ODDCUT_STATUS_INFEASIBLE, ODDCUT_STATUS_CUTOFF, ODDCUT_STATUS_TIME_LIMIT,
                 ODDCUT_STATUS_INTERRUPTED);
    COUNT_FROM_0(ODDCUT_BACKEND_NATIVE, ODDCUT_BACKEND_MICROLP, ODDCUT_BACKEND_GLPK,
                 ODDCUT_BACKEND_CBC, ODDCUT_BACKEND_CALLBACK);
    COUNT_FROM_0(ODDCUT_EDGE_FREE, ODDCUT_EDGE_FORCED, ODDCUT_EDGE_FORBIDDEN);
    COUNT_FROM_0(ODDCUT_METHOD_EXTREMAL, ODDCUT_METHOD_REPAIR, ODDCUT_METHOD_CLASSIC);
    CHECK(ODDCUT_PAIRS_ANY == -1 && ODDCUT_PAIRS_MOST == -2);
}

int main(void) {
    signatures();
    constants();
    unsigned major, minor, patch;
    CHECK(sscanf(oddcut_version(), "%u.%u.%u", &major, &minor, &patch) == 3);
    return 0;
}
