"""Lends HiGHS to oddcut as its LP solver."""

import highspy
import oddcut


def solve_lp(lp: oddcut.LinearProgram) -> list[float] | None:
    """An optimal vertex, or None if the LP is infeasible."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "simplex")
    columns = len(lp.cost)
    highs.addVars(columns, lp.column_lower, lp.column_upper)
    highs.changeColsCost(columns, list(range(columns)), lp.cost)
    highs.addRows(
        len(lp.row_lower),
        lp.row_lower,
        lp.row_upper,
        len(lp.entry_value),
        lp.row_start[:-1],
        lp.entry_column,
        lp.entry_value,
    )
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {highs.modelStatusToString(status)}")
    return list(highs.getSolution().col_value)


if __name__ == "__main__":
    # Two triangles and a dear bridge, which every perfect matching must use.
    solver = oddcut.Solver(
        6, [0, 1, 2, 3, 4, 5, 2], [1, 2, 0, 4, 5, 3, 3], [1] * 6 + [10]
    )
    solver.set_lp_callback(solve_lp)
    for status in solver.rounds():
        solver.verify()
        print(f"{status.name.lower()} {solver.objective:g} after {solver.lp_count} LPs")
