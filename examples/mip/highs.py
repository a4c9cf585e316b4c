"""Adds oddcut's cuts to a model in HiGHS. Needs the packages highspy and oddcut.

No callback of HiGHS can add a cut, so the cuts are found on the LP before the MIP is solved.
"""

import oddcut
from highspy import Highs, HighsModelStatus, HighsVarType, kHighsInf

from model import Answer, Instance, compare

# Well above HiGHS's feasibility tolerance, so that no cut comes twice.
TOLERANCE = 1e-4


def add_sum(highs: Highs, columns: list[int], lower: float, upper: float) -> None:
    highs.addRow(lower, upper, len(columns), columns, [1.0] * len(columns))


def optimum(highs: Highs) -> list[float] | None:
    """Solves the model as it stands. None stands for infeasible."""
    highs.run()
    status = highs.getModelStatus()
    if status == HighsModelStatus.kInfeasible:
        return None
    if status != HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {highs.modelStatusToString(status)}")
    return list(highs.getSolution().col_value)


def add_odd_cuts(highs: Highs, m: Instance) -> int:
    """Adds rows x(edges that leave S) >= 1 until the LP violates none, and returns their number."""
    cuts = 0
    while (x := optimum(highs)) is not None:
        odd_sets = oddcut.separate(m.nodes, m.pairs, x, tolerance=TOLERANCE)
        if not odd_sets:
            break
        for odd_set in odd_sets:
            add_sum(highs, m.leaving(odd_set), 1, kHighsInf)
        cuts += len(odd_sets)
    # Otherwise HiGHS would take the LP's solution as a start for the MIP.
    highs.clearSolver()
    return cuts


def solve(m: Instance, with_oddcut: bool) -> Answer:
    highs = Highs()
    highs.silent()
    edges = len(m.pairs)
    columns = list(range(edges))  # Edge e is column e.
    highs.addVars(edges, [0.0] * edges, [1.0] * edges)
    highs.changeColsCost(edges, columns, m.costs)
    for v in range(m.nodes):
        add_sum(highs, m.leaving([v]), 1, 1)
    for weights in m.weights:
        highs.addRow(-kHighsInf, m.limit, edges, columns, weights)

    cuts = add_odd_cuts(highs, m) if with_oddcut else 0
    highs.changeColsIntegrality(edges, columns, [HighsVarType.kInteger] * edges)
    x = optimum(highs)
    return Answer(x, highs.getInfo().mip_node_count, cuts)


if __name__ == "__main__":
    # By default HiGHS stops within this gap, so costs from 10,000 up need not be the least.
    compare(solve, gap=1e-4)
