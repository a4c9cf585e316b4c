/* Assignments, as a matrix, as entries and in one call, against a search of all of them. */

#include <math.h>

#include "check.h"

enum { SIDE = 6, CASES = 250 };

typedef struct {
    int32_t rows, columns;
    double cost[SIDE * SIDE];
} Table;

static uint64_t seed = 1;

static int32_t pairs_of(const Table *t) { return t->rows < t->columns ? t->rows : t->columns; }

/* The least cost of so many more pairs, from this row on and outside the taken columns. */
static double search(const Table *t, int32_t row, int32_t pairs, unsigned taken) {
    if (pairs == 0) return 0;
    if (t->rows - row < pairs) return INFINITY;
    double best = search(t, row + 1, pairs, taken);
    for (int32_t j = 0; j < t->columns; j++) {
        if (taken >> j & 1) continue;
        double cost = t->cost[row * t->columns + j] + search(t, row + 1, pairs - 1, taken | 1u << j);
        if (cost < best) best = cost;
    }
    return best;
}

static double least(const Table *t) { return search(t, 0, pairs_of(t), 0); }

/* All sums of these costs are exact. */
static Table any_table(void) {
    static const int32_t ranges[] = {1, 2, 7, 4000};
    Table t = {0, 0, {0}};
    t.rows = draw(&seed, SIDE + 1);
    t.columns = draw(&seed, 3) ? draw(&seed, SIDE + 1) : t.rows;
    const int32_t range = ranges[draw(&seed, 4)], gaps = 3 * draw(&seed, 3);
    for (int32_t i = 0; i < t.rows * t.columns; i++) {
        t.cost[i] = (draw(&seed, range) - range / 2) / 4.0;
        if (draw(&seed, 10) < gaps) t.cost[i] = INFINITY;
    }
    return t;
}

static oddcut_solver *as_matrix(const Table *t) {
    oddcut_solver *s;
    OK(oddcut_new_assignment(t->rows, t->columns, t->cost, &s));
    return s;
}

static oddcut_solver *as_entries(const Table *t) {
    int32_t row[SIDE * SIDE] = {0}, column[SIDE * SIDE] = {0}, count = 0, u, v;
    double cost[SIDE * SIDE] = {0}, found;
    oddcut_solver *s;
    for (int32_t i = t->rows * t->columns - 1; i >= 0; i--) {
        if (t->cost[i] == INFINITY) continue;
        row[count] = i / t->columns, column[count] = i % t->columns, cost[count++] = t->cost[i];
    }
    OK(oddcut_new_sparse_assignment(t->rows, t->columns, count, row, column, cost, &s));
    for (int32_t e = 0; e < count; e++) {
        OK(oddcut_get_edge(s, e, &u, &v, &found));
        CHECK(u == row[e] && v == t->rows + column[e] && found == cost[e]);
    }
    return s;
}

static void check_columns(const Table *t, const int32_t *column, double wanted) {
    unsigned taken = 0;
    int32_t pairs = 0;
    double total = 0;
    for (int32_t i = 0; i < t->rows; i++) {
        if (column[i] == -1) continue;
        CHECK(column[i] >= 0 && column[i] < t->columns && !(taken >> column[i] & 1));
        taken |= 1u << column[i], pairs++, total += t->cost[i * t->columns + column[i]];
    }
    CHECK(wanted == INFINITY ? pairs == 0 : pairs == pairs_of(t) && total == wanted);
}

static void check_solver(oddcut_solver *s, const Table *t, double wanted) {
    int32_t mate[2 * SIDE], rows, size;
    char text[200];
    oddcut_status status;
    OK(oddcut_get_row_count(s, &rows));
    CHECK(rows == t->rows);
    if (wanted == INFINITY) {
        OK(oddcut_solve(s, &status));
        CHECK(status == ODDCUT_STATUS_INFEASIBLE);
        OK(oddcut_verify(s));
        OK(oddcut_get_explanation(s, NULL, text, sizeof text, &size));
        CHECK(strstr(text, "no assignment: ") == text && strstr(text, "row"));
        return;
    }
    CHECK(optimum_of(s) == wanted);
    OK(oddcut_get_mates(s, mate, rows + t->columns));
    for (int32_t i = 0; i < rows; i++) {
        if (mate[i] == -1) continue;
        CHECK(mate[i] >= rows && mate[mate[i]] == i);
        mate[i] -= rows;
    }
    check_columns(t, mate, wanted);
}

static int32_t edge_of(oddcut_solver *s, int32_t a, int32_t b) {
    int32_t has_all_pairs, edge, u, v;
    double cost;
    OK(oddcut_has_all_pairs(s, &has_all_pairs));
    if (has_all_pairs) {
        OK(oddcut_get_pair_edge(s, a, b, &edge));
        return edge;
    }
    for (edge = 0;; edge++) {
        OK(oddcut_get_edge(s, edge, &u, &v, &cost));
        if (u == a && v == b) return edge;
    }
}

/* A clone forces one entry and then forbids it. The solver itself must not notice. */
static void branch(oddcut_solver *s, const Table *t) {
    if (pairs_of(t) == 0) return;
    const int32_t i = draw(&seed, t->rows), j = draw(&seed, t->columns), place = i * t->columns + j;
    if (t->cost[place] == INFINITY) return;
    Table rest = *t, without = *t;
    without.cost[place] = INFINITY;
    for (int32_t k = 0; k < t->rows * t->columns; k++)
        if ((k / t->columns == i) != (k % t->columns == j)) rest.cost[k] = INFINITY;

    oddcut_solver *clone;
    OK(oddcut_clone(s, &clone));
    const int32_t edge = edge_of(clone, i, t->rows + j);
    OK(oddcut_set_edge_state(clone, edge, ODDCUT_EDGE_FORCED));
    check_solver(clone, &rest, least(&rest));
    OK(oddcut_set_edge_state(clone, edge, ODDCUT_EDGE_FORBIDDEN));
    check_solver(clone, &without, least(&without));
    oddcut_free(clone);
    check_solver(s, t, least(t));
}

static void agrees_with_a_search(void) {
    int infeasible = 0;
    for (int round = 0; round < CASES; round++) {
        const Table t = any_table();
        const double wanted = least(&t);
        int32_t column[SIDE];
        double objective;
        oddcut_status status;
        OK(oddcut_min_cost_assignment(t.rows, t.columns, t.cost, column, t.rows, &objective, &status));
        CHECK(status == (wanted == INFINITY ? ODDCUT_STATUS_INFEASIBLE : ODDCUT_STATUS_OPTIMAL));
        CHECK(objective == wanted);
        check_columns(&t, column, wanted);
        infeasible += wanted == INFINITY;

        oddcut_solver *solvers[] = {as_matrix(&t), as_entries(&t), NULL};
        OK(oddcut_to_explicit(solvers[0], &solvers[2]));
        for (int k = 0; k < 3; k++) {
            check_solver(solvers[k], &t, wanted);
            branch(solvers[k], &t);
            oddcut_free(solvers[k]);
        }
    }
    CHECK(infeasible > CASES / 50 && infeasible < CASES / 2);
}

static void explains(Table t, const char *const *names, const char *wanted) {
    oddcut_solver *solvers[] = {as_matrix(&t), as_entries(&t)};
    for (int k = 0; k < 2; k++) {
        char text[200];
        int32_t size;
        check_solver(solvers[k], &t, INFINITY);
        OK(oddcut_get_explanation(solvers[k], names, text, sizeof text, &size));
        CHECK(strstr(text, wanted));
        oddcut_free(solvers[k]);
    }
}

static void says_why_there_is_none(void) {
    const double x = INFINITY;
    const char *const names[] = {"Ann", "Bo", "cook", "drive", "wash"};
    explains((Table){2, 3, {1, 2, 3, x, x, x}}, NULL, "row 1 has no allowed column");
    explains((Table){3, 2, {x, 1, x, 2, x, 3}}, NULL, "column 0 has no allowed row");
    explains((Table){2, 3, {x, x, 1, x, x, 2}}, NULL, "the 2 rows {0, 1} can only take column 2");
    explains((Table){3, 2, {x, x, 1, 2, x, x}}, NULL, "the 2 columns {0, 1} can only take row 1");
    explains((Table){2, 3, {x, x, 1, x, x, 2}}, names, "rows {Ann, Bo} can only take column wash");
}

static void keeps_its_sides(void) {
    const Table t = {2, 3, {4, 1, 3, 2, 0, INFINITY}};
    oddcut_solver *s = as_entries(&t);
    double penalty[5], distance;
    int32_t rows;
    OK(oddcut_get_penalties(s, penalty, 5));
    for (int v = 0; v < 5; v++) CHECK(penalty[v] == (v < 2 ? INFINITY : 0));
    CHECK(optimum_of(s) == 3);
    FAILS(oddcut_add_nodes(s, 1), STATE, "assignment");
    FAILS(oddcut_add_edge(s, 0, 1, -9, NULL), ARGUMENT, "row");
    FAILS(oddcut_add_edge(s, 2, 4, -9, NULL), ARGUMENT, "column");
    CHECK(objective_of(s) == 3);
    OK(oddcut_add_edge(s, 1, 4, -9, NULL));
    CHECK(optimum_of(s) == -8);
    oddcut_free(s);

    s = as_matrix(&t);
    OK(oddcut_get_distance(s, 4, 0, &distance));
    CHECK(distance == 3);
    OK(oddcut_get_distance(s, 0, 1, &distance));
    CHECK(distance == INFINITY);
    oddcut_free(s);

    s = two_triangles();
    OK(oddcut_get_row_count(s, &rows));
    CHECK(rows == -1);
    FAILS(oddcut_get_row_count(s, NULL), NULL, "out");
    FAILS(oddcut_get_row_count(NULL, &rows), NULL, "NULL");
    oddcut_free(s);
}

static void refuses_bad_matrices(void) {
    double matrix[] = {1, 2, 3, 4, 5, 6}, objective = -7;
    int32_t column[] = {-7, -7, -7};
    oddcut_status status = -7;
    oddcut_solver *s = NULL;
    FAILS(oddcut_new_matrix(2, matrix, &s), ARGUMENT, "assignment");
    FAILS(oddcut_new_assignment(-1, 3, matrix, &s), ARGUMENT, "rows is -1");
    FAILS(oddcut_new_assignment(2, -3, matrix, &s), ARGUMENT, "columns is -3");
    FAILS(oddcut_new_assignment(INT32_MAX, INT32_MAX, matrix, &s), LIMIT, "nodes");
    FAILS(oddcut_new_assignment(2, 3, NULL, &s), NULL, "matrix");
    FAILS(oddcut_new_assignment(2, 3, matrix, NULL), NULL, "out");
    FAILS(oddcut_min_cost_assignment(3, 2, matrix, column, 2, &objective, &status), ARGUMENT, "len");
    FAILS(oddcut_min_cost_assignment(3, 2, NULL, column, 3, &objective, &status), NULL, "matrix");
    FAILS(oddcut_min_cost_assignment(3, 2, matrix, NULL, 3, &objective, &status), NULL, "column");
    FAILS(oddcut_min_cost_assignment(3, 2, matrix, column, 3, NULL, &status), NULL, "objective");
    FAILS(oddcut_min_cost_assignment(3, 2, matrix, column, 3, &objective, NULL), NULL, "status");
    matrix[3] = NAN;
    FAILS(oddcut_new_assignment(2, 3, matrix, &s), ARGUMENT, "matrix[1, 0] is NaN");
    FAILS(oddcut_min_cost_assignment(3, 2, matrix, column, 3, &objective, &status), ARGUMENT,
          "matrix[1, 1] is NaN");
    matrix[2] = -INFINITY;
    FAILS(oddcut_new_assignment(2, 3, matrix, &s), ARGUMENT, "matrix[0, 2] is -inf");
    CHECK(!s && column[0] == -7 && objective == -7 && status == -7);

    OK(oddcut_min_cost_assignment(0, 3, NULL, NULL, 0, &objective, &status));
    CHECK(status == ODDCUT_STATUS_OPTIMAL && objective == 0);
}

static void refuses_bad_entries(void) {
    const int32_t row[] = {0, 1}, column[] = {0, 2}, negative[] = {0, -1};
    const double cost[] = {1, 2}, nan[] = {1, NAN}, infinite[] = {INFINITY, 1};
    oddcut_solver *s = NULL;
    FAILS(oddcut_new_sparse_assignment(1, 3, 2, row, column, cost, &s), ARGUMENT, "row[1] is 1");
    FAILS(oddcut_new_sparse_assignment(2, 2, 2, row, column, cost, &s), ARGUMENT, "column[1] is 2");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, negative, cost, &s), ARGUMENT, "[1] is -1");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, column, nan, &s), ARGUMENT, "row 1 and column 2");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, column, infinite, &s), ARGUMENT, "finite");
    FAILS(oddcut_new_sparse_assignment(2, 3, -1, row, column, cost, &s), ARGUMENT, "count is -1");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, NULL, column, cost, &s), NULL, "row");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, NULL, cost, &s), NULL, "column");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, column, NULL, &s), NULL, "cost");
    FAILS(oddcut_new_sparse_assignment(2, 3, 2, row, column, cost, NULL), NULL, "out");
    CHECK(!s);

    OK(oddcut_new_sparse_assignment(3, 0, 0, NULL, NULL, NULL, &s));
    CHECK(optimum_of(s) == 0);
    oddcut_free(s);
}

int main(void) {
    agrees_with_a_search();
    says_why_there_is_none();
    keeps_its_sides();
    refuses_bad_matrices();
    refuses_bad_entries();
    return 0;
}
