"""Other solvers, on the models that `convert` writes."""

import highspy
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

from support import ask, run


def expect_peers_to_agree(market, options, folder):
    run("convert", market, *options, "-o", folder / "m.lp", "-o", folder / "m.wcnf")
    optimum = ask("solve", market, *options)["objective"]
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(folder / "m.lp"))
    solver.run()
    assert round(solver.getObjectiveValue()) == optimum
    with RC2(WCNF(from_file=str(folder / "m.wcnf"))) as maxsat:
        maxsat.compute()
        assert maxsat.cost == optimum
