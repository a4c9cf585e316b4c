/* Needs no C library. Its exit status is the optimum. */

#include <oddcut.h>

/* MSVC's compilers ask for this wherever there are doubles. */
int _fltused;

int main(void) {
    static const int32_t u[] = {0, 1, 2, 3}, v[] = {1, 2, 3, 0};
    static const double cost[] = {12, 40, 30, 40};
    int32_t mate[4];
    double total = 0;
    oddcut_status status;
    oddcut_min_cost_perfect_matching(4, 4, u, v, cost, mate, 4, &total, &status);
    return (int)total;
}
