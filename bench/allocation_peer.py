"""allocation_peer.py flow|highs FILE SECONDS THREADS: prints [values or null, seconds].

The values are the blocking pairs, the wishes met and the sum of ranks. Building the model is not timed. Both models
are sparse: whoever gets no wish takes "a stranger". The markets have strict lists and room for everyone.
"""

import json
import math
import sys
import time
from collections import defaultdict
from pathlib import Path

from model import FREE, Model, Terms
from wishes import Market

Answer = tuple[list[int] | None, float]


def flow(market: Market) -> Answer:
    from ortools.graph.python import min_cost_flow

    students, places = market["sides"]
    lists, room = dict(students["preferences"]), dict(places["capacities"])
    met, ranks = len(market["forced"]), sum(lists.pop(a).index(b) + 1 for a, b in market["forced"])
    for _, b in market["forced"]:
        room[b] -= 1
    node = {name: k for k, name in enumerate([*lists, *room, "strangers", "end"])}
    forbidden = set(map(tuple, market["forbidden"]))
    miss = sum(map(len, lists.values()))  # more than all ranks together
    solver = min_cost_flow.SimpleMinCostFlow()
    add = solver.add_arc_with_capacity_and_unit_cost
    for a, own in lists.items():
        solver.set_node_supply(node[a], 1)
        add(node[a], node["strangers"], 1, miss + len(own) + 1)
        for rank, b in enumerate(own, 1):
            if (a, b) not in forbidden:
                add(node[a], node[b], 1, rank)
    for b, free in room.items():
        add(node["strangers"], node[b], free, 0)
        add(node[b], node["end"], free, 0)
    solver.set_node_supply(node["end"], -len(lists))
    start = time.perf_counter()
    solver.solve()
    seconds = time.perf_counter() - start
    missed, rest = divmod(solver.optimal_cost(), miss)
    return [0, met + len(lists) - missed, ranks + rest], seconds


class SparseModel(Model):
    """A variable for each pair that someone wished for, and for each agent's strangers."""

    def __init__(self, market: Market) -> None:
        super().__init__()
        sides = market.get("sides", [market])
        self.lists = {a: own for side in sides for a, own in side["preferences"].items()}
        self.room = dict.fromkeys(self.lists, 1) | sides[-1].get("capacities", {})
        self.pair = {
            pair: self.variable()
            for pair in dict.fromkeys(self.key(a, b) for a, own in self.lists.items() for b in own)
        }
        self.strangers = {a: self.variable(self.room[a]) for a in self.lists}
        self.partners: dict[str, dict[str, int]] = defaultdict(dict)
        for (a, b), x in self.pair.items():
            self.partners[a][b] = self.partners[b][a] = x
        counted = sides[0]["preferences"]
        self.content = {a: self.add_agent(a, a in counted) for a in self.lists}
        if len(sides) == 2:
            self.rows.append(([(s, 1 if a in counted else -1) for a, s in self.strangers.items()], 0, 0))
        for value, kind in ((1, "forced"), (0, "forbidden")):
            self.rows += [([(self.pair[self.key(*rule)], 1)], value, value) for rule in market[kind]]
        missed = [(x, -1) for a in counted for b, x in self.partners[a].items() if b in counted[a]]
        ranks = [(x, self.rank(a, b)) for a in counted for b, x in self.partners[a].items()]
        ranks += [(self.strangers[a], len(counted[a]) + 1) for a in counted]
        self.stages = [self.add_blocking(), missed, ranks]

    @staticmethod
    def key(a: str, b: str) -> tuple[str, str]:
        return min(a, b), max(a, b)

    def rank(self, a: str, b: str) -> int:
        return self.lists[a].index(b) + 1 if b in self.lists[a] else len(self.lists[a]) + 1

    def add_agent(self, a: str, is_placed: bool) -> list[Terms]:
        """For each rank, the tail's included: that the agent is full with partners no worse."""
        wished = [(self.partners[a][b], 1) for b in self.lists[a]]
        everyone = [(x, 1) for x in (*self.partners[a].values(), self.strangers[a])]
        self.rows.append((everyone, int(is_placed), self.room[a]))
        within = [wished[: k + 1] for k in range(len(wished))] + [everyone]
        if is_placed:
            return within
        full = [self.variable() for _ in within]
        for terms, cutoff in zip(within, full, strict=True):
            self.rows.append(([*terms, (cutoff, -self.room[a])], 0, FREE))
        return [[(cutoff, 1)] for cutoff in full]

    def add_blocking(self) -> Terms:
        blocks = []
        for (a, b), x in self.pair.items():
            if any(self.rank(p, q) > len(self.lists[p]) and self.room[p] == 1 for p, q in ((a, b), (b, a))):
                continue  # that agent is placed, and with nobody worse
            blocks.append((self.variable(), 1))
            guards = (
                {x: 1}
                | dict(self.content[a][self.rank(a, b) - 1])
                | dict(self.content[b][self.rank(b, a) - 1])
            )
            self.rows.append(([*guards.items(), blocks[-1]], 1, FREE))
        return blocks


def highs(market: Market, limit: float, threads: int) -> Answer:
    import highspy

    model = SparseModel(market)
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": threads, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    columns = list(range(len(model.upper)))
    solver.addVars(len(columns), [0] * len(columns), model.upper)
    solver.changeColsIntegrality(len(columns), columns, [highspy.HighsVarType.kInteger] * len(columns))
    for terms, low, high in model.rows:
        solver.addRow(
            low, high if high < FREE else math.inf, len(terms), *map(list, zip(*terms, strict=True))
        )
    values, seconds = [], 0.0
    for terms in model.stages:
        costs = [0] * len(columns)
        for column, cost in terms:
            costs[column] += cost
        solver.changeColsCost(len(columns), columns, costs)
        solver.setOptionValue("time_limit", max(limit - seconds, 0.0))
        start = time.perf_counter()
        solver.run()
        seconds += time.perf_counter() - start
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None, limit
        values.append(round(solver.getInfo().objective_function_value))
        best = solver.getSolution()
        used = [column for column in columns if costs[column] != 0]
        solver.addRow(-math.inf, values[-1], len(used), used, [costs[column] for column in used])
        solver.setSolution(best)
    return [abs(value) for value in values], seconds


if __name__ == "__main__":
    peer, path, most_seconds, cores = sys.argv[1:]
    given = json.loads(Path(path).read_text())
    print(json.dumps(flow(given) if peer == "flow" else highs(given, float(most_seconds), int(cores))))
