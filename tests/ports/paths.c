/* On Windows a path is UTF-8, whatever the code page. test_windows.py makes the folder. */

#include "../c/check.h"

#define FOLDER "Zürich & Łódź 東京\\"

int main(void) {
    oddcut_solver *s;
    FAILS(oddcut_read_file("Z\xfcrich", NULL, &s), ARGUMENT, "must be UTF-8");
    OK(oddcut_read_file(FOLDER "données.dimacs", NULL, &s));
    OK(oddcut_keep_lp_files(s, FOLDER "gardés"));
    OK(oddcut_set_backend(s, ODDCUT_BACKEND_GLPK));
    CHECK(optimum_of(s) == 40);
    oddcut_free(s);
    return 0;
}
