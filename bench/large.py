"""Markets that are too large or too hard for the peers: how far apart the bound and the best matching end."""

from typing import Any

import banns

RULES = {"forced": 20, "forbidden": 20}
MARKETS: list[tuple[str, dict[str, Any]]] = [
    ("hospitals", {"agents": 40000, "length": 12, "popularity": 0.5, **RULES}),
    ("hospitals", {"agents": 10000, "length": 10, "popularity": 0.5, **RULES}),
    ("roommates", {"agents": 401}),
    ("marriage", {"agents": 1000, "forced": 2}),
]


def run(limit: float, seed: int) -> None:
    print("| Market | Bound | Best | Seconds |\n| --- | --- | --- | --- |")
    for family, recipe in MARKETS:
        result = banns.solve(banns.generate(family, seed=seed, **recipe), time_limit=limit)
        name = ", ".join([family, *(f"{key} {value}" for key, value in recipe.items())])
        print(f"| {name} | {result.bound} | {result.objective} | {result.seconds['solve']:.0f} |", flush=True)
