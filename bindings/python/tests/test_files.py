"""Reading graph files."""

import gzip
import pickle

import oddcut
import pytest

SQUARE = b"p edge 4 4\ne 1 2 3\ne 2 3 1\ne 3 4 3\ne 4 1 2.5\n"


def test_a_gzipped_file_is_solved_in_its_own_numbering(tmp_path):
    path = tmp_path / "carré.gz"
    path.write_bytes(gzip.compress(SQUARE))
    solver = oddcut.read_file(path)
    solver.solve()
    assert solver.objective == 3.5
    assert [solver.node_name(node) for node in range(4)] == ["1", "2", "3", "4"]


def test_names_are_kept_as_typed_and_by_copies():
    solver = oddcut.read_bytes(bytearray("Zoë,Ann,2\n".encode()), "edge-list").copy()
    assert [solver.node_name(0), solver.node_name(1)] == ["Zoë", "Ann"]
    assert oddcut.Solver(3).node_name(2) == "2"


def test_fixed_edges_survive_a_pickle():
    solver = oddcut.read_bytes(
        b"DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nFIXED_EDGES_SECTION\n2 3\n-1\n"
        b"NODE_COORD_SECTION\n1 0 0\n2 1 0\n3 5 0\n4 6 0\n"
    )
    twin = pickle.loads(pickle.dumps(solver.to_explicit()))
    twin.solve()
    assert twin.objective == 10


def test_a_title_gives_a_warning():
    with pytest.warns(UserWarning, match="square:1: took `My graph` as a title"):
        oddcut.read_bytes(b"My graph\n" + SQUARE, name="square")


def test_faults_name_their_cause(tmp_path):
    with pytest.raises(oddcut.ArgumentError, match="data:2: the first node is `0`"):
        oddcut.read_bytes(SQUARE.replace(b"e 1", b"e 0"))
    with pytest.raises(oddcut.ArgumentError, match="must be one of: dimacs"):
        oddcut.read_bytes(SQUARE, "xml")
    with pytest.raises(oddcut.ArgumentError, match="missing: cannot be read"):
        oddcut.read_file(tmp_path / "missing")


def test_the_names_of_a_file_reach_every_result():
    long = "Zoë" * 40
    solver = oddcut.read_bytes(f"{long},Ann,2\nAnn,Bo,9\nBo,Cy,3\n".encode())
    solver.solve()
    assert solver.result().pairs == [(0, 1), (2, 3)]
    assert solver.result().named_pairs == [(long, "Ann"), ("Bo", "Cy")]
    problem = oddcut.MaxWeight(solver)
    problem.solve()
    assert problem.copy().result().named_pairs == [("Ann", "Bo")]
    solver.add_nodes(2)
    solver.solve()
    assert "2 nodes have no allowed partner" in solver.explanation
    solver.add_edge(4, 5, 1)
    solver.solve()
    assert solver.result().named_pairs[2] == (4, 5)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"header": 0}, TypeError),
        ({"comments": "no"}, TypeError),
        ({"columns": [1.5, 2]}, TypeError),
        ({"columns": "a\0"}, oddcut.ArgumentError),
        ({"metric": "cosine"}, oddcut.ArgumentError),
        ({"problem": "other"}, oddcut.ArgumentError),
    ],
)
def test_bad_options_are_refused(options, error):
    with pytest.raises(error):
        oddcut.read_bytes(b"a,b,1\n", **options)


def test_options_reach_the_library(tmp_path):
    solver = oddcut.read_bytes("Аня,Боря,2\n".encode("cp1251"), encoding="windows-1251")
    assert solver.node_name(0) == "Аня"
    assert solver.reading and not oddcut.Solver(2).reading

    path = tmp_path / "roads.csv"
    path.write_text('minutes,"km, ""by road""",to,from\n12,7,b,a\n')
    for columns in (["from", "to", 'km, "by road"'], (4, 3, 2), "from,to,2"):
        solver = oddcut.read_file(path, columns=columns, header=True, comments=False)
        assert (solver.edge(0)[2], solver.node_name(solver.edge(0)[0])) == (7, "a")

    for metric in oddcut.Metric:
        solver = oddcut.read_bytes(b"lat,lon\n1.5,2\n4,6.25\n", "points", metric=metric)
        twin = oddcut.Solver.from_points([(1.5, 2), (4, 6.25)], metric)
        assert solver.distance(0, 1) == twin.distance(0, 1)

    weights = b"a,b,-Inf\nb,c,1\n"
    assert oddcut.read_bytes(weights, problem="max-weight").edge_count == 1
