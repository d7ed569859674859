"""peer.py cp-sat|highs FILE SECONDS THREADS: prints [objective, bound, seconds].

Building the model is not timed. Each solver gets its own process, since OR-Tools carries another HiGHS.
"""

import json
import math
import sys
import time

import banns
from model import Model, build

Answer = tuple[int | None, int, float]


def cp_sat(model: Model, limit: float, threads: int) -> Answer:
    from ortools.sat.python import cp_model

    problem = cp_model.CpModel()
    variables = [
        problem.new_bool_var("") if upper == 1 else problem.new_int_var(0, upper, "") for upper in model.upper
    ]
    for terms, low, high in model.rows:
        total = cp_model.LinearExpr.weighted_sum(
            [variables[v] for v, _ in terms], [factor for _, factor in terms]
        )
        problem.add_linear_constraint(total, low, high)
    problem.minimize(cp_model.LinearExpr.sum([variables[v] for v in model.objective]))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    found = solver.solve(problem) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return (
        round(solver.objective_value) if found else None,
        max(round(solver.best_objective_bound), 0),
        solver.wall_time,
    )


def highs(model: Model, limit: float, threads: int) -> Answer:
    import highspy

    solver = highspy.Highs()
    for name, value in {
        "output_flag": False,
        "time_limit": limit,
        "threads": threads,
        "mip_rel_gap": 0.0,
    }.items():
        solver.setOptionValue(name, value)
    count = len(model.upper)
    solver.addVars(count, [0] * count, model.upper)
    solver.changeColsIntegrality(count, list(range(count)), [highspy.HighsVarType.kInteger] * count)
    solver.changeColsCost(len(model.objective), model.objective, [1] * len(model.objective))
    for terms, low, high in model.rows:
        solver.addRow(
            low, high if high < 10**9 else math.inf, len(terms), *map(list, zip(*terms, strict=True))
        )
    start = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - start
    info = solver.getInfo()
    objective = round(info.objective_function_value) if math.isfinite(info.objective_function_value) else None
    return objective, math.ceil(max(info.mip_dual_bound, 0) - 1e-6), seconds


if __name__ == "__main__":
    name, path, limit, threads = sys.argv[1:]
    print(
        json.dumps(
            {"cp-sat": cp_sat, "highs": highs}[name](build(banns.read(path)), float(limit), int(threads))
        )
    )
