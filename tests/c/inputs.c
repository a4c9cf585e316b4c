/* Files with options, matrices that rounding has touched, and the user's names in explanations. */

#include "check.h"

static void options(void) {
    const char file[] = "Ann,Bo,2\n", *good[] = {"format=edge-list", "header=no", NULL};
    const char *bare[] = {"header", NULL}, *unknown[] = {"colour=red", NULL};
    char text[200];
    int32_t size;
    oddcut_solver *s;
    FAILS(oddcut_read_bytes_with("f", file, 9, bare, &s), ARGUMENT, "NAME=VALUE");
    FAILS(oddcut_read_bytes_with("f", file, 9, unknown, &s), ARGUMENT, "colour");
    FAILS(oddcut_read_file_with("absent/f", NULL, &s), ARGUMENT, "cannot be read");
    OK(oddcut_read_bytes_with("f", file, 9, good, &s));
    OK(oddcut_get_reading(s, text, sizeof text, &size));
    CHECK(optimum_of(s) == 2 && size > 1 && size == (int32_t)strlen(text) + 1);
    oddcut_free(s);
}

static void mirrors(void) {
    const double rounded[] = {0, 0.1 + 0.2, 0.3, 0}, whole[] = {0, 1e12, 1e12 + 1, 0};
    oddcut_solver *s;
    FAILS(oddcut_new_matrix(2, whole, &s), ARGUMENT, "not symmetric");
    OK(oddcut_new_matrix(2, rounded, &s));
    CHECK(optimum_of(s) == rounded[1] && rounded[1] != rounded[2]);
    oddcut_free(s);
}

static void explanations(void) {
    const char *names[] = {"Ann", "Bo", "Cy"}, *short_of_one[] = {"Ann", "Bo", NULL};
    char text[200];
    int32_t size;
    oddcut_solver *s;
    oddcut_status status;
    OK(oddcut_new(3, &s));
    OK(oddcut_add_edge(s, 0, 1, 1, NULL));
    FAILS(oddcut_get_explanation(s, NULL, text, sizeof text, &size), STATE, "INFEASIBLE");
    OK(oddcut_solve(s, &status));
    FAILS(oddcut_get_explanation(s, short_of_one, text, sizeof text, &size), NULL, "name");
    FAILS(oddcut_get_explanation(s, names, text, 5, &size), ARGUMENT, "len is 5");
    OK(oddcut_get_explanation(s, names, text, sizeof text, &size));
    CHECK(strstr(text, "node Cy has no allowed partner"));
    OK(oddcut_get_explanation(s, NULL, text, sizeof text, &size));
    CHECK(strstr(text, "node 2 has no allowed partner"));
    oddcut_free(s);
}

int main(void) {
    options();
    mirrors();
    explanations();
    return 0;
}
