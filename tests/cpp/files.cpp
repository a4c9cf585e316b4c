// Reading graph files.

#include "check.hpp"

void test_files() {
    Solver square = Solver::read_bytes("f", "Mine\np edge 4 3\ne 1 2 3\ne 2 3 1\ne 3 4 0.5\n");
    CHECK(optimum(square) == 3.5 && square.node_name(3) == "4");
    CHECK(Solver(square).read_warnings() == "f:1: took `Mine` as a title\n");
    CHECK(Solver::read_bytes("f", "Zoë,Ann,2", "edge-list").node_name(0) == "Zoë");
    CHECK(two_triangles().node_name(5) == "5" && two_triangles().read_warnings().empty());
    THROWS(Argument, "node is 4", square.node_name(4));
    THROWS(Argument, "f:2: the cost is missing", Solver::read_bytes("f", "p edge 2 2\ne 1 2\ne 1 2 3"));
    THROWS(Argument, "format is `xml`", Solver::read_bytes("f", "", "xml"));
    THROWS(Argument, "no-such.tsp: cannot be read", Solver::read_file("no-such.tsp"));

    const char *table = "from,to,km,minutes\na,b,7,12\nc,b,1,1\nd,b,1,1\n";
    Solver roads = Solver::read_bytes_with("f", table, {"columns=from,to,minutes", "header=yes"});
    CHECK(roads.edge(0).cost == 12 && roads.reading().find("cost from `minutes`") != std::string::npos);
    THROWS(State, "no explanation", roads.explanation());
    CHECK(roads.solve() == Status::Infeasible);
    CHECK(roads.explanation().find("removing the nodes {b}") != std::string::npos);
    CHECK(roads.explanation({"A", "B", "C", "D"}).find("{A}, {C}, {D}") != std::string::npos);
    THROWS(Argument, "same length", roads.explanation({"A"}));
    THROWS(Argument, "NAME=VALUE", Solver::read_bytes_with("f", table, {"header"}));
    THROWS(Argument, "an option is called `sep`", Solver::read_file_with("f", {"sep=;"}));
    Solver shops = Solver::read_bytes_with("f", "0,0\n0,1", {"format=points", "metric=haversine"});
    CHECK(std::abs(optimum(shops) - 111.19508) < 1e-5 && two_triangles().reading().empty());

    char text[2] = {'x', 'x'};
    std::int32_t size = -1;
    CHECK(oddcut_get_node_name(square.handle(), 0, text, 1, &size) == ODDCUT_ERR_ARGUMENT);
    CHECK(text[0] == 'x' && size == -1);
    oddcut_solver *s = nullptr;
    CHECK(oddcut_read_file(nullptr, nullptr, &s) == ODDCUT_ERR_NULL);
    CHECK(oddcut_read_file_with(nullptr, nullptr, &s) == ODDCUT_ERR_NULL);
    CHECK(oddcut_read_bytes("f", nullptr, 1, nullptr, &s) == ODDCUT_ERR_NULL);
    CHECK(oddcut_read_bytes("f", "", -1, nullptr, &s) == ODDCUT_ERR_ARGUMENT && !s);
}
