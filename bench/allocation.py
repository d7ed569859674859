"""banns.allocate beside OR-Tools' minimum-cost flow, and beside HiGHS on a sparse model."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import banns
from wishes import Market, places, rooms

SEEDS = 3
MARKETS: list[tuple[str, str, Callable[[int], Market]]] = [
    ("2,000 students, 200 places that rank nobody", "flow", partial(places, 2000, 200, 5, 0)),
    ("20,000 students, 2,000 places that rank nobody", "flow", partial(places, 20000, 2000, 6, 0)),
    ("60 roommates", "highs", partial(rooms, 60, 4)),
    ("600 roommates", "highs", partial(rooms, 600, 4)),
    ("5,000 roommates", "highs", partial(rooms, 5000, 4)),
    ("40 mentees, 15 mentors", "highs", partial(places, 40, 15, 4, 8)),
    ("300 mentees, 100 mentors", "highs", partial(places, 300, 100, 4, 8)),
    ("2,000 mentees, 500 mentors", "highs", partial(places, 2000, 500, 5, 10)),
]


def race(market: Market, peer: str, limit: float, threads: int) -> tuple[float, float]:
    """The seconds of Banns and of the peer; the limit for one that proves nothing."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "market.json")).write_text(json.dumps(market))
        result = banns.allocate(banns.read(path, unlisted="last"), time_limit=limit, threads=threads)
        script = Path(__file__).with_name("allocation_peer.py")
        command = [sys.executable, str(script), peer, str(path), str(limit), str(threads)]
        theirs, seconds = json.loads(subprocess.check_output(command))
    if result.status != "optimal":
        return limit, seconds
    ours = [result.objective, *(abs(preference["value"]) for preference in result.preferences)]
    if theirs not in (None, ours):
        sys.exit(f"The solvers disagree: {ours} and {theirs}")
    return result.seconds["solve"], seconds


def run(limit: float, seed: int) -> None:
    threads = len(os.sched_getaffinity(0))
    print(f"{threads} threads, {limit:g} s, geometric means of {SEEDS} seeds\n")
    print("| Market | Peer | Banns, s | Peer, s | Ratio | Timeouts: Banns, peer |\n" + "| --- " * 6 + "|")
    for name, peer, make in MARKETS:
        times = list(zip(*(race(make(seed + k), peer, limit, threads) for k in range(SEEDS)), strict=True))
        ours, theirs = map(statistics.geometric_mean, times)
        timeouts = ", ".join(str(own.count(limit)) for own in times)
        label = {"flow": "OR-Tools", "highs": "HiGHS"}[peer]
        print(
            f"| {name} | {label} | {ours:.2g} | {theirs:.2g} | {theirs / ours:.1f} | {timeouts} |", flush=True
        )
