// Callbacks live as long as any copy needs them, and their exceptions reach the caller.

#include "check.hpp"

struct Mine {};

static bool throws_mine(Solver &s) {
    try {
        s.solve();
    } catch (const Mine &) {
        return true;
    }
    return false;
}

static void progress() {
    Solver s = two_triangles();
    s.set_progress_callback([&](const Progress &now) {
        CHECK(now.lower_bound <= 12 && now.remaining >= 0 && now.seconds >= 0);
        THROWS(State, "callback", s.set_progress_callback(nullptr));
        Solver inner = two_triangles();
        return optimum(inner) == 12;
    });
    CHECK(s.solve() == Status::Interrupted);
    s.set_progress_callback([](const Progress &) -> bool { throw Mine(); });
    CHECK(throws_mine(s));
    s.set_progress_callback(nullptr);
    CHECK(optimum(s) == 12);
}

static void lifetime() {
    auto calls = std::make_shared<int>(0);
    Solver first = two_triangles();
    first.set_progress_callback([calls](const Progress &) { return ++*calls < 0; });
    Solver copy = first;
    first = Solver();
    CHECK(optimum(copy) == 12 && *calls > 0);
    copy = Solver();
    CHECK(calls.use_count() == 1);
}

static void lent_solver() {
    // With one edge and no cuts, the rows leave x no choice.
    Solver s(2, {0}, {1}, {7});
    s.set_lp_callback([](const Lp &lp, double *x) {
        for (int j = 0; j < lp.columns; j++) x[j] = 0;
        for (int i = 0; i < lp.rows; i++) {
            const int entry = lp.row_start[i];
            const double side = std::isfinite(lp.row_lower[i]) ? lp.row_lower[i] : lp.row_upper[i];
            x[lp.entry_column[entry]] = side / lp.entry_value[entry];
        }
        return Status::Optimal;
    });
    s.set_method(Method::Classic);
    Solver copy = s;
    s = two_triangles();
    CHECK(copy.backend() == Backend::Callback && optimum(copy) == 7 && copy.lp_count() > 0);

    THROWS(Null, "callback", s.set_lp_callback(nullptr));
    s.set_lp_callback([](const Lp &, double *) -> Status { throw Mine(); });
    CHECK(throws_mine(s));
    s.set_lp_callback([](const Lp &, double *) { return Status::Cutoff; });
    THROWS(Backend, "4", s.solve());
    s.set_backend(Backend::Native);
    CHECK(optimum(s) == 12);
}

void test_callbacks() {
    progress();
    lifetime();
    lent_solver();
}
